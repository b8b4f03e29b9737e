//! Builds comparisons: constraints, and the conditions of `where`.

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
        let (start, first, rest) = if first.as_rule() == Rule::mbx_group {
            let group = self.primary(first)?;
            let Kind::Compare(first, rest) = group.kind else {
                return Err(error(
                    group.span,
                    "a constraint needs a relation such as `=`",
                ));
            };
            (first.span, *first, rest)
        } else {
            (
                self.span(&first),
                self.term(first)?,
                self.comparisons(&mut tokens)?,
            )
        };
        let span = rest.last().map_or(start, |(_, last)| start.to(last.span));
        let text = self.source.one_line(span).into();
        Ok(Constraint {
            label,
            span,
            text,
            first,
            rest,
        })
    }
}
