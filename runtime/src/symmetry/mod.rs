//! Symmetries of a model, and the two ways to search less because of them.

mod permutation;

pub use permutation::{Literal, SignedPermutation};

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
