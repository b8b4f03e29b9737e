//! Krawczyk's operator, with every sum and product an interval one.

use inari::Interval;

use super::{System, point};

/// Roughly the inverse, by Gauss-Jordan elimination. It is not finite for a singular matrix.
fn invert(mut rows: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    let size = rows.len();
    for (at, row) in rows.iter_mut().enumerate() {
        let largest = row
            .iter()
            .fold(0.0, |largest, entry| entry.abs().max(largest));
        row.resize(2 * size, 0.0);
        row[size + at] = 1.0;
        row.iter_mut().for_each(|entry| *entry /= largest);
    }
    for column in 0..size {
        let weight = |row: &usize| rows[*row][column].abs();
        let best = (column..size).max_by(|a, b| weight(a).total_cmp(&weight(b)));
        rows.swap(column, best.unwrap_or(column));
        let mut pivot_row = std::mem::take(&mut rows[column]);
        let pivot = pivot_row[column];
        pivot_row.iter_mut().for_each(|entry| *entry /= pivot);
        for row in rows
            .iter_mut()
            .filter(|row| !row.is_empty() && row[column] != 0.0)
        {
            let factor = row[column];
            for (entry, source) in row.iter_mut().zip(&pivot_row).skip(column) {
                *entry -= factor * source;
            }
        }
        rows[column] = pivot_row;
    }
    rows.into_iter()
        .map(|mut row| row.split_off(size))
        .collect()
}

impl System<'_> {
    /// `x - C f(x) + (I - C J)(X - x)` for the region X and a point x of it. It holds every root
    /// in X, and if it lies in the interior of X there is exactly one.
    ///
    /// `None` if f may not be Lipschitz on X, or the result is not finite.
    pub(super) fn krawczyk(&self, region: &[Interval], centre: &[f64]) -> Option<Vec<Interval>> {
        let (ranges, size) = (self.ranges(region), region.len());
        let mut jacobian = Vec::new();
        let mut middle = vec![vec![0.0; size]; size];
        for (&equation, row) in self.equations.iter().zip(&mut middle) {
            let gradient = ranges[equation]
                .smooth
                .then(|| self.gradient(&ranges, equation))?;
            for &(variable, slope) in &gradient {
                row[variable] += slope.mid();
            }
            jacobian.push(gradient);
        }
        let residuals = self.residuals(centre);
        let image = |(variable, weights): (usize, Vec<f64>)| {
            let mut offset = point(0.0);
            let mut defect = vec![point(0.0); size];
            defect[variable] = point(1.0);
            for ((weight, gradient), &residual) in
                weights.into_iter().zip(&jacobian).zip(&residuals)
            {
                offset -= point(weight) * residual;
                for &(column, slope) in gradient {
                    defect[column] -= point(weight) * slope;
                }
            }
            for ((defect, &side), &centre) in defect.into_iter().zip(region).zip(centre) {
                offset += defect * (side - point(centre));
            }
            // A NaN or infinite weight has made this empty.
            Some(point(centre[variable]) + offset).filter(|side| side.is_common_interval())
        };
        invert(middle).into_iter().enumerate().map(image).collect()
    }
}
