//! Sums of products of atoms, with exact coefficients.

use csymc_dsl::Rational;

/// Like terms are added up exactly until their coefficient has this many bits.
const MOST_EXACT_BITS: u64 = 8192;

/// A node of the tape that the algebra does not look into.
pub(super) type Atom = u32;

/// Atoms in increasing order, each with a positive power.
pub(super) type Monomial = Vec<(Atom, u32)>;

/// Terms in increasing order of their monomials, none of them zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Polynomial(Vec<(Monomial, Rational)>);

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

/// Sorts the terms, and adds up like ones while `has_room` holds of their sum so far.
fn add_like(terms: &mut Vec<(Monomial, Rational)>, has_room: impl Fn(&Rational) -> bool) {
    terms.sort_by(|a, b| a.0.cmp(&b.0));
    terms.dedup_by(|next, kept| {
        let joins = next.0 == kept.0 && has_room(&kept.1);
        if joins {
            kept.1 = kept.1.plus(&next.1);
        }
        joins
    });
}

impl Polynomial {
    pub(super) fn new(mut terms: Vec<(Monomial, Rational)>) -> Self {
        add_like(&mut terms, |_| true);
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Self(terms)
    }

    pub(super) fn number(value: Rational) -> Self {
        Self::new(vec![(Vec::new(), value)])
    }

    pub(super) fn one() -> Self {
        Self::number(Rational::ONE)
    }

    pub(super) fn power_of(atom: Atom, power: u32) -> Self {
        Self(vec![(vec![(atom, power)], Rational::ONE)])
    }

    pub(super) fn sum(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::new(parts.into_iter().flat_map(|part| part.0).collect())
    }

    /// A sum of any number of parts, in linear time. Quotients such as `x/i` add up to an ever
    /// longer coefficient, so each time that it is too long it becomes an atom, and starts afresh.
    /// `atom_of` gives the atom that stands for exactly a number's magnitude.
    pub(super) fn long_sum(parts: Vec<Self>, mut atom_of: impl FnMut(&Rational) -> Atom) -> Self {
        let has_room = |coefficient: &Rational| coefficient.bits() <= MOST_EXACT_BITS;
        let mut terms = Vec::with_capacity(parts.iter().map(|part| part.0.len()).sum());
        terms.extend(parts.into_iter().flat_map(|part| part.0));
        add_like(&mut terms, has_room);
        for (monomial, coefficient) in terms.iter_mut().filter(|term| !has_room(&term.1)) {
            *monomial = monomial_product(monomial, &vec![(atom_of(coefficient), 1)]);
            *coefficient = coefficient.signum();
        }
        Self::new(terms)
    }

    pub(super) fn terms(&self) -> &[(Monomial, Rational)] {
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
                .map(|(monomial, coefficient)| (monomial, coefficient.negated()))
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
                    .map(|(b, q)| (monomial_product(a, b), p.times(q))),
            );
        }
        Self::new(terms)
    }

    /// A key that all the non-zero multiples of this polynomial share.
    pub(super) fn up_to_scale(&self) -> Self {
        self.times(&Self::number(self.0[0].1.reciprocal()))
    }

    /// The most bits in a coefficient, and the highest power.
    pub(super) fn size(&self) -> (u64, u32) {
        let bits = self.0.iter().map(|(_, value)| value.total_bits()).max();
        (
            bits.unwrap_or(0),
            self.atoms().map(|(_, power)| power).max().unwrap_or(0),
        )
    }
}
