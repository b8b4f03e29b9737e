//! Constraints, as conditions on expressions.

use super::matrix::mismatch;
use super::{Unroller, Value};
use crate::ast::{self, Comparison, Kind, Name, Term};
use crate::error::{Result, over_limit};
use crate::graph::{Complex, Real};
use crate::source::Span;
use crate::{Condition, Constraint, Relation, limits};

impl<'a> Unroller<'a> {
    pub(super) fn constrain(&mut self, written: &'a ast::Constraint<'a>) -> Result<()> {
        let is_unequal = |link: &(Comparison, _)| link.0 == Comparison::Unequal;
        if written.rest.is_empty() || written.rest.iter().any(is_unequal) {
            return self.constrain_logically(written);
        }
        let (first, (comparison, second)) = (&written.first, &written.rest[0]);
        // In Minibex an equation with a new name on its left defines that name.
        if let (Kind::Name(text), Comparison::Equal, true) =
            (&first.kind, comparison, self.is_minibex())
            && *text != "pi"
            && self.find(text).is_none()
        {
            let name = Name {
                text,
                span: first.span,
            };
            if !self.is_mentioned_twice(text) {
                let help = "Minibex takes this for a definition, but nothing uses it; is a variable missing?";
                let error = self.unknown("name", text, name.span).help(help);
                return Err(error.suggest(text, self.scope.names()));
            }
            return self.define(name, second);
        }
        let mut left = match self.value(first) {
            Ok(left) => left,
            Err(error) => {
                // The other side may have an error of its own to report.
                if *comparison != Comparison::In
                    && let Err(other) = self.value(second)
                {
                    self.errors.report((*error).clone());
                    self.errors.report(*other);
                }
                return Err(error);
            }
        };
        if *comparison == Comparison::In {
            return self.ranges(written, left, second);
        }
        let (mut left_span, mut conditions) = (first.span, Vec::with_capacity(written.rest.len()));
        for (comparison, term) in &written.rest {
            let right = self.value(term)?;
            if self.is_minibex()
                && [&left, &right]
                    .iter()
                    .any(|side| matches!(side, Value::Array(_)))
            {
                return self.componentwise(written, left, right);
            }
            if *comparison == Comparison::Equal && (left.is_complex() || right.is_complex()) {
                let (a, b) = (
                    self.as_complex(&left, left_span)?,
                    self.as_complex(&right, term.span)?,
                );
                conditions.extend(self.complex_equation(a, b));
            } else {
                conditions.push(self.compare(
                    (&left, left_span),
                    *comparison,
                    (&right, term.span),
                )?);
            }
            (left, left_span) = (right, term.span);
        }
        self.emit(written, conditions)
    }

    /// One equation for each part. A part that is `0 = 0` is left out, unless both are.
    pub(super) fn complex_equation(&mut self, a: Complex, b: Complex) -> Vec<Condition> {
        let (a, b) = self
            .graph
            .cleared(a, b)
            .map_or((a, b), |above| (above, Complex::ZERO));
        let mut sides = vec![(a.re, b.re), (a.im, b.im)];
        if let Some(idle) = sides
            .iter()
            .position(|&(a, b)| a == b && self.graph.is_exact(a))
        {
            sides.remove(idle);
        }
        let each = sides
            .into_iter()
            .map(|(a, b)| self.graph.relate(a, Relation::Equal, b));
        each.collect()
    }

    fn is_mentioned_twice(&mut self, name: &str) -> bool {
        if self.repeated_words.is_empty() {
            let separates =
                |c: char| !(c.is_alphabetic() || matches!(c, '0'..='9' | '₀'..='₉' | '_'));
            for word in self.source.code.split(separates) {
                self.repeated_words
                    .entry(word)
                    .and_modify(|repeated| *repeated = true)
                    .or_default();
            }
        }
        self.repeated_words.get(name) != Some(&false)
    }

