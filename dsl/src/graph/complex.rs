//! Complex arithmetic, as pairs of real expressions.

use super::{Graph, Real};
use crate::Binary;

/// It is undefined wherever either part is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Complex {
    pub re: Real,
    pub im: Real,
}

impl Complex {
    pub const ZERO: Self = Self::real(Real::ZERO);
    pub const ONE: Self = Self::real(Real::ONE);

    pub const fn real(re: Real) -> Self {
        Self { re, im: Real::ZERO }
    }

    pub const fn imaginary(im: Real) -> Self {
        Self { re: Real::ZERO, im }
    }

    pub fn map(self, mut each: impl FnMut(Real) -> Real) -> Self {
        Self {
            re: each(self.re),
            im: each(self.im),
        }
    }
}

impl Graph {
    pub fn conjugate(&mut self, z: Complex) -> Complex {
        let im = self.neg(z.im);
        Complex { im, ..z }
    }

    /// `value`, only where `z` is defined.
    pub fn where_complex_defined(&mut self, value: Real, z: Complex) -> Real {
        let value = self.where_defined(value, z.re);
        self.where_defined(value, z.im)
    }

    pub fn complex_sum(&mut self, terms: &[Complex]) -> Complex {
        Complex {
            re: self.sum(terms.iter().map(|term| term.re).collect()),
            im: self.sum(terms.iter().map(|term| term.im).collect()),
        }
    }

    pub fn complex_product(&mut self, a: Complex, b: Complex) -> Complex {
        if (a.im, b.im) == (Real::ZERO, Real::ZERO) {
            return Complex::real(self.product(vec![a.re, b.re]));
        }
        if let (Complex::ZERO, other) | (other, Complex::ZERO) = (a, b) {
            return Complex::real(self.where_complex_defined(Real::ZERO, other));
        }
        if a == b {
            return self.complex_square(a);
        }
        if a == self.conjugate(b) {
            return Complex::real(self.sum_of_squares(a.re, a.im));
        }
        // Each factor has a part that is not 0, which keeps both parts of the other in the result.
        let pairs = [[a.re, b.re], [a.im, b.im], [a.re, b.im], [a.im, b.re]];
        let [plus, minus, left, right] = pairs.map(|pair| match pair.contains(&Real::ZERO) {
            true => Real::ZERO,
            false => self.product(pair.into()),
        });
        Complex {
            re: self.difference(plus, minus),
            im: self.sum(vec![left, right]),
        }
    }

    fn complex_square(&mut self, z: Complex) -> Complex {
        let squares = z.map(|part| self.power(part, 2));
        Complex {
            re: self.difference(squares.re, squares.im),
            im: self.product(vec![Real::Integer(2), z.re, z.im]),
        }
    }

    pub fn complex_quotient(&mut self, a: Complex, b: Complex) -> Complex {
        let (above, below) = match b.im {
            Real::ZERO => (a, b.re),
            _ => {
                let conjugate = self.conjugate(b);
                (
                    self.complex_product(a, conjugate),
                    self.sum_of_squares(b.re, b.im),
                )
            }
        };
        let re = self.binary(Binary::Div, above.re, below);
        match above.im {
            Real::ZERO => Complex::real(re),
            im => Complex {
                re,
                im: self.binary(Binary::Div, im, below),
            },
        }
    }

    pub fn complex_power(&mut self, z: Complex, exponent: i32) -> Complex {
        match exponent {
            _ if z.im == Real::ZERO => Complex::real(self.power(z.re, exponent)),
            0 => Complex::real(self.where_complex_defined(Real::ONE, z)),
            1 => z,
            // The divisor is then 0 only at 0, in enclosures too.
            ..0 => {
                let conjugate = self.conjugate(z);
                let above = self.complex_power(conjugate, -exponent);
                let norm = self.sum_of_squares(z.re, z.im);
                let scale = self.power(norm, exponent);
                self.complex_product(above, Complex::real(scale))
            }
            _ => {
                let half = self.complex_power(z, exponent / 2);
                let even = self.complex_square(half);
                match exponent % 2 {
                    0 => even,
                    _ => self.complex_product(even, z),
                }
            }
        }
    }
}
