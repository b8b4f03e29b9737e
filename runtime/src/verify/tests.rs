use std::f64::consts::SQRT_2;

use fastrand::Rng;

use super::Verifier;
use super::bound::{Big, Bound};
use super::functions::{self, Parity};
use super::locate::{NO_ROOT, Outcome};
use super::range::Range;
use super::system::{Value, slopes};
use crate::Interval;
use crate::arithmetic::tests::{Function, exact, random, soak};
use crate::arithmetic::{Binary, Unary};
use crate::problem::Problem;
use crate::tape::Node::{self, *};
use crate::tape::{Relation, Tape};

fn verify(problem: &Problem, (low, high): (f64, f64)) -> Outcome {
    let instance = problem.instance(&[]).unwrap();
    Verifier::new(problem.as_read().clone(), &instance).prove_unique(&[Interval::new(low, high)])
}

fn verify_in(tape: Tape, side: (f64, f64)) -> Outcome {
    verify(&Problem::of_tape(tape), side)
}

/// A model in x, whose node 0 is x and whose last node must be zero.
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
fn a_chart_needs_one_root_for_every_value() {
    let circle = Problem::of_tape(Tape {
        nodes: vec![
            Variable(0),
            Variable(1),
            Square(0),
            Square(1),
            Add(2, 3),
            Literal(1.0, 1.0),
            Sub(4, 5),
        ],
        conditions: vec![(6, Relation::Equal)],
        domains: vec![(None, None); 2],
        defaults: Vec::new(),
    });
    let mut verifier = Verifier::new(circle.as_read().clone(), &circle.instance(&[]).unwrap());
    let mut is_chart = |sides: [(f64, f64); 2], free: usize| {
        let sides = sides.map(|(low, high)| Interval::new(low, high));
        verifier.prove_chart(&sides, &[free]).is_ok()
    };
    assert!(is_chart([(-0.6, 0.6), (0.79, 1.01)], 0));
    assert!(is_chart([(-0.6, 0.6), (-0.7, 1.01)], 0));
    assert!(!is_chart([(-0.6, 0.6), (0.801, 1.01)], 0));
    assert!(!is_chart([(-0.6, 0.6), (0.79, 0.9999)], 0));
    assert!(!is_chart([(-0.6, 0.6), (-0.801, 1.01)], 0));
    assert!(!is_chart([(-0.6, 0.7), (0.85, 0.95)], 1));
    assert!(!is_chart([(-0.6, 0.6), (1.0, 1.0)], 0));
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
        Unary(Unary::Saw, 0),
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
fn a_root_of_a_wrongly_lowered_tape_is_refused() {
    let lowered_as = |lowered: Tape, as_read: Tape| {
        let mut problem = Problem::of_tape(as_read);
        problem.tape = lowered;
        problem
    };
    // The constant is one double off.
    let off = 1.5_f64.next_up();
    let [right, wrong] = [1.5, off].map(|value| equation(&[Literal(value, value), Sub(0, 1)]));
    let problem = lowered_as(wrong, right);
    assert!(verify(&problem, (off, off)).is_err());
    assert!(verify(&problem, (off, off.next_up())).is_err());
    assert_eq!(verify(&problem, (1.5, 1.5)), Ok(()));

    // `log(-x) - log(-x)` was cancelled, and with it the need for a negative x.
    let mut as_read = square_is_two();
    (as_read.nodes).extend([Neg(0), Unary(Unary::Log, 4), Sub(5, 5), Add(3, 6)]);
    as_read.conditions[0].0 = 7;
    let problem = lowered_as(square_is_two(), as_read);
    let (low, high) = AROUND_ROOT_OF_TWO;
    assert!(verify(&problem, (low, high)).is_err());
    assert_eq!(verify(&problem, (-high, -low)), Ok(()));
}

#[test]
fn a_further_equation_must_follow_exactly() {
    let with_multiple = |constant: f64| {
        let mut tape = square_is_two();
        let three = Literal(3.0, 3.0);
        (tape.nodes).extend([three, Mul(0, 4), Mul(5, 0), Literal(constant, constant)]);
        tape.nodes.push(Sub(7, 6));
        tape.conditions.push((8, Relation::Equal));
        verify_in(tape, AROUND_ROOT_OF_TWO)
    };
    assert_eq!(with_multiple(6.0), Ok(()));
    assert!(with_multiple(6.0_f64.next_up()).is_err());
}

#[test]
fn a_domain_of_one_point_admits_only_that_point() {
    let mut tape = equation(&[
        Literal(1.0, 1.0),
        Literal(3.0, 3.0),
        Binary(Binary::Div, 1, 2),
    ]);
    (tape.conditions, tape.domains) = (Vec::new(), vec![(Some(3), Some(3))]);
    let below = 1.0_f64 / 3.0;
    assert_eq!(verify_in(tape.clone(), (below, below.next_up())), Ok(()));
    assert!(verify_in(tape.clone(), (below, below)).is_err());
    assert!(verify_in(tape, (below.next_down(), below)).is_err());
}

#[test]
fn the_root_must_lie_in_the_part_that_was_searched() {
    let problem = Problem::of_tape(square_is_two());
    let within = |low, high| {
        let mut instance = problem.instance(&[]).unwrap();
        instance.narrow(0, Interval::new(low, high));
        Verifier::new(problem.as_read().clone(), &instance).prove_unique(&[Interval::new(1.3, 1.5)])
    };
    assert_eq!(within(1.4, 2.0), Ok(()));
    assert!(within(1.45, 2.0).is_err() && within(1.6, 2.0).is_err());
}

/// A tape whose equations are sums of `above / below * (3 x - 1)`, given as `(x, above, below)`.
fn linear_system(size: u32, row: impl Fn(u32) -> Vec<(u32, f64, f64)>) -> Problem {
    let mut tape = Tape {
        nodes: (0..size).map(Variable).collect(),
        domains: vec![(None, None); size as usize],
        ..Tape::default()
    };
    let mut push = |node| {
        tape.nodes.push(node);
        tape.nodes.len() as u32 - 1
    };
    let [zero, one, three] = [0.0, 1.0, 3.0].map(|value| push(Literal(value, value)));
    for at in 0..size {
        let sum = row(at)
            .into_iter()
            .fold(zero, |sum, (column, above, below)| {
                let [above, below] = [above, below].map(|value| push(Literal(value, value)));
                let entry = push(Binary(Binary::Div, above, below));
                let triple = push(Mul(three, column));
                let offset = push(Sub(triple, one));
                let term = push(Mul(entry, offset));
                push(Add(sum, term))
            });
        tape.conditions.push((sum, Relation::Equal));
    }
    Problem::of_tape(tape)
}

/// The outcomes for the doubles around a third, and for that box with one side moved by a double.
fn at_and_beside_thirds(problem: &Problem) -> [Outcome; 2] {
    let mut verifier = Verifier::new(problem.as_read().clone(), &problem.instance(&[]).unwrap());
    let (below, size) = (1.0_f64 / 3.0, problem.variables.len());
    let mut sides = vec![Interval::new(below, below.next_up()); size];
    let right = verifier.prove_unique(&sides);
    sides[size / 2] = Interval::new(below.next_down(), below);
    [right, verifier.prove_unique(&sides)]
}

fn chain(size: u32, diagonal: f64) -> Problem {
    linear_system(size, |at| {
        let near = at.saturating_sub(1)..(at + 2).min(size);
        Vec::from_iter(near.map(|column| (column, if column == at { diagonal } else { -1.0 }, 1.0)))
    })
}

#[test]
fn a_system_too_ill_conditioned_for_doubles_is_checked() {
    let hilbert = linear_system(16, |at| {
        Vec::from_iter((0..16).map(|column| (column, 1.0, f64::from(at + column + 1))))
    });
    assert_eq!(at_and_beside_thirds(&hilbert), [Ok(()), Err(NO_ROOT)]);
}

#[test]
fn a_system_too_large_for_a_dense_inverse_is_checked() {
    assert_eq!(
        at_and_beside_thirds(&chain(5001, 4.0)),
        [Ok(()), Err(NO_ROOT)]
    );
}

#[test]
fn a_large_singular_system_is_refused() {
    let ring = linear_system(5001, |at| {
        vec![(at, 1.0, 1.0), ((at + 1) % 5001, -1.0, 1.0)]
    });
    assert_eq!(at_and_beside_thirds(&ring), [Err(super::TOO_LARGE); 2]);
}

#[test]
fn a_sparse_system_whose_inverse_oscillates_is_checked() {
    assert_eq!(
        at_and_beside_thirds(&chain(250, 1.3)),
        [Ok(()), Err(NO_ROOT)]
    );
}

fn lift<B: Bound>(side: Interval) -> Range<B> {
    Range::from_big(&Range::new(side.low, side.high).with_bits(128))
}

fn holds<B: Bound>(range: &Range<B>, value: &exact::Big) -> bool {
    range.low.to_big().exactly() <= *value && *value <= range.high.to_big().exactly()
}

fn check_basic_operations<B: Bound>(rng: &mut Rng) {
    let sides = [(); 2].map(|()| random::interval(rng));
    let [a, b] = sides.map(|side| exact::exact(random::point_in(rng, side)));
    let [x, y] = sides.map(lift::<B>);
    assert!(holds(&(&x + &y), &(&a + &b)), "{sides:?}");
    assert!(holds(&(&x - &y), &(&a - &b)), "{sides:?}");
    assert!(holds(&(&x * &y), &(&a * &b)), "{sides:?}");
    assert!(holds(&(x.square() * &y), &(&a * &a * &b)), "{sides:?}");
}

#[test]
fn basic_operations_hold_the_exact_result() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..soak(3000) {
        check_basic_operations::<f64>(&mut rng);
        check_basic_operations::<Big>(&mut rng);
    }
}

