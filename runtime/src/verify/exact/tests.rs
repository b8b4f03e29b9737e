//! Each true claim stands beside a false one that no enclosure in doubles tells from it.

use std::f64::consts::{PI, SQRT_2};

use num_rational::BigRational;

use crate::Interval;
use crate::arithmetic::{Binary, Unary};
use crate::problem::{ExactInput, Problem};
use crate::tape::{ExactTape, Node, Number, Relation, Tape};
use crate::verify::Verifier;

/// A model in postfix notation. A relation compares with zero, `from` and `to` bound x, `a` is an
/// input, and `hair` is 10^-40.
fn model(text: &str, variables: usize) -> ExactTape {
    let (mut exact, mut stack) = (ExactTape::default(), Vec::new());
    for variable in 0..variables {
        exact.push(Node::Variable(variable as u32));
        exact.tape.domains.push((None, None));
    }
    let hair: BigRational = format!("1/1{}", "0".repeat(40)).parse().unwrap();
    for word in text.split_whitespace() {
        let mut pop = || stack.pop().unwrap();
        let relation = [
            ("=", Relation::Equal),
            ("<=", Relation::AtMost),
            ("<", Relation::Below),
        ];
        if let Some(&(_, relation)) = relation.iter().find(|known| known.0 == word) {
            exact.tape.conditions.push((pop(), relation));
            continue;
        }
        let node = match word {
            "from" => {
                exact.tape.domains[0].0 = Some(pop());
                continue;
            }
            "to" => {
                exact.tape.domains[0].1 = Some(pop());
                continue;
            }
            "x" => 0,
            "y" => 1,
            "a" => exact.push(Node::Input(0)),
            "pi" => exact.push_number(Number::Pi),
            "hair" => exact.push_number(Number::Rational(hair.clone())),
            "squared" => exact.push(Node::Square(pop())),
            "sqrt" => exact.push(Node::Unary(Unary::Sqrt, pop())),
            "abs" => exact.push(Node::Unary(Unary::Abs, pop())),
            "sin" => exact.push(Node::Unary(Unary::Sin, pop())),
            "cos" => exact.push(Node::Unary(Unary::Cos, pop())),
            "+" | "-" | "*" | "/" | "^" | "min" => {
                let (b, a) = (pop(), pop());
                exact.push(match word {
                    "+" => Node::Add(a, b),
                    "-" => Node::Sub(a, b),
                    "*" => Node::Mul(a, b),
                    "/" => Node::Binary(Binary::Div, a, b),
                    "^" => Node::Binary(Binary::Pow, a, b),
                    _ => Node::Binary(Binary::Min, a, b),
                })
            }
            _ => exact.push_number(Number::Rational(word.parse().unwrap())),
        };
        stack.push(node);
    }
    assert!(stack.is_empty(), "{text}");
    exact
}

/// Whether the box of a few doubles around the point is confirmed. The input is about a tenth.
fn confirms_with(text: &str, point: &[f64], input: ExactInput) -> bool {
    let around = |&x: &f64| match x == 0.0 {
        true => Interval::point(0.0),
        false => Interval::new(x.next_down().next_down(), x.next_up().next_up()),
    };
    let free = Problem::of_tape(Tape {
        nodes: (0..point.len() as u32).map(Node::Variable).collect(),
        domains: vec![(None, None); point.len()],
        ..Tape::default()
    });
    let mut instance = free.instance(&[]).unwrap();
    (instance.inputs, instance.exact_inputs) = (vec![around(&0.1)], vec![input]);
    let sides: Vec<_> = point.iter().map(around).collect();
    let mut verifier = Verifier::new(model(text, point.len()), &instance);
    verifier.prove_unique(&sides).is_ok()
}

fn confirms(text: &str, point: &[f64]) -> bool {
    confirms_with(text, point, ExactInput::Number("1/10".parse().unwrap()))
}

/// Each claim is true with 0 in place of `hair`, and false as it stands.
fn assert_a_hair_decides(claims: &[(&str, &[f64])]) {
    for (text, point) in claims {
        assert!(confirms(&text.replace("hair", "0"), point), "{text}");
        assert!(!confirms(text, point), "{text}");
    }
}

const DOTTIE: f64 = 0.739_085_133_215_160_7;

