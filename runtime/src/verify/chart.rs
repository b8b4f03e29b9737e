//! A second proof of a chart: that its box holds exactly one solution for each value of the free
//! variables.
//!
//! Those values are taken in pieces. On each, Krawczyk's test finds a root for every value, in a
//! small box within the chart. Then the rest of the chart over that piece is shown to hold no other.

use super::krawczyk::invert;
use super::locate::Outcome;
use super::range::Range;
use super::system::{System, Value};

/// The boxes that may be evaluated for one chart.
const BUDGET: usize = 20_000;
const INFLATIONS: usize = 6;
const NEWTON_STEPS: usize = 6;

const NO_ROOT: &str = "some value of its free variables is not proved to have a root in it";
const NOT_ALONE: &str =
    "some value of its free variables is not proved to have only one root in it";

type Sides = Vec<Range<f64>>;

/// `C J` for the slopes J on a box and a rough inverse C of their dependent columns.
struct Preconditioned {
    inverse: Vec<Vec<f64>>,
    rows: Vec<Sides>,
}

struct Check<'a> {
    system: &'a System,
    free: &'a [usize],
    /// The sides that are neither free nor a point.
    dependent: Vec<usize>,
    /// Positions among the system's equations: those that are not zero on the whole chart.
    equations: Vec<usize>,
    budget: usize,
}

impl System {
    pub(super) fn prove_chart(&self, sides: &[Range<f64>], free: &[usize]) -> Outcome {
        let mut check = Check {
            system: self,
            free,
            dependent: (0..sides.len())
                .filter(|at| !free.contains(at) && !sides[*at].is_point())
                .collect(),
            equations: Vec::new(),
            budget: BUDGET,
        };
        let values = check.values(sides).ok_or(NO_ROOT)?;
        let is_open = |&at: &usize| !values[self.equations[at]].range.is_zero();
        check.equations = (0..self.equations.len()).filter(is_open).collect();
        if check.equations.len() != check.dependent.len() {
            return Err("its equations are not as many as its dependent variables");
        }
        let mut pieces = vec![(sides.to_vec(), 0)];
        while let Some((piece, depth)) = pieces.pop() {
            if let Err(cause) = check.piece(&piece) {
                let halves = halves(&piece, free[depth % free.len()]);
                let halves = halves.filter(|_| check.budget > 0).ok_or(cause)?;
                pieces.extend(halves.map(|half| (half, depth + 1)));
            }
        }
        Ok(())
    }
}

fn halves(sides: &[Range<f64>], at: usize) -> Option<[Sides; 2]> {
    let (side, middle) = (sides[at], sides[at].middle());
    let half = |(low, high)| {
        let mut half = sides.to_vec();
        half[at] = Range::new(low, high);
        half
    };
    (side.low < middle && middle < side.high)
        .then(|| [(side.low, middle), (middle, side.high)].map(half))
}

fn middle(sides: &[Range<f64>]) -> Sides {
    sides.iter().map(|side| Range::of(side.middle())).collect()
}

fn magnitude(range: Range<f64>) -> f64 {
    range.high.max(-range.low)
}

