//! What a user might not expect of a run, to be said beside its answer.

use crate::Interval;
use crate::data::decimal::{plain, shortest};
use crate::problem::{Instance, Problem};
use crate::results::listed;

pub(super) fn unused(problem: &Problem) -> Option<String> {
    let unused = (0..problem.variables.len()).filter(|&variable| problem.is_unused(variable));
    let names: Vec<_> = unused
        .map(|variable| problem.variables[variable].clone())
        .collect();
    let (verb, their) = match names.len() {
        0 => return None,
        1 => ("is", "its"),
        _ => ("are", "their"),
    };
    Some(format!(
        "{} {verb} in no constraint, so every box keeps {their} whole domain and none can be proved unique.",
        listed(&names)
    ))
}

/// Tells of the ranges given for variables that reach past their declared domains.
pub(super) fn clipped(
    problem: &Problem,
    instance: &Instance,
    given: &[(usize, Interval)],
) -> Option<String> {
    let declared = &instance.domain;
    let past = given
        .iter()
        .filter(|&&(variable, side)| !declared[variable].encloses(side));
    let places: Vec<_> = past
        .map(|&(variable, _)| {
            // A bound such as 0.1 lies between two doubles, and the nearer prints as it was written.
            let (outer, inner) = (declared[variable], instance.sure_domain[variable]);
            let bound = |outer: f64, inner: f64| match outer.next_up() == inner
                || outer.next_down() == inner
            {
                true => shortest(Interval::point(outer).hull(Interval::point(inner))),
                false => plain(outer),
            };
            let (low, high) = (bound(outer.low, inner.low), bound(outer.high, inner.high));
            format!("{} in [{low}, {high}]", problem.variables[variable])
        })
        .collect();
    (!places.is_empty()).then(|| {
        format!(
            "--domain reaches past what the model declares: {}. Nothing outside that was searched; to \
             look there, widen the model's domain.",
            listed(&places)
        )
    })
}

pub(super) fn nameless_inputs(problem: &Problem, instance: &Instance) -> String {
    format!(
        "A checkpoint of format 1 does not name its inputs, so they took its values in the order \
         declared, whatever their defaults: {}. The result holds only if that order is the one it was saved with.",
        assignments(&problem.inputs, &instance.inputs)
    )
}

pub(super) fn assignments(names: &[String], values: &[Interval]) -> String {
    let pairs = names.iter().zip(values);
    let pairs = pairs.map(|(name, &value)| format!("{name} = {}", shortest(value)));
    pairs.collect::<Vec<_>>().join(", ")
}
