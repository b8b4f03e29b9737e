//! An approximate inverse, by elimination that skips zeros: a banded matrix costs n^2, not n^3.

use crate::Cancel;

/// Square matrices, row by row.
#[derive(Default)]
pub(crate) struct Inverter {
    size: usize,
    matrix: Vec<f64>,
    inverse: Vec<f64>,
}

/// Subtracts a multiple of one row from another, in the columns from `from` on.
#[inline(always)]
fn eliminate(
    matrix: &mut [f64],
    size: usize,
    [target, source]: [usize; 2],
    factor: f64,
    from: usize,
) {
    let rows = [target, source].map(|row| row * size + from..(row + 1) * size);
    if let Ok([target, source]) = matrix.get_disjoint_mut(rows) {
        target
            .iter_mut()
            .zip(source)
            .for_each(|(target, source)| *target -= factor * *source);
    }
}

impl Inverter {
    /// Starts from a matrix of zeros.
    pub(crate) fn clear(&mut self, size: usize) {
        self.size = size;
        for matrix in [&mut self.matrix, &mut self.inverse] {
            matrix.clear();
            matrix.resize(size * size, 0.0);
        }
    }

    pub(crate) fn set(&mut self, row: usize, column: usize, value: f64) {
        self.matrix[row * self.size + column] = value;
    }

    #[inline(always)]
    pub(crate) fn inverse_row(&self, row: usize) -> &[f64] {
        &self.inverse[row * self.size..][..self.size]
    }

    /// Returns whether the result is finite, and came before a pause.
    #[inline(always)]
    pub(crate) fn invert(&mut self, pause: &Cancel) -> bool {
        let Self {
            size,
            matrix,
            inverse,
        } = self;
        let size = *size;
        // Rows of one size make partial pivoting meaningful.
        for (row, entries) in matrix.chunks_exact_mut(size).enumerate() {
            let scale = entries.iter().map(|entry| entry.abs()).sum::<f64>().recip();
            entries.iter_mut().for_each(|entry| *entry *= scale);
            inverse[row * size + row] = scale;
        }
        for column in 0..size {
            let weight = |row: usize| matrix[row * size + column].abs();
            let pivot = (column..size).fold(column, |best, row| {
                if weight(row) > weight(best) {
                    row
                } else {
                    best
                }
            });
            if !weight(pivot).is_normal() || pause.is_cancelled() {
                return false;
            }
            for matrix in [&mut *matrix, &mut *inverse] {
                if let Ok([a, b]) =
                    matrix.get_disjoint_mut([column, pivot].map(|row| row * size..(row + 1) * size))
                {
                    a.swap_with_slice(b);
                }
            }
            let per_pivot = matrix[column * size + column].recip();
            for row in column + 1..size {
                let factor = matrix[row * size + column] * per_pivot;
                if factor != 0.0 {
                    eliminate(matrix, size, [row, column], factor, column);
                    eliminate(inverse, size, [row, column], factor, 0);
                }
            }
        }
        for row in (0..size).rev() {
            if pause.is_cancelled() {
                return false;
            }
            for later in row + 1..size {
                let factor = matrix[row * size + later];
                if factor != 0.0 {
                    eliminate(inverse, size, [row, later], factor, 0);
                }
            }
            let per_pivot = matrix[row * size + row].recip();
            for entry in &mut inverse[row * size..][..size] {
                // Far from the diagonal, entries decay into subnormals, which are slow.
                *entry = if entry.abs() < 1e-200 {
                    0.0
                } else {
                    *entry * per_pivot
                };
            }
        }
        inverse.iter().all(|entry| entry.is_finite())
    }
}
