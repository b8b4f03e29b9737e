//! The *exact* proof, for roots that rounding alone cannot decide: on the edge of the domain, of an
//! inequality or of a function, or with more equations than variables.
//!
//! It works on the model as read, on a region around one narrow box, in four steps.
//!
//! 1. [`cases`] shows that the region has at most a few solutions, and narrows down where they are.
//! 2. [`guess`] guesses which coordinates are simple, such as 0, an edge, or another coordinate.
//! 3. [`witness`] fixes those, and proves that a square part of the equations has a root in the
//!    other coordinates. That point is the *witness*.
//! 4. [`evaluate`] decides every condition at the witness, in exact algebra where an enclosure
//!    cannot. If the equations that are zero there have no other root in the region, the witness is
//!    the only candidate, and so the region has one solution or none.
//!
//! A wrong guess costs time and proves nothing. A model with conditions or integers is first divided
//! into [`branches`] that have neither.

mod branches;
mod cases;
mod evaluate;
mod guess;
mod witness;

use super::{Admission, Verdict};
use crate::Interval;
use crate::arithmetic::{Binary, Lanes, Unary};
use crate::data::Root;
use crate::data::order::encloses;
use crate::kernel::Engine;
use crate::meter::{Cancel, Meter};
use crate::problem::{Instance, Problem};
use crate::tape::{ExactTape, Node, Relation};
use cases::Cases;
use guess::Guesses;
use witness::Witness;

/// The proof eliminates dense matrices in scalar intervals.
const MOST_VARIABLES: usize = 100;

/// A box is narrow if its sides are this small a part of their coordinate or their scale.
const NARROW: f64 = 1e-3;

/// The room around a box, as parts of each coordinate and of its scale. More room tells repeats
/// apart more surely, and less serves roots that are tiny or close together.
const ROOMS: [(f64, f64); 2] = [(1e-9, 1e-12), (1e-13, 1e-200)];

/// The work of one scalar interval operation, which is the step of the proof's meter.
const WORK_PER_INTERVAL: u64 = 50;

/// Runs a part of the proof, and adds its work to the engine's.
pub(super) fn metered<L: Lanes, T>(
    engine: &mut Engine<'_, L>,
    pause: &Cancel,
    part: impl FnOnce(&mut Meter) -> T,
) -> T {
    let mut meter = Meter::new(u64::MAX, WORK_PER_INTERVAL, pause);
    let outcome = part(&mut meter);
    engine.work += meter.work();
    outcome
}

/// The model as read, with its values for one run.
#[derive(Clone, Copy)]
struct Model<'a> {
    exact: &'a ExactTape,
    instance: &'a Instance,
}

impl Model<'_> {
    /// The nodes of the equations, or of all the other conditions.
    fn conditions(self, equations: bool) -> impl Iterator<Item = u32> {
        (self.exact.tape.conditions.iter())
            .filter(move |condition| (condition.1 == Relation::Equal) == equations)
            .map(|condition| condition.0)
    }

    /// Whether a variable's domain is one point.
    fn is_fixed(self, variable: usize) -> bool {
        let (low, high) = self.exact.tape.domains[variable];
        (low.is_some() && low == high)
            || self.instance.is_fixed[variable]
            || self.instance.domain[variable].width() == 0.0
    }
}

pub(super) struct ExactProver<'a> {
    problem: &'a Problem,
    instance: &'a Instance,
    /// Whether the proof can succeed on a box where Krawczyk's test has failed.
    outdoes_krawczyk: bool,
    /// Whether that test was tried, so that only an edge or a kink is worth another look.
    follows_krawczyk: bool,
    /// Whether the model has conditions or integers.
    pub(super) has_branches: bool,
}

impl<'a> ExactProver<'a> {
    pub(super) fn new(
        problem: &'a Problem,
        instance: &'a Instance,
        follows_krawczyk: bool,
    ) -> Self {
        let variables = problem.variables.len();
        let is_determined = problem.equations() >= variables && variables > 0;
        // A branch may have more equations than the model.
        let has_gates = branches::has_gates(&problem.tape);
        Self {
            problem,
            instance,
            outdoes_krawczyk: has_gates
                || is_determined && (!follows_krawczyk || may_have_kinks(problem)),
            has_branches: has_gates || !problem.integers.is_empty(),
            follows_krawczyk,
        }
    }

    /// Whether [`Self::decide`] is worth a try on a box in which Krawczyk's test found no root.
    pub(super) fn suits(&self, sides: &[Interval]) -> bool {
        let is_narrow = |(side, scale): (&Interval, &f64)| {
            side.width() <= NARROW * side.magnitude().max(*scale)
        };
        self.outdoes_krawczyk
            && self.is_small()
            && sides.iter().zip(&self.instance.scales).all(is_narrow)
    }

    fn is_small(&self) -> bool {
        self.problem.variables.len() <= MOST_VARIABLES && self.problem.layout.differentiable
    }

    pub(super) fn decide(
        &self,
        sides: &[Interval],
        roots: &mut Vec<Root>,
        meter: &mut Meter,
    ) -> Verdict {
        self.examine(sides, self.follows_krawczyk, roots, meter)
    }

    /// Decides the enclosure of a root of the equations, and narrows it if the root is a solution.
    pub(super) fn admit(&self, root: &mut Root, meter: &mut Meter) -> Admission {
        let mut found = Vec::new();
        if !matches!(
            self.examine(&root.enclosure, false, &mut found, meter),
            Verdict::Settled
        ) {
            return Admission::Unknown;
        }
        // A solution in the root's region is that root.
        match found.pop() {
            None => Admission::No,
            Some(found) if encloses(&root.region, &found.enclosure) => {
                root.enclosure = intersection(&root.enclosure, &found.enclosure);
                Admission::Yes
            }
            Some(_) => Admission::Unknown,
        }
    }

