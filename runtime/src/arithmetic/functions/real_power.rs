//! `x^y` for a real y: `exp(y log x)`, and 0 where x is 0 and y is positive.

use super::line::change_from;
use super::{Binary, Intervals, Lanes, Line, Plane, Unary};

/// The exponent of a lone lane, if it is a whole number other than 0.
fn whole_exponent<L: Lanes>(y: &Intervals<L>) -> Option<i32> {
    let (&[neg_low], &[high]) = (y.neg_low.lanes(), y.high.lanes()) else {
        return None;
    };
    let whole = high as i32;
    (whole != 0 && f64::from(whole) == high && -neg_low == high).then_some(whole)
}

#[inline(always)]
pub(super) fn forward<L: Lanes>(x: Intervals<L>, y: Intervals<L>) -> Intervals<L> {
    let zero = L::zero();
    // Constants are worked out in a lone lane, and one such as 2^3 should stay exact.
    let values = match whole_exponent(&y) {
        Some(n) => Unary::Power(n).forward(x.not_negative()),
        None => Unary::Exp.forward(y * Unary::Log.forward(x)),
    };
    let at_zero = Intervals::zero().emptied_if(x.high.lt(zero) | y.high.le(zero));
    Intervals::select(x.high.le(zero), at_zero, values)
}

#[inline(always)]
pub(super) fn backward<L: Lanes>(
    x: Intervals<L>,
    y: Intervals<L>,
    z: Intervals<L>,
) -> [Intervals<L>; 2] {
    let zero = L::zero();
    let log_z = Unary::Log.forward(z);
    let log_x = Unary::Log.forward(x).as_factor(y, log_z);
    let positive = Intervals::pair(
        x.intersect(Unary::Exp.forward(log_x)),
        y.as_factor(log_x, log_z),
        x.high.le(zero) | z.high.le(zero) | log_x.is_empty(),
    );
    let at_zero = Intervals::pair(
        Intervals::zero(),
        y.not_negative(),
        x.excludes_zero() | z.excludes_zero() | y.high.le(zero),
    );
    [positive[0].hull(at_zero[0]), positive[1].hull(at_zero[1])]
}

#[inline(always)]
pub(super) fn derivative<L: Lanes>(
    x: Intervals<L>,
    y: Intervals<L>,
    z: Intervals<L>,
) -> [Intervals<L>; 2] {
    let log = Unary::Log.forward(x);
    [
        y * Unary::Exp.forward((y - Intervals::one()) * log),
        z * log,
    ]
}

/// At the middle exponent p, `t^p` is convex or concave, so it lies between its chord and any
/// tangent. The mean-value form then covers the other exponents.
#[inline(always)]
pub(super) fn relax<L: Lanes>(x: Intervals<L>, y: Intervals<L>, z: Intervals<L>) -> Plane<L> {
    let x = x.not_negative();
    let (p, _) = y.centre_and_radius();
    let p = y.nearest_to(p);
    let exponent = Intervals::point(p);
    let ends = [
        Binary::Pow.forward(Intervals::point(x.low()), exponent),
        Binary::Pow.forward(Intervals::point(x.high), exponent),
    ];
    let [slopes, along_y] = Binary::Pow.derivative(x, y, z);
    let line = Line::chord(x, ends, slopes);

    // The best tangent is parallel to the chord.
    let parallel = Binary::Pow.forward(
        Intervals::point(line.slope / p),
        Intervals::point(L::splat(1.0) / (p - L::splat(1.0))),
    );
    let place = x.nearest_to(parallel.high);
    let touch = Intervals::point(place);
    let value = Binary::Pow.forward(touch, exponent);
    let tilt = Binary::Div.forward(value, touch).times(p) - Intervals::point(line.slope);
    let tangent = value - Intervals::product_of(line.slope, place) + tilt * (x - touch);

    let across = change_from(p, y, along_y);
    let plane = Plane {
        slopes: [line.slope, across.slope],
        offset: line.holding(tangent).offset + across.offset,
    };
    let bounded = x.is_bounded() & y.is_bounded();
    plane.or_flat(bounded & Binary::Pow.defined(x, y) & L::zero().lt(place), z)
}
