//! The segments, in whatever order they come. The format has no end mark, so a file is whole only
//! if it has everything that its header counts.

use super::cursor::{Cursor, Place, Result, quoted};
use super::expression::Expressions;
use super::header::Header;
use super::{Column, Reading};
use crate::enclosure::ENTIRE;
use crate::graph::Real;
use crate::logic::Formula;
use csymc_runtime::Interval;
use std::collections::BTreeMap;

/// Of a suffix's kind: its values are doubles, and not integers.
const REAL_SUFFIX: i32 = 4;

/// What a line of the `r` segment asks of its constraint.
#[derive(Clone, Copy)]
pub(super) enum Demand {
    Within(Interval),
    /// `sides` says whether the variable's lower and upper bounds take part.
    Complements {
        variable: usize,
        sides: [bool; 2],
    },
}

/// The segments of one letter, by their numbers.
pub(super) type Numbered<T> = BTreeMap<usize, (T, Place)>;

pub(super) struct Segments {
    pub expressions: Expressions,
    pub columns: Vec<Column>,
    /// `b`: each variable's bounds, before they are widened or rounded to integers.
    pub declarations: Vec<(Interval, Place)>,
    /// `r`
    pub demands: Vec<(Demand, Place)>,
    /// `C`: the nonlinear part of each constraint.
    pub bodies: Numbered<Real>,
    /// `J`: the linear part.
    pub body_terms: Numbered<Vec<Real>>,
    /// `L`
    pub logical: Numbered<Formula>,
    /// `O`: the nonlinear part of each objective, and whether it is maximised.
    pub objectives: Numbered<(Real, bool)>,
    /// `G`: the linear part.
    pub objective_terms: Numbered<Vec<Real>>,
    linear_terms: usize,
}

impl Segments {
    pub fn read(cursor: &mut Cursor<'_>, header: &Header, reading: Reading) -> Result<Self> {
        let column = |variable| Column {
            bounds: ENTIRE,
            guess: 0.0,
            is_integer: header.is_integer(variable),
        };
        let mut segments = Self {
            expressions: Expressions::new(header, reading),
            columns: (0..header.variables).map(column).collect(),
            declarations: Vec::new(),
            demands: Vec::new(),
            bodies: Numbered::new(),
            body_terms: Numbered::new(),
            logical: Numbered::new(),
            objectives: Numbered::new(),
            objective_terms: Numbered::new(),
            linear_terms: 0,
        };
        while !cursor.is_at_end() {
            segments.segment(cursor, header)?;
        }
        segments.check_whole(cursor, header)?;
        Ok(segments)
    }

    fn segment(&mut self, cursor: &mut Cursor<'_>, header: &Header) -> Result<()> {
        let (constraints, objectives) = (header.echo.constraints, header.echo.objectives);
        let expressions = &mut self.expressions;
        let mut terms = |cursor: &mut Cursor<'_>, expressions: &mut Expressions| {
            let count = cursor.count()?;
            cursor.end_line()?;
            self.linear_terms = self.linear_terms.saturating_add(count);
            expressions.linear_terms(cursor, count)
        };
        match cursor.letter()? {
            b'V' => expressions.define(cursor),
            b'C' => numbered(
                &mut self.bodies,
                constraints,
                "constraint",
                cursor,
                |cursor| {
                    cursor.end_line()?;
                    expressions.number(cursor)
                },
            ),
            b'L' => {
                let (count, what) = (header.logical_constraints, "logical constraint");
                numbered(&mut self.logical, count, what, cursor, |cursor| {
                    cursor.end_line()?;
                    expressions.truth(cursor)
                })
            }
            b'O' => numbered(
                &mut self.objectives,
                objectives,
                "objective",
                cursor,
                |cursor| {
                    let is_maximised = cursor.count()? != 0;
                    cursor.end_line()?;
                    Ok((expressions.number(cursor)?, is_maximised))
                },
            ),
            b'J' => numbered(
                &mut self.body_terms,
                constraints,
                "constraint",
                cursor,
                |cursor| terms(cursor, expressions),
            ),
            b'G' => numbered(
                &mut self.objective_terms,
                objectives,
                "objective",
                cursor,
                |cursor| terms(cursor, expressions),
            ),
            b'r' => self.read_demands(cursor, header),
            b'b' => self.read_domains(cursor, header),
            b'x' => counted_lines(cursor, |cursor| {
                let variable = cursor.index(header.variables, "variable")?;
                let guess = Some(cursor.double()?).filter(|guess| guess.is_finite());
                self.columns[variable].guess = guess.unwrap_or(0.0);
                Ok(())
            }),
            // Guesses of dual values, and the sizes of the Jacobian's columns.
            b'd' => counted_lines(cursor, |cursor| {
                cursor.count().and_then(|_| cursor.double().map(drop))
            }),
            b'k' | b'K' => counted_lines(cursor, |cursor| cursor.count().map(drop)),
            b'S' => skip_suffix(cursor),
            b'F' => Err(imported_function(cursor)?),
            letter => Err(cursor.fault(&format!("unknown segment `{}`", quoted(&[letter])))),
        }
    }

    fn read_demands(&mut self, cursor: &mut Cursor<'_>, header: &Header) -> Result<()> {
        cursor.end_line()?;
        self.demands.clear();
        for constraint in 0..header.echo.constraints {
            let demand = match cursor.letter()? {
                b'5' => {
                    let (flags, number) = (cursor.count()?, cursor.count()?);
                    if !(1..=header.variables).contains(&number) {
                        return Err(
                            cursor.fault(&format!("there is no variable {number}, counted from 1"))
                        );
                    }
                    Demand::Complements {
                        variable: number - 1,
                        sides: [1, 2].map(|flag| flags & flag != 0),
                    }
                }
                kind => Demand::Within(bounds(kind, ('C', constraint), cursor)?),
            };
            self.demands.push((demand, cursor.place));
            cursor.end_line()?;
        }
        Ok(())
    }

    fn read_domains(&mut self, cursor: &mut Cursor<'_>, header: &Header) -> Result<()> {
        cursor.end_line()?;
        // People append a second segment to change the bounds, since AMPL's own reader takes the last.
        self.declarations.clear();
        for (variable, column) in self.columns.iter_mut().enumerate() {
            let Interval { mut low, mut high } = bounds(cursor.letter()?, ('v', variable), cursor)?;
            if header.binaries.contains(&variable) {
                (low, high) = (low.max(0.0), high.min(1.0));
            }
            self.declarations
                .push((Interval::new(low, high), cursor.place));
            let numbers = &mut self.expressions.numbers;
            (low, high) = (low - numbers.margin(low), high + numbers.margin(high));
            // No integer lies between a double and what it means, or else both are integers.
            if column.is_integer {
                (low, high) = (low.ceil(), high.floor());
            }
            column.bounds = Interval::new(low, high);
            cursor.end_line()?;
        }
        Ok(())
    }

    fn check_whole(&self, cursor: &Cursor<'_>, header: &Header) -> Result<()> {
        for (found, counted, what) in [
            (self.bodies.len(), header.echo.constraints, "constraints"),
            (
                self.logical.len(),
                header.logical_constraints,
                "logical constraints",
            ),
            (self.objectives.len(), header.echo.objectives, "objectives"),
            (
                self.demands.len(),
                header.echo.constraints,
                "constraints' bounds",
            ),
            (
                self.declarations.len(),
                header.variables,
                "variables' bounds",
            ),
            (self.linear_terms, header.linear_terms, "linear terms"),
        ] {
            if found < counted {
                return Err(cursor.cut_short(&format!("it has {found} of the {counted} {what}")));
            }
        }
        Ok(())
    }
}

