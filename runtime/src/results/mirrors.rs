//! What a mirror can cost a result: a root and its image do not round alike.

use super::Solutions;
use crate::Interval;

/// A root's side this near a pivot, relative to it, has an image with fewer than seven digits.
const NEAR: f64 = 1e-9;

impl Solutions {
    /// Whether a search without mirrors might prove more roots, or place some far better.
    /// Undecided boxes count only if they `should_be_roots`, and are not the cover of a curve.
    /// A gap that `is_open` counts too.
    pub(crate) fn is_blunted_by_mirrors(&self, should_be_roots: bool, is_open: bool) -> bool {
        let loses_digits = |&(variable, pivot): &(usize, f64)| {
            let near = Interval::new(pivot - NEAR * pivot.abs(), pivot + NEAR * pivot.abs());
            let mut sides = self.roots.iter().map(|root| root.sides[variable]);
            sides.any(|side| side.width() > 0.0 && near.encloses(side))
        };
        let mut undecided = self.found.undecided.iter();
        self.plan.has_mirrors()
            && (is_open
                || !self.blurred.is_empty()
                || self.plan.pivots().iter().any(loses_digits)
                || should_be_roots && undecided.any(|(sides, _)| !self.is_tail(sides)))
    }
}
