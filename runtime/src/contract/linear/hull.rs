//! The exact hull of the relaxation: a linear program for each bound of each variable.

use super::Batch;
use super::simplex::{Outcome, Simplex};
use super::system::{Structure, System};
use crate::Cancel;
use crate::arithmetic::{Intervals, Lanes, lanes_in};
use crate::contract::{Bench, Contractor, Setting};

/// A bound is not worth a program once a feasible point has come this near it, in radii.
const NEAR: f64 = 0.1;

pub(crate) struct Hull<'a, L> {
    structure: &'a Structure,
    /// Made when first used, as they are large.
    scratch: Option<(System<L>, Programs<L>)>,
}

impl<'a, L> Hull<'a, L> {
    pub(crate) fn new(setting: &'a Setting<'a>) -> Option<Self> {
        let structure = setting.structure.as_ref()?;
        structure.fits_a_tableau().then_some(Self {
            structure,
            scratch: None,
        })
    }
}

impl<L: Lanes> Contractor<L> for Hull<'_, L> {
    fn narrow(
        &mut self,
        bench: &mut Bench<'_, '_, L>,
        sides: &mut [Intervals<L>],
        alive: u8,
    ) -> u8 {
        let structure = self.structure;
        let (system, programs) = (self.scratch)
            .get_or_insert_with(|| (System::new(structure), Programs::new(structure)));
        let mut batch = Batch::new(structure, system, bench.engine, sides, alive);
        programs.narrow(&mut batch, bench.pause);
        batch.survivors()
    }
}

struct Programs<L> {
    simplex: Simplex<L>,
    /// For each pair of variables and each row, the multipliers for their four bounds.
    multipliers: Vec<[L; 4]>,
    /// Whether each bound has been solved for or reached: the lower, then the upper.
    done: Vec<bool>,
}

impl<L: Lanes> Programs<L> {
    fn new(structure: &Structure) -> Self {
        Self {
            simplex: Simplex::new(structure),
            multipliers: vec![
                [L::zero(); 4];
                structure.variables.div_ceil(2) * structure.firsts.len()
            ],
            done: vec![false; 2 * structure.variables],
        }
    }

    fn narrow(&mut self, batch: &mut Batch<'_, '_, L>, pause: &Cancel) {
        outlined!({
            let structure = batch.structure;
            self.multipliers.fill([L::zero(); 4]);
            for lane in lanes_in(batch.alive) {
                self.simplex.load(structure, batch.system, lane);
                self.solve_programs(lane, structure.firsts.len(), pause);
            }
            batch.engine.work += std::mem::take(&mut self.simplex.work);
            batch.engine.work += structure.variables as u64 * structure.multiplier_cost;
            for (pair, multipliers) in self
                .multipliers
                .chunks_exact(structure.firsts.len())
                .enumerate()
            {
                batch.narrow_by(
                    multipliers,
                    [2 * pair, 2 * pair, 2 * pair + 1, 2 * pair + 1],
                );
            }
        });
    }

    /// Fills in one lane's multipliers. A contradiction takes the place of the bound that met it.
    #[inline(always)]
    fn solve_programs(&mut self, lane: usize, rows: usize, pause: &Cancel) {
        self.done.fill(false);
        // All the lower bounds first: their optima tend to lie near each other.
        for bound in (0..self.done.len())
            .step_by(2)
            .chain((1..self.done.len()).step_by(2))
        {
            if self.done[bound] {
                continue;
            }
            self.simplex
                .aim(bound / 2, if bound % 2 == 0 { 1.0 } else { -1.0 });
            let outcome = self.simplex.solve();
            let multipliers = &mut self.multipliers[bound / 4 * rows..][..rows];
            self.simplex.multipliers(outcome, |row, value| {
                multipliers[row][bound % 4].lanes_mut()[lane] = value
            });
            if matches!(outcome, Outcome::Infeasible(_)) || pause.is_cancelled() {
                return;
            }
            for (variable, value) in self.simplex.point().filter(|_| outcome == Outcome::Optimal) {
                if let Some(done) = self.done.get_mut(2 * variable + usize::from(value > 0.0)) {
                    *done |= value.abs() >= 1.0 - NEAR;
                }
            }
        }
    }
}
