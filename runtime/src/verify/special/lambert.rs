//! Lambert's W, on its principal branch. Newton's method suggests a range, which counts only if
//! `w exp(w)` passes the argument within it. That map rises from w = -1 on.

use super::{Big, Bound, Range, Unary, Wide};
use super::{bits, call, either_sign, epsilon, monotone, number, size};

/// Holds -1/e, where the domain begins, at the precision of `like`.
pub(in crate::verify) fn edge(like: &Wide) -> Wide {
    -call(Unary::Exp, &number(-1, like))
}

/// The slopes of `w exp(w)`.
pub(in crate::verify) fn slopes_of_inverse(w: &Wide) -> Wide {
    (number(1, w) + w) * call(Unary::Exp, w)
}

/// A point near W(t). Nothing rests on how near.
fn guess(t: &Wide) -> Wide {
    let one = number(1, t);
    let start = if t.low.sign().is_gt() {
        call(Unary::Log1p, t)
    } else {
        // The lesser of t and the parabola that fits at the edge.
        let height = (&one - t * edge(t).reciprocal()) * Range::of(2.0);
        -(&one - call(Unary::Sqrt, &height)).max(&-t)
    };
    let mut w = start.centre();
    for _ in 0..bits(t).ilog2() + 3 {
        let ratio = t * w.reciprocal();
        if ratio.low.sign().is_le() {
            break;
        }
        let next = &w * (&one + call(Unary::Log, &ratio)) * (&one + &w).reciprocal();
        if size(&next).is_infinite() {
            break;
        }
        w = next.centre();
    }
    w
}

fn at(t: &Wide) -> Wide {
    if t.is_zero() {
        return t.clone();
    } else if t.high <= edge(t).low {
        return number(-1, t);
    } else if size(t).is_infinite() {
        // 700 exp(700) is below the largest double.
        return Range::between(700.0, f64::INFINITY);
    }
    let image = |w: &Big| {
        let w = Range::point(w.clone());
        call(Unary::Exp, &w) * w
    };
    let (w, least) = (guess(t), Big::of(-1.0));
    let mut radius = w.abs() * epsilon(t);
    for _ in 0..bits(t) / 8 {
        radius = radius * Range::of(256.0);
        let around = (&w + either_sign(&radius)).clamp(-1.0, f64::INFINITY);
        let is_low_enough = around.low == least || image(&around.low).high <= t.low;
        if is_low_enough && image(&around.high).low >= t.high {
            return around;
        }
    }
    // `w exp(w)` is never below w.
    Range::new(least, t.high.clone())
}

/// Holds the values on the part of `x` that is in the domain.
pub(in crate::verify) fn w(x: &Wide) -> Wide {
    monotone(x, at)
}
