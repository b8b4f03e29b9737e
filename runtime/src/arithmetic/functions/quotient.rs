//! Division.

use super::{Binary, Intervals, Lanes, Plane, Unary};

/// At least `bound / t` for every t above zero from `near` to `far`.
#[inline(always)]
fn quotient_up<L: Lanes>(bound: L, near: L, far: L) -> L {
    let zero = L::zero();
    let not_positive = bound.le(zero);
    let quotient = bound.div_up(L::select(not_positive, far, near));
    L::select(not_positive, quotient.min(zero), quotient)
}

#[inline(always)]
pub(super) fn forward<L: Lanes>(x: Intervals<L>, y: Intervals<L>) -> Intervals<L> {
    let zero = L::zero();
    let x = x.negated_if(y.high.le(zero));
    let (near, far) = (y.mignitude().abs(), y.magnitude());
    let one_sided = Intervals {
        neg_low: quotient_up(x.neg_low, near, far),
        high: quotient_up(x.high, near, far),
    };
    let two_sided = zero.lt(y.neg_low.min(y.high)) & !x.is_only_zero();
    Intervals::select(two_sided, Intervals::entire(), one_sided).emptied_if(y.is_only_zero())
}

#[inline(always)]
pub(super) fn backward<L: Lanes>(
    x: Intervals<L>,
    y: Intervals<L>,
    z: Intervals<L>,
) -> [Intervals<L>; 2] {
    let x = x.intersect(z * y);
    let y = y.as_factor(z, x);
    Intervals::pair(x, y, y.is_only_zero())
}

#[inline(always)]
pub(super) fn derivative<L: Lanes>(y: Intervals<L>, z: Intervals<L>) -> [Intervals<L>; 2] {
    let inverse = Binary::Div.forward(Intervals::one(), y);
    [inverse, -(z * inverse)]
}

/// With w = 1 / y and centres c and d, `x w = d x + c (w - d) + (x - c)(w - d)`, and w has a line.
#[inline(always)]
pub(super) fn relax<L: Lanes>(x: Intervals<L>, y: Intervals<L>, z: Intervals<L>) -> Plane<L> {
    let w = Binary::Div.forward(Intervals::one(), y);
    let line = Unary::Power(-1).relax(y, w);
    let ((c, x_radius), (d, w_radius)) = (x.centre_and_radius(), w.centre_and_radius());
    let slope = c * line.slope;
    let slope_error = Intervals::product_of(c, line.slope) - Intervals::point(slope);
    let offset = (line.offset - Intervals::point(d)).times(c)
        + slope_error * y
        + Intervals::around(L::zero(), x_radius.mul_up(w_radius));
    let slopes = [d, slope];
    Plane { slopes, offset }.or_flat(x.is_bounded() & w.is_bounded(), z)
}
