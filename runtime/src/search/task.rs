//! A piece of the search that one worker owns.

use std::cmp::Ordering;

use super::Strategy;
use crate::Interval;
use crate::data::{BoxList, level, order};

/// Boxes still to search, with all the state that decides how. What a task finds depends on
/// nothing outside it, so answers do not depend on threads or on pauses.
#[derive(Clone, Debug)]
pub(crate) struct Task {
    /// A stack: the last boxes are searched first.
    pub(crate) boxes: BoxList,
    /// For each box, its part of the whole search. Splitting a box halves it.
    pub(crate) shares: Vec<f64>,
    pub(crate) strategy: Strategy,
    /// The work done since this task was last divided.
    pub(crate) work: u64,
}

/// The work after which a task is divided starts at about a millisecond's worth, to spread over
/// the threads quickly, and doubles each time, to keep lanes full and leave room for races.
const FIRST_WORK_BETWEEN_DIVISIONS: u64 = 4_000_000;
const MOST_DOUBLINGS: u32 = 7;

/// A longer stack is searched from its top, which keeps it from growing.
const MOST_BOXES_IN_ORDER: usize = 1_024;

impl Task {
    pub(crate) fn new(dimension: usize) -> Self {
        Self::with_strategy(dimension, Strategy::default())
    }

    pub(crate) fn with_strategy(dimension: usize, strategy: Strategy) -> Self {
        Self {
            boxes: BoxList::new(dimension),
            shares: Vec::new(),
            strategy,
            work: 0,
        }
    }

    pub(crate) fn push(&mut self, sides: &[Interval], period: u32, share: f64) {
        self.boxes.push(sides, period);
        self.shares.push(share);
    }

    pub(crate) fn is_done(&self) -> bool {
        self.shares.is_empty()
    }

    /// Whether it is time to call [`Task::divide`].
    pub(crate) fn is_due(&self) -> bool {
        self.work >= self.work_between_divisions()
    }

    pub(super) fn work_between_divisions(&self) -> u64 {
        FIRST_WORK_BETWEEN_DIVISIONS << (self.strategy.generation as u32).min(MOST_DOUBLINGS)
    }

    pub(super) fn remove(&mut self, position: usize) {
        let dimension = self.boxes.dimension;
        self.boxes
            .sides
            .drain(position * dimension..(position + 1) * dimension);
        self.boxes.periods.remove(position);
        self.shares.remove(position);
    }

    /// With an objective, the order of two boxes: the lower level first, and then the deeper box.
    pub(crate) fn by_level(&self, a: usize, b: usize) -> Ordering {
        let [first, second] = [a, b].map(|at| self.boxes.get(at));
        (level(first).low.total_cmp(&level(second).low))
            .then_with(|| self.shares[a].total_cmp(&self.shares[b]))
            .then_with(|| order::compare(first, second))
            .then_with(|| self.boxes.periods[a].cmp(&self.boxes.periods[b]))
    }

    /// Brings this many of the boxes with the lowest levels to the top of the stack.
    pub(super) fn raise_lowest(&mut self, count: usize) {
        let size = self.shares.len();
        if size <= count || size > MOST_BOXES_IN_ORDER || self.strategy.primal.goes_depth_first() {
            return;
        }
        let mut order = Vec::from_iter(0..size);
        order.select_nth_unstable_by(count, |&a, &b| self.by_level(a, b));
        let (lowest, others) = order.split_at_mut(count);
        lowest.sort_unstable();
        others.sort_unstable();
        let dimension = self.boxes.dimension;
        let sinking = others.iter().filter(|&&at| at >= size - count);
        for (&below, &above) in lowest.iter().zip(sinking) {
            let (front, back) = self.boxes.sides.split_at_mut(above * dimension);
            front[below * dimension..][..dimension].swap_with_slice(&mut back[..dimension]);
            self.boxes.periods.swap(below, above);
            self.shares.swap(below, above);
        }
    }

    /// Calls `advance` on a task that is all but due, so that it takes one step only.
    pub(crate) fn one_step(&mut self, advance: impl FnOnce(&mut Self)) {
        let all_but_due = self.work_between_divisions() - 1;
        let work = std::mem::replace(&mut self.work, all_but_due);
        advance(self);
        self.work = work + (self.work - all_but_due);
    }

    /// Gives away every other box, if there are enough. Neighbours hold similar work, whereas the
    /// older half of a stack holds nearly all of it and would leave other threads idle.
    pub(crate) fn divide(&mut self) -> Option<Self> {
        let strategy = self.strategy.divide();
        let mut halves =
            [(); 2].map(|()| Self::with_strategy(self.boxes.dimension, strategy.clone()));
        for (position, (sides, period)) in self.boxes.iter().enumerate() {
            // Turns go 0 1 1 0, lest one half get every upper child.
            halves[position.div_ceil(2) % 2].push(sides, period, self.shares[position]);
        }
        let [kept, given] = halves;
        *self = kept;
        (!given.is_done()).then_some(given)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dividing_shares_out_old_and_new_boxes_alike() {
        let mut task = Task::new(1);
        (0..8).for_each(|name| task.push(&[Interval::point(0.0)], name, 1.0));
        let given = task.divide().unwrap();
        assert_eq!(
            [task.boxes.periods, given.boxes.periods],
            [[0, 3, 4, 7], [1, 2, 5, 6]]
        );
    }
}
