//! The rigorous half of linear contraction: what given multipliers prove, however they were found.
//!
//! A combination of the rows is `a . u + constant + slacks = 0`. Its `reach` is the sum of the
//! sizes of all the terms but the constant. The margin in the slacks covers every rounding here.

use super::real::Real;
use super::system::{Structure, System};
use crate::arithmetic::{Intervals, Lanes};
use crate::kernel::Engine;

/// Far more than a combination loses by underflow.
const UNDERFLOW: f64 = 1e-280;

/// One combination in each lane.
#[derive(Clone, Copy)]
pub(super) struct Combination<L> {
    pub(super) constant: L,
    pub(super) reach: L,
}

/// Forms several combinations at once, to hide the latency of each sum. `each` gets the
/// coefficients of every column.
#[inline(always)]
pub(super) fn combine<R: Real, const COUNT: usize>(
    structure: &Structure,
    system: &System<R>,
    multipliers: &[[R; COUNT]],
    mut each: impl FnMut(usize, [R; COUNT]),
) -> [Combination<R>; COUNT] {
    let mut sums = [Combination {
        constant: R::zero(),
        reach: R::splat(UNDERFLOW),
    }; COUNT];
    for ((row, &centre), &slack) in multipliers.iter().zip(&system.centres).zip(&system.slacks) {
        for (sum, multiplier) in sums.iter_mut().zip(row) {
            sum.constant = multiplier.mul_add(centre, sum.constant);
            sum.reach = multiplier.abs().mul_add(slack, sum.reach);
        }
    }
    for column in 0..structure.columns() {
        let span = structure.column(column);
        let mut coefficients = [R::zero(); COUNT];
        for (&row, &entry) in structure.rows[span.clone()]
            .iter()
            .zip(&system.entries[span])
        {
            for (coefficient, multiplier) in coefficients.iter_mut().zip(&multipliers[row as usize])
            {
                *coefficient = multiplier.mul_add(entry, *coefficient);
            }
        }
        for (sum, coefficient) in sums.iter_mut().zip(&coefficients) {
            sum.reach = sum.reach + coefficient.abs();
        }
        each(column, coefficients);
    }
    sums
}

impl<L: Lanes> Combination<L> {
    /// The lanes in which the terms cannot cancel the constant.
    #[inline(always)]
    pub(super) fn refuted(self) -> u8 {
        L::bits(self.reach.lt(self.constant.abs()) & self.constant.is_finite())
    }

    /// The constant over what the terms can cancel.
    #[inline(always)]
    pub(super) fn nearness(self) -> L {
        self.constant.abs() / self.reach
    }

    /// Narrows a variable, given its own coefficient, by what all the other terms can be.
    #[inline(always)]
    pub(super) fn narrow(
        self,
        engine: &Engine<'_, L>,
        variable: usize,
        coefficient: L,
        side: &mut Intervals<L>,
    ) {
        let (form, radius) = engine.variables[variable];
        let (size, others) = (coefficient.abs(), self.reach - coefficient.abs());
        let constant = L::select(coefficient.lt(L::zero()), -self.constant, self.constant);
        let per_size = L::splat(1.0) / size;
        let high = form
            .centre()
            .add_up(radius.mul_up((others - constant) * per_size));
        let neg_low = (-form.centre()).add_up(radius.mul_up((others + constant) * per_size));
        // Outside this range the arithmetic above may have overflowed or underflowed.
        let usable = L::splat(UNDERFLOW).lt(size)
            & (self.reach + constant.abs()).lt(L::splat(1e280))
            & radius.is_finite();
        *side = Intervals::select(usable, side.intersect(Intervals { neg_low, high }), *side);
    }
}
