//! The sine, cosine and tangent.

use std::f64::consts::{PI, TAU};

use super::angle::{Angle, modulo};
use super::{Intervals, Lanes, Line, Unary, monotone, series};

/// A width that surely holds a whole turn.
const OVER_A_TURN: f64 = 6.3;

/// The function `sin(t + shift * pi / 2)`.
#[derive(Clone, Copy)]
pub(super) struct Wave {
    shift: f64,
}

/// Whether an integer from `first` to `last` leaves `remainder` on division by `period`.
#[inline(always)]
fn passes<L: Lanes>((first, last): (L, L), remainder: f64, period: f64) -> L::Mask {
    (first + modulo(L::splat(remainder) - first, period)).le(last)
}

/// The angles at the ends of `x`, and whether it is short enough for them to have been found.
#[inline(always)]
fn ends<L: Lanes>(x: Intervals<L>, shift: f64) -> (Angle<L>, Angle<L>, L::Mask) {
    let short = x.width().lt(L::splat(OVER_A_TURN));
    (
        Angle::new(x.low(), shift, short),
        Angle::new(x.high, shift, short),
        short,
    )
}

/// Minus a lower bound for the first point from `start` on whose angle lies in `arc` beyond a
/// multiple of pi. If `mirrored`, the arc is negated at the odd multiples.
#[inline(always)]
fn first_in_arc<L: Lanes>(start: L, shift: f64, arc: Intervals<L>, mirrored: L::Mask) -> L {
    let finite = start.is_finite();
    let (odd, beyond) = Angle::new(start, shift, finite).beyond_half_turns();
    let here = arc.negated_if(odd & mirrored);
    let next = here.negated_if(mirrored) + Intervals::rounding_to(PI);
    let target = Intervals::select(here.high.lt(beyond.low()), next, here);
    let found = Intervals::point(start) - beyond + target;
    L::select(finite, found.neg_low, -start)
}

/// Moves each end of `x` to the nearest such point. The upper end is the lower end of `-x`.
#[inline(always)]
fn between_arcs<L: Lanes>(
    x: Intervals<L>,
    shift: f64,
    arc: Intervals<L>,
    mirrored: L::Mask,
) -> Intervals<L> {
    x.intersect(Intervals {
        neg_low: first_in_arc(x.low(), shift, arc, mirrored),
        high: first_in_arc(-x.high, -shift, -arc, mirrored),
    })
}

impl Wave {
    #[inline(always)]
    pub(super) fn of(function: Unary) -> Self {
        Self {
            shift: if function == Unary::Cos { 1.0 } else { 0.0 },
        }
    }

    #[inline(always)]
    pub(super) fn forward<L: Lanes>(self, x: Intervals<L>) -> Intervals<L> {
        let (start, end, short) = ends(x, self.shift);
        let quarters = start.quarters_until(end, x.width());
        let (at_ends, one) = (start.sin().hull(end.sin()), L::splat(1.0));
        let (peak, trough) = (passes(quarters, 1.0, 4.0), passes(quarters, 3.0, 4.0));
        Intervals {
            neg_low: L::select(trough | !short, one, at_ends.neg_low.min(one)),
            high: L::select(peak | !short, one, at_ends.high.min(one)),
        }
    }

    #[inline(always)]
    pub(super) fn backward<L: Lanes>(self, x: Intervals<L>, z: Intervals<L>) -> Intervals<L> {
        let arc = Unary::Asin.forward(z);
        between_arcs(x, self.shift, arc, L::mask(u8::MAX)).emptied_if(arc.is_empty())
    }

    /// About the multiple of pi nearest to the centre, the function is sin u or its negative.
    /// The offset is extreme at an end, or where cos u is the slope.
    #[inline(always)]
    pub(super) fn relax<L: Lanes>(self, x: Intervals<L>, z: Intervals<L>) -> Line<L> {
        let (start, end, _) = ends(x, self.shift);
        let (centre, radius) = x.centre_and_radius();
        let short = radius.lt(L::splat(PI));
        let (odd, beyond) = Angle::new(centre, self.shift, short).beyond_half_turns();
        let origin = Intervals::point(centre) - beyond;
        let u = beyond + Intervals::around(L::zero(), radius);

        let rising = best_slope(beyond.high.abs(), radius);
        let slope = L::select(odd, -rising, rising);
        let turning = turning_values(u, rising).negated_if(odd);
        // Each bound moves by itself, as either may be minus infinity, for no turning point.
        let lift = origin.times(-slope);
        let turning = Intervals {
            neg_low: turning.neg_low.add_up(lift.neg_low),
            high: turning.high.add_up(lift.high),
        };
        Line::through(x, [start.sin(), end.sin()], slope)
            .holding(turning)
            .or_flat(short, z)
    }
}

/// The slope of the sine's chord within `radius` of `centre`, from 0 to pi / 2. Across the
/// inflection, the thinnest strip follows a chord that ends about half as far beyond it.
#[inline(always)]
fn best_slope<L: Lanes>(centre: L, radius: L) -> L {
    let (far, half) = (centre + radius, L::splat(0.5));
    let near = (centre - radius).max(far * L::splat(-0.48));
    let slope = series::cos((far + near) * half) * series::sinc((far - near) * half);
    slope.max(L::splat(-1.0)).min(L::splat(1.0))
}

/// Bounds the local minima and maxima of `sin u - slope * u` on `u`, which lies within a turn of
/// zero. The maxima are at acos(slope) and a turn below it, and the minima mirror them.
#[inline(always)]
fn turning_values<L: Lanes>(u: Intervals<L>, slope: L) -> Intervals<L> {
    let (one, none) = (L::splat(1.0), L::splat(f64::NEG_INFINITY));
    let (place, turn) = (series::acos(slope), Intervals::rounding_to(TAU));
    let sine = one.add_up(-slope).mul_up(one.add_up(slope)).sqrt_up();
    let peak = sine.add_up(place.times(-slope).high);
    let (earlier_place, earlier_peak) = (place - turn, peak.add_up(turn.times(slope).high));
    Intervals {
        neg_low: L::select(place.meets(-u), peak, none).max(L::select(
            earlier_place.meets(-u),
            earlier_peak,
            none,
        )),
        high: L::select(place.meets(u), peak, none).max(L::select(
            earlier_place.meets(u),
            earlier_peak,
            none,
        )),
    }
}

#[inline(always)]
pub(super) fn has_no_pole<L: Lanes>(x: Intervals<L>) -> L::Mask {
    let (start, end, short) = ends(x, 0.0);
    short & !passes(start.quarters_until(end, x.width()), 1.0, 2.0)
}

#[inline(always)]
pub(super) fn tan<L: Lanes>(x: Intervals<L>) -> Intervals<L> {
    let values = monotone::increasing(pxfm::f_tan, x);
    Intervals::select(Unary::Tan.smooth(x), values, Intervals::entire())
}

#[inline(always)]
pub(super) fn tan_backward<L: Lanes>(x: Intervals<L>, z: Intervals<L>) -> Intervals<L> {
    between_arcs(x, 0.0, Unary::Atan.forward(z), L::mask(0))
}