    fn examine(
        &self,
        sides: &[Interval],
        needs_kink: bool,
        roots: &mut Vec<Root>,
        meter: &mut Meter,
    ) -> Verdict {
        if !self.is_small() || meter.is_spent() {
            return Verdict::Open;
        }
        match self.has_branches {
            true => self.examine_branches(sides, roots, meter),
            false => self.examine_as(self.problem.as_read(), sides, needs_kink, roots, meter),
        }
    }

    fn examine_as(
        &self,
        exact: &ExactTape,
        sides: &[Interval],
        needs_kink: bool,
        roots: &mut Vec<Root>,
        meter: &mut Meter,
    ) -> Verdict {
        let model = Model {
            exact,
            instance: self.instance,
        };
        for (relative, absolute) in ROOMS {
            let room =
                |(side, scale): (&Interval, &f64)| relative * side.magnitude() + absolute * scale;
            let rooms: Vec<f64> = sides.iter().zip(&self.instance.scales).map(room).collect();
            let region: Vec<Interval> = std::iter::zip(sides, &rooms)
                .map(|(&side, room)| widened(side, 0.5 * side.width() + room))
                .collect();
            if !region.iter().all(|side| side.is_bounded()) {
                break;
            }
            meter.charge(model.exact.tape.nodes.len() as u64);
            if let Some(cases) = Cases::new(model, &region, needs_kink, meter) {
                return self.identify(model, &cases, sides, region, roots, meter);
            }
            if std::iter::zip(sides, rooms).all(|(side, room)| room < side.width()) {
                break;
            }
        }
        Verdict::Open
    }

    fn identify(
        &self,
        model: Model<'_>,
        cases: &Cases<'_>,
        sides: &[Interval],
        region: Vec<Interval>,
        roots: &mut Vec<Root>,
        meter: &mut Meter,
    ) -> Verdict {
        let Some(near) = cases.hull().filter(|near| meet(near, sides)) else {
            return Verdict::Settled;
        };
        let guesses = Guesses::new(model, &near, &region, &meter.pause);
        let mut verdict = Verdict::Open;
        let pause = meter.pause.clone();
        for pins in guesses.pins.iter().take_while(|_| !pause.is_cancelled()) {
            let mut algebra = guesses.algebra.clone();
            let witness =
                Witness::find(model, &mut algebra, pins, &cases.factors(), &near, &region);
            meter.include(&algebra.budget);
            let Some(Witness {
                enclosure,
                values,
                admission,
                spent,
            }) = witness
            else {
                continue;
            };
            meter.include(&spent);
            if !cases.have_no_root_but(&enclosure, &values, meter) {
                continue;
            }
            match admission {
                Admission::Yes => {
                    let enclosure = intersection(&enclosure, &self.instance.domain);
                    roots.push(Root { enclosure, region });
                    return Verdict::Settled;
                }
                Admission::Unknown if meet(&enclosure, sides) => {
                    verdict = Verdict::Undecided(intersection(&enclosure, sides));
                }
                _ => return Verdict::Settled,
            }
        }
        verdict
    }
}

/// Whether the model has a function with an edge or a kink, or an equation with several factors.
fn may_have_kinks(problem: &Problem) -> bool {
    use {Binary::*, Unary::*};
    let Problem { tape, layout, .. } = problem;
    let has_kink = |node: &Node| {
        matches!(
            node,
            Node::Unary(Sqrt | Cbrt | Asin | Acos | Acosh | Abs, _)
                | Node::Binary(Pow | Min | Max, ..)
        )
    };
    let is_product = |&(node, relation): &(u32, Relation)| {
        let node = tape.nodes[node as usize];
        let has_factors = match node {
            Node::Mul(a, b) => {
                let is_product = |at: u32| matches!(tape.nodes[at as usize], Node::Mul(..));
                node.is_nonlinear(&layout.constant_nodes) || is_product(a) || is_product(b)
            }
            _ => matches!(node, Node::Binary(Div, ..)),
        };
        relation == Relation::Equal && has_factors
    };
    tape.nodes.iter().any(has_kink) || tape.conditions.iter().any(is_product)
}

/// Wider at each end, by the room and at least one double.
fn widened(side: Interval, room: f64) -> Interval {
    Interval::new((side.low - room).next_down(), (side.high + room).next_up())
}

fn intersection(a: &[Interval], b: &[Interval]) -> Vec<Interval> {
    std::iter::zip(a, b).map(|(a, &b)| a.intersect(b)).collect()
}

fn hull(a: &[Interval], b: &[Interval]) -> Vec<Interval> {
    std::iter::zip(a, b).map(|(a, &b)| a.hull(b)).collect()
}

fn meet(a: &[Interval], b: &[Interval]) -> bool {
    std::iter::zip(a, b).all(|(a, &b)| !a.intersect(b).is_empty())
}

fn middle(sides: &[Interval]) -> Vec<Interval> {
    let middle = |side: &Interval| Interval::point(side.midpoint());
    sides.iter().map(middle).collect()
}

/// A positive size for each side, to guide pivots.
fn sizes(sides: &[Interval]) -> Vec<f64> {
    let size = |side: &Interval| side.width().clamp(f64::MIN_POSITIVE, f64::MAX);
    sides.iter().map(size).collect()
}
