//! What the exact algebra knows of the functions beyond their parity.

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::collect::{Call, Collector};
use super::polynomial::Polynomial;
use crate::arithmetic::{Binary, Unary};
use crate::tape::Node;

/// A real power has a relation only if its exponent is a fraction of terms up to this.
const HIGHEST_ROOT: i64 = 100;

fn fraction(above: i64, below: i64) -> BigRational {
    BigRational::new(above.into(), below.into())
}

impl Collector {
    /// A simpler polynomial that equals the function, and is defined where it is.
    pub(super) fn simple_value(&mut self, function: Unary, x: &Polynomial) -> Option<Polynomial> {
        match function {
            Unary::Exp => self.argument_of(Unary::Log, x),
            Unary::Log => self.argument_of(Unary::Exp, x),
            Unary::Sin | Unary::Cos | Unary::Tan => self.of_angle(function, x),
            Unary::Asin | Unary::Acos | Unary::Atan => self.angle_of(function, x),
            _ => None,
        }
    }

    /// The argument, if the polynomial is just a call of this function.
    fn argument_of(&self, function: Unary, call: &Polynomial) -> Option<Polynomial> {
        let atom = call.atoms().next()?;
        match self.exact.tape.nodes[atom as usize] {
            Node::Unary(inner, a) if inner == function && *call == Polynomial::node(atom) => {
                self.arguments.get(&a).cloned()
            }
            _ => None,
        }
    }

    /// By the addition theorems, if the angle has a term that is a multiple of pi/12.
    fn of_angle(&mut self, function: Unary, angle: &Polynomial) -> Option<Polynomial> {
        let mut rest = angle.clone();
        let turns = rest.0.remove(&[(self.pi?, 1)].into())? * fraction(12, 1);
        let twelfths = turns.is_integer().then(|| turns.to_i32())??.rem_euclid(24);
        if !rest.0.is_empty() && (twelfths % 6 != 0 || function == Unary::Tan) {
            return None;
        }
        let (sine, cosine) = (self.sine(twelfths), self.sine(twelfths + 6));
        let (along_cosine, along_sine) = match function {
            Unary::Sin => (sine, cosine),
            Unary::Cos => (cosine, sine.negated()),
            _ => return Some(sine.times(&self.power(cosine, -1))),
        };
        let first = self.unary(Unary::Cos, rest.clone()).times(&along_cosine);
        Some(first.plus(self.unary(Unary::Sin, rest).times(&along_sine)))
    }

    /// The sine of so many times pi/12.
    fn sine(&mut self, twelfths: i32) -> Polynomial {
        let mut root = |square| self.unary(Unary::Sqrt, Polynomial::double(square));
        match twelfths.rem_euclid(24) {
            turn @ 12.. => self.sine(turn - 12).negated(),
            turn @ 7.. => self.sine(12 - turn),
            0 => Polynomial::default(),
            2 => Polynomial::double(0.5),
            3 => root(2.0).scaled(fraction(1, 2)),
            4 => root(3.0).scaled(fraction(1, 2)),
            6 => Polynomial::double(1.0),
            turn => {
                let sum = root(3.0).plus(Polynomial::double(if turn == 1 { -1.0 } else { 1.0 }));
                root(2.0).times(&sum).scaled(fraction(1, 4))
            }
        }
    }

    /// The inverse functions at the numbers that give a multiple of pi/12.
    fn angle_of(&mut self, function: Unary, x: &Polynomial) -> Option<Polynomial> {
        let x = x.as_number()?;
        let halves = Some(&x + &x).filter(BigRational::is_integer)?.to_i64()?;
        let of_sine =
            |halves: i64| Some([0, 2, 6].get(halves.unsigned_abs() as usize)? * halves.signum());
        let twelfths = match function {
            Unary::Asin => of_sine(halves)?,
            Unary::Acos => 6 - of_sine(halves)?,
            _ => (x.abs() == fraction(1, 1)).then(|| 3 * halves.signum())?,
        };
        Some(self.pi().scaled(fraction(twelfths, 12)))
    }

    /// A polynomial that is zero wherever an atom is defined. Its own atoms are defined there too.
    pub(super) fn relation(&mut self, atom: u32) -> Option<Polynomial> {
        let node = self.exact.tape.nodes[atom as usize];
        let mut operands = node.operands().map(|at| self.arguments.get(&at).cloned());
        let (x, y) = (operands.next()??, operands.next().flatten());
        let (z, one) = (Polynomial::node(atom), Polynomial::double(1.0));
        let square = z.times(&z);
        Some(match node {
            Node::Unary(Unary::Power(-1), _) => z.times(&x).minus(&one),
            Node::Unary(Unary::Sqrt, _) => square.minus(&x),
            Node::Unary(Unary::Cbrt, _) => square.times(&z).minus(&x),
            Node::Unary(Unary::Abs, _) => square.minus(&self.power(x, 2)),
            Node::Unary(function @ (Unary::Sin | Unary::Cos), a) => {
                let other = match function {
                    Unary::Sin => Unary::Cos,
                    _ => Unary::Sin,
                };
                let other = self.known(&Call::Unary(other, a))?;
                square.plus(other.times(&other)).minus(&one)
            }
            Node::Binary(Binary::Min | Binary::Max, ..) => z.minus(&x).times(&z.minus(&y?)),
            Node::Binary(Binary::Pow, ..) => {
                let exponent = y?.as_number()?;
                let (p, q) = (exponent.numer().to_i64()?, exponent.denom().to_i64()?);
                (p.checked_abs()?.max(q) <= HIGHEST_ROOT).then_some(())?;
                let (root, power) = (self.power(z, q), self.power(x, p.abs()));
                match p < 0 {
                    true => root.times(&power).minus(&one),
                    false => root.minus(&power),
                }
            }
            _ => return None,
        })
    }
}
