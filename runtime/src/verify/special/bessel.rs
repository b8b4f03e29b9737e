//! The Bessel functions of whole orders: power series near zero, and Hankel's expansions beyond.

use super::{
    Big, Bound, Range, Unary, Wide, bits, call, either_sign, epsilon, monotone, near_chord,
    negated_if, number, over, pi, series, size, with_bits,
};

/// Euler's constant, by Brent and McMillan: with terms `(m^k / k!)^2`, their mean of the harmonic
/// numbers exceeds it and `log m` by less than `pi exp(-4 m)`.
fn euler(like: &Wide) -> Wide {
    let m = (bits(like) / 5) as u32;
    let square = number(m * m, like);
    let ratio = |k: u32| over(&square, k * k);
    let weighted = series(like, ratio, harmonic(0, like));
    let mean = weighted * series(like, ratio, |_| Range::of(1.0)).reciprocal();
    let excess = Range::between(0.0, 4.0) * Range::of(0.5).power(5 * i64::from(m));
    mean - call(Unary::Log, &number(m, like)) - excess
}

/// Called with 0, 1, 2 and so on in turn, gives the harmonic numbers from the `first` on.
fn harmonic(first: u32, like: &Wide) -> impl FnMut(u32) -> Wide {
    let mut sum = (1..=first).fold(number(0, like), |sum, k| sum + number(k, like).reciprocal());
    move |k| {
        if k > 0 {
            sum = &sum + number(first + k, like).reciprocal();
        }
        sum.clone()
    }
}

/// The power series of order n, each term weighted. `sign` is -1 for J and 1 for I.
fn ascending(n: u32, sign: f64, t: &Wide, weight: impl FnMut(u32) -> Wide) -> Wide {
    let half = over(t, 2);
    let step = half.square() * Range::of(sign);
    let first = (1..=n).fold(number(1, t), |term, k| over(&(term * &half), k));
    first * series(t, |k| over(&step, k * (n + k)), weight)
}

/// `-pi Y / 2` if `sign` is -1, by 10.8.1, and K if it is 1, by 10.31.1.
fn second_kind(n: u32, sign: f64, t: &Wide) -> Wide {
    let t = &with_bits(t, bits(t) + 3 * size(t) as usize);
    let half = over(t, 2);
    // The sum of (n - k - 1)! / k! (-sign half^2)^k over k below n, by Horner's rule.
    let step = half.square() * Range::of(-sign);
    let nested = |sum: Wide, k: u32| over(&(sum * &step), k * (n - k)) + Range::of(1.0);
    let finite = (1..n).rev().fold(number(n.min(1), t), nested);
    let finite = (1..n).fold(finite, |sum, k| sum * number(k, t)) * half.power(-i64::from(n));
    let (mut lower, mut upper) = (harmonic(0, t), harmonic(n, t));
    let weighted = ascending(n, sign, t, |k| lower(k) + upper(k));
    let plain = ascending(n, sign, t, |_| Range::of(1.0));
    let rest = over(&weighted, 2) - (call(Unary::Log, &half) + euler(t)) * plain;
    over(&finite, 2) + negated_if(sign > 0.0 && n % 2 == 1, rest)
}

/// From here on, Hankel's expansions reach the precision of `t`.
fn far(n: u32, t: &Wide) -> f64 {
    0.4 * bits(t) as f64 + f64::from(n)
}

/// The terms of those expansions, summed by their index modulo 4. With more than n of them, the rest
/// of each expansion is at most the first term that it leaves out (10.17(iii), 10.40(ii)). The first
/// two sums are widened by that.
fn hankel(n: u32, t: &Wide) -> [Wide; 4] {
    let (most, epsilon) = (2.0 * far(n, t), epsilon(t));
    let t = &with_bits(t, bits(t) + n as usize);
    let inverse = over(&t.reciprocal(), 8);
    let next = |term: &Wide, k: u32| {
        let rise = f64::from(4 * n * n) - f64::from((2 * k + 1) * (2 * k + 1));
        over(&(term * &inverse * Range::of(rise)), k + 1)
    };
    let (mut sums, mut term, mut k) = ([(); 4].map(|()| number(0, t)), number(1, t), 0);
    while k < n + 2 || (term.abs().high > epsilon.high && f64::from(k) < most) {
        sums[k as usize % 4] = &sums[k as usize % 4] + &term;
        (term, k) = (next(&term, k), k + 1);
    }
    let rest = either_sign(&term.hull(&next(&term, k)));
    let [a, b, c, d] = sums;
    [a + &rest, b + &rest, c, d]
}

