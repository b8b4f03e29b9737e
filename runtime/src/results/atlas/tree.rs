//! Finding the charts that meet a small box, without looking at them all.

use crate::Interval;
use crate::data::Chart;
use crate::data::order::{hull, meet};

const CHARTS_PER_LEAF: usize = 8;

pub(super) enum Tree {
    Leaf(Vec<usize>),
    /// Two halves, each with its hull.
    Fork(Box<[(Vec<Interval>, Tree); 2]>),
}

impl Tree {
    pub(super) fn new(charts: &[Chart]) -> Self {
        Self::of(charts, &mut Vec::from_iter(0..charts.len())).1
    }

    fn of(charts: &[Chart], members: &mut [usize]) -> (Vec<Interval>, Self) {
        let around = hull(members.iter().map(|&at| &charts[at].sides[..]));
        if members.len() <= CHARTS_PER_LEAF {
            return (around, Self::Leaf(members.to_vec()));
        }
        // The axis along which they lie most widths apart, whatever its units.
        let apart = |axis: usize| {
            let widths = members.iter().map(|&at| charts[at].sides[axis].width());
            around[axis].width()
                / widths
                    .sum::<f64>()
                    .max(1e-9 * around[axis].width())
                    .max(f64::MIN_POSITIVE)
        };
        let spreads = (0..around.len()).map(|axis| (axis, apart(axis)));
        let widest = spreads
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(axis, _)| axis);
        let (axis, half) = (widest.unwrap_or(0), members.len() / 2);
        let place = |&at: &usize| charts[at].sides[axis].low;
        members.select_nth_unstable_by(half, |a, b| place(a).total_cmp(&place(b)));
        let (lower, upper) = members.split_at_mut(half);
        let halves = [lower, upper].map(|members| Self::of(charts, members));
        (around, Self::Fork(Box::new(halves)))
    }

    /// Their positions, in order.
    pub(super) fn meeting(&self, charts: &[Chart], sides: &[Interval]) -> Vec<usize> {
        let (mut found, mut waiting) = (Vec::new(), vec![self]);
        while let Some(tree) = waiting.pop() {
            match tree {
                Self::Leaf(members) => {
                    found.extend(members.iter().filter(|&&at| meet(&charts[at].sides, sides)));
                }
                Self::Fork(halves) => {
                    let near = halves.iter().filter(|half| meet(&half.0, sides));
                    waiting.extend(near.map(|half| &half.1));
                }
            }
        }
        found.sort_unstable();
        found
    }
}
