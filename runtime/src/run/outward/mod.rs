//! Searching an unbounded domain from the origin outward.
//!
//! 1. The *near region*, where each unbounded variable is within ten of its units, is searched in
//!    full. What lies beyond it is kept aside as a few wide boxes, the *tails*.
//! 2. Proofs try to close the tails: a short search of each, a projective map, and elimination.
//! 3. If some remain, *shells* of growing radius are cut from them and searched, under a budget.
//!    A shell that passes the budget is undone, and the tails are left open as undecided boxes.
//!
//! Elimination also locates the near roots, so it is tried early if the near region proves costly.
//! As with the resolution, each decision rests on counts that only grow and whose final values do
//! not depend on threads. A step that is paused changes nothing, and is taken again.

mod pieces;

pub(super) use pieces::{cut, leave_open};

use super::Context;
use crate::data::order::{hull, sorted_order};
use crate::data::{BoxList, Findings};
use crate::search::{Goal, Search, Task};
use crate::storage::{Outward, Stage, State, Tally};
use crate::tails::{Places, eliminate, radius_by_projection};
use crate::{Backend, Interval};

/// The radii of the near region and the shells. They pass round numbers, where roots often lie.
const RADII: [f64; 11] = [
    10.2, 102.0, 1.02e3, 1.02e4, 1.02e5, 1.02e6, 1.02e7, 1.02e8, 1.02e10, 1.02e12, 1.02e15,
];
/// A side wider than this, and than as many of its scales, counts as unbounded: no search could cover it.
const VAST: f64 = 1e15;
/// The tails of a larger model would not fit in memory, and it is searched in one piece.
const MOST_SIDES: usize = 4_000_000;
/// The levels of search that show which variables the constraints bound.
const FIRST_LEVELS: usize = 2;

/// About a quarter of a second. A near region that takes more is costly.
const NEAR_WORK: u64 = 1_000_000_000;
/// The shells may take this times the square of the number of unbounded variables, up to a limit,
/// or else a multiple of what the near region took.
const SHELL_WORK: u64 = 100_000_000;
const MOST_SHELL_WORK: u64 = 6_000_000_000;
const SHELL_WORK_PER_NEAR_WORK: u64 = 2;
/// A shell with more roots than this is taken for part of an endless row.
const MOST_ROOTS: usize = 1_000;
/// A shell that leaves more boxes than this is given up: its solutions are hardly isolated. Beyond
/// `FAR`, rounding alone leaves such boxes, so fewer are allowed.
const MOST_UNDECIDED: usize = 200;
const MOST_UNDECIDED_FAR: usize = 10;
const FAR: f64 = 2e6;
/// The same, for the cover of a curve or a region at the user's resolution.
const MOST_IN_A_COVER: usize = 150_000;

/// Each of up to this many undecided boxes is compared with each point that elimination finds.
const MOST_DOUBTS: usize = 10_000;

/// A box from elimination is widened by this part of its size, since the proof in long floats skips
/// a box of a few doubles.
const ROOM: f64 = 1e-12;

/// An unbounded domain, cut at the first radius.
pub(super) struct Division {
    pub(super) near: Task,
    tails: BoxList,
    units: Vec<(usize, f64)>,
}

impl Division {
    /// None if the constraints bound the domain.
    pub(super) fn new(context: &Context<'_>, eps: f64, backend: Backend) -> Option<Self> {
        let Context {
            problem, instance, ..
        } = *context;
        // An optimum is sought in the whole domain at once.
        context.objective.is_none().then_some(())?;
        let dimension = instance.domain.len();
        let is_vast = |sides: &[Interval], v: usize| {
            !problem.is_unused(v) && sides[v].width() > VAST * instance.scales[v].max(1.0)
        };
        let count = (0..dimension)
            .filter(|&v| is_vast(&instance.domain, v))
            .count();
        let most_seeds = MOST_SIDES
            .checked_div(2 * count * dimension)
            .filter(|&most| most > 0)?;
        let seeds = Vec::from_iter(context.plan.seeds().take(most_seeds + 1));
        if seeds.len() > most_seeds {
            return None;
        }

        let search = Search::new(problem, instance, Goal::Roots, eps, backend, &[]);
        let (mut worker, mut found) = (search.worker(), Findings::new(dimension));
        let mut level = Task::new(dimension);
        level.push(&instance.domain, 1, 1.0);
        (0..FIRST_LEVELS).for_each(|_| worker.deepen(&mut level, &mut found, context.pause));
        let around = pieces::hull_of_all(&level.boxes, &found)?;
        // A half-line that starts far out has its solutions at that scale.
        let unit = |v: usize| (v, instance.scales[v].max(around[v].distance_from_zero()));
        let units = Vec::from_iter((0..dimension).filter(|&v| is_vast(&around, v)).map(unit));
        if units.is_empty()
            || units
                .iter()
                .any(|(_, unit)| (unit * VAST * VAST).is_infinite())
        {
            return None;
        }

        let (mut near, mut tails) = (Task::new(dimension), BoxList::new(dimension));
        let window = window(&units, dimension, RADII[0]);
        for (sides, period, share) in seeds {
            let inside = pieces::overlap(&sides, &around)
                .and_then(|sides| cut(&sides, &window, |piece| tails.push(piece, period)));
            inside.inspect(|sides| near.push(sides, period, share));
        }
        Some(Self { near, tails, units })
    }

