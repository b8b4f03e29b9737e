//! Exact algebra on the model as read.
//!
//! The *form* of a node is a polynomial with rational coefficients that equals the node wherever
//! the node is defined. Its unknowns are *atoms*: variables, inputs, pi, and the values of other
//! operations. `x*(1 + sin(y))/2` has the form `x/2 + x*s/2`, where the atom s is `sin(y)`. One
//! function of equal forms is one atom, so it cancels however its argument was written.
//!
//! Forms that differ may still be equal, so the algebra proves equalities and never the opposite.
//! All its work is counted, and a form that would cost too much is left as one atom.

mod dependence;
mod ideal;
mod polynomial;
mod span;
mod special;

pub use dependence::{Dependence, dependences};
pub(crate) use ideal::Ideal;
pub(crate) use polynomial::{Atom, Monomial, Polynomial};

use std::collections::HashMap;

use num_traits::Signed;

use crate::Interval;
use crate::arithmetic::{Binary, Unary};
use crate::meter::{Cancel, Meter};
use crate::tape::{ExactTape, Node, Number, enclose};

/// No product is multiplied out past these.
const MOST_TERMS: usize = 2000;
const MOST_BITS: u64 = 8192;
const HIGHEST_DEGREE: u32 = 1 << 12;

/// The work of one operation on short fractions.
const WORK_PER_FRACTION: u64 = 2000;

/// A meter for this many operations on short fractions.
pub(crate) fn budget(operations: u64, pause: &Cancel) -> Meter {
    Meter::new(operations, WORK_PER_FRACTION, pause)
}

/// What an atom stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Meaning {
    Variable(u32),
    Input(u32),
    Pi,
    /// The value of the node at this position.
    Node(u32),
    Unary(Unary, Polynomial),
    Binary(Binary, Polynomial, Polynomial),
}

/// The atoms met so far. Atom `i` is variable `i`, and an atom's arguments hold only earlier ones.
#[derive(Clone)]
pub(crate) struct Algebra {
    meanings: Vec<Meaning>,
    atoms: HashMap<Meaning, Atom>,
    pub(crate) budget: Meter,
    /// Whether to use more of a function than its parity, such as `exp(log(x)) = x`.
    knows_values: bool,
}

impl Algebra {
    pub(crate) fn new(variables: usize, budget: Meter) -> Self {
        Self {
            meanings: (0..variables as u32).map(Meaning::Variable).collect(),
            atoms: HashMap::new(),
            budget,
            knows_values: true,
        }
    }

    /// The form of the node at a position, given those of its operands.
    pub(crate) fn form(
        &mut self,
        exact: &ExactTape,
        position: u32,
        mut operand: impl FnMut(u32) -> Polynomial,
    ) -> Polynomial {
        let form = match exact.tape.nodes[position as usize] {
            Node::Variable(variable) => Some(Polynomial::atom(variable)),
            Node::Input(input) => Some(self.atom(Meaning::Input(input))),
            Node::Literal(..) => match exact.number(position) {
                Some(Number::Rational(value)) => Some(Polynomial::number(value.clone())),
                Some(Number::Pi) => Some(self.pi()),
                _ => None,
            },
            Node::Between(..) => None,
            Node::Neg(a) => Some(operand(a).negated()),
            Node::Add(a, b) => self.sum(operand(a), operand(b)),
            Node::Sub(a, b) => self.sum(operand(a), operand(b).negated()),
            Node::Mul(a, b) => self.product(&operand(a), &operand(b)),
            Node::Square(a) => self.power(operand(a), 2),
            Node::Unary(Unary::Power(power), a) => self.power(operand(a), power),
            Node::Unary(function, a) => Some(self.unary(function, operand(a))),
            Node::Binary(Binary::Div, a, b) => (self.reciprocal(operand(b)))
                .and_then(|reciprocal| self.product(&operand(a), &reciprocal)),
            Node::Binary(function, a, b) => Some(self.binary(function, operand(a), operand(b))),
        };
        form.unwrap_or_else(|| self.atom(Meaning::Node(position)))
    }

    pub(crate) fn pi(&mut self) -> Polynomial {
        self.atom(Meaning::Pi)
    }

    /// Whether an atom surely depends on no variable.
    pub(crate) fn is_constant(&self, atom: Atom) -> bool {
        let mut varies = Vec::new();
        for meaning in &self.meanings[..=atom as usize] {
            let holds_one = |form: &Polynomial| form.atoms().any(|atom| varies[atom as usize]);
            varies.push(match meaning {
                Meaning::Variable(_) | Meaning::Node(_) => true,
                Meaning::Input(_) | Meaning::Pi => false,
                Meaning::Unary(_, a) => holds_one(a),
                Meaning::Binary(_, a, b) => holds_one(a) || holds_one(b),
            });
        }
        !varies[atom as usize]
    }

    /// Encloses each atom that is defined, given the range of each node.
    pub(crate) fn ranges(&self, inputs: &[Interval], node: impl Fn(u32) -> Interval) -> Ranges {
        let mut ranges = Ranges(Vec::with_capacity(self.meanings.len()));
        for meaning in &self.meanings {
            let range = match meaning {
                Meaning::Variable(position) | Meaning::Node(position) => node(*position),
                Meaning::Input(input) => inputs[*input as usize],
                Meaning::Pi => Number::Pi.range(),
                Meaning::Unary(function, a) => apply(Node::Unary(*function, 0), &[ranges.of(a)]),
                Meaning::Binary(function, a, b) => {
                    apply(Node::Binary(*function, 0, 1), &[ranges.of(a), ranges.of(b)])
                }
            };
            ranges.0.push(range);
        }
        ranges
    }

