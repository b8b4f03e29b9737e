//! Division, powers and the elementary functions.
//!
//! Each method here only picks a routine, so a call on a constant function is one call of code
//! that all its uses share.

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

use super::{Intervals, Lanes};
pub use line::{Line, Plane};
use periodic::Wave;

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

impl Unary {
    /// Encloses the values on the part of `x` where there are any. Empty if there are none.
    #[inline(always)]
    pub fn forward<L: Lanes>(self, x: Intervals<L>) -> Intervals<L> {
        match self {
            Self::Power(n) => outlined!(power::forward(x, n.into())),
            Self::Sqrt => outlined!(power::sqrt(x)),
            Self::Exp => outlined!(exponential::exp(x)),
            Self::Log => outlined!(exponential::log(x)),
            Self::Sin | Self::Cos => outlined!(Wave::of(self).forward(x)),
            Self::Tan => outlined!(periodic::tan(x)),
            Self::Abs => outlined!(x.abs()),
            Self::Sign => outlined!(piecewise::sign(x)),
            Self::Saw => outlined!(saw::forward(x)),
            _ => outlined!(monotone::forward(self, x)),
        }
    }

    /// Narrows `x`, keeping every point that has a value in `z`.
    #[inline(always)]
    pub fn backward<L: Lanes>(self, x: Intervals<L>, z: Intervals<L>) -> Intervals<L> {
        match self {
            Self::Power(n) => outlined!(power::backward(x, z, n)),
            Self::Sqrt => outlined!(power::sqrt_backward(x, z)),
            Self::Exp => outlined!(x.intersect(Self::Log.forward(z))),
            Self::Log => outlined!(exponential::log_backward(x, z)),
            Self::Sin | Self::Cos => outlined!(Wave::of(self).backward(x, z)),
            Self::Tan => outlined!(periodic::tan_backward(x, z)),
            Self::Abs => outlined!(x.with_magnitude(z.low(), z.high)),
            Self::Sign => outlined!(piecewise::sign_backward(x, z)),
            Self::Saw => outlined!(saw::backward(x, z)),
            _ => outlined!(monotone::backward(self, x, z)),
        }
    }

    /// Whether every point of `x` surely has a value.
    #[inline(always)]
    pub fn defined<L: Lanes>(self, x: Intervals<L>) -> L::Mask {
        match self {
            Self::Sqrt => x.neg_low.le(L::zero()),
            Self::Asin | Self::Acos => x.magnitude().le(L::splat(1.0)),
            Self::Acosh => x.neg_low.le(L::splat(-1.0)),
            Self::Sign | Self::Saw => L::mask(u8::MAX),
            _ => self.smooth(x),
        }
    }

    /// Whether the function is surely defined on `x` and Lipschitz on each bounded part of it.
    #[inline(always)]
    pub fn smooth<L: Lanes>(self, x: Intervals<L>) -> L::Mask {
        match self {
            Self::Power(..0) | Self::Sign => x.excludes_zero(),
            Self::Saw => saw::is_one_tooth(x),
            Self::Sqrt | Self::Log => x.neg_low.lt(L::zero()),
            Self::Tan => outlined!(periodic::has_no_pole(x)),
            Self::Asin | Self::Acos | Self::Atanh => x.magnitude().lt(L::splat(1.0)),
            Self::Acosh => x.neg_low.lt(L::splat(-1.0)),
            _ => L::mask(u8::MAX),
        }
    }

    /// Where [`Self::smooth`], encloses the slope between any two points of `x`.
    /// `z` is `forward(x)`.
    #[inline(always)]
    pub fn derivative<L: Lanes>(self, x: Intervals<L>, z: Intervals<L>) -> Intervals<L> {
        match self {
            Self::Power(n) => outlined!(power::derivative(x, n)),
            Self::Sqrt => Binary::Div.forward(Intervals::constant(0.5), z),
            Self::Exp => z,
            Self::Log => Binary::Div.forward(Intervals::one(), x),
            Self::Sin => Self::Cos.forward(x),
            Self::Cos => -Self::Sin.forward(x),
            Self::Abs => outlined!(piecewise::abs_slopes(x)),
            Self::Sign => outlined!(piecewise::sign_slopes(x)),
            Self::Saw => Intervals::one(),
            _ => outlined!(monotone::derivative(self, x, z)),
        }
    }

    /// A thin strip that holds the graph over `x`. `z` is `forward(x)`.
    #[inline(always)]
    pub fn relax<L: Lanes>(self, x: Intervals<L>, z: Intervals<L>) -> Line<L> {
        match self {
            Self::Power(n @ ..0) => outlined!(power::relax_negative(x, z, n.unsigned_abs())),
            Self::Power(n) => outlined!(power::relax_positive(x, z, n.unsigned_abs())),
            Self::Sqrt => outlined!(power::relax_sqrt(x, z)),
            Self::Exp => outlined!(exponential::relax_exp(x, z)),
            Self::Log => outlined!(exponential::relax_log(x, z)),
            Self::Sin | Self::Cos => outlined!(Wave::of(self).relax(x, z)),
            Self::Abs => outlined!(piecewise::relax_abs(x, z)),
            Self::Sign => Line::flat(z),
            Self::Saw => outlined!(saw::relax(x, z)),
            _ => outlined!(monotone::relax(self, x, z)),
        }
    }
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
