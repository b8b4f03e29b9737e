//! Krawczyk's operator and Newton's, with every sum and product an interval one.

use super::bound::{Big, Bound};
use super::eliminate::{Factors, Row};
use super::range::Range;
use super::system::{Gradient, Method, System, Value};

/// A dense inverse takes 600 MB at this size.
const LARGEST_DENSE_INVERSE: usize = 5000;

/// The rows of a rough inverse of the slopes' middles. A sparse matrix gives them one at a
/// time, from the factors of its transpose.
fn inverse_rows(jacobian: &[Gradient<f64>]) -> Option<Box<dyn Iterator<Item = Vec<f64>>>> {
    let size = jacobian.len();
    let middles = || {
        (jacobian.iter().enumerate()).flat_map(|(row, gradient)| {
            (gradient.iter()).map(move |&(column, slope)| (row, column, slope.middle()))
        })
    };
    let is_sparse = 50 * middles().count() < size * size;
    if is_sparse {
        let mut transpose = vec![Row::new(); size];
        for (row, column, middle) in middles() {
            transpose[column].insert(row, Range::of(middle));
        }
        if let Some(factors) = Factors::rough(transpose, size) {
            return Some(Box::new((0..size).map(move |row| {
                let mut unit = vec![Range::of(0.0); size];
                unit[row] = Range::of(1.0);
                factors.solve(unit).into_iter().map(Range::middle).collect()
            })));
        }
    }
    let mut dense = (size <= LARGEST_DENSE_INVERSE).then(|| vec![vec![0.0; size]; size])?;
    middles().for_each(|(row, column, middle)| dense[row][column] = middle);
    Some(Box::new(invert(dense).into_iter()))
}

/// Roughly the inverse, by elimination and back substitution. Both skip zeros, so a banded matrix
/// takes quadratic time. It is not finite for a singular matrix.
pub(super) fn invert(mut rows: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    let size = rows.len();
    for (at, row) in rows.iter_mut().enumerate() {
        let largest = row.iter().map(|entry| entry.abs()).fold(0.0, f64::max);
        row.resize(2 * size, 0.0);
        row[size + at] = 1.0;
        row.iter_mut().for_each(|entry| *entry /= largest);
    }
    let clear = |rows: &mut [Vec<f64>], pivot_row: &[f64], column: usize| {
        for row in rows.iter_mut().filter(|row| row[column] != 0.0) {
            let factor = row[column];
            for (entry, source) in row[column..].iter_mut().zip(&pivot_row[column..]) {
                *entry -= factor * source;
            }
        }
    };
    for column in 0..size {
        let weight = |row: &usize| rows[*row][column].abs();
        let best = (column..size).max_by(|a, b| weight(a).total_cmp(&weight(b)));
        rows.swap(column, best.unwrap_or(column));
        let (done, below) = rows.split_at_mut(column + 1);
        let pivot = done[column][column];
        done[column].iter_mut().for_each(|entry| *entry /= pivot);
        clear(below, &done[column], column);
    }
    for column in (0..size).rev() {
        let (above, done) = rows.split_at_mut(column);
        clear(above, &done[0], column);
    }
    rows.into_iter().map(|row| row[size..].to_vec()).collect()
}

/// `x - J^-1 f(x)` for every matrix J within the slopes. All are regular if there is a result.
fn newton<B: Bound>(
    centre: &[Range<Big>],
    jacobian: Vec<Gradient<B>>,
    residuals: Vec<Range<B>>,
) -> Option<Vec<Range<Big>>> {
    let rows = jacobian.into_iter().map(Row::from_iter).collect();
    let steps = Factors::new(rows, centre.len())?.solve(residuals);
    let moved = |(centre, step): (&Range<Big>, Range<B>)| {
        let exact = Range::new(step.low.to_big(), step.high.to_big());
        step.doubles().is_bounded().then(|| centre - exact)
    };
    centre.iter().zip(steps).map(moved).collect()
}

