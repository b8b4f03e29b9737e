//! Arithmetic on one [`Interval`], so that a formula reads as it does on paper. Each operation rounds
//! outward, and keeps exact results exact. The right side may also be a finite number.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Binary, Intervals, Single, Unary};
use crate::Interval;

impl Interval {
    pub(crate) fn lane(self) -> Intervals<Single> {
        Intervals::splat(self)
    }

    pub(crate) fn square(self) -> Self {
        self.lane().square().lane(0)
    }

    pub(crate) fn through(self, function: Unary) -> Self {
        function.forward(self.lane()).lane(0)
    }

    /// The part of this interval whose product with some point of `other` lies in `product`.
    pub(crate) fn as_factor(self, other: Self, product: Self) -> Self {
        self.lane().as_factor(other.lane(), product.lane()).lane(0)
    }

    /// The width, rounded up.
    pub(crate) fn upper_width(self) -> f64 {
        (self + -self).high
    }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        self.negated()
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, |$a:ident, $b:ident| $result:expr) => {
        impl $name for Interval {
            type Output = Self;

            fn $method(self, $b: Self) -> Self {
                let $a = self;
                $result
            }
        }

        impl $name<f64> for Interval {
            type Output = Self;

            fn $method(self, number: f64) -> Self {
                self.$method(Self::point(number))
            }
        }

        impl $name<u32> for Interval {
            type Output = Self;

            fn $method(self, number: u32) -> Self {
                self.$method(f64::from(number))
            }
        }
    };
}

operator!(Add, add, |a, b| (a.lane() + b.lane()).lane(0));
operator!(Sub, sub, |a, b| match b == Self::ZERO {
    true => a,
    false => (a.lane() - b.lane()).lane(0),
});
// An infinite bound is never reached, so zero times anything is zero.
operator!(Mul, mul, |a, b| match a == Self::ZERO || b == Self::ZERO {
    true => Self::ZERO,
    false => (a.lane() * b.lane()).lane(0),
});
operator!(Div, div, |a, b| Binary::Div
    .forward(a.lane(), b.lane())
    .lane(0));
