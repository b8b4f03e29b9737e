//! Symmetric positive systems, one in each lane, stored as a band of varying width.
//!
//! A term `w m m^T` that would fill the band is kept as a factor of its own: with `z = L^-1 m`,
//! `D + w z z^T` has a unit triangular factor whose entries are `z_i b_j` (Gill, Golub, Murray and
//! Saunders, Methods for Modifying Matrix Factorizations, method C1).
//!
//! Nothing here needs to be accurate: its solutions are only multipliers, checked by their user.

use super::real::Real;
use crate::Cancel;

/// A pivot this far below its diagonal entry is rounding noise from a dependent row.
const SMALLEST_PIVOT: f64 = 1e-15;

pub(super) struct Cholesky<R> {
    /// The first column that each row stores. It stores up to the diagonal.
    firsts: Vec<usize>,
    /// Where each row would store its column 0.
    origins: Vec<usize>,
    /// The lower triangle; once factored, L of L D L^T with 1/D on its diagonal.
    pub(super) entries: Vec<R>,
    /// For each term added since, its `z` and `b` in every row.
    terms: Vec<[R; 2]>,
}

impl<R: Real> Cholesky<R> {
    pub(super) fn new(firsts: Vec<usize>) -> Self {
        let mut size = 0;
        let origins = (firsts.iter().enumerate())
            .map(|(row, first)| {
                let origin = size - first;
                size += row + 1 - first;
                origin
            })
            .collect();
        Self {
            firsts,
            origins,
            entries: vec![R::zero(); size],
            terms: Vec::new(),
        }
    }

    #[inline(always)]
    pub(super) fn origin(&self, row: usize) -> usize {
        self.origins[row]
    }

    /// A pause leaves a large matrix half done.
    #[inline(always)]
    pub(super) fn factor(&mut self, pause: &Cancel) {
        self.terms.clear();
        for row in 0..self.firsts.len() {
            if row % 64 == 63 && pause.is_cancelled() {
                return;
            }
            let (first, origin) = (self.firsts[row], self.origins[row]);
            let (earlier, current) = self.entries.split_at_mut(origin + first);
            let current = &mut current[..=row - first];
            for column in first + 1..row {
                let from = first.max(self.firsts[column]);
                let other = &earlier[self.origins[column] + from..self.origins[column] + column];
                let known = dot(&current[from - first..column - first], other);
                current[column - first] = current[column - first] - known;
            }
            let diagonal = current[row - first];
            let mut pivot = diagonal;
            for column in first..row {
                let entry = current[column - first];
                current[column - first] = entry * earlier[self.origins[column] + column];
                pivot = (-entry).mul_add(current[column - first], pivot);
            }
            current[row - first] = R::splat(1.0) / pivot.max(diagonal * R::splat(SMALLEST_PIVOT));
        }
    }

    /// Adds `weight * column * column^T` to the factored matrix. It overwrites the column.
    #[inline(always)]
    pub(super) fn add_term(&mut self, mut weight: R, column: &mut [[R; 1]]) {
        self.solve_lower(column, 0);
        for (row, &mut [z]) in column.iter_mut().enumerate() {
            let per_pivot = &mut self.entries[self.origins[row] + row];
            let shrinking = R::splat(1.0) / (weight * z).mul_add(z * *per_pivot, R::splat(1.0));
            *per_pivot = *per_pivot * shrinking;
            self.terms.push([z, weight * z * *per_pivot]);
            weight = weight * shrinking;
        }
    }

    /// Solves for several right sides at once, which are zero before the row `start`.
    #[inline(always)]
    pub(super) fn solve<const SIDES: usize>(&self, unknowns: &mut [[R; SIDES]], start: usize) {
        self.solve_lower(unknowns, start);
        for (row, unknown) in unknowns.iter_mut().enumerate().skip(start) {
            for value in unknown {
                *value = *value * self.entries[self.origins[row] + row];
            }
        }
        for term in self.terms.chunks(self.firsts.len().max(1)).rev() {
            let mut sums = [R::zero(); SIDES];
            for (&[z, b], unknown) in term.iter().zip(&mut *unknowns).rev() {
                for side in 0..SIDES {
                    unknown[side] = (-b).mul_add(sums[side], unknown[side]);
                    sums[side] = z.mul_add(unknown[side], sums[side]);
                }
            }
        }
        for row in (0..self.firsts.len()).rev() {
            let (first, known) = (self.firsts[row], unknowns[row]);
            let entries = &self.entries[self.origins[row] + first..self.origins[row] + row];
            for (&entry, unknown) in entries.iter().zip(&mut unknowns[first..row]) {
                for side in 0..SIDES {
                    unknown[side] = (-entry).mul_add(known[side], unknown[side]);
                }
            }
        }
    }

    #[inline(always)]
    fn solve_lower<const SIDES: usize>(&self, unknowns: &mut [[R; SIDES]], start: usize) {
        for row in start..self.firsts.len() {
            let first = self.firsts[row].max(start);
            let entries = &self.entries[self.origins[row] + first..self.origins[row] + row];
            let mut sum = unknowns[row];
            for (&entry, known) in entries.iter().zip(&unknowns[first..row]) {
                for side in 0..SIDES {
                    sum[side] = (-entry).mul_add(known[side], sum[side]);
                }
            }
            unknowns[row] = sum;
        }
        for term in self.terms.chunks(self.firsts.len().max(1)) {
            let mut sums = [R::zero(); SIDES];
            for (&[z, b], unknown) in term[start..].iter().zip(&mut unknowns[start..]) {
                for side in 0..SIDES {
                    unknown[side] = (-z).mul_add(sums[side], unknown[side]);
                    sums[side] = b.mul_add(unknown[side], sums[side]);
                }
            }
        }
    }
}

#[inline(always)]
fn dot<R: Real>(a: &[R], b: &[R]) -> R {
    let mut sum = R::zero();
    for (&a, &b) in a.iter().zip(b) {
        sum = a.mul_add(b, sum);
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::Single;

    #[test]
    fn added_terms_count_in_the_solution() {
        // A tridiagonal matrix of 3 and -1, plus two full terms.
        let mut matrix = Cholesky::<Single>::new(vec![0, 0, 1, 2]);
        matrix.entries = [3.0, -1.0, 3.0, -1.0, 3.0, -1.0, 3.0]
            .map(Single::splat)
            .into();
        matrix.factor(&Cancel::new());
        for (weight, column) in [(2.0, [1.0, 1.0, 1.0, 1.0]), (0.5, [1.0, -2.0, 0.0, 4.0])] {
            matrix.add_term(
                Single::splat(weight),
                &mut column.map(|m| [Single::splat(m)]),
            );
        }
        // That matrix times (1, 2, 3, 4).
        let mut unknowns = [27.5, 9.0, 23.0, 55.0].map(|value| [Single::splat(value)]);
        matrix.solve(&mut unknowns, 0);
        for ([found], expected) in unknowns.into_iter().zip([1.0, 2.0, 3.0, 4.0]) {
            assert!((crate::arithmetic::Lanes::lanes(&found)[0] - expected).abs() < 1e-12);
        }
    }
}
