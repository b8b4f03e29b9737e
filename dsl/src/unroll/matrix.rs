//! Minibex's vectors and matrices. An array with one axis is a column.

use super::array::{Array, Axis, shaped};
use super::{Unroller, Value};
use crate::ast::{Kind, Term};
use crate::error::{Error, Result, error};
use crate::graph::{Graph, Real};
use crate::source::Span;
use std::ops::Range;
use std::rc::Rc;

impl Array {
    /// Rows and columns.
    pub fn size(&self) -> (usize, usize) {
        (
            self.axes[0].len,
            self.axes.get(1).map_or(1, |axis| axis.len),
        )
    }

    fn transposed(&self) -> Self {
        let (rows, columns) = self.size();
        let column = |column| (0..rows).map(move |row| self.items[row * columns + column]);
        matrix(columns, rows, (0..columns).flat_map(column).collect())
    }
}

fn matrix(rows: usize, columns: usize, items: Vec<Real>) -> Array {
    Array {
        axes: vec![Axis::from_one(rows), Axis::from_one(columns)],
        items,
        wrap: false,
    }
}

fn simplest(matrix: Array) -> Value {
    match matrix.items[..] {
        [only] => Value::Real(only),
        _ => Value::Array(Rc::new(matrix)),
    }
}

pub(super) fn mismatch(left: &Array, right: &Array, span: Span) -> Box<Error> {
    let ((a, b), (c, d)) = (left.size(), right.size());
    error(
        span,
        format!("the sizes {a} by {b} and {c} by {d} do not fit together"),
    )
}

impl<'a> Unroller<'a> {
    /// A number counts as a matrix of one entry.
    pub(super) fn as_matrix(&mut self, value: Value, span: Span) -> Result<Rc<Array>> {
        match value {
            Value::Array(array) => self.spend(array.items.len(), span).map(|()| array),
            _ => Ok(Rc::new(matrix(1, 1, vec![self.as_real(&value, span)?]))),
        }
    }

    pub(super) fn negate(&mut self, value: Value, span: Span) -> Result<Value> {
        match value {
            Value::Infinity { negative } => Ok(Value::Infinity {
                negative: !negative,
            }),
            Value::Array(array) if self.is_minibex() => self.map(&array, span, Graph::neg),
            Value::Complex(z) => Ok(Value::Complex(self.graph.negated(z))),
            _ => Ok(Value::Real(self.graph.neg(self.as_real(&value, span)?))),
        }
    }

    pub(super) fn map(
        &mut self,
        array: &Array,
        span: Span,
        mut each: impl FnMut(&mut Graph, Real) -> Real,
    ) -> Result<Value> {
        let items = array
            .items
            .iter()
            .map(|&item| self.spend(1, span).map(|()| each(&mut self.graph, item)));
        Ok(shaped(
            array.axes.clone(),
            items.collect::<Result<_>>()?,
            false,
        ))
    }

    /// `value` with each entry replaced by `each` of it.
    pub(super) fn map_entries(
        &mut self,
        value: Value,
        span: Span,
        mut each: impl FnMut(&mut Graph, Real) -> Real,
    ) -> Result<Value> {
        match value {
            Value::Array(array) => self.map(&array, span, each),
            _ => {
                let real = self.as_real(&value, span)?;
                Ok(Value::Real(each(&mut self.graph, real)))
            }
        }
    }

    pub(super) fn add_matrices(&mut self, terms: &[Rc<Array>], span: Span) -> Result<Value> {
        let first = &terms[0];
        if let Some(other) = terms.iter().find(|other| other.size() != first.size()) {
            return Err(mismatch(first, other, span));
        }
        let items = (0..first.items.len()).map(|position| {
            self.spend(1, span)?;
            Ok(self
                .graph
                .sum(terms.iter().map(|term| term.items[position]).collect()))
        });
        Ok(shaped(
            first.axes.clone(),
            items.collect::<Result<_>>()?,
            false,
        ))
    }

    pub(super) fn multiply_matrices(
        &mut self,
        left: &Rc<Array>,
        right: &Array,
        span: Span,
    ) -> Result<Value> {
        let ((rows, inner), (height, columns)) = (left.size(), right.size());
        if inner != height {
            return Err(mismatch(left, right, span).help("a dot product is `x'*y`"));
        }
        let mut items = Vec::new();
        for row in 0..rows {
            for column in 0..columns {
                self.spend(2 * inner + 1, span)?;
                let factors = |k| {
                    vec![
                        left.items[row * inner + k],
                        right.items[k * columns + column],
                    ]
                };
                let terms = (0..inner).map(|k| self.graph.product(factors(k))).collect();
                items.push(self.graph.sum(terms));
            }
        }
        Ok(simplest(matrix(rows, columns, items)))
    }

