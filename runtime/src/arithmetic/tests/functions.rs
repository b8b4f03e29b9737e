//! No function loses a point: each result is held against big floats at points of the box.

use fastrand::Rng;

use super::Unary::{Abs, Ceil, Floor, Sign};
use super::exact::{self, Big, Value, contains, exact};
use super::{Function, INF, Outcome, everywhere, is_proper, random};
use crate::Interval;

const BOXES: u64 = 200;
const POINTS: usize = 4;

struct Sample {
    at: [f64; 2],
    value: Option<Value>,
}

/// A box, with a z that holds the value at its first sample.
fn random_case(function: Function, rng: &mut Rng) -> ([Interval; 3], Vec<Sample>) {
    let (x, y) = (random::interval(rng), random::interval(rng));
    let samples: Vec<_> = (0..POINTS)
        .map(|_| {
            let at = [random::point_in(rng, x), random::point_in(rng, y)];
            let value = exact::value(function, at);
            Sample { at, value }
        })
        .collect();
    let mut z = random::interval(rng);
    if let Some(value) = &samples[0].value {
        // One more double each way, as a value rounded to a double may not be exactly that.
        let tight = exact::enclosure(&value.number);
        let tight = match function {
            Function::Unary(Abs | Sign | Floor | Ceil) => tight,
            _ if tight.width() > 0.0 => tight,
            _ => Interval::new(tight.low.next_down(), tight.high.next_up()),
        };
        z = if rng.bool() { tight } else { tight.hull(z) };
    }
    ([x, y, z], samples)
}

/// Whether the change from `from` to `to` is one that `slopes` allow, give or take the judge's
/// own rounding.
fn change_is_allowed(slopes: [Interval; 2], from: (&Big, [f64; 2]), to: (&Big, [f64; 2])) -> bool {
    let size = |value: &Big| value.clone().max(-value.clone());
    let slack = (size(from.0) + size(to.0)) * exact(1e-55);
    [1.0, -1.0].into_iter().all(|sign| {
        let mut most = slack.clone();
        for (axis, slope) in slopes.into_iter().enumerate() {
            if from.1[axis] != to.1[axis] {
                let rising = (from.1[axis] < to.1[axis]) == (sign > 0.0);
                let steepest = if rising { slope.high } else { slope.low };
                if steepest.is_infinite() {
                    return true;
                }
                most += exact(sign * steepest) * (exact(to.1[axis]) - exact(from.1[axis]));
            }
        }
        exact(sign) * (to.0 - from.0) <= most
    })
}

fn fault(case: [Interval; 3], samples: &[Sample], outcome: &Outcome) -> Option<String> {
    let sets = outcome
        .backward
        .into_iter()
        .flatten()
        .chain(outcome.forward);
    let slopes = outcome.derivative.into_iter().filter(|_| outcome.smooth);
    if !sets.chain(slopes).all(is_proper) || !outcome.slopes.iter().all(|s| s.is_finite()) {
        return Some("a malformed result".into());
    }
    if (outcome.backward).is_some_and(|[x, y]| !(case[0].encloses(x) && case[1].encloses(y))) {
        return Some("backward grew".into());
    }
    for (index, Sample { at, value }) in samples.iter().enumerate() {
        let Some(Value { number, saturated }) = value else {
            if outcome.defined || outcome.smooth {
                return Some(format!("undefined at {at:?}"));
            }
            continue;
        };
        let kept = |[x, y]: [Interval; 2]| x.contains(at[0]) && y.contains(at[1]);
        let linear = |axis: usize| exact(outcome.slopes[axis]) * exact(at[axis]);
        let first = samples[0].value.as_ref().filter(|first| !first.saturated);
        let broken = if !outcome.forward.is_some_and(|z| contains(z, number)) {
            "forward"
        } else if index == 0 && !outcome.backward.is_some_and(kept) {
            "backward"
        } else if !contains(outcome.offset, &(number - linear(0) - linear(1))) {
            "relax"
        } else if let Some(first) = first.filter(|_| outcome.smooth && !saturated)
            && !change_is_allowed(
                outcome.derivative,
                (&first.number, samples[0].at),
                (number, *at),
            )
        {
            "derivative"
        } else {
            continue;
        };
        return Some(format!("{broken} loses {at:?}"));
    }
    None
}

