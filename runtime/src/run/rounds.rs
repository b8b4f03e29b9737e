//! The rounds of a search for an optimum.
//!
//! A witness that one thread found at some moment would make the others' work depend on timing.
//! So each task does a fixed slice of work with what it knows, and then rests. When all do, their
//! boxes are pooled and cut by the best witness, and the lowest are dealt out for the next round.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::{Context, optimisers};
use crate::Interval;
use crate::data::{BoxList, Sort, Target, level, order};
use crate::search::{Strategy, Task};
use crate::storage::State;

/// A round has this many tasks at first. After `FIRST_DOUBLING` rounds, the number doubles in
/// every second one.
const FEWEST_TASKS: usize = 4;
const MOST_DOUBLINGS: usize = 4;
const FIRST_DOUBLING: usize = 7;
/// A task is given between these numbers of boxes, so that its lanes are full.
const FEWEST_BOXES: usize = 48;
const MOST_BOXES: usize = 256;
/// A pool with more sides than this, or than fill a share of the memory allowed, is searched
/// deepest box first.
const MOST_SIDES: u64 = 1_000_000;
const SHARE_OF_MEMORY: u64 = 8;
/// The search ends once this many boxes could not be split and keep the gap open.
const MOST_STUBBORN: usize = 1_000;
/// Whenever optimisers take more boxes than this, they are enclosed at the next resolution. Past
/// these, each is a thousand times the last.
const MOST_IN_A_COVER: usize = 10_000;
const RESOLUTIONS: [f64; 7] = [1e-3, 1e-2, 0.1, 1.0, 10.0, 1e3, 1e6];

/// Deals the tasks of the next round, and returns false if there is none.
pub(super) fn deal(state: &mut State, target: Target, megabytes: u64) -> bool {
    let best = state.found.best();
    let (cut, enough) = (target.cut(best), target.enough(best));
    let (mut floor, bound) = (state.found.floor, state.found.bound);
    let mut is_wanted = |sides: &[Interval]| {
        let low = level(sides).low.max(bound);
        let is_wanted = low < cut || (low == cut && target.all);
        floor = if is_wanted { floor } else { floor.min(low) };
        is_wanted
    };
    let dimension = state.dimension();
    let mut kept = BoxList::new(dimension);
    (state
        .found
        .undecided
        .iter()
        .filter(|(sides, _)| is_wanted(sides)))
    .for_each(|(sides, period)| kept.push(sides, period));
    let stubborn = kept
        .iter()
        .filter(|(sides, _)| level(sides).low < enough)
        .count();
    state.found.undecided = kept;

    let (mut pool, mut strategies) = (Task::new(dimension), Vec::new());
    for task in std::mem::take(&mut state.resting) {
        for ((sides, period), &share) in task.boxes.iter().zip(&task.shares) {
            match is_wanted(sides) {
                true => pool.push(sides, period, share),
                false => state.found.settled += share,
            }
        }
        // The pool itself has done no work, and learnt nothing.
        strategies.extend((task.work > 0).then_some(task.strategy));
    }
    state.found.floor = floor;
    strategies.order_by_key(Strategy::to_words);
    let held = pool.boxes.iter().chain(state.found.undecided.iter());
    state.lowest = held
        .fold(floor, |low, (sides, _)| low.min(level(sides).low))
        .max(bound);
    if pool.is_done() || stubborn >= MOST_STUBBORN {
        state.resting.push(pool);
        return false;
    }

    let room = MOST_SIDES
        .min(megabytes.saturating_mul(1 << 20) / size_of::<Interval>() as u64 / SHARE_OF_MEMORY);
    let dives = pool.boxes.sides.len() as u64 > room;
    strategies.resize_with(strategies.len().max(1), Strategy::default);
    let doublings = (strategies[0].generation as usize).saturating_sub(FIRST_DOUBLING) / 2;
    let count =
        (pool.shares.len() / FEWEST_BOXES).clamp(1, FEWEST_TASKS << doublings.min(MOST_DOUBLINGS));
    state.tasks.extend((0..count).map(|at| {
        let mut strategy = strategies[at % strategies.len()].clone().divide();
        (strategy.primal.best, strategy.primal.dives) = (best, dives.into());
        Task::with_strategy(dimension, strategy)
    }));

    let first = |&a: &usize, &b: &usize| {
        let by_depth = if dives {
            pool.shares[a].total_cmp(&pool.shares[b])
        } else {
            Ordering::Equal
        };
        by_depth.then_with(|| pool.by_level(a, b))
    };
    let mut order = Vec::from_iter(0..pool.shares.len());
    let dealt = order.len().min(count * MOST_BOXES);
    order.select_nth_unstable_by(dealt - 1, first);
    order[..dealt].sort_unstable_by(first);
    let mut rest = Task::new(dimension);
    for (rank, &at) in order.iter().enumerate().rev() {
        let task = if rank < dealt {
            &mut state.tasks[rank % count]
        } else {
            &mut rest
        };
        task.push(pool.boxes.get(at), pool.boxes.periods[at], pool.shares[at]);
    }
    state.resting.push(rest);
    true
}

