//! Exact elimination of what long equations have in common.
//!
//! Many models repeat one long sum in every equation. Subtracting a multiple of an equation that is
//! kept changes no solution, and leaves short equations that propagate well and cost little.
//! A nonlinear sum stays, since the relaxation cancels it box by box to better effect.

use super::polynomial::Polynomial;
use crate::guard::Multiple;

/// Shorter equations are cheap as they are.
const FEWEST_TERMS: usize = 8;

/// Takes a model's equations in turn.
pub(super) struct Elimination {
    /// The last long equation that was kept whole.
    pivot: Polynomial,
    /// Its position among the model's conditions.
    pivot_position: usize,
    /// The atoms below this are the variables.
    variables: usize,
}

impl Elimination {
    pub(super) fn new(variables: usize) -> Self {
        Self {
            pivot: Polynomial::default(),
            pivot_position: 0,
            variables,
        }
    }

    /// The equation plus a multiple of the pivot, and that multiple, if it halves the equation by
    /// cancelling linear terms; else the equation itself.
    pub(super) fn shorten(
        &mut self,
        position: usize,
        equation: Polynomial,
    ) -> (Polynomial, Option<Multiple>) {
        let terms = equation.terms();
        if terms.len() < FEWEST_TERMS {
            return (equation, None);
        }
        // If most terms are in proportion, one of a few spread through the equation will be.
        let difference = |fifth: usize| {
            let (monomial, coefficient) = &terms[fifth * terms.len() / 5];
            matches!(monomial[..], [(atom, 1)] if (atom as usize) < self.variables).then_some(())?;
            let at = self
                .pivot
                .terms()
                .binary_search_by(|term| term.0.cmp(monomial))
                .ok()?;
            let factor = coefficient
                .negated()
                .times(&self.pivot.terms()[at].1.reciprocal());
            let multiple = self.pivot.times(&Polynomial::number(factor.clone()));
            let difference = Polynomial::sum([equation.clone(), multiple]);
            let (factor, position) = (factor.to_big(), self.pivot_position);
            (difference.terms().len() <= terms.len() / 2 + 1)
                .then_some((difference, Some(Multiple { factor, position })))
        };
        (1..5).find_map(difference).unwrap_or_else(|| {
            (self.pivot, self.pivot_position) = (equation.clone(), position);
            (equation, None)
        })
    }
}