/// A segment that starts with its number, among `count` of `what`.
fn numbered<'a, T>(
    found: &mut Numbered<T>,
    count: usize,
    what: &str,
    cursor: &mut Cursor<'a>,
    read: impl FnOnce(&mut Cursor<'a>) -> Result<T>,
) -> Result<()> {
    let (place, index) = (cursor.place, cursor.index(count, what)?);
    if found.contains_key(&index) {
        return Err(cursor.fault("this segment comes twice"));
    }
    found.insert(index, (read(cursor)?, place));
    Ok(())
}

/// A count, and then as many lines.
fn counted_lines(
    cursor: &mut Cursor<'_>,
    line: impl FnMut(&mut Cursor<'_>) -> Result<()>,
) -> Result<()> {
    let count = cursor.count()?;
    lines(cursor, count, line)
}

fn lines(
    cursor: &mut Cursor<'_>,
    count: usize,
    mut line: impl FnMut(&mut Cursor<'_>) -> Result<()>,
) -> Result<()> {
    cursor.end_line()?;
    (0..count).try_for_each(|_| line(cursor).and_then(|()| cursor.end_line()))
}

/// The rest of a line that starts with `kind`. Messages name its owner by a letter and an index.
fn bounds(kind: u8, (letter, index): (char, usize), cursor: &mut Cursor<'_>) -> Result<Interval> {
    let (low, high) = match kind {
        b'0' => (cursor.double()?, cursor.double()?),
        b'1' => (ENTIRE.low, cursor.double()?),
        b'2' => (cursor.double()?, ENTIRE.high),
        b'3' => (ENTIRE.low, ENTIRE.high),
        b'4' => cursor.double().map(|value| (value, value))?,
        _ => {
            let found = quoted(&[kind]);
            return Err(cursor.fault(&format!(
                "expected the bounds of `{letter}{index}`, found `{found}`"
            )));
        }
    };
    if low == ENTIRE.high || high == ENTIRE.low {
        let help = "only a lower bound can be minus infinity, and only an upper one infinity";
        return Err(cursor.refusal("no real number lies within this bound", help));
    }
    Ok(Interval::new(low, high))
}

/// Suffixes are hints to a solver, but for the one that declares special ordered sets.
fn skip_suffix(cursor: &mut Cursor<'_>) -> Result<()> {
    let (kind, count) = (cursor.integer()?, cursor.count()?);
    if cursor.name()? == "sosno" {
        let message = "special ordered sets (the suffix `sosno`) are not supported";
        return Err(cursor.refusal(message, "state them with binary variables, or as `x*y = 0`"));
    }
    lines(cursor, count, |cursor| {
        cursor.count()?;
        match kind & REAL_SUFFIX {
            0 => cursor.integer().map(drop),
            _ => cursor.double().map(drop),
        }
    })
}

/// The refusal of an `F` segment, whose name follows its number, its type and its arity.
fn imported_function(cursor: &mut Cursor<'_>) -> Result<crate::Diagnostics> {
    (0..3).try_for_each(|_| cursor.integer().map(drop))?;
    let message = format!(
        "the imported function `{}` is not supported",
        cursor.name()?
    );
    Ok(cursor.refusal(
        &message,
        "a proof needs its formula, so write that in the model",
    ))
}
