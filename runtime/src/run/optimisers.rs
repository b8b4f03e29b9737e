//! What can be said once a search for an optimum has ended.

use std::ops::ControlFlow;

use super::Context;
use crate::data::order::sorted_order;
use crate::data::{BoxList, Root, level};
use crate::objective::{holds_on, isolate, periods, value_of};
use crate::problem::{Instance, Problem};
use crate::proof::outward::{add, mul};
use crate::results::clusters::clusters;
use crate::storage::State;
use crate::tape::Relation;
use crate::{Interval, Optimum, Outcome};

const MOST_CLUSTERS: usize = 2_000;
const MOST_IMAGES: usize = 5_000;

/// Turns the boxes that may hold optimisers into unique ones, if that can be proved.
///
/// If each cluster is isolated, the optimum is reached, and so in one of them. The others hold
/// optimisers too only if they tie with it exactly: by symmetry, by a period, or by exact values.
pub(super) fn prove_unique(context: &Context<'_>, state: &mut State) {
    let count = state.dimension() - 1;
    let mut boxes = BoxList::new(count);
    let mut levels = Interval::point(state.found.best());
    for at in sorted_order(&state.found.undecided) {
        let sides = state.found.undecided.get(at);
        boxes.push(&sides[..count], 1);
        levels.low = levels.low.min(level(sides).low);
    }
    let clusters = clusters(&boxes);
    if clusters.len() > MOST_CLUSTERS || !levels.width().is_finite() {
        return;
    }
    let root = |hull: &[Interval]| {
        let mut root =
            (!context.is_paused()).then(|| isolate(context.problem, context.instance, hull))??;
        root.enclosure.push(levels);
        root.region.push(Interval::ENTIRE);
        Some(root)
    };
    let roots: Option<Vec<Root>> = clusters.iter().map(|cluster| root(&cluster.hull)).collect();
    let Some(roots) = roots.filter(|roots| !roots.is_empty()) else {
        return;
    };
    let periods = match roots.len() {
        1 => Vec::new(),
        _ => periods(context.problem, context.instance),
    };
    let exact = |root: &Root| {
        let sides = &root.enclosure[..count];
        let value = level(&holds_on(context.problem, context.instance, sides, &[])?);
        (value.width() == 0.0).then_some(value.low)
    };
    let ties = |other: &Root| {
        exact(other).is_some_and(|value| exact(&roots[0]) == Some(value))
            || (implies(context, &periods, other, &roots[0])
                && implies(context, &periods, &roots[0], other))
    };
    if roots[1..].iter().all(ties) {
        state.found.undecided.truncate(0);
        state.found.roots = roots;
    }
}

