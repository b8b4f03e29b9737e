//! Contraction in higher precision, for the boxes on which doubles fail.

use super::{Bench, Contractor, Setting};
use crate::Interval;
use crate::arithmetic::{Intervals, Lanes, lanes_in};
use crate::precise::{Gauge, Meter, Precise, Profile};

/// At a low degree, terms cancel heavily only close to a cluster of roots. So only a box that is
/// this narrow, relative to its size, is measured.
const NARROW: f64 = 1e-3;
/// Halving a side that is this narrow already, relative to its size, is no gain.
const LAST_DIGITS: f64 = 1e-13;
/// An affine system that doubles have left this wide is ill-conditioned.
const UNSOLVED: f64 = 1e-7;
const MOST_AFFINE_VARIABLES: usize = 60;

pub(super) struct Sharpener<'a, L> {
    scales: &'a [f64],
    profile: Profile,
    gauge: Gauge<'a, L>,
    precise: Precise<'a>,
    /// Once it has been sought: a box around the root of an affine system, if that is regular.
    affine_root: Option<Option<Vec<Interval>>>,
}

impl<L: Lanes> Contractor<L> for Sharpener<'_, L> {
    fn narrow(
        &mut self,
        bench: &mut Bench<'_, '_, L>,
        boxes: &mut [Intervals<L>],
        mut alive: u8,
    ) -> u8 {
        let boxes = &mut boxes[..self.scales.len()];
        if self.profile.has_affine_equations && !self.profile.has_high_degree {
            let unsolved = alive & !self.within(UNSOLVED, boxes, alive);
            return alive & !self.solve_affine(bench, boxes, unsolved);
        }
        let narrow = self.within(NARROW, boxes, alive);
        let suspects = if self.profile.has_high_degree {
            alive
        } else {
            narrow
        };
        if suspects == 0 {
            return alive;
        }
        for lane in lanes_in(suspects & self.gauge.read(bench.engine, boxes).heavy) {
            // A wide box gains nothing while it holds several roots, which is no failure.
            let is_narrow = narrow >> lane & 1 == 1;
            if is_narrow && !bench.patience.allows_a_try() {
                continue;
            }
            let mut sides = Vec::from_iter(boxes.iter().map(|batch| batch.lane(lane)));
            let mut meter = Meter::for_a_box(bench.paused);
            let survives = self.precise.narrow(&mut sides, &mut meter);
            let halves = |(side, batch): (&Interval, &Intervals<L>)| {
                let before = batch.lane(lane);
                side.width() < 0.5 * before.width()
                    && before.width() > LAST_DIGITS * before.magnitude()
            };
            let has_gained = !survives || sides.iter().zip(&*boxes).any(halves);
            if is_narrow || has_gained {
                bench.patience.record(has_gained);
            }
            if survives {
                (boxes.iter_mut().zip(sides)).for_each(|(batch, side)| batch.set_lane(lane, side));
            } else {
                alive ^= 1 << lane;
            }
            bench.engine.work += meter.work();
        }
        alive
    }
}

impl<'a, L: Lanes> Sharpener<'a, L> {
    pub(super) fn new(setting: &'a Setting<'a>) -> Option<Self> {
        let (problem, instance) = (setting.problem, setting.instance);
        let (profile, variables) = (Profile::new(problem, instance)?, problem.variables.len());
        let has_points = problem.equations() >= variables
            && (!profile.has_affine_equations || variables <= MOST_AFFINE_VARIABLES);
        (profile.has_high_degree || has_points).then(|| Self {
            scales: &instance.scales,
            profile,
            gauge: Gauge::new(instance),
            precise: Precise::new(problem, instance),
            affine_root: None,
        })
    }

    /// Those of the lanes in which no side is wider than this part of its size.
    fn within(&self, part: f64, boxes: &[Intervals<L>], mut lanes: u8) -> u8 {
        outlined!({
            for (side, &scale) in boxes.iter().zip(self.scales) {
                let size = side.magnitude() + L::splat(scale);
                lanes &= L::bits(side.width().lt(size * L::splat(part)));
                if lanes == 0 {
                    break;
                }
            }
            lanes
        })
    }

    /// Cuts the lanes down to the root, and returns those that miss it. Only the first call in a
    /// thread takes long, so its work is not counted.
    fn solve_affine(
        &mut self,
        bench: &Bench<'_, '_, L>,
        boxes: &mut [Intervals<L>],
        lanes: u8,
    ) -> u8 {
        if lanes != 0 && self.affine_root.is_none() {
            let root = (self.precise).solve_affine(&mut Meter::for_a_box(bench.paused));
            self.affine_root = (!(bench.paused)()).then_some(root);
        }
        let mut missed = 0;
        for (batch, &root) in boxes
            .iter_mut()
            .zip(self.affine_root.iter().flatten().flatten())
        {
            for lane in lanes_in(lanes) {
                match batch.lane(lane).intersect(root) {
                    side if side.is_empty() => missed |= 1 << lane,
                    side => batch.set_lane(lane, side),
                }
            }
        }
        missed
    }
}
