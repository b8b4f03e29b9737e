//! Joining the charts of a curve into disjoint arcs.
//!
//! A chart holds every solution in its box. So if the tight box around one chart's end lies in
//! another chart, they share that solution, and the tangent there tells which way the second goes
//! on. A *walk* follows such joins, each time to the chart that reaches furthest, until it comes
//! round to one of its own charts or finds none.
//!
//! Around each point of a walk, other than the two ends of an open one, there is no solution off
//! the walk. So a chart that shares one point with it can leave it only through such an end. All
//! that might do so become undecided boxes. The rest add nothing, and are dropped.

use super::tree::Tree;
use crate::Interval;
use crate::data::order::encloses;
use crate::data::{Chart, End};

/// A chart, and whether the walk goes up its free variable.
#[derive(Clone, Copy)]
pub(super) struct Leg {
    pub(super) chart: usize,
    pub(super) ascends: bool,
}

pub(super) struct Walk {
    pub(super) legs: Vec<Leg>,
    pub(super) is_closed: bool,
}

impl Leg {
    pub(super) fn exit(self, charts: &[Chart]) -> End<'_> {
        charts[self.chart].end(self.ascends)
    }

    pub(super) fn reversed(self) -> Self {
        Self {
            ascends: !self.ascends,
            ..self
        }
    }
}

impl Walk {
    /// Each leg, with the end at which it takes over: that of the leg before.
    pub(super) fn entries<'a>(
        &'a self,
        charts: &'a [Chart],
    ) -> impl Iterator<Item = (Leg, End<'a>)> {
        let before = match self.is_closed {
            true => self.legs[self.legs.len() - 1],
            false => self.legs[0].reversed(),
        };
        let earlier = std::iter::once(before).chain(self.legs.iter().copied());
        self.legs
            .iter()
            .copied()
            .zip(earlier.map(|leg| leg.exit(charts)))
    }
}

/// How a chart stands to the exit of a leg that its box meets.
enum Join {
    /// It holds the exit and goes on, roughly this far in the leg's free variable.
    Onward(Leg, f64),
    /// It has nothing past the exit.
    Behind,
    Unknown,
}

#[derive(Clone, Copy, PartialEq)]
enum Use {
    Open,
    /// In the walk under way, at this place.
    Walking(usize),
    Listed,
    Gone,
}

struct Walker<'a> {
    charts: &'a [Chart],
    tree: &'a Tree,
    uses: Vec<Use>,
    doubts: Vec<usize>,
}

/// The walks, and the charts that must count as undecided boxes. None once `gives_up` holds.
pub(super) fn walks(
    charts: &[Chart],
    tree: &Tree,
    gives_up: &dyn Fn() -> bool,
) -> Option<(Vec<Walk>, Vec<usize>)> {
    let mut walker = Walker {
        charts,
        tree,
        uses: vec![Use::Open; charts.len()],
        doubts: Vec::new(),
    };
    let mut walks = Vec::new();
    for chart in 0..charts.len() {
        if chart % 1024 == 0 && gives_up() {
            return None;
        }
        // The walk that a chart leads to need not come back over it.
        while walker.uses[chart] == Use::Open && walker.is_new(chart) {
            walks.push(walker.whole_walk(chart));
        }
    }
    walker.doubts.sort_unstable();
    walker.doubts.dedup();
    Some((walks, walker.doubts))
}

impl<'a> Walker<'a> {
    /// Whether a chart shares no point with the walks so far. If it did, it would lie in one whole.
    fn is_new(&mut self, chart: usize) -> bool {
        self.uses[chart] = Use::Gone;
        for End { point, .. } in [false, true].map(|is_upper| self.charts[chart].end(is_upper)) {
            let mut near = self.tree.meeting(point);
            near.retain(|&at| self.uses[at] == Use::Listed);
            if near.is_empty() {
                return true;
            } else if near
                .iter()
                .any(|&at| encloses(&self.charts[at].sides, point))
            {
                return false;
            }
        }
        self.doubts.push(chart);
        false
    }

    fn whole_walk(&mut self, chart: usize) -> Walk {
        let mut walk = self.walk(Leg {
            chart,
            ascends: false,
        });
        if !walk.is_closed {
            // That found one end, from which the whole arc is walked.
            let last = walk.legs[walk.legs.len() - 1];
            walk = self.walk(last.reversed());
        }
        (walk.legs.iter()).for_each(|leg| self.uses[leg.chart] = Use::Listed);
        if !walk.is_closed {
            self.seal(walk.legs[0].reversed());
            self.seal(walk.legs[walk.legs.len() - 1]);
        }
        walk
    }

    fn walk(&mut self, first: Leg) -> Walk {
        let (mut legs, mut next, mut closes_at) = (Vec::new(), Some(first), None);
        while let Some(leg) = next.take() {
            self.uses[leg.chart] = Use::Walking(legs.len());
            legs.push(leg);
            let (mut furthest, mut may_have_come_round) = (0.0, false);
            for (chart, join) in self.joins(leg) {
                match (self.uses[chart], join) {
                    (Use::Walking(place), Join::Onward(..)) => {
                        closes_at = closes_at.max(Some(place))
                    }
                    (Use::Walking(_), Join::Unknown) => may_have_come_round = true,
                    (Use::Open, Join::Onward(leg, reach)) if reach > furthest => {
                        (next, furthest) = (Some(leg), reach);
                    }
                    _ => {}
                }
            }
            // To go on in doubt might be to go round twice, and count every fold twice.
            next = next.filter(|_| closes_at.is_none() && !may_have_come_round);
        }
        legs.iter().for_each(|leg| self.uses[leg.chart] = Use::Open);
        Walk {
            legs: legs.split_off(closes_at.unwrap_or(0)),
            is_closed: closes_at.is_some(),
        }
    }

    /// Gives up each chart that may go on past the end of an arc.
    fn seal(&mut self, last: Leg) {
        for (chart, join) in self.joins(last) {
            if !matches!(join, Join::Behind) {
                self.doubts.push(chart);
                if self.uses[chart] == Use::Open {
                    self.uses[chart] = Use::Gone;
                }
            }
        }
    }

    fn joins(&self, leg: Leg) -> impl Iterator<Item = (usize, Join)> + use<'a> {
        let (charts, End { point, tangent }) = (self.charts, leg.exit(self.charts));
        let join = move |chart: usize| {
            let Chart { sides, free, .. } = &charts[chart];
            let (side, place, slope) = (sides[free[0]], point[free[0]], tangent[free[0]]);
            if slope.contains(0.0) {
                return Join::Unknown;
            }
            let ascends = (slope.low > 0.0) == leg.ascends;
            let forward = |side: Interval| if ascends { side } else { side.negated() };
            let (side, place) = (forward(side), forward(place));
            if side.high <= place.low {
                Join::Behind
            } else if side.low < place.low && place.high < side.high && encloses(sides, point) {
                let reach = (side.high - place.high) / slope.magnitude();
                Join::Onward(Leg { chart, ascends }, reach)
            } else {
                Join::Unknown
            }
        };
        let near = self.tree.meeting(point).into_iter();
        near.map(move |chart| (chart, join(chart)))
    }
}
