//! SelectBisectionPoint. CSym1 gains its IFDP only if the point divides the solver's work, and
//! the work is often far from the middle of the domain: all of cycloheptane's is in one half.

use crate::Interval;

/// The middle of a bounded side. For a half-line, a point of moderate size inside it.
pub(super) fn middle(side: Interval) -> f64 {
    match (side.low.is_finite(), side.high.is_finite()) {
        (true, false) => side.low + side.low.abs().max(1.0),
        (false, true) => side.high - side.high.abs().max(1.0),
        _ => side.midpoint(),
    }
}
