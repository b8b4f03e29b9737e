//! Exact rationals that allocate only when they outgrow machine words.
//!
//! Adding a short fraction to a long one takes time linear in the long one. A `BigRational` takes
//! quadratic time, which makes a sum of quotients cubic.

use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// A numerator and a positive denominator in lowest terms. Each number has one representation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Rational {
    /// The numerator is never `i64::MIN`, so it can be negated.
    Small(i64, i64),
    /// Only for what does not fit `Small`.
    Big(Rc<(BigInt, BigInt)>),
}

use Rational::{Big, Small};

impl Rational {
    pub const ZERO: Self = Small(0, 1);
    pub const ONE: Self = Small(1, 1);
    pub const MINUS_ONE: Self = Small(-1, 1);

    pub fn integer(value: i32) -> Self {
        Small(value.into(), 1)
    }

    pub fn from_big(value: &BigRational) -> Self {
        match (small(value.numer()), small(value.denom())) {
            (Some(numerator), Some(denominator)) => Small(numerator, denominator),
            _ => Big(Rc::new(value.clone().into_raw())),
        }
    }

    pub fn to_big(&self) -> BigRational {
        let (numerator, denominator) = Rc::unwrap_or_clone(self.parts());
        BigRational::new_raw(numerator, denominator)
    }

    /// `None` unless it is finite.
    pub fn from_float(value: f32) -> Option<Self> {
        Some(Self::from_big(&BigRational::from_float(value)?))
    }

    fn from_reduced(numerator: BigInt, denominator: BigInt) -> Self {
        match (small(&numerator), small(&denominator)) {
            (Some(numerator), Some(denominator)) => Small(numerator, denominator),
            _ => Big(Rc::new((numerator, denominator))),
        }
    }

    fn from_reduced_wide(numerator: i128, denominator: i128) -> Self {
        match (small(&numerator), small(&denominator)) {
            (Some(numerator), Some(denominator)) => Small(numerator, denominator),
            _ => Big(Rc::new((numerator.into(), denominator.into()))),
        }
    }

    fn parts(&self) -> Rc<(BigInt, BigInt)> {
        match self {
            &Small(numerator, denominator) => Rc::new((numerator.into(), denominator.into())),
            Big(parts) => parts.clone(),
        }
    }

    /// A double near it, for estimates only.
    pub fn approximate(&self) -> f64 {
        match self {
            &Small(numerator, denominator) => numerator as f64 / denominator as f64,
            Big(_) => self.to_big().to_f64().unwrap_or(f64::NAN),
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0, _))
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Small(1, 1))
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Small(numerator, _) => *numerator < 0,
            Big(parts) => parts.0.is_negative(),
        }
    }

    /// Whether the numerator is odd.
    pub fn is_odd(&self) -> bool {
        match self {
            Small(numerator, _) => numerator % 2 != 0,
            Big(parts) => parts.0.bit(0),
        }
    }

    /// The value, if it is a whole number from 0 to `u32::MAX`.
    pub fn to_count(&self) -> Option<u32> {
        match self {
            Small(numerator, 1) => numerator.to_u32(),
            _ => None,
        }
    }

    /// The length of the longer of the numerator and the denominator.
    pub fn bits(&self) -> u64 {
        match self {
            Small(numerator, denominator) => {
                64 - u64::from((numerator.abs() | denominator).leading_zeros())
            }
            Big(parts) => parts.0.bits().max(parts.1.bits()),
        }
    }

    /// The length of the numerator and the denominator together.
    pub fn total_bits(&self) -> u64 {
        let length = |part: i64| u64::from(64 - part.abs().leading_zeros());
        match self {
            &Small(numerator, denominator) => length(numerator) + length(denominator),
            Big(parts) => parts.0.bits() + parts.1.bits(),
        }
    }

    /// The steps that one operation on this number is charged. Reducing a fraction is quadratic.
    pub fn cost(&self) -> usize {
        match self {
            Small(..) => 1,
            Big(_) => {
                let bits = self.bits() as usize;
                (bits / 8).saturating_add(bits.saturating_mul(bits) / 2048)
            }
        }
    }

    pub fn negated(&self) -> Self {
        match self {
            &Small(numerator, denominator) => Small(-numerator, denominator),
            Big(parts) => Big(Rc::new((-&parts.0, parts.1.clone()))),
        }
    }

    pub fn negated_if(&self, negate: bool) -> Self {
        if negate { self.negated() } else { self.clone() }
    }

    pub fn abs(&self) -> Self {
        self.negated_if(self.is_negative())
    }

    pub fn signum(&self) -> Self {
        if self.is_zero() {
            Self::ZERO
        } else {
            Self::ONE.negated_if(self.is_negative())
        }
    }

    /// The reciprocal of a number other than zero.
    pub fn reciprocal(&self) -> Self {
        debug_assert!(!self.is_zero());
        match self {
            &Small(numerator, denominator) => {
                Small(denominator * numerator.signum(), numerator.abs())
            }
            Big(parts) => Big(Rc::new((&parts.1 * parts.0.signum(), parts.0.abs()))),
        }
    }

    pub fn power(&self, exponent: u32) -> Self {
        if let Small(numerator, denominator) = self
            && let Some(numerator) = numerator.checked_pow(exponent)
            && let Some(denominator) = denominator.checked_pow(exponent)
        {
            return Self::from_reduced_wide(numerator.into(), denominator.into());
        }
        let parts = self.parts();
        Self::from_reduced(parts.0.pow(exponent), parts.1.pow(exponent))
    }

    pub fn plus(&self, other: &Self) -> Self {
        // With g = gcd(b, d), only a factor of g can cancel in (a d/g + c b/g) / (b d/g).
        if let (&Small(a, b), &Small(c, d)) = (self, other) {
            let g = small_gcd(b, d);
            let numerator = i128::from(a) * i128::from(d / g) + i128::from(c) * i128::from(b / g);
            if g == 1 {
                return Self::from_reduced_wide(numerator, i128::from(b) * i128::from(d));
            }
            let h = small_gcd((numerator % i128::from(g)) as i64, g);
            return Self::from_reduced_wide(
                numerator / i128::from(h),
                i128::from(b / g) * i128::from(d / h),
            );
        }
        let ((a, b), (c, d)) = (&*self.parts(), &*other.parts());
        let g = big_gcd(b, d);
        let numerator = a * (d / &g) + c * (b / &g);
        let h = big_gcd(&numerator, &g);
        Self::from_reduced(numerator / &h, (b / g) * (d / h))
    }

    pub fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (&Small(unit @ (1 | -1), 1), value) | (value, &Small(unit @ (1 | -1), 1)) => {
                value.negated_if(unit < 0)
            }
            (&Small(a, b), &Small(c, d)) => {
                let (g, h) = (small_gcd(a, d), small_gcd(c, b));
                Self::from_reduced_wide(
                    i128::from(a / g) * i128::from(c / h),
                    i128::from(b / h) * i128::from(d / g),
                )
            }
            _ => {
                let ((a, b), (c, d)) = (&*self.parts(), &*other.parts());
                let (g, h) = (big_gcd(a, d), big_gcd(c, b));
                Self::from_reduced((a / &g) * (c / &h), (b / h) * (d / g))
            }
        }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (&Small(a, b), &Small(c, d)) = (self, other) {
            return (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)));
        }
        let ((a, b), (c, d)) = (&*self.parts(), &*other.parts());
        (a * d).cmp(&(c * b))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

