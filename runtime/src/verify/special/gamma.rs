//! The gamma function and its kin, by Stirling's series after a shift of the argument.

use std::sync::LazyLock;

use super::{
    Big, Bound, Range, Unary, Way, Wide, bits, call, ends, monotone, negated_if, number, over, pi,
    with_bits,
};

/// `B(2j) / (2j)!` for j from 1, by Euler's convolution, whose terms have one sign.
static BERNOULLI: LazyLock<Vec<Wide>> = LazyLock::new(|| {
    const COUNT: usize = 40;
    const BITS: usize = 640;
    let mut numbers = vec![over(&with_bits(&Range::of(1.0), BITS), 12)];
    for j in 2..=COUNT {
        let products = numbers.iter().zip(numbers.iter().rev()).map(|(a, b)| a * b);
        let sum = products.fold(Range::of(0.0), |sum, product| sum + product);
        numbers.push(over(&-sum, 2 * j as u32 + 1));
    }
    numbers
});

/// Whether `x` holds none of 0, -1, -2 and so on.
pub(in crate::verify) fn has_no_pole<B: Bound>(x: &Range<B>) -> bool {
    x.low.sign().is_gt() || x.low.to_big().ceiling() > x.high.to_big()
}

/// How many steps of 1 take a positive `t` to where the series for `s` is accurate.
fn steps(s: u32, t: &Wide) -> u32 {
    let far = bits(t) as f64 / 3.0 + f64::from(2 * s);
    (far - t.low.to_double(Way::Down)).max(0.0) as u32
}

/// The sum of `B(2j) / (2j)! (s + 1) (s + 2) ... (s + 2j - 2) / q^(2j - 1)`. In each use below, the
/// rest lies between zero and the first term left out (5.11(ii)).
fn corrections(s: u32, q: &Wide) -> Wide {
    let (mut factor, mut sum) = (q.reciprocal(), Range::of(0.0));
    let (inverse_square, bits) = (factor.square(), bits(q));
    let (last, rest) = BERNOULLI.split_last().expect("there are several");
    for (j, number_j) in (1..).zip(rest) {
        sum = sum + &factor * with_bits(number_j, bits);
        factor = factor * &inverse_square * number((s + 2 * j - 1) * (s + 2 * j), q);
    }
    sum + (factor * with_bits(last, bits)).hull(&Range::of(0.0))
}

/// The sum of `(q + k)^-s` over k from 0 up, or minus digamma if s is 1. It falls as a positive `q`
/// grows.
fn zeta(s: u32, q: &Wide) -> Wide {
    monotone(q, |q| {
        let (steps, power) = (steps(s, q), -i64::from(s));
        let far = q + number(steps, q);
        let integral = match s {
            1 => -call(Unary::Log, &far),
            _ => over(&far.power(power + 1), s - 1),
        };
        let tail = far.power(power) * (corrections(s, &far) * number(s, q) + Range::of(0.5));
        (0..steps).fold(integral + tail, |sum, k| {
            sum + (q + number(k, q)).power(power)
        })
    })
}

/// The pole above a negative `x` that holds none.
fn next_pole(x: &Wide) -> Wide {
    Range::point(x.low.clone().ceiling())
}

/// The nth derivative of digamma. Below zero, the terms with a negative `x + k` are summed apart.
pub(in crate::verify) fn polygamma(n: u32, x: &Wide) -> Wide {
    let (s, one) = (n + 1, Range::<Big>::of(1.0));
    let sum = if x.low.sign().is_gt() {
        zeta(s, x)
    } else {
        let pole = next_pole(x);
        let negative = zeta(s, &(&pole - x)) - zeta(s, &(&one - x));
        zeta(s, &(x - (pole - one))) + negated_if(s % 2 == 1, negative)
    };
    negated_if(s % 2 == 1, (1..s).fold(sum, |sum, k| sum * number(k, x)))
}

/// At a positive point, by 5.11.1.
fn log_at(t: &Wide) -> Wide {
    if *t == Range::of(1.0) || *t == Range::of(2.0) {
        return number(0, t);
    }
    let (steps, log) = (steps(0, t), |x: &Wide| call(Unary::Log, x));
    let far = t + number(steps, t);
    let skipped = (0..steps).fold(number(1, t), |product, k| product * (t + number(k, t)));
    let constant = over(&log(&(pi(t) * Range::of(2.0))), 2) - Range::of(0.5);
    let leading = (&far - Range::of(0.5)) * (log(&far) - Range::of(1.0));
    leading + constant + corrections(0, &far) - log(&skipped)
}

/// The logarithm of the size of gamma. It is convex above zero, so it lies below the greater of its
/// ends and above its tangent at the first. Below zero it is reflected, by 5.5.3.
pub(in crate::verify) fn lgamma(x: &Wide) -> Wide {
    if x.low.sign().is_gt() {
        let [first, last] = ends(x, log_at);
        if x.is_point() {
            return first;
        }
        let start = Range::point(x.low.clone());
        let tangent = &first + polygamma(0, &start) * (x - &start);
        return Range::new(tangent.low, first.max(&last).high);
    }
    let from_pole = x - next_pole(&(x - Range::of(0.5)));
    let sine = call(Unary::Sin, &(from_pole * pi(x))).abs();
    call(Unary::Log, &pi(x)) - call(Unary::Log, &sine) - lgamma(&(Range::of(1.0) - x))
}

/// It is negative just below an even pole. Small factorials are products, so that they are exact.
pub(in crate::verify) fn gamma(x: &Wide) -> Wide {
    if let Some(n) = (1..=23u32).find(|&n| *x == Range::of(n.into())) {
        return (1..n).fold(number(1, x), |product, k| product * number(k, x));
    }
    let is_negative = x.low.sign().is_lt() && {
        let half = next_pole(x) * Range::of(0.5);
        half.low.clone().ceiling() == half.low
    };
    negated_if(is_negative, call(Unary::Exp, &lgamma(x)))
}
