//! The classes of boxes under rotation: sections 6 and 7 of Ruiz de Angulo and Torras,
//! "Exploiting Single-Cycle Symmetries in Continuous Constraint Problems" (JAIR 34, 2009).
//!
//! Cutting every side of an n-cube at one point gives 2^n boxes, each a word of n bits: 0 for
//! the lower part of a side and 1 for the upper. Words that are rotations of each other form a
//! class. Its *period* is its number of words, and its *representative* is the smallest of them.
//!
//! ```
//! use csymc_runtime::classes::Classes;
//!
//! assert_eq!(Classes::new(7).count().to_string(), "20");
//!
//! let mut words = Vec::new();
//! let mut representatives = Classes::new(4).with_ones(2).representatives();
//! while let Some(representative) = representatives.advance() {
//!     words.push((representative.to_string(), representative.period()));
//! }
//! assert_eq!(words, [("0011".into(), 4), ("0101".into(), 2)]);
//! ```

mod class_gen;
mod representatives;

pub use class_gen::{ClassGen, code_validity};
pub use representatives::{Representative, Representatives};

use num_bigint::BigUint;

/// The classes of an n-cube, or those of them with a given number of ones or a given period.
///
/// | the paper's count | here |
/// |---|---|
/// | N(n) | `Classes::new(n).count()` |
/// | FP(n) | `Classes::new(n).with_period(n).count()` |
/// | N(n, m) | `Classes::new(n).with_ones(m).count()` |
/// | FP(n, m) | `Classes::new(n).with_ones(m).with_period(n).count()` |
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Classes {
    length: usize,
    ones: Option<usize>,
    period: Option<usize>,
}

impl Classes {
    /// Every class of words of `length` bits. A length of 0 has none.
    pub fn new(length: usize) -> Self {
        Self {
            length,
            ones: None,
            period: None,
        }
    }

    /// Only the classes whose words have this many ones.
    pub fn with_ones(self, ones: usize) -> Self {
        let ones = Some(ones);
        Self { ones, ..self }
    }

    /// Only the classes of this period.
    pub fn with_period(self, period: usize) -> Self {
        let period = Some(period);
        Self { period, ..self }
    }

    /// The exact number of classes.
    pub fn count(self) -> BigUint {
        let counts = self.count_by_period().into_iter();
        counts.map(|(_, count)| count).sum()
    }

    /// Each period that occurs, in increasing order, with its exact number of classes.
    pub fn count_by_period(self) -> Vec<(usize, BigUint)> {
        // Equations 5 and 11. A word that repeats a block of p bits has a period q that divides
        // p, and a class of period q holds q of these words.
        let mut counts: Vec<(usize, BigUint)> = Vec::new();
        for period in self.block_lengths() {
            let mut words = match self.ones {
                Some(ones) => binomial(period, ones / (self.length / period)),
                None => BigUint::from(1u8) << period,
            };
            for (shorter, count) in &counts {
                if period.is_multiple_of(*shorter) {
                    words -= count * *shorter;
                }
            }
            counts.push((period, words / period));
        }
        counts.retain(|(period, count)| self.allows(*period) && *count != BigUint::ZERO);
        counts
    }

    /// The boxes in these classes divided by the classes: the paper's inverse of the fraction
    /// of the domain processed, which is the gain to expect from CSym1. NaN if there are none.
    pub fn ifdp(self) -> f64 {
        let counts = self.count_by_period();
        let classes: BigUint = counts.iter().map(|(_, count)| count).sum();
        let boxes: BigUint = counts.iter().map(|(period, count)| count * *period).sum();
        let excess = boxes.bits().saturating_sub(u128::BITS.into());
        let leading = |count: BigUint| u128::try_from(count >> excess).unwrap_or(u128::MAX) as f64;
        leading(boxes) / leading(classes)
    }

    /// The representatives, by increasing number of ones and then by decreasing period.
    pub fn representatives(self) -> Representatives {
        Representatives::new(self)
    }

    /// The lengths of the blocks whose repetition can give a word with the wanted ones.
    fn block_lengths(self) -> impl Iterator<Item = usize> {
        let Self { length, ones, .. } = self;
        (1..=length).filter(move |&block| {
            length.is_multiple_of(block)
                && ones.is_none_or(|ones| ones <= length && ones.is_multiple_of(length / block))
        })
    }

    fn allows(self, period: usize) -> bool {
        self.period.is_none_or(|wanted| wanted == period)
    }
}

fn binomial(total: usize, chosen: usize) -> BigUint {
    (0..chosen.min(total - chosen)).fold(BigUint::from(1u8), |product, step| {
        product * (total - step) / (step + 1)
    })
}
