//! The library's entry point.

use std::fmt;

use crate::problem::Problem;
use crate::{BoxSolver, Error, Interval, Options, SolutionBox, Solutions, SymmetryMode, run};

/// Finds every solution of one model. It can be used many times, and from several threads.
pub struct Solver {
    pub(crate) problem: Problem,
}

/// The solver of a lowered model.
pub fn solver(problem: Problem) -> Solver {
    Solver { problem }
}

impl Solver {
    /// The names of the variables, in the order of each box's bounds.
    pub fn variables(&self) -> &[String] {
        self.problem.declared()
    }

    /// The names that [`Options::input`] takes.
    pub fn inputs(&self) -> &[String] {
        &self.problem.inputs
    }

    /// Searches the domain. Every solution lies in one of the boxes returned, even if the
    /// search is stopped.
    ///
    /// # Errors
    /// If an option is wrong, or a checkpoint cannot be resumed or started.
    pub fn solve(&self, options: &Options) -> Result<Solutions, Error> {
        run::solve(&self.problem, &options.0, None)
    }

    /// Proves each unique box or chart again, from the model as read and in arithmetic apart from the
    /// search's, and returns how many it proved. Of more than a million, it proves one in each orbit.
    ///
    /// # Errors
    /// If a proof fails, or the solutions are another model's.
    pub fn verify(&self, solutions: &Solutions) -> Result<u64, Error> {
        Ok(run::confirm(&self.problem, solutions, &|| false)?.boxes)
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Solver")
            .field("model", &self.problem.name)
            .finish_non_exhaustive()
    }
}

/// csymc's own solver as the black box of [`CSym1`](crate::CSym1).
///
/// It searches where the box meets the model's domain, with default options and no symmetry.
/// [`SymmetryMode::Cycle`] searches the same boxes faster, since it takes many at once.
impl BoxSolver for Solver {
    type Solution = SolutionBox;
    type Error = Error;

    fn solve_box(&mut self, domain: &[Interval]) -> Result<Vec<SolutionBox>, Error> {
        if self.problem.sense.is_some() {
            return Err(Error::Options(
                "a model with an objective cannot be solved box by box".into(),
            ));
        }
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
