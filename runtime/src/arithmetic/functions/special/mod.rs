//! The special functions, which are plain scalar code and run lane by lane.
//!
//! Each says only what its range and its slopes are on an interval. Its projection and its linear
//! enclosure follow from those, here and in `preimage`.

pub(super) mod bessel;
pub(super) mod erf;
pub(super) mod gamma;
pub(super) mod lambert;
mod preimage;
mod ranges;
pub(super) mod sinc;

use super::{Intervals, Lanes, Line};
use crate::Interval;

/// No method is given an empty `x`.
pub(super) trait Special {
    /// Holds the values on the part of `x` where there are any. Empty if there are none.
    fn range(&self, x: Interval) -> Interval;

    /// Holds the derivative wherever there is one on `x`. `z` is the range, and is not empty.
    fn slopes(&self, x: Interval, z: Interval) -> Interval;

    /// Whether it has a value at every point of `x`. It is then analytic there.
    fn is_defined(&self, _x: Interval) -> bool {
        true
    }

    /// Holds every point that has a value in `z`, if there is a formula for those.
    fn inverse(&self, _z: Interval) -> Option<Interval> {
        None
    }
}

/// The lanes that are not empty, with their positions.
fn sides<L: Lanes>(x: Intervals<L>) -> impl Iterator<Item = (usize, Interval)> {
    (0..x.high.lanes().len())
        .map(move |lane| (lane, x.lane(lane)))
        .filter(|(_, side)| !side.holds_no_real())
}

/// Maps each pair of lanes. If either is empty, so is the result.
fn map<L: Lanes>(
    x: Intervals<L>,
    z: Intervals<L>,
    work: &dyn Fn(Interval, Interval) -> Interval,
) -> Intervals<L> {
    let mut results = Intervals::empty();
    // The lanes of a constant are all the same.
    let mut last = None;
    for (lane, x) in sides(x) {
        let z = z.lane(lane);
        let result = match last {
            _ if z.holds_no_real() => continue,
            Some((operands, result)) if operands == (x, z) => result,
            _ => work(x, z),
        };
        last = Some(((x, z), result));
        if !result.holds_no_real() {
            results.set_lane(lane, result);
        }
    }
    results
}

#[inline(never)]
pub(super) fn range<L: Lanes>(function: &dyn Special, x: Intervals<L>) -> Intervals<L> {
    map(x, x, &|x, _| function.range(x))
}

#[inline(never)]
pub(super) fn preimage<L: Lanes>(
    function: &dyn Special,
    x: Intervals<L>,
    z: Intervals<L>,
) -> Intervals<L> {
    map(x, z, &|x, z| match function.inverse(z) {
        Some(points) => x.intersect(points),
        None => preimage::narrow(function, x, z),
    })
}

#[inline(never)]
pub(super) fn slopes<L: Lanes>(
    function: &dyn Special,
    x: Intervals<L>,
    z: Intervals<L>,
) -> Intervals<L> {
    map(x, z, &|x, z| function.slopes(x, z))
}

#[inline(never)]
pub(super) fn defined<L: Lanes>(function: &dyn Special, x: Intervals<L>) -> L::Mask {
    let lanes = sides(x).filter(|&(_, x)| function.is_defined(x));
    L::mask(lanes.fold(0, |bits, (lane, _)| bits | (1 << lane)))
}

#[inline(never)]
pub(super) fn line<L: Lanes>(function: &dyn Special, x: Intervals<L>, z: Intervals<L>) -> Line<L> {
    let mut line = Line::flat(z);
    for (lane, x) in sides(x) {
        if let Some((slope, offset)) = mean_value_form(function, x, z.lane(lane)) {
            line.slope.lanes_mut()[lane] = slope;
            line.offset.set_lane(lane, offset);
        }
    }
    line
}

/// A slope and an offset, if they give a strip that is thinner than the range `z`.
fn mean_value_form(function: &dyn Special, x: Interval, z: Interval) -> Option<(f64, Interval)> {
    if x.is_point() || z.holds_no_real() || x.upper_width().is_infinite() || !function.is_defined(x)
    {
        return None;
    }
    let slopes = function.slopes(x, z);
    let (slope, centre) = (slopes.midpoint(), x.midpoint());
    let at_centre = function.range(Interval::point(centre)) - Interval::point(slope) * centre;
    let offset = at_centre + (slopes - slope) * (x - centre);
    (offset.upper_width() < z.upper_width()).then_some((slope, offset))
}

/// A function's value and derivative at a point.
#[derive(Clone, Copy)]
struct Tangent {
    value: Interval,
    slope: Interval,
}

/// The range on `x` of a function with `|f| <= size` and `|f''| <= bend` there, where the second
/// is about as large as the first.
///
/// If f' vanished inside, its sizes at the ends would add up to at most `bend * width`. Failing
/// that test, f is within `bend * width^2 / 8` of its chord.
fn oscillating(x: Interval, size: f64, bend: f64, at: impl Fn(f64) -> Tangent) -> Interval {
    /// From here on, that distance is no better a bound than `size`.
    const WIDEST: f64 = 5.0;
    let (width, whole) = (x.upper_width(), Interval::either_way(size));
    if width > WIDEST {
        return whole;
    }
    let [first, last] = x.at_ends(at);
    let ends = first.value.hull(last.value);
    let turn = Interval::point(bend) * width;
    let is_monotone = turn.high
        < (Interval::point(first.slope.distance_from_zero()) + last.slope.distance_from_zero()).low;
    let sag = if is_monotone {
        0.0
    } else {
        (turn * width / 8.0).high
    };
    (ends + Interval::either_way(sag)).intersect(whole)
}

/// The range of an odd or an even function, from its range on parts of `[0, inf]`.
fn by_parity(x: Interval, is_odd: bool, range: impl Fn(Interval) -> Interval) -> Interval {
    let side = |x: Interval| match x.intersect(Interval::POSITIVE) {
        part if part.holds_no_real() => Interval::EMPTY,
        part => range(part),
    };
    side(x).hull(side(-x).negated_if(is_odd))
}
