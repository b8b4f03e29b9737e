//! Multipliers by weighted least squares: a preconditioned interval Newton step.
//!
//! They come close to the best with no pivoting, so lanes never diverge, and they need no square or
//! regular matrix.

use std::ops::Range;

use super::Batch;
use super::normal::Normal;
use super::system::{Structure, System};
use crate::Cancel;
use crate::arithmetic::{Intervals, Lanes};
use crate::contract::{Bench, Contractor, Setting};

/// Variables whose multipliers are found together.
const TOGETHER: usize = 4;

/// Blame follows the multipliers in full once a combination's constant is this share of its reach,
/// where 1 would refute the box. Below that it follows them in proportion.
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
            self.least_squares.narrow(&mut batch, bench.pause);
            bench.blame.resize(batch.engine.rows.len(), L::splat(1.0));
            self.least_squares.blame(self.structure, bench.blame);
        }
        batch.survivors()
    }
}

struct LeastSquares<L> {
    normal: Normal<L>,
    /// The multipliers that come nearest to refuting the box.
    refuter: Vec<[L; 1]>,
    /// How near: 1 would do.
    nearness: L,
    multipliers: Vec<[L; TOGETHER]>,
}

impl<L: Lanes> LeastSquares<L> {
    fn new(structure: &Structure) -> Self {
        let rows = structure.firsts.len();
        Self {
            normal: Normal::new(structure),
            refuter: vec![[L::zero()]; rows],
            nearness: L::zero(),
            multipliers: vec![[L::zero(); TOGETHER]; rows],
        }
    }

    fn narrow(&mut self, batch: &mut Batch<'_, '_, L>, pause: &Cancel) {
        outlined!(self.normal.weights.fill(L::splat(1.0)));
        self.try_to_refute(batch, pause);
        if batch.alive == 0 {
            return;
        }
        // A third attempt refutes too few more boxes to pay for its factorisation.
        self.reweigh(batch.system);
        self.try_to_refute(batch, pause);
        if batch.alive != 0 && !pause.is_cancelled() {
            self.bound_variables(batch);
        }
    }

    fn try_to_refute(&mut self, batch: &mut Batch<'_, '_, L>, pause: &Cancel) {
        batch.engine.work += batch.structure.factor_cost + 2 * batch.structure.multiplier_cost;
        (self.normal).factor_by(batch.engine.algebra, batch.structure, batch.system, pause);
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

    /// Tries the multipliers of the system's least-squares solution.
    fn refute(&mut self, batch: &mut Batch<'_, '_, L>) {
        outlined!({
            let normal = &mut self.normal;
            (normal.multipliers.as_flattened_mut()).copy_from_slice(&batch.system.centres);
            let sum = normal.solve_by(batch.engine.algebra, batch.structure, batch.system);
            std::mem::swap(&mut self.refuter, &mut normal.multipliers);
            batch.alive &= !sum.refuted();
            self.nearness = sum.nearness();
            for (variable, side) in batch.sides.iter_mut().enumerate() {
                sum.narrow(batch.engine, variable, normal.coefficients[variable], side);
            }
        });
    }

    /// Lawson's step toward the solution with the least largest entry, whose multipliers refute
    /// the box if any do: a column counts less where its entry is large already. All weights are 1
    /// before it.
    fn reweigh(&mut self, system: &System<L>) {
        outlined!({
            let Normal {
                weights,
                coefficients,
                ..
            } = &mut self.normal;
            let (by_column, by_slack) = weights.split_at_mut(coefficients.len());
            by_column.copy_from_slice(coefficients);
            for (row, term) in by_slack.iter_mut().enumerate() {
                *term = self.refuter[row][0] * system.slacks[row];
            }
            let mut largest = L::splat(f64::MIN_POSITIVE);
            for term in &*weights {
                largest = term.abs().max(largest);
            }
            let unit = L::splat(1.0) / largest;
            for term in weights {
                *term = L::splat(1.0) / term.abs().mul_add(unit, L::splat(DAMPING));
            }
        });
    }

    /// For each variable, takes the combination that comes nearest to holding it alone.
    fn bound_variables(&mut self, batch: &mut Batch<'_, '_, L>) {
        let variables = batch.structure.variables;
        batch.engine.work += variables as u64 * batch.structure.multiplier_cost;
        outlined!({
            if batch.engine.algebra.is_some() {
                return self.bound_in_turn(batch);
            }
            for first in (0..variables).step_by(TOGETHER) {
                self.bound_together(batch, first..variables.min(first + TOGETHER));
            }
        });
    }

    /// Several solves at once share the cost of the loops.
    #[inline(always)]
    fn bound_together(&mut self, batch: &mut Batch<'_, '_, L>, group: Range<usize>) {
        let (structure, multipliers, first) = (batch.structure, &mut self.multipliers, group.start);
        multipliers.fill([L::zero(); TOGETHER]);
        let mut start = multipliers.len();
        for variable in group {
            for entry in structure.column(variable) {
                let row = structure.rows[entry] as usize;
                multipliers[row][variable - first] = batch.system.entries[entry];
                start = start.min(row);
            }
        }
        self.normal.matrix.solve(multipliers, start);
        batch.narrow_by(multipliers, [first, first + 1, first + 2, first + 3]);
    }

    /// The same by generated code, which has no loops.
    #[inline(always)]
    fn bound_in_turn(&mut self, batch: &mut Batch<'_, '_, L>) {
        let (structure, system, normal) = (batch.structure, batch.system, &mut self.normal);
        for variable in 0..structure.variables {
            normal.multipliers.fill([L::zero()]);
            for entry in structure.column(variable) {
                normal.multipliers[structure.rows[entry] as usize] = [system.entries[entry]];
            }
            let sum = normal.solve_by(batch.engine.algebra, structure, system);
            batch.alive &= !sum.refuted();
            let (own, side) = (normal.coefficients[variable], &mut batch.sides[variable]);
            sum.narrow(batch.engine, variable, own, side);
        }
    }
}
