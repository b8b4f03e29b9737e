//! The true range of a function of one argument, cell by cell.
//!
//! Interval arithmetic takes each use of the argument apart, so `x^2 - 10*cos(x)` comes out far too
//! wide on a wide side. A table is made once, with cells that crowd around the least and the
//! greatest value, and then gives those to ten digits.

use super::powers;
use crate::Interval;
use crate::proof::slopes::Slopes;
use crate::tape::{Tape, Value};

// Tuned: they decide how tight a table is. Each cell's range is true whatever they are.
/// Every cell is split this many times.
const FEWEST_LEVELS: usize = 5;
/// In a fine table, a cell that is wider than `FINE` allows is split up to this many times.
const FINE_LEVELS: usize = 14;
/// Cells around the extremes are split up to this many times.
const MOST_LEVELS: usize = 70;
const MOST_CELLS: usize = 3_000;
/// How near to the truth the least and the greatest value are brought, relatively and absolutely.
const TOLERANCE: f64 = 1e-10;
/// In a fine table, each cell's range is this narrow beside its distance from the least value.
const FINE: f64 = 0.02;
/// Beyond this, a range may be no more than the difference of two huge terms.
const OVERFLOWING: f64 = 1e6;

#[derive(Clone, Copy)]
struct Cell {
    side: Interval,
    /// Holds the function's values there. It is not empty.
    range: Interval,
    /// The values at both ends.
    ends: [Value; 2],
}

pub(crate) struct Table {
    /// In order. Where there is none, the function is undefined.
    cells: Vec<Cell>,
    /// At `[k][i]`, the hull of the ranges of the 2^k cells from the i-th on.
    hulls: Vec<Vec<Interval>>,
    /// The arguments of the least and the greatest value seen.
    pub(super) extremes: [f64; 2],
    pub(super) evaluations: usize,
}

struct Builder<'a> {
    tape: &'a Tape,
    root: u32,
    values: Vec<Value>,
    /// Values that the function surely passes, downward and upward, each with its argument.
    seen: [(f64, f64); 2],
    evaluations: usize,
}

impl Table {
    /// For the node `root` of a tape with one variable, which lies in `domain`. A fine table is
    /// also tight away from the extremes, and takes longer to make. Cells are split until
    /// `is_spent` holds of the evaluations so far.
    pub(super) fn new(
        tape: &Tape,
        root: u32,
        domain: Interval,
        is_fine: bool,
        is_spent: &dyn Fn(usize) -> bool,
    ) -> Self {
        let middle = domain.midpoint();
        let mut builder = Builder {
            tape,
            root,
            values: Vec::new(),
            seen: [(f64::INFINITY, middle), (f64::NEG_INFINITY, middle)],
            evaluations: 0,
        };
        let ends = [domain.low, domain.high].map(|end| builder.at(end));
        let mut cells = Vec::from_iter(builder.cell(domain, ends));
        for level in 0..MOST_LEVELS {
            let (mut finer, mut is_done) = (Vec::with_capacity(cells.len() + 8), true);
            for &cell in &cells {
                let Interval { low, high } = cell.side;
                let point = split_point(cell.side);
                if (level < FEWEST_LEVELS
                    || builder.is_loose(cell)
                    || (is_fine && level < FINE_LEVELS && builder.is_coarse(cell)))
                    && low < point
                    && point < high
                    && !is_spent(builder.evaluations)
                {
                    let value = builder.at(point);
                    finer.extend(builder.cell(Interval::new(low, point), [cell.ends[0], value]));
                    finer.extend(builder.cell(Interval::new(point, high), [value, cell.ends[1]]));
                    is_done = false;
                } else {
                    finer.push(cell);
                }
            }
            cells = finer;
            if is_done || 2 * cells.len() > MOST_CELLS {
                break;
            }
        }
        let mut hulls = vec![Vec::from_iter(cells.iter().map(|cell| cell.range))];
        for level in 0..cells.len().max(1).ilog2() as usize {
            let pairs = hulls[level].iter().zip(&hulls[level][1 << level..]);
            hulls.push(pairs.map(|(a, &b)| a.hull(b)).collect());
        }
        Self {
            cells,
            hulls,
            extremes: builder.seen.map(|(_, argument)| argument),
            evaluations: builder.evaluations,
        }
    }

