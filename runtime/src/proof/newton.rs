//! The interval Newton method, for at least as many equations as unknowns.
//!
//! Let J hold the slopes of f on a box X. If every matrix in J has full column rank, then f has at
//! most one root in X, as two would give `0 = S (x - y)` for some S in J. Gaussian elimination on
//! intervals shows that: it finds as many pivots without zero as there are columns. The pivots'
//! rows are a regular square system g.
//!
//! For a point x of X, any root of g in X lies in the *image* `x - J^-1 g(x)`. If g is continuous
//! on X and the image lies in the interior of X, then g has a root there: g can be blended into a
//! regular affine map with slopes in J, and no root of any blend reaches the boundary of X.

use crate::Interval;

/// Rows of slopes, of which every choice of reals has full column rank.
pub(crate) struct Regular {
    /// The rows that are regular by themselves.
    rows: Vec<usize>,
    /// Roughly their inverse, if they were multiplied by it before elimination.
    preconditioner: Option<Vec<Vec<Interval>>>,
    factors: Factors,
}

impl Regular {
    /// `sizes` has a positive size for each unknown, in its own units. It only guides the pivots,
    /// which then depend on the units of neither unknowns nor equations.
    pub(crate) fn new(slopes: &[Vec<Interval>], sizes: &[f64]) -> Option<Self> {
        Self::preconditioned(slopes, sizes).or_else(|| {
            // Unbounded or wide slopes are best left unmixed.
            let factors = Factors::new(slopes.to_vec(), sizes, |entry| entry)?;
            let rows = factors.rows();
            let square = rows.iter().map(|&row| slopes[row].clone()).collect();
            Some(Self {
                factors: Factors::new(square, sizes, |entry| entry)?,
                preconditioner: None,
                rows,
            })
        })
    }

    /// Elimination widens intervals at each step, unless the matrix is near the identity.
    fn preconditioned(slopes: &[Vec<Interval>], sizes: &[f64]) -> Option<Self> {
        if !slopes.iter().flatten().all(|slope| slope.is_bounded()) {
            return None;
        }
        let middles = |row: &Vec<Interval>| row.iter().map(|&slope| middle(slope)).collect();
        let rough = Factors::new(slopes.iter().map(middles).collect(), sizes, middle)?;
        let rows = rough.rows();
        let mut inverse = vec![vec![Interval::ZERO; sizes.len()]; sizes.len()];
        for (position, &row) in rows.iter().enumerate() {
            let mut unit = vec![Interval::ZERO; slopes.len()];
            unit[row] = Interval::ONE;
            for (weights, weight) in inverse.iter_mut().zip(rough.solve(unit, middle)) {
                weights[position] = weight;
            }
        }
        let combine = |weights: &Vec<Interval>| {
            let column = |column| dot(weights, rows.iter().map(|&row| slopes[row][column]));
            (0..sizes.len()).map(column).collect()
        };
        Some(Self {
            factors: Factors::new(inverse.iter().map(combine).collect(), sizes, |entry| entry)?,
            preconditioner: Some(inverse),
            rows,
        })
    }

    /// As many rows as there are unknowns, which are regular by themselves. In ascending order.
    pub(crate) fn rows(&self) -> &[usize] {
        &self.rows
    }

    /// Encloses `J^-1 r`, given a residual for every row. Only those of [`Self::rows`] are read.
    pub(crate) fn step(&self, residuals: &[Interval]) -> Vec<Interval> {
        let chosen = || self.rows.iter().map(|&row| residuals[row]);
        let right = match &self.preconditioner {
            Some(inverse) => inverse.iter().map(|row| dot(row, chosen())).collect(),
            None => chosen().collect(),
        };
        self.factors.solve(right, |entry| entry)
    }

    /// The image, given the residuals at a point of the box.
    pub(crate) fn image(&self, point: &[Interval], residuals: &[Interval]) -> Vec<Interval> {
        std::iter::zip(point, self.step(residuals))
            .map(|(&coordinate, step)| coordinate - step)
            .collect()
    }
}

/// A finite point, whatever the interval.
fn middle(value: Interval) -> Interval {
    Interval::point(value.midpoint())
}

fn dot(weights: &[Interval], values: impl Iterator<Item = Interval>) -> Interval {
    let terms = weights
        .iter()
        .zip(values)
        .filter(|term| term.1 != Interval::ZERO);
    terms.fold(Interval::ZERO, |sum, (&weight, value)| sum + weight * value)
}

/// A matrix after elimination. An entry that was cleared holds the multiplier that cleared it.
struct Factors {
    entries: Vec<Vec<Interval>>,
    /// The row and column of each pivot, in turn.
    pivots: Vec<(usize, usize)>,
}

