//! Finding an optimum part by part, where the parts share no variable.
//!
//! One search of them all would try every box of one part with every box of another. Each part gets
//! a short search of its own, and then longer ones. The whole search starts with the sum of their
//! bounds and with their witness, and ends at once if those close the gap.

use super::watch::Watch;
use super::{Context, Request};
use crate::data::Target;
use crate::objective::{Part, holds_on, parts};
use crate::storage::State;
use crate::tape::Relation;
use crate::{Backend, Interval, Optimum, Outcome, Stop};

/// The boxes that each part may take in each pass. No checkpoint is saved within a part.
const BUDGETS: [u64; 4] = [300, 3_000, 30_000, 300_000];
/// A search that is stopped here this often goes on without parts, so that it gets somewhere.
const MOST_STOPS: u64 = 5;

/// What is found before a stop is kept, and the passes are then made again.
pub(super) fn solve(
    context: &Context<'_>,
    watch: &Watch<'_>,
    state: &mut State,
    target: Target,
) -> Option<Stop> {
    let is_wanted = !target.all && state.stops_in_parts < MOST_STOPS;
    let parts = is_wanted.then(|| parts(context.problem, context.instance))??;
    let share = 0.5 / parts.len() as f64;
    let (mut gaps, mut boxes) = ([0.5 * target.gap, share * target.abs_gap], 0);
    let mut optima = vec![None; parts.len()];
    for budget in BUDGETS {
        let before = boxes;
        improve(
            context,
            watch,
            state,
            &parts,
            (gaps, budget),
            &mut optima,
            &mut boxes,
        );
        state.found.boxes_processed += boxes - before;
        if let Some(optima) = optima.iter().cloned().collect::<Option<Vec<Optimum>>>() {
            let lows = optima
                .iter()
                .map(|optimum| Interval::point(optimum.bounds.low));
            let low = match optima.iter().any(|one| one.outcome == Outcome::Infeasible) {
                true => f64::INFINITY,
                false => lows.fold(Interval::point(0.0), |a, b| a + b).low,
            };
            state.found.bound = state.found.bound.max(low);
            joined(context, &parts, &optima)
                .into_iter()
                .for_each(|sides| state.found.offer(sides));
        }
        let best = state.found.best();
        let is_at_limit = context.request.max_boxes.is_some_and(|most| boxes >= most);
        if state.found.bound >= target.enough(best) {
            break;
        } else if let Some(stop) = watch
            .interruption()
            .or(is_at_limit.then_some(Stop::BoxLimit))
        {
            state.stops_in_parts += 1;
            return Some(stop);
        } else if optima
            .iter()
            .flatten()
            .all(|one| one.outcome == Outcome::Optimal)
            && best.is_finite()
        {
            // The parts' values cancel, so each must be known more nearly.
            gaps = [0.0, share * (best - target.enough(best))];
            optima.fill(None);
        }
    }
    None
}

/// Searches each part whose last search was cut short, or that has had none.
fn improve(
    context: &Context<'_>,
    watch: &Watch<'_>,
    state: &State,
    parts: &[Part],
    ([gap, abs_gap], budget): ([f64; 2], u64),
    optima: &mut [Option<Optimum>],
    boxes: &mut u64,
) {
    for (position, part) in parts.iter().enumerate() {
        if optima[position]
            .as_ref()
            .is_some_and(|one| one.outcome != Outcome::Stopped)
        {
            continue;
        } else if position > 0 && parts[position - 1].tape == part.tape {
            // Models written with loops repeat a part at once.
            optima[position] = optima[position - 1].clone();
            continue;
        }
        let request = Request {
            gap: Some(gap),
            abs_gap: Some(abs_gap),
            // One thread stops at the same box every time, and all shards must agree.
            threads: Some(1),
            backend: (state.settings.shard).map_or(context.backend, |_| Backend::Portable),
            max_boxes: Some(budget),
            max_megabytes: context.request.max_megabytes,
            timeout: watch.time_left(),
            cancel: context.request.cancel.clone(),
            ..Request::default()
        };
        match super::solve(&part.problem(), &request, None) {
            Ok(solutions) if watch.interruption().is_none() => {
                *boxes += solutions.stats().boxes_processed;
                optima[position] = solutions.optimum().cloned();
            }
            _ => return,
        }
    }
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
