//! The guard passes right tapes, and stops each kind of wrong one.

use csymc_dsl::{Language, Model};
use csymc_runtime::internal::{Node, Relation, Unary};

use super::sample::mix;
use super::{Multiple, check, compare};
use crate::lower::lower;

fn read(text: &str) -> Model {
    csymc_dsl::read("model", text, Language::Csp, &[]).unwrap_or_else(|errors| panic!("{errors}"))
}

/// Uses every way in which lowering rewrites, and hides no node from the points.
const REWRITTEN: &str = "
    input load = 2.5; param k in [1, 2]; param m in [1, 2];
    var x[1..9] in [-1, load]; var far in [100, 101];
    for i in 1..3 { sum(j in 1..9, j*x[j] + x[i]) = 3*i; }
    x[4]^2 + 3*x[4] <= k - m;
    cos(2) * cos(3) * x[5] * x[6] < sin(x[2] - x[1]) / x[3];
    sqrt(x[7] - 50) + log(-x[8]^2) = asin(x[9] + 7);
    (far - 100)^3 - far^2 * (far - 300) = x[1]^x[2];";

#[test]
fn right_tapes_pass() {
    for text in [
        REWRITTEN,
        "var x; (x + 1e30) - 1e30 = (x + 1)^2 - x^2;",
        "var x in [1e300, 1e308]; exp(exp(x)) - exp(exp(x)) + x^1000000 = 1e400*x - 1e-400;",
        "var x in [-inf, -1e308]; x/0 + 0^-1 + log(0) + atan2(0, x - x) = sqrt(-4);",
        "var x; sqrt(x - x + 4)*x^2 + 4*x = 1/(x - x + 2) + sqrt(pi - pi);",
        "var x, y; sqrt(log(x) - log(x) + y) + tan(y - x) + tan(x - y) + atanh(-y)^0 = 1/(-x)^3;",
        "var x, y; x + y = 1; 3 - 3*x = 3*y; x = x; x*y <= x*y; x < x; x = y; 1/x in [-inf, inf];",
        "input a = 0; var x in [sqrt(a), sqrt(a)]; var y; y = 1;",
        "input a = 0; var x in [0*log(a), 1/a]; x = 1;",
        "param k in [-inf, 3]; param j in [sqrt(2), inf]; var x; x = k - k + 0*sqrt(j) + 1/j;",
        "var x in [-1, 1]; sign(sin(pi))*x + 1/sin(pi) + tan(pi/2) = sqrt(cos(pi/2));",
    ] {
        let model = read(text);
        let (tape, derivations) = lower(&model);
        assert_eq!(compare(&model, &tape, &derivations), Ok(()), "{text}");
    }
}

#[test]
fn a_change_to_any_node_is_caught() {
    let model = read(REWRITTEN);
    let (tape, derivations) = lower(&model);
    assert!(derivations.iter().any(|one| !one.added.is_empty()));
    for (position, &node) in tape.nodes.iter().enumerate() {
        let mut corrupted = tape.clone();
        corrupted.nodes[position] = match node {
            Node::Variable(at) => Node::Variable((at + 1) % 10),
            Node::Input(_) => Node::Literal(2.5, 2.5),
            Node::Literal(low, _) => Node::Literal(low * 1.000001 + 1e-6, low * 1.000001 + 1e-6),
            Node::Between(a, b) => Node::Between(b, a),
            Node::Neg(a) | Node::Unary(_, a) => Node::Square(a),
            Node::Square(a) => Node::Neg(a),
            Node::Add(a, b) => Node::Sub(a, b),
            Node::Sub(a, b) | Node::Mul(a, b) => Node::Add(a, b),
            Node::Binary(function, a, b) => Node::Binary(function, b, a),
        };
        let outcome = compare(&model, &corrupted, &derivations);
        assert!(outcome.is_err(), "node {position}, {node:?}");
    }
}

/// What the guard says of one model, given the tape of another.
#[track_caller]
fn mistaken(written: &str, lowered: &str) -> String {
    let model = |text| read(&format!("param k in [1, 2]; param m in [1, 2];\n{text}"));
    let (tape, derivations) = lower(&model(lowered));
    compare(&model(written), &tape, &derivations).unwrap_err()
}

#[test]
fn wrong_values_are_caught() {
    for (written, lowered) in [
        ("cos(2)*cos(3)*x = 1", "-cos(2)*cos(3)*x = 1"),
        // The exponent 2^32 + 2^16, wrapped. Both vanish or overflow except near 1.
        ("(x^65536)^65537 = y", "x^65536 = y"),
        ("x = k - m", "x = k - k + m - m"),
        ("x <= y", "x < y"),
        ("x <= y", "x >= y"),
        ("x = y", "x = x"),
        ("x*sqrt(-1 - y^2) = 1", "2*x*sqrt(-1 - y^2) = 1"),
        ("max(x, 50) = y", "max(2*x, 50) = y"),
    ] {
        let [written, lowered] =
            [written, lowered].map(|text| format!("var x, y in [100, 1e9]; {text};"));
        assert_eq!(mistaken(&written, &lowered), "the constraint on line 2");
    }
}

