//! The factors of a sparse matrix, and a bound on what their inverse can do to a vector.
//!
//! Elimination takes the column with the fewest entries, and in it the shortest row with a large
//! enough entry, so chains, rings, grids and systems with a few long rows all fill in little.
//!
//! The computed factors satisfy `|A - L U| <= margin |L| |U|`, and a solution s computed with them
//! `|b - L U s| <= margin |L| |U| |s|` (Higham, Accuracy and Stability of Numerical Algorithms,
//! theorems 9.3 and 9.4, where only the terms that are present count). The inverse of a triangular
//! matrix is at most, in size, that of its comparison matrix, which has the entries off the diagonal
//! made negative (theorem 8.12).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use crate::arithmetic::Lanes;

/// A pivot has at least this share of the largest entry in its column. Smaller ones would loosen
/// the bound on the inverse.
const PIVOT_SHARE: f64 = 0.5;

/// Far more than the sums below lose by underflow.
const UNDERFLOW: f64 = 1e-280;

/// Added to the size of a quotient, so that `margin` times it covers that quotient's underflow.
const LEAST_QUOTIENT: f64 = 1e-290;

/// Entries by row, each with its column.
pub(super) type Rows = Vec<BTreeMap<u32, f64>>;

/// One step of the elimination.
struct Pivot {
    row: usize,
    column: usize,
    value: f64,
    /// Where its entries end in `lower` and in `upper`.
    ends: [usize; 2],
}

pub(super) struct Factors {
    pivots: Vec<Pivot>,
    /// For each pivot in turn, the rows that it was subtracted from, with the multipliers.
    lower: Vec<(u32, f64)>,
    /// For each pivot in turn, the other columns of its row, with their entries.
    upper: Vec<(u32, f64)>,
    margin: f64,
    /// The entries that elimination changed.
    pub(super) operations: usize,
}

type Entries<'a> = &'a [(u32, f64)];

impl Factors {
    /// `weights` bring the rows to one size, and only guide the pivots. None if the matrix seems
    /// singular, or `gives_up` holds of the operations so far.
    pub(super) fn new(
        mut rows: Rows,
        weights: &[f64],
        gives_up: impl Fn(usize) -> bool,
    ) -> Option<Self> {
        let size = rows.len();
        let mut holders: Vec<Vec<u32>> = vec![Vec::new(); size];
        for (row, entries) in (0..).zip(&rows) {
            entries
                .keys()
                .for_each(|&column| holders[column as usize].push(row));
        }
        let mut counts: Vec<usize> = holders.iter().map(Vec::len).collect();
        let mut queue: BinaryHeap<_> = counts.iter().copied().zip(0..size).map(Reverse).collect();
        let mut factors = Self {
            pivots: Vec::new(),
            lower: Vec::new(),
            upper: Vec::new(),
            margin: 0.0,
            operations: 0,
        };
        // How many multipliers each row has, which bounds the terms of any sum in L U.
        let (mut updates, mut longest) = (vec![0; size], 0);
        while let Some(Reverse((count, column))) = queue.pop() {
            if count != counts[column] {
                continue;
            }
            counts[column] = usize::MAX;
            let remove =
                |row: u32| Some((row as usize, rows[row as usize].remove(&(column as u32))?));
            let entries: Vec<_> = std::mem::take(&mut holders[column])
                .into_iter()
                .filter_map(remove)
                .collect();
            let weight = |&(row, entry): &(usize, f64)| entry.abs() * weights[row];
            let least = PIVOT_SHARE * entries.iter().map(weight).fold(0.0, f64::max);
            let candidates = entries.iter().filter(|entry| weight(entry) >= least);
            let &(row, value) = candidates
                .min_by_key(|entry| (rows[entry.0].len(), Reverse(weight(entry).to_bits())))?;
            if !value.is_normal() || gives_up(factors.operations) {
                return None;
            }
            let first = factors.upper.len();
            factors.upper.extend(std::mem::take(&mut rows[row]));
            let upper = &factors.upper[first..];
            for &(target, entry) in entries.iter().filter(|entry| entry.0 != row) {
                let multiplier = entry / value;
                factors.lower.push((target as u32, multiplier));
                updates[target] += 1;
                for &(other, source) in upper {
                    *rows[target].entry(other).or_insert_with(|| {
                        holders[other as usize].push(target as u32);
                        counts[other as usize] += 1;
                        0.0
                    }) -= multiplier * source;
                }
            }
            for &(other, _) in upper {
                counts[other as usize] -= 1;
                queue.push(Reverse((counts[other as usize], other as usize)));
            }
            longest = longest.max(upper.len()).max(updates[row]);
            factors.operations += entries.len() * (upper.len() + 1);
            let ends = [factors.lower.len(), factors.upper.len()];
            factors.pivots.push(Pivot {
                row,
                column,
                value,
                ends,
            });
        }
        factors.margin = (4 * longest + 16) as f64 * f64::EPSILON;
        Some(factors)
    }

