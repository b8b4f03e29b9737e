//! Proving charts of a system with fewer equations than variables.
//!
//! A *chart* is a box that holds exactly one solution for each value of its *free* variables. The
//! others are *dependent*, and are as many as the equations. On the unit circle, `[-0.1, 0.1]` by
//! `[0.99, 1.01]` is a chart in which x is free.
//!
//! [`tube`] has the proof, and [`charter`] fits it to a box of the search and to the domain.

mod charter;
mod flats;
mod free;
mod linear;
mod swept;
#[cfg(test)]
mod tests;
mod tube;
mod units;

pub(crate) use charter::Charter;
pub(crate) use swept::swept;
pub(crate) use units::{unit, unit_of_a_wave};

use crate::Interval;

/// A tuned limit, since the proof inverts a dense matrix for each box.
pub(crate) const MOST_VARIABLES: usize = 1_000;

/// The equations on one box, on which they are defined and Lipschitz. All its bounds are finite.
pub(crate) struct Sample {
    pub(crate) values: Vec<Interval>,
    /// The Jacobian's entries: an equation, a variable, and every slope of the one along the other.
    pub(crate) slopes: Vec<(usize, usize, Interval)>,
}

/// The search's kernels, with their back end hidden so that the proofs are compiled once.
pub(crate) trait Sampler {
    /// At most eight boxes. None if one of them has no [`Sample`], or the search is paused.
    fn sample(&mut self, boxes: &[&[Interval]]) -> Option<Vec<Sample>>;

    /// Counts work that was done besides.
    fn spend(&mut self, work: usize);

    fn sample_one(&mut self, sides: &[Interval]) -> Option<Sample> {
        self.sample(&[sides])?.pop()
    }
}
