//! The values and slopes of a tape's nodes on a box.
//!
//! A *parameter* is a constant that is only known to lie in a range: an uncertain constant, or an
//! input that is no double. The variables and then the parameters are the tape's *leaves*.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::bound::{Big, Bound};
use super::functions::{self, Entry};
use super::range::Range;
use crate::tape::{ExactTape, Node, Number, Relation};

/// What a node is on a box.
#[derive(Clone)]
pub(super) struct Value<B> {
    pub(super) range: Range<B>,
    /// Whether it surely has a value on all of the box. If not, the range is every number.
    pub(super) defined: bool,
}

impl<B: Bound> Value<B> {
    pub(super) fn new(range: Option<Range<B>>) -> Self {
        Self {
            defined: range.is_some(),
            range: range.unwrap_or_else(Range::entire),
        }
    }

    /// A node's value, from those of the earlier nodes. A variable or an input may be anything.
    pub(super) fn of(node: Node, earlier: &[Self]) -> Self {
        if node.operands().any(|at| !earlier[at as usize].defined) {
            return Self::new(None);
        }
        let of = |at: u32| &earlier[at as usize].range;
        let call = |entry: Entry<'_, B>| entry.defined.then(entry.value);
        Self::new(match node {
            Node::Variable(_) | Node::Input(_) => Some(Range::entire()),
            Node::Literal(low, high) => Some(Range::between(low, high)),
            Node::Between(a, b) => {
                let (low, high) = (of(a).low.clone(), of(b).high.clone());
                (low <= high).then(|| Range::new(low, high))
            }
            Node::Neg(a) => Some(-of(a)),
            Node::Add(a, b) => Some(of(a) + of(b)),
            Node::Sub(a, b) => Some(of(a) - of(b)),
            Node::Mul(a, b) => Some(of(a) * of(b)),
            Node::Square(a) => Some(of(a).square()),
            Node::Unary(function, a) => call(functions::unary(function, of(a))),
            Node::Binary(function, a, b) => call(functions::binary(function, of(a), of(b))),
        })
    }
}

/// A node's slopes along its operands, where it is defined and has the value `z`.
pub(super) fn slopes<B: Bound>(node: Node, values: &[Value<B>], z: &Range<B>) -> [Range<B>; 2] {
    let of = |at: u32| &values[at as usize].range;
    match node {
        Node::Variable(_) | Node::Input(_) | Node::Literal(..) | Node::Between(..) => {
            [0.0, 0.0].map(Range::of)
        }
        Node::Neg(_) => [-1.0, 0.0].map(Range::of),
        Node::Add(..) => [1.0, 1.0].map(Range::of),
        Node::Sub(..) => [1.0, -1.0].map(Range::of),
        Node::Mul(a, b) => [of(b).clone(), of(a).clone()],
        Node::Square(a) => [of(a) + of(a), Range::of(0.0)],
        Node::Unary(function, a) => (functions::unary(function, of(a)).slopes)(z),
        Node::Binary(function, a, b) => (functions::binary(function, of(a), of(b)).slopes)(z),
    }
}

/// Where a node's value comes from.
enum Source {
    Leaf(usize),
    Constant(Box<Value<Big>>),
    Operands,
}

/// Pairs of a leaf and the slopes along it.
pub(super) type Gradient<B> = Vec<(usize, Range<B>)>;

/// How a step toward the root deals with the slopes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Method {
    /// Krawczyk's operator, with a rough inverse in doubles.
    Inverse,
    /// Newton's, by elimination in ranges. It keeps the sparsity and the precision of the slopes,
    /// but widens them more.
    Elimination,
}

/// A tape with values for its inputs, and its constants worked out to a number of bits.
pub(super) struct System {
    exact: Rc<ExactTape>,
    sources: Vec<Source>,
    pub(super) bits: usize,
    pub(super) method: Method,
    pub(super) parameters: Vec<Range<f64>>,
    /// The nodes that must be zero.
    pub(super) equations: Vec<usize>,
}