    /// Narrows an argument and its value, and counts the cells read. None if they cannot match.
    pub(crate) fn project(
        &self,
        argument: Interval,
        value: Interval,
        work: &mut u64,
    ) -> Option<[Interval; 2]> {
        let first = (self.cells).partition_point(|cell| cell.side.high < argument.low);
        let end = (self.cells).partition_point(|cell| cell.side.low <= argument.high);
        let cells = self.cells.get(first..end)?;
        let matches = |cell: &Cell| !cell.range.intersect(value).is_empty();
        let [low, high] = [
            cells.iter().position(matches)?,
            cells.iter().rposition(matches)?,
        ];
        *work += 80 + 2 * (cells.len() - (high - low)) as u64;
        let side = Interval::new(cells[low].side.low, cells[high].side.high);
        // Two runs of cells, which may overlap, cover those that are left.
        let level = (high - low + 1).ilog2() as usize;
        let runs = &self.hulls[level][first..];
        let range = runs[low].hull(runs[high + 1 - (1 << level)]);
        Some([argument.intersect(side), value.intersect(range)])
    }
}

/// The middle of a side, unless it spans magnitudes that halving would take long to cross.
fn split_point(side: Interval) -> f64 {
    let (near, far) = (side.distance_from_zero().max(1.0), side.magnitude());
    if far <= 1e3 * near {
        side.midpoint()
    } else if side.low < 0.0 && side.high > 0.0 {
        0.0
    } else {
        (near.sqrt() * far.min(near * 1e8).sqrt()).copysign(side.midpoint())
    }
}

impl Builder<'_> {
    fn at(&mut self, argument: f64) -> Value {
        if !argument.is_finite() {
            return Value {
                range: Interval::ENTIRE,
                defined: false,
            };
        }
        (self.tape).evaluate(&[Interval::point(argument)], &[], &mut self.values, |_| {
            true
        });
        let value = self.values[self.root as usize];
        if value.defined && value.range.high < self.seen[0].0 {
            self.seen[0] = (value.range.high, argument);
        }
        if value.defined && value.range.low > self.seen[1].0 {
            self.seen[1] = (value.range.low, argument);
        }
        value
    }

    /// Slopes hold between any two points where the function is defined, so between an end and any
    /// other: the value is that at the end, plus a slope times the distance.
    fn cell(&mut self, side: Interval, ends: [Value; 2]) -> Option<Cell> {
        self.evaluations += 1;
        let slopes = Slopes::new(self.tape, &[side], &[]);
        let (mut range, slope) = (slopes.value(self.root).range, slopes.of(self.root)[0]);
        for (end, value) in [side.low, side.high].into_iter().zip(ends) {
            if value.defined {
                let distance = side - Interval::point(end);
                range = range.intersect(value.range + slope * distance);
            }
        }
        if range.magnitude() > OVERFLOWING
            && let Some(other) = powers::range(self.tape, self.root, side)
        {
            range = range.intersect(other);
        }
        (!range.is_empty()).then_some(Cell { side, range, ends })
    }

    fn is_coarse(&self, Cell { range, .. }: Cell) -> bool {
        let (least, size) = (self.seen[0].0, self.seen[0].0.abs());
        range.low - least < 20.0 * size && range.width() > FINE * (range.low - least + 0.1 * size)
    }

    /// Whether a cell's range passes what has been seen by more than rounding and the tolerance.
    fn is_loose(&self, cell: Cell) -> bool {
        let known = cell.ends.iter().filter(|end| end.defined);
        let noise = known.fold(0.0, |noise: f64, end| noise.max(end.range.width()));
        let slack = |value: f64| TOLERANCE * (value.abs() + 0.1) + 4.0 * noise;
        let [(least, _), (most, _)] = self.seen;
        let is_pole = most > OVERFLOWING * (least.abs() + 1.0) && cell.range.high == f64::INFINITY;
        least > most
            || cell.range.low < least - slack(least)
            || (cell.range.high > most + slack(most) && !is_pole)
    }
}
