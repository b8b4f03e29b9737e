//! Intervals whose bounds are long binary floats.

use std::ops::{Add, Mul, Neg, Sub};

use dashu_float::round::Round;
use dashu_float::round::mode::{Down, HalfEven, Up};
use dashu_float::{Context, FpResult, Repr};
use num_bigint::BigInt;
use num_rational::BigRational;

use crate::Interval;

pub(super) type Float = Repr<2>;

/// A value whose exponent passes this is given up, so that no operation overflows or underflows.
const MOST_EXPONENT: isize = 1 << 22;

/// The reals from `low` to `high`, which are finite and in order. Each operation rounds outward,
/// to the bits of its longer operand, and keeps exact results exact.
#[derive(Clone, Debug)]
pub(super) struct Long {
    pub(super) low: Float,
    pub(super) high: Float,
    pub(super) bits: usize,
}

fn finite<R: Round>(result: FpResult<dashu_float::FBig<R, 2>>) -> Float {
    result.expect("exponents are moderate").value().into_repr()
}

/// A double that is finite, exactly.
fn float(value: f64) -> Float {
    Float::try_from(value + 0.0).expect("a bound is a number")
}

/// An `e` with `2^(e-1) <= |value| < 2^e`, or far below any other for zero.
pub(super) fn order(value: &Float) -> isize {
    match value.significand().is_zero() {
        true => isize::MIN / 8,
        false => value.exponent() + value.digits() as isize,
    }
}

/// `value` times two to the `power`.
fn shifted(value: &Float, power: isize) -> Float {
    match value.significand().is_zero() {
        true => Float::zero(),
        false => Float::new(value.significand().clone(), value.exponent() + power),
    }
}

impl Long {
    pub(super) fn point(value: Float, bits: usize) -> Self {
        let (low, high) = (value.clone(), value);
        Self { low, high, bits }
    }

    pub(super) fn whole(value: i32) -> Self {
        Self::point(Float::new(value.into(), 0), 64)
    }

    /// None if the side is unbounded.
    pub(super) fn of(side: Interval, bits: usize) -> Option<Self> {
        (side.magnitude().is_finite() && !side.is_empty()).then(|| Self {
            low: float(side.low),
            high: float(side.high),
            bits,
        })
    }

    pub(super) fn rational(value: &BigRational, bits: usize) -> Option<Self> {
        let whole = |number: &BigInt| {
            let significand = number.to_string().parse().expect("an integer reads back");
            Self::point(Float::new(significand, 0), bits)
        };
        whole(value.numer()).over(&whole(value.denom()))
    }

    /// The tightest doubles around it.
    pub(super) fn to_doubles(&self) -> Interval {
        let below = |value: &Float| {
            let mut near = value.to_f64().value().min(f64::MAX);
            while near.is_finite() && float(near) > *value {
                near = near.next_down();
            }
            near
        };
        Interval::new(below(&self.low) + 0.0, 0.0 - below(&-self.high.clone()))
    }

    fn between(&self, low: Float, high: Float) -> Self {
        let bits = self.bits;
        Self { low, high, bits }
    }

    pub(super) fn is_point(&self) -> bool {
        self.low == self.high
    }

    pub(super) fn is_zero(&self) -> bool {
        self.low.significand().is_zero() && self.high.significand().is_zero()
    }

    pub(super) fn is_positive(&self) -> bool {
        self.low > Float::zero()
    }

    pub(super) fn is_negative(&self) -> bool {
        self.high < Float::zero()
    }

    pub(super) fn holds_zero(&self) -> bool {
        !self.is_positive() && !self.is_negative()
    }

    pub(super) fn encloses(&self, other: &Self) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    pub(super) fn moderate(self) -> Option<Self> {
        let fits = |bound: &Float| bound.exponent().abs() < MOST_EXPONENT;
        (fits(&self.low) && fits(&self.high)).then_some(self)
    }

    /// The [`order`] of the magnitude.
    pub(super) fn order(&self) -> isize {
        order(&self.low).max(order(&self.high))
    }

    /// The [`order`] of the width.
    pub(super) fn width_order(&self) -> isize {
        order(&finite(Context::<Up>::new(32).sub(&self.high, &self.low)))
    }

    /// A point in the middle half with few bits. It is often the very root, if that is short.
    pub(super) fn centre(&self) -> Self {
        let middle = self.middle();
        if self.is_point() {
            return middle;
        }
        let kept = order(&middle.low) - self.width_order() + 3;
        let short = match usize::try_from(kept) {
            Ok(bits @ 1..) => {
                finite(Context::<HalfEven>::new(bits).mul(&middle.low, &Float::one()))
            }
            _ => Float::zero(),
        };
        Self::point(short.clamp(self.low.clone(), self.high.clone()), self.bits)
    }

