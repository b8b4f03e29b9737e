//! Contraction by a linear relaxation: interval Newton, preconditioned by weighted least squares.
//!
//! Any combination `y` of the rows of `M u + c + p v = 0` is an equation that solutions satisfy.
//! It refutes the box if its constant outweighs its coefficients, and otherwise bounds a variable
//! by the others. The best `y` solves a linear program. Least squares come close with no pivoting,
//! so lanes never diverge, and they need no square or regular matrix. A poor `y` loses nothing.

mod cholesky;
mod system;

use cholesky::Cholesky;
pub(super) use system::Structure;
use system::System;

use super::propagate::inhabited;
use crate::arithmetic::{Intervals, Lanes};
use crate::kernel::Engine;

/// Variables whose multipliers are found together, to hide the latency of each sum.
const TOGETHER: usize = 4;

/// Far more than a combination loses by underflow.
const UNDERFLOW: f64 = 1e-280;

pub(super) struct Linear<'a, L> {
    structure: &'a Structure,
    system: System<L>,
    normal: Cholesky<L>,
    /// A weight for each column, and then for each row's slack.
    weights: Vec<L>,
    /// The multipliers that come nearest to refuting the box.
    refuter: Vec<[L; 1]>,
    /// The coefficients that they give.
    combined: Vec<L>,
    multipliers: Vec<[L; TOGETHER]>,
    noise_weight: f64,
    damping: f64,
    fresh: bool,
}

impl<'a, L: Lanes> Linear<'a, L> {
    pub(super) fn new(structure: &'a Structure) -> Self {
        let rows = structure.firsts.len();
        Self {
            structure,
            system: System::new(structure),
            normal: Cholesky::new(structure.firsts.clone()),
            weights: vec![L::zero(); structure.columns() + rows],
            refuter: vec![[L::zero()]; rows],
            combined: vec![L::zero(); structure.columns() + rows],
            multipliers: vec![[L::zero(); TOGETHER]; rows],
            noise_weight: crate::knob("NOISE", 1.0),
            damping: crate::knob("DAMP", 0.05),
            fresh: crate::knob("FRESH", 1.0) > 0.0,
        }
    }

    /// Narrows the sides, after `rounds` attempts to refute each box with ever better weights.
    /// Returns those of the `alive` lanes that may hold a solution.
    pub(super) fn narrow(
        &mut self,
        engine: &mut Engine<'_, L>,
        sides: &mut [Intervals<L>],
        mut alive: u8,
        rounds: usize,
    ) -> u8 {
        engine.relax(sides);
        alive &= !L::run(
            #[inline(always)]
            || self.system.load(self.structure, engine),
        );
        let variables = self.structure.variables;
        self.weights[..variables].fill(L::splat(1.0));
        self.weights[variables..].fill(L::splat(self.noise_weight));
        for round in 0..=rounds {
            if alive == 0 {
                break;
            }
            engine.work += self.structure.factor_cost + 2 * self.structure.multiplier_cost;
            self.factor();
            alive &= !self.refute(engine, sides);
            if alive != 0
                && (if self.fresh {
                    round == 0
                } else {
                    round == rounds
                })
            {
                engine.work += variables as u64 * self.structure.multiplier_cost;
                self.bound_variables(engine, sides);
            }
            L::run(
                #[inline(always)]
                || {
                    for &side in sides.iter() {
                        alive &= inhabited(side);
                    }
                },
            );
            if round < rounds {
                self.reweigh();
            }
        }
        alive
    }

