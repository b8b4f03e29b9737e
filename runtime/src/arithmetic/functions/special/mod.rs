//! The special functions, which are plain scalar code and run lane by lane.
//!
//! Each says only what its range and its slopes are on an interval. Its projection and its linear
//! enclosure follow from those, here and in `preimage`.

pub(super) mod bessel;
pub(super) mod erf;
pub(super) mod gamma;
mod preimage;
pub(super) mod sinc;
mod span;

use super::{Intervals, Lanes, Line};
use crate::Interval;
use span::Span;

/// No method is given an empty `x`.
pub(super) trait Special {
    /// Holds the values on the part of `x` where there are any. Empty if there are none.
    fn range(&self, x: Span) -> Span;

    /// Holds the derivative wherever there is one on `x`. `z` is the range, and is not empty.
    fn slopes(&self, x: Span, z: Span) -> Span;

    /// Whether it has a value at every point of `x`. It is then analytic there.
    fn is_defined(&self, _x: Span) -> bool {
        true
    }
}

/// The lanes that are not empty, with their positions.
fn spans<L: Lanes>(x: Intervals<L>) -> impl Iterator<Item = (usize, Span)> {
    (0..x.high.lanes().len())
        .map(move |lane| (lane, Span::from(x.lane(lane))))
        .filter(|(_, span)| !span.is_empty())
}

/// Maps each pair of lanes. If either is empty, so is the result.
fn map<L: Lanes>(
    x: Intervals<L>,
    z: Intervals<L>,
    work: &dyn Fn(Span, Span) -> Span,
) -> Intervals<L> {
    let mut results = Intervals::empty();
    // The lanes of a constant are all the same.
    let mut last = None;
    for (lane, x) in spans(x) {
        let z = Span::from(z.lane(lane));
        let result = match last {
            _ if z.is_empty() => continue,
            Some((operands, result)) if operands == (x, z) => result,
            _ => work(x, z),
        };
        last = Some(((x, z), result));
        if !result.is_empty() {
            results.set_lane(lane, result.into());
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
    map(x, z, &|x, z| preimage::narrow(function, x, z))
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
    let lanes = spans(x).filter(|&(_, x)| function.is_defined(x));
    L::mask(lanes.fold(0, |bits, (lane, _)| bits | (1 << lane)))
}

#[inline(never)]
pub(super) fn line<L: Lanes>(function: &dyn Special, x: Intervals<L>, z: Intervals<L>) -> Line<L> {
    let mut line = Line::flat(z);
    for (lane, x) in spans(x) {
        if let Some((slope, offset)) = mean_value_form(function, x, z.lane(lane).into()) {
            line.slope.lanes_mut()[lane] = slope;
            line.offset.set_lane(lane, Interval::from(offset));
        }
    }
    line
}

/// A slope and an offset, if they give a strip that is thinner than the range `z`.
fn mean_value_form(function: &dyn Special, x: Span, z: Span) -> Option<(f64, Span)> {
    if x.is_point() || z.is_empty() || x.width().is_infinite() || !function.is_defined(x) {
        return None;
    }
    let slopes = function.slopes(x, z);
    let (slope, centre) = (slopes.midpoint(), x.midpoint());
    let at_centre = function.range(centre.into()) - Span::point(slope) * centre;
    let offset = at_centre + (slopes - slope) * (x - centre);
    (offset.width() < z.width()).then_some((slope, offset))
}

/// A function's value and derivative at a point.
#[derive(Clone, Copy)]
struct Tangent {
    value: Span,
    slope: Span,
}

/// The range on `x` of a function with `|f| <= size` and `|f''| <= bend` there, where the second
/// is about as large as the first.
///
/// If f' vanished inside, its sizes at the ends would add up to at most `bend * width`. Failing
/// that test, f is within `bend * width^2 / 8` of its chord.
fn oscillating(x: Span, size: f64, bend: f64, at: impl Fn(f64) -> Tangent) -> Span {
    /// From here on, that distance is no better a bound than `size`.
    const WIDEST: f64 = 5.0;
    let (width, whole) = (x.width(), Span::either_way(size));
    if width > WIDEST {
        return whole;
    }
    let [first, last] = x.at_ends(at);
    let ends = first.value.hull(last.value);
    let turn = Span::point(bend) * width;
    let is_monotone =
        turn.high < (Span::point(first.slope.mignitude()) + last.slope.mignitude()).low;
    let sag = if is_monotone {
        0.0
    } else {
        (turn * width / 8.0).high
    };
    (ends + Span::either_way(sag)).intersect(whole)
}

/// The range of an odd or an even function, from its range on parts of `[0, inf]`.
fn by_parity(x: Span, is_odd: bool, range: impl Fn(Span) -> Span) -> Span {
    let side = |x: Span| match x.intersect(Span::POSITIVE) {
        part if part.is_empty() => Span::EMPTY,
        part => range(part),
    };
    side(x).hull(side(-x).negated_if(is_odd))
}
