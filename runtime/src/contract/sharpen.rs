//! Contraction in higher precision, for the boxes on which doubles fail.

use super::{Bench, Contractor, Setting};
use crate::Interval;
use crate::arithmetic::{Intervals, Lanes, lanes_in};
use crate::precise::{Surveyor, meter_for_a_box};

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
    surveyor: Surveyor<'a, L>,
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
        let profile = self.surveyor.profile;
        if profile.has_affine_equations && !profile.has_high_degree {
            let unsolved = alive & !self.within(UNSOLVED, boxes, alive);
            return alive & !self.solve_affine(bench, boxes, unsolved);
        }
        let narrow = self.within(NARROW, boxes, alive);
        let suspects = if profile.has_high_degree {
            alive
        } else {
            narrow
        };
        if suspects == 0 {
            return alive;
        }
        for lane in lanes_in(suspects & self.surveyor.read(bench.engine, boxes).heavy) {
            let place = (lane, narrow >> lane & 1 == 1);
            (self.surveyor).narrow(bench.engine, place, bench.pause, |precise, meter| {
                let mut sides = Vec::from_iter(boxes.iter().map(|batch| batch.lane(lane)));
                if !precise.narrow(&mut sides, meter) {
                    alive ^= 1 << lane;
                    return true;
                }
                let mut has_halved = false;
                for (batch, side) in boxes.iter_mut().zip(sides) {
                    let before = batch.lane(lane);
                    has_halved |= side.width() < 0.5 * before.width()
                        && before.width() > LAST_DIGITS * before.magnitude();
                    batch.set_lane(lane, side);
                }
                has_halved
            });
        }
        alive
    }
}

impl<'a, L: Lanes> Sharpener<'a, L> {
    pub(super) fn new(setting: &'a Setting<'a>) -> Option<Self> {
        let (problem, instance) = (setting.problem, setting.instance);
        let surveyor = Surveyor::new(problem, instance)?;
        let (profile, variables) = (surveyor.profile, problem.variables.len());
        let has_points = problem.equations() >= variables
            && (!profile.has_affine_equations || variables <= MOST_AFFINE_VARIABLES);
        (profile.has_high_degree || has_points).then_some(Self {
            scales: &instance.scales,
            surveyor,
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
            let root = (self.surveyor.precise).solve_affine(&mut meter_for_a_box(bench.pause));
            self.affine_root = (!bench.pause.is_cancelled()).then_some(root);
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
