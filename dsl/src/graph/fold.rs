//! The operations. Each folds exact constants, and drops no operand that could be undefined.

use super::{Graph, Real};
use crate::{Binary, Expr, ExprId, Rational, Unary, limits};
use num_bigint::BigInt;
use num_rational::{BigRational, Ratio};
use num_traits::{Signed, ToPrimitive};
use std::cmp::Ordering;

#[derive(Clone, Copy)]
enum Operation {
    Add,
    Multiply,
    Divide,
}

pub(super) fn bits(value: &BigRational) -> u64 {
    value.numer().bits().max(value.denom().bits())
}

/// By cross products, since `BigRational::cmp` recurses once for each term of a continued fraction.
fn compare(a: &BigRational, b: &BigRational) -> Ordering {
    (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
}

impl Graph {
    /// Whether to compute a number of this size.
    fn afford(&mut self, bits: u64) -> bool {
        self.afford_reducing(bits, bits / 2)
    }

    /// The same, if no gcd is longer than `common`. A gcd takes a pass over the words for each bit.
    fn afford_reducing(&mut self, bits: u64, common: u64) -> bool {
        if bits > limits::FOLDED_BITS || self.steps > limits::STEPS {
            return false;
        }
        self.steps += (8 + bits / 64 + common / 2 + common * bits / 2048) as usize;
        true
    }

    /// The numerator and denominator of an exact constant, if each fits a word.
    fn short(&self, real: Real) -> Option<[i128; 2]> {
        let parts = match (real, self.expr(real)) {
            (Real::Integer(integer), _) => [integer, 1],
            (_, Some(Expr::Number(value))) => [value.numer().to_i64()?, value.denom().to_i64()?],
            _ => return None,
        };
        Some(parts.map(i128::from))
    }

    /// `a` and `b` combined, if both are exact and the result is not too long. No divisor is 0.
    fn fold(&mut self, operation: Operation, a: Real, b: Real) -> Option<Real> {
        if let (Some([p, q]), Some([r, s])) = (self.short(a), self.short(b)) {
            // No part is above 2^63 in size, and q and s are below it, so nothing overflows.
            let (numerator, denominator) = match operation {
                Operation::Add => (p * s + r * q, q * s),
                Operation::Multiply => (p * r, q * s),
                Operation::Divide => (p * s, q * r),
            };
            if let (Ok(integer), 1) = (numerator.try_into(), denominator) {
                return Some(Real::Integer(integer));
            }
            self.steps += 5;
            let (numerator, denominator) = Ratio::new(numerator, denominator).into_raw();
            return Some(self.number(Ratio::new_raw(numerator.into(), denominator.into())));
        }
        if !self.is_exact(a) || !self.is_exact(b) {
            return None;
        }
        let sizes = [bits(&*self.exact(a)?), bits(&*self.exact(b)?)];
        (self.afford_reducing(sizes[0] + sizes[1], sizes[0].min(sizes[1]))).then_some(())?;
        let (a, b) = (
            Rational::from_big(&*self.exact(a)?),
            Rational::from_big(&*self.exact(b)?),
        );
        let result = match operation {
            Operation::Add => a.plus(&b),
            Operation::Multiply => a.times(&b),
            Operation::Divide => a.times(&b.reciprocal()),
        };
        Some(self.number(result.to_big()))
    }

    /// Merges the exact operands into the first of them, and drops it if it is `neutral`.
    fn gather(&mut self, operands: &mut Vec<Real>, neutral: Real, operation: Operation) {
        let (mut kept, mut constant) = (0, None);
        for next in 0..operands.len() {
            let operand = operands[next];
            if operand == neutral {
                continue;
            }
            if self.is_exact(operand) {
                if let Some(place) = constant
                    && let Some(merged) = self.fold(operation, operands[place], operand)
                {
                    operands[place] = merged;
                    continue;
                }
                constant = Some(kept);
            }
            operands[kept] = operand;
            kept += 1;
        }
        operands.truncate(kept);
        operands.retain(|&operand| operand != neutral);
    }

    fn list(&mut self, operands: &[Real], neutral: Real, join: fn(Vec<ExprId>) -> Expr) -> Real {
        match *operands {
            [] => neutral,
            [only] => only,
            _ => {
                let ids = operands.iter().map(|&operand| self.id(operand)).collect();
                self.node(join(ids))
            }
        }
    }

    pub fn sum(&mut self, mut terms: Vec<Real>) -> Real {
        self.gather(&mut terms, Real::ZERO, Operation::Add);
        self.list(&terms, Real::ZERO, Expr::Sum)
    }

    pub fn product(&mut self, mut factors: Vec<Real>) -> Real {
        self.gather(&mut factors, Real::ONE, Operation::Multiply);
        if factors.contains(&Real::ZERO)
            && !factors.iter().any(|&factor| self.traits(factor).partial)
        {
            return Real::ZERO;
        }
        self.list(&factors, Real::ONE, Expr::Product)
    }

    pub fn neg(&mut self, a: Real) -> Real {
        if let Real::Integer(integer) = a
            && let Some(negated) = integer.checked_neg()
        {
            return Real::Integer(negated);
        }
        if let Some(value) = self.exact(a) {
            return self.number(-value.into_owned());
        }
        let id = self.id(a);
        match self.exprs[id.index()] {
            Expr::Neg(inner) => Real::Node(inner),
            _ => self.node(Expr::Neg(id)),
        }
    }

    pub fn difference(&mut self, a: Real, b: Real) -> Real {
        let negated = self.neg(b);
        self.sum(vec![a, negated])
    }

    pub fn power(&mut self, base: Real, exponent: i32) -> Real {
        if exponent == 1 {
            return base;
        }
        if let (Real::Node(id), 0) = (base, exponent % 2)
            && let Some(&square) = self.squares.get(&id)
        {
            return self.power(square, exponent / 2);
        }
        if exponent == 0 && !self.traits(base).partial {
            return Real::ONE;
        }
        if let (Real::Integer(base), Ok(exponent)) = (base, u32::try_from(exponent))
            && let Some(result) = base.checked_pow(exponent)
        {
            return Real::Integer(result);
        }
        if base != Real::ZERO
            && let Some(value) = self.exact(base).map(|value| value.into_owned())
            && (matches!(base, Real::Integer(1 | -1))
                || self.afford(bits(&value) * u64::from(exponent.unsigned_abs())))
        {
            return self.number(value.pow(exponent));
        }
        let base = self.id(base);
        self.node(Expr::Power(base, exponent))
    }

    /// The `degree`th root of a constant that is not negative, if it is rational.
    fn root(&mut self, radicand: Real, degree: u32) -> Option<Real> {
        let value = self
            .exact(radicand)
            .filter(|value| !value.is_negative())?
            .into_owned();
        self.afford(bits(&value)).then_some(())?;
        let root = |n: &BigInt| Some(n.nth_root(degree)).filter(|root| root.pow(degree) == *n);
        Some(self.number(BigRational::new_raw(
            root(value.numer())?,
            root(value.denom())?,
        )))
    }

    /// `-fold(-a)`
    fn mirrored(&mut self, a: Real, fold: fn(&mut Self, Real) -> Option<Real>) -> Option<Real> {
        let negated = self.neg(a);
        fold(self, negated).map(|value| self.neg(value))
    }

    /// Of a rational constant, or of another that is surely defined and whose bounds decide it.
    fn floor(&mut self, a: Real) -> Option<Real> {
        if let Some(value) = self.exact(a).map(|value| value.into_owned()) {
            self.steps += (value.numer().bits() / 16) as usize;
            return Some(self.number(value.floor()));
        }
        let traits = self.traits(a);
        let range = (traits.is_fixed() && !traits.partial).then(|| self.range(a))?;
        let floor = Some(range.low.floor()).filter(|&floor| floor == range.high.floor())?;
        floor.to_i64().map(Real::Integer)
    }

    pub fn unary(&mut self, function: Unary, a: Real) -> Real {
        use Unary::*;
        let sign = self
            .exact(a)
            .map(|value| i64::from(value.is_positive()) - i64::from(value.is_negative()));
        let folded = match (function, a, sign) {
            (Sqrt, ..) => self.root(a, 2),
            (Sign, _, Some(sign)) => Some(Real::Integer(sign)),
            (Abs, _, Some(-1)) => Some(self.neg(a)),
            (Abs, _, Some(_)) => Some(a),
            (Floor | Ceil, ..) if self.traits(a).variable => self.rounded_off_jumps(function, a),
            (Floor, ..) => self.floor(a),
            (Ceil, ..) => self.mirrored(a, Self::floor),
            (Cbrt, _, Some(-1)) => self.mirrored(a, |graph, a| graph.root(a, 3)),
            (Cbrt, ..) => self.root(a, 3),
            // The factorials that fit.
            (Gamma, Real::Integer(n @ 1..=21), _) => Some(Real::Integer((1..n).product())),
            (_, Real::Integer(n), _) => function.exact_value(n).map(Real::Integer),
            _ => None,
        };
        folded.unwrap_or_else(|| {
            let a = self.id(a);
            self.node(Expr::Unary(function, a))
        })
    }

    /// `Pow` is for an exponent that is not known to be an integer.
    pub fn binary(&mut self, function: Binary, a: Real, b: Real) -> Real {
        let folded = match function {
            Binary::Div if b == Real::ZERO => None,
            Binary::Div if b == Real::ONE => Some(a),
            Binary::Div => self.fold(Operation::Divide, a, b),
            Binary::Pow => self.rational_power(a, b),
            Binary::Min => self
                .order(a, b)
                .map(|order| if order.is_le() { a } else { b }),
            Binary::Max => self
                .order(a, b)
                .map(|order| if order.is_ge() { a } else { b }),
            Binary::Atan2 => None,
            Binary::Gate => match self.order(a, Real::ZERO) {
                Some(Ordering::Greater) => Some(b),
                Some(_) => Some(self.product(vec![Real::ZERO, b])),
                None => (b == Real::ZERO && !self.traits(a).partial).then_some(b),
            },
        };
        folded.unwrap_or_else(|| {
            let (a, b) = (self.id(a), self.id(b));
            self.node(Expr::Binary(function, a, b))
        })
    }

    fn rational_power(&mut self, base: Real, exponent: Real) -> Option<Real> {
        let exponent = self.exact(exponent)?;
        let (power, degree) = (exponent.numer().to_i16()?, exponent.denom().to_u8()?);
        let root = self.root(base, degree.into())?;
        Some(self.power(root, power.into()))
    }

    /// How two exact constants compare.
    pub fn order(&mut self, a: Real, b: Real) -> Option<Ordering> {
        if let (Real::Integer(a), Real::Integer(b)) = (a, b) {
            return Some(a.cmp(&b));
        }
        let (a, b) = (self.exact(a)?, self.exact(b)?);
        let (order, size) = (compare(&a, &b), bits(&a) + bits(&b));
        self.steps += 2 + (size / 16) as usize;
        Some(order)
    }
}
