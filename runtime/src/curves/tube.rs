//! The proof of a chart: Krawczyk's test around a tangent plane.
//!
//! Write u for the free variables and y for the others. A *plane* `p(u)` follows the solutions
//! roughly, through a centre c. By the mean value theorem `f(p(u))` lies in
//! `f(c) + J p' (u - c)`, with slopes J on the plane's hull. That is small, to second order.
//!
//! [`Linear::bound`] turns it into a distance, with slopes on a *region* that holds the plane and
//! all within that distance. For each u, the map `y - C f(u, y)` then takes that ball into itself,
//! and contracts on the whole region. So the region has exactly one root for each u, which lies in
//! the ball and moves continuously. The balls together are the *tube*.

use super::linear::Linear;
use super::{Sample, Sampler};
use crate::Interval;
use crate::data::order::{encloses, widen};

// Tuned: they shape the tube that is tried, and `Linear::bound` then proves it or fails.
const MOST_NEWTON_STEPS: usize = 8;
/// The centre is placed to this share of the box to be covered.
const CENTRED: f64 = 0.02;
/// After a step of this share of the region, Newton's method has placed an end to about its square.
const LOCATED: f64 = 1e-6;
/// A tube thicker than this share of a variable's unit would say little of where its roots are.
const THICKEST: f64 = 0.05;
/// The region is made for a tube this much wider than expected, and made again if that is too little.
const ALLOWANCE: f64 = 1.3;
const MOST_REGIONS: usize = 3;

/// A chart's box is wider than its tube, so that a second proof has room in it: by a share of each
/// side, of the free sides' size, and of the side's distance from zero. Tuned, but each must be
/// positive, to keep the tube strictly inside its region.
const SIDE_MARGIN: f64 = 0.02;
const SIZE_MARGIN: f64 = 1e-4;
const ROUNDING_MARGIN: f64 = 1e-13;

struct Plane {
    free: Vec<usize>,
    centre: Vec<f64>,
    /// For each free variable, the slope of every variable along it.
    directions: Vec<Vec<f64>>,
}

pub(super) struct Tube {
    plane: Plane,
    distances: Vec<f64>,
    /// The equations have no root in it outside the tube.
    pub(super) region: Vec<Interval>,
    linear: Linear,
}

fn points(coordinates: &[f64]) -> Vec<Interval> {
    coordinates.iter().copied().map(Interval::point).collect()
}

fn widened(side: Interval, distance: f64) -> Interval {
    side + Interval::new(-distance, distance)
}

fn around(sides: &[Interval], distances: &[f64], factor: f64) -> Vec<Interval> {
    let side = |(&side, &distance): (&Interval, &f64)| widened(side, factor * distance);
    sides.iter().zip(distances).map(side).collect()
}

/// Holds each equation's slopes along a direction.
fn along(sample: &Sample, direction: &[f64]) -> Vec<Interval> {
    let mut sums = vec![Interval::ZERO; sample.values.len()];
    for &(row, variable, slope) in &sample.slopes {
        sums[row] = sums[row] + slope * Interval::point(direction[variable]);
    }
    sums
}

/// A box with margins around its dependent sides. `units` are the variables' natural sizes.
pub(super) fn with_margins(sides: &[Interval], free: &[usize], units: &[f64]) -> Vec<Interval> {
    let sizes = free.iter().map(|&at| sides[at].width() / units[at]);
    let size = sizes.fold(0.0, f64::max);
    let side = |(at, &side): (usize, &Interval)| match free.contains(&at) {
        true => side,
        false => widened(
            side,
            SIDE_MARGIN * side.width()
                + SIZE_MARGIN * size * units[at]
                + ROUNDING_MARGIN * side.magnitude(),
        ),
    };
    sides.iter().enumerate().map(side).collect()
}

fn is_finite(numbers: &[f64]) -> bool {
    numbers.iter().all(|number| number.is_finite())
}

impl Plane {
    fn offsets(&self, sides: &[Interval]) -> impl Iterator<Item = (Interval, &Vec<f64>)> {
        let offset = |&at: &usize| sides[at] - Interval::point(self.centre[at]);
        self.free.iter().map(offset).zip(&self.directions)
    }

    /// Its hull over the free sides of a box.
    fn over(&self, sides: &[Interval]) -> Vec<Interval> {
        let mut hull = points(&self.centre);
        for (offset, direction) in self.offsets(sides) {
            for (side, &slope) in hull.iter_mut().zip(direction) {
                *side = *side + offset * Interval::point(slope);
            }
        }
        self.free.iter().for_each(|&at| hull[at] = sides[at]);
        hull
    }

    /// Holds the equations' values on it, given those at its centre and the slopes on its hull.
    fn residuals(
        &self,
        mut values: Vec<Interval>,
        on_hull: &Sample,
        sides: &[Interval],
    ) -> Vec<Interval> {
        for (offset, direction) in self.offsets(sides) {
            for (value, slope) in values.iter_mut().zip(along(on_hull, direction)) {
                *value = *value + slope * offset;
            }
        }
        values
    }

    /// None unless its slopes are finite.
    fn tilt(&mut self, linear: &Linear, sample: &Sample) -> Option<()> {
        let direction = |&at: &usize| linear.direction(sample, at);
        self.directions = self.free.iter().map(direction).collect();
        (self.directions.iter().all(|one| is_finite(one))).then_some(())
    }
}

