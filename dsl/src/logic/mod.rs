//! Conditions, as arithmetic: what `if`, `and`, `or` and `not` become in a [`Model`](crate::Model).
//!
//! A [`Formula`] joins comparisons, with every `not` pushed into them. Its *truth* is an expression
//! that is positive where it holds and negative elsewhere, made of the signs of the comparisons.
//! [`Binary::Gate`] lets a value through only where a truth is positive, so `if x < 0 then a else b`
//! is `gate(t, a) + gate(-t, b)`, with `t = -sign(x) - 1/2`.
//!
//! Whatever reads a model may therefore go on taking an undefined operation for no solution:
//! [`total`] keeps each operation defined where its value is not wanted. [`alternatives`] turns an
//! `or` into equations and inequalities, and [`whole`] comparisons of integers into safer ones.

mod alternatives;
mod total;
mod whole;

pub(crate) use alternatives::Conditions;

use crate::graph::{Graph, Real};
use crate::{Binary, Relation, Unary};

/// A condition without `not`. A comparison is false where its expression is undefined.
#[derive(Clone, Debug)]
pub(crate) enum Formula {
    Known(bool),
    Is(Real, Test),
    /// Two or more, none of them known or an `All`.
    All(Vec<Formula>),
    /// Two or more, none of them known or an `Any`.
    Any(Vec<Formula>),
}

/// How an expression compares with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Test {
    Zero,
    NotZero,
    AtMost,
    Below,
}

impl Formula {
    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(parts, true)
    }

    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(parts, false)
    }

    fn joined(parts: impl IntoIterator<Item = Self>, needs_all: bool) -> Self {
        let mut kept = Vec::new();
        for part in parts {
            match (part, needs_all) {
                (Self::Known(known), _) if known == needs_all => {}
                (Self::Known(known), _) => return Self::Known(known),
                (Self::All(inner), true) | (Self::Any(inner), false) => kept.extend(inner),
                (part, _) => kept.push(part),
            }
        }
        match (kept.len(), needs_all) {
            (0, _) => Self::Known(needs_all),
            (1, _) => kept.remove(0),
            (_, true) => Self::All(kept),
            (_, false) => Self::Any(kept),
        }
    }

    /// How many times `or` stands in it.
    pub fn ors(&self) -> usize {
        match self {
            Self::Known(_) | Self::Is(..) => 0,
            Self::All(parts) => parts.iter().map(Self::ors).sum(),
            Self::Any(parts) => parts.len() - 1 + parts.iter().map(Self::ors).sum::<usize>(),
        }
    }

    /// The same formula with each comparison replaced.
    fn map(self, new: &mut dyn FnMut(Real, Test) -> Self) -> Self {
        match self {
            Self::Known(_) => self,
            Self::Is(real, test) => new(real, test),
            Self::All(parts) => Self::all(parts.into_iter().map(|part| part.map(new))),
            Self::Any(parts) => Self::any(parts.into_iter().map(|part| part.map(new))),
        }
    }
}

impl Graph {
    pub fn may_be_undefined(&self, formula: &Formula) -> bool {
        match formula {
            Formula::Known(_) => false,
            Formula::Is(real, _) => self.traits(*real).partial,
            Formula::All(parts) | Formula::Any(parts) => {
                parts.iter().any(|part| self.may_be_undefined(part))
            }
        }
    }

    /// One comparison, which is known if it is of a constant whose sign is.
    pub fn test(&mut self, real: Real, test: Test) -> Formula {
        let traits = self.traits(real);
        let mut sign = self.order(real, Real::ZERO);
        if sign.is_none() && traits.is_fixed() && !traits.partial {
            let range = self.range(real);
            sign = (range.low.partial_cmp(&0.0)).filter(|_| !range.contains(0.0));
        }
        sign.map_or(Formula::Is(real, test), |sign| {
            Formula::Known(match test {
                Test::Zero => sign.is_eq(),
                Test::NotZero => sign.is_ne(),
                Test::AtMost => sign.is_le(),
                Test::Below => sign.is_lt(),
            })
        })
    }

