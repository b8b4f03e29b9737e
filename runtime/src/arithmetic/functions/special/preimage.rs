//! The projection of a function that has no inverse in closed form.
//!
//! Each end of the interval moves inward past pieces whose range misses the target, and then by one
//! step of Newton's method. No shape is assumed, so it holds across poles and extrema.

use super::{Interval, Special};

/// Enough to bring Newton's step within reach of an end. The search splits what is left.
const HALVINGS: usize = 5;

/// Narrows `x`, keeping every point that has a value in `z`.
pub(super) fn narrow(function: &dyn Special, x: Interval, z: Interval) -> Interval {
    let range = function.range(x);
    if range.misses(z) {
        return Interval::EMPTY;
    }
    if range.intersect(z) == range && function.is_defined(x) {
        return x;
    }
    let low = advance(function, x.low, x.high, z);
    let narrowed = Interval::new(low, advance(function, x.high, low, z));
    if narrowed.holds_no_real() || function.range(narrowed).misses(z) {
        return Interval::EMPTY;
    }
    narrowed
}

/// Moves `end` toward `other`. No point that it leaves behind has a value in `z`.
fn advance(function: &dyn Special, mut end: f64, mut other: f64, z: Interval) -> f64 {
    let between = |a: f64, b: f64| Interval::new(a.min(b), a.max(b));
    if end == other || (end.is_finite() && !function.range(Interval::point(end)).misses(z)) {
        return end;
    }
    for _ in 0..HALVINGS {
        let middle = halfway(between(end, other));
        if function.range(between(end, middle)).misses(z) {
            end = middle;
        } else {
            other = middle;
        }
    }
    let piece = between(end, other);
    if piece.upper_width().is_infinite() || !function.is_defined(piece) {
        return end;
    }
    // By the mean value theorem, f(t) - f(end) is a slope times t - end.
    let slopes = function.slopes(piece, function.range(piece));
    let steps = (piece - end).as_factor(slopes, z - function.range(Interval::point(end)));
    if steps.holds_no_real() {
        other
    } else if end < other {
        (steps + end).low.clamp(end, other)
    } else {
        (steps + end).high.clamp(other, end)
    }
}

/// A finite point that halves `x`, or its orders of magnitude if it has many.
fn halfway(x: Interval) -> f64 {
    let (near, far) = (x.distance_from_zero().max(1.0), x.magnitude().min(f64::MAX));
    if far <= 1024.0 * near {
        x.midpoint()
    } else if x.low < 0.0 && 0.0 < x.high {
        0.0
    } else {
        (near.sqrt() * far.sqrt()).copysign(x.midpoint())
    }
}
