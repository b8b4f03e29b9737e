//! From a box of the search to a chart that holds all its solutions, and lies in the domain.

use std::rc::Rc;

use super::Sampler;
use super::flats::flats;
use super::free::Tangents;
use super::tube::{Tube, with_margins};
use super::units::units_on;
use crate::Interval;
use crate::data::order::meet;
use crate::data::{Chart, Charting};
use crate::problem::{Instance, Problem};
use crate::proof::zeros;
use crate::tape::{Relation, Value};

// Tuned: a chart is true whatever they are, but charts can be joined only if they overlap.
/// A chart reaches this share past its box, so that each end lies well inside the next chart.
const OVERLAP: f64 = 0.03125;
const LEAST_OVERLAP: f64 = 1e-12;

pub(crate) struct Charter<'a> {
    problem: &'a Problem,
    instance: &'a Instance,
    charting: Charting,
    values: Vec<Value>,
}

/// What a box was proved to hold. With no chart, it has no solution.
#[derive(Default)]
pub(crate) struct Charted {
    /// A wider box with no solution outside the chart and the slivers, if there is a chart.
    pub(crate) region: Vec<Interval>,
    pub(crate) chart: Option<Chart>,
    /// Where a bound of the domain is not a double, the solutions around it stay undecided.
    pub(crate) slivers: Vec<Vec<Interval>>,
}

impl<'a> Charter<'a> {
    pub(crate) fn new(problem: &'a Problem, instance: &'a Instance, charting: Charting) -> Self {
        Self {
            problem,
            instance,
            charting,
            values: instance.values.clone(),
        }
    }

    /// None if the box must be split.
    pub(crate) fn chart(
        &mut self,
        sampler: &mut dyn Sampler,
        sides: &[Interval],
    ) -> Option<Charted> {
        let (instance, domain) = (self.instance, &self.instance.domain);
        let sample = sampler.sample_one(sides)?;
        let units = units_on(instance, sides, &sample);
        sampler.spend(500 + 10 * sides.len().pow(2));
        let tangents = Tangents::new(&sample, &units)?;
        // A chart can end on an edge of the domain only in a free variable.
        let mut forced = Vec::new();
        loop {
            let (free, mut cover) = (tangents.free(&forced)?, sides.to_vec());
            for &at in &free {
                let Interval { low, high } = sides[at];
                let least = LEAST_OVERLAP * sides[at].magnitude().max(units[at]);
                let more = least.max(OVERLAP * (high - low));
                cover[at] = Interval::new(low - more, high + more).intersect(domain[at]);
            }
            let tube = Tube::prove(sampler, &cover, &free, &sample, &units)?;
            let mut hull = tube.over(&cover);
            if !meet(&hull, sides) {
                return Some(Charted::default());
            }
            self.pin(&mut hull, &free);
            match self.outside(&hull, &free) {
                Some(variable) => forced.push(variable),
                None => return self.finish(sampler, tube, hull, free, &units),
            }
        }
    }

    /// The first dependent variable that may leave the domain.
    fn outside(&self, hull: &[Interval], free: &[usize]) -> Option<usize> {
        let domain = &self.instance.inner_domain;
        (0..hull.len()).find(|at| !free.contains(at) && !domain[*at].encloses(hull[*at]))
    }

    fn meets_inequalities(&mut self, hull: &[Interval]) -> bool {
        let Problem { tape, layout, .. } = self.problem;
        let mut others = (tape.conditions.iter()).filter(|one| one.1 != Relation::Equal);
        if others.clone().next().is_some() {
            let varies = |node: usize| !layout.constant_nodes[node];
            tape.evaluate(hull, &self.instance.inputs, &mut self.values, varies);
        }
        others.all(|&(node, relation)| self.values[node as usize].surely_satisfies(relation))
    }

    /// Makes a point of each side that is proved to be one: an integer, or a coordinate of a branch
    /// that runs along an edge, as x = 0 does in many sweeps.
    fn pin(&mut self, hull: &mut [Interval], free: &[usize]) {
        for &at in &self.problem.integers {
            hull[at] = Interval::new(hull[at].low.ceil() + 0.0, hull[at].high.floor() + 0.0);
        }
        for with_zeros in [true, false] {
            if self.outside(hull, free).is_none() && self.meets_inequalities(hull) {
                return;
            }
            let pinned = |at: usize| {
                let Interval { low, high } = self.instance.inner_domain[at];
                let mut values = [low, high].into_iter().chain(with_zeros.then_some(0.0));
                let value = values.find(|&value| hull[at].contains(value))?;
                (!free.contains(&at) && hull[at].width() > 0.0).then_some((at, value))
            };
            let pins = Vec::from_iter((0..hull.len()).filter_map(pinned));
            zeros::pin_to(self.problem, self.instance, hull, &pins);
        }
    }

    /// `hull` holds the tube's roots, and only its free sides may leave the domain.
    fn finish(
        &mut self,
        sampler: &mut dyn Sampler,
        tube: Tube,
        mut hull: Vec<Interval>,
        free: Vec<usize>,
        units: &[f64],
    ) -> Option<Charted> {
        let (domain, mut slivers) = (&self.instance.inner_domain, Vec::new());
        for &at in &free {
            let (side, kept) = (hull[at], hull[at].intersect(domain[at]));
            (kept.low < kept.high).then_some(())?;
            for (low, high) in [(side.low, kept.low), (kept.high, side.high)] {
                if low < high {
                    hull[at] = Interval::new(low, high);
                    slivers.push(match free.len() {
                        1 => tube.locate(sampler, hull[at]).map(|[point, _]| point)?,
                        _ => hull.clone(),
                    });
                }
            }
            hull[at] = kept;
        }
        self.meets_inequalities(&hull).then_some(())?;

        let mut sides = with_margins(&hull, &free, units);
        for (at, side) in sides.iter_mut().enumerate() {
            *side = match hull[at].width() {
                0.0 => hull[at],
                _ => side.intersect(domain[at]).intersect(tube.region[at]),
            };
        }
        let within_hull = |part: &mut Vec<Interval>| {
            (part.iter_mut().zip(&hull)).for_each(|(side, &all)| *side = side.intersect(all));
        };
        let (region, mut ends, mut turns) = (tube.region.clone(), Vec::new(), Vec::new());
        if let [at] = free[..] {
            for value in [hull[at].low, hull[at].high] {
                let [mut point, tangent] = tube.locate(sampler, Interval::point(value))?;
                within_hull(&mut point);
                ends.extend(point.into_iter().chain(tangent));
            }
            if self.charting.sweeps && at + 1 < hull.len() {
                turns = flats(sampler, Rc::new(tube), &hull, at, units);
            }
        }
        turns.iter_mut().for_each(within_hull);
        let chart = Some(Chart {
            sides,
            free,
            ends,
            flats: turns,
        });
        Some(Charted {
            region,
            chart,
            slivers,
        })
    }
}
