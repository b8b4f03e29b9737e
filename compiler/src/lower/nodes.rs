//! Making the nodes of a tape, each once.

use std::collections::HashMap;
use std::mem::{Discriminant, discriminant};

use csymc_dsl::Rational;
use csymc_runtime::Interval;
use csymc_runtime::internal::{Binary, Node, Relation, Tape, Unary, enclose};
use num_rational::BigRational;
use num_traits::ToPrimitive;

/// A node or its negation. Signs travel outward until a sum absorbs them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Signed {
    pub(super) node: u32,
    pub(super) negated: bool,
}

impl Signed {
    pub(super) fn plain(node: u32) -> Self {
        Self {
            node,
            negated: false,
        }
    }

    pub(super) fn negated_if(self, negate: bool) -> Self {
        Self {
            negated: self.negated != negate,
            ..self
        }
    }
}

#[derive(PartialEq, Eq, Hash)]
struct Key(Discriminant<Node>, Option<Unary>, Option<Binary>, [u32; 2]);

/// Nodes are shared only when they are the same real number, never for having equal bounds.
#[derive(Default)]
pub(super) struct Nodes {
    nodes: Vec<Node>,
    /// Whether each depends on a variable.
    varies: Vec<bool>,
    operations: HashMap<Key, u32>,
    numbers: HashMap<Rational, u32>,
    one: Option<u32>,
}

/// The doubles next to a rational, or the one that equals it.
fn enclose_rational(value: &Rational) -> Interval {
    if let (&Rational::Small(numerator, denominator), ..=53) = (value, value.bits()) {
        let parts = [numerator, denominator].map(|part| Interval::new(part as f64, part as f64));
        return enclose(Node::Binary(Binary::Div, 0, 1), |at| parts[at as usize]).0;
    }
    let value = &value.to_big();
    let near = value.to_f64().unwrap_or(0.0).clamp(f64::MIN, f64::MAX);
    let (mut low, mut high) = (near, near);
    while BigRational::from_float(low).is_some_and(|low| low > *value) {
        low = low.next_down();
    }
    while BigRational::from_float(high).is_some_and(|high| high < *value) {
        high = high.next_up();
    }
    Interval::new(low, high)
}

impl Nodes {
    pub(super) fn get(&self, id: u32) -> Node {
        self.nodes[id as usize]
    }

    pub(super) fn varies(&self, id: u32) -> bool {
        self.varies[id as usize]
    }

    pub(super) fn literal_range(&self, id: u32) -> Option<Interval> {
        match self.get(id) {
            Node::Literal(low, high) => Some(Interval::new(low, high)),
            _ => None,
        }
    }

    /// Adds a node that is like no other.
    pub(super) fn push(&mut self, node: Node) -> u32 {
        let varies = matches!(node, Node::Variable(_))
            || node.operands().any(|operand| self.varies(operand));
        self.nodes.push(node);
        self.varies.push(varies);
        self.nodes.len() as u32 - 1
    }

    /// An operation on literals becomes a literal, if it is surely defined.
    pub(super) fn operation(&mut self, node: Node) -> u32 {
        let key = match node {
            Node::Unary(function, a) => Key(discriminant(&node), Some(function), None, [a, a]),
            Node::Binary(function, a, b) => Key(discriminant(&node), None, Some(function), [a, b]),
            Node::Add(a, b) | Node::Mul(a, b) => {
                Key(discriminant(&node), None, None, [a.min(b), a.max(b)])
            }
            Node::Sub(a, b) => Key(discriminant(&node), None, None, [a, b]),
            Node::Variable(a) | Node::Input(a) | Node::Neg(a) | Node::Square(a) => {
                Key(discriminant(&node), None, None, [a, a])
            }
            Node::Literal(..) | Node::Between(..) => return self.push(node),
        };
        if let Some(&id) = self.operations.get(&key) {
            return id;
        }
        let is_leaf = node.operands().next().is_none();
        let folded = (!is_leaf
            && node
                .operands()
                .all(|operand| self.literal_range(operand).is_some()))
        .then(|| {
            enclose(node, |operand| {
                self.literal_range(operand).expect("it is a literal")
            })
        })
        .and_then(|(range, defined)| defined.then_some(Node::Literal(range.low, range.high)));
        let id = self.push(folded.unwrap_or(node));
        self.operations.insert(key, id);
        id
    }

