//! Functions that are compositions of the model's operations, with exactly the same domain.

use super::{Graph, Real};
use crate::{Binary, Unary};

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

    pub(super) fn half(&mut self, a: Real) -> Real {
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
