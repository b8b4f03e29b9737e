//! The boxes of one kind, in order, each with the size of its orbit.

use std::collections::HashMap;

use num_bigint::BigUint;

use crate::data::BoxList;
use crate::data::order::sorted_order;
use crate::symmetry::{Orbit, Plan};

/// Sizes are slow to find under a large group, so each is found once. There may be millions of
/// boxes, so they stay in their list, and share the few sizes that occur.
#[derive(Default)]
pub(super) struct Listing {
    /// Positions in the list of boxes, and in `sizes`.
    entries: Vec<(usize, u32)>,
    /// Each size, and how many boxes have it.
    sizes: Vec<(BigUint, u64)>,
}

impl Listing {
    /// Leaves out the boxes that it has not reached when `gives_up` holds.
    pub(super) fn new(boxes: &BoxList, plan: &Plan, gives_up: &dyn Fn() -> bool) -> Self {
        let (mut sizes, mut known) = (Vec::new(), HashMap::new());
        let entry = |at: usize| {
            let size = plan.box_orbit(boxes.get(at), boxes.periods[at]).size;
            let place = *known.entry(size).or_insert_with_key(|size| {
                sizes.push((size.clone(), 0));
                sizes.len() - 1
            });
            sizes[place].1 += 1;
            (at, place as u32)
        };
        let order = sorted_order(boxes).into_iter();
        let entries = order.take_while(|_| !gives_up()).map(entry).collect();
        Self { entries, sizes }
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn positions(&self) -> impl Iterator<Item = usize> {
        self.entries.iter().map(|entry| entry.0)
    }

    /// The number of boxes, images included.
    pub(super) fn images(&self) -> BigUint {
        self.sizes.iter().map(|(size, count)| size * count).sum()
    }

    pub(super) fn orbits<'a>(&'a self, boxes: &'a BoxList) -> impl Iterator<Item = Orbit> + 'a {
        self.entries.iter().map(|&(at, size)| Orbit {
            sides: boxes.get(at).to_vec(),
            size: self.sizes[size as usize].0.clone(),
            key: None,
        })
    }
}
