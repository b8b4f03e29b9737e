//! How far out the search of an unbounded domain has come. `run::outward` explains the stages.

use serde::{Deserialize, Serialize};

use crate::results::Reach;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Outward {
    pub(crate) stage: Stage,
    /// Each unbounded variable, and the unit in which radii are counted for it.
    pub(crate) units: Vec<(usize, f64)>,
    pub(crate) has_tried_elimination: bool,
    /// How often `run::shortcut` has weighed elimination, and the most work that it has given it.
    #[serde(default)]
    pub(crate) weighings: u32,
    #[serde(default)]
    pub(crate) work_given: u64,
    /// The work done since the near region was begun, or since the first shell was.
    pub(crate) work: u64,
    /// Set once the tails have been left open.
    pub(crate) reach: Option<Reach>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Stage {
    /// The tasks are all that is left to search.
    #[default]
    Bounded,
    Near,
    Shell {
        /// The position of its outer radius in the list of radii.
        number: usize,
        before: Tally,
        /// The work that all the shells together may take.
        budget: u64,
    },
}

/// The lengths of the lists of findings. They only grow, so these suffice to go back.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Tally {
    pub(crate) roots: usize,
    #[serde(default)]
    pub(crate) charts: usize,
    pub(crate) inner: usize,
    pub(crate) undecided: usize,
    pub(crate) boxes_processed: u64,
}
