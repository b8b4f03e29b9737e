//! A root's coordinates as decimals, each off by less than one unit in its last place.

use std::f64::consts::{LOG2_10, LOG10_2};

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::boxes::lengthened;
use super::long::{Float, Long};
use super::refine::Aim;
use super::{Cancel, Meter, Precise};
use crate::Interval;
use crate::data::Decimal;

/// Bits beyond the last digit, so that it is nearly always the nearest.
const GUARD_BITS: usize = 32;
/// A coordinate that may be zero is followed this much further: below the least double.
const BITS_NEAR_ZERO: usize = 1_100;

impl Precise<'_> {
    /// The one solution in `enclosure`, to `count` significant digits or as many as can be had.
    /// After its coordinates comes, for each of `pivots`, that variable less that number.
    /// None if the enclosure is unbounded.
    pub(crate) fn digits(
        &mut self,
        enclosure: &[Interval],
        pivots: &[(usize, f64)],
        count: usize,
        pause: &Cancel,
    ) -> Option<Vec<Decimal>> {
        let mut sides = lengthened(enclosure)?;
        let bits = (count as f64 * LOG2_10) as usize + GUARD_BITS;
        let aim = Aim {
            bits,
            bits_near_zero: bits + BITS_NEAR_ZERO,
        };
        self.refine(&mut sides, aim, &mut Meter::new(u64::MAX, 1, pause));
        let deep = aim.bits_near_zero;
        let shifted = |sides: &[Long]| -> Option<Vec<Long>> {
            let less = |&(variable, pivot): &(usize, f64)| {
                Some(&sides[variable] - &Long::of(Interval::point(pivot), deep + GUARD_BITS)?)
            };
            pivots.iter().map(less).collect()
        };
        // A coordinate near a pivot loses its leading digits to it, so it needs more of them.
        let is_short =
            |side: &Long| !side.is_point() && side.width_order() + bits as isize > side.order();
        for bits in [bits + 2 * GUARD_BITS, deep] {
            if shifted(&sides)?.iter().any(is_short) {
                self.refine(
                    &mut sides,
                    Aim { bits, ..aim },
                    &mut Meter::new(u64::MAX, 1, pause),
                );
            }
        }
        sides.extend(shifted(&sides)?);
        Some(sides.iter().map(|side| decimal(side, count)).collect())
    }
}

/// The decimal with most digits, up to `count`, that is within one unit of the whole side.
pub(super) fn decimal(side: &Long, count: usize) -> Decimal {
    if side.is_zero() {
        return Decimal::Zero;
    }
    // The powers of ten below would take long for such a number. 2^-20,000 is less than 1e-6,000.
    if side.order() < -20_001 {
        return Decimal::Near {
            is_negative: false,
            digits: "0".into(),
            tens: -6_000,
        };
    }
    // Only the start is an estimate, and it is too low. Each candidate is checked in integers.
    let place = |order: isize| (order as f64 * LOG10_2).floor() as isize - 1;
    let mut tens = (place(side.order()) - count as isize).max(place(side.width_order()) - 1);
    loop {
        let low = floor(&side.low, tens);
        let high = -floor(&-side.high.clone(), tens);
        let unit = BigInt::from(1) << GUARD_BITS;
        let sum = &low + &high;
        let nearest: BigInt = sum.signum() * ((sum.abs() + &unit) >> (GUARD_BITS + 1));
        let (digits, scaled) = (nearest.magnitude().to_string(), &nearest << GUARD_BITS);
        if digits.len() <= count && &scaled - &unit < low && high < scaled + unit {
            let is_negative = nearest.is_negative();
            return Decimal::Near {
                is_negative,
                digits,
                tens,
            };
        }
        tens += 1;
    }
}

/// The whole part of `value * 2^GUARD_BITS / 10^tens`, rounded down.
fn floor(value: &Float, tens: isize) -> BigInt {
    let digits = value.significand().to_string();
    let mut above: BigInt = digits.parse().expect("an integer reads back");
    if above.is_zero() {
        return above;
    }
    let (mut below, twos) = (BigInt::from(1), value.exponent() + GUARD_BITS as isize);
    *(if twos > 0 { &mut above } else { &mut below }) <<= twos.unsigned_abs();
    *(if tens < 0 { &mut above } else { &mut below }) *=
        BigInt::from(10).pow(tens.unsigned_abs() as u32);
    match above.is_negative() {
        true => (above + 1 - &below) / below,
        false => above / below,
    }
}
