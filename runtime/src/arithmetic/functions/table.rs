//! The functions of one argument. All that the search knows of one is its entry here.
//!
//! An entry has an expression for each method of [`Unary`], in the argument `x` and the value `z`.
//! It only picks a routine, so a call on a constant function is one call of code that all its uses
//! share.

use super::Unary::*;
use super::monotone::{
    ABOVE_HALF_PI, ABOVE_PI, acos, asin, below_one, curved, increasing, inverse_image, reciprocal,
    tan_of_principal,
};
use super::periodic::{self, Wave};
use super::special::{self, bessel, erf, gamma, lambert, sinc};
use super::{Binary, Intervals, Lanes, Line, Unary, exponential, piecewise, power, saw};
use crate::Interval;

const INFINITY: f64 = f64::INFINITY;

/// The first expression, which the second stands in for if it is left out.
macro_rules! first {
    ($first:expr $(, $second:expr)?) => {
        $first
    };
}

/// Writes the methods of [`Unary`]. Unless its entry says otherwise, a function is smooth
/// everywhere, and defined where it is smooth.
macro_rules! table {
    (
        |$x:ident, $z:ident|
        $($function:pat => {
            $(smooth: $smooth:expr,)?
            $(defined: $defined:expr,)?
            $(continuous_on: [$low:expr, $high:expr],)?
            range: $range:expr,
            preimage: $preimage:expr,
            slopes: $slopes:expr,
            line: $line:expr,
        })*
        ; $($special:pat => $scalar:expr,)*
    ) => {
        // Not every expression of an entry needs its function's order.
        #[allow(unused_variables)]
        impl Unary {
            /// Encloses the values on the part of `x` where there are any. Empty if there are none.
            #[inline(always)]
            pub fn forward<L: Lanes>(self, $x: Intervals<L>) -> Intervals<L> {
                match self {
                    $($function => $range,)*
                    $($special => special::range(&$scalar, $x),)*
                }
            }

            /// Narrows `x`, keeping every point that has a value in `z`.
            #[inline(always)]
            pub fn backward<L: Lanes>(self, $x: Intervals<L>, $z: Intervals<L>) -> Intervals<L> {
                match self {
                    $($function => $preimage,)*
                    $($special => special::preimage(&$scalar, $x, $z),)*
                }
            }

            /// Whether every point of `x` surely has a value.
            #[inline(always)]
            pub fn defined<L: Lanes>(self, $x: Intervals<L>) -> L::Mask {
                match self {
                    $($($function => $defined,)?)*
                    _ => self.smooth($x),
                }
            }

            /// Whether the function is surely defined on `x` and Lipschitz on each bounded part of
            /// it.
            #[inline(always)]
            pub fn smooth<L: Lanes>(self, $x: Intervals<L>) -> L::Mask {
                match self {
                    $($function => first!($($smooth,)? everywhere::<L>()),)*
                    $($special => special::defined(&$scalar, $x),)*
                }
            }

            /// For a function with a cusp or an edge: the closure of its domain, rounded outward,
            /// if that is one interval on which it is continuous. [`Self::derivative`] then holds
            /// its slopes on any part of that, though they may be unbounded.
            pub(crate) fn continuous_on(self) -> Option<Interval> {
                match self {
                    $($($function => Some(Interval::new($low, $high)),)?)*
                    _ => None,
                }
            }

            /// Where [`Self::smooth`], encloses the slope between any two points of `x`.
            /// `z` is `forward(x)`.
            #[inline(always)]
            pub fn derivative<L: Lanes>(self, $x: Intervals<L>, $z: Intervals<L>) -> Intervals<L> {
                match self {
                    $($function => $slopes,)*
                    $($special => special::slopes(&$scalar, $x, $z),)*
                }
            }

            /// A thin strip that holds the graph over `x`. `z` is `forward(x)`.
            #[inline(always)]
            pub fn relax<L: Lanes>(self, $x: Intervals<L>, $z: Intervals<L>) -> Line<L> {
                match self {
                    $($function => $line,)*
                    $($special => special::line(&$scalar, $x, $z),)*
                }
            }
        }
    };
}

/// The line of a function whose second derivative is the product of two factors. They may use its
/// slopes, under the given name.
macro_rules! curved {
    ($function:ident, $x:ident, $z:ident, |$slopes:ident| $factors:expr) => {
        outlined!({
            let $slopes = $function.derivative($x, $z);
            curved($function, $x, $z, $slopes, $factors)
        })
    };
}

#[inline(always)]
fn everywhere<L: Lanes>() -> L::Mask {
    L::mask(u8::MAX)
}

#[inline(always)]
fn one<L: Lanes>() -> Intervals<L> {
    Intervals::one()
}

