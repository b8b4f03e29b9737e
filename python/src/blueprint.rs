//! The graph of a model, from the lists that `csymc/_blueprint.py` makes.

use csymc_dsl::blueprint::{self, Node, Operation, Role};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;

use crate::errors::without_panic;

/// The name of an operation, the text of a number or a symbol, and the positions of the operands.
pub(crate) type ListedNode = (PyBackedStr, Option<String>, Vec<usize>);

/// An input's default, or else a variable's bounds and whether it is an integer.
#[derive(FromPyObject)]
pub(crate) enum ListedRole {
    Variable(Option<usize>, Option<usize>, bool),
    Input(usize),
}

impl From<ListedRole> for Role {
    fn from(role: ListedRole) -> Self {
        match role {
            ListedRole::Input(default) => Self::Input { default },
            ListedRole::Variable(low, high, is_integer) => Self::Variable {
                bounds: [low, high],
                is_integer,
            },
        }
    }
}

pub(crate) fn nodes(listed: Vec<ListedNode>) -> Vec<Node> {
    let each = listed.into_iter().map(|(name, text, operands)| Node {
        operation: operation(&name, text.unwrap_or_default()),
        operands,
    });
    each.collect()
}

fn operation(name: &str, text: String) -> Operation {
    match name {
        "number" => Operation::Number(text),
        "symbol" => Operation::Symbol(text),
        "pi" => Operation::Pi,
        "i" => Operation::Imaginary,
        "neg" => Operation::Neg,
        "+" => Operation::Sum,
        "*" => Operation::Product,
        "/" => Operation::Quotient,
        "^" => Operation::Power,
        "det" => Operation::Determinant,
        "if" => Operation::If,
        "=" => Operation::Equal,
        "!=" => Operation::Unequal,
        "<" => Operation::Below,
        "<=" => Operation::AtMost,
        "not" => Operation::Not,
        "and" => Operation::All,
        "or" => Operation::Any,
        function => Operation::Call(function.to_owned()),
    }
}

/// The last node as text.
#[pyfunction]
pub(crate) fn spell(listed: Vec<ListedNode>) -> PyResult<String> {
    let nodes = nodes(listed);
    without_panic(|| Ok(blueprint::spell(&nodes, nodes.len() - 1)))
}
