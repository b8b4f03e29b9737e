//! Settling boxes in a search for charts.

use super::goal::{Candidate, Seeker};
use super::outlook::Outlook;
use super::wave::Wave;
use super::{Search, Strategy, split};
use crate::arithmetic::{Binary, Intervals, LANES, Lanes};
use crate::curves::{Charter, Sample, Sampler, unit, unit_of_a_wave};
use crate::data::order::encloses;
use crate::data::{Charting, Findings};
use crate::kernel::Engine;
use crate::proof::slopes::Slopes;
use crate::tape::{Block, Node, Relation};
use crate::{Cancel, Interval};

/// The work of the scalar algebra that follows a sample, for each of its slopes.
const WORK_PER_SLOPE: usize = 100;
/// The work of a sample in scalar arithmetic, for each node.
const WORK_PER_NODE: usize = 200;

pub(super) struct ChartSeeker<'a, L> {
    search: &'a Search<'a>,
    charter: Charter<'a>,
    /// The positions of the equations among the conditions.
    equations: Vec<usize>,
    has_gates: bool,
    lanes: Vec<Intervals<L>>,
    /// The regions that this wave's charts have cleared. Older ones would depend on threads.
    cleared: Vec<Vec<Interval>>,
}

impl<'a, L: Lanes> ChartSeeker<'a, L> {
    pub(super) fn new(search: &'a Search<'a>, charting: Charting) -> Self {
        let conditions = &search.problem.tape.conditions;
        let is_equation = |&at: &usize| conditions[at].1 == Relation::Equal;
        let is_gate = |node: &Node| matches!(node, Node::Binary(Binary::Gate, ..));
        Self {
            search,
            has_gates: search.problem.tape.nodes.iter().any(is_gate),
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
        if matches!(usual, Outlook::Final) && !self.is_a_face(sides) {
            return usual;
        }
        // Far along a wave, a side of many periods is narrow beside its distance from zero. The
        // usual choice knows that it is the one to split.
        let size = |(at, &side): (usize, &Interval)| match usual {
            Outlook::Split(chosen, _) if chosen == at => {
                side.width() / unit_of_a_wave(instance, at, side)
            }
            _ => side.width() / unit(instance, at, side),
        };
        let sizes = sides.iter().enumerate().map(size);
        let split = split::choose(sides, problem, instance, resolution, sizes);
        split.map_or(usual, |(at, point)| Outlook::Split(at, point))
    }

    /// On a branch such as x = 0, a box shrinks to a face on which the equations are exactly zero,
    /// or to a sliver at that face if the back end steps outward. Other goals gain nothing by
    /// splitting it, but a part of it may have a chart.
    fn is_a_face(&self, sides: &[Interval]) -> bool {
        let (tape, widths) = (&self.search.problem.tape, &self.search.resolution.widths);
        let flattened = |(&side, &width): (&Interval, &f64)| match side.contains(0.0) {
            true if side.width() <= width => Interval::ZERO,
            _ => side,
        };
        let face = Vec::from_iter(sides.iter().zip(widths).map(flattened));
        let mut values = Vec::new();
        tape.evaluate(&face, &self.search.instance.inputs, &mut values, |_| true);
        let vanishes =
            |&row: &usize| values[tape.conditions[row].0 as usize].range == Interval::ZERO;
        sides.iter().any(|side| side.width() == 0.0) || self.equations.iter().all(vanishes)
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
            gated: self.has_gates.then_some(self.search),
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
    /// The search, if its model has gates.
    gated: Option<&'s Search<'s>>,
    equations: &'s [usize],
    lanes: &'s mut [Intervals<L>],
    pause: &'s Cancel,
}

impl<L: Lanes> Sampler for LaneSampler<'_, '_, L> {
    fn sample(&mut self, boxes: &[&[Interval]]) -> Option<Vec<Sample>> {
        let is_proper = |side: &Interval| side.is_bounded() && !side.is_empty();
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
        let mut work = WORK_PER_SLOPE * boxes.len() * (pattern.columns.len() + 2);
        let in_lane = |lane: usize| {
            let (mut values, mut slopes) = (Vec::new(), Vec::with_capacity(pattern.columns.len()));
            for (equation, &row) in self.equations.iter().enumerate() {
                values.push(engine.values[row].lane(lane));
                for at in pattern.row(row) {
                    let slope = engine.derivatives[at].lane(lane);
                    slopes.push((equation, pattern.columns[at] as usize, slope));
                }
            }
            Sample { values, slopes }
        };
        let sample = |lane: usize| {
            let sample = match smooth >> lane & 1 {
                1 => in_lane(lane),
                _ => {
                    let search = self.gated?;
                    work += WORK_PER_NODE * search.problem.tape.nodes.len();
                    past_shut_gates(search, self.equations, boxes[lane])?
                }
            };
            let slopes = sample.slopes.iter().map(|entry| &entry.2);
            let is_finite = sample.values.iter().chain(slopes).all(is_proper);
            is_finite.then_some(sample)
        };
        let samples = (0..boxes.len()).map(sample).collect();
        self.spend(work);
        samples
    }

    fn spend(&mut self, work: usize) {
        self.engine.work += work as u64;
    }
}

/// The kernels call a box rough if any step is, even one in a branch that is not taken: where two
/// idle alternatives of an `or` tie, say. [`Slopes`] looks behind no shut gate. By its argument, an
/// equation that is defined on the box is Lipschitz there if these slopes are bounded.
fn past_shut_gates(search: &Search<'_>, equations: &[usize], sides: &[Interval]) -> Option<Sample> {
    let (tape, pattern) = (&search.problem.tape, &search.problem.layout.jacobian);
    let on_box = Slopes::new(tape, sides, &search.instance.inputs);
    let (mut values, mut slopes) = (Vec::new(), Vec::new());
    for (equation, &row) in equations.iter().enumerate() {
        let node = tape.conditions[row].0;
        values.push(
            on_box
                .value(node)
                .defined
                .then(|| on_box.value(node).range)?,
        );
        let along = on_box.of(node);
        let columns = pattern.columns[pattern.row(row)].iter();
        slopes.extend(columns.map(|&at| (equation, at as usize, along[at as usize])));
    }
    Some(Sample { values, slopes })
}
