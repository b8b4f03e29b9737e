//! Showing that the coordinates of a root which are enclosed around zero are exactly zero.
//!
//! Call them y, and the others x. Take the equations g that vanish wherever y is zero and x is in
//! its enclosure. The root has `g(y, x) = 0 = g(0, x)`. If the slopes of g along y have full column
//! rank on the enclosure, that leaves only `y = 0`.

use super::newton::Regular;
use super::slopes::Slopes;
use crate::Interval;
use crate::problem::{Instance, Problem};
use crate::tape::{Relation, Tape};

/// This is only for the look of a result, so it must cost little.
const MOST_ZEROS: usize = 16;
const MOST_NODES: usize = 2_000;

/// Narrows the enclosure of a root of the equations.
pub(super) fn pin(problem: &Problem, instance: &Instance, enclosure: &mut [Interval]) {
    let is_around_zero = |&variable: &usize| {
        enclosure[variable].contains(0.0) && enclosure[variable] != Interval::ZERO
    };
    let zeros = (0..enclosure.len()).filter(is_around_zero);
    let zeros = Vec::from_iter(zeros.map(|variable| (variable, 0.0)));
    pin_on(&problem.tape, instance, enclosure, &zeros);
}

/// The same argument for any values within their sides. It holds for every root in the enclosure.
pub(crate) fn pin_to(
    problem: &Problem,
    instance: &Instance,
    enclosure: &mut [Interval],
    pins: &[(usize, f64)],
) {
    pin_on(&problem.tape, instance, enclosure, pins);
    if pins.iter().all(|&(at, _)| enclosure[at].width() == 0.0) {
        return;
    }
    // `0.1*(1 - x)` is exactly zero at 1 only as written. Where all of that form is defined, it has
    // the same roots.
    let (written, mut values) = (&problem.as_read().tape, Vec::new());
    written.evaluate(enclosure, &instance.inputs, &mut values, |_| true);
    if (written.conditions.iter()).all(|&(node, _)| values[node as usize].defined) {
        pin_on(written, instance, enclosure, pins);
    }
}

fn pin_on(tape: &Tape, instance: &Instance, enclosure: &mut [Interval], pins: &[(usize, f64)]) {
    let zeros = Vec::from_iter(pins.iter().map(|pin| pin.0));
    if zeros.is_empty() || zeros.len() > MOST_ZEROS || tape.nodes.len() > MOST_NODES {
        return;
    }
    let (mut face, mut values) = (enclosure.to_vec(), Vec::new());
    (pins.iter()).for_each(|&(variable, value)| face[variable] = Interval::point(value));
    tape.evaluate(&face, &instance.inputs, &mut values, |_| true);
    let vanishes = |&&(node, relation): &&(u32, Relation)| {
        relation == Relation::Equal && values[node as usize].surely_satisfies(relation)
    };
    let vanishing: Vec<_> = tape.conditions.iter().filter(vanishes).collect();
    if vanishing.len() < zeros.len() {
        return;
    }
    let slopes = Slopes::new(tape, enclosure, &instance.inputs);
    let row = |condition: &(u32, Relation)| {
        let row = slopes.of(condition.0);
        zeros.iter().map(|&variable| row[variable]).collect()
    };
    let rows: Vec<Vec<Interval>> = vanishing.into_iter().map(row).collect();
    let sizes: Vec<f64> = zeros
        .iter()
        .map(|&variable| instance.scales[variable])
        .collect();
    if Regular::new(&rows, &sizes).is_some() {
        enclosure.copy_from_slice(&face);
    }
}
