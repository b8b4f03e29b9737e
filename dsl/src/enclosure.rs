//! Bounds on the value of an expression, in the runtime's interval arithmetic.
//!
//! This is the direct reading of an [`Expr`], with nothing rewritten. The readers use it on
//! constants, and the compiler's guard on whole models.

use crate::{Binary, Expr, ExprId};
use csymc_runtime::Interval;
use csymc_runtime::internal::{self as runtime, Node};
use num_rational::BigRational;
use num_traits::ToPrimitive;
use std::f64::consts::PI;

pub(crate) const ENTIRE: Interval = Interval::new(f64::NEG_INFINITY, f64::INFINITY);

/// Bounds on an exact number.
pub fn enclose_number(value: &BigRational) -> Interval {
    if let (true, Some(integer)) = (value.is_integer(), value.numer().to_i32()) {
        return Interval::new(integer.into(), integer.into());
    }
    // The conversion rounds to nearest, or overflows, so the neighbours lie on either side.
    value.to_f64().map_or(ENTIRE, |near| {
        Interval::new(near.next_down(), near.next_up())
    })
}

impl Expr {
    /// Bounds on the value, given those of the operands. A variable, an input or an uncertain
    /// constant may be anything.
    ///
    /// `apply` encloses one operation of the runtime, whose operands are numbered 0 and 1.
    pub fn enclose(
        &self,
        operand: impl Fn(ExprId) -> Interval,
        mut apply: impl FnMut(Node, [Interval; 2]) -> Interval,
    ) -> Interval {
        let mut join = |node, list: &[ExprId]| {
            let each = list[1..].iter().map(|&id| operand(id));
            each.fold(operand(list[0]), |a, b| apply(node, [a, b]))
        };
        let (node, a, b) = match *self {
            Self::Number(ref value) => return enclose_number(value),
            // The double nearest to pi lies below it.
            Self::Pi => return Interval::new(PI, PI.next_up()),
            Self::Variable(_) | Self::Input(_) | Self::Uncertain(_) => return ENTIRE,
            Self::Sum(ref terms) => return join(Node::Add(0, 1), terms),
            Self::Product(ref factors) => return join(Node::Mul(0, 1), factors),
            Self::Power(_, 0) => return Interval::new(1.0, 1.0),
            Self::Power(a, 1) => return operand(a),
            Self::Power(a, 2) => (Node::Square(0), a, a),
            Self::Power(a, power) => (Node::Unary(runtime::Unary::Power(power), 0), a, a),
            Self::Neg(a) => (Node::Neg(0), a, a),
            Self::Unary(function, a) => (Node::Unary(function.in_runtime(), 0), a, a),
            Self::Binary(function, a, b) => (Node::Binary(binary(function), 0, 1), a, b),
        };
        apply(node, [operand(a), operand(b)])
    }
}

fn binary(function: Binary) -> runtime::Binary {
    match function {
        Binary::Div => runtime::Binary::Div,
        Binary::Pow => runtime::Binary::Pow,
        Binary::Atan2 => runtime::Binary::Atan2,
        Binary::Min => runtime::Binary::Min,
        Binary::Max => runtime::Binary::Max,
        Binary::Gate => runtime::Binary::Gate,
    }
}
