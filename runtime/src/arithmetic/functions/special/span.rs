//! One interval with the usual operators, so that a formula reads as it does on paper.

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::Interval;
use crate::arithmetic::{Binary, Intervals, Single, Unary};

pub(super) const INFINITY: f64 = f64::INFINITY;

/// The reals from `low` to `high`. Each operation rounds outward, and keeps exact results exact.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    pub(super) low: f64,
    pub(super) high: f64,
}

impl Span {
    pub(super) const EMPTY: Self = Self::new(INFINITY, -INFINITY);
    pub(super) const ENTIRE: Self = Self::new(-INFINITY, INFINITY);
    pub(super) const POSITIVE: Self = Self::new(0.0, INFINITY);
    /// Beyond the doubles. It also stands for the limit at a pole, as one end of a range.
    pub(super) const HUGE: Self = Self::new(f64::MAX, INFINITY);
    pub(super) const ZERO: Self = Self::point(0.0);
    pub(super) const ONE: Self = Self::point(1.0);

    pub(super) const fn new(low: f64, high: f64) -> Self {
        Self { low, high }
    }

    pub(super) const fn point(value: f64) -> Self {
        Self::new(value, value)
    }

    /// From `-size` to `size`.
    pub(super) const fn either_way(size: f64) -> Self {
        Self::new(-size, size)
    }

    /// Holds the true value of a special function from pxfm, which is trusted to four doubles.
    pub(super) fn from_pxfm(value: f64) -> Self {
        if value.is_nan() {
            return Self::ENTIRE;
        }
        (0..4).fold(Self::point(value), |span, _| {
            Self::new(span.low.next_down(), span.high.next_up())
        })
    }

    /// The range of a function that rises on this span, from its values at the ends.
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

    /// Also true if a bound is NaN, or both are the same infinity.
    pub(super) fn is_empty(self) -> bool {
        !(self.low <= self.high && self.low < INFINITY && self.high > -INFINITY)
    }

    pub(super) fn is_point(self) -> bool {
        self.low == self.high
    }

    /// Rounded up.
    pub(super) fn width(self) -> f64 {
        (self + -self).high
    }

    pub(super) fn midpoint(self) -> f64 {
        Interval::from(self).midpoint()
    }

    pub(super) fn magnitude(self) -> f64 {
        self.high.max(-self.low)
    }

    pub(super) fn mignitude(self) -> f64 {
        self.low.max(-self.high).max(0.0)
    }

    pub(super) fn hull(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    pub(super) fn intersect(self, other: Self) -> Self {
        Self::new(self.low.max(other.low), self.high.min(other.high))
    }

    pub(super) fn misses(self, other: Self) -> bool {
        self.intersect(other).is_empty()
    }

    pub(super) fn negated_if(self, negate: bool) -> Self {
        if negate { -self } else { self }
    }

    pub(super) fn square(self) -> Self {
        Self::of(self.lane().square())
    }

    pub(super) fn through(self, function: Unary) -> Self {
        Self::of(function.forward(self.lane()))
    }

    /// The part of this span whose product with some point of `other` lies in `product`.
    pub(super) fn as_factor(self, other: Self, product: Self) -> Self {
        Self::of(self.lane().as_factor(other.lane(), product.lane()))
    }

    fn lane(self) -> Intervals<Single> {
        Intervals::splat(self.into())
    }

    fn of(lane: Intervals<Single>) -> Self {
        lane.lane(0).into()
    }
}

impl From<Interval> for Span {
    fn from(side: Interval) -> Self {
        Self::new(side.low, side.high)
    }
}

impl From<Span> for Interval {
    fn from(span: Span) -> Self {
        Self::new(span.low, span.high)
    }
}

impl From<f64> for Span {
    fn from(value: f64) -> Self {
        Self::point(value)
    }
}

impl From<u32> for Span {
    fn from(value: u32) -> Self {
        Self::point(value.into())
    }
}

impl Neg for Span {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.high, -self.low)
    }
}

/// An operator whose right side is a span or a finite number.
macro_rules! operator {
    ($name:ident, $method:ident, $operation:expr) => {
        impl<Right: Into<Span>> $name<Right> for Span {
            type Output = Self;

            fn $method(self, other: Right) -> Self {
                Self::of($operation(self.lane(), other.into().lane()))
            }
        }
    };
}

operator!(Add, add, Add::add);
operator!(Sub, sub, Sub::sub);
operator!(Mul, mul, Mul::mul);
operator!(Div, div, |x, y| Binary::Div.forward(x, y));
