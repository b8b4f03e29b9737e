//! Proving that a solution exists near a point.
//!
//! Most variables are fixed at the point. The rest, one for each independent equation, get narrow
//! sides, in which interval Newton proves a root of those equations. Every other condition must
//! then hold on all of the box: an equation by being exactly zero, as `x*y` is with `x` fixed at 0.

use super::sqp::LocalSolver;
use super::value_of;
use crate::problem::{Instance, Problem};
use crate::proof::newton::Regular;
use crate::proof::slopes::Slopes;
use crate::tape::{Relation, Tape, Value};
use crate::{Cancel, Interval};

// Tuned: other values find more or fewer witnesses, but no false one.
/// The proof takes time as the cube of their number.
const MOST_EQUATIONS: usize = 300;
/// A smaller pivot, in a row of size 1, is taken for zero.
const LEAST_PIVOT: f64 = 1e-9;
/// How often the box is widened before the proof is given up.
const INFLATIONS: usize = 4;

/// A witness near `point`, where the solver has been evaluated. Only variables with a size move.
pub(super) fn prove(
    problem: &Problem,
    instance: &Instance,
    solver: &mut LocalSolver<'_>,
    point: &[f64],
    pause: &Cancel,
) -> Option<Vec<Interval>> {
    let side = |(at, &value)| pinned(problem, instance, at).unwrap_or(Interval::point(value));
    let centre = Vec::from_iter(point.iter().enumerate().map(side));
    solver.floats.work += 10 * solver.floats.program.cost;
    if let Some(witness) = holds_on(problem, instance, &centre, &[]) {
        return Some(witness);
    }
    let (nodes, unknowns) = basis(solver)?;
    solver.floats.work += 30 * solver.floats.program.cost + 150 * nodes.len().pow(3) as u64;
    let sizes = Vec::from_iter(unknowns.iter().map(|&at| solver.sizes[at]));
    let sides = root_near(
        &problem.tape,
        instance,
        &centre,
        &nodes,
        &unknowns,
        &sizes,
        pause,
    )?;
    holds_on(problem, instance, &sides, &nodes)
}

/// A box that holds a point at which all of `nodes` are zero. It differs from `centre`, which lacks
/// the level, only in as many `unknowns`. Each of those has a positive size.
pub(super) fn root_near(
    tape: &Tape,
    instance: &Instance,
    centre: &[Interval],
    nodes: &[u32],
    unknowns: &[usize],
    sizes: &[f64],
    pause: &Cancel,
) -> Option<Vec<Interval>> {
    let (mut sides, mut values) = ([centre, &[Interval::ENTIRE]].concat(), Vec::new());
    tape.evaluate(&sides, &instance.inputs, &mut values, |_| true);
    let residuals = Vec::from_iter(nodes.iter().map(|&node| values[node as usize].range));
    let pick = |row: &[Interval]| Vec::from_iter(unknowns.iter().map(|&at| row[at]));
    for _ in (0..INFLATIONS).take_while(|_| !pause.is_cancelled()) {
        for (&at, size) in unknowns.iter().zip(sizes) {
            let side = sides[at].hull(centre[at]);
            let room = side.width() + 1e-13 * size;
            sides[at] = Interval::new(side.low - room, side.high + room);
        }
        let slopes = Slopes::new(tape, &sides, &instance.inputs);
        let rows = Vec::from_iter(nodes.iter().map(|&node| pick(&slopes.of(node))));
        // Defined everywhere and with bounded slopes, the equations are continuous.
        let is_continuous = nodes.iter().all(|&node| slopes.value(node).defined)
            && rows.iter().flatten().all(|slope| slope.is_bounded());
        let regular = is_continuous.then(|| Regular::new(&rows, sizes))??;
        let mut is_inside = true;
        for (&at, image) in unknowns
            .iter()
            .zip(regular.image(&pick(centre), &residuals))
        {
            is_inside &= sides[at].low < image.low && image.high < sides[at].high;
            sides[at] = Some(image).filter(|image| image.is_bounded() && !image.is_empty())?;
        }
        if is_inside {
            sides.pop();
            return Some(sides);
        }
    }
    None
}

