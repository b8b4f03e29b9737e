//! Branch and prune.
//!
//! A worker takes a *wave* of boxes off its task's stack, and puts the wave through the
//! contractors. It then forms an outlook on each box that is left, and hands both to the seeker of
//! the search's [`Goal`], which settles the box if it can. Otherwise the box is split.

mod batches;
mod charts;
mod goal;
mod look;
mod optimum;
mod outlook;
mod race;
mod resolution;
mod roots;
mod split;
mod stages;
mod strategy;
mod task;
mod wave;
mod worker;

use crate::Cancel;

pub(crate) use goal::Goal;
use resolution::Resolution;
pub(crate) use strategy::Strategy;
pub(crate) use task::Task;
use worker::LaneWorker;

use crate::arithmetic::{Backend, LaneVisitor, Lanes};
use crate::contract::Setting;
use crate::data::{Cut, Findings};
use crate::problem::{Instance, Problem};

/// One thread's scratch memory for a search.
pub(crate) trait Worker: Send {
    /// Searches until the task is done or due for division, or `pause` is set.
    /// The task and the findings then still cover every solution.
    fn advance(&mut self, task: &mut Task, found: &mut Findings, pause: &Cancel);

    /// Processes each box of the task once: one level of a breadth-first search.
    fn deepen(&mut self, task: &mut Task, found: &mut Findings, pause: &Cancel);
}

/// What all the workers of one run share.
pub(crate) struct Search<'a> {
    problem: &'a Problem,
    instance: &'a Instance,
    goal: Goal<'a>,
    resolution: Resolution,
    /// How finely optimisers are enclosed. To close a gap, boxes may be split much further.
    cover: Resolution,
    backend: Backend,
    setting: Setting<'a>,
    /// What each variable's score is multiplied by, in choosing a split.
    priorities: Vec<f64>,
    /// Whether a stubborn box may get a second look: see [`look`].
    looks_again: bool,
    /// Whether a constant is undefined or the domain is empty, so that there is no solution.
    is_void: bool,
}

impl<'a> Search<'a> {
    /// The back end has been resolved.
    pub(crate) fn new(
        problem: &'a Problem,
        instance: &'a Instance,
        goal: Goal<'a>,
        eps: f64,
        backend: Backend,
        cuts: &[Cut],
    ) -> Self {
        let (objective, cover) = (goal.objective(), Resolution::new(problem, instance, eps));
        Self {
            problem,
            instance,
            goal,
            looks_again: objective.is_none() && look::can_help(problem, eps),
            resolution: match objective {
                Some(_) => Resolution::for_optimum(problem, instance),
                None => cover.clone(),
            },
            cover,
            backend,
            setting: Setting::new(problem, instance, objective, cuts),
            priorities: split::priorities(problem),
            is_void: instance.is_void || instance.domain.iter().any(|side| side.is_empty()),
        }
    }

    /// Whether tasks meet after a fixed amount of work, a *round*, to share what they have found.
    pub(crate) fn goes_by_rounds(&self) -> bool {
        self.goal.objective().is_some()
    }

    pub(crate) fn worker(&self) -> Box<dyn Worker + '_> {
        struct Maker<'a>(&'a Search<'a>);
        impl<'a> LaneVisitor for Maker<'a> {
            type Output = Box<dyn Worker + 'a>;

            fn visit<L: Lanes>(self) -> Self::Output {
                Box::new(LaneWorker::<L>::new(self.0))
            }
        }
        self.backend
            .visit(Maker(self))
            .expect("the back end has been resolved")
    }
}
