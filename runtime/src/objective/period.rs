//! The period of a model in a variable. Optimisers a period apart have exactly the same value,
//! which no enclosure could show.
//!
//! So of very many periods, a *window* of one or two is enough. Whole periods shift any solution
//! into the interior of every window, and keep its value: the optimum there is the optimum.
//!
//! The search may keep only one symmetric image of that solution, which must be in the windows too.
//! Variables that a symmetry exchanges have the same periods, found or not, and the same domain up
//! to sign. Shift them all into the narrowest of their windows, and so every image is. A mirror does
//! not keep a window, so a search with mirrors has none.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::rational::values_at;
use super::sqp::within;
use crate::Interval;
use crate::arithmetic::{Binary, Unary};
use crate::problem::{Instance, Problem};
use crate::tape::{Node, Number};

/// A window reaches this many periods each way from the point of the domain nearest to zero.
/// Soundness needs more than 1, so that its interior holds a whole period.
const REACH: f64 = 1.1;
/// A variable gets a window only if its domain holds more periods than this. Tuned, but soundness
/// needs at least twice `REACH`, so that one half of the window lies in the domain.
const FEW_PERIODS: f64 = 100.0;
/// Windows are used only if the numbers of periods in their domains multiply to more than this: the
/// first without `--eps`, the second with it. Tuned.
const MANY_COPIES: [f64; 2] = [1e4, 1e7];

/// The part of a periodic variable's domain that is searched.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    pub(crate) variable: usize,
    pub(crate) side: Interval,
}

impl Window {
    /// Whether a box has no point in its interior.
    pub(crate) fn excludes(self, sides: &[Interval]) -> bool {
        let side = sides[self.variable];
        side.high <= self.side.low || self.side.high <= side.low
    }

    /// One of its ends that divides a box.
    pub(crate) fn end_within(self, sides: &[Interval]) -> Option<f64> {
        let (side, ends) = (sides[self.variable], [self.side.low, self.side.high]);
        (ends.into_iter()).find(|&end| side.low < end && end < side.high)
    }
}

pub(crate) fn windows(problem: &Problem, instance: &Instance) -> Vec<Window> {
    let is_angle =
        |node: &Node| matches!(node, Node::Unary(Unary::Sin | Unary::Cos | Unary::Tan, _));
    let is_long = |at: usize| instance.domain[at].width() > FEW_PERIODS * instance.scales[at];
    let (mut windows, mut copies) = (Vec::new(), 1.0);
    if instance.grids.is_empty()
        && problem.tape.nodes.iter().any(is_angle)
        && (0..problem.declared().len()).any(is_long)
    {
        for (variable, period) in periods(problem, instance).into_iter().enumerate() {
            let domain = instance.inner_domain[variable];
            if let Some(period) = period.filter(|one| domain.width() > FEW_PERIODS * one.high) {
                let reach = period * Interval::new(-REACH, REACH);
                let side = Interval::point(within(0.0, domain)) + reach;
                windows.push(Window { variable, side });
                copies *= domain.width() / period.high;
            }
        }
    }
    windows.retain(|_| copies > MANY_COPIES[usize::from(instance.eps_is_absolute)]);
    windows
}

/// How fast an angle grows with the variable: a fraction, times pi if the flag is set.
type Rate = (BigRational, bool);

/// What becomes of a node when the variable grows by a period.
#[derive(Clone)]
enum Change {
    None,
    /// It grows by this times the period.
    Linear(Rate),
}

