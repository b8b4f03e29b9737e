//! Polynomials over the integers, and over the residues of a prime.

use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, UBig};

use super::monomial::Monomial;
use super::{Meter, product_work};

/// Tuned prices: of moving one term, and of a greatest common divisor beside that of a product.
const WORK_PER_TERM: u64 = 8;
pub(super) const PRODUCTS_PER_GCD: u64 = 12;

pub(super) trait Coefficient: Clone + PartialEq {
    const ZERO: Self;
    const ONE: Self;

    fn times(&self, other: &Self) -> Self;
    fn add_product(&mut self, a: &Self, b: &Self);
    /// The work of `times`.
    fn work(&self, other: &Self) -> u64;
    /// Small `(a, b)` with `a*self + b*lead = 0` and `a` not zero. `lead` is that of a simplified
    /// polynomial.
    fn cancelling(&self, lead: &Self) -> (Self, Self);
    /// Divides all the terms by one number, which makes them easier to work with.
    fn simplify(terms: &mut [(Monomial, Self)], budget: &mut Meter) -> Option<()>;
}

/// Its terms descend, and none is zero.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Polynomial<C>(pub(super) Vec<(Monomial, C)>);

impl<C: Coefficient> Polynomial<C> {
    pub(super) const ZERO: Self = Self(Vec::new());

    pub(super) fn term(monomial: Monomial, coefficient: C) -> Self {
        Self(Vec::from_iter(
            (coefficient != C::ZERO).then_some((monomial, coefficient)),
        ))
    }

    pub(super) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The greatest monomial; 1 for the zero polynomial.
    pub(super) fn lead(&self) -> Monomial {
        self.0.first().map_or(Monomial::default(), |term| term.0)
    }

    /// `scale*self + factor*shift*other`, where neither number is zero.
    pub(super) fn add_multiple(
        self,
        scale: &C,
        (factor, shift): (&C, Monomial),
        other: &Self,
        budget: &mut Meter,
    ) -> Option<Self> {
        let is_scaled = *scale != C::ONE;
        let own_work = self
            .0
            .iter()
            .filter(|_| is_scaled)
            .map(|term| term.1.work(scale));
        let work = own_work.chain(other.0.iter().map(|term| term.1.work(factor)));
        let count = self.0.len() + other.0.len();
        budget.spend(work.sum::<u64>() + WORK_PER_TERM * count as u64)?;

        let scaled =
            |(monomial, c): (Monomial, C)| (monomial, if is_scaled { c.times(scale) } else { c });
        let mut own = self.0.into_iter().map(scaled).peekable();
        let mut terms = Vec::with_capacity(count);
        for (monomial, coefficient) in &other.0 {
            let monomial = *monomial * shift;
            while let Some(greater) = own.next_if(|term| term.0 > monomial) {
                terms.push(greater);
            }
            let like = own.next_if(|term| term.0 == monomial);
            let mut sum = like.map_or(C::ZERO, |term| term.1);
            sum.add_product(coefficient, factor);
            if sum != C::ZERO {
                terms.push((monomial, sum));
            }
        }
        terms.extend(own);
        Some(Self(terms))
    }
}

impl Coefficient for IBig {
    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += a * b;
    }

    fn work(&self, other: &Self) -> u64 {
        product_work(self.bit_len(), other.bit_len())
    }

    fn cancelling(&self, lead: &Self) -> (Self, Self) {
        let common = Self::from(self.gcd(lead));
        (lead / &common, -(self / &common))
    }

    fn simplify(terms: &mut [(Monomial, Self)], budget: &mut Meter) -> Option<()> {
        let mut common = terms[0].1.clone();
        budget.spend(PRODUCTS_PER_GCD * common.work(&common))?;
        for (_, coefficient) in terms.iter() {
            budget.spend(2 * coefficient.work(&common))?;
            let divisor: UBig = coefficient.gcd(&common);
            common = divisor.into();
        }
        // A positive lead is often cancelled without scaling.
        let common = common * terms[0].1.sign();
        terms
            .iter_mut()
            .for_each(|(_, coefficient)| *coefficient /= &common);
        Some(())
    }
}

/// An integer modulo [`PRIME`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Residue(u32);

/// The largest prime below 2^32, so that a product fits in a word. It serves only the rehearsal, on
/// which no proof rests.
const PRIME: u64 = 4_294_967_291;

impl Polynomial<IBig> {
    pub(super) fn residues(&self) -> Polynomial<Residue> {
        let prime = IBig::from(PRIME);
        let residue = |value: &IBig| u32::try_from((value % &prime + &prime) % &prime);
        let terms = (self.0.iter())
            .filter_map(|(monomial, value)| Some((*monomial, Residue(residue(value).ok()?))));
        Polynomial(terms.filter(|term| term.1 != Residue::ZERO).collect())
    }
}

impl Coefficient for Residue {
    const ZERO: Self = Self(0);
    const ONE: Self = Self(1);

    fn times(&self, other: &Self) -> Self {
        Self((u64::from(self.0) * u64::from(other.0) % PRIME) as u32)
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        // All three are below 2^32, so the sum is below 2^64.
        self.0 = ((u64::from(self.0) + u64::from(a.0) * u64::from(b.0)) % PRIME) as u32;
    }

    fn work(&self, _: &Self) -> u64 {
        2
    }

    fn cancelling(&self, lead: &Self) -> (Self, Self) {
        (*lead, Self(PRIME as u32 - self.0))
    }

    /// Makes the lead 1. Its inverse is its power `PRIME - 2`.
    fn simplify(terms: &mut [(Monomial, Self)], budget: &mut Meter) -> Option<()> {
        let inverse = (0..u32::BITS).rev().fold(Self::ONE, |power, bit| {
            let factor = if (PRIME - 2) >> bit & 1 == 1 {
                terms[0].1
            } else {
                Self::ONE
            };
            power.times(&power).times(&factor)
        });
        terms
            .iter_mut()
            .for_each(|term| term.1 = term.1.times(&inverse));
        budget.spend(WORK_PER_TERM * terms.len() as u64)
    }
}
