//! Finding out, with the model at hand, why each cluster of boxes is undecided.
//!
//! Only advice rests on this, so it may estimate. It looks at a bounded number of boxes.

use crate::{Backend, Cancel, Interval, Solutions};

use super::charting;
use super::surplus::Surplus;
use crate::arithmetic::{Binary, Unary};
use crate::data::{BoxList, Charting, Findings};
use crate::problem::{Instance, Problem};
use crate::proof::newton::Regular;
use crate::proof::slopes::Slopes;
use crate::results::advice::{self, Cause};
use crate::results::clusters::{Cluster, clusters};
use crate::search::{Goal, Search, Task};
use crate::storage::FINEST;
use crate::tape::{Node, Relation};

/// More boxes than this are taken for one long cluster.
const MOST_CLUSTERED: usize = 20_000;
/// This many candidates of an over-determined system get a sentence each.
const MOST_CANDIDATES: usize = 3;
const SAMPLES: usize = 5;
/// The work allowed, roughly in interval operations.
const BUDGET: usize = 5_000_000;
/// A cluster wider than this many times eps is taken for a curve or a region.
const WIDEST_POINT: f64 = 1_000.0;
/// At a coarser resolution, a box says little about its Jacobian.
const COARSEST_EPS: f64 = 1e-3;

/// The boxes that may be searched for one chart, and the most variables for which that is quick.
const BOXES_FOR_A_CHART: u64 = 200;
const MOST_CHARTED_VARIABLES: usize = 100;

struct Diagnosis<'a> {
    problem: &'a Problem,
    instance: &'a Instance,
    eps: f64,
}

/// Sentences on the undecided boxes of a complete search, or on its finding nothing.
pub(super) fn advice(
    problem: &Problem,
    instance: &Instance,
    solutions: &Solutions,
    pause: &Cancel,
) -> Vec<String> {
    let is_searched = solutions.settings.shard.is_none() && solutions.stats().boxes_processed > 0;
    if is_searched && solutions.orbits().next().is_none() {
        let surplus = Surplus::new(problem, instance);
        return Vec::from_iter(surplus.and_then(|surplus| surplus.near_miss(pause)));
    }
    let boxes = solutions.searched_undecided();
    let diagnosis = Diagnosis {
        problem,
        instance,
        eps: solutions.stats().eps,
    };
    let cost = SAMPLES * problem.tape.nodes.len() * problem.unknowns().min(100)
        + problem.unknowns().min(100).pow(3);
    let order = solutions.undecided_order();
    let bounded = bounded(
        problem,
        boxes,
        order.filter(|&at| !solutions.is_tail(boxes.get(at))),
    );
    let diagnose = |cluster: Cluster| {
        let samples: Vec<&[Interval]> = cluster
            .samples
            .iter()
            .rev()
            .take(SAMPLES)
            .map(|&at| bounded.get(at))
            .collect();
        let is_point = boxes.len() <= MOST_CLUSTERED && diagnosis.is_point(&cluster.hull);
        match is_point {
            true => Some((diagnosis.of_point(&cluster.hull)?, cluster.hull)),
            false => Some((diagnosis.of_long(&samples), samples[0].to_vec())),
        }
    };
    let mut found = clusters(&bounded);
    found.truncate(if boxes.len() > MOST_CLUSTERED {
        1
    } else {
        (BUDGET / cost.max(1)).max(1)
    });
    let mut causes: Vec<_> = found.into_iter().filter_map(diagnose).collect();
    let curves = Vec::from_iter(causes.iter_mut().filter(|one| one.0 == Cause::Curve));
    let samples = bounded
        .iter()
        .step_by(bounded.len().div_ceil(SAMPLES).max(1));
    if solutions.settings.charting.is_some() {
        (curves.into_iter()).for_each(|(cause, sides)| *cause = diagnosis.of_missing_chart(sides));
    } else if !curves.is_empty() && diagnosis.has_a_chart(samples.map(|(sides, _)| sides), pause) {
        curves
            .into_iter()
            .for_each(|one| one.0 = Cause::RegularCurve);
    }
    let mut candidates = Vec::new();
    if causes.iter().any(|one| one.0 == Cause::Overdetermined)
        && let Some(surplus) = Surplus::new(problem, instance)
    {
        causes.retain(|(cause, sides)| {
            let told = candidates.len();
            if *cause == Cause::Overdetermined && told < MOST_CANDIDATES {
                candidates.extend(surplus.only_candidate(sides));
            }
            candidates.len() == told
        });
    }
    [candidates, advice::sentences(&problem.variables, causes)].concat()
}

/// The boxes that do not reach to infinity, or a sample of them if there are too many.
fn bounded(problem: &Problem, boxes: &BoxList, order: impl Iterator<Item = usize>) -> BoxList {
    let stride = if boxes.len() > MOST_CLUSTERED {
        boxes.len() / SAMPLES
    } else {
        1
    };
    let mut bounded = BoxList::new(boxes.dimension);
    for sides in order.step_by(stride).map(|at| boxes.get(at)) {
        if (0..sides.len()).all(|at| problem.is_unused(at) || sides[at].magnitude() < f64::MAX) {
            bounded.push(sides, 1);
        }
    }
    bounded
}

