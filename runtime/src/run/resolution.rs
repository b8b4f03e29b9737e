//! Choosing eps when the user has not.
//!
//! A system that may have isolated solutions is first searched at the finest resolution. If that
//! leaves too many boxes, it leaps to a moderate one: coarser covers of such a system are mostly
//! boxes not yet refuted. If that fails too, or there are too few equations to hope, the domain
//! is covered from coarse to fine. A search for charts starts at the finest resolution too, in the
//! hope that they leave only a few points undecided.
//!
//! Each decision rests on a count that only grows and whose final value does not
//! depend on threads, so neither does the resolution chosen.

use std::collections::BTreeMap;

use super::{Context, outward};
use crate::Interval;
use crate::data::order::{hull, sorted_order};
use crate::data::{BoxList, Findings};
use crate::results::saturated;
use crate::search::Task;
use crate::storage::{FINEST, Phase, State};

/// More boxes than this at the finest resolution are taken for a curve.
const MOST_ISOLATED: usize = 10_000;
/// A finer cover is given up when it passes any of these.
const MOST_BOXES: usize = 150_000;
const MOST_DIVISIONS: u64 = 1_000;
const MOST_IMAGES: u64 = 1_000_000;
/// A leap goes to just below this resolution, or below this part of a small domain.
const LEAP_EPS: f64 = 0.1;
const LEAP_PART: f64 = 0.01;
/// A cover is fine enough with this many boxes, if it is also this many boxes across.
const ENOUGH_BOXES: u64 = 2_000;
const ENOUGH_ACROSS: f64 = 50.0;
/// No cover of an unbounded curve has small boxes only, so it is refined up to this far out.
const WINDOW: f64 = 100.0;

/// Whether there are at least as many equations as unknowns.
pub(super) fn may_be_isolated(state: &State) -> bool {
    state.settings.equations >= state.settings.unknowns()
}

pub(super) fn is_too_fine(state: &State) -> bool {
    let boxes = state.found.undecided.len() + state.found.inner.len();
    match state.phase {
        Phase::Hopeful => boxes > MOST_ISOLATED,
        // Isolated roots would cost as much work, so a leap may take what it needs.
        Phase::Refining { is_leap: true, .. } => boxes > MOST_BOXES,
        Phase::Refining { .. } => boxes > MOST_BOXES || state.divisions > MOST_DIVISIONS,
        _ => false,
    }
}

/// Whether the findings at the present resolution are too many to keep.
pub(super) fn gives_up(context: &Context<'_>, state: &State) -> bool {
    let has_many_images =
        |found: &Findings| has_images(context, &[&found.inner, &found.undecided], MOST_IMAGES);
    // A group so large that the coarser cover has too many already is listed by orbits anyway.
    is_too_fine(state)
        || matches!(&state.phase, Phase::Refining { coarse, .. } if has_many_images(&state.found) && !has_many_images(coarse))
}

/// Makes the coarsest cover: the seeds, contracted, and cut at the window where unbounded.
/// Returns the phase that follows, unless it is paused.
pub(super) fn begin_cover(context: &Context<'_>, state: &mut State) -> Option<Phase> {
    let dimension = state.dimension();
    let mut found = Findings::new(dimension);
    let mut task = Task::new(dimension);
    for (sides, period, share) in context.plan.seeds().take(MOST_BOXES + 1) {
        task.push(&sides, period, share);
    }
    if task.boxes.len() > MOST_BOXES {
        task = Task::new(dimension);
        task.push(&state.settings.domain, 1, 1.0);
    }
    let search = context.search(FINEST, context.backend);
    let mut worker = search.worker();
    worker.deepen(&mut task, &mut found, context.pause);

    let scales = &context.instance.scales;
    // Each variable that is cut has the end of its window as its unit.
    let (mut tails, mut units) = (BoxList::new(dimension), BTreeMap::new());
    for (sides, period) in task.boxes.iter() {
        let window = |variable: usize| match context.problem.is_unused(variable) {
            true => sides[variable],
            false => window(sides[variable], scales[variable]),
        };
        let window = Vec::from_iter((0..dimension).map(window));
        let near = outward::cut(sides, &window, |piece| tails.push(piece, period));
        near.inspect(|near| found.undecided.push(near, period));
        for variable in (0..dimension).filter(|&variable| window[variable] != sides[variable]) {
            let ends = [
                (window[variable].low, sides[variable].low),
                (window[variable].high, sides[variable].high),
            ];
            let cuts = ends.into_iter().filter(|(cut, end)| cut != end);
            units.insert(
                variable,
                cuts.fold(scales[variable], |unit, (cut, _)| unit.max(cut.abs())),
            );
        }
    }
    state.eps = extent(context, &found.undecided).max(FINEST);
    let units = Vec::from_iter(units);
    let reach =
        (tails.len() > 0).then(|| outward::leave_open(context, FINEST, &tails, &units, &mut found));
    if context.is_paused() {
        // Half-done levels would make the answer depend on when the search was stopped.
        *state = State::new(state.settings.clone());
        return None;
    }
    state.outward.reach = reach.flatten();
    state.found = found;
    state.tasks.clear();
    state.seeds_taken = None;
    Some(refine(context, state, may_be_isolated(state)))
}

