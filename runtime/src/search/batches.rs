//! A wave's boxes while they are contracted, kept in lanes from one contractor to the next.
//!
//! Each contractor takes the whole wave in turn. The boxes that it refutes leave gaps, so the
//! others are packed into full batches again for the next.

use super::wave::Wave;
use crate::Interval;
use crate::arithmetic::{ALL_LANES, Intervals, LANES, Lanes, lanes_in};
use crate::contract::Bench;
use crate::problem::Problem;

/// Up to eight boxes.
pub(super) struct Batch<L> {
    /// The variables and then the cells. Cells start unbounded in every wave, so no task stores them.
    pub(super) sides: Vec<Intervals<L>>,
    /// How much each condition matters in each box.
    pub(super) blame: Vec<L>,
    /// The lanes whose boxes are neither refuted nor moved to another batch. With none, it is free.
    occupied: u8,
}

#[derive(Clone, Copy, Default)]
struct Home {
    batch: usize,
    lane: usize,
    /// The logarithm of the box's volume, as last measured.
    size: f64,
}

pub(super) struct Batches<'a, L> {
    problem: &'a Problem,
    batches: Vec<Batch<L>>,
    /// For each box of the wave.
    homes: Vec<Home>,
}

impl<'a, L: Lanes> Batches<'a, L> {
    pub(super) fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            batches: Vec::new(),
            homes: Vec::new(),
        }
    }

    /// Puts the living boxes in lanes. Narrowing a side below its floor will count as no gain.
    pub(super) fn load(&mut self, wave: &Wave, floors: &[f64]) {
        self.homes.resize(wave.shares.len(), Home::default());
        self.batches.iter_mut().for_each(|batch| batch.occupied = 0);
        for positions in wave.alive.chunks(LANES) {
            let at = self.free_batch();
            let batch = &mut self.batches[at];
            let boxes = std::array::from_fn(|lane| wave.boxes.get(in_lane(positions, lane)));
            batch.fill(boxes);
            batch.occupied = first_lanes(positions.len());
            let sizes = batch.sizes(floors);
            for (lane, &position) in positions.iter().enumerate() {
                let (batch, size) = (at, sizes.lanes()[lane]);
                self.homes[position] = Home { batch, lane, size };
            }
        }
    }

    /// Copies the living boxes back to the wave.
    pub(super) fn unload(&self, wave: &mut Wave) {
        let dimension = wave.boxes.dimension;
        for &position in &wave.alive {
            let Home { batch, lane, .. } = self.homes[position];
            let sides = &mut wave.boxes.sides[position * dimension..][..dimension];
            for (side, lanes) in sides.iter_mut().zip(&self.batches[batch].sides) {
                *side = lanes.lane(lane);
            }
        }
    }

    /// Runs a contractor on the first `count` living boxes, and returns the bits of volume that
    /// its survivors have lost. `contractor` gets the occupied lanes, and returns the survivors.
    pub(super) fn narrow(
        &mut self,
        wave: &mut Wave,
        count: usize,
        floors: &[f64],
        bench: &mut Bench<'_, '_, L>,
        mut contractor: impl FnMut(&mut Bench<'_, '_, L>, &mut [Intervals<L>], u8) -> u8,
    ) -> f64 {
        let (count, mut kept, mut bits) = (count.min(wave.alive.len()), 0, 0.0);
        for start in (0..count).step_by(LANES) {
            let at = self.pack(&wave.alive[start..count.min(start + LANES)], usize::MAX);
            let batch = &mut self.batches[at];
            bench.blame.clear();
            batch.occupied &= contractor(bench, &mut batch.sides, batch.occupied);
            if batch.occupied == 0 {
                continue;
            } else if !bench.blame.is_empty() {
                std::mem::swap(&mut batch.blame, bench.blame);
            }
            let sizes = batch.sizes(floors);
            for lane in lanes_in(batch.occupied) {
                let (position, size) = (wave.alive[start + lane], sizes.lanes()[lane]);
                let gain = std::mem::replace(&mut self.homes[position].size, size) - size;
                wave.gains[position] += gain;
                bits += gain;
                wave.alive[kept] = position;
                kept += 1;
            }
        }
        wave.alive.drain(kept..count);
        bits
    }

    /// These boxes in one batch, without their cells.
    pub(super) fn for_examining(&mut self, positions: &[usize]) -> &Batch<L> {
        let at = self.pack(positions, self.problem.variables.len());
        &self.batches[at]
    }

    /// Moves boxes to the first lanes of one batch, and returns its position. Only the first
    /// `sides` sides of each box are copied.
    fn pack(&mut self, positions: &[usize], sides: usize) -> usize {
        let from: [Home; LANES] = std::array::from_fn(|lane| self.homes[in_lane(positions, lane)]);
        let is_in_place =
            |lane: usize| from[lane].batch == from[0].batch && from[lane].lane == lane;
        if (0..LANES).all(is_in_place) {
            return from[0].batch;
        }
        let (at, mut left) = (self.free_batch(), ALL_LANES);
        while let Some(first) = lanes_in(left).next() {
            let is_there = |&lane: &usize| from[lane].batch == from[first].batch;
            let lanes = (0..LANES)
                .filter(is_there)
                .fold(0, |lanes, lane| lanes | 1 << lane);
            let [target, source] = (self.batches.get_disjoint_mut([at, from[first].batch]))
                .expect("a free batch is no box's home");
            target.take(source, lanes, from.map(|home| home.lane as u8), sides);
            left &= !lanes;
        }
        for (lane, &position) in positions.iter().enumerate() {
            let home = &mut self.homes[position];
            self.batches[home.batch].occupied &= !(1 << home.lane);
            (home.batch, home.lane) = (at, lane);
        }
        self.batches[at].occupied = first_lanes(positions.len());
        at
    }

    fn free_batch(&mut self) -> usize {
        let free = self.batches.iter().position(|batch| batch.occupied == 0);
        free.unwrap_or_else(|| {
            self.batches.push(Batch {
                sides: vec![Intervals::zero(); self.problem.layout.sides()],
                blame: vec![L::zero(); self.problem.tape.conditions.len()],
                occupied: 0,
            });
            self.batches.len() - 1
        })
    }
}

