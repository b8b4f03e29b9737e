//! The angle of the point (run, rise), in (-pi, pi].

use super::line::change_from;
use super::monotone::{ABOVE_PI, above_pxfm};
use super::{Binary, Intervals, Lanes, Plane, Unary};
use crate::Interval;

/// Off the cut, the angle is extreme at corners of the box. Zeros must be positive.
fn angles(rise: Interval, run: Interval) -> Interval {
    let whole = Interval::new(-ABOVE_PI, ABOVE_PI);
    if run.low < 0.0 && rise.low < 0.0 && 0.0 <= rise.high {
        return whole;
    }
    let mut range = Interval::new(f64::INFINITY, f64::NEG_INFINITY);
    for y in [rise.low, rise.high] {
        for x in [run.low, run.high] {
            if y == 0.0 && x > 0.0 {
                range = range.hull(Interval::point(0.0));
            } else if y != 0.0 || x != 0.0 {
                let angle = pxfm::f_atan2(y, x);
                range = range.hull(Interval::new(-above_pxfm(-angle), above_pxfm(angle)));
            }
        }
    }
    range.intersect(whole)
}

#[inline(always)]
pub(super) fn forward<L: Lanes>(rise: Intervals<L>, run: Intervals<L>) -> Intervals<L> {
    let mut result = rise;
    for lane in 0..rise.high.lanes().len() {
        result.set_lane(lane, angles(rise.lane(lane), run.lane(lane)));
    }
    result
}

/// The point is its distance times (cos z, sin z), and so `rise cos z = run sin z`.
#[inline(always)]
pub(super) fn backward<L: Lanes>(
    rise: Intervals<L>,
    run: Intervals<L>,
    z: Intervals<L>,
) -> [Intervals<L>; 2] {
    let z = z.intersect(Binary::Atan2.forward(rise, run));
    let (sin, cos) = (Unary::Sin.forward(z), Unary::Cos.forward(z));
    let distance = Unary::Sqrt.forward(rise.square() + run.square());
    let (rise, run) = (
        rise.intersect(distance * sin),
        run.intersect(distance * cos),
    );
    let rise = rise.as_factor(cos, run * sin);
    let run = run.as_factor(sin, rise * cos);
    let nowhere = z.is_empty() | (rise.is_only_zero() & run.is_only_zero());
    Intervals::pair(rise, run, nowhere)
}

#[inline(always)]
pub(super) fn derivative<L: Lanes>(rise: Intervals<L>, run: Intervals<L>) -> [Intervals<L>; 2] {
    let square = rise.square() + run.square();
    [
        Binary::Div.forward(run, square),
        Binary::Div.forward(-rise, square),
    ]
}

#[inline(always)]
pub(super) fn relax<L: Lanes>(rise: Intervals<L>, run: Intervals<L>, z: Intervals<L>) -> Plane<L> {
    let y = rise.nearest_to(rise.centre_and_radius().0);
    let x = run.nearest_to(run.centre_and_radius().0);
    let [along_rise, along_run] = Binary::Atan2.derivative(rise, run, z);
    let (up, across) = (
        change_from(y, rise, along_rise),
        change_from(x, run, along_run),
    );
    let middle = Binary::Atan2.forward(Intervals::point(y), Intervals::point(x));
    let plane = Plane {
        slopes: [up.slope, across.slope],
        offset: middle + up.offset + across.offset,
    };
    plane.or_flat(Binary::Atan2.smooth(rise, run), z)
}
