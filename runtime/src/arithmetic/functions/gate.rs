//! The gate: a value where a truth is above zero, and zero elsewhere. A conditional is a sum of two.

use super::{Intervals, Lanes, Plane};

#[inline(always)]
fn is_open<L: Lanes>(truth: Intervals<L>) -> L::Mask {
    truth.neg_low.lt(L::zero())
}

#[inline(always)]
fn is_shut<L: Lanes>(truth: Intervals<L>) -> L::Mask {
    truth.high.le(L::zero())
}

#[inline(always)]
pub(super) fn is_decided<L: Lanes>(truth: Intervals<L>) -> L::Mask {
    is_open(truth) | is_shut(truth)
}

/// `open` where the gate surely is, zero where it is surely shut, and their hull elsewhere.
#[inline(always)]
pub(super) fn forward<L: Lanes>(truth: Intervals<L>, open: Intervals<L>) -> Intervals<L> {
    let zero = Intervals::zero();
    let otherwise = Intervals::select(is_shut(truth), zero, open.hull(zero));
    Intervals::select(is_open(truth), open, otherwise)
}

/// The gate must be open if zero is no result, and shut if the value is none.
#[inline(always)]
pub(super) fn backward<L: Lanes>(
    truth: Intervals<L>,
    value: Intervals<L>,
    z: Intervals<L>,
) -> [Intervals<L>; 2] {
    let may_open = !is_shut(truth) & value.meets(z);
    let may_shut = !is_open(truth) & !z.excludes_zero();
    let truth = Intervals::select(may_open, truth, truth.within(f64::NEG_INFINITY, 0.0));
    Intervals::pair(
        Intervals::select(may_shut, truth, truth.not_negative()),
        Intervals::select(may_shut, value, value.intersect(z)),
        !(may_open | may_shut),
    )
}

/// An undecided gate has no slope along its truth. The size of its jump stands there, which draws
/// splits toward the condition.
#[inline(always)]
pub(super) fn slopes<L: Lanes>(truth: Intervals<L>, z: Intervals<L>) -> [Intervals<L>; 2] {
    [
        Intervals::select(is_decided(truth), Intervals::zero(), z),
        forward(truth, Intervals::one()),
    ]
}

#[inline(always)]
pub(super) fn relax<L: Lanes>(truth: Intervals<L>, z: Intervals<L>) -> Plane<L> {
    let (slopes, offset) = ([L::zero(), L::splat(1.0)], Intervals::zero());
    Plane { slopes, offset }.or_flat(is_open(truth), z)
}
