//! Rigorous bounds on constants, for the questions that exact folding cannot answer.
//!
//! A range holds the constant's value if it has one. So an empty range proves it undefined.

use super::{Graph, Real};
use crate::enclosure::{ENTIRE, enclose_number};
use crate::{Expr, ExprId};
use csymc_runtime::Interval;
use csymc_runtime::internal::enclose;
use num_rational::BigRational;

impl Graph {
    /// Bounds on a fixed constant. Anything else may have any value.
    pub fn range(&mut self, real: Real) -> Interval {
        let id = match real {
            Real::Integer(integer) => {
                return enclose_number(&BigRational::from_integer(integer.into()));
            }
            Real::Node(id) => id,
        };
        for next in self.ranges.len()..=id.index() {
            self.ranges.push(if self.traits[next].is_fixed() {
                range_of(&self.exprs[next], |id| self.ranges[id.index()])
            } else {
                ENTIRE
            });
        }
        self.ranges[id.index()]
    }

    pub fn is_surely_undefined(&mut self, real: Real) -> bool {
        self.traits(real).partial && is_empty(self.range(real))
    }

    /// Whether `a > b` is proved, where both are defined.
    pub fn is_surely_above(&mut self, a: Real, b: Real) -> bool {
        match self.order(a, b) {
            Some(order) => order.is_gt(),
            None => self.range(a).low > self.range(b).high,
        }
    }

    /// Whether the bounds on a fixed constant hold an integer.
    pub fn may_be_integer(&mut self, real: Real) -> bool {
        let range = self.range(real);
        range.low.ceil() <= range.high
    }
}

pub(crate) fn is_empty(range: Interval) -> bool {
    range.low > range.high
}

/// Bounds on an expression's values, wherever it has any.
pub(crate) fn range_of(expr: &Expr, operand: impl Fn(ExprId) -> Interval) -> Interval {
    let undefined = expr.operands().map(&operand).find(|&range| is_empty(range));
    undefined.unwrap_or_else(|| {
        expr.enclose(operand, |node, operands| {
            enclose(node, |at| operands[at as usize]).0
        })
    })
}
