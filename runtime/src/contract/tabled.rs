//! Propagation through the objective's [`Skeleton`], with the true range of each part.

use super::{Bench, Contractor, Setting};
use crate::arithmetic::{Intervals, Lanes, lanes_in};
use crate::kernel::Engine;
use crate::kernel::project::inhabited;
use crate::objective::Skeleton;

/// A minorant is used only on a batch in which some side reaches past this. Nearer in, the other
/// contractors do better.
const FAR: f64 = 100.0;

pub(super) struct Tabled<'a, L: Lanes> {
    skeleton: &'a Skeleton,
    engine: Engine<'a, L>,
    /// The boxes, with a side for each part's argument and value.
    sides: Vec<Intervals<L>>,
}

impl<'a, L: Lanes> Tabled<'a, L> {
    /// For the objective's own skeleton, or for the one that serves far out.
    pub(super) fn new(setting: &Setting<'a>, far_out: bool) -> Option<Self> {
        let mut skeletons = setting.objective?.skeletons.iter();
        let skeleton = skeletons.find(|skeleton| skeleton.is_for_far_out == far_out)?;
        Some(Self {
            skeleton,
            engine: skeleton.problem.engine(&skeleton.instance),
            sides: vec![Intervals::zero(); skeleton.problem.variables.len()],
        })
    }

    fn project(&mut self, block: usize, mut alive: u8) -> u8 {
        outlined!({
            let block = &self.engine.layout.blocks[block];
            alive &= !self.engine.project(block, &mut self.sides, alive);
            for &variable in &block.variables {
                alive &= inhabited(self.sides[variable as usize]);
            }
            alive
        })
    }

    fn look_up(&mut self, mut alive: u8) -> u8 {
        for part in &self.skeleton.parts {
            for lane in lanes_in(alive) {
                let [argument, value] =
                    [part.argument, part.value].map(|at| self.sides[at].lane(lane));
                let table = &self.skeleton.tables[part.table];
                match table.project(argument, value, &mut self.engine.work) {
                    Some([argument, value]) => {
                        self.sides[part.argument].set_lane(lane, argument);
                        self.sides[part.value].set_lane(lane, value);
                    }
                    None => alive &= !(1 << lane),
                }
            }
        }
        alive
    }
}

impl<L: Lanes> Contractor<L> for Tabled<'_, L> {
    fn narrow(
        &mut self,
        bench: &mut Bench<'_, '_, L>,
        sides: &mut [Intervals<L>],
        mut alive: u8,
    ) -> u8 {
        let sides = &mut sides[..bench.engine.layout.variables];
        let is_far = |lane: usize| {
            (sides[..sides.len() - 1].iter()).any(|side| side.lane(lane).magnitude() > FAR)
        };
        if self.skeleton.is_for_far_out && !lanes_in(alive).any(is_far) {
            return alive;
        }
        let (own, parts) = self.sides.split_at_mut(sides.len());
        own.copy_from_slice(sides);
        parts.fill(Intervals::entire());
        // Up to the level, whose block is the last, and down again.
        let last = self.engine.layout.blocks.len() - 1;
        alive = (0..last).fold(alive, |alive, block| self.project(block, alive));
        alive = self.look_up(alive);
        alive = self.project(last, alive);
        alive = self.look_up(alive);
        alive = (0..=last)
            .rev()
            .fold(alive, |alive, block| self.project(block, alive));
        sides.copy_from_slice(&self.sides[..sides.len()]);
        bench.engine.work += std::mem::take(&mut self.engine.work);
        alive
    }
}
