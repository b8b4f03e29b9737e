//! Sums, products and squares of intervals, and their inverses.

use std::ops::{Add, Mul, Neg, Sub};

use super::Lanes;
use crate::Interval;

/// An interval in each lane.
///
/// Both fields round up, and in an interval that is not empty neither is NaN or minus infinity.
/// Operations on an empty lane give an arbitrary result in that lane, and never panic: it stands
/// for a box with no solution, of which any bound is true.
#[derive(Clone, Copy, Debug)]
pub struct Intervals<L> {
    /// Minus the lower bound.
    pub(crate) neg_low: L,
    pub(crate) high: L,
}

impl<L: Lanes> Intervals<L> {
    #[inline(always)]
    pub(crate) fn new(low: L, high: L) -> Self {
        Self {
            neg_low: -low,
            high,
        }
    }

    #[inline(always)]
    pub fn splat(side: Interval) -> Self {
        Self {
            neg_low: L::splat(-side.low),
            high: L::splat(side.high),
        }
    }

    #[inline(always)]
    pub(crate) fn point(value: L) -> Self {
        Self::new(value, value)
    }

    #[inline(always)]
    pub fn zero() -> Self {
        Self {
            neg_low: L::zero(),
            high: L::zero(),
        }
    }

    #[inline(always)]
    pub fn one() -> Self {
        Self::splat(Interval::point(1.0))
    }

    #[inline(always)]
    pub(crate) fn entire() -> Self {
        Self::splat(Interval::ENTIRE)
    }

    #[inline(always)]
    pub(crate) fn empty() -> Self {
        Self::splat(Interval::new(f64::INFINITY, f64::NEG_INFINITY))
    }

    #[inline(always)]
    pub(crate) fn low(self) -> L {
        -self.neg_low
    }

    /// Adding zero turns -0 into 0.
    #[inline(always)]
    pub(crate) fn lane(&self, lane: usize) -> Interval {
        Interval::new(
            0.0 - self.neg_low.lanes()[lane],
            self.high.lanes()[lane] + 0.0,
        )
    }

    #[inline(always)]
    pub(crate) fn set_lane(&mut self, lane: usize, side: Interval) {
        self.neg_low.lanes_mut()[lane] = -side.low;
        self.high.lanes_mut()[lane] = side.high;
    }

    #[inline(always)]
    pub(crate) fn select(mask: L::Mask, then: Self, otherwise: Self) -> Self {
        Self {
            neg_low: L::select(mask, then.neg_low, otherwise.neg_low),
            high: L::select(mask, then.high, otherwise.high),
        }
    }

    /// Rounded to nearest, which keeps the sign of the exact width.
    #[inline(always)]
    pub(crate) fn width(self) -> L {
        self.high + self.neg_low
    }

    #[inline(always)]
    pub fn is_empty(self) -> L::Mask {
        self.width().lt(L::zero())
    }

    /// The largest absolute value.
    #[inline(always)]
    pub(crate) fn magnitude(self) -> L {
        self.high.max(self.neg_low)
    }

    /// The smallest absolute value.
    #[inline(always)]
    pub(crate) fn mignitude(self) -> L {
        (-self.high.min(self.neg_low)).max(L::zero())
    }

    /// A point near the middle, and a radius about it that covers the interval. For an unbounded
    /// interval the point is zero and the radius infinite.
    #[inline(always)]
    pub(crate) fn centre_and_radius(self) -> (L, L) {
        let half = L::splat(0.5);
        let middle = self.high * half - self.neg_low * half;
        let centre = L::select(middle.is_finite(), middle, L::zero());
        (
            centre,
            self.high.add_up(-centre).max(self.neg_low.add_up(centre)),
        )
    }

    /// The common part. A NaN in `other` is no bound.
    #[inline(always)]
    pub fn intersect(self, other: Self) -> Self {
        Self {
            neg_low: other.neg_low.min(self.neg_low),
            high: other.high.min(self.high),
        }
    }

    #[inline(always)]
    pub(crate) fn hull(self, other: Self) -> Self {
        Self {
            neg_low: other.neg_low.max(self.neg_low),
            high: other.high.max(self.high),
        }
    }

    /// One interval around all eight lanes, of which none holds a NaN.
    #[inline(always)]
    pub(crate) fn hull_of_lanes(&self) -> Interval {
        #[inline(always)]
        fn largest(lanes: &[f64]) -> f64 {
            let larger = |a: f64, b: f64| if a > b { a } else { b };
            let pair = |at: usize| larger(lanes[at], lanes[at + 4]);
            larger(larger(pair(0), pair(2)), larger(pair(1), pair(3)))
        }
        Interval::new(
            0.0 - largest(self.neg_low.lanes()),
            largest(self.high.lanes()) + 0.0,
        )
    }

    #[inline(always)]
    pub(super) fn sum_by_bounds(self, other: Self) -> Self {
        Self {
            neg_low: self.neg_low.add_up(other.neg_low),
            high: self.high.add_up(other.high),
        }
    }

