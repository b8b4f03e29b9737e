//! The special functions on ranges of big floats, from series with bounded remainders.
//!
//! Nothing here uses pxfm. A sum that cancels is given more bits, which affects only the width of
//! the result. Formulas are cited by their numbers in NIST's DLMF.

pub(super) mod bessel;
pub(super) mod gamma;
pub(super) mod lambert;

use super::bound::{Big, Bound, Way};
use super::functions;
use super::range::Range;
use crate::arithmetic::Unary;

type Wide = Range<Big>;

/// For the rounding of a few thousand operations.
const GUARD_BITS: usize = 32;

/// Applies one of this module's functions to either kind of range, at its precision.
pub(super) fn on<B: Bound>(x: &Range<B>, function: impl Fn(&Wide) -> Wide) -> Range<B> {
    let x = Range::new(x.low.to_big(), x.high.to_big());
    let bits = x.low.bits().max(x.high.bits());
    let value = function(&with_bits(&x, bits + GUARD_BITS));
    Range::from_big(&with_bits(&value, bits))
}

fn with_bits(x: &Wide, bits: usize) -> Wide {
    let [low, high] = [&x.low, &x.high].map(|bound| bound.clone().with_bits(bits));
    Range::new(low, high)
}

fn bits(x: &Wide) -> usize {
    x.low.bits()
}

/// A number, at the precision of `like`.
fn number(value: impl Into<f64>, like: &Wide) -> Wide {
    with_bits(&Range::of(value.into()), bits(like))
}

fn over(x: &Wide, divisor: impl Into<f64>) -> Wide {
    x * number(divisor, x).reciprocal()
}

fn call(function: Unary, x: &Wide) -> Wide {
    (functions::unary(function, x).value)()
}

fn pi(like: &Wide) -> Wide {
    let [low, high] = Big::pi(bits(like));
    Range::new(low, high)
}

fn either_sign(x: &Wide) -> Wide {
    x.hull(&-x)
}

fn negated_if(negate: bool, x: Wide) -> Wide {
    if negate { -x } else { x }
}

/// At least the magnitude.
fn size(x: &Wide) -> f64 {
    x.abs().high.to_double(Way::Up)
}

/// What is too small to show beside 1, at the precision of `like`.
fn epsilon(like: &Wide) -> Wide {
    Range::of(0.5).power(bits(like) as i64)
}

fn ends(x: &Wide, at: impl Fn(&Wide) -> Wide) -> [Wide; 2] {
    let first = at(&Range::point(x.low.clone()));
    match x.is_point() {
        true => [first.clone(), first],
        false => [first, at(&Range::point(x.high.clone()))],
    }
}

/// The range of a function that is monotone on `x`.
fn monotone(x: &Wide, at: impl Fn(&Wide) -> Wide) -> Wide {
    let [first, last] = ends(x, at);
    first.hull(&last)
}

/// The range of a function that is at most `most` in size on `x`, as is its second derivative. It
/// strays from its chord by at most an eighth of that times the square of the width.
fn near_chord(x: &Wide, most: &Wide, at: impl Fn(&Wide) -> Wide) -> Wide {
    let whole = either_sign(most);
    if x.width() > 4.0 {
        return whole;
    }
    let range = monotone(x, at) + over(&(&whole * (x + -x).square()), 8);
    range.intersection(&whole).unwrap_or(whole)
}

/// The sum of `weight(k) t(k)` from k = 0, where t(0) is 1 and t(k) is `ratio(k) t(k - 1)`.
///
/// The ratios fall in size, and from k = 1 on a weight is at most twice the one before. So once a
/// ratio is below a quarter, the rest is at most the last term.
fn series(like: &Wide, ratio: impl Fn(u32) -> Wide, mut weight: impl FnMut(u32) -> Wide) -> Wide {
    let (mut power, mut sum) = (number(1, like), weight(0));
    let (mut largest, epsilon) = (power.clone(), epsilon(like));
    for k in 1.. {
        let ratio = ratio(k);
        power = power * &ratio;
        largest = largest.max(&power.abs());
        let term = &power * weight(k);
        sum = sum + &term;
        if power.abs().high <= (&largest * &epsilon).high && size(&ratio) <= 0.25 {
            return sum + either_sign(&term);
        }
    }
    unreachable!("the ratios tend to zero")
}

