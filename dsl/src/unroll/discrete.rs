//! Domains with gaps: the integers of a range, and sets of values and intervals.
//!
//! The variable gets the domain's hull, and a constraint without a number that closes the gaps.

use super::Unroller;
use super::interval::Interval;
use crate::ast::{Kind, Term};
use crate::error::{Result, error, over_limit};
use crate::graph::Real;
use crate::logic::Formula;
use crate::source::Span;
use crate::{Binary, Constraint, Language, limits};
use num_rational::BigRational;

/// The union of some intervals, or the integers in it.
pub(super) struct Discrete {
    members: Vec<Interval>,
    is_whole: bool,
    pub hull: Interval,
    span: Span,
    text: std::sync::Arc<str>,
}

impl<'a> Unroller<'a> {
    /// `None` for a plain interval.
    pub(super) fn discrete(&mut self, domain: &'a Term<'a>) -> Result<Option<Discrete>> {
        let (is_whole, inner) = match &domain.kind {
            Kind::Whole(inner) => (true, &**inner),
            Kind::Set(_) => (false, domain),
            _ => return Ok(None),
        };
        let terms = match &inner.kind {
            Kind::Set(terms) => terms,
            _ => std::slice::from_ref(inner),
        };
        let mut members = Vec::new();
        for term in terms {
            let interval = self.interval(term)?;
            self.stored_bounds(interval, term.span)?;
            match is_whole {
                true => members.extend(self.integers_of(interval, term.span)?),
                false => members.push(interval),
            }
        }
        let mut hull = |a: Interval, b: Interval| {
            let mut outer = |which, (a, b)| self.graph.binary(which, a, b);
            Interval {
                low: a.low.zip(b.low).map(|both| outer(Binary::Min, both)),
                high: a.high.zip(b.high).map(|both| outer(Binary::Max, both)),
            }
        };
        let hull = members.iter().copied().reduce(&mut hull);
        Ok(Some(Discrete {
            hull: hull.ok_or_else(|| error(domain.span, "this domain holds no integer"))?,
            members,
            is_whole,
            span: domain.span,
            text: self.source.one_line(domain.span).into(),
        }))
    }

    /// Rounds exact bounds inward, as RealPaver does. `None` if no integer is left.
    fn integers_of(&mut self, interval: Interval, span: Span) -> Result<Option<Interval>> {
        let mut round = |bound: Real, inward: fn(&BigRational) -> BigRational| {
            let rounded = self.graph.exact(bound).map(|value| inward(&value));
            rounded.map_or(bound, |value| self.graph.number(value))
        };
        let low = interval.low.map(|low| round(low, BigRational::ceil));
        let high = interval.high.map(|high| round(high, BigRational::floor));
        if self.source.language == Language::Csp && (low, high) != (interval.low, interval.high) {
            let error = error(span, "a range of integers has whole bounds");
            return Err(error.help("for a real variable, write `[low, high]`"));
        }
        let is_empty = (low.zip(high)).is_some_and(|(a, b)| self.graph.is_surely_above(a, b));
        Ok((!is_empty).then_some(Interval { low, high }))
    }

    /// Holds the variable that is declared next to its domain.
    pub(super) fn confine(&mut self, variable: Real, domain: &Discrete) -> Result<()> {
        let mut conditions = crate::logic::Conditions::default();
        if domain.is_whole {
            (self.graph.wholeness.variables).push(self.model.variables.len());
        }
        if domain.members.len() > 1 {
            if domain.members.len() > limits::ORS + 1 {
                return Err(over_limit(domain.span, limits::ORS + 1, "members of a set"));
            }
            let members = domain.members.iter();
            let formula = Formula::any(members.map(|&member| self.membership(variable, member)));
            conditions = self.graph.conditions(formula);
        }
        if domain.is_whole {
            let condition = self.graph.integrality(variable);
            conditions.searched.push(condition);
            conditions.impartial.push(condition);
        }
        if !conditions.searched.is_empty() {
            self.gaps.push(Constraint {
                conditions: conditions.searched,
                impartial: conditions.impartial,
                is_domain: true,
                label: None,
                line: self.source.line(domain.span.start),
                text: domain.text.clone(),
                indices: String::new(),
            });
        }
        self.spend(0, domain.span)
    }
}