    /// The formula that says the same as a condition.
    pub fn formula(&mut self, condition: crate::Condition) -> Formula {
        let real = self.real(condition.expr);
        match condition.relation {
            Relation::Equal => self.test(real, Test::Zero),
            Relation::AtMost | Relation::Implied => self.test(real, Test::AtMost),
            Relation::Below => self.test(real, Test::Below),
            Relation::Defined => {
                let nothing = self.product(vec![Real::ZERO, real]);
                self.test(nothing, Test::AtMost)
            }
        }
    }

    /// `not formula`. Where a comparison is undefined, its opposite is false too.
    pub fn opposite(&mut self, formula: Formula) -> Formula {
        match formula {
            Formula::Known(known) => Formula::Known(!known),
            Formula::Is(real, Test::Zero) => Formula::Is(real, Test::NotZero),
            Formula::Is(real, Test::NotZero) => Formula::Is(real, Test::Zero),
            Formula::Is(real, Test::AtMost) => Formula::Is(self.neg(real), Test::Below),
            Formula::Is(real, Test::Below) => Formula::Is(self.neg(real), Test::AtMost),
            Formula::All(parts) => Formula::any(parts.into_iter().map(|part| self.opposite(part))),
            Formula::Any(parts) => Formula::all(parts.into_iter().map(|part| self.opposite(part))),
        }
    }

    /// `if condition then first else second`. Only the branch that is taken need be defined, and it
    /// is undefined where neither the condition nor its opposite holds.
    pub fn conditional(&mut self, condition: Formula, first: Real, second: Real) -> Real {
        if let Formula::Known(known) = condition {
            return if known { first } else { second };
        }
        let is_compound = !matches!(condition, Formula::Is(..));
        let tightened = self.tightened(condition.clone());
        let mut taken = self.truth(&tightened);
        let (mut skipped, mut hole) = (self.neg(taken), Real::ZERO);
        if is_compound && self.traits(taken).partial {
            let opposite = self.opposite(condition.clone());
            [taken, skipped] = [condition, opposite].map(|formula| {
                let total = self.made_total(formula);
                let total = self.tightened(total);
                self.truth(&total)
            });
            let either = self.binary(Binary::Max, taken, skipped);
            let root = self.unary(Unary::Sqrt, either);
            hole = self.product(vec![Real::ZERO, root]);
        }
        let [first, second] = [(taken, first), (skipped, second)].map(|(truth, branch)| {
            let branch = self.confined(branch, truth);
            self.binary(Binary::Gate, truth, branch)
        });
        self.sum(vec![first, second, hole])
    }

    /// At least 1/2 where the formula holds, and at most -1/2 elsewhere. It is undefined where any
    /// comparison is.
    fn truth(&mut self, formula: &Formula) -> Real {
        let (parts, join) = match *formula {
            Formula::Known(known) => return Real::Integer(if known { 1 } else { -1 }),
            Formula::Is(real, test) => {
                let (mut sign, half) = (self.unary(Unary::Sign, real), self.half(Real::ONE));
                if matches!(test, Test::Zero | Test::NotZero) {
                    sign = self.unary(Unary::Abs, sign);
                }
                return match test {
                    Test::Zero | Test::AtMost => self.difference(half, sign),
                    Test::NotZero => self.difference(sign, half),
                    Test::Below => {
                        let falsity = self.sum(vec![sign, half]);
                        self.neg(falsity)
                    }
                };
            }
            Formula::All(ref parts) => (parts, Binary::Min),
            Formula::Any(ref parts) => (parts, Binary::Max),
        };
        let truths: Vec<Real> = parts.iter().map(|part| self.truth(part)).collect();
        self.extreme(join, &truths)
    }

    /// `first` where the truth is positive, and `second` where it is negative.
    fn select(&mut self, truth: Real, first: Real, second: Real) -> Real {
        if first == second {
            return first;
        }
        let opposite = self.neg(truth);
        let terms = [(truth, first), (opposite, second)]
            .map(|(truth, value)| self.binary(Binary::Gate, truth, value));
        self.sum(terms.into())
    }

    /// The least or the greatest of one or more.
    pub fn extreme(&mut self, which: Binary, reals: &[Real]) -> Real {
        let rest = reals[1..].iter();
        rest.fold(reals[0], |so_far, &next| self.binary(which, so_far, next))
    }
}
