//! Where a region's solutions can be: at most one for each *case*.
//!
//! An equation such as `x*F = 0`, `min(x, F) = 0` or `sqrt(u) = 0` holds only where one of its
//! *factors* is zero. A case takes one factor of each equation, so every solution is a root of some
//! case. If a case's slopes have full column rank, it has at most one root, and the interval Newton
//! method narrows that down. A case is regular where the equations themselves often are not: when
//! x and F are both zero, say.

use std::collections::BTreeSet;

use super::{Meter, Model, encloses, hull, intersection, middle, sizes};
use crate::Interval;
use crate::arithmetic::{Binary, Unary};
use crate::proof::newton::Regular;
use crate::proof::slopes::Slopes;
use crate::tape::{Node, Relation, Tape, Value};

/// The number of cases is at most this, and at most the other over the cube of the dimension.
const MOST_CASES: usize = 256;
const MOST_ELIMINATION: usize = 1_000_000;
const NEWTON_STEPS: usize = 8;

pub(super) struct Cases<'a> {
    model: Model<'a>,
    /// The region's part of the domain.
    within: Vec<Interval>,
    sizes: Vec<f64>,
    /// The cases that may have a solution: their factors, and a box that holds it.
    open: Vec<(Vec<u32>, Vec<Interval>)>,
}

impl<'a> Cases<'a> {
    /// None if some case may have several roots, or if a kink is needed and there is none.
    pub(super) fn new(
        model: Model<'a>,
        region: &[Interval],
        needs_kink: bool,
        meter: &mut Meter,
    ) -> Option<Self> {
        let tape = &model.exact.tape;
        let mut values = Vec::new();
        tape.evaluate(region, &model.instance.inputs, &mut values, |_| true);
        let choices = Vec::from_iter(model.conditions(true).map(|at| factors(tape, at, &values)));
        if needs_kink && !has_kink(model, &choices, &values) {
            return None;
        }
        let mut cases = Self {
            model,
            within: intersection(region, &model.instance.domain),
            sizes: sizes(region),
            open: Vec::new(),
        };
        let mut counts = choices.iter().map(Vec::len);
        let count = counts.try_fold(1, usize::checked_mul)?;
        if count > (MOST_ELIMINATION / region.len().pow(3)).clamp(1, MOST_CASES) {
            return None;
        }
        for (side, &(low, high)) in cases.within.iter_mut().zip(&tape.domains) {
            let bound =
                |node: Option<u32>| node.map_or(Interval::ENTIRE, |at| values[at as usize].range);
            *side = side.intersect(Interval::new(bound(low).low, bound(high).high));
        }
        if cases.within.iter().any(|side| side.is_empty()) {
            return Some(cases);
        }
        for mut number in 0..count {
            let mut choose = |factors: &Vec<u32>| {
                let chosen = factors[number % factors.len()];
                number /= factors.len();
                chosen
            };
            let mut rows: Vec<u32> = choices.iter().map(&mut choose).collect();
            // That `sqrt(u)` is zero says more of its own change than that u is.
            let steep = (model.conditions(true)).filter(|&node| !values[node as usize].defined);
            rows.extend(Vec::from_iter(steep.filter(|node| !rows.contains(node))));
            if let Some(sides) = cases.narrow(&rows, meter)? {
                cases.open.push((rows, sides));
            }
        }
        Some(cases)
    }

    /// A box that holds the region's solutions, unless there is none.
    pub(super) fn hull(&self) -> Option<Vec<Interval>> {
        let boxes = self.open.iter().map(|(_, sides)| sides.clone());
        boxes.reduce(|a, b| hull(&a, &b))
    }

    /// Those of all the open cases, each once.
    pub(super) fn factors(&self) -> Vec<u32> {
        let factors = self.open.iter().flat_map(|(rows, _)| rows).copied();
        factors.collect::<BTreeSet<u32>>().into_iter().collect()
    }

    /// Whether the region has no solution other than a point, given the nodes' values there. The
    /// point must have each fixed variable at its value.
    pub(super) fn have_no_root_but(
        &self,
        point: &[Interval],
        values: &[Value],
        meter: &mut Meter,
    ) -> bool {
        self.open.iter().all(|(rows, sides)| {
            let is_zero = |row: &u32| values[*row as usize].surely_satisfies(Relation::Equal);
            let zeros: Vec<u32> = rows.iter().copied().filter(is_zero).collect();
            (zeros.len() == rows.len() && encloses(&self.within, point)) || {
                let both = hull(sides, point);
                self.regular(&self.slopes(&both), &zeros, meter).is_some()
            }
        })
    }

