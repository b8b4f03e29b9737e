//! Routines for the functions that are monotone in x or in |x|, and smooth inside their domains.

use std::f64::consts::{FRAC_PI_2, PI};

use super::{Binary, Intervals, Lanes, Line, Unary, series};

/// The doubles just above pi and pi / 2. The constants themselves lie just below.
pub(super) const ABOVE_PI: f64 = PI.next_up();
pub(super) const ABOVE_HALF_PI: f64 = FRAC_PI_2.next_up();

/// A bound above the true value of a result from pxfm. That aims to round correctly, and is
/// trusted to within two doubles.
pub(super) fn above_pxfm(value: f64) -> f64 {
    value.next_up().next_up()
}

/// At least `sign * function(t)`. These functions are exact at 0, and give 0 only where it is exact.
fn bound(function: fn(f64) -> f64, t: f64, sign: f64) -> f64 {
    let value = sign * function(t);
    if t == 0.0 || value == 0.0 {
        value
    } else {
        above_pxfm(value)
    }
}

/// The range of an increasing function from pxfm.
#[inline(always)]
pub(super) fn increasing<L: Lanes>(function: fn(f64) -> f64, mut x: Intervals<L>) -> Intervals<L> {
    for neg_low in x.neg_low.lanes_mut() {
        *neg_low = bound(function, -*neg_low, -1.0);
    }
    for high in x.high.lanes_mut() {
        *high = bound(function, *high, 1.0);
    }
    x
}

#[inline(always)]
pub(super) fn asin<L: Lanes>(x: Intervals<L>) -> Intervals<L> {
    let unit = x.within(-1.0, 1.0);
    Intervals::spanning(series::asin(unit.low()), series::asin(unit.high))
        .within(-ABOVE_HALF_PI, ABOVE_HALF_PI)
        .emptied_if(unit.is_empty())
}

#[inline(always)]
pub(super) fn acos<L: Lanes>(x: Intervals<L>) -> Intervals<L> {
    let unit = x.within(-1.0, 1.0);
    Intervals::spanning(series::acos(unit.high), series::acos(unit.low()))
        .within(0.0, ABOVE_PI)
        .emptied_if(unit.is_empty())
}

/// The range of a function's `inverse` on `z`, which may be empty.
#[inline(always)]
pub(super) fn inverse_image<L: Lanes>(inverse: Unary, z: Intervals<L>) -> Intervals<L> {
    inverse.forward(z).emptied_if(z.is_empty())
}

/// The tangent of the part of `z` between the poles at -pi / 2 and pi / 2.
#[inline(always)]
pub(super) fn tan_of_principal<L: Lanes>(z: Intervals<L>) -> Intervals<L> {
    let (last, infinity) = (L::splat(FRAC_PI_2), L::splat(f64::INFINITY));
    let inside = z.within(-FRAC_PI_2, FRAC_PI_2);
    let values = increasing(pxfm::f_tan, inside);
    Intervals {
        neg_low: L::select(last.lt(z.neg_low), infinity, values.neg_low),
        high: L::select(last.lt(z.high), infinity, values.high),
    }
    .emptied_if(inside.is_empty())
}

#[inline(always)]
pub(super) fn reciprocal<L: Lanes>(x: Intervals<L>) -> Intervals<L> {
    Binary::Div.forward(Intervals::one(), x)
}

/// `1 - x^2`. Factored, it stays accurate near 1.
#[inline(always)]
pub(super) fn below_one<L: Lanes>(x: Intervals<L>) -> Intervals<L> {
    let (one, size) = (Intervals::one(), x.abs());
    (one - size) * (one + size)
}

/// The line of a function with these `slopes`, whose second derivative is `factor * rest`.
///
/// At t in [a, b], it lies `f''(s) (t - a)(b - t) / 2` below its chord, for some s there.
#[inline(always)]
pub(super) fn curved<L: Lanes>(
    function: Unary,
    x: Intervals<L>,
    z: Intervals<L>,
    slopes: Intervals<L>,
    [factor, rest]: [Intervals<L>; 2],
) -> Line<L> {
    let width = x.high.add_up(x.neg_low);
    let reach = Intervals::new(L::zero(), width.mul_up(width).mul_up(L::splat(0.125)));
    let ends = [
        function.forward(Intervals::point(x.low())),
        function.forward(Intervals::point(x.high)),
    ];
    let Line { slope, offset } = Line::chord(x, ends, slopes);
    let offset = offset - factor * rest * reach;
    Line { slope, offset }.or_flat(x.is_bounded() & function.smooth(x), z)
}