    /// Leaves the tails to this search, to follow once its tasks are done.
    pub(super) fn keep_tails(self, state: &mut State) {
        state.tails = self.tails;
        state.outward = Outward {
            stage: Stage::Near,
            units: self.units,
            ..Outward::default()
        };
    }
}

/// The box within which each unbounded variable is at most `radius` of its units from zero.
fn window(units: &[(usize, f64)], dimension: usize, radius: f64) -> Vec<Interval> {
    let mut window = vec![Interval::ENTIRE; dimension];
    for &(variable, unit) in units {
        let end = (radius * unit).next_up();
        window[variable] = Interval::new(-end, end);
    }
    window
}

/// Puts the near region in the place of the seeds, if the domain is unbounded. None if it is paused.
pub(super) fn begin(context: &Context<'_>, state: &mut State) -> Option<()> {
    let division = Division::new(context, state.eps, context.backend);
    (!context.is_paused()).then_some(())?;
    if let Some(division) = division {
        set_tasks(state, &division.near.boxes);
        division.keep_tails(state);
    }
    Some(())
}

fn set_tasks(state: &mut State, boxes: &BoxList) {
    state.tasks.clear();
    state.seeds_taken = None;
    state.found.settled = 0.0;
    state.add_tasks(boxes);
}

/// A shard cannot start afresh, since the others have parts of the near region.
fn may_start_afresh(state: &State) -> bool {
    !state.outward.has_tried_elimination && state.settings.shard.is_none()
}

pub(super) fn is_over_budget(state: &State) -> bool {
    let (found, outward) = (&state.found, &state.outward);
    let Stage::Shell {
        number,
        before,
        budget,
    } = outward.stage
    else {
        return outward.stage == Stage::Near && may_start_afresh(state) && outward.work > NEAR_WORK;
    };
    let radius = RADII[number.min(RADII.len() - 1)];
    let boxes =
        (found.undecided.len() + found.inner.len()).saturating_sub(before.undecided + before.inner);
    let is_cloud = if state.settings.equations < state.settings.unknowns() {
        boxes > MOST_IN_A_COVER
    } else {
        // A box on which the model overflows or vanishes stays wide, and belongs to the tails.
        let is_wide = |at: usize| {
            let sides = found.undecided.get(at);
            (outward.units.iter()).any(|&(v, unit)| {
                sides[v].width() > (0.01 * radius * unit).max(state.settings.eps.unwrap_or(0.0))
            })
        };
        boxes
            > if radius < FAR {
                MOST_UNDECIDED
            } else {
                MOST_UNDECIDED_FAR
            }
            || (before.undecided..found.undecided.len()).any(is_wide)
    };
    is_cloud || outward.work > budget || found.roots.len() > before.roots + MOST_ROOTS
}

/// Moves on from a stage that is done, or over its budget or that of the resolution. Returns false
/// if the next move is the resolution's.
pub(super) fn advance(context: &Context<'_>, state: &mut State, is_too_fine: bool) -> bool {
    let is_over = is_too_fine || is_over_budget(state);
    match state.outward.stage {
        Stage::Bounded => return false,
        Stage::Near if is_over && may_start_afresh(state) => start_afresh(context, state),
        Stage::Near if is_over => {
            forget_tails(state);
            return false;
        }
        Stage::Near => close_tails(context, state),
        Stage::Shell { before, .. } if is_over => give_up(context, state, before),
        Stage::Shell { number, budget, .. } => {
            let tails = pieces::beyond(
                &state.tails,
                &window_of(state, number),
                &state.outward.units,
            );
            let mut found = Findings::new(state.dimension());
            let tails = pieces::probe(context, state.eps, &tails, &mut found, false);
            if !context.is_paused() {
                state.found.append(&mut found);
                state.tails = tails;
                begin_shell(state, number + 1, budget);
            }
        }
    }
    true
}

fn window_of(state: &State, number: usize) -> Vec<Interval> {
    window(
        &state.outward.units,
        state.dimension(),
        RADII[number.min(RADII.len() - 1)],
    )
}

fn forget_tails(state: &mut State) {
    state.tails.truncate(0);
    state.outward = Outward {
        has_tried_elimination: true,
        ..Outward::default()
    };
}

/// Searches these boxes to the end, in the place of all the tasks and tails.
fn search_only(state: &mut State, boxes: &BoxList) {
    forget_tails(state);
    set_tasks(state, boxes);
}

/// Tries elimination on a costly near region. What has been found so far depends on threads, so it
/// is either dropped or left to go on as if nothing had happened.
fn start_afresh(context: &Context<'_>, state: &mut State) {
    let places = eliminate(context.problem, context.instance, None, context.pause);
    if context.is_paused() {
        return;
    }
    state.outward.has_tried_elimination = true;
    let Some(places) = places else { return };
    let tails = pieces::overlaps(&state.tails, places.boxes());
    if matches!(places, Places::Within(_)) && tails.len() > 0 {
        state.tails = tails;
        return;
    }
    start_again_in(context, state, places.boxes());
}

