//! What is known exactly of the functions: their simple values, and their algebraic relations.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{Algebra, Atom, Meaning, Polynomial};
use crate::arithmetic::Unary;

/// Higher roots of a number are left as atoms.
const HIGHEST_ROOT: u32 = 100;

fn fraction(numerator: i32, denominator: i32) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

/// The n-th root of a number that is not negative, if it is rational.
fn root(value: &BigRational, n: u32) -> Option<BigRational> {
    let whole = |part: &BigInt| Some(part.nth_root(n)).filter(|root| root.pow(n) == *part);
    if value.is_negative() {
        return None;
    }
    Some(BigRational::new(
        whole(value.numer())?,
        whole(value.denom())?,
    ))
}

impl Algebra {
    /// The function's value as a simpler form, wherever it is defined.
    pub(super) fn special_value(&mut self, function: Unary, x: &Polynomial) -> Option<Polynomial> {
        use Unary::*;
        match (function, self.as_function(x)) {
            (Exp, Some((Log, inner))) | (Log, Some((Exp, inner))) => return Some(inner.clone()),
            (Sin | Cos | Tan, _) => return self.of_angle(function, x),
            _ => {}
        }
        let x = x.as_number()?;
        let halves = Some(&x + &x).filter(BigRational::is_integer);
        let turns = match (function, halves.and_then(|halves| halves.to_i32())) {
            (Sqrt, _) => return self.square_root(&x),
            (Abs, _) => return Some(Polynomial::number(x.abs())),
            (Saw, _) if x.is_integer() => return Some(Polynomial::default()),
            (Sign, _) => return Some(Polynomial::number(x.signum())),
            (Exp | Cosh, Some(0)) => return Some(Polynomial::integer(1)),
            (Asin | Atan | Sinh | Tanh | Asinh | Atanh, Some(0))
            | (Log | Acos | Acosh, Some(2)) => return Some(Polynomial::default()),
            (Asin, Some(1)) => fraction(1, 6),
            (Atan, Some(2)) => fraction(1, 4),
            (Acos, Some(1)) => fraction(1, 3),
            (Asin, Some(2)) | (Acos, Some(0)) => fraction(1, 2),
            (Acos, Some(-1)) => fraction(2, 3),
            (Acos, Some(-2)) => fraction(1, 1),
            _ => return None,
        };
        Some(self.pi().scaled(turns, &mut self.budget))
    }

    /// `base^exponent` as a simpler form, wherever it is defined: the base is then not negative,
    /// and if it is zero the exponent is positive.
    pub(super) fn special_power(
        &mut self,
        base: &Polynomial,
        exponent: &Polynomial,
    ) -> Option<Polynomial> {
        let number = base.as_number();
        if number.as_ref().is_some_and(|x| x.is_zero() || x.is_one()) {
            return Some(base.clone());
        }
        let exponent = exponent.as_number()?;
        let root = match (exponent.denom().to_u32()?, number) {
            (1, _) => base.clone(),
            (2, _) => self.unary(Unary::Sqrt, base.clone()),
            (n @ ..=HIGHEST_ROOT, Some(number)) => Polynomial::number(root(&number, n)?),
            _ => return None,
        };
        self.power(root, exponent.numer().to_i32()?)
    }

    /// A form that is zero wherever the atom is defined.
    pub(super) fn relation(&mut self, atom: Atom) -> Option<Polynomial> {
        let Meaning::Unary(function, argument) = self.meanings[atom as usize].clone() else {
            return None;
        };
        let value = Polynomial::atom(atom);
        let square = self.product(&value, &value)?;
        let (left, right) = match function {
            Unary::Power(-1) => (self.product(&value, &argument)?, Polynomial::integer(1)),
            Unary::Sqrt => (square, argument),
            Unary::Cbrt => (self.product(&square, &value)?, argument),
            Unary::Abs => (square, self.power(argument, 2)?),
            Unary::Sin => {
                let cosine = *self.atoms.get(&Meaning::Unary(Unary::Cos, argument))?;
                let other = self.power(Polynomial::atom(cosine), 2)?;
                (self.sum(square, other)?, Polynomial::integer(1))
            }
            _ => return None,
        };
        Some(left.minus(right, &mut self.budget))
    }

    /// The function and its argument, if the form is just such an atom.
    fn as_function(&self, form: &Polynomial) -> Option<(Unary, &Polynomial)> {
        let atom = form.atoms().next()?;
        match &self.meanings[atom as usize] {
            Meaning::Unary(function, argument) if form.as_multiple_of(atom)?.is_one() => {
                Some((*function, argument))
            }
            _ => None,
        }
    }

