//! Integer powers and roots.

use super::monotone::reciprocal;
use super::{Binary, Intervals, Lanes, Line, Unary, series};
use crate::Interval;

/// At least `sign(t) |t|^n`, for n from 1. Both steps increase with `power`, so each keeps an
/// upper bound one.
#[inline(always)]
fn signed_power_up<L: Lanes>(t: L, n: u32) -> L {
    let mut power = t;
    for bit in (0..n.ilog2()).rev() {
        power = power.mul_up(power.abs());
        if (n >> bit) & 1 == 1 {
            power = power.mul_up(t.abs());
        }
    }
    L::select(t.le(L::zero()), power.min(L::zero()), power)
}

#[inline(always)]
fn positive_power<L: Lanes>(x: Intervals<L>, n: u32) -> Intervals<L> {
    let x = if n.is_multiple_of(2) { x.abs() } else { x };
    Intervals {
        neg_low: signed_power_up(x.neg_low, n),
        high: signed_power_up(x.high, n),
    }
}

/// Encloses `sign(t) |t|^(1/n)`.
#[inline(always)]
fn signed_root<L: Lanes>(t: L, n: u32) -> Intervals<L> {
    let inverse = 1.0 / f64::from(n);
    let log = series::log(t.abs()).scale(Interval::new(inverse.next_down(), inverse.next_up()));
    // The logarithm is below 750 in size and thin, so exp of its width is below 1 + 2 width.
    let lower = series::exp(log.low());
    let growth = log.high.add_up(log.neg_low);
    let size = Intervals {
        neg_low: lower.neg_low,
        high: lower.high.add_up(lower.high.mul_up(growth + growth)),
    };
    Intervals::select(t.equals(L::zero()), Intervals::zero(), size).negated_if(t.lt(L::zero()))
}

/// The n-th roots of `z`, which must not be negative if n is even.
#[inline(always)]
fn root<L: Lanes>(mut z: Intervals<L>, n: u32) -> Intervals<L> {
    for _ in 0..n.trailing_zeros() {
        z = Intervals::new(z.low().sqrt_down(), z.high.sqrt_up());
    }
    match n >> n.trailing_zeros() {
        1 => z,
        odd => outlined!(Intervals::spanning(
            signed_root(z.low(), odd),
            signed_root(z.high, odd)
        )),
    }
}

/// For n other than 0, and below 2^32 in size.
#[inline(always)]
pub(super) fn forward<L: Lanes>(x: Intervals<L>, n: i64) -> Intervals<L> {
    let size = n.unsigned_abs() as u32;
    if n > 0 {
        return positive_power(x, size);
    }
    let inverse = reciprocal(if n % 2 == 0 { x.abs() } else { x });
    positive_power(inverse, size).emptied_if(x.is_only_zero())
}

#[inline(always)]
pub(super) fn backward<L: Lanes>(x: Intervals<L>, z: Intervals<L>, n: i32) -> Intervals<L> {
    if n % 2 == 0 {
        let root = root(z.not_negative(), n.unsigned_abs());
        let size = if n > 0 { root } else { reciprocal(root) };
        let part = x.with_magnitude(size.low(), size.high);
        let nowhere = z.high.lt(L::zero());
        part.emptied_if(match n {
            0.. => nowhere,
            _ => nowhere | size.is_empty() | part.is_only_zero(),
        })
    } else if n > 0 {
        x.intersect(root(z, n.unsigned_abs()))
    } else {
        Binary::Div.backward(Intervals::one(), x, root(z, n.unsigned_abs()))[1]
    }
}

#[inline(always)]
pub(super) fn derivative<L: Lanes>(x: Intervals<L>, n: i32) -> Intervals<L> {
    forward(x, i64::from(n) - 1).times(L::splat(n.into()))
}

/// Roughly `(b^n - a^n) / (b - a)`, built up without that subtraction.
#[inline(always)]
fn chord_slope<L: Lanes>(a: L, b: L, n: u32) -> L {
    let (mut slope, mut a_power, mut b_power) = (L::splat(1.0), a, b);
    for bit in (0..n.ilog2()).rev() {
        slope = slope * (a_power + b_power);
        (a_power, b_power) = (a_power * a_power, b_power * b_power);
        if (n >> bit) & 1 == 1 {
            slope = slope.mul_add(b, a_power);
            (a_power, b_power) = (a_power * a, b_power * b);
        }
    }
    slope
}

