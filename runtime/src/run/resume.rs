//! Going on from a checkpoint. All that its boxes depend on is matched by name, or it is refused.
//!
//! The fingerprint covers the variables, their order and domains, and the constraints. The inputs'
//! values are matched here.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use super::setup::{describe, fingerprint, given_domains, given_inputs};
use super::{Request, charting, notes};
use crate::data::decimal::shortest;
use crate::data::{InputValue, Root};
use crate::problem::{Instance, Problem};
use crate::settings::Settings;
use crate::storage::State;
use crate::symmetry::Plan;
use crate::{Error, Interval, SymmetryMode};

/// Settings that the request leaves open are the checkpoint's. The others must agree with it.
pub(super) fn resume(
    problem: &Problem,
    request: &Request,
    path: &Path,
    mut state: State,
) -> Result<(Instance, Plan, State), Error> {
    let (saved, refuse) = (&state.settings, |cause: String| Error::file(path, cause));
    if saved.fingerprint != fingerprint(problem)
        || saved.variables != problem.variables
        || saved.target.map(|target| target.sense) != problem.sense
        || saved.inputs.len() != problem.inputs.len()
    {
        return Err(refuse(format!(
            "it was saved from another model, or with other -D values ({:?}, {} variables)",
            saved.model,
            saved.variables.len()
        )));
    }
    let (given, domains) = (
        given_inputs(problem, request)?,
        given_domains(problem, request)?,
    );
    let plan = saved.plan().map_err(refuse)?;
    let inputs = match saved.has_nameless_inputs() {
        true => inputs_by_position(problem, saved, &given),
        false => inputs_by_name(problem, saved, &given),
    };
    let declared = problem.instance(&inputs.map_err(refuse)?).map_err(refuse)?;
    if let Some(flag) = other_flag(problem, request, saved, &plan, &declared, &domains) {
        return Err(refuse(conflict(&flag)));
    }
    let mut instance = narrowed(declared, saved);
    // A bound that is no double may have been narrowed without a trace in the saved domain.
    for (variable, side) in domains {
        instance.narrow(variable, side);
    }
    if saved.has_nameless_inputs() {
        if has_false_root(problem, &instance, &state.found.roots) {
            let values = notes::assignments(&problem.inputs, &instance.inputs);
            return Err(refuse(format!(
                "its roots are no roots with {values}: declare the inputs in the order that they had when it was saved"
            )));
        }
        state
            .settings
            .notes
            .push(notes::nameless_inputs(problem, &instance));
    }
    describe(problem, &instance, &mut state.settings);
    Ok((instance, plan, state))
}

/// The reading of a model that a stored search is of. Its boxes hold for no other.
pub(super) fn reading<'a>(problem: &'a Problem, saved: &Settings) -> &'a Problem {
    let is_saved = |problem: &&Problem| saved.fingerprint == fingerprint(problem);
    let readings = problem.readings.as_ref().filter(|_| !is_saved(&problem));
    let decimal = readings.and_then(|readings| readings.decimal.as_ref());
    decimal.filter(is_saved).unwrap_or(problem)
}

/// The instance that a result's settings were taken from.
pub(super) fn saved_instance(problem: &Problem, saved: &Settings) -> Result<Instance, String> {
    let inputs = inputs_by_name(problem, saved, &vec![None; problem.inputs.len()])?;
    Ok(narrowed(problem.instance(&inputs)?, saved))
}

fn narrowed(mut instance: Instance, saved: &Settings) -> Instance {
    for (variable, &side) in saved.domain.iter().enumerate() {
        if side != instance.domain[variable] {
            instance.narrow(variable, side);
        }
    }
    instance.eps_is_absolute = saved.eps.is_some();
    instance
}

fn conflict(flag: &str) -> String {
    format!("it was saved with {flag}; leave that flag out to go on as it was")
}

