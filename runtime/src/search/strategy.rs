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

/// A contractor that does not pay still gets this share of the work, to notice when it would.
const SAMPLING: f64 = 0.02;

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
    /// All the work of this task and of those it was divided from.
    work: f64,
    /// Propagation and Newton, which every box gets.
    basic: Tally,
    extras: [Tally; 2],
    /// The work that each extra may still spend on samples.
    credits: [f64; 2],
}

/// Within 0.09 of the logarithm of a positive number, and the same on every machine.
pub(super) fn rough_log2(value: f64) -> f64 {
    value.to_bits() as i64 as f64 / (1u64 << 52) as f64 - 1023.0
}

impl Strategy {
    /// How many of `boxes` boxes an extra contractor is to get.
    pub(super) fn allowance(&self, extra: Extra, boxes: usize, knobs: [f64; 4]) -> usize {
        let tally = self.extras[extra as usize];
        if knobs[extra as usize] < 2.0 {
            return knobs[extra as usize] as usize * boxes;
        }
        if tally.boxes > 0.0 && self.pays(tally, knobs) {
            return boxes;
        }
        let affordable = self.credits[extra as usize] / tally.work_each();
        boxes.min(if tally.boxes > 0.0 { affordable as usize } else { 1 })
    }

    fn pays(&self, tally: Tally, knobs: [f64; 4]) -> bool {
        let between_splits = 1.0 + self.basic.bits_each();
        let gain = (tally.bits + knobs[2] * between_splits * tally.refuted) / tally.boxes;
        let share = gain / (gain + between_splits);
        let boxes = self.work / self.basic.work_each();
        let slowdown = 1.0 + 0.5 * tally.work_each() / self.basic.work_each();
        knobs[3] * share * rough_log2(boxes + 100.0) > rough_log2(slowdown)
    }

    pub(super) fn record_basic(&mut self, tally: Tally) {
        self.basic.add(tally);
        self.earn(tally.work);
    }

    pub(super) fn record(&mut self, extra: Extra, tally: Tally) {
        self.extras[extra as usize].add(tally);
        self.earn(tally.work);
        let credit = &mut self.credits[extra as usize];
        *credit = (*credit - tally.work).max(0.0);
    }

    fn earn(&mut self, work: f64) {
        self.work += work;
        self.credits.iter_mut().for_each(|credit| *credit += SAMPLING * work);
    }

    /// Gives half of the credit to a copy.
    pub(super) fn divide(&mut self) -> Self {
        self.credits.iter_mut().for_each(|credit| *credit *= 0.5);
        self.clone()
    }

    fn fields(&mut self) -> impl Iterator<Item = &mut f64> {
        let tallies = std::iter::once(&mut self.basic).chain(&mut self.extras);
        let tallied = tallies.flat_map(|tally| [&mut tally.boxes, &mut tally.refuted, &mut tally.bits, &mut tally.work]);
        tallied.chain(&mut self.credits).chain([&mut self.work])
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
