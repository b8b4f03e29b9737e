//! Points along an arc, for drawing it. They prove nothing.

use super::walk::Walk;
use crate::data::{Chart, End};

/// An arc of few charts gets several points in each, up to about this many in all.
const POINTS: usize = 400;
const MOST_IN_A_CHART: usize = 16;

pub(super) fn path(walk: &Walk, charts: &[Chart]) -> Vec<Vec<f64>> {
    let steps = (POINTS / walk.legs.len()).clamp(1, MOST_IN_A_CHART);
    let mut path = Vec::with_capacity(steps * walk.legs.len() + 1);
    for (leg, entry) in walk.entries(charts) {
        let (chart, exit) = (&charts[leg.chart], leg.exit(charts));
        let free = chart.free[0];
        let length = exit.point[free].midpoint() - entry.point[free].midpoint();
        for step in usize::from(!path.is_empty())..=steps {
            let t = step as f64 / steps as f64;
            // Hermite's cubic through the two ends, as one term for each.
            let term = |end: End<'_>, at: usize, near: f64, length: f64| {
                let slope = length * end.tangent[at].midpoint() / end.tangent[free].midpoint();
                near * near * ((3.0 - 2.0 * near) * end.point[at].midpoint() + (1.0 - near) * slope)
            };
            let coordinate = |at: usize| {
                let value = term(entry, at, 1.0 - t, length) + term(exit, at, t, -length);
                value.max(chart.sides[at].low).min(chart.sides[at].high)
            };
            path.push((0..chart.sides.len()).map(coordinate).collect());
        }
    }
    path
}
