//! Contractors: ways to cut from a box the parts that hold no solution.
//!
//! Each takes a batch of boxes, one to a lane, and narrows them in place. To add one, write a file
//! that implements [`Contractor`] and give it a line in [`stages`]. The search finds out by itself
//! where an optional one pays.

mod agenda;
mod linear;
mod optimality;
mod propagate;
mod sharpen;
mod shave;
mod tabled;

use crate::Cancel;
use crate::arithmetic::{Intervals, Lanes};
use crate::data::Cut;
use crate::kernel::Engine;
use crate::objective::Objective;
use crate::problem::{Instance, Problem};
use linear::{Hull, LeastLevel, Newton, Structure};
pub use linear::{Line, Listing, trace_algebra};
use optimality::Optimality;
use propagate::Propagator;
use sharpen::Sharpener;
use shave::Shaver;
use tabled::Tabled;

pub(crate) trait Contractor<L: Lanes>: Send {
    /// Narrows the boxes in the `alive` lanes, and returns those that may still hold a solution.
    /// The variables' sides are followed by the layout's cells.
    fn narrow(&mut self, bench: &mut Bench<'_, '_, L>, sides: &mut [Intervals<L>], alive: u8)
    -> u8;
}

/// Two contractors in one stage, so that boxes are not packed again for a second that seldom acts.
impl<L: Lanes, A: Contractor<L>, B: Contractor<L>> Contractor<L> for (Option<A>, Option<B>) {
    fn narrow(
        &mut self,
        bench: &mut Bench<'_, '_, L>,
        sides: &mut [Intervals<L>],
        alive: u8,
    ) -> u8 {
        let alive = (self.0.as_mut()).map_or(alive, |first| first.narrow(bench, sides, alive));
        (self.1.as_mut()).map_or(alive, |second| second.narrow(bench, sides, alive))
    }
}

/// What a contractor works with, besides its own scratch memory.
pub(crate) struct Bench<'a, 'e, L: Lanes> {
    /// A contractor adds what it spends to the engine's `work`.
    pub(crate) engine: &'a mut Engine<'e, L>,
    /// For each block, a count of the boxes that it refutes.
    pub(crate) refutations: &'a mut [u32],
    /// Empty, until a contractor fills it in: for each condition, how much it matters in each box.
    /// The mean is about 1. Splits go where it is high.
    pub(crate) blame: &'a mut Vec<L>,
    /// For each variable, a width at which it needs no more narrowing.
    pub(crate) narrow_enough: &'a [f64],
    /// Once this is on, a slow contractor should return. Its results are then thrown away.
    pub(crate) pause: &'a Cancel,
}

/// A contractor's name in checkpoints, so never to be changed.
pub(crate) type Name = [u8; 8];

pub(crate) const SHAVING: Name = *b"shaving ";
pub(crate) const HULL: Name = *b"hull    ";

/// One contractor in its place in the order.
pub(crate) struct Stage<'a, L> {
    /// Only an optional stage has one. The others get every box.
    pub(crate) name: Option<Name>,
    pub(crate) contractor: Box<dyn Contractor<L> + 'a>,
}

/// What the contractors of all threads share.
pub(crate) struct Setting<'a> {
    problem: &'a Problem,
    instance: &'a Instance,
    pub(crate) cuts: Vec<Cut>,
    /// None if the linear relaxation would cost too much.
    structure: Option<Structure>,
    objective: Option<&'a Objective>,
    /// The same for the equations of the objective's gradient.
    of_gradient: Option<Box<Self>>,
}

impl<'a> Setting<'a> {
    pub(crate) fn new(
        problem: &'a Problem,
        instance: &'a Instance,
        objective: Option<&'a Objective>,
        cuts: &[Cut],
    ) -> Self {
        let gradient = objective.and_then(|objective| objective.gradient.as_ref());
        let Problem { tape, layout, .. } = problem;
        let structure = layout.differentiable.then(|| Structure::new(tape, layout));
        Self {
            problem,
            instance,
            cuts: cuts.to_vec(),
            structure: structure.filter(Structure::is_affordable),
            objective,
            of_gradient: gradient.map(|gradient| {
                Box::new(Self::new(&gradient.problem, &gradient.instance, None, &[]))
            }),
        }
    }

    pub(crate) fn has_relaxation(&self) -> bool {
        self.structure.is_some()
    }
}

/// The contractors that suit a model, in the order that a box meets them. Optional ones come last.
pub(crate) fn stages<'a, L: Lanes>(setting: &'a Setting<'a>) -> Vec<Stage<'a, L>> {
    fn stage<'a, L: Lanes>(
        name: Option<Name>,
        contractor: Option<impl Contractor<L> + 'a>,
    ) -> Option<Stage<'a, L>> {
        let contractor = Box::new(contractor?);
        Some(Stage { name, contractor })
    }
    let sharpener = setting.objective.is_none().then(|| Sharpener::new(setting));
    let stages = [
        stage(
            None,
            Some((
                Some(Propagator::new(setting)),
                Some((Tabled::new(setting, false), Tabled::new(setting, true))),
            )),
        ),
        stage(None, Some((Newton::new(setting), sharpener.flatten()))),
        stage(None, Optimality::new(setting)),
        stage(None, LeastLevel::new(setting)),
        // Without Newton, only shaving improves on propagation, so it then gets every box.
        stage(
            setting.has_relaxation().then_some(SHAVING),
            Some(Shaver::new(setting)),
        ),
        stage(Some(HULL), Hull::new(setting)),
    ];
    stages.into_iter().flatten().collect()
}
