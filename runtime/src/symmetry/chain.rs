//! A group of signed permutations as a chain of stabilisers.
//!
//! Think of a vector `x` as a function on literals. A symmetry `g` takes it to `x ∘ g`. The group
//! of level k fixes the base variables of the levels before it, and each of its elements is
//! `u ∘ h` for exactly one `h` in the group of level k + 1 and one *carrier* `u`: the element
//! chosen to take that level's base variable to one literal of its orbit.

use super::permutation::Signed;
use super::{Literal, SignedPermutation};
use crate::data::{Partition, Sort};
use num_bigint::BigUint;
use std::sync::OnceLock;

#[derive(Debug)]
pub(super) struct Chain {
    pub(super) dimension: usize,
    /// Sorted so that each level's generators are a suffix.
    generators: Vec<SignedPermutation>,
    /// Only the levels whose base variable moves.
    pub(super) levels: Vec<Level>,
    /// The order of each level's group, and then 1.
    orders: Vec<BigUint>,
}

#[derive(Debug)]
pub(super) struct Level {
    /// The literals that this level's group takes its base variable to, itself first.
    pub(super) orbit: Vec<Literal>,
    /// The variables that this level's group moves and the next one's does not.
    pub(super) settled: Vec<usize>,
    first_generator: usize,
    /// A Schreier tree, in the order of `orbit`.
    tree: Vec<Branch>,
}

#[derive(Debug, Default)]
struct Branch {
    parent: usize,
    /// The generator that takes the parent's literal to this one.
    generator: usize,
    /// Made on demand: all the carriers of a large group would not fit in memory.
    carrier: OnceLock<SignedPermutation>,
}

impl Chain {
    /// `generators` must be a strong generating set for `base`.
    pub(super) fn new(dimension: usize, base: &[usize], generators: &[SignedPermutation]) -> Self {
        let mut depths = vec![usize::MAX; dimension];
        for (depth, &variable) in base.iter().enumerate().rev() {
            depths[variable] = depth;
        }
        let mut sorted: Vec<(usize, &SignedPermutation)> = generators
            .iter()
            .filter_map(|g| Some((g.moves.iter().map(|&(v, _)| depths[v]).min()?, g)))
            .filter(|&(depth, _)| depth < base.len())
            .collect();
        sorted.order_by_key(|&(depth, _)| depth);

        // For each variable, the generators that move it, in order, with its image under each.
        let mut movers = vec![Vec::new(); dimension];
        for (index, (_, generator)) in sorted.iter().enumerate() {
            for &(variable, image) in &generator.moves {
                movers[variable].push((index, image));
            }
        }

        let mut levels = Vec::new();
        let mut first_generator = 0;
        for same_depth in sorted.chunk_by(|a, b| a.0 == b.0) {
            levels.push(Level::new(base[same_depth[0].0], first_generator, &movers));
            first_generator += same_depth.len();
        }
        for (variable, movers) in movers.iter().enumerate() {
            if let Some(&(last, _)) = movers.last() {
                let after = levels.partition_point(|level| level.first_generator <= last);
                levels[after - 1].settled.push(variable);
            }
        }

        let mut orders = vec![BigUint::from(1u8); levels.len() + 1];
        for (depth, level) in levels.iter().enumerate().rev() {
            orders[depth] = &orders[depth + 1] * level.orbit.len();
        }
        Self {
            dimension,
            generators: sorted.into_iter().map(|(_, g)| g.clone()).collect(),
            levels,
            orders,
        }
    }

    pub(super) fn trivial(dimension: usize) -> Self {
        Self::new(dimension, &[], &[])
    }

    pub(super) fn is_trivial(&self) -> bool {
        self.levels.is_empty()
    }

    /// The order of the group at `depth`, which may be one past the last level.
    pub(super) fn order(&self, depth: usize) -> &BigUint {
        &self.orders[depth]
    }

    /// The generators of the group at `depth`, which may be one past the last level.
    pub(super) fn generators(&self, depth: usize) -> &[SignedPermutation] {
        let level = self.levels.get(depth);
        level.map_or(&[], |level| &self.generators[level.first_generator..])
    }

    /// An element of the group at `depth` that takes its base variable to `orbit[position]`.
    pub(super) fn carrier(&self, depth: usize, position: usize) -> &SignedPermutation {
        let tree = &self.levels[depth].tree;
        tree[position].carrier.get_or_init(|| {
            let mut images = identity(self.dimension);
            let mut branch = &tree[position];
            // The root's carrier is always there.
            let rest = loop {
                self.generators[branch.generator].apply_in_place(&mut images);
                branch = &tree[branch.parent];
                if let Some(carrier) = branch.carrier.get() {
                    break carrier;
                }
            };
            SignedPermutation::from_images(&rest.applied(&images))
        })
    }
}

impl Level {
    fn new(base: usize, first_generator: usize, movers: &[Vec<(usize, Literal)>]) -> Self {
        let mut orbit = vec![Literal::new(base, false)];
        let mut tree = vec![Branch {
            carrier: SignedPermutation::default().into(),
            ..Branch::default()
        }];
        let mut seen = vec![false; 2 * movers.len()];
        seen[orbit[0].index()] = true;
        let mut parent = 0;
        while let Some(&literal) = orbit.get(parent) {
            let movers = movers[literal.variable()].iter().rev();
            for &(generator, image) in movers.take_while(|mover| mover.0 >= first_generator) {
                let image = image.negated_if(literal.is_negated());
                if !std::mem::replace(&mut seen[image.index()], true) {
                    orbit.push(image);
                    tree.push(Branch {
                        parent,
                        generator,
                        carrier: OnceLock::new(),
                    });
                }
            }
            parent += 1;
        }
        Self {
            orbit,
            settled: Vec::new(),
            first_generator,
            tree,
        }
    }

    pub(super) fn base(&self) -> Literal {
        self.orbit[0]
    }
}

pub(super) fn identity(dimension: usize) -> Vec<Literal> {
    (0..dimension).map(|v| Literal::new(v, false)).collect()
}

/// The orbits of the literals under the symmetries joined so far.
pub(super) struct LiteralOrbits(Partition);

impl LiteralOrbits {
    pub(super) fn new(dimension: usize) -> Self {
        Self(Partition::new(2 * dimension))
    }

    pub(super) fn join(&mut self, symmetry: &SignedPermutation) {
        for &(variable, image) in &symmetry.moves {
            for negated in [false, true] {
                let from = Literal::new(variable, negated);
                self.0.join(from.index(), image.negated_if(negated).index());
            }
        }
    }

    /// The least literal in the orbit of `literal`.
    pub(super) fn least(&mut self, literal: Literal) -> Literal {
        Literal(self.0.leader(literal.index()) as u32)
    }
}
