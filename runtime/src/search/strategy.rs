//! Which contractors to spend on, decided from counts so that answers are reproducible.
//!
//! An expensive contractor pays on a box whose subtree would cost more than the contractor, over
//! the share of that subtree it is expected to remove. A box's subtree is guessed from how much
//! shallower it is than the boxes searched lately. That cannot see gains that compound from level
//! to level, so long searches also hold races, and a contractor that wins them gets every box.

/// The contractors that run only where they pay.
#[derive(Clone, Copy, Debug)]
pub(super) enum Extra {
    Shaving,
    Hull,
}

impl Extra {
    pub(super) const ALL: [Self; 2] = [Self::Shaving, Self::Hull];
}

/// Tallies follow about this many of the latest boxes, and the depth and refutations this many.
const TALLY_MEMORY: f64 = 300.0;
const LONG_MEMORY: f64 = 2000.0;

/// Before anything is known, the tree is taken to be about this deep.
const FIRST_DEPTH: f64 = 8.0;

/// Depth is a rough guide, so an extra may spend by it only this share of the basic work, besides
/// this many times the work on the first box.
const CREDIT: f64 = 0.1;
const FIRST_CREDIT: f64 = 100.0;

/// Even a contractor that has gained nothing is tried again on large enough subtrees.
const LEAST_GAIN: f64 = 0.01;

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
    fn fields(&mut self) -> [&mut f64; 4] {
        [
            &mut self.boxes,
            &mut self.refuted,
            &mut self.bits,
            &mut self.work,
        ]
    }

    fn add(&mut self, mut latest: Self) {
        let kept = TALLY_MEMORY / (TALLY_MEMORY + latest.boxes);
        self.fields()
            .into_iter()
            .zip(latest.fields())
            .for_each(|(sum, latest)| *sum = kept * *sum + *latest);
    }

    fn work_each(self) -> f64 {
        self.work / self.boxes.max(1.0)
    }
}

/// What a task has learnt about the model.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Strategy {
    /// Propagation and Newton, which every box gets.
    basic: Tally,
    extras: [Tally; 2],
    /// For each extra, the work that giving it every box has saved in the latest races.
    savings: [f64; 2],
    /// For each extra, the work that it may spend without having won a race.
    credits: [f64; 2],
    /// The mean depth of the latest boxes, less `FIRST_DEPTH`.
    depth: f64,
    /// Second looks that failed, less twice those that succeeded.
    vain_looks: f64,
    /// The divisions that led to this task.
    pub(super) generation: f64,
    /// The last generation in which races were held.
    pub(super) raced: f64,
    /// How many boxes each block has refuted lately.
    refutations: Vec<f64>,
}

/// Within 0.09 of the logarithm of a positive number, and the same on every machine.
pub(super) fn rough_log2(value: f64) -> f64 {
    value.to_bits() as i64 as f64 / (1u64 << 52) as f64 - 1023.0
}

impl Strategy {
    pub(super) fn mean_depth(&self) -> f64 {
        self.depth + FIRST_DEPTH
    }

    /// The greatest depth at which an extra contractor pays, and the most boxes it may have now.
    pub(super) fn allowance(&self, extra: Extra) -> (f64, usize) {
        let tally = self.extras[extra as usize];
        if self.savings[extra as usize] > 0.0 {
            return (f64::INFINITY, usize::MAX);
        } else if tally.boxes == 0.0 {
            return (f64::INFINITY, 1);
        }
        let break_even = tally.work_each() / (self.basic.work_each() * self.gain(tally));
        let affordable = (self.credits[extra as usize] / tally.work_each()).ceil();
        (
            self.mean_depth() - rough_log2(break_even),
            affordable as usize,
        )
    }

    /// The levels of the tree that a contractor saves on each box.
    fn gain(&self, tally: Tally) -> f64 {
        let bits_per_level =
            1.0 + self.basic.bits / (self.basic.boxes - self.basic.refuted).max(1.0);
        ((tally.bits / bits_per_level + tally.refuted) / tally.boxes).max(LEAST_GAIN)
    }

    /// What a box is expected to cost.
    pub(super) fn work_per_box(&self) -> u64 {
        let every_box = self
            .extras
            .iter()
            .zip(self.savings)
            .filter(|&(_, saving)| saving > 0.0);
        (self.basic.work_each() + every_box.map(|(tally, _)| tally.work_each()).sum::<f64>()) as u32
            as u64
    }