    fn ranges(
        &mut self,
        written: &ast::Constraint<'a>,
        left: Value,
        range: &'a Term<'a>,
    ) -> Result<()> {
        let (entries, intervals) = match &left {
            Value::Array(array) if self.is_minibex() => {
                (array.items.clone(), self.intervals(range, &array.axes)?)
            }
            _ => (
                vec![self.as_real(&left, written.first.span)?],
                vec![self.interval(range)?],
            ),
        };
        for (entry, interval) in entries.into_iter().zip(intervals) {
            let conditions = self.graph.within(entry, interval.low, interval.high);
            self.emit(written, conditions)?;
        }
        Ok(())
    }

    /// One constraint for each entry of two vectors or matrices. `0` fits any size.
    fn componentwise(
        &mut self,
        written: &ast::Constraint<'a>,
        left: Value,
        right: Value,
    ) -> Result<()> {
        let span = written.span;
        let (left, right) = (self.as_matrix(left, span)?, self.as_matrix(right, span)?);
        if left.size() != right.size() && left.items != [Real::ZERO] && right.items != [Real::ZERO]
        {
            return Err(mismatch(&left, &right, span).suspect_comma(self.code(span)));
        }
        for position in 0..left.items.len().max(right.items.len()) {
            let [a, b] =
                [&left, &right].map(|side| Value::Real(side.items[position % side.items.len()]));
            let condition = self.compare((&a, span), written.rest[0].0, (&b, span))?;
            self.emit(written, vec![condition])?;
        }
        Ok(())
    }

    /// For `!=` it is the equation, which the caller denies.
    pub(super) fn compare(
        &mut self,
        left: (&Value, Span),
        comparison: Comparison,
        right: (&Value, Span),
    ) -> Result<Condition> {
        let (small, relation, large) = match comparison {
            Comparison::Equal | Comparison::Unequal | Comparison::In => {
                (left, Relation::Equal, right)
            }
            Comparison::Below => (left, Relation::Below, right),
            Comparison::AtMost => (left, Relation::AtMost, right),
            Comparison::Above => (right, Relation::Below, left),
            Comparison::AtLeast => (right, Relation::AtMost, left),
        };
        match (small, large) {
            ((Value::Infinity { negative: true }, _), (other, span))
            | ((other, span), (Value::Infinity { negative: false }, _))
                if relation != Relation::Equal =>
            {
                let real = self.as_real(other, span)?;
                Ok(self.graph.relate(real, Relation::Defined, Real::ZERO))
            }
            _ => {
                let (small, large) = (
                    self.as_real(small.0, small.1)?,
                    self.as_real(large.0, large.1)?,
                );
                Ok(self.graph.relate(small, relation, large))
            }
        }
    }

    pub(super) fn emit(
        &mut self,
        written: &ast::Constraint<'a>,
        conditions: Vec<Condition>,
    ) -> Result<()> {
        let conditions = self.graph.tightened_conditions(conditions);
        self.emit_as(written, conditions, Vec::new())
    }

    pub(super) fn emit_as(
        &mut self,
        written: &ast::Constraint<'a>,
        conditions: Vec<Condition>,
        impartial: Vec<Condition>,
    ) -> Result<()> {
        if self.model.constraints.len() == limits::CONSTRAINTS {
            return Err(over_limit(written.span, limits::CONSTRAINTS, "constraints"));
        }
        let label = written.label.map(|label| label.text.to_owned());
        let indices = self.index_values();
        self.spend(
            (indices.len() + label.as_ref().map_or(0, String::len)) / 8,
            written.span,
        )?;
        let start = written.label.map_or(written.span, |label| label.span).start;
        let (line, text) = (self.source.line(start), written.text.clone());
        self.model.constraints.push(Constraint {
            conditions,
            impartial,
            is_domain: false,
            label,
            line,
            text,
            indices,
        });
        Ok(())
    }
}
