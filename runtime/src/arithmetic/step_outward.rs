//! Directed rounding for CPUs that cannot set it in an instruction: round to nearest, then step.

use super::Lanes;

/// Covers a result that underflowed. It is far above the subnormals, which are slow to multiply.
const UNDERFLOW: f64 = 1e-290;

/// A number above every real that rounds to the normal number `nearest`, and `nearest` or more
/// otherwise. A sum is exact when it is not normal, so this is all that sums need.
///
/// `|x| * EPSILON` is at least the gap from x to the next double, and rounding is monotone.
/// Minus infinity may stand for a finite result, so it counts as the lowest finite number.
#[inline(always)]
pub(super) fn above_sum<L: Lanes>(nearest: L) -> L {
    let nearest = L::splat(f64::MIN).max(nearest);
    nearest.abs().mul_add(L::splat(f64::EPSILON), nearest)
}

/// A number above every real that rounds to `nearest`.
#[inline(always)]
pub(super) fn above<L: Lanes>(nearest: L) -> L {
    above_sum(nearest) + L::splat(UNDERFLOW)
}

/// Defines the directed operations of [`Lanes`] by stepping outward.
macro_rules! directed_operations {
    () => {
        #[inline(always)]
        fn add_up(self, other: Self) -> Self {
            super::step_outward::above_sum(self + other)
        }

        #[inline(always)]
        fn mul_up(self, other: Self) -> Self {
            super::step_outward::above(self * other)
        }

        #[inline(always)]
        fn div_up(self, other: Self) -> Self {
            super::step_outward::above(self / other)
        }

        // A square root never underflows.
        #[inline(always)]
        fn sqrt_up(self) -> Self {
            super::step_outward::above_sum(self.sqrt())
        }

        #[inline(always)]
        fn sqrt_down(self) -> Self {
            -super::step_outward::above_sum(-self.sqrt())
        }

        // Stepping is monotone, so one step after the maximum serves both products.
        #[inline(always)]
        fn larger_product_up(first: (Self, Self), second: (Self, Self)) -> Self {
            super::step_outward::above((first.0 * first.1).max((second.0 * second.1).or_zero()))
        }
    };
}
pub(super) use directed_operations;
