//! The Bessel functions J, Y, I and K of whole orders.
//!
//! Orders 0 and 1 of J, Y and K come from pxfm, and higher ones from the recurrence in the order.
//! The *modulus* is the size of `J + iY`. By Nicholson's integral it grows with the order and falls
//! as the argument grows.

use super::ranges::INFINITY;
use super::{Interval, Special, Tangent, by_parity, oscillating};
use crate::arithmetic::Unary;

pub(crate) struct J(pub(crate) u32);
pub(crate) struct Y(pub(crate) u32);
pub(crate) struct I(pub(crate) u32);
pub(crate) struct K(pub(crate) u32);

/// J and Y of one order at one point.
#[derive(Clone, Copy)]
struct Pair {
    j: Interval,
    y: Interval,
}

impl Pair {
    fn modulus(self) -> f64 {
        (self.j.square() + self.y.square())
            .through(Unary::Sqrt)
            .high
    }

    fn widened(self, error: f64) -> Self {
        let [j, y] = [self.j, self.y].map(|part| part + Interval::either_way(error));
        Self { j, y }
    }
}

/// The orders of J and Y at a positive point.
struct Orders {
    t: f64,
    first: [Pair; 2],
}

impl Orders {
    fn at(t: f64) -> Self {
        /// The first zero of any of the four is beyond this.
        const WITHOUT_ZEROS: f64 = 0.5;
        let pair = |j: f64, y: f64| {
            // Next to a zero, pxfm is trusted only in proportion to the modulus.
            let size = if t < WITHOUT_ZEROS {
                0.0
            } else {
                j.abs() + y.abs()
            };
            let [j, y] = [j, y].map(Interval::from_pxfm);
            Pair { j, y }.widened(size * f64::EPSILON)
        };
        let first = [
            pair(pxfm::f_j0(t), pxfm::f_y0(t)),
            pair(pxfm::f_j1(t), pxfm::f_y1(t)),
        ];
        Self { t, first }
    }

    /// Both functions satisfy `f(k + 1) = factor(k) f(k) - f(k - 1)`.
    fn factor(&self, k: u32) -> Interval {
        Interval::point(f64::from(2 * k)) / self.t
    }

    /// The last order that [`Self::oscillating`] is good for.
    fn turning_order(&self) -> u32 {
        self.t.ceil() as u32
    }

    /// The recurrence on intervals would widen them exponentially. So order n is written as
    /// `a f(k) - b f(k - 1)` for ever lower k, with plain doubles a and b. Each rounding of `a` leaves
    /// out that small multiple of a lower order, whose modulus is at most that of order n.
    fn oscillating(&self, n: u32) -> Pair {
        if let Some(&pair) = self.first.get(n as usize) {
            return pair;
        }
        let (mut a, mut b, mut left_out) = (1.0, 0.0, Interval::ZERO);
        for k in (1..n).rev() {
            let next = self.factor(k) * a - b;
            (a, b, left_out) = (next.high, a, left_out + next.upper_width());
        }
        let [zero, one] = self.first;
        let near = Pair {
            j: one.j * a - zero.j * b,
            y: one.y * a - zero.y * b,
        };
        // The true modulus M is at most `near.modulus() + left_out * M`.
        let share = left_out / (Interval::ONE - left_out).intersect(Interval::POSITIVE);
        near.widened((share * near.modulus()).high)
    }

    /// From the turning order on, `J(k) / J(k - 1)` lies between 0 and 1. The recurrence gives each
    /// such ratio from the next, and forgets where it started.
    fn j(&self, n: u32) -> Interval {
        let turning = self.turning_order();
        if n <= turning {
            return self.oscillating(n).j;
        }
        let (mut ratio, mut value) = (Interval::new(0.0, 1.0), self.oscillating(turning).j);
        for k in (turning + 1..=n + 14 + turning / 2).rev() {
            ratio = Interval::ONE / (self.factor(k) - ratio);
            if k <= n {
                value = value * ratio;
            }
        }
        value
    }

    /// From the turning order on, Y is negative and grows in size. Its ratios lose no accuracy.
    fn y(&self, n: u32) -> Interval {
        let turning = self.turning_order();
        if n <= turning {
            return self.oscillating(n).y;
        }
        let mut value = self.oscillating(turning).y;
        let mut shrinking = self.oscillating(turning - 1).y / value;
        for k in turning..n {
            let growth = self.factor(k) - shrinking;
            (value, shrinking) = (value * growth, Interval::ONE / growth);
        }
        value
    }
}

