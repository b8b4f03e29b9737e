//! The four operations on single intervals. They round outward, and keep exact results exact.

use crate::Interval;
use crate::arithmetic::{Binary, Intervals, Single};

pub(crate) const ZERO: Interval = Interval::point(0.0);
pub(crate) const ONE: Interval = Interval::point(1.0);

pub(crate) fn lane(value: Interval) -> Intervals<Single> {
    Intervals::splat(value)
}

pub(crate) fn add(a: Interval, b: Interval) -> Interval {
    (lane(a) + lane(b)).lane(0)
}

pub(crate) fn sub(a: Interval, b: Interval) -> Interval {
    if b == ZERO {
        return a;
    }
    (lane(a) - lane(b)).lane(0)
}

/// An infinite bound is never reached, so zero times anything is zero.
pub(crate) fn mul(a: Interval, b: Interval) -> Interval {
    if a == ZERO || b == ZERO {
        return ZERO;
    }
    (lane(a) * lane(b)).lane(0)
}

pub(crate) fn div(a: Interval, b: Interval) -> Interval {
    Binary::Div.forward(lane(a), lane(b)).lane(0)
}

pub(crate) fn is_bounded(value: Interval) -> bool {
    value.low.is_finite() && value.high.is_finite()
}
