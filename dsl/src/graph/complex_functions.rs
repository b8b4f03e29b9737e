//! The elementary functions of `z = x + iy`, on their principal branches.
//!
//! A proof needs every operation to be smooth near the root. So no formula here has a kink or a
//! jump anywhere but on the function's own branch cut. Each real part is even in `y` and each
//! imaginary part odd, as written, which shows conjugation to be a symmetry; only `atan2`, which is
//! pi all along its cut, is neither.

use super::{Complex, Graph, Real};
use crate::{Binary, Expr, Unary};

impl Graph {
    /// `None` if the function has no complex form.
    pub fn complex_unary(&mut self, function: Unary, z: Complex) -> Option<Complex> {
        use Unary::*;
        Some(match function {
            Exp => self.separable(z, [Exp, Cos], [Exp, Sin]),
            Sin => self.separable(z, [Sin, Cosh], [Cos, Sinh]),
            Sinh => self.separable(z, [Sinh, Cos], [Cosh, Sin]),
            Cosh => self.separable(z, [Cosh, Cos], [Sinh, Sin]),
            Cos => {
                let conjugate = self.separable(z, [Cos, Cosh], [Sin, Sinh]);
                self.conjugate(conjugate)
            }
            Tan => self.complex_tan(z),
            Tanh => self.turned(z, Self::complex_tan),
            Log => self.complex_log(z),
            Sqrt => self.complex_sqrt(z),
            Asin => self.complex_asin(z),
            Asinh => self.turned(z, Self::complex_asin),
            Acos => self.complex_acos(z),
            Acosh => self.complex_acosh(z),
            Atanh => self.complex_atanh(z),
            Atan => {
                let turned = self.times_i(z);
                let value = self.complex_atanh(turned);
                self.over_i(value)
            }
            _ => return None,
        })
    }

    /// Each part is a function of `x` times one of `y`.
    fn separable(&mut self, z: Complex, re: [Unary; 2], im: [Unary; 2]) -> Complex {
        let [re, im] = [re, im].map(|[of_x, of_y]| {
            let factors = vec![self.unary(of_x, z.re), self.unary(of_y, z.im)];
            self.product(factors)
        });
        Complex { re, im }
    }

    fn times_i(&mut self, z: Complex) -> Complex {
        Complex {
            re: self.neg(z.im),
            im: z.re,
        }
    }

    fn over_i(&mut self, z: Complex) -> Complex {
        Complex {
            re: z.im,
            im: self.neg(z.re),
        }
    }

    /// `i*function(z/i)`, which is the hyperbolic form of an odd circular function.
    fn turned(&mut self, z: Complex, function: fn(&mut Self, Complex) -> Complex) -> Complex {
        let turned = self.over_i(z);
        let value = function(self, turned);
        let result = self.times_i(value);
        self.factored(result, &[(Complex::imaginary(Real::ONE), 1), (value, 1)])
    }

    /// `(sin x cos x + i sinh y cosh y) / (cos² x + sinh² y)`, divided through by `cosh² y` so that
    /// nothing overflows. The divisor is 0 only at the poles.
    fn complex_tan(&mut self, z: Complex) -> Complex {
        let [sin, cos] = [Unary::Sin, Unary::Cos].map(|function| self.unary(function, z.re));
        let [tanh, cosh] = [Unary::Tanh, Unary::Cosh].map(|function| self.unary(function, z.im));
        let sech = self.power(cosh, -1);
        let [sin, cos] = [sin, cos].map(|part| self.product(vec![part, sech]));
        let above = Complex {
            re: self.product(vec![sin, cos]),
            im: tanh,
        };
        let below = self.sum_of_squares(cos, tanh);
        let value = self.complex_quotient(above, Complex::real(below));
        // The sine and the cosine of `z`, each over `cosh y`.
        let [sin, cos] = [Unary::Sin, Unary::Cos].map(|function| self.unary(function, z.re));
        let [above, below] = [(sin, cos), (cos, self.neg(sin))].map(|(re, other)| Complex {
            re,
            im: self.product(vec![other, tanh]),
        });
        self.factored(value, &[(above, 1), (below, -1)])
    }