/// Ends the search, unless it is paused. What is left in the pool keeps the gap open.
pub(super) fn finish(context: &Context<'_>, state: &mut State, target: Target) -> Option<()> {
    let is_covered = state.resting.iter().all(Task::is_done);
    // A shard cannot know that the optimum lies in its part.
    if target.all && is_covered && state.settings.shard.is_none() {
        bound_by_windows(context, state);
        optimisers::prove_unique(context, state);
    }
    (!context.is_paused()).then(|| {
        for mut task in std::mem::take(&mut state.resting) {
            state.found.undecided.append(&mut task.boxes);
        }
    })
}

/// The boxes beyond a periodic variable's window were not searched, and their levels are loose. The
/// optimum is that within the windows, where all is searched now.
fn bound_by_windows(context: &Context<'_>, state: &mut State) {
    let windows = context.objective.map_or(&[][..], |one| &one.windows);
    let found = &mut state.found;
    let kept = found.undecided.iter().map(|(sides, _)| sides);
    let within = kept.filter(|sides| !windows.iter().any(|window| window.excludes(sides)));
    let mut within = within.peekable();
    let has_boxes = within.peek().is_some();
    let low = within.fold(found.floor.min(found.best()), |low, sides| {
        low.min(level(sides).low)
    });
    if !windows.is_empty() {
        found.bound = found.bound.max(low);
        // With no solution in the windows, there is none beyond them.
        if low == f64::INFINITY && !has_boxes {
            found.undecided.truncate(0);
        }
    }
}

/// Widens the resolution where the optimisers fill a curve or a region, and returns whether it did.
pub(super) fn coarsen(context: &Context<'_>, state: &mut State, target: Target) -> bool {
    let before = state.eps;
    while state.settings.eps.is_none()
        && state.found.undecided.len() > MOST_IN_A_COVER
        && state.eps < f64::MAX
    {
        coarsen_once(context, state, target);
    }
    state.eps > before
}

/// The boxes that start in one cell of the next resolution give way to their hull.
fn coarsen_once(context: &Context<'_>, state: &mut State, target: Target) {
    let coarser = RESOLUTIONS.into_iter().find(|&eps| eps > state.eps);
    state.eps = coarser.unwrap_or((1e3 * state.eps).min(f64::MAX));
    let (dimension, enough) = (state.dimension(), target.enough(state.found.best()));
    let fine = std::mem::replace(&mut state.found.undecided, BoxList::new(dimension));
    let mut cells = BTreeMap::<(Vec<i64>, u32), Vec<Interval>>::new();
    for (sides, period) in fine.iter() {
        if level(sides).low < enough {
            state.found.undecided.push(sides, period);
            continue;
        }
        let scaled = sides[..dimension - 1].iter().zip(&context.instance.scales);
        let cell = scaled.map(|(side, scale)| (side.low / (state.eps * scale)).floor() as i64);
        let hull = cells.entry((cell.collect(), period));
        order::widen(hull.or_insert_with(|| sides.to_vec()), sides);
    }
    (cells.iter()).for_each(|((_, period), hull)| state.found.undecided.push(hull, *period));
}
