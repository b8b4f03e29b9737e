//! Learning about a search before it is made, by following a sample of its tree level by level.

use super::Context;
use crate::data::{Findings, Sort};
use crate::problem::{Instance, Problem};
use crate::search::{Goal, Search, Task};
use crate::symmetry::middle;
use crate::{Backend, Cancel, Interval};

/// The boxes kept at each level. With fewer, a sample often dies out before it finds the work.
const SAMPLE_SIZE: usize = 32;
/// The probe ends after this many boxes, or much sooner if zero will do.
const MOST_BOXES: u64 = 300;
const BOXES_TO_ACCEPT_ZERO: u64 = 24;
const WORK_TO_ESTIMATE: u64 = 3_000_000;

pub(super) struct Probe {
    /// None if no box survived.
    pub(super) split: Option<f64>,
    pub(super) boxes_processed: u64,
}

/// An estimate of the work of the whole search, after Knuth. It is cut short once the probe has
/// taken a millisecond for each unit of `effort`, or the estimate has reached `enough`.
pub(super) fn estimate_work(context: &Context<'_>, eps: f64, effort: usize, enough: f64) -> f64 {
    let (size, budget) = (effort * SAMPLE_SIZE, effort as u64 * WORK_TO_ESTIMATE);
    let dimension = context.instance.domain.len();
    let search = context.search(eps, context.backend);
    let (mut worker, mut found) = (search.worker(), Findings::new(dimension));
    let mut level = Task::new(dimension);
    for (sides, period, share) in context.plan.seeds().take(size) {
        level.push(&sides, period, share);
    }
    // How many of the tree's boxes each box of the sample stands for.
    let (mut weight, mut whole, mut spent) = (1.0, 0.0, 0);
    while !level.is_done() && spent < budget && whole < enough && !context.is_paused() {
        worker.deepen(&mut level, &mut found, context.pause);
        (whole, spent) = (whole + weight * level.work as f64, spent + level.work);
        weight *= (level.boxes.len() as f64 / size as f64).max(1.0);
        level = sample(&level, size, found.boxes_processed);
    }
    whole
}

/// SelectBisectionPoint: the point that divides the widest level of the tree. CSym1 gains its IFDP
/// only if the point divides the work, which is often far from the middle of the domain: all of
/// cycloheptane's is in one half. The portable back end gives the same point on every machine.
pub(super) fn probe(problem: &Problem, instance: &Instance, cycle: &[usize]) -> Probe {
    let dimension = instance.domain.len();
    let search = Search::new(problem, instance, Goal::Roots, 1e-6, Backend::Portable, &[]);
    let mut worker = search.worker();
    let mut found = Findings::new(dimension);
    let mut level = Task::new(dimension);
    level.push(&instance.domain, 1, 1.0);

    // Estimates of the whole tree's boxes at this level, and at the widest so far.
    let (mut width, mut widest) = (1.0, 0.0);
    let mut sides = Vec::new();
    while !level.is_done() && found.boxes_processed < MOST_BOXES {
        let parents = level.boxes.len();
        worker.deepen(&mut level, &mut found, &Cancel::new());
        width *= level.boxes.len() as f64 / parents as f64;
        if width > 0.0 && width >= widest {
            widest = width;
            let boxes = level.boxes.iter();
            sides = Vec::from_iter(boxes.flat_map(|(sides, _)| cycle.iter().map(|&v| sides[v])));
        }
        if found.boxes_processed >= BOXES_TO_ACCEPT_ZERO && zero_divides(&sides) {
            break;
        }
        level = sample(&level, SAMPLE_SIZE, found.boxes_processed);
    }
    Probe {
        split: dividing_point(&sides),
        boxes_processed: found.boxes_processed,
    }
}

/// Some of the boxes, picked by a hash: a fixed stride would always take the same child.
fn sample(level: &Task, size: usize, seed: u64) -> Task {
    let hash = |position: usize| {
        let mixed = (seed << 16 | position as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (mixed ^ mixed >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    let mut positions: Vec<usize> = (0..level.boxes.len()).collect();
    positions.order_by_key(|&position| hash(position));
    let mut sample = Task::with_strategy(level.boxes.dimension, level.strategy.clone());
    for &position in positions.iter().take(size) {
        sample.push(level.boxes.get(position), 1, level.shares[position]);
    }
    sample
}

/// Zero is worth some imbalance, since known signs tighten every product.
fn zero_divides(sides: &[Interval]) -> bool {
    (0.3..=0.7).contains(&share_below(sides, 0.0))
}

/// Zero, or else the median of the sides, each counted as spread evenly over its width.
fn dividing_point(sides: &[Interval]) -> Option<f64> {
    if zero_divides(sides) {
        return Some(0.0);
    }
    let mut range = sides
        .iter()
        .map(|&side| bounded(side))
        .reduce(Interval::hull)?;
    for _ in 0..64 {
        let point = range.midpoint();
        match share_below(sides, point) < 0.5 {
            true => range.low = point,
            false => range.high = point,
        }
    }
    Some(range.midpoint())
}

fn share_below(sides: &[Interval], point: f64) -> f64 {
    let share = |&side: &Interval| match bounded(side) {
        side if point == side.low && point == side.high => 0.5,
        side => ((point - side.low) / side.width()).clamp(0.0, 1.0),
    };
    sides.iter().map(share).sum::<f64>() / sides.len() as f64
}

/// An unbounded side counts as its middle.
fn bounded(side: Interval) -> Interval {
    match side.width().is_finite() {
        true => side,
        false => Interval::point(middle(side)),
    }
}
