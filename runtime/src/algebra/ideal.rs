//! What follows exactly from some forms being zero at one point, which is known only by enclosure.
//!
//! Every sum of multiples of those forms is zero there too: that is their *ideal*. So a form equals
//! its remainder on division by members of the ideal. It is also zero if its product with some u is
//! in the ideal, while an enclosure shows that u is not. That tells the point from the forms' other
//! roots: where `(x^2 - 2)(x - 1)` is zero near 1.4, so is `x^2 - 2`, with `u = x - 1`.
//!
//! Buchberger's algorithm supplies the divisors. At a regular root of polynomials, it and the search
//! for u would settle every question in the end. Both stop when their budget does, which can only
//! leave a question open.

use std::collections::BTreeSet;

use num_rational::BigRational;
use num_traits::One;

use super::span::{Span, Tagged};
use super::{Algebra, Atom, Meter, Monomial, Polynomial, Ranges};
use crate::Interval;
use crate::tape::Number;

/// The most monomials of which u is made.
const MOST_MONOMIALS: usize = 200;

pub(crate) struct Ideal {
    pub(crate) budget: Meter,
    /// The linear combinations of the given forms, which answer most questions.
    given: Span,
    /// Members that are not yet among the divisors.
    waiting: Vec<Polynomial>,
    /// Each with its leading monomial, whose coefficient is 1.
    divisors: Vec<(Monomial, Polynomial)>,
    /// Divisors yet to be combined, by the least multiple of their leading monomials.
    pairs: BTreeSet<(Monomial, usize, usize)>,
    /// The atoms whose own relations are members.
    atoms: BTreeSet<Atom>,
}

impl Ideal {
    /// The forms must be zero at the point, and so have all their atoms defined there.
    pub(crate) fn new(forms: Vec<Polynomial>, mut budget: Meter) -> Self {
        let mut given = Span::default();
        for form in &forms {
            given.insert(untagged(form.clone()), &mut budget);
        }
        Self {
            budget,
            given,
            waiting: forms,
            divisors: Vec::new(),
            pairs: BTreeSet::new(),
            atoms: BTreeSet::new(),
        }
    }

    /// For a form whose atoms are defined at the point, a simpler one that is equal there, with an
    /// enclosure of it. `ranges` encloses the algebra's atoms at the point.
    pub(crate) fn simplify(
        &mut self,
        form: &Polynomial,
        algebra: &mut Algebra,
        ranges: impl FnOnce(&Algebra) -> Ranges,
    ) -> (Polynomial, Interval) {
        let rest = self.given.reduce(untagged(form.clone()), &mut self.budget);
        if let Some(number) = rest.form.as_number() {
            return (rest.form, Number::Rational(number).range());
        } else if self.budget.is_spent() {
            return (rest.form, Interval::ENTIRE);
        }
        self.add_relations(form, algebra);
        let ranges = ranges(algebra);
        self.budget.charge(ranges.0.len() as u64);
        let is_nonzero = |atom| ranges.excludes_zero(&Polynomial::atom(atom));
        // The shortest first, since they shorten the others.
        self.waiting.sort_by_key(Polynomial::len);
        for member in std::mem::take(&mut self.waiting) {
            if !self.budget.is_spent() {
                self.add_divisor(member.without_common(is_nonzero));
            }
        }
        let is_open = |rest: &Polynomial| rest.as_number().is_none() && !ranges.excludes_zero(rest);
        let mut rest = self.remainder(form.clone());
        while !self.budget.is_half_spent()
            && is_open(&rest)
            && let Some(pair) = self.pairs.pop_first()
        {
            self.combine(pair);
            rest = self.remainder(rest);
        }
        if is_open(&rest) && self.has_cofactor(&rest, &ranges) {
            rest = Polynomial::default();
        }
        let range = ranges.of(&rest);
        (rest, range)
    }

    /// An atom that is defined has the atoms of its arguments defined too.
    fn add_relations(&mut self, form: &Polynomial, algebra: &mut Algebra) {
        let forms = self.waiting.iter().chain([form]);
        let mut atoms: Vec<Atom> = forms.flat_map(Polynomial::atoms).collect();
        while let Some(atom) = atoms.pop() {
            if self.atoms.insert(atom)
                && let Some(relation) = algebra.relation(atom)
            {
                atoms.extend(relation.atoms());
                self.waiting.push(relation);
            }
        }
    }

    fn remainder(&mut self, mut form: Polynomial) -> Polynomial {
        let mut last = None;
        while !self.budget.is_spent() {
            // A step changes no term above the one that it cancels.
            let divisible = form
                .terms_below(last.as_ref())
                .find_map(|(monomial, coefficient)| {
                    self.budget.charge(self.divisors.len() as u64 / 32);
                    let (leading, divisor) =
                        (self.divisors.iter()).find(|d| d.0.divides(monomial))?;
                    Some((-coefficient, monomial.clone(), leading, divisor))
                });
            let Some((factor, monomial, leading, divisor)) = divisible else {
                break;
            };
            form.add_multiple(&factor, &monomial.over(leading), divisor, &mut self.budget);
            last = Some(monomial);
        }
        form
    }

    fn add_divisor(&mut self, member: Polynomial) {
        let divisor = self.remainder(member).monic(&mut self.budget);
        let Some((leading, _)) = divisor.leading() else {
            return;
        };
        for (position, (other, _)) in self.divisors.iter().enumerate() {
            let multiple = leading.least_multiple(other);
            // Leading monomials with no atom in common give nothing new.
            if multiple.degree() < leading.degree() + other.degree() {
                self.budget.charge(1);
                self.pairs.insert((multiple, position, self.divisors.len()));
            }
        }
        self.divisors.push((leading.clone(), divisor));
    }

    /// Adds the combination of two divisors in which their leading terms cancel.
    fn combine(&mut self, (multiple, first, second): (Monomial, usize, usize)) {
        let mut member = Polynomial::default();
        for (sign, position) in [(BigRational::one(), first), (-BigRational::one(), second)] {
            let (leading, divisor) = &self.divisors[position];
            member.add_multiple(&sign, &multiple.over(leading), divisor, &mut self.budget);
        }
        self.add_divisor(member);
    }

    /// Whether some u is found. Each linear dependence among the remainders of the form's
    /// multiples by monomials is a candidate.
    fn has_cofactor(&mut self, form: &Polynomial, ranges: &Ranges) -> bool {
        let mut span = Span::default();
        let mut next = BTreeSet::from([Monomial::ONE]);
        // Multiples of these give only multiples of earlier candidates.
        let mut covered = Vec::from_iter(self.divisors.iter().map(|divisor| divisor.0.clone()));
        let mut tried = 0;
        while let Some(monomial) = next.pop_first()
            && tried < MOST_MONOMIALS
            && !self.budget.is_spent()
        {
            if covered.iter().any(|leading| leading.divides(&monomial)) {
                continue;
            }
            tried += 1;
            let tag = Polynomial::term(BigRational::one(), monomial.clone());
            let multiple = tag.times(form, &mut self.budget);
            let form = self.remainder(multiple);
            match span.insert(Tagged { form, tag }, &mut self.budget) {
                Some(cofactor) if ranges.excludes_zero(&cofactor) => return true,
                Some(_) => covered.push(monomial),
                None => next.extend(self.atoms.iter().map(|&a| monomial.times(&Monomial::of(a)))),
            }
        }
        false
    }
}

fn untagged(form: Polynomial) -> Tagged {
    Tagged {
        form,
        ..Tagged::default()
    }
}
