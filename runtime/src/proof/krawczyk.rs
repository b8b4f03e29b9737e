//! Krawczyk's test for one root of a square system, on several nested regions at once.
//!
//! Let f be Lipschitz on a box X around x, let J hold its slopes there, and let C be any matrix.
//! If `K = x - C f(x) + (I - C J)(X - x)` lies in the interior of X, then f has exactly one root
//! in X, and it is in K (Neumaier, Interval Methods for Systems of Equations, section 5.1).
//!
//! With `|X - x| <= r` and any matrix A, K lies within `x - C mid f(x)` plus or minus
//! `|C| (rad f(x) + |J - A| r) + |I - C A| r`. That is computed to nearest. A sum of n terms is off
//! by at most `margin` times the sum of their sizes, which is added for each one that can cancel.
//!
//! A large sparse system takes C to be the exact inverse of A's computed factors, and never forms
//! it. For a step s, K lies within `x - s` plus or minus `|C| (|f(x) - L U s| + |J - L U| r)`,
//! which the factors bound in one pass. That bound is loose where the inverse's entries cancel, and
//! C is then found a row at a time.

use super::Attempt;
use super::inverse::Inverter;
use super::sparse::Factors;
use crate::arithmetic::{Intervals, LANES, Lanes, lanes_in};
use crate::data::Root;
use crate::data::order::encloses;
use crate::kernel::Engine;
use crate::tape::{Block, Relation, Tape};
use crate::{Cancel, Interval};

const NEWTON_STEPS: usize = 6;
const SMALLEST_UNIT: f64 = 1e-100;

/// A system is sparse if it has more variables than this, and its factors take fewer operations
/// than the square of their number.
const FEWEST_SPARSE: usize = 200;
/// Otherwise its inverse must fit in memory.
const MOST_DENSE: usize = 5_000;
/// These take some seconds each.
const MOST_OPERATIONS_TO_FACTOR: usize = 100_000_000;
const MOST_OPERATIONS_BY_ROWS: usize = 4_000_000_000;

