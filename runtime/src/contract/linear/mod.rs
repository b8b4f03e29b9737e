//! Contraction by the linear relaxation `M u + c + p v = 0`.
//!
//! It has a row for each equation and inequality. `u` holds the variables and the shared nonlinear
//! steps, each scaled to [-1, 1]. `c` is a row's value at the centre, and its *slack* `p`, times a
//! `v` in [-1, 1], covers all else. `kernel/relax.rs` derives them.
//!
//! Any combination of its rows is an equation that solutions satisfy. It refutes the box if its
//! constant outweighs its coefficients, and otherwise bounds a variable by the others. Least squares
//! find good multipliers cheaply and the simplex method the best; poor ones lose nothing.

mod cholesky;
mod combine;
mod hull;
mod least_level;
mod least_squares;
mod normal;
mod real;
mod simplex;
mod system;
mod trace;

pub(super) use hull::Hull;
pub(super) use least_level::LeastLevel;
pub(super) use least_squares::Newton;
pub(super) use system::Structure;
use system::System;
pub use trace::{Line, Listing, trace_algebra};

use crate::arithmetic::{Intervals, Lanes};
use crate::kernel::Engine;
use crate::kernel::project::inhabited;

/// Boxes with their relaxation.
struct Batch<'a, 'b, L: Lanes> {
    structure: &'a Structure,
    system: &'a System<L>,
    engine: &'a mut Engine<'b, L>,
    sides: &'a mut [Intervals<L>],
    alive: u8,
}

impl<'a, 'b, L: Lanes> Batch<'a, 'b, L> {
    fn new(
        structure: &'a Structure,
        system: &'a mut System<L>,
        engine: &'a mut Engine<'b, L>,
        sides: &'a mut [Intervals<L>],
        alive: u8,
    ) -> Self {
        engine.relax(sides);
        let sides = &mut sides[..structure.variables];
        let refuted = outlined!(system.load(structure, engine));
        Self {
            structure,
            system,
            engine,
            sides,
            alive: alive & !refuted,
        }
    }

    /// Narrows one variable by each combination. Those past the last variable only refute.
    fn narrow_by(&mut self, multipliers: &[[L; 4]], variables: [usize; 4]) {
        outlined!({
            let mut own = [L::zero(); 4];
            let sums = combine::combine(
                self.structure,
                self.system,
                multipliers,
                #[inline(always)]
                |column, values| {
                    if (variables[0]..=variables[3]).contains(&column) {
                        for member in 0..4 {
                            if column == variables[member] {
                                own[member] = values[member];
                            }
                        }
                    }
                },
            );
            for ((sum, variable), own) in sums.into_iter().zip(variables).zip(own) {
                self.alive &= !sum.refuted();
                if let Some(side) = self.sides.get_mut(variable) {
                    sum.narrow(self.engine, variable, own, side);
                }
            }
        });
    }

    fn survivors(self) -> u8 {
        outlined!({
            let mut alive = self.alive;
            for &side in self.sides.iter() {
                alive &= inhabited(side);
            }
            alive
        })
    }
}
