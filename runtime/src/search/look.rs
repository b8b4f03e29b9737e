//! A second *look* at a stubborn box: one that is narrow enough, yet neither proved nor refuted.

use std::sync::atomic::AtomicBool;

use super::worker::LaneWorker;
use super::{Strategy, Task};
use crate::arithmetic::Lanes;
use crate::data::{BoxList, Findings};

/// A second look at an undecided box splits this much finer, for this many boxes.
const FINER: f64 = 1e-4;
const BOXES_IN_A_LOOK: u64 = 100;
const MOST_VARIABLES_TO_LOOK_AGAIN: usize = 100;
/// A coarser resolution is meant for curves, which no look decides.
const COARSEST_TO_LOOK_AGAIN: f64 = 1e-4;

impl<L: Lanes> LaneWorker<'_, L> {
    /// Searches each stubborn box a little further, below the resolution. Roots that are closer
    /// than that, and boxes that just escaped refutation, are so decided after all.
    pub(super) fn look_again(&mut self, strategy: &mut Strategy, found: &mut Findings) {
        let dimension = self.stubborn.dimension;
        let stubborn = std::mem::replace(&mut self.stubborn, BoxList::new(dimension));
        let may_look = stubborn.len() > 0
            && self.eps > FINER * self.search.eps
            && self.eps <= COARSEST_TO_LOOK_AGAIN
            && self.search.problem.equations() >= dimension
            && dimension <= MOST_VARIABLES_TO_LOOK_AGAIN;
        for (sides, period) in stubborn.iter() {
            if may_look && strategy.looks_again() {
                let mut task = Task::with_strategy(dimension, strategy.clone());
                task.push(sides, period, 0.0);
                let decided = self.search_finer(task, found);
                strategy.record_look(decided);
                if decided {
                    continue;
                }
            }
            found.undecided.push(sides, period);
        }
    }

    /// Returns whether the task was wholly decided, and keeps its findings only then.
    fn search_finer(&mut self, mut task: Task, found: &mut Findings) -> bool {
        let mut finer = Findings::new(task.boxes.dimension);
        self.eps = FINER * self.search.eps;
        while !task.is_done()
            && finer.boxes_processed < BOXES_IN_A_LOOK
            && finer.undecided.len() == 0
        {
            self.step(&mut task, None, &mut finer, &AtomicBool::new(false));
        }
        self.eps = self.search.eps;
        let decided = task.is_done() && finer.undecided.len() == 0;
        if decided {
            found.append(&mut finer);
        }
        found.boxes_processed += finer.boxes_processed;
        decided
    }
}
