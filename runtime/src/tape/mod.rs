//! The one form of a model that both *engines* run: the interpreter, and generated code.

mod block;
mod cells;
mod cone;
mod exact;
mod layout;
mod scalar;
mod scales;
mod shape;
#[cfg(test)]
pub(crate) mod sketch;

pub(crate) use block::Block;
pub use exact::{ExactTape, LazyExactTape, Number};
pub(crate) use layout::Constant;
pub use layout::Layout;
pub(crate) use scalar::Value;
pub use scalar::enclose;
pub(crate) use scales::{rough_log2, scale_within, scales};
pub use shape::{Factor, Shape, Step};

use serde::{Deserialize, Serialize};

use crate::arithmetic::{Binary, Unary};

/// One operation. Operands are positions of earlier nodes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Node {
    Variable(u32),
    Input(u32),
    /// A real number within these bounds. Two literals with equal bounds may be different numbers.
    Literal(f64, f64),
    /// A real number from the first operand to the second, of which no more is known.
    Between(u32, u32),
    Neg(u32),
    Add(u32, u32),
    Sub(u32, u32),
    Mul(u32, u32),
    Square(u32),
    Unary(Unary, u32),
    Binary(Binary, u32, u32),
}

impl Node {
    pub fn operands(self) -> impl Iterator<Item = u32> {
        let operands = match self {
            Self::Variable(_) | Self::Input(_) | Self::Literal(..) => [None, None],
            Self::Neg(a) | Self::Square(a) | Self::Unary(_, a) => [Some(a), None],
            Self::Between(a, b)
            | Self::Add(a, b)
            | Self::Sub(a, b)
            | Self::Mul(a, b)
            | Self::Binary(_, a, b) => [Some(a), Some(b)],
        };
        operands.into_iter().flatten()
    }

    /// Given whether each node is constant.
    pub(crate) fn is_nonlinear(self, constant: &[bool]) -> bool {
        let varies = |operand: u32| !constant[operand as usize];
        match self {
            Self::Mul(a, b) => varies(a) && varies(b),
            Self::Square(_) | Self::Unary(..) | Self::Binary(..) => self.operands().any(varies),
            _ => false,
        }
    }

    /// The same operation on other operands.
    pub fn with_operands(self, mut new: impl FnMut(u32) -> u32) -> Self {
        match self {
            Self::Variable(_) | Self::Input(_) | Self::Literal(..) => self,
            Self::Between(a, b) => Self::Between(new(a), new(b)),
            Self::Neg(a) => Self::Neg(new(a)),
            Self::Add(a, b) => Self::Add(new(a), new(b)),
            Self::Sub(a, b) => Self::Sub(new(a), new(b)),
            Self::Mul(a, b) => Self::Mul(new(a), new(b)),
            Self::Square(a) => Self::Square(new(a)),
            Self::Unary(function, a) => Self::Unary(function, new(a)),
            Self::Binary(function, a, b) => Self::Binary(function, new(a), new(b)),
        }
    }
}

/// How a value must compare with zero. Each fails where the value is undefined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Relation {
    Equal,
    AtMost,
    Below,
    Defined,
    /// At most zero wherever the other conditions hold. So it refutes as `AtMost` does, and a proof
    /// of those others need not check it.
    Implied,
}

/// A model as a graph of operations.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tape {
    pub nodes: Vec<Node>,
    /// What a solution satisfies.
    pub conditions: Vec<(u32, Relation)>,
    /// For each variable, the nodes of its lower and upper bounds; `None` is infinite.
    pub domains: Vec<(Option<u32>, Option<u32>)>,
    /// For each input, the node of its default.
    pub defaults: Vec<u32>,
}

impl Tape {
    /// The variable that a condition holds to the integers, if that is what it does.
    pub(crate) fn integer_of(&self, (node, relation): (u32, Relation)) -> Option<usize> {
        match (self.nodes[node as usize], relation) {
            (Node::Unary(Unary::Saw, a), Relation::Equal) => match self.nodes[a as usize] {
                Node::Variable(variable) => Some(variable as usize),
                _ => None,
            },
            _ => None,
        }
    }

    /// The integer variables, in order.
    pub(crate) fn integers(&self) -> Vec<usize> {
        let each = self
            .conditions
            .iter()
            .filter_map(|&one| self.integer_of(one));
        Vec::from_iter(std::collections::BTreeSet::from_iter(each))
    }

    /// For each variable, whether its bounds are one node, and an equation says that it equals that.
    pub(crate) fn fixed(&self) -> Vec<bool> {
        let mut is_fixed = vec![false; self.domains.len()];
        for &(node, relation) in &self.conditions {
            if let (Node::Sub(a, value), Relation::Equal) = (self.nodes[node as usize], relation)
                && let Node::Variable(at) = self.nodes[a as usize]
            {
                is_fixed[at as usize] |= self.domains[at as usize] == (Some(value), Some(value));
            }
        }
        is_fixed
    }

    /// For each node, whether it depends on no variable.
    pub(crate) fn constant_nodes(&self) -> Vec<bool> {
        let mut constant = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            let operands_are = node.operands().all(|operand| constant[operand as usize]);
            constant.push(operands_are && !matches!(node, Node::Variable(_)));
        }
        constant
    }
}
