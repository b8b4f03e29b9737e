//! Polynomials with rational coefficients, whose unknowns are nodes of a tape.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::hash::{Hash, Hasher};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

/// The power of each node.
pub(super) type Monomial = BTreeMap<u32, u32>;

/// The coefficient of each monomial. None is zero.
#[derive(Clone, Default)]
pub(super) struct Polynomial(pub(super) BTreeMap<Monomial, BigRational>);

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.parts().eq(other.parts())
    }
}

impl Eq for Polynomial {}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.parts().for_each(|part| part.hash(state));
    }
}

impl Polynomial {
    /// `BigRational` itself compares and hashes by a recursion as deep as its continued fraction.
    fn parts(&self) -> impl Iterator<Item = (&Monomial, &BigInt, &BigInt)> {
        (self.0.iter()).map(|(monomial, value)| (monomial, value.numer(), value.denom()))
    }

    pub(super) fn number(value: BigRational) -> Self {
        let mut number = Self::default();
        number.add_term(Monomial::new(), value);
        number
    }

    pub(super) fn double(value: f64) -> Self {
        Self::number(BigRational::from_float(value).expect("the double is finite"))
    }

    /// Each as often as it occurs.
    pub(super) fn atoms(&self) -> impl Iterator<Item = u32> {
        self.0.keys().flat_map(|monomial| monomial.keys().copied())
    }

    pub(super) fn node(node: u32) -> Self {
        Self([([(node, 1)].into(), BigRational::one())].into())
    }

    /// The last term, in the order of the monomials.
    pub(super) fn leading(&self) -> Option<(&Monomial, &BigRational)> {
        self.0.last_key_value()
    }

    pub(super) fn as_number(&self) -> Option<BigRational> {
        match self.leading() {
            None => Some(BigRational::zero()),
            // The empty monomial comes first, so if it leads it is alone.
            Some((monomial, value)) => monomial.is_empty().then(|| value.clone()),
        }
    }

    fn add_term(&mut self, monomial: Monomial, coefficient: BigRational) {
        match self.0.entry(monomial) {
            Entry::Vacant(_) if coefficient.is_zero() => {}
            Entry::Vacant(place) => drop(place.insert(coefficient)),
            Entry::Occupied(mut term) => {
                *term.get_mut() += coefficient;
                if term.get().is_zero() {
                    term.remove();
                }
            }
        }
    }

    pub(super) fn plus(mut self, other: Self) -> Self {
        if self.0.len() < other.0.len() {
            return other.plus(self);
        }
        for (monomial, coefficient) in other.0 {
            self.add_term(monomial, coefficient);
        }
        self
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        self.clone().plus(other.clone().negated())
    }

    pub(super) fn negated(mut self) -> Self {
        self.0.values_mut().for_each(|value| *value = -&*value);
        self
    }

    pub(super) fn scaled(&self, factor: BigRational) -> Self {
        self.times(&Self::number(factor))
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let mut product = Self::default();
        for (first, a) in &self.0 {
            for (second, b) in &other.0 {
                let mut monomial = first.clone();
                for (&node, power) in second {
                    *monomial.entry(node).or_default() += power;
                }
                product.add_term(monomial, a * b);
            }
        }
        product
    }
}

/// The linear combinations of some polynomials, as a basis in which each has its own leading term.
#[derive(Default)]
pub(super) struct Span(BTreeMap<Monomial, Polynomial>);

impl Span {
    /// Adds a polynomial, and returns whether it was no combination of the earlier ones.
    pub(super) fn insert(&mut self, mut rest: Polynomial) -> bool {
        while let Some((monomial, coefficient)) = rest.leading() {
            let Some(known) = self.0.get(monomial) else {
                self.0.insert(monomial.clone(), rest);
                return true;
            };
            let multiple = known.scaled(-coefficient / &known.0[monomial]);
            rest = rest.plus(multiple);
        }
        false
    }
}
