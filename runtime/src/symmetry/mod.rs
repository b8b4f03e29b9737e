//! Symmetries of a model, and the two ways to search less because of them.

mod chain;
pub mod classes;
mod cuts;
mod permutation;

pub use permutation::{Literal, SignedPermutation};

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
