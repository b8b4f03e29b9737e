//! Multiplying by an unknown, modulo a basis, and the radius that follows.
//!
//! A monomial is *standard* if no lead of the basis divides it. Let `b` be the vector of their values
//! at a solution; its first entry is 1. The basis writes an unknown `x` times a standard monomial as
//! a sum of standard ones, so `x*b = M*b` for a matrix `M`: `x` is an eigenvalue. For any positive
//! weights `w`, take the row where `|b|/w` is largest. It shows that `|x| <= max (|M|*w)/w`.

use std::collections::{BTreeMap, BTreeSet};

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::Meter;
use super::fixed::enclose_dyadic;
use super::monomial::{HIGHEST_DEGREE, Monomial};
use super::polynomial::Polynomial;
use crate::Interval;
use crate::arithmetic::{Intervals, Single};

/// A tuned limit, since the work grows as the cube of the number of standard monomials.
const MOST_STANDARD: usize = 400;
/// A tuned price for the meter.
const WORK_PER_INTERVAL: u64 = 15;
/// The weights are improved this often. Tuned: any positive weights give a true radius.
const ROUNDS: usize = 60;
/// Soundness needs every weight to be positive.
const LEAST_WEIGHT: f64 = 1e-250;

/// In ascending order. None if there are too many, or infinitely many.
pub(super) fn standard_monomials(leads: &[Monomial], unknowns: usize) -> Option<Vec<Monomial>> {
    let (mut standard, mut front) = (BTreeSet::new(), vec![Monomial::default()]);
    while let Some(monomial) = front.pop() {
        if !leads.iter().any(|lead| lead.divides(monomial)) && standard.insert(monomial) {
            if standard.len() > MOST_STANDARD || monomial.degree() >= HIGHEST_DEGREE {
                return None;
            }
            front.extend((0..unknowns).map(|unknown| monomial * Monomial::unknown(unknown)));
        }
    }
    Some(standard.into_iter().collect())
}

/// How a monomial is written in the standard ones.
pub(super) enum Rule<'a> {
    /// It is the standard one at this position.
    Standard(usize),
    /// It is the lead of this polynomial, whose other terms are standard.
    Lead(&'a Polynomial<IBig>),
    /// It is this unknown times the monomial of this earlier row.
    Product(usize, usize),
}

pub(super) struct Quotient {
    basis: Vec<Polynomial<IBig>>,
    standard: Vec<Monomial>,
    /// The standard monomials and their products with each unknown, ascending. A *table* has a row
    /// for each, which needs only the rows before it.
    monomials: Vec<Monomial>,
    /// For each unknown and standard monomial, the row of their product.
    pub(super) products: Vec<Vec<usize>>,
}

impl Quotient {
    pub(super) fn new(basis: Vec<Polynomial<IBig>>, unknowns: usize) -> Option<Self> {
        let leads = Vec::from_iter(basis.iter().map(Polynomial::lead));
        let standard = standard_monomials(&leads, unknowns)?;
        let times = |unknown| {
            standard
                .iter()
                .map(move |&monomial| monomial * Monomial::unknown(unknown))
        };
        let all = BTreeSet::from_iter((0..unknowns).flat_map(times).chain(standard.clone()));
        let rows = BTreeMap::from_iter(all.iter().copied().zip(0..));
        Some(Self {
            products: (0..unknowns)
                .map(|unknown| times(unknown).map(|product| rows[&product]).collect())
                .collect(),
            monomials: all.into_iter().collect(),
            basis,
            standard,
        })
    }

    /// The number of standard monomials.
    pub(super) fn size(&self) -> usize {
        self.standard.len()
    }

    pub(super) fn position(&self, monomial: Monomial) -> Option<usize> {
        self.standard.binary_search(&monomial).ok()
    }