    /// `sqrt(p/q)` is `sqrt(p q)/q`. Small squares come out, so that `sqrt(8)` is `2*sqrt(2)`.
    fn square_root(&mut self, x: &BigRational) -> Option<Polynomial> {
        if x.is_negative() {
            return None;
        }
        if let Some(root) = root(x, 2) {
            return Some(Polynomial::number(root));
        }
        let (mut inside, mut outside) = (x.numer() * x.denom(), BigInt::one());
        for prime in [2u32, 3, 5, 7] {
            while (&inside % (prime * prime)).is_zero() {
                inside /= prime * prime;
                outside *= prime;
            }
        }
        let inside = Polynomial::number(inside.into());
        let atom = self.atom(Meaning::Unary(Unary::Sqrt, inside));
        Some(atom.scaled(
            BigRational::new(outside, x.denom().clone()),
            &mut self.budget,
        ))
    }

    /// A sine, cosine or tangent at a multiple of 30 or 45 degrees.
    fn of_angle(&mut self, function: Unary, angle: &Polynomial) -> Option<Polynomial> {
        let twelfths = match angle.is_zero() {
            true => BigRational::zero(),
            false => angle.as_multiple_of(*self.atoms.get(&Meaning::Pi)?)? * fraction(12, 1),
        };
        let twelfths = twelfths
            .is_integer()
            .then(|| twelfths.to_i64())??
            .rem_euclid(24);
        // The sine's square in quarters, with the sine's sign.
        let sine = |twelfths: i64| {
            let quarters = [Some(0), None, Some(1), Some(2), Some(3), None, Some(4)];
            let size = quarters[(twelfths % 12).min(12 - twelfths % 12) as usize]?;
            Some(if twelfths % 24 < 12 { size } else { -size })
        };
        let square = match (function, sine(twelfths)?, sine(twelfths + 6)?) {
            (Unary::Sin, sine, _) => fraction(sine, 4),
            (Unary::Cos, _, cosine) => fraction(cosine, 4),
            (_, _, 0) => return None,
            (_, sine, cosine) => fraction(sine, cosine),
        };
        let size = self.square_root(&square.abs())?;
        Some(size.scaled(square.signum(), &mut self.budget))
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Cancel, apply, budget};
    use super::*;
    use crate::Interval;
    use crate::arithmetic::Binary;
    use crate::tape::Node;

    /// Whether a form is simple, having checked it against an enclosure of the operation.
    fn is_simple(algebra: &Algebra, form: &Polynomial, node: Node, of: &[&Polynomial]) -> bool {
        let ranges = algebra.ranges(&[], |_| Interval::ENTIRE);
        let wanted = apply(node, &Vec::from_iter(of.iter().map(|form| ranges.of(form))));
        let is_wrong = ranges.of(form).intersect(wanted).is_empty();
        assert!(wanted.is_empty() || !is_wrong, "{node:?} of {of:?}");
        let is_plain = |atom: Atom| {
            let meaning = &algebra.meanings[atom as usize];
            matches!(meaning, Meaning::Pi | Meaning::Unary(Unary::Sqrt, _))
        };
        form.atoms().all(is_plain)
    }

    #[test]
    fn special_values_lie_in_the_functions_enclosures() {
        use Unary::*;
        let mut algebra = Algebra::new(0, budget(u64::MAX, &Cancel::new()));
        let numbers = Vec::from_iter((-50..=50).map(|n| Polynomial::number(fraction(n, 12))));
        let pi = algebra.pi();
        let angles = Vec::from_iter(numbers.iter().map(|n| n.times(&pi, &mut algebra.budget)));
        let simple = |functions: &[Unary], arguments: &[Polynomial]| {
            let pairs = functions
                .iter()
                .flat_map(|&f| arguments.iter().map(move |x| (f, x)));
            let simple = pairs.filter(|&(function, x)| {
                let mut algebra = algebra.clone();
                let form = algebra.unary(function, x.clone());
                is_simple(&algebra, &form, Node::Unary(function, 0), &[x])
            });
            simple.count()
        };
        assert_eq!(simple(&[Sin, Cos, Tan], &angles), 67 + 67 + 59);
        assert_eq!(simple(&[Asin, Acos, Atan], &numbers), 5 + 5 + 3);
        assert_eq!(simple(&[Sqrt, Abs, Sign], &numbers), 3 * 101);
        let others = [Exp, Log, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh];
        assert_eq!(simple(&others, &numbers), others.len());
        for function in [Binary::Pow, Binary::Min, Binary::Max] {
            for a in &numbers[44..80] {
                for b in &numbers[30..70] {
                    let mut algebra = Algebra::new(0, budget(u64::MAX, &Cancel::new()));
                    let form = algebra.binary(function, a.clone(), b.clone());
                    let simple = is_simple(&algebra, &form, Node::Binary(function, 0, 1), &[a, b]);
                    assert!(simple || function == Binary::Pow);
                }
            }
        }
    }
}
