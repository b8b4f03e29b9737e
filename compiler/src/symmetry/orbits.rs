//! The orbits of a growing set of generators, as a union-find structure.

use csymc_runtime::internal::SignedPermutation;

/// A partition of the numbers below some count.
pub(crate) struct Orbits {
    parents: Vec<usize>,
    sizes: Vec<usize>,
}

impl Orbits {
    pub fn new(count: usize) -> Self {
        Self {
            parents: (0..count).collect(),
            sizes: vec![1; count],
        }
    }

    /// The orbits of the variables, signs aside.
    pub fn of_variables(count: usize, generators: &[SignedPermutation]) -> Self {
        let mut orbits = Self::new(count);
        for &(variable, image) in generators.iter().flat_map(|generator| &generator.moves) {
            orbits.join(variable, image.variable());
        }
        orbits
    }

    /// The member that stands for the orbit of `point`. Joining by size keeps the way there short.
    pub fn root(&self, mut point: usize) -> usize {
        while self.parents[point] != point {
            point = self.parents[point];
        }
        point
    }

    pub fn size(&self, point: usize) -> usize {
        self.sizes[self.root(point)]
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        if a != b {
            let (small, large) = if self.sizes[a] < self.sizes[b] {
                (a, b)
            } else {
                (b, a)
            };
            self.parents[small] = large;
            self.sizes[large] += self.sizes[small];
        }
    }

    /// Every orbit in increasing order, listed by least member.
    pub fn lists(&self) -> Vec<Vec<usize>> {
        let mut lists = vec![Vec::new(); self.parents.len()];
        for point in 0..self.parents.len() {
            lists[self.root(point)].push(point);
        }
        lists.retain(|list| !list.is_empty());
        lists.sort_unstable_by_key(|list| list[0]);
        lists
    }
}
