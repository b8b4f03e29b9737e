//! `diff`: its values, its domain and its size.

use crate::common::Random;
use crate::evaluate::{agree, model, sides};
use csymc_dsl::{Language, read};

/// Each `A` and `B` is an operand.
const OPERATIONS: &str = "sqrt(A) exp(A) log(A) sin(A) cos(A) tan(A) asin(A/3) acos(A/3) atan(A) \
    sinh(A) cosh(A) tanh(A) asinh(A) acosh(A+2) atanh(A/3) abs(A) sign(A)*B (A+B) (A-B) (A*B) (A/B) \
    (A^3) (A^-2) (A^1.5) (A^B) (2^A) atan2(A,B) min(A,B) max(A,B) (A*abs(A)) (abs(A)^3) \
    (floor(A)+0.5)*B (ceil(A)+0.5)*B cbrt(A) expm1(A) log1p(A) sinc(A) erf(A) erfc(A) \
    gamma(A) lgamma(A) digamma(A) besselj(0,A) besselj(-3,A) bessely(0,A) bessely(1,A) \
    besseli(0,A) besseli(2,A) besselk(0,A) besselk(2,A) lambertw(A) \
    (max(A,0)^2) (min(0,A)^3) (A*B*x*A*y*(x+1)*3*B*(x-y))";

fn expression(random: &mut Random, depth: usize) -> String {
    if depth == 0 {
        return ["x", "x", "y", "0.7", "(x-y)"][random.below(5)].to_owned();
    }
    let operations: Vec<_> = OPERATIONS.split(' ').collect();
    let lesser = random.below(depth);
    let [a, b] = [depth - 1, lesser].map(|depth| format!("({})", expression(random, depth)));
    operations[random.below(operations.len())]
        .replace('A', &a)
        .replace('B', &b)
}

#[test]
fn derivatives_agree_with_differences() {
    const STEP: f64 = 1e-6;
    let (mut random, mut compared) = (Random(3), 0);
    for round in 0..1400 {
        let f = expression(&mut random, 1 + round % 3);
        let text =
            format!("var x, y; let f = {f}; f = 0; diff(f, x) = 0; diff(diff(f, x), x) = 0;");
        let model = model(&text);
        let [x, y] = [(); 2].map(|()| random.below(100_000) as f64 / 33_333.3 - 1.21);
        let [before, at, after] = [-STEP, 0.0, STEP].map(|step| sides(&model, &[x + step, y]));
        for order in 0..2 {
            let difference = (after[order] - before[order]) / (2.0 * STEP);
            if at[order].is_nan() {
                assert!(at[order + 1].is_nan(), "{f} at {x}, {y}");
            } else if at.iter().all(|value| value.abs() < 1e3) {
                assert!(agree(at[order + 1], difference, 1e-5), "{f} at {x}, {y}");
                compared += 1;
            }
        }
    }
    assert!(compared > 1700, "{compared}");
}

#[test]
fn a_derivative_is_defined_where_the_function_has_one() {
    const NONE: f64 = f64::NAN;
    for (f, point, wanted) in [
        ("log(x)", [-1.0, 0.0], NONE),
        ("x + sqrt(y)", [1.0, -1.0], NONE),
        ("x + sqrt(y)", [1.0, 0.0], 1.0),
        ("x + abs(y)", [1.0, 0.0], 1.0),
        ("x + 0*log(x)", [-1.0, 0.0], NONE),
        ("atanh(x)", [2.0, 0.0], NONE),
        ("acosh(x)", [-2.0, 0.0], NONE),
        ("asin(x)", [1.0, 0.0], NONE),
        ("sqrt(x)", [0.0, 0.0], NONE),
        ("x^0.5", [0.0, 0.0], NONE),
        ("x^1.5", [0.0, 0.0], 0.0),
        ("y^x", [2.0, 0.0], 0.0),
        ("abs(x)", [0.0, 0.0], NONE),
        ("sign(x)", [0.0, 0.0], NONE),
        ("sign(x)", [1.0, 0.0], 0.0),
        ("floor(x)", [2.0, 0.0], NONE),
        ("ceil(x)", [2.5, 0.0], 0.0),
        ("cbrt(x)", [0.0, 0.0], NONE),
        ("log1p(x)", [-2.0, 0.0], NONE),
        ("lambertw(x)", [-0.4, 0.0], NONE),
        ("lambertw(x)", [0.0, 0.0], 1.0),
        ("lgamma(x)", [-2.0, 0.0], NONE),
        ("sinc(x)", [0.0, 0.0], 0.0),
        ("besselj(1, x)", [0.0, 0.0], 0.5),
        ("sign(sign(x) + 0.5)", [0.0, 0.0], NONE),
        ("max(x, y)", [1.0, 1.0], NONE),
        ("min(x, x + y)", [1.0, 0.0], 1.0),
        ("atan2(x, y)", [0.0, -1.0], NONE),
        ("atan2(x, y)", [0.0, 1.0], 1.0),
        ("atan2(y, x)", [-1.0, 0.0], 0.0),
        ("x + atan2(y, y)", [1.0, 0.0], NONE),
        ("x*abs(x)", [0.0, 0.0], 0.0),
        ("diff(x*abs(x), x)", [0.0, 0.0], NONE),
        ("diff(abs(x)^2, x)", [0.0, 0.0], 2.0),
        ("diff(abs(x)^3, x)", [0.0, 0.0], 0.0),
        ("diff(abs(x), x)", [0.0, 0.0], NONE),
        ("max(x, 0)^2", [0.0, 0.0], 0.0),
        ("diff(max(x, 0)^2, x)", [0.0, 0.0], NONE),
        ("diff(y*abs(x) + abs(y), y)", [1.0, 0.0], NONE),
    ] {
        let found = sides(&model(&format!("var x, y; diff({f}, x) = 0;")), &point)[0];
        assert!(agree(found, wanted, 0.0), "{f} at {point:?}: {found}");
    }
}