/// For each variable, an enclosure of a shift that changes no condition, if one is known.
pub(crate) fn periods(problem: &Problem, instance: &Instance) -> Vec<Option<Interval>> {
    let model = problem.as_read();
    let mut constants: Vec<Option<Rate>> = Vec::new();
    let fractions = values_at(problem, instance, &[]);
    for ((position, &node), fraction) in (0..).zip(&model.tape.nodes).zip(fractions) {
        let of = |operand: u32| constants[operand as usize].as_ref();
        let with_pi = || match node {
            Node::Literal(..) => {
                (model.number(position)? == &Number::Pi).then(|| (BigRational::one(), true))
            }
            Node::Neg(a) => of(a).map(|a| (-&a.0, a.1)),
            Node::Mul(a, b) => product(of(a)?, of(b)?),
            Node::Binary(Binary::Div, a, b) => quotient(of(a)?, of(b)?),
            _ => None,
        };
        constants.push(fraction.map(|value| (value, false)).or_else(with_pi));
    }
    let each = 0..problem.declared().len() as u32;
    each.map(|variable| period(problem, &constants, variable))
        .collect()
}

/// An operand without a rate does not change.
fn sum(a: Option<Rate>, b: Option<Rate>) -> Option<Rate> {
    match (a, b) {
        (Some(a), Some(b)) => (a.1 == b.1).then(|| (a.0 + b.0, a.1)),
        (a, b) => a.or(b),
    }
}

fn product(a: &Rate, b: &Rate) -> Option<Rate> {
    (!(a.1 && b.1)).then(|| (&a.0 * &b.0, a.1 || b.1))
}

fn quotient(a: &Rate, b: &Rate) -> Option<Rate> {
    (!b.1 && !b.0.is_zero()).then(|| (&a.0 / &b.0, a.1))
}

/// If the variable occurs only in angles, a shift that adds a multiple of 2 pi to each is a period.
/// The least such shift is 2 pi over the greatest common divisor of the angles' rates.
fn period(problem: &Problem, constants: &[Option<Rate>], variable: u32) -> Option<Interval> {
    let tape = &problem.as_read().tape;
    let (mut changes, mut rates) = (Vec::<Change>::new(), Vec::new());
    for &node in &tape.nodes {
        let change = |operand: u32| &changes[operand as usize];
        let rate = |operand: u32| match change(operand) {
            Change::Linear(rate) => Some(rate),
            _ => None,
        };
        let constant = |operand: u32| constants[operand as usize].as_ref();
        let linear = || match node {
            Node::Neg(a) => rate(a).map(|rate| (-&rate.0, rate.1)),
            Node::Add(a, b) => sum(rate(a).cloned(), rate(b).cloned()),
            Node::Sub(a, b) => sum(rate(a).cloned(), rate(b).map(|rate| (-&rate.0, rate.1))),
            Node::Mul(a, b) if rate(a).is_some() => product(rate(a)?, constant(b)?),
            Node::Mul(a, b) => product(constant(a)?, rate(b)?),
            Node::Binary(Binary::Div, a, b) => quotient(rate(a)?, constant(b)?),
            _ => None,
        };
        changes.push(match node {
            Node::Variable(own) if own == variable => Change::Linear((BigRational::one(), false)),
            _ if node.operands().all(|at| matches!(change(at), Change::None)) => Change::None,
            Node::Unary(Unary::Sin | Unary::Cos | Unary::Tan, a) if rate(a).is_some() => {
                rates.extend(rate(a).cloned());
                Change::None
            }
            _ => Change::Linear(linear()?),
        });
    }
    let mut conditions = tape.conditions.iter();
    (conditions.all(|&(node, _)| matches!(changes[node as usize], Change::None))).then_some(())?;
    let has_pi = rates.first()?.1;
    let mut divisor = BigRational::zero();
    for (mut rate, with_pi) in rates {
        (with_pi == has_pi).then_some(())?;
        while !rate.is_zero() {
            (divisor, rate) = (rate.abs(), divisor % rate);
        }
    }
    let unit = if has_pi {
        Interval::point(1.0)
    } else {
        Number::Pi.range()
    };
    let divisor = Number::Rational(Some(divisor).filter(|one| !one.is_zero())?).range();
    Some(Interval::point(2.0) * unit / divisor)
}
