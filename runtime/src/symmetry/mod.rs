//! Symmetries of a model, and the two ways to search less because of them.

mod black_box;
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
mod split;
mod subgroup;
#[cfg(test)]
mod tests;

pub use csym1::{BoxSolver, CSym1, CSym1Error};
pub use permutation::{Literal, SignedPermutation};
pub use plan::SymmetryMode;
pub(crate) use plan::{Orbit, Plan};

use chain::Chain;

/// The verified symmetries of a model. The default is no symmetry.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Symmetry {
    /// The variables of the longest single cycle, each followed by its successor; or none.
    pub cycle: Vec<usize>,
    /// Variables such that only the identity fixes them all, signs included.
    pub base: Vec<usize>,
    /// A strong generating set: those that fix the first k variables of the base generate
    /// the whole subgroup that does.
    pub generators: Vec<SignedPermutation>,
}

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
