//! Tapes for tests, written as formulas. The operations are named as those of `f64`, so the same
//! text in plain doubles can be the judge.

use std::cell::RefCell;
use std::ops::{Add, Mul, Sub};

use super::{Node, Relation, Tape};
use crate::arithmetic::Unary;

thread_local!(static NODES: RefCell<Vec<Node>> = const { RefCell::new(Vec::new()) });

/// A node of the tape that this thread is sketching.
#[derive(Clone, Copy)]
pub(crate) struct Formula(u32);

pub(crate) const UNBOUNDED: (f64, f64) = (f64::NEG_INFINITY, f64::INFINITY);

/// The tape with a variable for each domain, and the conditions that are written of them.
pub(crate) fn sketch<const N: usize>(
    domains: [(f64, f64); N],
    write: impl FnOnce([Formula; N]) -> Vec<(Formula, Relation)>,
) -> Tape {
    let variables = std::array::from_fn(|at| push(Node::Variable(at as u32)));
    let bound = |end: f64| end.is_finite().then(|| Formula::from(end).0);
    let conditions = write(variables).into_iter();
    Tape {
        conditions: conditions
            .map(|(node, relation)| (node.0, relation))
            .collect(),
        domains: domains.map(|(low, high)| (bound(low), bound(high))).into(),
        nodes: NODES.take(),
        defaults: Vec::new(),
    }
}

fn push(node: Node) -> Formula {
    NODES.with_borrow_mut(|nodes| {
        nodes.push(node);
        Formula(nodes.len() as u32 - 1)
    })
}

impl From<f64> for Formula {
    fn from(value: f64) -> Self {
        push(Node::Literal(value, value))
    }
}

impl Formula {
    pub(crate) fn cos(self) -> Self {
        push(Node::Unary(Unary::Cos, self.0))
    }

    pub(crate) fn sqrt(self) -> Self {
        push(Node::Unary(Unary::Sqrt, self.0))
    }

    pub(crate) fn powi(self, power: i32) -> Self {
        push(match power {
            2 => Node::Square(self.0),
            _ => Node::Unary(Unary::Power(power), self.0),
        })
    }
}

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl<T: Into<Self>> $name<T> for Formula {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                push(Node::$name(self.0, other.into().0))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul);

/// One text as two closures: on formulas, and on doubles.
macro_rules! with_judge {
    (|$($name:ident),*| $body:expr) => {
        (|$($name: Formula),*| $body, |$($name: f64),*| $body)
    };
}
pub(crate) use with_judge;