    /// Forms and factors `M W M^T + p W p`.
    fn factor(&mut self) {
        L::run(
            #[inline(always)]
            || {
                let Self {
                    structure,
                    system,
                    normal,
                    weights,
                    ..
                } = self;
                normal.entries.fill(L::zero());
                let (column_weights, slack_weights) = weights.split_at(structure.columns());
                for (column, &weight) in column_weights.iter().enumerate() {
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
                for (row, (&slack, &weight)) in system.slacks.iter().zip(slack_weights).enumerate()
                {
                    let diagonal = normal.origin(row) + row;
                    normal.entries[diagonal] =
                        (slack * weight).mul_add(slack, normal.entries[diagonal]);
                }
                normal.factor();
            },
        );
    }

    /// Tries the multipliers of the least-squares solution. Returns the lanes that they refute,
    /// and narrows the others by the same equation.
    fn refute(&mut self, engine: &Engine<'_, L>, sides: &mut [Intervals<L>]) -> u8 {
        L::run(
            #[inline(always)]
            || {
                let Self {
                    structure,
                    system,
                    normal,
                    refuter,
                    combined,
                    ..
                } = self;
                for (multiplier, &centre) in refuter.iter_mut().zip(&system.centres) {
                    *multiplier = [centre];
                }
                normal.solve(refuter, 0);
                let (mut constant, mut reach) = (L::zero(), L::splat(UNDERFLOW));
                let (by_column, by_slack) = combined.split_at_mut(structure.columns());
                for (row, (&[multiplier], term)) in refuter.iter().zip(by_slack).enumerate() {
                    constant = multiplier.mul_add(system.centres[row], constant);
                    *term = multiplier * system.slacks[row];
                    reach = reach + term.abs();
                }
                for (column, coefficient) in by_column.iter_mut().enumerate() {
                    [*coefficient] = combine(structure, system, refuter, column);
                    reach = reach + coefficient.abs();
                }
                for (variable, side) in sides.iter_mut().enumerate() {
                    *side = bound(
                        engine,
                        variable,
                        *side,
                        by_column[variable],
                        constant,
                        reach,
                    );
                }
                L::bits(reach.lt(constant.abs()) & constant.is_finite())
            },
        )
    }

    /// Lawson's step toward the solution with the least largest entry, whose multipliers refute
    /// the box if any do: a column counts less where its coefficient is large already.
    fn reweigh(&mut self) {
        L::run(
            #[inline(always)]
            || {
                let mut total = L::splat(UNDERFLOW);
                for (&coefficient, &weight) in self.combined.iter().zip(&self.weights) {
                    total = (coefficient * weight).abs().max(total);
                }
                let unit = L::splat(1.0) / total;
                for (weight, &coefficient) in self.weights.iter_mut().zip(&self.combined) {
                    let size = (coefficient * *weight).abs();
                    *weight = *weight / size.mul_add(unit, L::splat(self.damping));
                }
            },
        );
    }

    /// For each variable, takes the combination that comes nearest to holding it alone.
    fn bound_variables(&mut self, engine: &Engine<'_, L>, sides: &mut [Intervals<L>]) {
        L::run(
            #[inline(always)]
            || {
                let Self {
                    structure,
                    system,
                    normal,
                    multipliers,
                    ..
                } = self;
                for (group, sides) in sides.chunks_mut(TOGETHER).enumerate() {
                    let first = group * TOGETHER;
                    multipliers.fill([L::zero(); TOGETHER]);
                    let mut start = multipliers.len();
                    for member in 0..sides.len() {
                        for entry in structure.column(first + member) {
                            let row = structure.rows[entry] as usize;
                            multipliers[row][member] = system.entries[entry];
                            start = start.min(row);
                        }
                    }
                    normal.solve(multipliers, start);
                    let (mut constants, mut reaches) =
                        ([L::zero(); TOGETHER], [L::splat(UNDERFLOW); TOGETHER]);
                    for ((row, &centre), &slack) in
                        multipliers.iter().zip(&system.centres).zip(&system.slacks)
                    {
                        for member in 0..TOGETHER {
                            constants[member] = row[member].mul_add(centre, constants[member]);
                            reaches[member] = row[member].abs().mul_add(slack, reaches[member]);
                        }
                    }
                    let mut own = [L::zero(); TOGETHER];
                    for column in 0..structure.columns() {
                        let coefficients = combine(structure, system, multipliers, column);
                        for member in 0..TOGETHER {
                            reaches[member] = reaches[member] + coefficients[member].abs();
                            if column == first + member {
                                own[member] = coefficients[member];
                            }
                        }
                    }
                    for (member, side) in sides.iter_mut().enumerate() {
                        *side = bound(
                            engine,
                            first + member,
                            *side,
                            own[member],
                            constants[member],
                            reaches[member],
                        );
                    }
                }
            },
        );
    }
}

/// One column's coefficient in several combinations of the rows.
#[inline(always)]
fn combine<L: Lanes, const COUNT: usize>(
    structure: &Structure,
    system: &System<L>,
    multipliers: &[[L; COUNT]],
    column: usize,
) -> [L; COUNT] {
    let span = structure.column(column);
    let mut sums = [L::zero(); COUNT];
    for (&row, &entry) in structure.rows[span.clone()]
        .iter()
        .zip(&system.entries[span])
    {
        let row = &multipliers[row as usize];
        for member in 0..COUNT {
            sums[member] = row[member].mul_add(entry, sums[member]);
        }
    }
    sums
}

/// Narrows a variable by `coefficient * u + constant + others = 0`, where `reach` is at least
/// `|coefficient| + |others|`. The slacks' margin covers the rounding up to the bounds on `u`.
#[inline(always)]
fn bound<L: Lanes>(
    engine: &Engine<'_, L>,
    variable: usize,
    side: Intervals<L>,
    coefficient: L,
    constant: L,
    reach: L,
) -> Intervals<L> {
    let (form, radius) = engine.variables[variable];
    let (size, others) = (coefficient.abs(), reach - coefficient.abs());
    let constant = L::select(coefficient.lt(L::zero()), -constant, constant);
    let per_size = L::splat(1.0) / size;
    let high = form
        .centre()
        .add_up(radius.mul_up((others - constant) * per_size));
    let neg_low = (-form.centre()).add_up(radius.mul_up((others + constant) * per_size));
    // Outside this range the arithmetic above may have overflowed or underflowed.
    let usable = L::splat(UNDERFLOW).lt(size)
        & (reach + constant.abs()).lt(L::splat(1e280))
        & radius.is_finite();
    Intervals::select(usable, side.intersect(Intervals { neg_low, high }), side)
}
