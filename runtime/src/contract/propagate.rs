//! HC4: projecting blocks and ordering cuts until none narrows a variable by much.
//!
//! A variable that narrows *wakes* its blocks, which are then projected again. Shaving runs the
//! same loop on *slices*: the parts of one box, cut along one variable, with one in each lane.

use super::agenda::Agenda;
use super::{Bench, Contractor, Setting};
use crate::arithmetic::{Intervals, LANES, Lanes};
use crate::data::{Cut, Literal};
use crate::kernel::Engine;
use crate::kernel::project::inhabited;

/// Keeps widths finite, so that gaining one bound counts as progress.
const HUGE: f64 = 1e300;

/// A variable wakes its blocks when it shrinks to this share of its extent.
const WAKING_SHARE: f64 = 0.7;

/// A projection costs as much for one box as for eight. So a variable wakes its blocks only if it
/// has narrowed in more than this many eighths of the living lanes. In a slice, one is enough.
const QUORUM: u32 = 2;

/// Slow convergence is better left to the other contractors, except in a slice, which has no other.
const MOST_SWEEPS: usize = 4;
const MOST_SWEEPS_IN_A_SLICE: usize = 20;

/// Each slice of a chain can run its whole length, which is quadratic in all. So in a model of more
/// blocks than this, a slice gets only a few projections.
pub(super) const MANY_BLOCKS: usize = 2_000;
const PROJECTIONS_IN_A_SLICE_OF_MANY: usize = 100;

/// Where many variables meet in one sum, each one's slices would run through the sum and back to
/// all the others. So a slice passes neither a block with more variables than its *reach*, nor a
/// variable with more blocks. The reach is `REACH_PER_BLOCK` for each block of the sliced variable,
/// and at least `LEAST_REACH`. A model of no more blocks than that has no limit.
const LEAST_REACH: usize = 64;
const REACH_PER_BLOCK: usize = 16;

#[inline(always)]
fn extent<L: Lanes>(side: Intervals<L>) -> L {
    L::splat(HUGE).min(side.high) + L::splat(HUGE).min(side.neg_low)
}

pub(super) struct Propagator<'a, L> {
    cuts: &'a [Cut],
    /// The blocks that may narrow something.
    awake: Agenda,
    /// Each variable's extent when it last woke its blocks.
    extents: Vec<L>,
    /// The sides that the current slices may have changed, and whether each side is among them.
    pub(super) touched: Vec<u32>,
    is_touched: Vec<bool>,
    /// The variables that the cuts hold.
    ordered: Vec<u32>,
    /// How far the current slices may spread: see [`LEAST_REACH`].
    reach: usize,
}

impl<L: Lanes> Contractor<L> for Propagator<'_, L> {
    fn narrow(
        &mut self,
        bench: &mut Bench<'_, '_, L>,
        sides: &mut [Intervals<L>],
        alive: u8,
    ) -> u8 {
        outlined!({
            for (variable, &side) in sides.iter().enumerate() {
                self.reset(variable, side);
            }
        });
        (0..bench.engine.layout.blocks.len()).for_each(|block| self.awake.insert(block));
        self.settle::<false>(bench, sides, alive, MOST_SWEEPS, usize::MAX)
    }
}

impl<'a, L: Lanes> Propagator<'a, L> {
    pub(super) fn new(setting: &'a Setting<'a>) -> Self {
        let (layout, cuts) = (&setting.problem.layout, &setting.cuts);
        let variables = layout.sides();
        let mut ordered: Vec<u32> = cuts
            .iter()
            .flat_map(|cut| [cut.low.variable() as u32, cut.high.variable() as u32])
            .collect();
        ordered.sort_unstable();
        ordered.dedup();
        Self {
            cuts,
            awake: Agenda::new(layout.blocks.len()),
            extents: vec![L::zero(); variables],
            touched: Vec::new(),
            is_touched: vec![false; variables],
            ordered,
            reach: usize::MAX,
        }
    }

    /// Narrows by what follows from a change in one variable. All have been `reset`.
    pub(super) fn narrow_from(
        &mut self,
        variable: usize,
        bench: &mut Bench<'_, '_, L>,
        sides: &mut [Intervals<L>],
        alive: u8,
    ) -> u8 {
        self.touched
            .drain(..)
            .for_each(|touched| self.is_touched[touched as usize] = false);
        self.touch(variable as u32);
        bench.engine.layout.blocks_of[variable]
            .iter()
            .for_each(|&block| self.awake.insert(block as usize));
        self.reach = match bench.engine.layout.blocks.len() {
            ..=LEAST_REACH => usize::MAX,
            _ => LEAST_REACH.max(REACH_PER_BLOCK * bench.engine.layout.blocks_of[variable].len()),
        };
        let projections = match bench.engine.layout.blocks.len() {
            ..=MANY_BLOCKS => usize::MAX,
            _ => PROJECTIONS_IN_A_SLICE_OF_MANY,
        };
        self.settle::<true>(bench, sides, alive, MOST_SWEEPS_IN_A_SLICE, projections)
    }

    /// Takes `side` as what the variable's blocks have already seen.
    #[inline(always)]
    pub(super) fn reset(&mut self, variable: usize, side: Intervals<L>) {
        self.extents[variable] = extent(side);
    }

