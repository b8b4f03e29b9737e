//! Exact algebra on the model as read, for what intervals cannot show.
//!
//! No enclosure proves that `2*x = 2*y` repeats `x = y`, or that `0.1*x + 0.9*x` is exactly 1 at 1.
//! So each node is multiplied out to a polynomial in *atoms*: variables, parameters, and calls of
//! functions on such polynomials. The two are equal wherever every atom is defined, and the model
//! is defined just there. This shares no code with the compiler's lowering.

use std::collections::{BTreeMap, HashMap};

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::functions::{self, Parity};
use super::polynomial::{Monomial, Polynomial, Span};
use super::range::Range;
use super::system::Value;
use crate::arithmetic::{Binary, Unary};
use crate::tape::{ExactTape, Node, Number, Relation, Tape};

/// Past these sizes a polynomial becomes an atom. That may hide an identity, but makes no false one.
const MOST_TERMS_OF_PRODUCT: usize = 256;
/// A power of a variable has many terms once it is centred.
const MOST_TERMS_OF_CENTRED_PRODUCT: usize = 4096;
const MOST_COEFFICIENT_BITS: u64 = 8192;
const HIGHEST_POWER: u32 = 1 << 20;

/// Two tapes with the model's solutions. In both, a condition that follows from the others need
/// only be defined, and a domain of one point has become an equation.
pub(super) struct Rewritten {
    /// The expressions are as read.
    pub(super) trimmed: ExactTape,
    /// The expressions are the polynomials.
    pub(super) collected: ExactTape,
}

/// If `sides` are given, the collected tape is right only on that box, and *centred* on it: an atom
/// that is constant there becomes a number, and any other a number plus a small atom. No large terms
/// are then left to cancel, as they do in a polynomial that was typed expanded.
pub(super) fn rewrite(
    as_read: &ExactTape,
    inputs: &[Range<f64>],
    sides: Option<&[Range<f64>]>,
) -> Rewritten {
    let tape = &as_read.tape;
    let everywhere = vec![Range::entire(); tape.domains.len()];
    let mut collector = Collector::new(sides.unwrap_or(&everywhere), sides.is_some());
    let polynomials = collector.collect(as_read, inputs, |_, _, polynomial| polynomial);
    let of = |node: u32| &polynomials[node as usize];

    let mut node_of = |node| collector.node_of(of(node));
    let conditions: Vec<_> = (tape.conditions.iter())
        .map(|&(node, relation)| (node_of(node), relation))
        .collect();
    let domains: Vec<_> = (tape.domains.iter())
        .map(|&(low, high)| (low.map(&mut node_of), high.map(&mut node_of)))
        .collect();
    let (mut trimmed, mut collected) = (as_read.clone(), collector.exact);
    collected.tape.conditions.splice(0..0, conditions);
    collected.tape.domains = domains;

    let is_one_point =
        |&(low, high): &_| matches!((low, high), (Some(a), Some(b)) if of(a) == of(b));
    let fixed: Vec<_> = (0..tape.domains.len())
        .filter(|&variable| is_one_point(&tape.domains[variable]))
        .collect();
    let implied = implied_conditions(tape, &polynomials, fixed.len());
    for exact in [&mut trimmed, &mut collected] {
        for &condition in &implied {
            exact.tape.conditions[condition].1 = Relation::Defined;
        }
        for &variable in &fixed {
            let (low, high) = std::mem::take(&mut exact.tape.domains[variable]);
            for (bound, relation) in [(low, Relation::Equal), (high, Relation::Defined)] {
                let bound = bound.expect("the domain has both bounds");
                let offset = exact.push(Node::Sub(variable as u32, bound));
                exact.tape.conditions.push((offset, relation));
            }
        }
    }
    Rewritten { trimmed, collected }
}

