//! A number less its nearest integer, which is zero just at the integers.

use super::{Intervals, Lanes, Line};
use crate::Interval;

/// A tie goes toward zero, so it is odd, and it never falls as `t` rises. Nothing rounds: a size
/// with a fraction is below 2^52.
#[inline(always)]
fn nearest<L: Lanes>(t: L) -> L {
    let (size, below) = (t.abs(), t.abs().floor());
    let whole = L::select(L::splat(0.5).lt(size - below), below + L::splat(1.0), below);
    L::select(t.lt(L::zero()), -whole, whole)
}

/// Whether all of `x` has one nearest integer.
#[inline(always)]
pub(super) fn is_one_tooth<L: Lanes>(x: Intervals<L>) -> L::Mask {
    nearest(x.low()).equals(nearest(x.high))
}

/// A double and its nearest integer differ by a double, so every back end gives an exact zero.
#[inline(always)]
pub(super) fn forward<L: Lanes>(x: Intervals<L>) -> Intervals<L> {
    let whole = nearest(x.high);
    let on_tooth = Intervals {
        neg_low: x.neg_low + whole,
        high: x.high - whole,
    };
    let anywhere = Intervals::splat(Interval::new(-0.5, 0.5));
    Intervals::select(is_one_tooth(x) & whole.is_finite(), on_tooth, anywhere)
}

/// `x` is an integer plus `z`, and that integer is in `x - z`. Where `z` is zero, the sums are
/// left out, so that the bounds come out as integers.
#[inline(always)]
pub(super) fn backward<L: Lanes>(x: Intervals<L>, z: Intervals<L>) -> Intervals<L> {
    let z = z.within(-0.5, 0.5);
    let shifted = Intervals::select(z.is_only_zero(), x, x - z);
    let wholes = Intervals {
        neg_low: shifted.neg_low.floor(),
        high: shifted.high.floor(),
    };
    x.intersect(Intervals::select(z.is_only_zero(), wholes, wholes + z))
        .emptied_if(z.is_empty() | wholes.is_empty())
}

#[inline(always)]
pub(super) fn relax<L: Lanes>(x: Intervals<L>, z: Intervals<L>) -> Line<L> {
    let (slope, offset) = (L::splat(1.0), Intervals::point(-nearest(x.high)));
    Line { slope, offset }.or_flat(is_one_tooth(x), z)
}
