//! The step of a local solver: the least `g.d + d.H^-1.d / 2` under linear constraints on `d`.
//!
//! This is Goldfarb and Idnani's dual method, on the matrix `A H A^T` of the active constraints. It
//! starts from the free minimum, and takes in one violated constraint at a time. One that
//! contradicts those taken is passed over, so there is always a step.

use std::ops::Range;

use crate::Cancel;

/// A constraint whose gradient is this near to the span of the active ones depends on them. Tuned.
const DEPENDENT: f64 = 1e-11;

/// The matrix `H`: dense, row by row, or only its diagonal.
pub(super) struct Metric {
    pub(super) size: usize,
    pub(super) entries: Vec<f64>,
}

impl Metric {
    pub(super) fn diagonal(entries: Vec<f64>) -> Self {
        let size = entries.len();
        Self { size, entries }
    }

    pub(super) fn is_diagonal(&self) -> bool {
        self.entries.len() == self.size
    }

    pub(super) fn times(&self, vector: impl Iterator<Item = (usize, f64)>) -> Vec<f64> {
        let mut product = vec![0.0; self.size];
        for (at, entry) in vector.filter(|&(_, entry)| entry != 0.0) {
            match self.is_diagonal() {
                true => product[at] += self.entries[at] * entry,
                false => add_multiple(&mut product, &self.entries[at * self.size..], entry),
            }
        }
        product
    }
}

pub(super) fn add_multiple(target: &mut [f64], source: &[f64], factor: f64) {
    (target.iter_mut().zip(source)).for_each(|(target, source)| *target += factor * source);
}

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// A power of two near a size, or 1 if that is zero or not finite.
pub(super) fn unit_near(size: f64) -> f64 {
    match size > 0.0 && size.is_finite() {
        true => f64::from_bits(size.max(f64::MIN_POSITIVE).to_bits() & f64::INFINITY.to_bits()),
        false => 1.0,
    }
}

/// `value + gradient . d` is zero, or at most zero.
struct Constraint {
    entries: Range<usize>,
    value: f64,
    is_equation: bool,
    /// A violation that is only rounding.
    noise: f64,
    /// The size of its gradient.
    norm: f64,
    /// What it has been divided by, to bring that near 1.
    unit: f64,
    is_taken: bool,
}

struct Active {
    constraint: usize,
    /// An equation that was violated from below is taken with the sign -1.
    sign: f64,
    multiplier: f64,
    /// `H` times the gradient.
    image: Vec<f64>,
    /// Its row of the Cholesky factor of `A H A^T`.
    factor: Vec<f64>,
}

#[derive(Default)]
pub(super) struct Quadratic {
    constraints: Vec<Constraint>,
    entries: Vec<(usize, f64)>,
    active: Vec<Active>,
    pub(super) step: Vec<f64>,
    pub(super) work: u64,
}

impl Quadratic {
    pub(super) fn clear(&mut self) {
        self.constraints.clear();
        self.entries.clear();
    }

    /// `sizes` has each variable's typical change. The step is in the units near those, and the
    /// gradient that is given here is not.
    pub(super) fn constrain(
        &mut self,
        gradient: impl Iterator<Item = (usize, f64)>,
        (value, is_equation, noise): (f64, bool, f64),
        sizes: &[f64],
    ) {
        let first = self.entries.len();
        self.entries.extend(gradient);
        let each = self.entries[first..].iter();
        let norm: f64 = each.map(|&(at, entry)| entry.abs() * sizes[at]).sum();
        let unit = unit_near(norm);
        for (at, entry) in &mut self.entries[first..] {
            *entry = *entry * unit_near(sizes[*at]) / unit;
        }
        self.constraints.push(Constraint {
            entries: first..self.entries.len(),
            value: value / unit,
            is_equation,
            noise: noise / unit,
            norm: norm / unit,
            unit,
            is_taken: norm == 0.0,
        });
    }

    /// Each active constraint's position, with its multiplier.
    pub(super) fn multipliers(&self) -> impl Iterator<Item = (usize, f64)> {
        self.active.iter().map(|one| {
            let unit = self.constraints[one.constraint].unit;
            (one.constraint, one.sign * one.multiplier / unit)
        })
    }

    /// Adds each active constraint's gradient, times its multiplier.
    pub(super) fn add_forces(&self, sum: &mut [f64]) {
        for one in &self.active {
            let multiplier = one.sign * one.multiplier;
            (self.gradient(one.constraint)).for_each(|(at, entry)| sum[at] += multiplier * entry);
        }
    }