impl<L: Lanes> Batch<L> {
    fn fill(&mut self, boxes: [&[Interval]; LANES]) {
        outlined!({
            let (variables, cells) = self.sides.split_at_mut(boxes[0].len());
            for (lane, sides) in boxes.into_iter().enumerate() {
                for (lanes, &side) in variables.iter_mut().zip(sides) {
                    lanes.set_lane(lane, side);
                }
            }
            cells.fill(Intervals::entire());
            self.blame.fill(L::splat(1.0));
        });
    }

    /// Fills each of the `lanes` from the other batch's lane that `sources` names.
    fn take(&mut self, other: &Self, lanes: u8, sources: [u8; LANES], sides: usize) {
        outlined!({
            for (own, other) in self.sides.iter_mut().zip(&other.sides).take(sides) {
                own.neg_low.take_lanes(&other.neg_low, lanes, sources);
                own.high.take_lanes(&other.high, lanes, sources);
            }
            for (own, other) in self.blame.iter_mut().zip(&other.blame) {
                own.take_lanes(other, lanes, sources);
            }
        });
    }

    /// Roughly the logarithm of each box's volume, with a floor added to each width.
    fn sizes(&self, floors: &[f64]) -> L {
        outlined!({
            let mut size = L::zero();
            for (side, &floor) in self.sides.iter().zip(floors) {
                let width = (side.width() + L::splat(floor)).max(L::splat(f64::MIN_POSITIVE));
                let (mantissa, exponent) = width.min(L::splat(f64::MAX)).mantissa_and_exponent();
                size = size + (exponent + mantissa);
            }
            size
        })
    }
}

/// The last box is repeated in the spare lanes.
fn in_lane(positions: &[usize], lane: usize) -> usize {
    positions[lane.min(positions.len() - 1)]
}

pub(super) fn first_lanes(count: usize) -> u8 {
    ALL_LANES >> (LANES - count)
}