/// Whether an optimiser in `from` would give one in `to`: some image of it, shifted by whole
/// periods, lies in the other's region and in the domain.
fn implies(context: &Context<'_>, periods: &[Option<Interval>], from: &Root, to: &Root) -> bool {
    let lands = |(at, (&side, period)): (usize, (&Interval, &Option<Interval>))| {
        let shift = period.map_or(0.0, |period| {
            ((to.enclosure[at].midpoint() - side.midpoint()) / period.midpoint()).round()
        });
        match period.filter(|_| shift != 0.0 && shift.is_finite()) {
            Some(period) => {
                let shifted = add(side, mul(Interval::point(shift), period));
                to.region[at]
                    .intersect(context.instance.inner_domain[at])
                    .encloses(shifted)
            }
            // An optimiser lies in the domain, wherever its enclosure reaches.
            None => to.region[at].encloses(side.intersect(context.instance.domain[at])),
        }
    };
    let orbits = context
        .plan
        .root_orbits_until(std::slice::from_ref(from), &|| context.is_paused());
    let (mut has_landed, mut tried) = (false, 0);
    for orbit in orbits.into_iter().flat_map(|(distinct, _)| distinct) {
        context.plan.for_each_image(&orbit, &mut |image| {
            has_landed = image.iter().zip(periods).enumerate().all(lands);
            tried += 1;
            match has_landed || tried >= MOST_IMAGES {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });
    }
    has_landed
}

/// Why a gap is open, or why the optimum may be out of reach. `stubborn` is the lowest box left.
pub(super) fn advice(
    problem: &Problem,
    instance: &Instance,
    optimum: &Optimum,
    stubborn: Option<&[Interval]>,
) -> Option<String> {
    let far = |sides: &[Interval]| {
        let is_far = |&at: &usize| sides[at].magnitude() >= f64::MAX && !problem.is_unused(at);
        (0..problem.declared().len()).find(is_far)
    };
    Some(match (optimum.outcome, &optimum.witness) {
        (Outcome::Optimal, Some(witness)) if is_at_an_open_edge(problem, instance, witness) => {
            "The best point is next to a strict inequality's boundary, or to where the model is \
             undefined. The optimum may be approached there, and never reached."
                .into()
        }
        (Outcome::Optimal, Some(witness)) => format!(
            "The objective still improves as {} goes further out. The optimum may be approached \
             there, and never reached.",
            problem.variables[improves_outward(problem, instance, witness)?]
        ),
        (Outcome::Open, _) if problem.has_wide_constants(instance) => {
            "The bounds hold for every value of the interval constants and inputs, and cannot be \
             nearer than those allow."
                .into()
        }
        (Outcome::Open, _) if stubborn.and_then(far).is_some() => format!(
            "Nothing could be proved far out along {}. Give it bounds, or use --domain.",
            problem.variables[stubborn.and_then(far)?]
        ),
        (Outcome::Open, witness) => {
            let named = problem.declared().iter().zip(stubborn?);
            let place = named.map(|(name, side)| format!("{name} = {}", side.midpoint() as f32));
            let cause = match witness {
                None => {
                    "No solution could be proved. The constraints may only touch, or repeat each other,"
                }
                Some(_) => {
                    "There may be a pole, a jump, constraints that only touch, or too much rounding"
                }
            };
            format!(
                "{cause} near {}.",
                crate::results::listed(&Vec::from_iter(place))
            )
        }
        _ => return None,
    })
}

/// Whether something is undefined, or a strict inequality fails, very near the witness.
fn is_at_an_open_edge(problem: &Problem, instance: &Instance, witness: &[Interval]) -> bool {
    let mut sides = instance.domain.clone();
    for (at, side) in witness.iter().enumerate() {
        let room =
            1e-6 * (side.magnitude() + instance.scales[at]) * f64::from(!problem.is_integer(at));
        sides[at] = Interval::new(side.low - room, side.high + room).intersect(sides[at]);
    }
    let mut values = Vec::new();
    (problem.tape).evaluate(&sides, &instance.inputs, &mut values, |_| true);
    let is_open = |&(node, relation): &(u32, Relation)| {
        relation == Relation::Below && !values[node as usize].surely_satisfies(relation)
    };
    // The edge of a square root's domain belongs to it, and a pole's or a logarithm's does not.
    let is_pole =
        |value: &crate::tape::Value| !value.defined && value.range.magnitude() == f64::INFINITY;
    problem.tape.conditions.iter().any(is_open)
        || values[..=value_of(&problem.tape) as usize]
            .iter()
            .any(is_pole)
}

/// An unbounded variable along which solutions much further out are no worse than the witness.
fn improves_outward(problem: &Problem, instance: &Instance, witness: &[Interval]) -> Option<usize> {
    let is_outlying = |&at: &usize| {
        instance.domain[at].width() == f64::INFINITY
            && witness[at].magnitude() > instance.scales[at]
            && !problem.is_unused(at)
    };
    let value =
        |sides: &[Interval]| holds_on(problem, instance, sides, &[]).map(|sides| level(&sides));
    let mut outlying = (0..witness.len()).filter(is_outlying).take(20);
    outlying.find(|&at| {
        let mut further = witness.to_vec();
        further[at] = Interval::point(1e3 * witness[at].midpoint());
        (value(&further).zip(value(witness))).is_some_and(|(there, here)| there.low <= here.high)
    })
}
