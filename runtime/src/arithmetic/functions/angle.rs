//! An angle as whole quarter turns and a rest.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2};

use super::series::{self, nearest_integer};
use super::{Intervals, Lanes};
use crate::arithmetic::lanes_in;

/// These add up to pi / 2 within 2e-37. The first two have 33 bits, so their products with an
/// integer below 2^20 are exact.
const QUARTER_TURN: [f64; 3] = [
    f64::from_bits(0x3FF9_21FB_5440_0000),
    f64::from_bits(0x3DD0_B461_1A60_0000),
    f64::from_bits(0x3BA3_198A_2E03_7073),
];
/// Larger angles have too many quarter turns for that.
const LARGEST_ORDINARY: f64 = 1e6;

/// Up to whole turns, the angle is within `error` of `quarters * pi / 2 + rest`.
#[derive(Clone, Copy)]
pub(super) struct Angle<L> {
    /// An integer.
    pub(super) quarters: L,
    /// Below 0.79 in size. Its sign is exact, since no double but 0 lies within 4e-19 of a
    /// multiple of pi / 2 (Muller, Elementary Functions, on the worst case of range reduction).
    pub(super) rest: L,
    error: L,
}

/// The quarter turns and the rest. The two calls of pxfm are each trusted to 4u, and the arc sine
/// magnifies the first by at most 1.28.
#[cold]
fn reduce_huge(t: f64) -> (f64, f64) {
    let (sin, cos) = (pxfm::f_sin(t), pxfm::f_cos(t));
    let (quarters, sine_of_rest) = match (sin.abs() < cos.abs(), sin > 0.0, cos > 0.0) {
        (true, _, true) => (0.0, sin),
        (false, true, _) => (1.0, -cos),
        (true, _, false) => (2.0, -sin),
        (false, false, _) => (3.0, cos),
    };
    (quarters, pxfm::f_asin(sine_of_rest))
}

/// The remainder of an integer, from 0 up, on division by a power of two.
#[inline(always)]
pub(super) fn modulo<L: Lanes>(integer: L, divisor: f64) -> L {
    let whole = (integer * L::splat(1.0 / divisor)).floor();
    whole.mul_add(L::splat(-divisor), integer)
}

#[inline(always)]
fn is_odd<L: Lanes>(integer: L) -> L::Mask {
    L::zero().lt(modulo(integer, 2.0))
}

impl<L: Lanes> Angle<L> {
    /// The angle `t + shift * pi / 2`, in the `wanted` lanes, where `t` must be finite.
    ///
    /// The first subtraction is exact, and the others cost u of the rest each. The last part of
    /// the constant adds under 1e-36 for each quarter turn.
    #[inline(always)]
    pub(super) fn new(t: L, shift: f64, wanted: L::Mask) -> Self {
        let mut quarters = nearest_integer(t * L::splat(FRAC_2_PI));
        let mut rest = t;
        for part in QUARTER_TURN {
            rest = quarters.mul_add(L::splat(-part), rest);
        }
        let error = rest.abs().mul_add(
            L::splat(1.01 * f64::EPSILON),
            quarters.abs() * L::splat(1e-35),
        );
        let mut error = L::select(quarters.equals(L::zero()), L::zero(), error);
        let huge = wanted & L::splat(LARGEST_ORDINARY).lt(t.abs());
        for lane in lanes_in(L::bits(huge)) {
            let reduced = reduce_huge(t.lanes()[lane]);
            (quarters.lanes_mut()[lane], rest.lanes_mut()[lane]) = reduced;
            error.lanes_mut()[lane] = reduced.1.abs() * (5.0 * f64::EPSILON);
        }
        Self {
            quarters: quarters + L::splat(shift),
            rest,
            error,
        }
    }

    /// The series err by under 3u, and an error in the angle moves a sine by no more than itself.
    #[inline(always)]
    pub(super) fn sin(self) -> Intervals<L> {
        let size = L::select(
            is_odd(self.quarters),
            series::cos(self.rest),
            series::sin(self.rest),
        );
        let value = L::select(modulo(self.quarters, 4.0).lt(L::splat(2.0)), size, -size);
        let rounding = size.abs().mul_up(L::splat(1.5 * f64::EPSILON));
        let rounding = L::select(self.rest.equals(L::zero()), L::zero(), rounding);
        Intervals::around(value, rounding.add_up(self.error))
    }

    /// Whether the nearest multiple of pi is an odd one, and the angle less that multiple.
    #[inline(always)]
    pub(super) fn beyond_half_turns(self) -> (L::Mask, Intervals<L>) {
        let (between, ahead) = (is_odd(self.quarters), L::zero().le(self.rest));
        let step = L::select(ahead, L::splat(1.0), L::splat(-1.0));
        let nearest = L::select(between, self.quarters + step, self.quarters);
        let rest = Intervals::around(self.rest, self.error);
        let moved = rest + Intervals::rounding_to(FRAC_PI_2).negated_if(ahead);
        (
            L::zero().lt(modulo(nearest, 4.0)),
            Intervals::select(between, moved, rest),
        )
    }

    /// The first and last whole number of quarter turns from `self` to `end`, which lies a short
    /// `width` further on. The first is the larger if there is none.
    #[inline(always)]
    pub(super) fn quarters_until(self, end: Self, width: L) -> (L, L) {
        let (zero, one) = (L::zero(), L::splat(1.0));
        let passed = nearest_integer((width + self.rest - end.rest) * L::splat(FRAC_2_PI));
        (
            self.quarters + L::select(zero.lt(self.rest), one, zero),
            self.quarters + passed - L::select(end.rest.lt(zero), one, zero),
        )
    }
}
