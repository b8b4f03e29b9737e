//! Clears the complex divisors out of an equation.
//!
//! Around a pole, each part of `1/z` takes every value, so no enclosure can refute a box that holds
//! one. But `1/z = w` says the same as `1 = w*z` wherever it is defined, and that is false at the
//! pole. So the operations here do the arithmetic and also remember each result's *factors*.

use super::{Complex, Graph, Real};

/// Numbers and their exponents. Wherever the value is defined, it is their product, and none with a
/// negative exponent is 0.
pub(super) type Factors = Vec<(Complex, i32)>;

/// Past these, a value counts as one factor, and its poles are not cleared.
const MOST_FACTORS: usize = 12;
const HIGHEST_POWER: u32 = 64;

const MINUS_ONE: Complex = Complex::real(Real::Integer(-1));

impl Graph {
    pub fn times(&mut self, a: Complex, b: Complex) -> Complex {
        let product = self.complex_product(a, b);
        self.factored(product, &[(a, 1), (b, 1)])
    }

    pub fn over(&mut self, a: Complex, b: Complex) -> Complex {
        let quotient = self.complex_quotient(a, b);
        self.factored(quotient, &[(a, 1), (b, -1)])
    }

    pub fn raised(&mut self, z: Complex, exponent: i32) -> Complex {
        let power = self.complex_power(z, exponent);
        self.factored(power, &[(z, exponent)])
    }

    pub fn negated(&mut self, z: Complex) -> Complex {
        let negation = z.map(|part| self.neg(part));
        self.factored(negation, &[(MINUS_ONE, 1), (z, 1)])
    }

    pub fn added(&mut self, terms: &[Complex]) -> Complex {
        let sum = self.complex_sum(terms);
        match self.common_denominator(terms) {
            Some((above, mut factors)) => {
                factors.push((above, 1));
                self.factored(sum, &factors)
            }
            None => sum,
        }
    }

    /// If either side has a pole: what is defined where both are, and 0 where they are equal.
    pub fn cleared(&mut self, a: Complex, b: Complex) -> Option<Complex> {
        let terms = [a, self.negated(b)];
        let (above, _) = self.common_denominator(&terms)?;
        let re = self.where_complex_defined(above.re, a);
        let re = self.where_complex_defined(re, b);
        Some(Complex { re, ..above })
    }

    /// Remembers that `value` is the product of these powers, and returns it.
    pub(super) fn factored(&mut self, value: Complex, powers: &[(Complex, i32)]) -> Complex {
        let mut all = Factors::new();
        for &(base, outer) in powers {
            for (factor, inner) in self.factors_of(base) {
                let exponent = inner.saturating_mul(outer);
                match all.iter_mut().find(|known| known.0 == factor) {
                    Some(known) => known.1 = known.1.saturating_add(exponent),
                    None => all.push((factor, exponent)),
                }
            }
        }
        all.retain(|&(factor, exponent)| exponent != 0 && factor != Complex::ONE);
        self.steps += 8 * all.len();
        let is_modest = |&(_, exponent): &(Complex, i32)| exponent.unsigned_abs() <= HIGHEST_POWER;
        if self.varies_in_the_plane(value) && all.len() <= MOST_FACTORS && all.iter().all(is_modest)
        {
            self.factors.entry(value).or_insert(all);
        }
        value
    }

    fn factors_of(&self, z: Complex) -> Factors {
        self.factors
            .get(&z)
            .cloned()
            .unwrap_or_else(|| vec![(z, 1)])
    }

    /// A real divisor needs no clearing, since enclosures refute its poles.
    fn varies_in_the_plane(&self, z: Complex) -> bool {
        z.im != Real::ZERO && (self.traits(z.re).variable || self.traits(z.im).variable)
    }

    /// The sum of `terms` as a numerator and negative powers, if they have poles and not too many.
    fn common_denominator(&mut self, terms: &[Complex]) -> Option<(Complex, Factors)> {
        let mut poles = Factors::new();
        for (factor, exponent) in terms.iter().flat_map(|&term| self.factors_of(term)) {
            if exponent < 0 && self.varies_in_the_plane(factor) {
                match poles.iter().position(|known| known.0 == factor) {
                    Some(known) => poles[known].1 = poles[known].1.min(exponent),
                    None if poles.len() + 1 == MOST_FACTORS => return None,
                    None => poles.push((factor, exponent)),
                }
            }
        }
        if poles.is_empty() {
            return None;
        }
        let mut numerators = Vec::with_capacity(terms.len());
        for &term in terms {
            let mut factors = self.factors_of(term);
            for &(pole, lowest) in &poles {
                match factors.iter_mut().find(|known| known.0 == pole) {
                    Some(known) => known.1 -= lowest,
                    None => factors.push((pole, -lowest)),
                }
            }
            self.steps += 40 * factors.len();
            if self.passed_limit().is_some() {
                return None; // The caller's next step reports it.
            }
            let powers = factors.into_iter().filter(|&(_, exponent)| exponent != 0);
            numerators.push(powers.fold(Complex::ONE, |product, (factor, exponent)| {
                let power = self.complex_power(factor, exponent);
                self.complex_product(product, power)
            }));
        }
        Some((self.complex_sum(&numerators), poles))
    }
}