    pub(super) fn solve(&mut self, metric: &Metric, gradient: &[f64], pause: &Cancel) {
        self.step = metric.times(gradient.iter().map(|entry| -entry).enumerate());
        self.work += metric.entries.len() as u64;
        self.active.clear();
        for _ in 0..2 * self.constraints.len() + 10 {
            self.work += 3 * (self.entries.len() + self.constraints.len()) as u64;
            match self.most_violated().filter(|_| !pause.is_cancelled()) {
                Some(constraint) => self.take_in(constraint, metric),
                None => return,
            }
        }
    }

    fn gradient(&self, constraint: usize) -> impl Iterator<Item = (usize, f64)> {
        let entries = self.constraints[constraint].entries.clone();
        self.entries[entries].iter().copied()
    }

    fn along(&self, constraint: usize, vector: &[f64]) -> f64 {
        (self
            .gradient(constraint)
            .map(|(at, entry)| entry * vector[at]))
        .sum()
    }

    fn residual(&self, constraint: usize) -> f64 {
        self.constraints[constraint].value + self.along(constraint, &self.step)
    }

    /// Equations come first, and are taken whether violated or not.
    fn most_violated(&self) -> Option<usize> {
        let (mut worst, mut most) = (None, 0.0);
        for (at, constraint) in self.constraints.iter().enumerate() {
            if constraint.is_taken {
                continue;
            } else if constraint.is_equation {
                return Some(at);
            }
            let excess = self.residual(at) - constraint.noise;
            if excess > most * constraint.norm {
                (worst, most) = (Some(at), excess / constraint.norm);
            }
        }
        worst
    }

    fn take_in(&mut self, constraint: usize, metric: &Metric) {
        self.constraints[constraint].is_taken = true;
        let sign = 1f64.copysign(self.residual(constraint));
        let gradient = (self.gradient(constraint)).map(|(at, entry)| (at, sign * entry));
        let mut new = Active {
            constraint,
            sign,
            multiplier: 0.0,
            image: metric.times(gradient),
            factor: Vec::new(),
        };
        loop {
            let (count, size) = (self.active.len(), metric.size);
            self.work += (2 * count * (count + size) + 20 * count + 8 * size + 200) as u64;
            let (factor, whole, curvature) = self.factor_row(&new, count);
            // How fast each active multiplier falls as the new one rises.
            let mut falls = factor.clone();
            for at in (0..count).rev() {
                falls[at] /= self.active[at].factor[at];
                let fall = falls[at];
                add_multiple(&mut falls[..at], &self.active[at].factor, -fall);
            }
            let (mut length, mut leaving) = (f64::INFINITY, None);
            if curvature > DEPENDENT * whole {
                length = (sign * self.residual(constraint)).max(0.0) / curvature;
            }
            let scale = self.constraints[constraint].norm;
            for (at, (one, &fall)) in self.active.iter().zip(&falls).enumerate() {
                let held = &self.constraints[one.constraint];
                let matters = !held.is_equation && fall * held.norm > 1e-9 * scale;
                if matters && one.multiplier < length * fall {
                    (length, leaving) = (one.multiplier / fall, Some(at));
                }
            }
            if !length.is_finite() {
                return;
            }
            new.multiplier += length;
            add_multiple(&mut self.step, &new.image, -length);
            for (one, fall) in self.active.iter_mut().zip(falls) {
                one.multiplier -= length * fall;
                add_multiple(&mut self.step, &one.image, length * fall);
            }
            let Some(leaving) = leaving else {
                new.factor = factor;
                new.factor.push(curvature.sqrt());
                return self.active.push(new);
            };
            self.release(leaving);
        }
    }

    /// The row of the factor for a constraint that follows the first `count`, then its entry on the
    /// diagonal of `A H A^T`, and what the row leaves of that.
    fn factor_row(&self, new: &Active, count: usize) -> (Vec<f64>, f64, f64) {
        let mut row = Vec::with_capacity(count + 1);
        for (at, one) in self.active[..count].iter().enumerate() {
            let entry = one.sign * self.along(one.constraint, &new.image);
            row.push((entry - dot(&row, &one.factor)) / one.factor[at]);
        }
        let whole = new.sign * self.along(new.constraint, &new.image);
        let left = whole - dot(&row, &row);
        (row, whole, left)
    }

    /// Without its row, the factor has one entry too many in each later row. Rotations clear those.
    fn release(&mut self, position: usize) {
        let gone = self.active.remove(position);
        self.constraints[gone.constraint].is_taken = false;
        for column in position..self.active.len() {
            let [a, b] = [0, 1].map(|next| self.active[column].factor[column + next]);
            let radius = (a * a + b * b).sqrt();
            let (cosine, sine) = (a / radius, b / radius);
            for one in &mut self.active[column..] {
                let (a, b) = (one.factor[column], one.factor[column + 1]);
                one.factor[column] = cosine * a + sine * b;
                one.factor[column + 1] = cosine * b - sine * a;
            }
            self.active[column].factor.pop();
        }
    }
}
