//! Builds expressions from pest's flat lists of operands and operators.

use super::{Pair, Parser, Rule, parts, take, too_deep};
use crate::ast::{Binder, Factor, Kind, Part, Range, Reduction, Term};
use crate::error::{Result, error, over_limit};
use crate::source::Span;
use crate::{Language, limits};

/// The children of an expression, with one of lookahead.
pub(super) type Tokens<'a> = std::iter::Peekable<pest::iterators::Pairs<'a, Rule>>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operator {
    Plus,
    Minus,
    Factor(Factor),
    Power,
}

fn peek_operator(tokens: &mut Tokens<'_>) -> Option<Operator> {
    Some(match tokens.peek()?.as_str() {
        "+" => Operator::Plus,
        "*" | "×" | "·" | "⋅" | "∗" => Operator::Factor(Factor::Times),
        "/" | "÷" | "∕" => Operator::Factor(Factor::Over),
        "mod" | "%" => Operator::Factor(Factor::Modulo),
        "^" | "**" => Operator::Power,
        _ => Operator::Minus,
    })
}

fn starts_with_sign(tokens: &mut Tokens<'_>) -> bool {
    tokens
        .peek()
        .is_some_and(|next| next.as_rule() == Rule::sign)
}

fn negated<'a>(sign: Option<Span>, term: Term<'a>) -> Term<'a> {
    match sign {
        Some(sign) => Term {
            span: sign.to(term.span),
            kind: Kind::Neg(Box::new(term)),
        },
        None => term,
    }
}

fn raised<'a>(base: Term<'a>, exponent: Term<'a>) -> Term<'a> {
    Term {
        span: base.span.to(exponent.span),
        kind: Kind::Power(Box::new([base, exponent])),
    }
}

/// An integer such as `⁻¹²`.
fn superscript<'a>(text: &str, span: Span) -> Result<Kind<'a>> {
    let mut digits = text
        .chars()
        .filter_map(|c| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c));
    let value = digits.try_fold(0_i64, |value, digit| {
        value.checked_mul(10)?.checked_add(digit as i64)
    });
    let value = value.ok_or_else(|| over_limit(span, limits::EXPONENT, "in an exponent"))?;
    Ok(Kind::Integer(if text.starts_with('⁻') {
        -value
    } else {
        value
    }))
}

/// The only term, or all of them joined.
pub(super) fn joined<'a>(
    mut terms: Vec<Term<'a>>,
    join: fn(Vec<Term<'a>>) -> Kind<'a>,
) -> Term<'a> {
    match terms.len() {
        1 => terms.remove(0),
        n => Term {
            span: terms[0].span.to(terms[n - 1].span),
            kind: join(terms),
        },
    }
}

