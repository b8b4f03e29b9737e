//! A local solver: sequential quadratic programming, with Powell's damped BFGS update and a line
//! search on the objective plus penalties. Its points are guesses, which `witness` must prove.
//!
//! Steps, gradients and the metric are in each variable's *unit*, a power of two near its size.
//! That rounds nothing, and keeps their squares within the doubles.

use super::floats::Floats;
use super::quadratic::{Metric, Quadratic, add_multiple, dot, unit_near};
use crate::{Cancel, Interval};

// Tuned: no proof rests on a descent.
const MOST_BACKTRACKS: usize = 14;
/// With more variables, a dense `H` would cost more than the steps that it saves.
const MOST_DENSE: usize = 300;
/// The first step changes no variable by more than this share of its size.
const FIRST_STEP: f64 = 0.25;
/// A descent is given up once its steps gain this little of what it still lacks.
const HOPELESS: f64 = 1e-4;

pub(super) struct LocalSolver<'a> {
    pub(super) floats: Floats<'a>,
    pub(super) quadratic: Quadratic,
    /// Where each variable may go.
    pub(super) bounds: Vec<Interval>,
    /// Each variable's typical change. One whose size is zero stays where it is.
    pub(super) sizes: Vec<f64>,
}

/// When a descent may end.
#[derive(Clone, Copy)]
pub(super) struct Aim {
    /// The value to beat.
    pub(super) best: f64,
    /// A gain that is not worth a step, and the same as a share of the value.
    pub(super) negligible: (f64, f64),
}

