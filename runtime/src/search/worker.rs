//! One thread's search: contract a wave of boxes, then settle or split each.

use crate::{Cancel, Interval};

use super::batches::Batches;
use super::goal::{Candidate, Seeker};
use super::outlook::{Examiner, Outlook};
use super::stages::Stages;
use super::wave::Wave;
use super::{Resolution, Search, Task, Worker, race};
use crate::arithmetic::{LANES, Lanes};
use crate::data::{BoxList, Findings};
use crate::kernel::Engine;

/// Enough that the boxes which survive propagation still fill several batches.
const MOST_BOXES_IN_A_WAVE: usize = 64;

/// Where boxes are costly, waves are smaller, so that the strategy can react.
const WORK_IN_A_WAVE: u64 = 2_000_000;

/// The work charged for copying and splitting a box: so much for each side, plus a fixed part.
const WORK_PER_SIDE: u64 = 25;
const WORK_PER_BOX: u64 = 100;

/// A box that has just lost this many bits of volume is contracted again before it is split.
const CONVERGING: f64 = 2.0;

pub(super) struct LaneWorker<'a, L: Lanes> {
    pub(super) search: &'a Search<'a>,
    engine: Engine<'a, L>,
    stages: Stages<'a, L>,
    examiner: Examiner<'a, L>,
    seeker: Box<dyn Seeker<L> + 'a>,
    wave: Wave,
    batches: Batches<'a, L>,
    /// Room for the children of the next step.
    spare: Option<Task>,
}

/// What became of a wave, before its task is changed.
pub(super) struct Step {
    /// How many of the task's boxes lie below the wave.
    below: usize,
    /// The boxes that take the wave's place, with the strategy as it is after this step.
    children: Task,
    /// The boxes that are narrow enough, yet neither proved nor refuted.
    stubborn: BoxList,
    work_before: u64,
}

impl<L: Lanes> Worker for LaneWorker<'_, L> {
    fn advance(&mut self, task: &mut Task, found: &mut Findings, pause: &Cancel) {
        let optional = self.stages.optional();
        let mut step = |task: &mut Task, found: &mut Findings| self.step(task, None, found, pause);
        if race::is_due(task) && race::hold(task, &optional, found, &mut step).is_none() {
            return;
        }
        while !task.is_done() && !task.is_due() && step(task, found) {}
    }

    fn deepen(&mut self, task: &mut Task, found: &mut Findings, pause: &Cancel) {
        let mut next = Task::new(task.boxes.dimension);
        while !task.is_done() && self.step(task, Some(&mut next), found, pause) {}
        task.boxes.append(&mut next.boxes);
        task.shares.append(&mut next.shares);
    }
}

impl<'a, L: Lanes> LaneWorker<'a, L> {
    pub(super) fn new(search: &'a Search<'a>) -> Self {
        let engine = search.problem.engine(search.instance);
        Self {
            search,
            stages: Stages::new(&search.setting, &engine),
            engine,
            examiner: Examiner::new(search),
            seeker: search.goal.seeker(search),
            wave: Wave::new(search.problem.variables.len()),
            batches: Batches::new(search.problem),
            spare: None,
        }
    }

    /// Processes the top of the stack, putting what is left of it back, or in `next`.
    /// A pause leaves all as it was and returns false, so that the step is taken again in just the
    /// same way.
    fn step(
        &mut self,
        task: &mut Task,
        next: Option<&mut Task>,
        found: &mut Findings,
        pause: &Cancel,
    ) -> bool {
        let mut latest = Findings::new(task.boxes.dimension);
        let Some(mut step) = self.take_step(task, &self.search.resolution, &mut latest, pause)
        else {
            return false;
        };
        let strategy = &mut step.children.strategy;
        if self
            .look_again(&step.stubborn, strategy, &mut latest, pause)
            .is_none()
        {
            return false;
        }
        self.commit(step, task, next, &mut latest);
        found.append(&mut latest);
        true
    }

