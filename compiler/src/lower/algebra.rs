//! A model's expressions as polynomials, with like terms collected and sums left unexpanded.
//!
//! The rewriting is exact wherever every atom is defined. Atoms that may not be are listed, so
//! that cancelling one never widens the model.

use std::collections::HashMap;

use csymc_dsl as dsl;
use csymc_dsl::{Domain, Expr, ExprId, Model, Parity, Rational};
use csymc_runtime::internal::{Binary, Node, Unary};
use num_traits::Zero;

use super::arrange::Arranger;
use super::polynomial::{Atom, Polynomial};

/// Past these sizes a polynomial becomes an atom, which keeps the work in step with the model.
const MOST_TERMS: usize = 512;
const MOST_ATOMS_TO_COPY: usize = 32;
const MOST_COEFFICIENT_BITS: u64 = 2048;
pub(super) const HIGHEST_POWER: u32 = 1 << 12;

pub(super) struct Algebra {
    pub(super) arranger: Arranger,
    /// What each atom that is a sum stands for.
    pub(super) sums: HashMap<Atom, Polynomial>,
    /// The atoms of the conditions that may be undefined.
    pub(super) partial: Vec<Atom>,
    values: Vec<Polynomial>,
    uses: Vec<u32>,
}

impl Algebra {
    pub(super) fn new(model: &Model) -> Self {
        let conditions = || model.conditions().map(|condition| condition.expr);
        let in_conditions = count_uses(model, conditions());
        let constants = model.bounds().chain(model.defaults());
        let uses = count_uses(model, conditions().chain(constants));
        let mut algebra = Self {
            arranger: Arranger::default(),
            sums: HashMap::new(),
            partial: Vec::new(),
            values: Vec::new(),
            uses,
        };
        for variable in 0..model.variables.len() {
            algebra
                .arranger
                .nodes
                .operation(Node::Variable(variable as u32));
        }
        for (position, expr) in model.exprs.iter().enumerate() {
            let partial = algebra.partial.len();
            let value = if algebra.uses[position] == 0 {
                Polynomial::default()
            } else {
                algebra.convert(model, expr)
            };
            if in_conditions[position] == 0 {
                algebra.partial.truncate(partial);
            }
            let (bits, power) = value.size();
            let terms = value.terms().len();
            // A sum in several places is worth computing once. A long product would be copied to each.
            let is_shared = algebra.uses[position] > 1
                && (terms > 2 || value.atoms().count() > MOST_ATOMS_TO_COPY);
            let is_large = bits > MOST_COEFFICIENT_BITS || power > HIGHEST_POWER;
            let is_long =
                terms > MOST_TERMS || value.terms().iter().any(|term| term.0.len() > MOST_TERMS);
            let value = if is_shared || is_large || is_long {
                algebra.opaque(value)
            } else {
                value
            };
            algebra.values.push(value);
        }
        let values = conditions().map(|id| &algebra.values[id.index()]);
        algebra.arranger.note_shared_products(values);
        algebra
    }

    pub(super) fn value(&self, id: ExprId) -> Polynomial {
        self.values[id.index()].clone()
    }

    pub(super) fn node(&mut self, id: ExprId) -> u32 {
        let value = self.arranger.arrange(&self.values[id.index()]);
        self.arranger.nodes.unsigned(value)
    }

    fn take(&mut self, id: ExprId) -> Polynomial {
        if self.uses[id.index()] == 1 {
            std::mem::take(&mut self.values[id.index()])
        } else {
            self.value(id)
        }
    }

    fn atom(&mut self, node: Node) -> Polynomial {
        Polynomial::power_of(self.arranger.nodes.operation(node), 1)
    }

    fn partial_atom(&mut self, node: Node) -> Polynomial {
        let atom = self.arranger.nodes.operation(node);
        self.partial.push(atom);
        Polynomial::power_of(atom, 1)
    }

    /// The atom for a polynomial or its negation, the same for both, and whether it is negated.
    fn signless(&mut self, value: Polynomial) -> (Atom, bool) {
        let negated = value.is_negative();
        let value = value.negated_if(negated);
        let signed = self.arranger.arrange(&value);
        if value.terms().len() > 1 && self.arranger.nodes.varies(signed.node) {
            self.sums
                .entry(signed.node)
                .or_insert(value.negated_if(signed.negated));
        }
        (signed.node, negated != signed.negated)
    }

    fn opaque(&mut self, value: Polynomial) -> Polynomial {
        let (atom, negated) = self.signless(value);
        Polynomial::power_of(atom, 1).negated_if(negated)
    }

    fn varies(&self, value: &Polynomial) -> bool {
        value
            .atoms()
            .any(|(atom, _)| self.arranger.nodes.varies(atom))
    }

