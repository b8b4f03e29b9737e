//! A model that a program hands over as a graph, with no text to parse.
//!
//! The graph becomes the syntax tree that the parsers make, with one `let` for each node, and is
//! unrolled as any other. So it means what the same model means as text, what is shared stays
//! shared, and depth costs no stack. The user's names are put on the result, and never read.

mod program;
mod spell;

pub use spell::spell;

use crate::error::Errors;
use crate::source::Source;
use crate::{Language, Model, limits, unroll};

/// An operation, and the positions of the earlier nodes that it takes.
#[derive(Clone, Debug)]
pub struct Node {
    /// What it does.
    pub operation: Operation,
    /// In the order written.
    pub operands: Vec<usize>,
}

/// Each means what its form in the language does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operation {
    /// A decimal without a sign.
    Number(String),
    /// The number pi.
    Pi,
    /// The imaginary unit.
    Imaginary,
    /// A variable or an input. The first node of each is its declaration.
    Symbol(String),
    /// `-a`
    Neg,
    /// `a + b + ...`
    Sum,
    /// `a * b * ...`
    Product,
    /// `a / b`
    Quotient,
    /// `a ^ b`
    Power,
    /// A function of the language, by its name.
    Call(String),
    /// The determinant of a square matrix, whose entries are the operands, row by row.
    Determinant,
    /// `if a then b else c`
    If,
    /// `a = b`
    Equal,
    /// `a != b`
    Unequal,
    /// `a < b`
    Below,
    /// `a <= b`
    AtMost,
    /// `not a`
    Not,
    /// `a and b and ...`
    All,
    /// `a or b or ...`
    Any,
}

impl Operation {
    fn is_condition(&self) -> bool {
        use Operation::*;
        matches!(self, Equal | Unequal | Below | AtMost | Not | All | Any)
    }
}

/// What a symbol is. Its bounds and its default are positions of nodes.
#[derive(Clone, Copy, Debug)]
pub enum Role {
    /// An unknown.
    Variable {
        /// `None` is infinite.
        bounds: [Option<usize>; 2],
        /// Whether it takes only integers.
        is_integer: bool,
    },
    /// A value that is given when the solver runs.
    Input {
        /// Its value if none is.
        default: usize,
    },
}

/// A whole model. Everything but `nodes` refers to positions in it.
#[derive(Clone, Debug, Default)]
pub struct Blueprint {
    /// Each after its operands.
    pub nodes: Vec<Node>,
    /// One for each symbol among the nodes, in their order. It refers only to earlier nodes.
    pub roles: Vec<Role>,
    /// Conditions that must all hold.
    pub constraints: Vec<usize>,
    /// The objective, and whether to maximise it.
    pub objective: Option<(usize, bool)>,
}

impl Blueprint {
    /// The model, and a listing for reports to show: constraint `n` on line `n`, then the objective.
    ///
    /// # Errors
    ///
    /// The first fault, with the expression that has it.
    ///
    /// # Panics
    ///
    /// If a position is out of order, or a node has the wrong operands.
    pub fn build(&self) -> Result<(Model, String), String> {
        let listing = self.listing();
        // No excerpt is shown, so the source only gives each node and each line a place of its own.
        let places = program::Places::new(self);
        let source = Source::new(&places.text, Language::Csp, &[]);
        let mut model = stacker::grow(limits::STACK_BYTES, || {
            let program = program::program(self, &places, &listing)?;
            unroll::unroll(&source, &program)
        })
        .map_err(|errors| self.explain(&places, errors))?;

        let (mut variables, mut inputs) = (model.variables.iter_mut(), model.inputs.iter_mut());
        let names = self.nodes.iter().filter_map(|node| match &node.operation {
            Operation::Symbol(name) => Some(name),
            _ => None,
        });
        for (name, role) in names.zip(&self.roles) {
            let place = match role {
                Role::Variable { .. } => variables.next().map(|variable| &mut variable.name),
                Role::Input { .. } => inputs.next().map(|input| &mut input.name),
            };
            place.expect("each symbol was declared").clone_from(name);
        }
        Ok((model, listing.join("\n")))
    }

    fn listing(&self) -> Vec<String> {
        let objective = self.objective.map(|(node, is_maximised)| {
            let word = if is_maximised { "maximize" } else { "minimize" };
            format!("{word} {}", spell(&self.nodes, node))
        });
        let constraints = (self.constraints.iter()).map(|&node| spell(&self.nodes, node));
        constraints.chain(objective).collect()
    }

    fn explain(&self, places: &program::Places, errors: Errors) -> String {
        let first = errors.into_sorted().swap_remove(0);
        let place = first.span.map_or(String::new(), |span| {
            let node = places.node(span);
            match self.nodes[node].operation {
                Operation::Symbol(ref name) => format!("in the declaration of `{name}`: "),
                _ => format!("in `{}`: ", spell(&self.nodes, node)),
            }
        });
        let help = first.help.map_or(String::new(), |help| format!("; {help}"));
        format!("{place}{}{help}", first.message)
    }
}
