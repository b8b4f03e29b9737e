//! Krawczyk's test for one root of a square system, on several nested regions at once.
//!
//! Let f be Lipschitz on a box X around x, let J hold its slopes there, and let C be any matrix.
//! If `K = x - C f(x) + (I - C J)(X - x)` lies in the interior of X, then f has exactly one root
//! in X, and it is in K (Neumaier, Interval Methods for Systems of Equations, section 5.1).
//!
//! With `|X - x| <= r` and any matrix A, K lies within `x - C mid f(x)` plus or minus
//! `|C| (rad f(x) + |J - A| r) + |I - C A| r`. That is computed to nearest. A sum of n terms is off
//! by at most `margin` times the sum of their sizes, which is added for each one that can cancel.

use super::inverse::Inverter;
use crate::Interval;
use crate::arithmetic::{Intervals, LANES, Lanes, lanes_in};
use crate::data::Root;
use crate::kernel::Engine;
use crate::tape::{Block, Relation, Tape};

const NEWTON_STEPS: usize = 6;
const SMALLEST_UNIT: f64 = 1e-100;

/// Far more than the sums below lose by underflow.
const UNDERFLOW: f64 = 1e-280;

/// Lane 0 holds the point. Each other lane has a room around it, relative to the coordinate and
/// to the variable's unit, and says whether it also covers the box under test.
const REGIONS: [(f64, f64, bool); LANES] = [
    (0.0, 0.0, false),
    (1e-13, 1e-250, false),
    (1e-13, 1e-13, false),
    (1e-11, 1e-11, true),
    (1e-9, 1e-9, true),
    (1e-7, 1e-7, true),
    (1e-5, 1e-5, true),
    (1e-3, 1e-3, true),
];

pub(super) struct Krawczyk<'a, L> {
    tape: &'a Tape,
    /// The conditions that are equations.
    equations: Vec<usize>,
    inverter: Inverter,
    scales: &'a [f64],
    /// For each variable, its scale, or its size in the box if that is known to be smaller.
    units: Vec<f64>,
    point: Vec<f64>,
    /// For each variable, the Newton step and how far off it may be.
    steps: Vec<(f64, f64)>,
    /// For each equation, the centre and radius of its value at the point.
    residuals: Vec<(f64, f64)>,
    /// The matrix A, in the Jacobian's pattern.
    slopes: Vec<f64>,
    regions: Vec<Intervals<L>>,
    radii: Vec<L>,
    /// `|J - A| r`, for each equation.
    variations: Vec<L>,
    /// A row of `I - C A`.
    defect: Vec<f64>,
    images: Vec<Intervals<L>>,
    /// The radii of the last images, if those did not fit their regions.
    spreads: Vec<L>,
}

impl<'a, L: Lanes> Krawczyk<'a, L> {
    pub(super) fn new(tape: &'a Tape, scales: &'a [f64]) -> Self {
        let is_equation = |condition: &usize| tape.conditions[*condition].1 == Relation::Equal;
        let size = tape.domains.len();
        Self {
            tape,
            equations: (0..tape.conditions.len()).filter(is_equation).collect(),
            inverter: Inverter::default(),
            scales,
            units: vec![1.0; size],
            spreads: vec![L::zero(); size],
            point: vec![0.0; size],
            steps: vec![(0.0, 0.0); size],
            residuals: vec![(0.0, 0.0); size],
            slopes: Vec::new(),
            regions: vec![Intervals::zero(); size],
            radii: vec![L::zero(); size],
            variations: vec![L::zero(); size],
            defect: vec![0.0; size],
            images: vec![Intervals::zero(); size],
        }
    }

    /// Looks for a root of the equations in or near a box.
    pub(super) fn prove(&mut self, engine: &mut Engine<'_, L>, sides: &[Interval]) -> Option<Root> {
        for (variable, side) in sides.iter().enumerate() {
            (self.point[variable], self.steps[variable]) = (side.midpoint(), (0.0, 0.0));
            let (scale, distance) = (self.scales[variable], side.low.max(-side.high));
            self.units[variable] = if distance > side.width() {
                scale.min(distance.max(SMALLEST_UNIT))
            } else {
                scale
            };
        }
        let mut best: Option<Root> = None;
        for attempt in 0..NEWTON_STEPS {
            self.choose_regions(sides, attempt > 1 && best.is_none());
            let tape = self.tape;
            let has_equation = |block: &Block| {
                tape.conditions[block.conditions.clone()]
                    .iter()
                    .any(|&(_, relation)| relation == Relation::Equal)
            };
            let smooth = engine.differentiate(&self.regions, &has_equation).smooth;
            engine.work +=
                (self.point.len() * (engine.derivatives.len() + 6 * self.point.len())) as u64;
            if smooth & 1 == 0 || !outlined!(self.linearise(engine),) {
                break;
            }
            let proved = smooth & outlined!(self.test(engine),);
            if proved != 0 {
                best = Some(self.root(proved));
            }
            let mut converged = true;
            for (variable, side) in sides.iter().enumerate() {
                let (point, (step, doubt)) = (&mut self.point[variable], self.steps[variable]);
                *point -= step;
                converged &= step.abs() <= 1e4 * doubt + 1e-11 * point.abs();
                let allowed = 4.0 * side.width() + 1e-6 * (self.units[variable] + point.abs());
                if !point.is_finite() || (*point - side.midpoint()).abs() > allowed {
                    return best;
                }
            }
            if converged && (best.is_some() || attempt > 1) {
                break;
            }
        }
        best
    }