/// The first flag that the search was saved with, and that the request contradicts.
fn other_flag(
    problem: &Problem,
    request: &Request,
    saved: &Settings,
    plan: &Plan,
    declared: &Instance,
    domains: &[(usize, Interval)],
) -> Option<String> {
    if request.eps.is_some() && request.eps != saved.eps {
        return Some((saved.eps).map_or("no --eps".into(), |eps| format!("--eps {eps}")));
    }
    if request.shard.is_some() && request.shard != saved.shard {
        return Some((saved.shard).map_or("no --shard".into(), |shard| format!("--shard {shard}")));
    }
    let sweep = charting::saved_sweep(problem, saved);
    if let Some((name, range)) = &request.sweep
        && charting::one_input(problem, name)
            .ok()
            .map(|input| (input, *range))
            .is_none_or(|asked| Some(asked) != sweep)
    {
        return Some(sweep.map_or("no --sweep", |_| "another --sweep").into());
    }
    if request.curves && saved.charting.is_none() {
        return Some("no --curves".into());
    }
    if let Some(target) = saved.target {
        let flags = [
            (
                request.gap.is_some_and(|gap| gap != target.gap),
                format!("--gap {:e}", target.gap),
            ),
            (
                request.abs_gap.is_some_and(|gap| gap != target.abs_gap),
                format!("--abs-gap {:e}", target.abs_gap),
            ),
            (request.all && !target.all, "no --all".into()),
        ];
        if let Some((_, flag)) = flags.into_iter().find(|(differs, _)| *differs) {
            return Some(flag);
        }
    }
    let mut asked = declared.domain.clone();
    for &(variable, side) in domains {
        asked[variable] = asked[variable].intersect(side);
    }
    // An earlier release saved no declared bounds for a variable whose domain is one point.
    let was = |at: usize| saved.domain[at].intersect(declared.domain[at]);
    if let Some((variable, _)) = domains.iter().find(|(at, _)| asked[*at] != was(*at)) {
        return Some(format!("another --domain {}", problem.variables[*variable]));
    }
    // A mode falls back to another where the model lacks its symmetry.
    let leads_to_saved = || {
        Plan::new(&problem.symmetry, &saved.domain, request.symmetry, None)
            .is_ok_and(|asked| asked.mode() == plan.mode())
    };
    if ![SymmetryMode::Auto, plan.mode()].contains(&request.symmetry) && !leads_to_saved() {
        return Some(format!("--symmetry {}", plan.mode()));
    }
    let (given, used) = request.split.zip(plan.split())?;
    (given != used).then(|| format!("--split {used}"))
}

/// The saved value of each of the model's inputs, or none where that is its default.
fn inputs_by_name(
    problem: &Problem,
    saved: &Settings,
    given: &[Option<InputValue>],
) -> Result<Vec<Option<InputValue>>, String> {
    let inputs = saved.named_inputs.iter().zip(&saved.inputs);
    let stored: HashMap<_, _> = inputs.map(|input| (&input.0.name, input)).collect();
    let present = present_values(problem, given);
    let value = |(position, name): (usize, &String)| {
        let (default, given) = (&problem.defaults[position], &given[position]);
        let missing = || format!("it was saved from another model, which has no input `{name}`");
        let (input, &range) = *stored.get(name).ok_or_else(missing)?;
        let exact = input.exact.as_ref().and_then(|text| text.parse().ok());
        // Only a default can be a number that is no fraction.
        let is_expression = input.exact.is_some() && exact.is_none();
        let is_default = input.exact.as_ref() == Some(default);
        let value = InputValue { range, exact };
        match given {
            // What was found for a whole range holds for each number in it.
            _ if input.exact.is_none() && present.get(position) == Some(&range) => Ok(Some(value)),
            Some(given) if *given == value && !is_expression => Ok(Some(value)),
            Some(_) => Err(conflict(&format!("another --set {name}"))),
            None if is_default => Ok(None),
            None if input.default == *default && !is_expression => Ok(Some(value)),
            None => Err(format!(
                "it was saved with {name} = {}, and -D or an edit has since changed the default of \
                 `{name}`; undo that to go on as it was",
                shortest(range)
            )),
        }
    };
    problem.inputs.iter().enumerate().map(value).collect()
}

/// Format 1 has the values alone, in the order that the inputs were declared at the time.
fn inputs_by_position(
    problem: &Problem,
    saved: &Settings,
    given: &[Option<InputValue>],
) -> Result<Vec<Option<InputValue>>, String> {
    let present = present_values(problem, given);
    let mut inputs = Vec::new();
    for (position, &range) in saved.inputs.iter().enumerate() {
        inputs.push(match &given[position] {
            _ if present.get(position) == Some(&range) => given[position].clone(),
            Some(_) => {
                return Err(conflict(&format!(
                    "another --set {}",
                    problem.inputs[position]
                )));
            }
            None => Some(InputValue::within(range)),
        });
    }
    let changed = || (0..present.len()).filter(|&at| present[at] != saved.inputs[at]);
    let bits = |side: Interval| [side.low, side.high].map(f64::to_bits);
    let displaced: HashSet<_> = changed().map(|at| bits(present[at])).collect();
    if changed().any(|at| displaced.contains(&bits(saved.inputs[at]))) {
        return Err(format!(
            "it has format 1, which does not name its inputs, and they seem to have been reordered: it would \
             give {}. Restore their order or, if those values are right, confirm them with --set",
            notes::assignments(&problem.inputs, &saved.inputs)
        ));
    }
    Ok(inputs)
}

/// The values that a new search would give the inputs; none if it would be refused.
fn present_values(problem: &Problem, given: &[Option<InputValue>]) -> Vec<Interval> {
    problem
        .instance(given)
        .map_or(Vec::new(), |instance| instance.inputs)
}

/// Whether some root surely is none of this instance.
fn has_false_root(problem: &Problem, instance: &Instance, roots: &[Root]) -> bool {
    let mut values = Vec::new();
    roots.iter().any(|root| {
        (problem.tape).evaluate(&root.enclosure, &instance.inputs, &mut values, |_| true);
        let mut conditions = problem.tape.conditions.iter();
        conditions.any(|&(node, relation)| values[node as usize].surely_violates(relation))
    })
}
