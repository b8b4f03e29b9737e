//! Symmetries of a model, and the two ways to search less because of them.

mod canonical;
mod chain;
pub mod classes;
mod csym1;
mod cuts;
mod frame;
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

use crate::data::{Literal, Mirrored, SignedPermutation, Symmetry};
use chain::Chain;
use frame::Frame;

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

impl Mirrored {
    /// As [`Symmetry::cuts`], between literals that are measured from the middles. None if doubles
    /// cannot hold the mirrors exactly, and the solver leaves them unused.
    pub fn cuts(&self, variables: usize) -> Option<Vec<(Literal, Literal)>> {
        let (chain, frame) = self.framed(variables)?;
        Some(frame.cuts(&chain))
    }

    fn framed(&self, variables: usize) -> Option<(Chain, Frame)> {
        let chain = Chain::new(variables, &self.base, &self.generators);
        let frame = Frame::new(&self.middles, &chain)?;
        Some((chain, frame))
    }
}
