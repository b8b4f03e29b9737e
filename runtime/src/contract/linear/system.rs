//! The relaxation as equations `M u + c + p v = 0`, with every `u` and `v` in [-1, 1].

use std::ops::Range;

use super::real::Real;
use crate::arithmetic::Lanes;
use crate::data::Sort;
use crate::kernel::Engine;
use crate::tape::{Layout, Relation, Tape};

/// A column is full if it is in half the rows, and in this many.
const FEWEST_IN_A_FULL_COLUMN: usize = 12;
/// With more full columns than this, none is factored apart.
const MOST_FULL_COLUMNS: usize = 4;

/// Past this many rows times columns, there is no hull and no least level.
const MOST_TABLEAU_ENTRIES: usize = 100_000;

/// The linear relaxation is not used if one batch would take longer than about half a second.
const MOST_COST: u64 = 1_500_000_000;

/// Where the matrix has entries. Rows are reordered to keep `M M^T` near its diagonal.
pub(crate) struct Structure {
    /// The condition behind each row.
    pub(super) conditions: Vec<(usize, Relation)>,
    /// Whether each row is a linear equation, whose slack is only rounding.
    pub(super) is_exact: Vec<bool>,
    /// Where each column starts in `rows`, and then the end.
    starts: Vec<usize>,
    /// Each entry's row, column by column.
    pub(super) rows: Vec<u32>,
    /// Where each of the engine's coefficients goes.
    places: Vec<u32>,
    /// For each row, the first that shares a column with it.
    pub(super) firsts: Vec<usize>,
    /// The few columns that nearly every row has. They would fill `M M^T`, so it is factored
    /// without them, and they count for nothing in `firsts`.
    pub(super) full: Vec<usize>,
    pub(super) variables: usize,
    /// Roughly the cycles to form and factor `M W M^T`.
    pub(super) factor_cost: u64,
    /// Roughly the cycles to find and check one set of multipliers.
    pub(super) multiplier_cost: u64,
}

impl Structure {
    pub(crate) fn new(tape: &Tape, layout: &Layout) -> Self {
        let plain = Self::with_full(tape, layout, Vec::new());
        let fewest = (plain.firsts.len() / 2).max(FEWEST_IN_A_FULL_COLUMN);
        let is_full = |&column: &usize| plain.column(column).len() >= fewest;
        let full = Vec::from_iter((0..plain.columns()).filter(is_full));
        let apart = (1..=MOST_FULL_COLUMNS).contains(&full.len());
        let apart = apart.then(|| Self::with_full(tape, layout, full));
        (apart.filter(|apart| apart.cost() < plain.cost())).unwrap_or(plain)
    }

    fn with_full(tape: &Tape, layout: &Layout, full: Vec<usize>) -> Self {
        let pattern = &layout.relaxation;
        let is_sparse = |column: usize| !full.contains(&column);
        let mut conditions: Vec<(usize, Relation)> = tape
            .conditions
            .iter()
            .map(|&(_, relation)| relation)
            .enumerate()
            .collect();
        conditions.retain(|&(_, relation)| relation != Relation::Defined);
        conditions.order_by_key(|&(condition, _)| {
            let variables = &layout.jacobian.columns[layout.jacobian.row(condition)];
            let sparse = variables.iter().filter(|&&at| is_sparse(at as usize));
            (sparse.max().copied(), variables.len())
        });
        let mut starts = vec![0; layout.relaxation_columns + 1];
        for &(condition, _) in &conditions {
            pattern
                .row(condition)
                .for_each(|entry| starts[pattern.columns[entry] as usize + 1] += 1);
        }
        let pairs: usize = (starts[1..].iter().enumerate())
            .filter(|&(column, _)| is_sparse(column))
            .map(|(_, count)| count * (count + 1) / 2)
            .sum();
        (1..starts.len()).for_each(|column| starts[column] += starts[column - 1]);
        let mut rows = vec![0; starts[layout.relaxation_columns]];
        let mut places = vec![0; pattern.columns.len()];
        let mut firsts: Vec<usize> = (0..conditions.len()).collect();
        let mut ends = starts.clone();
        for (row, &(condition, _)) in conditions.iter().enumerate() {
            for entry in pattern.row(condition) {
                let column = pattern.columns[entry] as usize;
                (places[entry], rows[ends[column]]) = (ends[column] as u32, row as u32);
                ends[column] += 1;
                if is_sparse(column) {
                    firsts[row] = firsts[row].min(rows[starts[column]] as usize);
                }
            }
        }
        let band = |row: usize| row + 1 - firsts[row];
        let stored = (0..firsts.len()).map(band).sum::<usize>() + 2 * full.len() * firsts.len();
        // Roughly the multiplications that factoring takes within the band.
        let elimination = (0..firsts.len())
            .map(|row| band(row) * band(row.saturating_sub(8)))
            .sum::<usize>();
        let mut is_linear: Vec<bool> = Vec::with_capacity(tape.nodes.len());
        for node in &tape.nodes {
            let operands_are = node.operands().all(|operand| is_linear[operand as usize]);
            is_linear.push(operands_are && !node.is_nonlinear(&layout.constant_nodes));
        }
        let is_exact = |&(condition, relation): &(usize, Relation)| {
            relation == Relation::Equal && is_linear[tape.conditions[condition].0 as usize]
        };
        Self {
            is_exact: conditions.iter().map(is_exact).collect(),
            factor_cost: (3 * pairs
                + elimination
                + 6 * stored
                + 20 * (1 + full.len()) * firsts.len()) as u64,
            multiplier_cost: (3 * stored + rows.len() + 4 * (starts.len() + firsts.len())) as u64,
            conditions,
            starts,
            rows,
            places,
            firsts,
            full,
            variables: tape.domains.len(),
        }
    }