#[test]
fn a_lost_or_added_hole_is_caught() {
    for (partial, total) in [
        ("x + 0*(1/y)", "x"),
        ("x + 0*(1/y) + 1/(y - 1)", "x + 1/(y - 1)"),
        ("x + 0*log(y) + sqrt(y)", "x + sqrt(y)"),
        ("x + 0*sqrt(y) + sqrt(-y)", "x + sqrt(-y)"),
        ("x + tan(y) - tan(y)", "x"),
        ("x + 0*sqrt(-4)", "x"),
    ] {
        let [partial, total] = [partial, total].map(|text| format!("var x, y; {text} = 1;"));
        assert_eq!(
            mistaken(&partial, &total),
            "where the constraint on line 2 is defined"
        );
        assert_eq!(mistaken(&total, &partial), "where the model is defined");
    }
}

#[test]
fn wrong_declarations_are_caught() {
    let domain = "the domain of `x`";
    assert_eq!(mistaken("var x in [0, 1];", "var x in [0, 2];"), domain);
    assert_eq!(mistaken("var x in [0, 1];", "var x in [0, inf];"), domain);
    assert_eq!(mistaken("var x in [0, 1];", "var x in [1, 1];"), domain);
    assert_eq!(mistaken("var x in [1, 1];", "var x;"), domain);
    assert_eq!(
        mistaken("input a = 1; var x;", "input a = 2; var x;"),
        "the default of `a`"
    );
}

#[test]
fn a_true_derivation_that_changes_the_solutions_is_caught() {
    // An equation less itself is zero, but may not be dropped for that.
    let model = read("var x; x = 1;");
    let (mut tape, mut derivations) = lower(&model);
    tape.conditions.clear();
    derivations[0].result = None;
    let less = |position| {
        let factor = num_rational::BigRational::from_integer((-1).into());
        vec![Multiple { factor, position }]
    };
    derivations[0].added = less(0);
    assert!(compare(&model, &tape, &derivations).is_err());

    // Nor may two be dropped for each other, or one for a sum that it is not.
    let repeated = read("var x; x = 1; x - 1 = 0;");
    let (kept, mut both) = lower(&repeated);
    assert_eq!(compare(&repeated, &kept, &both), Ok(()));
    assert!(compare(&read("var x; x = 1; x - 2 = 0;"), &kept, &both).is_err());
    (both[0].added, both[0].result) = (less(1), None);
    assert!(compare(&repeated, &tape, &both).is_err());

    let (mut tape, derivations) = lower(&model);
    tape.nodes.push(Node::Unary(Unary::Sin, 0));
    (tape.conditions).push((tape.nodes.len() as u32 - 1, Relation::AtMost));
    let message = check(&model, &tape, &derivations).unwrap_err().to_string();
    assert!(message.contains("internal error: compiling changed the number of constraints"));
}

/// Hostile on purpose: it cancels, overflows, and is mostly undefined.
fn expression(random: &mut impl FnMut(usize) -> usize, depth: usize) -> String {
    const LEAVES: &str = "x y z x y z a k pi 0 1 2 (-3) 0.1 1e30 1e-320 1e400 cos(2) sin(pi)";
    const FORMS: &str = "A+B A-B A+B A-B A*B A*B A*B A/B A-A A/A B*A+A*A -A 0*A A^0 A^2 A^3 A^-1 \
        A^-2 A^17 A^5000 A^0.5 A^(B+y-y) min(A,B) max(A,B) atan2(A,B) sqrt(A) exp(A) log(A) sin(A) \
        cos(A) tan(A) asin(A) acos(A) atan(A) sinh(A) cosh(A) tanh(A) asinh(A) acosh(A) atanh(A) \
        abs(A) sign(A) floor(A) ceil(A) cbrt(A) expm1(A) log1p(A) sinc(A) erf(A) erfc(A) gamma(A) \
        lgamma(A) digamma(A) besselj(-1,A) besselj(2,A) bessely(1,A) besseli(1,A) besselk(0,A) \
        lambertw(A)";
    let choices = if depth == 0 { LEAVES } else { FORMS };
    let choices: Vec<_> = choices.split_whitespace().collect();
    let form = choices[random(choices.len())];
    if depth == 0 {
        return form.to_owned();
    }
    let other_depth = random(depth);
    let [a, b] = [depth - 1, other_depth].map(|depth| expression(random, depth));
    format!("({})", form.replace('A', &a).replace('B', &b))
}

#[test]
fn random_models_raise_no_false_alarm() {
    let soak = std::env::var("CSYMC_SOAK").map_or(1, |times| times.parse().unwrap());
    let mut step = 0;
    let mut random = |bound: usize| {
        step += 1;
        mix(step) as usize % bound
    };
    for _ in 0..500 * soak {
        let mut text = "input a = 2; param k in [-1, 3];".to_owned();
        for name in ["x", "y", "z"] {
            let domains = ["-1, 1", "5, 6", "0, inf", "-inf, inf", "2, 2", "-a, a"];
            text += &format!("var {name} in [{}];", domains[random(domains.len())]);
        }
        for _ in 0..=random(4) {
            let [left, right] = [4, 2].map(|depth| expression(&mut random, depth));
            text += &format!("{left} {} {right};", ["=", "=", "<=", ">"][random(4)]);
        }
        let model = read(&text);
        let (tape, derivations) = lower(&model);
        assert_eq!(compare(&model, &tape, &derivations), Ok(()), "{text}");
    }
}