/// The derivative of erf.
pub(super) fn bell(x: &Wide) -> Wide {
    call(Unary::Exp, &-x.square()) * call(Unary::Sqrt, &pi(x)).reciprocal() * Range::of(2.0)
}

/// Whether the asymptotic series of erfc reaches the precision of `t`.
fn is_in_tail(t: &Wide) -> bool {
    size(&t.square()) > 0.7 * bits(t) as f64
}

/// By 7.6.2.
fn erf_near_zero(t: &Wide) -> Wide {
    let twice_square = t.square() * Range::of(2.0);
    let ratio = |k| over(&twice_square, 2 * k + 1);
    bell(t) * t * series(t, ratio, |_| Range::of(1.0))
}

/// For a positive `t`, by 7.12.1. The rest is at most the first term left out.
fn erfc_in_tail(t: &Wide) -> Wide {
    let (step, epsilon) = (-(t.square() * Range::of(2.0)).reciprocal(), epsilon(t));
    let (mut term, mut sum) = (number(1, t), Range::of(0.0));
    for k in 0..(0.7 * bits(t) as f64) as u32 {
        sum = sum + &term;
        term = term * &step * number(2 * k + 1, t);
        if term.abs().high <= epsilon.high {
            break;
        }
    }
    (sum + either_sign(&term)) * over(&bell(t), 2) * t.reciprocal()
}

pub(super) fn erf(x: &Wide) -> Wide {
    let at = |t: &Wide| match is_in_tail(t) {
        true => negated_if(t.low.sign().is_lt(), number(1, t) - erfc(&t.abs())),
        false => erf_near_zero(t),
    };
    monotone(x, at).clamp(-1.0, 1.0)
}

pub(super) fn erfc(x: &Wide) -> Wide {
    let at = |t: &Wide| match (is_in_tail(t), t.low.sign().is_gt()) {
        (true, true) if size(t).is_infinite() => Range::new(Big::of(0.0), bell(t).high),
        (true, true) => erfc_in_tail(t),
        (true, false) => number(2, t) - erfc(&-t),
        (false, _) => {
            let cancelled = (1.5 * size(&t.square())) as usize;
            Range::of(1.0) - erf_near_zero(&with_bits(t, bits(t) + cancelled))
        }
    };
    monotone(x, at).clamp(0.0, 2.0)
}

/// The nth derivative of `sin(t) / t`, which is the integral of `s^n cos(s t + n pi / 2)` for s
/// from 0 to 1. Far from zero, `t f(n) + n f(n - 1)` is the nth derivative of the sine.
pub(super) fn sinc(n: u32, x: &Wide) -> Wide {
    near_chord(x, &Range::of(1.0), |t| {
        if size(t) > f64::from(n + 1) {
            let (sin, cos) = (call(Unary::Sin, t), call(Unary::Cos, t));
            let waves = [sin.clone(), cos.clone(), -sin, -cos];
            let up = |below, k| (&waves[k as usize % 4] - below * number(k, t)) * t.reciprocal();
            return (0..=n).fold(Range::of(0.0), up);
        }
        let (t, odd) = (&with_bits(t, bits(t) + 2 * n as usize), n % 2);
        let ratio = |k| over(&-t.square(), (2 * k + odd) * (2 * k + odd - 1));
        let sum = series(t, ratio, |k| number(2 * k + odd + n + 1, t).reciprocal());
        negated_if((n + odd) % 4 == 2, sum * t.power(odd.into()))
    })
}
