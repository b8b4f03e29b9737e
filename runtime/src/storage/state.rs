//! Everything about a search in progress: what a checkpoint holds.

use std::time::Duration;

use super::{Outward, checkpoint};
use crate::data::{BoxList, Findings, Seed, shard};
use crate::results::{Ending, Part, pending_orbits};
use crate::search::Task;
use crate::settings::Settings;
use crate::symmetry::Plan;
use crate::{Backend, Error, Interval, Solutions, Stats, Stop};

/// The resolution for isolated solutions, unless the user gives another.
pub(crate) const FINEST: f64 = 1e-6;

/// The boxes given to a new task. It is fixed, since a task's findings depend on its boxes.
pub(crate) const BOXES_PER_TASK: usize = 256;

/// Every solution is an image of a point in `found`, `tasks` or `tails`, or in a seed not yet taken.
#[derive(Debug)]
pub(crate) struct State {
    pub(crate) settings: Settings,
    pub(crate) phase: Phase,
    /// The resolution in use.
    pub(crate) eps: f64,
    pub(crate) tasks: Vec<Task>,
    /// With an objective: the tasks that wait for the next round.
    pub(crate) resting: Vec<Task>,
    /// With an objective: a lower bound from the start of this round, for the progress bar.
    pub(crate) lowest: f64,
    /// With an objective: how often the search was stopped while its parts were solved apart.
    pub(crate) stops_in_parts: u64,
    /// How many seeds have become tasks, while more are to come.
    pub(crate) seeds_taken: Option<u64>,
    pub(crate) found: Findings,
    /// The far parts of an unbounded domain, which are searched last or not at all.
    pub(crate) tails: BoxList,
    pub(crate) outward: Outward,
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
        coarse: Box<Findings>,
        coarse_eps: f64,
        /// Whether this resolution skips those between.
        is_leap: bool,
    },
    Finished,
}

impl State {
    pub(crate) fn new(settings: Settings) -> Self {
        Self {
            phase: Phase::Fresh,
            eps: settings.eps.unwrap_or(FINEST),
            tasks: Vec::new(),
            resting: Vec::new(),
            stops_in_parts: 0,
            lowest: f64::NEG_INFINITY,
            seeds_taken: Some(0),
            found: Findings::new(settings.variables.len()),
            tails: BoxList::new(settings.variables.len()),
            outward: Outward::default(),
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

    /// Makes tasks of these boxes, which get equal shares of the whole.
    pub(crate) fn add_tasks(&mut self, boxes: &BoxList) {
        let share = 1.0 / boxes.len() as f64;
        for first in (0..boxes.len()).step_by(BOXES_PER_TASK) {
            let mut task = Task::new(boxes.dimension);
            for at in first..boxes.len().min(first + BOXES_PER_TASK) {
                task.push(boxes.get(at), boxes.periods[at], share);
            }
            self.tasks.push(task);
        }
    }

    pub(crate) fn has_nothing_to_search(&self) -> bool {
        self.tasks.is_empty() && self.seeds_taken.is_none()
    }

    /// The result so far. `unsaved` is why the last checkpoint failed, if it did.
    pub(crate) fn into_solutions(
        mut self,
        plan: Plan,
        stop: Option<Stop>,
        unsaved: Option<Error>,
        is_late: &dyn Fn() -> Option<Stop>,
    ) -> Solutions {
        let (mut settings, nothing) = (self.settings.clone(), Findings::new(self.dimension()));
        let optimum = (settings.target).map(|target| self.optimum(target, &plan, stop));
        let mut shown_plan = None;
        if optimum.is_some() {
            settings.drop_level();
            shown_plan = Some(settings.plan().expect("no symmetry moves the level"));
        }
        let shown = settings.variables.len();
        let lists_boxes = settings.target.is_none_or(|target| target.all);
        let unsearched = (self.unsearched(&plan).take_while(|_| lists_boxes))
            .map(|(sides, period)| (sides[..shown].to_vec(), period));
        let pending = pending_orbits(
            unsearched,
            &settings.domain,
            shown_plan.as_ref().unwrap_or(&plan),
        );
        let stats = Stats {
            boxes_processed: self.found.boxes_processed,
            time: Duration::try_from_secs_f64(self.seconds).unwrap_or_default(),
            eps: self.eps,
            settled: stop.map_or(1.0, |_| self.found.settled.clamp(0.0, 1.0)),
            symmetry: plan.mode(),
            split: plan.split(),
            backend: self.backend,
            threads: self.threads,
        };
        let reach = self.outward.reach.clone();
        // A result may leave out some of its findings, so what a part stores is never its own.
        let found = match (&optimum, settings.shard) {
            (Some(_), _) => self.optimisers(lists_boxes),
            (None, Some(_)) => self.found.clone(),
            (None, None) => std::mem::replace(&mut self.found, nothing),
        };
        let part = (settings.shard)
            .map(|_| -> Part { Box::new(move |out| checkpoint::encode(&self, out)) });
        let ending = Ending {
            pending,
            reach,
            stats,
            stop,
            unsaved,
            part,
            optimum,
        };
        Solutions::new(settings, shown_plan.unwrap_or(plan), found, ending, is_late)
    }

    /// Each box that is still to be searched, with its period.
    pub(super) fn unsearched<'a>(
        &'a self,
        plan: &'a Plan,
    ) -> impl Iterator<Item = (Vec<Interval>, u32)> {
        let tasks = self.tasks.iter().chain(&self.resting);
        let held = tasks
            .flat_map(|task| task.boxes.iter())
            .chain(self.tails.iter());
        (held.map(|(sides, period)| (sides.to_vec(), period)))
            .chain(self.seeds(plan).map(|(sides, period, _)| (sides, period)))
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
