//! Bounding the solutions of `S e = r`, for every matrix S within the slopes along the dependent
//! variables.
//!
//! Take a rough inverse C, and M at least `|I - C S|`. Then `e = C r + (I - C S) e`, so
//! `|e| <= a + M |e|` with `a = |C r|`. Given some d > 0 with `a + M d < d`, the spectral radius of
//! M is below 1, every S is regular, and `|e| <= b` for any b from `a + M d` to d. Also `a + M b <= b`.
//!
//! Sums are in plain floating point. A sum of m products errs by less than m unit roundoffs of the
//! sum of their magnitudes, and by its underflow. `rounding` is over twice that share, which also
//! covers the few operations around each sum, and `TINY` is far above any underflow.

use super::{Sample, Sampler};
use crate::proof::inverse::Inverter;
use crate::{Cancel, Interval};

/// Added to each bound. Soundness needs it to exceed what a sum can lose to underflow. Its square
/// is still a normal double, and so is fast.
const TINY: f64 = 1e-150;
// The rest are tuned: whatever d they lead to is checked.
/// Each try at d is this much above the last bound, so the spectral radius must be below 0.9.
const INFLATION: f64 = 1.1;
const MOST_TRIES: usize = 30;
const REFINEMENTS: usize = 3;

pub(super) struct Linear {
    variables: usize,
    dependent: Vec<usize>,
    /// C and M, column by column.
    inverse: Vec<f64>,
    defect: Vec<f64>,
    rounding: f64,
}

fn add_multiple(sums: &mut [f64], column: &[f64], factor: f64) {
    (sums.iter_mut().zip(column)).for_each(|(sum, entry)| *sum += entry * factor);
}

impl Linear {
    /// None if the slopes are clearly too wide.
    pub(super) fn new(sampler: &mut dyn Sampler, sample: &Sample, free: &[usize]) -> Option<Self> {
        let size = sample.values.len();
        let variables = size + free.len();
        let dependent = Vec::from_iter((0..variables).filter(|at| !free.contains(at)));
        let entries = || {
            (sample.slopes.iter()).filter_map(|&(row, variable, slope)| {
                Some((row, dependent.binary_search(&variable).ok()?, slope))
            })
        };
        sampler.spend(1_000 + size * (2 * sample.slopes.len() + 20 * size));
        let mut inverter = Inverter::default();
        inverter.clear(size);
        entries().for_each(|(row, column, slope)| inverter.set(row, column, slope.midpoint()));
        inverter.invert(&Cancel::new()).then_some(())?;
        let transposed = |at: usize| inverter.inverse_row(at % size)[at / size];
        let mut linear = Self {
            variables,
            dependent: dependent.clone(),
            inverse: (0..size * size).map(transposed).collect(),
            defect: vec![0.0; size * size],
            rounding: (size + 8) as f64 * f64::EPSILON,
        };
        let (mut middles, mut radii) = (vec![0.0; size * size], vec![0.0; size * size]);
        for (row, column, slope) in entries() {
            let at = column * size..(column + 1) * size;
            linear.accumulate(row, slope, &mut middles[at.clone()], &mut radii[at]);
        }
        (0..size).for_each(|at| middles[at * (size + 1)] -= 1.0);
        linear.defect = linear.magnitudes(&middles, &radii);
        let contracts = (0..size).all(|at| linear.defect[at * (size + 1)] < 1.0);
        contracts.then_some(linear)
    }

    fn inverse_column(&self, column: usize) -> &[f64] {
        &self.inverse[column * self.dependent.len()..][..self.dependent.len()]
    }

    /// Adds a column of C times `factor`. The radii take in the rounding of the middles.
    fn accumulate(&self, column: usize, factor: Interval, middles: &mut [f64], radii: &mut [f64]) {
        let (middle, column) = (factor.midpoint(), self.inverse_column(column));
        let radius = (factor.high - middle).max(middle - factor.low);
        let radius = radius + self.rounding * middle.abs() + TINY;
        add_multiple(middles, column, middle);
        (radii.iter_mut().zip(column)).for_each(|(sum, entry)| *sum += entry.abs() * radius);
    }

    fn magnitudes(&self, middles: &[f64], radii: &[f64]) -> Vec<f64> {
        let magnitude = |(middle, radius): (&f64, &f64)| self.rounded_up(middle.abs() + radius);
        middles.iter().zip(radii).map(magnitude).collect()
    }

    fn rounded_up(&self, sum: f64) -> f64 {
        sum * (1.0 + self.rounding) + TINY
    }

    /// A number for each variable, which is zero for the free ones.
    fn spread(&self, dependent: Vec<f64>) -> Vec<f64> {
        let mut all = vec![0.0; self.variables];
        (self.dependent.iter().zip(dependent)).for_each(|(&at, value)| all[at] = value);
        all
    }

    /// The bound `a + M d` on `|e|`, for each variable. None if no d is found.
    pub(super) fn bound(&self, residuals: &[Interval]) -> Option<Vec<f64>> {
        let size = self.dependent.len();
        let (mut middles, mut radii) = (vec![0.0; size], vec![0.0; size]);
        for (row, &residual) in residuals.iter().enumerate() {
            self.accumulate(row, residual, &mut middles, &mut radii);
        }
        let least = self.magnitudes(&middles, &radii);
        let (mut bound, mut tried) = (least.clone(), radii);
        for _ in 0..MOST_TRIES {
            (tried.iter_mut().zip(&bound)).for_each(|(tried, bound)| *tried = INFLATION * bound);
            bound.copy_from_slice(&least);
            for (column, &factor) in self.defect.chunks_exact(size).zip(&tried) {
                add_multiple(&mut bound, column, factor);
            }
            bound
                .iter_mut()
                .for_each(|sum| *sum = self.rounded_up(*sum));
            // An overflow or a NaN fails this test.
            if std::iter::zip(&bound, &tried).all(|(bound, tried)| bound < tried && *tried < 1e300)
            {
                return Some(self.spread(bound));
            }
        }
        None
    }

    /// Moves the dependent coordinates of `vector` until `values + J vector` is roughly zero, where
    /// J is the middle of the sample's slopes. It proves nothing.
    pub(super) fn solve(&self, sample: &Sample, values: &[f64], vector: &mut [f64]) {
        let (mut residuals, mut step) = (values.to_vec(), values.to_vec());
        for _ in 0..REFINEMENTS {
            residuals.copy_from_slice(values);
            for &(row, variable, slope) in &sample.slopes {
                residuals[row] += 0.5 * (slope.low + slope.high) * vector[variable];
            }
            step.fill(0.0);
            for (row, &residual) in residuals.iter().enumerate() {
                add_multiple(&mut step, self.inverse_column(row), residual);
            }
            (self.dependent.iter().zip(&step)).for_each(|(&at, step)| vector[at] -= step);
        }
    }

    /// Roughly, Newton's step from the point at which the sample was taken.
    pub(super) fn step(&self, sample: &Sample) -> Vec<f64> {
        let values = Vec::from_iter(sample.values.iter().map(|value| value.midpoint()));
        let mut step = vec![0.0; self.variables];
        self.solve(sample, &values, &mut step);
        step
    }

    /// Roughly, how each variable changes along the solutions as one free variable does.
    pub(super) fn direction(&self, sample: &Sample, free: usize) -> Vec<f64> {
        let mut direction = vec![0.0; self.variables];
        direction[free] = 1.0;
        self.solve(sample, &vec![0.0; self.dependent.len()], &mut direction);
        direction
    }
}
