//! Groups boxes that touch, in close to linear time.
//!
//! The boxes are halved again and again into a tree. Two branches are compared only if their
//! hulls touch and they are not yet known to be in one cluster.

use crate::Interval;
use crate::data::order::{compare, hull, meet, widen};
use crate::data::{BoxList, Partition, Sort};

const BOXES_PER_LEAF: usize = 8;

pub(crate) struct Cluster {
    pub(crate) hull: Vec<Interval>,
    pub(crate) boxes: usize,
    /// The positions of its first box, its second, its fourth, and so on.
    pub(crate) samples: Vec<usize>,
}

/// The sets of boxes that are linked by shared points, in the order of their hulls.
pub(crate) fn clusters(boxes: &BoxList) -> Vec<Cluster> {
    if boxes.len() == 0 {
        return Vec::new();
    }
    let mut sets = Sets {
        boxes,
        linked: Partition::new(boxes.len()),
    };
    sets.connect(&mut Vec::from_iter(0..boxes.len()));

    let mut clusters: Vec<Cluster> = Vec::new();
    let mut places = vec![None; boxes.len()];
    for (position, (sides, _)) in boxes.iter().enumerate() {
        let place = *places[sets.linked.leader(position)].get_or_insert_with(|| {
            let hull = sides.to_vec();
            clusters.push(Cluster {
                hull,
                boxes: 0,
                samples: Vec::new(),
            });
            clusters.len() - 1
        });
        widen(&mut clusters[place].hull, sides);
        clusters[place].boxes += 1;
        if clusters[place].boxes.is_power_of_two() {
            clusters[place].samples.push(position);
        }
    }
    clusters.order_by(|a, b| compare(&a.hull, &b.hull));
    clusters
}

struct Node<'a> {
    hull: Vec<Interval>,
    members: &'a [usize],
    halves: Option<Box<[Node<'a>; 2]>>,
    /// Whether all the members are known to be in one cluster.
    is_connected: bool,
}

/// The boxes, and which of their positions are known to be in one cluster.
struct Sets<'a> {
    boxes: &'a BoxList,
    linked: Partition,
}

impl Sets<'_> {
    /// Builds the tree of `members` and links those that touch.
    fn connect<'m>(&mut self, members: &'m mut [usize]) -> Node<'m> {
        let boxes = self.boxes;
        if members.len() <= BOXES_PER_LEAF {
            for (count, &member) in members.iter().enumerate() {
                self.link_touching(member, &members[..count]);
            }
            return Node {
                hull: hull(members.iter().map(|&member| boxes.get(member))),
                is_connected: members
                    .iter()
                    .all(|&m| self.linked.leader(m) == self.linked.leader(members[0])),
                members,
                halves: None,
            };
        }
        let axis = self.most_spread_axis(members);
        let middle = |&member: &usize| boxes.get(member)[axis].midpoint();
        let half = members.len() / 2;
        members.select_nth_unstable_by(half, |a, b| middle(a).total_cmp(&middle(b)));
        let (lower, upper) = members.split_at_mut(half);
        let (lower, upper) = (self.connect(lower), self.connect(upper));
        self.join(&lower, &upper);
        Node {
            hull: hull([&lower.hull[..], &upper.hull[..]].into_iter()),
            members: lower.members,
            is_connected: self.are_one(&lower, &upper),
            halves: Some(Box::new([lower, upper])),
        }
    }

    fn most_spread_axis(&self, members: &[usize]) -> usize {
        const SAMPLES: usize = 16;
        let spread = |&axis: &usize| {
            let samples = members.iter().step_by(members.len().div_ceil(SAMPLES));
            let middles = samples.map(|&m| Interval::point(self.boxes.get(m)[axis].midpoint()));
            middles.reduce(Interval::hull).map_or(0.0, Interval::width)
        };
        let spreads = (0..self.boxes.dimension).map(|axis| (spread(&axis), axis));
        (spreads.max_by(|a, b| a.0.total_cmp(&b.0))).map_or(0, |(_, axis)| axis)
    }

    fn are_one(&mut self, a: &Node<'_>, b: &Node<'_>) -> bool {
        a.is_connected
            && b.is_connected
            && self.linked.leader(a.members[0]) == self.linked.leader(b.members[0])
    }

    fn join(&mut self, a: &Node<'_>, b: &Node<'_>) {
        if !meet(&a.hull, &b.hull) || self.are_one(a, b) {
            return;
        }
        match (&a.halves, &b.halves) {
            (Some(halves), _) => halves.iter().for_each(|half| self.join(b, half)),
            (_, Some(halves)) => halves.iter().for_each(|half| self.join(a, half)),
            (None, None) => (a.members.iter()).for_each(|&m| self.link_touching(m, b.members)),
        }
    }

    fn link_touching(&mut self, member: usize, others: &[usize]) {
        for &other in others {
            if meet(self.boxes.get(member), self.boxes.get(other)) {
                self.linked.join(member, other);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sizes_by_flooding(boxes: &BoxList) -> Vec<usize> {
        let (mut unseen, mut sizes) = (Vec::from_iter(0..boxes.len()), Vec::new());
        while let Some(start) = unseen.pop() {
            let (mut front, mut size) = (vec![start], 0);
            while let Some(at) = front.pop() {
                front.extend(unseen.extract_if(.., |o| meet(boxes.get(at), boxes.get(*o))));
                size += 1;
            }
            sizes.push(size);
        }
        sizes.sort_unstable();
        sizes
    }

    #[test]
    fn clusters_are_those_that_flooding_finds() {
        let mut seed = 7_u64;
        let mut below = |limit: u64| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            ((seed >> 33) % limit) as f64
        };
        for (dimension, span) in [(1, 2_000), (2, 80), (2, 50), (3, 30), (6, 10)] {
            let mut boxes = BoxList::new(dimension);
            for _ in 0..600 {
                let sides = (0..dimension).map(|_| {
                    let low = below(span);
                    Interval::new(low, low + below(5))
                });
                boxes.push(&sides.collect::<Vec<_>>(), 1);
            }
            let mut sizes: Vec<_> = clusters(&boxes).iter().map(|c| c.boxes).collect();
            sizes.sort_unstable();
            assert!(sizes.len() > 1 && sizes.len() < 600);
            assert_eq!(sizes, sizes_by_flooding(&boxes));
        }
    }
}
