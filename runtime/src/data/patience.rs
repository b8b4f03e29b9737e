//! Whether higher precision, or the exact proof, is still worth trying on narrow boxes.
//!
//! Either takes a thousand times as long as doubles. Where an equation vanishes along a whole curve it
//! never helps, and every box there looks as if it might.

use std::cell::Cell;

/// Tries stop after this many more failures than successes make up for.
const MOST_FAILURES: f64 = 12.0;
const FAILURES_PER_SUCCESS: f64 = 4.0;
/// One box in this many is tried even then, in case the search has moved on.
const RETRY_EVERY: f64 = 256.0;

/// The failures of late. A task carries it, so that answers do not depend on threads.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Patience(pub(crate) Cell<f64>);

impl Patience {
    pub(crate) fn allows_a_try(&self) -> bool {
        let allows = self.0.get() < MOST_FAILURES;
        if !allows {
            self.0.set(self.0.get() - 1.0 / RETRY_EVERY);
        }
        allows
    }

    pub(crate) fn record(&self, succeeded: bool) {
        let change = if succeeded {
            -FAILURES_PER_SUCCESS
        } else {
            1.0
        };
        self.0.set((self.0.get() + change).max(0.0));
    }
}
