//! One lane that keeps exact results exact, for constants and for the last step of a proof.

use super::Lanes;
use super::portable::array_lanes;

/// From here up, the error of a product, quotient or root is itself a double, so a fused
/// multiply-add gives it exactly. Below, results step outward unasked.
const SMALLEST_WITH_EXACT_ERROR: f64 = 1e-280;

/// Rounds up, given the result rounded to nearest and a number with the sign of the exact result
/// minus that. A NaN there stands for an unknown sign.
fn round_up(nearest: f64, shortfall: f64) -> f64 {
    if nearest.is_finite() && shortfall <= 0.0 {
        nearest
    } else {
        nearest.next_up()
    }
}

fn sum_up(a: f64, b: f64) -> f64 {
    let sum = a + b;
    let (large, small) = if a.abs() < b.abs() { (b, a) } else { (a, b) };
    // Dekker's two-sum: both subtractions are exact.
    if large.is_finite() {
        round_up(sum, small - (sum - large))
    } else {
        sum
    }
}

fn product_up(a: f64, b: f64) -> f64 {
    let product = a * b;
    if a == 0.0 || b == 0.0 || a.is_infinite() || b.is_infinite() {
        product
    } else if product.abs() < SMALLEST_WITH_EXACT_ERROR {
        step_keeping_sign(product)
    } else {
        round_up(product, a.mul_add(b, -product))
    }
}

fn quotient_up(a: f64, b: f64) -> f64 {
    let quotient = a / b;
    if a == 0.0 || b == 0.0 || a.is_infinite() || b.is_infinite() {
        quotient
    } else if a.abs().min(quotient.abs()) < SMALLEST_WITH_EXACT_ERROR {
        step_keeping_sign(quotient)
    } else {
        round_up(quotient, (-quotient).mul_add(b, a) * b.signum())
    }
}

/// A negative result that underflowed is -0, which already lies above it.
fn step_keeping_sign(nearest: f64) -> f64 {
    if nearest == 0.0 && nearest.is_sign_negative() {
        nearest
    } else {
        nearest.next_up()
    }
}

/// Rounds `sign * sqrt(a)` up.
fn signed_root_up(a: f64, sign: f64) -> f64 {
    let root = a.sqrt();
    if a == 0.0 || a.is_infinite() {
        sign * root
    } else if a < SMALLEST_WITH_EXACT_ERROR {
        (sign * root).next_up()
    } else {
        round_up(sign * root, sign * (-root).mul_add(root, a))
    }
}

array_lanes!(
    /// One double.
    Single,
    1,
    fn add_up(self, other: Self) -> Self {
        self.zip(other, sum_up)
    }

    fn mul_up(self, other: Self) -> Self {
        self.zip(other, product_up)
    }

    fn div_up(self, other: Self) -> Self {
        self.zip(other, quotient_up)
    }

    fn sqrt_up(self) -> Self {
        self.map(|a| signed_root_up(a, 1.0))
    }

    fn sqrt_down(self) -> Self {
        self.map(|a| -signed_root_up(a, -1.0))
    }
);
