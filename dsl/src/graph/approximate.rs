//! Rough values of constants. They decide only whether to refuse a model, never what it means.

use super::{Graph, Real};
use crate::{Binary, Expr, ExprId, Unary};
use num_traits::ToPrimitive;

impl Graph {
    /// Roughly the value of a fixed constant, and NaN where that seems undefined.
    pub fn approximate(&mut self, real: Real) -> f64 {
        match real {
            Real::Integer(integer) => integer as f64,
            Real::Node(id) => {
                for next in self.approximations.len()..=id.index() {
                    let value = approximate(&self.exprs[next], &self.approximations);
                    self.approximations.push(value);
                }
                self.approximations[id.index()]
            }
        }
    }
}

fn approximate(expr: &Expr, earlier: &[f64]) -> f64 {
    let of = |id: &ExprId| earlier[id.index()];
    if expr.operands().any(|id| of(&id).is_nan()) {
        return f64::NAN;
    }
    match expr {
        Expr::Number(value) => value.to_f64().unwrap_or(f64::NAN),
        Expr::Pi => std::f64::consts::PI,
        Expr::Variable(_) | Expr::Input(_) | Expr::Uncertain(_) => f64::NAN,
        Expr::Neg(a) => -of(a),
        Expr::Sum(terms) => terms.iter().map(of).sum(),
        Expr::Product(factors) => factors.iter().map(of).product(),
        Expr::Power(base, exponent) if of(base) == 0.0 && *exponent < 0 => f64::NAN,
        Expr::Power(base, exponent) => of(base).powi(*exponent),
        Expr::Unary(function, a) => unary(*function, of(a)),
        Expr::Binary(function, a, b) => match (function, of(a), of(b)) {
            (Binary::Div, _, 0.0) => f64::NAN,
            (Binary::Div, a, b) => a / b,
            (Binary::Pow, a, b) => a.powf(b),
            (Binary::Atan2, a, b) => a.atan2(b),
            (Binary::Min, a, b) => a.min(b),
            (Binary::Max, a, b) => a.max(b),
        },
    }
}

fn unary(function: Unary, a: f64) -> f64 {
    match function {
        Unary::Sqrt => a.sqrt(),
        Unary::Exp => a.exp(),
        Unary::Log if a == 0.0 => f64::NAN,
        Unary::Log => a.ln(),
        Unary::Sin => a.sin(),
        Unary::Cos => a.cos(),
        Unary::Tan => a.tan(),
        Unary::Asin => a.asin(),
        Unary::Acos => a.acos(),
        Unary::Atan => a.atan(),
        Unary::Sinh => a.sinh(),
        Unary::Cosh => a.cosh(),
        Unary::Tanh => a.tanh(),
        Unary::Asinh => a.asinh(),
        Unary::Acosh => a.acosh(),
        Unary::Atanh => a.atanh(),
        Unary::Abs => a.abs(),
        Unary::Sign if a == 0.0 => 0.0,
        Unary::Sign => a.signum(),
    }
}
