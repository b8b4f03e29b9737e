//! csymc's own solver as the black box of [`CSym1`](super::CSym1).

use super::{BoxSolver, SymmetryMode};
use crate::{Error, Interval, Options, SolutionBox, Solver};

/// Searches where the box meets the model's domain, with default options and no symmetry.
/// [`SymmetryMode::Cycle`] searches the same boxes faster, since it takes many at once.
impl BoxSolver for Solver {
    type Solution = SolutionBox;
    type Error = Error;

    fn solve_box(&mut self, domain: &[Interval]) -> Result<Vec<SolutionBox>, Error> {
        let (sides, variables) = (domain.len(), self.variables().len());
        if sides != variables {
            let cause = format!("a box of {sides} sides for a model of {variables} variables");
            return Err(Error::Options(cause));
        }
        let mut options = Options::new().symmetry(SymmetryMode::None);
        for (name, &side) in self.variables().iter().zip(domain) {
            options = options.domain(name, side);
        }
        Ok(self.solve(&options)?.boxes().collect())
    }
}

impl AsMut<[Interval]> for SolutionBox {
    fn as_mut(&mut self) -> &mut [Interval] {
        &mut self.bounds
    }
}
