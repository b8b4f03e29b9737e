//! The exponential and the logarithm.

use super::{Intervals, Lanes, Line, Unary, series};

#[inline(always)]
pub(super) fn exp<L: Lanes>(x: Intervals<L>) -> Intervals<L> {
    Intervals::spanning(series::exp(x.low()), series::exp(x.high))
}

#[inline(always)]
pub(super) fn log<L: Lanes>(x: Intervals<L>) -> Intervals<L> {
    Intervals::spanning(series::log(x.low()), series::log(x.high)).emptied_if(x.high.le(L::zero()))
}

#[inline(always)]
pub(super) fn log_backward<L: Lanes>(x: Intervals<L>, z: Intervals<L>) -> Intervals<L> {
    x.intersect(Unary::Exp.forward(z))
        .emptied_if(x.high.le(L::zero()))
}

/// `exp t - s t` is convex, and least at t = log s, where it is `s (1 - log s)`.
#[inline(always)]
pub(super) fn relax_exp<L: Lanes>(x: Intervals<L>, z: Intervals<L>) -> Line<L> {
    let line = Line::chord(x, [series::exp(x.low()), series::exp(x.high)], z);
    let least = (Intervals::one() - series::log(line.slope)).times(line.slope);
    line.holding(least)
        .or_flat(x.is_bounded() & L::zero().lt(line.slope), z)
}

/// `log t - s t` is concave, and greatest at t = 1 / s, where it is `-1 - log s`.
#[inline(always)]
pub(super) fn relax_log<L: Lanes>(x: Intervals<L>, z: Intervals<L>) -> Line<L> {
    let one = L::splat(1.0);
    let slopes = Intervals::new(one / x.high, one / x.low());
    let line = Line::chord(x, [series::log(x.low()), series::log(x.high)], slopes);
    let greatest = -(Intervals::one() + series::log(line.slope));
    line.holding(greatest)
        .or_flat(x.is_bounded() & x.neg_low.lt(L::zero()), z)
}
