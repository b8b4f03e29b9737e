//! Sums of products of atoms, with exact coefficients.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// A node of the tape that the algebra does not look into.
pub(super) type Atom = u32;

/// Atoms in increasing order, each with a positive power.
pub(super) type Monomial = Vec<(Atom, u32)>;

/// Terms in increasing order of their monomials, none of them zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Polynomial(Vec<(Monomial, BigRational)>);

pub(super) fn monomial_product(a: &Monomial, b: &Monomial) -> Monomial {
    let mut product = [a.as_slice(), b].concat();
    product.sort_unstable();
    product.dedup_by(|next, kept| {
        let same = next.0 == kept.0;
        kept.1 += if same { next.1 } else { 0 };
        same
    });
    product
}

/// The product, without the gcd that the general one takes.
fn coefficient_product(a: &BigRational, b: &BigRational) -> BigRational {
    match (a.is_one(), b.is_one()) {
        (true, _) => b.clone(),
        (_, true) => a.clone(),
        _ if a.is_integer() && b.is_integer() => BigRational::from_integer(a.numer() * b.numer()),
        _ => a * b,
    }
}

impl Polynomial {
    pub(super) fn new(mut terms: Vec<(Monomial, BigRational)>) -> Self {
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 += &next.1;
            }
            same
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Self(terms)
    }

    pub(super) fn number(value: BigRational) -> Self {
        Self::new(vec![(Vec::new(), value)])
    }

    pub(super) fn one() -> Self {
        Self::number(BigRational::one())
    }

    pub(super) fn power_of(atom: Atom, power: u32) -> Self {
        Self(vec![(vec![(atom, power)], BigRational::one())])
    }

    pub(super) fn sum(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::new(parts.into_iter().flat_map(|part| part.0).collect())
    }

    pub(super) fn terms(&self) -> &[(Monomial, BigRational)] {
        &self.0
    }

    pub(super) fn atoms(&self) -> impl Iterator<Item = (Atom, u32)> {
        self.0.iter().flat_map(|(monomial, _)| monomial).copied()
    }

    /// Whether the last term is negative: of `p` and `-p`, just one is.
    pub(super) fn is_negative(&self) -> bool {
        self.0
            .last()
            .is_some_and(|(_, coefficient)| coefficient.is_negative())
    }

    pub(super) fn negated(self) -> Self {
        Self(
            self.0
                .into_iter()
                .map(|(monomial, coefficient)| (monomial, -coefficient))
                .collect(),
        )
    }

    pub(super) fn negated_if(self, negate: bool) -> Self {
        if negate { self.negated() } else { self }
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let mut terms = Vec::with_capacity(self.0.len() * other.0.len());
        for (a, p) in &self.0 {
            terms.extend(
                other
                    .0
                    .iter()
                    .map(|(b, q)| (monomial_product(a, b), coefficient_product(p, q))),
            );
        }
        Self::new(terms)
    }

    /// A key that all the non-zero multiples of this polynomial share.
    pub(super) fn up_to_scale(&self) -> Vec<(Monomial, (BigInt, BigInt))> {
        let scaled = |(monomial, coefficient): &(Monomial, BigRational)| {
            (monomial.clone(), (coefficient / &self.0[0].1).into_raw())
        };
        self.0.iter().map(scaled).collect()
    }

    /// The most bits in a coefficient, and the highest power.
    pub(super) fn size(&self) -> (u64, u32) {
        let bits = self
            .0
            .iter()
            .map(|(_, value)| value.numer().bits() + value.denom().bits())
            .max();
        (
            bits.unwrap_or(0),
            self.atoms().map(|(_, power)| power).max().unwrap_or(0),
        )
    }
}
