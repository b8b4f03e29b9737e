//! Eight lanes in two registers, rounded to nearest and then stepped outward.
//!
//! Safety: the intrinsics need AVX2 and FMA. This type is private, and its code runs only
//! through `Backend::visit`, which checks the CPU first. They pay by working on four lanes at once.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::Site;
use super::lanes::{LANES, Lanes, arithmetic_operators};
use super::step_outward::directed_operations;

/// Adding 2^52 to a small integer leaves that integer in the low bits.
const TWO_TO_THE_52: f64 = (1u64 << 52) as f64;
const EXPONENT_BIAS: f64 = 1023.0;
const MANTISSA_BITS: f64 = f64::from_bits((1 << 52) - 1);

#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Avx2(__m256d, __m256d);

/// All ones in a lane that is true, and all zeros in the others.
#[derive(Clone, Copy)]
pub(crate) struct Mask(__m256d, __m256d);

pub(super) fn is_supported() -> bool {
    is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")
}

#[target_feature(enable = "avx2,fma")]
#[inline]
fn inline_with_features<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Applies an intrinsic to both halves of its arguments.
macro_rules! halves {
    ($result:ident, $intrinsic:expr, $($argument:expr),*) => {
        unsafe { $result($intrinsic($($argument.0),*), $intrinsic($($argument.1),*)) }
    };
}

/// Defines methods that are one intrinsic on each half.
macro_rules! intrinsics {
    ($(fn $name:ident($($parameters:tt)*) -> $result:ident = $intrinsic:expr, $($argument:expr),*;)*) => {$(
        #[inline(always)]
        fn $name($($parameters)*) -> $result {
            halves!($result, $intrinsic, $($argument),*)
        }
    )*};
}

arithmetic_operators!(Avx2, |a, b|
    Add add halves!(Avx2, _mm256_add_pd, a, b),
    Sub sub halves!(Avx2, _mm256_sub_pd, a, b),
    Mul mul halves!(Avx2, _mm256_mul_pd, a, b),
    Div div halves!(Avx2, _mm256_div_pd, a, b)
);

arithmetic_operators!(Mask, |a, b|
    BitAnd bitand halves!(Mask, _mm256_and_pd, a, b),
    BitOr bitor halves!(Mask, _mm256_or_pd, a, b)
);

impl std::ops::Not for Mask {
    type Output = Self;

    intrinsics! {
        fn not(self) -> Mask = _mm256_xor_pd, self, Avx2::splat(f64::from_bits(u64::MAX));
    }
}

impl std::ops::Neg for Avx2 {
    type Output = Self;

    intrinsics! {
        fn neg(self) -> Avx2 = _mm256_xor_pd, self, Self::splat(-0.0);
    }
}

#[inline(always)]
unsafe fn low_bits_to_exponent(half: __m256d) -> __m256d {
    unsafe { _mm256_castsi256_pd(_mm256_slli_epi64::<52>(_mm256_castpd_si256(half))) }
}

#[inline(always)]
unsafe fn exponent_to_low_bits(half: __m256d) -> __m256d {
    unsafe { _mm256_castsi256_pd(_mm256_srli_epi64::<52>(_mm256_castpd_si256(half))) }
}

#[inline(always)]
unsafe fn spread(bits: u8) -> __m256d {
    unsafe {
        let places = _mm256_setr_epi64x(1, 2, 4, 8);
        let set = _mm256_and_si256(_mm256_set1_epi64x(i64::from(bits)), places);
        _mm256_castsi256_pd(_mm256_cmpeq_epi64(set, places))
    }
}

impl Lanes for Avx2 {
    type Mask = Mask;

    #[inline(always)]
    fn run<S: Site, R>(_: S, work: impl FnOnce() -> R) -> R {
        unsafe { S::avx2()(work) }
    }

    #[inline(always)]
    fn step<R>(work: impl FnOnce() -> R) -> R {
        unsafe { inline_with_features(work) }
    }

    #[inline(always)]
    fn splat(value: f64) -> Self {
        let half = unsafe { _mm256_set1_pd(value) };
        Self(half, half)
    }

    // The two registers are eight adjacent doubles, and every bit pattern is one.
    #[inline(always)]
    fn lanes(&self) -> &[f64] {
        unsafe { &*std::ptr::from_ref(self).cast::<[f64; LANES]>() }
    }

    #[inline(always)]
    fn lanes_mut(&mut self) -> &mut [f64] {
        unsafe { &mut *std::ptr::from_mut(self).cast::<[f64; LANES]>() }
    }

    intrinsics! {
        fn mul_add(self, factor: Self, term: Self) -> Avx2 = _mm256_fmadd_pd, self, factor, term;
        fn sqrt(self) -> Avx2 = _mm256_sqrt_pd, self;
        fn abs(self) -> Avx2 = _mm256_andnot_pd, Self::splat(-0.0), self;
        fn floor(self) -> Avx2 = _mm256_floor_pd, self;
        fn max(self, other: Self) -> Avx2 = _mm256_max_pd, self, other;
        fn min(self, other: Self) -> Avx2 = _mm256_min_pd, self, other;
        fn lt(self, other: Self) -> Mask = _mm256_cmp_pd::<_CMP_LT_OQ>, self, other;
        fn le(self, other: Self) -> Mask = _mm256_cmp_pd::<_CMP_LE_OQ>, self, other;
        fn equals(self, other: Self) -> Mask = _mm256_cmp_pd::<_CMP_EQ_OQ>, self, other;
        fn select(mask: Mask, then: Self, otherwise: Self) -> Avx2 = _mm256_blendv_pd, otherwise, then, mask;
        fn or_zero(self) -> Avx2 = _mm256_and_pd, self, self.equals(self);
    }

    #[inline(always)]
    fn two_to_the(self) -> Self {
        let biased = self + Self::splat(TWO_TO_THE_52 + EXPONENT_BIAS);
        halves!(Avx2, low_bits_to_exponent, biased)
    }

    #[inline(always)]
    fn mantissa_and_exponent(self) -> (Self, Self) {
        let fraction = halves!(Avx2, _mm256_and_pd, self, Self::splat(MANTISSA_BITS));
        let mantissa = halves!(Avx2, _mm256_or_pd, fraction, Self::splat(1.0));
        let field = halves!(Avx2, exponent_to_low_bits, self);
        let biased = halves!(Avx2, _mm256_or_pd, field, Self::splat(TWO_TO_THE_52));
        (
            mantissa,
            biased - Self::splat(TWO_TO_THE_52 + EXPONENT_BIAS),
        )
    }

    #[inline(always)]
    fn bits(mask: Mask) -> u8 {
        unsafe { (_mm256_movemask_pd(mask.0) | (_mm256_movemask_pd(mask.1) << 4)) as u8 }
    }

    #[inline(always)]
    fn mask(bits: u8) -> Mask {
        unsafe { Mask(spread(bits), spread(bits >> 4)) }
    }

    directed_operations!();
}
