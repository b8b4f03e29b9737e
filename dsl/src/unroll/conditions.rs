//! Conditions on variables: `if`, and constraints with `and`, `or`, `not` or `!=`.

use super::{Unroller, Value};
use crate::ast::{self, Comparison, Kind, Term};
use crate::error::{Result, error, over_limit};
use crate::graph::Real;
use crate::limits;
use crate::logic::{Formula, Test};
use crate::source::Span;

impl<'a> Unroller<'a> {
    /// A constraint that is no plain chain of comparisons.
    pub(super) fn constrain_logically(&mut self, written: &'a ast::Constraint<'a>) -> Result<()> {
        let formula = match &written.first.kind {
            _ if !written.rest.is_empty() => self.chain(&written.first, &written.rest)?,
            Kind::Whole(inner) => {
                let real = self.real(inner)?;
                let condition = self.graph.integrality(real);
                return self.emit(written, vec![condition]);
            }
            _ => self.formula(&written.first)?,
        };
        self.check_ors(&formula, written.span)?;
        let conditions = self.graph.conditions(formula);
        self.emit_as(written, conditions.searched, conditions.impartial)
    }

    /// `if condition then first else second`
    pub(super) fn conditional(
        &mut self,
        [condition, first, second]: &'a [Term<'a>; 3],
    ) -> Result<Value> {
        let formula = self.formula(condition)?;
        self.check_ors(&formula, condition.span)?;
        self.choose(formula, first, second)
    }

    /// Minibex's `chi(a, b, c)`: b where a is at most 0, and c elsewhere.
    pub(super) fn chi(&mut self, arguments: &'a [Term<'a>]) -> Result<Value> {
        let tested = self.real(&arguments[0])?;
        let formula = self.graph.test(tested, Test::AtMost);
        self.choose(formula, &arguments[1], &arguments[2])
    }

    /// A branch that is never taken is not read, so its indices may be out of range.
    fn choose(
        &mut self,
        condition: Formula,
        first: &'a Term<'a>,
        second: &'a Term<'a>,
    ) -> Result<Value> {
        if let Formula::Known(known) = condition {
            return self.value(if known { first } else { second });
        }
        self.history.has_partial_condition |=
            !matches!(condition, Formula::Is(..)) && self.graph.may_be_undefined(&condition);
        let (a, b) = (self.real(first)?, self.real(second)?);
        let value = self.graph.conditional(condition, a, b);
        self.spend(0, first.span.to(second.span))?;
        Ok(Value::Real(value))
    }

    pub(super) fn check_ors(&self, formula: &Formula, span: Span) -> Result<()> {
        if formula.ors() > limits::ORS {
            let error = over_limit(span, limits::ORS, "`or`s in one condition");
            return Err(error.help("each row, piece or member of a set after the first is one"));
        }
        Ok(())
    }

    fn formula(&mut self, term: &'a Term<'a>) -> Result<Formula> {
        self.nested(term.span, |this| match &term.kind {
            Kind::Not(inner) => {
                let inner = this.formula(inner)?;
                Ok(this.graph.opposite(inner))
            }
            Kind::All(tests) => this.until(false, tests).map(Formula::all),
            Kind::Any(tests) => this.until(true, tests).map(Formula::any),
            Kind::Compare(first, rest) => this.chain(first, rest),
            _ => Err(error(term.span, "expected a condition, found a number")
                .help("compare it with something, as in `x > 0`")),
        })
    }

    /// The tests, up to one that is known to decide them all.
    fn until(&mut self, decisive: bool, tests: &'a [Term<'a>]) -> Result<Vec<Formula>> {
        let mut formulas = Vec::new();
        for test in tests {
            formulas.push(self.formula(test)?);
            if matches!(formulas.last(), Some(&Formula::Known(known)) if known == decisive) {
                break;
            }
        }
        Ok(formulas)
    }

    fn chain(
        &mut self,
        first: &'a Term<'a>,
        rest: &'a [(Comparison, Term<'a>)],
    ) -> Result<Formula> {
        let (mut left, mut left_span) = (self.value(first)?, first.span);
        let mut parts = Vec::new();
        for (comparison, term) in rest {
            if *comparison == Comparison::In {
                if rest.len() > 1 {
                    let error = error(term.span, "`in` cannot be part of a chain");
                    return Err(error.help("join the comparisons with `and`"));
                }
                let (real, interval) = (self.as_real(&left, left_span)?, self.interval(term)?);
                return Ok(self.membership(real, interval));
            }
            let right = self.value(term)?;
            let is_equation = matches!(comparison, Comparison::Equal | Comparison::Unequal);
            let conditions = if is_equation && (left.is_complex() || right.is_complex()) {
                self.note_not_analytic(&left);
                self.note_not_analytic(&right);
                let a = self.as_complex(&left, left_span)?;
                let b = self.as_complex(&right, term.span)?;
                // `!=` needs only one part to hold, so each must be undefined where either is.
                let mut parts = self.complex_equation(a, b);
                let reals = Vec::from_iter(parts.iter().map(|part| self.graph.real(part.expr)));
                let nothing = self.graph.product([&reals[..], &[Real::ZERO]].concat());
                for (part, real) in parts.iter_mut().zip(reals) {
                    let restricted = self.graph.sum(vec![real, nothing]);
                    part.expr = self.graph.id(restricted);
                }
                parts
            } else {
                vec![self.compare((&left, left_span), *comparison, (&right, term.span))?]
            };
            let formula = Formula::all(conditions.into_iter().map(|one| self.graph.formula(one)));
            parts.push(match comparison {
                Comparison::Unequal => self.graph.opposite(formula),
                _ => formula,
            });
            (left, left_span) = (right, term.span);
        }
        Ok(Formula::all(parts))
    }

    pub(super) fn membership(&mut self, real: Real, interval: super::Interval) -> Formula {
        let conditions = self
            .graph
            .within(real, interval.low, interval.high)
            .into_iter();
        Formula::all(conditions.map(|condition| self.graph.formula(condition)))
    }
}
