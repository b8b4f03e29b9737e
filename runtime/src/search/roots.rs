//! Settling boxes in a search for every solution.

use super::Search;
use super::goal::{Candidate, Seeker};
use super::outlook::Outlook;
use crate::Interval;
use crate::arithmetic::Lanes;
use crate::data::Findings;
use crate::data::order::encloses;
use crate::kernel::Engine;
use crate::problem::Instance;
use crate::proof::{Attempt, Prover, Verdict};

pub(super) struct RootSeeker<'a, L> {
    instance: &'a Instance,
    prover: Prover<'a, L>,
    /// Whether to try a proof before a box is narrow. Roots that move with wide or loose
    /// constants never get a narrow one, and in a model too large for Newton's contractor they get it
    /// slowly.
    proves_early: bool,
}

impl<L: Lanes> Seeker<L> for RootSeeker<'_, L> {
    fn settle(
        &mut self,
        engine: &mut Engine<'_, L>,
        candidate: &mut Candidate<'_>,
        found: &mut Findings,
    ) -> bool {
        let Candidate {
            sides,
            period,
            outlook,
            pause,
        } = *candidate;
        let is_last = matches!(outlook, Outlook::Final);
        let attempt = Attempt {
            sides,
            is_last,
            pause,
        };
        let earlier = found.roots.len();
        match outlook {
            Outlook::AllSolutions => self.record_inner(sides, period, found),
            Outlook::NoSolution => {}
            // Rounding leaves many boxes around an ill-conditioned root. One in the region of a root
            // that is recorded holds no other solution.
            _ if (found.roots.iter()).any(|root| encloses(&root.region, sides)) => {}
            Outlook::Split(..) if !self.proves_early => return false,
            _ => match self.prover.decide(engine, attempt, &mut found.roots) {
                Verdict::Settled => {}
                Verdict::Undecided(part) => found.undecided.push(&part, period),
                Verdict::Open if is_last => return false,
                Verdict::Open => {
                    // One of its parts will find that root again.
                    found.roots.truncate(earlier);
                    return false;
                }
            },
        }
        for root in &mut found.roots[earlier..] {
            self.prover.make_room(engine, attempt, root);
        }
        true
    }
}

impl<'a, L: Lanes> RootSeeker<'a, L> {
    pub(super) fn new(search: &Search<'a>) -> Self {
        let (problem, instance) = (search.problem, search.instance);
        Self {
            instance,
            prover: Prover::new(problem, instance),
            proves_early: !search.setting.has_relaxation()
                || problem.has_wide_constants(instance)
                || problem.has_loose_constants(instance),
        }
    }

    /// Records a box on which the conditions hold. Where a bound of the domain is not a double,
    /// the sliver around it stays undecided. So does one that a mirror would round: the image of
    /// an inner box may neither grow nor shrink.
    fn record_inner(&self, sides: &[Interval], period: u32, found: &mut Findings) {
        let mut inner = sides.to_vec();
        for (variable, &domain) in self.instance.inner_domain.iter().enumerate() {
            let side = inner[variable];
            let kept = side.intersect(domain);
            let kept = (self.instance.grid(variable)).map_or(kept, |grid| kept.narrowed_to(grid));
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
