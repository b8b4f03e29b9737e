//! The judge's special functions: plain sums of big floats, with bits to spare.

use std::sync::LazyLock;

use super::exact::{Big, exact};

/// More than the judge keeps.
const BITS: usize = 256;
/// Below this the Bessel functions are power series, which cancel by up to 350 bits.
const FAR: f64 = 120.0;

fn big(value: impl Into<f64>, bits: usize) -> Big {
    exact(value.into()).with_precision(bits).value()
}

fn size(value: &Big) -> Big {
    value.clone().max(-value.clone())
}

/// The terms 1, `ratio(1)`, `ratio(1) ratio(2)` and so on, while they matter beside the largest.
fn terms(bits: usize, ratio: impl Fn(u32) -> Big) -> Vec<Big> {
    let (mut terms, mut largest) = (vec![big(1, bits)], big(1, bits));
    loop {
        let term = &terms[terms.len() - 1] * ratio(terms.len() as u32);
        if size(&term) << bits as isize <= largest {
            return terms;
        }
        largest = largest.max(size(&term));
        terms.push(term);
    }
}

fn sum(terms: impl IntoIterator<Item = Big>) -> Big {
    terms.into_iter().fold(exact(0.0), |sum, term| sum + term)
}

fn factorial(n: u32, bits: usize) -> Big {
    (1..=n).fold(big(1, bits), |product, k| product * k)
}

/// erf and erfc, for x up to 50 in size.
pub(super) fn erf_and_erfc(x: f64) -> [Big; 2] {
    let bits = BITS + 3 * (x * x).min(225.0) as usize;
    let (t, root) = (big(x, bits), Big::pi(bits).sqrt());
    let square = &t * &t;
    if x.abs() < 15.0 {
        let ratio = |k: u32| -&square * (2 * k - 1) / (k * (2 * k + 1));
        let erf: Big = sum(terms(bits, ratio)) * t * 2 / root;
        return [erf.clone(), 1 - erf];
    }
    let tail = sum(terms(BITS, |k| big(0.5 - f64::from(k), BITS) / &square));
    let tail = tail * (-square).exp() / (t * root);
    [exact(x.signum()) - &tail, exact(1.0 - x.signum()) + tail]
}

/// The nth derivative.
pub(super) fn sinc(n: u32, x: f64) -> Big {
    let t = big(x, 2 * BITS);
    if x.abs() < 40.0 {
        let powers = terms(2 * BITS, |k| &t / k).into_iter().chain([exact(0.0)]);
        let mut powers: Vec<_> = powers.collect();
        // It leads an odd derivative, however small it is.
        powers[1] = t;
        let signs = [1, 0, -1, 0].into_iter().cycle().skip(n as usize);
        return sum((n + 1..)
            .zip(signs)
            .zip(powers)
            .map(|((k, sign), power)| power * sign / k));
    }
    // Leibniz's rule for sin(t) times 1 / t.
    let waves = [t.sin(), t.cos(), -t.sin(), -t.cos()];
    let share = |k: u32| factorial(n, BITS) / factorial(n - k, BITS) / (-&t).powi(k.into());
    sum((0..=n).map(|k| share(k) * &waves[(n - k) as usize % 4])) / t
}

/// `B(2j) / (2j)!`, from the series of `t / (exp t - 1)` times that of its reciprocal.
static BERNOULLI: LazyLock<Vec<Big>> = LazyLock::new(|| {
    let inverses: Vec<Big> = (0..=81).map(|n| 1 / factorial(n, 1024)).collect();
    let mut all = vec![big(1, 1024)];
    for n in 1..=80 {
        all.push(-sum((0..n).map(|k| &all[k] * &inverses[n + 1 - k])));
    }
    all.into_iter().step_by(2).skip(1).collect()
});

/// The nth derivative of lgamma at a positive t: Stirling's series, `shift` further on.
fn stirling(n: u32, t: &Big, shift: u32) -> Big {
    let (far, bits) = (t + shift, t.precision());
    let power = |base: &Big, exponent: u32| Big::ONE / base.powi(exponent.into());
    let (mut factor, mut rest): (Big, Big) = (factorial(n, bits) * power(&far, n + 1), exact(0.0));
    for (j, bernoulli) in (1_u32..).zip(BERNOULLI.iter()) {
        rest += (&factor * bernoulli).with_precision(bits).value();
        factor = factor * ((n + 2 * j - 1) * (n + 2 * j)) / (&far * &far);
    }
    let skipped = (0..shift).map(|k| t + k);
    if n == 0 {
        let constant = (Big::pi(bits) << 1).ln() >> 1;
        let skipped = skipped.fold(big(1, bits), |product, factor| product * factor);
        return (&far - exact(0.5)) * far.ln() - &far + constant + rest - skipped.ln();
    }
    let leading = match n {
        1 => -far.ln(),
        _ => factorial(n - 2, bits) * power(&far, n - 1),
    };
    let near = sum(skipped.map(|base| power(&base, n))) + (power(&far, n) >> 1);
    (leading + near * factorial(n - 1, bits) + rest) * (-1_i32).pow(n)
}

