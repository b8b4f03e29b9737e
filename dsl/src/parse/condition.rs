//! Builds comparisons: constraints, and the conditions of `if` and `where`.

use super::term::{Tokens, joined};
use super::{Pair, Parser, Rule, take};
use crate::ast::{Comparison, Constraint, Kind, Name, Term};
use crate::error::{Result, error};

fn comparison(pair: &Pair<'_>) -> Comparison {
    match pair.as_str() {
        "=" | "==" => Comparison::Equal,
        "!=" | "≠" => Comparison::Unequal,
        "<" => Comparison::Below,
        ">" => Comparison::Above,
        "<=" | "≤" | "⩽" | "≦" => Comparison::AtMost,
        ">=" | "≥" | "⩾" | "≧" => Comparison::AtLeast,
        _ => Comparison::In,
    }
}

impl<'a> Parser<'a> {
    pub(super) fn condition(&mut self, tokens: &mut Tokens<'a>) -> Result<Term<'a>> {
        let (mut any, mut all) = (Vec::new(), Vec::new());
        loop {
            let mut not = false;
            while tokens
                .next_if(|next| next.as_rule() == Rule::negation)
                .is_some()
            {
                not = !not;
            }
            let mut test = self.term(take(tokens))?;
            let rest = self.comparisons(tokens)?;
            if let Some((_, last)) = rest.last() {
                test = Term {
                    span: test.span.to(last.span),
                    kind: Kind::Compare(Box::new(test), rest),
                };
            }
            if not {
                test = Term {
                    span: test.span,
                    kind: Kind::Not(Box::new(test)),
                };
            }
            let connective = tokens.next().map(|connective| connective.as_rule());
            if connective.is_none() && all.is_empty() && any.is_empty() {
                return Ok(test);
            }
            all.push(test);
            if connective != Some(Rule::and) {
                any.push(joined(std::mem::take(&mut all), Kind::All));
            }
            if connective.is_none() {
                return Ok(joined(any, Kind::Any));
            }
        }
    }

    fn comparisons(&mut self, tokens: &mut Tokens<'a>) -> Result<Vec<(Comparison, Term<'a>)>> {
        let mut rest = Vec::new();
        while let Some(relation) =
            tokens.next_if(|next| matches!(next.as_rule(), Rule::relation | Rule::within))
        {
            rest.push((comparison(&relation), self.term(take(tokens))?));
        }
        rest.shrink_to_fit();
        Ok(rest)
    }

    /// Minibex's `(a <= b)`.
    pub(super) fn bracketed_relation(&mut self, pair: Pair<'a>) -> Result<Kind<'a>> {
        let mut tokens = pair.into_inner().peekable();
        let first = self.term(take(&mut tokens))?;
        Ok(Kind::Compare(
            Box::new(first),
            self.comparisons(&mut tokens)?,
        ))
    }

    pub(super) fn constraint(&mut self, pair: Pair<'a>) -> Result<Constraint<'a>> {
        let mut tokens = pair.into_inner().peekable();
        let label = tokens.next_if(|next| next.as_rule() == Rule::label);
        let label: Option<Name<'a>> = label.map(|label| self.name(&label)).transpose()?;
        let first = take(&mut tokens);
        let start = self.span(&first);
        let (span, kind) = if first.as_rule() == Rule::integer_word {
            let inner = Box::new(self.term(take(&mut tokens))?);
            (start.to(self.span(&take(&mut tokens))), Kind::Whole(inner))
        } else if first.as_rule() == Rule::mbx_group {
            let group = self.primary(first)?;
            let Kind::Compare(first, rest) = group.kind else {
                return Err(error(
                    group.span,
                    "a constraint needs a relation such as `=`",
                ));
            };
            let span = rest
                .last()
                .map_or(start, |(_, last)| first.span.to(last.span));
            (span, Kind::Compare(first, rest))
        } else {
            let first = self.term(first)?;
            let rest = self.comparisons(&mut tokens)?;
            match rest.last() {
                Some((_, last)) => (start.to(last.span), Kind::Compare(Box::new(first), rest)),
                None => (start, first.kind),
            }
        };
        Ok(self.constraint_of(label, Term { span, kind }))
    }

    pub(super) fn constraint_of(&self, label: Option<Name<'a>>, whole: Term<'a>) -> Constraint<'a> {
        let span = whole.span;
        let is_plain = |rest: &[(Comparison, Term<'a>)]| {
            rest.len() == 1 || rest.iter().all(|link| link.0 != Comparison::In)
        };
        let (first, rest) = match whole.kind {
            Kind::Compare(first, rest) if is_plain(&rest) => (*first, rest),
            _ => (whole, Vec::new()),
        };
        Constraint {
            label,
            span,
            text: self.source.one_line(span).into(),
            first,
            rest,
        }
    }
}
