//! The equations of the model as read, as polynomials with integer coefficients.
//!
//! A reciprocal, a root or an absolute value becomes a further unknown with an equation of its own:
//! `w*b = 1` for `1/b`, `s^2 = a` for `sqrt(a)`. A solution of the model has every operation defined,
//! so it extends to a solution of these. An equation with any other function is left out.

use dashu_int::IBig;
use dashu_int::ops::Gcd;
use num_rational::BigRational;

use super::Meter;
use super::monomial::{HIGHEST_DEGREE, MOST_UNKNOWNS, Monomial};
use super::polynomial::{Coefficient, Polynomial};
use crate::arithmetic::{Binary, Unary};
use crate::problem::{ExactInput, Instance, Problem};
use crate::tape::{ExactTape, Node, Number, Relation};

// Tuned: an equation that is left out can only add solutions.
/// A root of this order multiplies the number of complex solutions by as much.
const HIGHEST_ROOT: u32 = 6;
/// Reciprocals are taken factor by factor down to this depth.
const DEEPEST_FACTOR: u32 = 16;

pub(super) struct System {
    /// The model's variables come first.
    pub(super) unknowns: usize,
    pub(super) equations: Vec<Polynomial<IBig>>,
}

/// A polynomial over a positive denominator.
#[derive(Clone, PartialEq)]
struct Fraction(Polynomial<IBig>, IBig);

impl Fraction {
    fn of(monomial: Monomial) -> Self {
        Self(Polynomial::term(monomial, IBig::ONE), IBig::ONE)
    }

    fn one() -> Self {
        Self::of(Monomial::default())
    }

    fn number(value: &BigRational) -> Self {
        let [above, below] = [value.numer(), value.denom()]
            .map(|part| IBig::from_le_bytes(&part.to_signed_bytes_le()));
        Self(Polynomial::term(Monomial::default(), above), below)
    }

    /// The numerator, if there is no unknown in it.
    fn constant(&self) -> Option<IBig> {
        let first = self.0.0.first().map(|term| term.1.clone());
        (self.0.lead().degree() == 0).then(|| first.unwrap_or_default())
    }
}

struct Translator<'a> {
    model: &'a ExactTape,
    /// For each node that is needed and algebraic.
    values: Vec<Option<Fraction>>,
    /// Each further unknown, raised to this order, equals the fraction. A reciprocal has order -1.
    further: Vec<(i32, Fraction)>,
    dimension: usize,
    budget: &'a mut Meter,
}

/// None if there are fewer algebraic equations than variables.
pub(super) fn translate(
    problem: &Problem,
    instance: &Instance,
    budget: &mut Meter,
) -> Option<System> {
    let dimension = problem.variables.len();
    let model = problem.as_read();
    let tape = &model.tape;
    let conditions = tape
        .conditions
        .iter()
        .filter(|(_, relation)| *relation == Relation::Equal);
    let roots = Vec::from_iter(conditions.map(|&(node, _)| node));
    let mut translator = Translator {
        model,
        values: vec![None; tape.nodes.len()],
        further: Vec::new(),
        dimension,
        budget,
    };
    translator.evaluate(instance);
    let mut equations = Vec::from_iter(roots.iter().filter_map(|&node| translator.value(node)));
    for (variable, &(low, high)) in tape.domains.iter().enumerate() {
        let [low, high] = [low, high].map(|bound| translator.value(bound?));
        if let Some(fixed) = low.filter(|low| Some(low) == high.as_ref()) {
            equations.push(translator.sum(
                Fraction::of(Monomial::unknown(variable)),
                -1,
                &fixed,
            )?);
        }
    }
    // Any value will do for an unused variable, so zero stands for them all.
    for variable in (0..dimension).filter(|&variable| problem.is_unused(variable)) {
        let definitions = translator.further.iter().map(|(_, value)| value);
        if is_absent(equations.iter().chain(definitions), variable) {
            equations.push(Fraction::of(Monomial::unknown(variable)));
        }
    }
    if equations.len() < dimension {
        return None;
    }
    translator.define_further(equations)
}

fn is_absent<'a>(equations: impl Iterator<Item = &'a Fraction>, unknown: usize) -> bool {
    let mut terms = equations.flat_map(|equation| &equation.0.0);
    terms.all(|term| term.0.exponent(unknown) == 0)
}

