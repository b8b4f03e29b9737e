//! The charts of a result with their images, joined into arcs. It needs no model.

mod json;
mod path;
mod sweep;
mod tree;
mod walk;
mod words;

use std::cmp::Ordering;
use std::ops::{ControlFlow, Range};

use super::Ending;
use crate::Interval;
use crate::data::{BoxList, Chart, Findings, order};
use crate::settings::Settings;
use crate::symmetry::{Orbit, Plan};
use sweep::Stops;
use tree::Tree;
use walk::{Leg, Walk};

/// In multiples of the resolution.
const WIDEST_FRAGMENT: f64 = 4.0;

/// A proved arc of solutions. It shares no point with any other.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Curve {
    /// Whether it is a loop, which then is a whole component of the solutions. Otherwise it ends at
    /// the edge of the domain, or at boxes of other kinds.
    pub closed: bool,
    /// The positions of its charts in [`Solutions::boxes`](crate::Solutions::boxes), in order along it.
    pub boxes: Range<usize>,
    /// In a sweep, tight boxes that each hold a point where it turns back in the input.
    pub folds: Vec<Vec<Interval>>,
    /// In a sweep, the only other boxes in which it may turn back.
    pub possible_folds: Vec<Vec<Interval>>,
    /// Points near it, in order, for drawing.
    pub path: Vec<Vec<f64>>,
    /// How many of its ends are on the edge of the domain.
    ends_on_edges: usize,
}

/// Values of a swept input that are proved to have one number of solutions.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stretch {
    /// The values are those strictly between these bounds.
    pub between: Interval,
    /// How many solutions each has in the domain.
    pub solutions: usize,
}

#[derive(Default)]
pub(super) struct Atlas {
    /// Each image is an orbit by itself, since arcs pass through them in any order.
    pub(super) charts: Vec<Orbit>,
    pub(super) free: Vec<Vec<usize>>,
    pub(super) curves: Vec<Curve>,
    pub(super) stretches: Vec<Stretch>,
    /// The charts that could not be placed, which count as undecided.
    pub(super) doubts: Vec<Orbit>,
}

impl Atlas {
    /// Drops the undecided boxes that lie within a chart. None once `gives_up` holds.
    pub(super) fn new(
        found: &mut Findings,
        ending: &Ending,
        settings: &Settings,
        plan: &Plan,
        gives_up: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let rotations = plan.cycle().map_or(1, <[_]>::len) as u32;
        let charts = with_images(&found.charts, plan, rotations, gives_up)?;
        let (mut atlas, tree) = (Self::default(), Tree::new(&charts));
        let mut kept = BoxList::new(found.undecided.dimension);
        for (sides, period) in found.undecided.iter() {
            let mut near = tree.meeting(sides).into_iter();
            if !near.any(|at| order::encloses(&charts[at].sides, sides)) {
                kept.push(sides, period);
            }
        }
        found.undecided = kept;
        if settings.variables.len() != settings.equations + 1 {
            charts.iter().for_each(|chart| atlas.list(chart));
            return Some(atlas);
        }
        let (mut walks, mut doubts) = walk::walks(&charts, &tree, gives_up)?;
        let is_fragment = |walk: &mut Walk| is_fragment(walk, &charts, settings, ending.stats.eps);
        let fragments = walks.extract_if(.., is_fragment).flat_map(|walk| walk.legs);
        doubts.extend(fragments.map(|leg| leg.chart));
        let doubts = doubts.into_iter().map(|at| &charts[at].sides[..]);
        let stops = Vec::from_iter(walks.iter().map(|walk| Stops::of(walk, &charts)));
        for (walk, stops) in walks.iter().zip(&stops) {
            atlas.add(walk, stops, &charts, &settings.domain);
        }
        // A part does not know what the other parts hold.
        if settings.sweeps() && settings.shard.is_none() {
            // No symmetry moves the input, so images add no values.
            let undecided = found.undecided.iter().map(|(sides, _)| sides);
            let pending = ending.pending.iter().map(|orbit| &orbit.sides[..]);
            let unknown = undecided
                .chain(pending)
                .chain(doubts.clone())
                .map(sweep::input);
            let range = sweep::input(&settings.domain);
            atlas.stretches = sweep::stretches(range, &stops, unknown.collect());
        }
        atlas.doubts = doubts.map(alone).collect();
        Some(atlas)
    }