    pub(super) fn middle(&self) -> Self {
        let sum = finite(Context::<HalfEven>::new(self.bits).add(&self.low, &self.high));
        let middle = shifted(&sum, -1).clamp(self.low.clone(), self.high.clone());
        Self::point(middle, self.bits)
    }

    pub(super) fn hull(&self, other: &Self) -> Self {
        let (low, high) = ((&self.low).min(&other.low), (&self.high).max(&other.high));
        self.between(low.clone(), high.clone())
    }

    pub(super) fn intersect(&self, other: &Self) -> Option<Self> {
        let (low, high) = ((&self.low).max(&other.low), (&self.high).min(&other.high));
        (low <= high).then(|| self.between(low.clone(), high.clone()))
    }

    pub(super) fn max(&self, other: &Self) -> Self {
        let (low, high) = ((&self.low).max(&other.low), (&self.high).max(&other.high));
        Self {
            bits: self.bits.max(other.bits),
            ..self.between(low.clone(), high.clone())
        }
    }

    pub(super) fn abs(&self) -> Self {
        self.max(&-self).max(&Self::whole(0))
    }

    /// It times two to the `power`.
    pub(super) fn shifted(&self, power: isize) -> Self {
        self.between(shifted(&self.low, power), shifted(&self.high, power))
    }

    /// From minus its magnitude to its magnitude.
    pub(super) fn either_sign(&self) -> Self {
        self.hull(&-self)
    }

    pub(super) fn square(&self) -> Self {
        let size = self.abs();
        &size * &size
    }

    pub(super) fn power(&self, exponent: u32) -> Self {
        match exponent {
            0 => Self::whole(1),
            1 => self.clone(),
            _ if exponent.is_multiple_of(2) => self.power(exponent / 2).square(),
            _ => self * &self.power(exponent - 1),
        }
    }

    /// None if the divisor may be zero.
    pub(super) fn over(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_negative() {
            return (-self).over(&-divisor);
        } else if !divisor.is_positive() {
            return None;
        }
        let (bits, zero) = (self.bits.max(divisor.bits), Float::zero());
        let by = |is_least: bool| {
            if is_least {
                &divisor.low
            } else {
                &divisor.high
            }
        };
        Some(Self {
            low: finite(Context::<Down>::new(bits).div(&self.low, by(self.low < zero))),
            high: finite(Context::<Up>::new(bits).div(&self.high, by(self.high > zero))),
            bits,
        })
    }
}

impl Neg for &Long {
    type Output = Long;

    fn neg(self) -> Long {
        self.between(-self.high.clone(), -self.low.clone())
    }
}

impl Add for &Long {
    type Output = Long;

    fn add(self, other: Self) -> Long {
        let bits = self.bits.max(other.bits);
        Long {
            low: finite(Context::<Down>::new(bits).add(&self.low, &other.low)),
            high: finite(Context::<Up>::new(bits).add(&self.high, &other.high)),
            bits,
        }
    }
}

impl Sub for &Long {
    type Output = Long;

    fn sub(self, other: Self) -> Long {
        let bits = self.bits.max(other.bits);
        Long {
            low: finite(Context::<Down>::new(bits).sub(&self.low, &other.high)),
            high: finite(Context::<Up>::new(bits).sub(&self.high, &other.low)),
            bits,
        }
    }
}

impl Mul for &Long {
    type Output = Long;

    fn mul(self, other: Self) -> Long {
        let (bits, zero) = (self.bits.max(other.bits), Float::zero());
        if self.is_zero() || other.is_zero() {
            return Long::point(zero, bits);
        }
        let down = |a, b| finite(Context::<Down>::new(bits).mul(a, b));
        let up = |a, b| finite(Context::<Up>::new(bits).mul(a, b));
        // The product of `x` with a `y` of one sign is monotone in `x`.
        let by_one_sign = |x: Self, y: Self| {
            let (least, most) = match y.low >= zero {
                true => (&x.low, &x.high),
                false => (&x.high, &x.low),
            };
            (
                down(least, if *least >= zero { &y.low } else { &y.high }),
                up(most, if *most >= zero { &y.high } else { &y.low }),
            )
        };
        let has_one_sign = |x: Self| x.low >= zero || x.high <= zero;
        let (low, high) = if has_one_sign(other) {
            by_one_sign(self, other)
        } else if has_one_sign(self) {
            by_one_sign(other, self)
        } else {
            (
                down(&self.low, &other.high).min(down(&self.high, &other.low)),
                up(&self.low, &other.low).max(up(&self.high, &other.high)),
            )
        };
        Long { low, high, bits }
    }
}
