//! The model as read, at one precision, as polynomials and the functions between them.

use super::expansion::Expansion;
use super::functions;
use super::long::Long;
use super::polynomial::Polynomial;
use crate::arithmetic::{Binary, Unary};
use crate::problem::{ExactInput, Instance, Problem};
use crate::tape::{Node, Number, Relation};

/// The steps of Horner's rule that a model's expansions may take in all: enough for degree 400.
const MOST_SHIFTS: usize = 81_000;
/// Once a model has taken this many terms to multiply out, further products stay as written.
const MOST_TERMS: usize = 200_000;
/// A function takes about as long as this many products.
pub(super) const COST_OF_A_FUNCTION: usize = 1_000;

/// Operands are positions of earlier steps. Step `i` is variable `i`.
pub(super) enum Step {
    Variable,
    Polynomial(Expansion),
    Unary(Unary, usize),
    Binary(Binary, usize, usize),
    /// A constant that is unbounded, too large or perhaps undefined.
    Unknown,
}

pub(super) struct Form {
    pub(super) bits: usize,
    pub(super) steps: Vec<Step>,
    pub(super) conditions: Vec<(usize, Relation)>,
    /// The products in one survey, roughly.
    pub(super) cost: usize,
}

impl Form {
    pub(super) fn new(problem: &Problem, instance: &Instance, bits: usize) -> Self {
        let mut builder = Builder::new(problem, bits, Vec::new());
        let tape = &problem.as_read().tape;
        if !instance.inputs.is_empty() {
            // Defaults depend on no input, so a first pass settles them.
            builder.read(|node| !matches!(node, Node::Variable(_)));
            let value = |input: usize| match &instance.exact_inputs[input] {
                ExactInput::Default => builder.constant(tape.defaults[input]),
                ExactInput::Number(value) => Long::rational(value, bits),
                ExactInput::Unknown => Long::of(instance.inputs[input], bits),
            };
            let inputs = (0..instance.inputs.len()).map(value).collect();
            builder = Builder::new(problem, bits, inputs);
        }
        builder.read(|_| true);

        let mut conditions = Vec::new();
        for &(node, relation) in &tape.conditions {
            let polynomial = builder.take(node);
            conditions.push((builder.step(polynomial), relation));
        }
        // The lowered model has these equations too. Where a value cannot be had in long floats,
        // nothing is known of its equation, but it still counts.
        for variable in (0..tape.domains.len()).filter(|&at| instance.is_fixed[at]) {
            let value = (tape.domains[variable].0).and_then(|low| builder.constant(low));
            let difference = Polynomial::atom(variable, bits).plus(builder.known(value).negated());
            conditions.push((builder.step(difference), Relation::Equal));
        }
        let cost = |step: &Step| match step {
            Step::Polynomial(expansion) => expansion.cost(),
            Step::Unary(Unary::Power(_), _) | Step::Variable | Step::Unknown => 10,
            Step::Unary(..) | Step::Binary(..) => COST_OF_A_FUNCTION,
        };
        Self {
            bits,
            cost: builder.steps.iter().map(cost).sum(),
            steps: builder.steps,
            conditions,
        }
    }

    pub(super) fn equations(&self) -> impl Iterator<Item = usize> {
        let conditions = self.conditions.iter();
        conditions.filter_map(|&(step, relation)| (relation == Relation::Equal).then_some(step))
    }

    pub(super) fn has_affine_equations(&self) -> bool {
        let is_variable = |&atom: &usize| matches!(self.steps[atom], Step::Variable);
        self.equations().all(|step| match &self.steps[step] {
            Step::Polynomial(sum) => sum.is_affine() && sum.atoms.iter().all(is_variable),
            _ => false,
        })
    }
}

struct Builder<'a> {
    problem: &'a Problem,
    bits: usize,
    inputs: Vec<Option<Long>>,
    steps: Vec<Step>,
    /// Each node as a polynomial, and how many uses of it are still to come.
    nodes: Vec<(Polynomial, usize)>,
    shifts_left: usize,
    terms_left: usize,
}

impl<'a> Builder<'a> {
    fn new(problem: &'a Problem, bits: usize, inputs: Vec<Option<Long>>) -> Self {
        let tape = &problem.as_read().tape;
        let mut nodes = vec![(Polynomial::default(), 0); tape.nodes.len()];
        let operands = tape.nodes.iter().flat_map(|node| node.operands());
        let conditions = tape.conditions.iter().map(|condition| condition.0);
        let bounds = tape
            .domains
            .iter()
            .flat_map(|&(low, high)| [low, high])
            .flatten();
        for node in (operands.chain(conditions).chain(bounds)).chain(tape.defaults.iter().copied())
        {
            nodes[node as usize].1 += 1;
        }
        Self {
            problem,
            bits,
            inputs,
            steps: tape.domains.iter().map(|_| Step::Variable).collect(),
            nodes,
            shifts_left: MOST_SHIFTS,
            terms_left: MOST_TERMS,
        }
    }