    pub(super) fn entries(&self) -> usize {
        self.pivots.len() + self.lower.len() + self.upper.len()
    }

    /// Each pivot in turn, with its column of L and its row of U.
    #[inline(always)]
    fn steps(&self) -> impl DoubleEndedIterator<Item = (&Pivot, Entries<'_>, Entries<'_>)> {
        self.pivots.iter().enumerate().map(|(turn, pivot)| {
            let starts = turn
                .checked_sub(1)
                .map_or([0, 0], |last| self.pivots[last].ends);
            (
                pivot,
                &self.lower[starts[0]..pivot.ends[0]],
                &self.upper[starts[1]..pivot.ends[1]],
            )
        })
    }

    /// Roughly solves `A x = b`, and uses up b.
    pub(super) fn solve(&self, by_row: &mut [f64], by_column: &mut [f64]) {
        for (pivot, lower, _) in self.steps() {
            let value = by_row[pivot.row];
            lower
                .iter()
                .for_each(|&(row, multiplier)| by_row[row as usize] -= multiplier * value);
        }
        for (pivot, _, upper) in self.steps().rev() {
            let terms = upper
                .iter()
                .map(|&(column, entry)| entry * by_column[column as usize]);
            by_column[pivot.column] = (by_row[pivot.row] - terms.sum::<f64>()) / pivot.value;
        }
    }

    /// Roughly one row of the inverse. `by_column` is scratch.
    pub(super) fn inverse_row(&self, variable: usize, by_column: &mut [f64], by_row: &mut [f64]) {
        // Far from the diagonal, entries decay into subnormals, which are slow.
        let flushed = |value: f64| if value.abs() < 1e-200 { 0.0 } else { value };
        by_column.fill(0.0);
        by_column[variable] = 1.0;
        for (pivot, _, upper) in self.steps() {
            let value = flushed(by_column[pivot.column] / pivot.value);
            by_row[pivot.row] = value;
            upper
                .iter()
                .for_each(|&(column, entry)| by_column[column as usize] -= entry * value);
        }
        for (pivot, lower, _) in self.steps().rev() {
            let terms = lower
                .iter()
                .map(|&(row, multiplier)| multiplier * by_row[row as usize]);
            by_row[pivot.row] = flushed(by_row[pivot.row] - terms.sum::<f64>());
        }
    }

    /// Replaces v, by column, with at least `|(L U)^-1| (w + margin |L| |U| v)`. It uses up w, by
    /// row. No term is negative, so a factor of `1 + margin` covers the rounding of each sum.
    /// Overflow and NaN carry through to the result.
    #[inline(always)]
    pub(super) fn bound<L: Lanes>(&self, by_row: &mut [L], by_column: &mut [L]) {
        let (tiny, widened) = (L::splat(UNDERFLOW), L::splat(1.0 + self.margin));
        for (pivot, lower, upper) in self.steps() {
            let mut product =
                (by_column[pivot.column] + L::splat(LEAST_QUOTIENT)) * L::splat(pivot.value.abs());
            for &(column, entry) in upper {
                product = by_column[column as usize].mul_add(L::splat(entry.abs()), product);
            }
            // `margin` is twice what the theorems need, which covers this step's own rounding.
            let error = product.mul_add(L::splat(self.margin), tiny);
            let solved = (by_row[pivot.row] + error) * widened;
            by_row[pivot.row] = solved;
            for &(row, multiplier) in lower {
                let size = L::splat(multiplier.abs() + LEAST_QUOTIENT);
                by_row[row as usize] = (solved + error).mul_add(size, by_row[row as usize]);
            }
        }
        for (pivot, _, upper) in self.steps().rev() {
            let mut sum = by_row[pivot.row];
            for &(column, entry) in upper {
                sum = by_column[column as usize].mul_add(L::splat(entry.abs()), sum);
            }
            by_column[pivot.column] = (sum / L::splat(pivot.value.abs())).mul_add(widened, tiny);
        }
    }
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;
    use num_traits::{Signed, Zero};

