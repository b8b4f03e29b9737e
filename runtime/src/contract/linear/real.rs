//! The arithmetic of the linear algebra, so that one source can be both run and traced.

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::arithmetic::Lanes;

/// The part of [`Lanes`] on which no branch can depend.
pub(super) trait Real:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    fn splat(value: f64) -> Self;
    fn mul_add(self, factor: Self, term: Self) -> Self;
    fn abs(self) -> Self;
    fn max(self, other: Self) -> Self;

    #[inline(always)]
    fn zero() -> Self {
        Self::splat(0.0)
    }
}

impl<L: Lanes> Real for L {
    #[inline(always)]
    fn splat(value: f64) -> Self {
        Lanes::splat(value)
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        Lanes::mul_add(self, factor, term)
    }

    #[inline(always)]
    fn abs(self) -> Self {
        Lanes::abs(self)
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Lanes::max(self, other)
    }
}
