//! What a search for an optimum is asked for.

use serde::{Deserialize, Serialize};

use crate::Interval;

/// Which way an objective is optimised.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Sense {
    /// As small as possible.
    Minimize,
    /// As large as possible.
    Maximize,
}

pub(crate) const DEFAULT_GAP: f64 = 1e-6;
pub(crate) const DEFAULT_ABS_GAP: f64 = 1e-7;

/// The search always minimises: an objective to maximise has been negated.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Target {
    pub(crate) sense: Sense,
    pub(crate) gap: f64,
    pub(crate) abs_gap: f64,
    /// Whether every optimiser is wanted, and not just one good point.
    pub(crate) all: bool,
}

impl Target {
    /// A lower bound that is near enough to the upper bound `best`.
    pub(crate) fn enough(self, best: f64) -> f64 {
        if best == f64::INFINITY {
            return best;
        }
        // The lower bound may be the smaller in magnitude. The margin covers rounding.
        let relative = best.abs() * (self.gap / (1.0 + self.gap));
        let low = best - 0.999 * relative.max(self.abs_gap);
        low.next_up().min(best)
    }

    /// The values of the objective as the user wrote it, for these levels.
    pub(crate) fn as_written(self, levels: Interval) -> Interval {
        match self.sense {
            Sense::Minimize => levels,
            Sense::Maximize => levels.negated(),
        }
    }

    /// The level above which no point is of interest.
    pub(crate) fn cut(self, best: f64) -> f64 {
        if self.all { best } else { self.enough(best) }
    }
}