impl Check<'_> {
    fn values(&mut self, sides: &[Range<f64>]) -> Option<Vec<Value<f64>>> {
        self.budget = self.budget.checked_sub(1)?;
        let sides = sides
            .iter()
            .map(|side| side.is_bounded().then(|| side.with_bits(self.system.bits)));
        Some((self.system).values(&sides.collect::<Option<Vec<_>>>()?, &self.system.parameters))
    }

    /// None unless the equations are defined on the box, with bounded slopes.
    fn preconditioned(&mut self, sides: &[Range<f64>]) -> Option<Preconditioned> {
        let gradients = self.system.gradients(&self.values(sides)?)?;
        let slopes = |&at: &usize| gradients[at].iter().filter(|entry| entry.0 < sides.len());
        let middles = |equation: &usize| {
            let mut row = vec![0.0; self.dependent.len()];
            for (variable, slope) in slopes(equation) {
                if let Ok(column) = self.dependent.binary_search(variable) {
                    row[column] = slope.middle();
                }
            }
            row
        };
        let inverse = invert(self.equations.iter().map(middles).collect());
        let product = |weights: &Vec<f64>| {
            let mut row = vec![Range::of(0.0); sides.len()];
            for (&weight, equation) in weights.iter().zip(&self.equations) {
                for &(variable, slope) in slopes(equation) {
                    (weight.is_finite() && slope.is_bounded()).then_some(())?;
                    row[variable] = row[variable] + Range::of(weight) * slope;
                }
            }
            Some(row)
        };
        let rows = inverse.iter().map(product).collect::<Option<_>>()?;
        Some(Preconditioned { inverse, rows })
    }

    /// Krawczyk's image of a box, about its middle. It holds every root in the box. If it lies
    /// strictly inside the dependent sides, each value of the free ones has a root.
    fn image(&mut self, sides: &[Range<f64>]) -> Option<Sides> {
        let Preconditioned { inverse, rows } = self.preconditioned(sides)?;
        let (centre, mut image) = (middle(sides), sides.to_vec());
        let values = self.values(&centre)?;
        for ((weights, mut row), &variable) in inverse.iter().zip(rows).zip(&self.dependent) {
            row[variable] = row[variable] - Range::of(1.0);
            let mut step = Range::of(0.0);
            for (&weight, &at) in weights.iter().zip(&self.equations) {
                step = step + Range::of(weight) * values[self.system.equations[at]].range;
            }
            for (slope, (side, centre)) in row.into_iter().zip(sides.iter().zip(&centre)) {
                step = step + slope * (side - centre);
            }
            step.is_bounded().then_some(())?;
            image[variable] = centre[variable] - step;
        }
        Some(image)
    }

    fn piece(&mut self, piece: &[Range<f64>]) -> Outcome {
        let roots = self.roots(piece).ok_or(NO_ROOT)?;
        self.system.admits(&self.values(&roots).ok_or(NO_ROOT)?)?;
        let mut parts = vec![piece.to_vec()];
        while let Some(part) = parts.pop() {
            let around = Vec::from_iter(part.iter().zip(&roots).map(|(a, b)| a.hull(b)));
            if !self.is_regular(&around) && !self.is_empty(&part) {
                // Splitting helps only while the part is wider than the box of the roots.
                let excess = |&at: &usize| part[at].width() / roots[at].width();
                let widest = self
                    .dependent
                    .iter()
                    .copied()
                    .max_by(|a, b| excess(a).total_cmp(&excess(b)));
                let widest = widest.filter(|at| excess(at) > 1.0 && self.budget > 0);
                parts.extend(widest.and_then(|at| halves(&part, at)).ok_or(NOT_ALONE)?);
            }
        }
        Ok(())
    }

    /// A box within the piece that holds a root for each value of the free variables.
    fn roots(&mut self, piece: &[Range<f64>]) -> Option<Sides> {
        let mut region = middle(piece);
        for _ in 0..NEWTON_STEPS {
            let next = middle(&self.image(&region)?);
            let is_near =
                |&at: &usize| magnitude(next[at] - region[at]) <= 1e-3 * piece[at].width();
            let has_settled = self.dependent.iter().all(is_near);
            region = next;
            if has_settled {
                break;
            }
        }
        self.free.iter().for_each(|&at| region[at] = piece[at]);
        for _ in 0..INFLATIONS {
            let image = self.image(&region)?;
            if self
                .dependent
                .iter()
                .all(|&at| image[at].is_strictly_within(&region[at]))
            {
                let is_inside = image.iter().zip(piece).all(|(a, b)| a.is_within(b));
                return is_inside.then_some(image);
            }
            for &at in &self.dependent {
                let room = 0.1 * image[at].width()
                    + 1e-15 * magnitude(image[at])
                    + 1e-6 * piece[at].width();
                region[at] = image[at] + Range::new(-room, room);
            }
        }
        None
    }

    /// Whether each value of the free variables has at most one root in a box: `|I - C J|` shrinks
    /// some positive vector, so every matrix within the slopes is regular.
    fn is_regular(&mut self, sides: &[Range<f64>]) -> bool {
        let Some(Preconditioned { rows, .. }) = self.preconditioned(sides) else {
            return false;
        };
        let widths = Vec::from_iter(self.dependent.iter().map(|&at| sides[at].width()));
        let mut vector = widths.clone();
        (0..2 * INFLATIONS).any(|_| {
            let shrunk = |(row, &own): (&Sides, &usize)| {
                let terms = self.dependent.iter().zip(&vector).map(|(&at, &size)| {
                    (row[at] - Range::of(f64::from(at == own))) * Range::new(-size, size)
                });
                magnitude(terms.fold(Range::of(0.0), |sum, term| sum + term))
            };
            let image = Vec::from_iter(rows.iter().zip(&self.dependent).map(shrunk));
            let shrinks = image.iter().zip(&vector).all(|(image, size)| image < size);
            vector = image
                .iter()
                .zip(&widths)
                .map(|(a, b)| (a + b).min(1e300))
                .collect();
            shrinks
        })
    }

    fn is_empty(&mut self, part: &[Range<f64>]) -> bool {
        let misses = |image: Sides| {
            image
                .iter()
                .zip(part)
                .any(|(a, b)| a.intersection(b).is_none())
        };
        let equations = &self.system.equations;
        let fails =
            |values: Vec<Value<f64>>| equations.iter().any(|&at| values[at].range.excludes_zero());
        self.values(part).is_some_and(fails) || self.image(part).is_some_and(misses)
    }
}
