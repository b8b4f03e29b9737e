//! Multipliers by weighted least squares: a preconditioned interval Newton step.
//!
//! They come close to the best with no pivoting, so lanes never diverge, and they need no square or
//! regular matrix.

use super::Batch;
use super::cholesky::Cholesky;
use super::combine::combine;
use super::system::{Structure, System};
use crate::arithmetic::{Intervals, Lanes};
use crate::contract::{Bench, Contractor, Setting};

/// Variables whose multipliers are found together.
const TOGETHER: usize = 4;

/// From this nearness to a refutation, its multipliers are trusted in full.
const NEAR: f64 = 0.8;

/// Keeps a weight from growing without bound where a coefficient vanishes.
const DAMPING: f64 = 0.05;

pub(crate) struct Newton<'a, L> {
    structure: &'a Structure,
    system: System<L>,
    least_squares: LeastSquares<L>,
}

impl<'a, L: Lanes> Newton<'a, L> {
    pub(crate) fn new(setting: &'a Setting<'a>) -> Option<Self> {
        let structure = setting.structure.as_ref()?;
        Some(Self {
            structure,
            system: System::new(structure),
            least_squares: LeastSquares::new(structure),
        })
    }
}

impl<L: Lanes> Contractor<L> for Newton<'_, L> {
    fn narrow(
        &mut self,
        bench: &mut Bench<'_, '_, L>,
        sides: &mut [Intervals<L>],
        alive: u8,
    ) -> u8 {
        let mut batch = Batch::new(self.structure, &mut self.system, bench.engine, sides, alive);
        if batch.alive != 0 {
            self.least_squares.narrow(&mut batch);
            bench.blame.resize(batch.engine.rows.len(), L::splat(1.0));
            self.least_squares.blame(self.structure, bench.blame);
        }
        batch.survivors()
    }
}

struct LeastSquares<L> {
    normal: Cholesky<L>,
    /// A weight for each column, and then for each row's slack.
    weights: Vec<L>,
    /// The multipliers that come nearest to refuting the box.
    refuter: Vec<[L; 1]>,
    /// How near: 1 would do.
    nearness: L,
    /// The coefficients that they give, in the order of the weights.
    combined: Vec<L>,
    multipliers: Vec<[L; TOGETHER]>,
}

impl<L: Lanes> LeastSquares<L> {
    fn new(structure: &Structure) -> Self {
        let rows = structure.firsts.len();
        Self {
            normal: Cholesky::new(structure.firsts.clone()),
            weights: vec![L::zero(); structure.columns() + rows],
            refuter: vec![[L::zero()]; rows],
            nearness: L::zero(),
            combined: vec![L::zero(); structure.columns() + rows],
            multipliers: vec![[L::zero(); TOGETHER]; rows],
        }
    }

    fn narrow(&mut self, batch: &mut Batch<'_, '_, L>) {
        let structure = batch.structure;
        self.weights.fill(L::splat(1.0));
        self.try_to_refute(batch);
        if batch.alive == 0 {
            return;
        }
        // A third attempt refutes too few more boxes to pay for its factorisation.
        self.reweigh();
        self.try_to_refute(batch);
        if batch.alive != 0 {
            batch.engine.work += structure.variables as u64 * structure.multiplier_cost;
            self.bound_variables(batch);
        }
    }

    fn try_to_refute(&mut self, batch: &mut Batch<'_, '_, L>) {
        batch.engine.work += batch.structure.factor_cost + 2 * batch.structure.multiplier_cost;
        self.factor(batch);
        self.refute(batch);
    }

    /// Blames each nonlinear row by the size of its multiplier in the nearest refutation. A linear
    /// row gains nothing by a split, and far from a refutation the multipliers say little.
    fn blame(&self, structure: &Structure, blame: &mut [L]) {
        outlined!({
            let one = L::splat(1.0);
            let mut total = L::splat(f64::MIN_POSITIVE);
            for (&[multiplier], &is_exact) in self.refuter.iter().zip(&structure.is_exact) {
                total = total
                    + if is_exact {
                        L::zero()
                    } else {
                        multiplier.abs()
                    };
            }
            let unit = L::splat(self.refuter.len() as f64) / total;
            let trust = (self.nearness / L::splat(NEAR)).or_zero().min(one);
            for (row, &(condition, _)) in structure.conditions.iter().enumerate() {
                let size = if structure.is_exact[row] {
                    L::zero()
                } else {
                    self.refuter[row][0].abs()
                };
                blame[condition] = ((size * unit).or_zero() - one).mul_add(trust, one);
            }
        });
    }