    pub(super) fn transpose(&mut self, term: &'a Term<'a>) -> Result<Value> {
        let value = self.value(term)?;
        Ok(simplest(self.as_matrix(value, term.span)?.transposed()))
    }

    /// What Ibex calls `trace`: the diagonal as a column, and not its sum.
    pub(super) fn diagonal(&mut self, term: &'a Term<'a>) -> Result<Value> {
        let value = self.value(term)?;
        let square = self.as_matrix(value, term.span)?;
        let (rows, columns) = square.size();
        if rows != columns {
            let message = format!("`trace` needs a square matrix, not one of {rows} by {columns}");
            return Err(error(term.span, message));
        }
        let entries = square.items.iter().step_by(rows + 1).copied();
        Ok(simplest(matrix(rows, 1, entries.collect())))
    }

    pub(super) fn cross_product(
        &mut self,
        left: &'a Term<'a>,
        right: &'a Term<'a>,
    ) -> Result<Value> {
        let mut vector = |term: &'a Term<'a>| match self.value(term)? {
            Value::Array(array) if array.items.len() == 3 => Ok(array),
            _ => Err(error(term.span, "`cross` needs vectors of three entries")),
        };
        let (a, b) = (vector(left)?, vector(right)?);
        let items = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| {
            let [plus, minus] =
                [(i, j), (j, i)].map(|(i, j)| self.graph.product(vec![a.items[i], b.items[j]]));
            self.graph.difference(plus, minus)
        });
        Ok(simplest(matrix(3, 1, items.into())))
    }

    /// `(a; b)` if `vertical`, and otherwise `(a, b)`.
    pub(super) fn concatenate(&mut self, terms: &'a [Term<'a>], vertical: bool) -> Result<Value> {
        let mut first: Option<Rc<Array>> = None;
        let (mut items, mut length, mut breadth) = (Vec::new(), 0, 0);
        for term in terms {
            let value = self.value(term)?;
            let block = self.as_matrix(value, term.span)?;
            let (rows, columns) = block.size();
            let (along, across) = if vertical {
                (rows, columns)
            } else {
                (columns, rows)
            };
            match &first {
                Some(first) if across != breadth => return Err(mismatch(first, &block, term.span)),
                Some(_) => {}
                None => (first, breadth) = (Some(block.clone()), across),
            }
            length += along;
            items.extend(if vertical {
                block.items.clone()
            } else {
                block.transposed().items
            });
        }
        let stacked = matrix(length, breadth, items);
        Ok(simplest(if vertical {
            stacked
        } else {
            stacked.transposed()
        }))
    }

    /// `x(i, j)` with `base` 1, and `x[i]` with `base` 0. One index picks a vector's entry or a
    /// matrix's row.
    pub(super) fn slice(
        &mut self,
        term: &'a Term<'a>,
        indices: &'a [Term<'a>],
        base: i64,
    ) -> Result<Value> {
        let value = self.value(term)?;
        let array = self.indexable(value, term)?;
        let (height, width) = array.size();
        let (rows, columns) = match indices {
            [column] if height == 1 && width > 1 => (0..1, self.places(column, base, width)?),
            [row] => (self.places(row, base, height)?, 0..width),
            [row, column] => (
                self.places(row, base, height)?,
                self.places(column, base, width)?,
            ),
            _ => return Err(self.wrong_indices(term, array.axes.len(), indices.len(), term.span)),
        };
        if rows.len() == 1 && columns.len() == 1 {
            return Ok(Value::Real(array.items[rows.start * width + columns.start]));
        }
        self.spend(rows.len() * columns.len(), term.span)?;
        let items = rows
            .clone()
            .flat_map(|row| &array.items[row * width..][columns.clone()]);
        Ok(simplest(matrix(
            rows.len(),
            columns.len(),
            items.copied().collect(),
        )))
    }

    fn places(&mut self, index: &'a Term<'a>, first: i64, len: usize) -> Result<Range<usize>> {
        let mut offset = |term: &'a Term<'a>| {
            let index = self.integer(term)?;
            self.offset(Axis { first, len }, index, term.span)
        };
        match &index.kind {
            Kind::Slice(None) => Ok(0..len),
            Kind::Slice(Some(range)) => {
                let places = offset(&range.first)?..offset(&range.last)? + 1;
                if places.is_empty() {
                    Err(error(index.span, "this range of indices is empty"))
                } else {
                    Ok(places)
                }
            }
            _ => offset(index).map(|place| place..place + 1),
        }
    }
}
