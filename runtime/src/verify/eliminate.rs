//! Gaussian elimination on a sparse matrix of ranges.
//!
//! Each step holds what the same step does to any real matrix within the ranges. So if every column
//! gets a pivot that lacks zero, all those matrices have full column rank, and a solve holds all
//! their solutions. The choice of pivots decides only whether that succeeds.

use std::collections::{BTreeMap, BTreeSet};

use super::bound::Bound;
use super::range::Range;

/// That many take about 400 MB.
const MOST_ENTRIES: usize = 6_000_000;

/// The entries that may not be zero, by column.
pub(super) type Row<B> = BTreeMap<usize, Range<B>>;

struct Step<B> {
    row: usize,
    column: usize,
    /// The reciprocal of the pivot.
    inverse: Range<B>,
    /// The pivot row's other entries.
    rest: Vec<(usize, Range<B>)>,
    /// The rows that a multiple of the pivot row was taken from.
    multiples: Vec<(usize, Range<B>)>,
}

pub(super) struct Factors<B> {
    steps: Vec<Step<B>>,
    /// What is done to each result.
    keep: fn(Range<B>) -> Range<B>,
}

impl Factors<f64> {
    /// Factors that keep only the middle of each result. They prove nothing, but never widen.
    pub(super) fn rough(rows: Vec<Row<f64>>, columns: usize) -> Option<Self> {
        Self::keeping(rows, columns, |range| Range::of(range.middle()))
    }
}

impl<B: Bound> Factors<B> {
    /// `None` if a column has no pivot, or the factors grow too large. Rows may be left over.
    pub(super) fn new(rows: Vec<Row<B>>, columns: usize) -> Option<Self> {
        Self::keeping(rows, columns, |range| range)
    }

    fn keeping(
        mut rows: Vec<Row<B>>,
        columns: usize,
        keep: fn(Range<B>) -> Range<B>,
    ) -> Option<Self> {
        let mut entries: usize = rows.iter().map(Row::len).sum();
        (entries <= MOST_ENTRIES).then_some(())?;
        let largest = |row: &Row<B>| {
            let sizes = row.values().map(|entry| entry.doubles().abs().high);
            sizes.fold(f64::MIN_POSITIVE, f64::max)
        };
        let scales: Vec<f64> = rows.iter().map(largest).collect();
        let mut holders = vec![BTreeSet::new(); columns];
        for (at, row) in rows.iter().enumerate() {
            for &column in row.keys() {
                holders[column].insert(at);
            }
        }
        // The shortest column goes first, which keeps the factors sparse.
        let mut waiting: BTreeSet<_> = holders.iter().map(BTreeSet::len).zip(0..).collect();
        let mut steps = Vec::with_capacity(columns);
        while let Some((_, column)) = waiting.pop_first() {
            let mut others = std::mem::take(&mut holders[column]);
            // A good pivot is large and narrow, and its row is short.
            let merit = |&at: &usize| {
                let Range { low, high } = rows[at][&column].doubles().abs();
                (low / scales[at]) * (low / high) / rows[at].len() as f64
            };
            let row = (others.iter().copied())
                .filter(|&at| rows[at][&column].excludes_zero())
                .max_by(|a, b| merit(a).total_cmp(&merit(b)))?;
            others.remove(&row);
            let inverse = keep(rows[row].remove(&column)?.reciprocal());
            let rest = Vec::from_iter(std::mem::take(&mut rows[row]));
            let multiples = (others.into_iter())
                .map(|at| Some((at, keep(rows[at].remove(&column)? * &inverse))))
                .collect::<Option<Vec<_>>>()?;
            for (later, source) in &rest {
                let holders = &mut holders[*later];
                waiting.remove(&(holders.len(), *later));
                holders.remove(&row);
                for (at, multiple) in &multiples {
                    let entry = rows[*at].entry(*later).or_insert_with(|| {
                        holders.insert(*at);
                        entries += 1;
                        Range::of(0.0)
                    });
                    *entry = keep(&*entry - multiple * source);
                }
                waiting.insert((holders.len(), *later));
                (entries <= MOST_ENTRIES).then_some(())?;
            }
            steps.push(Step {
                row,
                column,
                inverse,
                rest,
                multiples,
            });
        }
        Some(Self { steps, keep })
    }

    /// Rows that form a regular square matrix.
    pub(super) fn pivot_rows(&self) -> impl Iterator<Item = usize> {
        self.steps.iter().map(|step| step.row)
    }

    /// Solves the pivot rows, given a right side for every row.
    pub(super) fn solve(&self, mut right: Vec<Range<B>>) -> Vec<Range<B>> {
        for step in &self.steps {
            for (at, multiple) in &step.multiples {
                right[*at] = (self.keep)(&right[*at] - multiple * &right[step.row]);
            }
        }
        let mut solution = vec![Range::of(0.0); self.steps.len()];
        for step in self.steps.iter().rev() {
            let rest = (step.rest.iter()).fold(right[step.row].clone(), |sum, (at, entry)| {
                sum - entry * &solution[*at]
            });
            solution[step.column] = (self.keep)(rest * &step.inverse);
        }
        solution
    }
}
