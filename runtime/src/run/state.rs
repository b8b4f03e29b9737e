//! Everything about a search in progress: what a checkpoint holds.

use super::resolution::FINEST;
use super::{Settings, shard};
use crate::search::{Findings, Task};
use crate::symmetry::Plan;
use crate::{Backend, Interval};

/// A box to search, its period and its share of the whole.
pub(crate) type Seed = (Vec<Interval>, u32, f64);

/// The boxes given to a new task. It is fixed, since a task's findings depend on its boxes.
pub(super) const BOXES_PER_TASK: usize = 256;

/// Every solution is an image of a point in `found`, in `tasks` or in a seed not yet taken.
#[derive(Debug)]
pub(crate) struct State {
    pub(crate) settings: Settings,
    pub(crate) phase: Phase,
    /// The resolution in use.
    pub(crate) eps: f64,
    pub(crate) tasks: Vec<Task>,
    /// How many seeds have become tasks, while more are to come.
    pub(crate) seeds_taken: Option<u64>,
    pub(crate) found: Findings,
    /// How often a task has been divided at this resolution: a clock that every machine shares.
    pub(crate) divisions: u64,
    /// A checksum of the boxes dealt at each step that led to this shard.
    pub(crate) deals: Vec<u32>,
    pub(crate) seconds: f64,
    pub(crate) backend: Backend,
    pub(crate) threads: usize,
}

#[derive(Debug)]
pub(crate) enum Phase {
    /// Nothing has been searched.
    Fresh,
    /// Searching at a resolution that will not change.
    Fixed,
    /// Searching at the finest resolution, in the hope that the solutions are isolated.
    Hopeful,
    /// Searching the undecided boxes of a complete but coarser answer.
    Refining {
        coarse: Findings,
        coarse_eps: f64,
        /// Whether this resolution skips those between.
        is_leap: bool,
    },
    Finished,
}

impl State {
    pub(super) fn new(settings: Settings) -> Self {
        Self {
            phase: Phase::Fresh,
            eps: settings.eps.unwrap_or(FINEST),
            tasks: Vec::new(),
            seeds_taken: Some(0),
            found: Findings::new(settings.variables.len()),
            divisions: 0,
            deals: Vec::new(),
            seconds: 0.0,
            backend: Backend::Auto,
            threads: 0,
            settings,
        }
    }

    pub(crate) fn dimension(&self) -> usize {
        self.settings.variables.len()
    }

    pub(super) fn has_nothing_to_search(&self) -> bool {
        self.tasks.is_empty() && self.seeds_taken.is_none()
    }

    /// The seeds that this search has yet to take.
    pub(crate) fn seeds<'a>(&self, plan: &'a Plan) -> Box<dyn Iterator<Item = Seed> + Send + 'a> {
        let Some(taken) = self.seeds_taken else {
            return Box::new(std::iter::empty());
        };
        match self.settings.shard {
            Some(shard) if !matches!(self.phase, Phase::Fresh) => {
                Box::new(shard::own_seeds(plan.seeds(), shard).skip(taken as usize))
            }
            _ => Box::new(plan.seeds().skip(taken as usize)),
        }
    }
}
