//! The objective's derivatives as expressions, so that contractors can set them to zero.

use std::f64::consts::FRAC_2_SQRT_PI;

use super::draft::{Draft, Original};
use super::value_of;
use crate::Interval;
use crate::arithmetic::{Binary, Unary};
use crate::problem::{Instance, Problem};
use crate::tape::Node;

/// The derivatives' blocks may have this many times the steps of the model's, and a few besides.
const MOST_GROWTH: usize = 12;
const FEW_STEPS: usize = 2_000;

/// The equations `derivative - slope = 0`. Their variables are the model's, and then the slopes.
pub(crate) struct Gradient {
    pub(crate) problem: Problem,
    pub(crate) instance: Instance,
    /// The variable that each slope is along.
    pub(crate) along: Vec<usize>,
    /// Whether the objective has kinks. The equations are then right only where they are smooth.
    pub(crate) has_kinks: bool,
}

impl Gradient {
    /// None if no variable is free to move alone, or the derivatives cannot be had cheaply.
    pub(super) fn new(problem: &Problem, instance: &Instance) -> Option<Self> {
        let count = problem.variables.len();
        let mut along = problem.movable();
        if along.is_empty() {
            return None;
        }
        let original = Original {
            tape: &problem.tape,
            constant: &problem.layout.constant_nodes,
            values: &instance.values,
        };
        let mut draft = Draft::new(count);
        let value = draft.copy(original, value_of(&problem.tape), Draft::push);
        let derivatives = derivatives(&mut draft, value)?;
        along.retain(|&at| derivatives[at].is_some_and(|node| draft.constant(node).is_none()));
        for derivative in along.iter().filter_map(|&at| derivatives[at]) {
            let (_, slope) = draft.variable();
            draft.equate(derivative, slope);
        }
        let has_kinks = (draft.tape.nodes.iter()).any(|n| matches!(n, Node::Unary(Unary::Sign, _)));
        // Each block computes its own subexpressions, so a shared one could cost n times over.
        let most = MOST_GROWTH * problem.tape.nodes.len() + FEW_STEPS;
        let constant = draft.tape.constant_nodes();
        let mut sizes = (draft.tape.conditions.iter())
            .map(|&(root, _)| super::draft::under(&draft.tape, &constant, root).len());
        sizes.try_fold(most, usize::checked_sub)?;
        let (problem, instance) = Problem::derived(draft.tape).filter(|_| !along.is_empty())?;
        instance.constants_are_defined.then_some(Self {
            problem,
            instance,
            along,
            has_kinks,
        })
    }
}

/// The derivative of `root` by each variable, or None where that is zero. They are defined and
/// right wherever `root` is smooth and no `sign` in them is of zero. None if a part has no rule.
pub(super) fn derivatives(draft: &mut Draft, root: u32) -> Option<Vec<Option<u32>>> {
    let mut by_variable = vec![None; draft.tape.domains.len()];
    let mut by_node = vec![None; root as usize + 1];
    by_node[root as usize] = Some(draft.number(1.0));
    for position in (0..=root).rev() {
        let (Some(outer), node) = (by_node[position as usize], draft.node(position)) else {
            continue;
        };
        if let Node::Variable(variable) = node {
            by_variable[variable as usize] = Some(outer);
        }
        for (which, operand) in node.operands().enumerate() {
            if draft.constant(operand).is_some() {
                continue;
            }
            let inner = partial(draft, position, which == 0)?;
            let term = product(draft, outer, inner);
            let sum = &mut by_node[operand as usize];
            *sum = Some(sum.map_or(term, |sum| draft.push(Node::Add(sum, term))));
        }
    }
    Some(by_variable)
}

/// Gathers the constant factors, which would otherwise pile up along a chain.
fn product(draft: &mut Draft, a: u32, b: u32) -> u32 {
    let ([c, a], [d, b]) = (split_factor(draft, a), split_factor(draft, b));
    let factor = draft.push(Node::Mul(c, d));
    let rest = draft.push(Node::Mul(a, b));
    draft.push(Node::Mul(factor, rest))
}