/// The part of a side in which a cover is refined.
fn window(side: Interval, scale: f64) -> Interval {
    let mut window = side;
    if side.low == f64::NEG_INFINITY {
        window.low = (2.0 * side.high).clamp(f64::MIN, -WINDOW * scale);
    }
    if side.high == f64::INFINITY {
        window.high = (2.0 * side.low).clamp(WINDOW * scale, f64::MAX);
    }
    window
}

/// Starts on the next resolution, unless the present cover will do.
pub(super) fn refine(context: &Context<'_>, state: &mut State, is_leap: bool) -> Phase {
    let dimension = state.dimension();
    let coarse = &state.found;
    let (mut near, mut far) = (BoxList::new(dimension), BoxList::new(dimension));
    for position in sorted_order(&coarse.undecided) {
        let sides = coarse.undecided.get(position);
        // Only boxes beyond the window can be much wider than the resolution.
        let is_near = 0.5 * widest(context, sides) <= state.eps;
        let list = if is_near { &mut near } else { &mut far };
        list.push(sides, coarse.undecided.periods[position]);
    }
    if near.len() == 0 {
        state.eps = if far.len() == 0 { FINEST } else { state.eps };
        return Phase::Finished;
    }
    let is_fine = has_images(context, &[&near], ENOUGH_BOXES)
        && state.eps * ENOUGH_ACROSS <= extent(context, &near);
    if is_fine || state.eps <= FINEST {
        return Phase::Finished;
    }

    let finer = Findings {
        undecided: far,
        settled: 0.0,
        ..coarse.clone()
    };
    state.add_tasks(&near);
    let next = Phase::Refining {
        coarse: Box::new(std::mem::replace(&mut state.found, finer)),
        coarse_eps: state.eps,
        is_leap,
    };
    state.eps = round_below(match is_leap {
        true => LEAP_EPS.min(LEAP_PART * state.eps),
        false => state.eps,
    });
    state.divisions = 0;
    next
}

/// Whether the boxes have at least `count` images in all.
fn has_images(context: &Context<'_>, lists: &[&BoxList], count: u64) -> bool {
    let size = |(sides, period)| saturated(&context.plan.box_orbit(sides, period).size);
    let mut sizes = lists.iter().flat_map(|list| list.iter()).map(size);
    sizes.try_fold(count - 1, u64::checked_sub).is_none()
}

/// The widest side of the boxes' hull.
fn extent(context: &Context<'_>, boxes: &BoxList) -> f64 {
    widest(context, &hull(boxes.iter().map(|(sides, _)| sides))).min(f64::MAX)
}

/// The widest side that a search would split, in units of its variable's scale.
fn widest(context: &Context<'_>, sides: &[Interval]) -> f64 {
    let used = (0..sides.len()).filter(|&variable| {
        // A domain such as [0.1, 0.1] is one double wide, and so is its scale.
        let Interval { low, high } = sides[variable];
        !context.problem.is_unused(variable) && low.next_up() < high
    });
    let widths = used.map(|variable| sides[variable].width() / context.instance.scales[variable]);
    widths.fold(0.0, f64::max)
}

/// The largest of ..., 0.1, 0.2, 0.5, 1, 2, ... that is below `eps`.
fn round_below(eps: f64) -> f64 {
    let decade = eps.log10().ceil() as i32;
    (decade - 2..=decade)
        .flat_map(|exponent| [1, 2, 5].map(|digit| format!("{digit}e{exponent}")))
        .filter_map(|text| text.parse().ok())
        .filter(|&round| round < eps)
        .fold(FINEST, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn resolutions_are_round_and_end_at_the_finest() {
        let steps = [20.0, 10.0, 7.3, 0.05, 2e-6, 1e-6, f64::MAX].map(round_below);
        assert_eq!(steps, [10.0, 5.0, 5.0, 0.02, 1e-6, 1e-6, 1e308]);
    }

    #[test]
    fn the_window_and_the_far_pieces_cover_the_box() {
        let sides = [Interval::ENTIRE, Interval::new(500.0, f64::INFINITY)];
        let mut pieces = Vec::new();
        let near = outward::cut(&sides, &sides.map(|side| window(side, 1.0)), |piece| {
            pieces.push(piece.to_vec())
        });
        let near = near.unwrap();
        let expected = [Interval::new(-100.0, 100.0), Interval::new(500.0, 1000.0)];
        assert_eq!(near, expected);
        pieces.push(near);
        for x in [-1e300, -3.0, 101.0] {
            for y in [500.0, 1e9] {
                let holders = pieces
                    .iter()
                    .filter(|p| p[0].contains(x) && p[1].contains(y));
                assert_eq!(holders.count(), 1, "({x}, {y})");
            }
        }
    }
}