    #[inline(always)]
    fn touch(&mut self, variable: u32) {
        if !std::mem::replace(&mut self.is_touched[variable as usize], true) {
            self.touched.push(variable);
        }
    }

    /// Sweeps go alternately up and down, so that a change runs along a chain either way.
    fn settle<const IN_A_SLICE: bool>(
        &mut self,
        bench: &mut Bench<'_, '_, L>,
        sides: &mut [Intervals<L>],
        mut alive: u8,
        sweeps: usize,
        mut projections: usize,
    ) -> u8 {
        let (engine, refutations) = (&mut *bench.engine, &mut *bench.refutations);
        outlined!({
            let blocks = &engine.layout.blocks;
            for sweep in 0..sweeps {
                alive = self.apply_cuts::<IN_A_SLICE>(engine, sides, alive);
                if self.awake.is_empty() {
                    break;
                }
                let upward = sweep % 2 == 0;
                let mut next = Some(if upward { 0 } else { blocks.len() - 1 });
                while let Some(from) = next.filter(|_| alive != 0 && projections > 0) {
                    let taken = if upward {
                        self.awake.take_from(from)
                    } else {
                        self.awake.take_down_from(from)
                    };
                    let Some(at) = taken else { break };
                    next = if upward {
                        Some(at + 1)
                    } else {
                        at.checked_sub(1)
                    };
                    if IN_A_SLICE && blocks[at].variables.len() > self.reach {
                        continue;
                    }
                    let before = alive;
                    projections -= 1;
                    alive &= !engine.project(&blocks[at], sides, alive);
                    let others_only = blocks[at].conditions.len() == 1 && blocks.len() > 1;
                    for &variable in &blocks[at].links {
                        alive = self.notice::<IN_A_SLICE>(
                            variable,
                            engine,
                            sides,
                            alive,
                            others_only.then_some(at),
                        );
                    }
                    if IN_A_SLICE {
                        // Shaving must put back whatever a slice has written.
                        blocks[at].cells.iter().for_each(|&cell| self.touch(cell));
                    }
                    refutations[at] += (before & !alive).count_ones();
                }
                if alive == 0 || projections == 0 {
                    break;
                }
            }
            self.awake.clear();
            alive
        })
    }

    /// Wakes a variable's blocks, but for `except`, if it has narrowed by much.
    #[inline(always)]
    fn notice<const IN_A_SLICE: bool>(
        &mut self,
        variable: u32,
        engine: &Engine<'_, L>,
        sides: &[Intervals<L>],
        alive: u8,
        except: Option<usize>,
    ) -> u8 {
        if IN_A_SLICE {
            self.touch(variable);
        }
        let side = sides[variable as usize];
        let alive = alive & inhabited(side);
        let (now, before) = (extent(side), &mut self.extents[variable as usize]);
        let narrowed = L::bits(now.lt(*before * L::splat(WAKING_SHARE))) & alive;
        let quorum = if IN_A_SLICE { 0 } else { QUORUM };
        if LANES as u32 * narrowed.count_ones() > quorum * alive.count_ones() {
            *before = now;
            let blocks = &engine.layout.blocks_of[variable as usize];
            if IN_A_SLICE && blocks.len() > self.reach {
                return alive;
            }
            for &block in blocks {
                if Some(block as usize) != except {
                    self.awake.insert(block as usize);
                }
            }
        }
        alive
    }

    /// A cut says `a <= b + offset`. Without an offset bounds are only copied, so nothing rounds.
    #[inline(always)]
    fn apply_cuts<const IN_A_SLICE: bool>(
        &mut self,
        engine: &mut Engine<'_, L>,
        sides: &mut [Intervals<L>],
        mut alive: u8,
    ) -> u8 {
        #[inline(always)]
        fn upper<L>(sides: &mut [Intervals<L>], literal: Literal) -> &mut L {
            let side = &mut sides[literal.variable()];
            if literal.is_negated() {
                &mut side.neg_low
            } else {
                &mut side.high
            }
        }
        /// Exact where it can be, on every back end, so that a bound on the grid stays on it.
        #[inline(always)]
        fn raised<L: Lanes>(bound: L, offset: f64) -> L {
            if offset == 0.0 {
                return bound;
            }
            let offset = L::splat(offset);
            let sum = bound + offset;
            // Taking away the larger term never rounds.
            let is_exact = (sum - offset).equals(bound) & (sum - bound).equals(offset);
            L::select(is_exact, sum, bound.add_up(offset))
        }
        engine.work += 8 * self.cuts.len() as u64;
        for cut in self.cuts.iter().chain(self.cuts.iter().rev()) {
            let (a, b, offset) = (cut.low, cut.high, cut.offset);
            if a == b.negated() {
                *upper(sides, a) = L::splat(0.5 * offset).min(*upper(sides, a));
            } else {
                *upper(sides, a) = raised(*upper(sides, b), offset).min(*upper(sides, a));
                *upper(sides, b.negated()) =
                    raised(*upper(sides, a.negated()), offset).min(*upper(sides, b.negated()));
            }
        }
        for at in 0..self.ordered.len() {
            alive = self.notice::<IN_A_SLICE>(self.ordered[at], engine, sides, alive, None);
        }
        alive
    }
}
