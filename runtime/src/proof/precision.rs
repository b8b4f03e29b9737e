//! The steps of a proof that turn to higher precision, and when each is worth taking.

use super::newton::Regular;
use super::slopes::Slopes;
use super::{ALLOWANCE, Attempt, record_try};
use crate::Interval;
use crate::arithmetic::{Intervals, Lanes};
use crate::data::Root;
use crate::kernel::Engine;
use crate::meter::{Cancel, Meter};
use crate::precise::{Surveyor, meter_for_a_box};
use crate::problem::{Instance, Problem};
use crate::tape::Relation;

/// Elimination in long floats takes too long beyond this.
const MOST_VARIABLES: usize = 60;
/// An enclosure that is wider than this, relatively, has lost the digits that a table shows.
const LOOSE: f64 = 1e-10;

pub(super) struct Precision<'a, L> {
    problem: &'a Problem,
    instance: &'a Instance,
    surveyor: Surveyor<'a, L>,
}

impl<'a, L: Lanes> Precision<'a, L> {
    /// For a square system.
    pub(super) fn new(problem: &'a Problem, instance: &'a Instance) -> Option<Self> {
        (problem.variables.len() <= MOST_VARIABLES).then_some(())?;
        Some(Self {
            problem,
            instance,
            surveyor: Surveyor::new(problem, instance)?,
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
        if !self.surveyor.profile.has_affine_equations
            && self.surveyor.precise.side_to_split(sides).is_none()
            && self.surveyor.read(engine, &lanes).marked == 0
        {
            return None;
        }
        engine.debts.isolation.is_within(ALLOWANCE).then_some(())?;
        let before = engine.work;
        let roots = metered(engine, attempt, |meter| {
            self.surveyor.precise.isolate(sides, meter)
        });
        record_try(
            &mut engine.debts.isolation,
            engine.work - before,
            roots.is_some(),
        );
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
        let (scales, sides) = (&self.instance.scales, &mut root.enclosure);
        let any_is_loose = |sides: &[Interval]| sides.iter().zip(scales).any(is_loose);
        if !any_is_loose(sides) {
            return;
        }
        metered(engine, attempt, |meter| {
            // Only long floats throughout can show that a coordinate is exactly zero.
            if !sides
                .iter()
                .any(|side| side.contains(0.0) && side.width() > 0.0)
            {
                self.correct(sides, meter);
            }
            if any_is_loose(sides) {
                self.surveyor.precise.polish(sides, meter);
            }
        });
    }

    /// One Newton step on an enclosure of a root, in which only the residuals are long.
    ///
    /// The root is one of the equations as read too. Where they are defined on the whole enclosure,
    /// it lies in their image about any point of it.
    fn correct(&mut self, sides: &mut [Interval], meter: &mut Meter) -> Option<()> {
        let tape = &self.problem.as_read().tape;
        let slopes = Slopes::new(tape, sides, &self.instance.inputs);
        let equations = (tape.conditions.iter()).filter(|row| row.1 == Relation::Equal);
        let row = |&(node, _): &(u32, _)| slopes.value(node).defined.then(|| slopes.of(node));
        let rows: Vec<_> = equations.map(row).collect::<Option<_>>()?;
        let regular = Regular::new(&rows, &self.instance.scales)?;
        let point = Vec::from_iter(sides.iter().map(|side| Interval::point(side.midpoint())));
        let image = regular.image(&point, &self.surveyor.precise.residuals(&point, meter)?);
        for (side, image) in sides.iter_mut().zip(image) {
            *side = side.intersect(image);
        }
        Some(())
    }

    /// Whether the equations are exactly zero at a point.
    pub(super) fn is_root(
        &mut self,
        engine: &mut Engine<'_, L>,
        point: &[Interval],
        attempt: Attempt<'_>,
    ) -> bool {
        metered(engine, attempt, |meter| {
            self.surveyor.precise.is_root(point, meter)
        })
    }

    /// Whether the conditions that are no equations surely hold on a box. None if one surely fails.
    pub(super) fn satisfies(&mut self, sides: &[Interval], pause: &Cancel) -> Option<bool> {
        (self.surveyor.precise).satisfies(sides, &mut meter_for_a_box(pause))
    }
}

fn metered<L: Lanes, T>(
    engine: &mut Engine<'_, L>,
    attempt: Attempt<'_>,
    work: impl FnOnce(&mut Meter) -> T,
) -> T {
    let mut meter = meter_for_a_box(attempt.pause);
    let outcome = work(&mut meter);
    engine.work += meter.work();
    outcome
}
