//! The functions and their slopes on inari's intervals.
//!
//! pxfm aims to round correctly, and is trusted here to within one double.

use inari::Interval;

use super::{between, point};
use crate::arithmetic::{Binary, Unary};

/// An operation on a box throughout which it is defined.
pub(super) struct Local {
    pub(super) value: Interval,
    /// The slopes along each operand, if the operation is Lipschitz there.
    pub(super) slopes: Option<[Interval; 2]>,
}

fn around(value: f64, exact: bool) -> Interval {
    if exact {
        point(value)
    } else {
        between(value.next_down(), value.next_up())
    }
}

/// The hull of the values at the two ends. Each function used here is exact at `exact_at`.
fn at_ends(function: fn(f64) -> f64, exact_at: f64, x: Interval) -> Interval {
    let at = |t: f64| around(function(t), t == exact_at);
    at(x.inf()).convex_hull(at(x.sup()))
}

/// Whether `x` may hold `(phase + 2 k) pi` for an integer k.
fn may_pass(x: Interval, phase: f64) -> bool {
    let turns = (x / Interval::PI - point(phase)) * point(0.5);
    !x.is_singleton() && turns.inf().ceil() <= turns.sup()
}

/// The sine or cosine, which peaks at `peak * pi`.
fn wave(function: fn(f64) -> f64, peak: f64, x: Interval) -> Interval {
    let ends = at_ends(function, 0.0, x);
    between(
        if may_pass(x, peak + 1.0) {
            -1.0
        } else {
            ends.inf().max(-1.0)
        },
        if may_pass(x, peak) {
            1.0
        } else {
            ends.sup().min(1.0)
        },
    )
}

/// Squares and multiplies, for n from 1.
pub(super) fn by_squaring<T: Copy>(x: T, n: u64, multiply: impl Fn(T, T) -> T) -> T {
    (0..n.ilog2()).rev().fold(x, |power, bit| {
        let square = multiply(power, power);
        if (n >> bit) & 1 == 1 {
            multiply(square, x)
        } else {
            square
        }
    })
}

fn power(x: Interval, n: i64) -> Interval {
    if n == 0 {
        return point(1.0);
    }
    let x = if n % 2 == 0 { x.abs() } else { x };
    let x = if n < 0 { x.recip() } else { x };
    if !x.is_common_interval() {
        return Interval::ENTIRE;
    }
    let at = |t| by_squaring(point(t), n.unsigned_abs(), |a, b| a * b);
    at(x.inf()).convex_hull(at(x.sup()))
}

fn sinh(x: Interval) -> Interval {
    at_ends(pxfm::f_sinh, 0.0, x)
}

fn cosh(x: Interval) -> Interval {
    at_ends(pxfm::f_cosh, 0.0, x.abs()).max(point(1.0))
}

