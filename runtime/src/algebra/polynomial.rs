//! Polynomials in atoms, with rational coefficients.

use std::cmp::{Ordering, Reverse};
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::ops::Bound;

use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::meter::Meter;

/// A real number that the algebra does not look into.
pub(crate) type Atom = u32;

/// Reducing a fraction takes time quadratic in its length.
fn charge(budget: &mut Meter, value: &BigRational) {
    let words = bits(value) / 64;
    budget.charge(1 + 2 * words + words * words / 8);
}

pub(super) fn bits(value: &BigRational) -> u64 {
    value.numer().bits() + value.denom().bits()
}

/// Atoms in increasing order, each with a positive power.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Monomial(Vec<(Atom, u32)>);

/// The graded reverse lexicographic order, which multiplication preserves.
impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |&(atom, power): &(Atom, u32)| (atom, Reverse(power));
        (self.degree().cmp(&other.degree()))
            .then_with(|| self.0.iter().map(key).cmp(other.0.iter().map(key)))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Monomial {
    pub(crate) const ONE: Self = Self(Vec::new());

    pub(crate) fn of(atom: Atom) -> Self {
        Self(vec![(atom, 1)])
    }

    pub(crate) fn factors(&self) -> &[(Atom, u32)] {
        &self.0
    }

    pub(super) fn degree(&self) -> u32 {
        self.0.iter().map(|&(_, power)| power).sum()
    }

    fn power_of(&self, atom: Atom) -> u32 {
        let factor = self.0.iter().find(|factor| factor.0 == atom);
        factor.map_or(0, |&(_, power)| power)
    }

    fn merge(&self, other: &Self, combine: fn(u32, u32) -> u32) -> Self {
        let mut factors = [&self.0[..], &other.0].concat();
        factors.sort_unstable();
        factors.dedup_by(|next, kept| {
            if next.0 == kept.0 {
                kept.1 = combine(kept.1, next.1);
            }
            next.0 == kept.0
        });
        Self(factors)
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        self.merge(other, |a, b| a + b)
    }

    pub(super) fn least_multiple(&self, other: &Self) -> Self {
        self.merge(other, u32::max)
    }

    pub(super) fn divides(&self, other: &Self) -> bool {
        (self.0.iter()).all(|&(atom, power)| power <= other.power_of(atom))
    }

    /// The quotient by a monomial that divides it.
    pub(super) fn over(&self, divisor: &Self) -> Self {
        let less = |&(atom, power): &(Atom, u32)| (atom, power - divisor.power_of(atom));
        Self(
            self.0
                .iter()
                .map(less)
                .filter(|factor| factor.1 > 0)
                .collect(),
        )
    }
}

/// No coefficient is zero, so equal polynomials are equal values of this type.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial(BTreeMap<Monomial, BigRational>);

impl Polynomial {
    pub(crate) fn term(coefficient: BigRational, monomial: Monomial) -> Self {
        let term = (!coefficient.is_zero()).then_some((monomial, coefficient));
        Self(term.into_iter().collect())
    }

    pub(crate) fn number(value: BigRational) -> Self {
        Self::term(value, Monomial::ONE)
    }

    pub(crate) fn integer(value: i32) -> Self {
        Self::number(BigRational::from_integer(value.into()))
    }

    /// None for an infinity.
    pub(crate) fn double(value: f64) -> Option<Self> {
        BigRational::from_float(value).map(Self::number)
    }

