//! Interval arithmetic on either kind of bound.

use std::borrow::Borrow;
use std::ops::{Add, Mul, Neg, Sub};

use super::bound::{Big, Bound, Way};

/// The real numbers from `low` to `high`. There is at least one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Range<B> {
    pub(super) low: B,
    pub(super) high: B,
}

fn least<B: Bound>(a: &B, b: &B) -> B {
    if a < b { a } else { b }.clone()
}

fn greatest<B: Bound>(a: &B, b: &B) -> B {
    if a < b { b } else { a }.clone()
}

impl<B: Bound> Range<B> {
    pub(super) fn new(low: B, high: B) -> Self {
        Self { low, high }
    }

    pub(super) fn point(value: B) -> Self {
        Self::new(value.clone(), value)
    }

    pub(super) fn between(low: f64, high: f64) -> Self {
        Self::new(B::of(low), B::of(high))
    }

    pub(super) fn of(value: f64) -> Self {
        Self::point(B::of(value))
    }

    pub(super) fn entire() -> Self {
        Self::between(f64::NEG_INFINITY, f64::INFINITY)
    }

    pub(super) fn from_big(range: &Range<Big>) -> Self {
        Self::new(
            B::from_big(&range.low, Way::Down),
            B::from_big(&range.high, Way::Up),
        )
    }

    pub(super) fn doubles(&self) -> Range<f64> {
        Range::new(self.low.to_double(Way::Down), self.high.to_double(Way::Up))
    }

    pub(super) fn width(&self) -> f64 {
        let width = self.high.plus(&-self.low.clone(), Way::Up);
        width.to_double(Way::Up)
    }

    pub(super) fn is_point(&self) -> bool {
        self.low == self.high
    }

    pub(super) fn is_zero(&self) -> bool {
        self.low.sign().is_eq() && self.high.sign().is_eq()
    }

    pub(super) fn excludes_zero(&self) -> bool {
        self.low.sign().is_gt() || self.high.sign().is_lt()
    }

    pub(super) fn is_within(&self, other: &Self) -> bool {
        other.low <= self.low && self.high <= other.high
    }

    pub(super) fn is_strictly_within(&self, other: &Self) -> bool {
        other.low < self.low && self.high < other.high
    }

    pub(super) fn hull(&self, other: &Self) -> Self {
        Self::new(
            least(&self.low, &other.low),
            greatest(&self.high, &other.high),
        )
    }

    pub(super) fn intersection(&self, other: &Self) -> Option<Self> {
        let low = greatest(&self.low, &other.low);
        let high = least(&self.high, &other.high);
        (low <= high).then(|| Self::new(low, high))
    }

    /// The greater of a number from each.
    pub(super) fn max(&self, other: &Self) -> Self {
        Self::new(
            greatest(&self.low, &other.low),
            greatest(&self.high, &other.high),
        )
    }

    /// Each number moved to the nearest one from `low` to `high`.
    pub(super) fn clamp(&self, low: f64, high: f64) -> Self {
        let (low, high) = (B::of(low), B::of(high));
        let clamp = |bound| least(&greatest(&low, bound), &high);
        Self::new(clamp(&self.low), clamp(&self.high))
    }

    pub(super) fn abs(&self) -> Self {
        self.max(&-self).max(&Self::of(0.0))
    }

    /// Every number, if the range holds zero.
    pub(super) fn reciprocal(&self) -> Self {
        match self.excludes_zero() {
            true => Self::new(
                self.high.reciprocal(Way::Down),
                self.low.reciprocal(Way::Up),
            ),
            false => Self::entire(),
        }
    }

    pub(super) fn square(&self) -> Self {
        let size = self.abs();
        &size * &size
    }

    /// By squaring, which is tight but for odd powers of a range around zero.
    pub(super) fn power(&self, exponent: i64) -> Self {
        match exponent {
            ..0 => self.reciprocal().power(-exponent),
            0 => Self::of(1.0),
            1 => self.clone(),
            _ if exponent % 2 == 0 => self.power(exponent / 2).square(),
            _ => self.power(exponent - 1) * self,
        }
    }

    fn sum(&self, other: &Self) -> Self {
        Self::new(
            self.low.plus(&other.low, Way::Down),
            self.high.plus(&other.high, Way::Up),
        )
    }

    fn difference(&self, other: &Self) -> Self {
        self.sum(&-other)
    }

    fn product(&self, other: &Self) -> Self {
        // The extreme of `t * other`. It rises with t if `other` is positive, falls if it is
        // negative, and is at one of the two ends of `self` in any case.
        let extreme = |t: &B, way| match t.sign().is_ge() == (way == Way::Up) {
            true => t.times(&other.high, way),
            false => t.times(&other.low, way),
        };
        let (low, high) = (&self.low, &self.high);
        if other.low.sign().is_ge() {
            Self::new(extreme(low, Way::Down), extreme(high, Way::Up))
        } else if other.high.sign().is_le() {
            Self::new(extreme(high, Way::Down), extreme(low, Way::Up))
        } else {
            Self::new(
                least(&extreme(low, Way::Down), &extreme(high, Way::Down)),
                greatest(&extreme(low, Way::Up), &extreme(high, Way::Up)),
            )
        }
    }
}

impl Range<f64> {
    pub(super) fn is_bounded(self) -> bool {
        self.low.is_finite() && self.high.is_finite()
    }

    /// A number of the range, near its middle if it has one.
    pub(super) fn middle(self) -> f64 {
        let middle = 0.5 * self.low + 0.5 * self.high;
        if self.is_bounded() { middle } else { 0.0 }.clamp(self.low, self.high)
    }

    /// The same range, on which arithmetic keeps so many bits.
    pub(super) fn with_bits(self, bits: usize) -> Range<Big> {
        let [low, high] = [self.low, self.high].map(|bound| Big::of(bound).with_bits(bits));
        Range::new(low, high)
    }
}

impl Range<Big> {
    /// A point of a bounded range, near its middle.
    pub(super) fn centre(&self) -> Self {
        let half = self.high.plus(&-self.low.clone(), Way::Down);
        let half = half.times(&Big::of(0.5), Way::Down);
        Self::point(greatest(&self.low.plus(&half, Way::Down), &self.low))
    }
}

impl<B: Bound> Neg for Range<B> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.high, -self.low)
    }
}

impl<B: Bound> Neg for &Range<B> {
    type Output = Range<B>;

    fn neg(self) -> Range<B> {
        -self.clone()
    }
}

/// An operator on ranges, each of which may be owned or borrowed.
macro_rules! operator {
    ($name:ident, $method:ident, $operation:ident) => {
        operator!($name, $method, $operation, Range<B>);
        operator!($name, $method, $operation, &Range<B>);
    };
    ($name:ident, $method:ident, $operation:ident, $left:ty) => {
        impl<B: Bound, Right: Borrow<Range<B>>> $name<Right> for $left {
            type Output = Range<B>;

            fn $method(self, other: Right) -> Range<B> {
                self.$operation(other.borrow())
            }
        }
    };
}

operator!(Add, add, sum);
operator!(Sub, sub, difference);
operator!(Mul, mul, product);
