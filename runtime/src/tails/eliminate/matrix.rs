//! Reducing many polynomials by the same others, as rows of one matrix (Faugère's F4).
//!
//! The monomials that can arise are listed first, and each multiple of a reducer is laid out on
//! that list once. A reduction is then arithmetic on a dense row, and compares no monomials.

use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::BuildHasherDefault;

use super::Meter;
use super::monomial::{Mixer, Monomial};
use super::polynomial::{Coefficient, PRODUCTS_PER_GCD, Polynomial};

/// A tuned price for the meter.
const WORK_PER_LOOKUP: u64 = 10;

/// A polynomial times a monomial, with the column of each of its terms.
struct Multiple<'a, C: Coefficient> {
    polynomial: Cow<'a, Polynomial<C>>,
    columns: Vec<u32>,
}

pub(super) struct Matrix<'a, C: Coefficient> {
    /// By column: its monomial, and the multiple with that lead, if there is one.
    monomials: Vec<Monomial>,
    multiples: Vec<Option<Multiple<'a, C>>>,
    columns: HashMap<Monomial, u32, BuildHasherDefault<Mixer>>,
    /// The columns, by descending monomial.
    order: Vec<u32>,
}

impl<'a, C: Coefficient> Matrix<'a, C> {
    /// For reducing these polynomials. The lead of a monomial's `reducer` must divide it.
    pub(super) fn new<'p>(
        polynomials: impl Iterator<Item = &'p Polynomial<C>>,
        reducer: impl Fn(Monomial) -> Option<&'a Polynomial<C>>,
        budget: &mut Meter,
    ) -> Option<Self>
    where
        C: 'p,
    {
        let mut matrix = Self {
            monomials: Vec::new(),
            multiples: Vec::new(),
            columns: HashMap::default(),
            order: Vec::new(),
        };
        for polynomial in polynomials {
            matrix.lay_out(polynomial, Monomial::default(), budget)?;
        }
        while let Some(&monomial) = matrix.monomials.get(matrix.multiples.len()) {
            budget.spend(20 * WORK_PER_LOOKUP)?;
            let multiple = match reducer(monomial) {
                Some(polynomial) => Some(Multiple {
                    columns: matrix.lay_out(polynomial, monomial / polynomial.lead(), budget)?,
                    polynomial: Cow::Borrowed(polynomial),
                }),
                None => None,
            };
            matrix.multiples.push(multiple);
        }
        let mut order = Vec::from_iter(0..matrix.monomials.len() as u32);
        order.sort_unstable_by_key(|&column| std::cmp::Reverse(matrix.monomials[column as usize]));
        Some(Self { order, ..matrix })
    }

    fn lay_out(
        &mut self,
        polynomial: &Polynomial<C>,
        shift: Monomial,
        budget: &mut Meter,
    ) -> Option<Vec<u32>> {
        budget.spend(WORK_PER_LOOKUP * polynomial.0.len() as u64)?;
        let column = |(monomial, _): &(Monomial, C)| {
            *self
                .columns
                .entry(*monomial * shift)
                .or_insert_with_key(|&new| {
                    self.monomials.push(new);
                    self.monomials.len() as u32 - 1
                })
        };
        Some(polynomial.0.iter().map(column).collect())
    }

    /// From now on, a result of `reduce` that is not zero cancels its very lead.
    pub(super) fn admit(&mut self, polynomial: Polynomial<C>) {
        let columns = Vec::from_iter(polynomial.0.iter().map(|term| self.columns[&term.0]));
        let (lead, polynomial) = (columns[0] as usize, Cow::Owned(polynomial));
        self.multiples[lead] = Some(Multiple {
            polynomial,
            columns,
        });
    }

    /// Cancels every term that it can, of one of the polynomials that it was made for, but the first
    /// `spared`. The result is zero wherever that polynomial and the reducers are.
    pub(super) fn reduce(
        &self,
        polynomial: &Polynomial<C>,
        spared: usize,
        budget: &mut Meter,
    ) -> Option<Polynomial<C>> {
        let Some(&(first, _)) = polynomial.0.get(spared) else {
            return Some(polynomial.clone());
        };
        budget.spend(3 * self.order.len() as u64 + WORK_PER_LOOKUP * polynomial.0.len() as u64)?;
        let mut row = vec![C::ZERO; self.order.len()];
        for (monomial, coefficient) in &polynomial.0 {
            row[self.columns[monomial] as usize] = coefficient.clone();
        }
        let start = (self.order).partition_point(|&at| self.monomials[at as usize] > first);
        let mut has_changed = spared == 0;
        for &column in &self.order[start..] {
            if let Some(multiple) = &self.multiples[column as usize]
                && row[column as usize] != C::ZERO
            {
                multiple.cancel_in(&mut row, budget)?;
                has_changed = true;
            }
        }
        let mut terms = Vec::new();
        for &column in &self.order {
            let coefficient = std::mem::replace(&mut row[column as usize], C::ZERO);
            if coefficient != C::ZERO {
                terms.push((self.monomials[column as usize], coefficient));
            }
        }
        if has_changed && !terms.is_empty() {
            C::simplify(&mut terms, budget)?;
        }
        Some(Polynomial(terms))
    }
}

impl<C: Coefficient> Multiple<'_, C> {
    /// Scales the row and adds to it a number times this, so that the column of its lead is zero.
    fn cancel_in(&self, row: &mut [C], budget: &mut Meter) -> Option<()> {
        let (own, lead) = (&row[self.columns[0] as usize], &self.polynomial.0[0].1);
        let mut work = PRODUCTS_PER_GCD * own.work(lead);
        let (scale, factor) = own.cancelling(lead);
        if scale != C::ONE {
            work += row.len() as u64;
            for entry in row.iter_mut().filter(|entry| **entry != C::ZERO) {
                work += entry.work(&scale);
                *entry = entry.times(&scale);
            }
        }
        for (at, (_, coefficient)) in self.polynomial.0.iter().enumerate() {
            work += coefficient.work(&factor);
            row[self.columns[at] as usize].add_product(coefficient, &factor);
        }
        budget.spend(work)
    }
}
