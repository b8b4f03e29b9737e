//! The loop of a run. It searches until the tasks are done or a halt is called, saves when that is
//! due, and lets `resolution` or `rounds` say what comes next.

use super::scheduler::{Scheduler, Threads};
use super::watch::{Halt, Watch};
use super::{Context, parts, resolution, rounds, shard};
use crate::storage::{Phase, State};
use crate::{Error, Stop};

/// Takes the state through its phases until it is finished or stopped.
pub(super) fn search(
    context: &Context<'_>,
    threads: &Threads,
    watch: &mut Watch<'_>,
    state: &mut State,
    save: &dyn Fn(&mut State) -> Result<(), Error>,
) -> Result<Option<Stop>, Error> {
    while !matches!(state.phase, Phase::Finished) {
        if let Some(stop) = watch.interruption() {
            return Ok(Some(stop));
        }
        if matches!(state.phase, Phase::Fresh) {
            if let Some(objective) = context.objective
                && let Some(stop) = parts::solve(context, watch, state, objective.target)
            {
                return Ok(Some(stop));
            }
            match state.settings.shard {
                Some(shard) => shard::take_part(context, shard, watch, state),
                None if context.objective.is_some() => state.phase = Phase::Fixed,
                None => resolution::begin(context, state),
            }
            continue;
        }
        let search = context.search(state.eps, context.backend);
        let mut scheduler = Scheduler::new(context, &search, state, threads);
        loop {
            let halt = scheduler.run(state, watch);
            let stops_short = matches!(halt, Some(Halt::Stop(_))) && state.tails.len() > 0;
            let is_done = state.has_nothing_to_search() && !stops_short;
            if let Some(objective) = context.objective.filter(|_| is_done) {
                if !rounds::deal(state, objective.target, context.request.max_megabytes) {
                    rounds::finish(context, state, objective.target);
                    break;
                } else if objective.target.all && rounds::coarsen(context, state, objective.target)
                {
                    break;
                } else if halt.is_none() {
                    continue;
                }
            } else if resolution::is_over_budget(state) || is_done {
                break;
            }
            if let Some(Halt::Stop(stop)) = halt {
                return Ok(Some(stop));
            }
            save(state)?;
            watch.note_saved();
        }
        if context.objective.is_none() {
            resolution::advance(context, state);
        }
    }
    Ok(None)
}