fn small(value: &impl ToPrimitive) -> Option<i64> {
    value.to_i64().filter(|&value| value != i64::MIN)
}

fn small_gcd(a: i64, denominator: i64) -> i64 {
    let (mut a, mut b) = (denominator.unsigned_abs(), a.unsigned_abs());
    if a == 1 {
        return 1;
    }
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a as i64
}

/// Euclid's algorithm, in machine words as soon as they suffice: several times quicker on
/// coefficients of a few words than the binary algorithm of `num-bigint`.
fn big_gcd(a: &BigInt, denominator: &BigInt) -> BigInt {
    if denominator.is_one() {
        return BigInt::one();
    }
    let (mut a, mut b): (BigUint, BigUint) =
        (a.magnitude().clone(), denominator.magnitude().clone());
    while !b.is_zero() {
        if let (Some(mut a), Some(mut b)) = (a.to_u128(), b.to_u128()) {
            while b != 0 {
                (a, b) = (b, a % b);
            }
            return a.into();
        }
        a %= &b;
        std::mem::swap(&mut a, &mut b);
    }
    a.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_big_rationals_on_both_sides_of_a_word() {
        let magnitudes = [
            0,
            1,
            2,
            6,
            35,
            1 << 32,
            (1 << 63) - 1,
            1 << 63,
            3 << 63,
            10i128.pow(37),
        ];
        let mut values = Vec::new();
        for numerator in magnitudes {
            for &denominator in &magnitudes[1..] {
                let value = BigRational::new(numerator.into(), denominator.into());
                values.extend([-&value * &value, value]);
            }
        }
        values.push(BigRational::from_integer(i64::MIN.into()));
        for a in &values {
            let x = Rational::from_big(a);
            assert_eq!(x.to_big(), *a);
            assert_eq!(x.total_bits(), a.numer().bits() + a.denom().bits());
            assert_eq!(x.negated(), Rational::from_big(&-a));
            assert_eq!(x.power(3), Rational::from_big(&a.pow(3)));
            if !a.is_zero() {
                assert_eq!(x.reciprocal(), Rational::from_big(&a.recip()));
            }
            for b in values.iter().step_by(3) {
                let y = Rational::from_big(b);
                assert_eq!(x.plus(&y), Rational::from_big(&(a + b)), "{a} + {b}");
                assert_eq!(x.times(&y), Rational::from_big(&(a * b)), "{a} * {b}");
                assert_eq!(x.cmp(&y), a.cmp(b));
            }
        }
    }
}