    /// Forms and factors `M W M^T + p W p`.
    fn factor(&mut self, batch: &Batch<'_, '_, L>) {
        outlined!({
            let (
                Self {
                    normal,
                    weights,
                    refuter: scratch,
                    ..
                },
                Batch {
                    structure, system, ..
                },
            ) = (self, batch);
            normal.entries.fill(L::zero());
            let (column_weights, slack_weights) = weights.split_at(structure.columns());
            for (column, &weight) in column_weights.iter().enumerate() {
                if structure.full.contains(&column) {
                    continue;
                }
                let span = structure.column(column);
                let (rows, entries) = (&structure.rows[span.clone()], &system.entries[span]);
                for (at, (&row, &entry)) in rows.iter().zip(entries).enumerate() {
                    let (origin, weighted) = (normal.origin(row as usize), entry * weight);
                    for (&other, &other_entry) in rows[..=at].iter().zip(entries) {
                        let sum = &mut normal.entries[origin + other as usize];
                        *sum = weighted.mul_add(other_entry, *sum);
                    }
                }
            }
            for (row, (&slack, &weight)) in system.slacks.iter().zip(slack_weights).enumerate() {
                let diagonal = normal.origin(row) + row;
                normal.entries[diagonal] =
                    (slack * weight).mul_add(slack, normal.entries[diagonal]);
            }
            normal.factor();
            for &column in &structure.full {
                scratch.fill([L::zero()]);
                for entry in structure.column(column) {
                    scratch[structure.rows[entry] as usize] = [system.entries[entry]];
                }
                normal.add_term(column_weights[column], scratch);
            }
        },);
    }

    /// Tries the multipliers of the system's least-squares solution.
    fn refute(&mut self, batch: &mut Batch<'_, '_, L>) {
        outlined!({
            let Self {
                normal,
                refuter,
                combined,
                nearness,
                ..
            } = self;
            for (multiplier, &centre) in refuter.iter_mut().zip(&batch.system.centres) {
                *multiplier = [centre];
            }
            normal.solve(refuter, 0);
            let (by_column, by_slack) = combined.split_at_mut(batch.structure.columns());
            for ((term, &[multiplier]), &slack) in
                by_slack.iter_mut().zip(&*refuter).zip(&batch.system.slacks)
            {
                *term = multiplier * slack;
            }
            let [sum] = combine(
                batch.structure,
                batch.system,
                refuter,
                #[inline(always)]
                |column, [value]| by_column[column] = value,
            );
            batch.alive &= !sum.refuted();
            *nearness = sum.nearness();
            for (variable, side) in batch.sides.iter_mut().enumerate() {
                sum.narrow(batch.engine, variable, by_column[variable], side);
            }
        },);
    }

    /// Lawson's step toward the solution with the least largest entry, whose multipliers refute
    /// the box if any do: a column counts less where its entry is large already.
    fn reweigh(&mut self) {
        outlined!({
            let mut largest = L::splat(f64::MIN_POSITIVE);
            for (&coefficient, &weight) in self.combined.iter().zip(&self.weights) {
                largest = (coefficient * weight).abs().max(largest);
            }
            let unit = L::splat(1.0) / largest;
            for (weight, &coefficient) in self.weights.iter_mut().zip(&self.combined) {
                *weight = *weight
                    / (coefficient * *weight)
                        .abs()
                        .mul_add(unit, L::splat(DAMPING));
            }
        },);
    }

    /// For each variable, takes the combination that comes nearest to holding it alone.
    fn bound_variables(&mut self, batch: &mut Batch<'_, '_, L>) {
        outlined!({
            let (structure, multipliers) = (batch.structure, &mut self.multipliers);
            for first in (0..structure.variables).step_by(TOGETHER) {
                multipliers.fill([L::zero(); TOGETHER]);
                let mut start = multipliers.len();
                for variable in first..structure.variables.min(first + TOGETHER) {
                    for entry in structure.column(variable) {
                        let row = structure.rows[entry] as usize;
                        multipliers[row][variable - first] = batch.system.entries[entry];
                        start = start.min(row);
                    }
                }
                self.normal.solve(multipliers, start);
                batch.narrow_by(multipliers, [first, first + 1, first + 2, first + 3]);
            }
        },);
    }
}
