//! Advice names the true cause of an undecided box, and no other.

use crate::Folder;

#[test]
fn each_cause_is_told_from_the_others() {
    for (model, flags, said) in [
        (
            "var x in [0, 3]; (x - pi/2)^2 = 0;",
            "",
            "Near x = 1.571, the Jacobian is singular",
        ),
        (
            "var x in [1, 2]; tan(x) + 1/(x - pi/2) = 100;",
            "",
            "an expression has a pole",
        ),
        (
            "var x in [0, 1]; sign(x - pi/9) + x = pi/9;",
            "",
            "Near x = 0.3491, an expression jumps",
        ),
        (
            "var x in [0, sqrt(2)*exp(1)]; log(x/sqrt(2)) = 1;",
            "",
            "too near the edge of the domain",
        ),
        (
            "var x in [0, 9]; log(x) = 1; x^2 <= exp(2);",
            "",
            "too near the boundary of an inequality",
        ),
        (
            "var x, y in [-2, 2]; x^2 + y^2 = 1;",
            "",
            "fewer equations than variables",
        ),
        (
            "var x, y in [-2, 2]; x^2 + y^2 <= 1;",
            "",
            "the edge of the region",
        ),
        (
            "var x, y in [0, 1]; sin(x - y) = 0; x*exp(x) = y*exp(y);",
            "",
            "seem to form a curve",
        ),
        (
            "var x, y in [0, 1]; sin(x - y) = 0; x*exp(x) = y*exp(y); x < y;",
            "",
            "boundary of a strict inequality",
        ),
        (
            "var x in [0, 3]; (x - 1)*(x - 1.001) + (x - 1)^3 = 1e-9*sin(x);",
            "--eps 0.5",
            "A smaller --eps",
        ),
    ] {
        let result = Folder::with(model).json(flags, 0);
        let advice = result["advice"]
            .as_array()
            .unwrap_or_else(|| panic!("{model}: {result}"));
        assert!(
            advice.len() == 1 && advice[0].as_str().unwrap().contains(said),
            "{model}: {advice:?}"
        );
    }
    assert!(Folder::with("var x; x^2 = 2;").json("", 0)["advice"].is_null());
}

#[test]
fn an_exact_root_is_one_number_and_another_near_zero_is_short() {
    let exact = Folder::with("var x, y in [-1, 4]; sin(x) = y*x; y = 1.5 + x^2;");
    assert!(exact.solve("").prose().contains(" 1 0 1.5 "));
    let beside_irrational = Folder::with("var x, y in [-0.5, 1]; y*exp(x) = 0; x^2 = 0.5 + y;");
    assert!(
        beside_irrational
            .solve("")
            .prose()
            .contains(", 0.7071067812] 0 ")
    );
    let rounded = Folder::with("var x in [-1, 1]; x + log(x + 3) = log(2) + log(1.5);");
    let prose = rounded.solve("").prose();
    let enclosure = prose.split(['[', ']']).nth(1).unwrap();
    assert!(
        enclosure.len() <= "-1e-100, 1e-100".len() && enclosure.starts_with('-'),
        "{prose}"
    );
}