/// The range of J or Y on a part of `[0, inf]`, given its `value` elsewhere and its limit at zero.
///
/// Neither has an extremum between zero and its order, or below 1.5. From there on, the derivative
/// `f(n - 1) - n f(n) / t`, or `-f(1)` for order 0, is at most twice the larger of the moduli of
/// orders n and 1. Bessel's equation then gives `|f''| <= |f| + |f'| / t`.
fn ordinary(
    n: u32,
    x: Interval,
    value: fn(&Orders, u32) -> Interval,
    at_zero: Interval,
) -> Interval {
    let at = |t: f64| match t {
        0.0 => at_zero,
        _ => value(&Orders::at(t), n),
    };
    if x.is_point() {
        return at(x.low);
    }
    let edge = f64::from(n).max(1.5);
    let mut range = Interval::EMPTY;
    if x.low < edge {
        range = at(x.low).hull(at(x.high.min(edge)));
    }
    if edge < x.high {
        let x = Interval::new(x.low.max(edge), x.high);
        let start = Orders::at(x.low);
        let size = start.oscillating(n).modulus();
        let bend = (Interval::point(2.0) / x.low + 1.0) * size.max(start.first[1].modulus());
        let tangent = |orders: &Orders| {
            let own = value(orders, n);
            let slope = match n {
                0 => -value(orders, 1),
                _ => value(orders, n - 1) - own * n / orders.t,
            };
            Tangent { value: own, slope }
        };
        range = range.hull(oscillating(x, size, bend.high, |t| match t == start.t {
            true => tangent(&start),
            false => tangent(&Orders::at(t)),
        }));
    }
    range
}

/// Half the sum of order `n - 1` and `sign` times order `n + 1`. Order -1 is `sign` times order 1.
fn of_neighbours(n: u32, sign: f64, order: impl Fn(u32) -> Interval) -> Interval {
    match n {
        0 => order(1) * sign,
        _ => order(n - 1) / 2.0 + order(n + 1) * (sign / 2.0),
    }
}

/// J and I at zero.
fn at_zero(n: u32) -> Interval {
    if n == 0 {
        Interval::ONE
    } else {
        Interval::ZERO
    }
}

/// The range of a function that is defined only above zero.
fn on_positive(x: Interval, range: impl Fn(Interval) -> Interval) -> Interval {
    if x.high > 0.0 {
        range(x.intersect(Interval::POSITIVE))
    } else {
        Interval::EMPTY
    }
}

impl Special for J {
    fn range(&self, x: Interval) -> Interval {
        let n = self.0;
        by_parity(x, n % 2 == 1, |x| ordinary(n, x, Orders::j, at_zero(n)))
            .intersect(Interval::either_way(1.0))
    }

    fn slopes(&self, x: Interval, _: Interval) -> Interval {
        of_neighbours(self.0, -1.0, |n| Self(n).range(x))
    }
}

impl Special for Y {
    fn range(&self, x: Interval) -> Interval {
        on_positive(x, |x| ordinary(self.0, x, Orders::y, -Interval::HUGE))
    }

    fn slopes(&self, x: Interval, _: Interval) -> Interval {
        of_neighbours(self.0, -1.0, |n| Self(n).range(x))
    }

    fn is_defined(&self, x: Interval) -> bool {
        x.low > 0.0
    }
}

/// The power series, whose terms are positive. Once each is at most half of the one before, the
/// rest add up to at most the last.
fn modified_i(n: u32, t: f64) -> Interval {
    /// Here every order below 300 exceeds e^730.
    const OVERFLOWN: f64 = 800.0;
    if t >= OVERFLOWN {
        return Interval::HUGE;
    }
    let half = Interval::point(t) / 2.0;
    let mut term = (1..=n).fold(Interval::ONE, |term, k| term * half / k);
    let (mut sum, square) = (term, half.square());
    for k in 1.. {
        let ratio = square / (k * (n + k));
        term = term * ratio;
        sum = sum + term;
        if ratio.high <= 0.5 && term.high <= (1e-17 * sum.high).max(f64::MIN_POSITIVE) {
            break;
        }
    }
    sum + term.hull(Interval::ZERO)
}

impl Special for I {
    /// It rises from zero on.
    fn range(&self, x: Interval) -> Interval {
        by_parity(x, self.0 % 2 == 1, |x| x.rising(|t| modified_i(self.0, t)))
    }

    fn slopes(&self, x: Interval, _: Interval) -> Interval {
        of_neighbours(self.0, 1.0, |n| Self(n).range(x))
    }
}

/// The recurrence adds positive terms, so it loses no accuracy.
fn modified_k(n: u32, t: f64) -> Interval {
    let from_pxfm = |value| Interval::from_pxfm(value).intersect(Interval::POSITIVE);
    match (n, t) {
        (_, 0.0) => Interval::HUGE,
        (_, INFINITY) => Interval::ZERO,
        (0, _) => from_pxfm(pxfm::f_k0(t)),
        _ => {
            let first = (from_pxfm(pxfm::f_k0(t)), from_pxfm(pxfm::f_k1(t)));
            let up = |(below, own), k| (own, Interval::point(f64::from(2 * k)) / t * own + below);
            (1..n).fold(first, up).1
        }
    }
}

impl Special for K {
    /// It falls.
    fn range(&self, x: Interval) -> Interval {
        on_positive(x, |x| x.falling(|t| modified_k(self.0, t)))
    }

    fn slopes(&self, x: Interval, _: Interval) -> Interval {
        -of_neighbours(self.0, 1.0, |n| Self(n).range(x))
    }

    fn is_defined(&self, x: Interval) -> bool {
        x.low > 0.0
    }
}
