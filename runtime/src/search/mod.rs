//! Branch and prune.

mod agenda;
mod contract;
mod findings;
mod linear;
#[cfg(test)]
mod planted;
mod propagate;
mod race;
mod shave;
mod split;
mod strategy;
mod task;
mod wave;
mod worker;

use std::sync::atomic::AtomicBool;

pub(crate) use findings::{BoxList, Findings, Root};
use linear::Structure;
use strategy::Extra;
pub(crate) use strategy::Strategy;
pub(crate) use task::Task;
use worker::LaneWorker;

use crate::Interval;
use crate::arithmetic::{ALL_LANES, Backend, Intervals, LaneVisitor, Lanes};
use crate::problem::{Instance, Problem};
use crate::symmetry::Literal;
use crate::tape::{Node, Relation};

/// The linear relaxation is not used if one batch would take longer than about half a second.
const MOST_LINEAR_COST: u64 = 1_500_000_000;

/// One thread's scratch memory for a search.
pub(crate) trait Worker: Send {
    /// Searches until the task is done or due for division, or `pause` is set.
    /// The task and the findings then still cover every solution.
    fn advance(&mut self, task: &mut Task, found: &mut Findings, pause: &AtomicBool);

    /// Processes each box of the task once: one level of a breadth-first search.
    fn deepen(&mut self, task: &mut Task, found: &mut Findings, pause: &AtomicBool);
}

/// What all the workers of one run share.
pub(crate) struct Search<'a> {
    problem: &'a Problem,
    instance: &'a Instance,
    eps: f64,
    backend: Backend,
    cuts: Vec<(Literal, Literal)>,
    structure: Option<Structure>,
    /// The extra contractors that this model can have.
    extras: &'static [Extra],
    /// What each variable's score is multiplied by, in choosing a split.
    priorities: Vec<f64>,
    is_void: bool,
    /// Roots then move with the constants, and must be proved before their boxes are narrow.
    has_wide_constants: bool,
}

impl<'a> Search<'a> {
    /// A cut `(a, b)` keeps only the points where `a <= b`. The back end has been resolved.
    pub(crate) fn new(
        problem: &'a Problem,
        instance: &'a Instance,
        eps: f64,
        backend: Backend,
        cuts: &[(Literal, Literal)],
    ) -> Self {
        let Problem { tape, layout, .. } = problem;
        let is_affordable = |structure: &Structure| {
            let variables = problem.variables.len() as u64;
            structure.factor_cost + variables * structure.multiplier_cost <= MOST_LINEAR_COST
        };
        let structure = layout
            .differentiable
            .then(|| Structure::new(tape, layout))
            .filter(is_affordable);
        Self {
            problem,
            instance,
            eps,
            backend,
            cuts: cuts.to_vec(),
            extras: if structure.as_ref().is_some_and(Structure::fits_a_tableau) {
                &Extra::ALL
            } else {
                &[Extra::Shaving]
            },
            structure,
            is_void: instance.is_void || instance.domain.iter().any(|side| side.is_empty()),
            has_wide_constants: tape
                .nodes
                .iter()
                .any(|node| matches!(node, Node::Between(..)))
                || instance
                    .inputs
                    .iter()
                    .any(|input| input.width() > 1e-12 * input.magnitude()),
            priorities: split::priorities(problem),
        }
    }

    pub(crate) fn worker(&self) -> Box<dyn Worker + '_> {
        struct Maker<'a>(&'a Search<'a>);
        impl<'a> LaneVisitor for Maker<'a> {
            type Output = Box<dyn Worker + 'a>;

            fn visit<L: Lanes>(self) -> Self::Output {
                Box::new(LaneWorker::<L>::new(self.0))
            }
        }
        self.backend
            .visit(Maker(self))
            .expect("the back end has been resolved")
    }

    /// The lanes in which every condition holds wherever it is defined.
    fn satisfied<L: Lanes>(&self, values: &[Intervals<L>]) -> u8 {
        L::run(
            #[inline(always)]
            || {
                let mut lanes = ALL_LANES;
                for (value, &(_, relation)) in values.iter().zip(&self.problem.tape.conditions) {
                    lanes &= match relation {
                        // Back ends differ in which zeros are exact, so equations are left to proofs.
                        Relation::Equal => return 0,
                        Relation::AtMost => L::bits(value.high.le(L::zero())),
                        Relation::Below => L::bits(value.high.lt(L::zero())),
                        Relation::Defined => ALL_LANES,
                    };
                }
                lanes
            },
        )
    }

    /// The lanes in which a strict inequality fails, which projection takes as its closure.
    fn strictly_violated<L: Lanes>(&self, values: &[Intervals<L>]) -> u8 {
        let conditions = values.iter().zip(&self.problem.tape.conditions);
        let strict = conditions.filter(|(_, (_, relation))| *relation == Relation::Below);
        strict.fold(0, |lanes, (value, _)| {
            lanes | L::bits(value.neg_low.le(L::zero()))
        })
    }

    /// Records a box on which the conditions hold. Where a bound of the domain is not a double,
    /// the sliver around it stays undecided.
    fn record_inner(&self, sides: &[Interval], period: u32, found: &mut Findings) {
        let mut inner = sides.to_vec();
        for (variable, &domain) in self.instance.inner_domain.iter().enumerate() {
            let side = inner[variable];
            let kept = side.intersect(domain);
            // A bound beyond the doubles leaves both ends at one infinity.
            if kept.is_empty() || kept.width().is_nan() {
                return found.undecided.push(&inner, period);
            }
            let below = (side.low < kept.low).then_some(Interval::new(side.low, kept.low));
            let above = (kept.high < side.high).then_some(Interval::new(kept.high, side.high));
            for sliver in [below, above].into_iter().flatten() {
                inner[variable] = sliver;
                found.undecided.push(&inner, period);
            }
            inner[variable] = kept;
        }
        found.inner.push(&inner, period);
    }
}