    fn complex_log(&mut self, z: Complex) -> Complex {
        let norm = self.sum_of_squares(z.re, z.im);
        let twice = self.unary(Unary::Log, norm);
        Complex {
            re: self.half(twice),
            im: self.binary(Binary::Atan2, z.im, z.re),
        }
    }

    /// `sqrt(r) * (cos(t/2) + i sin(t/2))`, where `z` has the size `r` and the angle `t`.
    fn complex_sqrt(&mut self, z: Complex) -> Complex {
        let size = self.hypot(z.re, z.im);
        let radius = self.unary(Unary::Sqrt, size);
        if z.im == Real::ZERO {
            let sign = self.unary(Unary::Sign, z.re);
            let signs = Complex {
                re: sign,
                im: self.neg(sign),
            };
            return signs.map(|sign| {
                let weight = self.binary(Binary::Max, sign, Real::ZERO);
                self.product(vec![weight, radius])
            });
        }
        // cos(t/2) is |z + r| / 2r. Unlike the angle, this does not jump across the cut, so boxes
        // on the cut can be refuted. The minimum never binds, but keeps enclosures finite around 0.
        let shifted = self.sum(vec![z.re, size]);
        let (chord, divisor) = (self.hypot(shifted, z.im), self.one_for_zero(size));
        let ratio = self.binary(Binary::Div, chord, divisor);
        let ratio = self.half(ratio);
        let cos = self.binary(Binary::Min, ratio, Real::Integer(2));
        // At 0 any angle will do, but it must be defined: take that of 1.
        let flag = self.zero_flag(size);
        let nudge = self.binary(Binary::Max, flag, Real::ZERO);
        let run = self.sum(vec![z.re, nudge]);
        let angle = self.binary(Binary::Atan2, z.im, run);
        let angle = self.half(angle);
        let sin = self.unary(Unary::Sin, angle);
        Complex { re: cos, im: sin }.map(|part| self.product(vec![radius, part]))
    }

    /// `1 - z` and `1 + z`.
    fn around_one(&mut self, z: Complex) -> [Complex; 2] {
        let negated = z.map(|part| self.neg(part));
        [negated, z].map(|z| self.complex_sum(&[Complex::ONE, z]))
    }

    fn complex_atanh(&mut self, z: Complex) -> Complex {
        let [below, above] = self.around_one(z).map(|side| self.complex_log(side));
        let below = below.map(|part| self.neg(part));
        self.complex_sum(&[above, below])
            .map(|part| self.half(part))
    }

    // The next three are Kahan's forms, which lose no digits for a large `z`.

    fn complex_asin(&mut self, z: Complex) -> Complex {
        let [below, above] = self.around_one(z).map(|side| self.complex_sqrt(side));
        let (cos, cross) = (self.complex_product(below, above), self.inner(below, above));
        Complex {
            re: self.binary(Binary::Atan2, z.re, cos.re),
            im: self.unary(Unary::Asinh, cross.im),
        }
    }

    fn complex_acos(&mut self, z: Complex) -> Complex {
        let asin = self.complex_asin(z);
        let pi = self.node(Expr::Pi);
        let right_angle = self.half(pi);
        Complex {
            re: self.difference(right_angle, asin.re),
            im: self.neg(asin.im),
        }
    }

    fn complex_acosh(&mut self, z: Complex) -> Complex {
        let [below, above] = self.around_one(z);
        let sides = [below.map(|part| self.neg(part)), above];
        let [below, above] = sides.map(|side| self.complex_sqrt(side));
        let (cross, half) = (
            self.inner(below, above),
            self.binary(Binary::Atan2, below.im, above.re),
        );
        Complex {
            re: self.unary(Unary::Asinh, cross.re),
            im: self.product(vec![Real::Integer(2), half]),
        }
    }

    /// `conj(a) * b`
    fn inner(&mut self, a: Complex, b: Complex) -> Complex {
        let conjugate = self.conjugate(a);
        self.complex_product(conjugate, b)
    }
}
