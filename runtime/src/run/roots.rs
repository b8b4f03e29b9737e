//! The driver of a search for roots, regions or curves. [`next_phase`] holds every change of phase.

use super::scheduler::{Scheduler, Threads};
use super::watch::{Halt, Watch};
use super::{Context, outward, resolution, shard, shortcut};
use crate::storage::{Phase, State};
use crate::{Error, Stop};

/// Takes the state through its phases until it is finished or stopped.
pub(super) fn drive(
    context: &Context<'_>,
    threads: &Threads,
    watch: &mut Watch<'_>,
    state: &mut State,
) -> Result<Option<Stop>, Error> {
    while !matches!(state.phase, Phase::Finished) {
        if let Some(stop) = watch.interruption() {
            return Ok(Some(stop));
        }
        if !matches!(state.phase, Phase::Fresh) {
            if let Some(stop) = search_tasks(context, threads, watch, state)? {
                return Ok(Some(stop));
            }
            // Elimination and the stages of an unbounded domain give new tasks within a phase.
            let gives_up = resolution::is_too_fine(state);
            if shortcut::try_it(context, state, gives_up)
                || outward::advance(context, state, gives_up)
            {
                continue;
            }
        }
        // A start that is paused leaves the state fresh, to be made again.
        state.phase = next_phase(context, state).unwrap_or(Phase::Fresh);
    }
    Ok(None)
}

/// Whether the tasks should be put down before they are done.
pub(super) fn is_over_budget(state: &State) -> bool {
    resolution::is_too_fine(state) || outward::is_over_budget(state) || shortcut::is_due(state)
}

/// Searches until the tasks are done or over their budget, and saves when that is due.
fn search_tasks(
    context: &Context<'_>,
    threads: &Threads,
    watch: &mut Watch<'_>,
    state: &mut State,
) -> Result<Option<Stop>, Error> {
    let search = context.search(state.eps, context.backend);
    let mut scheduler = Scheduler::new(context, &search, state, threads);
    loop {
        let halt = scheduler.run(state, watch);
        let stops_before_tails = matches!(halt, Some(Halt::Stop(_))) && state.tails.len() > 0;
        if is_over_budget(state) || (state.has_nothing_to_search() && !stops_before_tails) {
            return Ok(None);
        } else if let Some(stop) = watch.stop_or_save(halt, state)? {
            return Ok(Some(stop));
        }
    }
}

/// Ends the present phase, and gives the state the tasks of the next. `resolution` has the reasons.
fn next_phase(context: &Context<'_>, state: &mut State) -> Option<Phase> {
    let gave_up = resolution::gives_up(context, state);
    let (shard, has_eps) = (state.settings.shard, state.settings.eps.is_some());
    let is_hopeful = resolution::may_be_isolated(state) || state.settings.charting.is_some();
    let ended = std::mem::replace(&mut state.phase, Phase::Fresh);
    if !matches!(ended, Phase::Fresh) {
        state.tasks.clear();
        state.seeds_taken = None;
    }
    match (ended, shard) {
        (Phase::Fresh, Some(shard)) => {
            shard::take_part(context, shard, state).map(|()| Phase::Fixed)
        }
        (Phase::Fresh, None) if has_eps => outward::begin(context, state).map(|()| Phase::Fixed),
        (Phase::Fresh, None) if is_hopeful => {
            outward::begin(context, state).map(|()| Phase::Hopeful)
        }
        (Phase::Fresh, None) => resolution::begin_cover(context, state),
        (Phase::Hopeful, _) if gave_up => resolution::begin_cover(context, state),
        (
            Phase::Refining {
                coarse,
                coarse_eps,
                is_leap,
            },
            _,
        ) if gave_up => {
            (state.found, state.eps) = (*coarse, coarse_eps);
            Some(match is_leap {
                true => resolution::refine(context, state, false),
                false => Phase::Finished,
            })
        }
        (Phase::Refining { .. }, _) => Some(resolution::refine(context, state, false)),
        (Phase::Fixed | Phase::Hopeful | Phase::Finished, _) => Some(Phase::Finished),
    }
}
