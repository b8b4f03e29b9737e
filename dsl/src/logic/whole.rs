//! Comparisons of integers.
//!
//! An integer is at most 0 exactly when it is at most 1/2, and then it is not on the edge. So
//! `m + n = 7` becomes `6.5 <= m + n <= 7.5`, which holds on a whole box around each solution. Each
//! integer variable brings an equation of its own, and the system stays square.

use super::{Formula, Test};
use crate::graph::{Graph, Real};
use crate::{Condition, Relation, Unary};

impl Graph {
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

    /// As [`Self::tightened`], for the conditions of a plain constraint.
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
