//! Keeping operations defined where their value is not wanted.
//!
//! An operation that is undefined somewhere gets a harmless operand there: in a branch,
//! `sqrt(u)` becomes `sqrt(if taken then u else 1)`.

use super::{Formula, Test};
use crate::graph::{Graph, Real};
use crate::{Binary, Expr, ExprId, Unary};
use hashbrown::HashMap;

/// Where an operation is defined. One operand decides that, or can be replaced so that it does.
struct Domain {
    holds: Formula,
    /// The position of that operand.
    operand: usize,
    /// A value of it at which the operation is defined and smooth, whatever the other is.
    harmless: i64,
}

impl Graph {
    /// Equal to the branch where `taken` is positive, and defined everywhere else.
    pub fn confined(&mut self, branch: Real, taken: Real) -> Real {
        self.with_harmless_operands(branch, &mut |_, _| taken)
    }

    /// A formula that holds at the same points, and whose comparisons are defined everywhere.
    pub(super) fn made_total(&mut self, formula: Formula) -> Formula {
        formula.map(&mut |real, test| {
            let mut parts = Vec::new();
            let total = self.with_harmless_operands(real, &mut |graph, is_defined| {
                let is_defined = graph.tightened(is_defined);
                let truth = graph.truth(&is_defined);
                parts.push(is_defined);
                truth
            });
            parts.push(self.test(total, test));
            Formula::all(parts)
        })
    }

    /// Rewrites each partial operation under `root`, operands first. Given where one is defined,
    /// `wanted` returns the truth that says where it keeps its operand.
    fn with_harmless_operands(
        &mut self,
        root: Real,
        wanted: &mut dyn FnMut(&mut Self, Formula) -> Real,
    ) -> Real {
        let Real::Node(root) = root else { return root };
        let partial = self.parts(Real::Node(root), |graph, part| graph.traits(part).partial);
        let mut rewritten: HashMap<ExprId, Real> = HashMap::new();
        for id in partial {
            let expr = self.exprs[id.index()].clone();
            let operand = |id| rewritten.get(&id).copied().unwrap_or_else(|| self.real(id));
            let mut operands: Vec<Real> = expr.operands().map(operand).collect();
            if let Some(domain) = self.domain(&expr, &operands)
                && !matches!(domain.holds, Formula::Known(true))
            {
                let (truth, operand) = (wanted(self, domain.holds), &mut operands[domain.operand]);
                *operand = self.select(truth, *operand, Real::Integer(domain.harmless));
            }
            self.steps += 10;
            rewritten.extend(self.rebuilt(&expr, operands).map(|new| (id, new)));
        }
        rewritten.get(&root).copied().unwrap_or(Real::Node(root))
    }

    /// `None` for an operation that is defined everywhere.
    fn domain(&mut self, expr: &Expr, operands: &[Real]) -> Option<Domain> {
        let (&x, &y) = (operands.first()?, operands.last()?);
        let (holds, operand, harmless) = match *expr {
            Expr::Power(_, ..0) => (self.test(x, Test::NotZero), 0, 1),
            Expr::Unary(function, _) => {
                let (holds, harmless) = self.domain_of(function, x)?;
                (holds, 0, harmless)
            }
            Expr::Binary(function, ..) => match function {
                Binary::Div => (self.test(y, Test::NotZero), 1, 1),
                Binary::Pow => {
                    let larger = self.binary(Binary::Max, x, y);
                    let parts = [
                        self.compare(Real::ZERO, Test::AtMost, x),
                        self.compare(Real::ZERO, Test::Below, larger),
                    ];
                    (Formula::all(parts), 0, 1)
                }
                Binary::Atan2 => {
                    let parts = [x, y].map(|side| self.test(side, Test::NotZero));
                    (Formula::any(parts), 0, 1)
                }
                Binary::Min | Binary::Max | Binary::Gate => return None,
            },
            _ => return None,
        };
        Some(Domain {
            holds,
            operand,
            harmless,
        })
    }

    /// Where a function is defined at `x`, and a harmless argument.
    fn domain_of(&mut self, function: Unary, x: Real) -> Option<(Formula, i64)> {
        use Unary::*;
        Some(match function {
            Sqrt => (self.compare(Real::ZERO, Test::AtMost, x), 1),
            Log | BesselY(_) | BesselK(_) => (self.compare(Real::ZERO, Test::Below, x), 1),
            Log1p => (self.compare(Real::Integer(-1), Test::Below, x), 0),
            Gamma | Lgamma | Polygamma(_) => (self.off_poles_of_gamma(x), 1),
            Acosh => (self.compare(Real::ONE, Test::AtMost, x), 2),
            LambertW => {
                let size = self.unary(Exp, Real::Integer(-1));
                let edge = self.neg(size);
                (self.compare(edge, Test::AtMost, x), 0)
            }
            Tan => {
                let cosine = self.unary(Cos, x);
                (self.test(cosine, Test::NotZero), 0)
            }
            Asin | Acos => {
                let size = self.unary(Abs, x);
                (self.compare(size, Test::AtMost, Real::ONE), 0)
            }
            Atanh => {
                let size = self.unary(Abs, x);
                (self.compare(size, Test::Below, Real::ONE), 0)
            }
            Exp | Sin | Cos | Atan | Sinh | Cosh | Tanh | Asinh | Abs | Sign | Saw => return None,
            Floor | Ceil | Cbrt | Expm1 | Erf | Erfc | Sinc(_) | BesselJ(_) | BesselI(_) => {
                return None;
            }
        })
    }

    /// That `x` is none of 0, -1, -2 and so on. It then exceeds the last of those that is not above
    /// it, `floor(min(x, 1/2))`, which jumps nowhere else.
    fn off_poles_of_gamma(&mut self, x: Real) -> Formula {
        if self.is_whole(x) {
            return self.compare(Real::ZERO, Test::Below, x);
        }
        let half = self.half(Real::ONE);
        let capped = self.binary(Binary::Min, x, half);
        let pole = self.unary(Unary::Floor, capped);
        self.compare(pole, Test::Below, x)
    }

    pub fn compare(&mut self, left: Real, test: Test, right: Real) -> Formula {
        let difference = self.difference(left, right);
        self.test(difference, test)
    }
}
