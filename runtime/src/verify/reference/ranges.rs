//! The range and the slopes of each node on a box.

use inari::Interval;

use super::functions::{self, Local};
use super::{System, between, point};
use crate::tape::Node;

pub(super) struct Range {
    /// Never empty.
    pub(super) value: Interval,
    /// Whether the node surely has a value on the whole box.
    pub(super) defined: bool,
    /// Whether it is also Lipschitz in the variables, so that `slopes` count.
    pub(super) smooth: bool,
    varies: bool,
    slopes: [Interval; 2],
}

/// An operation on the ranges of its operands, if it is defined on all of them.
pub(super) fn apply(node: Node, operand: impl Fn(u32) -> Interval) -> Option<Local> {
    let (zero, one) = (point(0.0), point(1.0));
    let (value, slopes) = match node {
        Node::Variable(_) | Node::Input(_) => (Interval::ENTIRE, [zero; 2]),
        Node::Literal(low, high) => (between(low, high), [zero; 2]),
        Node::Between(a, b) => (between(operand(a).inf(), operand(b).sup()), [zero; 2]),
        Node::Neg(a) => (-operand(a), [-one, zero]),
        Node::Add(a, b) => (operand(a) + operand(b), [one, one]),
        Node::Sub(a, b) => (operand(a) - operand(b), [one, -one]),
        Node::Mul(a, b) => (operand(a) * operand(b), [operand(b), operand(a)]),
        Node::Square(a) => (operand(a).sqr(), [operand(a) + operand(a), zero]),
        Node::Unary(function, a) => return functions::unary(function, operand(a)),
        Node::Binary(function, a, b) => return functions::binary(function, operand(a), operand(b)),
    };
    let slopes = Some(slopes);
    Some(Local { value, slopes })
}

impl System<'_> {
    pub(super) fn ranges(&self, sides: &[Interval]) -> Vec<Range> {
        let mut ranges: Vec<Range> = Vec::with_capacity(self.tape.nodes.len());
        for &node in &self.tape.nodes {
            let operands = || node.operands().map(|at| &ranges[at as usize]);
            let local =
                apply(node, |at| ranges[at as usize].value).filter(|local| !local.value.is_empty());
            let value = match node {
                Node::Variable(variable) => sides[variable as usize],
                Node::Input(input) => self.inputs[input as usize],
                _ => local.as_ref().map_or(Interval::ENTIRE, |local| local.value),
            };
            let defined = local.is_some() && operands().all(|operand| operand.defined);
            let varies =
                matches!(node, Node::Variable(_)) || operands().any(|operand| operand.varies);
            let slopes = local.and_then(|local| local.slopes);
            let lipschitz =
                !varies || (slopes.is_some() && operands().all(|operand| operand.smooth));
            ranges.push(Range {
                value,
                defined,
                smooth: defined && lipschitz,
                varies,
                slopes: slopes.unwrap_or([Interval::ENTIRE; 2]),
            });
        }
        ranges
    }

    /// The slopes of one node, as pairs of a variable and the slope along it.
    pub(super) fn gradient(&self, ranges: &[Range], root: usize) -> Vec<(usize, Interval)> {
        let mut waiting = std::collections::BTreeMap::from([(root, point(1.0))]);
        let mut gradient = Vec::new();
        while let Some((at, slope)) = waiting.pop_last() {
            let node = self.tape.nodes[at];
            if let Node::Variable(variable) = node {
                gradient.push((variable as usize, slope));
            }
            for (operand, factor) in node.operands().zip(ranges[at].slopes) {
                if ranges[operand as usize].varies {
                    *waiting.entry(operand as usize).or_insert(point(0.0)) += slope * factor;
                }
            }
        }
        gradient
    }
}
