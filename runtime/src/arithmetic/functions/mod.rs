//! Division, powers, and the elementary and special functions.
//!
//! A function of one argument is a variant of [`Unary`] and an entry in `table`. Those of two have
//! a method here for each use, which only picks a routine.

mod angle;
mod atan2;
mod exponential;
mod gate;
mod line;
mod monotone;
mod periodic;
mod piecewise;
mod power;
mod quotient;
mod real_power;
mod saw;
mod series;
mod sets;
mod special;
mod table;

use super::{Intervals, Lanes};
pub use line::{Line, Plane};

/// A function of one argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub enum Unary {
    /// An integer power of 3 or more, or of -1 or less.
    Power(i32),
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Abs,
    Sign,
    /// The argument less its nearest integer.
    Saw,
    Floor,
    Ceil,
    Cbrt,
    Expm1,
    Log1p,
    Erf,
    Erfc,
    Gamma,
    /// The logarithm of the size of gamma.
    Lgamma,
    /// The derivative of this order of digamma.
    Polygamma(u8),
    /// The derivative of this order of `sin(x) / x`.
    Sinc(u8),
    BesselJ(u8),
    BesselY(u8),
    BesselI(u8),
    BesselK(u8),
    /// The principal branch of Lambert's W.
    LambertW,
}

/// A function of two arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub enum Binary {
    Div,
    Pow,
    Atan2,
    Min,
    Max,
    /// The second where the first is above zero, and zero elsewhere.
    Gate,
}

impl Binary {
    /// Encloses the values on the part of the box where there are any. Empty if there are none.
    #[inline(always)]
    pub fn forward<L: Lanes>(self, x: Intervals<L>, y: Intervals<L>) -> Intervals<L> {
        match self {
            Self::Div => outlined!(quotient::forward(x, y)),
            Self::Pow => outlined!(real_power::forward(x, y)),
            Self::Atan2 => outlined!(atan2::forward(x, y)),
            Self::Min => outlined!(-piecewise::max(-x, -y)),
            Self::Max => outlined!(piecewise::max(x, y)),
            Self::Gate => outlined!(gate::forward(x, y)),
        }
    }

    /// Narrows `x` and `y`, keeping every point that has a value in `z`.
    /// If one comes out empty, both do.
    #[inline(always)]
    pub fn backward<L: Lanes>(
        self,
        x: Intervals<L>,
        y: Intervals<L>,
        z: Intervals<L>,
    ) -> [Intervals<L>; 2] {
        match self {
            Self::Div => outlined!(quotient::backward(x, y, z)),
            Self::Pow => outlined!(real_power::backward(x, y, z)),
            Self::Atan2 => outlined!(atan2::backward(x, y, z)),
            Self::Min => outlined!(piecewise::min_backward(x, y, z)),
            Self::Max => outlined!(piecewise::max_backward(x, y, z)),
            Self::Gate => outlined!(gate::backward(x, y, z)),
        }
    }

    /// Whether every point of the box surely has a value.
    #[inline(always)]
    pub fn defined<L: Lanes>(self, x: Intervals<L>, y: Intervals<L>) -> L::Mask {
        let zero = L::zero();
        match self {
            Self::Pow => x.neg_low.lt(zero) | (x.neg_low.le(zero) & y.neg_low.lt(zero)),
            Self::Atan2 => x.excludes_zero() | y.excludes_zero(),
            Self::Gate => L::mask(u8::MAX),
            _ => self.smooth(x, y),
        }
    }

    /// Whether the function is surely defined on the box and Lipschitz on each bounded part of it.
    #[inline(always)]
    pub fn smooth<L: Lanes>(self, x: Intervals<L>, y: Intervals<L>) -> L::Mask {
        let zero = L::zero();
        match self {
            Self::Div => y.excludes_zero(),
            Self::Pow => x.neg_low.lt(zero),
            Self::Atan2 => {
                x.excludes_zero() | y.neg_low.lt(zero) | (x.neg_low.le(zero) & y.high.lt(zero))
            }
            Self::Min | Self::Max => L::mask(u8::MAX),
            Self::Gate => gate::is_decided(x),
        }
    }

    /// Where [`Self::smooth`], encloses the slopes along `x` and along `y`. `z` is `forward(x, y)`.
    #[inline(always)]
    pub fn derivative<L: Lanes>(
        self,
        x: Intervals<L>,
        y: Intervals<L>,
        z: Intervals<L>,
    ) -> [Intervals<L>; 2] {
        match self {
            Self::Div => outlined!(quotient::derivative(y, z)),
            Self::Pow => outlined!(real_power::derivative(x, y, z)),
            Self::Atan2 => outlined!(atan2::derivative(x, y)),
            Self::Min => outlined!(piecewise::max_slopes(-x, -y)),
            Self::Max => outlined!(piecewise::max_slopes(x, y)),
            Self::Gate => outlined!(gate::slopes(x, z)),
        }
    }

    /// A thin slab that holds the graph over the box. `z` is `forward(x, y)`.
    #[inline(always)]
    pub fn relax<L: Lanes>(self, x: Intervals<L>, y: Intervals<L>, z: Intervals<L>) -> Plane<L> {
        match self {
            Self::Div => outlined!(quotient::relax(x, y, z)),
            Self::Pow => outlined!(real_power::relax(x, y, z)),
            Self::Atan2 => outlined!(atan2::relax(x, y, z)),
            Self::Min => outlined!(piecewise::relax_min(x, y, z)),
            Self::Max => outlined!(piecewise::relax_max(x, y, z)),
            Self::Gate => outlined!(gate::relax(x, z)),
        }
    }
}
