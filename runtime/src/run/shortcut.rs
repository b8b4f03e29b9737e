//! Elimination as a shortcut through a costly search.
//!
//! Some small polynomial systems take the search hours and elimination milliseconds, and others the
//! other way round. Nothing in a model tells which. So whenever the search's work has quadrupled,
//! a probe estimates its whole work, and elimination gets a small part of that. If it locates the
//! solutions, the search starts again in their boxes alone.
//!
//! Each try is due at a count of work whose final value does not depend on threads, and one that
//! fails changes nothing. So neither does the answer depend on them.

use super::{Context, outward, probe};
use crate::storage::{Phase, Stage, State};
use crate::tails::{Failure, MOST_WORK, locate_within, may_eliminate};

/// About five milliseconds.
const FIRST_WORK: u64 = 16_000_000;
/// Elimination gets one unit of its work for this many of the search's, which are a third as long.
const SEARCH_WORK_PER_UNIT: f64 = 10.0;
/// Each probe is twice as thorough as the last, up to this many times.
const MOST_DOUBLINGS: u32 = 4;
/// About a second. A longer search lets elimination go to its own limit: a try cut short is wasted.
const LONG_SEARCH: f64 = 3e9;

fn is_open(state: &State) -> bool {
    // A shard cannot start again, since the others have parts of the domain.
    matches!(state.phase, Phase::Fixed | Phase::Hopeful)
        && matches!(state.outward.stage, Stage::Bounded | Stage::Near)
        && !state.outward.has_tried_elimination
        && state.outward.work_given < MOST_WORK
        && state.settings.shard.is_none()
        && state.settings.target.is_none()
}

fn work_when_due(state: &State) -> u64 {
    FIRST_WORK.saturating_mul(4_u64.saturating_pow(state.outward.weighings))
}

pub(super) fn is_due(state: &State) -> bool {
    is_open(state) && state.outward.work > work_when_due(state)
}

/// An estimate of the search's work in all. A small sample tends to miss where the work is.
fn whole_work(context: &Context<'_>, state: &State) -> f64 {
    let (done, effort) = (
        work_when_due(state) as f64,
        1 << state.outward.weighings.min(MOST_DOUBLINGS),
    );
    match probe::estimate_work(context, state.eps, effort, LONG_SEARCH) {
        whole if whole.max(done) >= LONG_SEARCH => f64::INFINITY,
        // It has missed, as it does where the work lies along thin valleys.
        whole if whole < done => 2.0 * done,
        whole => whole,
    }
}

/// Makes the try that is due, if any, and returns whether there was one.
///
/// A search that `gives_up` on isolated solutions gets a try with no limit first. How many others
/// it has had by then depends on threads.
pub(super) fn try_it(context: &Context<'_>, state: &mut State, gives_up: bool) -> bool {
    if !(is_due(state) || gives_up && is_open(state) && state.outward.stage == Stage::Bounded) {
        return false;
    }
    let work = match gives_up || !may_eliminate(context.problem) {
        true => MOST_WORK,
        false => MOST_WORK.min((whole_work(context, state) / SEARCH_WORK_PER_UNIT) as u64),
    };
    // Each try starts from nothing, so one with little more work is not worth making.
    let is_worthwhile = work == MOST_WORK || work > 2 * state.outward.work_given;
    let outcome = is_worthwhile
        .then(|| locate_within(context.problem, context.instance, work, context.pause));
    if context.is_paused() {
        return true;
    }
    state.outward.weighings += 1;
    match outcome {
        Some(Ok(points)) => outward::start_again_in(context, state, &points),
        Some(Err(Failure::NeedsMoreWork)) => state.outward.work_given = work,
        Some(Err(Failure::Hopeless)) => state.outward.work_given = MOST_WORK,
        None => {}
    }
    true
}