/// A constant, and what it multiplies to give the node.
fn split_factor(draft: &mut Draft, node: u32) -> [u32; 2] {
    match draft.node(node) {
        Node::Literal(..) => [node, draft.number(1.0)],
        Node::Mul(factor, rest) if draft.constant(factor).is_some() => [factor, rest],
        Node::Neg(inner) if !matches!(draft.node(inner), Node::Neg(_)) => {
            let [factor, rest] = split_factor(draft, inner);
            [draft.push(Node::Neg(factor)), rest]
        }
        _ => [draft.number(1.0), node],
    }
}

fn times(draft: &mut Draft, factor: f64, node: u32) -> u32 {
    let factor = draft.number(factor);
    draft.push(Node::Mul(factor, node))
}

fn plus(draft: &mut Draft, term: f64, node: u32) -> u32 {
    let term = draft.number(term);
    draft.push(Node::Add(node, term))
}

fn call(draft: &mut Draft, function: Unary, node: u32) -> u32 {
    draft.push(Node::Unary(function, node))
}

/// The derivative of the node `value` by its first operand, or by its second.
fn partial(draft: &mut Draft, value: u32, is_first: bool) -> Option<u32> {
    Some(match draft.node(value) {
        Node::Add(..) => draft.number(1.0),
        Node::Sub(..) if is_first => draft.number(1.0),
        Node::Sub(..) | Node::Neg(_) => draft.number(-1.0),
        Node::Mul(a, b) => [a, b][usize::from(is_first)],
        Node::Square(a) => times(draft, 2.0, a),
        Node::Unary(function, a) => unary_slope(draft, function, a, value)?,
        Node::Binary(Binary::Div, _, b) if is_first => call(draft, Unary::Power(-1), b),
        Node::Binary(Binary::Div, _, b) => {
            let quotient = draft.push(Node::Binary(Binary::Div, value, b));
            times(draft, -1.0, quotient)
        }
        Node::Binary(Binary::Pow, a, b) if is_first => {
            let exponent = plus(draft, -1.0, b);
            let lower = draft.push(Node::Binary(Binary::Pow, a, exponent));
            draft.push(Node::Mul(b, lower))
        }
        Node::Binary(Binary::Pow, a, _) => {
            let logarithm = call(draft, Unary::Log, a);
            draft.push(Node::Mul(value, logarithm))
        }
        Node::Binary(function @ (Binary::Min | Binary::Max), a, b) => {
            let lead = draft.push(Node::Sub(a, b));
            let sign = call(draft, Unary::Sign, lead);
            let wins_by_lead = is_first == (function == Binary::Max);
            let half = times(draft, if wins_by_lead { 0.5 } else { -0.5 }, sign);
            plus(draft, 0.5, half)
        }
        Node::Binary(Binary::Atan2, y, x) => {
            let [a, b] = [y, x].map(|side| draft.push(Node::Square(side)));
            let below = draft.push(Node::Add(a, b));
            let above = if is_first { x } else { times(draft, -1.0, y) };
            draft.push(Node::Binary(Binary::Div, above, below))
        }
        // It jumps, and the operand that it shuts out need not be smooth.
        Node::Binary(Binary::Gate, ..) => return None,
        // These have no operand that varies.
        Node::Variable(_) | Node::Input(_) | Node::Literal(..) | Node::Between(..) => return None,
    })
}

