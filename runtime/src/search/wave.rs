//! The boxes that a worker has taken off its stack.

use super::Task;
use crate::data::BoxList;
use crate::tape::rough_log2;

pub(super) struct Wave {
    pub(super) boxes: BoxList,
    /// As in [`Task::shares`]. A box's *depth* is minus the logarithm of its share.
    pub(super) shares: Vec<f64>,
    /// The positions of the boxes that may still hold a solution.
    pub(super) alive: Vec<usize>,
    /// The bits of volume that each box has lost in this wave, after the first stage.
    pub(super) gains: Vec<f64>,
}

impl Wave {
    pub(super) fn new(dimension: usize) -> Self {
        Self {
            boxes: BoxList::new(dimension),
            shares: Vec::new(),
            alive: Vec::new(),
            gains: Vec::new(),
        }
    }

    /// Copies the last `count` boxes of a task, and returns how many lie below them.
    pub(super) fn copy_from(&mut self, task: &Task, count: usize) -> usize {
        let below = task.shares.len().saturating_sub(count);
        self.boxes.truncate(0);
        self.boxes
            .sides
            .extend_from_slice(&task.boxes.sides[below * self.boxes.dimension..]);
        self.boxes
            .periods
            .extend_from_slice(&task.boxes.periods[below..]);
        self.shares.clear();
        self.shares.extend_from_slice(&task.shares[below..]);
        self.alive.clear();
        self.alive.extend(0..self.shares.len());
        self.gains.resize(self.shares.len(), 0.0);
        below
    }

    /// The splits that led to the boxes, on average.
    pub(super) fn mean_depth(&self) -> f64 {
        -self
            .shares
            .iter()
            .map(|&share| rough_log2(share))
            .sum::<f64>()
            / self.shares.len() as f64
    }

    /// Moves the living boxes of at most this depth to the front, and counts them.
    pub(super) fn shallow_first(&mut self, deepest: f64) -> usize {
        let mut count = 0;
        for at in 0..self.alive.len() {
            if -rough_log2(self.shares[self.alive[at]]) <= deepest {
                self.alive[count..=at].rotate_right(1);
                count += 1;
            }
        }
        count
    }
}
