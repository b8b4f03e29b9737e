//! Cutting away points that are no optimisers, since one variable could move and do better.
//!
//! A variable *can fall* in a box if every inequality that may be active there never rises as it
//! does. At an optimiser it then lies on its lower bound, or the objective's slope along it is at
//! most zero; and likewise upward. No multiplier is involved, so degenerate constraints do no
//! harm, and a kink only widens a slope.
//!
//! An optimum need not be reached, so this is done only in a bounded box on which the model is
//! continuous and its strict inequalities hold. If such a box holds solutions whose values tend to
//! the optimum, their limit is an optimiser, and is kept.

use super::linear::Newton;
use super::propagate::Propagator;
use super::{Bench, Contractor, Setting};
use crate::arithmetic::{ALL_LANES, Intervals, Lanes};
use crate::kernel::Engine;
use crate::kernel::project::inhabited;
use crate::objective::Gradient;
use crate::problem::{Instance, Problem};
use crate::tape::{Block, Relation};

pub(super) struct Optimality<'a, L: Lanes> {
    problem: &'a Problem,
    instance: &'a Instance,
    movable: Vec<usize>,
    /// The boxes and a little more, since a move may leave them.
    around: Vec<Intervals<L>>,
    /// For each variable, the lanes in which it can fall, and those in which it can rise.
    freedom: Vec<[u8; 2]>,
    stationary: Option<Stationary<'a, L>>,
}

/// Contracts the equations of the objective's [`Gradient`].
struct Stationary<'a, L: Lanes> {
    gradient: &'a Gradient,
    engine: Engine<'a, L>,
    contractors: (Option<Propagator<'a, L>>, Option<Newton<'a, L>>),
    /// The boxes, with a side for each slope.
    sides: Vec<Intervals<L>>,
    refutations: Vec<u32>,
    blame: Vec<L>,
}

impl<'a, L: Lanes> Optimality<'a, L> {
    pub(super) fn new(setting: &'a Setting<'a>) -> Option<Self> {
        let (problem, objective) = (setting.problem, setting.objective?);
        let (movable, count) = (problem.movable(), problem.variables.len());
        let derived = objective
            .gradient
            .as_ref()
            .zip(setting.of_gradient.as_deref());
        let stationary = derived.map(|(gradient, setting)| Stationary {
            gradient,
            engine: gradient.problem.engine(&gradient.instance),
            contractors: (Some(Propagator::new(setting)), Newton::new(setting)),
            sides: vec![Intervals::zero(); gradient.problem.variables.len()],
            refutations: vec![0; gradient.problem.layout.blocks.len()],
            blame: Vec::new(),
        });
        // On a linear objective, cutting the level off at the best witness does as much.
        (!movable.is_empty() && !objective.is_linear).then(|| Self {
            problem,
            instance: setting.instance,
            movable,
            around: vec![Intervals::zero(); count],
            freedom: vec![[0; 2]; count],
            stationary,
        })
    }

    /// Differentiates the model and fills in `freedom`. Returns the lanes that it applies to.
    #[inline(always)]
    fn survey(&mut self, engine: &mut Engine<'_, L>, sides: &[Intervals<L>]) -> u8 {
        let (tape, mut lanes) = (&self.problem.tape, ALL_LANES);
        let nudge = L::splat(f64::MIN_POSITIVE);
        for (at, side) in sides[..sides.len() - 1].iter().enumerate() {
            lanes &= L::bits(side.width().is_finite());
            let wider = Intervals {
                neg_low: side.neg_low.add_up(nudge),
                high: side.high.add_up(nudge),
            };
            self.around[at] = wider.intersect(Intervals::splat(self.instance.domain[at]));
        }
        // Being an integer is a closed condition, and holds no variable that moves.
        let is_integer = |row: usize| tape.integer_of(tape.conditions[row]).is_some();
        let wanted = |block: &Block| !block.conditions.clone().all(is_integer);
        lanes &= engine.differentiate(&self.around, &wanted).smooth;

        self.freedom.fill([ALL_LANES; 2]);
        let pattern = &engine.layout.jacobian;
        for (row, &(_, relation)) in tape.conditions.iter().enumerate() {
            let high = engine.values[row].high;
            match relation {
                Relation::Below => lanes &= L::bits(high.lt(L::zero())),
                Relation::AtMost => {
                    let idle = L::bits(high.le(L::zero()));
                    for entry in pattern.row(row) {
                        let slope = engine.derivatives[entry];
                        let [falls, rises] = &mut self.freedom[pattern.columns[entry] as usize];
                        *falls &= idle | L::bits(slope.neg_low.le(L::zero()));
                        *rises &= idle | L::bits(slope.high.le(L::zero()));
                    }
                }
                Relation::Equal | Relation::Defined | Relation::Implied => {}
            }
        }
        lanes
    }

