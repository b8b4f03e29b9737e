//! The functions are not only sound but sharp.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use fastrand::Rng;

use super::Binary::*;
use super::Unary::*;
use super::{Function, INF, Outcome, Unary, everywhere, exact, random};
use crate::Interval;

type Bounds = (f64, f64);
const ALL: Bounds = (-INF, INF);

fn outcomes(function: Function, case: [Bounds; 3]) -> impl Iterator<Item = (String, Outcome)> {
    let all = everywhere(
        function,
        &[case.map(|(low, high)| Interval::new(low, high))],
    );
    all.into_iter().map(|(name, found)| (name, found[0]))
}

fn is_close(found: Option<Interval>, expected: Option<Bounds>) -> bool {
    let close = |a: f64, b: f64| a == b || (a - b).abs() < 1e-13;
    match (found, expected) {
        (Some(found), Some((low, high))) => close(found.low, low) && close(found.high, high),
        _ => found.is_none() && expected.is_none(),
    }
}

#[test]
fn exact_values_stay_exact_in_a_single_lane() {
    let unary = [
        (Sin, 0.0, 0.0),
        (Cos, 0.0, 1.0),
        (Tan, 0.0, 0.0),
        (Exp, 0.0, 1.0),
        (Log, 1.0, 0.0),
        (Sqrt, 4.0, 2.0),
        (Asin, 0.0, 0.0),
        (Acos, 1.0, 0.0),
        (Cosh, 0.0, 1.0),
        (Acosh, 1.0, 0.0),
        (Gamma, 1.0, 1.0),
        (Gamma, 23.0, 1_124_000_727_777_607_680_000.0),
        (Power(3), -2.0, -8.0),
        (Power(-2), 4.0, 0.0625),
    ];
    let binary = [
        (Div, 6.0, 2.0, 3.0),
        (Pow, 2.0, 3.0, 8.0),
        (Pow, 0.0, 0.5, 0.0),
        (Pow, 1.0, 0.3, 1.0),
        (Atan2, 0.0, 2.0, 0.0),
    ];
    let unary = unary.map(|(f, x, z)| (Function::Unary(f), x, 0.0, z));
    let binary = binary.map(|(f, x, y, z)| (Function::Binary(f), x, y, z));
    for (function, x, y, z) in unary.into_iter().chain(binary) {
        let (_, single) = outcomes(function, [(x, x), (y, y), ALL]).next().unwrap();
        assert_eq!(single.forward, Some(Interval::point(z)), "{function:?}");
    }
}

#[test]
fn values_at_points_are_within_a_few_doubles() {
    let mut rng = Rng::with_seed(3);
    for function in Function::all().filter(|f| *f != Function::Binary(Pow)) {
        let cases: Vec<_> = (0..function.share_of(300))
            .map(|_| [(); 3].map(|()| Interval::point(random::number(&mut rng))))
            .collect();
        let epsilons = match function {
            _ if function.is_special() => 2000.0,
            Function::Unary(Power(n)) => 12.0 * f64::from(n.abs()),
            _ => 24.0,
        };
        // Next to the zeros of these, terms of about 1 cancel.
        let least = match function {
            Function::Unary(Lgamma) => 4.0 * f64::EPSILON,
            Function::Unary(Polygamma(0)) => 1e-13,
            _ => 1e-280,
        };
        let all = everywhere(function, &cases);
        for (index, [x, y, _]) in cases.iter().enumerate() {
            let value = exact::value(function, [x.low, y.low]);
            for (name, outcomes) in &all {
                let Outcome {
                    forward, defined, ..
                } = outcomes[index];
                let sharp = match (&value, forward) {
                    (Some(value), Some(z)) => {
                        let size = exact::enclosure(&value.number).magnitude();
                        exact::contains(z, &value.number)
                            && (size > 1e308 || z.width() <= epsilons * f64::EPSILON * size + least)
                    }
                    (value, z) => value.is_none() && z.is_none(),
                };
                let right = sharp && defined == value.is_some();
                assert!(right, "{function:?} on {name} at {x:?}, {y:?}: {forward:?}");
            }
        }
    }
}

#[test]
fn lgamma_is_huge_on_the_brink_of_overflow() {
    let t = 2.559983327851634e305;
    for (name, outcome) in outcomes(Function::Unary(Lgamma), [(t, t), ALL, ALL]) {
        let holds_value = |z: Interval| z.low > 1e308 && z.contains(1.797693134862312e308);
        assert!(outcome.forward.is_some_and(holds_value), "{name}");
    }
}