#[test]
fn a_derivative_may_be_by_an_input_or_through_a_function() {
    let text = "input a = 3; var x; fn slope(f, by) = diff(f, by); slope(a^2*x, a) = 0;";
    assert_eq!(sides(&model(text), &[5.0]), [30.0]);
}

#[test]
fn the_size_is_linear() {
    let size = |text: &str| -> usize {
        let each = model(text).exprs.into_iter();
        each.map(|expr| 1 + expr.operands().count()).sum()
    };
    let chain: String = (1..=3000)
        .map(|n| format!("let a{n} = sin(a{0})/sqrt(a{0});", n - 1))
        .collect();
    for start in [
        format!("var a0; {chain} let f = a3000;"),
        "var a0; let f = prod(i in 1..3000, a0 - i);".to_owned(),
    ] {
        let [plain, derived] =
            ["f", "diff(f, a0)"].map(|side| size(&format!("{start} {side} = 0;")));
        assert!(derived < 8 * plain, "{derived} for {plain}");
    }
}

#[test]
fn the_order_has_a_limit_however_it_is_reached() {
    let nested = |order| format!("{}f{} = 0;", "diff(".repeat(order), ", x)".repeat(order));
    let named = |order| -> String {
        let step = |n| format!("let d{n} = slope(d{});", n - 1);
        let steps: String = (1..=order).map(step).collect();
        format!("fn slope(u) = diff(u, x); let d0 = f; {steps}")
    };
    let start = "var x; let f = exp(sin(x))/(1 + x^2);";
    for write in [&nested as &dyn Fn(usize) -> String, &named] {
        model(&format!("{start} {} diff(f, x) = 0;", write(12)));
        let errors = read(
            "model",
            &format!("{start} {}", write(13)),
            Language::Csp,
            &[],
        );
        assert!(
            errors
                .unwrap_err()
                .to_string()
                .contains("limit of 12 in the order")
        );
    }
}

/// Each of these once lost a solution.
#[test]
fn what_would_lose_solutions_is_refused() {
    let read = |text: &str| csymc_dsl::read("test.csp", text, csymc_dsl::Language::Csp, &[]);
    for (text, cause) in [
        (
            "var x; diff(if x^1.5 > 1 and x < 5 then x^2 else 0, x) = 3;",
            "joins comparisons",
        ),
        (
            "var x; let f = if x < 0 or sqrt(x) > 1 then x^2 else 0; diff(f, x) = -2;",
            "joins comparisons",
        ),
        (
            "var n in 0..5; diff(if n <= 2 then n^2 else 7*n, n) = 4;",
            "integer variable",
        ),
        (
            "complex z; diff((if z = 1 then 0 else 1) * z^2, z) = 2;",
            "no complex derivative",
        ),
        ("var n in -3..3; (-1)^n = 1;", "cannot be negative"),
        (
            "var n in -3..3; var m in 0..3; n^m = 4;",
            "cannot be negative",
        ),
    ] {
        let error = read(text).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
    read("var n in 0..3; var x in [0, 2]; x^n + 2^n = diff(if 0 < x < 1 then x^2 else 0, x);")
        .unwrap();
}