/// J if `quarters` is 0 and Y if it is 1, by 10.17.3 and 10.17.4.
fn wave(n: u32, quarters: u32, t: &Wide) -> Wide {
    let [a, b, c, d] = hankel(n, t);
    let lag = over(&(pi(t) * number(2 * (n + quarters) + 1, t)), 4);
    let [cos_t, sin_t] = [Unary::Cos, Unary::Sin].map(|function| call(function, t));
    let [cos_lag, sin_lag] = [Unary::Cos, Unary::Sin].map(|function| call(function, &lag));
    let cos = &cos_t * &cos_lag + &sin_t * &sin_lag;
    let sin = sin_t * cos_lag - cos_t * sin_lag;
    ((a - c) * cos - (b - d) * sin) * call(Unary::Sqrt, &over(&(pi(t) * t), 2)).reciprocal()
}

/// It is monotone from zero to its order. It and all its derivatives are at most 1 in size.
pub(in crate::verify) fn j(n: u32, x: &Wide) -> Wide {
    let at = |t: &Wide| {
        let value = match size(t) > far(n, t) {
            true => wave(n, 0, &t.abs()),
            false => {
                let t = with_bits(&t.abs(), bits(t) + 2 * size(t) as usize);
                ascending(n, -1.0, &t, |_| Range::of(1.0))
            }
        };
        negated_if(n % 2 == 1 && t.low.sign().is_lt(), value)
    };
    match x.excludes_zero() && size(x) <= n.into() {
        true => monotone(x, at),
        false => near_chord(x, &Range::of(1.0), at),
    }
}

/// For a positive `x`. It rises up to its order, and up to 2. Its second derivative is a mean of
/// orders up to n + 2, and by 10.9.30 `J^2 + Y^2` grows with the order and falls as x grows.
pub(in crate::verify) fn y(n: u32, x: &Wide) -> Wide {
    let at = |n: u32, t: &Wide| match size(t) > far(n, t) {
        true => wave(n, 1, t),
        false => second_kind(n, -1.0, t) * over(&pi(t), -2).reciprocal(),
    };
    if x.is_point() || size(x) <= n.max(2).into() {
        return monotone(x, |t| at(n, t));
    }
    let most = at(n + 2, &Range::point(x.low.clone())).abs() + Range::of(1.0);
    near_chord(x, &most, |t| at(n, t))
}

/// It rises from zero on.
pub(in crate::verify) fn i(n: u32, x: &Wide) -> Wide {
    /// Far beyond the doubles, whatever the order. Larger arguments get only a lower bound.
    const LAST: f64 = 1000.0;
    let at = |t: &Wide| {
        let size_of_t = with_bits(&t.abs().clamp(0.0, LAST), bits(t));
        let mut value = ascending(n, 1.0, &size_of_t, |_| Range::of(1.0));
        if size(t) > LAST {
            value.high = Big::of(f64::INFINITY);
        }
        negated_if(n % 2 == 1 && t.low.sign().is_lt(), value)
    };
    match x.excludes_zero() {
        true => monotone(x, at),
        false => monotone(x, at).hull(&at(&number(0, x))),
    }
}

/// For a positive `x`. It falls. Far out it is 10.40.2.
pub(in crate::verify) fn k(n: u32, x: &Wide) -> Wide {
    let at = |t: &Wide| {
        if size(t) <= far(n, t) {
            return second_kind(n, 1.0, t);
        }
        let [a, b, c, d] = hankel(n, t);
        let root = call(Unary::Sqrt, &(over(&pi(t), 2) * t.reciprocal()));
        (a + b + c + d) * root * call(Unary::Exp, &-t)
    };
    monotone(x, at).clamp(0.0, f64::INFINITY)
}

/// Half the sum of order `n - 1` and `sign` times order `n + 1`, where order -1 is `sign` times
/// order 1. That is the derivative of J and Y with -1, and of I and -K with 1 (10.6.1, 10.29.1).
pub(in crate::verify) fn of_neighbours(
    function: fn(u32, &Wide) -> Wide,
    n: u32,
    sign: f64,
    x: &Wide,
) -> Wide {
    let above = function(n + 1, x) * Range::of(sign);
    match n {
        0 => above,
        _ => over(&(function(n - 1, x) + above), 2),
    }
}
