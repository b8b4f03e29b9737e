//! Intervals: as domains, as ranges of constraints, and as constants.

use super::array::{Axis, count};
use super::{Unroller, Value};
use crate::ast::{Kind, Term};
use crate::error::{Error, Result, error};
use crate::graph::Real;
use crate::source::Span;
use crate::{Binary, Expr, ExprId, Language, Uncertain};

/// `None` is infinite.
#[derive(Clone, Copy, Default)]
pub(super) struct Interval {
    pub low: Option<Real>,
    pub high: Option<Real>,
}

impl Interval {
    pub fn between(low: Real, high: Real) -> Self {
        Self {
            low: Some(low),
            high: Some(high),
        }
    }

    /// Its only value, if both bounds are written alike.
    pub fn point(self) -> Option<Real> {
        self.low.filter(|_| self.low == self.high)
    }
}

pub(super) fn undefined(span: Span) -> Box<Error> {
    error(span, "this value is undefined")
        .help("look for a division by zero, or a function outside its domain")
}

fn empty(span: Span) -> Box<Error> {
    error(span, "this interval is empty").help("the lower bound comes first")
}

impl<'a> Unroller<'a> {
    /// What follows `in`.
    pub(super) fn interval(&mut self, term: &'a Term<'a>) -> Result<Interval> {
        let span = term.span;
        let interval = match &term.kind {
            Kind::List(bounds) if bounds.len() == 2 => Interval {
                low: self.bound(&bounds[0], true)?,
                high: self.bound(&bounds[1], false)?,
            },
            Kind::Ball(parts) => {
                let (centre, radius) = (self.real(&parts[0])?, self.real(&parts[1])?);
                let low = self.graph.difference(centre, radius);
                let high = self.graph.sum(vec![centre, radius]);
                Interval {
                    low: self.outermost(low, true, span)?,
                    high: self.outermost(high, false, span)?,
                }
            }
            _ if self.source.language == Language::Csp => {
                return Err(error(span, "expected an interval, `[low, high]`")
                    .suspect_comma(self.code(span)));
            }
            _ => {
                let real = self.real(term)?;
                self.extent(real, span)?
            }
        };
        if let (Some(low), Some(high)) = (interval.low, interval.high)
            && self
                .graph
                .order(low, high)
                .is_some_and(|order| order.is_gt())
        {
            return Err(empty(span));
        }
        Ok(interval)
    }

    /// What follows `in` for an array: one interval for all entries or, in Minibex, one for each.
    pub(super) fn intervals(&mut self, term: &'a Term<'a>, axes: &[Axis]) -> Result<Vec<Interval>> {
        self.spend(count(axes), term.span)?;
        if !self.is_minibex() || matches!(term.kind, Kind::List(_) | Kind::Ball(_)) {
            return Ok(vec![self.interval(term)?; count(axes)]);
        }
        let value = match self.value(term)? {
            Value::Real(real) => return Ok(vec![self.extent(real, term.span)?; count(axes)]),
            value => self.reshape(value, axes.to_vec(), false, term.span)?,
        };
        let entries = self.as_matrix(value, term.span)?;
        entries
            .items
            .iter()
            .map(|&entry| self.extent(entry, term.span))
            .collect()
    }

    fn bound(&mut self, term: &'a Term<'a>, lower: bool) -> Result<Option<Real>> {
        match self.value(term)? {
            Value::Infinity { negative } if negative == lower => Ok(None),
            Value::Infinity { .. } => {
                let help =
                    "only a lower bound can be minus infinity, and only an upper one infinity";
                Err(error(term.span, "no real number lies within this bound").help(help))
            }
            value => self.outermost(self.as_real(&value, term.span)?, lower, term.span),
        }
    }

    /// Ibex and RealPaver take a bound that is itself an interval at its outer end.
    fn outermost(&mut self, bound: Real, lower: bool, span: Span) -> Result<Option<Real>> {
        if self.source.language == Language::Csp || self.graph.traits(bound).variable {
            return Ok(Some(bound));
        }
        let extent = self.extent(bound, span)?;
        Ok(if lower { extent.low } else { extent.high })
    }

    /// Minibex's `inf`, `mid` or `sup`.
    pub(super) fn interval_point(&mut self, name: &str, term: &'a Term<'a>) -> Result<Value> {
        let Interval { low, high } = self.interval(term)?;
        Ok(match (name, low, high) {
            ("inf", Some(bound), _) | ("sup", _, Some(bound)) => Value::Real(bound),
            ("mid", Some(low), Some(high)) => {
                let sum = self.graph.sum(vec![low, high]);
                Value::Real(self.graph.binary(Binary::Div, sum, Real::Integer(2)))
            }
            ("mid", ..) => return Err(error(term.span, "an unbounded interval has no middle")),
            _ => Value::Infinity {
                negative: name == "inf",
            },
        })
    }

    /// The bounds of a domain or of an interval constant, as the model stores them.
    pub(super) fn stored_bounds(
        &mut self,
        interval: Interval,
        span: Span,
    ) -> Result<[Option<ExprId>; 2]> {
        for bound in [interval.low, interval.high].into_iter().flatten() {
            let traits = self.graph.traits(bound);
            if traits.variable || traits.uncertain {
                let help = format!("{}; state it as a constraint", self.why_inexact(bound));
                return Err(error(span, "a bound must be a known constant").help(help));
            }
            self.check_defined(bound, span)?;
        }
        if let (Some(low), Some(high)) = (interval.low, interval.high)
            && self.graph.is_surely_above(low, high)
        {
            return Err(empty(span));
        }
        Ok([interval.low, interval.high].map(|bound| bound.map(|bound| self.graph.id(bound))))
    }

    /// A constant that only may be undefined passes, and the solver proves nothing from it.
    pub(super) fn check_defined(&mut self, constant: Real, span: Span) -> Result<()> {
        if self.graph.is_surely_undefined(constant) {
            return Err(undefined(span));
        }
        Ok(())
    }

    /// A new constant somewhere in `interval`.
    pub(super) fn uncertain(
        &mut self,
        name: String,
        interval: Interval,
        span: Span,
    ) -> Result<Real> {
        let [low, high] = self.stored_bounds(interval, span)?;
        if let Some(point) = interval.point() {
            return Ok(point);
        }
        self.spend(8 + name.len() / 4, span)?;
        self.model.uncertain.push(Uncertain { name, low, high });
        self.intervals.push(interval);
        Ok(self.graph.node(Expr::Uncertain(self.intervals.len() - 1)))
    }
}
