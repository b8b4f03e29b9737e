//! Krawczyk's operator, with every sum and product an interval one.

use super::bound::{Big, Bound};
use super::range::Range;
use super::system::{Gradient, System, Value};

/// Roughly the inverse, by elimination and back substitution. Both skip zeros, so a banded matrix
/// takes quadratic time. It is not finite for a singular matrix.
fn invert(mut rows: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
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

impl System {
    /// `x - C f(x) + (I - C J)(X - x)` for a bounded region X, a point x of it, and the slopes J
    /// from the `values` on X. For each value of the parameters it holds every root in X, and if it
    /// lies in the interior of X there is exactly one.
    ///
    /// `None` unless f is defined on X and the result is bounded. Then so is J: f is Lipschitz.
    pub(super) fn krawczyk<B: Bound>(
        &self,
        region: &[Range<Big>],
        parameters: &[Range<f64>],
        values: &[Value<B>],
    ) -> Option<Vec<Range<Big>>> {
        let size = region.len();
        let mut jacobian = self.gradients(values)?;
        let centre: Vec<_> = region.iter().map(Range::centre).collect();
        let residuals = self.residuals(&centre, parameters, &jacobian);
        let mut middle = vec![vec![0.0; size]; size];
        for (gradient, row) in jacobian.iter_mut().zip(&mut middle) {
            gradient.retain(|&(leaf, _)| leaf < size);
            for &(variable, slope) in &*gradient {
                row[variable] = slope.is_bounded().then(|| slope.middle())?;
            }
        }
        let offsets: Vec<_> = (region.iter().zip(&centre))
            .map(|(side, centre)| (side - centre).doubles())
            .collect();
        let image = |(variable, weights): (usize, Vec<f64>)| {
            let mut step = Range::of(0.0);
            let mut defect = vec![Range::of(0.0); size];
            defect[variable] = Range::of(1.0);
            let rows = weights.into_iter().zip(&jacobian).zip(&residuals);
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
        invert(middle).into_iter().enumerate().map(image).collect()
    }

    /// The equations at a point, in big floats. The box to check is as tight as the search's
    /// rounding allows, so to land inside it this proof must round less.
    ///
    /// A parameter that is written twice widens a plain evaluation, and the search may have
    /// collected it. So the mean-value form in the parameters is used as well.
    fn residuals(
        &self,
        point: &[Range<Big>],
        parameters: &[Range<f64>],
        gradients: &[Gradient],
    ) -> Vec<Range<f64>> {
        let evaluate = |parameters: &[Range<f64>]| -> Vec<_> {
            let values = self.values::<Big>(point, parameters);
            let residual = |&node: &usize| values[node].range.doubles();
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
            for &(leaf, slope) in gradient {
                if let Some(at) = leaf.checked_sub(point.len()) {
                    mean_value = mean_value + slope * (parameters[at] - middles[at]);
                }
            }
            *residual = residual.intersection(&mean_value).unwrap_or(*residual);
        }
        residuals
    }
}