/// The positions of each `0 <= 0` and, if there are too many equations, of each that is a linear
/// combination of earlier ones. `fixed` variables need no equation.
fn implied_conditions(tape: &Tape, polynomials: &[Polynomial], fixed: usize) -> Vec<usize> {
    let equations = (tape.conditions.iter()).filter(|condition| condition.1 == Relation::Equal);
    let has_too_many = equations.count() + fixed > tape.domains.len();
    let mut span = Span::default();
    let is_implied = |&position: &usize| {
        let (node, relation) = tape.conditions[position];
        let polynomial = &polynomials[node as usize];
        match relation {
            Relation::Equal => has_too_many && !span.insert(polynomial.clone()),
            Relation::AtMost => polynomial.0.is_empty(),
            Relation::Below | Relation::Defined | Relation::Implied => false,
        }
    };
    (0..tape.conditions.len()).filter(is_implied).collect()
}

/// How often each node is used by a condition, a domain, or a node that is used.
fn count_uses(tape: &Tape) -> Vec<u32> {
    let mut uses = vec![0; tape.nodes.len()];
    let bounds = tape.domains.iter().flat_map(|&(low, high)| [low, high]);
    for root in (tape.conditions.iter().map(|&(node, _)| node)).chain(bounds.flatten()) {
        uses[root as usize] += 1;
    }
    for (position, node) in tape.nodes.iter().enumerate().rev() {
        if uses[position] > 0 {
            node.operands().for_each(|at| uses[at as usize] += 1);
        }
    }
    uses
}

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Call {
    /// With its position as read, since two constants of one range are not one number.
    Between(usize, u32, u32),
    Unary(Unary, u32),
    Binary(Binary, u32, u32),
}

/// The polynomials that stand for some of the variables, which are then *pinned*.
pub(super) type Pins = BTreeMap<u32, Polynomial>;

/// Builds the tape of the polynomials. Its first conditions are that each atom is defined.
#[derive(Default)]
pub(super) struct Collector {
    pub(super) exact: ExactTape,
    pub(super) pins: Pins,
    is_centred: bool,
    /// Each node's value on the region in which the polynomials are right.
    pub(super) values: Vec<Value<f64>>,
    nodes: HashMap<Polynomial, u32>,
    /// The polynomials of the nodes that functions are called on.
    pub(super) arguments: HashMap<u32, Polynomial>,
    /// The node of each call, and the polynomial that stands for it.
    calls: HashMap<Call, (u32, Polynomial)>,
    inputs: HashMap<u32, Polynomial>,
    pub(super) pi: Option<u32>,
}

impl Collector {
    pub(super) fn new(region: &[Range<f64>], is_centred: bool) -> Self {
        let mut collector = Self {
            is_centred,
            ..Self::default()
        };
        for (variable, &side) in (0..).zip(region) {
            collector.push(Node::Variable(variable));
            collector.values[variable as usize].range = side;
            collector.exact.tape.domains.push((None, None));
        }
        collector
    }

    /// The polynomial of each node that is a condition or a bound. Each node's passes through
    /// `settle`, which may give a simpler one of the same value.
    pub(super) fn collect(
        &mut self,
        as_read: &ExactTape,
        inputs: &[Range<f64>],
        mut settle: impl FnMut(&mut Self, u32, Polynomial) -> Polynomial,
    ) -> Vec<Polynomial> {
        let mut uses = count_uses(&as_read.tape);
        let mut polynomials = vec![Polynomial::default(); uses.len()];
        for (position, &node) in as_read.tape.nodes.iter().enumerate() {
            if uses[position] == 0 {
                continue;
            }
            // The last use takes the polynomial, so that a long sum is not copied for each term.
            let mut of = |at: u32| {
                uses[at as usize] -= 1;
                match uses[at as usize] {
                    0 => std::mem::take(&mut polynomials[at as usize]),
                    _ => polynomials[at as usize].clone(),
                }
            };
            let polynomial = match node {
                Node::Variable(variable) => self.variable(variable),
                Node::Input(input) => self.input(input, inputs[input as usize]),
                Node::Literal(..) => match as_read.number(position as u32) {
                    Some(Number::Rational(value)) => Polynomial::number(value.clone()),
                    Some(Number::Pi) => self.pi(),
                    number => {
                        let number = number.expect("a literal has its number");
                        Polynomial::node(self.push_number(number.clone()))
                    }
                },
                Node::Between(a, b) => {
                    let (a, b) = (self.node_of(&of(a)), self.node_of(&of(b)));
                    self.call(Call::Between(position, a, b))
                }
                Node::Neg(a) => of(a).negated(),
                Node::Add(a, b) => of(a).plus(of(b)),
                Node::Sub(a, b) => of(a).plus(of(b).negated()),
                Node::Mul(a, b) => self.product(of(a), of(b)),
                Node::Square(a) => self.power(of(a), 2),
                Node::Unary(Unary::Power(n), a) => self.power(of(a), n.into()),
                Node::Unary(function, a) => self.unary(function, of(a)),
                Node::Binary(Binary::Div, a, b) => {
                    let reciprocal = self.power(of(b), -1);
                    self.product(of(a), reciprocal)
                }
                Node::Binary(function, a, b) => {
                    let (a, b) = (self.argument(of(a)), self.argument(of(b)));
                    self.call(Call::Binary(function, a, b))
                }
            };
            polynomials[position] = settle(self, position as u32, polynomial);
        }
        polynomials
    }

