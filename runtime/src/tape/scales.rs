//! Each variable's natural size, by dimensional analysis of the tape.
//!
//! Terms that are added tend to be of one size, and the argument of `exp` or `sin` near 1. In
//! logarithms these are linear equations in the variables' sizes: `1e20*E - 3` gives
//! `66.4 + log2 E = 1.6`. Their least-squares solution follows any change of units. It only guides
//! the search, so a poor guess loses nothing, and it uses no function that differs between machines.

use std::ops::Range;

use super::{Node, Tape, Value};
use crate::Interval;
use crate::arithmetic::{Binary, Unary};

/// Sizes in this range are taken for 1, so that an ordinary model has the resolution that it states.
const ORDINARY: Range<f64> = 1.0 / 128.0..2048.0;
/// A scale, and some multiples of it, must be normal doubles.
const LARGEST_EXPONENT: f64 = 1000.0;

/// How much an equation counts, beside one between two terms. The argument of a logarithm may have
/// any size, and a domain matters only where the model says nothing.
const ARGUMENT_WEIGHT: f64 = 4.0;
const LOGARITHM_WEIGHT: f64 = 0.01;
const DOMAIN_WEIGHT: f64 = 1e-4;

/// Longer products are left out, which keeps the work in step with the tape.
const MOST_FACTORS: usize = 16;
const MOST_ITERATIONS: usize = 100;

/// The logarithm of a node's size: a constant plus each variable's times its power.
#[derive(Clone, Default)]
struct Size {
    constant: f64,
    /// Positions in [`Analysis::powers`].
    powers: Range<usize>,
}

#[derive(Default)]
struct Analysis {
    powers: Vec<(u32, f64)>,
    /// Sizes that should be 1, each with its weight.
    balances: Vec<(Size, f64)>,
}

/// Within 0.09 of the logarithm of a positive number, and the same on every machine.
pub(crate) fn rough_log2(value: f64) -> f64 {
    value.to_bits() as i64 as f64 / (1u64 << 52) as f64 - 1023.0
}

