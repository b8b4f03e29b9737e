//! Symmetries of a model, and the two ways to search less because of them.

mod canonical;
mod chain;
pub mod classes;
mod csym1;
mod cuts;
mod images;
mod label;
mod permutation;
mod plan;
mod roots;
mod subgroup;
#[cfg(test)]
mod tests;

pub use csym1::{BoxSolver, CSym1, CSym1Error};
pub use plan::SymmetryMode;
pub(crate) use plan::{Orbit, Plan, middle};

use crate::data::{Literal, SignedPermutation, Symmetry};
use chain::Chain;

impl Symmetry {
    /// The ordering cuts of a model with this many variables. Every point has a symmetric image
    /// at which the first literal of each cut is at most the second.
    pub fn cuts(&self, variables: usize) -> Vec<(Literal, Literal)> {
        self.chain(variables).cuts()
    }

    fn chain(&self, variables: usize) -> Chain {
        Chain::new(variables, &self.base, &self.generators)
    }
}
