//! The interval search behind csymc and the solvers it generates.
#![deny(unsafe_code)]

mod arithmetic;
mod interval;
mod search;
mod symmetry;

pub use arithmetic::Backend;
pub use interval::Interval;
pub use symmetry::{BoxSolver, CSym1, CSym1Error, SymmetryMode, classes};

/// What the compiler and generated code share with this crate. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::arithmetic::{Binary, Intervals, Lanes, Unary};
    pub use crate::symmetry::{Literal, SignedPermutation, Symmetry};
}
