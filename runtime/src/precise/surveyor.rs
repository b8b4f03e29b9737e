//! Surveys of the boxes on which terms cancel, as far as they pay.
//!
//! Where terms cancel by a factor K, slopes in doubles are K times too wide. Their enclosures are of
//! second order, so they need about sqrt(K) boxes to do what one survey does. That work is the survey's
//! *worth*. It may be far below its cost, as where a model has many functions and loose constants.

use super::{Gauge, Precise, Profile, Reading, meter_for_a_box};
use crate::Interval;
use crate::arithmetic::{Intervals, LANES, Lanes, lanes_in};
use crate::kernel::Engine;
use crate::meter::{Cancel, Meter};
use crate::problem::{Instance, Problem};

/// A box of the search takes about this many evaluations of the model in doubles, and this much
/// work besides. Tuned on Legendre's and Wilkinson's polynomials.
const SWEEPS_PER_BOX: u64 = 4;
const WORK_PER_BOX: u64 = 2_000;
/// How many surveys may be wasted beyond the fallback's share. A wide box gains nothing while it holds
/// several roots, so the first levels of a search fail. A narrow box has no such excuse.
const VAIN_WIDE_SURVEYS: f64 = 500.0;
const VAIN_NARROW_SURVEYS: f64 = 12.0;

pub(crate) struct Surveyor<'a, L> {
    pub(crate) profile: Profile,
    pub(crate) precise: Precise<'a>,
    gauge: Gauge<'a, L>,
    reading: Reading,
}

impl<'a, L: Lanes> Surveyor<'a, L> {
    /// None for a model that more precision cannot help.
    pub(crate) fn new(problem: &'a Problem, instance: &'a Instance) -> Option<Self> {
        Some(Self {
            profile: Profile::new(problem, instance)?,
            precise: Precise::new(problem, instance),
            gauge: Gauge::new(instance),
            reading: Reading::default(),
        })
    }

    /// Measures a batch, for the calls of [`Self::survey`] that follow.
    pub(crate) fn read(&mut self, engine: &mut Engine<'_, L>, boxes: &[Intervals<L>]) -> &Reading {
        self.reading = self.gauge.read(engine, boxes);
        &self.reading
    }

    /// Runs `survey` on the box in a lane, if the debt allows. It returns whether it has gained.
    pub(crate) fn survey(
        &mut self,
        engine: &mut Engine<'_, L>,
        (lane, is_narrow): (usize, bool),
        pause: &Cancel,
        survey: impl FnOnce(&mut Precise<'_>, &mut Meter) -> bool,
    ) -> bool {
        let work_per_box = WORK_PER_BOX + SWEEPS_PER_BOX * engine.sweep_cost / LANES as u64;
        let worth = self.reading.cancellation[lane].sqrt() * work_per_box as f64;
        let cost = self.profile.work_of_a_survey as f64;
        let vain = if is_narrow {
            VAIN_NARROW_SURVEYS
        } else {
            VAIN_WIDE_SURVEYS
        };
        let allowance = if worth < cost { -cost } else { vain * cost };
        if !engine.debts.narrowing.is_within(allowance) {
            return false;
        }
        let mut meter = meter_for_a_box(pause);
        let has_gained = survey(&mut self.precise, &mut meter);
        engine.work += meter.work();
        (engine.debts.narrowing).record(meter.work(), if has_gained { worth } else { 0.0 });
        has_gained
    }

    /// Those of the lanes in which terms cancel markedly, and every inequality surely holds.
    pub(crate) fn inner_among(
        &mut self,
        engine: &mut Engine<'_, L>,
        boxes: &[Intervals<L>],
        lanes: u8,
        pause: &Cancel,
    ) -> u8 {
        let mut inner = 0;
        for lane in lanes_in(lanes & self.read(engine, boxes).marked) {
            let sides: Vec<Interval> = boxes.iter().map(|batch| batch.lane(lane)).collect();
            let is_inner = self.survey(engine, (lane, false), pause, |precise, meter| {
                precise.satisfies(&sides, meter) == Some(true)
            });
            inner |= u8::from(is_inner) << lane;
        }
        inner
    }
}
