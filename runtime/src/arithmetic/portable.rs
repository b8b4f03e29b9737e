//! Lanes as a plain array, for any CPU. Its results are the same on all of them.

use super::step_outward::directed_operations;
use super::{LANES, Lanes};

/// Defines a vector type over an array, leaving its directed rounding to the caller.
macro_rules! array_lanes {
    ($(#[$doc:meta])* $type:ident, $count:expr, $($rest:tt)*) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub(crate) struct $type([f64; $count]);

        impl $type {
            #[inline(always)]
            fn zip(mut self, other: Self, each: impl Fn(f64, f64) -> f64) -> Self {
                for lane in 0..$count {
                    self.0[lane] = each(self.0[lane], other.0[lane]);
                }
                self
            }

            #[inline(always)]
            fn map(self, each: impl Fn(f64) -> f64) -> Self {
                self.zip(self, |value, _| each(value))
            }

            #[inline(always)]
            fn compare(self, other: Self, holds: impl Fn(f64, f64) -> bool) -> super::portable::Mask<{ $count }> {
                let mut words = [0; $count];
                for lane in 0..$count {
                    words[lane] = u64::from(holds(self.0[lane], other.0[lane])).wrapping_neg();
                }
                super::portable::Mask(words)
            }
        }

        super::lanes::arithmetic_operators!($type, |a, b|
            Add add a.zip(b, |a, b| a + b),
            Sub sub a.zip(b, |a, b| a - b),
            Mul mul a.zip(b, |a, b| a * b),
            Div div a.zip(b, |a, b| a / b)
        );

        impl std::ops::Neg for $type {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                self.map(|value| -value)
            }
        }

        impl Lanes for $type {
            type Mask = super::portable::Mask<{ $count }>;

            #[inline(always)]
            fn run<S: super::Site, R>(_: S, work: impl FnOnce() -> R) -> R {
                S::portable()(work)
            }

            #[inline(never)]
            fn step<R>(work: impl FnOnce() -> R) -> R {
                work()
            }

            #[inline]
            fn splat(value: f64) -> Self {
                Self([value; $count])
            }

            #[inline]
            fn lanes(&self) -> &[f64] {
                &self.0
            }

            #[inline]
            fn lanes_mut(&mut self) -> &mut [f64] {
                &mut self.0
            }

            // Not fused: without the instruction that is a slow library call.
            #[inline]
            fn mul_add(self, factor: Self, term: Self) -> Self {
                self * factor + term
            }

            #[inline]
            fn sqrt(self) -> Self {
                self.map(f64::sqrt)
            }

            #[inline]
            fn abs(self) -> Self {
                self.map(f64::abs)
            }

            #[inline]
            fn floor(self) -> Self {
                self.map(f64::floor)
            }

            #[inline]
            fn max(self, other: Self) -> Self {
                self.zip(other, |a, b| if a > b { a } else { b })
            }

            #[inline]
            fn min(self, other: Self) -> Self {
                self.zip(other, |a, b| if a < b { a } else { b })
            }

            #[inline]
            fn two_to_the(self) -> Self {
                self.map(|power| f64::from_bits(((power + 1023.0) as u64) << 52))
            }

            #[inline]
            fn mantissa_and_exponent(self) -> (Self, Self) {
                let mantissa = |value: f64| (value.to_bits() & ((1 << 52) - 1)) | 1f64.to_bits();
                (
                    self.map(|value| f64::from_bits(mantissa(value))),
                    self.map(|value| (value.to_bits() >> 52) as f64 - 1023.0),
                )
            }

            #[inline]
            fn lt(self, other: Self) -> Self::Mask {
                self.compare(other, |a, b| a < b)
            }

            #[inline]
            fn le(self, other: Self) -> Self::Mask {
                self.compare(other, |a, b| a <= b)
            }

            #[inline]
            fn equals(self, other: Self) -> Self::Mask {
                self.compare(other, |a, b| a == b)
            }

            #[inline]
            fn select(mask: Self::Mask, mut then: Self, otherwise: Self) -> Self {
                for lane in 0..$count {
                    let (yes, no) = (then.0[lane].to_bits(), otherwise.0[lane].to_bits());
                    then.0[lane] = f64::from_bits((yes & mask.0[lane]) | (no & !mask.0[lane]));
                }
                then
            }

            #[inline]
            fn bits(mask: Self::Mask) -> u8 {
                (0..$count).fold(0, |bits, lane| bits | (mask.0[lane] as u8 & (1 << lane)))
            }

            #[inline]
            fn mask(bits: u8) -> Self::Mask {
                super::portable::Mask(std::array::from_fn(|lane| u64::from((bits >> lane) & 1).wrapping_neg()))
            }

            $($rest)*
        }
    };
}
pub(super) use array_lanes;

/// All ones in a lane that is true, and all zeros in the others, as vector units compare.
#[derive(Clone, Copy)]
pub(crate) struct Mask<const COUNT: usize>(pub(super) [u64; COUNT]);

impl<const COUNT: usize> std::ops::BitAnd for Mask<COUNT> {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|lane| self.0[lane] & other.0[lane]))
    }
}

impl<const COUNT: usize> std::ops::BitOr for Mask<COUNT> {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|lane| self.0[lane] | other.0[lane]))
    }
}

impl<const COUNT: usize> std::ops::Not for Mask<COUNT> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(std::array::from_fn(|lane| !self.0[lane]))
    }
}

array_lanes!(
    /// Eight lanes, rounded to nearest and then stepped outward.
    Portable,
    LANES,
    directed_operations!();
);
