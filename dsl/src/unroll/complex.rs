//! Complex values: their literals, their parts and their functions.
//!
//! A value is complex if anything in it was, even when its imaginary part comes to 0. So
//! `sqrt(-4 + 0i)` is `2i`, while `sqrt(-4)` is undefined.

use super::array::shaped;
use super::evaluate::bad_power;
use super::{Unroller, Value};
use crate::ast::{Part, Term};
use crate::error::{Result, error};
use crate::graph::{Complex, Real};
use crate::source::Span;
use crate::{Binary, Unary};

impl Value {
    /// The real part, and the imaginary part if the value is complex.
    pub fn split(self) -> (Self, Option<Self>) {
        match self {
            Self::Complex(z) => (Self::Real(z.re), Some(Self::Real(z.im))),
            Self::ComplexArray([re, im]) => (Self::Array(re), Some(Self::Array(im))),
            real => (real, None),
        }
    }

    /// This number or array, with these imaginary parts.
    pub fn with_imaginary(self, items: Vec<Real>) -> Self {
        match self {
            Self::Real(re) => Self::Complex(Complex { re, im: items[0] }),
            Self::Array(re) => match shaped(re.axes.clone(), items, re.wrap) {
                Self::Array(im) => Self::ComplexArray([re, im]),
                _ => unreachable!("an array has an axis"),
            },
            _ => unreachable!("only real numbers and arrays are declared or listed"),
        }
    }

    pub fn is_complex(&self) -> bool {
        matches!(self, Self::Complex(_))
    }
}

impl<'a> Unroller<'a> {
    pub(super) fn as_complex(&self, value: &Value, span: Span) -> Result<Complex> {
        match value {
            Value::Complex(z) => Ok(*z),
            _ => self.as_real(value, span).map(Complex::real),
        }
    }

    /// A literal such as `3i`, whose number is `digits`.
    pub(super) fn imaginary(&mut self, digits: &'a str, span: Span) -> Result<Value> {
        let im = self.literal(digits, span)?;
        if !self.has_complex_unknowns && im != Real::ONE && self.find("i").is_some() {
            let help =
                "write `2*i` to multiply by the model's `i`, or `2*1i` for an imaginary number";
            return Err(error(span, "this could be a product or an imaginary number").help(help));
        }
        Ok(Value::Complex(Complex::imaginary(im)))
    }

    pub(super) fn part(&mut self, part: Part, term: &'a Term<'a>) -> Result<Value> {
        let value = self.value(term)?;
        let z = self.as_complex(&value, term.span)?;
        self.note_not_analytic(&value);
        let graph = &mut self.graph;
        Ok(match part {
            Part::Re => Value::Real(graph.where_defined(z.re, z.im)),
            Part::Im => Value::Real(graph.where_defined(z.im, z.re)),
            Part::Angle => Value::Real(graph.binary(Binary::Atan2, z.im, z.re)),
            Part::Conjugate if value.is_complex() => Value::Complex(graph.conjugate(z)),
            Part::Conjugate => value,
        })
    }

    /// Records that `value` goes into a function that has no complex derivative.
    pub(super) fn note_not_analytic(&mut self, value: &Value) {
        if let Value::Complex(z) = value {
            let varies = |part| self.graph.traits(part).variable;
            self.history.is_not_analytic |= varies(z.re) || varies(z.im);
        }
    }

    /// A function of a real or a complex number.
    pub(super) fn unary(&mut self, function: Unary, value: &Value, span: Span) -> Result<Value> {
        if let Value::Complex(z) = *value {
            if function == Unary::Abs {
                self.note_not_analytic(value);
                return Ok(Value::Real(self.graph.hypot(z.re, z.im)));
            }
            if let Some(result) = self.graph.complex_unary(function, z) {
                return self.spend(40, span).map(|()| Value::Complex(result));
            }
        }
        let real = self.as_real(value, span)?;
        Ok(Value::Real(self.graph.unary(function, real)))
    }

    /// A power in which the base or the exponent is complex.
    pub(super) fn complex_power(
        &mut self,
        base: Complex,
        exponent: Complex,
        span: Span,
    ) -> Result<Value> {
        if exponent.im == Real::ZERO
            && let Some(integer) = (self.graph.integer_exponent(exponent.re))
                .map_err(|fault| bad_power(fault, span))?
        {
            return Ok(Value::Complex(self.graph.raised(base, integer)));
        }
        if base.im != Real::ZERO || !self.graph.is_surely_above(base.re, Real::ZERO) {
            let message = "a complex power needs an integer exponent, or a constant base above 0";
            let help = "for the principal value, write `sqrt(z)` or `exp(w*log(z))`";
            return Err(error(span, message).help(help));
        }
        let log = self.graph.unary(Unary::Log, base.re);
        let product = self.graph.complex_product(exponent, Complex::real(log));
        self.unary(Unary::Exp, &Value::Complex(product), span)
    }
}
