//! The backward half of HC4: given an operation's result, narrow its operands.
//!
//! A point is dropped only if the operation takes it outside the result, so none is a solution.

use crate::Interval;
use crate::arithmetic::{Intervals, Lanes};
use crate::tape::Relation;

/// The part of a condition's value that satisfies it, a strict one counting as its closure.
#[inline(always)]
pub fn condition<L: Lanes>(value: Intervals<L>, relation: Relation) -> Intervals<L> {
    match relation {
        Relation::Equal => value.intersect(Intervals::zero()),
        Relation::AtMost | Relation::Below | Relation::Implied => {
            value.intersect(Intervals::splat(Interval::new(f64::NEG_INFINITY, 0.0)))
        }
        Relation::Defined => value,
    }
}

/// The part of a value within its cell. An empty lane may give NaN, which in this order never
/// reaches the cell, so shaving can take the hull of its lanes.
#[inline(always)]
pub fn cell<L: Lanes>(value: Intervals<L>, cell: Intervals<L>) -> Intervals<L> {
    cell.intersect(value)
}

#[inline(always)]
pub fn neg<L: Lanes>(a: Intervals<L>, result: Intervals<L>) -> Intervals<L> {
    a.intersect(-result)
}

#[inline(always)]
pub fn add<L: Lanes>(a: Intervals<L>, b: Intervals<L>, result: Intervals<L>) -> [Intervals<L>; 2] {
    L::step(
        #[inline(always)]
        || [a.intersect(result - b), b.intersect(result - a)],
    )
}

#[inline(always)]
pub fn sub<L: Lanes>(a: Intervals<L>, b: Intervals<L>, result: Intervals<L>) -> [Intervals<L>; 2] {
    L::step(
        #[inline(always)]
        || [a.intersect(result + b), b.intersect(a - result)],
    )
}

#[inline(always)]
pub fn scale<L: Lanes>(
    a: Intervals<L>,
    reciprocal: Interval,
    result: Intervals<L>,
) -> Intervals<L> {
    L::step(
        #[inline(always)]
        || a.intersect(result.scale(reciprocal)),
    )
}

#[inline(always)]
pub fn mul<L: Lanes>(a: Intervals<L>, b: Intervals<L>, result: Intervals<L>) -> [Intervals<L>; 2] {
    L::step(
        #[inline(always)]
        || [a.as_factor(b, result), b.as_factor(a, result)],
    )
}

#[inline(always)]
pub fn square<L: Lanes>(a: Intervals<L>, result: Intervals<L>) -> Intervals<L> {
    L::step(
        #[inline(always)]
        || a.as_root_of(result),
    )
}

/// Whether a step's result has lost anything since it was computed, in a lane that is alive.
#[inline(always)]
pub fn has_narrowed<L: Lanes>(result: Intervals<L>, computed: Intervals<L>, alive: u8) -> bool {
    L::bits(result.high.lt(computed.high) | result.neg_low.lt(computed.neg_low)) & alive != 0
}

/// The lanes in which a side is not empty.
#[inline(always)]
pub(crate) fn inhabited<L: Lanes>(side: Intervals<L>) -> u8 {
    // The width is NaN if both bounds are the same infinity, which is no real number.
    L::bits(L::zero().le(side.width()))
}
