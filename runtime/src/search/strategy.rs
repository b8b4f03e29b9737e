//! Which contractors to spend on, decided from counts so that answers are reproducible.
//!
//! A search must remove some number of bits from the volume of the domain, and its tree doubles at
//! each split. If a contractor removes the share `s` of the bits that go between one split and the
//! next, it shortens the tree by that share, and N boxes become N^(1 - s). So it pays once N^s
//! exceeds the factor by which it slows a box: the longer a search runs, the more it may spend.

/// The contractors that run only where they pay.
#[derive(Clone, Copy, Debug)]
pub(super) enum Extra {
    Shaving,
    Hull,
}

impl Extra {
    pub(super) const ALL: [Self; 2] = [Self::Shaving, Self::Hull];
}

use super::split::k;
/// Tallies follow about this many of the latest boxes.
const MEMORY: f64 = 300.0;

/// What a contractor did to the boxes it was given.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Tally {
    pub(super) boxes: f64,
    pub(super) refuted: f64,
    /// The bits of volume removed from the others.
    pub(super) bits: f64,
    pub(super) work: f64,
}

impl Tally {
    fn add(&mut self, latest: Self) {
        let kept = MEMORY / (MEMORY + latest.boxes);
        self.boxes = kept * self.boxes + latest.boxes;
        self.refuted = kept * self.refuted + latest.refuted;
        self.bits = kept * self.bits + latest.bits;
        self.work = kept * self.work + latest.work;
    }

    fn bits_each(self) -> f64 {
        self.bits / (self.boxes - self.refuted).max(1.0)
    }

    fn work_each(self) -> f64 {
        self.work / self.boxes.max(1.0)
    }
}

/// What a task has learnt about the contractors.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Strategy {
    /// The mean depth of the latest boxes, less `FIRST_DEPTH`.
    depth: f64,
    /// Propagation and Newton, which every box gets.
    basic: Tally,
    extras: [Tally; 2],
    /// Second looks that failed, less twice those that succeeded.
    vain_looks: f64,
    /// How many boxes each block has refuted lately.
    refutations: Vec<f64>,
}

/// Within 0.09 of the logarithm of a positive number, and the same on every machine.
pub(super) fn rough_log2(value: f64) -> f64 {
    value.to_bits() as i64 as f64 / (1u64 << 52) as f64 - 1023.0
}

impl Strategy {
    /// The greatest depth at which an extra contractor pays.
    pub(super) fn deepest(&self, extra: Extra) -> f64 {
        let tally = self.extras[extra as usize];
        let mode = k(8 + extra as usize);
        if mode < 2.0 {
            return (mode - 0.5) * 1e9;
        }
        if tally.boxes == 0.0 {
            return f64::INFINITY;
        }
        let bits = tally.bits / (1.0 + self.basic.bits_each());
        let gain = ((bits + tally.refuted) / tally.boxes).max(0.01).min(k(15));
        let break_even = tally.work_each() / (self.basic.work_each() * gain);
        self.depth + k(10) - k(11) * rough_log2(break_even) + k(12)
    }

    pub(super) fn is_untried(&self, extra: Extra) -> bool {
        self.extras[extra as usize].boxes == 0.0
    }

    pub(super) fn record_basic(&mut self, tally: Tally) {
        self.basic.add(tally);
    }

    pub(super) fn record(&mut self, extra: Extra, tally: Tally) {
        self.extras[extra as usize].add(tally);
    }

    /// Takes in the mean depth of a wave, by the work that it took.
    pub(super) fn record_depth(&mut self, depth: f64, work: f64) {
        let memory = k(13) * self.basic.work_each();
        self.depth += (depth - k(10) - self.depth) * work / (work + memory);
    }

    pub(super) fn record_refutations(&mut self, latest: &mut [u32]) {
        let total = f64::from(latest.iter().sum::<u32>());
        let kept = k(17) / (k(17) + total);
        self.refutations.resize(latest.len(), 0.0);
        for (count, latest) in self.refutations.iter_mut().zip(latest) {
            *count = kept * *count + f64::from(std::mem::take(latest));
        }
    }

    /// How much each block counts in choosing a split.
    pub(super) fn weights(&self) -> impl Iterator<Item = f64> {
        let mean = (self.refutations.iter().sum::<f64>() + k(18)) / self.refutations.len() as f64;
        self.refutations.iter().map(move |count| 1.0 + k(16) * count / mean)
    }

    /// Whether to search an undecided box again, more finely. On a curve that never helps.
    pub(super) fn looks_again(&self) -> bool {
        self.vain_looks < 4.0
    }

    pub(super) fn record_look(&mut self, succeeded: bool) {
        self.vain_looks += if succeeded { -2.0 } else { 1.0 };
    }

    fn fields(&mut self) -> impl Iterator<Item = &mut f64> {
        let tallies = std::iter::once(&mut self.basic).chain(&mut self.extras);
        let tallied = tallies.flat_map(|tally| [&mut tally.boxes, &mut tally.refuted, &mut tally.bits, &mut tally.work]);
        tallied.chain([&mut self.depth, &mut self.vain_looks])
    }

    /// The state, for a checkpoint.
    pub(crate) fn to_words(&self) -> Vec<u64> {
        self.clone().fields().map(|field| field.to_bits()).collect()
    }

    /// Any words are safe: a strategy changes the speed of a search, never its guarantee.
    pub(crate) fn from_words(words: &[u64]) -> Self {
        let mut strategy = Self::default();
        strategy.fields().zip(words).for_each(|(field, &word)| *field = f64::from_bits(word));
        strategy
    }
}
