//! The result of a run that was stopped before its model was compiled.
//!
//! It has only the model's outline, so the whole domain is pending. It writes no checkpoint, and a
//! shard's part is unfinished, which `merge` refuses.

use super::{Request, charting, flags, resume, setup};
use crate::problem::Problem;
use crate::storage::{State, checkpoint};
use crate::{Error, Solutions, Stop, SymmetryMode};

pub(super) fn solutions(outline: &Problem, request: &Request) -> Result<Solutions, Error> {
    let stop = match request.cancel.is_cancelled() {
        true => Stop::Cancelled,
        false => Stop::Timeout,
    };
    // A model that was not even read has nothing for the flags or a checkpoint to refer to.
    let (is_read, nothing) = (!outline.declared().is_empty(), Request::default());
    let named = if is_read { request } else { &nothing };
    let saved = (named.resume.as_deref().map(checkpoint::load)).transpose()?;
    let settings = saved.as_ref().map(|state| &state.settings);
    flags::check(outline, named, settings)?;
    let swept = charting::swept_problem(outline, named, settings)?;
    let outline = swept.as_ref().unwrap_or(outline);
    // These would be judged by the equations and the symmetry, which an outline lacks.
    let plain = Request {
        symmetry: SymmetryMode::Auto,
        split: None,
        curves: false,
        sweep: None,
        shard: None,
        ..named.clone()
    };
    let (_, plan, State { mut settings, .. }) = match named.resume.as_deref().zip(saved) {
        Some((path, saved)) => resume::resume(outline, &plain, path, saved)?,
        None => setup::begin(outline, &plain)?,
    };
    settings.shard = settings.shard.or(request.shard);
    settings.charting = settings.charting.or(named.charting());
    settings.unused.clear();
    settings.notes = vec![format!(
        "The stop came while the model was {}. Nothing was searched, and no checkpoint was written.",
        if is_read { "compiled" } else { "read" }
    )];
    let is_empty = settings.domain.iter().any(|side| side.is_empty());
    let mut state = State::new(settings);
    state.seeds_taken = state.seeds_taken.filter(|_| !is_empty);
    Ok(state.into_solutions(plan, Some(stop), None, &|| None))
}
