//! What a search for an optimum knows about its objective.
//!
//! The search minimises the last variable, the *level*, which an equation ties to the objective.
//! A *witness* is a box proved to hold a solution, so its level bounds the optimum from above.
//! Boxes are then cut off just below that, and the optimum is bounded from below by what is left.
//!
//! For `minimize x^4 - x^2`, a [`Heuristic`] descends to 0.707 and proves the level -0.25 there. The
//! [`Skeleton`] knows that the function never goes lower, and the first box is the last.

mod draft;
mod floats;
mod gradient;
mod heuristic;
mod isolate;
mod minorant;
mod parts;
mod period;
mod powers;
mod quadratic;
mod rational;
mod skeleton;
mod sqp;
mod squares;
mod table;
mod terms;
#[cfg(test)]
mod tests;
mod witness;

pub(crate) use gradient::Gradient;
pub(crate) use heuristic::Heuristic;
pub(crate) use isolate::isolate;
pub(crate) use parts::{Part, parts};
pub(crate) use period::{Window, periods, windows};
pub(crate) use skeleton::Skeleton;
pub(crate) use squares::vanishes_near;
pub(crate) use witness::holds_on;

use crate::Cancel;
use crate::data::Target;
use crate::problem::{Instance, Problem, Use};
use crate::tape::Tape;
use floats::Program;

/// What all the threads of a run share.
pub(crate) struct Objective {
    pub(crate) target: Target,
    pub(crate) skeletons: Vec<Skeleton>,
    pub(crate) gradient: Option<Gradient>,
    pub(crate) is_linear: bool,
    pub(crate) windows: Vec<Window>,
    program: Program,
}

impl Objective {
    pub(crate) fn new(
        problem: &Problem,
        instance: &Instance,
        target: Target,
        pause: &Cancel,
    ) -> Self {
        let (tape, constant) = (&problem.tape, &problem.layout.constant_nodes);
        let under = draft::under(tape, constant, value_of(tape));
        let is_linear = !(under.iter()).any(|&at| tape.nodes[at as usize].is_nonlinear(constant));
        let derives = instance.constants_are_defined && problem.layout.differentiable && !is_linear;
        let mut room = problem.room_for_aids();
        let mut fits = |aid: &Problem, used: Use| {
            let left = room.checked_sub(aid.thread_bytes(used));
            left.inspect(|&left| room = left).is_some()
        };
        let mut skeletons = match derives {
            true => Skeleton::all(problem, instance, pause),
            false => Vec::new(),
        };
        skeletons.retain(|skeleton| fits(&skeleton.problem, Use::Projecting));
        let gradient = derives.then(|| Gradient::new(problem, instance)).flatten();
        Self {
            target,
            skeletons,
            gradient: gradient.filter(|gradient| fits(&gradient.problem, Use::Relaxing)),
            is_linear,
            windows: windows(problem, instance),
            program: Program::new(problem, instance),
        }
    }
}

/// The objective's node: the first operand of the last condition.
pub(crate) fn value_of(tape: &Tape) -> u32 {
    let last = tape.conditions.last();
    let value = last.and_then(|&(node, _)| tape.nodes[node as usize].operands().next());
    value.expect("the last condition ties the objective to the level")
}
