//! Functions that are compositions of the model's operations, with exactly the same domain.

use super::{Graph, Real};
use crate::{Binary, Unary};
use num_bigint::BigInt;
use num_traits::One;

impl Graph {
    pub fn hypot(&mut self, a: Real, b: Real) -> Real {
        if let (Real::ZERO, other) | (other, Real::ZERO) = (a, b) {
            return self.unary(Unary::Abs, other);
        }
        let square = self.sum_of_squares(a, b);
        let length = self.unary(Unary::Sqrt, square);
        if let Real::Node(id) = length {
            self.squares.insert(id, square);
        }
        length
    }

    /// The logarithm of `a` to `base`, which is 2 or 10, if `a` is exactly an integer power of it.
    pub fn exact_log(&mut self, a: Real, base: u32) -> Option<Real> {
        let value = self.exact(a)?.into_owned();
        let (whole, sign) = match value.is_integer() {
            true => (value.numer(), 1),
            false => (Some(value.denom()).filter(|_| value.numer().is_one())?, -1),
        };
        // The base holds one factor of 2.
        let power = u32::try_from(whole.trailing_zeros()?).ok()?;
        self.steps += power as usize;
        (BigInt::from(base).pow(power) == *whole).then_some(Real::Integer(sign * i64::from(power)))
    }

    pub fn half(&mut self, a: Real) -> Real {
        self.binary(Binary::Div, a, Real::Integer(2))
    }

    /// For `a >= 0`: 1 where it is 0, and elsewhere -1.
    pub(super) fn zero_flag(&mut self, a: Real) -> Real {
        let sign = self.unary(Unary::Sign, a);
        let twice = self.product(vec![Real::Integer(2), sign]);
        self.difference(Real::ONE, twice)
    }

    /// For `a >= 0`: 1 where it is 0, and elsewhere `a`, with no rounding and no kink.
    pub(super) fn one_for_zero(&mut self, a: Real) -> Real {
        if self.is_surely_above(a, Real::ZERO) {
            return a;
        }
        let flag = self.zero_flag(a);
        self.binary(Binary::Max, a, flag)
    }
}
