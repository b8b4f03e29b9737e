//! From options to the state that a run starts in.

use std::path::Path;

use super::{Request, probe};
use crate::problem::{Instance, Problem};
use crate::settings::{Settings, UsedSymmetry};
use crate::storage::{Phase, State, checkpoint};
use crate::symmetry::Plan;
use crate::{Error, Interval, SymmetryMode};

pub(super) fn begin(
    problem: &Problem,
    request: &Request,
) -> Result<(Instance, Plan, State), Error> {
    let inputs = given_inputs(problem, request)?;
    let mut instance = problem.instance(&inputs).map_err(Error::Options)?;
    for (variable, side) in given_domains(problem, request)? {
        instance.narrow(variable, side);
    }
    let equations = problem.equations();
    if request.shard.is_some() && request.eps.is_none() && equations < problem.variables.len() {
        return Err(Error::Options(
            "the shards of a curve or a region must share a resolution: give --eps".into(),
        ));
    }
    let is_empty = instance.domain.iter().any(|side| side.is_empty());
    let (mode, split) = match is_empty {
        true => (SymmetryMode::None, None),
        false => (request.symmetry, request.split),
    };
    let plan = Plan::new(&problem.symmetry, &instance.domain, mode, split);
    let mut plan = plan.map_err(Error::Options)?;
    let cycle = plan.cycle().filter(|_| split.is_none());
    let probe = cycle.map(|cycle| probe::probe(problem, &instance, cycle));
    if let Some(point) = probe.as_ref().and_then(|probe| probe.split) {
        plan.split_at(point);
    }
    let mut state = State::new(Settings {
        model: problem.name.clone(),
        fingerprint: fingerprint(problem),
        variables: problem.variables.clone(),
        equations,
        inputs: instance.inputs.clone(),
        domain: instance.domain.clone(),
        eps: request.eps,
        shard: request.shard,
        symmetry: UsedSymmetry::of(&plan, &problem.symmetry),
    });
    state.found.boxes_processed = probe.map_or(0, |probe| probe.boxes_processed);
    if is_empty {
        state.seeds_taken = None;
        state.phase = Phase::Finished;
    }
    Ok((instance, plan, state))
}

/// Settings that the options leave open are the checkpoint's. The others must agree with it.
pub(super) fn resume(
    problem: &Problem,
    request: &Request,
    path: &Path,
) -> Result<(Instance, Plan, State), Error> {
    let state = checkpoint::load(path)?;
    let saved = &state.settings;
    if saved.fingerprint != fingerprint(problem)
        || saved.variables.len() != problem.variables.len()
        || saved.inputs.len() != problem.inputs.len()
    {
        let cause = format!(
            "it was saved from another model, or with other -D values ({:?}, {} variables)",
            saved.model,
            saved.variables.len()
        );
        return Err(Error::file(path, cause));
    }
    let conflict = |what: String| {
        let cause = format!("it was saved with {what}; leave that flag out to go on as it was");
        Err(Error::file(path, cause))
    };
    if request.eps.is_some() && request.eps != saved.eps {
        return conflict(
            saved
                .eps
                .map_or("no --eps".into(), |e| format!("--eps {e}")),
        );
    }
    if request.shard.is_some() && request.shard != saved.shard {
        let shard = saved.shard;
        return conflict(shard.map_or("no --shard".into(), |s| format!("--shard {s}")));
    }
    let plan = saved.plan().map_err(|cause| Error::file(path, cause))?;
    // A mode falls back to another where the model lacks its symmetry.
    let leads_to_saved = |instance: &Instance| {
        Plan::new(&problem.symmetry, &instance.domain, request.symmetry, None)
            .is_ok_and(|asked| asked.mode() == plan.mode())
    };
    for (position, given) in given_inputs(problem, request)?.into_iter().enumerate() {
        if given.is_some_and(|given| given != saved.inputs[position]) {
            return conflict(format!("another --set {}", problem.inputs[position]));
        }
    }
    let mut instance = saved_instance(problem, saved).map_err(|cause| Error::file(path, cause))?;
    let domains = given_domains(problem, request)?;
    let mut asked = unnarrowed(problem, saved).map_err(Error::Options)?;
    for &(variable, side) in &domains {
        asked.narrow(variable, side);
        instance.narrow(variable, side);
    }
    if let Some((v, _)) = (domains.iter()).find(|(v, _)| asked.domain[*v] != saved.domain[*v]) {
        return conflict(format!("another --domain {}", problem.variables[*v]));
    }
    if ![SymmetryMode::Auto, plan.mode()].contains(&request.symmetry) && !leads_to_saved(&instance)
    {
        return conflict(format!("--symmetry {}", plan.mode()));
    }
    if let (Some(given), Some(used)) = (request.split, plan.split())
        && given != used
    {
        return conflict(format!("--split {used}"));
    }
    Ok((instance, plan, state))
}

/// The instance that `settings` were taken from.
pub(super) fn saved_instance(problem: &Problem, settings: &Settings) -> Result<Instance, String> {
    let mut instance = unnarrowed(problem, settings)?;
    for (variable, &side) in settings.domain.iter().enumerate() {
        if side != instance.domain[variable] {
            instance.narrow(variable, side);
        }
    }
    Ok(instance)
}

fn unnarrowed(problem: &Problem, settings: &Settings) -> Result<Instance, String> {
    let inputs: Vec<_> = settings.inputs.iter().copied().map(Some).collect();
    problem.instance(&inputs)
}

pub(super) fn fingerprint(problem: &Problem) -> String {
    format!("{:016x}", problem.fingerprint())
}

fn given_inputs(problem: &Problem, request: &Request) -> Result<Vec<Option<Interval>>, Error> {
    let mut values = vec![None; problem.inputs.len()];
    for (name, value) in &request.inputs {
        for position in positions(&problem.inputs, name, "input")? {
            values[position] = Some(*value);
        }
    }
    Ok(values)
}

fn given_domains(problem: &Problem, request: &Request) -> Result<Vec<(usize, Interval)>, Error> {
    let mut sides = Vec::new();
    for (name, side) in &request.domains {
        let variables = positions(&problem.variables, name, "variable")?;
        sides.extend(variables.into_iter().map(|variable| (variable, *side)));
    }
    Ok(sides)
}

/// The position of `wanted` among `names`, or those of all its elements if it is an array.
fn positions(names: &[String], wanted: &str, kind: &str) -> Result<Vec<usize>, Error> {
    const LISTED: usize = 12;
    let wanted: String = wanted.split_whitespace().collect();
    let matches = |name: &str| {
        let rest = name.strip_prefix(&wanted);
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['[', '(']))
    };
    let found: Vec<_> = (0..names.len()).filter(|&i| matches(&names[i])).collect();
    if !found.is_empty() {
        return Ok(found);
    }
    let known = match names.len() {
        0 => "none".to_owned(),
        1..=LISTED => names.join(", "),
        _ => format!("{}, ...", names[..LISTED].join(", ")),
    };
    Err(Error::Options(format!(
        "the model has no {kind} `{wanted}`; it has {known}"
    )))
}