fn power_of_two(exponent: f64) -> f64 {
    let exponent = exponent.clamp(-LARGEST_EXPONENT, LARGEST_EXPONENT).round() as i64;
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// The scale of a variable of about this size, in this domain.
pub(crate) fn scale_within(size: f64, domain: Interval) -> f64 {
    let width = domain.width();
    let scale = power_of_two(rough_log2(if width > 0.0 { size.min(width) } else { size }));
    if ORDINARY.contains(&scale) {
        1.0
    } else {
        scale
    }
}

/// `values` has those of the `constant` nodes.
pub(crate) fn scales(
    tape: &Tape,
    constant: &[bool],
    values: &[Value],
    domain: &[Interval],
) -> Vec<f64> {
    let mut analysis = Analysis::default();
    let mut sizes: Vec<Option<Size>> = Vec::with_capacity(tape.nodes.len());
    for (at, &node) in tape.nodes.iter().enumerate() {
        let magnitude = values[at].range.magnitude();
        let size = match constant[at] {
            true => magnitude.is_normal().then(|| Size {
                constant: rough_log2(magnitude),
                powers: 0..0,
            }),
            false => analysis.size_of(
                node,
                |operand| sizes[operand as usize].clone(),
                |operand| {
                    constant[operand as usize].then(|| values[operand as usize].range.midpoint())
                },
            ),
        };
        sizes.push(size);
    }
    for (variable, side) in (0..).zip(domain) {
        let mut size = analysis.variable(variable);
        if side.magnitude().is_normal() {
            size.constant = -rough_log2(side.magnitude().min(1.0));
        }
        analysis.balances.push((size, DOMAIN_WEIGHT));
    }
    let logarithms = analysis.solve(domain.len()).into_iter().zip(domain);
    logarithms
        .map(|(logarithm, &side)| scale_within(power_of_two(logarithm), side))
        .collect()
}

impl Analysis {
    fn variable(&mut self, variable: u32) -> Size {
        self.powers.push((variable, 1.0));
        Size {
            constant: 0.0,
            powers: self.powers.len() - 1..self.powers.len(),
        }
    }

    /// None where it is unknown, as for a product with zero.
    fn size_of(
        &mut self,
        node: Node,
        size: impl Fn(u32) -> Option<Size>,
        number: impl Fn(u32) -> Option<f64>,
    ) -> Option<Size> {
        match node {
            Node::Variable(variable) => Some(self.variable(variable)),
            Node::Neg(a) | Node::Unary(Unary::Abs, a) => size(a),
            Node::Mul(a, b) => self.product([(size(a)?, 1.0), (size(b)?, 1.0)]),
            Node::Binary(Binary::Div, a, b) => self.product([(size(a)?, 1.0), (size(b)?, -1.0)]),
            Node::Square(a) => self.product([(size(a)?, 2.0)]),
            Node::Unary(Unary::Sqrt, a) => self.product([(size(a)?, 0.5)]),
            Node::Unary(Unary::Cbrt, a) => self.product([(size(a)?, 1.0 / 3.0)]),
            Node::Unary(Unary::Floor | Unary::Ceil, a) => size(a),
            Node::Unary(Unary::Power(power), a) => self.product([(size(a)?, power.into())]),
            Node::Binary(Binary::Pow, a, b) => self.product([(size(a)?, number(b)?)]),
            Node::Add(a, b) | Node::Sub(a, b) | Node::Binary(Binary::Min | Binary::Max, a, b) => {
                self.balance(size(a), size(b), 1.0);
                size(a).or(size(b))
            }
            Node::Binary(Binary::Gate, _, value) => size(value),
            Node::Unary(Unary::Sign | Unary::Saw, _) => Some(Size::default()),
            Node::Unary(function, a) => {
                let weight = if function == Unary::Log {
                    LOGARITHM_WEIGHT
                } else {
                    ARGUMENT_WEIGHT
                };
                self.balance(size(a), Some(Size::default()), weight);
                Some(Size::default())
            }
            _ => Some(Size::default()),
        }
    }

    fn product<const COUNT: usize>(&mut self, factors: [(Size, f64); COUNT]) -> Option<Size> {
        let (start, mut constant) = (self.powers.len(), 0.0);
        for (size, exponent) in factors {
            constant += exponent * size.constant;
            for at in size.powers {
                let (variable, power) = self.powers[at];
                match self.powers[start..]
                    .iter_mut()
                    .find(|term| term.0 == variable)
                {
                    Some(term) => term.1 += exponent * power,
                    None => self.powers.push((variable, exponent * power)),
                }
            }
        }
        let powers = start..self.powers.len();
        let is_modest =
            self.powers[start..].iter().all(|term| term.1.abs() < 1e6) && constant.abs() < 1e9;
        (is_modest && powers.len() <= MOST_FACTORS).then_some(Size { constant, powers })
    }

    fn balance(&mut self, a: Option<Size>, b: Option<Size>, weight: f64) {
        let ratio = a
            .zip(b)
            .and_then(|(a, b)| self.product([(a, 1.0), (b, -1.0)]));
        self.balances.extend(ratio.map(|ratio| (ratio, weight)));
    }

    /// The gradient of half the weighted sum of squares, with the constants times `share`.
    fn gradient(&self, point: &[f64], share: f64, gradient: &mut [f64]) {
        gradient.fill(0.0);
        for (size, weight) in &self.balances {
            let powers = &self.powers[size.powers.clone()];
            let terms = powers
                .iter()
                .map(|&(variable, power)| power * point[variable as usize]);
            let pull = weight * (share * size.constant + terms.sum::<f64>());
            for &(variable, power) in powers {
                gradient[variable as usize] += pull * power;
            }
        }
    }

    /// The logarithms that best meet the balances, by conjugate gradients.
    fn solve(&self, variables: usize) -> Vec<f64> {
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let [
            mut point,
            mut gradient,
            mut direction,
            mut bend,
            mut diagonal,
        ] = [(); 5].map(|()| vec![0.0; variables]);
        for (size, weight) in &self.balances {
            for &(variable, power) in &self.powers[size.powers.clone()] {
                diagonal[variable as usize] += weight * power * power;
            }
        }
        self.gradient(&point, 1.0, &mut gradient);
        let mut last = f64::INFINITY;
        for _ in 0..MOST_ITERATIONS {
            let steps: Vec<f64> = gradient
                .iter()
                .zip(&diagonal)
                .map(|(slope, bend)| slope / bend)
                .collect();
            if steps.iter().all(|step| step.abs() < 0.01) {
                break;
            }
            let norm = dot(&steps, &gradient);
            for (direction, step) in direction.iter_mut().zip(steps) {
                *direction = norm / last * *direction - step;
            }
            self.gradient(&direction, 0.0, &mut bend);
            let length = norm / dot(&direction, &bend);
            if !length.is_finite() {
                break;
            }
            for variable in 0..variables {
                point[variable] += length * direction[variable];
                gradient[variable] += length * bend[variable];
            }
            last = norm;
        }
        point
    }
}
