//! Settling boxes in a search for an optimum.

use super::goal::{Candidate, Seeker};
use super::outlook::Outlook;
use super::wave::Wave;
use super::{Search, Strategy, split};
use crate::Interval;
use crate::arithmetic::Lanes;
use crate::data::{Findings, Target, level};
use crate::kernel::Engine;
use crate::objective::{Heuristic, Objective, Window};

/// Local solves get this share of the search's work at first. It falls as they fail, to the least.
const FIRST_SHARE: f64 = 0.5;
const LEAST_SHARE: f64 = 0.03;
const FAILURES_TO_HALVE: f64 = 10.0;
/// After more failures in a row than this, a task with a witness goes depth first.
const FAILURES_TO_SETTLE: f64 = 40.0;
/// The local solves made before any box is split, unless one closes the gap.
const FIRST_TURNS: f64 = 3.0;

/// What a task knows of the search for witnesses. Tasks tell each other only between rounds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Primal {
    /// The level of the best witness.
    pub(crate) best: f64,
    /// 1 if the task must go depth first to save memory, and else 0. Checkpoints store only doubles.
    pub(crate) dives: f64,
    /// The work that local solves may spend.
    pub(super) credit: f64,
    /// Counts local solves, and so picks where the next one starts.
    pub(super) turns: f64,
    /// The local solves since the last that gained.
    pub(super) failures: f64,
}

impl Primal {
    /// Once the witness has stood for long, the order no longer changes which boxes must be
    /// searched, and neighbours teach the strategy more.
    pub(super) fn goes_depth_first(&self) -> bool {
        self.dives != 0.0 || (self.best.is_finite() && self.failures > FAILURES_TO_SETTLE)
    }
}

impl Default for Primal {
    fn default() -> Self {
        Self {
            best: f64::INFINITY,
            dives: 0.0,
            credit: 0.0,
            turns: 0.0,
            failures: 0.0,
        }
    }
}

pub(super) struct OptimumSeeker<'a> {
    search: &'a Search<'a>,
    target: Target,
    windows: &'a [Window],
    heuristic: Heuristic<'a>,
    primal: Primal,
    /// What local solves have spent in this wave.
    spent: u64,
}

impl<'a> OptimumSeeker<'a> {
    pub(super) fn new(search: &'a Search<'a>, objective: &'a Objective) -> Self {
        Self {
            search,
            target: objective.target,
            windows: &objective.windows,
            heuristic: Heuristic::new(search.problem, search.instance, objective),
            primal: Primal::default(),
            spent: 0,
        }
    }

    fn solve_locally(&mut self, candidate: &Candidate<'_>, found: &mut Findings) -> u64 {
        let Primal { best, turns, .. } = self.primal;
        let witness = (self.heuristic).seek(candidate.sides, turns as u64, best, candidate.pause);
        let work = self.heuristic.take_work() + 1_000;
        self.primal.turns += 1.0;
        self.primal.failures += 1.0;
        self.primal.credit -= work as f64;
        if let Some(witness) = witness {
            self.primal.best = level(&witness).high;
            if self.primal.best < self.target.enough(best) {
                self.primal.failures = 0.0;
            }
            found.offer(witness);
        }
        work
    }

    /// For a box that may hold an optimiser, a split of the widest side that is not narrow enough.
    fn split_to_enclose(&self, sides: &[Interval]) -> Outlook {
        let Search {
            problem, instance, ..
        } = self.search;
        let excess = |at: usize| sides[at].width() / self.search.cover.width_for(at, sides[at]);
        let wide = (0..problem.declared().len()).filter(|&at| excess(at) > 1.0);
        let widest = wide.max_by(|&a, &b| excess(a).total_cmp(&excess(b)));
        let split = |at: usize| split::point_in(problem, instance, at, sides[at]);
        (widest.and_then(|at| Some(Outlook::Split(at, split(at)?)))).unwrap_or(Outlook::Final)
    }
}

impl<L: Lanes> Seeker<L> for OptimumSeeker<'_> {
    fn begin(&mut self, wave: &mut Wave, strategy: &Strategy, found: &mut Findings) {
        (self.primal, self.spent) = (strategy.primal, 0);
        let (cut, dimension) = (self.target.cut(self.primal.best), wave.boxes.dimension);
        found.floor = found.floor.min(cut);
        wave.alive.retain(|&at| {
            let level = &mut wave.boxes.sides[(at + 1) * dimension - 1];
            level.high = level.high.min(cut);
            !level.is_empty()
        });
    }

    fn settle(
        &mut self,
        engine: &mut Engine<'_, L>,
        candidate: &mut Candidate<'_>,
        found: &mut Findings,
    ) -> bool {
        let low = level(candidate.sides).low;
        if matches!(candidate.outlook, Outlook::NoSolution) {
            return true;
        } else if (self.windows.iter()).any(|window| window.excludes(candidate.sides)) {
            // It has no value that the windows lack, but it may hold optimisers.
            if self.target.all {
                found.undecided.push(candidate.sides, candidate.period);
            }
            return true;
        }
        // A box that cannot be split may be one point of integers, and that the optimum.
        let mut is_last = matches!(candidate.outlook, Outlook::Final);
        while low < self.target.enough(self.primal.best)
            && (is_last || self.primal.credit > 0.0 || self.primal.turns < FIRST_TURNS)
            && !candidate.pause.is_cancelled()
        {
            if std::mem::take(&mut is_last) {
                // Skip to the next turn that starts from the middle of the box.
                self.primal.turns = (self.primal.turns / 3.0).ceil() * 3.0;
            }
            let work = self.solve_locally(candidate, found);
            self.spent += work;
            engine.work += work;
        }
        let is_near = low >= self.target.enough(self.primal.best);
        if low > self.primal.best || (is_near && !self.target.all) {
            found.floor = found.floor.min(low);
            return true;
        } else if is_near {
            candidate.outlook = self.split_to_enclose(candidate.sides);
        }
        let at_an_end = |window: &Window| {
            let end = window.end_within(candidate.sides)?;
            Some(Outlook::Split(window.variable, end))
        };
        candidate.outlook = (self.windows.iter().find_map(at_an_end)).unwrap_or(candidate.outlook);
        false
    }

    fn end(&mut self, strategy: &mut Strategy, work: u64) {
        let share = FIRST_SHARE / (1.0 + self.primal.failures / FAILURES_TO_HALVE);
        self.primal.credit += share.max(LEAST_SHARE) * work.saturating_sub(self.spent) as f64;
        strategy.primal = self.primal;
    }
}
