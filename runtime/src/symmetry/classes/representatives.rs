//! Representatives of every period, made by repeating the blocks that CLASSGEN writes.

use super::{ClassGen, Classes};
use std::fmt::{self, Write};
use std::iter::repeat_n;
use std::ops::RangeInclusive;

/// A stream of representatives, in memory that does not grow with their number.
#[derive(Clone, Debug)]
pub struct Representatives {
    classes: Classes,
    ones_to_come: RangeInclusive<usize>,
    ones: usize,
    /// Those still to come with the present number of ones, the next one last.
    periods_to_come: Vec<usize>,
    period: usize,
    blocks: ClassGen,
}

impl Representatives {
    pub(super) fn new(classes: Classes) -> Self {
        Self {
            classes,
            ones_to_come: classes.ones.map_or(0..=classes.length, |ones| ones..=ones),
            ones: 0,
            periods_to_come: Vec::new(),
            period: 0,
            blocks: ClassGen::new(0, 0),
        }
    }

    /// Moves to the next representative and lends it.
    #[inline]
    pub fn advance(&mut self) -> Option<Representative<'_>> {
        (self.blocks.step() || self.start_next_period()).then(|| Representative {
            length: self.classes.length,
            period: self.period,
            code: self.blocks.code(),
        })
    }

    #[cold]
    fn start_next_period(&mut self) -> bool {
        loop {
            while let Some(period) = self.periods_to_come.pop() {
                self.period = period;
                self.blocks = ClassGen::new(period, self.ones / (self.classes.length / period));
                // The word of zeros has no code, so CLASSGEN does not write it.
                if (self.ones, period) == (0, 1) || self.blocks.step() {
                    return true;
                }
            }
            let Some(ones) = self.ones_to_come.next() else {
                return false;
            };
            self.ones = ones;
            let periods = self.classes.with_ones(ones).block_lengths();
            self.periods_to_come = periods.filter(|&p| self.classes.allows(p)).collect();
        }
    }
}

/// The smallest word of a class. It is displayed as 0s and 1s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Representative<'a> {
    length: usize,
    period: usize,
    code: &'a [usize],
}

impl<'a> Representative<'a> {
    /// The number of words in the class.
    pub fn period(self) -> usize {
        self.period
    }

    /// The gap code of the first `period` bits, which the rest repeat. Empty for all zeros.
    pub fn code(self) -> &'a [usize] {
        self.code
    }

    /// The word, with `true` for 1.
    pub fn bits(self) -> impl Iterator<Item = bool> + 'a {
        let gaps = self.code.iter().cycle();
        gaps.flat_map(|&gap| repeat_n(false, gap).chain([true]))
            .chain(std::iter::repeat(false))
            .take(self.length)
    }
}

impl fmt::Display for Representative<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.bits()
            .try_for_each(|bit| formatter.write_char(if bit { '1' } else { '0' }))
    }
}
