//! The driver of a search for an optimum: its separate parts, its shard, and then its rounds.

use super::scheduler::{Scheduler, Threads};
use super::watch::Watch;
use super::{Context, parts, rounds, shard};
use crate::data::Target;
use crate::storage::{Phase, State};
use crate::{Error, Stop};

/// Takes the state through its phases until it is finished or stopped. A change of phase that is
/// paused is made again.
pub(super) fn drive(
    context: &Context<'_>,
    threads: &Threads,
    watch: &mut Watch<'_>,
    state: &mut State,
    target: Target,
) -> Result<Option<Stop>, Error> {
    while !matches!(state.phase, Phase::Finished) {
        if let Some(stop) = watch.interruption() {
            return Ok(Some(stop));
        }
        if matches!(state.phase, Phase::Fresh) {
            if let Some(stop) = parts::solve(context, watch, state, target) {
                return Ok(Some(stop));
            }
            let shard = state.settings.shard;
            if shard.is_none_or(|shard| shard::take_part(context, shard, state).is_some()) {
                state.phase = Phase::Fixed;
            }
            continue;
        }
        let search = context.search(state.eps, context.backend);
        let mut scheduler = Scheduler::new(context, &search, state, threads);
        loop {
            let halt = scheduler.run(state, watch);
            if state.has_nothing_to_search() {
                if !rounds::deal(state, target, context.request.max_megabytes) {
                    if rounds::finish(context, state, target).is_some() {
                        state.phase = Phase::Finished;
                    }
                    break;
                } else if target.all && rounds::coarsen(context, state, target) {
                    // The search is made anew, for the new resolution.
                    break;
                }
            }
            if let Some(stop) = watch.stop_or_save(halt, state)? {
                return Ok(Some(stop));
            }
        }
    }
    Ok(None)
}
