//! Searching again without mirrors, where their rounding would leave a worse answer.

use num_bigint::BigUint;

use crate::data::Symmetry;
use crate::problem::Problem;
use crate::results::saturated;
use crate::settings::{Settings, UsedSymmetry};
use crate::storage::{FINEST, State};
use crate::symmetry::Plan;
use crate::{Outcome, Solutions, SymmetryMode};

/// The second search must be expected to take at most this many boxes, or times the first's.
const FEW_BOXES: u64 = 1_000_000;
const MOST_TIMES: u64 = 8;

/// The start of that search, if it is called for. A shard cannot decide so for the others.
/// `settings` and `order` are those of the first search, and of its group.
pub(super) fn restart(
    problem: &Problem,
    solutions: &Solutions,
    settings: Settings,
    order: &BigUint,
) -> Option<(Plan, State)> {
    let stats = solutions.stats();
    let is_isolated = problem.sense.is_some() || settings.equations >= settings.unknowns();
    let is_open = (solutions.optimum()).is_some_and(|optimum| optimum.outcome == Outcome::Open);
    if solutions.stopped().is_some()
        || settings.shard.is_some()
        || !solutions.is_blunted_by_mirrors(is_isolated && stats.eps <= FINEST, is_open)
    {
        return None;
    }
    let symmetry = Symmetry {
        mirrored: None,
        ..problem.symmetry.clone()
    };
    let plan = Plan::new(&symmetry, &settings.domain, SymmetryMode::Group, None).ok()?;
    let times = saturated(&(order / plan.order()));
    if times > MOST_TIMES && times.saturating_mul(stats.boxes_processed) > FEW_BOXES {
        return None;
    }
    let mut state = State::new(Settings {
        symmetry: UsedSymmetry::of(&plan, &symmetry),
        ..settings
    });
    state.found.boxes_processed = stats.boxes_processed;
    Some((plan, state))
}