/// The derivative of `function` at `a`, where it has `value`. None past the last power or order.
fn unary_slope(draft: &mut Draft, function: Unary, a: u32, value: u32) -> Option<u32> {
    use Unary::*;
    // shift + scale * node^2
    let quadratic = |draft: &mut Draft, shift: f64, scale: f64, node: u32| {
        let square = draft.push(Node::Square(node));
        let square = times(draft, scale, square);
        plus(draft, shift, square)
    };
    let over_root = |draft: &mut Draft, shift: f64, scale: f64| {
        let radicand = quadratic(draft, shift, scale, a);
        let root = call(draft, Sqrt, radicand);
        call(draft, Power(-1), root)
    };
    let exp_of_minus = |draft: &mut Draft, node: u32| {
        let exponent = times(draft, -1.0, node);
        call(draft, Exp, exponent)
    };
    // The mean of the orders below and above, with these signs. At order 0 the two terms are equal.
    let neighbours = |draft: &mut Draft, family: fn(u8) -> Unary, n: u8, signs: [f64; 2]| {
        let mut term = |order: u8, factor: f64| {
            let neighbour = call(draft, family(order), a);
            times(draft, factor, neighbour)
        };
        if n == 0 {
            return Some(term(1, signs[1]));
        }
        let above = term(n.checked_add(1)?, 0.5 * signs[1]);
        let below = term(n - 1, 0.5 * signs[0]);
        Some(draft.push(Node::Add(below, above)))
    };
    Some(match function {
        Power(power) => {
            let lower = match power.checked_sub(1)? {
                2 => draft.push(Node::Square(a)),
                lower => call(draft, Power(lower), a),
            };
            times(draft, power.into(), lower)
        }
        Sqrt => {
            let reciprocal = call(draft, Power(-1), value);
            times(draft, 0.5, reciprocal)
        }
        Cbrt => {
            let third = draft.literal(Interval::ONE / 3.0);
            let power = call(draft, Power(-2), value);
            draft.push(Node::Mul(third, power))
        }
        Exp => value,
        Expm1 => call(draft, Exp, a),
        Log => call(draft, Power(-1), a),
        Log1p => {
            let below = plus(draft, 1.0, a);
            call(draft, Power(-1), below)
        }
        Sin => call(draft, Cos, a),
        Cos => {
            let sine = call(draft, Sin, a);
            times(draft, -1.0, sine)
        }
        Tan => quadratic(draft, 1.0, 1.0, value),
        Tanh => quadratic(draft, 1.0, -1.0, value),
        Sinh => call(draft, Cosh, a),
        Cosh => call(draft, Sinh, a),
        Asin => over_root(draft, 1.0, -1.0),
        Acos => {
            let of_asin = over_root(draft, 1.0, -1.0);
            times(draft, -1.0, of_asin)
        }
        Asinh => over_root(draft, 1.0, 1.0),
        Acosh => over_root(draft, -1.0, 1.0),
        Atan | Atanh => {
            let below = quadratic(draft, 1.0, if function == Atan { 1.0 } else { -1.0 }, a);
            call(draft, Power(-1), below)
        }
        Abs => call(draft, Sign, a),
        Erf | Erfc => {
            let height = Interval::new(FRAC_2_SQRT_PI.next_down(), FRAC_2_SQRT_PI.next_up());
            let height = draft.literal(if function == Erf { height } else { -height });
            let square = draft.push(Node::Square(a));
            let bell = exp_of_minus(draft, square);
            draft.push(Node::Mul(height, bell))
        }
        Gamma => {
            let digamma = call(draft, Polygamma(0), a);
            draft.push(Node::Mul(value, digamma))
        }
        Lgamma => call(draft, Polygamma(0), a),
        Polygamma(n) => call(draft, Polygamma(n.checked_add(1)?), a),
        Sinc(n) => call(draft, Sinc(n.checked_add(1)?), a),
        BesselJ(n) => neighbours(draft, BesselJ, n, [1.0, -1.0])?,
        BesselY(n) => neighbours(draft, BesselY, n, [1.0, -1.0])?,
        BesselI(n) => neighbours(draft, BesselI, n, [1.0, 1.0])?,
        BesselK(n) => neighbours(draft, BesselK, n, [-1.0, -1.0])?,
        LambertW => {
            let (above, below) = (exp_of_minus(draft, value), plus(draft, 1.0, value));
            draft.push(Node::Binary(Binary::Div, above, below))
        }
        // These jump, and their constant slope between the jumps would not show where.
        Sign | Saw | Floor | Ceil => return None,
    })
}

#[cfg(test)]
mod rules;
