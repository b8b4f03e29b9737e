//! Writing a new tape from parts of a model's.

use std::collections::{HashMap, HashSet};

use super::terms::Term;
use crate::Interval;
use crate::tape::{Node, Relation, Tape, Value, enclose};

/// The nodes under `root` that depend on a variable, itself included, in descending order.
pub(super) fn under(tape: &Tape, constant: &[bool], root: u32) -> Vec<u32> {
    let (mut met, mut open) = (HashSet::new(), vec![root]);
    while let Some(node) = open.pop() {
        if !constant[node as usize] && met.insert(node) {
            open.extend(tape.nodes[node as usize].operands());
        }
    }
    let mut nodes = Vec::from_iter(met);
    nodes.sort_unstable_by(|a, b| b.cmp(a));
    nodes
}

/// A tape to copy from. Its constants are all defined.
#[derive(Clone, Copy)]
pub(super) struct Original<'a> {
    pub(super) tape: &'a Tape,
    pub(super) constant: &'a [bool],
    /// By node. Only those of the constants need be set.
    pub(super) values: &'a [Value],
}

/// A tape whose constants are all literals, and whose variables are unbounded.
#[derive(Default)]
pub(super) struct Draft {
    pub(super) tape: Tape,
    /// The node here for each node of the original that has one.
    pub(super) copies: HashMap<u32, u32>,
    /// The node here for each of its variables that does not keep its position.
    pub(super) renamed: HashMap<u32, u32>,
}

impl Draft {
    /// The first nodes are this many variables.
    pub(super) fn new(variables: usize) -> Self {
        let mut draft = Self::default();
        (0..variables).for_each(|_| _ = draft.variable());
        draft
    }

    /// A new variable's position and node.
    pub(super) fn variable(&mut self) -> (usize, u32) {
        let position = self.tape.domains.len();
        self.tape.domains.push((None, None));
        (position, self.append(Node::Variable(position as u32)))
    }

    pub(super) fn literal(&mut self, value: Interval) -> u32 {
        self.append(Node::Literal(value.low, value.high))
    }

    pub(super) fn number(&mut self, value: f64) -> u32 {
        self.literal(Interval::point(value))
    }

    pub(super) fn node(&self, position: u32) -> Node {
        self.tape.nodes[position as usize]
    }

    pub(super) fn constant(&self, position: u32) -> Option<Interval> {
        match self.node(position) {
            Node::Literal(low, high) => Some(Interval::new(low, high)),
            _ => None,
        }
    }

    /// Adds an operation. Constants are folded, and a factor is put where the kernels are quick.
    pub(super) fn push(&mut self, node: Node) -> u32 {
        if node.operands().all(|at| self.constant(at).is_some())
            && let (range, true) = enclose(node, |at| self.constant(at).unwrap_or(Interval::ENTIRE))
        {
            return self.literal(range);
        }
        let Node::Mul(a, b) = node else {
            return self.append(node);
        };
        match (self.constant(a), self.constant(b)) {
            (None, Some(_)) => self.push(Node::Mul(b, a)),
            (Some(factor), _) if factor == Interval::point(1.0) => b,
            (Some(factor), _) if factor.high < 0.0 => {
                let size = self.literal(factor.negated());
                let product = self.push(Node::Mul(size, b));
                self.append(Node::Neg(product))
            }
            _ => self.append(node),
        }
    }

    pub(super) fn equate(&mut self, left: u32, right: u32) {
        let difference = self.push(Node::Sub(left, right));
        self.tape.conditions.push((difference, Relation::Equal));
    }

    /// Copies a node, down to those that have copies. The order follows the expression alone, so
    /// alike expressions give equal tapes.
    pub(super) fn copy(
        &mut self,
        original: Original<'_>,
        root: u32,
        push: fn(&mut Self, Node) -> u32,
    ) -> u32 {
        let mut open = vec![root];
        while let Some(&position) = open.last() {
            let (at, node) = (position as usize, original.tape.nodes[position as usize]);
            let copy = if let Some(&copy) = self.copies.get(&position) {
                copy
            } else if original.constant[at] {
                self.literal(original.values[at].range)
            } else if let Node::Variable(variable) = node {
                self.renamed.get(&variable).copied().unwrap_or(variable)
            } else if let Some(next) = node.operands().find(|at| !self.copies.contains_key(at)) {
                open.push(next);
                continue;
            } else {
                let node = node.with_operands(|at| self.copies[&at]);
                push(self, node)
            };
            self.copies.insert(position, copy);
            open.pop();
        }
        self.copies[&root]
    }

    /// The sum of these multiples of the original's nodes, if there are any.
    pub(super) fn add_up(
        &mut self,
        original: Original<'_>,
        terms: &[Term],
        push: fn(&mut Self, Node) -> u32,
    ) -> Option<u32> {
        let mut sum = None;
        for &(factor, node) in terms {
            let (node, factor) = (self.copy(original, node, push), self.literal(factor));
            let term = self.push(Node::Mul(factor, node));
            sum = Some(sum.map_or(term, |sum| self.push(Node::Add(sum, term))));
        }
        sum
    }

    fn append(&mut self, node: Node) -> u32 {
        self.tape.nodes.push(node);
        self.tape.nodes.len() as u32 - 1
    }
}