    use super::*;
    use crate::arithmetic::Portable;

    /// Gauss-Jordan elimination in exact arithmetic.
    fn exact_solution(rows: &Rows, right: &[f64]) -> Vec<BigRational> {
        let (size, exact) = (rows.len(), |value| BigRational::from_float(value).unwrap());
        let dense = |(row, &last): (&BTreeMap<u32, f64>, &f64)| {
            let entries = (0..size as u32).map(|column| *row.get(&column).unwrap_or(&0.0));
            entries.chain([last]).map(exact).collect()
        };
        let mut rows: Vec<Vec<BigRational>> = rows.iter().zip(right).map(dense).collect();
        for column in 0..size {
            let pivot = (column..size).find(|&row| !rows[row][column].is_zero());
            rows.swap(column, pivot.unwrap());
            let pivot: Vec<_> = rows[column]
                .iter()
                .map(|entry| entry / &rows[column][column])
                .collect();
            for row in &mut rows {
                let factor = row[column].clone();
                row.iter_mut()
                    .zip(&pivot)
                    .for_each(|(entry, source)| *entry -= &factor * source);
            }
            rows[column] = pivot;
        }
        rows.into_iter().map(|mut row| row.remove(size)).collect()
    }

    #[test]
    fn the_bound_holds_the_error_of_a_solution() {
        let mut random = fastrand::Rng::with_seed(3);
        for round in 0..60 {
            let size = 1 + round % 8;
            let mut rows: Rows = vec![BTreeMap::new(); size];
            for (at, row) in (0..).zip(&mut rows) {
                for column in [
                    (at + 1) % size as u32,
                    random.u32(..size as u32),
                    random.u32(..size as u32),
                ] {
                    row.insert(column, (random.f64() - 0.5) * 2f64.powi(random.i32(-9..9)));
                }
            }
            let right: Vec<f64> = (0..size).map(|_| random.f64() - 0.5).collect();
            let factors = Factors::new(rows.clone(), &vec![1.0; size], |_| false).unwrap();
            let mut solution = vec![0.0; size];
            factors.solve(&mut right.clone(), &mut solution);

            // Each of A - L U and the solution's own residual takes half of the margin.
            let mut bounds: Vec<_> = solution
                .iter()
                .map(|value| Portable::splat(value.abs()))
                .collect();
            factors.bound(&mut vec![Portable::zero(); size], &mut bounds);
            let mut weights = vec![0.0; size];
            for (at, exact) in exact_solution(&rows, &right).into_iter().enumerate() {
                let error = (exact - BigRational::from_float(solution[at]).unwrap()).abs();
                let bound = bounds[at].lanes()[0];
                assert!(
                    error <= BigRational::from_float(bound).unwrap()
                        && bound < 1e-3 * (1.0 + solution[at].abs())
                );
                factors.inverse_row(at, &mut vec![0.0; size], &mut weights);
                let again: f64 = weights
                    .iter()
                    .zip(&right)
                    .map(|(weight, value)| weight * value)
                    .sum();
                assert!((again - solution[at]).abs() <= 1e-6 * (1.0 + again.abs()));
            }
        }
    }

    #[test]
    fn a_ring_with_a_long_row_fills_in_little() {
        let size = 3_000;
        let neighbours = |at: u32| {
            BTreeMap::from([
                ((at + size - 1) % size, -1.0),
                (at, 4.0),
                ((at + 1) % size, -2.0),
            ])
        };
        let mut rows: Rows = (0..size).map(neighbours).collect();
        rows[0] = (0..size)
            .map(|column| (column, 1.0 / f64::from(size)))
            .collect();
        let factors = Factors::new(rows, &vec![1.0; size as usize], |_| false).unwrap();
        assert!(factors.entries() < 8 * size as usize);
    }
}
