//! What the Python package needs of a model, beyond the library. It may change in any release.

use csymc_dsl::blueprint::Blueprint;
use csymc_runtime::{Solver, SymmetryMode};

use super::Model;
use crate::Error;

#[doc(hidden)]
impl Model {
    /// The model of a graph, which reports call `name`. The error names the place and the cause.
    pub fn from_blueprint(name: &str, blueprint: &Blueprint) -> Result<Self, String> {
        let (unrolled, text) = blueprint.build()?;
        Ok(Self::new(name, &text, unrolled))
    }

    /// The model as it was read.
    pub fn unrolled(&self) -> &csymc_dsl::Model {
        &self.unrolled
    }

    /// As `csymc solve` makes it. It has only the symmetry that `mode` uses.
    pub fn checked_solver(&self, mode: SymmetryMode) -> Result<Solver, Error> {
        self.solver_for(mode)
    }
}
