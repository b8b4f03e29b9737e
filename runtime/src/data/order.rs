//! Comparing boxes: an order that does not depend on how they were found, hulls and inclusion.

use std::cmp::Ordering;

use super::BoxList;
use crate::Interval;

pub(crate) fn compare(first: &[Interval], second: &[Interval]) -> Ordering {
    (first.iter().zip(second))
        .map(|(a, b)| a.low.total_cmp(&b.low).then(a.high.total_cmp(&b.high)))
        .find(|order| order.is_ne())
        .unwrap_or(Ordering::Equal)
}

/// The positions of the boxes, sorted. The boxes stay where they are: they may fill the memory.
pub(crate) fn sorted_order(boxes: &BoxList) -> Vec<usize> {
    // With its first bound beside each position, most comparisons need no other memory.
    let first_bound = |at| boxes.get(at).first().map_or(0.0, |side| side.low);
    let mut keys: Vec<_> = (0..boxes.len()).map(|at| (first_bound(at), at)).collect();
    keys.sort_unstable_by(|&(a_bound, a), &(b_bound, b)| {
        (a_bound.total_cmp(&b_bound))
            .then_with(|| compare(boxes.get(a), boxes.get(b)))
            .then_with(|| boxes.periods[a].cmp(&boxes.periods[b]))
    });
    let mut order: Vec<_> = keys.into_iter().map(|(_, at)| at).collect();
    order.shrink_to_fit();
    order
}

/// The smallest box around all the boxes; no sides if there are none.
pub(crate) fn hull<'a>(mut boxes: impl Iterator<Item = &'a [Interval]>) -> Vec<Interval> {
    let mut around = boxes.next().unwrap_or_default().to_vec();
    boxes.for_each(|sides| widen(&mut around, sides));
    around
}

pub(crate) fn widen(around: &mut [Interval], sides: &[Interval]) {
    for (wide, side) in around.iter_mut().zip(sides) {
        *wide = wide.hull(*side);
    }
}

pub(crate) fn encloses(outer: &[Interval], inner: &[Interval]) -> bool {
    outer.iter().zip(inner).all(|(a, &b)| a.encloses(b))
}

/// Whether two boxes share a point.
pub(crate) fn meet(first: &[Interval], second: &[Interval]) -> bool {
    (first.iter().zip(second)).all(|(a, b)| a.low <= b.high && b.low <= a.high)
}
