//! The gamma function, the logarithm of its size, and the derivatives of that.
//!
//! All have poles at 0, -1, -2 and so on. A *cell* is the gap between two of these, or the positive
//! numbers. In a cell, gamma keeps its sign and the logarithm of its size is convex.

use std::f64::consts::PI;

use super::ranges::INFINITY;
use super::{Interval, Special};
use crate::arithmetic::Unary;

pub(crate) struct Gamma;
pub(crate) struct Lgamma;
/// The derivative of this order of the digamma function, which is the derivative of lgamma.
pub(crate) struct Polygamma(pub(crate) u32);

/// Every double below this is a pole.
const LAST_CELL: f64 = -((1u64 << 52) as f64);
/// Gamma falls from zero to a point between these two, and rises from there on.
const LEAST_BETWEEN: Interval = Interval::new(1.461_632_144, 1.461_632_145);

fn has_pole(x: Interval) -> bool {
    x.low.ceil() <= x.high.min(0.0)
}

fn is_only_a_pole(x: Interval) -> bool {
    x.is_point() && has_pole(x)
}

/// The pole that starts the cell which holds `x`, if one does. The ends of `x` may be poles.
fn cell_of(x: Interval) -> Option<f64> {
    let start = x.low.floor().min(0.0);
    (start == 0.0 || (start >= LAST_CELL && x.high <= start + 1.0)).then_some(start)
}

/// The range in one cell of the size of gamma or of its logarithm, given its value `at` a point.
///
/// It is greatest at an end. The logarithm lies above its tangent at any point, and the point taken
/// is near its least. `lowered` applies a change in the logarithm to a value.
fn convex(
    x: Interval,
    start: f64,
    at: fn(f64) -> Interval,
    lowered: fn(Interval, Interval) -> Interval,
) -> Interval {
    let or_limit = |t: f64| match t.is_infinite() || has_pole(Interval::point(t)) {
        true => Interval::HUGE,
        false => at(t),
    };
    let [first, last] = x.at_ends(or_limit);
    let ends = first.hull(last);
    if x.is_point() || (start == 0.0 && x.misses(LEAST_BETWEEN)) {
        return ends;
    }
    let (near_least, around_least) = if start == 0.0 {
        (LEAST_BETWEEN.low, x.intersect(LEAST_BETWEEN))
    } else {
        // Digamma vanishes where pi cot(pi t) is its value at 1 - t, which is about log(-start).
        (start + pxfm::f_atan2(PI, pxfm::f_log(-start)) / PI, x)
    };
    let point = near_least.clamp(x.low, x.high);
    let least = if has_pole(Interval::point(point)) {
        -INFINITY
    } else {
        let change = Polygamma(0).range(Interval::point(point)) * (around_least - point);
        lowered(at(point), change).low
    };
    Interval::new(least, ends.high)
}

/// The factorials up to 22! are doubles, and stay exact.
fn size_of_gamma(t: f64) -> Interval {
    if (1.0..=23.0).contains(&t) && t.fract() == 0.0 {
        return (1..t as u32).fold(Interval::ONE, |product, k| product * k);
    }
    Interval::from_pxfm(pxfm::f_tgamma(t).abs())
}

impl Special for Gamma {
    fn range(&self, x: Interval) -> Interval {
        if is_only_a_pole(x) {
            return Interval::EMPTY;
        }
        let Some(start) = cell_of(x) else {
            return Interval::ENTIRE;
        };
        let size = convex(x, start, size_of_gamma, |size, change| {
            size * change.through(Unary::Exp)
        });
        (size.intersect(Interval::POSITIVE)).negated_if(start % 2.0 != 0.0)
    }

    fn slopes(&self, x: Interval, z: Interval) -> Interval {
        z * Polygamma(0).range(x)
    }

    fn is_defined(&self, x: Interval) -> bool {
        !has_pole(x)
    }
}

fn lgamma(t: f64) -> Interval {
    if t == 1.0 || t == 2.0 {
        return Interval::ZERO;
    }
    // pxfm gives NaN on the brink of overflow. Here the value exceeds t (log t - 2), or 701 t.
    if t > 2.5e305 {
        return Interval::new(1.75e308, INFINITY);
    }
    // Next to a zero, terms of about 1 cancel.
    Interval::from_pxfm(pxfm::f_lgamma(t)) + Interval::either_way(f64::EPSILON)
}

