//! The linear combinations of some polynomials, by Gaussian elimination on their terms.

use std::collections::HashMap;

use super::{Meter, Monomial, Polynomial};

/// A polynomial with a tag, to which elimination does the same. Tags that start as distinct
/// monomials so record which combination a polynomial has become.
#[derive(Clone, Default)]
pub(super) struct Tagged {
    pub(super) form: Polynomial,
    pub(super) tag: Polynomial,
}

/// Each row is filed under its leading monomial.
#[derive(Default)]
pub(super) struct Span(HashMap<Monomial, Tagged>);

impl Span {
    /// Subtracts rows while they cancel the leading term. Unless the budget ends first, a
    /// combination of rows becomes zero.
    pub(super) fn reduce(&self, mut given: Tagged, budget: &mut Meter) -> Tagged {
        while let Some((monomial, coefficient)) = given.form.leading()
            && let Some(row) = self.0.get(monomial)
            && let Some(pivot) = row.form.coefficient(monomial)
            && !budget.is_spent()
        {
            let factor = -coefficient / pivot;
            (given.form).add_multiple(&factor, &Monomial::ONE, &row.form, budget);
            (given.tag).add_multiple(&factor, &Monomial::ONE, &row.tag, budget);
        }
        given
    }

    /// Adds a row. If it is a combination of the others, returns the tag of the difference.
    pub(super) fn insert(&mut self, given: Tagged, budget: &mut Meter) -> Option<Polynomial> {
        let reduced = self.reduce(given, budget);
        let Some((monomial, _)) = reduced.form.leading() else {
            return Some(reduced.tag);
        };
        self.0.entry(monomial.clone()).or_insert(reduced);
        None
    }
}
