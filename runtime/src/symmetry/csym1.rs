//! CSym1, Algorithms 1 and 2 of the paper, around a solver of which it knows nothing.

use super::classes::Classes;
use crate::Interval;
use std::fmt;

/// A continuous constraint solver as CSym1 sees it: a box goes in, solution boxes come out.
pub trait BoxSolver {
    /// A solution box, with whatever else the solver says of it. A `Vec<Interval>` will do.
    /// CSym1 makes an image by cloning one and rotating its sides.
    type Solution: Clone + AsMut<[Interval]>;
    /// Why a search can fail.
    type Error;

    /// Boxes that cover every solution in `domain`.
    fn solve_box(&mut self, domain: &[Interval]) -> Result<Vec<Self::Solution>, Self::Error>;
}

/// The paper's CSym1 for one domain and one cycle of variables.
///
/// It cuts the domain of every variable of the cycle at one point, hands the solver one sub-box
/// of each [class](crate::classes), and gets the solutions of the others by rotation.
/// The caller vouches that the cycle is a symmetry of the constraints.
///
/// Sub-boxes share walls, so a solution with a coordinate at the split point may be listed more
/// than once. csymc's own `cycle` mode removes such repeats by proof.
#[derive(Clone, Debug, PartialEq)]
pub struct CSym1 {
    domain: Vec<Interval>,
    cycle: Vec<usize>,
    split: f64,
}

/// Why CSym1 cannot run as asked.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum CSym1Error {
    /// The cycle is empty, repeats a variable or names one that the domain does not have.
    NotACycle,
    /// The variables of the cycle have different domains.
    NotACube,
    /// The cycle has this many variables, which is more than [`CSym1::LONGEST_CYCLE`].
    TooLong(usize),
    /// The split point is not strictly inside the domain of the cycle's variables.
    SplitOutside {
        /// The point asked for.
        split: f64,
        /// The domain of each variable of the cycle.
        side: Interval,
    },
}

impl CSym1 {
    /// The most variables a cycle may have. Thirty already give 35,792,568 sub-boxes to search.
    pub const LONGEST_CYCLE: usize = 30;

    /// `cycle` lists positions in `domain`, each followed by its successor. `split` is the paper's
    /// bisection point; the gain is greatest when it divides the solver's work evenly.
    pub fn new(domain: &[Interval], cycle: &[usize], split: f64) -> Result<Self, CSym1Error> {
        let side = Self::common_side(domain, cycle)?;
        if cycle.len() > Self::LONGEST_CYCLE {
            return Err(CSym1Error::TooLong(cycle.len()));
        }
        if !(side.low < split && split < side.high) {
            return Err(CSym1Error::SplitOutside { split, side });
        }
        Ok(Self {
            domain: domain.to_vec(),
            cycle: cycle.to_vec(),
            split,
        })
    }

    /// Algorithm 1: boxes that cover every solution in the domain.
    pub fn solve<S: BoxSolver>(&self, solver: &mut S) -> Result<Vec<S::Solution>, S::Error> {
        let mut solutions = Vec::new();
        for (sides, period) in self.representatives() {
            solutions.append(&mut self.process_representative(solver, &sides, period)?);
        }
        Ok(solutions)
    }

    /// One sub-box of each class, with its period.
    pub fn representatives(&self) -> impl Iterator<Item = (Vec<Interval>, usize)> + Send {
        let mut words = Classes::new(self.cycle.len()).representatives();
        std::iter::from_fn(move || {
            let word = words.advance()?;
            Some((self.generate_sub_box(word.bits()), word.period()))
        })
    }

    /// GenerateSubBox, equation 1. Each variable of the cycle in turn gets the lower part of its
    /// domain for a `false` and the upper part for a `true`.
    pub fn generate_sub_box(&self, word: impl IntoIterator<Item = bool>) -> Vec<Interval> {
        let mut sides = self.domain.clone();
        for (&variable, upper) in self.cycle.iter().zip(word) {
            match upper {
                true => sides[variable].low = self.split,
                false => sides[variable].high = self.split,
            }
        }
        sides
    }

    /// ProcessRepresentative, Algorithm 2: the solver's boxes in `representative`, each followed
    /// by its images in the other `period - 1` sub-boxes of the class.
    pub fn process_representative<S: BoxSolver>(
        &self,
        solver: &mut S,
        representative: &[Interval],
        period: usize,
    ) -> Result<Vec<S::Solution>, S::Error> {
        let mut solutions = Vec::new();
        for mut solution in solver.solve_box(representative)? {
            for _ in 1..period {
                solutions.push(solution.clone());
                self.rotate(solution.as_mut());
            }
            solutions.push(solution);
        }
        Ok(solutions)
    }

    /// The box symmetry S: each variable of the cycle takes its successor's side.
    pub(super) fn rotate<T>(&self, sides: &mut [T]) {
        for pair in self.cycle.windows(2) {
            sides.swap(pair[0], pair[1]);
        }
    }

    /// How many distinct boxes there are among the first `rotations` images of `sides`.
    pub(super) fn distinct_images(&self, sides: &[Interval], rotations: usize) -> usize {
        let restores = |&by: &usize| {
            let shifted = self.cycle.iter().cycle().skip(by);
            std::iter::zip(&self.cycle, shifted).all(|(&a, &b)| sides[a] == sides[b])
        };
        (1..rotations).find(restores).unwrap_or(rotations)
    }

    pub(super) fn cycle(&self) -> &[usize] {
        &self.cycle
    }

    pub(super) fn split(&self) -> f64 {
        self.split
    }

    /// The domain that all the variables of the cycle share.
    pub(super) fn common_side(
        domain: &[Interval],
        cycle: &[usize],
    ) -> Result<Interval, CSym1Error> {
        let mut unused = vec![true; domain.len()];
        let is_new = |&variable: &usize| unused.get_mut(variable).is_some_and(std::mem::take);
        if cycle.is_empty() || !cycle.iter().all(is_new) {
            return Err(CSym1Error::NotACycle);
        }
        let side = domain[cycle[0]];
        let is_cube = cycle.iter().all(|&variable| domain[variable] == side);
        is_cube.then_some(side).ok_or(CSym1Error::NotACube)
    }
}

impl fmt::Display for CSym1Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotACycle => write!(
                formatter,
                "a cycle must list distinct variables of the domain"
            ),
            Self::NotACube => write!(formatter, "the variables of a cycle must have one domain"),
            Self::TooLong(length) => write!(
                formatter,
                "a cycle of {length} variables has too many classes of boxes for CSym1, \
                 which takes at most {}",
                CSym1::LONGEST_CYCLE
            ),
            Self::SplitOutside { split, side } => write!(
                formatter,
                "the split point {split} is not strictly inside [{}, {}], \
                 the domain of the cycle's variables",
                side.low, side.high
            ),
        }
    }
}

impl std::error::Error for CSym1Error {}
