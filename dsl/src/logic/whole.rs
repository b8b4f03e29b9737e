//! Comparisons of integers.
//!
//! An integer is at most 0 exactly when it is at most 1/2, and then it is not on the edge. So
//! `m + n = 7` becomes `6.5 <= m + n <= 7.5`, which holds on a whole box around each solution. Each
//! integer variable brings an equation of its own, and the system stays square.

use super::{Formula, Test};
use crate::graph::{Graph, Real};
use crate::{Binary, Condition, Expr, Relation, Unary};

/// Which expressions are integers at every solution.
#[derive(Default)]
pub(crate) struct Wholeness {
    /// The positions of the integer variables, in order.
    pub variables: Vec<usize>,
    /// Whether each of the first expressions is an integer. More are added as they are asked about.
    known: Vec<bool>,
    /// Whether each of the same holds a floor or a ceiling.
    rounds: Vec<bool>,
}

impl Graph {
    /// Whether it holds a variable, a floor or a ceiling, and takes only integer values.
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

    /// The same formula, with each comparison of an integer moved halfway to the next.
    pub(super) fn tightened(&mut self, formula: Formula) -> Formula {
        formula.map(&mut |real, test| {
            if !self.is_whole(real) {
                return Formula::Is(real, test);
            }
            let half = self.half(Real::ONE);
            let minus_half = self.neg(half);
            match test {
                Test::Zero => Formula::all([
                    self.compare(minus_half, Test::AtMost, real),
                    self.compare(real, Test::AtMost, half),
                ]),
                Test::NotZero => {
                    let size = self.unary(Unary::Abs, real);
                    self.compare(half, Test::AtMost, size)
                }
                Test::AtMost => self.compare(real, Test::AtMost, half),
                Test::Below => self.compare(real, Test::AtMost, minus_half),
            }
        })
    }

    /// The same for the conditions of a plain constraint.
    pub fn tightened_conditions(&mut self, conditions: Vec<Condition>) -> Vec<Condition> {
        let mut tightened = Vec::with_capacity(conditions.len());
        for condition in conditions {
            if condition.relation != Relation::Defined && self.is_whole(Real::Node(condition.expr))
            {
                let formula = self.formula(condition);
                tightened.extend(self.conditions(formula).searched);
            } else {
                tightened.push(condition);
            }
        }
        tightened
    }
}
