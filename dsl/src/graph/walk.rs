//! Passes over one expression. Names can nest it deeper than any limit, so none recurses.

use super::{Graph, Real};
use crate::{Binary, Expr, ExprId};
use hashbrown::{HashMap, HashSet};

impl Graph {
    /// The parts of `root` that are `wanted` and lie only under such parts, operands first.
    pub fn parts(&mut self, root: Real, wanted: impl Fn(&Self, Real) -> bool) -> Vec<ExprId> {
        let (mut open, mut seen) = (vec![self.id(root)], HashSet::new());
        while let Some(id) = open.pop() {
            self.steps += 1;
            if wanted(self, Real::Node(id)) && seen.insert(id) {
                open.extend(self.exprs[id.index()].operands());
            }
        }
        let mut parts = Vec::from_iter(seen);
        parts.sort_unstable();
        parts
    }

    pub(super) fn operands(&mut self, expr: &Expr) -> Vec<Real> {
        expr.operands().map(|id| self.real(id)).collect()
    }

    /// The same operation on other operands. `None` if it takes none.
    pub fn rebuilt(&mut self, expr: &Expr, operands: Vec<Real>) -> Option<Real> {
        Some(match *expr {
            Expr::Neg(_) => self.neg(operands[0]),
            Expr::Sum(_) => self.sum(operands),
            Expr::Product(_) => self.product(operands),
            Expr::Power(_, exponent) => self.power(operands[0], exponent),
            Expr::Unary(function, _) => self.unary(function, operands[0]),
            Expr::Binary(function, ..) => self.binary(function, operands[0], operands[1]),
            Expr::Number(_)
            | Expr::Pi
            | Expr::Variable(_)
            | Expr::Input(_)
            | Expr::Uncertain(_) => return None,
        })
    }

    /// A variable that is not the model's, to be replaced before any constraint holds it.
    pub fn placeholder(&mut self) -> Real {
        self.node(Expr::Variable(usize::MAX - self.exprs.len()))
    }

    /// `root` with the first of each pair, a placeholder, replaced by the second.
    pub fn substitute(&mut self, root: Real, pairs: &[(Real, Real)]) -> Real {
        self.steps += pairs.len();
        let mut new: HashMap<_, _> = pairs
            .iter()
            .map(|&(old, new)| (self.id(old), new))
            .collect();
        for id in self.parts(root, |graph, part| graph.traits(part).variable) {
            let expr = self.exprs[id.index()].clone();
            let operands: Vec<_> = (expr.operands())
                .map(|id| new.get(&id).copied().unwrap_or_else(|| self.real(id)))
                .collect();
            let value = match (&expr, &operands[..]) {
                (Expr::Binary(Binary::Pow, ..), &[base, exponent]) => {
                    let integer = self.integer_exponent(exponent).ok().flatten();
                    integer.map(|integer| self.power(base, integer))
                }
                _ => None,
            };
            new.extend(
                value
                    .or_else(|| self.rebuilt(&expr, operands))
                    .map(|value| (id, value)),
            );
        }
        new.get(&self.id(root)).copied().unwrap_or(root)
    }
}