    /// The regions grow from lane to lane, so those that pass hold the same root. To `inflate` is
    /// to leave room for the last images, in case one variable's rounding swamps another's room.
    fn choose_regions(&mut self, sides: &[Interval], inflate: bool) {
        for (variable, side) in sides.iter().enumerate() {
            let (point, doubt) = (self.point[variable], self.steps[variable].1);
            let cover = 1.01 * (side.high - point).max(point - side.low);
            let mut radius = 0.0_f64;
            for (lane, &(relative, absolute, covers)) in REGIONS.iter().enumerate() {
                let room = relative * point.abs()
                    + absolute * self.units[variable]
                    + 0.75 * lane as f64 * doubt;
                let spread = if inflate && lane > 0 {
                    2.0 * self.spreads[variable].lanes()[lane]
                } else {
                    0.0
                };
                radius = radius
                    .max(if covers { room + cover } else { room })
                    .max(spread);
                self.regions[variable]
                    .set_lane(lane, Interval::new(point - radius, point + radius));
            }
        }
    }

    /// Columns of one size make the choice of pivots independent of the variables' units.
    fn column_unit(&self, variable: usize) -> f64 {
        self.units[variable].max(self.point[variable].abs())
    }

    /// Takes A and f(x) from lane 0, and finds C. Returns whether all are finite.
    #[inline(always)]
    fn linearise(&mut self, engine: &Engine<'_, L>) -> bool {
        let pattern = &engine.layout.jacobian;
        self.slopes.resize(pattern.columns.len(), 0.0);
        self.inverter.clear(self.point.len());
        for (row, &equation) in self.equations.iter().enumerate() {
            for entry in pattern.row(equation) {
                self.slopes[entry] = engine.derivatives[entry].lane(0).midpoint();
                let column = pattern.columns[entry] as usize;
                self.inverter
                    .set(row, column, self.slopes[entry] * self.column_unit(column));
            }
            let (centre, radius) = engine.values[equation].centre_and_radius();
            self.residuals[row] = (centre.lanes()[0], radius.lanes()[0]);
        }
        self.inverter.invert()
    }

    /// Returns the lanes in which K lies in the interior of X. Overflow and NaN fail.
    #[inline(always)]
    fn test(&mut self, engine: &Engine<'_, L>) -> u8 {
        let pattern = &engine.layout.jacobian;
        let margin = (2 * self.point.len() + 16) as f64 * f64::EPSILON;
        for ((radius, &region), &point) in self.radii.iter_mut().zip(&self.regions).zip(&self.point)
        {
            *radius = (region - Intervals::point(L::splat(point))).magnitude();
        }
        let mut total_radius = L::splat(1.0);
        for &radius in &self.radii {
            total_radius = total_radius + radius;
        }
        for (variation, &equation) in self.variations.iter_mut().zip(&self.equations) {
            *variation = L::splat(UNDERFLOW) * total_radius;
            for entry in pattern.row(equation) {
                let slope = self.slopes[entry];
                let off =
                    (engine.derivatives[entry] - Intervals::point(L::splat(slope))).magnitude();
                let radius = self.radii[pattern.columns[entry] as usize];
                *variation = (off + L::splat(margin * slope.abs())).mul_add(radius, *variation);
            }
        }
        let mut proved = u8::MAX;
        for variable in 0..self.point.len() {
            let (mut step, mut doubt) = (0.0, 0.0);
            let mut spread =
                self.radii[variable].mul_add(L::splat(margin), L::splat(UNDERFLOW) * total_radius);
            self.defect.fill(0.0);
            self.defect[variable] = 1.0;
            let unit = self.column_unit(variable);
            for (row, &weight) in self.inverter.inverse_row(variable).iter().enumerate() {
                if weight == 0.0 {
                    continue;
                }
                let weight = weight * unit;
                let (centre, radius) = self.residuals[row];
                step += weight * centre;
                doubt += weight.abs() * (radius + margin * centre.abs() + UNDERFLOW);
                spread = self.variations[row].mul_add(L::splat(weight.abs()), spread);
                let span = pattern.row(self.equations[row]);
                for (&column, &slope) in
                    pattern.columns[span.clone()].iter().zip(&self.slopes[span])
                {
                    self.defect[column as usize] -= weight * slope;
                }
            }
            for (&radius, defect) in self.radii.iter().zip(&self.defect) {
                spread = radius.mul_add(L::splat(defect.abs()), spread);
            }
            self.steps[variable] = (step, doubt);
            let spread = (spread + L::splat(doubt)) * L::splat(1.0 + 2.0 * margin);
            let offset = Intervals {
                neg_low: spread,
                high: spread,
            } - Intervals::point(L::splat(step));
            let image = Intervals::point(L::splat(self.point[variable])) + offset;
            let region = self.regions[variable];
            let inside = image.high.lt(region.high) & image.neg_low.lt(region.neg_low);
            proved &= L::bits(inside & (spread + L::splat(step.abs())).is_finite());
            (self.images[variable], self.spreads[variable]) = (image, spread);
        }
        proved
    }

    fn root(&self, proved: u8) -> Root {
        let common = |image: &Intervals<L>| {
            lanes_in(proved)
                .map(|lane| image.lane(lane))
                .fold(Interval::ENTIRE, Interval::intersect)
        };
        let widest = proved.ilog2() as usize;
        Root {
            enclosure: self.images.iter().map(common).collect(),
            region: self
                .regions
                .iter()
                .map(|region| region.lane(widest))
                .collect(),
        }
    }
}