    /// Moves a variable to its bound, in the lanes where it can fall or rise and its slope asks for
    /// that. The true bound lies between those of the domain and of the inner domain.
    #[inline(always)]
    fn follow_slope(&self, at: usize, slope: Intervals<L>, lanes: u8, side: &mut Intervals<L>) {
        let (inner, [falls, rises]) = (self.instance.inner_domain[at], self.freedom[at]);
        let falls = L::mask(lanes & falls) & slope.neg_low.lt(L::zero());
        let rises = L::mask(lanes & rises) & slope.high.lt(L::zero());
        side.high = L::select(falls, L::splat(inner.low).min(side.high), side.high);
        side.neg_low = L::select(rises, L::splat(-inner.high).min(side.neg_low), side.neg_low);
    }

    /// Returns the lanes that stay alive.
    fn contract_gradient(
        &self,
        stationary: &mut Stationary<'_, L>,
        bench: &mut Bench<'_, '_, L>,
        sides: &mut [Intervals<L>],
        mut lanes: u8,
    ) -> u8 {
        let (count, along) = (sides.len(), &stationary.gradient.along);
        if stationary.gradient.has_kinks {
            stationary.sides[..count].copy_from_slice(&self.around);
            stationary.sides[count..].fill(Intervals::zero());
            lanes &= (stationary
                .engine
                .differentiate(&stationary.sides, &|_| true))
            .smooth;
        }
        stationary.sides[..count].copy_from_slice(sides);
        lanes &= outlined!({
            let mut constrained = 0;
            for (&at, slope) in along.iter().zip(&mut stationary.sides[count..]) {
                let (inner, [falls, rises]) = (self.instance.inner_domain[at], self.freedom[at]);
                let falls = L::mask(falls) & sides[at].neg_low.lt(L::splat(-inner.low));
                let rises = L::mask(rises) & sides[at].high.lt(L::splat(inner.high));
                slope.high = L::select(falls, L::zero(), L::splat(f64::INFINITY));
                slope.neg_low = L::select(rises, L::zero(), L::splat(f64::INFINITY));
                constrained |= L::bits(falls | rises);
            }
            constrained
        });
        if lanes == 0 {
            return ALL_LANES;
        }
        let mut inner = Bench {
            engine: &mut stationary.engine,
            refutations: &mut stationary.refutations,
            blame: &mut stationary.blame,
            ..*bench
        };
        let kept = (stationary.contractors).narrow(&mut inner, &mut stationary.sides, lanes);
        stationary.refutations.fill(0);
        bench.engine.work += std::mem::take(&mut stationary.engine.work);
        outlined!({
            for (side, &narrowed) in sides.iter_mut().zip(&stationary.sides) {
                *side = Intervals::select(L::mask(lanes & kept), narrowed, *side);
            }
            for (&at, &slope) in along.iter().zip(&stationary.sides[count..]) {
                self.follow_slope(at, slope, lanes & kept, &mut sides[at]);
            }
        });
        kept | !lanes
    }
}

impl<L: Lanes> Contractor<L> for Optimality<'_, L> {
    fn narrow(
        &mut self,
        bench: &mut Bench<'_, '_, L>,
        sides: &mut [Intervals<L>],
        mut alive: u8,
    ) -> u8 {
        let sides = &mut sides[..self.around.len()];
        let lanes = outlined!({
            let lanes = alive & self.survey(bench.engine, sides);
            let (pattern, last) = (&bench.engine.layout.jacobian, bench.engine.values.len() - 1);
            for entry in pattern.row(last) {
                let at = pattern.columns[entry] as usize;
                if self.movable.binary_search(&at).is_ok() {
                    self.follow_slope(at, bench.engine.derivatives[entry], lanes, &mut sides[at]);
                    alive &= inhabited(sides[at]);
                }
            }
            lanes & alive
        });
        if lanes != 0
            && let Some(mut stationary) = self.stationary.take()
        {
            alive &= self.contract_gradient(&mut stationary, bench, sides, lanes);
            self.stationary = Some(stationary);
        }
        outlined!({
            for &side in sides.iter() {
                alive &= inhabited(side);
            }
            alive
        })
    }
}