    pub(super) fn number(&mut self, value: &Rational) -> Signed {
        let size = value.abs();
        let node = self.numbers.get(&size).copied().unwrap_or_else(|| {
            let range = enclose_rational(&size);
            let node = self.push(Node::Literal(range.low, range.high));
            self.numbers.insert(size.clone(), node);
            node
        });
        if size.is_one() {
            self.one = Some(node);
        }
        Signed {
            node,
            negated: value.is_negative(),
        }
    }

    pub(super) fn unsigned(&mut self, value: Signed) -> u32 {
        if value.negated {
            self.operation(Node::Neg(value.node))
        } else {
            value.node
        }
    }

    pub(super) fn add(&mut self, a: Signed, b: Signed) -> Signed {
        match (a.negated, b.negated) {
            (false, true) => Signed::plain(self.operation(Node::Sub(a.node, b.node))),
            (true, false) => Signed::plain(self.operation(Node::Sub(b.node, a.node))),
            (negated, _) => Signed {
                node: self.operation(Node::Add(a.node, b.node)),
                negated,
            },
        }
    }

    /// A literal factor goes first, and positive, so that the search can scale by it.
    pub(super) fn mul(&mut self, a: Signed, b: Signed) -> Signed {
        let (mut a, b) = if self.varies(a.node) && !self.varies(b.node) {
            (b, a)
        } else {
            (a, b)
        };
        if self
            .literal_range(a.node)
            .is_some_and(|range| range.high < 0.0)
        {
            a = Signed {
                node: self.operation(Node::Neg(a.node)),
                negated: !a.negated,
            };
        }
        let node = match (a.node, b.node) {
            (one, other) | (other, one) if Some(one) == self.one => other,
            (a, b) if a == b => self.operation(Node::Square(a)),
            (a, b) => self.operation(Node::Mul(a, b)),
        };
        Signed {
            node,
            negated: a.negated != b.negated,
        }
    }

    pub(super) fn power(&mut self, base: u32, power: u32) -> u32 {
        match power {
            1 => base,
            2 => self.operation(Node::Square(base)),
            _ => self.operation(Node::Unary(Unary::Power(power as i32), base)),
        }
    }

    /// The nodes that the roots need, in order.
    pub(super) fn reachable(&self, roots: impl IntoIterator<Item = u32>) -> Vec<u32> {
        let mut found = std::collections::HashSet::new();
        let mut stack: Vec<u32> = roots.into_iter().collect();
        while let Some(id) = stack.pop() {
            if found.insert(id) {
                stack.extend(self.get(id).operands());
            }
        }
        let mut found: Vec<u32> = found.into_iter().collect();
        found.sort_unstable();
        found
    }

    /// Completes a tape that has all but its nodes. Those of `partial` that the algebra cancelled
    /// come back as conditions, since a solution needs them defined.
    pub(super) fn finish(self, mut tape: Tape, partial: &[u32]) -> Tape {
        let mut used = vec![false; self.nodes.len()];
        let mut is_partial = used.clone();
        partial
            .iter()
            .for_each(|&id| is_partial[id as usize] = true);
        tape.conditions
            .iter()
            .for_each(|&(id, _)| used[id as usize] = true);
        for id in (0..self.nodes.len()).rev() {
            if is_partial[id] && !used[id] && self.literal_range(id as u32).is_none() {
                tape.conditions.push((id as u32, Relation::Defined));
                used[id] = true;
            }
            if used[id] {
                self.nodes[id]
                    .operands()
                    .for_each(|operand| used[operand as usize] = true);
            }
        }
        let bounds = tape
            .domains
            .iter()
            .flat_map(|&(low, high)| [low, high])
            .flatten();
        for id in self.reachable(bounds.chain(tape.defaults.iter().copied())) {
            used[id as usize] = true;
        }
        let mut renumbered = vec![0; self.nodes.len()];
        for (id, node) in self.nodes.iter().enumerate().filter(|&(id, _)| used[id]) {
            renumbered[id] = tape.nodes.len() as u32;
            tape.nodes
                .push(node.with_operands(|operand| renumbered[operand as usize]));
        }
        let bounds = tape
            .domains
            .iter_mut()
            .flat_map(|(low, high)| [low, high])
            .flatten();
        for id in tape
            .conditions
            .iter_mut()
            .map(|(id, _)| id)
            .chain(bounds)
            .chain(&mut tape.defaults)
        {
            *id = renumbered[*id as usize];
        }
        tape
    }
}