impl System {
    pub(super) fn new(
        exact: Rc<ExactTape>,
        inputs: &[Range<f64>],
        bits: usize,
        method: Method,
    ) -> Self {
        let tape = &exact.tape;
        let (mut sources, mut parameters, mut values) = (Vec::new(), Vec::new(), Vec::new());
        let (mut varies, unknown) = (Vec::new(), Value::new(None));
        for (position, &node) in tape.nodes.iter().enumerate() {
            let is_variable = matches!(node, Node::Variable(_));
            varies.push(is_variable || node.operands().any(|at| varies[at as usize]));
            let value = match (node, exact.number(position as u32)) {
                _ if varies[position] => unknown.clone(),
                (_, Some(number)) => Value::new(Some(enclose(number, bits))),
                (Node::Input(input), _) => Value::new(Some(inputs[input as usize].with_bits(bits))),
                _ => Value::of(node, &values),
            };
            let is_constant = |at: u32| matches!(sources[at as usize], Source::Constant(_));
            let source = match node {
                Node::Variable(variable) => Source::Leaf(variable as usize),
                Node::Input(_) | Node::Between(..) if value.defined && !value.range.is_point() => {
                    parameters.push(value.range.doubles());
                    Source::Leaf(tape.domains.len() + parameters.len() - 1)
                }
                _ if node.operands().all(is_constant) => Source::Constant(Box::new(value.clone())),
                _ => Source::Operands,
            };
            sources.push(source);
            values.push(value);
        }
        let equations = (tape.conditions.iter())
            .filter(|&&(_, relation)| relation == Relation::Equal)
            .map(|&(node, _)| node as usize)
            .collect();
        Self {
            exact,
            sources,
            bits,
            method,
            parameters,
            equations,
        }
    }

    /// The value of each node.
    pub(super) fn values<B: Bound>(
        &self,
        sides: &[Range<Big>],
        parameters: &[Range<f64>],
    ) -> Vec<Value<B>> {
        let mut values = Vec::with_capacity(self.sources.len());
        for (&node, source) in self.exact.tape.nodes.iter().zip(&self.sources) {
            values.push(match *source {
                Source::Leaf(leaf) => Value::new(Some(match leaf.checked_sub(sides.len()) {
                    None => Range::from_big(&sides[leaf]),
                    Some(at) => Range::from_big(&parameters[at].with_bits(self.bits)),
                })),
                Source::Constant(ref value) => Value {
                    range: Range::from_big(&value.range),
                    defined: value.defined,
                },
                Source::Operands => Value::of(node, &values),
            });
        }
        values
    }

    /// The gradient of each equation, by the chain rule from the top down. `None` unless they are
    /// defined on all of the box that gave the `values`.
    pub(super) fn gradients<B: Bound>(&self, values: &[Value<B>]) -> Option<Vec<Gradient<B>>> {
        let nodes = &self.exact.tape.nodes;
        let mut local = vec![None; nodes.len()];
        let gradient = |&equation: &usize| {
            values[equation].defined.then_some(())?;
            let mut waiting = BTreeMap::from([(equation, Range::<B>::of(1.0))]);
            let mut gradient = Vec::new();
            while let Some((at, slope)) = waiting.pop_last() {
                if let Source::Leaf(leaf) = self.sources[at] {
                    gradient.push((leaf, slope));
                    continue;
                }
                let factors =
                    local[at].get_or_insert_with(|| slopes(nodes[at], values, &values[at].range));
                for (operand, factor) in nodes[at].operands().zip(&*factors) {
                    if !matches!(self.sources[operand as usize], Source::Constant(_)) {
                        let term = &slope * factor;
                        (waiting.entry(operand as usize))
                            .and_modify(|sum| *sum = &term + &*sum)
                            .or_insert(term);
                    }
                }
            }
            Some(gradient)
        };
        self.equations.iter().map(gradient).collect()
    }

    /// Checks all but the equations, on the `values` of a box that holds the root.
    pub(super) fn admits<B: Bound>(&self, values: &[Value<B>]) -> Result<(), &'static str> {
        let tape = &self.exact.tape;
        let in_order = |a: u32, b: u32| {
            let (a, b) = (&values[a as usize], &values[b as usize]);
            a.defined && b.defined && a.range.high <= b.range.low
        };
        for (variable, &(low, high)) in (0..).zip(&tape.domains) {
            if low.is_some_and(|low| !in_order(low, variable))
                || high.is_some_and(|high| !in_order(variable, high))
            {
                return Err(super::OUTSIDE_DOMAIN);
            }
        }
        for &(node, relation) in &tape.conditions {
            let value = &values[node as usize];
            let holds = match relation {
                Relation::AtMost | Relation::Implied => value.range.high.sign().is_le(),
                Relation::Below => value.range.high.sign().is_lt(),
                Relation::Equal | Relation::Defined => true,
            };
            if !value.defined {
                return Err("a constraint is not surely defined at its root");
            } else if !holds {
                return Err("an inequality does not surely hold at its root");
            }
        }
        Ok(())
    }
}

fn enclose(number: &Number, bits: usize) -> Range<Big> {
    match number {
        Number::Rational(value) => {
            let part = |integer| Range::point(Big::integer(integer, bits));
            part(value.numer()) * part(value.denom()).reciprocal()
        }
        Number::Pi => {
            let [low, high] = Big::pi(bits);
            Range::new(low, high)
        }
        Number::Unbounded => Range::entire(),
    }
}
