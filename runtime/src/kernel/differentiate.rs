//! Values and derivatives of the conditions, and where they can be relied on.

use crate::arithmetic::{Binary, Intervals, Lanes, Unary};

/// One block's rows of the Jacobian, while they are written.
pub struct Jacobian<'a, L> {
    pub sides: &'a [Intervals<L>],
    /// Each condition's value.
    pub values: &'a mut [Intervals<L>],
    /// The rows' derivatives, in the order of their sweeps.
    pub entries: &'a mut [Intervals<L>],
    /// The lanes in which every step is surely defined on the whole box.
    pub(super) defined: u8,
    /// The lanes in which they are also Lipschitz, so that the entries hold every slope.
    pub(super) smooth: u8,
}

impl<L: Lanes> Jacobian<'_, L> {
    /// The value and the derivative.
    #[inline(always)]
    pub fn unary(&mut self, function: Unary, a: Intervals<L>) -> (Intervals<L>, [Intervals<L>; 1]) {
        let value = function.forward(a);
        self.defined &= L::bits(function.defined(a));
        self.smooth &= L::bits(function.smooth(a));
        (value, [function.derivative(a, value)])
    }

    /// The value and both derivatives.
    #[inline(always)]
    pub fn binary(
        &mut self,
        function: Binary,
        a: Intervals<L>,
        b: Intervals<L>,
    ) -> (Intervals<L>, [Intervals<L>; 2]) {
        let value = function.forward(a, b);
        self.defined &= L::bits(function.defined(a, b));
        self.smooth &= L::bits(function.smooth(a, b));
        (value, function.derivative(a, b, value))
    }
}
