//! The blocks that wait to be projected, as a set of bits.

pub(super) struct Agenda(Vec<u64>);

impl Agenda {
    pub(super) fn new(size: usize) -> Self {
        Self(vec![0; size.div_ceil(64)])
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, member: usize) {
        self.0[member / 64] |= 1 << (member % 64);
    }

    /// Removes the least member that is at least `from`.
    #[inline(always)]
    pub(super) fn take_from(&mut self, from: usize) -> Option<usize> {
        let mut within = u64::MAX << (from % 64);
        for (at, word) in self.0.iter_mut().enumerate().skip(from / 64) {
            if *word & within != 0 {
                let bit = (*word & within).trailing_zeros() as usize;
                *word ^= 1 << bit;
                return Some(64 * at + bit);
            }
            within = u64::MAX;
        }
        None
    }

    /// Removes the greatest member that is at most `from`.
    #[inline(always)]
    pub(super) fn take_down_from(&mut self, from: usize) -> Option<usize> {
        let mut within = u64::MAX >> (63 - from % 64);
        for (at, word) in self.0.iter_mut().enumerate().take(from / 64 + 1).rev() {
            if *word & within != 0 {
                let bit = (*word & within).ilog2() as usize;
                *word ^= 1 << bit;
                return Some(64 * at + bit);
            }
            within = u64::MAX;
        }
        None
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub(super) fn clear(&mut self) {
        self.0.fill(0);
    }
}
