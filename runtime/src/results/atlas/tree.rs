//! Finding the charts that meet a small box, without looking at them all.

use crate::Interval;
use crate::data::Chart;
use crate::data::order::{hull, meet, widen};

const CHARTS_PER_LEAF: usize = 4;
/// A node is divided along an axis that this many of its charts choose.
const SAMPLE_SIZE: usize = 8;

/// A balanced binary tree. Node `k` has the children `2k` and `2k + 1`, which halve its members.
pub(super) struct Tree {
    dimension: usize,
    /// The charts' positions, in the order of the leaves, and their boxes in that order.
    members: Vec<usize>,
    boxes: Vec<Interval>,
    /// The hull of each node.
    hulls: Vec<Interval>,
}

impl Tree {
    pub(super) fn new(charts: &[Chart]) -> Self {
        let dimension = charts.first().map_or(0, |chart| chart.sides.len());
        let nodes = 2 * charts.len().div_ceil(CHARTS_PER_LEAF).next_power_of_two();
        let mut tree = Self {
            dimension,
            members: Vec::with_capacity(charts.len()),
            boxes: Vec::with_capacity(charts.len() * dimension),
            hulls: vec![Interval::ENTIRE; nodes * dimension],
        };
        let all = Vec::from_iter(charts.iter().flat_map(|chart| &chart.sides).copied());
        tree.build(
            1,
            &all,
            &mut Vec::from_iter((0..charts.len()).map(|at| (0.0, at))),
        );
        tree
    }

    /// Each member has room for a key beside its position.
    fn build(&mut self, node: usize, all: &[Interval], members: &mut [(f64, usize)]) {
        let dimension = self.dimension;
        let sides = |&(_, at): &(f64, usize)| &all[at * dimension..][..dimension];
        if members.len() <= CHARTS_PER_LEAF {
            let around = hull(members.iter().map(sides));
            self.hulls[node * dimension..][..dimension].copy_from_slice(&around);
            self.members.extend(members.iter().map(|member| member.1));
            return self.boxes.extend(members.iter().flat_map(sides));
        }
        let axis = sparsest_axis(
            members
                .iter()
                .step_by(members.len().div_ceil(SAMPLE_SIZE))
                .map(sides),
        );
        (members.iter_mut()).for_each(|member| member.0 = sides(member)[axis].low);
        let half = members.len() / 2;
        members.select_nth_unstable_by(half, |a, b| a.0.total_cmp(&b.0));
        self.build(2 * node, all, &mut members[..half]);
        self.build(2 * node + 1, all, &mut members[half..]);
        let (own, children) = self.hulls.split_at_mut(2 * node * dimension);
        let own = &mut own[node * dimension..][..dimension];
        own.copy_from_slice(&children[..dimension]);
        widen(own, &children[dimension..]);
    }

    /// Their positions, in order.
    pub(super) fn meeting(&self, sides: &[Interval]) -> Vec<usize> {
        let mut found = Vec::new();
        self.visit(1, 0..self.members.len(), sides, &mut found);
        found.sort_unstable();
        found
    }

    fn visit(
        &self,
        node: usize,
        range: std::ops::Range<usize>,
        sides: &[Interval],
        found: &mut Vec<usize>,
    ) {
        let meets = |list: &[Interval], at: usize| {
            meet(&list[at * self.dimension..][..self.dimension], sides)
        };
        if range.len() <= CHARTS_PER_LEAF {
            let near = range.filter(|&at| meets(&self.boxes, at));
            return found.extend(near.map(|at| self.members[at]));
        }
        let middle = range.start + range.len() / 2;
        for (child, half) in [
            (2 * node, range.start..middle),
            (2 * node + 1, middle..range.end),
        ] {
            if meets(&self.hulls, child) {
                self.visit(child, half, sides, found);
            }
        }
    }
}

/// The axis along which some boxes lie most widths apart, whatever its units.
fn sparsest_axis<'a>(boxes: impl Iterator<Item = &'a [Interval]> + Clone) -> usize {
    let around = hull(boxes.clone());
    let apart = |(axis, all): (usize, &Interval)| {
        let widths: f64 = boxes.clone().map(|sides| sides[axis].width()).sum();
        (
            axis,
            all.width() / widths.max(1e-9 * all.width()).max(f64::MIN_POSITIVE),
        )
    };
    let spreads = around.iter().enumerate().map(apart);
    spreads
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .map_or(0, |(axis, _)| axis)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_what_looking_at_every_chart_finds() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut sides = || {
            let side = |low: f64| Interval::new(low, low + 0.2);
            vec![side(random.f64()), side(random.f64())]
        };
        for count in (0..70).chain([257, 1000]) {
            let chart = |_| Chart {
                sides: sides(),
                ..Chart::default()
            };
            let charts = Vec::from_iter((0..count).map(chart));
            let (tree, wanted) = (Tree::new(&charts), sides());
            let expected = (0..count).filter(|&at| meet(&charts[at].sides, &wanted));
            assert_eq!(tree.meeting(&wanted), Vec::from_iter(expected));
        }
    }
}
