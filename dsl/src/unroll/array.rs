//! Arrays of variables, and tables.

use super::{Unroller, Value};
use crate::ast::{Range, Shaped, Term};
use crate::error::{Error, Result, error, over_limit};
use crate::graph::{Complex, Real};
use crate::limits;
use crate::source::Span;
use std::rc::Rc;

/// The values of one index.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Axis {
    pub first: i64,
    pub len: usize,
}

impl Axis {
    pub fn from_one(len: usize) -> Self {
        Self { first: 1, len }
    }
}

pub(super) struct Array {
    pub axes: Vec<Axis>,
    /// Row by row.
    pub items: Vec<Real>,
    pub wrap: bool,
}

impl Array {
    pub fn describe(&self) -> String {
        describe(&self.axes)
    }
}

fn describe(axes: &[Axis]) -> String {
    let sizes: Vec<_> = axes.iter().map(|axis| axis.len.to_string()).collect();
    match axes {
        [] => "a number".to_owned(),
        _ => format!("an array of size {}", sizes.join(" by ")),
    }
}

/// The number of entries, or `usize::MAX`.
pub(super) fn count(axes: &[Axis]) -> usize {
    axes.iter()
        .fold(1, |count, axis| count.saturating_mul(axis.len))
}

/// Such as `p[1,2]`, for the entry at `position`.
pub(super) fn entry_name(name: &str, axes: &[Axis], mut position: usize) -> String {
    if axes.is_empty() {
        return name.to_owned();
    }
    let mut indices = vec![String::new(); axes.len()];
    for (index, axis) in indices.iter_mut().zip(axes).rev() {
        *index = (axis.first + (position % axis.len) as i64).to_string();
        position /= axis.len;
    }
    format!("{name}[{}]", indices.join(","))
}

/// An array, or its only item if there are no axes.
pub(super) fn shaped(axes: Vec<Axis>, items: Vec<Real>, wrap: bool) -> Value {
    if axes.is_empty() {
        Value::Real(items[0])
    } else {
        Value::Array(Rc::new(Array { axes, items, wrap }))
    }
}

impl<'a> Unroller<'a> {
    pub(super) fn axis(&mut self, range: &'a Range<'a>) -> Result<Axis> {
        let (first, last) = (self.integer(&range.first)?, self.integer(&range.last)?);
        let len = (i128::from(last) - i128::from(first) + 1).max(0);
        Ok(Axis {
            first,
            len: usize::try_from(len).unwrap_or(usize::MAX),
        })
    }

    pub(super) fn axes(&mut self, shaped: &'a Shaped<'a>) -> Result<Vec<Axis>> {
        if shaped.axes.len() > limits::CHAIN {
            return Err(over_limit(
                shaped.name.span,
                limits::CHAIN,
                "indices in a row",
            ));
        }
        shaped.axes.iter().map(|range| self.axis(range)).collect()
    }