/// `None` unless the function is surely defined on all of `x`.
pub(super) fn unary(function: Unary, x: Interval) -> Option<Local> {
    let (zero, one) = (point(0.0), point(1.0));
    let below_one = (one - x.abs()) * (one + x.abs());
    let inverse = |t: Interval| (!t.is_empty() && !t.contains(0.0)).then(|| t.recip());
    let (value, slope) = match function {
        Unary::Power(n) if n > 0 || !x.contains(0.0) => (
            power(x, n.into()),
            Some(point(n.into()) * power(x, i64::from(n) - 1)),
        ),
        Unary::Sqrt if x.inf() >= 0.0 => (x.sqrt(), inverse(x.sqrt() + x.sqrt())),
        Unary::Exp => {
            let value = at_ends(pxfm::f_exp, 0.0, x).max(zero);
            (value, Some(value))
        }
        Unary::Log if x.inf() > 0.0 => (at_ends(pxfm::f_log, 1.0, x), inverse(x)),
        Unary::Sin => (wave(pxfm::f_sin, 0.5, x), Some(wave(pxfm::f_cos, 0.0, x))),
        Unary::Cos => (wave(pxfm::f_cos, 0.0, x), Some(-wave(pxfm::f_sin, 0.5, x))),
        Unary::Tan if !may_pass(x, 0.5) && !may_pass(x, 1.5) => {
            let value = at_ends(pxfm::f_tan, 0.0, x);
            (value, Some(one + value.sqr()))
        }
        Unary::Asin if x.mag() <= 1.0 => (at_ends(pxfm::f_asin, 0.0, x), inverse(below_one.sqrt())),
        Unary::Acos if x.mag() <= 1.0 => {
            (at_ends(pxfm::f_acos, 1.0, x), inverse(-below_one.sqrt()))
        }
        Unary::Atan => (at_ends(pxfm::f_atan, 0.0, x), inverse(one + x.sqr())),
        Unary::Sinh => (sinh(x), Some(cosh(x))),
        Unary::Cosh => (cosh(x), Some(sinh(x))),
        Unary::Tanh => {
            let value = at_ends(pxfm::f_tanh, 0.0, x).intersection(between(-1.0, 1.0));
            (value, inverse(cosh(x).sqr()))
        }
        Unary::Asinh => (
            at_ends(pxfm::f_asinh, 0.0, x),
            inverse((one + x.sqr()).sqrt()),
        ),
        Unary::Acosh if x.inf() >= 1.0 => {
            (at_ends(pxfm::f_acosh, 1.0, x), inverse((-below_one).sqrt()))
        }
        Unary::Atanh if x.mag() < 1.0 => (at_ends(pxfm::f_atanh, 0.0, x), inverse(below_one)),
        Unary::Abs => (
            x.abs(),
            Some(if x.contains(0.0) {
                between(-1.0, 1.0)
            } else {
                x.sign()
            }),
        ),
        Unary::Sign => (x.sign(), (!x.contains(0.0)).then_some(zero)),
        _ => return None,
    };
    let slopes = slope.map(|slope| [slope, zero]);
    Some(Local { value, slopes })
}

/// The hull of the values at the four corners.
fn at_corners(x: Interval, y: Interval, at: fn(f64, f64) -> Interval) -> Interval {
    // Adding zero turns -0 into 0, which matters to atan2.
    let ends = |side: Interval| [side.inf() + 0.0, side.sup() + 0.0];
    let corners = ends(x).into_iter().flat_map(|a| ends(y).map(|b| at(a, b)));
    corners.fold(Interval::EMPTY, Interval::convex_hull)
}

/// It is monotone in each operand when the other is fixed.
fn real_power(x: Interval, y: Interval) -> Interval {
    let whole = y.inf() as i32;
    if y == point(whole.into()) {
        return power(x, whole.into());
    }
    let at = |a, b| around(pxfm::f_pow(a, b), a == 0.0 || a == 1.0 || b == 0.0);
    at_corners(x, y, at).max(point(0.0))
}

fn atan2(rise: Interval, run: Interval) -> Local {
    if run.inf() < 0.0 && rise.inf() < 0.0 && 0.0 <= rise.sup() {
        let value = Interval::PI.convex_hull(-Interval::PI);
        return Local {
            value,
            slopes: None,
        };
    }
    let value = at_corners(rise, run, |y, x| {
        around(pxfm::f_atan2(y, x), y == 0.0 && x > 0.0)
    });
    let square = rise.sqr() + run.sqr();
    let slopes = Some([run / square, -rise / square]);
    Local { value, slopes }
}

fn max_slopes(x: Interval, y: Interval) -> [Interval; 2] {
    let share = between(
        if y.strict_precedes(x) { 1.0 } else { 0.0 },
        if x.strict_precedes(y) { 0.0 } else { 1.0 },
    );
    [share, point(1.0) - share]
}

/// `None` unless the function is surely defined on the whole box.
pub(super) fn binary(function: Binary, x: Interval, y: Interval) -> Option<Local> {
    let (value, slopes) = match function {
        Binary::Div if !y.contains(0.0) => (x / y, Some([y.recip(), -(x / y) / y])),
        Binary::Pow if x.inf() > 0.0 => {
            let (value, log) = (real_power(x, y), at_ends(pxfm::f_log, 1.0, x));
            (
                value,
                Some([y * real_power(x, y - point(1.0)), value * log]),
            )
        }
        Binary::Pow if x.inf() == 0.0 && y.inf() > 0.0 => (real_power(x, y), None),
        Binary::Atan2 if !x.contains(0.0) || !y.contains(0.0) => return Some(atan2(x, y)),
        Binary::Min => (x.min(y), Some(max_slopes(-x, -y))),
        Binary::Max => (x.max(y), Some(max_slopes(x, y))),
        _ => return None,
    };
    Some(Local { value, slopes })
}
