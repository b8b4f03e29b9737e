//! Enclosures of exp, log, sin, cos, asin and acos at a point, from their Taylor series.
//!
//! Errors are counted in u = 2^-53, the relative error of one rounding, and `EPSILON` is 2u. The
//! counts take `mul_add` as two roundings and include the rounding of the coefficients. Each
//! series is its exact first term plus a small correction, which damps the correction's error.

use std::f64::consts::{FRAC_PI_2, LOG2_E, PI, SQRT_2};

use super::{Intervals, Lanes};

/// The first 32 bits of ln 2, so that its product with an exponent is exact.
const LN_2_HEAD: f64 = f64::from_bits(0x3FE6_2E42_FEE0_0000);
/// The rest of ln 2, to within 2e-26.
const LN_2_TAIL: f64 = f64::from_bits(0x3DEA_39EF_3579_3C76);

/// `1 / first!`, `sign / (first + step)!` and so on. Factorials up to 22! are exact doubles.
const fn inverse_factorials<const N: usize>(first: usize, step: usize, sign: f64) -> [f64; N] {
    let mut terms = [0.0; N];
    let (mut index, mut reached, mut factorial, mut numerator) = (0, 1, 1.0, 1.0);
    while index < N {
        while reached < first + index * step {
            reached += 1;
            factorial *= reached as f64;
        }
        terms[index] = numerator / factorial;
        numerator *= sign;
        index += 1;
    }
    terms
}

/// (exp r - 1) / r, in powers of r.
const EXP: [f64; 13] = inverse_factorials(1, 1, 1.0);
/// (r - sin r) / r^3, in powers of r^2.
const SIN: [f64; 8] = inverse_factorials(3, 2, -1.0);
/// (1 - cos r) / r^2, in powers of r^2.
const COS: [f64; 8] = inverse_factorials(2, 2, -1.0);
/// (atanh s - s) / s^3, in powers of s^2.
const ATANH: [f64; 10] = {
    let mut terms = [0.0; 10];
    let mut index = 0;
    while index < terms.len() {
        terms[index] = 1.0 / (2 * index + 3) as f64;
        index += 1;
    }
    terms
};
/// (asin s - s) / s^3, in powers of s^2. The binomial coefficients are exact.
const ASIN: [f64; 23] = {
    let mut terms = [0.0; 23];
    let (mut n, mut central_binomial) = (1, 1u64);
    while n <= terms.len() as u64 {
        central_binomial = central_binomial * (4 * n - 2) / n;
        terms[n as usize - 1] = central_binomial as f64 / ((2 * n + 1) << (2 * n)) as f64;
        n += 1;
    }
    terms
};

#[inline(always)]
fn horner<L: Lanes, const N: usize>(terms: &[f64; N], at: L) -> L {
    let mut sum = L::splat(terms[N - 1]);
    for index in (0..N - 1).rev() {
        sum = sum.mul_add(at, L::splat(terms[index]));
    }
    sum
}

/// The error bound rounds up, so it does not vanish for a subnormal value.
#[inline(always)]
fn with_error<L: Lanes>(value: L, epsilons: f64) -> Intervals<L> {
    Intervals::around(value, value.abs().mul_up(L::splat(epsilons * f64::EPSILON)))
}

#[inline(always)]
pub(super) fn nearest_integer<L: Lanes>(value: L) -> L {
    (value + L::splat(0.5)).floor()
}

/// With t = k ln 2 + r and |r| < 0.35, exp t is 2^k exp r.
///
/// Taking off the head is exact and the tail costs 0.3u. Truncation costs 0.1u, the correction
/// (3u of at most 0.42 of the result) 1.3u, and the last sum u: under 4u in all.
#[inline(always)]
pub(super) fn exp<L: Lanes>(t: L) -> Intervals<L> {
    // Below the first the result is about to turn subnormal; at the second it has overflowed.
    let (lowest, highest) = (L::splat(-708.0), L::splat(710.0));
    let clamped = t.max(lowest).min(highest);
    let k = nearest_integer(clamped * L::splat(LOG2_E));
    let r = k.mul_add(
        L::splat(-LN_2_TAIL),
        k.mul_add(L::splat(-LN_2_HEAD), clamped),
    );
    let value = horner(&EXP, r).mul_add(r, L::splat(1.0));
    // 2^1024 is no double, so one factor of two goes in here.
    let doubled = with_error(value + value, 2.0);
    let scale = (k - L::splat(1.0)).two_to_the();
    let neg_low = doubled.neg_low.mul_up(scale).min(L::zero());
    let result = Intervals {
        neg_low: L::select(t.lt(lowest), L::zero(), neg_low),
        high: doubled.high.mul_up(scale),
    };
    Intervals::select(t.equals(L::zero()), Intervals::one(), result)
}