impl Diagnosis<'_> {
    fn used(&self) -> impl Iterator<Item = usize> {
        (0..self.problem.variables.len()).filter(|&variable| !self.problem.is_unused(variable))
    }

    fn conditions(&self, wanted: Relation) -> impl Iterator<Item = u32> {
        let conditions = self.problem.tape.conditions.iter();
        conditions
            .filter(move |condition| condition.1 == wanted)
            .map(|condition| condition.0)
    }

    fn slopes(&self, sides: &[Interval]) -> Slopes<'_> {
        Slopes::new(&self.problem.tape, sides, &self.instance.inputs)
    }

    fn is_point(&self, hull: &[Interval]) -> bool {
        let unit = |variable: usize| match self.instance.eps_is_absolute {
            true => 1.0,
            false => self.instance.scales[variable].max(hull[variable].magnitude().min(1.0)),
        };
        self.eps < COARSEST_EPS
            && self
                .used()
                .all(|variable| hull[variable].width() <= WIDEST_POINT * self.eps * unit(variable))
    }

    fn is_on_edge(&self, sides: &[Interval]) -> bool {
        self.used().any(|variable| {
            let (side, domain) = (sides[variable], self.instance.inner_domain[variable]);
            side.low <= domain.low || domain.high <= side.high
        })
    }

    /// Whether a short search of some boxes proves a chart.
    fn has_a_chart<'b>(&self, boxes: impl Iterator<Item = &'b [Interval]>, pause: &Cancel) -> bool {
        let (problem, dimension) = (self.problem, self.problem.variables.len());
        if dimension > MOST_CHARTED_VARIABLES || charting::check(problem, false).is_err() {
            return false;
        }
        let goal = Goal::Charts(Charting { sweeps: false });
        let search = Search::new(problem, self.instance, goal, FINEST, Backend::Portable, &[]);
        let (mut worker, mut task) = (search.worker(), Task::new(dimension));
        let mut found = Findings::new(dimension);
        boxes.for_each(|sides| task.push(sides, 1, 1.0));
        while found.charts.is_empty()
            && found.boxes_processed < BOXES_FOR_A_CHART
            && !task.is_done()
            && !pause.is_cancelled()
        {
            task.one_step(|task| worker.advance(task, &mut found, pause));
        }
        !found.charts.is_empty()
    }

    /// Why a search for curves left a box undecided.
    fn of_missing_chart(&self, sides: &[Interval]) -> Cause {
        let slopes = self.slopes(sides);
        let is_flat = |node: u32| slopes.of(node).iter().all(|slope| slope.contains(0.0));
        let is_at_edge = self.is_on_edge(sides) || self.straddles(&slopes, Relation::AtMost);
        match is_at_edge && !self.conditions(Relation::Equal).any(is_flat) {
            true => Cause::CurveAtEdge,
            false => Cause::SingularCurve,
        }
    }

    /// None where the unused variables are the only cause, as a note tells of those.
    fn of_point(&self, sides: &[Interval]) -> Option<Cause> {
        let slopes = self.slopes(sides);
        if let Some(cause) = self.irregularity(&slopes) {
            return Some(cause);
        }
        let (equations, unknowns) = (self.problem.equations(), self.problem.unknowns());
        let is_on_edge = self.is_on_edge(sides);
        let is_regular = self.is_regular(&slopes, sides);
        Some(match () {
            () if !is_regular && self.straddles(&slopes, Relation::Below) => Cause::StrictBoundary,
            () if equations == self.problem.integers.len() && equations < unknowns => {
                Cause::RegionEdge
            }
            () if equations < unknowns => Cause::Curve,
            () if self.has_wide_constants() => Cause::WideConstants,
            () if !is_regular && self.is_beside_a_pole(sides) => Cause::Pole,
            () if !is_regular => Cause::MultipleRoot,
            () if unknowns < sides.len() => return None,
            () if equations > unknowns => Cause::Overdetermined,
            () if is_on_edge => Cause::DomainEdge,
            () if self.straddles(&slopes, Relation::AtMost)
                || self.straddles(&slopes, Relation::Below) =>
            {
                Cause::InequalityEdge
            }
            () => Cause::Precision,
        })
    }

    /// The commonest cause among some boxes of a cluster that is long, or coarsely resolved.
    fn of_long(&self, samples: &[&[Interval]]) -> Cause {
        let (equations, unknowns) = (self.problem.equations(), self.problem.unknowns());
        let cause = |sides: &&[Interval]| {
            let slopes = self.slopes(sides);
            self.irregularity(&slopes).unwrap_or_else(|| match () {
                () if equations == self.problem.integers.len() && equations < unknowns => {
                    Cause::RegionEdge
                }
                () if self.straddles(&slopes, Relation::Below) => Cause::StrictBoundary,
                () if equations < unknowns => Cause::Curve,
                () if self.has_wide_constants() => Cause::WideConstants,
                () if self.is_noise(&slopes, sides) => Cause::Precision,
                // A cluster of many boxes is long, however wide each is.
                () if samples.len() < SAMPLES || self.is_regular(&slopes, sides) => Cause::Coarse,
                () if unknowns == 1 && self.eps < COARSEST_EPS => Cause::MultipleRoot,
                () => Cause::DependentEquations,
            })
        };
        let causes: Vec<Cause> = samples.iter().map(cause).collect();
        let count = |cause: &&Cause| causes.iter().filter(|other| other == cause).count();
        causes
            .iter()
            .max_by_key(count)
            .copied()
            .unwrap_or(Cause::Coarse)
    }

    /// What is wrong with the first operation that is not smooth on the box.
    fn irregularity(&self, slopes: &Slopes<'_>) -> Option<Cause> {
        let range = |node: u32| slopes.value(node).range;
        let varies = |at: &(u32, &Node)| !self.problem.layout.constant_nodes[at.0 as usize];
        let mut nodes = (0..).zip(&self.problem.tape.nodes).filter(varies);
        let first = nodes.find_map(|(at, &node)| {
            let (value, is_zero) = (slopes.value(at), |operand| range(operand).contains(0.0));
            let is_unbounded = value.range.magnitude() >= f64::MAX;
            match node {
                Node::Variable(_) => None,
                Node::Unary(Unary::Sign, a) if is_zero(a) => Some(Cause::Jump),
                Node::Unary(Unary::Floor | Unary::Ceil, a)
                    if range(a).low.ceil() <= range(a).high =>
                {
                    Some(Cause::Jump)
                }
                Node::Binary(Binary::Atan2, a, b) if is_zero(a) && range(b).low <= 0.0 => {
                    Some(Cause::Jump)
                }
                Node::Binary(Binary::Div, _, b) if is_zero(b) => Some(Cause::Pole),
                _ if !value.defined && is_unbounded => Some(Cause::Pole),
                Node::Unary(Unary::Sqrt | Unary::Cbrt, a) | Node::Binary(Binary::Pow, a, _)
                    if is_zero(a) =>
                {
                    Some(Cause::Cusp)
                }
                _ if !value.defined => Some(Cause::Cusp),
                _ => is_unbounded.then_some(Cause::BeyondDoubles),
            }
        });
        let vanishes = |node: u32| (f64::from_bits(1)..1e-280).contains(&range(node).magnitude());
        let underflows =
            self.problem.equations() > 0 && self.conditions(Relation::Equal).all(vanishes);
        let is_flat = |node: u32| {
            slopes
                .of(node)
                .iter()
                .all(|slope| slope.magnitude() < 1e-250)
        };
        first.or(
            (underflows && self.conditions(Relation::Equal).take(1).all(is_flat))
                .then_some(Cause::BeyondDoubles),
        )
    }

    /// Slopes are too wide to be regular for some way around a pole.
    fn is_beside_a_pole(&self, sides: &[Interval]) -> bool {
        let widened = |side: &Interval| {
            let room = WIDEST_POINT * side.width().min(self.eps * side.magnitude());
            Interval::new(side.low - room, side.high + room)
        };
        let around: Vec<_> = sides.iter().map(widened).collect();
        self.irregularity(&self.slopes(&around)) == Some(Cause::Pole)
    }

    fn straddles(&self, slopes: &Slopes<'_>, relation: Relation) -> bool {
        self.conditions(relation)
            .any(|node| slopes.value(node).range.contains(0.0))
    }

    fn has_wide_constants(&self) -> bool {
        self.problem.has_wide_constants(self.instance)
    }

    /// Whether the equations surely have at most one root. Large systems get the benefit of the doubt.
    fn is_regular(&self, slopes: &Slopes<'_>, sides: &[Interval]) -> bool {
        if self.problem.unknowns() > 100 {
            return true;
        }
        let row = |node: u32| {
            let row = slopes.of(node);
            self.used().map(|variable| row[variable]).collect()
        };
        let rows: Vec<Vec<Interval>> = self
            .conditions(Relation::Equal)
            .take(1_000)
            .map(row)
            .collect();
        let size =
            |variable: usize| self.instance.scales[variable].max(sides[variable].magnitude());
        Regular::new(&rows, &self.used().map(size).collect::<Vec<_>>()).is_some()
    }

    /// Whether each equation is about as uncertain at the middle of the box as on all of it.
    fn is_noise(&self, slopes: &Slopes<'_>, sides: &[Interval]) -> bool {
        let middle: Vec<_> = sides
            .iter()
            .map(|side| Interval::point(side.midpoint()))
            .collect();
        let at_middle = self.slopes(&middle);
        self.conditions(Relation::Equal).all(|node| {
            let (noise, range) = (at_middle.value(node).range, slopes.value(node).range);
            noise.contains(0.0) && noise.width() > 0.1 * range.width()
        })
    }
}
