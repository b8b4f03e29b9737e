//! The normal equations `(M W M^T + p W p) y = b`, and the combination that their solution gives.
//!
//! Which operations this takes depends on the matrix's pattern alone. So for a small model the
//! compiler has them written out by [`trace`](super::trace), and the search calls that code instead.

use super::cholesky::Cholesky;
use super::combine::{Combination, combine};
use super::real::Real;
use super::system::{Structure, System};
use crate::Cancel;
use crate::arithmetic::Lanes;
use crate::kernel::{Algebra, Operands};

pub(super) struct Normal<R> {
    pub(super) matrix: Cholesky<R>,
    /// A weight for each column, and then for each row's slack.
    pub(super) weights: Vec<R>,
    /// The right side `b`, and once solved `y`.
    pub(super) multipliers: Vec<[R; 1]>,
    /// Each column's coefficient in the combination.
    pub(super) coefficients: Vec<R>,
}

impl<R: Real> Normal<R> {
    pub(super) fn new(structure: &Structure) -> Self {
        let rows = structure.firsts.len();
        Self {
            matrix: Cholesky::new(structure.firsts.clone()),
            weights: vec![R::zero(); structure.columns() + rows],
            multipliers: vec![[R::zero()]; rows],
            coefficients: vec![R::zero(); structure.columns()],
        }
    }

    /// Forms and factors the matrix. It overwrites the multipliers.
    #[inline(always)]
    pub(super) fn factor(&mut self, structure: &Structure, system: &System<R>, pause: &Cancel) {
        let (matrix, scratch) = (&mut self.matrix, &mut self.multipliers);
        matrix.entries.fill(R::zero());
        let (column_weights, slack_weights) = self.weights.split_at(structure.columns());
        for (column, &weight) in column_weights.iter().enumerate() {
            if structure.full.contains(&column) {
                continue;
            }
            let span = structure.column(column);
            let (rows, entries) = (&structure.rows[span.clone()], &system.entries[span]);
            for at in 0..rows.len() {
                let (origin, weighted) = (matrix.origin(rows[at] as usize), entries[at] * weight);
                for other in 0..at + 1 {
                    let sum = &mut matrix.entries[origin + rows[other] as usize];
                    *sum = weighted.mul_add(entries[other], *sum);
                }
            }
        }
        for (row, &slack) in system.slacks.iter().enumerate() {
            let diagonal = matrix.origin(row) + row;
            let sum = &mut matrix.entries[diagonal];
            *sum = (slack * slack_weights[row]).mul_add(slack, *sum);
        }
        matrix.factor(pause);
        for &column in &structure.full {
            scratch.fill([R::zero()]);
            for entry in structure.column(column) {
                scratch[structure.rows[entry] as usize] = [system.entries[entry]];
            }
            matrix.add_term(column_weights[column], scratch);
        }
    }

    /// Solves for the multipliers, and combines the rows by them.
    #[inline(always)]
    pub(super) fn solve(&mut self, structure: &Structure, system: &System<R>) -> Combination<R> {
        self.matrix.solve(&mut self.multipliers, 0);
        let [sum] = combine(
            structure,
            system,
            &self.multipliers,
            #[inline(always)]
            |column, [value]| self.coefficients[column] = value,
        );
        sum
    }

    fn operands<'a>(&'a mut self, system: &'a System<R>) -> Operands<'a, R> {
        Operands {
            entries: &system.entries,
            centres: &system.centres,
            slacks: &system.slacks,
            weights: &self.weights,
            factors: &mut self.matrix.entries,
            multipliers: self.multipliers.as_flattened_mut(),
            coefficients: &mut self.coefficients,
        }
    }
}

impl<L: Lanes> Normal<L> {
    /// [`Normal::factor`], by generated code if there is any.
    pub(super) fn factor_by(
        &mut self,
        code: Option<Algebra<L>>,
        structure: &Structure,
        system: &System<L>,
        pause: &Cancel,
    ) {
        match code {
            Some(code) => (code.factor)(self.operands(system)),
            None => outlined!(self.factor(structure, system, pause)),
        }
    }

    /// [`Normal::solve`], by generated code if there is any.
    pub(super) fn solve_by(
        &mut self,
        code: Option<Algebra<L>>,
        structure: &Structure,
        system: &System<L>,
    ) -> Combination<L> {
        let Some(code) = code else {
            return outlined!(self.solve(structure, system));
        };
        let [constant, reach] = (code.solve)(self.operands(system));
        Combination { constant, reach }
    }
}
