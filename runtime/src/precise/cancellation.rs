//! Noticing, in doubles and cheaply, where terms cancel so far that doubles fail.
//!
//! Moving each coordinate of a point by a rounding error changes f by about epsilon times
//! `|f| + sum |df/dx| (|x| + scale)`. No formula for f could do much better. The *cancellation* is
//! the width of f's enclosure at the point, divided by that. It depends on no unit and no box.

use super::WORK_OF_A_PRODUCT;
use super::form::COST_OF_A_FUNCTION;
use crate::arithmetic::{Binary, Intervals, LANES, Lanes, Unary};
use crate::kernel::Engine;
use crate::problem::{Instance, Problem};
use crate::tape::{Node, Relation};

/// Slopes in doubles are too wide by about the cancellation, so the boxes needed grow with it. On
/// Legendre's and Wilkinson's polynomials, a survey is the quicker from here.
const HEAVY: f64 = 1e4;
/// From here, a box that is split no more may be undecided for that reason alone.
const MARKED: f64 = 3e2;
/// What is smaller may come of underflow.
const LEAST_NOISE: f64 = 1e-280;
/// A side of this relative width is as narrow as doubles can usefully make it.
const TIGHT: f64 = 1e-14;
/// From this degree, terms may cancel heavily across a whole domain.
const HIGH_DEGREE: u32 = 6;
/// Larger models are left to doubles, since one survey would take too long.
const MOST_NODES: usize = 20_000;

/// What the lowered tape tells of a model, before any box is seen.
#[derive(Clone, Copy)]
pub(crate) struct Profile {
    /// Whether some condition has a high degree, above the number of its variables.
    pub(crate) has_high_degree: bool,
    pub(crate) has_affine_equations: bool,
    /// An estimate, so that the model need not be built in long floats only to learn its cost.
    pub(super) work_of_a_survey: u64,
}

impl Profile {
    /// None for a model that more precision cannot help: a huge one, or one with wide constants.
    pub(crate) fn new(problem: &Problem, instance: &Instance) -> Option<Self> {
        let (tape, layout) = (&problem.tape, &problem.layout);
        if tape.nodes.len() > MOST_NODES
            || !layout.differentiable
            || problem.has_wide_constants(instance)
        {
            return None;
        }
        let mut degrees: Vec<u32> = Vec::with_capacity(tape.nodes.len());
        for &node in &tape.nodes {
            let of = |operand: u32| degrees[operand as usize];
            let most = node.operands().map(of).max().unwrap_or(0);
            degrees.push(match node {
                Node::Variable(_) => 1,
                Node::Mul(a, b) => of(a).saturating_add(of(b)),
                Node::Binary(Binary::Div, a, b) if of(b) == 0 => of(a),
                Node::Square(_) => most.saturating_mul(2),
                Node::Unary(Unary::Power(power @ 1..), _) => most.saturating_mul(power as u32),
                Node::Unary(..) | Node::Binary(..) if most == 1 => 2,
                _ => most,
            });
        }
        let rows = || tape.conditions.iter().enumerate();
        let products = |(node, &is_constant): (&Node, &bool)| match node {
            _ if is_constant => 0,
            Node::Unary(Unary::Power(_), _) | Node::Binary(Binary::Div, ..) => 10,
            Node::Unary(..) | Node::Binary(..) => COST_OF_A_FUNCTION as u64,
            _ => 4,
        };
        let products = tape.nodes.iter().zip(&layout.constant_nodes).map(products);
        Some(Self {
            work_of_a_survey: WORK_OF_A_PRODUCT * products.sum::<u64>(),
            has_high_degree: rows().any(|(row, &(node, _))| {
                let degree = degrees[node as usize];
                degree >= HIGH_DEGREE && degree as usize > layout.jacobian.row(row).len()
            }),
            has_affine_equations: rows().all(|(_, &(node, relation))| {
                relation != Relation::Equal || degrees[node as usize] <= 1
            }),
        })
    }
}

/// The lanes in which some condition cancels near the middle of the box.
#[derive(Default)]
pub(crate) struct Reading {
    pub(crate) marked: u8,
    /// The condition also has a side that is still worth narrowing.
    pub(crate) heavy: u8,
    /// The greatest of any condition.
    pub(super) cancellation: [f64; LANES],
}

/// Measures boxes, one to a lane.
pub(crate) struct Gauge<'a, L> {
    scales: &'a [f64],
    points: Vec<Intervals<L>>,
}

impl<'a, L: Lanes> Gauge<'a, L> {
    pub(crate) fn new(instance: &'a Instance) -> Self {
        let (scales, points) = (&instance.scales, Vec::new());
        Self { scales, points }
    }

    pub(crate) fn read(&mut self, engine: &mut Engine<'_, L>, sides: &[Intervals<L>]) -> Reading {
        self.points.resize(sides.len(), Intervals::zero());
        outlined!({
            for (point, side) in self.points.iter_mut().zip(sides) {
                // Off the middle, where a symmetric box has a zero that rounds nothing.
                let (centre, radius) = side.centre_and_radius();
                let off = radius.mul_add(L::splat(0.1), centre);
                *point = Intervals::point(L::select(off.is_finite(), off, centre));
            }
        },);
        engine.differentiate(&self.points, &|_| true);
        outlined!({
            let (pattern, mut lanes) = (&engine.layout.jacobian, Reading::default());
            let mut most = L::zero();
            for (row, value) in engine.values.iter().enumerate() {
                let (mut unavoidable, mut loose) = (value.mignitude(), 0);
                for entry in pattern.row(row) {
                    let variable = pattern.columns[entry] as usize;
                    let size = self.points[variable].magnitude();
                    let reach = size + L::splat(self.scales[variable]);
                    unavoidable = engine.derivatives[entry]
                        .mignitude()
                        .mul_add(reach, unavoidable);
                    loose |= L::bits((size * L::splat(TIGHT)).lt(sides[variable].width()));
                }
                let (noise, unit) = (value.width(), unavoidable * L::splat(f64::EPSILON));
                let floor = L::splat(LEAST_NOISE);
                let counts = floor.lt(noise) & noise.is_finite();
                let heavy = L::bits(counts & (unit * L::splat(HEAVY)).lt(noise));
                lanes.marked |= L::bits(counts & (unit * L::splat(MARKED)).lt(noise));
                lanes.heavy |= heavy & loose;
                most = L::select(counts & (unit * most).lt(noise), noise / unit, most);
            }
            lanes.cancellation.copy_from_slice(most.lanes());
            lanes
        },)
    }
}