impl LocalSolver<'_> {
    /// Moves `point` toward a local minimum, and returns its value unless the model is undefined.
    pub(super) fn descend(
        &mut self,
        point: &mut Vec<f64>,
        aim: Aim,
        pause: &Cancel,
    ) -> Option<f64> {
        self.floats.evaluate(point).then_some(())?;
        self.floats.differentiate();
        let (count, rows) = (point.len(), self.floats.program.rows.len());
        let mut metric = self.first_metric();
        let (mut penalties, mut is_fresh, mut idle) = (vec![0.0; rows], true, 0);
        for _ in 0..40 + 10 * count.min(MOST_DENSE) {
            let (value, gradient) = (self.floats.value(0), self.lagrangian(&[]));
            self.linearise(point, &|_| 0.0, 0.0);
            self.quadratic.solve(&metric, &gradient, pause);
            let multipliers = self.quadratic.multipliers().map(|(at, y)| (at + 1, y));
            let multipliers = Vec::from_iter(multipliers.filter(|&(row, _)| row < rows));
            penalties.iter_mut().for_each(|penalty| *penalty *= 0.5);
            for &(row, multiplier) in &multipliers {
                penalties[row] =
                    (penalties[row] + 0.6 * multiplier.abs()).max(1.1 * multiplier.abs());
            }
            let (merit, step) = (self.merit(&penalties), self.step());
            let gain = (merit - value) - dot(&gradient, &self.quadratic.step);
            let negligible = aim.negligible.0.max(aim.negligible.1 * value.abs());
            let is_idle = gain <= negligible.max(HOPELESS * (value - aim.best));
            idle = if is_idle { idle + 1 } else { 0 };
            if idle > 2 || pause.is_cancelled() {
                break;
            }

            let before = self.lagrangian(&multipliers);
            let mut force = gradient;
            self.quadratic.add_forces(&mut force);
            let Some((next, length)) = self.search_line(point, &step, &penalties, merit, gain)
            else {
                self.floats.evaluate(point);
                if std::mem::replace(&mut is_fresh, true) || is_idle {
                    break;
                }
                metric = self.first_metric();
                continue;
            };
            self.floats.differentiate();
            let (mut change, mut turn) = (next.clone(), self.lagrangian(&multipliers));
            add_multiple(&mut change, point, -1.0);
            (change.iter_mut().zip(&self.sizes)).for_each(|(one, &size)| *one /= unit_near(size));
            add_multiple(&mut turn, &before, -1.0);
            // The step solves `H^-1 d = -force`, so this is the turn that `H` expected.
            force.iter_mut().for_each(|entry| *entry *= -length);
            self.quadratic.work += 3 * metric.entries.len() as u64;
            update(&mut metric, &change, turn, &force);
            (*point, is_fresh) = (next, false);
        }
        Some(self.floats.value(0))
    }

    /// Moves `point` a little, so that the equations hold and each inequality has its margin to
    /// spare. A variable that may move keeps this share of its size from its bounds.
    pub(super) fn project(
        &mut self,
        point: &mut [f64],
        margin: &dyn Fn(usize) -> f64,
        bound_margin: f64,
        pause: &Cancel,
    ) -> Option<()> {
        let metric = Metric::diagonal(self.sizes_in_units().map(|size| size * size).collect());
        for _ in 0..8 {
            self.floats.evaluate(point).then_some(())?;
            self.floats.differentiate();
            self.linearise(point, margin, bound_margin);
            self.quadratic.solve(&metric, &[], pause);
            let mut is_still = true;
            for (at, change) in self.step().into_iter().enumerate() {
                is_still &= change.abs() <= 1e-10 * self.sizes[at];
                point[at] = within(point[at] + change, self.bounds[at]);
            }
            if is_still {
                return self.floats.evaluate(point).then_some(());
            }
        }
        None
    }

    fn sizes_in_units(&self) -> impl Iterator<Item = f64> {
        self.sizes.iter().map(|&size| size / unit_near(size))
    }

    /// The quadratic program's step, in the model's own measure.
    fn step(&self) -> Vec<f64> {
        let each = self.quadratic.step.iter().zip(&self.sizes);
        each.map(|(step, &size)| step * unit_near(size)).collect()
    }

    fn first_metric(&self) -> Metric {
        let slopes = (self.floats.entries(0)).map(|(at, slope)| (slope * self.sizes[at]).abs());
        let steepest = slopes.fold(0.0, f64::max);
        let factor = FIRST_STEP / if steepest.is_normal() { steepest } else { 1.0 };
        let diagonal = self.sizes_in_units().map(|size| factor * size * size);
        let size = self.sizes.len();
        if size > MOST_DENSE {
            return Metric::diagonal(diagonal.collect());
        }
        let mut entries = vec![0.0; size * size];
        (entries.iter_mut().step_by(size + 1).zip(diagonal)).for_each(|(to, from)| *to = from);
        Metric { size, entries }
    }

    /// The gradient of the objective plus these multiples of other rows.
    fn lagrangian(&self, multipliers: &[(usize, f64)]) -> Vec<f64> {
        let mut gradient = vec![0.0; self.sizes.len()];
        for &(row, factor) in [(0, 1.0)].iter().chain(multipliers) {
            (self.floats.entries(row)).for_each(|(at, slope)| gradient[at] += factor * slope);
        }
        (gradient.iter_mut().zip(&self.sizes)).for_each(|(one, &size)| *one *= unit_near(size));
        gradient
    }

    /// About the rounding error of a row's value.
    pub(super) fn noise(&self, row: usize, point: &[f64]) -> f64 {
        let terms = (self.floats.entries(row)).map(|(at, slope)| (slope * point[at]).abs());
        f64::EPSILON * terms.sum::<f64>()
    }

    /// Gives the quadratic program each row but the objective, in order, and then the bounds.
    fn linearise(&mut self, point: &[f64], margin: &dyn Fn(usize) -> f64, bound_margin: f64) {
        self.quadratic.clear();
        for (at, row) in self.floats.program.rows.iter().enumerate().skip(1) {
            let spare = if row.is_equation { 0.0 } else { margin(at) };
            let value = self.floats.value(at) + spare;
            let terms = (value, row.is_equation, self.noise(at, point));
            (self.quadratic).constrain(self.floats.entries(at), terms, &self.sizes);
        }
        for (at, (side, &value)) in self.bounds.iter().zip(point).enumerate() {
            for (slope, excess) in [(-1.0, side.low - value), (1.0, value - side.high)] {
                if excess.is_finite() {
                    let terms = (excess + bound_margin * self.sizes[at], false, 0.0);
                    (self.quadratic).constrain([(at, slope)].into_iter(), terms, &self.sizes);
                }
            }
        }
        self.quadratic.work += 10 * (self.floats.derivatives.len() + 8 * point.len()) as u64;
    }

    fn merit(&self, penalties: &[f64]) -> f64 {
        let rows = self.floats.program.rows.iter().zip(penalties).enumerate();
        let fines = rows.skip(1).map(|(at, (row, penalty))| {
            let value = self.floats.value(at);
            penalty
                * if row.is_equation {
                    value.abs()
                } else {
                    value.max(0.0)
                }
        });
        self.floats.value(0) + fines.sum::<f64>()
    }

    /// The next point, at which the model is left evaluated, and the share of the step taken.
    fn search_line(
        &mut self,
        point: &[f64],
        step: &[f64],
        penalties: &[f64],
        merit: f64,
        gain: f64,
    ) -> Option<(Vec<f64>, f64)> {
        let reach = |at: usize| 100.0 * (point[at].abs() + self.sizes[at]) / step[at].abs();
        let mut length = (0..point.len()).map(reach).fold(1.0, f64::min);
        for _ in 0..MOST_BACKTRACKS {
            let moved = |at: usize| within(point[at] + length * step[at], self.bounds[at]);
            let next = Vec::from_iter((0..point.len()).map(moved));
            if next == point {
                return None;
            }
            let mut shrink = 0.2;
            if self.floats.evaluate(&next) {
                let (rise, hope) = (self.merit(penalties) - merit, length * gain.max(0.0));
                if rise <= -1e-4 * hope {
                    return Some((next, length));
                }
                // The least of the parabola with this slope and this rise.
                shrink = (0.5 * hope / (rise + hope)).max(0.1);
            }
            length *= shrink.min(0.5);
        }
        None
    }
}

/// The nearest point of a side. Unlike `clamp`, it takes a NaN or an empty side.
pub(super) fn within(value: f64, side: Interval) -> f64 {
    value.max(side.low).min(side.high)
}

/// Makes `H` take the gradient's `turn` to the point's `change`, and keeps it positive definite.
fn update(metric: &mut Metric, change: &[f64], mut turn: Vec<f64>, expected: &[f64]) {
    let (found, foreseen) = (dot(change, &turn), dot(change, expected));
    if found < 0.2 * foreseen {
        let share = 0.8 * foreseen / (foreseen - found);
        turn.iter_mut().for_each(|entry| *entry *= share);
        add_multiple(&mut turn, expected, 1.0 - share);
    }
    let image = metric.times(turn.iter().copied().enumerate());
    let curvature = dot(change, &turn);
    let ratio = dot(&turn, &image) / curvature;
    if !(curvature > 0.0 && ratio > 0.0 && (ratio / curvature).is_finite()) {
        return;
    }
    if metric.is_diagonal() {
        return metric.entries.iter_mut().for_each(|entry| *entry /= ratio);
    }
    for (at, row) in metric.entries.chunks_exact_mut(metric.size).enumerate() {
        let along = ((1.0 + ratio) * change[at] - image[at]) / curvature;
        add_multiple(row, change, along);
        add_multiple(row, &image, -change[at] / curvature);
    }
}
