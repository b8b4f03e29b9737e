//! What the special functions' ranges are built from.

use crate::Interval;

pub(super) const INFINITY: f64 = f64::INFINITY;

impl Interval {
    pub(super) const EMPTY: Self = Self::new(INFINITY, -INFINITY);
    pub(super) const POSITIVE: Self = Self::new(0.0, INFINITY);
    /// Beyond the doubles. It also stands for the limit at a pole, as one end of a range.
    pub(super) const HUGE: Self = Self::new(f64::MAX, INFINITY);

    /// From `-size` to `size`.
    pub(super) const fn either_way(size: f64) -> Self {
        Self::new(-size, size)
    }

    /// Holds the true value of a special function from pxfm, which is trusted to four doubles.
    pub(super) fn from_pxfm(value: f64) -> Self {
        if value.is_nan() {
            return Self::ENTIRE;
        }
        (0..4).fold(Self::point(value), |near, _| {
            Self::new(near.low.next_down(), near.high.next_up())
        })
    }

    /// The range of a function that rises on this interval, from its values at the ends.
    pub(super) fn rising(self, at: impl Fn(f64) -> Self) -> Self {
        let [first, last] = self.at_ends(at);
        Self::new(first.low, last.high)
    }

    pub(super) fn falling(self, at: impl Fn(f64) -> Self) -> Self {
        -self.rising(|t| -at(t))
    }

    pub(super) fn at_ends<T: Copy>(self, at: impl Fn(f64) -> T) -> [T; 2] {
        let first = at(self.low);
        if self.is_point() {
            [first; 2]
        } else {
            [first, at(self.high)]
        }
    }

    /// Whether it is empty, or a bound is NaN, or both are the same infinity.
    pub(super) fn holds_no_real(self) -> bool {
        !(self.low <= self.high && self.low < INFINITY && self.high > -INFINITY)
    }

    pub(super) fn is_point(self) -> bool {
        self.low == self.high
    }

    pub(super) fn misses(self, other: Self) -> bool {
        self.intersect(other).holds_no_real()
    }

    pub(super) fn negated_if(self, negate: bool) -> Self {
        if negate { -self } else { self }
    }
}
