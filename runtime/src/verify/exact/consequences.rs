//! Which polynomials are zero at the witness, given that some are.
//!
//! A sum of multiples of zeros is zero, so a polynomial keeps its value when it is divided by them
//! and replaced by the remainder. Buchberger's algorithm adds zeros that make remainders smaller.
//! A polynomial is also zero if its square is, or its product with one that is not zero there.
//! Each step is sound alone, so the work may end anywhere.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use num_rational::BigRational;
use num_traits::One;

use super::super::collect::Collector;
use super::super::polynomial::{Monomial, Polynomial};

/// The work on one question, in products of short terms.
const MOST_WORK: u64 = 400_000;
const MOST_MULTIPLIERS: usize = 300;

/// The atoms of its polynomials are defined at the witness, which lies in the collector's region.
#[derive(Default)]
pub(super) struct Consequences {
    /// Each with its highest monomial, whose coefficient is 1.
    zeros: Vec<(Monomial, Polynomial)>,
    /// The pairs of zeros yet to be combined, by the degree of the result.
    pairs: BTreeSet<(u32, usize, usize)>,
    /// Those whose relations are among the zeros.
    atoms: BTreeSet<u32>,
    given: Vec<Polynomial>,
    work: u64,
}

fn degree(monomial: &Monomial) -> u32 {
    monomial.values().sum()
}

/// By degree, and then by the powers of the latest atoms.
fn order(a: &Monomial, b: &Monomial) -> Ordering {
    (degree(a).cmp(&degree(b))).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

fn highest(polynomial: &Polynomial) -> Option<(Monomial, BigRational)> {
    let (monomial, value) = polynomial.0.iter().max_by(|a, b| order(a.0, b.0))?;
    Some((monomial.clone(), value.clone()))
}

/// What is left of `a` when the powers that it shares with `b` are taken out.
fn without(a: &Monomial, b: &Monomial) -> Monomial {
    let rest =
        |(&atom, power): (&u32, &u32)| (atom, power.saturating_sub(*b.get(&atom).unwrap_or(&0)));
    a.iter().map(rest).filter(|&(_, power)| power > 0).collect()
}

fn term(monomial: Monomial, value: BigRational) -> Polynomial {
    Polynomial([(monomial, value)].into())
}

impl Consequences {
    pub(super) fn new(given: Vec<Polynomial>) -> Self {
        Self {
            given,
            ..Self::default()
        }
    }

    /// Whether the polynomial is surely zero at the witness, if its atoms are defined there.
    pub(super) fn is_zero(&mut self, collector: &mut Collector, polynomial: &Polynomial) -> bool {
        if polynomial.as_number().is_some() || collector.range_of(polynomial).excludes_zero() {
            return polynomial.0.is_empty();
        }
        if self.given.contains(polynomial) {
            return true;
        }
        self.work = 0;
        let mut zeros = match self.zeros.is_empty() {
            true => self.given.clone(),
            false => Vec::new(),
        };
        let mut atoms: Vec<u32> = (zeros.iter().chain([polynomial]))
            .flat_map(Polynomial::atoms)
            .collect();
        while let Some(atom) = atoms.pop() {
            if self.atoms.insert(atom)
                && let Some(relation) = collector.relation(atom)
            {
                atoms.extend(relation.atoms());
                zeros.push(relation);
            }
        }
        zeros.iter().for_each(|zero| self.insert(zero));
        let mut rest = self.remainder(polynomial.clone());
        while !rest.0.is_empty()
            && self.work < MOST_WORK / 2
            && let Some((_, first, second)) = self.pairs.pop_first()
        {
            let [(a, f), (b, g)] = [first, second].map(|at| &self.zeros[at]);
            let [to_f, to_g] = [without(b, a), without(a, b)].map(|up| term(up, One::one()));
            let zero = self.remainder(f.times(&to_f).minus(&g.times(&to_g)));
            self.insert(&zero);
            rest = self.remainder(rest);
        }
        rest.0.is_empty()
            || self.has_cofactor(collector, &rest)
            || (rest.0.len() < 100 && self.remainder(rest.times(&rest)).0.is_empty())
    }

    fn insert(&mut self, zero: &Polynomial) {
        let Some((top, value)) = highest(zero) else {
            return;
        };
        for (at, (other, _)) in self.zeros.iter().enumerate() {
            let rise = degree(&without(other, &top));
            // Zeros whose highest monomials share no atom give nothing new.
            if rise < degree(other) {
                (self.pairs).insert((degree(&top) + rise, at, self.zeros.len()));
            }
        }
        self.zeros.push((top, zero.scaled(value.recip())));
    }

    fn spend(&mut self, terms: usize, factor: &BigRational) {
        let words = 1 + (factor.numer().bits() + factor.denom().bits()) / 128;
        self.work += terms as u64 * words * words;
    }

    /// A polynomial with the same value at the witness.
    fn remainder(&mut self, mut rest: Polynomial) -> Polynomial {
        let mut kept = Polynomial::default();
        while self.work < MOST_WORK
            && let Some((top, value)) = highest(&rest)
        {
            let divides = |monomial: &Monomial| {
                (monomial.iter()).all(|(atom, power)| top.get(atom) >= Some(power))
            };
            self.work += (rest.0.len() + self.zeros.len()) as u64 / 16;
            let part = match self.zeros.iter().find(|zero| divides(&zero.0)) {
                Some((monomial, zero)) => zero.times(&term(without(&top, monomial), -&value)),
                None => {
                    kept = kept.plus(term(top.clone(), value.clone()));
                    term(top, -&value)
                }
            };
            self.spend(part.0.len(), &value);
            rest = rest.plus(part);
        }
        kept.plus(rest)
    }

    /// Looks for a polynomial u that is not zero at the witness, although `u * rest` is. It is a
    /// linear dependency among the remainders of `rest` times one monomial after another.
    fn has_cofactor(&mut self, collector: &mut Collector, rest: &Polynomial) -> bool {
        // Each product has its own leading monomial, and comes with its u.
        let mut products = BTreeMap::<Monomial, (Polynomial, Polynomial)>::new();
        let mut multipliers = vec![Monomial::new()];
        for at in 0..MOST_MULTIPLIERS {
            let Some(monomial) = multipliers.get(at).filter(|_| self.work < MOST_WORK) else {
                break;
            };
            let (monomial, one) = (monomial.clone(), BigRational::one());
            let mut cofactor = term(monomial.clone(), one);
            let mut product = self.remainder(rest.times(&cofactor));
            while let Some((top, value)) = product.leading()
                && let Some((known, its_cofactor)) = products.get(top)
            {
                let factor = -value / &known.0[top];
                self.spend(known.0.len() + its_cofactor.0.len(), &factor);
                cofactor = cofactor.plus(its_cofactor.scaled(factor.clone()));
                product = product.plus(known.scaled(factor));
            }
            match product.leading().map(|(top, _)| top.clone()) {
                Some(top) => drop(products.insert(top, (product, cofactor))),
                None if collector.range_of(&cofactor).excludes_zero() => return true,
                // The multiples of this monomial would only repeat its dependency.
                None => continue,
            }
            let latest = monomial.keys().next_back().copied().unwrap_or(0);
            for &atom in self.atoms.range(latest..) {
                let mut next = monomial.clone();
                *next.entry(atom).or_default() += 1;
                multipliers.push(next);
            }
        }
        false
    }
}
