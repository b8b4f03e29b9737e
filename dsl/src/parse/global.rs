//! RealPaver's conditional, table and piecewise constraints, as `and` and `or` of comparisons.

use super::term::joined;
use super::{Pair, Parser, Rule, parts, take};
use crate::ast::{Comparison, Constraint, Kind, Name, Term};
use crate::error::{Result, error};

/// `name in range`
fn within<'a>(name: Name<'a>, range: Term<'a>) -> Term<'a> {
    let (span, kind) = (name.span, Kind::Name(name.text));
    Term {
        span: range.span,
        kind: Kind::Compare(Box::new(Term { span, kind }), vec![(Comparison::In, range)]),
    }
}

impl<'a> Parser<'a> {
    pub(super) fn realpaver_constraint(&mut self, pair: Pair<'a>) -> Result<Constraint<'a>> {
        let mut atoms = parts(pair).filter(|part| part.as_rule() != Rule::implies);
        let mut condition = self.atom(take(&mut atoms))?;
        if let Some(body) = atoms.next() {
            let guard = Term {
                span: condition.span,
                kind: Kind::Not(Box::new(condition)),
            };
            condition = joined(vec![guard, self.atom(body)?], Kind::Any);
        }
        Ok(self.constraint_of(None, condition))
    }

    fn atom(&mut self, pair: Pair<'a>) -> Result<Term<'a>> {
        let span = self.span(&pair);
        let alternatives = match pair.as_rule() {
            Rule::rp_table => self.rows(pair)?,
            Rule::rp_piecewise => self.pieces(pair)?,
            _ => return self.condition(&mut pair.into_inner().peekable()),
        };
        let kind = Kind::Any(alternatives);
        Ok(Term { span, kind })
    }

    /// `table({x, y}, {1, 2, 3, 4})`: the variables take the values of some row.
    fn rows(&mut self, pair: Pair<'a>) -> Result<Vec<Term<'a>>> {
        let mut lists = parts(pair).skip(1);
        let names = parts(take(&mut lists)).map(|name| self.name(&name));
        let names: Vec<Name<'a>> = names.collect::<Result<_>>()?;
        let values = take(&mut lists);
        let span = self.span(&values);
        let values = self.terms(values)?;
        if values.len() % names.len() != 0 {
            let (values, names) = (values.len(), names.len());
            let message = format!("{values} values do not fill rows of {names}");
            return Err(error(span, message).help("a row has one value for each variable"));
        }
        let (count, mut values) = (values.len() / names.len(), values.into_iter());
        let mut row = || {
            let entries = names.iter().zip(&mut values);
            let entries = entries.map(|(&name, value)| within(name, value));
            joined(entries.collect(), Kind::All)
        };
        Ok((0..count).map(|_| row()).collect())
    }

    /// `piecewise(x, {[a, b]: constraint, ...})`: x is in some piece, whose constraint holds.
    fn pieces(&mut self, pair: Pair<'a>) -> Result<Vec<Term<'a>>> {
        let mut parts = parts(pair).skip(1);
        let name = self.name(&take(&mut parts))?;
        let mut pieces = Vec::new();
        while let Some(range) = parts.next() {
            let both = vec![
                within(name, self.term(range)?),
                self.atom(take(&mut parts))?,
            ];
            pieces.push(joined(both, Kind::All));
        }
        Ok(pieces)
    }
}
