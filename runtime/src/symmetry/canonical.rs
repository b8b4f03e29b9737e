//! One image of a vector that stands for its whole orbit, found without listing the orbit.

use super::chain::{Chain, Level, LiteralOrbits};
use super::label::Labelled;
use num_bigint::BigUint;
use std::cmp::Ordering;

/// With more candidates than this, it pays to look harder for those that are the same.
const FEW_CANDIDATES: usize = 8;

/// An image of a vector, and the number of ways down the chain that lead to it.
#[derive(Clone, Debug)]
pub(super) struct Image<T> {
    pub(super) vector: Vec<T>,
    pub(super) ways: BigUint,
}

impl Chain {
    /// The least image of `vector` under the group at `depth`, in an order that depends only on
    /// the chain. Two vectors have the same one exactly when they are in one orbit. Its `ways`
    /// count the elements that lead to it, which is the order of the vector's stabiliser.
    pub(super) fn canonical<T: Labelled>(&self, depth: usize, vector: &[T]) -> Image<T> {
        let mut candidates = vec![Image {
            vector: vector.to_vec(),
            ways: 1u8.into(),
        }];
        for depth in depth..self.levels.len() {
            candidates = self.least_children(depth, &candidates);
            if candidates.len() > FEW_CANDIDATES {
                // Any image under the next level's group may stand in for a candidate. Without
                // this, a full symmetric group could scramble equal labels in every possible way.
                for candidate in &mut candidates {
                    self.descend_greedily(depth + 1, candidate);
                }
                merge_equal(&mut candidates);
            }
        }
        // Every variable that moves is settled at some level, so one candidate is left.
        candidates.swap_remove(0)
    }

    /// The number of distinct images of `vector` under the group at `depth`.
    pub(super) fn orbit_size<T: Labelled>(&self, depth: usize, vector: &[T]) -> BigUint {
        let is_alone = |level: &Level| {
            let base = level.base().value(vector).label();
            let mut others = level.orbit[1..].iter();
            others.all(|other| other.value(vector).label() != base)
        };
        if self.levels[depth..].iter().all(is_alone) {
            // Whatever fixes the vector then fixes each base variable in turn.
            return self.order(depth).clone();
        }
        self.order(depth) / self.canonical(depth, vector).ways
    }

    /// The images under this level's carriers that are least on the variables that it settles.
    fn least_children<T: Labelled>(&self, depth: usize, parents: &[Image<T>]) -> Vec<Image<T>> {
        let level = &self.levels[depth];
        let mut least: Vec<Image<T>> = Vec::new();
        for parent in parents {
            for (position, count) in self.least_positions(depth, &parent.vector) {
                let vector = self.carrier(depth, position).applied(&parent.vector);
                let order = least.first().map_or(Ordering::Less, |least| {
                    settled_labels(level, &vector).cmp(settled_labels(level, &least.vector))
                });
                if order.is_lt() {
                    least.clear();
                }
                if order.is_le() {
                    let ways = &parent.ways * count;
                    least.push(Image { vector, ways });
                }
            }
        }
        merge_equal(&mut least);
        least
    }

    /// The positions in this level's orbit that have the least label. Those that a generator
    /// fixing the vector connects lead to the same images, so one stands for all, with a count.
    fn least_positions<T: Labelled>(&self, depth: usize, vector: &[T]) -> Vec<(usize, usize)> {
        let orbit = &self.levels[depth].orbit;
        let label = |position: usize| orbit[position].value(vector).label();
        let least = (0..orbit.len()).map(label).min();
        let tied = (0..orbit.len()).filter(|&position| Some(label(position)) == least);
        let mut tied: Vec<(usize, usize)> = tied.map(|position| (position, 1)).collect();
        if tied.len() > 1 {
            let mut connected = LiteralOrbits::new(self.dimension);
            for generator in self.generators(depth).iter().filter(|g| g.fixes(vector)) {
                connected.join(generator);
            }
            tied.sort_by_cached_key(|&(position, _)| connected.least(orbit[position]));
            tied.dedup_by(|later, first| {
                let same = connected.least(orbit[later.0]) == connected.least(orbit[first.0]);
                first.1 += usize::from(same);
                same
            });
        }
        tied
    }

    fn descend_greedily<T: Labelled>(&self, depth: usize, candidate: &mut Image<T>) {
        for depth in depth..self.levels.len() {
            let mut children = self.least_children(depth, std::slice::from_ref(candidate));
            candidate.vector = children.swap_remove(0).vector;
        }
    }
}

fn settled_labels<T: Labelled>(level: &Level, vector: &[T]) -> impl Iterator<Item: Ord> {
    let variables = std::iter::once(level.base().variable()).chain(level.settled.iter().copied());
    variables.map(|variable| vector[variable].label())
}

/// Compares vectors label by label.
pub(super) fn compare<T: Labelled>(a: &[T], b: &[T]) -> Ordering {
    (a.iter().map(|side| side.label())).cmp(b.iter().map(|side| side.label()))
}

fn merge_equal<T: Labelled>(images: &mut Vec<Image<T>>) {
    images.sort_by(|a, b| compare(&a.vector, &b.vector));
    images.dedup_by(|later, first| {
        let same = compare(&later.vector, &first.vector).is_eq();
        if same {
            first.ways += &later.ways;
        }
        same
    });
}