    pub(super) fn variable(&mut self, variable: u32) -> Polynomial {
        (self.pins.get(&variable).cloned()).unwrap_or_else(|| self.atom(variable))
    }

    fn input(&mut self, input: u32, range: Range<f64>) -> Polynomial {
        self.inputs.get(&input).cloned().unwrap_or_else(|| {
            let node = self.push(Node::Input(input));
            self.values[node as usize].range = range;
            let atom = self.atom(node);
            self.inputs.insert(input, atom.clone());
            atom
        })
    }

    pub(super) fn pi(&mut self) -> Polynomial {
        let node = self.pi.unwrap_or_else(|| self.push_number(Number::Pi));
        self.pi = Some(node);
        Polynomial::node(node)
    }

    /// A polynomial's values on the region. They are every number if it may be undefined there.
    pub(super) fn range_of(&mut self, polynomial: &Polynomial) -> Range<f64> {
        let node = self.node_of(polynomial);
        self.values[node as usize].range
    }

    fn push(&mut self, node: Node) -> u32 {
        self.values.push(Value::of(node, &self.values));
        self.exact.push(node)
    }

    fn push_number(&mut self, number: Number) -> u32 {
        let position = self.exact.push_number(number);
        let literal = self.exact.tape.nodes[position as usize];
        self.values.push(Value::of(literal, &[]));
        position
    }

    /// A node as a polynomial, which is a number if the node is known exactly, as `cos(0)` is.
    fn atom(&mut self, node: u32) -> Polynomial {
        let range = self.values[node as usize].range;
        if let Some(number) = BigRational::from_float(range.low).filter(|_| range.is_point()) {
            return Polynomial::number(number);
        }
        // Any number would be right, and a short one keeps the coefficients short.
        match BigRational::from_float(range.middle() as f32) {
            Some(centre) if self.is_centred => {
                let literal = self.push_number(Number::Rational(centre.clone()));
                let offset = self.push(Node::Sub(node, literal));
                Polynomial::number(centre).plus(Polynomial::node(offset))
            }
            _ => Polynomial::node(node),
        }
    }

    fn argument(&mut self, polynomial: Polynomial) -> u32 {
        let node = self.node_of(&polynomial);
        self.arguments.insert(node, polynomial);
        node
    }

    /// The polynomial of a call that has been made.
    pub(super) fn known(&self, call: &Call) -> Option<Polynomial> {
        self.calls.get(call).map(|(_, atom)| atom.clone())
    }

    /// An atom, which must be defined even if it cancels.
    fn call(&mut self, call: Call) -> Polynomial {
        let (node, atom) = self.calls.get(&call).cloned().unwrap_or_else(|| {
            let node = self.push(match call {
                Call::Between(_, a, b) => Node::Between(a, b),
                Call::Unary(function, a) => Node::Unary(function, a),
                Call::Binary(function, a, b) => Node::Binary(function, a, b),
            });
            let made = (node, self.atom(node));
            self.calls.insert(call, made.clone());
            made
        });
        self.exact.tape.conditions.push((node, Relation::Defined));
        atom
    }

