//! Fixed-point numbers: integers that count units of `2^-precision`.

use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest};

use super::{Meter, product_work};
use crate::Interval;
use crate::arithmetic::{Intervals, Single};

/// The claim that some quantity is `sum entries[k]*u[k]`, to within `error`, at every real solution.
/// Each `u[k]` lies in [-1, 1] there, so an entry that is off by one unit adds one to the error.
#[derive(Clone)]
pub(super) struct Form {
    pub(super) entries: Vec<IBig>,
    pub(super) error: IBig,
}

impl Form {
    pub(super) fn zero(length: usize) -> Self {
        Self {
            entries: vec![IBig::ZERO; length],
            error: IBig::ZERO,
        }
    }

    /// The form of the sum of the quantities, each times its factor over `2^shift`.
    pub(super) fn combination<'a>(
        length: usize,
        terms: impl Iterator<Item = (&'a IBig, &'a Self)>,
        shift: usize,
        budget: &mut Meter,
    ) -> Option<Self> {
        let mut sum = Self::zero(length);
        for (factor, form) in terms.filter(|(factor, _)| !factor.is_zero()) {
            assert!(form.entries.len() <= length);
            let (bits, mut work) = (factor.bit_len(), 2 * length as u64);
            for (total, entry) in sum.entries.iter_mut().zip(&form.entries) {
                if !entry.is_zero() {
                    *total += factor * entry;
                    work += product_work(bits, entry.bit_len());
                }
            }
            sum.error += factor.clone().abs() * &form.error;
            budget.spend(work)?;
        }
        sum.entries.iter_mut().for_each(|entry| *entry >>= shift);
        sum.error = (sum.error >> shift) + (length + 1);
        Some(sum)
    }
}

/// The sum of the magnitudes.
pub(super) fn norm(entries: &[IBig]) -> IBig {
    entries.iter().map(|entry| entry.clone().abs()).sum()
}

/// Doubles around `[low, high] * 2^exponent`.
pub(super) fn enclose_dyadic(low: &IBig, high: &IBig, exponent: isize) -> Interval {
    // Integers of 52 bits are doubles, and a shift is off by less than 1.
    let dropped = low.bit_len().max(high.bit_len()).saturating_sub(52);
    let [low, high] = [low, high].map(|bound| (bound >> dropped).to_f64().value());
    let mut range = Intervals::<Single>::splat(Interval::new(low - 1.0, high + 1.0));
    let mut exponent = exponent + dropped as isize;
    while exponent != 0 {
        let step = exponent.clamp(-1000, 1000);
        let power = f64::from_bits(((step + 1023) as u64) << 52);
        range = range * Intervals::splat(Interval::point(power));
        exponent -= step;
    }
    range.lane(0)
}
