//! Which flags go with which kind of search.

use super::Request;
use crate::Error;
use crate::problem::Problem;
use crate::settings::Settings;
use Sought::{Curves, Optimum, Roots};

#[derive(Clone, Copy, PartialEq)]
enum Sought {
    Roots,
    Curves,
    Optimum,
}

/// Refuses a flag that does not suit the search. A checkpoint's settings count as given.
pub(super) fn check(
    problem: &Problem,
    request: &Request,
    saved: Option<&Settings>,
) -> Result<(), Error> {
    let charting = saved.map_or(request.charting(), |saved| saved.charting);
    let sought = (problem.sense).map_or(charting.map_or(Roots, |_| Curves), |_| Optimum);
    let table: [(&str, bool, &[Sought]); 7] = [
        ("--gap", request.gap.is_some(), &[Optimum]),
        ("--abs-gap", request.abs_gap.is_some(), &[Optimum]),
        ("--all", request.all, &[Optimum]),
        ("--sweep", request.sweep.is_some(), &[Roots, Curves]),
        ("--curves", request.curves, &[Roots, Curves]),
        ("--digits", request.digits.is_some(), &[Roots]),
        ("--max-solutions", request.max_solutions.is_some(), &[Roots]),
    ];
    for (flag, _, suits) in table.into_iter().filter(|row| row.1) {
        require(flag, suits, sought)?;
    }
    match request
        .digits
        .and(saved.map_or(request.shard, |saved| saved.shard))
    {
        Some(_) => Err(Error::Options(
            "digits cannot be asked of a shard, since `csymc merge` has no model to refine \
             roots with: merge first, then solve with --digits and a --domain around each root"
                .into(),
        )),
        None => Ok(()),
    }
}

/// `--verify` acts on a result, and so is no part of a request.
pub(crate) fn check_verifiable(problem: &Problem) -> Result<(), Error> {
    require(
        "--verify",
        &[Roots, Curves],
        problem.sense.map_or(Roots, |_| Optimum),
    )
}

fn require(flag: &str, suits: &[Sought], sought: Sought) -> Result<(), Error> {
    let cause = match sought {
        _ if suits.contains(&sought) => return Ok(()),
        Optimum => "is for the solutions of a model with no objective",
        _ if suits == [Optimum] => {
            "needs an objective, and the model has no `minimize` or `maximize`"
        }
        _ => "is for isolated solutions, and not for --curves or --sweep",
    };
    Err(Error::Options(format!("{flag} {cause}")))
}
