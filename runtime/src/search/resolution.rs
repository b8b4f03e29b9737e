//! How narrow each side of a box must be before it is split no more.

use crate::Interval;
use crate::problem::{Instance, Problem};

/// However coarse the resolution, contraction goes on to this share of a variable's scale while it
/// converges, so that proofs get tight boxes.
const CONVERGED: f64 = 1e-6;

/// Without `--eps`, a side need not be narrower than this share of its distance from zero.
const LAST_DIGITS: f64 = 1e-12;

/// A second look splits this much finer, and to this share of each side's magnitude at least.
const FINER: f64 = 1e-4;
const FINER_SHARE: f64 = 1e-6;

/// With an objective, this takes the place of eps in closing the gap.
const FINEST_FOR_AN_OPTIMUM: f64 = 1e-14;

/// However coarse the resolution, an integer variable is split down to one value.
const INTEGER_WIDTH: f64 = 0.25;

#[derive(Clone)]
pub(super) struct Resolution {
    /// For each variable, a width that is narrow enough anywhere.
    pub(super) widths: Vec<f64>,
    /// For each variable, the width below which narrowing is no gain.
    pub(super) floors: Vec<f64>,
    /// A variable may be far larger than its scale. So `share * min(distance, 1)` is narrow enough
    /// too, where `distance` is the side's distance from zero.
    share: f64,
    /// So is `far_share * distance`.
    far_share: f64,
}

impl Resolution {
    pub(super) fn new(problem: &Problem, instance: &Instance, eps: f64) -> Self {
        let width = |(variable, scale): (usize, &f64)| match problem.is_unused(variable) {
            true => f64::INFINITY,
            false if instance.eps_is_absolute => eps,
            false => eps * scale,
        };
        let mut widths: Vec<f64> = instance.scales.iter().enumerate().map(width).collect();
        for &variable in &problem.integers {
            widths[variable] = widths[variable].min(INTEGER_WIDTH);
        }
        let floors = widths
            .iter()
            .zip(&instance.scales)
            .map(|(width, scale)| width.min(CONVERGED * scale));
        let is_relative = !instance.eps_is_absolute && eps <= CONVERGED;
        Self {
            floors: floors.collect(),
            widths,
            share: if is_relative { eps } else { 0.0 },
            far_share: if is_relative { LAST_DIGITS } else { 0.0 },
        }
    }

    /// Nearly as fine as doubles go. The level follows from the other sides, and is never split.
    pub(super) fn for_optimum(problem: &Problem, instance: &Instance) -> Self {
        let mut resolution = Self::new(problem, instance, FINEST_FOR_AN_OPTIMUM);
        (resolution.share, resolution.far_share) = (0.0, FINEST_FOR_AN_OPTIMUM);
        resolution.widths[problem.declared().len()] = f64::INFINITY;
        resolution
    }

    pub(super) fn width_for(&self, variable: usize, side: Interval) -> f64 {
        let distance = side.low.max(-side.high).min(f64::MAX);
        (self.widths[variable])
            .max(self.share * distance.min(1.0))
            .max(self.far_share * distance)
    }

    /// For a second look at a box. It follows the box's own size, in case the scales are far off.
    pub(super) fn finer(&self, sides: &[Interval]) -> Self {
        let mut finer = Self {
            share: FINER * self.share,
            far_share: 1e-2 * self.far_share,
            ..self.clone()
        };
        finer.widths.iter_mut().for_each(|width| *width *= FINER);
        finer.floors.iter_mut().for_each(|floor| *floor *= FINER);
        finer.following(sides).unwrap_or(finer)
    }

    /// A resolution for a box that has shrunk toward zero, if this one is too coarse for it.
    pub(super) fn following(&self, sides: &[Interval]) -> Option<Self> {
        let mut finer = self.clone();
        for (variable, side) in sides.iter().enumerate() {
            let width = FINER_SHARE * side.magnitude();
            if side.width() > width
                && width < self.widths[variable]
                && self.widths[variable].is_finite()
            {
                finer.widths[variable] = width;
                finer.floors[variable] = width.min(self.floors[variable]);
            }
        }
        (finer.widths != self.widths).then_some(finer)
    }
}