impl Special for Lgamma {
    /// Below zero, a step of 1 to the left makes gamma smaller in size. So of the cells there that
    /// `x` meets, the first two hold its least value.
    fn range(&self, x: Interval) -> Interval {
        if is_only_a_pole(x) {
            return Interval::EMPTY;
        }
        if x.low < LAST_CELL {
            return Interval::ENTIRE;
        }
        let in_cell = |start: f64| {
            let end = if start == 0.0 { INFINITY } else { start + 1.0 };
            match x.intersect(Interval::new(start, end)) {
                part if part.holds_no_real() || is_only_a_pole(part) => Interval::EMPTY,
                part => convex(part, start, lgamma, |value, change| value + change),
            }
        };
        let first = x.low.floor();
        let negative = [first, first + 1.0]
            .into_iter()
            .filter(|&start| start < 0.0);
        negative.map(in_cell).fold(in_cell(0.0), Interval::hull)
    }

    fn slopes(&self, x: Interval, _: Interval) -> Interval {
        Polygamma(0).range(x)
    }

    fn is_defined(&self, x: Interval) -> bool {
        !has_pole(x)
    }
}

/// The Bernoulli numbers B2, B4 and so on, as fractions.
const BERNOULLI: [(f64, f64); 9] = [
    (1.0, 6.0),
    (-1.0, 30.0),
    (1.0, 42.0),
    (-1.0, 30.0),
    (5.0, 66.0),
    (-691.0, 2730.0),
    (7.0, 6.0),
    (-3617.0, 510.0),
    (43867.0, 798.0),
];

/// Hurwitz's zeta function: the sum of `(q + k)^-s` over k from 0 up. For s = 1 it is minus
/// digamma, whose differences are those of that sum. It falls as q grows, and `q` is narrow.
///
/// The far terms are summed by the formula of Euler and Maclaurin. The derivatives of `t^-s`
/// alternate in sign, so its remainder lies between zero and the first term left out.
fn zeta(s: u32, q: Interval) -> Interval {
    if q.high <= 0.0 {
        return Interval::HUGE;
    }
    let inverse_power = |t: Interval, power: u32| t.through(Unary::Power(-(power as i32)));
    let near_terms = (f64::from(10 + 2 * s) - q.low).max(0.0) as u32;
    let far = q + near_terms;
    let (first, inverse_square) = (inverse_power(far, s), inverse_power(far, 2));
    let mut factor = first * s / far / 2.0;
    let mut corrections = Interval::ZERO;
    for (j, (above, below)) in (1..).zip(BERNOULLI) {
        let term = factor * above / below;
        let is_last = j as usize == BERNOULLI.len();
        corrections = corrections
            + if is_last {
                term.hull(Interval::ZERO)
            } else {
                term
            };
        let (rise, fall) = ((s + 2 * j - 1) * (s + 2 * j), (2 * j + 1) * (2 * j + 2));
        factor = factor * inverse_square * rise / fall;
    }
    let integral = match s {
        1 => -far.through(Unary::Log),
        _ => inverse_power(far, s - 1) / (s - 1),
    };
    let tail = corrections + first / 2.0 + integral;
    (0..near_terms).rfold(tail, |sum, k| sum + inverse_power(q + k, s))
}

impl Special for Polygamma {
    /// It is `(-1)^s (s - 1)! zeta(s, t)`, with s one more than the order. In a cell below zero, the
    /// terms whose `t + k` is positive fall as t grows, and the sizes of the others rise.
    fn range(&self, x: Interval) -> Interval {
        let (s, is_odd) = (self.0 + 1, self.0.is_multiple_of(2));
        if is_only_a_pole(x) {
            return Interval::EMPTY;
        }
        let Some(start) = cell_of(x) else {
            return if is_odd {
                Interval::ENTIRE
            } else {
                Interval::POSITIVE
            };
        };
        let mut sum = x.falling(|t| match (t, s) {
            (INFINITY, 1) => -Interval::HUGE,
            (INFINITY, _) => Interval::ZERO,
            _ => zeta(s, Interval::point(t) - start),
        });
        if start < 0.0 {
            let end = Interval::point(start + 1.0);
            let negative = x.rising(|t| zeta(s, end - t) - zeta(s, Interval::ONE - t));
            sum = sum + negative.negated_if(is_odd);
        }
        (1..s).fold(sum, |sum, k| sum * k).negated_if(is_odd)
    }

    fn slopes(&self, x: Interval, _: Interval) -> Interval {
        Self(self.0 + 1).range(x)
    }

    fn is_defined(&self, x: Interval) -> bool {
        !has_pole(x)
    }
}
