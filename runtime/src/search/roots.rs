//! Settling boxes in a search for every solution.

use super::goal::{Candidate, Seeker};
use super::outlook::Outlook;
use crate::Interval;
use crate::arithmetic::Lanes;
use crate::data::Findings;
use crate::kernel::Engine;
use crate::problem::{Instance, Problem};
use crate::proof::{Prover, Verdict};
use crate::tape::Node;

pub(super) struct RootSeeker<'a, L> {
    instance: &'a Instance,
    prover: Prover<'a, L>,
    /// Roots then move with the constants, and must be proved before their boxes are narrow.
    has_wide_constants: bool,
}

impl<L: Lanes> Seeker<L> for RootSeeker<'_, L> {
    fn settle(
        &mut self,
        engine: &mut Engine<'_, L>,
        candidate: Candidate<'_>,
        found: &mut Findings,
    ) -> bool {
        let Candidate {
            sides,
            period,
            outlook,
        } = candidate;
        match outlook {
            Outlook::AllSolutions => self.record_inner(sides, period, found),
            Outlook::NoSolution => {}
            Outlook::Split(..) if !self.has_wide_constants => return false,
            _ => match self.prover.decide(engine, sides, &mut found.roots) {
                Verdict::Settled => {}
                Verdict::Undecided(part) => found.undecided.push(&part, period),
                Verdict::Open => return false,
            },
        }
        true
    }
}

impl<'a, L: Lanes> RootSeeker<'a, L> {
    pub(super) fn new(problem: &'a Problem, instance: &'a Instance) -> Self {
        let is_wide = |input: &Interval| input.width() > 1e-12 * input.magnitude();
        let mut nodes = problem.tape.nodes.iter();
        Self {
            instance,
            prover: Prover::new(problem, instance),
            has_wide_constants: nodes.any(|node| matches!(node, Node::Between(..)))
                || instance.inputs.iter().any(is_wide),
        }
    }

    /// Records a box on which the conditions hold. Where a bound of the domain is not a double,
    /// the sliver around it stays undecided.
    fn record_inner(&self, sides: &[Interval], period: u32, found: &mut Findings) {
        let mut inner = sides.to_vec();
        for (variable, &domain) in self.instance.inner_domain.iter().enumerate() {
            let side = inner[variable];
            let kept = side.intersect(domain);
            // A bound beyond the doubles leaves both ends at one infinity.
            if kept.is_empty() || kept.width().is_nan() {
                return found.undecided.push(&inner, period);
            }
            let below = (side.low < kept.low).then_some(Interval::new(side.low, kept.low));
            let above = (kept.high < side.high).then_some(Interval::new(kept.high, side.high));
            for sliver in [below, above].into_iter().flatten() {
                inner[variable] = sliver;
                found.undecided.push(&inner, period);
            }
            inner[variable] = kept;
        }
        found.inner.push(&inner, period);
    }
}
