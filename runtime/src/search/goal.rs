//! What a search seeks. The branching loop knows a goal only through its seeker.

use super::charts::ChartSeeker;
use super::optimum::OptimumSeeker;
use super::outlook::Outlook;
use super::roots::RootSeeker;
use super::wave::Wave;
use super::{Search, Strategy};
use crate::arithmetic::Lanes;
use crate::data::{Charting, Findings};
use crate::kernel::Engine;
use crate::objective::Objective;
use crate::{Cancel, Interval};

#[derive(Clone, Copy)]
pub(crate) enum Goal<'a> {
    /// Every solution: isolated roots, and regions where inequalities hold.
    Roots,
    /// The least level, and a solution that comes near it.
    Optimum(&'a Objective),
    /// Charts of a curve or a surface.
    Charts(Charting),
}

/// One thread's way to settle boxes for a goal.
pub(super) trait Seeker<L: Lanes>: Send {
    /// Sees a wave before the contractors do.
    fn begin(&mut self, _wave: &mut Wave, _strategy: &Strategy, _found: &mut Findings) {}

    /// Records what a contracted box holds, and returns whether that needs no more search.
    /// Otherwise the box is split as its outlook then says.
    fn settle(
        &mut self,
        engine: &mut Engine<'_, L>,
        candidate: &mut Candidate<'_>,
        found: &mut Findings,
    ) -> bool;

    /// Stores what it has learnt from a wave that took this much work.
    fn end(&mut self, _strategy: &mut Strategy, _work: u64) {}
}

/// A box that the contractors have not refuted.
#[derive(Clone, Copy)]
pub(super) struct Candidate<'a> {
    pub(super) sides: &'a [Interval],
    pub(super) period: u32,
    pub(super) outlook: Outlook,
    /// Once this is on, a seeker should return soon. What it has recorded is then thrown away.
    pub(super) pause: &'a Cancel,
}

impl<'a> Goal<'a> {
    pub(super) fn objective(self) -> Option<&'a Objective> {
        match self {
            Self::Optimum(objective) => Some(objective),
            Self::Roots | Self::Charts(_) => None,
        }
    }

    pub(super) fn seeker<L: Lanes>(self, search: &'a Search<'a>) -> Box<dyn Seeker<L> + 'a> {
        match self {
            Self::Roots => Box::new(RootSeeker::new(search)),
            Self::Charts(charting) => Box::new(ChartSeeker::new(search, charting)),
            Self::Optimum(objective) => Box::new(OptimumSeeker::new(search, objective)),
        }
    }
}