    fn convert(&mut self, model: &Model, expr: &Expr) -> Polynomial {
        match *expr {
            Expr::Number(ref value) => Polynomial::number(Rational::from_big(value)),
            // The double nearest to pi lies below it.
            Expr::Pi => self.atom(Node::Literal(
                std::f64::consts::PI,
                std::f64::consts::PI.next_up(),
            )),
            Expr::Variable(variable) => self.atom(Node::Variable(variable as u32)),
            Expr::Input(input) => self.atom(Node::Input(input as u32)),
            Expr::Uncertain(constant) => {
                let dsl::Uncertain { low, high, .. } = model.uncertain[constant];
                let [low, high] = [low, high].map(|bound| match bound {
                    Some(bound) => self.node(bound),
                    None => self
                        .arranger
                        .nodes
                        .push(Node::Literal(f64::NEG_INFINITY, f64::INFINITY)),
                });
                self.partial_atom(Node::Between(low, high))
            }
            Expr::Neg(a) => self.take(a).negated(),
            Expr::Sum(ref terms) => {
                let terms = terms.iter().map(|&term| self.take(term)).collect();
                Polynomial::long_sum(terms, |long| self.arranger.nodes.number(long).node)
            }
            Expr::Product(ref factors) => {
                let factors = factors.iter().map(|&factor| self.take(factor)).collect();
                self.product(factors)
            }
            Expr::Power(base, power) => {
                let base = self.take(base);
                self.power(base, power)
            }
            Expr::Unary(function, a) => self.unary(function, a),
            Expr::Binary(dsl::Binary::Div, a, b) => {
                let (a, b) = (self.take(a), self.take(b));
                self.quotient(a, b)
            }
            Expr::Binary(function, a, b) => {
                let (a, b) = (self.node(a), self.node(b));
                match function {
                    dsl::Binary::Min => self.atom(Node::Binary(Binary::Min, a, b)),
                    dsl::Binary::Max => self.atom(Node::Binary(Binary::Max, a, b)),
                    dsl::Binary::Gate => self.atom(Node::Binary(Binary::Gate, a, b)),
                    dsl::Binary::Atan2 => self.partial_atom(Node::Binary(Binary::Atan2, a, b)),
                    dsl::Binary::Pow => self.partial_atom(Node::Binary(Binary::Pow, a, b)),
                    dsl::Binary::Div => self.partial_atom(Node::Binary(Binary::Div, a, b)),
                }
            }
        }
    }

    /// Multiplies out a constant times a sum, and a quadratic in one atom. Other sums stay whole.
    fn product(&mut self, factors: Vec<Polynomial>) -> Polynomial {
        let distributes = self.is_linear_or_quadratic(&factors);
        let mut product = Polynomial::one();
        for factor in factors {
            let terms = factor.terms().len();
            let stays_whole =
                terms > 1 && !(distributes && terms <= MOST_TERMS / 16 && self.varies(&factor));
            let factor = if stays_whole {
                self.opaque(factor)
            } else {
                factor
            };
            product = product.times(&factor);
            let (bits, power) = product.size();
            if bits > MOST_COEFFICIENT_BITS
                || power > HIGHEST_POWER
                || product.atoms().count() > 4 * MOST_TERMS
            {
                product = self.opaque(product);
            }
        }
        product
    }

    fn is_linear_or_quadratic(&self, factors: &[Polynomial]) -> bool {
        let varying = factors.iter().filter(|factor| self.varies(factor)).count();
        let atoms = factors.iter().flat_map(Polynomial::atoms);
        let mut atoms = atoms
            .filter(|&(atom, _)| self.arranger.nodes.varies(atom))
            .peekable();
        let first = atoms.peek().map(|&(atom, _)| (atom, 1));
        // A product of two sums is exact at its roots, and its expansion is not.
        let sums = factors
            .iter()
            .filter(|factor| factor.terms().len() > 1)
            .count();
        varying == 1 || (varying == 2 && sums < 2 && atoms.all(|factor| Some(factor) == first))
    }

    fn power(&mut self, base: Polynomial, power: i32) -> Polynomial {
        let is_odd = power % 2 != 0;
        match power {
            0 => Polynomial::one(),
            1 => base,
            2..=16 if base.terms().len() == 1 && base.atoms().count() == 1 => {
                (1..power).fold(base.clone(), |product, _| product.times(&base))
            }
            _ => {
                let (atom, negated) = self.signless(base);
                let value = match u32::try_from(power) {
                    Ok(power) => Polynomial::power_of(atom, power),
                    Err(_) => self.partial_atom(Node::Unary(Unary::Power(power), atom)),
                };
                value.negated_if(negated && is_odd)
            }
        }
    }

    fn quotient(&mut self, a: Polynomial, b: Polynomial) -> Polynomial {
        if let [(monomial, number)] = b.terms()
            && monomial.is_empty()
        {
            return self.product(vec![a, Polynomial::number(number.reciprocal())]);
        }
        if !self.varies(&a) || !self.varies(&b) {
            let reciprocal = self.power(b, -1);
            return self.product(vec![a, reciprocal]);
        }
        let ((a, a_negated), (b, b_negated)) = (self.signless(a), self.signless(b));
        self.partial_atom(Node::Binary(Binary::Div, a, b))
            .negated_if(a_negated != b_negated)
    }

    /// Takes the sign out of odd and even functions, so that `sin(a - b)` serves `sin(b - a)`.
    fn unary(&mut self, function: dsl::Unary, a: ExprId) -> Polynomial {
        let parity = function.parity();
        let (operand, negated) = if parity == Parity::Neither {
            (self.node(a), false)
        } else {
            self.signless(self.value(a))
        };
        let node = Node::Unary(function.in_runtime(), operand);
        let value = if function.domain() == Domain::All {
            self.atom(node)
        } else {
            self.partial_atom(node)
        };
        value.negated_if(negated && parity == Parity::Odd)
    }
}

/// How often each expression is a root or an operand of one that is used.
fn count_uses(model: &Model, roots: impl Iterator<Item = ExprId>) -> Vec<u32> {
    let mut uses = vec![0u32; model.exprs.len()];
    roots.for_each(|root| uses[root.index()] += 1);
    for (position, expr) in model.exprs.iter().enumerate().rev() {
        if uses[position].is_zero() {
            continue;
        }
        expr.operands()
            .for_each(|operand| uses[operand.index()] += 1);
        if let Expr::Uncertain(constant) = *expr {
            let dsl::Uncertain { low, high, .. } = model.uncertain[constant];
            [low, high]
                .into_iter()
                .flatten()
                .for_each(|bound| uses[bound.index()] += 1);
        }
    }
    uses
}
