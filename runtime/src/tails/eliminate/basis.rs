//! Buchberger's algorithm, one degree at a time, with Gebauer and Möller's criteria.
//!
//! Most of its work goes into combinations that turn out to be zero. So it is first *rehearsed*
//! modulo a prime, which is cheap, and only the combinations that were of use there are done in
//! integers. An unlucky prime can make the result too weak for a bound, but never untrue.
//!
//! The *lead* of a polynomial is its greatest monomial.

use dashu_int::IBig;

use super::Meter;
use super::matrix::Matrix;
use super::monomial::{HIGHEST_DEGREE, Monomial};
use super::polynomial::{Coefficient, Polynomial};
use super::quotient::standard_monomials;
use super::translate::System;

/// For each combination in turn, whether it gave something new, and the likely number of complex
/// solutions. None unless they are few.
pub(super) fn rehearse(system: &System, budget: &mut Meter) -> Option<(Vec<bool>, usize)> {
    let equations = system.equations.iter().map(Polynomial::residues);
    let (basis, useful) = complete(equations.collect(), &[], budget)?;
    let leads = Vec::from_iter(basis.iter().map(Polynomial::lead));
    standard_monomials(&leads, system.unknowns).map(|standard| (useful, standard.len()))
}

/// Polynomials that are zero wherever the equations are. No lead divides another term of any.
pub(super) fn combine(
    system: &System,
    useful: &[bool],
    budget: &mut Meter,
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
    budget: &mut Meter,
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
        let mut sums = Vec::new();
        for (at, &pair) in batch.iter().enumerate() {
            sums.push(match rehearsed.get(useful.len() + at) {
                Some(false) => Polynomial::ZERO,
                _ => basis.sum_of(pair, budget)?,
            });
        }
        // Until the degree is done, new polynomials cancel only their very leads. Their multiples
        // would spread the long coefficients of a half-done elimination.
        let mut new = in_echelon(&basis.reduce_all(&sums, 0, budget)?, 0, budget)?;
        useful.extend(new.iter().map(|polynomial| !polynomial.is_zero()));
        new.retain(|polynomial| !polynomial.is_zero());
        if !new.is_empty() {
            basis.extend(new, budget)?;
        }
    }
    let active = basis.active.iter().map(|&at| basis.all[at].clone());
    Some((active.collect(), useful))
}

/// Frees each polynomial, but for its first `spared` terms, of the leads of those before it.
fn in_echelon<C: Coefficient>(
    polynomials: &[Polynomial<C>],
    spared: usize,
    budget: &mut Meter,
) -> Option<Vec<Polynomial<C>>> {
    let mut matrix = Matrix::new(polynomials.iter(), |_| None, budget)?;
    let mut reduce = |polynomial| {
        let reduced = matrix.reduce(polynomial, spared, budget)?;
        if !reduced.is_zero() {
            matrix.admit(reduced.clone());
        }
        Some(reduced)
    };
    polynomials.iter().map(&mut reduce).collect()
}

impl<C: Coefficient> Basis<C> {
    fn reducer(&self, monomial: Monomial) -> Option<&Polynomial<C>> {
        // A greater lead leaves fewer terms to reduce in their turn.
        let mut active = self.active.iter().rev().map(|&at| &self.all[at]);
        active.find(|polynomial| polynomial.lead().divides(monomial))
    }

    fn reduce_all(
        &self,
        polynomials: &[Polynomial<C>],
        spared: usize,
        budget: &mut Meter,
    ) -> Option<Vec<Polynomial<C>>> {
        let matrix = Matrix::new(
            polynomials.iter(),
            |monomial| self.reducer(monomial),
            budget,
        )?;
        let reduce = |polynomial| matrix.reduce(polynomial, spared, budget);
        polynomials.iter().map(reduce).collect()
    }

    /// The sum of a pair's multiples in which their leads cancel.
    fn sum_of(&self, pair: Pair, budget: &mut Meter) -> Option<Polynomial<C>> {
        let first = &self.all[pair.first];
        let raise = (&C::ONE, pair.lcm / first.lead());
        let raised = Polynomial::ZERO.add_multiple(&C::ONE, raise, first, budget)?;
        let Some(second) = pair.second.map(|second| &self.all[second]) else {
            return Some(raised);
        };
        let (scale, factor) = first.0[0].1.cancelling(&second.0[0].1);
        raised.add_multiple(&scale, (&factor, pair.lcm / second.lead()), second, budget)
    }

    fn extend(&mut self, mut new: Vec<Polynomial<C>>, budget: &mut Meter) -> Option<()> {
        // Each is free of the leads before it, and is now freed of those after it.
        new.reverse();
        let mut new = in_echelon(&new, 1, budget)?;
        new.sort_by_key(Polynomial::lead);
        for polynomial in new.into_iter().rev() {
            budget.spend((2 * self.active.len().pow(2) + 20 * self.pairs.len()) as u64)?;
            self.insert(polynomial);
        }
        self.active.sort_by_key(|&at| self.all[at].lead());
        // One degree at a time, so that each is reduced by lesser ones that are done.
        let degree = |&at: &usize| self.all[at].lead().degree();
        let alike = self.active.chunk_by(|a, b| degree(a) == degree(b));
        for mut alike in Vec::from_iter(alike.map(<[_]>::to_vec)) {
            budget
                .spend((self.active.len() * alike.len() * self.all[alike[0]].0.len()) as u64 / 2)?;
            let is_reducible = |term: &(Monomial, C)| self.reducer(term.0).is_some();
            alike.retain(|&at| self.all[at].0[1..].iter().any(is_reducible));
            let before = Vec::from_iter(alike.iter().map(|&at| self.all[at].clone()));
            for (at, reduced) in alike.into_iter().zip(self.reduce_all(&before, 1, budget)?) {
                self.all[at] = reduced;
            }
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
