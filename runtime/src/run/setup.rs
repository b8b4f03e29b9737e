//! From options to the state that a run starts in.

use super::{Request, charting, notes, probe};
use crate::data::target::{DEFAULT_ABS_GAP, DEFAULT_GAP};
use crate::data::{InputValue, Symmetry, Target};
use crate::problem::{ExactInput, Instance, Problem};
use crate::settings::{NamedInput, Settings, UsedSymmetry};
use crate::storage::{Phase, State};
use crate::symmetry::Plan;
use crate::{Error, Interval, SymmetryMode};

/// Arcs are joined from every image of every chart, so a larger group is not used for them.
const MOST_IMAGES_OF_A_CHART: u32 = 5_040;

pub(super) fn begin(
    problem: &Problem,
    request: &Request,
) -> Result<(Instance, Plan, State), Error> {
    let charting = request.charting();
    charting.map_or(Ok(()), |asked| charting::check(problem, asked.sweeps))?;
    let inputs = given_inputs(problem, request)?;
    let mut instance = problem.instance(&inputs).map_err(Error::Options)?;
    let domains = given_domains(problem, request)?;
    let mut notes = Vec::from_iter(notes::unused(problem).filter(|_| charting.is_none()));
    notes.extend(notes::clipped(problem, &instance, &domains));
    for (variable, side) in domains {
        instance.narrow(variable, side);
    }
    instance.eps_is_absolute = request.eps.is_some();
    let equations = problem.equations();
    let is_cover = problem.sense.is_none() && charting.is_none() && equations < problem.unknowns();
    if request.shard.is_some() && request.eps.is_none() && is_cover {
        return Err(Error::Options(
            "the shards of a curve or a region must share a resolution: give --eps".into(),
        ));
    }
    let is_empty = instance.domain.iter().any(|side| side.is_empty());
    let (mode, split) = match is_empty {
        true => (SymmetryMode::None, None),
        false => (request.symmetry, request.split),
    };
    let plan = match charting {
        Some(_) => plan_for_charts(problem, &instance, mode, split, &mut notes),
        None => Plan::new(&problem.symmetry, &instance.domain, mode, split),
    };
    let mut plan = plan.map_err(Error::Options)?;
    let cycle = plan
        .cycle()
        .filter(|_| split.is_none() && problem.sense.is_none() && charting.is_none());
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
        named_inputs: Vec::new(),
        unused: Vec::new(),
        scales: Vec::new(),
        notes,
        charting,
        target: problem.sense.map(|sense| Target {
            sense,
            gap: request.gap.unwrap_or(DEFAULT_GAP),
            abs_gap: request.abs_gap.unwrap_or(DEFAULT_ABS_GAP),
            all: request.all,
        }),
    });
    describe(problem, &instance, &mut state.settings);
    state.found.boxes_processed = probe.map_or(0, |probe| probe.boxes_processed);
    if is_empty {
        state.seeds_taken = None;
        state.phase = Phase::Finished;
    }
    Ok((instance, plan, state))
}

/// The symmetry of a search for curves. Its images must be exact, for a chart to stay one, and
/// those in a mirror about the middle of a domain are rounded.
fn plan_for_charts(
    problem: &Problem,
    instance: &Instance,
    mode: SymmetryMode,
    split: Option<f64>,
    notes: &mut Vec<String>,
) -> Result<Plan, String> {
    let exact = Symmetry {
        mirrored: None,
        ..problem.symmetry.clone()
    };
    let plan = Plan::new(&exact, &instance.domain, mode, split)?;
    if *plan.order() <= MOST_IMAGES_OF_A_CHART.into() {
        return Ok(plan);
    }
    notes.push(format!(
        "Symmetry was not used: curves are joined under at most {MOST_IMAGES_OF_A_CHART} symmetries."
    ));
    Plan::new(
        &problem.symmetry,
        &instance.domain,
        SymmetryMode::None,
        None,
    )
}

/// Writes down what the model and its instance decide.
pub(super) fn describe(problem: &Problem, instance: &Instance, settings: &mut Settings) {
    let named = |position: usize| NamedInput {
        name: problem.inputs[position].clone(),
        exact: match &instance.exact_inputs[position] {
            ExactInput::Default => Some(problem.defaults[position].clone()),
            ExactInput::Number(number) => Some(number.to_string()),
            ExactInput::Unknown => None,
        },
        default: problem.defaults[position].clone(),
    };
    settings.inputs.clone_from(&instance.inputs);
    settings.named_inputs = (0..problem.inputs.len()).map(named).collect();
    settings.equations = problem.equations();
    settings.unused = (0..problem.variables.len())
        .filter(|&variable| problem.is_unused(variable))
        .collect();
    let is_scaled = instance.scales.iter().any(|&scale| scale != 1.0);
    settings.scales = if is_scaled {
        instance.scales.clone()
    } else {
        Vec::new()
    };
}

pub(super) fn fingerprint(problem: &Problem) -> String {
    format!("{:016x}", problem.fingerprint())
}

pub(super) fn given_inputs(
    problem: &Problem,
    request: &Request,
) -> Result<Vec<Option<InputValue>>, Error> {
    let mut values = vec![None; problem.inputs.len()];
    for (name, value) in &request.inputs {
        for position in positions(&problem.inputs, name, "input")? {
            values[position] = Some(value.clone());
        }
    }
    Ok(values)
}

pub(super) fn given_domains(
    problem: &Problem,
    request: &Request,
) -> Result<Vec<(usize, Interval)>, Error> {
    let mut sides = Vec::new();
    for (name, side) in &request.domains {
        let variables = positions(problem.declared(), name, "variable")?;
        sides.extend(variables.into_iter().map(|variable| (variable, *side)));
    }
    Ok(sides)
}

/// The position of `wanted` among `names`, or those of all its elements if it is an array.
pub fn positions(names: &[String], wanted: &str, kind: &str) -> Result<Vec<usize>, Error> {
    const LISTED: usize = 12;
    // A name from Python may hold spaces, or be the start of another.
    if let Some(position) = names.iter().position(|name| name == wanted) {
        return Ok(vec![position]);
    }
    // Writers differ in how they space and quote an index.
    let bare = |name: &str| name.replace(|c: char| c.is_whitespace() || c == '\'' || c == '"', "");
    let start = bare(wanted);
    let rests = Vec::from_iter(
        names
            .iter()
            .map(|name| bare(name).strip_prefix(&start).map(str::to_owned)),
    );
    let having = |test: fn(&str) -> bool| {
        Vec::from_iter((0..names.len()).filter(|&at| rests[at].as_deref().is_some_and(test)))
    };
    let found = match having(str::is_empty)[..] {
        [] => having(|rest| rest.starts_with(['[', '('])),
        [position] => vec![position],
        [first, second, ..] => {
            let (first, second) = (&names[first], &names[second]);
            return Err(Error::Options(format!(
                "`{wanted}` may be `{first}` or `{second}`"
            )));
        }
    };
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