#[test]
fn ranges_keep_their_limits() {
    let cases = [
        (Exp, (-INF, 0.0), (0.0, 1.0)),
        (Sin, (1.0, 5.0), (-1.0, 1.0)),
        (Cos, (1e22, 1e23), (-1.0, 1.0)),
        (Tanh, ALL, (-1.0, 1.0)),
        (Power(4), (-1e-200, INF), (0.0, INF)),
        (Power(3), (0.0, INF), (0.0, INF)),
        (Power(-2), ALL, (0.0, INF)),
        (Power(-1), (0.0, INF), (0.0, INF)),
        (Sqrt, ALL, (0.0, INF)),
    ];
    for (f, x, (low, high)) in cases {
        for (name, outcome) in outcomes(Function::Unary(f), [x, ALL, ALL]) {
            assert_eq!(
                outcome.forward,
                Some(Interval::new(low, high)),
                "{f:?} on {name}"
            );
        }
    }
}

#[test]
fn backward_finds_the_outermost_preimages() {
    let point = |value| (value, value);
    let unary: &[(Unary, Bounds, Bounds, Option<Bounds>)] = &[
        (
            Sin,
            (1.0, 9.0),
            point(0.5),
            Some((5.0 * PI / 6.0, 17.0 * PI / 6.0)),
        ),
        (Sin, (1.0, 2.0), (-1.0, 0.5), None),
        (Sin, ALL, (1.5, 2.0), None),
        (Cos, (-5.0, INF), point(0.0), Some((-3.0 * FRAC_PI_2, INF))),
        (
            Cos,
            (0.1, 7.0),
            (-1.0, -0.5),
            Some((2.0 * PI / 3.0, 4.0 * PI / 3.0)),
        ),
        (
            Tan,
            (-4.0, 6.0),
            point(1.0),
            Some((-3.0 * FRAC_PI_4, 5.0 * FRAC_PI_4)),
        ),
        (Tan, (1.5, 1.6), point(1.0), None),
        (Exp, ALL, (-1.0, 0.0), None),
        (Exp, ALL, (-1.0, 1.0), Some((-INF, 0.0))),
        (Log, ALL, (-INF, 0.0), Some((0.0, 1.0))),
        (Sqrt, ALL, (-5.0, 2.0), Some((0.0, 4.0))),
        (Power(3), ALL, (-8.0, 27.0), Some((-2.0, 3.0))),
        (Power(6), (-0.5, 9.0), (1.0, 64.0), Some((1.0, 2.0))),
        (Power(4), ALL, (-2.0, -1.0), None),
        (Power(-1), ALL, point(0.0), None),
        (Power(-2), (-9.0, 0.1), (0.25, 4.0), Some((-2.0, -0.5))),
        (Power(-3), ALL, (0.125, 1.0), Some((1.0, 2.0))),
        (Asin, ALL, (0.0, 9.0), Some((0.0, 1.0))),
        (Acos, ALL, (FRAC_PI_2, 9.0), Some((-1.0, 0.0))),
        (Atan, ALL, (FRAC_PI_4, 9.0), Some((1.0, INF))),
        (Atan, ALL, (1.6, 9.0), None),
        (Cosh, (-INF, 0.0), (0.0, 1.25), Some((-2f64.ln(), 0.0))),
        (Tanh, ALL, (1.0, 2.0), None),
        (Acosh, ALL, (-1.0, 0.0), Some(point(1.0))),
        (Abs, (-0.5, 9.0), (1.0, 2.0), Some((1.0, 2.0))),
        (Sign, ALL, (-0.5, 0.5), Some(point(0.0))),
        (Sign, ALL, (0.2, 0.5), None),
        (Sign, (-1.0, 0.0), point(1.0), None),
    ];
    for &(f, x, z, expected) in unary {
        for (name, outcome) in outcomes(Function::Unary(f), [x, ALL, z]) {
            let found = outcome.backward.map(|[x, _]| x);
            assert!(is_close(found, expected), "{f:?} on {name}: {found:?}");
        }
    }
    let binary = [
        (
            Div,
            [point(6.0), ALL, (2.0, 3.0)],
            Some([point(6.0), (2.0, 3.0)]),
        ),
        (Div, [point(1.0), ALL, point(0.0)], None),
        (
            Pow,
            [ALL, point(0.5), (2.0, 3.0)],
            Some([(4.0, 9.0), point(0.5)]),
        ),
        (
            Pow,
            [point(2.0), ALL, point(8.0)],
            Some([point(2.0), point(3.0)]),
        ),
        (Pow, [ALL, ALL, (-1.0, 0.0)], Some([point(0.0), (0.0, INF)])),
        (
            Atan2,
            [ALL, point(2.0), point(FRAC_PI_4)],
            Some([point(2.0); 2]),
        ),
        (
            Max,
            [ALL, (0.0, 1.0), (2.0, 3.0)],
            Some([(2.0, 3.0), (0.0, 1.0)]),
        ),
        (Min, [(4.0, 5.0), (4.0, 5.0), (2.0, 3.0)], None),
    ];
    for (f, case, expected) in binary {
        for (name, Outcome { backward, .. }) in outcomes(Function::Binary(f), case) {
            let close = |i: usize| is_close(backward.map(|b| b[i]), expected.map(|b| b[i]));
            assert!(close(0) && close(1), "{f:?} on {name}: {backward:?}");
        }
    }
}