    fn list(&mut self, chart: &Chart) {
        self.charts.push(alone(&chart.sides));
        self.free.push(chart.free.clone());
    }

    fn add(&mut self, walk: &Walk, stops: &Stops, charts: &[Chart], domain: &[Interval]) {
        let first = self.charts.len();
        walk.legs
            .iter()
            .for_each(|leg| self.list(&charts[leg.chart]));
        let [folds, possible_folds] = stops.folds();
        self.curves.push(Curve {
            closed: walk.is_closed,
            boxes: first..self.charts.len(),
            folds,
            possible_folds,
            path: path::path(walk, charts),
            ends_on_edges: ends_on_edges(walk, charts, domain),
        });
    }
}

/// Every image is among the charts already.
fn alone(sides: &[Interval]) -> Orbit {
    Orbit {
        sides: sides.to_vec(),
        size: 1_u8.into(),
        key: None,
    }
}

/// Where a bound of the domain is not a double, an arc stops one double short of it.
fn ends_on_edges(walk: &Walk, charts: &[Chart], domain: &[Interval]) -> usize {
    let is_on_edge = |leg: &Leg| {
        let free = charts[leg.chart].free[0];
        let end = leg.exit(charts).point[free];
        match leg.ascends {
            true => domain[free].high <= end.high.next_up(),
            false => domain[free].low >= end.low.next_down(),
        }
    };
    let ends = [walk.legs[0].reversed(), walk.legs[walk.legs.len() - 1]];
    (ends.iter().filter(|leg| !walk.is_closed && is_on_edge(leg))).count()
}

/// Whether a walk is only a speck within a cluster of undecided boxes, and better counted with them.
fn is_fragment(walk: &Walk, charts: &[Chart], settings: &Settings, eps: f64) -> bool {
    let around = order::hull(walk.legs.iter().map(|leg| &charts[leg.chart].sides[..]));
    let scale = |at: usize| settings.scales.get(at).filter(|_| settings.eps.is_none());
    let is_narrow =
        |at: usize| around[at].width() <= WIDEST_FRAGMENT * eps * scale(at).unwrap_or(&1.0);
    !walk.is_closed
        && ends_on_edges(walk, charts, &settings.domain) == 0
        && (0..around.len()).all(is_narrow)
}

/// In an order that does not depend on how they were found.
fn with_images(
    found: &[Chart],
    plan: &Plan,
    rotations: u32,
    gives_up: &dyn Fn() -> bool,
) -> Option<Vec<Chart>> {
    let mut charts = Vec::with_capacity(found.len());
    for chart in found {
        (!gives_up()).then_some(())?;
        // Equal boxes hold the same solutions, so one image of each will do.
        plan.for_each_traced_image(&plan.box_orbit(&chart.sides, rotations), |_, origins| {
            charts.push(chart.image(origins));
            ControlFlow::Continue(())
        });
    }
    // With its first bound beside each chart, most comparisons need no other memory.
    let mut keys = Vec::from_iter(charts.iter().map(|chart| chart.sides[0].low).zip(0..));
    keys.sort_unstable_by(|&(a_bound, a), &(b_bound, b): &(f64, usize)| {
        a_bound
            .total_cmp(&b_bound)
            .then_with(|| compare(&charts[a], &charts[b]))
    });
    let taken = keys
        .into_iter()
        .map(|(_, at)| std::mem::take(&mut charts[at]));
    let mut charts = Vec::from_iter(taken);
    charts.dedup();
    Some(charts)
}

fn compare(a: &Chart, b: &Chart) -> Ordering {
    (order::compare(&a.sides, &b.sides))
        .then_with(|| (&a.free, a.flats.len()).cmp(&(&b.free, b.flats.len())))
        .then_with(|| order::compare(&a.ends, &b.ends))
        .then_with(|| order::compare(&a.flats.concat(), &b.flats.concat()))
}
