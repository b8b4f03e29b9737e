//! Bounds, periods and witnesses, against plain doubles and optima in closed form.

use fastrand::Rng;
use num_rational::BigRational;

use super::draft::Original;
use super::minorant::minorant;
use super::table::Table;
use super::{Heuristic, Objective, isolate, periods, value_of};
use crate::data::{Sense, Target};
use crate::problem::{Instance, Problem};
use crate::tape::Relation::{AtMost, Equal};
use crate::tape::sketch::{Formula, UNBOUNDED, sketch, with_judge};
use crate::tape::{Tape, Value};
use crate::{Cancel, Interval};

fn minimising(tape: Tape) -> (Problem, Instance) {
    let mut problem = Problem::of_tape(tape);
    problem.sense = Some(Sense::Minimize);
    let instance = problem.instance(&[]).unwrap();
    (problem, instance)
}

fn unconstrained(objective: impl Fn(Formula, Formula) -> Formula) -> (Problem, Instance) {
    minimising(sketch([UNBOUNDED; 3], |[x, y, level]| {
        vec![(objective(x, y) - level, Equal)]
    }))
}

fn values_on(tape: &Tape, sides: &[Interval]) -> Vec<Value> {
    let mut values = Vec::new();
    tape.evaluate(sides, &[], &mut values, |_| true);
    values
}

/// Of either sign, and from 0.001 to 1000 in size.
fn number(rng: &mut Rng) -> f64 {
    10f64.powf(6.0 * rng.f64() - 3.0).copysign(rng.f64() - 0.5)
}

/// A judge's value, with room for its rounding.
fn about(value: f64) -> Interval {
    let room = 1e-11 * (1.0 + value.abs());
    Interval::new(value - room, value + room)
}

#[test]
fn a_table_keeps_every_value_and_knows_the_least() {
    type Function = (fn(Formula) -> Formula, fn(f64) -> f64);
    let cases: [(Function, f64, f64); 3] = [
        (with_judge!(|x| x * x - (x * 3.0).cos() * 10.0), -2e3, -10.0),
        (with_judge!(|x| x.powi(-6) - x.powi(-3)), 0.0, -0.25),
        (with_judge!(|x| x - x.sqrt() * 2.0), -5.0, -1.0),
    ];
    let mut rng = Rng::with_seed(1);
    for (at, ((formula, judge), low, least)) in cases.into_iter().enumerate() {
        let tape = sketch([UNBOUNDED], |[x]| vec![(formula(x), Equal)]);
        let (root, domain) = (tape.conditions[0].0, Interval::new(low, 2e3));
        let table = Table::new(&tape, root, domain, at == 1, &|_| false);
        let [_, range] = table.project(domain, Interval::ENTIRE, &mut 0).unwrap();
        assert!(least - 1e-8 < range.low && range.low <= least, "{range:?}");
        for _ in 0..1_000 {
            let x = number(&mut rng);
            let side = Interval::new(x - number(&mut rng).abs(), x + number(&mut rng).abs());
            if domain.contains(x) && judge(x).is_finite() {
                let value = about(judge(x));
                let [kept, _] = table.project(side, value, &mut 0).unwrap();
                let [_, range] = table.project(side, Interval::ENTIRE, &mut 0).unwrap();
                assert!(
                    kept.contains(x) && !range.intersect(value).is_empty(),
                    "{at} at {x}"
                );
            }
        }
    }
}

#[test]
fn a_minorant_is_nowhere_above_its_polynomial_and_grows_with_it() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..30 {
        let [a, b, c] = [(); 3].map(|()| number(&mut rng));
        let (formula, judge) =
            with_judge!(|x, y| x.powi(4) + y.powi(6) + x * y * a + x * x * y * b + x * c);
        let (problem, instance) = unconstrained(formula);
        let (tape, constant) = (&problem.tape, &problem.layout.constant_nodes);
        let values = &values_on(tape, &instance.domain);
        let (draft, root) = minorant(
            Original {
                tape,
                constant,
                values,
            },
            value_of(tape),
        )
        .unwrap();
        let bound = |x, y| values_on(&draft.tape, &[x, y, 0.0].map(Interval::point))[root as usize];
        assert!(bound(1e12, -1e12).range.low > 0.0);
        for _ in 0..50 {
            let [x, y] = [(); 2].map(|()| number(&mut rng));
            assert!(
                bound(x, y).range.low <= about(judge(x, y)).high,
                "at {x}, {y}"
            );
        }
    }
}

