//! Buchberger's algorithm, one degree at a time, with Gebauer and Möller's criteria.
//!
//! Most of its work goes into combinations that turn out to be zero. So it is first *rehearsed*
//! modulo a prime, which is cheap, and only the combinations that were of use there are done in
//! integers. An unlucky prime can make the result too weak for a bound, but never untrue.
//!
//! The *lead* of a polynomial is its greatest monomial.

use dashu_int::IBig;

use super::Budget;
use super::monomial::{HIGHEST_DEGREE, Monomial};
use super::polynomial::{Coefficient, Polynomial};
use super::quotient::standard_monomials;
use super::translate::System;

/// For each combination in turn, whether it gave something new, and the likely number of complex
/// solutions. None unless they are few.
pub(super) fn rehearse(system: &System, budget: &mut Budget<'_>) -> Option<(Vec<bool>, usize)> {
    let equations = system.equations.iter().map(Polynomial::residues);
    let (basis, useful) = complete(equations.collect(), &[], budget)?;
    let leads = Vec::from_iter(basis.iter().map(Polynomial::lead));
    standard_monomials(&leads, system.unknowns).map(|standard| (useful, standard.len()))
}

/// Polynomials that are zero wherever the equations are. No lead divides another term of any.
pub(super) fn combine(
    system: &System,
    useful: &[bool],
    budget: &mut Budget<'_>,
) -> Option<Vec<Polynomial<IBig>>> {
    Some(complete(system.equations.clone(), useful, budget)?.0)
}

/// A polynomial to be reduced: `first`, raised to the lead `lcm`, which `second` then cancels.
/// An equation has no second.
#[derive(Clone, Copy)]
struct Pair {
    lcm: Monomial,
    first: usize,
    second: Option<usize>,
}

struct Basis<C> {
    all: Vec<Polynomial<C>>,
    /// Those whose leads no later one divides, by ascending lead.
    active: Vec<usize>,
    pairs: Vec<Pair>,
}

/// Passes over the pairs that `rehearsed` marks as useless.
fn complete<C: Coefficient>(
    equations: Vec<Polynomial<C>>,
    rehearsed: &[bool],
    budget: &mut Budget<'_>,
) -> Option<(Vec<Polynomial<C>>, Vec<bool>)> {
    let pair = |(first, equation): (usize, &Polynomial<C>)| Pair {
        lcm: equation.lead(),
        first,
        second: None,
    };
    let mut basis = Basis {
        pairs: equations.iter().enumerate().map(pair).collect(),
        all: equations,
        active: Vec::new(),
    };
    let mut useful = Vec::new();
    while let Some(degree) = basis.pairs.iter().map(|pair| pair.lcm.degree()).min() {
        if degree > HIGHEST_DEGREE {
            return None;
        }
        let mut batch = Vec::from_iter(
            basis
                .pairs
                .extract_if(.., |pair| pair.lcm.degree() == degree),
        );
        batch.sort_by_key(|pair| pair.lcm);
        // Until the degree is done, new polynomials cancel only their very leads. Their multiples
        // would spread the long coefficients of a half-done elimination.
        let mut new = Vec::new();
        for pair in batch {
            let reduced = match rehearsed.get(useful.len()) {
                Some(false) => Polynomial::ZERO,
                _ => basis.reduce_pair(pair, &new, budget)?,
            };
            useful.push(!reduced.is_zero());
            new.extend((!reduced.is_zero()).then_some(reduced));
        }
        if !new.is_empty() {
            basis.extend(new, budget)?;
        }
    }
    let active = basis.active.iter().map(|&at| basis.all[at].clone());
    Some((active.collect(), useful))
}

fn with_lead<C: Coefficient>(list: &[Polynomial<C>], lead: Monomial) -> Option<&Polynomial<C>> {
    list.iter().find(|polynomial| polynomial.lead() == lead)
}

impl<C: Coefficient> Basis<C> {
    fn reducer(&self, monomial: Monomial) -> Option<&Polynomial<C>> {
        // A greater lead leaves fewer terms to reduce in their turn.
        let mut active = self.active.iter().rev().map(|&at| &self.all[at]);
        active.find(|polynomial| polynomial.lead().divides(monomial))
    }

    fn reduce_pair(
        &self,
        pair: Pair,
        new: &[Polynomial<C>],
        budget: &mut Budget<'_>,
    ) -> Option<Polynomial<C>> {
        let first = &self.all[pair.first];
        let raise = (&C::ONE, pair.lcm / first.lead());
        let raised = Polynomial::ZERO.add_multiple(&C::ONE, raise, first, budget)?;
        let reducer = |monomial| match pair.second {
            Some(second) if monomial == pair.lcm => Some(&self.all[second]),
            _ => self.reducer(monomial),
        };
        let reduced = raised.reduce(0, reducer, budget)?;
        reduced.reduce(0, |monomial| with_lead(new, monomial), budget)
    }

    fn extend(&mut self, mut new: Vec<Polynomial<C>>, budget: &mut Budget<'_>) -> Option<()> {
        // Each is free of the leads before it, and is now freed of those after it.
        for at in (0..new.len()).rev() {
            let polynomial = std::mem::replace(&mut new[at], Polynomial::ZERO);
            new[at] =
                polynomial.reduce(1, |monomial| with_lead(&new[at + 1..], monomial), budget)?;
        }
        new.sort_by_key(Polynomial::lead);
        for polynomial in new.into_iter().rev() {
            budget.spend((2 * self.active.len().pow(2) + 20 * self.pairs.len()) as u64)?;
            self.insert(polynomial);
        }
        self.active.sort_by_key(|&at| self.all[at].lead());
        for at in self.active.clone() {
            self.all[at] =
                (self.all[at].clone()).reduce(1, |monomial| self.reducer(monomial), budget)?;
        }
        Some(())
    }

    fn insert(&mut self, polynomial: Polynomial<C>) {
        let (lead, position) = (polynomial.lead(), self.all.len());
        let lead_of = |at: usize| self.all[at].lead();
        self.pairs.retain(|pair| {
            let is_bridged = |second| {
                [pair.first, second]
                    .iter()
                    .all(|&at| lead_of(at).lcm(lead) != pair.lcm)
            };
            !(lead.divides(pair.lcm) && pair.second.is_some_and(is_bridged))
        });
        let candidate = |&at: &usize| {
            let lcm = lead_of(at).lcm(lead);
            let shares_an_unknown = lcm.degree() < lead_of(at).degree() + lead.degree();
            (lcm, shares_an_unknown, at)
        };
        let mut candidates = Vec::from_iter(self.active.iter().map(candidate));
        candidates.sort_unstable();
        for (rank, &(lcm, shares_an_unknown, first)) in candidates.iter().enumerate() {
            if shares_an_unknown
                && !candidates[..rank]
                    .iter()
                    .any(|lesser| lesser.0.divides(lcm))
            {
                let second = Some(position);
                self.pairs.push(Pair { lcm, first, second });
            }
        }
        self.active.retain(|&at| !lead.divides(lead_of(at)));
        self.active.push(position);
        self.all.push(polynomial);
    }
}
