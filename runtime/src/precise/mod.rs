//! More precision, where doubles fail.
//!
//! Legendre's polynomial of degree 60, multiplied out, has terms of 10^21 and values below 1. In
//! doubles its value is noise, and in any precision its slopes, term by term, are 10^21 too wide.
//! So this module reads the model as written, with long floats, and expands each polynomial in it
//! about the centre of the box at hand. That is a thousand times slower than doubles, and is kept
//! for the boxes that `cancellation` picks.
//!
//! The precision rises in *levels*, each with twice the bits of the one before. What is found for
//! a box, and the work that is counted, depend on that box alone.

mod boxes;
mod cancellation;
mod digits;
mod expansion;
mod form;
mod functions;
mod interior;
mod isolate;
mod long;
mod newton;
mod polynomial;
mod refine;
mod survey;
#[cfg(test)]
mod tests;

pub(crate) use cancellation::{Gauge, Profile};
pub(crate) use interior::Interior;

pub(crate) use functions::is_special;

use crate::problem::{Instance, Problem};
use form::Form;
use long::Long;
use survey::Survey;

const FIRST_BITS: usize = 192;
/// The last has room for the most digits that can be asked for, and as many again to cancel.
const LEVELS: usize = 7;

/// The work of a product and a sum at the first level, in the engine's units.
const WORK_OF_A_PRODUCT: u64 = 500;
/// The meter counts products alone. With their sums and allocations, the work is this many times more.
const WORK_PER_METERED: u64 = 6;
/// What the search may spend on one question about one box: a few tenths of a second.
const WORK_FOR_A_BOX: u64 = 300_000_000;

/// One thread's model in long floats. It costs nothing until it is used.
pub(crate) struct Precise<'a> {
    problem: &'a Problem,
    instance: &'a Instance,
    /// By level.
    forms: [Option<Form>; LEVELS],
}

impl<'a> Precise<'a> {
    pub(crate) fn new(problem: &'a Problem, instance: &'a Instance) -> Self {
        Self {
            problem,
            instance,
            forms: Default::default(),
        }
    }

    fn form(&mut self, level: usize) -> Option<&Form> {
        let make = || Form::new(self.problem, self.instance, FIRST_BITS << level);
        Some(self.forms.get_mut(level)?.get_or_insert_with(make))
    }

    fn survey_at(&mut self, sides: &[Long], level: usize, meter: &mut Meter<'_>) -> Option<Survey> {
        meter.spend(0, 0)?;
        let sides = Vec::from_iter(sides.iter().cloned().map(Some));
        Survey::new(self.form(level)?, &sides, meter)
    }
}

/// The first level with at least this many bits.
fn level_for(bits: usize) -> usize {
    bits.div_ceil(FIRST_BITS).next_power_of_two().ilog2() as usize
}

/// Counts work, and ends it at a limit or a pause. What has been found by then still holds.
pub(crate) struct Meter<'a> {
    spent: u64,
    limit: u64,
    paused: &'a dyn Fn() -> bool,
}

impl<'a> Meter<'a> {
    pub(crate) fn for_a_box(paused: &'a dyn Fn() -> bool) -> Self {
        Self {
            spent: 0,
            limit: WORK_FOR_A_BOX,
            paused,
        }
    }

    /// What has been spent, for an engine's count.
    pub(crate) fn work(&self) -> u64 {
        WORK_PER_METERED * self.spent
    }

    fn until(paused: &'a dyn Fn() -> bool) -> Self {
        Self {
            limit: u64::MAX,
            ..Self::for_a_box(paused)
        }
    }

    fn spend(&mut self, products: usize, bits: usize) -> Option<()> {
        let each = WORK_OF_A_PRODUCT * (1 + bits as u64 / 1024).pow(2);
        self.spent = self.spent.saturating_add(products as u64 * each);
        (self.spent <= self.limit && !(self.paused)()).then_some(())
    }
}
