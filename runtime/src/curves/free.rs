//! Choosing the free variables: those along which the solutions move most. It proves nothing.

use super::Sample;

/// The inverse is taken of the dependent columns, so a variable with wide slopes is better free.
/// Slopes that vary by this share of their equation's largest double its merit. Tuned.
const NOTICEABLE: f64 = 0.05;

/// The directions in which the solutions run, in the variables' units.
pub(super) struct Tangents {
    basis: Vec<Vec<f64>>,
    /// For each variable, a weight in favour of making it free.
    merits: Vec<f64>,
}

fn subtract_multiple(row: &mut [f64], source: &[f64], column: usize) {
    let factor = row[column] / source[column];
    if factor != 0.0 {
        (row.iter_mut().zip(source)).for_each(|(entry, source)| *entry -= factor * source);
        row[column] = 0.0;
    }
}

impl Tangents {
    /// None if the middle of the slopes lacks full rank.
    pub(super) fn new(sample: &Sample, units: &[f64]) -> Option<Self> {
        let (equations, size) = (sample.values.len(), units.len());
        let (mut matrix, mut largest) = (vec![0.0; equations * size], vec![0.0_f64; equations]);
        for &(row, variable, slope) in &sample.slopes {
            matrix[row * size + variable] = slope.midpoint() * units[variable];
            largest[row] = largest[row].max(slope.magnitude() * units[variable]);
        }
        let mut merits = vec![NOTICEABLE; size];
        for &(row, variable, slope) in &sample.slopes {
            let spread = 0.5 * slope.width() * units[variable] / largest[row];
            merits[variable] = merits[variable].max(NOTICEABLE + spread);
        }

        let mut pivots = Vec::with_capacity(equations);
        for row in 0..equations {
            let (source, later) = matrix[row * size..].split_at_mut(size);
            let pivot = (0..size).max_by(|&a, &b| source[a].abs().total_cmp(&source[b].abs()))?;
            source[pivot].is_normal().then_some(())?;
            (later.chunks_exact_mut(size)).for_each(|row| subtract_multiple(row, source, pivot));
            pivots.push(pivot);
        }
        let tangent = |left_over: usize| {
            let mut tangent = vec![0.0; size];
            tangent[left_over] = 1.0;
            for (row, &pivot) in matrix.chunks_exact(size).zip(&pivots).rev() {
                let sum: f64 = row.iter().zip(&tangent).map(|(a, b)| a * b).sum();
                tangent[pivot] = -sum / row[pivot];
            }
            tangent
        };
        let basis = (0..size).filter(|at| !pivots.contains(at)).map(tangent);
        Some(Self {
            basis: basis.collect(),
            merits,
        })
    }

    /// The free variables in order, with the `forced` ones among them.
    pub(super) fn free(&self, forced: &[usize]) -> Option<Vec<usize>> {
        let (mut basis, mut free) = (self.basis.clone(), Vec::new());
        while !basis.is_empty() {
            let columns = (forced.get(free.len())).map_or(0..self.merits.len(), |&at| at..at + 1);
            let places = (0..basis.len()).flat_map(|row| columns.clone().map(move |at| (row, at)));
            let merit = |&(row, at): &(usize, usize)| basis[row][at].abs() * self.merits[at];
            let (row, variable) = places.max_by(|a, b| merit(a).total_cmp(&merit(b)))?;
            let source = basis.swap_remove(row);
            (source[variable].is_normal() && !free.contains(&variable)).then_some(())?;
            (basis.iter_mut()).for_each(|row| subtract_multiple(row, &source, variable));
            free.push(variable);
        }
        free.sort_unstable();
        (forced.len() <= free.len()).then_some(free)
    }
}
