//! What the values and derivatives of the conditions say about a contracted box.

use super::batches::{Batch, first_lanes};
use super::wave::Wave;
use super::{Resolution, Search, Strategy, split};
use crate::Cancel;
use crate::arithmetic::{ALL_LANES, Intervals, LANES, Lanes};
use crate::kernel::Engine;
use crate::precise::Surveyor;
use crate::tape::Relation;

/// This part of a condition's weight follows its blame. With all of it, a condition that one
/// refutation happens not to need is starved of splits.
const TRUST_IN_BLAME: f64 = 0.5;

#[derive(Clone, Copy)]
pub(super) enum Outlook {
    AllSolutions,
    NoSolution,
    /// The variable and the point at which to split it.
    Split(usize, f64),
    /// It is narrow enough, or no split would help.
    Final,
}

pub(super) struct Examiner<'a, L> {
    search: &'a Search<'a>,
    /// For choosing splits: each condition's weight in the whole wave and in each box of a batch,
    /// and each variable's score.
    weights: Vec<f64>,
    own_weights: Vec<L>,
    scores: Vec<L>,
    /// For a region of a high degree, whose inner boxes doubles may fail to show.
    surveyor: Option<Surveyor<'a, L>>,
}

impl<'a, L: Lanes> Examiner<'a, L> {
    pub(super) fn new(search: &'a Search<'a>) -> Self {
        let dimension = search.problem.variables.len();
        Self {
            search,
            weights: vec![1.0; search.problem.tape.conditions.len()],
            own_weights: vec![L::zero(); search.problem.tape.conditions.len()],
            scores: vec![L::zero(); dimension],
            surveyor: (search.problem.equations() == 0)
                .then(|| Surveyor::new(search.problem, search.instance))
                .flatten()
                .filter(|surveyor| surveyor.profile.has_high_degree),
        }
    }

    /// Takes the conditions' weights from what the strategy has learnt.
    pub(super) fn weigh(&mut self, strategy: &Strategy) {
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
    }

    /// The outlook on the boxes at these positions of the wave, which are also given in lanes.
    pub(super) fn examine(
        &mut self,
        engine: &mut Engine<'_, L>,
        wave: &Wave,
        (batch, lanes): (&[usize], &Batch<L>),
        resolution: &Resolution,
        pause: &Cancel,
    ) -> [Outlook; LANES] {
        let Search {
            problem,
            instance,
            setting,
            priorities,
            ..
        } = self.search;
        let (blame, lanes) = (&lanes.blame, &lanes.sides[..wave.boxes.dimension]);
        let defined = engine.differentiate(lanes, &|_| true).defined;
        let mut inner = defined & self.satisfied(&engine.values);
        let refuted = self.strictly_violated(&engine.values);
        let conditions = &problem.tape.conditions;
        outlined!({
            let (one, trust) = (L::splat(1.0), L::splat(TRUST_IN_BLAME));
            for (at, own) in self.own_weights.iter_mut().enumerate() {
                *own = L::splat(self.weights[at]) * (one + trust * (blame[at] - one));
            }
        });
        let flat = split::smear(
            engine,
            conditions,
            &self.own_weights,
            lanes,
            &mut self.scores,
        );
        let scales = (problem.sense).map(|_| &instance.scales[..problem.declared().len()]);
        split::smear_cuts(&setting.cuts, lanes, scales, &mut self.scores);
        if let Some(surveyor) = &mut self.surveyor {
            let open = first_lanes(batch.len()) & !(inner | refuted);
            inner |= surveyor.inner_among(engine, lanes, open, pause);
        }
        let mut outlooks = [Outlook::Final; LANES];
        for (lane, &position) in batch.iter().enumerate() {
            let sides = wave.boxes.get(position);
            // Around an objective's pole only the cuts would score, and be split for ever.
            let counts = f64::from(problem.sense.is_none() || flat >> lane & 1 == 0);
            let scores = (self.scores.iter().zip(priorities))
                .map(|(score, priority)| score.lanes()[lane] * priority * counts);
            if refuted >> lane & 1 == 1 {
                outlooks[lane] = Outlook::NoSolution;
            } else if inner >> lane & 1 == 1 {
                outlooks[lane] = Outlook::AllSolutions;
            } else if let Some((variable, point)) =
                split::choose(sides, problem, instance, resolution, scores)
                && (flat >> lane & 1 == 0 || !split::is_beyond_doubles(problem, instance, sides))
            {
                outlooks[lane] = Outlook::Split(variable, point);
            }
        }
        outlooks
    }

    /// The lanes in which every condition holds wherever it is defined.
    fn satisfied(&self, values: &[Intervals<L>]) -> u8 {
        outlined!({
            let mut lanes = ALL_LANES;
            let problem = self.search.problem;
            let has_reals = problem.integers.len() < problem.variables.len();
            for (value, &condition) in values.iter().zip(&problem.tape.conditions) {
                lanes &= match condition.1 {
                    // The real variables may fill a region at one value of the integers.
                    Relation::Equal
                        if has_reals && problem.tape.integer_of(condition).is_some() =>
                    {
                        L::bits(value.magnitude().le(L::zero()))
                    }
                    // Back ends differ in which zeros are exact, so equations are left to proofs.
                    Relation::Equal => return 0,
                    Relation::AtMost => L::bits(value.high.le(L::zero())),
                    Relation::Below => L::bits(value.high.lt(L::zero())),
                    Relation::Defined | Relation::Implied => ALL_LANES,
                };
            }
            lanes
        })
    }

    /// The lanes in which a strict inequality fails, which projection takes as its closure.
    fn strictly_violated(&self, values: &[Intervals<L>]) -> u8 {
        let conditions = values.iter().zip(&self.search.problem.tape.conditions);
        let strict = conditions.filter(|(_, (_, relation))| *relation == Relation::Below);
        strict.fold(0, |lanes, (value, _)| {
            lanes | L::bits(value.neg_low.le(L::zero()))
        })
    }
}