/// For t from 0 to infinity. With t = 2^e m, m within a factor of sqrt 2 of 1, and
/// s = (m - 1) / (m + 1), log t is e ln 2 + 2 atanh s.
///
/// s costs 2.1u, the series 1.2u with its truncation, and each of the two sums u. The result is
/// at least as large as log m, so they do not cancel: under 6u in all.
#[inline(always)]
pub(super) fn log<L: Lanes>(t: L) -> Intervals<L> {
    const LIFT: f64 = (1u64 << 54) as f64;
    let (zero, one) = (L::zero(), L::splat(1.0));
    let subnormal = t.lt(L::splat(f64::MIN_POSITIVE));
    let normal = L::select(subnormal, t * L::splat(LIFT), t)
        .max(L::splat(f64::MIN_POSITIVE))
        .min(L::splat(f64::MAX));
    let (m, e) = normal.mantissa_and_exponent();
    let halve = L::splat(SQRT_2).lt(m);
    let m = L::select(halve, m * L::splat(0.5), m);
    let e = e + L::select(halve, one, zero) - L::select(subnormal, L::splat(54.0), zero);
    let s = (m - one) / (m + one);
    let (square, twice) = (s * s, s + s);
    let log_m = (twice * square).mul_add(horner(&ATANH, square), twice);
    let value = e.mul_add(L::splat(LN_2_HEAD), e.mul_add(L::splat(LN_2_TAIL), log_m));
    let (result, infinity) = (with_error(value, 3.0), L::splat(f64::INFINITY));
    Intervals {
        neg_low: L::select(t.le(zero), infinity, result.neg_low),
        high: L::select(t.equals(infinity), infinity, result.high),
    }
}

/// For |r| < 0.79, within 2u: the correction errs by 5.5u of at most 0.12 of the result,
/// truncation costs 0.01u and the last sum u.
#[inline(always)]
pub(super) fn sin<L: Lanes>(r: L) -> L {
    let square = r * r;
    (-r * square).mul_add(horner(&SIN, square), r)
}

/// For |r| < 0.79, within 3u: the correction errs by 3.4u of at most 0.43 of the result,
/// truncation costs 0.04u and the last sum u. Up to |r| = 2 it is still within 1e-10.
#[inline(always)]
pub(super) fn cos<L: Lanes>(r: L) -> L {
    let square = r * r;
    (-square).mul_add(horner(&COS, square), L::splat(1.0))
}

/// Roughly sin r / r, for |r| up to pi.
#[inline(always)]
pub(super) fn sinc<L: Lanes>(r: L) -> L {
    let square = r * r;
    (-square).mul_add(horner(&SIN, square), L::splat(1.0))
}

/// For |t| <= 1: whether |t| > 1/2, and then acos |t| = 2 asin sqrt((1 - |t|) / 2), or else
/// asin |t|.
///
/// The series costs 1.4u with its truncation, and the root 1.2u more.
#[inline(always)]
fn arc<L: Lanes>(t: L) -> (L::Mask, L) {
    let (size, half) = (t.abs(), L::splat(0.5));
    let outer = half.lt(size);
    let square = L::select(outer, half - half * size, size * size);
    let s = L::select(outer, square.sqrt(), size);
    let angle = (s * square).mul_add(horner(&ASIN, square), s);
    (outer, L::select(outer, angle + angle, angle))
}

/// For |t| <= 1. At worst an arc of 1.05, with 2.6u, is taken from pi / 2, which is off by 0.56u,
/// to leave 0.52: under 8u with the subtraction.
#[inline(always)]
pub(super) fn asin<L: Lanes>(t: L) -> Intervals<L> {
    let (outer, arc) = arc(t);
    let size = L::select(outer, L::splat(FRAC_PI_2) - arc, arc);
    with_error(L::select(t.lt(L::zero()), -size, size), 4.0)
}

/// For |t| <= 1. No subtraction leaves less than the arc it takes: under 4u.
#[inline(always)]
pub(super) fn acos<L: Lanes>(t: L) -> Intervals<L> {
    let (outer, arc) = arc(t);
    let negative = t.lt(L::zero());
    let value = L::select(
        outer,
        L::select(negative, L::splat(PI) - arc, arc),
        L::splat(FRAC_PI_2) - L::select(negative, -arc, arc),
    );
    with_error(value, 2.0)
}