    pub(crate) fn atom(atom: Atom) -> Self {
        Self::term(BigRational::one(), Monomial::of(atom))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// In increasing order.
    pub(crate) fn terms(&self) -> impl DoubleEndedIterator<Item = (&Monomial, &BigRational)> {
        self.0.iter()
    }

    /// In decreasing order, from below a monomial if one is given.
    pub(super) fn terms_below(
        &self,
        bound: Option<&Monomial>,
    ) -> impl Iterator<Item = (&Monomial, &BigRational)> {
        self.0
            .range::<Monomial, _>((
                Bound::Unbounded,
                bound.map_or(Bound::Unbounded, Bound::Excluded),
            ))
            .rev()
    }

    pub(crate) fn atoms(&self) -> impl Iterator<Item = Atom> {
        self.0
            .keys()
            .flat_map(|monomial| &monomial.0)
            .map(|factor| factor.0)
    }

    /// The greatest term.
    pub(super) fn leading(&self) -> Option<(&Monomial, &BigRational)> {
        self.0.last_key_value()
    }

    pub(crate) fn coefficient(&self, monomial: &Monomial) -> Option<&BigRational> {
        self.0.get(monomial)
    }

    pub(crate) fn as_number(&self) -> Option<BigRational> {
        match self.leading() {
            None => Some(BigRational::zero()),
            Some((monomial, value)) => monomial.0.is_empty().then(|| value.clone()),
        }
    }

    /// The number of which this is that multiple of the atom.
    pub(super) fn as_multiple_of(&self, atom: Atom) -> Option<&BigRational> {
        self.0.get(&Monomial::of(atom)).filter(|_| self.len() == 1)
    }

    fn add_term(&mut self, monomial: Monomial, coefficient: BigRational, budget: &mut Meter) {
        charge(budget, &coefficient);
        match self.0.entry(monomial) {
            Entry::Vacant(entry) => drop(entry.insert(coefficient)),
            Entry::Occupied(mut entry) => {
                charge(budget, entry.get());
                *entry.get_mut() += coefficient;
                if entry.get().is_zero() {
                    entry.remove();
                }
            }
        }
    }

    /// Adds `factor * monomial * other`, for a factor that is not zero.
    pub(crate) fn add_multiple(
        &mut self,
        factor: &BigRational,
        monomial: &Monomial,
        other: &Self,
        budget: &mut Meter,
    ) {
        for (term, coefficient) in &other.0 {
            let coefficient = match (factor.is_one(), coefficient.is_one()) {
                (true, _) => coefficient.clone(),
                (_, true) => factor.clone(),
                _ => factor * coefficient,
            };
            self.add_term(term.times(monomial), coefficient, budget);
        }
    }

    pub(crate) fn plus(self, other: Self, budget: &mut Meter) -> Self {
        let (mut long, short) = match self.len() < other.len() {
            true => (other, self),
            false => (self, other),
        };
        for (monomial, coefficient) in short.0 {
            long.add_term(monomial, coefficient, budget);
        }
        long
    }

    pub(crate) fn minus(self, other: Self, budget: &mut Meter) -> Self {
        self.plus(other.negated(), budget)
    }

    pub(crate) fn negated(mut self) -> Self {
        (self.0.values_mut()).for_each(|value| *value = -std::mem::take(value));
        self
    }

    pub(crate) fn times(&self, other: &Self, budget: &mut Meter) -> Self {
        let mut product = Self::default();
        for (monomial, coefficient) in &self.0 {
            product.add_multiple(coefficient, monomial, other, budget);
        }
        product
    }

    pub(crate) fn scaled(&self, factor: BigRational, budget: &mut Meter) -> Self {
        Self::number(factor).times(self, budget)
    }

    /// The multiple whose leading coefficient is 1.
    pub(super) fn monic(&self, budget: &mut Meter) -> Self {
        match self.leading() {
            Some((_, leading)) => self.scaled(leading.recip(), budget),
            None => Self::default(),
        }
    }

    /// Divided by the highest power of each chosen atom that divides every term.
    pub(super) fn without_common(&self, is_chosen: impl Fn(Atom) -> bool) -> Self {
        let candidates = self.leading().map_or(&[][..], |term| term.0.factors());
        let shared = |&(atom, _): &(Atom, u32)| {
            let power = self.0.keys().map(|term| term.power_of(atom)).min()?;
            (power > 0 && is_chosen(atom)).then_some((atom, power))
        };
        let common = Monomial(candidates.iter().filter_map(shared).collect());
        let divided =
            |(term, value): (&Monomial, &BigRational)| (term.over(&common), value.clone());
        Self(self.0.iter().map(divided).collect())
    }
}
