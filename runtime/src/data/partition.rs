//! Disjoint sets of the numbers from zero up, by union-find.

/// Each set is known by its *leader*, its least member, whatever the order of the joins.
pub(crate) struct Partition {
    parents: Vec<usize>,
}

impl Partition {
    /// Each number below `count` starts in a set of its own.
    pub(crate) fn new(count: usize) -> Self {
        let parents = (0..count).collect();
        Self { parents }
    }

    pub(crate) fn leader(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    pub(crate) fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.leader(a), self.leader(b));
        self.parents[a.max(b)] = a.min(b);
    }
}
