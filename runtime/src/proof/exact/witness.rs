//! Proving that a point exists, at which the pins hold and some factors of the equations are zero.
//!
//! With the pins in place, a node whose form is a number is that number wherever it is defined.
//! Writing the number in its place gives the *reduced* tape, in which `p^2.5` at p = 0 is plain 0,
//! and has no edge. Interval Newton proves a root of as many reduced factors as there are free
//! variables. Whether the true nodes are defined there is left to the evaluation that follows.

use num_rational::BigRational;

use super::evaluate::Evaluation;
use super::guess::Pins;
use super::{Model, encloses, intersection, middle, sizes, widened};
use crate::Interval;
use crate::algebra::{Algebra, Ideal, Monomial, Polynomial, budget};
use crate::meter::Meter;
use crate::proof::Admission;
use crate::proof::newton::Regular;
use crate::proof::slopes::Slopes;
use crate::tape::{Node, Number, Tape, Value};

/// The algebra's budget for what follows from the factors being zero.
const WORK_ON_CONSEQUENCES: u64 = 60_000;
const INFLATIONS: usize = 5;

pub(super) struct Witness {
    /// It lies in the region.
    pub(super) enclosure: Vec<Interval>,
    /// Each node's value at the point.
    pub(super) values: Vec<Value>,
    /// Whether the point is a solution.
    pub(super) admission: Admission,
    /// The work on consequences.
    pub(super) spent: Meter,
}

impl Witness {
    /// Looks near a box, within the region.
    pub(super) fn find(
        model: Model<'_>,
        algebra: &mut Algebra,
        pins: &Pins,
        factors: &[u32],
        near: &[Interval],
        region: &[Interval],
    ) -> Option<Self> {
        if (0..pins.len()).any(|variable| model.is_fixed(variable) && pins[variable].is_none()) {
            return None;
        }
        let face = Face::new(model, algebra, pins, region);
        let (free, zeros, forms) = match face.free.is_empty() {
            true => (Vec::new(), Vec::new(), Vec::new()),
            false => {
                let room = face.free_sides(region);
                let reduced = Evaluation::on_box(model, algebra, pins, &face.sides(&room));
                let tape = reduced_tape(&model.exact.tape, &reduced);
                let start = face.free_sides(near);
                let (free, zeros) =
                    face.root(&tape, &model.instance.inputs, factors, start, &room)?;
                let forms = zeros
                    .iter()
                    .map(|&node| reduced.forms[node as usize].clone());
                let forms = forms.collect();
                (free, zeros, forms)
            }
        };
        let enclosure = face.sides(&free);
        if !encloses(region, &enclosure) {
            return None;
        }
        let mut ideal = Ideal::new(forms, budget(WORK_ON_CONSEQUENCES, &algebra.budget.pause));
        let (values, admission) =
            Evaluation::at_point(model, algebra, pins, &enclosure, &zeros, &mut ideal);
        Some(Self {
            enclosure,
            values,
            admission,
            spent: ideal.budget,
        })
    }
}

fn reduced_tape(tape: &Tape, on_box: &Evaluation) -> Tape {
    let mut reduced = tape.clone();
    for ((node, form), value) in reduced
        .nodes
        .iter_mut()
        .zip(&on_box.forms)
        .zip(&on_box.values)
    {
        if !value.range.is_empty() && form.as_number().is_some() {
            *node = Node::Literal(value.range.low, value.range.high);
        }
    }
    reduced
}

/// The points at which the pins hold, as a function of the free variables.
struct Face {
    free: Vec<usize>,
    /// For each variable, a constant, and slopes along the free variables at some positions.
    coordinates: Vec<(Interval, Vec<(usize, Interval)>)>,
}

impl Face {
    fn new(model: Model<'_>, algebra: &Algebra, pins: &Pins, region: &[Interval]) -> Self {
        let free: Vec<usize> = (0..pins.len()).filter(|&at| pins[at].is_none()).collect();
        let (inputs, mut values) = (&model.instance.inputs, Vec::new());
        model
            .exact
            .tape
            .evaluate(region, inputs, &mut values, |_| true);
        // A pin is linear in the variables, so with those at zero it is its constant.
        let constants = algebra.ranges(inputs, |node| match (node as usize) < pins.len() {
            true => Interval::point(0.0),
            false => values[node as usize].range,
        });
        let coordinate = |(variable, pin): (u32, &Option<Polynomial>)| {
            let form = pin.clone().unwrap_or_else(|| Polynomial::atom(variable));
            let slope = |(position, &free): (usize, &usize)| {
                let slope: &BigRational = form.coefficient(&Monomial::of(free as u32))?;
                Some((position, Number::Rational(slope.clone()).range()))
            };
            let slopes = free.iter().enumerate().filter_map(slope).collect();
            (constants.of(&form), slopes)
        };
        Self {
            coordinates: (0..).zip(pins).map(coordinate).collect(),
            free,
        }
    }

    fn free_sides(&self, sides: &[Interval]) -> Vec<Interval> {
        self.free.iter().map(|&variable| sides[variable]).collect()
    }

    /// Every variable's side, given those of the free ones.
    fn sides(&self, free: &[Interval]) -> Vec<Interval> {
        let side = |(constant, slopes): &(Interval, Vec<(usize, Interval)>)| {
            (slopes.iter()).fold(*constant, |sum, &(at, slope)| sum + slope * free[at])
        };
        self.coordinates.iter().map(side).collect()
    }

    /// The chain rule, from slopes along every variable to those along the free ones.
    fn along_free(&self, slopes: &[Interval]) -> Vec<Interval> {
        let mut row = vec![Interval::point(0.0); self.free.len()];
        for (&outer, (_, inner)) in slopes.iter().zip(&self.coordinates) {
            for &(at, inner) in inner {
                row[at] = row[at] + outer * inner;
            }
        }
        row
    }

    /// Encloses, within `room`, a point at which as many factors are zero as variables are free.
    /// Returns those factors too.
    fn root(
        &self,
        tape: &Tape,
        inputs: &[Interval],
        factors: &[u32],
        mut image: Vec<Interval>,
        room: &[Interval],
    ) -> Option<(Vec<Interval>, Vec<u32>)> {
        let mut values = Vec::new();
        for _ in 0..INFLATIONS {
            let inflate = |(&side, room): (&Interval, &Interval)| {
                widened(side, side.width() + 1e-12 * room.width())
            };
            let trial = intersection(&Vec::from_iter(image.iter().zip(room).map(inflate)), room);
            if trial.iter().any(|side| side.is_empty()) {
                return None;
            }
            let slopes = Slopes::new(tape, &self.sides(&trial), inputs);
            let lipschitz = |&node: &u32| {
                let row = self.along_free(&slopes.of(node));
                (slopes.value(node).defined && row.iter().all(|slope| slope.is_bounded()))
                    .then_some((node, row))
            };
            let (nodes, rows): (Vec<u32>, Vec<_>) = factors.iter().filter_map(lipschitz).unzip();
            let regular = Regular::new(&rows, &sizes(room))?;
            let point = middle(&trial);
            tape.evaluate(&self.sides(&point), inputs, &mut values, |_| true);
            let residuals = Vec::from_iter(nodes.iter().map(|&node| values[node as usize].range));
            image = regular.image(&point, &residuals);
            let is_inside = |(a, b): (&Interval, &Interval)| b.low < a.low && a.high < b.high;
            if image.iter().zip(&trial).all(is_inside) {
                return Some((
                    image,
                    regular.rows().iter().map(|&row| nodes[row]).collect(),
                ));
            }
        }
        None
    }
}