#[test]
fn a_root_on_an_edge_is_told_from_one_just_outside() {
    assert_a_hair_decides(&[
        ("3/7 hair + from  7 x * 3 - =", &[3.0 / 7.0]),
        ("7 x * 3 - =  x 3/7 - hair + <=", &[3.0 / 7.0]),
        ("pi hair - to  x sin =", &[PI]),
        ("pi 4 / hair - to  x sin x cos - =", &[PI / 4.0]),
        ("2 sqrt hair - to  x squared 2 - =", &[SQRT_2]),
        (
            "a hair + from  x 1/10 - y * =  y squared 2 - =",
            &[0.1, SQRT_2],
        ),
        ("x cos y - =  y cos x - =  x y - hair + <=", &[DOTTIE; 2]),
        (
            "x squared 2 - =  x squared squared 4 - hair + <=",
            &[SQRT_2],
        ),
    ]);
    assert!(!confirms("7 x * 3 - =  x 3/7 - <", &[3.0 / 7.0]));
}

#[test]
fn an_input_that_is_only_a_range_is_not_taken_for_its_middle() {
    assert!(!confirms_with(
        "a from  x 1/10 - =",
        &[0.1],
        ExactInput::Unknown
    ));
    assert!(confirms_with(
        "a from  x a - 3 * =",
        &[0.1],
        ExactInput::Unknown
    ));
}

#[test]
fn a_function_must_be_defined_at_its_edge() {
    assert_a_hair_decides(&[
        ("x 1/10 - sqrt hair + =", &[0.1]),
        ("x 1/10 - sqrt x + 1/10 - hair + =", &[0.1]),
        ("x 1/10 - 1/3 ^ x + 1/10 - hair + =", &[0.1]),
        ("x squared 2 - sqrt hair + =", &[SQRT_2]),
        ("x hair - 5/2 ^ x + =  y squared 2 - =", &[0.0, SQRT_2]),
        ("x 1/10 - =  0 x 1/10 - hair - sqrt * =", &[0.1]),
    ]);
    assert!(!confirms("x 1/10 - =  0 x 1/10 - / =", &[0.1]));
}

#[test]
fn a_surplus_equation_must_hold_exactly() {
    assert_a_hair_decides(&[
        ("3 x * 1 - =  9 x squared * 1 - hair + =", &[1.0 / 3.0]),
        ("x squared 2 - =  x squared squared 4 - hair + =", &[SQRT_2]),
        ("x cos x - =  x x cos * x squared - hair + =", &[DOTTIE]),
        (
            "x sin 3/5 - =  x cos 4/5 - hair + =",
            &[0.643_501_108_793_284_4],
        ),
        (
            "x squared y + 3 - =  x squared y - 1 - =  x squared y * 2 - hair + =",
            &[SQRT_2, 1.0],
        ),
    ]);
    // The first equation has two roots in the box, and the second a third.
    assert!(!confirms(
        "x 1/10 - x 1/10 - hair - * =  x 1/10 - hair + =",
        &[0.1]
    ));
}

#[test]
fn two_solutions_in_the_box_are_not_taken_for_one() {
    assert_a_hair_decides(&[
        ("x 1/10 - x 1/10 - hair - * =", &[0.1]),
        ("x 1/10 - sqrt x 1/10 - hair - * =", &[0.1]),
        ("x 1/10 - abs hair - =", &[0.1]),
        ("x 1/10 - 1/10 hair + x - min =", &[0.1]),
    ]);
    // The witness is a solution, and so is a point 10^-40 or 10^-80 further on.
    assert!(!confirms("x 1/10 - sqrt hair * x - 1/10 + =", &[0.1]));
    assert!(!confirms("x 1/10 - 3/2 ^ hair x 1/10 - * - =", &[0.1]));
    // A curve passes through the box.
    assert!(!confirms("x y - =  x squared y squared - =", &[0.1, 0.1]));
}

#[test]
fn the_witness_must_lie_in_the_box() {
    let beside = (0..3).fold(0.1, |x: f64, _| x.next_up());
    for text in ["1/10 from  x 1/10 - =", "x 1/10 - sqrt ="] {
        assert!(
            confirms(text, &[0.1]) && !confirms(text, &[beside]),
            "{text}"
        );
    }
}
