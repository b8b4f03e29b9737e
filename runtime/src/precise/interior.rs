//! Boxes of a region on which the inequalities hold, although doubles cannot show it.

use super::{Gauge, Meter, Precise, Profile};
use crate::arithmetic::{Intervals, Lanes, lanes_in};
use crate::kernel::Engine;
use crate::problem::{Instance, Problem};

pub(crate) struct Interior<'a, L> {
    gauge: Gauge<'a, L>,
    precise: Precise<'a>,
}

impl<'a, L: Lanes> Interior<'a, L> {
    /// None unless the model is a region, with a high degree.
    pub(crate) fn new(problem: &'a Problem, instance: &'a Instance) -> Option<Self> {
        let is_due = problem.equations() == 0 && Profile::new(problem, instance)?.has_high_degree;
        is_due.then(|| Self {
            gauge: Gauge::new(instance),
            precise: Precise::new(problem, instance),
        })
    }

    /// Those of the lanes in which terms cancel markedly, and every condition surely holds.
    pub(crate) fn among(
        &mut self,
        engine: &mut Engine<'_, L>,
        boxes: &[Intervals<L>],
        lanes: u8,
    ) -> u8 {
        let mut inner = 0;
        for lane in lanes_in(lanes & self.gauge.read(engine, boxes).marked) {
            let sides = Vec::from_iter(boxes.iter().map(|batch| batch.lane(lane)));
            let mut meter = Meter::for_a_box(&|| false);
            inner |= u8::from(self.precise.satisfies(&sides, &mut meter) == Some(true)) << lane;
            engine.work += meter.spent;
        }
        inner
    }
}
