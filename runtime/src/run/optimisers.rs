//! Proving that each box of a finished search for every optimiser holds exactly one.

use std::ops::ControlFlow;

use super::Context;
use crate::Interval;
use crate::data::order::sorted_order;
use crate::data::{BoxList, Root, level};
use crate::objective::{holds_on, isolate, periods, vanishes_near};
use crate::results::clusters::clusters;
use crate::storage::State;

const MOST_CLUSTERS: usize = 2_000;
const MOST_IMAGES: usize = 5_000;

/// Turns the boxes that may hold optimisers into unique ones, if that can be proved.
///
/// If each cluster is isolated, the optimum is reached, and so in one of them. The others hold
/// optimisers too only if they tie with it exactly: by symmetry, by a period, by exact values, or as
/// zeros of a sum of squares.
pub(super) fn prove_unique(context: &Context<'_>, state: &mut State) {
    let count = state.dimension() - 1;
    let mut boxes = BoxList::new(count);
    let mut levels = Interval::point(state.found.best());
    for at in sorted_order(&state.found.undecided) {
        let sides = state.found.undecided.get(at);
        boxes.push(&sides[..count], 1);
        levels.low = levels.low.min(level(sides).low);
    }
    let clusters = clusters(&boxes);
    if clusters.len() > MOST_CLUSTERS || !levels.width().is_finite() {
        return;
    }
    let root = |hull: &[Interval]| {
        let mut root =
            (!context.is_paused()).then(|| isolate(context.problem, context.instance, hull))??;
        root.enclosure.push(levels);
        root.region.push(Interval::ENTIRE);
        Some(root)
    };
    let roots: Option<Vec<Root>> = clusters.iter().map(|cluster| root(&cluster.hull)).collect();
    let Some(roots) = roots.filter(|roots| !roots.is_empty()) else {
        return;
    };
    let periods = match roots.len() {
        1 => Vec::new(),
        _ => periods(context.problem, context.instance),
    };
    let exact = |root: &Root| {
        let sides = &root.enclosure[..count];
        let value = level(&holds_on(context.problem, context.instance, sides, &[])?);
        (value.width() == 0.0).then_some(value.low)
    };
    let ties = |other: &Root| {
        exact(other).is_some_and(|value| exact(&roots[0]) == Some(value))
            || (implies(context, &periods, other, &roots[0])
                && implies(context, &periods, &roots[0], other))
    };
    let vanishes = |root: &Root| vanishes_near(context.problem, context.instance, root);
    if roots[1..].iter().all(ties) || roots.iter().all(vanishes) {
        state.found.undecided.truncate(0);
        state.found.roots = roots;
    }
}

/// Whether an optimiser in `from` would give one in `to`: some image of it, shifted by whole
/// periods, lies in the other's region and in the domain.
fn implies(context: &Context<'_>, periods: &[Option<Interval>], from: &Root, to: &Root) -> bool {
    let lands = |(at, (&side, period)): (usize, (&Interval, &Option<Interval>))| {
        let shift = period.map_or(0.0, |period| {
            ((to.enclosure[at].midpoint() - side.midpoint()) / period.midpoint()).round()
        });
        match period.filter(|_| shift != 0.0 && shift.is_finite()) {
            Some(period) => {
                let shifted = side + Interval::point(shift) * period;
                to.region[at]
                    .intersect(context.instance.inner_domain[at])
                    .encloses(shifted)
            }
            // An optimiser lies in the domain, wherever its enclosure reaches.
            None => to.region[at].encloses(side.intersect(context.instance.domain[at])),
        }
    };
    let orbits = context
        .plan
        .root_orbits_until(std::slice::from_ref(from), &|| context.is_paused());
    let (mut has_landed, mut tried) = (false, 0);
    for orbit in orbits.into_iter().flat_map(|(distinct, _)| distinct) {
        context.plan.for_each_image(&orbit, &mut |image| {
            has_landed = image.iter().zip(periods).enumerate().all(lands);
            tried += 1;
            match has_landed || tried >= MOST_IMAGES {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });
    }
    has_landed
}
