//! Models with known mirrors.

use super::{detect, detect_group, factorial, read};
use crate::normal::Form;
use crate::symmetry::evidence::{Span, allows_mirrors};

/// The orders of the group about zero and of the one with mirrors, and the variables with a middle.
#[track_caller]
fn orders(text: &str) -> (String, Option<(String, usize)>) {
    let model = read(text);
    let detection = detect(&model);
    assert_eq!(detect_group(&model).mirrored, detection.symmetry().mirrored);
    let larger = (detection.mirrors).map(|all| (all.group.order().to_string(), all.middles.len()));
    (detection.group.order().to_string(), larger)
}

#[test]
fn points_in_a_square_have_its_eight_symmetries() {
    let square = "var x[1..5], y[1..5] in [0, 1]; var d in [0, 2]; d = 0.1;";
    for constraints in [
        "for i in 1..5 { for j in i+1..5 { (x[i] - x[j])^2 + (y[i] - y[j])^2 >= d; } }",
        "for i in 1..5 { for j in i+1..5 { for k in j+1..5 {
            abs((x[j] - x[i])*(y[k] - y[i]) - (x[k] - x[i])*(y[j] - y[i])) >= 2*d; } } }",
    ] {
        let order = |images: u8| (factorial(5) * images).to_string();
        let expected = (order(2), Some((order(8), 10)));
        assert_eq!(orders(&format!("{square} {constraints}")), expected);
    }
}

#[test]
fn mirrors_mix_with_other_symmetries() {
    for (text, plain, order, middles) in [
        (
            "var x in [0, 1]; var y in [-1, 3]; x*(1 - x) = y^2;",
            1,
            2,
            1,
        ),
        (
            "var x in [0, 1]; var y in [-3, 3]; x*(1 - x) = y^2;",
            2,
            4,
            1,
        ),
        (
            "var x in [0, 1]; var y in [-inf, inf]; x - 0.5 = y^3;",
            1,
            2,
            1,
        ),
        (
            "var x in [0, 1]; var y in [2, 3]; exp(x) + exp(y - 2) = 3;",
            1,
            2,
            2,
        ),
        ("var x, y in [0, 1]; exp(x) + exp(1 - y) = 3;", 1, 2, 2),
        ("var x in [0, 1]; minimize x*(1 - x);", 1, 2, 1),
        ("var x in [0.1, 0.9]; 1/x + 1/(1 - x) = 5;", 1, 2, 1),
        (
            "var x in [0, 1]; min(x, 1 - x) + abs(3*x - 1.5) = 1;",
            1,
            2,
            1,
        ),
        ("var x in [1000, 1001]; (x - 1000.5)^6 = 0.001/3;", 1, 2, 1),
        (
            "var x in [0, 1]; var y, z in [1, 2]; x*(1 - x) = y*z;",
            2,
            4,
            1,
        ),
    ] {
        let expected = (plain.to_string(), Some((order.to_string(), middles)));
        assert_eq!(orders(text), expected, "{text}");
    }
}

#[test]
fn what_only_looks_mirrored_is_not() {
    for text in [
        "var x in [0, 1]; x*(1.0000000000000000001 - x) = 0.1;",
        "var x in [0, 1]; x*(1 - x) + 0*sqrt(x - 0.2) = 0.1;",
        "var x in [0, 2]; x*(1 - x) = 0.1;",
        "var x in [0, 0.2]; x*(0.2 - x) = 0.001;",
        "var n in 1..4; (n - 2.5)^2 = 0.25;",
        "var x in [0, 1e20]; x*(1e20 - x) = 1;",
        "var x, y in [0, 1]; y = 0.3;",
        "var x in [0, 1]; x*(1 - x) >= 0.1; minimize x;",
    ] {
        assert_eq!(orders(text), ("1".to_owned(), None), "{text}");
    }
}

#[test]
fn most_models_without_mirrors_are_searched_only_once() {
    let span = Some(Span {
        middle: 0.5,
        radius: 0.5,
        domain: csymc_runtime::Interval::new(0.0, 1.0),
    });
    for constraints in [
        "x*y*z = 0.1; x + y + z = 1; x*y + y*z + z*x = 0.3;",
        "exp(x) = y + 1; sin(y) = z; x^2 + z^2 = 0.7;",
    ] {
        let form = Form::new(&read(&format!("var x, y, z in [0, 1]; {constraints}"))).unwrap();
        assert!(!allows_mirrors(&form, &[span; 3]), "{constraints}");
    }
}
