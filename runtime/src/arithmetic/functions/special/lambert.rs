//! Lambert's W, on its principal branch: the inverse of `w exp(w)`, which rises from w = -1 on.
//!
//! A value is estimated in plain floating point. Each bound then moves away from the estimate until
//! interval arithmetic on `w exp(w)` shows it to be one, so a poor estimate only costs width.

use std::f64::consts::E;

use super::ranges::INFINITY;
use super::{Interval, Special};
use crate::arithmetic::Unary;

pub(crate) struct W;

/// The domain begins at -1/e, which lies strictly between this double and the next.
pub(crate) const BELOW_EDGE: f64 = -0.367_879_441_171_442_33;
/// W of the largest double is 703.2.
const AT_LARGEST: Interval = Interval::new(703.0, 704.0);

/// Holds `w exp(w)`.
fn argument_of(w: f64) -> Interval {
    match w {
        INFINITY => Interval::HUGE,
        _ => Interval::point(w).through(Unary::Exp) * w,
    }
}

fn estimate(t: f64) -> f64 {
    let mut w = pxfm::f_log1p(t);
    if t < -0.25 {
        // The series at the edge. Right next to it, Newton's steps would only add rounding.
        let p = (2.0 * (E * t + 1.0)).max(0.0).sqrt();
        w = p * (1.0 - p * (1.0 / 3.0 - p * (11.0 / 72.0))) - 1.0;
        if p < 1e-4 {
            return w;
        }
    }
    // Newton's method on `w = log(t / w)`, which cannot overflow.
    (0..5).fold(w, |w, _| w * ((1.0 + pxfm::f_log(t / w)) / (1.0 + w)))
}

/// The first number tried from `start` toward `limit` that `is_bound`, or else `limit`.
fn bound(start: f64, limit: f64, is_bound: impl Fn(f64) -> bool) -> f64 {
    let mut step = (start.abs() * f64::EPSILON).max(f64::MIN_POSITIVE);
    while step < (limit - start).abs() {
        let w = start + step.copysign(limit - start);
        if is_bound(w) {
            return w;
        }
        step *= 2.0;
    }
    limit
}

/// Holds W(t). Below the domain, it gives the value at the edge.
fn at(t: f64) -> Interval {
    // W(t) has the sign of t, and is at most t because `w exp(w)` is at least w.
    let [least, most] = match t {
        ..=BELOW_EDGE => return Interval::point(-1.0),
        0.0 => return Interval::ZERO,
        INFINITY => return Interval::new(AT_LARGEST.low, INFINITY),
        ..0.0 => [-1.0, t],
        _ => [0.0, t.min(AT_LARGEST.high)],
    };
    let start = estimate(t).max(least).min(most);
    Interval::new(
        bound(start, least, |w| argument_of(w).high <= t),
        bound(start, most, |w| argument_of(w).low >= t),
    )
}

impl Special for W {
    fn range(&self, x: Interval) -> Interval {
        match x.high > BELOW_EDGE {
            true => x.rising(at),
            false => Interval::EMPTY,
        }
    }

    /// The reciprocal of the slope of `w exp(w)`. It has no upper bound at the edge.
    fn slopes(&self, _: Interval, z: Interval) -> Interval {
        (-z).through(Unary::Exp) / (z + 1.0).intersect(Interval::POSITIVE)
    }

    fn is_defined(&self, x: Interval) -> bool {
        x.low > BELOW_EDGE
    }

    fn inverse(&self, z: Interval) -> Option<Interval> {
        Some(match z.intersect(Interval::new(-1.0, INFINITY)) {
            values if values.holds_no_real() => Interval::EMPTY,
            values => values.rising(argument_of),
        })
    }
}