/// Each node's value on a box that lacks the level.
pub(super) fn values_on(problem: &Problem, instance: &Instance, sides: &[Interval]) -> Vec<Value> {
    let (sides, mut values) = (
        [sides, &[Interval::ENTIRE]].concat(),
        instance.values.clone(),
    );
    let varies = |node: usize| !problem.layout.constant_nodes[node];
    (problem.tape).evaluate(&sides, &instance.inputs, &mut values, varies);
    values
}

/// The box with the objective's range as its level, if it lies in the domain and every constraint
/// holds on all of it, but for the equations `solved`.
pub(crate) fn holds_on(
    problem: &Problem,
    instance: &Instance,
    sides: &[Interval],
    solved: &[u32],
) -> Option<Vec<Interval>> {
    let is_inside = |(at, &side): (usize, &Interval)| {
        side.is_bounded() && instance.inner_domain[at].encloses(side)
            || pinned(problem, instance, at) == Some(side)
    };
    let (values, conditions) = (
        values_on(problem, instance, sides),
        &problem.tape.conditions,
    );
    let holds = |&(node, relation): &(u32, _)| {
        let is_solved = relation == Relation::Equal && solved.contains(&node);
        is_solved || values[node as usize].surely_satisfies(relation)
    };
    let value = values[value_of(&problem.tape) as usize];
    let is_solution = sides.iter().enumerate().all(is_inside)
        && conditions[..conditions.len() - 1].iter().all(holds);
    (is_solution && value.defined).then(|| [sides, &[value.range]].concat())
}

/// The side around a domain that is one number, which need not be a double. A proof for all of
/// that side holds for the number.
fn pinned(problem: &Problem, instance: &Instance, variable: usize) -> Option<Interval> {
    let (low, high) = problem.tape.domains[variable];
    let side = instance.values[low.filter(|_| low == high)? as usize].range;
    (side == instance.domain[variable]).then_some(side)
}

/// The nodes of as many independent equations as there are, and a variable for each.
fn basis(solver: &mut LocalSolver<'_>) -> Option<(Vec<u32>, Vec<usize>)> {
    let (floats, count) = (&solver.floats, solver.sizes.len());
    let equations = floats.program.rows.iter().enumerate();
    let equations = equations.filter(|(_, row)| row.is_equation);
    if equations.clone().count() > MOST_EQUATIONS {
        return None;
    }
    let mut rows = Vec::new();
    for (at, row) in equations {
        let mut entries = vec![0.0; count];
        (floats.entries(at)).for_each(|(at, slope)| entries[at] = slope * solver.sizes[at]);
        let norm = (entries.iter()).fold(f64::MIN_POSITIVE, |most, entry| entry.abs().max(most));
        entries.iter_mut().for_each(|entry| *entry /= norm);
        rows.push((row.node, entries));
    }
    solver.floats.work += (3 * rows.len() * rows.len() * count) as u64;
    let (mut nodes, mut unknowns) = (Vec::new(), Vec::new());
    loop {
        let (mut pivot, mut largest) = (None, LEAST_PIVOT);
        for (row, (_, entries)) in rows.iter().enumerate() {
            for (column, entry) in entries.iter().enumerate() {
                if entry.abs() > largest {
                    (pivot, largest) = (Some((row, column)), entry.abs());
                }
            }
        }
        let Some((row, column)) = pivot else {
            return (!nodes.is_empty()).then_some((nodes, unknowns));
        };
        let (node, entries) = rows.swap_remove(row);
        for (_, other) in &mut rows {
            let factor = other[column] / entries[column];
            super::quadratic::add_multiple(other, &entries, -factor);
            other[column] = 0.0;
        }
        nodes.push(node);
        unknowns.push(column);
    }
}
