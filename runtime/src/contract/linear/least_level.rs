//! One linear program, for the least level. Its multipliers also narrow each variable that would
//! raise the objective past the level's upper bound.

use super::Batch;
use super::combine::combine;
use super::simplex::Simplex;
use super::system::{Structure, System};
use crate::arithmetic::{Intervals, Lanes, lanes_in};
use crate::contract::{Bench, Contractor, Setting};

/// The program pays if it narrows the level to this share of its width.
const WORTHWHILE: f64 = 0.9;
/// A row matters if its multiplier is at least this share of the largest.
const MATTERS: f64 = 0.1;

pub(crate) struct LeastLevel<'a, L> {
    structure: &'a Structure,
    system: System<L>,
    simplex: Simplex<L>,
    multipliers: Vec<[L; 1]>,
    /// The coefficient that they give each column.
    combined: Vec<L>,
    /// The block of each row.
    blocks: Vec<usize>,
}

impl<'a, L: Lanes> LeastLevel<'a, L> {
    pub(crate) fn new(setting: &'a Setting<'a>) -> Option<Self> {
        let structure = setting.objective.and(setting.structure.as_ref())?;
        // With the objective's row alone, Newton has found these multipliers.
        (structure.fits_a_tableau() && structure.firsts.len() > 1).then(|| Self {
            structure,
            system: System::new(structure),
            simplex: Simplex::new(structure),
            multipliers: vec![[L::zero()]; structure.firsts.len()],
            combined: vec![L::zero(); structure.columns()],
            blocks: (structure.conditions.iter())
                .map(|(row, _)| {
                    setting
                        .problem
                        .layout
                        .blocks
                        .partition_point(|block| block.conditions.end <= *row)
                })
                .collect(),
        })
    }
}

impl<L: Lanes> Contractor<L> for LeastLevel<'_, L> {
    fn narrow(
        &mut self,
        bench: &mut Bench<'_, '_, L>,
        sides: &mut [Intervals<L>],
        alive: u8,
    ) -> u8 {
        let (structure, level) = (self.structure, self.structure.variables - 1);
        let mut batch = Batch::new(structure, &mut self.system, bench.engine, sides, alive);
        outlined!({
            self.multipliers.fill([L::zero()]);
            for lane in lanes_in(batch.alive) {
                self.simplex.load(structure, batch.system, lane);
                self.simplex.aim(level, 1.0);
                let outcome = self.simplex.solve();
                self.simplex.multipliers(outcome, |row, value| {
                    self.multipliers[row][0].lanes_mut()[lane] = value
                });
            }
            batch.engine.work += std::mem::take(&mut self.simplex.work) + structure.multiplier_cost;
            let [sum] = combine(
                structure,
                batch.system,
                &self.multipliers,
                #[inline(always)]
                |column, [value]| self.combined[column] = value,
            );
            let (refuted, before) = (batch.alive & sum.refuted(), batch.sides[level].width());
            batch.alive &= !refuted;
            for (variable, side) in batch.sides.iter_mut().enumerate() {
                sum.narrow(batch.engine, variable, self.combined[variable], side);
            }
            // Where this pays, the rows behind the bound are those worth splitting for.
            let raised = L::bits(batch.sides[level].width().lt(before * L::splat(WORTHWHILE)));
            let mut largest = L::zero();
            for &[multiplier] in &self.multipliers {
                largest = multiplier.abs().max(largest);
            }
            for (&[multiplier], &block) in self.multipliers.iter().zip(&self.blocks) {
                let matters = L::bits((largest * L::splat(MATTERS)).lt(multiplier.abs()));
                bench.refutations[block] +=
                    (matters & (refuted | raised & batch.alive)).count_ones();
            }
        });
        batch.survivors()
    }
}