impl Tube {
    /// A tube whose region holds the box `cover`, and has its free sides. `near` is a sample of
    /// much the same box, and is only a guide.
    pub(super) fn prove(
        sampler: &mut dyn Sampler,
        cover: &[Interval],
        free: &[usize],
        near: &Sample,
        units: &[f64],
    ) -> Option<Self> {
        let rough = Linear::new(sampler, near, free)?;
        let mut plane = Plane {
            free: free.to_vec(),
            centre: cover.iter().map(|side| side.midpoint()).collect(),
            directions: Vec::new(),
        };
        plane.tilt(&rough, near)?;
        let zeros = vec![Interval::ZERO; near.values.len()];
        let mut distances = rough.bound(&plane.residuals(zeros, near, cover))?;
        let is_thin = |(distance, unit): (&f64, &f64)| *distance <= THICKEST * unit;
        distances.iter().zip(units).all(is_thin).then_some(())?;

        let room = with_margins(cover, free, units);
        for _ in 0..MOST_NEWTON_STEPS {
            let sample = sampler.sample_one(&points(&plane.centre))?;
            let step = rough.step(&sample);
            (plane.centre.iter_mut().zip(&step)).for_each(|(at, step)| *at += step);
            is_finite(&plane.centre).then_some(())?;
            plane.tilt(&rough, &sample)?;
            if std::iter::zip(&step, &room).all(|(step, side)| step.abs() <= CENTRED * side.width())
            {
                break;
            }
        }

        let (hull, centre) = (plane.over(cover), points(&plane.centre));
        let mut region = cover.to_vec();
        for _ in 0..MOST_REGIONS {
            let expected = with_margins(&around(&hull, &distances, ALLOWANCE), free, units);
            widen(&mut region, &with_margins(&expected, free, units));
            let samples = sampler.sample(&[&centre, &hull, &region])?;
            let linear = Linear::new(sampler, &samples[2], free)?;
            let residuals = plane.residuals(samples[0].values.clone(), &samples[1], cover);
            distances = linear.bound(&residuals)?;
            // The margins put the tube strictly inside the region.
            let needed = with_margins(&around(&hull, &distances, 1.0), free, units);
            if encloses(&region, &needed) {
                return Some(Self {
                    plane,
                    distances,
                    region,
                    linear,
                });
            }
        }
        None
    }

    /// Holds the roots over the free sides of a box. Those must lie in the region's.
    pub(super) fn over(&self, sides: &[Interval]) -> Vec<Interval> {
        let mut hull = around(&self.plane.over(sides), &self.distances, 1.0);
        (hull.iter_mut().zip(&self.region)).for_each(|(side, &all)| *side = side.intersect(all));
        hull
    }

    /// On a curve, the slopes of the roots in a sampled box of the region, along the free variable.
    pub(super) fn tangent(&self, sample: &Sample) -> Option<Vec<Interval>> {
        tangent(&self.linear, sample, self.plane.free[0])
    }

    /// On a curve, a tight box around the roots at which the free variable lies in a narrow side,
    /// and the tangent near them.
    ///
    /// For a point x of the region, `S (x - root)` is `f(x)`, which [`Linear`] bounds again.
    pub(super) fn locate(
        &self,
        sampler: &mut dyn Sampler,
        side: Interval,
    ) -> Option<[Vec<Interval>; 2]> {
        let (free, mut point) = (&self.plane.free[..], self.region.clone());
        point[free[0]] = side;
        point = self.plane.over(&point);
        // Returns whether the step was small.
        let take = |point: &mut [Interval], step: &[f64]| {
            let mut is_small = true;
            for at in (0..point.len()).filter(|at| !free.contains(at)) {
                let all = self.region[at];
                // This takes a NaN into the region too.
                let moved = (point[at].midpoint() + step[at]).max(all.low).min(all.high);
                point[at] = Interval::point(moved);
                is_small &= step[at].abs() <= LOCATED * all.width() + ROUNDING_MARGIN * moved.abs();
            }
            is_small
        };
        take(&mut point, &vec![0.0; self.region.len()]);
        for _ in 0..MOST_NEWTON_STEPS {
            let sample = sampler.sample_one(&point)?;
            let step = Linear::new(sampler, &sample, free)?.step(&sample);
            if take(&mut point, &step) {
                break;
            }
        }
        let distances = self.linear.bound(&sampler.sample_one(&point)?.values)?;
        let point = around(&point, &distances, 1.0);
        // The slopes must hold for the roots beside this one, which a kink could tell apart.
        let beside = |(side, &all): (&Interval, &Interval)| {
            Interval::new(side.low.next_down(), side.high.next_up()).intersect(all)
        };
        let near = Vec::from_iter(point.iter().zip(&self.region).map(beside));
        let sample = sampler.sample_one(&near)?;
        let tangent = tangent(&Linear::new(sampler, &sample, free)?, &sample, free[0])?;
        Some([point, tangent])
    }
}

/// Between two roots in a sampled box, some slopes S take their secant t to zero. So `S (t - guess)`
/// is `-S guess`, which `linear` bounds if it was made for that box or a wider one.
fn tangent(linear: &Linear, sample: &Sample, free: usize) -> Option<Vec<Interval>> {
    let guess = linear.direction(sample, free);
    is_finite(&guess).then_some(())?;
    let distances = linear.bound(&along(sample, &guess))?;
    Some(around(&points(&guess), &distances, 1.0))
}
