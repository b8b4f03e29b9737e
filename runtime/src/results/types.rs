//! The small public types of a result.

use std::fmt;
use std::time::Duration;

use num_bigint::BigUint;

use crate::{Backend, Interval, SymmetryMode};

/// What a box promises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// It holds exactly one solution, and no other unique box holds that one.
    Unique,
    /// Every point of it is a solution.
    Inner,
    /// It may hold solutions.
    Undecided,
    /// The search stopped before it was done with this box.
    Pending,
    /// It holds exactly one solution for each value, within it, of its free variables.
    Chart,
}

impl Kind {
    pub(super) const ALL: [Self; 5] = [
        Self::Chart,
        Self::Unique,
        Self::Inner,
        Self::Undecided,
        Self::Pending,
    ];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Chart => "chart",
            Self::Unique => "unique",
            Self::Inner => "inner",
            Self::Undecided => "undecided",
            Self::Pending => "pending",
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// One box of a result.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SolutionBox {
    /// What the box promises.
    pub kind: Kind,
    /// One side for each variable.
    pub bounds: Vec<Interval>,
    /// How many symmetric images the box has, itself included; `u64::MAX` if more.
    pub orbit_size: u64,
    /// With [`Options::digits`](crate::Options::digits), each coordinate of a unique box's
    /// solution as a decimal, off by less than one unit in its last place. Otherwise empty.
    pub digits: Vec<String>,
    /// The positions of a chart's free variables. Otherwise empty.
    pub free: Vec<usize>,
}

impl SolutionBox {
    pub(super) fn new(
        kind: Kind,
        bounds: &[Interval],
        digits: &[String],
        free: &[usize],
        orbit_size: &BigUint,
    ) -> Self {
        Self {
            kind,
            bounds: bounds.to_vec(),
            digits: digits.to_vec(),
            free: free.to_vec(),
            orbit_size: super::saturated(orbit_size),
        }
    }

    /// The middle of the box.
    pub fn midpoint(&self) -> Vec<f64> {
        self.bounds.iter().map(|side| side.midpoint()).collect()
    }
}

/// Why a search ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// By [`Cancel`](crate::Cancel), or by a signal to a solver program.
    Cancelled,
    /// By [`Options::timeout`](crate::Options::timeout).
    Timeout,
    /// By [`Options::max_boxes`](crate::Options::max_boxes).
    BoxLimit,
    /// By [`Options::max_solutions`](crate::Options::max_solutions).
    SolutionLimit,
    /// By [`Options::max_memory`](crate::Options::max_memory).
    MemoryLimit,
    /// See [`Solutions::checkpoint_error`](crate::Solutions::checkpoint_error).
    CheckpointFailed,
}

impl fmt::Display for Stop {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Cancelled => "interrupted",
            Self::Timeout => "time limit",
            Self::BoxLimit => "box limit",
            Self::SolutionLimit => "solution limit",
            Self::MemoryLimit => "memory limit",
            Self::CheckpointFailed => "checkpoint failed",
        })
    }
}

/// How a search went. Counts and time include the runs that it resumed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stats {
    /// The boxes that were contracted, and then split or settled. If elimination has located the
    /// solutions, the count starts from that point.
    pub boxes_processed: u64,
    /// The time on the clock.
    pub time: Duration,
    /// The resolution: the one asked for, or the one chosen.
    pub eps: f64,
    /// The part of the domain that needs no more search, from 0 to 1. Each split counts as even.
    pub settled: f64,
    /// How symmetry was used; never `Auto`.
    pub symmetry: SymmetryMode,
    /// Where CSym1 cut the domain, if it ran.
    pub split: Option<f64>,
    /// The arithmetic used; never `Auto`.
    pub backend: Backend,
    /// The number of workers.
    pub threads: usize,
}

impl AsMut<[Interval]> for SolutionBox {
    fn as_mut(&mut self) -> &mut [Interval] {
        &mut self.bounds
    }
}