    /// Reads the nodes that are wanted, and whose operands have been read.
    fn read(&mut self, wanted: impl Fn(Node) -> bool) {
        for (position, &node) in self.problem.as_read().tape.nodes.iter().enumerate() {
            let is_read = |operand: u32| self.nodes[operand as usize].0.terms() > 0;
            if wanted(node) && node.operands().all(is_read) {
                self.nodes[position].0 = self.polynomial(position as u32, node);
            }
        }
    }

    fn polynomial(&mut self, position: u32, node: Node) -> Polynomial {
        match node {
            Node::Variable(variable) => Polynomial::atom(variable as usize, self.bits),
            Node::Input(input) => self.known(self.inputs.get(input as usize).cloned().flatten()),
            Node::Literal(..) => self.known(match self.problem.as_read().number(position) {
                Some(Number::Rational(value)) => Long::rational(value, self.bits),
                Some(Number::Pi) => Some(functions::pi(self.bits)),
                _ => None,
            }),
            Node::Between(a, b) => {
                let bounds = self.constant(a).zip(self.constant(b));
                let in_order = bounds.filter(|(low, high)| low.low <= high.high);
                self.known(in_order.map(|(low, high)| low.hull(&high)))
            }
            Node::Neg(a) => self.take(a).negated(),
            Node::Add(a, b) => self.take(a).plus(self.take(b)),
            Node::Sub(a, b) => self.take(a).plus(self.take(b).negated()),
            Node::Mul(a, b) => {
                let (a, b) = (self.take(a), self.take(b));
                self.product(a, b)
            }
            Node::Square(a) => self.unary(Unary::Power(2), a),
            Node::Unary(function, a) => self.unary(function, a),
            Node::Binary(Binary::Div, a, b) => {
                let (a, reciprocal) = (self.take(a), self.unary(Unary::Power(-1), b));
                self.product(a, reciprocal)
            }
            Node::Binary(function, a, b) => {
                let (a, b) = (self.take(a), self.take(b));
                if let (Some(x), Some(y)) = (a.as_constant(), b.as_constant()) {
                    return self.known(functions::binary(function).0(x, y));
                }
                let step = Step::Binary(function, self.step(a), self.step(b));
                self.atom(step)
            }
        }
    }

    fn unary(&mut self, function: Unary, operand: u32) -> Polynomial {
        let operand = self.take(operand);
        if let Some(x) = operand.as_constant() {
            return self.known(functions::range(function, x));
        }
        if let Unary::Power(exponent @ 2..) = function
            && let Some(power) = self.within_limits(|| operand.power(exponent as u32))
        {
            return power;
        }
        let step = Step::Unary(function, self.step(operand));
        self.atom(step)
    }

    fn product(&mut self, a: Polynomial, b: Polynomial) -> Polynomial {
        self.within_limits(|| a.times(&b)).unwrap_or_else(|| {
            let [a, b] = [a, b].map(|factor| Polynomial::atom(self.step(factor), self.bits));
            a.times(&b).expect("two atoms are a small product")
        })
    }

    fn within_limits(&mut self, make: impl FnOnce() -> Option<Polynomial>) -> Option<Polynomial> {
        let made = (self.terms_left > 0).then(make)?;
        // An attempt that fails has taken work too.
        let terms = made.as_ref().map_or(MOST_TERMS / 20, Polynomial::terms);
        self.terms_left = self.terms_left.saturating_sub(terms);
        made
    }

    fn constant(&self, node: u32) -> Option<Long> {
        self.nodes[node as usize].0.as_constant().cloned()
    }

    fn known(&mut self, value: Option<Long>) -> Polynomial {
        (value.and_then(Long::moderate))
            .map_or_else(|| self.atom(Step::Unknown), Polynomial::constant)
    }

    /// A node's polynomial, for one of its uses.
    fn take(&mut self, node: u32) -> Polynomial {
        let (polynomial, uses) = &mut self.nodes[node as usize];
        *uses -= 1;
        if *uses == 0 {
            return std::mem::take(polynomial);
        } else if polynomial.terms() > self.terms_left.max(1) {
            let whole = std::mem::take(polynomial);
            self.nodes[node as usize].0 = Polynomial::atom(self.step(whole), self.bits);
        }
        let copy = self.nodes[node as usize].0.clone();
        self.terms_left = self.terms_left.saturating_sub(copy.terms() - 1);
        copy
    }

    fn step(&mut self, polynomial: Polynomial) -> usize {
        let expansion = Expansion::new(polynomial, &mut self.shifts_left);
        self.steps.push(Step::Polynomial(expansion));
        self.steps.len() - 1
    }

    fn atom(&mut self, step: Step) -> Polynomial {
        self.steps.push(step);
        Polynomial::atom(self.steps.len() - 1, self.bits)
    }
}
