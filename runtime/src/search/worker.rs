//! One thread's search: contract a wave of boxes, then settle or split each.

use std::sync::atomic::{AtomicBool, Ordering};

use super::goal::{Candidate, Seeker};
use super::outlook::{Examiner, Outlook};
use super::stages::Stages;
use super::wave::Wave;
use super::{Search, Task, Worker, race};
use crate::Interval;
use crate::arithmetic::{LANES, Lanes};
use crate::data::{BoxList, Findings};
use crate::kernel::Engine;

/// Enough that the boxes which survive propagation still fill several batches.
const MOST_BOXES_IN_A_WAVE: usize = 64;

/// Where boxes are costly, waves are smaller, so that the strategy can react.
const WORK_IN_A_WAVE: u64 = 2_000_000;

/// The work of moving a box about, for each side and besides.
const WORK_PER_SIDE: u64 = 25;
const WORK_PER_BOX: u64 = 100;

/// A box that has just lost this many bits of volume is contracted again before it is split.
const CONVERGING: f64 = 2.0;

/// However coarse the resolution, contraction goes on to here while it converges, so that proofs
/// get tight boxes.
const CONVERGED: f64 = 1e-6;

pub(super) struct LaneWorker<'a, L: Lanes> {
    pub(super) search: &'a Search<'a>,
    engine: Engine<'a, L>,
    stages: Stages<'a, L>,
    examiner: Examiner<'a, L>,
    seeker: Box<dyn Seeker<L> + 'a>,
    wave: Wave,
    /// The search's own, except during a second look.
    pub(super) eps: f64,
    /// The wave's boxes that are narrow enough, yet neither proved nor refuted.
    pub(super) stubborn: BoxList,
}

impl<L: Lanes> Worker for LaneWorker<'_, L> {
    fn advance(&mut self, task: &mut Task, found: &mut Findings, pause: &AtomicBool) {
        let optional = self.stages.optional();
        let mut step = |task: &mut Task, found: &mut Findings| self.step(task, None, found, pause);
        if race::is_due(task) && race::hold(task, &optional, found, &mut step).is_none() {
            return;
        }
        while !task.is_done() && !task.is_due() && step(task, found) {}
    }

    fn deepen(&mut self, task: &mut Task, found: &mut Findings, pause: &AtomicBool) {
        let mut next = Task::new(task.boxes.dimension);
        while !task.is_done() && self.step(task, Some(&mut next), found, pause) {}
        task.boxes.append(&mut next.boxes);
        task.shares.append(&mut next.shares);
    }
}

impl<'a, L: Lanes> LaneWorker<'a, L> {
    pub(super) fn new(search: &'a Search<'a>) -> Self {
        let dimension = search.problem.variables.len();
        let engine = search.problem.engine(search.instance);
        Self {
            search,
            stages: Stages::new(&search.setting, &engine),
            engine,
            examiner: Examiner::new(search),
            seeker: search.goal.seeker(search),
            wave: Wave::new(dimension),
            eps: search.eps,
            stubborn: BoxList::new(dimension),
        }
    }

    /// Processes the top of the stack, putting what is left of it back, or in `next`.
    /// A pause undoes the step and returns false, so that it is taken again in just the same way.
    pub(super) fn step(
        &mut self,
        task: &mut Task,
        next: Option<&mut Task>,
        found: &mut Findings,
        pause: &AtomicBool,
    ) -> bool {
        let paused = || pause.load(Ordering::Relaxed);
        let work_before = self.engine.work;
        let batches = WORK_IN_A_WAVE / (LANES as u64 * task.strategy.work_per_box()).max(1);
        let below = self.wave.copy_from(
            task,
            (batches as usize * LANES).clamp(LANES, MOST_BOXES_IN_A_WAVE),
        );
        if self.search.is_void {
            self.wave.alive.clear();
        }
        self.wave.floor = self.eps.min(CONVERGED);
        let mut strategy = task.strategy.clone();
        self.stages.contract(
            &mut self.engine,
            &mut self.wave,
            &mut strategy,
            self.eps,
            &paused,
        );
        if paused() {
            return false;
        }
        self.examiner.weigh(&strategy);
        task.boxes.truncate(below);
        task.shares.truncate(below);
        let rest = next.unwrap_or(&mut *task);
        let (boxes, kept) = (self.wave.shares.len() as u64, rest.shares.len());
        self.branch(rest, found);
        found.boxes_processed += boxes;
        found.settled +=
            self.wave.shares.iter().sum::<f64>() - rest.shares[kept..].iter().sum::<f64>();
        self.engine.work +=
            boxes * (WORK_PER_BOX + WORK_PER_SIDE * self.wave.boxes.dimension as u64);
        self.look_again(&mut strategy, found);
        task.strategy = strategy;
        task.work += self.engine.work - work_before;
        true
    }

    fn branch(&mut self, rest: &mut Task, found: &mut Findings) {
        let mut alive = std::mem::take(&mut self.wave.alive);
        alive.retain(|&at| {
            let Wave {
                boxes,
                shares,
                gains,
                ..
            } = &self.wave;
            let again = gains[at] > CONVERGING;
            if again {
                rest.push(boxes.get(at), boxes.periods[at], shares[at]);
            }
            !again
        });
        for batch in alive.chunks(LANES) {
            let outlooks = (self.examiner).examine(&mut self.engine, &self.wave, batch, self.eps);
            for (&position, outlook) in batch.iter().zip(outlooks) {
                self.settle_or_split(position, outlook, rest, found);
            }
        }
        self.wave.alive = alive;
    }

    fn settle_or_split(
        &mut self,
        position: usize,
        outlook: Outlook,
        rest: &mut Task,
        found: &mut Findings,
    ) {
        let (sides, period) = (
            self.wave.boxes.get(position),
            self.wave.boxes.periods[position],
        );
        let candidate = Candidate {
            sides,
            period,
            outlook,
        };
        if self.seeker.settle(&mut self.engine, candidate, found) {
            return;
        }
        let Outlook::Split(variable, point) = outlook else {
            return self.stubborn.push(sides, period);
        };
        let Interval { low, high } = sides[variable];
        for half in [Interval::new(point, high), Interval::new(low, point)] {
            let first = rest.boxes.sides.len();
            rest.push(sides, period, 0.5 * self.wave.shares[position]);
            rest.boxes.sides[first + variable] = half;
        }
    }
}
