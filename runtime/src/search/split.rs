//! Where to split a box.

use super::propagate::finite_width;
use crate::Interval;
use crate::arithmetic::{Intervals, Lanes};
use crate::kernel::Engine;

/// Off centre, since roots tend to lie at the middle of a domain.
const SPLIT_AT: f64 = 0.45;

/// A domain wider than this counts as unbounded: no search could cover it at a fixed resolution.
const VAST: f64 = 1e15;

/// In such a domain, a side beyond `FAR` is split only to half its distance from zero, and one
/// beyond `HORIZON` not at all. Contraction still proves or refutes most boxes out there.
const FAR: f64 = 1e10;
const HORIZON: f64 = 1e30;

/// The point at which to split a side, unless it is narrow enough or has no double inside.
pub(super) fn split_point(side: Interval, domain: Interval, eps: f64) -> Option<f64> {
    if side.high <= 0.0 && side.low < -VAST {
        return split_point(side.negated(), domain, eps).map(|point| -point);
    }
    let distance = side.low.max(-side.high);
    let is_remote = distance >= HORIZON || (distance >= FAR && side.width() <= 0.5 * distance);
    if side.width() <= eps || (is_remote && domain.width() > VAST) {
        return None;
    }
    let point = if side.low < 0.0 && side.width() > VAST {
        (SPLIT_AT - 0.5).min(0.5 * side.high).max(0.5 * side.low)
    } else if side.width() > VAST && side.high > 1e3 * side.low {
        // Halving would take a thousand steps to cross the range of doubles.
        side.low.max(1.0) * 1e2 * SPLIT_AT
    } else {
        let (near, far) = (side.low.abs().min(side.high.abs()), side.magnitude());
        if side.low < 0.0 && 0.0 < side.high && near > k(4) * far && far > k(7) {
            k(5) * side.low
        } else if far > k(6) * near.max(1.0) {
            (far * near.max(1.0)).sqrt().copysign(side.midpoint())
        } else {
            (1.0 - k(3)) * side.low + k(3) * side.high
        }
    };
    [point, side.midpoint()]
        .into_iter()
        .find(|&point| side.low < point && point < side.high)
}

/// Scores each variable by its relative smear: its share of each condition's variation, summed.
/// Returns the lanes in which no condition varies by a finite, positive amount.
pub(super) fn smear<L: Lanes>(
    engine: &Engine<'_, L>,
    is_inequality: &[bool],
    weights: &[f64],
    sides: &[Intervals<L>],
    scores: &mut [L],
) -> u8 {
    L::run(
        #[inline(always)]
        || {
            let (pattern, zero) = (&engine.layout.jacobian, L::zero());
            let mut informative = 0;
            scores.fill(zero);
            for (row, &is_inequality) in is_inequality.iter().enumerate() {
                let span = pattern.row(row);
                let entries = engine.derivatives[span.clone()]
                    .iter()
                    .zip(&pattern.columns[span]);
                let (mut total, mut bent) = (zero, zero);
            for (derivative, &variable) in entries.clone() {
                let width = sides[variable as usize].width();
                total = derivative.magnitude().mul_add(width, total);
                bent = derivative.width().mul_add(width, bent);
            }
            let mut counts = L::splat(1e-250).lt(total) & total.is_finite();
            if is_inequality {
                counts = counts & zero.le(engine.values[row].high);
            }
            informative |= L::bits(counts);
            let unit = L::splat(k(0)) / total;
            let bent_unit = L::splat(k(1)) / total + L::splat(k(2)) / total.mul_add(L::splat(1e-9), bent);
            for (derivative, &variable) in entries {
                let width = finite_width(sides[variable as usize]);
                let share = derivative.magnitude().mul_add(unit, derivative.width() * bent_unit) * width;
                let score = &mut scores[variable as usize];
                *score = *score + L::select(counts, share * L::splat(weights[row]), zero);
            }
        }
        !informative
        },
    )
}

pub(super) fn k(at: usize) -> f64 {
    static K: std::sync::LazyLock<[f64; 19]> = std::sync::LazyLock::new(|| [("MAG", 1.0), ("BENT", 0.0), ("RBENT", 0.0), ("AT", 0.45), ("ZERO", 2.0), ("ZOFF", 0.01), ("GEO", 1e99), ("ZFAR", 0.0), ("SHAVE", 2.0), ("LP", 2.0), ("D0", 8.0), ("A", 1.5), ("B", 0.0), ("M", 2000.0), ("X", 0.0), ("GMAX", 10.0), ("WDEG", 0.0), ("WMEM", 1000.0), ("WPRI", 20.0)].map(|(name, value)| crate::knob(name, value)));
    K[at]
}