#[test]
fn a_period_repeats_and_other_variables_have_none() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..30 {
        let [a, b, c] = [(); 3].map(|()| f64::from(rng.u8(1..13)) / 4.0);
        let (formula, judge) = with_judge!(|x, y| (x * a + x).cos() * y + (y * c - x * b).cos());
        let (problem, instance) = unconstrained(formula);
        let [Some(period), None] = periods(&problem, &instance)[..] else {
            panic!("only x has a period");
        };
        // Every rate is a multiple of 1/4, so 8 pi would do.
        assert!(1.0 < period.low && period.high < 25.2, "{period:?}");
        let (x, y) = (rng.f64(), 1.0 + rng.f64());
        assert!(
            about(judge(x, y)).contains(judge(x + period.low, y)),
            "{a}, {b}"
        );
    }
    let (problem, instance) = unconstrained(|x, y| x.cos() + (x * y).cos() + (y * y).cos());
    assert_eq!(periods(&problem, &instance), [None, None]);
}

#[test]
fn a_witness_meets_the_constraints_and_comes_near_the_optimum() {
    let target = Target {
        sense: Sense::Minimize,
        gap: 1e-6,
        abs_gap: 1e-7,
        all: false,
    };
    let (exact, pause) = (
        |value| BigRational::from_float(value).unwrap(),
        Cancel::new(),
    );
    // The least of x - y on the unit circle, below a ceiling. The first ceiling just misses it.
    for ceiling in [-1.000_000_1_f64, -0.6, -0.1, 0.3, 0.9] {
        let (problem, instance) = minimising(sketch(
            [(-2.0, 2.0), (-2.0, 2.0), UNBOUNDED],
            |[x, y, level]| {
                let circle = x.powi(2) + y.powi(2) - 1.0;
                vec![
                    (circle, Equal),
                    (y - ceiling, AtMost),
                    (x - y - level, Equal),
                ]
            },
        ));
        let objective = Objective::new(&problem, &instance, target, &pause);
        let mut heuristic = Heuristic::new(&problem, &instance, &objective);
        let seek = |turn| heuristic.seek(&instance.domain, turn, f64::INFINITY, &pause);
        let mut best = f64::INFINITY;
        for witness in (0..9).filter_map(seek) {
            let (x, y, level) = (witness[0], witness[1], witness[2]);
            let square = |size: fn(Interval) -> f64| exact(size(x)).pow(2) + exact(size(y)).pow(2);
            let squares = square(Interval::distance_from_zero)..=square(Interval::magnitude);
            assert!(
                squares.contains(&exact(1.0)) && y.high <= ceiling,
                "{witness:?}"
            );
            assert!(
                exact(level.high) >= exact(x.high) - exact(y.low),
                "{witness:?}"
            );
            best = best.min(level.high);
        }
        if ceiling > -1.0 {
            let y = ceiling.min(0.5f64.sqrt());
            assert!(
                (best + (1.0 - y * y).sqrt() + y).abs() < 1e-6,
                "{best} under {ceiling}"
            );
        } else {
            assert_eq!(best, f64::INFINITY);
        }
    }
}

#[test]
fn one_optimiser_is_isolated_and_two_are_not() {
    let (problem, instance) = unconstrained(|x, y| (x.powi(2) - 1.0).powi(2) + (y - x).powi(2));
    let within = |low, high| isolate(&problem, &instance, &[Interval::new(low, high); 2]);
    let enclosure = within(0.999, 1.002).unwrap().enclosure;
    assert!(
        enclosure
            .iter()
            .all(|side| side.contains(1.0) && side.width() < 1e-9)
    );
    assert!(within(-1.1, 1.1).is_none());
}