    /// With `self` = [a, b] and `other` = [c, d]: a product is extreme at a or b, and for each
    /// the sign says whether c or d goes with it.
    ///
    /// Zero times infinity stands for zero, which is a product that the intervals hold. It may be
    /// passed over as the first candidate: then either b = 0 > a and the second is infinite, or
    /// b is infinite and the second is at least zero, or both are of this kind.
    #[inline(always)]
    pub(super) fn product_by_bounds(self, other: Self) -> Self {
        let (a, b, c, d) = (self.low(), self.high, other.low(), other.high);
        let (a_positive, b_positive) = (L::zero().le(a), L::zero().lt(b));
        Self {
            neg_low: L::larger_product_up(
                (-b, L::select(b_positive, c, d)),
                (self.neg_low, L::select(a_positive, c, d)),
            ),
            high: L::larger_product_up(
                (b, L::select(b_positive, d, c)),
                (a, L::select(a_positive, d, c)),
            ),
        }
    }

    #[inline(always)]
    pub(super) fn square_by_bounds(self) -> Self {
        let (least, most) = (self.mignitude(), self.magnitude());
        Self {
            neg_low: least.mul_up(-least).min(L::zero()),
            high: most.mul_up(most),
        }
    }

    #[inline(always)]
    pub fn square(self) -> Self {
        L::step(
            #[inline(always)]
            || L::interval_square(self),
        )
    }

    #[inline(always)]
    pub fn doubled(self) -> Self {
        self + self
    }

    /// The product with a factor whose bounds are both positive and finite.
    #[inline(always)]
    pub fn scale(self, factor: Interval) -> Self {
        L::step(
            #[inline(always)]
            || {
                let (least, most) = (L::splat(factor.low), L::splat(factor.high));
                Self {
                    neg_low: self.neg_low.mul_up(L::select(
                        self.neg_low.lt(L::zero()),
                        least,
                        most,
                    )),
                    high: self
                        .high
                        .mul_up(L::select(self.high.lt(L::zero()), least, most)),
                }
            },
        )
    }

    /// The part of `self` whose product with some point of `other` lies in `product`.
    #[inline(always)]
    pub(crate) fn as_factor(self, other: Self, product: Self) -> Self {
        let zero = L::zero();
        let divides = other.neg_low.min(other.high).lt(zero);
        // Negating both changes nothing, and leaves a positive divisor, or else a product that is
        // positive or holds zero.
        let flip = other.high.lt(zero) | (!divides & product.high.lt(zero));
        let (y, z) = (
            Self::select(flip, -other, other),
            Self::select(flip, -product, product),
        );
        let (near, far) = (y.neg_low.abs(), y.high.abs());
        let positive = z.neg_low.lt(zero);
        // With a positive divisor, these are the bounds of the quotient. With zero in the divisor
        // and a positive product, `self` is at most the first or at least minus the second.
        let high =
            L::select(divides, z.high, z.neg_low).div_up(L::select(z.high.lt(zero), far, near));
        let neg_low = z.neg_low.div_up(L::select(positive, far, near));
        // A divisor that ends at zero leaves only one of those two.
        let cap_high = divides | (positive & (self.high.lt(-neg_low) | far.equals(zero)));
        let cap_low = divides | (positive & (high.lt(self.low()) | near.equals(zero)));
        Self {
            neg_low: L::select(cap_low, neg_low.min(self.neg_low), self.neg_low),
            high: L::select(cap_high, high.min(self.high), self.high),
        }
    }

    /// The part of `self` whose absolute value is from `least` to `most`.
    #[inline(always)]
    pub(crate) fn with_magnitude(self, least: L, most: L) -> Self {
        let Self { neg_low, high } = self.intersect(Self {
            neg_low: most,
            high: most,
        });
        Self {
            neg_low: L::select(neg_low.lt(least), neg_low.min(-least), neg_low),
            high: L::select(high.lt(least), high.min(-least), high),
        }
    }

    /// The part of `self` whose square lies in `square`.
    #[inline(always)]
    pub(crate) fn as_root_of(self, square: Self) -> Self {
        let least = square.low().max(L::zero()).sqrt_down();
        let most = L::select(
            square.high.lt(L::zero()),
            square.high,
            square.high.sqrt_up(),
        );
        self.with_magnitude(least, most)
    }
}

impl<L: Lanes> Neg for Intervals<L> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self {
            neg_low: self.high,
            high: self.neg_low,
        }
    }
}

impl<L: Lanes> Add for Intervals<L> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        L::step(
            #[inline(always)]
            || L::interval_sum(self, other),
        )
    }
}

impl<L: Lanes> Sub for Intervals<L> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.add(other.neg())
    }
}

impl<L: Lanes> Mul for Intervals<L> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        L::step(
            #[inline(always)]
            || L::interval_product(self, other),
        )
    }
}
