//! Numbers and intervals that favour the awkward.

use std::f64::consts::FRAC_PI_2;

use fastrand::Rng;

use super::INF;
use crate::Interval;

const SPECIAL: [f64; 14] = [
    0.0,
    0.0,
    1.0,
    1.0,
    0.5,
    2.0,
    3.0,
    5e-324,
    f64::MIN_POSITIVE,
    f64::MAX,
    708.0,
    709.782712893384,
    745.2,
    1e6,
];

/// A finite double.
pub(crate) fn number(rng: &mut Rng) -> f64 {
    let size = match rng.u8(..12) {
        0 | 1 => SPECIAL[rng.usize(..SPECIAL.len())],
        2 => f64::from_bits(rng.u64(..INF.to_bits())),
        3 => f64::from_bits(rng.u64(..1 << 54) >> rng.u8(..54)),
        4 => f64::from(rng.u32(..1 << 21) >> rng.u8(..21)) * FRAC_PI_2,
        5 | 6 => rng.f64() * 2f64.powi(rng.i32(-60..30)),
        7 | 8 => rng.f64(),
        _ => rng.f64() * 8.0,
    };
    let nudged = match rng.u8(..8) {
        0 => size.next_up().min(f64::MAX),
        1 => size.next_down(),
        _ => size,
    };
    if rng.u8(..5) < 2 { -nudged } else { nudged }
}

/// An interval that is not empty, of any width from none to infinite.
pub(crate) fn interval(rng: &mut Rng) -> Interval {
    let first = number(rng);
    let reach = match rng.u8(..12) {
        0 | 1 => 0.0,
        2 => INF,
        3 if rng.u8(..3) == 0 => return Interval::ENTIRE,
        3..=5 => {
            let second = number(rng);
            return Interval::new(first.min(second), first.max(second));
        }
        6 | 7 => first.abs() * rng.f64() * 2f64.powi(rng.i32(-53..0)),
        8 | 9 => rng.f64(),
        _ => rng.f64() * 7.0,
    };
    if rng.bool() {
        Interval::new(first, first + reach)
    } else {
        Interval::new(first - reach, first)
    }
}

/// A finite point of `side`, often an end, or the nearest to some special number.
pub(crate) fn point_in(rng: &mut Rng, side: Interval) -> f64 {
    let (low, high) = (side.low.max(f64::MIN), side.high.min(f64::MAX));
    let share = rng.f64();
    let point = match rng.u8(..8) {
        0 => low,
        1 => high,
        2 => number(rng),
        3 if side.contains(0.0) => 0.0,
        _ => low * share + high * (1.0 - share),
    };
    point.clamp(low, high)
}

/// What a lane may hold once its box is refuted.
pub(crate) fn garbage(rng: &mut Rng) -> Interval {
    let mut bound = || [f64::NAN, INF, -INF, 1e300, number(rng)][rng.usize(..5)];
    Interval::new(bound(), bound())
}