    /// None if the case may have several roots. Else a box that holds its solution, if it may have one.
    fn narrow(&self, rows: &[u32], meter: &mut Meter) -> Option<Option<Vec<Interval>>> {
        let mut sides = self.within.clone();
        let mut is_converging = true;
        for step in 0.. {
            let slopes = self.slopes(&sides);
            let zeros = rows.iter().map(|&row| (row, Relation::Equal));
            let mut conditions = zeros.chain(self.model.exact.tape.conditions.iter().copied());
            if conditions.any(|(node, relation)| slopes.value(node).surely_violates(relation)) {
                return Some(None);
            }
            if !is_converging || step == NEWTON_STEPS {
                break;
            }
            let regular = match self.regular(&slopes, rows, meter) {
                Some(regular) => regular,
                None if step == 0 => return None,
                None => break,
            };
            let Some(image) = self.image(&regular, rows, &sides) else {
                break;
            };
            let narrower = intersection(&sides, &image);
            if narrower.iter().any(|side| side.is_empty()) {
                return Some(None);
            }
            // A coordinate that is exactly zero would go on shrinking for ever.
            is_converging =
                (sides.iter().zip(&narrower).zip(&self.sizes)).any(|((old, new), size)| {
                    new.width() < 0.25 * old.width() && new.width() > 1e-12 * size
                });
            sides = narrower;
        }
        Some(Some(sides))
    }

    fn slopes(&self, sides: &[Interval]) -> Slopes<'a> {
        Slopes::new(&self.model.exact.tape, sides, &self.model.instance.inputs)
    }

    fn fixed(&self) -> impl Iterator<Item = usize> {
        (0..self.within.len()).filter(|&variable| self.model.is_fixed(variable))
    }

    /// The rows are the factors, those that link steep nodes, and one for each fixed variable.
    fn regular(
        &self,
        slopes: &Slopes<'_>,
        factors: &[u32],
        meter: &mut Meter,
    ) -> Option<(Regular, usize)> {
        let (mut rows, steep) = slopes.unfolded(factors, 2 * super::MOST_VARIABLES)?;
        let steep: Vec<Interval> = steep.iter().map(|&node| slopes.value(node).range).collect();
        let sizes = [self.sizes.clone(), sizes(&steep)].concat();
        for variable in self.fixed() {
            let mut row = vec![Interval::ZERO; sizes.len()];
            row[variable] = Interval::ONE;
            rows.push(row);
        }
        let nodes = self.model.exact.tape.nodes.len();
        meter.spend((3 * nodes + rows.len() * sizes.len().pow(2)) as u64)?;
        if sizes.len() > 2 * super::MOST_VARIABLES {
            return None;
        }
        Some((Regular::new(&rows, &sizes)?, steep.len()))
    }

    /// The Newton image, from the middle of the box or a corner: wherever the factors are defined.
    fn image(
        &self,
        (regular, links): &(Regular, usize),
        factors: &[u32],
        sides: &[Interval],
    ) -> Option<Vec<Interval>> {
        let corner =
            |end: fn(&Interval) -> f64| sides.iter().map(end).map(Interval::point).collect();
        let points = [
            middle(sides),
            corner(|side| side.high),
            corner(|side| side.low),
        ];
        let mut values = Vec::new();
        let point = points.into_iter().find(|point| {
            let Model { exact, instance } = self.model;
            (exact.tape).evaluate(point, &instance.inputs, &mut values, |_| true);
            factors.iter().all(|&node| values[node as usize].defined)
        })?;
        let residuals: Vec<Interval> = (factors.iter().map(|&node| values[node as usize].range))
            .chain(std::iter::repeat_n(Interval::ZERO, *links))
            .chain(
                self.fixed()
                    .map(|variable| point[variable] - sides[variable]),
            )
            .collect();
        Some(regular.image(&point, &residuals))
    }
}

/// The nodes of which one is zero wherever this one is, on the box that the values are for.
/// Whole powers stay as they are: their roots are multiple, and are reported so.
pub(super) fn factors(tape: &Tape, node: u32, values: &[Value]) -> Vec<u32> {
    let range = |node: u32| values[node as usize].range;
    let (mut stack, mut seen, mut factors) = (vec![node], BTreeSet::new(), Vec::new());
    while let Some(node) = stack.pop() {
        if !range(node).contains(0.0) || !seen.insert(node) {
            continue;
        }
        match tape.nodes[node as usize] {
            Node::Neg(a)
            | Node::Unary(Unary::Sqrt | Unary::Cbrt | Unary::Abs, a)
            | Node::Binary(Binary::Div | Binary::Pow, a, _) => stack.push(a),
            Node::Mul(a, b) | Node::Binary(Binary::Min | Binary::Max, a, b) if a != b => {
                stack.extend([a, b]);
            }
            Node::Add(a, b) | Node::Sub(a, b) if range(b) == Interval::ZERO => stack.push(a),
            Node::Add(a, b) | Node::Sub(a, b) if range(a) == Interval::ZERO => stack.push(b),
            _ => factors.push(node),
        }
    }
    factors
}

/// Whether the equations may be less regular on the region than their cases are.
fn has_kink(model: Model<'_>, choices: &[Vec<u32>], values: &[Value]) -> bool {
    let is_folded = |node: &Node| match *node {
        Node::Unary(Unary::Abs | Unary::Cbrt, a) => values[a as usize].range.contains(0.0),
        _ => false,
    };
    choices.iter().any(|factors| factors.len() != 1)
        || (model.conditions(true)).any(|node| !values[node as usize].defined)
        || model.exact.tape.nodes.iter().any(is_folded)
}
