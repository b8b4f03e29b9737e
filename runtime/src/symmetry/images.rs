//! Listing the distinct images of a box, at a cost that follows their number.

use super::chain::Chain;
use super::label::{Labelled, labels};
use num_bigint::BigUint;
use std::collections::{HashSet, VecDeque};
use std::ops::ControlFlow;

/// The most images that are held in memory to recognise repeats.
const REMEMBERED_IMAGES: u32 = if cfg!(test) { 16 } else { 1 << 14 };

type Visitor<'a, T> = dyn FnMut(&[T]) -> ControlFlow<()> + 'a;

impl Chain {
    /// Visits the `size` distinct images of `sides` under the group at `depth`, itself first.
    pub(super) fn for_each_image<T: Labelled>(
        &self,
        depth: usize,
        sides: &[T],
        size: &BigUint,
        each: &mut Visitor<T>,
    ) -> ControlFlow<()> {
        if size == self.order(depth) {
            let mut scratch = sides.repeat(self.levels.len() - depth);
            self.under_every_element(depth, sides, &mut scratch, each)
        } else if *size <= REMEMBERED_IMAGES.into() {
            self.closure_under_generators(depth, sides, each)
        } else {
            self.by_smaller_orbits(depth, sides, each)
        }
    }

    /// For a box that only the identity fixes. `scratch` has room for a box at each level.
    fn under_every_element<T: Labelled>(
        &self,
        depth: usize,
        sides: &[T],
        scratch: &mut [T],
        each: &mut Visitor<T>,
    ) -> ControlFlow<()> {
        let Some(level) = self.levels.get(depth) else {
            return each(sides);
        };
        let (image, scratch) = scratch.split_at_mut(self.dimension);
        (0..level.orbit.len()).try_for_each(|position| {
            self.carrier(depth, position).apply(sides, image);
            self.under_every_element(depth + 1, image, scratch, each)
        })
    }

    fn closure_under_generators<T: Labelled>(
        &self,
        depth: usize,
        sides: &[T],
        each: &mut Visitor<T>,
    ) -> ControlFlow<()> {
        let mut seen = HashSet::from([labels(sides)]);
        let mut queue = VecDeque::from([sides.to_vec()]);
        while let Some(sides) = queue.pop_front() {
            each(&sides)?;
            for generator in self.generators(depth).iter().filter(|g| !g.fixes(&sides)) {
                let image = generator.applied(&sides);
                if seen.insert(labels(&image)) {
                    queue.push_back(image);
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// The orbit is a disjoint union of orbits of the next level's group, and the carriers reach
    /// each of them.
    fn by_smaller_orbits<T: Labelled>(
        &self,
        depth: usize,
        sides: &[T],
        each: &mut Visitor<T>,
    ) -> ControlFlow<()> {
        let mut seen = HashSet::new();
        for position in 0..self.levels[depth].orbit.len() {
            let image = self.carrier(depth, position).applied(sides);
            let canonical = self.canonical(depth + 1, &labels(&image));
            if seen.insert(canonical.vector) {
                let size = self.order(depth + 1) / canonical.ways;
                self.for_each_image(depth + 1, &image, &size, each)?;
            }
        }
        ControlFlow::Continue(())
    }
}
