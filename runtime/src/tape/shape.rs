//! The operations of a block, apart from which variables and constants they apply to.

use super::Relation;
use crate::arithmetic::{Binary, Unary};

/// One operation. Its result goes in the slot of its own position, and operands are slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// A position in the block's variables.
    Variable(u32),
    /// A position in the block's constants.
    Constant(u32),
    /// A slot's own value, kept within a cell: a position in the block's cells.
    Cell(u32, u32),
    Neg(u32),
    Add(u32, u32),
    Sub(u32, u32),
    /// A slot times a positive constant. The next constant is its reciprocal.
    Scale(u32, u32),
    Mul(u32, u32),
    Square(u32),
    Unary(Unary, u32),
    Binary(Binary, u32, u32),
}

/// The derivative of a step by one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Factor {
    One,
    MinusOne,
    /// A position in the block's constants.
    Constant(u32),
    /// It varies: by the first operand or by the second.
    Slope(u8),
}

impl Step {
    /// Each operand, with the derivative by it.
    pub fn operands(self) -> impl Iterator<Item = (u32, Factor)> {
        let operands = match self {
            Self::Variable(_) | Self::Constant(_) => [None, None],
            Self::Cell(a, _) => [Some((a, Factor::One)), None],
            Self::Neg(a) => [Some((a, Factor::MinusOne)), None],
            Self::Add(a, b) => [Some((a, Factor::One)), Some((b, Factor::One))],
            Self::Sub(a, b) => [Some((a, Factor::One)), Some((b, Factor::MinusOne))],
            Self::Scale(a, constant) => [Some((a, Factor::Constant(constant))), None],
            Self::Square(a) | Self::Unary(_, a) => [Some((a, Factor::Slope(0))), None],
            Self::Mul(a, b) | Self::Binary(_, a, b) => {
                [Some((a, Factor::Slope(0))), Some((b, Factor::Slope(1)))]
            }
        };
        operands.into_iter().flatten()
    }

    /// Whether its backward half is slow, and can narrow nothing unless its result has narrowed.
    #[inline(always)]
    pub fn waits_for_narrowing(self) -> bool {
        match self {
            Self::Mul(..) | Self::Square(_) | Self::Binary(Binary::Div, ..) => true,
            Self::Unary(function, _) => {
                use Unary::*;
                matches!(
                    function,
                    Power(0..) | Exp | Sin | Cos | Atan | Sinh | Cosh | Tanh
                )
            }
            _ => false,
        }
    }

    /// Roughly, the cycles that the step takes forward and backward.
    pub(crate) fn cost(self) -> u64 {
        match self {
            Self::Variable(_) | Self::Constant(_) | Self::Cell(..) | Self::Neg(_) => 4,
            Self::Add(..) | Self::Sub(..) | Self::Scale(..) => 10,
            Self::Square(_) | Self::Unary(Unary::Saw, _) | Self::Binary(Binary::Gate, ..) => 35,
            Self::Mul(..) => 65,
            Self::Unary(Unary::Power(_), _) | Self::Binary(Binary::Div, ..) => 150,
            Self::Unary(..) | Self::Binary(..) => 300,
        }
    }
}

/// One link of the chain rule: the derivative by `target` gains that by `source` times `factor`.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub source: u32,
    pub target: u32,
    pub factor: Factor,
    /// Whether the derivative by `target` was zero so far.
    pub first: bool,
    /// The derivative by `source` if it is always 1 or -1, and else 0.
    pub unit: i8,
}

/// Reverse-mode differentiation of one condition.
#[derive(Clone, Debug, Default)]
pub struct Sweep {
    pub edges: Vec<Edge>,
    /// The slots of the variables that it reaches.
    pub variables: Vec<u32>,
    /// The slots of the shared steps that it reaches.
    pub shared: Vec<u32>,
}

/// Straight-line code that any number of blocks may use.
#[derive(Clone, Debug, Default)]
pub struct Shape {
    pub steps: Vec<Step>,
    /// For each step, whether it is nonlinear and in several conditions of the model.
    pub shared: Vec<bool>,
    pub conditions: Vec<(u32, Relation)>,
    /// One for each condition; none in a model too large to differentiate.
    pub sweeps: Vec<Sweep>,
}

impl Shape {
    pub(super) fn sweep(&self, root: u32) -> Sweep {
        let mut sweep = Sweep::default();
        let mut reached = vec![false; root as usize + 1];
        let mut units = vec![0; reached.len()];
        (reached[root as usize], units[root as usize]) = (true, 1);
        for source in (0..=root).rev() {
            if !reached[source as usize] {
                continue;
            }
            let step = self.steps[source as usize];
            if let Step::Variable(_) = step {
                sweep.variables.push(source);
            } else if self.shared[source as usize] {
                sweep.shared.push(source);
            }
            for (target, factor) in step.operands() {
                if !matches!(self.steps[target as usize], Step::Constant(_)) {
                    let first = !std::mem::replace(&mut reached[target as usize], true);
                    let unit = units[source as usize];
                    units[target as usize] = match factor {
                        Factor::One if first => unit,
                        Factor::MinusOne if first => -unit,
                        _ => 0,
                    };
                    sweep.edges.push(Edge {
                        source,
                        target,
                        factor,
                        first,
                        unit,
                    });
                }
            }
        }
        sweep.edges.shrink_to_fit();
        sweep
    }

    /// At least the roundings that a term undergoes between a leaf and a condition, in either
    /// direction: three in each step, and one for each use of the step.
    pub(super) fn roundings(&self) -> usize {
        let mut counts = vec![3; self.steps.len()];
        for (operand, _) in self.steps.iter().flat_map(|step| step.operands()) {
            counts[operand as usize] += 1;
        }
        for (slot, step) in self.steps.iter().enumerate() {
            let below = step
                .operands()
                .map(|(operand, _)| counts[operand as usize])
                .max();
            counts[slot] += below.unwrap_or(0);
        }
        counts.into_iter().max().unwrap_or(0)
    }
}
