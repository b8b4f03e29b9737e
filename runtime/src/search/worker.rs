//! One thread's search: contract a wave of boxes, then settle or split each.

use std::sync::atomic::{AtomicBool, Ordering};

use super::contract::Contractors;
use super::split::{smear, split_point};
use super::wave::Wave;
use super::{BoxList, Findings, Search, Strategy, Task, Worker};
use crate::Interval;
use crate::arithmetic::{LANES, Lanes};
use crate::proof::{Prover, Verdict};
use crate::tape::Value;

const FINER: f64 = 1e-4;
const BOXES_IN_A_LOOK: u64 = 100;
const MOST_VARIABLES_TO_LOOK_AGAIN: usize = 100;

pub(super) struct LaneWorker<'a, L: Lanes> {
    search: &'a Search<'a>,
    contractors: Contractors<'a, L>,
    prover: Prover<'a, L>,
    wave: Wave,
    scores: Vec<L>,
    weights: Vec<f64>,
    /// The search's own, except during a second look.
    eps: f64,
    /// The wave's boxes that are narrow enough, yet neither proved nor refuted.
    stubborn: BoxList,
    k_wave: usize,
    k_again: f64,
}

impl<L: Lanes> Worker for LaneWorker<'_, L> {
    fn advance(&mut self, task: &mut Task, found: &mut Findings, pause: &AtomicBool) {
        while !task.is_done() && !task.is_due() && self.step(task, None, found, pause) {}
    }

    fn deepen(&mut self, task: &mut Task, found: &mut Findings, pause: &AtomicBool) {
        let mut next = Task::with_strategy(task.boxes.dimension, task.strategy.clone());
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
            eps: search.eps,
            stubborn: BoxList::new(dimension),
            weights: vec![1.0; search.is_inequality.len()],
            scores: vec![L::zero(); dimension],
            k_wave: crate::knob("WAVE", 64.0) as usize,
            k_again: crate::knob("AGAIN", 3.3),
        }
    }

    /// Processes the top of the stack, putting what is left of it back, or in `next`.
    /// A pause undoes the step, so that it is taken again in just the same way.
    fn step(
        &mut self,
        task: &mut Task,
        next: Option<&mut Task>,
        found: &mut Findings,
        pause: &AtomicBool,
    ) -> bool {
        let paused = || pause.load(Ordering::Relaxed);
        let work_before = self.contractors.engine.work;
        let below = self.wave.copy_from(task, self.k_wave);
        if self.search.is_void {
            self.wave.alive.clear();
        }
        self.wave.floor = self.eps.min(1e-6);
        let mut strategy = task.strategy.clone();
        self.contractors.contract(&mut self.wave, &mut strategy, self.eps, &paused);
        if paused() {
            return false;
        }
        if self.k_wave == 63 { eprintln!("{strategy:.1?}"); }
        for (block, weight) in self.search.problem.layout.blocks.iter().zip(strategy.weights()) {
            self.weights[block.conditions.clone()].fill(weight);
        }
        task.strategy = strategy;
        task.boxes.truncate(below);
        task.shares.truncate(below);
        found.boxes_processed += self.wave.shares.len() as u64;
        let rest = match next {
            Some(next) => next,
            None => &mut *task,
        };
        let pushed = rest.shares.len();
        self.branch(rest, found);
        let taken: f64 = self.wave.shares.iter().sum();
        found.settled += taken - rest.shares[pushed..].iter().sum::<f64>();
        let boxes = self.wave.shares.len() as u64;
        self.look_again(&mut task.strategy, found);
        task.work += self.contractors.engine.work - work_before + 100 * boxes;
        true
    }

    /// Searches each stubborn box a little further, below the resolution. Roots that are closer
    /// than that, and boxes that just escaped refutation, are so decided after all.
    fn look_again(&mut self, strategy: &mut Strategy, found: &mut Findings) {
        let dimension = self.stubborn.dimension;
        let stubborn = std::mem::replace(&mut self.stubborn, BoxList::new(dimension));
        for (sides, period) in stubborn.iter() {
            let is_first_look = self.eps == self.search.eps;
            if is_first_look && strategy.looks_again() && dimension <= MOST_VARIABLES_TO_LOOK_AGAIN {
                let mut task = Task::with_strategy(dimension, strategy.clone());
                let mut finer = Findings::new(dimension);
                task.push(sides, period, 0.0);
                self.eps = FINER * self.search.eps;
                let is_hopeful = |finer: &Findings| finer.boxes_processed < BOXES_IN_A_LOOK && finer.undecided.len() == 0;
                while !task.is_done() && is_hopeful(&finer) {
                    self.step(&mut task, None, &mut finer, &AtomicBool::new(false));
                }
                self.eps = self.search.eps;
                let succeeded = task.is_done() && finer.undecided.len() == 0;
                strategy.record_look(succeeded);
                if succeeded {
                    found.append(&mut finer);
                    continue;
                }
                found.boxes_processed += finer.boxes_processed;
            }
            found.undecided.push(sides, period);
        }
    }

    fn branch(&mut self, rest: &mut Task, found: &mut Findings) {
        let mut alive = std::mem::take(&mut self.wave.alive);
        alive.retain(|&position| {
            let again = self.wave.gains[position] > self.k_again;
            if again {
                let wave = &self.wave;
                rest.push(
                    wave.boxes.get(position),
                    wave.boxes.periods[position],
                    wave.shares[position],
                );
            }
            !again
        });
        for batch in alive.chunks(LANES) {
            self.wave.load(batch, &mut self.contractors.lanes);
            let regularity = self.contractors.engine.differentiate(&self.contractors.lanes, &|_| true);
            let inner = regularity.defined & self.search.satisfied(&self.contractors.engine.values);
            let flat = smear(
                &self.contractors.engine,
                &self.search.is_inequality,
                &self.weights,
                &self.contractors.lanes,
                &mut self.scores,
            );
            for (lane, &position) in batch.iter().enumerate() {
                let holds = |lanes: u8| lanes >> lane & 1 == 1;
                self.settle_or_split(position, lane, holds(inner), holds(flat), rest, found);
            }
        }
        self.wave.alive = alive;
    }

    fn settle_or_split(
        &mut self,
        position: usize,
        lane: usize,
        satisfied: bool,
        flat: bool,
        rest: &mut Task,
        found: &mut Findings,
    ) {
        let search = self.search;
        let (sides, period) = (
            self.wave.boxes.get(position),
            self.wave.boxes.periods[position],
        );
        if satisfied {
            return search.record_inner(sides, period, found);
        }
        let mut split = self.choose_split(sides, lane);
        if flat && split.is_some() && self.is_beyond_doubles(sides) {
            split = None;
        }
        if split.is_none() || search.has_wide_constants {
            match self
                .prover
                .decide(&mut self.contractors.engine, sides, &mut found.roots)
            {
                Verdict::Settled => return,
                Verdict::Undecided(part) => return found.undecided.push(&part, period),
                Verdict::Open => {}
            }
        }
        let Some((variable, point)) = split else {
            return self.stubborn.push(sides, period);
        };
        let share = 0.5 * self.wave.shares[position];
        for half in [
            Interval::new(point, sides[variable].high),
            Interval::new(sides[variable].low, point),
        ] {
            rest.push(sides, period, share);
            let last = rest.boxes.sides.len() - sides.len();
            rest.boxes.sides[last + variable] = half;
        }
    }

    /// An unbounded side first, then the best smear, then the widest.
    fn choose_split(&self, sides: &[Interval], lane: usize) -> Option<(usize, f64)> {
        let mut best = None;
        let mut best_merit = (f64::NEG_INFINITY, 0.0);
        for (variable, (&side, score)) in sides.iter().zip(&self.scores).enumerate() {
            let merit = if side.width() == f64::INFINITY {
                (f64::INFINITY, side.low.max(-side.high).max(0.0).recip())
            } else {
                (score.lanes()[lane], side.width())
            };
            if merit > best_merit
                && let Some(point) =
                    split_point(side, self.search.instance.domain[variable], self.eps)
            {
                (best, best_merit) = (Some((variable, point)), merit);
            }
        }
        best
    }

    /// Whether every open condition overflows or underflows on the whole box, so that no part of
    /// it could be decided either.
    fn is_beyond_doubles(&self, sides: &[Interval]) -> bool {
        let (problem, instance) = (self.search.problem, self.search.instance);
        let mut values = instance.values.clone();
        problem
            .tape
            .evaluate(sides, &instance.inputs, &mut values, |node| {
                !problem.layout.constant_nodes[node]
            });
        let overflows = values
            .iter()
            .any(|value| value.range.low.max(-value.range.high) >= f64::MAX);
        let is_lost = |value: Value| {
            let size = value.range.magnitude();
            (overflows && size == f64::INFINITY) || (value.defined && size < 1e-280)
        };
        problem.tape.conditions.iter().all(|&(node, relation)| {
            let value = values[node as usize];
            is_lost(value) || value.surely_satisfies(relation)
        })
    }
}