impl<'a> Parser<'a> {
    /// Builds an expression or a condition.
    pub(super) fn term(&mut self, pair: Pair<'a>) -> Result<Term<'a>> {
        if pair.as_rule() == Rule::condition {
            return self.condition(&mut pair.into_inner().peekable());
        }
        // Bars and angle brackets nest without the brackets that were counted before parsing.
        if self.depth > limits::NESTING {
            return Err(too_deep(self.span(&pair)));
        }
        self.depth += 1;
        let term = self.sum(&mut pair.into_inner().peekable());
        self.depth -= 1;
        term
    }

    fn sum(&mut self, tokens: &mut Tokens<'a>) -> Result<Term<'a>> {
        let first = self.product(tokens)?;
        if tokens.peek().is_none() {
            return Ok(first);
        }
        let mut terms = vec![first];
        while let Some(operator) = peek_operator(tokens) {
            let span = self.span(&take(tokens));
            let term = self.product(tokens)?;
            terms.push(negated((operator == Operator::Minus).then_some(span), term));
        }
        Ok(joined(terms, Kind::Sum))
    }

    fn product(&mut self, tokens: &mut Tokens<'a>) -> Result<Term<'a>> {
        let first = self.power(tokens, 0)?;
        if !matches!(peek_operator(tokens), Some(Operator::Factor(_))) {
            return Ok(first);
        }
        let mut span = first.span;
        let mut factors = vec![(Factor::Times, first)];
        while let Some(Operator::Factor(operator)) = peek_operator(tokens) {
            tokens.next();
            let signed_divisor = operator == Factor::Over && starts_with_sign(tokens);
            let factor = self.power(tokens, 0)?;
            if signed_divisor {
                self.refuse_loose_sign(&factor, tokens, false)?;
            }
            span = span.to(factor.span);
            factors.push((operator, factor));
        }
        Ok(Term {
            span,
            kind: Kind::Product(factors),
        })
    }

    /// Signs, an operand and its exponents, after `chain` earlier exponents.
    fn power(&mut self, tokens: &mut Tokens<'a>, mut chain: usize) -> Result<Term<'a>> {
        let sign = self.signs(tokens);
        let mut base = self.operand(tokens)?;
        while peek_operator(tokens) == Some(Operator::Power) {
            tokens.next();
            chain += 1;
            if chain > limits::CHAIN {
                return Err(over_limit(base.span, limits::CHAIN, "powers in a row"));
            }
            let exponent = if self.source.language == Language::Minibex {
                // Ibex groups powers to the left.
                let signed = starts_with_sign(tokens);
                let exponent = negated(self.signs(tokens), self.operand(tokens)?);
                if signed {
                    self.refuse_loose_sign(&exponent, tokens, true)?;
                }
                exponent
            } else {
                self.power(tokens, chain)?
            };
            base = raised(base, exponent);
        }
        Ok(negated(sign, base))
    }

    /// Ibex lets a sign take in all the factors after it: `3^-1*6` is `3^(-6)`. Its author may have
    /// meant either that or what everyone else reads.
    fn refuse_loose_sign(
        &self,
        signed: &Term<'a>,
        tokens: &mut Tokens<'a>,
        exponent: bool,
    ) -> Result<()> {
        let goes_on = match peek_operator(tokens) {
            Some(Operator::Factor(_)) => true,
            Some(Operator::Power) => exponent,
            _ => false,
        };
        if goes_on && self.source.language == Language::Minibex {
            let help =
                "Ibex reads `a^-b*c` as `a^(-b*c)` and `a/-b*c` as `a/(-b*c)`; add parentheses";
            return Err(error(signed.span, "it is ambiguous how far this sign reaches").help(help));
        }
        Ok(())
    }

    /// The first minus, if the signs amount to one.
    fn signs(&self, tokens: &mut Tokens<'a>) -> Option<Span> {
        let (mut first, mut negative) = (None, false);
        while let Some(sign) = tokens.next_if(|next| next.as_rule() == Rule::sign) {
            if sign.as_str() != "+" {
                first = first.or(Some(self.span(&sign)));
                negative = !negative;
            }
        }
        first.filter(|_| negative)
    }

    fn operand(&mut self, tokens: &mut Tokens<'a>) -> Result<Term<'a>> {
        let mut term = self.primary(take(tokens))?;
        let is_postfix = |next: &Pair<'a>| !matches!(next.as_rule(), Rule::operator | Rule::modulo);
        let mut chain = 0;
        while let Some(postfix) = tokens.next_if(is_postfix) {
            let own = self.span(&postfix);
            let span = term.span.to(own);
            chain += 1;
            if chain > limits::CHAIN {
                return Err(over_limit(own, limits::CHAIN, "indices in a row"));
            }
            let kind = match postfix.as_rule() {
                Rule::superscript => {
                    let kind = superscript(postfix.as_str(), own)?;
                    raised(term, Term { span: own, kind }).kind
                }
                Rule::part if postfix.as_str() == ".re" => Kind::Part(Part::Re, Box::new(term)),
                Rule::part => Kind::Part(Part::Im, Box::new(term)),
                Rule::transpose => Kind::Transpose(Box::new(term)),
                Rule::csp_index | Rule::mbx_index => {
                    Kind::Index(Box::new(term), self.terms(postfix)?)
                }
                _ => {
                    self.calls_diff |= matches!(term.kind, Kind::Name("diff"));
                    Kind::Call(Box::new(term), self.terms(postfix)?)
                }
            };
            term = Term { span, kind };
        }
        Ok(term)
    }

    pub(super) fn primary(&mut self, pair: Pair<'a>) -> Result<Term<'a>> {
        let span = self.span(&pair);
        let kind = match pair.as_rule() {
            Rule::number | Rule::hexadecimal => pair
                .as_str()
                .parse()
                .map_or(Kind::Number(pair.as_str()), Kind::Integer),
            Rule::imaginary => Kind::Imaginary(pair.as_str().trim_end_matches('i')),
            Rule::name => Kind::Name(self.name(&pair)?.text),
            Rule::csp_list | Rule::mbx_list | Rule::rp_list => Kind::List(self.terms(pair)?),
            Rule::csp_reduce | Rule::mbx_sum => self.reduce(pair)?,
            Rule::csp_if => {
                let parts = self.terms(pair)?.into_boxed_slice().try_into();
                Kind::If(parts.ok().expect("the grammar requires three parts"))
            }
            Rule::rp_abs => Kind::Abs(Box::new(self.term(take(&mut parts(pair)))?)),
            Rule::mbx_ball => {
                let mut parts = parts(pair);
                Kind::Ball(Box::new([
                    self.term(take(&mut parts))?,
                    self.term(take(&mut parts))?,
                ]))
            }
            _ => {
                let separator = pair
                    .clone()
                    .into_inner()
                    .nth(1)
                    .map(|second| second.as_rule());
                match separator {
                    Some(Rule::comma) => Kind::Row(self.terms(pair)?),
                    Some(Rule::next_row) => Kind::Column(self.terms(pair)?),
                    Some(Rule::relation | Rule::within) => self.bracketed_relation(pair)?,
                    _ => self.term(take(&mut parts(pair)))?.kind,
                }
            }
        };
        Ok(Term { span, kind })
    }

    /// The arguments, indices or entries between a pair of brackets.
    pub(super) fn terms(&mut self, pair: Pair<'a>) -> Result<Vec<Term<'a>>> {
        let mut terms: Vec<Term<'a>> = Vec::with_capacity(1);
        for part in parts(pair) {
            let term = match part.as_rule() {
                Rule::whole_slice => Term {
                    span: self.span(&part),
                    kind: Kind::Slice(None),
                },
                Rule::slice_end => {
                    let first = terms.pop().expect("a slice's end follows its start");
                    let last = self.term(take(&mut parts(part)))?;
                    let span = first.span.to(last.span);
                    Term {
                        span,
                        kind: Kind::Slice(Some(Box::new(Range { first, last }))),
                    }
                }
                _ => self.term(part)?,
            };
            terms.push(term);
        }
        Ok(terms)
    }

    fn reduce(&mut self, pair: Pair<'a>) -> Result<Kind<'a>> {
        let reduction = if pair.as_str().starts_with("sum") {
            Reduction::Sum
        } else {
            Reduction::Product
        };
        let mut binders = Vec::new();
        let mut parts = parts(pair)
            .filter(|part| part.as_rule() != Rule::reduction)
            .peekable();
        while let Some(binder) =
            parts.next_if(|next| matches!(next.as_rule(), Rule::csp_binder | Rule::mbx_binder))
        {
            binders.push(self.binder(binder)?);
        }
        Ok(Kind::Reduce(
            reduction,
            binders,
            Box::new(self.term(take(&mut parts))?),
        ))
    }

    pub(super) fn binder(&mut self, pair: Pair<'a>) -> Result<Binder<'a>> {
        let mut parts = parts(pair).filter(|part| part.as_rule() != Rule::within);
        let name = self.name(&take(&mut parts))?;
        let next = take(&mut parts);
        let range = match next.as_rule() {
            Rule::csp_range => self.range(next)?,
            _ => Range {
                first: self.term(next)?,
                last: self.term(take(&mut parts))?,
            },
        };
        let filter = parts.next().map(|filter| self.term(filter)).transpose()?;
        Ok(Binder {
            name,
            range,
            filter,
        })
    }

    pub(super) fn range(&mut self, pair: Pair<'a>) -> Result<Range<'a>> {
        let mut parts = parts(pair);
        Ok(Range {
            first: self.term(take(&mut parts))?,
            last: self.term(take(&mut parts))?,
        })
    }
}
