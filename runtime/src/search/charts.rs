//! Settling boxes in a search for charts.

use super::goal::{Candidate, Seeker};
use super::outlook::Outlook;
use super::wave::Wave;
use super::{Search, Strategy, split};
use crate::Cancel;
use crate::Interval;
use crate::arithmetic::{Intervals, LANES, Lanes};
use crate::curves::{Charter, Sample, Sampler, unit};
use crate::data::order::encloses;
use crate::data::{Charting, Findings};
use crate::kernel::Engine;
use crate::proof::outward::is_bounded;
use crate::tape::{Block, Relation};

/// The work of the scalar algebra that follows a sample, for each of its slopes.
const WORK_PER_SLOPE: usize = 100;

pub(super) struct ChartSeeker<'a, L> {
    search: &'a Search<'a>,
    charter: Charter<'a>,
    /// The positions of the equations among the conditions.
    equations: Vec<usize>,
    lanes: Vec<Intervals<L>>,
    /// The regions that this wave's charts have cleared. Older ones would depend on threads.
    cleared: Vec<Vec<Interval>>,
}

impl<'a, L: Lanes> ChartSeeker<'a, L> {
    pub(super) fn new(search: &'a Search<'a>, charting: Charting) -> Self {
        let conditions = &search.problem.tape.conditions;
        let is_equation = |&at: &usize| conditions[at].1 == Relation::Equal;
        Self {
            search,
            charter: Charter::new(search.problem, search.instance, charting),
            equations: (0..conditions.len()).filter(is_equation).collect(),
            lanes: vec![Intervals::zero(); search.problem.variables.len()],
            cleared: Vec::new(),
        }
    }

    /// A box with no chart is split across its widest side, as a chart needs all of them narrow. On a
    /// sweep of Bratu's problem that takes a third of the boxes that the usual choice does, and on
    /// rings and linkages up to a quarter more.
    fn outlook(&self, sides: &[Interval], usual: Outlook) -> Outlook {
        let Search {
            problem,
            instance,
            resolution,
            ..
        } = self.search;
        // On a branch such as x = 0, a box shrinks to a face on which the equations are exactly
        // zero. Other goals gain nothing by splitting that, but a part of it may have a chart.
        if matches!(usual, Outlook::Final) && sides.iter().all(|side| side.width() > 0.0) {
            return usual;
        }
        let size = |(at, &side): (usize, &Interval)| side.width() / unit(instance, at, side);
        let sizes = sides.iter().enumerate().map(size);
        let split = split::choose(sides, problem, instance, resolution, sizes);
        split.map_or(usual, |(at, point)| Outlook::Split(at, point))
    }
}

impl<L: Lanes> Seeker<L> for ChartSeeker<'_, L> {
    fn begin(&mut self, _: &mut Wave, _: &Strategy, _: &mut Findings) {
        self.cleared.clear();
    }

    fn settle(
        &mut self,
        engine: &mut Engine<'_, L>,
        candidate: &mut Candidate<'_>,
        found: &mut Findings,
    ) -> bool {
        let sides = candidate.sides;
        if matches!(candidate.outlook, Outlook::NoSolution)
            || self.cleared.iter().any(|region| encloses(region, sides))
        {
            return true;
        }
        let sampler = &mut LaneSampler {
            engine,
            equations: &self.equations,
            lanes: &mut self.lanes,
            pause: candidate.pause,
        };
        let Some(charted) = self.charter.chart(sampler, sides) else {
            candidate.outlook = self.outlook(sides, candidate.outlook);
            return false;
        };
        if let Some(chart) = charted.chart {
            found.charts.push(chart);
            // A sliver has images only for the period of its own box.
            self.cleared
                .extend(charted.slivers.is_empty().then_some(charted.region));
        }
        (charted.slivers.iter()).for_each(|sliver| found.undecided.push(sliver, candidate.period));
        true
    }
}

struct LaneSampler<'s, 'e, L: Lanes> {
    engine: &'s mut Engine<'e, L>,
    equations: &'s [usize],
    lanes: &'s mut [Intervals<L>],
    pause: &'s Cancel,
}

impl<L: Lanes> Sampler for LaneSampler<'_, '_, L> {
    fn sample(&mut self, boxes: &[&[Interval]]) -> Option<Vec<Sample>> {
        let is_proper = |side: &Interval| is_bounded(*side) && !side.is_empty();
        if self.pause.is_cancelled() || !boxes.iter().copied().flatten().all(is_proper) {
            return None;
        }
        outlined!({
            for (variable, lanes) in self.lanes.iter_mut().enumerate() {
                *lanes = Intervals::splat(boxes[0][variable]);
                for (lane, sides) in boxes.iter().enumerate().take(LANES).skip(1) {
                    lanes.set_lane(lane, sides[variable]);
                }
            }
        });
        let has_equation = |block: &Block| {
            let first = (self.equations).partition_point(|&at| at < block.conditions.start);
            (self.equations.get(first)).is_some_and(|at| block.conditions.contains(at))
        };
        let smooth = self.engine.differentiate(self.lanes, &has_equation).smooth;
        let (engine, pattern) = (&*self.engine, &self.engine.layout.jacobian);
        let sample = |lane: usize| {
            let (mut values, mut slopes) = (Vec::new(), Vec::with_capacity(pattern.columns.len()));
            for (equation, &row) in self.equations.iter().enumerate() {
                values.push(engine.values[row].lane(lane));
                for at in pattern.row(row) {
                    let slope = engine.derivatives[at].lane(lane);
                    slopes.push((equation, pattern.columns[at] as usize, slope));
                }
            }
            let mut all = values.iter().chain(slopes.iter().map(|entry| &entry.2));
            (smooth >> lane & 1 == 1 && all.all(is_proper)).then_some(Sample { values, slopes })
        };
        let samples = (0..boxes.len()).map(sample).collect();
        self.spend(WORK_PER_SLOPE * boxes.len() * (pattern.columns.len() + 2));
        samples
    }

    fn spend(&mut self, work: usize) {
        self.engine.work += work as u64;
    }
}
