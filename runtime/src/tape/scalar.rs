//! Evaluating a tape on one box, keeping exact results exact.

use super::{Node, Relation, Tape};
use crate::Interval;
use crate::arithmetic::{Intervals, Lanes, Single};

const NOWHERE_DEFINED: Interval = Interval::new(f64::INFINITY, f64::NEG_INFINITY);

/// What a node is on a box.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Value {
    /// Holds the node's value wherever it has one.
    pub(crate) range: Interval,
    /// Whether it surely has one everywhere.
    pub(crate) defined: bool,
}

impl Value {
    pub(crate) fn surely_satisfies(self, relation: Relation) -> bool {
        self.defined
            && match relation {
                Relation::Equal => self.range == Interval::point(0.0),
                Relation::AtMost => self.range.high <= 0.0,
                Relation::Below => self.range.high < 0.0,
                Relation::Defined | Relation::Implied => true,
            }
    }

    pub(crate) fn surely_violates(self, relation: Relation) -> bool {
        self.range.is_empty()
            || match relation {
                Relation::Equal => !self.range.contains(0.0),
                Relation::AtMost | Relation::Implied => self.range.low > 0.0,
                Relation::Below => self.range.low >= 0.0,
                Relation::Defined => false,
            }
    }
}

/// Encloses an operation on the operands' ranges, and tells whether it is defined on all of them.
/// Variables and inputs may be anything.
pub fn enclose(node: Node, operand: impl Fn(u32) -> Interval) -> (Interval, bool) {
    if node.operands().any(|position| operand(position).is_empty()) {
        return (NOWHERE_DEFINED, false);
    }
    let of = |position| Intervals::<Single>::splat(operand(position));
    let always = Single::mask(1);
    let (range, defined) = match node {
        Node::Variable(_) | Node::Input(_) => (Intervals::entire(), always),
        Node::Literal(low, high) => (Intervals::splat(Interval::new(low, high)), always),
        Node::Between(a, b) => {
            let range = Intervals::new(of(a).low(), of(b).high);
            (range, !range.is_empty())
        }
        Node::Neg(a) => (-of(a), always),
        Node::Add(a, b) => (of(a) + of(b), always),
        Node::Sub(a, b) => (of(a) - of(b), always),
        Node::Mul(a, b) => (of(a) * of(b), always),
        Node::Square(a) => (of(a).square(), always),
        Node::Unary(function, a) => (function.forward(of(a)), function.defined(of(a))),
        Node::Binary(function, a, b) => (
            function.forward(of(a), of(b)),
            function.defined(of(a), of(b)),
        ),
    };
    (range.lane(0), Single::bits(defined) != 0)
}

impl Tape {
    /// Evaluates the nodes that `wanted` picks, whose operands must be picked too or be in
    /// `values` already.
    pub(crate) fn evaluate(
        &self,
        sides: &[Interval],
        inputs: &[Interval],
        values: &mut Vec<Value>,
        wanted: impl Fn(usize) -> bool,
    ) {
        values.resize(
            self.nodes.len(),
            Value {
                range: Interval::ENTIRE,
                defined: false,
            },
        );
        for (position, &node) in self.nodes.iter().enumerate() {
            if !wanted(position) {
                continue;
            }
            let (range, defined) = match node {
                Node::Variable(variable) => (sides[variable as usize], true),
                Node::Input(input) => (inputs[input as usize], true),
                _ => enclose(node, |operand| values[operand as usize].range),
            };
            let defined = defined && node.operands().all(|at| values[at as usize].defined);
            values[position] = Value { range, defined };
        }
    }
}
