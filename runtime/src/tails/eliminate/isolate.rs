//! The real roots in [-1, 1] of a polynomial in fixed point, whose value is known to within an error.
//!
//! On a span, a polynomial lies between the least and the greatest of its Bernstein coefficients, and
//! their differences bound its slope in the same way. Spans are halved until the polynomial is clear
//! of zero, or monotone, or lost in its error.

use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest};

use super::fixed::Form;
use super::{Meter, product_work};

/// Tuned: no proof rests on where the steps end.
const MOST_NEWTON_STEPS: usize = 90;

#[derive(Clone, Debug)]
pub(super) struct Span {
    pub(super) low: IBig,
    pub(super) high: IBig,
}

impl Span {
    fn middle(&self) -> IBig {
        (&self.low + &self.high) >> 1
    }
}

/// Disjoint spans that hold every `t` at which the polynomial is within its error of zero.
pub(super) fn real_roots(
    polynomial: &Form,
    precision: usize,
    budget: &mut Meter,
) -> Option<Vec<Span>> {
    let degree = polynomial.entries.len() - 1;
    // A coefficient is off by 3 units at first, and by `degree` more with each halving.
    let slack = &polynomial.error + (3 + degree * precision);
    let one = IBig::ONE << precision;
    let mut mirrored = polynomial.entries.clone();
    mirrored
        .iter_mut()
        .skip(1)
        .step_by(2)
        .for_each(|entry| *entry = -&*entry);
    let mut negative = bernstein(&mirrored);
    negative.reverse();
    let mut stack = vec![
        (
            Span {
                low: IBig::ZERO,
                high: one.clone(),
            },
            bernstein(&polynomial.entries),
        ),
        (
            Span {
                low: -one,
                high: IBig::ZERO,
            },
            negative,
        ),
    ];
    let mut roots: Vec<Span> = Vec::new();
    while let Some((span, coefficients)) = stack.pop() {
        let (least, greatest) = (coefficients.iter().min()?, coefficients.iter().max()?);
        if *least > slack || -greatest > slack {
            continue;
        }
        let bits = least.bit_len().max(greatest.bit_len());
        budget.spend((degree as u64 + 4).pow(2) * (25 + bits as u64 / 64))?;
        let steps = Vec::from_iter(coefficients.windows(2).map(|pair| &pair[1] - &pair[0]));
        let least_step = steps
            .iter()
            .min()
            .cloned()
            .max(steps.iter().max().map(|step| -step));
        let root = if let Some(step) = least_step.filter(|step| *step > &slack * 4) {
            // The true steps are at least half as large, so the slope is at least `rise/width`.
            let rise = step * degree / 2;
            let point = approach_root(polynomial, &span, &coefficients, &slack, precision, budget)?;
            let at_point = Span {
                low: point.clone(),
                high: point.clone(),
            };
            let value = evaluate(polynomial, &at_point, precision, budget)?;
            let radius = value.high.max(-value.low) * (&span.high - &span.low) / rise + 1;
            Span {
                low: span.low.max(&point - &radius),
                high: span.high.min(point + radius),
            }
        } else if greatest - least <= &slack * 8 || &span.high - &span.low <= IBig::ONE {
            span
        } else {
            let (middle, (lower, upper)) = (span.middle(), halves(coefficients));
            stack.push((
                Span {
                    low: middle.clone(),
                    high: span.high,
                },
                upper,
            ));
            stack.push((
                Span {
                    low: span.low,
                    high: middle,
                },
                lower,
            ));
            continue;
        };
        match roots.last_mut() {
            Some(last) if last.high >= root.low => last.high = root.high,
            _ => roots.push(root),
        }
    }
    Some(roots)
}

/// Encloses a form in the powers of `t`, error included, for every `t` in a span.
pub(super) fn evaluate(
    polynomial: &Form,
    t: &Span,
    precision: usize,
    budget: &mut Meter,
) -> Option<Span> {
    let middle = t.middle();
    let reach: IBig = &t.high - &middle + 1;
    let largest = middle.clone().abs() + &reach;
    let (mut value, mut error) = (IBig::ZERO, IBig::ZERO);
    for entry in polynomial.entries.iter().rev() {
        budget.spend(2 * product_work(precision, value.bit_len()))?;
        error = ((error * &largest + value.clone().abs() * &reach) >> precision) + 2;
        value = ((value * &middle) >> precision) + entry;
    }
    error += &polynomial.error;
    Some(Span {
        low: &value - &error,
        high: value + error,
    })
}

/// The coefficients on [0, 1]: the one at `j` is the sum of `entries[k] * C(j, k) / C(degree, k)`.
fn bernstein(entries: &[IBig]) -> Vec<IBig> {
    // Each quotient is off by less than 1, and the `C(j, k)` add up to at most `2^degree`.
    let (degree, mut binomial) = (entries.len() - 1, IBig::ONE);
    let mut sums = Vec::new();
    for (k, entry) in entries.iter().enumerate() {
        sums.push((entry << degree) / &binomial);
        binomial = binomial * (degree - k) / (k + 1);
    }
    for first in 1..=degree {
        for at in (first..=degree).rev() {
            sums[at] = &sums[at] + &sums[at - 1];
        }
    }
    sums.into_iter().map(|sum| sum >> degree).collect()
}

/// De Casteljau's algorithm.
fn halves(mut upper: Vec<IBig>) -> (Vec<IBig>, Vec<IBig>) {
    let mut lower = Vec::with_capacity(upper.len());
    for count in (0..upper.len()).rev() {
        lower.push(upper[0].clone());
        for at in 0..count {
            upper[at] = (std::mem::take(&mut upper[at]) + &upper[at + 1]) >> 1;
        }
    }
    (lower, upper)
}

/// A point of the span where a monotone polynomial is small, by Newton's method and bisection.
/// Nothing rests on how good it is.
fn approach_root(
    polynomial: &Form,
    span: &Span,
    coefficients: &[IBig],
    slack: &IBig,
    precision: usize,
    budget: &mut Meter,
) -> Option<IBig> {
    let (first, last) = (coefficients.first()?, coefficients.last()?);
    for (value, end) in [(first, &span.low), (last, &span.high)] {
        if value.clone().abs() <= *slack {
            return Some(end.clone());
        }
    }
    let (mut bracket, mut point) = (span.clone(), span.middle());
    let mut last_step = &span.high - &span.low;
    for _ in 0..MOST_NEWTON_STEPS {
        let (mut value, mut slope) = (IBig::ZERO, IBig::ZERO);
        for entry in polynomial.entries.iter().rev() {
            budget.spend(2 * product_work(precision, value.bit_len()))?;
            slope = ((slope * &point) >> precision) + &value;
            value = ((value * &point) >> precision) + entry;
        }
        if value.clone().abs() <= *slack || slope.is_zero() {
            break;
        }
        match value.sign() == first.sign() {
            true => bracket.low = point.clone(),
            false => bracket.high = point.clone(),
        }
        let step = (value << precision) / slope;
        if step.is_zero() {
            break;
        }
        let next = &point - &step;
        let is_converging = bracket.low < next && next < bracket.high && step.abs() * 2 < last_step;
        let next = if is_converging {
            next
        } else {
            bracket.middle()
        };
        last_step = (&next - &point).abs();
        point = next;
    }
    Some(point)
}
