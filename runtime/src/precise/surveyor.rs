//! Surveys of the boxes on which terms cancel, as far as they pay.
//!
//! Where terms cancel by a factor K, slopes in doubles are K times too wide. Their contractors are of
//! second order, so they need about sqrt(K) boxes to do what one survey does, and K boxes to show one
//! to be inner. That work is the survey's *worth*. It may be far below its cost, as where a model has
//! many functions and loose constants.

use super::{Gauge, Precise, Profile, Reading, meter_for_a_box};
use crate::arithmetic::{Intervals, LANES, Lanes, lanes_in};
use crate::kernel::Engine;
use crate::meter::{Cancel, Debt, Meter};
use crate::problem::{Instance, Problem};
use crate::tape::Relation;

/// A box of the search takes about this many evaluations of the model in doubles, and this much
/// work besides. Tuned on Legendre's and Wilkinson's polynomials.
const SWEEPS_PER_BOX: u64 = 4;
const WORK_PER_BOX: u64 = 2_000;
/// How many surveys may be wasted beyond the fallback's share. A wide box gains nothing while it holds
/// several roots, so the first levels of a search fail. A narrow box has no such excuse.
const VAIN_WIDE_SURVEYS: f64 = 500.0;
const VAIN_NARROW_SURVEYS: f64 = 12.0;
const VAIN_INNER_SURVEYS: f64 = 50.0;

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

    /// Measures a batch, for the calls of [`Self::narrow`] that follow.
    pub(crate) fn read(&mut self, engine: &mut Engine<'_, L>, boxes: &[Intervals<L>]) -> &Reading {
        self.reading = self.gauge.read(engine, boxes);
        &self.reading
    }

    /// Runs `narrow` on the box in a lane, if that may pay. It returns whether it has gained.
    pub(crate) fn narrow(
        &mut self,
        engine: &mut Engine<'_, L>,
        (lane, is_narrow): (usize, bool),
        pause: &Cancel,
        narrow: impl FnOnce(&mut Precise<'_>, &mut Meter) -> bool,
    ) {
        let boxes = self.reading.cancellation[lane].sqrt();
        let vain = [VAIN_WIDE_SURVEYS, VAIN_NARROW_SURVEYS][usize::from(is_narrow)];
        let mut debt = engine.debts.narrowing;
        self.survey(engine, (&mut debt, vain), boxes, pause, narrow);
        engine.debts.narrowing = debt;
    }

    /// Those of the lanes in which terms cancel markedly, and every inequality surely holds.
    pub(crate) fn inner_among(
        &mut self,
        engine: &mut Engine<'_, L>,
        boxes: &[Intervals<L>],
        lanes: u8,
        pause: &Cancel,
    ) -> u8 {
        let (mut inner, mut debt) = (0, engine.debts.interior);
        for lane in lanes_in(lanes & self.read(engine, boxes).marked) {
            // The engine has the values at the point that was measured.
            let mut conditions = self
                .precise
                .problem
                .tape
                .conditions
                .iter()
                .zip(&engine.values);
            if conditions
                .any(|(one, value)| one.1 != Relation::Defined && value.lane(lane).low > 0.0)
            {
                continue;
            }
            let sides = Vec::from_iter(boxes.iter().map(|batch| batch.lane(lane)));
            let (account, worth) = (
                (&mut debt, VAIN_INNER_SURVEYS),
                self.reading.cancellation[lane],
            );
            let is_inner = self.survey(engine, account, worth, pause, |precise, meter| {
                precise.satisfies(&sides, meter) == Some(true)
            });
            inner |= u8::from(is_inner) << lane;
        }
        engine.debts.interior = debt;
        inner
    }

    /// Makes a survey that is worth so many `boxes`, if the debt is within that of the `vain` ones.
    /// One that is not worth its cost gets only what the fallback has saved up.
    fn survey(
        &mut self,
        engine: &mut Engine<'_, L>,
        (debt, vain): (&mut Debt, f64),
        boxes: f64,
        pause: &Cancel,
        survey: impl FnOnce(&mut Precise<'_>, &mut Meter) -> bool,
    ) -> bool {
        let work_per_box = WORK_PER_BOX + SWEEPS_PER_BOX * engine.sweep_cost / LANES as u64;
        let (worth, cost) = (
            boxes * work_per_box as f64,
            self.profile.work_of_a_survey as f64,
        );
        if !debt.is_within(if worth < cost { -cost } else { vain * cost }) {
            return false;
        }
        let mut meter = meter_for_a_box(pause);
        let has_gained = survey(&mut self.precise, &mut meter);
        engine.work += meter.work();
        debt.record(meter.work(), if has_gained { worth } else { 0.0 });
        has_gained
    }
}
