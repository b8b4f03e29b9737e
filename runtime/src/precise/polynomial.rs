//! Polynomials with long coefficients.

use std::collections::BTreeMap;

use super::long::{Float, Long};

/// A product is multiplied out only with at most this many pairs of terms, and this many divisors
/// of each monomial: every divisor becomes a term when it is expanded about a point.
const MOST_PRODUCTS: usize = 20_000;
const MOST_DIVISORS: u64 = 1_024;

/// Powers of *atoms*, in the atoms' order. An atom is the position of an earlier step.
pub(super) type Monomial = Vec<(usize, u32)>;

/// A term that cancels stays, since its atoms must still be defined.
#[derive(Clone, Default)]
pub(super) struct Polynomial(pub(super) BTreeMap<Monomial, Long>);

impl Polynomial {
    pub(super) fn constant(value: Long) -> Self {
        Self([(Vec::new(), value)].into())
    }

    pub(super) fn atom(atom: usize, bits: usize) -> Self {
        Self([(vec![(atom, 1)], Long::point(Float::one(), bits))].into())
    }

    pub(super) fn as_constant(&self) -> Option<&Long> {
        self.0.get(&Vec::new()).filter(|_| self.0.len() == 1)
    }

    pub(super) fn terms(&self) -> usize {
        self.0.len()
    }

    pub(super) fn negated(mut self) -> Self {
        self.0.values_mut().for_each(|value| *value = -&*value);
        self
    }

    pub(super) fn plus(self, other: Self) -> Self {
        let (mut sum, small) = match self.terms() < other.terms() {
            true => (other, self),
            false => (self, other),
        };
        (small.0.into_iter()).for_each(|(monomial, value)| sum.add_term(monomial, value));
        sum
    }

    fn add_term(&mut self, monomial: Monomial, value: Long) {
        let term = self.0.entry(monomial);
        term.and_modify(|sum| *sum = &*sum + &value)
            .or_insert(value);
    }

    /// None if the product would be too large.
    pub(super) fn times(&self, other: &Self) -> Option<Self> {
        if self.terms() * other.terms() > MOST_PRODUCTS {
            return None;
        }
        let mut product = Self::default();
        for (first, a) in &self.0 {
            for (second, b) in &other.0 {
                let mut powers: BTreeMap<usize, u32> = first.iter().copied().collect();
                (second.iter())
                    .for_each(|&(atom, power)| *powers.entry(atom).or_default() += power);
                let mut choices = powers.values().map(|&power| u64::from(power) + 1);
                choices.try_fold(1, |count, choice| {
                    Some(count * choice).filter(|&count| count <= MOST_DIVISORS)
                })?;
                product.add_term(powers.into_iter().collect(), (a * b).moderate()?);
            }
        }
        Some(product)
    }

    pub(super) fn power(&self, exponent: u32) -> Option<Self> {
        if exponent == 1 {
            return Some(self.clone());
        }
        let half = self.power(exponent / 2)?;
        let square = half.times(&half)?;
        match exponent % 2 {
            0 => Some(square),
            _ => square.times(self),
        }
    }
}