/// `t^n - s t` turns where |t| is `(|s| / n)^(1 / (n - 1))`, and is `-(1 - 1 / n) s t` there.
#[inline(always)]
pub(super) fn relax_positive<L: Lanes>(x: Intervals<L>, z: Intervals<L>, n: u32) -> Line<L> {
    let (a, b, odd) = (x.low(), x.high, n % 2 == 1);
    let slope = if odd {
        // Across the inflection, the thinnest strip follows the chord from the far end that
        // touches the curve. It does so at about this share of the way beyond zero.
        let share = L::splat(1.0 - 3.25 / (f64::from(n) + 3.5));
        let (near, far) = (-x.neg_low.min(x.high), x.magnitude());
        chord_slope(near.max(-far * share), far, n)
    } else {
        chord_slope(a, b, n)
    };
    let ends = [
        positive_power(Intervals::point(a), n),
        positive_power(Intervals::point(b), n),
    ];
    let Line { mut offset, .. } = Line::through(x, ends, slope);

    let inverse = Intervals::rounding_to(1.0 / f64::from(n));
    let place = root(inverse.times(slope.abs()).not_negative(), n - 1);
    let depth = (place.high.mul_up(slope.abs())).mul_up(L::splat(1.0).add_up(inverse.neg_low));
    let dipped = offset.neg_low.max(depth);
    if odd {
        // A negative slope would have no turning point, and then these do no harm.
        offset.neg_low = L::select(x.meets(place), dipped, offset.neg_low);
        offset.high = L::select(x.meets(-place), offset.high.max(depth), offset.high);
    } else {
        offset.neg_low = dipped;
    }
    Line { slope, offset }.or_flat(x.is_bounded(), z)
}

/// For t > 0, `t^-n + s t` is convex and least at `(n / s)^(1 / (n + 1))`, where it is
/// `(1 + 1 / n) s t`. Negative t follow by symmetry.
#[inline(always)]
pub(super) fn relax_negative<L: Lanes>(x: Intervals<L>, z: Intervals<L>, n: u32) -> Line<L> {
    let (size, one) = (x.abs(), L::splat(1.0));
    let first = reciprocal(Intervals::point(size.low()));
    let last = reciprocal(Intervals::point(size.high));
    let fall = chord_slope(first.high, last.high, n) * first.high * last.high;
    let ends = [positive_power(first, n), positive_power(last, n)];
    let count = Intervals::constant(n.into());
    let place = root(Binary::Div.forward(count, Intervals::point(fall)), n + 1);
    let factor = Intervals::point(one) + Intervals::rounding_to(1.0 / f64::from(n));
    let Line { slope, offset } =
        Line::through(size, ends, -fall).holding(place.times(fall) * factor);

    let negative = x.high.lt(L::zero());
    let line = if n % 2 == 1 {
        let offset = offset.negated_if(negative);
        Line { slope, offset }
    } else {
        let slope = L::select(negative, -slope, slope);
        Line { slope, offset }
    };
    line.or_flat(x.is_bounded() & x.excludes_zero() & L::zero().lt(fall), z)
}

#[inline(always)]
pub(super) fn sqrt<L: Lanes>(x: Intervals<L>) -> Intervals<L> {
    root(x.not_negative(), 2).emptied_if(x.high.lt(L::zero()))
}

#[inline(always)]
pub(super) fn sqrt_backward<L: Lanes>(x: Intervals<L>, z: Intervals<L>) -> Intervals<L> {
    x.intersect(z.not_negative().square())
        .emptied_if(z.high.lt(L::zero()))
}

/// `sqrt t - s t` is concave, and at most `1 / (4 s)`.
#[inline(always)]
pub(super) fn relax_sqrt<L: Lanes>(x: Intervals<L>, z: Intervals<L>) -> Line<L> {
    let x = x.not_negative();
    let ends = [
        Unary::Sqrt.forward(Intervals::point(x.low())),
        Unary::Sqrt.forward(Intervals::point(x.high)),
    ];
    let slope = L::splat(1.0) / (ends[0].high + ends[1].high);
    Line::through(x, ends, slope)
        .holding(Intervals::point(L::splat(0.25).div_up(slope)))
        .or_flat(x.is_bounded() & L::zero().lt(slope), z)
}
