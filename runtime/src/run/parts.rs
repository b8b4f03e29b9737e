//! Finding an optimum part by part, where the parts share no variable.
//!
//! One search of them all would try every box of one part with every box of another. Each part gets
//! a short search of its own. If the sums of their bounds close the gap, that is the answer, and
//! otherwise the whole search starts with their witness.

use super::watch::Watch;
use super::{Context, Request};
use crate::data::Target;
use crate::objective::{Part, holds_on, parts};
use crate::proof::outward::add;
use crate::storage::{Phase, State};
use crate::tape::Relation;
use crate::{Backend, Interval, Optimum, Outcome};

/// No checkpoint is saved within a part, so its search is kept to some seconds.
const MOST_BOXES: u64 = 300_000;

/// Leaves the state fresh, unless it is finished. An interruption leaves it unchanged.
pub(super) fn solve(context: &Context<'_>, watch: &Watch<'_>, state: &mut State, target: Target) {
    let Some(parts) = parts(context.problem, context.instance).filter(|_| !target.all) else {
        return;
    };
    let share = 0.5 / parts.len() as f64;
    let (mut gaps, mut boxes) = ([0.5 * target.gap, share * target.abs_gap], 0);
    // The parts' values may cancel. Only the first pass tells how near each must then be.
    for _ in 0..2 {
        let Some(optima) = optima(context, watch, state, &parts, gaps, &mut boxes) else {
            return;
        };
        let lows = optima
            .iter()
            .map(|optimum| Interval::point(optimum.bounds.low));
        let low = match optima.iter().any(|one| one.outcome == Outcome::Infeasible) {
            true => f64::INFINITY,
            false => lows.fold(Interval::point(0.0), add).low,
        };
        joined(context, &parts, &optima)
            .into_iter()
            .for_each(|sides| state.found.offer(sides));
        let best = state.found.best();
        if low >= target.enough(best) {
            (state.found.floor, state.seeds_taken) = (low, None);
            state.phase = Phase::Finished;
            break;
        } else if optima.iter().any(|one| one.outcome != Outcome::Optimal) || !best.is_finite() {
            break;
        }
        gaps = [0.0, share * (best - target.enough(best))];
    }
    state.found.boxes_processed += boxes;
}

fn optima(
    context: &Context<'_>,
    watch: &Watch<'_>,
    state: &State,
    parts: &[Part],
    [gap, abs_gap]: [f64; 2],
    boxes: &mut u64,
) -> Option<Vec<Optimum>> {
    let mut optima: Vec<Optimum> = Vec::new();
    for (position, part) in parts.iter().enumerate() {
        // Models written with loops repeat a part at once.
        if position > 0 && parts[position - 1].tape == part.tape {
            optima.push(optima[position - 1].clone());
            continue;
        }
        let request = Request {
            gap: Some(gap),
            abs_gap: Some(abs_gap),
            // One thread stops at the same box every time, and all shards must agree.
            threads: Some(1),
            backend: (state.settings.shard).map_or(context.backend, |_| Backend::Portable),
            max_boxes: Some(MOST_BOXES),
            max_megabytes: context.request.max_megabytes,
            timeout: watch.time_left(),
            cancel: context.request.cancel.clone(),
            ..Request::default()
        };
        let solutions = super::solve(&part.problem(), &request, None).ok()?;
        *boxes += solutions.stats().boxes_processed;
        optima.push(
            solutions
                .optimum()
                .filter(|_| watch.interruption().is_none())?
                .clone(),
        );
    }
    Some(optima)
}

/// The parts' witnesses as one. Each equation is in one part, whose witness holds a root of it.
fn joined(context: &Context<'_>, parts: &[Part], optima: &[Optimum]) -> Option<Vec<Interval>> {
    let mut sides = vec![Interval::ENTIRE; context.problem.declared().len()];
    for (part, optimum) in parts.iter().zip(optima) {
        (part.variables.iter().zip(optimum.witness.as_ref()?))
            .for_each(|(&at, &side)| sides[at] = side);
    }
    let conditions = context.problem.tape.conditions.iter();
    let equations =
        conditions.filter_map(|&(node, relation)| (relation == Relation::Equal).then_some(node));
    holds_on(
        context.problem,
        context.instance,
        &sides,
        &Vec::from_iter(equations),
    )
}
