use std::f64::consts::SQRT_2;

use super::ranges::apply;
use super::{between, point};
use crate::Interval;
use crate::arithmetic::tests::{Function, exact, random};
use crate::arithmetic::{Binary, Unary};
use crate::problem::Problem;
use crate::tape::Node::{self, *};
use crate::tape::{Relation, Tape};
use crate::verify::verify_unique;

/// Verifies a box of a model in x, whose node 0 is x and whose last node must be zero.
fn verify_in(tape: Tape, (low, high): (f64, f64)) -> Result<(), String> {
    let problem = Problem::of_tape(tape);
    verify_unique(
        &problem,
        &problem.instance(&[])?,
        &[Interval::new(low, high)],
    )
}

fn equation(nodes: &[Node]) -> Tape {
    Tape {
        nodes: [&[Variable(0)], nodes].concat(),
        conditions: vec![(nodes.len() as u32, Relation::Equal)],
        domains: vec![(None, None)],
        defaults: Vec::new(),
    }
}

fn square_is_two() -> Tape {
    equation(&[Square(0), Literal(2.0, 2.0), Sub(1, 2)])
}

const AROUND_ROOT_OF_TWO: (f64, f64) = (SQRT_2.next_down(), SQRT_2);

#[test]
fn a_box_of_adjacent_doubles_is_told_from_its_neighbours() {
    assert_eq!(verify_in(square_is_two(), AROUND_ROOT_OF_TWO), Ok(()));
    assert_eq!(verify_in(square_is_two(), (1.3, 1.5)), Ok(()));
    let below = SQRT_2.next_down();
    for false_box in [
        (SQRT_2, SQRT_2.next_up()),
        (below.next_down(), below),
        (SQRT_2, SQRT_2),
        (1.5, 1.6),
        (-2.0, 2.0),
        (1.0, f64::INFINITY),
        (1.5, 1.3),
    ] {
        assert!(
            verify_in(square_is_two(), false_box).is_err(),
            "{false_box:?}"
        );
    }
}

#[test]
fn a_root_of_a_square_root_is_placed_between_adjacent_doubles() {
    // The square of 1.1 as a double is 1.21000000000000019540.
    let tape = equation(&[Unary(Unary::Sqrt, 0), Literal(1.1, 1.1), Sub(1, 2)]);
    let below = 1.1 * 1.1;
    assert_eq!(
        verify_in(tape.clone(), (below, f64::next_up(below))),
        Ok(())
    );
    assert!(verify_in(tape, (f64::next_down(below), below)).is_err());
}

#[test]
fn an_exact_point_needs_no_derivative() {
    assert_eq!(
        verify_in(equation(&[Unary(Unary::Sqrt, 0)]), (0.0, 0.0)),
        Ok(())
    );
    assert!(
        verify_in(
            equation(&[Binary(Binary::Div, 0, 0), Mul(0, 1)]),
            (0.0, 0.0)
        )
        .is_err()
    );
}

#[test]
fn a_jump_or_a_pole_is_no_root() {
    let jump = equation(&[
        Unary(Unary::Sign, 0),
        Literal(1e-9, 1e-9),
        Mul(1, 2),
        Add(0, 3),
        Literal(5e-10, 5e-10),
        Sub(4, 5),
    ]);
    assert!(verify_in(jump, (-1e-3, 1e-3)).is_err());
    assert!(verify_in(equation(&[Unary(Unary::Tan, 0)]), (1.57, 1.58)).is_err());
    assert_eq!(
        verify_in(equation(&[Unary(Unary::Tan, 0)]), (3.1, 3.2)),
        Ok(())
    );
}

#[test]
fn the_root_must_meet_the_other_conditions_and_the_domain() {
    let with = |node, relation| {
        let mut tape = square_is_two();
        tape.nodes.extend([Neg(0), node]);
        tape.conditions.push((5, relation));
        verify_in(tape, AROUND_ROOT_OF_TWO)
    };
    assert_eq!(with(Sub(0, 2), Relation::Below), Ok(()));
    assert!(
        with(Sub(2, 0), Relation::AtMost)
            .unwrap_err()
            .contains("inequality")
    );
    assert!(
        with(Sub(2, 2), Relation::Below)
            .unwrap_err()
            .contains("inequality")
    );
    assert!(
        with(Unary(Unary::Log, 4), Relation::Defined)
            .unwrap_err()
            .contains("defined")
    );
    let mut tape = square_is_two();
    tape.domains[0].0 = Some(2);
    assert!(
        verify_in(tape, AROUND_ROOT_OF_TWO)
            .unwrap_err()
            .contains("domain")
    );
}

#[test]
fn the_box_must_hold_the_root_for_every_value_of_a_constant() {
    let tape = equation(&[
        Literal(1.0, 1.0),
        Literal(2.0, 2.0),
        Between(1, 2),
        Sub(0, 3),
    ]);
    assert_eq!(verify_in(tape.clone(), (1.0, 2.0)), Ok(()));
    assert!(verify_in(tape, (1.0, 1.9)).is_err());
}

#[test]
fn values_and_slopes_agree_with_big_floats() {
    let mut rng = fastrand::Rng::with_seed(8);
    for function in Function::all() {
        let node = match function {
            Function::Unary(function) => Unary(function, 0),
            Function::Binary(function) => Binary(function, 0, 1),
        };
        let mut checked = 0;
        for _ in 0..200 {
            let sides = [(); 2].map(|()| random::interval(&mut rng));
            let Some(local) = apply(node, |at| {
                between(sides[at as usize].low, sides[at as usize].high)
            }) else {
                continue;
            };
            let [first, second] = [(); 2].map(|()| {
                let at = sides.map(|side| random::point_in(&mut rng, side));
                let value = exact::value(function, at).expect("it is defined");
                let range = Interval::new(local.value.inf(), local.value.sup());
                assert!(
                    exact::contains(range, &value.number),
                    "{function:?} at {at:?}"
                );
                let value = exact::enclosure(&value.number);
                (
                    at.map(point),
                    between(value.low.next_down(), value.high.next_up()),
                )
            });
            if let Some([along_x, along_y]) = local.slopes {
                let change =
                    along_x * (second.0[0] - first.0[0]) + along_y * (second.0[1] - first.0[1]);
                assert!(
                    !change.disjoint(second.1 - first.1),
                    "{function:?} on {sides:?}"
                );
                checked += 1;
            }
        }
        assert!(checked > 10, "{function:?}");
    }
}
