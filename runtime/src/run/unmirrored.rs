//! Searching again without mirrors, where their rounding would leave a worse answer.

use crate::data::Symmetry;
use crate::problem::Problem;
use crate::settings::{Settings, UsedSymmetry};
use crate::storage::{FINEST, State};
use crate::symmetry::Plan;
use crate::{Solutions, SymmetryMode};

/// The start of that search, if it is called for. A shard cannot decide so for the others,
/// and the bounds of an optimum owe nothing to the rounding of images.
pub(super) fn restart(problem: &Problem, solutions: &Solutions) -> Option<(Plan, State)> {
    let (settings, stats) = (&solutions.settings, solutions.stats());
    let should_be_roots = settings.equations >= settings.unknowns() && stats.eps <= FINEST;
    if solutions.stopped().is_some()
        || settings.shard.is_some()
        || problem.sense.is_some()
        || !solutions.is_blunted_by_mirrors(should_be_roots)
    {
        return None;
    }
    let symmetry = Symmetry {
        mirrored: None,
        ..problem.symmetry.clone()
    };
    let plan = Plan::new(&symmetry, &settings.domain, SymmetryMode::Group, None).ok()?;
    let mut state = State::new(Settings {
        symmetry: UsedSymmetry::of(&plan, &symmetry),
        ..settings.clone()
    });
    state.found.boxes_processed = stats.boxes_processed;
    Some((plan, state))
}