    /// Makes each row from its rule and the rows before it.
    pub(super) fn table<Row>(
        &self,
        mut row: impl FnMut(Rule<'_>, &[Row]) -> Option<Row>,
    ) -> Option<Vec<Row>> {
        let mut rows = Vec::with_capacity(self.monomials.len());
        for &monomial in &self.monomials {
            let lead = || {
                self.basis
                    .iter()
                    .find(|polynomial| polynomial.lead() == monomial)
            };
            let product = |unknown: usize| {
                let rest = (monomial.exponent(unknown) > 0)
                    .then(|| monomial / Monomial::unknown(unknown))?;
                let earlier = self.monomials.binary_search(&rest).ok()?;
                self.position(rest)
                    .is_none()
                    .then_some(Rule::Product(unknown, earlier))
            };
            let rule = (self.position(monomial).map(Rule::Standard))
                .or_else(|| lead().map(Rule::Lead))
                .or_else(|| (0..self.products.len()).rev().find_map(product))?;
            rows.push(row(rule, &rows)?);
        }
        Some(rows)
    }

    /// For each unknown, a positive bound on its modulus at every complex solution.
    pub(super) fn radii(&self, budget: &mut Meter) -> Option<Vec<f64>> {
        let table = self.table(|rule, rows| self.enclose_row(rule, rows, budget))?;
        let radius = |products: &Vec<usize>| {
            let rows = products.iter().map(|&row| {
                let entries = table[row].iter();
                entries
                    .map(|&(at, entry)| (at, entry.lane(0).magnitude()))
                    .collect()
            });
            largest_eigenvalue(&rows.collect::<Vec<_>>(), budget)
        };
        self.products.iter().map(radius).collect()
    }

    fn enclose_row(
        &self,
        rule: Rule<'_>,
        rows: &[SparseRow],
        budget: &mut Meter,
    ) -> Option<SparseRow> {
        let row = match rule {
            Rule::Standard(at) => vec![(at, Intervals::splat(Interval::point(1.0)))],
            Rule::Lead(polynomial) => {
                let ((_, lead), rest) = polynomial.0.split_first()?;
                let entry = |(monomial, value): &(Monomial, IBig)| {
                    // The quotient has about 64 bits, and is off by less than 1.
                    let shift = 64 + lead.bit_len() as isize - value.bit_len() as isize;
                    let quotient = match usize::try_from(shift) {
                        Ok(shift) => (value << shift) / lead,
                        Err(_) => value / (lead << shift.unsigned_abs()),
                    };
                    let ratio = enclose_dyadic(&(&quotient - 1), &(&quotient + 1), -shift);
                    Some((self.position(*monomial)?, -Intervals::splat(ratio)))
                };
                rest.iter().map(entry).collect::<Option<_>>()?
            }
            Rule::Product(unknown, earlier) => {
                let mut sums = vec![None; self.size()];
                for &(at, factor) in &rows[earlier] {
                    let other = rows.get(self.products[unknown][at])?;
                    budget.spend(WORK_PER_INTERVAL * other.len() as u64)?;
                    for &(at, entry) in other {
                        sums[at] =
                            Some(sums[at].map_or(factor * entry, |sum| sum + factor * entry));
                    }
                }
                let entries = sums.into_iter().enumerate();
                entries.filter_map(|(at, sum)| Some((at, sum?))).collect()
            }
        };
        let is_finite = |(_, entry): &(usize, Intervals<Single>)| entry.lane(0).width().is_finite();
        row.iter().all(is_finite).then_some(row)
    }
}

/// The entries that may not be zero, each with its position.
type SparseRow = Vec<(usize, Intervals<Single>)>;

/// A bound on the eigenvalues of any matrix whose entries have at most these magnitudes.
fn largest_eigenvalue(rows: &[Vec<(usize, f64)>], budget: &mut Meter) -> Option<f64> {
    let (mut weights, mut best) = (vec![1.0; rows.len()], f64::INFINITY);
    for _ in 0..ROUNDS {
        budget.spend(4 * rows.iter().map(|row| row.len() as u64).sum::<u64>())?;
        let ratio = |(row, weight): (&Vec<(usize, f64)>, &f64)| {
            let terms = row
                .iter()
                .map(|&(at, entry)| (entry * weights[at]).next_up());
            (terms.fold(0.0, |sum: f64, term| (sum + term).next_up()) / weight).next_up()
        };
        let ratios = Vec::from_iter(rows.iter().zip(&weights).map(ratio));
        let bound = ratios.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        if !bound.is_finite() {
            break;
        }
        best = best.min(bound);
        // Half a step of the power method, in logarithms, since whole steps may go round in a cycle.
        for (weight, ratio) in weights.iter_mut().zip(ratios) {
            *weight *= (ratio / bound).sqrt().max(1e-30);
        }
        let heaviest = weights.iter().copied().fold(0.0, f64::max);
        weights
            .iter_mut()
            .for_each(|weight| *weight = (*weight / heaviest).max(LEAST_WEIGHT));
    }
    best.is_finite().then_some(best)
}
