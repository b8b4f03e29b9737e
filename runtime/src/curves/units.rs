//! The sizes by which the sides of a box are compared with each other. They prove nothing.
//!
//! A variable far from zero is mostly of that size: `log(x)` bends at 1000 a thousand times more
//! gently than at 1. But `sin(x)` bends alike everywhere, and its charts must not shrink as x grows.

use super::Sample;
use crate::Interval;
use crate::problem::Instance;

/// A *wave* is a variable in which the model bends alike everywhere. Once its unit would pass this
/// many scales, it is one scale again. Tuned.
const MOST_SCALES: f64 = 8.0;
/// But it stays at least this share of the distance from zero, far above rounding. Tuned.
const LEAST_SHARE: f64 = 1e-8;

/// A variable's natural size near one side.
pub(crate) fn unit(instance: &Instance, variable: usize, side: Interval) -> f64 {
    let scale = instance.scales[variable];
    match instance.domain[variable].width() {
        width if width == 0.0 || instance.is_fixed[variable] => scale,
        width => width.min(scale.max(side.magnitude())),
    }
}

/// The natural size of a variable in which the model bends no more gently there than near zero.
pub(crate) fn unit_of_a_wave(instance: &Instance, variable: usize, side: Interval) -> f64 {
    let (unit, scale) = (unit(instance, variable, side), instance.scales[variable]);
    match unit > MOST_SCALES * scale {
        true => unit.min(scale.max(LEAST_SHARE * side.magnitude())),
        false => unit,
    }
}

/// Each variable's unit on a box: a few times the length over which its slopes change by their own
/// size, but kept between [`unit_of_a_wave`] and [`unit()`].
pub(super) fn units_on(instance: &Instance, sides: &[Interval], sample: &Sample) -> Vec<f64> {
    let mut units = Vec::from_iter((0..sides.len()).map(|at| unit(instance, at, sides[at])));
    for &(_, at, slope) in &sample.slopes {
        if slope.width() > LEAST_SHARE * slope.magnitude() {
            let length = MOST_SCALES * sides[at].width() * (slope.magnitude() / slope.width());
            units[at] = units[at].min(length.max(unit_of_a_wave(instance, at, sides[at])));
        }
    }
    units
}
