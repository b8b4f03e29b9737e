//! The boxes that a worker has taken off its stack.
//!
//! Each contractor takes all of them in turn, so that those it refutes leave no idle lanes in
//! the next.

use super::{BoxList, Task};
use crate::Interval;
use crate::arithmetic::{Intervals, LANES, Lanes};

pub(super) struct Wave {
    pub(super) boxes: BoxList,
    pub(super) shares: Vec<f64>,
    /// The positions of the boxes that may still hold a solution.
    pub(super) alive: Vec<usize>,
}

impl Wave {
    pub(super) fn new(dimension: usize) -> Self {
        Self {
            boxes: BoxList::new(dimension),
            shares: Vec::new(),
            alive: Vec::new(),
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
        below
    }

    pub(super) fn sides_mut(&mut self, position: usize) -> &mut [Interval] {
        let dimension = self.boxes.dimension;
        &mut self.boxes.sides[position * dimension..][..dimension]
    }

    /// Puts boxes in lanes, repeating them in the spare ones. Returns the lanes that count.
    #[inline]
    pub(super) fn load<L: Lanes>(&self, positions: &[usize], lanes: &mut [Intervals<L>]) -> u8 {
        for lane in 0..LANES {
            let sides = self.boxes.get(positions[lane.min(positions.len() - 1)]);
            for (lanes, &side) in lanes.iter_mut().zip(sides) {
                lanes.set_lane(lane, side);
            }
        }
        ((1u16 << positions.len()) - 1) as u8
    }

    /// Runs a contractor on the living boxes, a batch at a time. It gets the lanes that count,
    /// and returns those that stay alive.
    pub(super) fn narrow<L: Lanes>(
        &mut self,
        lanes: &mut [Intervals<L>],
        mut contractor: impl FnMut(&mut [Intervals<L>], u8) -> u8,
    ) {
        let mut kept = 0;
        for start in (0..self.alive.len()).step_by(LANES) {
            let end = self.alive.len().min(start + LANES);
            let loaded = self.load(&self.alive[start..end], lanes);
            for lane in crate::arithmetic::lanes_in(contractor(lanes, loaded) & loaded) {
                let position = self.alive[start + lane];
                for (side, lanes) in self.sides_mut(position).iter_mut().zip(&*lanes) {
                    *side = lanes.lane(lane);
                }
                self.alive[kept] = position;
                kept += 1;
            }
        }
        self.alive.truncate(kept);
    }
}
