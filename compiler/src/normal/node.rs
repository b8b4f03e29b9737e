//! The parts of a normal form, and how each behaves when an operand changes sign.

pub(crate) use csymc_dsl::Parity;
use csymc_dsl::{Relation, Unary};

use super::Rational;

/// A position in an [`Arena`](super::Arena). Operands come before the nodes that use them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(pub u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A rational multiple of a node: the normal form of any expression.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term {
    pub node: NodeId,
    pub weight: Rational,
}

impl Term {
    pub fn of(node: NodeId) -> Self {
        Self {
            node,
            weight: Rational::ONE,
        }
    }

    pub fn negated(&self) -> Self {
        Self {
            node: self.node,
            weight: self.weight.negated(),
        }
    }
}

/// An operator and its operands, in the order and with the signs that [`Node::oriented`] gives.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Node {
    pub operator: Operator,
    pub operands: Vec<Term>,
}

/// What a [`Node`] makes of its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    Variable(usize),
    One,
    Pi,
    Input(usize),
    Uncertain(usize),
    /// Its operand, a positive number kept apart because a power of it is too long to write out.
    Number,
    /// Two or more distinct nodes, none a sum. The smallest weight has magnitude 1.
    Sum,
    /// Distinct nodes, none a product. Here the weights are integer exponents.
    Product,
    /// The least operand. A maximum is minus the minimum of the negations.
    Min,
    Function(Unary),
    RealPower,
    Atan2,
    Gate,
    /// The condition that the operand is in this relation to zero.
    Is(Relation),
    /// The condition that the operand is not zero.
    NonZero,
    /// The objective, which a symmetry must keep.
    Least,
    /// The condition that all the operands hold.
    All,
}

impl Operator {
    pub fn parity(self) -> Parity {
        match self {
            Self::Function(function) => function.parity(),
            Self::Is(Relation::Equal | Relation::Defined) | Self::NonZero => Parity::Even,
            // atan2 is not odd in its first argument: atan2(0, -1) is pi.
            _ => Parity::Neither,
        }
    }

    /// Whether the order of the operands means nothing.
    pub fn commutes(self) -> bool {
        matches!(self, Self::Sum | Self::Product | Self::Min | Self::All)
    }
}

impl Node {
    /// The one way to store this expression or its negation, and whether it is the negation.
    pub fn oriented(operator: Operator, mut operands: Vec<Term>) -> (Self, bool) {
        if operator.commutes() {
            operands.sort_unstable();
        }
        let parity = operator.parity();
        let flip = (operator == Operator::Sum || parity != Parity::Neither)
            && operands[0].weight.is_negative();
        if flip {
            for operand in &mut operands {
                *operand = operand.negated();
            }
        }
        (Self { operator, operands }, flip && parity != Parity::Even)
    }

    /// The weight of `node` in a sum or a product.
    pub fn weight_of(&self, node: NodeId) -> Option<&Rational> {
        let found = self
            .operands
            .binary_search_by_key(&node, |operand| operand.node);
        found.ok().map(|position| &self.operands[position].weight)
    }
}
