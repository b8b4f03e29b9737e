//! The absolute value, the sign, the floor, the minimum and the maximum.

use super::{Binary, Intervals, Lanes, Line, Plane};
use crate::Interval;

#[inline(always)]
fn sign_of<L: Lanes>(t: L) -> L {
    let (zero, one) = (L::zero(), L::splat(1.0));
    L::select(zero.lt(t), one, L::select(t.lt(zero), -one, zero))
}

#[inline(always)]
pub(super) fn sign<L: Lanes>(x: Intervals<L>) -> Intervals<L> {
    Intervals {
        neg_low: sign_of(x.neg_low),
        high: sign_of(x.high),
    }
}

#[inline(always)]
pub(super) fn sign_backward<L: Lanes>(x: Intervals<L>, z: Intervals<L>) -> Intervals<L> {
    let (zero, one) = (L::zero(), L::splat(1.0));
    let signs = z.intersect(sign(x));
    let signs = Intervals {
        neg_low: signs.neg_low.floor(),
        high: signs.high.floor(),
    };
    x.intersect(Intervals {
        neg_low: L::select(signs.neg_low.lt(one), zero, x.neg_low),
        high: L::select(signs.high.lt(one), zero, x.high),
    })
    .emptied_if(signs.is_empty())
}

/// A jump has no slope. Its height over the width stands there, which draws splits toward it.
#[inline(always)]
pub(super) fn sign_slopes<L: Lanes>(x: Intervals<L>) -> Intervals<L> {
    let steepness = L::splat(1.0) / (x.neg_low + x.high);
    let jumps = !x.excludes_zero() & steepness.is_finite();
    Intervals::new(L::zero(), L::select(jumps, steepness, L::zero()))
}

#[inline(always)]
pub(super) fn floor<L: Lanes>(x: Intervals<L>) -> Intervals<L> {
    Intervals::new(x.low().floor(), x.high.floor())
}

/// From the least integer that is both in `z` and a floor of `x`, to one past the greatest.
#[inline(always)]
pub(super) fn floor_backward<L: Lanes>(x: Intervals<L>, z: Intervals<L>) -> Intervals<L> {
    let steps = z.intersect(floor(x));
    let steps = Intervals {
        neg_low: steps.neg_low.floor(),
        high: steps.high.floor(),
    };
    x.intersect(Intervals {
        neg_low: steps.neg_low,
        high: steps.high.add_up(L::splat(1.0)),
    })
    .emptied_if(steps.is_empty())
}

/// For the floor or the ceiling, whose range is `z`. It is zero on one step, and stands in for
/// jumps as [`sign_slopes`] does.
#[inline(always)]
pub(super) fn step_slopes<L: Lanes>(x: Intervals<L>, z: Intervals<L>) -> Intervals<L> {
    let (zero, steepness) = (L::zero(), (z.neg_low + z.high) / (x.neg_low + x.high));
    let jumps = zero.lt(steepness) & steepness.is_finite();
    Intervals::new(zero, L::select(jumps, steepness, zero))
}

/// For the floor or the ceiling, which differs from its argument by a number in `rounding`.
#[inline(always)]
pub(super) fn relax_steps<L: Lanes>(
    x: Intervals<L>,
    z: Intervals<L>,
    rounding: Interval,
) -> Line<L> {
    let (slope, offset) = (L::splat(1.0), Intervals::splat(rounding));
    Line { slope, offset }.or_flat(x.is_bounded(), z)
}

#[inline(always)]
pub(super) fn abs_slopes<L: Lanes>(x: Intervals<L>) -> Intervals<L> {
    let (zero, one) = (L::zero(), L::splat(1.0));
    let rising = x.neg_low.le(zero);
    Intervals {
        neg_low: L::select(rising, -one, one),
        high: L::select(rising | zero.lt(x.high), one, -one),
    }
}

/// With a slope from -1 to 1, the offset is convex and never below zero.
#[inline(always)]
pub(super) fn relax_abs<L: Lanes>(x: Intervals<L>, z: Intervals<L>) -> Line<L> {
    let ends = [
        Intervals::point(x.neg_low.abs()),
        Intervals::point(x.high.abs()),
    ];
    let Line { slope, offset } = Line::chord(x, ends, abs_slopes(x));
    let kinked = L::zero().lt(x.neg_low.min(x.high));
    let offset = Intervals::new(L::zero(), L::select(kinked, offset.high, L::zero()));
    Line { slope, offset }.or_flat(x.is_bounded(), z)
}

#[inline(always)]
pub(super) fn max<L: Lanes>(x: Intervals<L>, y: Intervals<L>) -> Intervals<L> {
    Intervals {
        neg_low: x.neg_low.min(y.neg_low),
        high: x.high.max(y.high),
    }
}

/// Neither may exceed `z`, and one must reach it if the other cannot.
#[inline(always)]
pub(super) fn max_backward<L: Lanes>(
    x: Intervals<L>,
    y: Intervals<L>,
    z: Intervals<L>,
) -> [Intervals<L>; 2] {
    let at_most = Intervals::spanning(Intervals::entire(), z);
    Intervals::pair(
        x.intersect(Intervals::select(y.high.lt(z.low()), z, at_most)),
        y.intersect(Intervals::select(x.high.lt(z.low()), z, at_most)),
        L::mask(0),
    )
}

#[inline(always)]
pub(super) fn min_backward<L: Lanes>(
    x: Intervals<L>,
    y: Intervals<L>,
    z: Intervals<L>,
) -> [Intervals<L>; 2] {
    let [x, y] = max_backward(-x, -y, -z);
    [-x, -y]
}

#[inline(always)]
pub(super) fn max_slopes<L: Lanes>(x: Intervals<L>, y: Intervals<L>) -> [Intervals<L>; 2] {
    let (first, second) = (y.high.le(x.low()), x.high.le(y.low()));
    let (zero, one) = (Intervals::zero(), Intervals::one());
    let either = Intervals::splat(Interval::new(0.0, 1.0));
    [
        Intervals::select(first, one, Intervals::select(second, zero, either)),
        Intervals::select(first, zero, Intervals::select(second, one, either)),
    ]
}

/// With weights p and q that add up to 1 and d = x - y, `max(x, y) - p x - q y` is the larger of
/// `q d` and `-p d`, one of which is not negative.
#[inline(always)]
pub(super) fn relax_max<L: Lanes>(x: Intervals<L>, y: Intervals<L>, z: Intervals<L>) -> Plane<L> {
    let (d, one) = (x - y, L::splat(1.0));
    // One of the weights is at least a half, so one subtraction is exact and they add up to 1.
    let q = one - (d.high / d.width()).max(L::zero()).min(one);
    let p = one - q;
    let high = d.high.mul_up(q).max(d.neg_low.mul_up(p));
    let (slopes, offset) = ([p, q], Intervals::new(L::zero(), high));
    Plane { slopes, offset }.or_flat(d.is_bounded(), z)
}

#[inline(always)]
pub(super) fn relax_min<L: Lanes>(x: Intervals<L>, y: Intervals<L>, z: Intervals<L>) -> Plane<L> {
    let Plane { slopes, offset } = Binary::Max.relax(-x, -y, -z);
    Plane {
        slopes,
        offset: -offset,
    }
}