/// Returns whether the function was defined on the random box, with bounded slopes.
fn check_function<B: Bound>(function: Function, rng: &mut Rng) -> bool {
    let node = match function {
        Function::Unary(function) => Unary(function, 0),
        Function::Binary(function) => Binary(function, 0, 1),
    };
    let sides = [(); 2].map(|()| random::interval(rng));
    let operands = sides.map(|side| Value::new(Some(lift::<B>(side))));
    let Value { range, defined } = Value::of(node, &operands);
    if !defined {
        return false;
    }
    let [(from, first), (to, second)] = [(); 2].map(|()| {
        let at = sides.map(|side| random::point_in(rng, side));
        let value = exact::value(function, at).expect("it is defined");
        let is_held = match value.saturated {
            true => holds(&range.doubles(), &value.number),
            false => holds(&range, &value.number),
        };
        assert!(is_held, "{function:?} at {at:?} in {sides:?}");
        let value = exact::enclosure(&value.number);
        let value = Range::new(value.low.next_down(), value.high.next_up());
        (at.map(Range::<f64>::of), value)
    });
    let [along_x, along_y] = slopes(node, &operands, &range).map(|slope| slope.doubles());
    let change = along_x * (to[0] - from[0]) + along_y * (to[1] - from[1]);
    assert!(
        change.intersection(&(second - first)).is_some(),
        "{function:?} on {sides:?}"
    );
    along_x.is_bounded() && along_y.is_bounded()
}

