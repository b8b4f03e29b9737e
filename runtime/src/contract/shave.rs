//! Shaving, as in 3BCID: cut a variable into slices, one in each lane, narrow each slice, and keep
//! the hull of those that survive. It fills the lanes however few boxes there are.

use super::propagate::{MANY_BLOCKS, Propagator};
use super::{Bench, Contractor, Setting};
use crate::Interval;
use crate::arithmetic::{ALL_LANES, Intervals, LANES, Lanes, lanes_in};

/// A variable that loses this share of its width or more is sliced again at once.
const WORTH_REPEATING: f64 = 0.7;
const MOST_REPEATS: usize = 16;

pub(super) struct Shaver<'a, L> {
    propagator: Propagator<'a, L>,
    /// The box being shaved.
    sides: Vec<Interval>,
    /// That box, with a copy in every lane.
    lanes: Vec<Intervals<L>>,
}

impl<L: Lanes> Contractor<L> for Shaver<'_, L> {
    fn narrow(
        &mut self,
        bench: &mut Bench<'_, '_, L>,
        boxes: &mut [Intervals<L>],
        mut alive: u8,
    ) -> u8 {
        for lane in lanes_in(alive) {
            for (side, batch) in self.sides.iter_mut().zip(&*boxes) {
                *side = batch.lane(lane);
            }
            if !self.shave(bench) {
                alive ^= 1 << lane;
            }
            for (&side, batch) in self.sides.iter().zip(&mut *boxes) {
                batch.set_lane(lane, side);
            }
        }
        alive
    }
}

impl<'a, L: Lanes> Shaver<'a, L> {
    pub(super) fn new(setting: &'a Setting<'a>) -> Self {
        let variables = setting.problem.layout.sides();
        Self {
            propagator: Propagator::new(setting),
            sides: vec![Interval::ENTIRE; variables],
            lanes: vec![Intervals::zero(); variables],
        }
    }

    /// Shaves each variable that is not narrow enough. Returns whether the box may hold a solution.
    fn shave(&mut self, bench: &mut Bench<'_, '_, L>) -> bool {
        outlined!({
            let layout = bench.engine.layout;
            for variable in 0..self.sides.len() {
                self.spread(variable);
            }
            // Where a slice reaches only its neighbours, what is learnt must be carried both ways.
            let count = layout.variables;
            let back = if layout.blocks.len() > MANY_BLOCKS {
                count
            } else {
                0
            };
            for variable in (0..count).chain((0..back).rev()) {
                for _ in 0..MOST_REPEATS {
                    let width = self.sides[variable].width();
                    if width <= bench.narrow_enough[variable]
                        || width == f64::INFINITY
                        || bench.pause.is_cancelled()
                    {
                        break;
                    }
                    if !self.slice(bench, variable) {
                        return false;
                    }
                    if self.sides[variable].width() > (1.0 - WORTH_REPEATING) * width {
                        break;
                    }
                }
            }
            true
        })
    }

    #[inline(always)]
    fn spread(&mut self, variable: usize) {
        self.lanes[variable] = Intervals::splat(self.sides[variable]);
        self.propagator.reset(variable, self.lanes[variable]);
    }

    /// Neighbouring slices share a bound, so they cover the side however that was rounded.
    #[inline(always)]
    fn slice(&mut self, bench: &mut Bench<'_, '_, L>, variable: usize) -> bool {
        let side = self.sides[variable];
        let mut low = side.low;
        for lane in 0..LANES {
            let share = (lane + 1) as f64 / LANES as f64;
            let inside = (side.low + share * side.width()).max(low).min(side.high);
            let high = if lane + 1 == LANES { side.high } else { inside };
            self.lanes[variable].set_lane(lane, Interval::new(low, high));
            low = high;
        }
        self.propagator.reset(variable, self.lanes[variable]);
        let alive = self
            .propagator
            .narrow_from(variable, bench, &mut self.lanes, ALL_LANES);
        bench.engine.work += 30 * self.propagator.touched.len() as u64;
        if alive == 0 {
            return false;
        }
        let survivors = L::mask(alive);
        for at in 0..self.propagator.touched.len() {
            let touched = self.propagator.touched[at] as usize;
            let slices = Intervals::select(survivors, self.lanes[touched], Intervals::empty());
            self.sides[touched] = slices.hull_of_lanes();
            self.spread(touched);
        }
        true
    }
}
