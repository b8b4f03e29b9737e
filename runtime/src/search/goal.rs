//! What a search seeks. The branching loop knows a goal only through its seeker.

use super::Search;
use super::outlook::Outlook;
use super::roots::RootSeeker;
use crate::Interval;
use crate::arithmetic::Lanes;
use crate::data::{Findings, Patience};
use crate::kernel::Engine;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Goal {
    /// Every solution: isolated roots, and regions where inequalities hold.
    Roots,
}

/// One thread's way to settle boxes for a goal.
pub(super) trait Seeker<L: Lanes>: Send {
    /// Records what a contracted box holds, and returns whether that needs no more search.
    fn settle(
        &mut self,
        engine: &mut Engine<'_, L>,
        candidate: Candidate<'_>,
        found: &mut Findings,
    ) -> bool;
}

/// A box that the contractors have not refuted.
#[derive(Clone, Copy)]
pub(super) struct Candidate<'a> {
    pub(super) sides: &'a [Interval],
    pub(super) period: u32,
    pub(super) outlook: Outlook,
    pub(super) patience: &'a Patience,
    /// Once this holds, a seeker should return soon. What it has recorded is then thrown away.
    pub(super) paused: &'a dyn Fn() -> bool,
}

impl Goal {
    pub(super) fn seeker<'a, L: Lanes>(self, search: &'a Search<'a>) -> Box<dyn Seeker<L> + 'a> {
        match self {
            Self::Roots => Box::new(RootSeeker::new(search)),
        }
    }
}
