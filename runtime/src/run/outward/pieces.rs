//! Cutting tails from a box, looking into them, and leaving them open.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use crate::data::order::{hull, widen};
use crate::data::{BoxList, Findings, Sort};
use crate::results::Reach;
use crate::run::Context;
use crate::search::Task;
use crate::{Interval, SymmetryMode};

/// A probe of a tail ends at this many levels or boxes, or at its share of this work.
const PROBE_LEVELS: usize = 200;
const PROBE_BOXES: usize = 64;
const PROBE_WORK: u64 = 200_000_000;

/// Returns the part of a box within a window, if there is one, and hands over the others.
pub(crate) fn cut(
    sides: &[Interval],
    window: &[Interval],
    mut far: impl FnMut(&[Interval]),
) -> Option<Vec<Interval>> {
    if overlap(sides, window).is_none() {
        far(sides);
        return None;
    }
    let mut near = sides.to_vec();
    for (variable, (side, window)) in sides.iter().zip(window).enumerate() {
        for end in [
            Interval::new(side.low, window.low),
            Interval::new(window.high, side.high),
        ] {
            if end.low < end.high {
                near[variable] = end;
                far(&near);
            }
        }
        near[variable] = side.intersect(*window);
    }
    Some(near)
}

/// The parts of the tails beyond a window, joined as they are cut: there are many.
pub(super) fn beyond(tails: &BoxList, window: &[Interval], units: &[(usize, f64)]) -> BoxList {
    let mut hulls = Hulls::new();
    for (sides, period) in tails.iter() {
        cut(sides, window, |piece| {
            add_to(&mut hulls, piece, period, units)
        });
    }
    listed(hulls, tails.dimension)
}

pub(super) fn overlap(first: &[Interval], second: &[Interval]) -> Option<Vec<Interval>> {
    let sides = first.iter().zip(second).map(|(a, &b)| a.intersect(b));
    sides
        .map(|side| (!side.is_empty()).then_some(side))
        .collect()
}

/// The parts that the boxes share with each of the places.
pub(super) fn overlaps(boxes: &BoxList, places: &[Vec<Interval>]) -> BoxList {
    let mut shared = BoxList::new(boxes.dimension);
    for (sides, period) in boxes.iter() {
        let parts = places.iter().filter_map(|place| overlap(sides, place));
        parts.for_each(|part| shared.push(&part, period));
    }
    shared
}

/// The variable that puts a tail farthest out, and whether that is above zero.
type End = (usize, bool);

fn end(sides: &[Interval], units: &[(usize, f64)]) -> End {
    let distance = |&(variable, unit): &(usize, f64)| sides[variable].distance_from_zero() / unit;
    let farthest = units
        .iter()
        .max_by(|a, b| distance(a).total_cmp(&distance(b)));
    let variable = farthest.map_or(0, |&(variable, _)| variable);
    (variable, sides[variable].low > 0.0)
}

/// One box around the tails at each end and of each period, since every cut multiplies them.
type Hulls = BTreeMap<(End, u32), Vec<Interval>>;

fn add_to(hulls: &mut Hulls, sides: &[Interval], period: u32, units: &[(usize, f64)]) {
    let around = hulls.entry((end(sides, units), period));
    widen(around.or_insert_with(|| sides.to_vec()), sides);
}

fn listed(hulls: Hulls, dimension: usize) -> BoxList {
    let mut boxes = BoxList::new(dimension);
    (hulls.into_iter()).for_each(|((_, period), sides)| boxes.push(&sides, period));
    boxes
}

fn join(tails: &BoxList, units: &[(usize, f64)]) -> BoxList {
    let mut hulls = Hulls::new();
    tails
        .iter()
        .for_each(|(sides, period)| add_to(&mut hulls, sides, period, units));
    listed(hulls, tails.dimension)
}

/// None if there is nothing to hold.
pub(super) fn hull_of_all(boxes: &BoxList, found: &Findings) -> Option<Vec<Interval>> {
    let boxes = boxes
        .iter()
        .chain(found.inner.iter())
        .chain(found.undecided.iter());
    let roots = found.roots.iter().map(|root| &root.enclosure[..]);
    Some(hull(boxes.map(|(sides, _)| sides).chain(roots))).filter(|around| !around.is_empty())
}

/// Searches each tail briefly, breadth first, and returns one box around what is left of each.
/// Inner boxes count as left unless the probe `is_last`, lest a shell find them again.
pub(super) fn probe(
    context: &Context<'_>,
    eps: f64,
    tails: &BoxList,
    found: &mut Findings,
    is_last: bool,
) -> BoxList {
    let dimension = tails.dimension;
    let search = context.search(eps, context.backend);
    let (mut worker, mut left) = (search.worker(), BoxList::new(dimension));
    for (sides, period) in tails.iter() {
        let (mut level, mut own) = (Task::new(dimension), Findings::new(dimension));
        level.push(sides, period, 1.0);
        for _ in 0..PROBE_LEVELS {
            let boxes = level.boxes.len() + own.undecided.len();
            if level.is_done()
                || context.is_paused()
                || boxes > PROBE_BOXES
                || level.work > PROBE_WORK / tails.len() as u64
            {
                break;
            }
            worker.deepen(&mut level, &mut own, context.pause);
        }
        level.boxes.append(&mut own.undecided);
        if !is_last && level.boxes.len() > 0 {
            level.boxes.append(&mut own.inner);
        }
        if level.boxes.len() > 0 {
            left.push(&hull(level.boxes.iter().map(|(sides, _)| sides)), period);
        }
        own.settled = 0.0;
        found.append(&mut own);
    }
    left
}

/// Records what a last probe leaves of the tails as undecided, and tells how near that comes.
pub(crate) fn leave_open(
    context: &Context<'_>,
    eps: f64,
    tails: &BoxList,
    units: &[(usize, f64)],
    found: &mut Findings,
) -> Option<Reach> {
    let (plan, domain) = (context.plan, &context.instance.domain);
    let left = join(&probe(context, eps, tails, found, true), units);
    let mut left = Vec::from_iter(
        left.iter()
            .map(|(sides, period)| (end(sides, units), sides, period)),
    );
    // The farthest in come first, since their images may cover the others.
    let distance =
        |((variable, _), sides, _): &(End, &[Interval], u32)| sides[*variable].distance_from_zero();
    left.order_by(|a, b| distance(a).total_cmp(&distance(b)));
    let mut reach = None;
    let mut slabs: Vec<Vec<Interval>> = Vec::new();
    for ((variable, is_above), sides, period) in left {
        let mut variables = vec![variable];
        if plan.mode() == SymmetryMode::None {
            found.undecided.push(sides, period);
        } else {
            // A box that is narrowed in one side alone has few images.
            let mut slab = domain.clone();
            match is_above {
                true => slab[variable].low = sides[variable].low,
                false => slab[variable].high = sides[variable].high,
            }
            if slabs
                .iter()
                .any(|known| overlap(known, &slab).as_ref() == Some(&slab))
            {
                continue;
            }
            let period = plan.cycle().map_or(1, |cycle| cycle.len() as u32);
            found.undecided.push(&slab, period);
            plan.for_each_image(&plan.box_orbit(&slab, period), &mut |image| {
                variables.extend((0..image.len()).filter(|&at| image[at] != domain[at]));
                slabs.push(image.to_vec());
                ControlFlow::Continue(())
            });
        }
        let radius = sides[variable].distance_from_zero();
        let radii = variables.into_iter().map(|at| (at, radius)).collect();
        reach = Reach::join(reach, Some(Reach { radii }));
    }
    reach
}
