//! Where expressions are defined.
//!
//! A translation must not widen a model: the derivative of `log(x)` is not `1/x` where `x < 0`.
//! Every pass keeps `0*e` undefined where `e` is, so adding that term restricts a value to the
//! domain of `e` and changes nothing else.

use super::{Graph, Real};
use crate::{Binary, Domain, Expr, ExprId};
use num_traits::{Signed, Zero};

impl Graph {
    /// Whether the operation itself may be undefined, whatever its operands hold.
    pub(super) fn is_partial(&self, expr: &Expr) -> bool {
        let number = |id: ExprId| match &self.exprs[id.index()] {
            Expr::Number(value) => Some(value),
            _ => None,
        };
        match *expr {
            Expr::Power(_, exponent) => exponent < 0,
            Expr::Unary(function, a) => match function.domain() {
                Domain::All => false,
                Domain::Positives => !number(a).is_some_and(Signed::is_positive),
                Domain::Part => true,
            },
            Expr::Binary(Binary::Pow, a, _) => !number(a).is_some_and(Signed::is_positive),
            Expr::Binary(Binary::Div, _, divisor) => number(divisor).is_none_or(Zero::is_zero),
            Expr::Binary(Binary::Atan2, ..) => true,
            _ => false,
        }
    }

    /// `value`, only where `other` is defined.
    pub fn where_defined(&mut self, value: Real, other: Real) -> Real {
        let mut factors = vec![Real::ZERO];
        for id in self.parts(other, |graph, part| graph.traits(part).partial) {
            match self.exprs[id.index()] {
                // The same domain, in a form that shows its symmetry.
                Expr::Binary(Binary::Atan2, y, x) => {
                    let [x, y] = [x, y].map(|id| self.real(id));
                    let norm = self.sum_of_squares(x, y);
                    factors.push(self.power(norm, -1));
                }
                ref expr if self.is_partial(expr) => factors.push(Real::Node(id)),
                _ => {}
            }
        }
        let zero = self.product(factors);
        self.sum(vec![value, zero])
    }

    /// `value`, only where `other` is defined and not 0.
    pub(super) fn where_nonzero(&mut self, value: Real, other: Real) -> Real {
        let reciprocal = self.power(other, -1);
        let zero = self.product(vec![Real::ZERO, reciprocal]);
        self.sum(vec![value, zero])
    }

    pub(super) fn sum_of_squares(&mut self, a: Real, b: Real) -> Real {
        let squares = [a, b].map(|part| self.power(part, 2));
        self.sum(squares.into())
    }
}