impl Factors {
    /// `keep` is applied to each result: the identity for a proof, or `middle` for an estimate.
    fn new(
        mut entries: Vec<Vec<Interval>>,
        sizes: &[f64],
        keep: fn(Interval) -> Interval,
    ) -> Option<Self> {
        let norms: Vec<f64> = entries.iter().map(|row| norm(row, sizes)).collect();
        let mut rows: Vec<usize> = (0..entries.len()).collect();
        let mut columns: Vec<usize> = (0..sizes.len()).collect();
        let mut pivots = Vec::new();
        while !columns.is_empty() {
            let mut best = None;
            for &row in &rows {
                for &column in &columns {
                    let least = entries[row][column].distance_from_zero();
                    let merit = least * sizes[column] / norms[row];
                    if least > 0.0 && best.is_none_or(|(most, _, _)| merit > most) {
                        best = Some((merit, row, column));
                    }
                }
            }
            let (_, row, column) = best?;
            rows.retain(|&other| other != row);
            columns.retain(|&other| other != column);
            pivots.push((row, column));
            let pivot_row = entries[row].clone();
            for &other in &rows {
                let other = &mut entries[other];
                if other[column] == Interval::ZERO {
                    continue;
                }
                let multiplier = keep(other[column] / pivot_row[column]);
                other[column] = multiplier;
                for &at in columns
                    .iter()
                    .filter(|&&at| pivot_row[at] != Interval::ZERO)
                {
                    other[at] = keep(other[at] - multiplier * pivot_row[at]);
                }
            }
        }
        Some(Self { entries, pivots })
    }

    fn rows(&self) -> Vec<usize> {
        let mut rows: Vec<usize> = self.pivots.iter().map(|&(row, _)| row).collect();
        rows.sort_unstable();
        rows
    }

    fn solve(&self, mut right: Vec<Interval>, keep: fn(Interval) -> Interval) -> Vec<Interval> {
        for (turn, &(row, _)) in self.pivots.iter().enumerate() {
            for &(earlier, column) in &self.pivots[..turn] {
                let term = self.entries[row][column] * right[earlier];
                right[row] = keep(right[row] - term);
            }
        }
        let mut solution = vec![Interval::ZERO; self.pivots.len()];
        for &(row, column) in self.pivots.iter().rev() {
            // The columns not yet solved are zero in `solution`, so multipliers add nothing.
            let rest = right[row] - dot(&self.entries[row], solution.iter().copied());
            solution[column] = keep(rest / self.entries[row][column]);
        }
        solution
    }
}

/// The size of a row. An unbounded slope counts by its finite end.
fn norm(row: &[Interval], sizes: &[f64]) -> f64 {
    let size = |(&slope, size): (&Interval, &f64)| match slope.is_bounded() {
        true => slope.magnitude() * size,
        false => slope.distance_from_zero() * size,
    };
    row.iter()
        .zip(sizes)
        .map(size)
        .fold(f64::MIN_POSITIVE, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn points(rows: &[&[f64]]) -> Vec<Vec<Interval>> {
        let row = |row: &&[f64]| row.iter().map(|&entry| Interval::point(entry)).collect();
        rows.iter().map(row).collect()
    }

    #[test]
    fn rank_is_found_among_more_rows_and_never_invented() {
        let tall = points(&[&[1.0, 2.0], &[2.0, 4.0], &[0.0, 0.0], &[1.0, 3.0]]);
        let regular = Regular::new(&tall, &[1.0; 2]).unwrap();
        assert!(regular.rows().contains(&3) && !regular.rows().contains(&2));
        assert!(Regular::new(&tall[..3], &[1.0; 2]).is_none());
        let mut wide = points(&[&[1.0, 1.0], &[1.0, 0.0]]);
        wide[1][1] = Interval::new(1.0, 5.0);
        assert!(Regular::new(&wide, &[1.0; 2]).is_none());
    }

    #[test]
    fn an_unbounded_slope_can_be_a_pivot() {
        let mut slopes = points(&[&[0.0, -1.0], &[1.0, 2.0]]);
        slopes[0][0] = Interval::new(100.0, f64::INFINITY);
        assert!(Regular::new(&slopes, &[1.0; 2]).is_some());
    }

    #[test]
    fn steps_hold_the_solution_tightly_in_any_units() {
        let mut random = fastrand::Rng::with_seed(2);
        for size in [1, 2, 3, 8, 40] {
            let mut units =
                |count| Vec::from_iter((0..count).map(|_| 2f64.powi(random.i32(-70..70))));
            let (sizes, weights) = (units(size), units(size + 2));
            let mut small = || f64::from(random.i32(1..100) - 50);
            let solution: Vec<f64> = sizes.iter().map(|size| small() * size).collect();
            let mut row = |weight| Vec::from_iter(sizes.iter().map(|size| small() * weight / size));
            let rows: Vec<Vec<f64>> = weights.iter().map(&mut row).collect();
            let slopes = points(&Vec::from_iter(rows.iter().map(Vec::as_slice)));
            let exact = || solution.iter().map(|&value| Interval::point(value));
            let residuals: Vec<Interval> = slopes.iter().map(|row| dot(row, exact())).collect();
            let step = Regular::new(&slopes, &sizes).unwrap().step(&residuals);
            for ((step, value), size) in step.iter().zip(&solution).zip(&sizes) {
                assert!(step.contains(*value) && step.width() < 1e-8 * size);
            }
        }
    }
}