#[test]
fn values_and_slopes_agree_with_big_floats() {
    let mut rng = Rng::with_seed(8);
    for function in Function::all() {
        let mut checked = 0;
        for _ in 0..soak(function.share_of(150)) {
            checked += usize::from(check_function::<f64>(function, &mut rng));
            checked += usize::from(check_function::<Big>(function, &mut rng));
        }
        assert!(checked as u64 > function.share_of(10), "{function:?}");
    }
}

#[test]
fn lambertw_is_sharp_up_to_its_edge() {
    let function = crate::arithmetic::Unary::LambertW;
    let outside = -0.367_879_441_171_442_33_f64;
    assert!(!functions::unary(function, &Range::<f64>::of(outside)).defined);
    let near_edge = [2, 9, 20, 40, 54].map(|k| outside + 0.5_f64.powi(k));
    for t in near_edge.into_iter().chain([-5e-324, 1e-9, 3.0, f64::MAX]) {
        let x = Range::<f64>::of(t).with_bits(100);
        let entry = functions::unary(function, &x);
        let range = (entry.value)();
        let value = exact::value(Function::Unary(function), [t, 0.0]).unwrap();
        assert!(entry.defined && holds(&range, &value.number), "{t}");
        assert!(range.width() < 1e-25, "{t}: {range:?}");
    }
}

#[test]
fn each_parity_is_true() {
    for function in Function::all() {
        let Function::Unary(unary) = function else {
            continue;
        };
        let at = |x| exact::value(function, [x, 0.0]).map(|value| value.number);
        for x in [0.3, 1.7] {
            match functions::unary(unary, &Range::<f64>::entire()).parity {
                Parity::Odd => assert_eq!(at(-x), at(x).map(|value| -value), "{unary:?}"),
                Parity::Even => assert_eq!(at(-x), at(x), "{unary:?}"),
                Parity::Neither => {}
            }
        }
    }
}