    /// `[a, b]`, or `[[a, b], [c, d]]`.
    pub(super) fn table(&mut self, entries: &'a [Term<'a>], span: Span) -> Result<Value> {
        let (mut items, mut inner) = (Vec::new(), None);
        let mut imaginaries: Option<Vec<Real>> = None;
        for entry in entries {
            let (re, im) = self.value(entry)?.split();
            if let Some(im) = im {
                let imaginaries = imaginaries.get_or_insert_default();
                imaginaries.resize(items.len(), Real::ZERO);
                imaginaries.extend(&self.as_matrix(im, entry.span)?.items);
            }
            let axes = match re {
                Value::Array(row) => {
                    self.spend(row.items.len() + row.axes.len(), entry.span)?;
                    items.extend(&row.items);
                    row.axes
                        .iter()
                        .map(|axis| Axis::from_one(axis.len))
                        .collect()
                }
                value => {
                    items.push(self.as_real(&value, entry.span)?);
                    Vec::new()
                }
            };
            let first = inner.get_or_insert_with(|| axes.clone());
            if *first != axes {
                let message = format!(
                    "this is {}, but the first entry is {}",
                    describe(&axes),
                    describe(first)
                );
                return Err(error(entry.span, message).suspect_comma(self.code(span)));
            }
        }
        let mut axes = inner.unwrap_or_default();
        axes.insert(0, Axis::from_one(entries.len()));
        if axes.len() > limits::CHAIN {
            return Err(over_limit(span, limits::CHAIN, "indices in a row"));
        }
        let len = items.len();
        let table = shaped(axes, items, false);
        Ok(match imaginaries {
            Some(mut imaginaries) => {
                imaginaries.resize(len, Real::ZERO);
                table.with_imaginary(imaginaries)
            }
            None => table,
        })
    }

    /// `value` with the declared `axes`, which must have its sizes.
    pub(super) fn reshape(
        &mut self,
        value: Value,
        axes: Vec<Axis>,
        wrap: bool,
        span: Span,
    ) -> Result<Value> {
        let sizes = |axes: &[Axis]| -> Vec<usize> {
            // Minibex does not tell a vector from a matrix of one column.
            axes.iter()
                .map(|axis| axis.len)
                .filter(|&len| len != 1 || !self.is_minibex())
                .collect()
        };
        let (found, items) = match &value {
            Value::Array(array) => (array.axes.clone(), array.items.clone()),
            _ => (Vec::new(), vec![self.as_real(&value, span)?]),
        };
        if sizes(&found) != sizes(&axes) {
            let error = error(
                span,
                format!("expected {}, found {}", describe(&axes), describe(&found)),
            );
            let help =
                "a table is declared with its range, `w[1..3] = [...]`, and an interval with `in`";
            let error = if axes.is_empty() && !self.is_minibex() {
                error.help(help)
            } else {
                error
            };
            return Err(error.suspect_comma(self.code(span)));
        }
        self.spend(items.len(), span)?;
        Ok(shaped(axes, items, wrap))
    }

    pub(super) fn indexable(&self, value: Value, term: &Term<'a>) -> Result<Rc<Array>> {
        match value {
            Value::Array(array) => Ok(array),
            _ => {
                let message = format!(
                    "`{}` is not an array, so it takes no index",
                    self.source.quote(term.span)
                );
                Err(error(term.span, message).help("write `*` to multiply"))
            }
        }
    }

    /// `x[i, j]` in a .csp file.
    pub(super) fn element(
        &mut self,
        term: &'a Term<'a>,
        indices: &'a [Term<'a>],
        span: Span,
    ) -> Result<Value> {
        let (re, im) = self.value(term)?.split();
        let array = self.indexable(re, term)?;
        if indices.len() != array.axes.len() {
            return Err(self.wrong_indices(term, array.axes.len(), indices.len(), span));
        }
        let mut position = 0_usize;
        for (&axis, term) in array.axes.iter().zip(indices) {
            let index = self.integer(term)?;
            let offset = if array.wrap && axis.len > 0 {
                (i128::from(index) - i128::from(axis.first)).rem_euclid(axis.len as i128) as usize
            } else {
                self.offset(axis, index, term.span)?
            };
            // It can only saturate before an empty axis, which fails.
            position = position.saturating_mul(axis.len).saturating_add(offset);
        }
        let re = array.items[position];
        Ok(match im {
            Some(Value::Array(im)) => Value::Complex(Complex {
                re,
                im: im.items[position],
            }),
            _ => Value::Real(re),
        })
    }

    pub(super) fn wrong_indices(
        &self,
        array: &Term<'a>,
        wanted: usize,
        found: usize,
        span: Span,
    ) -> Box<Error> {
        let noun = if wanted == 1 { "index" } else { "indices" };
        error(
            span,
            format!(
                "`{}` takes {wanted} {noun}, not {found}",
                self.source.quote(array.span)
            ),
        )
    }

    /// How far along `axis` an index lies.
    pub(super) fn offset(&self, axis: Axis, index: i64, span: Span) -> Result<usize> {
        let offset = usize::try_from(i128::from(index) - i128::from(axis.first)).ok();
        offset.filter(|&offset| offset < axis.len).ok_or_else(|| {
            let last = i128::from(axis.first) + axis.len as i128 - 1;
            let mut message = format!("index {index} is outside {}..{last}", axis.first);
            if !self.indices.is_empty() {
                message += &format!(" when {}", self.index_values());
            }
            error(span, message).help(if self.is_minibex() {
                "Minibex counts `x(i)` from 1 and `x[i]` from 0"
            } else {
                "indices go round if the array is declared with `wrap`"
            })
        })
    }
}
