//! The blocks that wait to be projected, as a set of bits.

pub(super) struct Agenda {
    words: Vec<u64>,
    /// Only the words from `first` up to `end` may hold members. In a large model, a change wakes
    /// a few neighbours, and looking through every word would take far longer than they do.
    first: usize,
    end: usize,
}

impl Agenda {
    pub(super) fn new(size: usize) -> Self {
        let words = vec![0; size.div_ceil(64)];
        Self {
            first: words.len(),
            end: 0,
            words,
        }
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, member: usize) {
        let at = member / 64;
        self.words[at] |= 1 << (member % 64);
        (self.first, self.end) = (self.first.min(at), self.end.max(at + 1));
    }

    /// Removes the least member that is at least `from`.
    #[inline(always)]
    pub(super) fn take_from(&mut self, from: usize) -> Option<usize> {
        for at in self.first.max(from / 64)..self.end {
            let within = if at == from / 64 {
                u64::MAX << (from % 64)
            } else {
                u64::MAX
            };
            let word = &mut self.words[at];
            if *word & within != 0 {
                let bit = (*word & within).trailing_zeros() as usize;
                *word ^= 1 << bit;
                return Some(64 * at + bit);
            }
        }
        None
    }

    /// Removes the greatest member that is at most `from`.
    #[inline(always)]
    pub(super) fn take_down_from(&mut self, from: usize) -> Option<usize> {
        for at in (self.first..self.end.min(from / 64 + 1)).rev() {
            let within = if at == from / 64 {
                u64::MAX >> (63 - from % 64)
            } else {
                u64::MAX
            };
            let word = &mut self.words[at];
            if *word & within != 0 {
                let bit = (*word & within).ilog2() as usize;
                *word ^= 1 << bit;
                return Some(64 * at + bit);
            }
        }
        None
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        (self.first..self.end).all(|at| self.words[at] == 0)
    }

    pub(super) fn clear(&mut self) {
        (self.first..self.end).for_each(|at| self.words[at] = 0);
        (self.first, self.end) = (self.words.len(), 0);
    }
}
