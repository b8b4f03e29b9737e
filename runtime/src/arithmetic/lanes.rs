//! What a back end must provide.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use super::{Intervals, Site};

/// The boxes in a batch. It is the same on every back end, so that all share one search.
pub(crate) const LANES: usize = 8;
pub(crate) const ALL_LANES: u8 = u8::MAX;

/// The positions of the set bits.
#[inline(always)]
pub(crate) fn lanes_in(mut bits: u8) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lane
    })
}

/// A vector of doubles. The operators round to nearest.
///
/// Code that uses these methods must be inlined into a call of [`Lanes::run`], as `outlined!` does.
/// Elsewhere it is correct but slow, as each instruction becomes a call.
pub trait Lanes:
    Copy
    + Send
    + Sync
    + 'static
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// A truth value for each lane.
    type Mask: Copy
        + BitAnd<Output = Self::Mask>
        + BitOr<Output = Self::Mask>
        + Not<Output = Self::Mask>;

    /// Calls `work` in the site's function for this back end's instructions.
    fn run<S: Site, R>(site: S, work: impl FnOnce() -> R) -> R;

    /// Calls `work` in a function that is optimised once and then inlined, unless this back end's
    /// operations are too bulky to repeat. Inlining it unoptimised makes LLVM's time quadratic.
    fn step<R>(work: impl FnOnce() -> R) -> R;

    fn splat(value: f64) -> Self;
    fn lanes(&self) -> &[f64];
    fn lanes_mut(&mut self) -> &mut [f64];

    /// `self * factor + term`, rounded once or twice.
    fn mul_add(self, factor: Self, term: Self) -> Self;
    fn sqrt(self) -> Self;
    fn abs(self) -> Self;
    fn floor(self) -> Self;
    /// The larger; `other` if either is NaN.
    fn max(self, other: Self) -> Self;
    /// The smaller; `other` if either is NaN.
    fn min(self, other: Self) -> Self;
    /// Two to the power `self`, an integer from -1022 to 1023.
    fn two_to_the(self) -> Self;
    /// For a positive normal number, `m` in [1, 2) and the integer `e` with `self = m * 2^e`.
    fn mantissa_and_exponent(self) -> (Self, Self);

    /// Comparisons are false for NaN.
    fn lt(self, other: Self) -> Self::Mask;
    fn le(self, other: Self) -> Self::Mask;
    fn equals(self, other: Self) -> Self::Mask;
    fn select(mask: Self::Mask, then: Self, otherwise: Self) -> Self;
    /// Bit i is lane i.
    fn bits(mask: Self::Mask) -> u8;
    fn mask(bits: u8) -> Self::Mask;

    /// At least the exact sum; NaN only where the plain operator gives it. So too the others.
    fn add_up(self, other: Self) -> Self;
    fn mul_up(self, other: Self) -> Self;
    fn div_up(self, other: Self) -> Self;
    fn sqrt_up(self) -> Self;
    /// At most the exact root, and not negative.
    fn sqrt_down(self) -> Self;

    /// At least the larger of two exact products. A product of zero and infinity is passed over
    /// if it is the first, and counts as zero if it is the second.
    #[inline(always)]
    fn larger_product_up(first: (Self, Self), second: (Self, Self)) -> Self {
        first
            .0
            .mul_up(first.1)
            .max(second.0.mul_up(second.1).or_zero())
    }

    /// The reference back end replaces this and the next two with inari's own.
    #[inline(always)]
    fn interval_sum(a: Intervals<Self>, b: Intervals<Self>) -> Intervals<Self> {
        a.sum_by_bounds(b)
    }

    #[inline(always)]
    fn interval_product(a: Intervals<Self>, b: Intervals<Self>) -> Intervals<Self> {
        a.product_by_bounds(b)
    }

    #[inline(always)]
    fn interval_square(a: Intervals<Self>) -> Intervals<Self> {
        a.square_by_bounds()
    }

    /// Fills each of the `lanes` from the lane of `other` that `sources` names for it.
    #[inline(always)]
    fn take_lanes(&mut self, other: &Self, lanes: u8, sources: [u8; LANES]) {
        for lane in lanes_in(lanes) {
            self.lanes_mut()[lane] = other.lanes()[usize::from(sources[lane]) % LANES];
        }
    }

    #[inline(always)]
    fn zero() -> Self {
        Self::splat(0.0)
    }

    /// Zero in place of NaN.
    #[inline(always)]
    fn or_zero(self) -> Self {
        Self::select(self.equals(self), self, Self::zero())
    }

    #[inline(always)]
    fn is_finite(self) -> Self::Mask {
        self.abs().le(Self::splat(f64::MAX))
    }
}

/// Implements the four operators for a vector type, from an expression for each.
macro_rules! arithmetic_operators {
    ($type:ty, |$a:ident, $b:ident| $($trait:ident $method:ident $body:expr),*) => {$(
        impl std::ops::$trait for $type {
            type Output = Self;

            #[inline(always)]
            fn $method(self, $b: Self) -> Self {
                let $a = self;
                $body
            }
        }
    )*};
}
pub(crate) use arithmetic_operators;
