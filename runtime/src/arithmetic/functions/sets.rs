//! Small operations on intervals that the functions share.

use super::{Intervals, Lanes};
use crate::Interval;

impl<L: Lanes> Intervals<L> {
    #[inline(always)]
    pub(super) fn constant(value: f64) -> Self {
        Self::splat(Interval::point(value))
    }

    /// Holds every real that rounds to `value`.
    #[inline(always)]
    pub(super) fn rounding_to(value: f64) -> Self {
        Self::splat(Interval::new(value.next_down(), value.next_up()))
    }

    #[inline(always)]
    pub(super) fn around(centre: L, radius: L) -> Self {
        Self {
            neg_low: radius.add_up(-centre),
            high: radius.add_up(centre),
        }
    }

    /// From the lower bound of `first` to the upper bound of `last`.
    #[inline(always)]
    pub(super) fn spanning(first: Self, last: Self) -> Self {
        Self {
            neg_low: first.neg_low,
            high: last.high,
        }
    }

    #[inline(always)]
    pub(super) fn within(self, low: f64, high: f64) -> Self {
        self.intersect(Self::splat(Interval::new(low, high)))
    }

    #[inline(always)]
    pub(super) fn not_negative(self) -> Self {
        Self {
            neg_low: self.neg_low.min(L::zero()),
            high: self.high,
        }
    }

    #[inline(always)]
    pub(super) fn emptied_if(self, mask: L::Mask) -> Self {
        Self::select(mask, Self::empty(), self)
    }

    #[inline(always)]
    pub(super) fn negated_if(self, mask: L::Mask) -> Self {
        Self::select(mask, -self, self)
    }

    #[inline(always)]
    pub(super) fn abs(self) -> Self {
        Self::new(self.mignitude(), self.magnitude())
    }

    /// The product with one finite number.
    #[inline(always)]
    pub(super) fn times(self, factor: L) -> Self {
        let Self { neg_low, high } = self.negated_if(factor.lt(L::zero()));
        Self {
            neg_low: neg_low.mul_up(factor.abs()).or_zero(),
            high: high.mul_up(factor.abs()).or_zero(),
        }
    }

    /// The product of two finite numbers.
    #[inline(always)]
    pub(super) fn product_of(a: L, b: L) -> Self {
        Self {
            neg_low: a.mul_up(-b),
            high: a.mul_up(b),
        }
    }

    /// The point of the interval that is nearest to `value`; the lower bound for NaN.
    #[inline(always)]
    pub(super) fn nearest_to(self, value: L) -> L {
        value.max(self.low()).min(self.high)
    }

    #[inline(always)]
    pub(super) fn excludes_zero(self) -> L::Mask {
        self.neg_low.min(self.high).lt(L::zero())
    }

    #[inline(always)]
    pub(super) fn is_only_zero(self) -> L::Mask {
        self.magnitude().le(L::zero())
    }

    #[inline(always)]
    pub(super) fn is_bounded(self) -> L::Mask {
        self.width().is_finite()
    }

    #[inline(always)]
    pub(super) fn meets(self, other: Self) -> L::Mask {
        !self.intersect(other).is_empty()
    }

    /// The sides of a box, both empty if one is or if `nowhere`.
    #[inline(always)]
    pub(super) fn pair(x: Self, y: Self, nowhere: L::Mask) -> [Self; 2] {
        let nowhere = nowhere | x.is_empty() | y.is_empty();
        [x.emptied_if(nowhere), y.emptied_if(nowhere)]
    }
}
