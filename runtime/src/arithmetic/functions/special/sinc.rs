//! `sin(t) / t`, which is 1 at zero, and its derivatives.
//!
//! The kth derivative `f_k(t)` is the integral of `s^k cos(s t + k pi / 2)` for s from 0 to 1. So it
//! is at most `1 / (k + 1)` in size, and by the second mean value theorem at most `2 / |t|`.
//! Differentiating `t f_0(t) = sin t` gives `t f_k + k f_(k-1) = sin(t + k pi / 2)`.

use super::{Interval, Special, Tangent, oscillating};
use crate::arithmetic::Unary;

/// The derivative of this order.
pub(crate) struct Sinc(pub(crate) u32);

fn size(order: u32, x: Interval) -> f64 {
    let far = if order == 0 { 1.0 } else { 2.0 };
    let near = (Interval::ONE / (order + 1)).high;
    match x.distance_from_zero() {
        0.0 => near,
        distance => near.min((Interval::point(far) / distance).high),
    }
}

/// The recurrence damps errors upward while k is below |t|, and downward while it is above.
fn tangent(order: u32, t: f64) -> Tangent {
    let [sin, cos] = [Unary::Sin, Unary::Cos].map(|wave| Interval::point(t).through(wave));
    let shifted = |k: u32| [sin, cos, -sin, -cos][k as usize % 4];
    if t.abs() > f64::from(order + 1) {
        let up = |below: Interval, k: u32| (shifted(k) - below * k) / t;
        let value = (0..=order).fold(Interval::ZERO, up);
        let slope = up(value, order + 1);
        Tangent { value, slope }
    } else {
        let down = |above: Interval, k: u32| (shifted(k) - above * t) / k;
        let steps = order + 2..3 * order + 24;
        let slope = steps.rev().fold(Interval::either_way(1.0), down);
        let value = down(slope, order + 1);
        Tangent { value, slope }
    }
}

impl Special for Sinc {
    fn range(&self, x: Interval) -> Interval {
        let order = self.0;
        oscillating(x, size(order, x), size(order + 2, x), |t| tangent(order, t))
    }

    fn slopes(&self, x: Interval, _: Interval) -> Interval {
        Self(self.0 + 1).range(x)
    }
}