impl Translator<'_> {
    fn evaluate(&mut self, instance: &Instance) {
        for (at, &node) in self.model.tape.nodes.iter().enumerate() {
            self.values[at] = match node {
                Node::Literal(..) => match self.model.number(at as u32) {
                    Some(Number::Rational(value)) => Some(Fraction::number(value)),
                    _ => None,
                },
                Node::Input(input) => match &instance.exact_inputs[input as usize] {
                    ExactInput::Default => self.value(self.model.tape.defaults[input as usize]),
                    ExactInput::Number(value) => Some(Fraction::number(value)),
                    ExactInput::Unknown => None,
                },
                _ => self.operation(node),
            };
        }
    }

    /// Adds the equation of each further unknown that is in use. The others are set to zero.
    fn define_further(mut self, mut equations: Vec<Fraction>) -> Option<System> {
        let further = std::mem::take(&mut self.further);
        for (position, (order, value)) in further.iter().enumerate().rev() {
            let unknown = self.dimension + position;
            let own = Fraction::of(Monomial::unknown(unknown));
            let equation = if is_absent(equations.iter(), unknown) {
                own
            } else if *order < 0 {
                let product = self.product(&own, value)?;
                self.sum(product, -1, &Fraction::one())?
            } else {
                let power = self.power(&own, order.unsigned_abs())?;
                self.sum(power, -1, value)?
            };
            equations.push(equation);
        }
        Some(System {
            unknowns: self.dimension + further.len(),
            equations: equations.into_iter().map(|equation| equation.0).collect(),
        })
    }

    fn value(&self, node: u32) -> Option<Fraction> {
        self.values[node as usize].clone()
    }

    fn operation(&mut self, node: Node) -> Option<Fraction> {
        self.budget.spend(100)?;
        match node {
            Node::Variable(variable) => Some(Fraction::of(Monomial::unknown(variable as usize))),
            Node::Neg(a) => self.sum(Fraction(Polynomial::ZERO, IBig::ONE), -1, &self.value(a)?),
            Node::Add(a, b) => self.sum(self.value(a)?, 1, &self.value(b)?),
            Node::Sub(a, b) => self.sum(self.value(a)?, -1, &self.value(b)?),
            Node::Mul(a, b) => self.product(&self.value(a)?, &self.value(b)?),
            Node::Square(a) => self.rational_power(a, 2, 1),
            Node::Unary(Unary::Power(power), a) => self.rational_power(a, power, 1),
            Node::Unary(Unary::Sqrt, a) => self.rational_power(a, 1, 2),
            Node::Unary(Unary::Abs, a) => self.rational_power(a, 2, 2),
            Node::Binary(Binary::Div, a, b) => {
                let (above, below) = (self.value(a)?, self.reciprocal(b, DEEPEST_FACTOR)?);
                self.product(&above, &below)
            }
            Node::Binary(Binary::Pow, a, b) => {
                let exponent = self.value(b)?;
                let above = exponent.constant()?.try_into().ok()?;
                self.rational_power(a, above, exponent.1.try_into().ok()?)
            }
            _ => None,
        }
    }

    /// A number whose power `order` is the node's power `exponent`.
    fn rational_power(&mut self, node: u32, exponent: i32, order: u32) -> Option<Fraction> {
        let base = match exponent < 0 {
            true => self.reciprocal(node, DEEPEST_FACTOR)?,
            false => self.value(node)?,
        };
        let power = self.power(&base, exponent.unsigned_abs())?;
        match order {
            1 => Some(power),
            2..=HIGHEST_ROOT => self.further_unknown(order as i32, power),
            _ => None,
        }
    }

    /// Where a product is not zero no factor is, and the reciprocals of factors are often shared.
    fn reciprocal(&mut self, node: u32, depth: u32) -> Option<Fraction> {
        self.budget.spend(100)?;
        let (factor, exponent) = match self.model.tape.nodes[node as usize] {
            Node::Mul(a, b) if depth > 0 => {
                let (first, second) = (
                    self.reciprocal(a, depth - 1)?,
                    self.reciprocal(b, depth - 1)?,
                );
                return self.product(&first, &second);
            }
            Node::Square(a) if depth > 0 => (a, 2),
            Node::Unary(Unary::Power(power @ 1..), a) if depth > 0 => (a, power.unsigned_abs()),
            _ => {
                let value = self.value(node)?;
                let Some(above) = value.constant() else {
                    return self.further_unknown(-1, value);
                };
                let sign = above.sign();
                let flipped = Polynomial::term(Monomial::default(), value.1 * sign);
                return (!above.is_zero()).then(|| Fraction(flipped, above * sign));
            }
        };
        let reciprocal = self.reciprocal(factor, depth - 1)?;
        self.power(&reciprocal, exponent)
    }

    /// Only reciprocals are shared, since `sqrt(x^2)` and `x^(2/2)` need not be the same root.
    fn further_unknown(&mut self, order: i32, value: Fraction) -> Option<Fraction> {
        let definition = (order, value);
        let known = self
            .further
            .iter()
            .position(|known| order < 0 && *known == definition);
        let position = known.unwrap_or(self.further.len());
        if self.dimension + position >= MOST_UNKNOWNS {
            return None;
        }
        self.further.extend(known.is_none().then_some(definition));
        Some(Fraction::of(Monomial::unknown(self.dimension + position)))
    }

    fn sum(&mut self, first: Fraction, sign: i8, second: &Fraction) -> Option<Fraction> {
        let factor = (&(&first.1 * sign), Monomial::default());
        let above = first
            .0
            .add_multiple(&second.1, factor, &second.0, self.budget)?;
        self.in_lowest_terms(above, first.1 * &second.1)
    }

    fn product(&mut self, first: &Fraction, second: &Fraction) -> Option<Fraction> {
        if first.0.lead().degree() + second.0.lead().degree() > HIGHEST_DEGREE {
            return None;
        }
        let mut above = Polynomial::ZERO;
        for (shift, factor) in &first.0.0 {
            above = above.add_multiple(&IBig::ONE, (factor, *shift), &second.0, self.budget)?;
        }
        self.in_lowest_terms(above, &first.1 * &second.1)
    }

    fn power(&mut self, base: &Fraction, exponent: u32) -> Option<Fraction> {
        (0..exponent).try_fold(Fraction::one(), |power, _| self.product(&power, base))
    }

    fn in_lowest_terms(&mut self, mut above: Polynomial<IBig>, below: IBig) -> Option<Fraction> {
        self.budget.spend(100 + 10 * below.work(&below))?;
        let common =
            (above.0.iter()).fold(below.clone(), |common, term| common.gcd(&term.1).into());
        above.0.iter_mut().for_each(|term| term.1 /= &common);
        Some(Fraction(above, below / common))
    }
}
