//! The folds of a sweep, and how many solutions each value of the input has.
//!
//! An arc's *stops* are its two ends and its flats, in order. From each to the next runs a *branch*,
//! on which the input is strictly monotone. So a flat holds a fold if the stops beside it are both
//! below it or both above. And for a value that is in no stop and no other box, the solutions are
//! one on each branch that passes it.

use super::Stretch;
use super::walk::{Leg, Walk};
use crate::Interval;
use crate::data::order::widen;
use crate::data::{Chart, End, Sort};

/// The swept input's side of a box.
pub(super) fn input(sides: &[Interval]) -> Interval {
    sides[sides.len() - 1]
}

fn overlap(a: &[Interval], b: &[Interval]) -> bool {
    !input(a).intersect(input(b)).is_empty()
}

pub(super) struct Stops {
    /// The input's values at each stop. A closed arc repeats its last before its first, and the
    /// reverse, so that in either case the flats are those in between.
    values: Vec<Interval>,
    flats: Vec<Vec<Interval>>,
    is_closed: bool,
}

impl Stops {
    pub(super) fn of(walk: &Walk, charts: &[Chart]) -> Self {
        let mut flats: Vec<Vec<Interval>> = Vec::new();
        let has_flats = |(leg, _): &(Leg, End<'_>)| !charts[leg.chart].flats.is_empty();
        for (leg, entry) in walk.entries(charts).filter(has_flats) {
            let (chart, free) = (&charts[leg.chart], charts[leg.chart].free[0]);
            let is_ahead = |flat: &&Vec<Interval>| match leg.ascends {
                true => flat[free].high >= entry.point[free].low,
                false => flat[free].low <= entry.point[free].high,
            };
            let mut ahead = Vec::from_iter(chart.flats.iter().filter(is_ahead).cloned());
            if !leg.ascends {
                ahead.reverse();
            }
            // Two charts may each hold one fold. Flats that share a value of the input become one.
            for mut flat in ahead {
                while let Some(earlier) = flats.pop_if(|earlier| overlap(earlier, &flat)) {
                    widen(&mut flat, &earlier);
                }
                flats.push(flat);
            }
        }
        while walk.is_closed && flats.len() > 1 && overlap(&flats[0], &flats[flats.len() - 1]) {
            let last = flats.swap_remove(flats.len() - 1);
            widen(&mut flats[0], &last);
        }
        let outer = match walk.is_closed {
            true => [flats.last(), flats.first()].map(|flat| flat.map(Vec::as_slice)),
            false => [walk.legs[0].reversed(), walk.legs[walk.legs.len() - 1]]
                .map(|leg| Some(leg.exit(charts).point)),
        };
        let stops = outer[0]
            .into_iter()
            .chain(flats.iter().map(Vec::as_slice))
            .chain(outer[1]);
        Self {
            values: stops.map(input).collect(),
            flats,
            is_closed: walk.is_closed,
        }
    }

    /// The flats that are proved to hold a fold, and the others.
    pub(super) fn folds(&self) -> [Vec<Vec<Interval>>; 2] {
        let mut sorted = [Vec::new(), Vec::new()];
        for (flat, near) in self.flats.iter().zip(self.values.windows(3)) {
            let turns = near[0].hull(near[2]).intersect(near[1]).is_empty();
            sorted[usize::from(!turns)].push(flat.clone());
        }
        sorted
    }

    fn branches(&self) -> impl Iterator<Item = &[Interval]> {
        self.values.windows(2).skip(usize::from(self.is_closed))
    }
}

/// The gaps that the stops and the `unknown` values leave in `range`, each with its count.
pub(super) fn stretches(
    range: Interval,
    arcs: &[Stops],
    mut unknown: Vec<Interval>,
) -> Vec<Stretch> {
    unknown.extend(arcs.iter().flat_map(|stops| &stops.values));
    unknown.push(Interval::point(range.high));
    unknown.order_by(|a, b| a.low.total_cmp(&b.low));
    let (mut stretches, mut low) = (Vec::new(), range.low);
    for side in unknown {
        let high = side.low.min(range.high);
        if low < high {
            stretches.push(Stretch {
                between: Interval::new(low, high),
                solutions: 0,
            });
        }
        low = low.max(side.high);
    }
    for branch in arcs.iter().flat_map(Stops::branches) {
        let (from, to) = (
            branch[0].high.min(branch[1].high),
            branch[0].low.max(branch[1].low),
        );
        let first = stretches.partition_point(|stretch| stretch.between.low < from);
        let passed = stretches[first..]
            .iter_mut()
            .take_while(|one| one.between.high <= to);
        passed.for_each(|stretch| stretch.solutions += 1);
    }
    stretches
}