/// Drops all that has been found, and searches only these places, which hold every solution.
pub(super) fn start_again_in(context: &Context<'_>, state: &mut State, places: &[Vec<Interval>]) {
    let roomy = |side: &Interval| {
        let room = (ROOM * side.magnitude()).min(f64::MAX);
        Interval::new(side.low - room, side.high + room)
    };
    let places = &Vec::from_iter(places.iter().map(|sides| sides.iter().map(roomy).collect()));
    let mut seeds = BoxList::new(state.dimension());
    (context.plan.seeds()).for_each(|(sides, period, _)| seeds.push(&sides, period));
    state.found = Findings::new(state.dimension());
    search_only(state, &pieces::overlaps(&seeds, places));
}

/// Follows the near region.
fn close_tails(context: &Context<'_>, state: &mut State) {
    let Context {
        problem,
        instance,
        pause,
        ..
    } = *context;
    let (dimension, units) = (state.dimension(), &state.outward.units);
    let mut found = Findings::new(dimension);
    let mut tails = pieces::probe(context, state.eps, &state.tails, &mut found, false);
    let (mut radius, mut places) = (None, None);
    if tails.len() > 0 {
        let around = hull(tails.iter().map(|(sides, _)| sides));
        radius = radius_by_projection(
            problem,
            instance,
            &around,
            units,
            0.99 * RADII[0],
            context.backend,
            pause,
        );
    }
    if let Some(radius) = radius {
        tails = pieces::overlaps(&tails, &[window(units, dimension, radius)]);
    }
    // Shells are likely to reach a radius, and elimination may then be spared. But it also tells
    // the undecided boxes around poles from those around roots.
    let has_doubts = (1..=MOST_DOUBTS).contains(&state.found.undecided.len());
    let eliminates = (has_doubts || (tails.len() > 0 && radius.is_none()))
        && !state.outward.has_tried_elimination;
    if eliminates {
        let searched = (!has_doubts).then(|| window_of(state, 0));
        places = eliminate(problem, instance, searched.as_deref(), pause);
    }
    if context.is_paused() {
        return;
    }
    let least = SHELL_WORK.saturating_mul(units.len().pow(2) as u64);
    let near_work = std::mem::take(&mut state.outward.work);
    let budget = least
        .min(MOST_SHELL_WORK)
        .max(SHELL_WORK_PER_NEAR_WORK * near_work);
    state.found.append(&mut found);
    state.outward.has_tried_elimination |= eliminates;
    if let Some(Places::Points(points)) = &places {
        if has_doubts {
            let doubts = std::mem::replace(&mut state.found.undecided, BoxList::new(dimension));
            (sorted_order(&doubts).into_iter())
                .for_each(|at| tails.push(doubts.get(at), doubts.periods[at]));
        }
        return search_only(state, &pieces::overlaps(&tails, points));
    }
    state.tails = match places {
        Some(places) => pieces::overlaps(&tails, places.boxes()),
        None => tails,
    };
    begin_shell(state, 1, budget);
}

/// The tails go on holding the shell until it is done. One past the last radius has no budget.
fn begin_shell(state: &mut State, number: usize, budget: u64) {
    if state.tails.len() == 0 {
        return search_only(state, &BoxList::new(state.dimension()));
    }
    let before = Tally {
        roots: state.found.roots.len(),
        charts: state.found.charts.len(),
        inner: state.found.inner.len(),
        undecided: state.found.undecided.len(),
        boxes_processed: state.found.boxes_processed,
    };
    state.outward.stage = Stage::Shell {
        number,
        before,
        budget,
    };
    if number < RADII.len() {
        let shell = pieces::overlaps(&state.tails, &[window_of(state, number)]);
        set_tasks(state, &shell);
    } else {
        state.outward.work = budget.saturating_add(1);
    }
}

/// Undoes a shell, and leaves the tails open unless elimination closes them after all.
fn give_up(context: &Context<'_>, state: &mut State, before: Tally) {
    let places = (!state.outward.has_tried_elimination)
        .then(|| eliminate(context.problem, context.instance, None, context.pause))
        .flatten();
    let tails = (places.as_ref()).map_or(state.tails.clone(), |places| {
        pieces::overlaps(&state.tails, places.boxes())
    });
    let is_closed = matches!(places, Some(Places::Points(_)));
    let (mut found, mut reach) = (Findings::new(state.dimension()), None);
    if !is_closed {
        reach = leave_open(context, state.eps, &tails, &state.outward.units, &mut found);
    }
    if context.is_paused() {
        return;
    }
    state.found.roots.truncate(before.roots);
    state.found.charts.truncate(before.charts);
    state.found.inner.truncate(before.inner);
    state.found.undecided.truncate(before.undecided);
    state.found.boxes_processed = before.boxes_processed;
    state.found.append(&mut found);
    search_only(
        state,
        &if is_closed {
            tails
        } else {
            BoxList::new(state.dimension())
        },
    );
    state.outward.reach = reach;
}
