//! The steps of a proof that turn to higher precision, and when each is worth taking.

use super::Attempt;
use crate::Interval;
use crate::arithmetic::{Intervals, Lanes};
use crate::data::Root;
use crate::kernel::Engine;
use crate::precise::{Gauge, Meter, Precise, Profile};
use crate::problem::{Instance, Problem};

/// Elimination in long floats takes too long beyond this.
const MOST_VARIABLES: usize = 60;
/// An enclosure that is wider than this, relatively, has lost the digits that a table shows.
const LOOSE: f64 = 1e-10;
/// The meter counts products alone. With their sums and allocations, a proof takes this much longer.
const WORK_PER_METERED: u64 = 8;

pub(super) struct Precision<'a, L> {
    scales: &'a [f64],
    profile: Profile,
    gauge: Gauge<'a, L>,
    precise: Precise<'a>,
}

impl<'a, L: Lanes> Precision<'a, L> {
    /// For a square system.
    pub(super) fn new(problem: &'a Problem, instance: &'a Instance) -> Option<Self> {
        (problem.variables.len() <= MOST_VARIABLES).then_some(())?;
        Some(Self {
            scales: &instance.scales,
            profile: Profile::new(problem, instance)?,
            gauge: Gauge::new(instance),
            precise: Precise::new(problem, instance),
        })
    }

    /// Roots that include every solution of a box on which doubles have failed, if rounding may
    /// be the cause.
    pub(super) fn isolate(
        &mut self,
        engine: &mut Engine<'_, L>,
        attempt: Attempt<'_>,
    ) -> Option<Vec<Root>> {
        let sides = attempt.is_last.then_some(attempt.sides)?;
        let lanes = Vec::from_iter(sides.iter().map(|&side| Intervals::splat(side)));
        if !self.profile.has_affine_equations
            && self.precise.side_to_split(sides).is_none()
            && self.gauge.read(engine, &lanes).marked == 0
        {
            return None;
        }
        attempt.patience.allows_a_try().then_some(())?;
        let roots = metered(engine, attempt, |meter| self.precise.isolate(sides, meter));
        attempt.patience.record(roots.is_some());
        roots
    }

    /// Narrows an enclosure that rounding has left wide.
    pub(super) fn polish(
        &mut self,
        engine: &mut Engine<'_, L>,
        root: &mut Root,
        attempt: Attempt<'_>,
    ) {
        let is_loose = |(side, &scale): (&Interval, &f64)| {
            side.width()
                > LOOSE
                    * if side.contains(0.0) {
                        scale
                    } else {
                        side.magnitude()
                    }
        };
        if root.enclosure.iter().zip(self.scales).any(is_loose) {
            metered(engine, attempt, |meter| {
                self.precise.polish(&mut root.enclosure, meter)
            });
        }
    }

    /// Whether the equations are exactly zero at a point.
    pub(super) fn is_root(
        &mut self,
        engine: &mut Engine<'_, L>,
        point: &[Interval],
        attempt: Attempt<'_>,
    ) -> bool {
        metered(engine, attempt, |meter| self.precise.is_root(point, meter))
    }

    /// Whether the conditions that are no equations surely hold on a box. None if one surely fails.
    pub(super) fn satisfies(&mut self, sides: &[Interval]) -> Option<bool> {
        (self.precise).satisfies(sides, &mut Meter::for_a_box(&|| false))
    }
}

fn metered<L: Lanes, T>(
    engine: &mut Engine<'_, L>,
    attempt: Attempt<'_>,
    work: impl FnOnce(&mut Meter<'_>) -> T,
) -> T {
    let mut meter = Meter::for_a_box(attempt.paused);
    let outcome = work(&mut meter);
    engine.work += WORK_PER_METERED * meter.spent;
    outcome
}
