//! Eight lanes in one register, with the rounding set in each instruction.
//!
//! Safety: the intrinsics need AVX-512 F and DQ. This type is private, and its code runs only
//! through `Backend::visit`, which checks the CPU first. They pay by rounding upward at no cost.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::Site;
use super::lanes::{LANES, Lanes, arithmetic_operators};

const UP: i32 = _MM_FROUND_TO_POS_INF | _MM_FROUND_NO_EXC;
const DOWN: i32 = _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Avx512(__m512d);

pub(super) fn is_supported() -> bool {
    is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512dq")
}

#[target_feature(enable = "avx512f,avx512dq")]
#[inline]
fn inline_with_features<R>(work: impl FnOnce() -> R) -> R {
    work()
}

arithmetic_operators!(Avx512, |a, b|
    Add add Self(unsafe { _mm512_add_pd(a.0, b.0) }),
    Sub sub Self(unsafe { _mm512_sub_pd(a.0, b.0) }),
    Mul mul Self(unsafe { _mm512_mul_pd(a.0, b.0) }),
    Div div Self(unsafe { _mm512_div_pd(a.0, b.0) })
);

impl std::ops::Neg for Avx512 {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self(unsafe { _mm512_xor_pd(self.0, _mm512_set1_pd(-0.0)) })
    }
}

/// Defines methods whose body is one expression of intrinsics.
macro_rules! intrinsics {
    ($(fn $name:ident($($parameters:tt)*) -> $result:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name($($parameters)*) -> $result {
            unsafe { $body }
        }
    )*};
}

impl Lanes for Avx512 {
    type Mask = u8;

    #[inline(always)]
    fn run<S: Site, R>(_: S, work: impl FnOnce() -> R) -> R {
        unsafe { S::avx512()(work) }
    }

    #[inline(always)]
    fn step<R>(work: impl FnOnce() -> R) -> R {
        unsafe { inline_with_features(work) }
    }

    intrinsics! {
        // The register is eight doubles, and every bit pattern is one.
        fn lanes(&self) -> &[f64] = &*std::ptr::from_ref(self).cast::<[f64; LANES]>();
        fn lanes_mut(&mut self) -> &mut [f64] = &mut *std::ptr::from_mut(self).cast::<[f64; LANES]>();
        fn splat(value: f64) -> Self = Self(_mm512_set1_pd(value));
        fn mul_add(self, factor: Self, term: Self) -> Self = Self(_mm512_fmadd_pd(self.0, factor.0, term.0));
        fn sqrt(self) -> Self = Self(_mm512_sqrt_pd(self.0));
        fn abs(self) -> Self = Self(_mm512_abs_pd(self.0));
        fn floor(self) -> Self = Self(_mm512_roundscale_pd::<DOWN>(self.0));
        fn max(self, other: Self) -> Self = Self(_mm512_max_pd(self.0, other.0));
        fn min(self, other: Self) -> Self = Self(_mm512_min_pd(self.0, other.0));
        fn two_to_the(self) -> Self = Self(_mm512_scalef_pd(_mm512_set1_pd(1.0), self.0));
        fn mantissa_and_exponent(self) -> (Self, Self) = (
            Self(_mm512_getmant_pd::<_MM_MANT_NORM_1_2, _MM_MANT_SIGN_ZERO>(self.0)),
            Self(_mm512_getexp_pd(self.0)),
        );
        fn lt(self, other: Self) -> u8 = _mm512_cmp_pd_mask::<_CMP_LT_OQ>(self.0, other.0);
        fn le(self, other: Self) -> u8 = _mm512_cmp_pd_mask::<_CMP_LE_OQ>(self.0, other.0);
        fn equals(self, other: Self) -> u8 = _mm512_cmp_pd_mask::<_CMP_EQ_OQ>(self.0, other.0);
        fn select(mask: u8, then: Self, otherwise: Self) -> Self = Self(_mm512_mask_blend_pd(mask, otherwise.0, then.0));
        fn take_lanes(&mut self, other: &Self, lanes: u8, sources: [u8; LANES]) -> () = {
            let sources = _mm512_cvtepu8_epi64(_mm_cvtsi64_si128(i64::from_le_bytes(sources)));
            self.0 = _mm512_mask_permutexvar_pd(self.0, lanes, sources, other.0);
        };
        fn add_up(self, other: Self) -> Self = Self(_mm512_add_round_pd::<UP>(self.0, other.0));
        fn mul_up(self, other: Self) -> Self = Self(_mm512_mul_round_pd::<UP>(self.0, other.0));
        fn div_up(self, other: Self) -> Self = Self(_mm512_div_round_pd::<UP>(self.0, other.0));
        fn sqrt_up(self) -> Self = Self(_mm512_sqrt_round_pd::<UP>(self.0));
        fn sqrt_down(self) -> Self = Self(_mm512_sqrt_round_pd::<DOWN>(self.0));
    }

    #[inline(always)]
    fn bits(mask: u8) -> u8 {
        mask
    }

    #[inline(always)]
    fn mask(bits: u8) -> u8 {
        bits
    }
}
