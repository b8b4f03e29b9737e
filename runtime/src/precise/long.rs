//! Intervals whose bounds are long binary floats.

use std::ops::{Add, Mul, Neg, Sub};

use dashu_float::round::Round;
use dashu_float::round::mode::{Down, HalfEven, Up};
use dashu_float::{Context, FpResult, Repr};
use dashu_int::ops::BitTest;
use dashu_int::{IBig, Sign};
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

/// The greatest number of at most `bits` that is at most `significand * 2^exponent`, or with `UP`
/// the least that is at least that. dashu's own rounding takes several times as long.
fn rounded<const UP: bool>(significand: IBig, exponent: isize, bits: usize) -> Float {
    // dashu reads a zero significand with some exponents as minus zero, or as infinite.
    if significand.is_zero() {
        return Float::zero();
    }
    let (sign, magnitude) = significand.into_parts();
    let dropped = magnitude.bit_len().saturating_sub(bits);
    let is_inexact = magnitude
        .trailing_zeros()
        .is_some_and(|zeros| zeros < dropped);
    let mut kept = magnitude >> dropped;
    if is_inexact && UP == (sign == Sign::Positive) {
        kept += 1_u8;
    }
    Float::new(IBig::from_parts(sign, kept), exponent + dropped as isize)
}

fn product<const UP: bool>(a: &Float, b: &Float, bits: usize) -> Float {
    rounded::<UP>(
        a.significand() * b.significand(),
        a.exponent() + b.exponent(),
        bits,
    )
}

/// `a` plus `b` with this sign.
fn sum<const UP: bool>(a: &Float, sign: Sign, b: &Float, bits: usize) -> Float {
    let gap = a.exponent() - b.exponent();
    let apart = gap.unsigned_abs();
    if apart > 4 * bits {
        // The exact sum would be too long.
        let b = Float::new(sign * b.significand().clone(), b.exponent());
        return match UP {
            true => finite(Context::<Up>::new(bits).add(a, &b)),
            false => finite(Context::<Down>::new(bits).add(a, &b)),
        };
    }
    let (first, second) = (a.significand(), b.significand());
    let exact = match (gap > 0, sign) {
        (true, Sign::Positive) => (first << apart) + second,
        (true, Sign::Negative) => (first << apart) - second,
        (false, Sign::Positive) => first + (second << apart),
        (false, Sign::Negative) => first - (second << apart),
    };
    rounded::<UP>(exact, a.exponent().min(b.exponent()), bits)
}

fn is_below_zero(value: &Float) -> bool {
    value.significand().sign() == Sign::Negative
}

fn is_above_zero(value: &Float) -> bool {
    !is_below_zero(value) && !value.significand().is_zero()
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
        is_above_zero(&self.low)
    }

    pub(super) fn is_negative(&self) -> bool {
        is_below_zero(&self.high)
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
            low: sum::<false>(&self.low, Sign::Positive, &other.low, bits),
            high: sum::<true>(&self.high, Sign::Positive, &other.high, bits),
            bits,
        }
    }
}

impl Sub for &Long {
    type Output = Long;

    fn sub(self, other: Self) -> Long {
        let bits = self.bits.max(other.bits);
        Long {
            low: sum::<false>(&self.low, Sign::Negative, &other.high, bits),
            high: sum::<true>(&self.high, Sign::Negative, &other.low, bits),
            bits,
        }
    }
}

impl Mul for &Long {
    type Output = Long;

    fn mul(self, other: Self) -> Long {
        let bits = self.bits.max(other.bits);
        if self.is_zero() || other.is_zero() {
            return Long::point(Float::zero(), bits);
        }
        let down = |a, b| product::<false>(a, b, bits);
        let up = |a, b| product::<true>(a, b, bits);
        // The product of `x` with a `y` of one sign is monotone in `x`.
        let by_one_sign = |x: Self, y: Self| {
            let (least, most) = match is_below_zero(&y.low) {
                false => (&x.low, &x.high),
                true => (&x.high, &x.low),
            };
            (
                down(
                    least,
                    if is_below_zero(least) {
                        &y.high
                    } else {
                        &y.low
                    },
                ),
                up(most, if is_below_zero(most) { &y.low } else { &y.high }),
            )
        };
        let has_one_sign = |x: Self| !is_below_zero(&x.low) || !is_above_zero(&x.high);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_and_products_round_outward_and_tightly() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..5_000 {
            let bits = random.usize(2..200);
            let [a, b] = [(); 2].map(|()| {
                let long = IBig::from(random.i128(..)) * random.i128(..);
                Float::new(long >> random.usize(..300), random.i64(-300..300) as isize)
            });
            let exact = Context::<Up>::new(2_000);
            let cases = [
                (
                    exact.mul(&a, &b),
                    [product::<false>, product::<true>].map(|f| f(&a, &b, bits)),
                ),
                (
                    exact.add(&a, &b),
                    [sum::<false>, sum::<true>].map(|f| f(&a, Sign::Positive, &b, bits)),
                ),
                (
                    exact.sub(&a, &b),
                    [sum::<false>, sum::<true>].map(|f| f(&a, Sign::Negative, &b, bits)),
                ),
            ];
            for (exact, found) in cases {
                let value = finite(exact);
                let exact = dashu_float::FBig::from_repr(value.clone(), Context::<Up>::new(2_000));
                let below = exact.clone().with_rounding::<Down>().with_precision(bits);
                let above = exact.with_precision(bits);
                let (below, above) = (below.value().into_repr(), above.value().into_repr());
                let ascending = [&below, &found[0], &value, &found[1], &above];
                assert!(ascending.is_sorted(), "{a:?} and {b:?} to {bits} bits");
            }
        }
    }
}