    /// Contracts a wave from the top of the stack, then settles or splits each box. None if the
    /// search is paused, and `found` must then be thrown away.
    pub(super) fn take_step(
        &mut self,
        task: &Task,
        resolution: &Resolution,
        found: &mut Findings,
        pause: &Cancel,
    ) -> Option<Step> {
        let dimension = task.boxes.dimension;
        let batches = WORK_IN_A_WAVE / (LANES as u64 * task.strategy.work_per_box()).max(1);
        let count = (batches as usize * LANES).clamp(LANES, MOST_BOXES_IN_A_WAVE);
        let mut step = Step {
            below: self.wave.copy_from(task, count),
            children: self.spare.take().unwrap_or_else(|| Task::new(dimension)),
            stubborn: BoxList::new(dimension),
            work_before: self.engine.work,
        };
        if self.search.is_void {
            self.wave.alive.clear();
        }
        let strategy = &mut step.children.strategy;
        strategy.clone_from(&task.strategy);
        self.engine.debts = strategy.debts;
        self.seeker.begin(&mut self.wave, strategy, found);
        (self.stages).contract(
            &mut self.engine,
            (&mut self.wave, &mut self.batches),
            strategy,
            resolution,
            pause,
        );
        self.examiner.weigh(strategy);

        let Wave {
            boxes,
            shares,
            gains,
            alive,
            ..
        } = &mut self.wave;
        alive.retain(|&at| {
            let again = gains[at] > CONVERGING;
            if again {
                step.children
                    .push(boxes.get(at), boxes.periods[at], shares[at]);
            }
            !again
        });
        for batch in self
            .wave
            .alive
            .chunks(LANES)
            .take_while(|_| !pause.is_cancelled())
        {
            let lanes = self.batches.for_examining(batch);
            let outlooks = (self.examiner).examine(
                &mut self.engine,
                &self.wave,
                (batch, lanes),
                resolution,
                pause,
            );
            for (&at, outlook) in batch.iter().zip(outlooks) {
                let (sides, period) = (self.wave.boxes.get(at), self.wave.boxes.periods[at]);
                let mut candidate = Candidate {
                    sides,
                    period,
                    outlook,
                    pause,
                };
                if pause.is_cancelled() {
                    return None;
                } else if !self.seeker.settle(&mut self.engine, &mut candidate, found) {
                    step.split(candidate, self.wave.shares[at]);
                }
            }
        }
        let boxes = self.wave.shares.len() as u64;
        self.engine.work += boxes * (WORK_PER_BOX + WORK_PER_SIDE * dimension as u64);
        let (strategy, work) = (
            &mut step.children.strategy,
            self.engine.work - step.work_before,
        );
        strategy.debts = self.engine.debts;
        strategy.debts.earn(work);
        self.seeker.end(strategy, work);
        (!pause.is_cancelled()).then_some(step)
    }

    /// Replaces the wave by its children, and returns the stubborn boxes.
    pub(super) fn commit(
        &mut self,
        mut step: Step,
        task: &mut Task,
        next: Option<&mut Task>,
        found: &mut Findings,
    ) -> BoxList {
        let (wave, children) = (&task.shares[step.below..], &mut step.children);
        found.boxes_processed += wave.len() as u64;
        found.settled += wave.iter().sum::<f64>() - children.shares.iter().sum::<f64>();
        task.boxes.truncate(step.below);
        task.shares.truncate(step.below);
        task.work += self.engine.work - step.work_before;
        std::mem::swap(&mut task.strategy, &mut children.strategy);
        let rest = next.unwrap_or(task);
        rest.boxes.append(&mut children.boxes);
        rest.shares.append(&mut children.shares);
        if self.search.goes_by_rounds() {
            rest.raise_lowest(MOST_BOXES_IN_A_WAVE);
        }
        self.spare = Some(step.children);
        step.stubborn
    }
}

impl Step {
    fn split(
        &mut self,
        Candidate {
            sides,
            period,
            outlook,
            ..
        }: Candidate<'_>,
        share: f64,
    ) {
        let Outlook::Split(variable, point) = outlook else {
            return self.stubborn.push(sides, period);
        };
        let Interval { low, high } = sides[variable];
        for half in [Interval::new(point, high), Interval::new(low, point)] {
            let first = self.children.boxes.sides.len();
            self.children.push(sides, period, 0.5 * share);
            self.children.boxes.sides[first + variable] = half;
        }
    }
}