table! {
    |x, z|
    Power(n) => {
        smooth: if n < 0 { x.excludes_zero() } else { everywhere::<L>() },
        range: outlined!(power::forward(x, n.into())),
        preimage: outlined!(power::backward(x, z, n)),
        slopes: outlined!(power::derivative(x, n)),
        line: match n {
            ..0 => outlined!(power::relax_negative(x, z, n.unsigned_abs())),
            _ => outlined!(power::relax_positive(x, z, n.unsigned_abs())),
        },
    }
    Sqrt => {
        smooth: x.neg_low.lt(L::zero()),
        defined: x.neg_low.le(L::zero()),
        continuous_on: [0.0, INFINITY],
        range: outlined!(power::sqrt(x)),
        preimage: outlined!(power::sqrt_backward(x, z)),
        slopes: Binary::Div.forward(Intervals::constant(0.5), z),
        line: outlined!(power::relax_sqrt(x, z)),
    }
    Exp => {
        range: outlined!(exponential::exp(x)),
        preimage: outlined!(x.intersect(Log.forward(z))),
        slopes: z,
        line: outlined!(exponential::relax_exp(x, z)),
    }
    Log => {
        smooth: x.neg_low.lt(L::zero()),
        continuous_on: [0.0, INFINITY],
        range: outlined!(exponential::log(x)),
        preimage: outlined!(exponential::log_backward(x, z)),
        slopes: reciprocal(x),
        line: outlined!(exponential::relax_log(x, z)),
    }
    wave @ (Sin | Cos) => {
        range: outlined!(Wave::of(wave).forward(x)),
        preimage: outlined!(Wave::of(wave).backward(x, z)),
        slopes: if wave == Sin { Cos.forward(x) } else { -Sin.forward(x) },
        line: outlined!(Wave::of(wave).relax(x, z)),
    }
    Tan => {
        smooth: outlined!(periodic::has_no_pole(x)),
        range: outlined!(periodic::tan(x)),
        preimage: outlined!(periodic::tan_backward(x, z)),
        slopes: outlined!(one() + z.square()),
        line: curved!(Tan, x, z, |d| [z + z, d]),
    }
    Asin => {
        smooth: x.magnitude().lt(L::splat(1.0)),
        defined: x.magnitude().le(L::splat(1.0)),
        continuous_on: [-1.0, 1.0],
        range: outlined!(asin(x)),
        preimage: outlined!(x.intersect(inverse_image(Sin, z.within(-ABOVE_HALF_PI, ABOVE_HALF_PI)))),
        slopes: outlined!(reciprocal(Sqrt.forward(below_one(x)))),
        line: curved!(Asin, x, z, |d| [x, Power(3).forward(d)]),
    }
    Acos => {
        smooth: x.magnitude().lt(L::splat(1.0)),
        defined: x.magnitude().le(L::splat(1.0)),
        continuous_on: [-1.0, 1.0],
        range: outlined!(acos(x)),
        preimage: outlined!(x.intersect(inverse_image(Cos, z.within(0.0, ABOVE_PI)))),
        slopes: outlined!(reciprocal(-Sqrt.forward(below_one(x)))),
        line: curved!(Acos, x, z, |d| [x, Power(3).forward(d)]),
    }
    Atan => {
        range: outlined!(increasing(pxfm::f_atan, x).within(-ABOVE_HALF_PI, ABOVE_HALF_PI)),
        preimage: outlined!(x.intersect(tan_of_principal(z))),
        slopes: outlined!(reciprocal(one() + x.square())),
        line: curved!(Atan, x, z, |d| [-(x + x), d.square()]),
    }
    Sinh => {
        range: outlined!(increasing(pxfm::f_sinh, x)),
        preimage: outlined!(x.intersect(inverse_image(Asinh, z))),
        slopes: Cosh.forward(x),
        line: curved!(Sinh, x, z, |d| [one(), z]),
    }
    Cosh => {
        range: outlined!(increasing(pxfm::f_cosh, x.abs()).within(1.0, INFINITY)),
        preimage: outlined!({
            let size = inverse_image(Acosh, z);
            x.with_magnitude(size.low(), size.high)
        }),
        slopes: Sinh.forward(x),
        line: curved!(Cosh, x, z, |d| [one(), z]),
    }
    Tanh => {
        range: outlined!(increasing(pxfm::f_tanh, x).within(-1.0, 1.0)),
        preimage: outlined!(x.intersect(inverse_image(Atanh, z))),
        slopes: outlined!((one() - z.square()).not_negative()),
        line: curved!(Tanh, x, z, |d| [-(z + z), d]),
    }
    Asinh => {
        range: outlined!(increasing(pxfm::f_asinh, x)),
        preimage: outlined!(x.intersect(inverse_image(Sinh, z))),
        slopes: outlined!(reciprocal(Sqrt.forward(one() + x.square()))),
        line: curved!(Asinh, x, z, |d| [-x, Power(3).forward(d)]),
    }
    Acosh => {
        smooth: x.neg_low.lt(L::splat(-1.0)),
        defined: x.neg_low.le(L::splat(-1.0)),
        continuous_on: [1.0, INFINITY],
        range: outlined!(
            increasing(pxfm::f_acosh, x.within(1.0, INFINITY)).emptied_if(x.high.lt(L::splat(1.0)))
        ),
        preimage: outlined!(x.intersect(inverse_image(Cosh, z.not_negative()))),
        slopes: outlined!(reciprocal(Sqrt.forward(-below_one(x)))),
        line: curved!(Acosh, x, z, |d| [-x, Power(3).forward(d)]),
    }
    Atanh => {
        smooth: x.magnitude().lt(L::splat(1.0)),
        continuous_on: [-1.0, 1.0],
        range: outlined!(
            increasing(pxfm::f_atanh, x.within(-1.0, 1.0))
                .emptied_if(L::splat(1.0).le(x.mignitude()))
        ),
        preimage: outlined!(
            (x.intersect(inverse_image(Tanh, z))).emptied_if(L::splat(1.0).le(x.mignitude()))
        ),
        slopes: outlined!(reciprocal(below_one(x))),
        line: curved!(Atanh, x, z, |d| [x + x, d.square()]),
    }
    Abs => {
        range: outlined!(x.abs()),
        preimage: outlined!(x.with_magnitude(z.low(), z.high)),
        slopes: outlined!(piecewise::abs_slopes(x)),
        line: outlined!(piecewise::relax_abs(x, z)),
    }
    Sign => {
        smooth: x.excludes_zero(),
        defined: everywhere::<L>(),
        range: outlined!(piecewise::sign(x)),
        preimage: outlined!(piecewise::sign_backward(x, z)),
        slopes: outlined!(piecewise::sign_slopes(x)),
        line: Line::flat(z),
    }
    Saw => {
        smooth: saw::is_one_tooth(x),
        defined: everywhere::<L>(),
        range: outlined!(saw::forward(x)),
        preimage: outlined!(saw::backward(x, z)),
        slopes: one(),
        line: outlined!(saw::relax(x, z)),
    }
    Floor => {
        smooth: x.low().floor().equals(x.high.floor()),
        defined: everywhere::<L>(),
        range: outlined!(piecewise::floor(x)),
        preimage: outlined!(piecewise::floor_backward(x, z)),
        slopes: outlined!(piecewise::step_slopes(x, z)),
        line: outlined!(piecewise::relax_steps(x, z, Interval::new(-1.0, 0.0))),
    }
    Ceil => {
        smooth: x.neg_low.floor().equals((-x.high).floor()),
        defined: everywhere::<L>(),
        range: outlined!(-piecewise::floor(-x)),
        preimage: outlined!(-piecewise::floor_backward(-x, -z)),
        slopes: outlined!(piecewise::step_slopes(x, z)),
        line: outlined!(piecewise::relax_steps(x, z, Interval::new(0.0, 1.0))),
    }
    Cbrt => {
        smooth: x.excludes_zero(),
        defined: everywhere::<L>(),
        continuous_on: [-INFINITY, INFINITY],
        range: outlined!(increasing(pxfm::f_cbrt, x)),
        preimage: outlined!(x.intersect(inverse_image(Power(3), z))),
        slopes: outlined!(reciprocal(z.square().times(L::splat(3.0)))),
        line: curved!(Cbrt, x, z, |d| [-reciprocal(z).doubled(), d.square()]),
    }
    Expm1 => {
        range: outlined!(increasing(pxfm::f_expm1, x).within(-1.0, INFINITY)),
        preimage: outlined!(x.intersect(inverse_image(Log1p, z))),
        slopes: Exp.forward(x),
        line: curved!(Expm1, x, z, |d| [one(), d]),
    }
    Log1p => {
        smooth: x.neg_low.lt(L::splat(1.0)),
        continuous_on: [-1.0, INFINITY],
        range: outlined!(
            increasing(pxfm::f_log1p, x.within(-1.0, INFINITY))
                .emptied_if(x.high.le(L::splat(-1.0)))
        ),
        preimage: outlined!(
            (x.intersect(inverse_image(Expm1, z))).emptied_if(x.high.le(L::splat(-1.0)))
        ),
        slopes: outlined!(reciprocal(one() + x)),
        line: curved!(Log1p, x, z, |d| [-one(), d.square()]),
    }
    LambertW => {
        smooth: special::defined(&lambert::W, x),
        continuous_on: [lambert::BELOW_EDGE, INFINITY],
        range: special::range(&lambert::W, x),
        preimage: special::preimage(&lambert::W, x, z),
        slopes: special::slopes(&lambert::W, x, z),
        line: special::line(&lambert::W, x, z),
    }
    ;
    Erf => erf::Erf,
    Erfc => erf::Erfc,
    Gamma => gamma::Gamma,
    Lgamma => gamma::Lgamma,
    Polygamma(order) => gamma::Polygamma(order.into()),
    Sinc(order) => sinc::Sinc(order.into()),
    BesselJ(order) => bessel::J(order.into()),
    BesselY(order) => bessel::Y(order.into()),
    BesselI(order) => bessel::I(order.into()),
    BesselK(order) => bessel::K(order.into()),
}
