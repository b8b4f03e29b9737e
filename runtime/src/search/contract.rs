//! The contractors, in the order that a wave of boxes meets them.

use super::Search;
use super::linear::Linear;
use super::propagate::Propagator;
use super::shave::Shaver;
use super::strategy::{Extra, Strategy, Tally};
use super::wave::Wave;
use crate::arithmetic::{Intervals, LANES, Lanes};
use crate::kernel::Engine;

pub(super) struct Contractors<'a, L: Lanes> {
    pub(super) engine: Engine<'a, L>,
    /// A batch of boxes.
    pub(super) lanes: Vec<Intervals<L>>,
    propagator: Propagator<'a, L>,
    linear: Option<Linear<'a, L>>,
    extras: &'static [Extra],
}

impl<'a, L: Lanes> Contractors<'a, L> {
    pub(super) fn new(search: &'a Search<'a>) -> Self {
        let engine = Engine::new(search.problem, search.instance);
        Self {
            propagator: Propagator::new(&engine, &search.cuts),
            engine,
            lanes: vec![Intervals::zero(); search.problem.variables.len()],
            linear: search.structure.as_ref().map(Linear::new),
            extras: search.extras,
        }
    }

    /// Once `paused`, the wave is left in some state that is sound but not reproducible.
    pub(super) fn contract(
        &mut self,
        wave: &mut Wave,
        strategy: &mut Strategy,
        eps: f64,
        paused: &dyn Fn() -> bool,
    ) {
        let Self {
            engine,
            lanes,
            propagator,
            linear,
            ..
        } = self;
        let (boxes, work) = (wave.alive.len(), engine.work);
        wave.measure(boxes);
        wave.narrow(boxes, lanes, |sides, alive| {
            propagator.narrow(engine, sides, alive)
        });
        let mut bits = wave.measure(boxes);
        wave.gains.fill(0.0);
        if let Some(linear) = linear {
            wave.narrow(boxes, lanes, |sides, alive| {
                if paused() {
                    alive
                } else {
                    linear.newton(engine, sides, alive)
                }
            });
            bits += wave.measure(boxes);
        }
        strategy.record_basic(tally(boxes, wave.alive.len(), bits, engine.work - work));

        // Idle lanes are an accident of a short stack, and must not decide a race.
        engine.work -= (engine.work - work) * LANES.saturating_sub(boxes) as u64 / LANES as u64;

        for &extra in self.extras {
            let (before, work) = (wave.alive.len(), engine.work);
            let (deepest, most) = strategy.allowance(extra);
            let count = wave.shallow_first(deepest).min(most);
            match (extra, &mut *linear) {
                _ if count == 0 || paused() => continue,
                (Extra::Shaving, _) => {
                    wave.retain(count, |sides| {
                        Shaver {
                            engine,
                            propagator,
                            lanes,
                            sides,
                        }
                        .shave(eps, paused)
                    });
                }
                (Extra::Hull, Some(linear)) => {
                    wave.narrow(count, lanes, |sides, alive| {
                        linear.hull(engine, sides, alive, paused)
                    });
                }
                (Extra::Hull, None) => continue,
            }
            let left = count - (before - wave.alive.len());
            strategy.record(
                extra,
                tally(count, left, wave.measure(left), engine.work - work),
            );
        }
        strategy.record_refutations(&mut propagator.refutations);
        strategy.record_depth(wave.mean_depth(), (engine.work - work) as f64);
    }
}

fn tally(given: usize, left: usize, bits: f64, work: u64) -> Tally {
    Tally {
        boxes: given as f64,
        refuted: (given - left) as f64,
        bits,
        work: work as f64,
    }
}