/// How C is applied.
#[derive(Clone, Copy, PartialEq)]
enum Method {
    Dense,
    Bounded,
    ByRows,
}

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
    factors: Option<Factors>,
    /// A row of C.
    weights: Vec<f64>,
    scales: &'a [f64],
    /// For each variable, its scale, or its size in the box if that is known to be smaller.
    units: Vec<f64>,
    point: Vec<f64>,
    /// For each variable, the Newton step and its *doubt*: how far off it may be.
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
    /// The radii of the last images.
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
            factors: None,
            weights: vec![0.0; size],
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
    pub(super) fn prove(
        &mut self,
        engine: &mut Engine<'_, L>,
        attempt: Attempt<'_>,
    ) -> Option<Root> {
        let size = self.point.len();
        if size <= FEWEST_SPARSE {
            return self.prove_by(Method::Dense, engine, attempt);
        }
        self.factors = None;
        let root = self.prove_by(Method::Bounded, engine, attempt);
        let covers = |root: &Root| encloses(&root.region, attempt.sides);
        let method = match &self.factors {
            _ if !attempt.is_last || root.as_ref().is_some_and(covers) => return root,
            Some(factors) if factors.entries() * size <= MOST_OPERATIONS_BY_ROWS => Method::ByRows,
            None if size <= MOST_DENSE => Method::Dense,
            _ => return root,
        };
        self.prove_by(method, engine, attempt).or(root)
    }

    fn prove_by(
        &mut self,
        method: Method,
        engine: &mut Engine<'_, L>,
        Attempt { sides, pause, .. }: Attempt<'_>,
    ) -> Option<Root> {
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
            if smooth & 1 == 0 {
                break;
            }
            outlined!(self.linearise(engine));
            if !outlined!(self.factor(method, engine, pause)) {
                break;
            }
            let proved = smooth & outlined!(self.test(method, engine, pause));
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

    /// Takes A and f(x) from lane 0.
    #[inline(always)]
    fn linearise(&mut self, engine: &Engine<'_, L>) {
        let pattern = &engine.layout.jacobian;
        self.slopes.resize(pattern.columns.len(), 0.0);
        for (row, &equation) in self.equations.iter().enumerate() {
            for entry in pattern.row(equation) {
                self.slopes[entry] = engine.derivatives[entry].lane(0).midpoint();
            }
            let (centre, radius) = engine.values[equation].centre_and_radius();
            self.residuals[row] = (centre.lanes()[0], radius.lanes()[0]);
        }
    }

    /// Finds C, or the factors that stand for it. Returns whether A seems regular.
    #[inline(always)]
    fn factor(&mut self, method: Method, engine: &mut Engine<'_, L>, pause: &Cancel) -> bool {
        let (pattern, size) = (&engine.layout.jacobian, self.point.len());
        let row = |&equation: &usize| {
            pattern
                .row(equation)
                .map(|entry| (pattern.columns[entry], self.slopes[entry]))
        };
        // Columns of one size make the choice of pivots independent of the variables' units.
        let scaled = |(column, slope): (u32, f64)| {
            slope * self.units[column as usize].max(self.point[column as usize].abs())
        };
        if method != Method::Bounded {
            engine.work += (size * (engine.derivatives.len() + 6 * size)) as u64;
        }
        if method == Method::Dense {
            self.inverter.clear(size);
            for (position, equation) in self.equations.iter().enumerate() {
                row(equation)
                    .for_each(|entry| self.inverter.set(position, entry.0 as usize, scaled(entry)));
            }
            return self.inverter.invert(pause);
        }
        let weight = |equation| {
            row(equation)
                .map(|entry| scaled(entry).abs())
                .fold(f64::MIN_POSITIVE, f64::max)
                .recip()
        };
        let weights: Vec<f64> = self.equations.iter().map(weight).collect();
        let rows = self
            .equations
            .iter()
            .map(|equation| row(equation).collect());
        let most = (size * size).min(MOST_OPERATIONS_TO_FACTOR);
        self.factors = Factors::new(rows.collect(), &weights, |operations| {
            operations > most || pause.is_cancelled()
        });
        engine.work += 100
            * self
                .factors
                .as_ref()
                .map_or(size, |factors| factors.operations) as u64;
        self.factors.is_some()
    }

    /// Returns the lanes in which K lies in the interior of X. Overflow, NaN and a pause fail.
    #[inline(always)]
    fn test(&mut self, method: Method, engine: &Engine<'_, L>, pause: &Cancel) -> u8 {
        let pattern = &engine.layout.jacobian;
        let margin = (2 * self.point.len() + 16) as f64 * f64::EPSILON;
        let mut total_radius = L::splat(1.0);
        for ((radius, &region), &point) in self.radii.iter_mut().zip(&self.regions).zip(&self.point)
        {
            *radius = (region - Intervals::point(L::splat(point))).magnitude();
            total_radius = total_radius + *radius;
        }
        let underflow = L::splat(UNDERFLOW) * total_radius;
        // The factors answer for their own distance from A.
        let rounding = if method == Method::Bounded {
            0.0
        } else {
            margin
        };
        for (variation, &equation) in self.variations.iter_mut().zip(&self.equations) {
            *variation = underflow;
            for entry in pattern.row(equation) {
                let slope = self.slopes[entry];
                let off =
                    (engine.derivatives[entry] - Intervals::point(L::splat(slope))).magnitude();
                let radius = self.radii[pattern.columns[entry] as usize];
                *variation = (off + L::splat(rounding * slope.abs())).mul_add(radius, *variation);
            }
        }
        if method == Method::Bounded {
            self.spread_by_factors();
        } else {
            for variable in 0..self.point.len() {
                if pause.is_cancelled() {
                    return 0;
                }
                self.find_weights(method, variable);
                self.spread_by_weights(variable, engine, margin, underflow);
            }
        }
        let mut proved = u8::MAX;
        for (variable, &(step, doubt)) in self.steps.iter().enumerate() {
            let spread = (self.spreads[variable] + L::splat(doubt)) * L::splat(1.0 + 2.0 * margin);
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

    /// Finds one row of C.
    #[inline(always)]
    fn find_weights(&mut self, method: Method, variable: usize) {
        if let (Method::ByRows, Some(factors)) = (method, &self.factors) {
            return factors.inverse_row(variable, &mut self.defect, &mut self.weights);
        }
        let unit = self.units[variable].max(self.point[variable].abs());
        for (weight, entry) in self
            .weights
            .iter_mut()
            .zip(self.inverter.inverse_row(variable))
        {
            *weight = entry * unit;
        }
    }

    /// One variable's step, doubt and spread, from its row of C.
    #[inline(always)]
    fn spread_by_weights(
        &mut self,
        variable: usize,
        engine: &Engine<'_, L>,
        margin: f64,
        underflow: L,
    ) {
        let pattern = &engine.layout.jacobian;
        let (mut step, mut doubt) = (0.0, 0.0);
        let mut spread = self.radii[variable].mul_add(L::splat(margin), underflow);
        self.defect.fill(0.0);
        self.defect[variable] = 1.0;
        for (row, &weight) in self.weights.iter().enumerate() {
            if weight == 0.0 {
                continue;
            }
            let (centre, radius) = self.residuals[row];
            step += weight * centre;
            doubt += weight.abs() * (radius + margin * centre.abs() + UNDERFLOW);
            spread = self.variations[row].mul_add(L::splat(weight.abs()), spread);
            let span = pattern.row(self.equations[row]);
            for (&column, &slope) in pattern.columns[span.clone()].iter().zip(&self.slopes[span]) {
                self.defect[column as usize] -= weight * slope;
            }
        }
        for (&radius, defect) in self.radii.iter().zip(&self.defect) {
            spread = radius.mul_add(L::splat(defect.abs()), spread);
        }
        (self.steps[variable], self.spreads[variable]) = ((step, doubt), spread);
    }

    /// Every variable's step, doubt and spread, from the factors.
    #[inline(always)]
    fn spread_by_factors(&mut self) {
        let factors = self.factors.as_ref().expect("they were just found");
        let (mut centres, mut steps): (Vec<f64>, _) = (
            self.residuals.iter().map(|residual| residual.0).collect(),
            vec![0.0; self.point.len()],
        );
        factors.solve(&mut centres, &mut steps);
        self.spreads.copy_from_slice(&self.radii);
        factors.bound(&mut self.variations, &mut self.spreads);

        let mut doubts = vec![L::zero(); steps.len()];
        for at in 0..steps.len() {
            (self.variations[at], doubts[at]) =
                (L::splat(self.residuals[at].1), L::splat(steps[at].abs()));
        }
        factors.bound(&mut self.variations, &mut doubts);
        for (at, step) in self.steps.iter_mut().enumerate() {
            *step = (steps[at], doubts[at].lanes()[0]);
        }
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