impl System {
    /// The image of a bounded region X, given the `values` on it. For each value of the parameters
    /// it holds every root in X, and if it lies in the interior of X there is exactly one.
    ///
    /// `None` unless f is defined on X, with bounded slopes, and the result is bounded.
    pub(super) fn image<B: Bound>(
        &self,
        region: &[Range<Big>],
        parameters: &[Range<f64>],
        values: &[Value<B>],
    ) -> Option<Vec<Range<Big>>> {
        let mut jacobian = self.gradients(values)?;
        let centre: Vec<_> = region.iter().map(Range::centre).collect();
        let residuals = self.residuals(&centre, parameters, &jacobian);
        for gradient in &mut jacobian {
            gradient.retain(|&(leaf, _)| leaf < region.len());
            let is_bounded = |(_, slope): &(usize, Range<B>)| slope.doubles().is_bounded();
            gradient.iter().all(is_bounded).then_some(())?;
        }
        match self.method {
            Method::Elimination => newton(&centre, jacobian, residuals),
            Method::Inverse => {
                let rounded = |gradient: Gradient<B>| {
                    Vec::from_iter(gradient.iter().map(|(at, slope)| (*at, slope.doubles())))
                };
                let jacobian: Vec<_> = jacobian.into_iter().map(rounded).collect();
                let residuals: Vec<_> = residuals.iter().map(Range::doubles).collect();
                self.krawczyk(region, &centre, &jacobian, &residuals)
            }
        }
    }

    /// `x - C f(x) + (I - C J)(X - x)` for a region X, a point x of it, and the slopes J on X.
    fn krawczyk(
        &self,
        region: &[Range<Big>],
        centre: &[Range<Big>],
        jacobian: &[Gradient<f64>],
        residuals: &[Range<f64>],
    ) -> Option<Vec<Range<Big>>> {
        let size = region.len();
        let offsets: Vec<_> = (region.iter().zip(centre))
            .map(|(side, centre)| (side - centre).doubles())
            .collect();
        let image = |(variable, weights): (usize, Vec<f64>)| {
            let mut step = Range::of(0.0);
            let mut defect = vec![Range::of(0.0); size];
            defect[variable] = Range::of(1.0);
            let rows = weights.into_iter().zip(jacobian).zip(residuals);
            for ((weight, gradient), residual) in rows.filter(|((weight, _), _)| *weight != 0.0) {
                let weight = weight.is_finite().then(|| Range::of(-weight))?;
                step = step + weight * residual;
                for &(column, slope) in gradient {
                    defect[column] = defect[column] + weight * slope;
                }
            }
            for (defect, offset) in defect.into_iter().zip(&offsets) {
                step = step + defect * offset;
            }
            let bounded = step.is_bounded().then_some(step)?;
            Some(&centre[variable] + bounded.with_bits(self.bits))
        };
        inverse_rows(jacobian)?.enumerate().map(image).collect()
    }

    /// The equations at a point, in big floats. The box to check is as tight as the search's
    /// rounding allows, so to land inside it this proof must round less.
    ///
    /// A parameter that is written twice widens a plain evaluation, and the search may have
    /// collected it. So the mean-value form in the parameters is used as well.
    fn residuals<B: Bound>(
        &self,
        point: &[Range<Big>],
        parameters: &[Range<f64>],
        gradients: &[Gradient<B>],
    ) -> Vec<Range<B>> {
        let evaluate = |parameters: &[Range<f64>]| -> Vec<_> {
            let values = self.values::<Big>(point, parameters);
            let residual = |&node: &usize| Range::<B>::from_big(&values[node].range);
            self.equations.iter().map(residual).collect()
        };
        let mut residuals = evaluate(parameters);
        if parameters.is_empty() {
            return residuals;
        }
        let middles: Vec<_> = (parameters.iter())
            .map(|range| Range::of(range.middle()))
            .collect();
        let rows = residuals.iter_mut().zip(evaluate(&middles)).zip(gradients);
        for ((residual, mut mean_value), gradient) in rows {
            for (leaf, slope) in gradient {
                if let Some(at) = leaf.checked_sub(point.len()) {
                    let Range { low, high } = parameters[at] - middles[at];
                    mean_value = mean_value + slope * Range::between(low, high);
                }
            }
            *residual = residual.intersection(&mean_value).unwrap_or(mean_value);
        }
        residuals
    }
}
