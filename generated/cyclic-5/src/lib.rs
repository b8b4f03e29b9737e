#![doc = include_str!("../README.md")]

#[rustfmt::skip]
mod kernels;

#[rustfmt::skip]
mod model;

pub use csymc_runtime::*;

/// Keeps cargo from taking the build of an edited copy of this folder for this one's.
const _: Option<&str> = option_env!("CSYMC_SOLVER_FOLDER");

/// The variables' names, in the order of a box's sides.
#[allow(dead_code)]
pub const VARIABLES: &[&str] = &model::VARIABLES;

/// The names of the values that can be set for each run.
#[allow(dead_code)]
pub const INPUTS: &[&str] = &model::INPUTS;

/// The solver for this model. Make it once, and run it as often as you like.
pub fn solver() -> csymc_runtime::Solver {
    csymc_runtime::internal::solver(model::problem(kernels::compiled()))
}
