//! Takes a wave through the contractors, and tells the strategy what each achieved.

use super::Resolution;
use super::batches::Batches;
use super::strategy::{Strategy, Tally};
use super::wave::Wave;
use crate::Cancel;
use crate::arithmetic::{LANES, Lanes};
use crate::contract::{self, Bench, Name, Setting, Stage};
use crate::kernel::Engine;

pub(super) struct Stages<'a, L: Lanes> {
    stages: Vec<Stage<'a, L>>,
    /// For each block, the boxes that it has refuted in this wave.
    refutations: Vec<u32>,
    blame: Vec<L>,
}

impl<'a, L: Lanes> Stages<'a, L> {
    pub(super) fn new(setting: &'a Setting<'a>, engine: &Engine<'_, L>) -> Self {
        Self {
            stages: contract::stages(setting),
            refutations: vec![0; engine.layout.blocks.len()],
            blame: Vec::new(),
        }
    }

    pub(super) fn optional(&self) -> Vec<Name> {
        self.stages.iter().filter_map(|stage| stage.name).collect()
    }

    /// Once paused, the wave is left in some state that is sound but not reproducible.
    pub(super) fn contract(
        &mut self,
        engine: &mut Engine<'_, L>,
        (wave, batches): (&mut Wave, &mut Batches<'_, L>),
        strategy: &mut Strategy,
        resolution: &Resolution,
        pause: &Cancel,
    ) {
        let (boxes, work, floors) = (wave.alive.len(), engine.work, &resolution.floors);
        batches.load(wave, floors);
        let bench = &mut Bench {
            engine,
            refutations: &mut self.refutations,
            blame: &mut self.blame,
            narrow_enough: &resolution.widths,
            pause,
        };
        let mut apply =
            |stage: &mut Stage<'_, L>, bench: &mut Bench<'_, '_, L>, wave: &mut Wave, count| {
                batches.narrow(
                    wave,
                    count,
                    floors,
                    bench,
                    |bench, sides, alive| match pause.is_cancelled() {
                        true => alive,
                        false => stage.contractor.narrow(bench, sides, alive),
                    },
                )
            };
        strategy.open_accounts(self.stages.iter().filter_map(|stage| stage.name));

        let mut bits = 0.0;
        let for_every_box = self.stages.iter_mut().filter(|stage| stage.name.is_none());
        for (position, stage) in for_every_box.enumerate() {
            bits += apply(stage, bench, wave, boxes);
            if position == 0 {
                // Propagation gains much after any split, which is no sign of convergence.
                wave.gains.fill(0.0);
            }
        }
        let spent = bench.engine.work - work;
        strategy.record_basic(tally(boxes, wave.alive.len(), bits, spent));
        // A wave of fewer boxes than lanes is charged only for the lanes that it fills. Such waves
        // are common in a race, and would count against the side that needs more boxes.
        bench.engine.work -= spent * LANES.saturating_sub(boxes) as u64 / LANES as u64;

        for stage in &mut self.stages {
            let Some(name) = stage.name else { continue };
            let (before, work) = (wave.alive.len(), bench.engine.work);
            let (deepest, most) = strategy.allowance(name);
            let count = wave.shallow_first(deepest).min(most);
            if count > 0 {
                let bits = apply(stage, bench, wave, count);
                let left = count - (before - wave.alive.len());
                let spent = bench.engine.work - work;
                strategy.record(name, tally(count, left, bits, spent));
            }
        }
        batches.unload(wave);
        strategy.record_refutations(bench.refutations);
        strategy.record_depth(wave.mean_depth(), (bench.engine.work - work) as f64);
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
