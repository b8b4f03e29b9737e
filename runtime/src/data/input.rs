//! The value that a run gives an input.

use num_rational::BigRational;

use crate::Interval;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct InputValue {
    pub(crate) range: Interval,
    /// The one number of the range that is meant. Without it, results hold for all of them.
    pub(crate) exact: Option<BigRational>,
}

impl InputValue {
    pub(crate) fn within(range: Interval) -> Self {
        let exact = BigRational::from_float(range.low).filter(|_| range.low == range.high);
        Self { range, exact }
    }
}