    fn atom(&mut self, meaning: Meaning) -> Polynomial {
        let atom = self.atoms.entry(meaning).or_insert_with_key(|meaning| {
            self.meanings.push(meaning.clone());
            self.meanings.len() as Atom - 1
        });
        Polynomial::atom(*atom)
    }

    fn sum(&mut self, a: Polynomial, b: Polynomial) -> Option<Polynomial> {
        let is_affordable = !self.budget.is_spent() && a.len() + b.len() <= MOST_TERMS;
        (is_affordable || a.is_zero() || b.is_zero()).then(|| a.plus(b, &mut self.budget))
    }

    fn product(&mut self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        let bits = |form: &Polynomial| form.terms().map(|term| polynomial::bits(term.1)).max();
        let (Some(first), Some(second)) = (a.leading(), b.leading()) else {
            return Some(Polynomial::default());
        };
        let is_affordable = !self.budget.is_spent()
            && a.len() * b.len() <= MOST_TERMS
            && first.0.degree() + second.0.degree() <= HIGHEST_DEGREE
            && (bits(a)? + bits(b)?) * (a.len() * b.len()).isqrt() as u64 <= MOST_BITS;
        is_affordable.then(|| a.times(b, &mut self.budget))
    }

    fn power(&mut self, base: Polynomial, power: i32) -> Option<Polynomial> {
        let base = if power < 0 {
            self.reciprocal(base)?
        } else {
            base
        };
        let mut result = Polynomial::integer(1);
        for bit in (0..u32::BITS - power.unsigned_abs().leading_zeros()).rev() {
            result = self.product(&result, &result)?;
            if power.unsigned_abs() >> bit & 1 == 1 {
                result = self.product(&result, &base)?;
            }
        }
        Some(result)
    }

    /// Multiples of a sum share one atom, and a product's reciprocal is that of its factors.
    fn reciprocal(&mut self, form: Polynomial) -> Option<Polynomial> {
        let (monomial, leading) = form.leading()?;
        let divisors = match form.len() {
            1 => (monomial.factors().iter())
                .map(|&(atom, power)| (Polynomial::atom(atom), power as i32))
                .collect(),
            _ => vec![(form.monic(&mut self.budget), 1)],
        };
        let mut result = Polynomial::number(leading.recip());
        for (divisor, power) in divisors {
            let atom = self.atom(Meaning::Unary(Unary::Power(-1), divisor));
            let factor = self.power(atom, power)?;
            result = self.product(&result, &factor)?;
        }
        Some(result)
    }

    /// Takes the sign out of odd and even functions, so that `sin(a - b)` cancels `sin(b - a)`.
    fn unary(&mut self, function: Unary, argument: Polynomial) -> Polynomial {
        use Unary::*;
        if argument.leading().is_some_and(|term| term.1.is_negative()) {
            match function {
                Sin | Tan | Asin | Atan | Sinh | Tanh | Asinh | Atanh | Sign | Saw | Cbrt | Erf => {
                    return self.unary(function, argument.negated()).negated();
                }
                Cos | Cosh | Abs | Sinc(0) => return self.unary(function, argument.negated()),
                _ => {}
            }
        }
        let special = self
            .knows_values
            .then(|| self.special_value(function, &argument));
        special
            .flatten()
            .unwrap_or_else(|| self.atom(Meaning::Unary(function, argument)))
    }

    fn binary(&mut self, function: Binary, a: Polynomial, b: Polynomial) -> Polynomial {
        let special = match function {
            Binary::Pow if self.knows_values => self.special_power(&a, &b),
            Binary::Min | Binary::Max => {
                let excess = a.clone().minus(b.clone(), &mut self.budget).as_number();
                let is_first = excess.map(|by| by.is_positive() == (function == Binary::Max));
                is_first.map(|is_first| if is_first { &a } else { &b }.clone())
            }
            _ => None,
        };
        special.unwrap_or_else(|| self.atom(Meaning::Binary(function, a, b)))
    }
}

/// An enclosure of each atom.
pub(crate) struct Ranges(Vec<Interval>);

impl Ranges {
    /// Encloses a form wherever its atoms are defined.
    pub(crate) fn of(&self, form: &Polynomial) -> Interval {
        let term = |(monomial, coefficient): (&Monomial, &num_rational::BigRational)| {
            let powers = monomial.factors().iter().map(|&(atom, power)| {
                let base = self.0[atom as usize];
                match power {
                    1 => base,
                    2 => apply(Node::Square(0), &[base]),
                    _ => apply(Node::Unary(Unary::Power(power as i32), 0), &[base]),
                }
            });
            let coefficient = Number::Rational(coefficient.clone()).range();
            powers.fold(coefficient, |a, b| apply(Node::Mul(0, 1), &[a, b]))
        };
        let zero = Interval::point(0.0);
        (form.terms().map(term)).fold(zero, |a, b| apply(Node::Add(0, 1), &[a, b]))
    }

    fn excludes_zero(&self, form: &Polynomial) -> bool {
        let range = self.of(form);
        !range.is_empty() && !range.contains(0.0)
    }
}

fn apply(node: Node, operands: &[Interval]) -> Interval {
    enclose(node, |at| operands[at as usize]).0
}
