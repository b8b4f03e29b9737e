//! Division, powers and the elementary functions.

use super::Intervals;

/// A function of one argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
}

/// A function of two arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Div,
    Pow,
    Atan2,
    Min,
    Max,
}

/// Wherever it is defined on an interval, `f(x) - slope * x` lies in `offset`.
#[derive(Clone, Copy)]
pub struct Line<L> {
    /// Finite.
    pub(crate) slope: L,
    pub(crate) offset: Intervals<L>,
}

/// Wherever it is defined on a box, `f(x, y) - slopes[0] * x - slopes[1] * y` lies in `offset`.
#[derive(Clone, Copy)]
pub struct Plane<L> {
    /// Finite.
    pub(crate) slopes: [L; 2],
    pub(crate) offset: Intervals<L>,
}
