//! One thread's search: contract a wave of boxes, then settle or split each.

use std::sync::atomic::{AtomicBool, Ordering};

use super::contract::Contractors;
use super::wave::Wave;
use super::{BoxList, Findings, Search, Strategy, Task, Worker, race, split};
use crate::Interval;
use crate::arithmetic::{LANES, Lanes};
use crate::proof::{Prover, Verdict};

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

/// A second look at an undecided box splits this much finer, for this many boxes.
const FINER: f64 = 1e-4;
const BOXES_IN_A_LOOK: u64 = 100;
const MOST_VARIABLES_TO_LOOK_AGAIN: usize = 100;
/// A coarser resolution is meant for curves, which no look decides.
const COARSEST_TO_LOOK_AGAIN: f64 = 1e-4;

pub(super) struct LaneWorker<'a, L: Lanes> {
    search: &'a Search<'a>,
    contractors: Contractors<'a, L>,
    prover: Prover<'a, L>,
    wave: Wave,
    /// For choosing splits: each condition's weight, and each variable's score.
    weights: Vec<f64>,
    scores: Vec<L>,
    /// The search's own, except during a second look.
    eps: f64,
    /// The wave's boxes that are narrow enough, yet neither proved nor refuted.
    stubborn: BoxList,
}

/// What a box's derivatives and values say about it.
#[derive(Clone, Copy)]
enum Outlook {
    AllSolutions,
    NoSolution,
    Split(usize, f64),
    Final,
}

impl<L: Lanes> Worker for LaneWorker<'_, L> {
    fn advance(&mut self, task: &mut Task, found: &mut Findings, pause: &AtomicBool) {
        let extras = self.search.extras;
        let mut step = |task: &mut Task, found: &mut Findings| self.step(task, None, found, pause);
        if race::is_due(task) && race::hold(task, extras, found, &mut step).is_none() {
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
        Self {
            search,
            contractors: Contractors::new(search),
            prover: Prover::new(search.problem, search.instance),
            wave: Wave::new(dimension),
            weights: vec![1.0; search.problem.tape.conditions.len()],
            scores: vec![L::zero(); dimension],
            eps: search.eps,
            stubborn: BoxList::new(dimension),
        }
    }

    /// Processes the top of the stack, putting what is left of it back, or in `next`.
    /// A pause undoes the step and returns false, so that it is taken again in just the same way.
    fn step(
        &mut self,
        task: &mut Task,
        next: Option<&mut Task>,
        found: &mut Findings,
        pause: &AtomicBool,
    ) -> bool {
        let paused = || pause.load(Ordering::Relaxed);
        let work_before = self.contractors.engine.work;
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
        self.contractors
            .contract(&mut self.wave, &mut strategy, self.eps, &paused);
        if paused() {
            return false;
        }
        for (block, weight) in self
            .search
            .problem
            .layout
            .blocks
            .iter()
            .zip(strategy.weights())
        {
            self.weights[block.conditions.clone()].fill(weight);
        }
        task.boxes.truncate(below);
        task.shares.truncate(below);
        let rest = next.unwrap_or(&mut *task);
        let (boxes, kept) = (self.wave.shares.len() as u64, rest.shares.len());
        self.branch(rest, found);
        found.boxes_processed += boxes;
        found.settled +=
            self.wave.shares.iter().sum::<f64>() - rest.shares[kept..].iter().sum::<f64>();
        self.contractors.engine.work +=
            boxes * (WORK_PER_BOX + WORK_PER_SIDE * self.scores.len() as u64);
        self.look_again(&mut strategy, found);
        task.strategy = strategy;
        task.work += self.contractors.engine.work - work_before;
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
            for (&position, outlook) in batch.iter().zip(self.outlooks(batch)) {
                self.settle_or_split(position, outlook, rest, found);
            }
        }
        self.wave.alive = alive;
    }

    fn outlooks(&mut self, batch: &[usize]) -> [Outlook; LANES] {
        let (
            Search {
                problem, instance, ..
            },
            Contractors { engine, lanes, .. },
        ) = (self.search, &mut self.contractors);
        self.wave.load(batch, lanes);
        let inner =
            engine.differentiate(lanes, &|_| true).defined & self.search.satisfied(&engine.values);
        let refuted = self.search.strictly_violated(&engine.values);
        let flat = split::smear(
            engine,
            &problem.tape.conditions,
            &self.weights,
            lanes,
            &mut self.scores,
        );
        split::smear_cuts(&self.search.cuts, lanes, &mut self.scores);
        let mut outlooks = [Outlook::Final; LANES];
        for (lane, &position) in batch.iter().enumerate() {
            let (sides, scores) = (
                self.wave.boxes.get(position),
                self.scores
                    .iter()
                    .zip(&self.search.priorities)
                    .map(|(score, priority)| score.lanes()[lane] * priority),
            );
            if refuted >> lane & 1 == 1 {
                outlooks[lane] = Outlook::NoSolution;
            } else if inner >> lane & 1 == 1 {
                outlooks[lane] = Outlook::AllSolutions;
            } else if let Some((variable, point)) =
                split::choose(sides, &instance.domain, self.eps, scores)
                && (flat >> lane & 1 == 0 || !split::is_beyond_doubles(problem, instance, sides))
            {
                outlooks[lane] = Outlook::Split(variable, point);
            }
        }
        outlooks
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
        let verdict = match outlook {
            Outlook::AllSolutions => return self.search.record_inner(sides, period, found),
            Outlook::NoSolution => Verdict::Settled,
            Outlook::Split(..) if !self.search.has_wide_constants => Verdict::Open,
            _ => self
                .prover
                .decide(&mut self.contractors.engine, sides, &mut found.roots),
        };
        match (verdict, outlook) {
            (Verdict::Settled, _) => {}
            (Verdict::Undecided(part), _) => found.undecided.push(&part, period),
            (Verdict::Open, Outlook::Split(variable, point)) => {
                let Interval { low, high } = sides[variable];
                for half in [Interval::new(point, high), Interval::new(low, point)] {
                    let first = rest.boxes.sides.len();
                    rest.push(sides, period, 0.5 * self.wave.shares[position]);
                    rest.boxes.sides[first + variable] = half;
                }
            }
            (Verdict::Open, _) => self.stubborn.push(sides, period),
        }
    }

    /// Searches each stubborn box a little further, below the resolution. Roots that are closer
    /// than that, and boxes that just escaped refutation, are so decided after all.
    fn look_again(&mut self, strategy: &mut Strategy, found: &mut Findings) {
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