#[test]
fn every_function_keeps_every_point() {
    for function in Function::all() {
        let mut rng = Rng::with_seed(1);
        let (cases, samples): (Vec<_>, Vec<_>) = (0..super::soak(function.share_of(BOXES)))
            .map(|_| random_case(function, &mut rng))
            .unzip();
        for (name, outcomes) in everywhere(function, &cases) {
            for ((case, samples), outcome) in cases.iter().zip(&samples).zip(&outcomes) {
                if let Some(fault) = fault(*case, samples, outcome) {
                    panic!("{function:?} on {name}: {fault}\n{case:?}\n{outcome:?}");
                }
            }
        }
    }
}

#[test]
fn garbage_in_one_lane_leaves_the_others_alone() {
    let mut rng = Rng::with_seed(2);
    for function in Function::all() {
        let clean: Vec<_> = (0..function.share_of(200))
            .map(|_| [(); 3].map(|()| random::interval(&mut rng)))
            .collect();
        let mut dirty = clean.clone();
        for case in dirty.iter_mut().step_by(3) {
            *case = [(); 3].map(|()| random::garbage(&mut rng));
        }
        let (expected, found) = (everywhere(function, &clean), everywhere(function, &dirty));
        for ((name, expected), (_, found)) in expected.iter().zip(&found) {
            for index in (0..clean.len()).filter(|index| index % 3 != 0) {
                // As text, NaN equals itself.
                let [expected, found] = [expected, found].map(|all| format!("{:?}", all[index]));
                assert_eq!(expected, found, "{function:?} on {name}");
            }
        }
    }
}

#[test]
fn extreme_integer_powers_stay_sound() {
    let near_one = Interval::new(1.0, 1.0 + 1e-9);
    for n in [i32::MAX, i32::MAX - 1, i32::MIN, i32::MIN + 1] {
        let function = Function::Unary(super::Unary::Power(n));
        let samples = [1.0 + 4e-10, near_one.low, near_one.high].map(|x| Sample {
            at: [x, 0.0],
            value: exact::value(function, [x, 0.0]),
        });
        let z = exact::enclosure(&samples[0].value.as_ref().unwrap().number);
        let cases = [near_one, Interval::new(-2.0, INF)].map(|x| [x, Interval::point(0.0), z]);
        for (name, outcomes) in everywhere(function, &cases) {
            for (case, outcome) in cases.iter().zip(&outcomes) {
                assert_eq!(fault(*case, &samples, outcome), None, "{n} on {name}");
            }
        }
    }
}

#[test]
fn lambertw_keeps_every_point_at_its_edge_and_its_extremes() {
    let function = Function::Unary(super::Unary::LambertW);
    let outside = -0.367_879_441_171_442_33_f64;
    let sample = |x: f64| Sample {
        at: [x, 0.0],
        value: exact::value(function, [x, 0.0]),
    };
    assert!(sample(outside).value.is_none());
    let near_edge = (1..=54).map(|k| outside + 0.5_f64.powi(k));
    for t in near_edge.chain([-5e-324, 5e-324, 1e-300, f64::MAX]) {
        let first = sample(t);
        let z = exact::enclosure(&first.value.as_ref().unwrap().number);
        for low in [-1.0, outside, outside.next_up(), t] {
            let case = [Interval::new(low, t), Interval::point(0.0), z];
            let samples = [sample(t), sample(low)];
            for (name, outcomes) in everywhere(function, &[case]) {
                assert_eq!(fault(case, &samples, &outcomes[0]), None, "{t} on {name}");
                // As sharp as a few roundings of the argument allow.
                let most = 64.0 * f64::EPSILON * z.magnitude() * (1.0 + 1.0 / (1.0 + z.low));
                let width = outcomes[0].forward.unwrap().width();
                assert!(low < t || width <= most + 1e-305, "{t} on {name}: {width}");
            }
        }
    }
}
