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
mod isolate;
mod long;
mod newton;
mod polynomial;
mod refine;
mod survey;
mod surveyor;
#[cfg(test)]
mod tests;

use cancellation::{Gauge, Profile, Reading};
pub(crate) use surveyor::Surveyor;

pub(crate) use functions::is_special;

use crate::meter::{Cancel, Meter};
use crate::problem::{Instance, Problem};
use form::Form;
use long::Long;
use survey::Survey;

const FIRST_BITS: usize = 192;
/// The last has room for the most digits that can be asked for, and as many again to cancel.
const LEVELS: usize = 7;

/// The work of a product at the first level, with its sum and their allocations.
const WORK_OF_A_PRODUCT: u64 = 3_000;
/// What the search may spend on one question about one box: a few tenths of a second.
const PRODUCTS_FOR_A_BOX: u64 = 600_000;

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

    fn survey_at(&mut self, sides: &[Long], level: usize, meter: &mut Meter) -> Option<Survey> {
        meter.spend(0)?;
        let sides = Vec::from_iter(sides.iter().cloned().map(Some));
        Survey::new(self.form(level)?, &sides, meter)
    }
}

/// The first level with at least this many bits.
fn level_for(bits: usize) -> usize {
    bits.div_ceil(FIRST_BITS).next_power_of_two().ilog2() as usize
}

/// For one question that the search asks about one box.
pub(crate) fn meter_for_a_box(pause: &Cancel) -> Meter {
    Meter::new(PRODUCTS_FOR_A_BOX, WORK_OF_A_PRODUCT, pause)
}

/// Counts products of this many bits. What has been found when the meter runs out still holds.
fn spend(meter: &mut Meter, products: usize, bits: usize) -> Option<()> {
    meter.spend(products as u64 * (1 + bits as u64 / 1024).pow(2))
}
