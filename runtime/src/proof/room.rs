//! Room around a root for its mirror images.

use super::{Attempt, Prover};
use crate::Interval;
use crate::arithmetic::Lanes;
use crate::data::Root;
use crate::kernel::Engine;

/// A coordinate within this many steps of zero is taken together with zero. Krawczyk's test would
/// otherwise size its regions by that coordinate.
const STEPS_NEAR_ZERO: f64 = 1e9;

impl<L: Lanes> Prover<'_, L> {
    /// A mirror image is rounded to the grid, so it is unique only if the root is alone that far
    /// around. A root near zero may have been proved in less. This tries for a region that will do.
    pub(crate) fn make_room(
        &mut self,
        engine: &mut Engine<'_, L>,
        attempt: Attempt<'_>,
        root: &mut Root,
    ) {
        let instance = self.instance;
        let has_room = |root: &Root, sides: &[Interval]| {
            let needed = |at: usize| {
                (instance.grid(at)).map_or(sides[at], |grid| sides[at].widened_to(grid))
            };
            (0..sides.len()).all(|at| root.region[at].encloses(needed(at)))
        };
        if instance.grids.is_empty() || has_room(root, &root.enclosure) {
            return;
        }
        let roomy = |(at, &side): (usize, &Interval)| match instance.grid(at) {
            Some(grid) if side.distance_from_zero() < STEPS_NEAR_ZERO * grid => {
                side.hull(Interval::point(0.0)).widened_to(grid)
            }
            Some(grid) => side.widened_to(grid),
            None => side,
        };
        let sides = &Vec::from_iter(root.enclosure.iter().enumerate().map(roomy));
        let attempt = Attempt { sides, ..attempt };
        let wider = (self.krawczyk.as_mut()).and_then(|test| test.prove(engine, attempt));
        // It has one root and holds this one, so they are the same.
        if let Some(wider) = wider.filter(|wider| has_room(wider, &root.enclosure)) {
            root.region = wider.region;
        }
    }
}