    /// The same, but for whether an extra gets every box.
    pub(super) fn with_every_box(&self, extra: Extra, every_box: bool) -> Self {
        let mut strategy = self.clone();
        strategy.savings[extra as usize] = f64::from(every_box);
        strategy.credits = [0.0; 2];
        strategy
    }

    pub(super) fn record_race(&mut self, extra: Extra, saving: f64) {
        self.savings[extra as usize] = 0.5 * self.savings[extra as usize] + saving;
    }

    pub(super) fn record_basic(&mut self, tally: Tally) {
        let earned = if self.basic.boxes == 0.0 {
            FIRST_CREDIT
        } else {
            CREDIT
        };
        self.credits
            .iter_mut()
            .for_each(|credit| *credit += earned * tally.work);
        self.basic.add(tally);
    }

    /// Work that saved several levels is charged at a discount.
    pub(super) fn record(&mut self, extra: Extra, tally: Tally) {
        if self.savings[extra as usize] <= 0.0 {
            let levels = self.gain(tally).max(1.0);
            self.credits[extra as usize] -= tally.work / (levels * levels);
        }
        self.extras[extra as usize].add(tally);
    }

    /// Gives half of the credit to a copy, and starts a generation in both.
    pub(super) fn divide(&mut self) -> Self {
        self.generation += 1.0;
        self.credits.iter_mut().for_each(|credit| *credit *= 0.5);
        self.clone()
    }

    /// Takes in the mean depth of a wave, by the work that it took.
    pub(super) fn record_depth(&mut self, depth: f64, work: f64) {
        let memory = LONG_MEMORY * self.basic.work_each();
        self.depth += (depth - self.mean_depth()) * work / (work + memory + 1.0);
    }

    /// Takes in, and clears, the boxes that each block has just refuted.
    pub(super) fn record_refutations(&mut self, latest: &mut [u32]) {
        let kept = LONG_MEMORY / (LONG_MEMORY + 2.0 * f64::from(latest.iter().sum::<u32>()));
        self.refutations.resize(latest.len(), 0.0);
        for (count, latest) in self.refutations.iter_mut().zip(latest) {
            *count = kept * *count + f64::from(std::mem::take(latest));
        }
    }

    /// How much each block counts in choosing a split. Favouring those that refute keeps the
    /// search from repeating one hard part of a model for every piece of an unrelated part.
    pub(super) fn weights(&self) -> impl Iterator<Item = f64> {
        let mean = (self.refutations.iter().sum::<f64>() + 20.0) / self.refutations.len() as f64;
        self.refutations.iter().map(move |count| 1.0 + count / mean)
    }

    /// Whether to search an undecided box again, more finely. On a curve that never helps.
    pub(super) fn looks_again(&self) -> bool {
        self.vain_looks < 3.0
    }

    pub(super) fn record_look(&mut self, succeeded: bool) {
        self.vain_looks += if succeeded { -2.0 } else { 1.0 };
    }

    fn fixed_fields(&mut self) -> impl Iterator<Item = &mut f64> {
        let tallies = std::iter::once(&mut self.basic)
            .chain(&mut self.extras)
            .flat_map(Tally::fields);
        let others = [
            &mut self.depth,
            &mut self.vain_looks,
            &mut self.generation,
            &mut self.raced,
        ];
        tallies
            .chain(&mut self.savings)
            .chain(&mut self.credits)
            .chain(others)
    }

    /// The state, for a checkpoint.
    pub(crate) fn to_words(&self) -> Vec<u64> {
        let mut copy = self.clone();
        let fixed = copy.fixed_fields().map(|field| *field);
        fixed
            .chain(self.refutations.iter().copied())
            .map(f64::to_bits)
            .collect()
    }

    /// Any words are safe: a strategy changes the speed of a search, never its guarantee.
    pub(crate) fn from_words(words: &[u64]) -> Self {
        let mut strategy = Self::default();
        let mut numbers = words.iter().map(|&word| f64::from_bits(word));
        strategy
            .fixed_fields()
            .zip(&mut numbers)
            .for_each(|(field, number)| *field = number);
        strategy.refutations = numbers.collect();
        strategy
    }
}
