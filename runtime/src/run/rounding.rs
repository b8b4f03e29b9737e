//! Whether rounded numbers are why a model has no solution.
//!
//! A file of doubles may have none only because its writer rounded `0.1*3`. So "no solution" stands
//! only if a second search also refutes the model with each rounded number widened to an interval.
//! Otherwise the result gets an undecided box, which is always sound, and a note on how near it comes.

use std::sync::LazyLock;
use std::time::Instant;

use super::{Countdown, Request, solve};
use crate::data::decimal::rounded;
use crate::problem::Problem;
use crate::tape::{Node, Relation};
use crate::{Interval, Kind, Outcome, Solutions};

/// The second search may take this many boxes, and [`TIMES_THE_FIRST`] as many as the first took.
const BOXES: u64 = 20_000;
const TIMES_THE_FIRST: u64 = 4;
/// About as fine as the rounding itself, so that the search refutes all that it can.
const EPS: f64 = 1e-14;

const IN_DECIMALS: &str = "The checkpoint is of a search that took a number such as \
    0.3333333333333333 for that decimal, and so is this result. A new search takes it for 1/3.";

/// `searched` is `problem`, or its reading in decimals.
pub(super) fn review(
    problem: &Problem,
    searched: &Problem,
    request: &Request,
    started: Instant,
    solutions: &mut Solutions,
) {
    let (is_decimal, notes) = (
        !std::ptr::eq(problem, searched),
        &mut solutions.settings.notes,
    );
    notes.extend(is_decimal.then(|| IN_DECIMALS.to_owned()));
    // A miss by a bit or two may not be refuted either. But a curve is undecided as a rule.
    let is_in_doubt = match solutions.optimum() {
        Some(optimum) => optimum.outcome == Outcome::Open && optimum.witness.is_none(),
        None => {
            solutions.has_only_doubts() && !(1..searched.unknowns()).contains(&searched.equations())
        }
    };
    let has_none = solutions.rules_out_all() || is_in_doubt;
    let Some(readings) = problem.readings.as_ref().filter(|_| has_none) else {
        return;
    };
    let time_left = (request.timeout).map(|limit| limit.saturating_sub(started.elapsed()));
    let (countdown, shared) = (
        Countdown::start(time_left, request.cancel.clone()),
        readings.clone(),
    );
    let is_compiled = countdown.wait_for(move || _ = LazyLock::force(&shared.widened));
    let widened = is_compiled.and_then(|()| readings.widened.as_ref());
    // The rounded numbers may all have been in the objective.
    let is_no_other = |widened: &Problem| {
        let mut nodes = widened.as_read().tape.nodes.iter();
        !is_decimal && !nodes.any(|node| matches!(node, Node::Between(..)))
    };
    let domain = &solutions.settings.domain;
    if widened.is_some_and(is_no_other) || domain.iter().any(|side| side.is_empty()) {
        return;
    }
    let declared = searched.instance(&[]).map_or(Vec::new(), |all| all.domain);
    let narrowed = (0..domain.len()).filter(|&at| declared.get(at) != Some(&domain[at]));
    let first = request;
    let request = Request {
        eps: Some(EPS),
        domains: (narrowed.map(|at| (problem.variables[at].clone(), domain[at]))).collect(),
        max_boxes: Some(BOXES + TIMES_THE_FIRST * solutions.stats().boxes_processed),
        timeout: countdown.time_left(),
        max_megabytes: request.max_megabytes,
        cancel: request.cancel.clone(),
        backend: request.backend,
        // Where several threads meet a limit is a matter of chance.
        threads: Some(1),
        ..Request::default()
    };
    let outcome = widened.and_then(|widened| {
        let has_candidates = solutions.count(Kind::Undecided) > 0;
        let second = (!has_candidates).then(|| solve(widened, &request, None));
        let second = second.transpose().ok()?;
        let found = second.as_ref().unwrap_or(solutions);
        let measured = found.orbits().filter_map(|one| miss(widened, &one.bounds));
        Some((
            found.rules_out_all(),
            measured.min_by(|a, b| a.0.total_cmp(&b.0)),
        ))
    });
    let (is_refuted, nearest) = outcome.unwrap_or_default();
    if is_refuted || (nearest.is_none() && !solutions.rules_out_all()) {
        return;
    }
    let mut note =
        "No point was found to meet the constraints as written, but the rounding of the \
                    file's numbers may decide that."
            .to_owned();
    if let Some((miss, _)) = nearest {
        let miss = rounded(miss, 2, true);
        note += &format!(" The nearest point found misses them by at most {miss}.");
    }
    let sides = nearest.map_or_else(|| domain.clone(), |(_, point)| point);
    solutions.leave_open(sides, note);
    // A second search that was cut short has shown nothing, and a run with more time may.
    solutions.stop_if(super::watch::interruption(first, started));
}

/// A bound on how far the middle of a box is from meeting each condition, and that point. The bound
/// holds for every value of the interval constants, and so for the numbers as written.
fn miss(problem: &Problem, sides: &[Interval]) -> Option<(f64, Vec<Interval>)> {
    let middle = |(variable, side): (usize, &Interval)| match problem.is_integer(variable) {
        true => Interval::point(side.midpoint().round()),
        false => Interval::point(side.midpoint()),
    };
    let point = Vec::from_iter(sides.iter().enumerate().map(middle));
    let (tape, mut values, mut most) = (&problem.as_read().tape, Vec::new(), 0.0_f64);
    tape.evaluate(&point, &[], &mut values, |_| true);
    for &(node, relation) in &tape.conditions {
        let value = Some(values[node as usize]).filter(|value| value.defined)?;
        most = most.max(match relation {
            Relation::Equal => value.range.magnitude(),
            Relation::AtMost | Relation::Below => value.range.high,
            Relation::Defined | Relation::Implied => 0.0,
        });
    }
    // A failed condition on integers or truths shows as a half or more, which measures nothing.
    (most < 0.5).then_some((most, point))
}
