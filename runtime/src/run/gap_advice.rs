//! Why a gap is open, or why an optimum may be out of reach.

use crate::arithmetic::Binary;
use crate::data::level;
use crate::objective::{holds_on, value_of, windows};
use crate::problem::{Instance, Problem};
use crate::results::listed;
use crate::tape::{Node, Relation, Value};
use crate::{Interval, Kind, Optimum, Outcome, Solutions};

/// An objective whose whole range is within this many absolute gaps is in small units.
const SMALL_RANGE: f64 = 1e3;

/// `lowest` is the lowest box that is left.
pub(super) fn advice(
    problem: &Problem,
    instance: &Instance,
    solutions: &Solutions,
    lowest: Option<&[Interval]>,
) -> Vec<String> {
    let (Some(optimum), Some(target)) = (solutions.optimum(), solutions.settings.target) else {
        return Vec::new();
    };
    if optimum.outcome == Outcome::Open {
        return Vec::from_iter(lowest.map(|sides| why_open(problem, instance, optimum, sides)));
    }
    let Some(witness) = optimum
        .witness
        .as_ref()
        .filter(|_| optimum.outcome == Outcome::Optimal)
    else {
        return Vec::new();
    };
    let mut advice = Vec::new();
    if is_at_an_open_edge(problem, instance, witness) {
        advice.push(
            "The best point is next to a strict inequality's boundary, a pole or a jump. The \
             optimum may be approached there, and never reached."
                .into(),
        );
    } else if let Some(variable) = improves_outward(problem, instance, witness) {
        advice.push(format!(
            "The objective is no worse with {} much further out. The optimum may be approached \
             there, and never reached.",
            problem.variables[variable]
        ));
    }
    let range =
        values_on(problem, instance, &instance.domain)[value_of(&problem.tape) as usize].range;
    if range.width() > 0.0 && range.width() < SMALL_RANGE * target.abs_gap {
        advice.push(format!(
            "The objective varies by at most {:.1e} in the domain. In such units, give a smaller --abs-gap.",
            1.1 * range.width()
        ));
    }
    let has_boxes = solutions.count(Kind::Undecided) > 0;
    let windows = has_boxes.then(|| windows(problem, instance));
    let periodic = (windows.iter().flatten()).map(|one| problem.variables[one.variable].clone());
    let periodic = Vec::from_iter(periodic);
    if !periodic.is_empty() {
        advice.push(format!(
            "The model is periodic in {}. The narrow boxes cover a period or two, and the wide ones \
             hold their copies. Use --domain to list more.",
            listed(&periodic)
        ));
    } else if has_boxes {
        advice.push(
            "The objective comes within the gap of its optimum in the undecided boxes. A box is \
             unique only at a smooth, isolated optimiser that ties exactly with all the others."
                .into(),
        );
    }
    advice
}

fn why_open(
    problem: &Problem,
    instance: &Instance,
    optimum: &Optimum,
    sides: &[Interval],
) -> String {
    let is_far = |&at: &usize| sides[at].magnitude() >= f64::MAX && !problem.is_unused(at);
    if let Some(variable) = (0..problem.declared().len()).find(is_far) {
        let name = &problem.variables[variable];
        return format!(
            "Nothing could be proved far out along {name}. Give it bounds, or use --domain."
        );
    } else if problem.has_wide_constants(instance) {
        return "The bounds hold for every value of the interval constants and inputs, and cannot \
                be nearer than those allow."
            .into();
    }
    let named = problem.declared().iter().zip(sides);
    let place = named.map(|(name, side)| format!("{name} = {:?}", side.midpoint() as f32));
    let cause = match optimum.witness {
        None => {
            "No solution could be proved. The constraints may only touch, or repeat each other,"
        }
        Some(_) if level(sides).low == f64::NEG_INFINITY => {
            "The objective may have a pole, and so no bound,"
        }
        Some(_) => "There may be a jump, constraints that only touch, or too much rounding",
    };
    format!("{cause} near {}.", listed(&Vec::from_iter(place)))
}

fn values_on(problem: &Problem, instance: &Instance, sides: &[Interval]) -> Vec<Value> {
    let mut values = Vec::new();
    (problem.tape).evaluate(sides, &instance.inputs, &mut values, |_| true);
    values
}

fn is_at_an_open_edge(problem: &Problem, instance: &Instance, witness: &[Interval]) -> bool {
    let mut sides = instance.domain.clone();
    for (at, side) in witness.iter().enumerate() {
        let room =
            1e-6 * (side.magnitude() + instance.scales[at]) * f64::from(!problem.is_integer(at));
        sides[at] = Interval::new(side.low - room, side.high + room).intersect(sides[at]);
    }
    let (tape, values) = (&problem.tape, values_on(problem, instance, &sides));
    let is_open = |&(node, relation): &(u32, Relation)| {
        relation == Relation::Below && !values[node as usize].surely_satisfies(relation)
    };
    // The edge of a square root's domain belongs to it, and a logarithm's does not.
    let is_pole = |value: &Value| !value.defined && value.range.magnitude() == f64::INFINITY;
    let is_switch = |node: &Node| matches!(*node, Node::Binary(Binary::Gate, truth, _) if values[truth as usize].range.contains(0.0));
    let value = values[value_of(tape) as usize].range;
    let jumps = value.width() > 1e-3 * value.magnitude() && tape.nodes.iter().any(is_switch);
    jumps || tape.conditions.iter().any(is_open) || values.iter().any(is_pole)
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
