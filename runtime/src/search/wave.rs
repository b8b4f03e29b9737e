//! The boxes that a worker has taken off its stack.
//!
//! Each contractor takes all of them in turn, so that those it refutes leave no idle lanes in
//! the next.

use super::Task;
use crate::Interval;
use crate::arithmetic::{Intervals, LANES, Lanes, lanes_in};
use crate::contract::Bench;
use crate::data::BoxList;
use crate::problem::Problem;
use crate::tape::rough_log2;

/// Newton's convergence on one root must not drown what is learnt from other boxes.
const MOST_BITS_PER_SIDE: f64 = 4.0;

pub(super) struct Wave {
    pub(super) boxes: BoxList,
    pub(super) shares: Vec<f64>,
    /// The cells of each box in turn. They start unbounded in every wave, so no task stores them.
    cells: Vec<Interval>,
    cells_each: usize,
    /// The positions of the boxes that may still hold a solution.
    pub(super) alive: Vec<usize>,
    /// The bits of volume that each box has lost since these were cleared.
    pub(super) gains: Vec<f64>,
    /// The logarithm of each box's volume, as last measured.
    sizes: Vec<f64>,
    /// For each box in turn, how much each condition matters in it.
    blame: Vec<f64>,
    conditions: usize,
}

impl Wave {
    pub(super) fn new(problem: &Problem) -> Self {
        let dimension = problem.variables.len();
        let boxes = BoxList::new(dimension);
        Self {
            boxes,
            shares: Vec::new(),
            cells: Vec::new(),
            cells_each: problem.layout.sides() - dimension,
            alive: Vec::new(),
            gains: Vec::new(),
            sizes: Vec::new(),
            blame: Vec::new(),
            conditions: problem.tape.conditions.len(),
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
        self.cells.clear();
        (self.cells).resize(self.shares.len() * self.cells_each, Interval::ENTIRE);
        self.blame.clear();
        self.blame.resize(self.shares.len() * self.conditions, 1.0);
        self.alive.clear();
        self.alive.extend(0..self.shares.len());
        self.gains.resize(self.shares.len(), 0.0);
        self.sizes.resize(self.shares.len(), 0.0);
        below
    }

    /// Measures the first `count` living boxes, and returns the bits they lost since last time.
    /// Narrowing a side below its floor is no gain.
    pub(super) fn measure(&mut self, count: usize, floors: &[f64]) -> f64 {
        let mut total = 0.0;
        for &position in self.alive.iter().take(count) {
            let sides = self.boxes.get(position);
            let size = sides
                .iter()
                .zip(floors)
                .map(|(side, floor)| rough_log2(side.width() + floor))
                .sum();
            let gain = std::mem::replace(&mut self.sizes[position], size) - size;
            self.gains[position] += gain;
            total += gain.min(MOST_BITS_PER_SIDE * sides.len() as f64);
        }
        total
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

    /// Puts boxes in lanes, repeating the last in the spare ones, and their cells too if there is
    /// room. Returns the lanes that count.
    pub(super) fn load<L: Lanes>(&self, positions: &[usize], lanes: &mut [Intervals<L>]) -> u8 {
        let (variables, cells) = lanes.split_at_mut(self.boxes.dimension);
        gather(&self.boxes.sides, positions, variables);
        gather(&self.cells, positions, cells);
        ((1u16 << positions.len()) - 1) as u8
    }

    pub(super) fn blame(&self, position: usize) -> &[f64] {
        &self.blame[position * self.conditions..][..self.conditions]
    }

    /// Runs a contractor on the first `count` living boxes, a batch at a time. It gets the lanes
    /// that count, and returns those that stay alive.
    pub(super) fn narrow<L: Lanes>(
        &mut self,
        count: usize,
        lanes: &mut [Intervals<L>],
        bench: &mut Bench<'_, '_, L>,
        mut contractor: impl FnMut(&mut Bench<'_, '_, L>, &mut [Intervals<L>], u8) -> u8,
    ) {
        let (count, mut kept) = (count.min(self.alive.len()), 0);
        for start in (0..count).step_by(LANES) {
            let loaded = self.load(&self.alive[start..count.min(start + LANES)], lanes);
            bench.blame.clear();
            for lane in lanes_in(contractor(bench, lanes, loaded) & loaded) {
                let position = self.alive[start + lane];
                let (variables, cells) = lanes.split_at(self.boxes.dimension);
                scatter(variables, lane, &mut self.boxes.sides, position);
                scatter(cells, lane, &mut self.cells, position);
                let blame = &mut self.blame[position * self.conditions..];
                for (blame, lanes) in blame.iter_mut().zip(&*bench.blame) {
                    *blame = lanes.lanes()[lane];
                }
                self.alive[kept] = position;
                kept += 1;
            }
        }
        self.alive.drain(kept..count);
    }
}

/// Fills each lane from one row of a table that has a column for each of `lanes`.
fn gather<L: Lanes>(table: &[Interval], rows: &[usize], lanes: &mut [Intervals<L>]) {
    let rows: [&[Interval]; LANES] = std::array::from_fn(|lane| {
        &table[rows[lane.min(rows.len() - 1)] * lanes.len()..][..lanes.len()]
    });
    outlined!({
        for (column, lanes) in lanes.iter_mut().enumerate() {
            let mut side = Intervals::zero();
            for (lane, row) in rows.iter().enumerate() {
                side.set_lane(lane, row[column]);
            }
            *lanes = side;
        }
    });
}

#[inline(always)]
fn scatter<L: Lanes>(lanes: &[Intervals<L>], lane: usize, table: &mut [Interval], row: usize) {
    for (side, lanes) in table[row * lanes.len()..].iter_mut().zip(lanes) {
        *side = lanes.lane(lane);
    }
}
