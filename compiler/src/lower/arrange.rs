//! Writing a polynomial as operations, in a form that repeats each atom as little as it can.

use std::collections::{BTreeMap, HashMap, HashSet};

use csymc_dsl::Rational;

use super::nodes::{Nodes, Signed};
use super::polynomial::{Atom, Monomial, Polynomial};

/// Looking for common factors takes time quadratic in the terms, and recursion as deep.
const MOST_TERMS_TO_FACTOR: usize = 200;

/// A square completed about a vertex further out than this would lose digits near zero.
const FURTHEST_VERTEX: f64 = 64.0;

/// A product of atoms that vary, and its constant coefficient.
type Term = (Monomial, Signed);

#[derive(Default)]
pub(super) struct Arranger {
    pub(super) nodes: Nodes,
    products: HashMap<Monomial, u32>,
    /// Products that several conditions hold. They stay whole, so that a relaxation can cancel them.
    shared: HashSet<Monomial>,
}

impl Arranger {
    /// Notes the products of several atoms that are in more than one of the conditions.
    pub(super) fn note_shared_products<'a>(
        &mut self,
        conditions: impl Iterator<Item = &'a Polynomial>,
    ) {
        let mut first_in: HashMap<Monomial, usize> = HashMap::new();
        for (position, condition) in conditions.enumerate() {
            for (monomial, _) in condition.terms() {
                let varying: Monomial = monomial
                    .iter()
                    .copied()
                    .filter(|&(atom, _)| self.nodes.varies(atom))
                    .collect();
                if varying.len() > 1
                    && *first_in.entry(varying.clone()).or_insert(position) != position
                {
                    self.shared.insert(varying);
                }
            }
        }
    }

    pub(super) fn arrange(&mut self, polynomial: &Polynomial) -> Signed {
        let mut coefficients: BTreeMap<Monomial, Signed> = BTreeMap::new();
        for (monomial, number) in polynomial.terms() {
            let (varying, constant): (Monomial, Monomial) = monomial
                .iter()
                .partition(|&&(atom, _)| self.nodes.varies(atom));
            let number = self.nodes.number(number);
            let part = self.term(&(constant, number));
            let sum = coefficients
                .get(&varying)
                .map_or(part, |&sum| self.nodes.add(sum, part));
            coefficients.insert(varying, sum);
        }
        self.sum(coefficients.into_iter().collect(), true)
    }

    fn sum(&mut self, mut terms: Vec<Term>, is_outermost: bool) -> Signed {
        let constant = terms
            .iter()
            .position(|(monomial, _)| monomial.is_empty())
            .map(|at| terms.remove(at).1);
        let mut parts = Vec::new();
        let mut whole = Vec::new();
        if is_outermost {
            (whole, terms) = terms
                .into_iter()
                .partition(|term| self.shared.contains(&term.0));
        }
        while terms.len() <= MOST_TERMS_TO_FACTOR
            && let Some(atom) = commonest_atom(&terms)
        {
            let multiples;
            (multiples, terms) = terms.into_iter().partition(|term| power_in(term, atom) > 0);
            parts.push(self.factor_out(atom, multiples));
        }
        let mut by_atom: BTreeMap<Atom, Vec<Term>> = BTreeMap::new();
        let mut singles = Vec::new();
        for term in terms.into_iter().chain(whole) {
            match term.0[..] {
                [(atom, _)] => by_atom.entry(atom).or_default().push(term),
                _ => singles.push(term),
            }
        }
        for (atom, mut powers) in by_atom {
            if (2..=MOST_TERMS_TO_FACTOR).contains(&powers.len()) {
                parts.push(self.factor_out(atom, powers));
            } else {
                singles.append(&mut powers);
            }
        }
        parts.extend(self.with_common_coefficients(singles));
        let sum = parts
            .into_iter()
            .chain(constant)
            .reduce(|sum, part| self.nodes.add(sum, part));
        sum.unwrap_or_else(|| self.nodes.number(&Rational::ZERO))
    }

    /// `2a - 2b + 3c` as `2(a - b)` and `3c`.
    fn with_common_coefficients(&mut self, terms: Vec<Term>) -> Vec<Signed> {
        let mut sums: Vec<(u32, Signed)> = Vec::new();
        let mut position_of = HashMap::new();
        for (monomial, coefficient) in terms {
            let product = Signed {
                node: self.product(&monomial),
                negated: coefficient.negated,
            };
            let position = *position_of.entry(coefficient.node).or_insert(sums.len());
            match sums.get_mut(position) {
                Some((_, sum)) => *sum = self.nodes.add(*sum, product),
                None => sums.push((coefficient.node, product)),
            }
        }
        sums.into_iter()
            .map(|(coefficient, sum)| self.nodes.mul(Signed::plain(coefficient), sum))
            .collect()
    }

    /// Horner's rule, for terms that all hold `atom`.
    fn factor_out(&mut self, atom: Atom, mut terms: Vec<Term>) -> Signed {
        if let [(linear, b), (square, a)] = &terms[..]
            && (linear[..] == [(atom, 1)] && square[..] == [(atom, 2)])
            && let Some(completed) = self.complete_square(atom, *a, *b)
        {
            return completed;
        }
        let common = terms
            .iter()
            .map(|term| power_in(term, atom))
            .min()
            .unwrap_or(1);
        for (monomial, _) in &mut terms {
            monomial
                .iter_mut()
                .filter(|factor| factor.0 == atom)
                .for_each(|factor| factor.1 -= common);
            monomial.retain(|&(_, power)| power > 0);
        }
        let factor = Signed::plain(self.nodes.power(atom, common));
        let rest = self.sum(terms, false);
        self.nodes.mul(factor, rest)
    }

    /// `a x^2 + b x` as `a ((x + h)^2 - h^2) + (b - 2 a h) x`, which holds for any h. With h near
    /// the vertex the last term is tiny or nothing; with h short, x = 0 still gives exactly zero.
    fn complete_square(&mut self, atom: Atom, a: Signed, b: Signed) -> Option<Signed> {
        let rough = |value: Signed| {
            let size = self.nodes.literal_range(value.node)?.midpoint();
            Some(if value.negated { -size } else { size })
        };
        let vertex = 0.5 * rough(b)? / rough(a)?;
        if !(1e-9..=FURTHEST_VERTEX).contains(&vertex.abs()) {
            return None;
        }
        let shift = Rational::from_float(vertex as f32)?;
        let nodes = &mut self.nodes;
        let (x, h) = (Signed::plain(atom), nodes.number(&shift));
        let shifted = nodes.add(x, h);
        let (square, at_zero) = (nodes.mul(shifted, shifted), nodes.mul(h, h));
        let difference = nodes.add(square, at_zero.negated_if(true));
        let main = nodes.mul(a, difference);
        let twice = nodes.number(&shift.plus(&shift));
        let taken = nodes.mul(twice, a);
        let left = nodes.add(b, taken.negated_if(true));
        if nodes
            .literal_range(left.node)
            .is_some_and(|range| range.low == 0.0 && range.high == 0.0)
        {
            return Some(main);
        }
        let rest = nodes.mul(left, x);
        Some(nodes.add(main, rest))
    }

    fn term(&mut self, (monomial, coefficient): &Term) -> Signed {
        let product = Signed::plain(self.product(monomial));
        self.nodes.mul(*coefficient, product)
    }

    /// Builds on a product that lacks one factor, if there is one already.
    fn product(&mut self, monomial: &Monomial) -> u32 {
        match monomial[..] {
            [] => return self.nodes.number(&Rational::ONE).node,
            [(atom, power)] => return self.nodes.power(atom, power),
            _ => {}
        }
        if let Some(&node) = self.products.get(monomial) {
            return node;
        }
        let known_without = |left_out: usize| {
            let others = [&monomial[..left_out], &monomial[left_out + 1..]].concat();
            Some((*self.products.get(&others)?, &monomial[left_out..=left_out]))
        };
        let known = (0..monomial.len())
            .rev()
            .take(MOST_TERMS_TO_FACTOR)
            .find_map(known_without);
        let (mut node, factors) = known.unwrap_or_else(|| {
            (
                self.nodes.power(monomial[0].0, monomial[0].1),
                &monomial[1..],
            )
        });
        for &(atom, power) in factors {
            let factor = Signed::plain(self.nodes.power(atom, power));
            let product = self.nodes.mul(Signed::plain(node), factor);
            node = self.nodes.unsigned(product);
        }
        self.products.insert(monomial.clone(), node);
        node
    }
}

fn power_in((monomial, _): &Term, atom: Atom) -> u32 {
    monomial
        .iter()
        .find(|factor| factor.0 == atom)
        .map_or(0, |factor| factor.1)
}

/// The first of the atoms in the most terms, if some atom is in several and not always alone.
fn commonest_atom(terms: &[Term]) -> Option<Atom> {
    let mut counts: BTreeMap<Atom, (usize, bool)> = BTreeMap::new();
    for (monomial, _) in terms {
        for &(atom, _) in monomial {
            let (count, accompanied) = counts.entry(atom).or_default();
            *count += 1;
            *accompanied |= monomial.len() > 1;
        }
    }
    let repeated = counts
        .into_iter()
        .rev()
        .filter(|&(_, (count, accompanied))| count > 1 && accompanied);
    repeated
        .max_by_key(|&(_, (count, _))| count)
        .map(|(atom, _)| atom)
}
