//! Which expressions take only integer values.

use super::{Graph, Real};
use crate::{Binary, Expr, Unary};

/// Which expressions are integers at every solution.
#[derive(Default)]
pub(crate) struct Wholeness {
    /// The positions of the integer variables, in order.
    pub variables: Vec<usize>,
    /// Whether each of the first expressions is an integer. More are added as they are asked about.
    known: Vec<bool>,
    /// Whether each of those expressions holds a floor or a ceiling.
    rounds: Vec<bool>,
}

impl Graph {
    /// Whether `real` takes only integer values, and holds a variable, a floor or a ceiling.
    pub fn is_whole(&mut self, real: Real) -> bool {
        let Real::Node(id) = real else { return false };
        let Wholeness {
            variables,
            known,
            rounds,
        } = &mut self.wholeness;
        for expr in self.exprs.iter().take(id.index() + 1).skip(known.len()) {
            let is_rounding = matches!(expr, Expr::Unary(Unary::Floor | Unary::Ceil, _));
            rounds.push(is_rounding || expr.operands().any(|operand| rounds[operand.index()]));
            known.push(match *expr {
                Expr::Number(ref value) => value.is_integer(),
                Expr::Variable(variable) => variables.binary_search(&variable).is_ok(),
                Expr::Binary(Binary::Gate, _, value) => known[value.index()],
                Expr::Unary(Unary::Floor | Unary::Ceil, _) => true,
                Expr::Neg(_)
                | Expr::Sum(_)
                | Expr::Product(_)
                | Expr::Power(_, 0..)
                | Expr::Unary(Unary::Abs | Unary::Sign, _)
                | Expr::Binary(Binary::Min | Binary::Max, ..) => {
                    expr.operands().all(|operand| known[operand.index()])
                }
                _ => false,
            });
        }
        known[id.index()] && (rounds[id.index()] || self.traits(real).variable)
    }

    /// The floor or the ceiling of an integer, or of one over a constant integer, in a form that has
    /// no jump at a solution. `floor(n/2)` is `floor((n + 1/2)/2)`: no multiple of 2 is passed.
    pub fn rounded_off_jumps(&mut self, function: Unary, real: Real) -> Option<Real> {
        if self.is_whole(real) {
            return Some(real);
        }
        let &Expr::Binary(Binary::Div, above, below) = self.expr(real)? else {
            return None;
        };
        let [above, below] = [above, below].map(|id| self.real(id));
        if !matches!(below, Real::Integer(1..)) || !self.is_whole(above) {
            return None;
        }
        let shift = self.half(Real::Integer(if function == Unary::Floor { 1 } else { -1 }));
        let shifted = self.sum(vec![above, shift]);
        let quotient = self.binary(Binary::Div, shifted, below);
        Some(self.unary(function, quotient))
    }
}
