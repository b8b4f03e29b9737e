//! The model as read: a tape that nothing has rewritten, with the exact number behind each literal.
//!
//! The search runs a lowered tape, whose terms are collected and whose constants are rounded. What
//! must not rest on lowering, or needs more than doubles, reads this one. Most runs never do, so it
//! is made on first use, and a generated crate carries it as one string.

use std::collections::BTreeMap;
use std::f64::consts::PI;
use std::panic::UnwindSafe;
use std::sync::LazyLock;

use num_rational::BigRational;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};

use super::{Node, Tape};
use crate::Interval;

/// What a [`Node::Literal`] stands for.
#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    Rational(BigRational),
    Pi,
    /// The missing bound of a [`Node::Between`]. It stands nowhere else.
    Unbounded,
}

impl Number {
    /// The tightest interval that holds the number.
    pub(crate) fn range(&self) -> Interval {
        let value = match self {
            Self::Rational(value) => value,
            // The double nearest to pi lies below it.
            Self::Pi => return Interval::new(PI, PI.next_up()),
            Self::Unbounded => return Interval::ENTIRE,
        };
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

    fn encode(&self) -> String {
        match self {
            Self::Rational(value) => value.to_string(),
            Self::Pi => "pi".into(),
            Self::Unbounded => "unbounded".into(),
        }
    }

    fn decode(text: &str) -> Option<Self> {
        match text {
            "pi" => Some(Self::Pi),
            "unbounded" => Some(Self::Unbounded),
            _ => text.parse().ok().map(Self::Rational),
        }
    }
}

/// A model's expressions, operation for operation, with its conditions in their order and its
/// domains and defaults as declared. Node `i` is variable `i`, and no other node is a variable.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ExactTape {
    /// Each literal holds its number between doubles.
    pub tape: Tape,
    /// The line of the model on which each condition stands.
    pub lines: Vec<u32>,
    /// By the position of the literal.
    numbers: BTreeMap<u32, Number>,
}

/// An [`ExactTape`] that is made when it is first used.
pub type LazyExactTape = LazyLock<ExactTape, Box<dyn FnOnce() -> ExactTape + Send + UnwindSafe>>;

/// The tape's literals are blank, since JSON has no infinity. Their numbers follow in order, and
/// then the lines.
#[derive(Serialize, Deserialize)]
struct Encoded(Tape, Vec<String>, Vec<u32>);

impl ExactTape {
    pub fn lazy(make: impl FnOnce() -> Self + Send + UnwindSafe + 'static) -> LazyExactTape {
        LazyLock::new(Box::new(make))
    }

    /// The number that a node is, if it is a literal.
    pub fn number(&self, node: u32) -> Option<&Number> {
        self.numbers.get(&node)
    }

    /// Adds a node that is no literal, and returns its position.
    pub fn push(&mut self, node: Node) -> u32 {
        assert!(
            !matches!(node, Node::Literal(..)),
            "a literal needs its number"
        );
        self.tape.nodes.push(node);
        self.tape.nodes.len() as u32 - 1
    }

    /// Adds a literal, and returns its position.
    pub fn push_number(&mut self, number: Number) -> u32 {
        let position = self.tape.nodes.len() as u32;
        let Interval { low, high } = number.range();
        self.tape.nodes.push(Node::Literal(low, high));
        self.numbers.insert(position, number);
        position
    }

    /// The text that [`Self::decode`] reads. It holds no name, and no `#`.
    pub fn encode(&self) -> String {
        let mut tape = self.tape.clone();
        for &position in self.numbers.keys() {
            tape.nodes[position as usize] = Node::Literal(0.0, 0.0);
        }
        let numbers = self.numbers.values().map(Number::encode).collect();
        serde_json::to_string(&Encoded(tape, numbers, self.lines.clone()))
            .expect("a tape is plain data")
    }

    /// # Panics
    /// If the text does not come from [`Self::encode`] of this version.
    pub fn decode(text: &str) -> Self {
        const EDITED: &str = "the generated model was edited: generate it again";
        let Encoded(tape, numbers, lines) = serde_json::from_str(text).expect(EDITED);
        let mut numbers = numbers.iter().map(|text| Number::decode(text));
        let exact = Self::with_numbers(tape, |_| numbers.next().flatten().expect(EDITED));
        Self { lines, ..exact }
    }

    /// A tape that was never read. Only the literals that are one double have numbers.
    pub(crate) fn of_enclosures(tape: Tape) -> Self {
        let number = |(position, node): (u32, &Node)| match *node {
            Node::Literal(low, high) if low == high => {
                Some((position, Number::Rational(BigRational::from_float(low)?)))
            }
            _ => None,
        };
        Self {
            numbers: (0..).zip(&tape.nodes).filter_map(number).collect(),
            lines: vec![0; tape.conditions.len()],
            tape,
        }
    }

    fn with_numbers(mut tape: Tape, mut number_of: impl FnMut(Node) -> Number) -> Self {
        let nodes = std::mem::take(&mut tape.nodes);
        let mut exact = Self {
            tape,
            ..Self::default()
        };
        for node in nodes {
            match node {
                Node::Literal(..) => exact.push_number(number_of(node)),
                _ => exact.push(node),
            };
        }
        exact
    }
}
