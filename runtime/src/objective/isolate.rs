//! Proving that a small box holds at most one optimiser.
//!
//! Take the equations, and the inequalities and bounds that may be active in the box. If their
//! gradients are independent throughout, an optimiser has multipliers that cancel the objective's
//! gradient (Karush, Kuhn and Tucker), and a linear solve encloses them. If those of the
//! inequalities are all positive, all are active. Each optimiser then solves one square system in
//! the variables and multipliers, and if that is regular it has at most one root.

use super::draft::{Draft, Original};
use super::gradient::derivatives;
use super::{value_of, witness};
use crate::Interval;
use crate::data::Root;
use crate::problem::{Instance, Problem};
use crate::proof::newton::Regular;
use crate::proof::slopes::Slopes;
use crate::tape::{Node, Relation};

// Tuned limits on work: no proof rests on them.
const MOST_UNKNOWNS: usize = 200;
const NEWTON_STEPS: usize = 4;

/// For a box without the level: a region around it with at most one optimiser, and where that
/// would be. The model is also continuous there, and its strict inequalities hold, so a limit of
/// solutions in the box is a solution.
pub(crate) fn isolate(problem: &Problem, instance: &Instance, sides: &[Interval]) -> Option<Root> {
    let is_point = |at: usize| sides[at].width() == 0.0;
    if (0..sides.len()).all(is_point) {
        let (enclosure, region) = (sides.to_vec(), sides.to_vec());
        return Some(Root { enclosure, region });
    }
    let free = Vec::from_iter((0..sides.len()).filter(|&at| !problem.is_integer(at)));
    let is_ready = problem.integers.iter().copied().all(is_point) && instance.constants_are_defined;
    (is_ready && free.len() <= MOST_UNKNOWNS).then_some(())?;
    let grown = |times: f64| {
        let mut grown = sides.to_vec();
        for &at in &free {
            let Interval { low, high } = sides[at];
            let room = times * (high - low + 1e-8 * (sides[at].magnitude() + instance.scales[at]));
            grown[at] = Interval::new(low - room, high + room).intersect(instance.domain[at]);
        }
        grown
    };
    // The conditions speak of a neighbourhood, so they are shown on more than the region.
    let (region, around) = (grown(1.0), grown(2.0));
    around.iter().all(|side| side.is_bounded()).then_some(())?;

    let mut draft = Draft::new(free.len());
    let (value, active) = write_rows(problem, instance, &around, &free, &mut draft)?;
    (free.len() + active.len() <= MOST_UNKNOWNS).then_some(())?;
    let mut unknowns = Vec::from_iter(free.iter().map(|&at| around[at]));
    unknowns.extend(multipliers(&draft, &unknowns, value, &active)?);
    let mut lagrangian = value;
    for &(row, _) in &active {
        let (_, multiplier) = draft.variable();
        let term = draft.push(Node::Mul(multiplier, row));
        lagrangian = draft.push(Node::Add(lagrangian, term));
    }
    let rows: Vec<u32> =
        (derivatives(&mut draft, lagrangian)?.into_iter()).collect::<Option<_>>()?;

    for step in 0..NEWTON_STEPS {
        let slopes = Slopes::new(&draft.tape, &unknowns, &[]);
        let sizes = Vec::from_iter(unknowns.iter().map(|side| side.width().max(1e-100)));
        let regular =
            continuous_slopes(&slopes, &rows).and_then(|rows| Regular::new(&rows, &sizes));
        let Some(regular) = regular else {
            (step > 0).then_some(())?;
            break;
        };
        let middle = Vec::from_iter(unknowns.iter().map(|side| Interval::point(side.midpoint())));
        let at_middle = Slopes::new(&draft.tape, &middle, &[]);
        let residuals = Vec::from_iter(rows.iter().map(|&row| at_middle.value(row).range));
        for (side, image) in unknowns.iter_mut().zip(regular.image(&middle, &residuals)) {
            *side = Some(side.intersect(image)).filter(|side| !side.is_empty())?;
        }
    }
    let mut enclosure = sides.to_vec();
    for (&at, side) in free.iter().zip(unknowns) {
        enclosure[at] = Some(side.intersect(region[at])).filter(|side| !side.is_empty())?;
    }
    Some(Root { enclosure, region })
}

/// Writes the objective, and each constraint that may be active with whether it is an equation.
fn write_rows(
    problem: &Problem,
    instance: &Instance,
    sides: &[Interval],
    free: &[usize],
    draft: &mut Draft,
) -> Option<(u32, Vec<(u32, bool)>)> {
    let (tape, values) = (&problem.tape, &witness::values_on(problem, instance, sides));
    for (at, &side) in sides.iter().enumerate() {
        let place = free.binary_search(&at);
        let node = place.map_or_else(|_| draft.literal(side), |place| place as u32);
        draft.renamed.insert(at as u32, node);
    }
    let constant = &problem.layout.constant_nodes;
    let original = Original {
        tape,
        constant,
        values,
    };
    let mut active = Vec::new();
    for &(node, relation) in &tape.conditions[..tape.conditions.len() - 1] {
        if values[node as usize].surely_satisfies(relation) {
            continue;
        }
        matches!(relation, Relation::Equal | Relation::AtMost).then_some(())?;
        let row = draft.copy(original, node, Draft::push);
        active.push((row, relation == Relation::Equal));
    }
    for (variable, &at) in (0..).zip(free) {
        let (outer, inner) = (instance.domain[at], instance.inner_domain[at]);
        if sides[at].low <= inner.low {
            let low = draft.literal(Interval::new(outer.low, inner.low));
            active.push((draft.push(Node::Sub(low, variable)), false));
        }
        if sides[at].high >= inner.high {
            let high = draft.literal(Interval::new(inner.high, outer.high));
            active.push((draft.push(Node::Sub(variable, high)), false));
        }
    }
    Some((draft.copy(original, value_of(tape), Draft::push), active))
}

/// Encloses the multipliers, if the gradients are independent and no inequality's can be zero.
fn multipliers(
    draft: &Draft,
    sides: &[Interval],
    value: u32,
    active: &[(u32, bool)],
) -> Option<Vec<Interval>> {
    let nodes = Vec::from_iter(active.iter().map(|one| one.0).chain([value]));
    let mut gradients = continuous_slopes(&Slopes::new(&draft.tape, sides, &[]), &nodes)?;
    let descent = Vec::from_iter(gradients.pop()?.into_iter().map(Interval::negated));
    let along = |at: usize| Vec::from_iter(gradients.iter().map(|gradient| gradient[at]));
    let transposed = Vec::from_iter((0..sides.len()).map(along));
    let multipliers = Regular::new(&transposed, &vec![1.0; active.len()])?.step(&descent);
    let mut pairs = active.iter().zip(&multipliers);
    (pairs.all(|(&(_, is_equation), y)| y.is_bounded() && (is_equation || y.low > 0.0)))
        .then_some(multipliers)
}

fn continuous_slopes(slopes: &Slopes<'_>, nodes: &[u32]) -> Option<Vec<Vec<Interval>>> {
    let row = |&node: &u32| {
        let row = slopes.value(node).defined.then(|| slopes.of(node))?;
        row.iter().all(|slope| slope.is_bounded()).then_some(row)
    };
    nodes.iter().map(row).collect()
}