#[test]
fn jumps_poles_and_cusps_are_not_smooth() {
    let cases = [
        (Function::Unary(Sign), (0.0, 1.0), ALL, true),
        (Function::Unary(Sqrt), (0.0, 1.0), ALL, true),
        (Function::Unary(Asin), (0.0, 1.0), ALL, true),
        (Function::Unary(Acosh), (1.0, 2.0), ALL, true),
        (
            Function::Unary(Tan),
            (FRAC_PI_2, FRAC_PI_2.next_up()),
            ALL,
            false,
        ),
        (Function::Unary(Tan), (1e15, 1e15 + 3.25), ALL, false),
        (Function::Binary(Atan2), (-1.0, 0.0), (-2.0, -1.0), true),
        (Function::Binary(Pow), (0.0, 1.0), (0.5, 0.5), true),
    ];
    for (function, x, y, defined) in cases {
        for (name, outcome) in outcomes(function, [x, y, ALL]) {
            let found = (outcome.defined, outcome.smooth);
            assert_eq!(found, (defined, false), "{function:?} on {name}");
        }
    }
}

/// The width of the thinnest strip that holds samples of the graph, by ternary search.
fn thinnest_strip(function: fn(f64) -> f64, x: Interval) -> f64 {
    let places = (0..=200).map(|step| x.low + x.width() * f64::from(step) / 200.0);
    let graph: Vec<_> = places.map(|t| (t, function(t))).collect();
    let width = |slope: f64| {
        let offsets = graph.iter().map(|(t, z)| Interval::point(z - slope * t));
        offsets.reduce(Interval::hull).unwrap().width()
    };
    let (mut low, mut high) = (-1e6, 1e6);
    for _ in 0..100 {
        let third = (high - low) / 3.0;
        if width(low + third) < width(high - third) {
            high -= third;
        } else {
            low += third;
        }
    }
    width(low)
}

#[test]
fn the_common_lines_are_nearly_the_thinnest() {
    type Plain = fn(f64) -> f64;
    let cases: [(Function, Plain, f64); 13] = [
        (Function::Unary(Power(3)), |t| t.powi(3), -3.0),
        (Function::Unary(Power(4)), |t| t.powi(4), -3.0),
        (Function::Unary(Power(5)), |t| t.powi(5), -3.0),
        (Function::Unary(Power(-1)), |t| 1.0 / t, 0.1),
        (Function::Unary(Power(-2)), |t| t.powi(-2), -9.0),
        (Function::Unary(Sqrt), f64::sqrt, 0.0),
        (Function::Unary(Exp), f64::exp, -3.0),
        (Function::Unary(Log), f64::ln, 0.1),
        (Function::Unary(Sin), f64::sin, -3.0),
        (Function::Unary(Cos), f64::cos, 1.0),
        (Function::Unary(Abs), f64::abs, -3.0),
        (Function::Binary(Pow), |t| t.powf(1.5), 0.0),
        (Function::Binary(Max), |t| t.max(1.5), -1.0),
    ];
    let mut rng = Rng::with_seed(4);
    for (function, plain, start) in cases {
        for _ in 0..40 {
            let low = start + 4.0 * rng.f64();
            let x = (low, low + 0.01 + 4.0 * rng.f64());
            let best = thinnest_strip(plain, Interval::new(x.0, x.1));
            for (name, Outcome { offset, .. }) in outcomes(function, [x, (1.5, 1.5), ALL]) {
                let thin = offset.width() <= 1.1 * best + 1e-9;
                assert!(
                    thin,
                    "{function:?} on {name} over {x:?}: {offset:?}, not {best}"
                );
            }
        }
    }
}

#[test]
fn lines_close_in_quadratically_with_a_steady_slope() {
    for function in Function::all() {
        let centre = if function == Function::Unary(Acosh) {
            1.7
        } else {
            0.7
        };
        for width in [1e-2, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12] {
            let case = [(centre, centre + width), (1.3, 1.3 + width), ALL];
            for (name, outcome) in outcomes(function, case) {
                let (slopes, slope) = (outcome.derivative[0], outcome.slopes[0]);
                let scale = slopes.magnitude() + outcome.forward.unwrap().magnitude();
                let thin = outcome.offset.width() <= scale * (20.0 * width * width + 3e-14);
                let steady = (slope - slopes.midpoint()).abs() <= slopes.width() + 1e-11 * scale;
                assert!(
                    thin && steady,
                    "{function:?} on {name}, {width}: {outcome:?}"
                );
            }
        }
    }
}