    fn cost(&self) -> u64 {
        self.factor_cost + self.variables as u64 * self.multiplier_cost
    }

    pub(crate) fn is_affordable(&self) -> bool {
        self.cost() <= MOST_COST
    }

    /// Whether the simplex method's dense tableau is small enough to be worth trying.
    pub(super) fn fits_a_tableau(&self) -> bool {
        (1..=MOST_TABLEAU_ENTRIES).contains(&(self.firsts.len() * self.columns()))
    }

    pub(super) fn columns(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline(always)]
    pub(super) fn column(&self, column: usize) -> Range<usize> {
        self.starts[column]..self.starts[column + 1]
    }
}

/// The values for a batch. Each row has `|M| + p = 1`, nearly.
pub(super) struct System<L> {
    pub(super) entries: Vec<L>,
    pub(super) centres: Vec<L>,
    pub(super) slacks: Vec<L>,
}

impl<R: Real> System<R> {
    pub(super) fn new(structure: &Structure) -> Self {
        let rows = vec![R::zero(); structure.conditions.len()];
        Self {
            entries: vec![R::zero(); structure.rows.len()],
            centres: rows.clone(),
            slacks: rows,
        }
    }
}

impl<L: Lanes> System<L> {
    /// Reads the engine's relaxation, and returns the lanes that one row refutes by itself.
    ///
    /// Each slack is widened here by all the rounding to come. Scaling a row, adding up rows and
    /// then adding up columns rounds each term at most `rows + columns + 16` times, so the error
    /// in a combination with multipliers `y` is within `margin * |y| . (|M| + |c| + p)`.
    #[inline(always)]
    pub(super) fn load(&mut self, structure: &Structure, engine: &Engine<'_, L>) -> u8 {
        let roundings = structure.conditions.len() + structure.columns() + 16;
        let margin = L::splat(roundings as f64 * f64::EPSILON);
        let (zero, one) = (L::zero(), L::splat(1.0));
        let mut refuted = 0;
        for (row, &(condition, relation)) in structure.conditions.iter().enumerate() {
            let span = engine.layout.relaxation.row(condition);
            let coefficients = &engine.coefficients[span.clone()];
            let mut norm = zero;
            for coefficient in coefficients {
                norm = norm + coefficient.abs();
            }
            let (mut centre, mut slack) = engine.rows[condition];
            slack = (norm + centre.abs() + slack).mul_add(margin, slack);
            if relation != Relation::Equal {
                // The value lies from its least to zero. The margin taken again covers this step.
                let half_room = zero.max(norm + slack - centre) * L::splat(0.5);
                centre = centre + half_room;
                slack =
                    (norm + centre.abs() + slack + half_room).mul_add(margin, slack + half_room);
            }
            let reach = norm + slack;
            let usable = (reach + centre.abs()).lt(L::splat(1e300));
            refuted |= L::bits(usable & reach.lt(centre.abs()));
            // A row that is unusable in some lane says there that 0 + v = 0.
            let scale = one / reach;
            for (&coefficient, &place) in coefficients.iter().zip(&structure.places[span]) {
                self.entries[place as usize] = L::select(usable, coefficient * scale, zero);
            }
            self.centres[row] = L::select(usable, centre * scale, zero);
            self.slacks[row] = L::select(usable, slack * scale, one);
        }
        refuted
    }
}