    /// Takes the sign out of an odd or an even function, so that `sin(b - a)` is `-sin(a - b)`.
    pub(super) fn unary(&mut self, function: Unary, argument: Polynomial) -> Polynomial {
        if let Some(value) = self.simple_value(function, &argument) {
            return value;
        }
        let parity = functions::unary(function, &Range::<f64>::entire()).parity;
        let is_negative = argument.leading().is_some_and(|term| term.1.is_negative());
        match parity {
            Parity::Odd if is_negative => self.unary(function, argument.negated()).negated(),
            Parity::Even if is_negative => self.unary(function, argument.negated()),
            _ => {
                let argument = self.argument(argument);
                self.call(Call::Unary(function, argument))
            }
        }
    }

    pub(super) fn power(&mut self, base: Polynomial, exponent: i64) -> Polynomial {
        match exponent {
            ..0 => {
                let reciprocal = match base.as_number() {
                    Some(number) if !number.is_zero() => Polynomial::number(number.recip()),
                    _ => self.unary(Unary::Power(-1), base),
                };
                self.power(reciprocal, -exponent)
            }
            0 => Polynomial::number(BigRational::one()),
            1 => base,
            _ if exponent % 2 == 0 => {
                let root = self.power(base, exponent / 2);
                self.product(root.clone(), root)
            }
            _ => {
                let rest = self.power(base.clone(), exponent - 1);
                self.product(rest, base)
            }
        }
    }

    fn product(&mut self, a: Polynomial, b: Polynomial) -> Polynomial {
        let (first, second) = (a.0.len(), b.0.len());
        let most = match self.is_centred {
            true => MOST_TERMS_OF_CENTRED_PRODUCT,
            false => MOST_TERMS_OF_PRODUCT,
        };
        let product = match first.min(second) > 1 && first * second > most {
            true => self.single_term(a).times(&self.single_term(b)),
            false => a.times(&b),
        };
        let is_large = |(monomial, value): (&Monomial, &BigRational)| {
            value.numer().bits() + value.denom().bits() > MOST_COEFFICIENT_BITS
                || monomial.values().any(|&power| power > HIGHEST_POWER)
        };
        match product.0.iter().any(is_large) {
            true => Polynomial::node(self.node_of(&product)),
            false => product,
        }
    }

    /// A sum as a multiple of one atom, which serves each of the sum's multiples.
    fn single_term(&mut self, sum: Polynomial) -> Polynomial {
        let (_, scale) = sum.leading().expect("a sum has terms");
        Polynomial::node(self.node_of(&sum.scaled(scale.recip()))).scaled(scale.clone())
    }

    /// The node that computes a polynomial. Equal polynomials get the same one.
    pub(super) fn node_of(&mut self, polynomial: &Polynomial) -> u32 {
        if let Some(&node) = self.nodes.get(polynomial) {
            return node;
        }
        let mut sum = None;
        for (monomial, coefficient) in &polynomial.0 {
            let term = self.term(monomial, coefficient);
            sum = Some(sum.map_or(term, |sum| self.push(Node::Add(sum, term))));
        }
        let node = sum.unwrap_or_else(|| self.push_number(Number::Rational(BigRational::zero())));
        self.nodes.insert(polynomial.clone(), node);
        node
    }

    fn term(&mut self, monomial: &Monomial, coefficient: &BigRational) -> u32 {
        let mut product = (monomial.is_empty() || !coefficient.is_one())
            .then(|| self.push_number(Number::Rational(coefficient.clone())));
        for (&atom, &power) in monomial {
            let factor = match power {
                1 => atom,
                2 => self.push(Node::Square(atom)),
                _ => self.push(Node::Unary(Unary::Power(power as i32), atom)),
            };
            product = Some(product.map_or(factor, |rest| self.push(Node::Mul(rest, factor))));
        }
        product.expect("a term has a coefficient or a factor")
    }
}
