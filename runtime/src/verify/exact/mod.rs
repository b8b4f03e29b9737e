//! The attempt for roots that no enclosure decides: on the edge of the domain, of an inequality or
//! of a function, or with more equations than variables.
//!
//! [`witness`] constructs one point of the box, the *witness*, and shows in exact algebra that it is
//! a solution. [`survey`] shows that any solution in the box is that point. The witness is built on
//! guesses, which [`pins`] makes; a wrong one proves nothing.

mod consequences;
mod pins;
mod survey;
#[cfg(test)]
mod tests;
mod witness;

use super::collect::Collector;
use super::range::Range;
use crate::tape::ExactTape;
use survey::Survey;
use witness::{Rows, Witness};

/// Whether the box is proved to hold exactly one solution.
pub(super) fn prove(exact: &ExactTape, inputs: &[Range<f64>], sides: &[Range<f64>]) -> bool {
    let survey = Survey::new(&exact.tape, inputs, sides);
    let widened = |side: &Range<f64>| match side.is_point() {
        true => *side,
        false => {
            let room = side.width() + 4.0 * f64::EPSILON * side.abs().high;
            side + Range::between(-room, room)
        }
    };
    let region: Vec<_> = sides.iter().map(widened).collect();
    let mut collector = Collector::new(&region, false);
    let guesses = pins::guess(&mut collector, exact, inputs, sides);
    guesses.pins.into_iter().any(|pins| {
        collector.pins = pins;
        let mut witness = Witness {
            collector: &mut collector,
            exact,
            inputs,
            sides,
            survey: &survey,
        };
        [Rows::Innermost, Rows::Factors].into_iter().any(|rows| {
            let zeros = witness.prove(rows);
            zeros.is_some_and(|zeros| survey.leaves_only_witness(&zeros, &guesses.settled))
        })
    })
}