/// The nth derivative of lgamma, away from its poles.
pub(super) fn lgamma(n: u32, x: f64) -> Big {
    const SHIFT: u32 = 64;
    if n == 0 && (x == 1.0 || x == 2.0) {
        return exact(0.0);
    }
    let (t, pi) = (big(x, BITS), Big::pi(BITS));
    if x > 0.0 {
        return stirling(n, &t, SHIFT);
    }
    let (mirrored, angle) = (stirling(n, &(1 - t), SHIFT), &pi * exact(x - x.round()));
    if n == 0 {
        return (pi / size(&angle.sin())).ln() - mirrored;
    }
    // Each derivative of the cotangent c is a polynomial in it, since c' = -(1 + c^2).
    let mut polynomial = vec![0_i128, 1];
    for _ in 1..n {
        let slope = |k: usize| polynomial.get(k).map_or(0, |&a| a * k as i128);
        let next = (0..=polynomial.len()).map(|k| -slope(k + 1) - slope(k.saturating_sub(1)));
        polynomial = next.collect();
    }
    let cot = angle.cos() / angle.sin();
    let value = (polynomial.iter().rev()).fold(exact(0.0), |value, &a| value * &cot + a);
    -value * pi.powi(n.into()) - mirrored * (-1_i32).pow(n)
}

/// J and Y if `sign` is -1, and I and K if it is 1, at a positive x. For those it is at most 3000.
pub(super) fn bessel(n: u32, sign: i32, x: f64) -> [Big; 2] {
    static EULER: LazyLock<Big> = LazyLock::new(|| -stirling(1, &big(1, 700), 2000));
    let bits = BITS + 3 * x.min(FAR) as usize;
    let (t, pi) = (big(x, bits), Big::pi(bits));
    if x >= FAR {
        let rise = |k: u32| i64::from(4 * n * n) - i64::from(2 * k - 1).pow(2);
        let terms = terms(BITS, |k| rise(k) / (&t * (8 * k)));
        let signed =
            |signs: [i32; 4]| sum(terms.iter().zip(signs.iter().cycle()).map(|(a, b)| a * b));
        let root = (big(2, bits) / (&pi * &t)).sqrt();
        if sign > 0 {
            let (i, k) = (signed([1, -1, 1, -1]) * t.exp(), signed([1; 4]) / t.exp());
            return [i * &root / 2, k * root * pi / 2];
        }
        let (p, q) = (signed([1, 0, -1, 0]), signed([0, 1, 0, -1]));
        let lag: Big = pi * (2 * n + 1) / 4;
        let cos = t.cos() * lag.cos() + t.sin() * lag.sin();
        let sin = t.sin() * lag.cos() - t.cos() * lag.sin();
        return [(&p * &cos - &q * &sin) * &root, (p * sin + q * cos) * root];
    }
    let half = t >> 1;
    let (step, lead) = (&half * &half * sign, half.powi(n.into()) * big(1, bits));
    let terms = terms(bits, |k| &step / (k * (n + k)));
    let mut weight = sum((1..=n).map(|k| big(0.5, bits) / k)) - half.ln() - &*EULER;
    let mut weighted = exact(0.0);
    for (k, term) in (1_u32..).zip(&terms) {
        weighted += term * &weight;
        weight += big(0.5, bits) / k + big(0.5, bits) / (n + k);
    }
    let finite =
        (0..n).map(|k| factorial(n - k - 1, bits) / factorial(k, bits) * (-&step).powi(k.into()));
    let scale = &lead / factorial(n, bits);
    let second = sum(finite) / lead / 2_u32 + weighted * &scale * (-sign).pow(n);
    let second = if sign > 0 { second } else { second * -2 / pi };
    [sum(terms) * scale, second]
}

/// Lambert's W, or None below -1/e. Newton's method falls to it, since `w exp(w)` is convex.
pub(super) fn lambertw(x: f64) -> Option<Big> {
    let (t, one) = (big(x, BITS), big(1, BITS));
    if &t * one.exp() < -one.clone() {
        return None;
    }
    let mut w = big(if x > 3.0 { x.ln() } else { x }, BITS);
    loop {
        let step = (&w - &t * (-w.clone()).exp()) / (&one + &w);
        w -= &step;
        if size(&step) << 210 <= size(&w) {
            return Some(w);
        }
    }
}
