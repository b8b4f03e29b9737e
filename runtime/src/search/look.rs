//! A second *look* at a stubborn box: one that is narrow enough, yet neither proved nor refuted.
//!
//! The box is searched a little further, below the resolution. Roots that are closer than that,
//! or far smaller than their variable's scale, and boxes that just escaped refutation, are so
//! decided after all.

use super::worker::LaneWorker;
use super::{Resolution, Strategy, Task};
use crate::Cancel;
use crate::arithmetic::Lanes;
use crate::data::{BoxList, Findings};
use crate::problem::Problem;

/// A look gives up after this many boxes.
const BOXES_IN_A_LOOK: u64 = 200;
const MOST_VARIABLES: usize = 100;
/// A coarser resolution is meant for curves, which no look decides.
const COARSEST_EPS: f64 = 1e-4;

pub(super) fn can_help(problem: &Problem, eps: f64) -> bool {
    let unknowns = problem.unknowns();
    eps <= COARSEST_EPS && problem.equations() >= unknowns && unknowns <= MOST_VARIABLES
}

impl<L: Lanes> LaneWorker<'_, L> {
    /// Records each stubborn box, or what a look finds in it. None if the search is paused.
    pub(super) fn look_again(
        &mut self,
        stubborn: &BoxList,
        strategy: &mut Strategy,
        found: &mut Findings,
        pause: &Cancel,
    ) -> Option<()> {
        for (sides, period) in stubborn.iter() {
            if self.search.looks_again && strategy.looks_again() {
                let mut task = Task::with_strategy(stubborn.dimension, strategy.clone());
                task.push(sides, period, 0.0);
                let mut finer = Findings::new(stubborn.dimension);
                let is_decided = self.decide(
                    &mut task,
                    &self.search.resolution.finer(sides),
                    &mut finer,
                    pause,
                )?;
                strategy.debts = task.strategy.debts;
                strategy.record_look(is_decided);
                if is_decided {
                    found.append(&mut finer);
                    continue;
                }
                found.boxes_processed += finer.boxes_processed;
            }
            found.undecided.push(sides, period);
        }
        Some(())
    }

    /// Returns whether the task was wholly decided before `found` reached its budget.
    fn decide(
        &mut self,
        task: &mut Task,
        resolution: &Resolution,
        found: &mut Findings,
        pause: &Cancel,
    ) -> Option<bool> {
        while !task.is_done() {
            if found.boxes_processed >= BOXES_IN_A_LOOK || found.undecided.len() > 0 {
                return Some(false);
            }
            let step = self.take_step(task, resolution, found, pause)?;
            let stubborn = self.commit(step, task, None, found);
            for (sides, period) in stubborn.iter() {
                let Some(finer) = resolution.following(sides) else {
                    return Some(false);
                };
                let mut inside = Task::with_strategy(stubborn.dimension, task.strategy.clone());
                inside.push(sides, period, 0.0);
                let is_decided = self.decide(&mut inside, &finer, found, pause)?;
                task.strategy.debts = inside.strategy.debts;
                if !is_decided {
                    return Some(false);
                }
            }
        }
        Some(found.undecided.len() == 0)
    }
}
