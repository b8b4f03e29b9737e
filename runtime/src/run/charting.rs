//! What a search for curves asks of a model, and the problem that a sweep makes of it.

use super::Request;
use super::setup::positions;
use crate::curves::{MOST_VARIABLES, swept};
use crate::problem::Problem;
use crate::results::counted;
use crate::settings::Settings;
use crate::{Error, Interval};

/// The problem to search, if it is not the model's own. A checkpoint's settings have the last word.
pub(super) fn swept_problem(
    problem: &Problem,
    request: &Request,
    saved: Option<&Settings>,
) -> Result<Option<Problem>, Error> {
    let sweep = match (saved, &request.sweep) {
        (Some(saved), _) => saved_sweep(problem, saved),
        (None, Some((name, range))) => Some((one_input(problem, name)?, *range)),
        (None, None) => None,
    };
    let Some((input, range)) = sweep else {
        return Ok(None);
    };
    let name = &problem.inputs[input];
    let is_named =
        |given: &String| positions(&problem.inputs, given, "input").is_ok_and(|all| all == [input]);
    let mut given =
        (request.inputs.iter().map(|one| &one.0)).chain(request.domains.iter().map(|one| &one.0));
    if given.any(is_named) {
        return Err(Error::Options(format!(
            "`{name}` is swept, so it takes neither --set nor --domain"
        )));
    }
    swept(problem, input, range)
        .map(Some)
        .map_err(Error::Options)
}

/// None also if the settings are another model's, which its variables then show.
pub(super) fn saved_sweep(problem: &Problem, saved: &Settings) -> Option<(usize, Interval)> {
    let name = saved.variables.last().filter(|_| saved.sweeps())?;
    let input = problem.inputs.iter().position(|input| input == name)?;
    Some((input, *saved.domain.last()?))
}

pub(super) fn one_input(problem: &Problem, name: &str) -> Result<usize, Error> {
    match positions(&problem.inputs, name, "input")?[..] {
        [input] => Ok(input),
        _ => Err(Error::Options(format!(
            "--sweep takes one input, and `{name}` is an array"
        ))),
    }
}

/// Refuses a problem that can have no chart.
pub(super) fn check(problem: &Problem, sweeps: bool) -> Result<(), Error> {
    let (equations, variables) = (problem.equations(), problem.variables.len());
    let flag = if sweeps { "--sweep" } else { "--curves" };
    let cause = if equations == problem.integers.len() {
        "needs an equation: without it, a region is covered by inner boxes".into()
    } else if equations >= variables {
        let hint = match (sweeps, problem.inputs.first()) {
            (true, _) => ", counting the swept input".into(),
            (false, Some(input)) => format!(". To follow its roots, try --sweep {input}=LOW..HIGH"),
            (false, None) => String::new(),
        };
        format!(
            "needs fewer equations than variables, and the model has {} in {}{hint}",
            counted(equations, "equation", "equations"),
            counted(variables, "variable", "variables"),
        )
    } else if variables > MOST_VARIABLES || !problem.layout.differentiable {
        format!("is for models of at most {MOST_VARIABLES} variables and of moderate size")
    } else {
        return Ok(());
    };
    Err(Error::Options(format!("{flag} {cause}")))
}
