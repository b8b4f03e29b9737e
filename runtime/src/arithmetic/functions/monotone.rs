//! The inverse trigonometric and the hyperbolic functions, which are monotone in x or in |x|.
//! The tangent shares their derivative and their line.

use std::f64::consts::{FRAC_PI_2, PI};

use super::{Binary, Intervals, Lanes, Line, Unary, series};

/// The doubles just above pi and pi / 2. The constants themselves lie just below.
pub(super) const ABOVE_PI: f64 = PI.next_up();
const ABOVE_HALF_PI: f64 = FRAC_PI_2.next_up();

/// A bound above the true value of a result from pxfm. That aims to round correctly, and is
/// trusted to within two doubles.
pub(super) fn above_pxfm(value: f64) -> f64 {
    value.next_up().next_up()
}

/// At least `sign * function(t)`. These functions are exact at 0, and give 0 only where it is exact.
fn bound(function: fn(f64) -> f64, t: f64, sign: f64) -> f64 {
    let value = sign * function(t);
    if t == 0.0 || value == 0.0 {
        value
    } else {
        above_pxfm(value)
    }
}

/// The range of an increasing function from pxfm.
#[inline(always)]
pub(super) fn increasing<L: Lanes>(function: fn(f64) -> f64, mut x: Intervals<L>) -> Intervals<L> {
    for neg_low in x.neg_low.lanes_mut() {
        *neg_low = bound(function, -*neg_low, -1.0);
    }
    for high in x.high.lanes_mut() {
        *high = bound(function, *high, 1.0);
    }
    x
}

#[inline(always)]
pub(super) fn forward<L: Lanes>(function: Unary, x: Intervals<L>) -> Intervals<L> {
    const INFINITY: f64 = f64::INFINITY;
    let (unit, one) = (x.within(-1.0, 1.0), L::splat(1.0));
    match function {
        Unary::Asin => Intervals::spanning(series::asin(unit.low()), series::asin(unit.high))
            .within(-ABOVE_HALF_PI, ABOVE_HALF_PI)
            .emptied_if(unit.is_empty()),
        Unary::Acos => Intervals::spanning(series::acos(unit.high), series::acos(unit.low()))
            .within(0.0, ABOVE_PI)
            .emptied_if(unit.is_empty()),
        Unary::Atan => increasing(pxfm::f_atan, x).within(-ABOVE_HALF_PI, ABOVE_HALF_PI),
        Unary::Sinh => increasing(pxfm::f_sinh, x),
        Unary::Cosh => increasing(pxfm::f_cosh, x.abs()).within(1.0, INFINITY),
        Unary::Tanh => increasing(pxfm::f_tanh, x).within(-1.0, 1.0),
        Unary::Asinh => increasing(pxfm::f_asinh, x),
        Unary::Acosh => {
            increasing(pxfm::f_acosh, x.within(1.0, INFINITY)).emptied_if(x.high.lt(one))
        }
        Unary::Atanh => increasing(pxfm::f_atanh, unit).emptied_if(one.le(x.mignitude())),
        _ => unreachable!("{function:?} has a routine of its own"),
    }
}

#[inline(always)]
pub(super) fn backward<L: Lanes>(
    function: Unary,
    x: Intervals<L>,
    z: Intervals<L>,
) -> Intervals<L> {
    let (inverse, z) = match function {
        Unary::Asin => (Unary::Sin, z.within(-ABOVE_HALF_PI, ABOVE_HALF_PI)),
        Unary::Acos => (Unary::Cos, z.within(0.0, ABOVE_PI)),
        Unary::Atan => return x.intersect(tan_of_principal(z)),
        Unary::Sinh => (Unary::Asinh, z),
        Unary::Cosh => (Unary::Acosh, z),
        Unary::Tanh => (Unary::Atanh, z),
        Unary::Asinh => (Unary::Sinh, z),
        Unary::Acosh => (Unary::Cosh, z.not_negative()),
        Unary::Atanh => (Unary::Tanh, z),
        _ => unreachable!("{function:?} has a routine of its own"),
    };
    let preimage = inverse.forward(z).emptied_if(z.is_empty());
    match function {
        Unary::Cosh => x.with_magnitude(preimage.low(), preimage.high),
        Unary::Atanh => x
            .intersect(preimage)
            .emptied_if(L::splat(1.0).le(x.mignitude())),
        _ => x.intersect(preimage),
    }
}

/// The tangent of the part of `z` between the poles at -pi / 2 and pi / 2.
#[inline(always)]
fn tan_of_principal<L: Lanes>(z: Intervals<L>) -> Intervals<L> {
    let (last, infinity) = (L::splat(FRAC_PI_2), L::splat(f64::INFINITY));
    let inside = z.within(-FRAC_PI_2, FRAC_PI_2);
    let values = increasing(pxfm::f_tan, inside);
    Intervals {
        neg_low: L::select(last.lt(z.neg_low), infinity, values.neg_low),
        high: L::select(last.lt(z.high), infinity, values.high),
    }
    .emptied_if(inside.is_empty())
}

#[inline(always)]
pub(super) fn derivative<L: Lanes>(
    function: Unary,
    x: Intervals<L>,
    z: Intervals<L>,
) -> Intervals<L> {
    let (one, size) = (Intervals::one(), x.abs());
    // Factored, this stays accurate near 1.
    let below_one = (one - size) * (one + size);
    let denominator = match function {
        Unary::Tan => return one + z.square(),
        Unary::Tanh => return (one - z.square()).not_negative(),
        Unary::Sinh => return Unary::Cosh.forward(x),
        Unary::Cosh => return Unary::Sinh.forward(x),
        Unary::Asin => Unary::Sqrt.forward(below_one),
        Unary::Acos => -Unary::Sqrt.forward(below_one),
        Unary::Atan => one + x.square(),
        Unary::Asinh => Unary::Sqrt.forward(one + x.square()),
        Unary::Acosh => Unary::Sqrt.forward(-below_one),
        Unary::Atanh => below_one,
        _ => unreachable!("{function:?} has a routine of its own"),
    };
    Binary::Div.forward(one, denominator)
}

/// At t in [a, b], a function lies `f''(s) (t - a)(b - t) / 2` below its chord, for some s there.
#[inline(always)]
pub(super) fn relax<L: Lanes>(function: Unary, x: Intervals<L>, z: Intervals<L>) -> Line<L> {
    let d = function.derivative(x, z);
    let (factor, rest) = match function {
        Unary::Sinh | Unary::Cosh => (Intervals::one(), z),
        Unary::Tan => (z + z, d),
        Unary::Tanh => (-(z + z), d),
        Unary::Asin | Unary::Acos => (x, Unary::Power(3).forward(d)),
        Unary::Asinh | Unary::Acosh => (-x, Unary::Power(3).forward(d)),
        Unary::Atan => (-(x + x), d.square()),
        Unary::Atanh => (x + x, d.square()),
        _ => unreachable!("{function:?} has a routine of its own"),
    };
    let width = x.high.add_up(x.neg_low);
    let reach = Intervals::new(L::zero(), width.mul_up(width).mul_up(L::splat(0.125)));
    let ends = [
        function.forward(Intervals::point(x.low())),
        function.forward(Intervals::point(x.high)),
    ];
    let Line { slope, offset } = Line::chord(x, ends, d);
    let offset = offset - factor * rest * reach;
    Line { slope, offset }.or_flat(x.is_bounded() & function.smooth(x), z)
}
