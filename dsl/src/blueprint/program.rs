//! The syntax tree of a blueprint.

use super::{Blueprint, Operation, Role};
use crate::ast::{
    self, Comparison, Constraint, Declaration, Factor, Kind, Name, Objective, Program, Shaped,
    Statement, Term,
};
use crate::error::{Errors, Result, over_limit};
use crate::limits;
use crate::source::Span;
use std::fmt::Write;

/// A text that gives each constraint its line, and each node a name and a span.
///
/// It is one empty line for each constraint and the objective, and then the nodes' numbers.
pub(super) struct Places {
    pub text: String,
    /// The node that each empty line is for.
    lines: Vec<usize>,
    /// Where the name of each node starts, and where the last ends.
    starts: Vec<usize>,
}

impl Places {
    pub fn new(blueprint: &Blueprint) -> Self {
        let mut lines = blueprint.constraints.clone();
        lines.extend(blueprint.objective.map(|(node, _)| node));
        let mut text = "\n".repeat(lines.len());
        let mut starts = vec![text.len()];
        for node in 0..blueprint.nodes.len() {
            write!(text, "{node}").expect("memory takes every write");
            starts.push(text.len());
        }
        Self {
            text,
            lines,
            starts,
        }
    }

    fn name(&self, node: usize) -> Name<'_> {
        let span = Span::new(self.starts[node], self.starts[node + 1]);
        let text = &self.text[span.range()];
        Name { text, span }
    }

    /// The node that a span belongs to.
    pub fn node(&self, span: Span) -> usize {
        let among_names = || self.starts.partition_point(|&start| start <= span.start) - 1;
        (self.lines.get(span.start).copied()).unwrap_or_else(among_names)
    }
}

pub(super) fn program<'a>(
    blueprint: &'a Blueprint,
    places: &'a Places,
    listing: &[String],
) -> std::result::Result<Program<'a>, Errors> {
    let mut writer = Writer {
        blueprint,
        places,
        is_absorbed: absorbed(blueprint),
        condition_steps: 0,
    };
    let statements = writer.statements(listing).map_err(|error| {
        let mut errors = Errors::default();
        errors.report(*error);
        errors
    })?;
    Ok(Program {
        statements,
        defines: Vec::new(),
    })
}

/// For each node, whether it is a sum that only one other sum uses, or the same for products and
/// conditions. Its terms then join that one's, as those of `a + b + c` do in a text.
fn absorbed(blueprint: &Blueprint) -> Vec<bool> {
    use Operation::{All, Any, Product, Sum};
    let nodes = &blueprint.nodes;
    let (mut uses, mut has_like_user) = (vec![0_usize; nodes.len()], vec![false; nodes.len()]);
    for node in nodes {
        for &operand in &node.operands {
            uses[operand] += 1;
            has_like_user[operand] |= matches!(node.operation, Sum | Product | All | Any)
                && nodes[operand].operation == node.operation;
        }
    }
    let declared = blueprint.roles.iter().flat_map(|role| match *role {
        Role::Variable { bounds, .. } => bounds,
        Role::Input { default } => [Some(default), None],
    });
    let objective = blueprint.objective.map(|(node, _)| node);
    for node in declared.flatten().chain(objective) {
        uses[node] += 1;
    }
    let each = uses.into_iter().zip(has_like_user);
    each.map(|(uses, is_alike)| uses == 1 && is_alike).collect()
}

struct Writer<'a> {
    blueprint: &'a Blueprint,
    places: &'a Places,
    is_absorbed: Vec<bool>,
    /// A condition can have no name, so it is written out at each use. This counts those.
    condition_steps: usize,
}

impl<'a> Writer<'a> {
    fn statements(&mut self, listing: &[String]) -> Result<Vec<Statement<'a>>> {
        let blueprint = self.blueprint;
        let (mut statements, mut roles) = (Vec::new(), blueprint.roles.iter());
        for (position, node) in blueprint.nodes.iter().enumerate() {
            let name = self.places.name(position);
            if let Operation::Symbol(_) = node.operation {
                let role = roles.next().expect("each symbol has a role");
                statements.push(self.declaration(name, *role));
            } else if !node.operation.is_condition() && !self.is_absorbed[position] {
                statements.push(Statement::Let(name, self.term(position, 0)?));
            }
        }
        let line = |index: usize| Span::new(index, index + 1);
        for (index, &node) in blueprint.constraints.iter().enumerate() {
            let whole = self.term(node, 0)?;
            let (first, rest) = match whole.kind {
                Kind::Compare(first, rest) => (*first, rest),
                _ => (whole, Vec::new()),
            };
            statements.push(Statement::Constraint(Constraint {
                label: None,
                span: line(index),
                text: listing[index].as_str().into(),
                first,
                rest,
            }));
        }
        if let Some((node, is_maximised)) = blueprint.objective {
            let word = line(blueprint.constraints.len());
            statements.push(Statement::Objective(Objective {
                word,
                is_maximised,
                value: self.mention(node, word),
            }));
        }
        Ok(statements)
    }

    fn declaration(&self, name: Name<'a>, role: Role) -> Statement<'a> {
        let span = name.span;
        let term = |kind| Term { span, kind };
        let (role, value) = match role {
            Role::Input { default } => (ast::Role::Input, self.mention(default, span)),
            Role::Variable { bounds, is_integer } => {
                let infinity = || term(Kind::Name("inf"));
                let [low, high] = bounds.map(|bound| bound.map(|node| self.mention(node, span)));
                let low = low.unwrap_or_else(|| term(Kind::Neg(Box::new(infinity()))));
                let range = term(Kind::List(vec![low, high.unwrap_or_else(infinity)]));
                let domain = if is_integer { range.integers() } else { range };
                (ast::Role::Variable, domain)
            }
        };
        let axes = Vec::new();
        Statement::Declare(Declaration {
            role,
            names: vec![Shaped { name, axes }],
            value: Some(value),
            wrap: false,
        })
    }

    /// The name of a node, where `span` uses it. So a fault shows the whole operation.
    fn mention(&self, node: usize, span: Span) -> Term<'a> {
        let kind = Kind::Name(self.places.name(node).text);
        Term { span, kind }
    }

    /// `depth` counts the conditions that this one is within.
    fn operands(&mut self, position: usize, depth: usize) -> Result<Vec<Term<'a>>> {
        let (nodes, span) = (&self.blueprint.nodes, self.places.name(position).span);
        let mut waiting = Vec::from_iter(nodes[position].operands.iter().rev());
        let mut terms = Vec::with_capacity(waiting.len());
        while let Some(&operand) = waiting.pop() {
            if nodes[position].operation.is_condition() {
                self.condition_steps += 1;
            }
            if self.is_absorbed[operand] {
                waiting.extend(nodes[operand].operands.iter().rev());
            } else if nodes[operand].operation.is_condition() {
                terms.push(self.term(operand, depth + 1)?);
            } else {
                terms.push(self.mention(operand, span));
            }
        }
        Ok(terms)
    }

    fn term(&mut self, position: usize, depth: usize) -> Result<Term<'a>> {
        let span = self.places.name(position).span;
        if depth > limits::NESTING {
            let what = "conditions within each other";
            return Err(over_limit(span, limits::NESTING, what));
        }
        // Each constraint may have a comparison of its own, with two sides.
        if self.condition_steps > limits::EXPRESSIONS + 2 * self.blueprint.constraints.len() {
            let what = "operands of conditions, with each use counted";
            return Err(over_limit(span, limits::EXPRESSIONS, what));
        }
        let term = |kind| Term { span, kind };
        let call = |name, arguments| Kind::Call(Box::new(term(Kind::Name(name))), arguments);
        let operands = self.operands(position, depth)?;
        let compare = |comparison, operands| {
            let [left, right] = exactly(operands);
            Kind::Compare(Box::new(left), vec![(comparison, right)])
        };
        let only = |operands| {
            let [only] = exactly(operands);
            Box::new(only)
        };
        Ok(term(match &self.blueprint.nodes[position].operation {
            Operation::Number(text) => text.parse().map_or(Kind::Number(text), Kind::Integer),
            Operation::Pi => Kind::Name("pi"),
            Operation::Imaginary => Kind::Imaginary("1"),
            Operation::Symbol(_) => unreachable!("a symbol is declared"),
            Operation::Neg => Kind::Neg(only(operands)),
            Operation::Sum => Kind::Sum(operands),
            Operation::Product => {
                let times = |factor| (Factor::Times, factor);
                Kind::Product(operands.into_iter().map(times).collect())
            }
            Operation::Quotient => {
                let [above, below] = exactly(operands);
                Kind::Product(vec![(Factor::Times, above), (Factor::Over, below)])
            }
            Operation::Power => Kind::Power(Box::new(exactly(operands))),
            Operation::Call(name) => call(name, operands),
            Operation::Determinant => {
                let (size, mut entries) = (operands.len().isqrt(), operands.into_iter());
                let row = |_| term(Kind::List(entries.by_ref().take(size).collect()));
                call("det", vec![term(Kind::List((0..size).map(row).collect()))])
            }
            Operation::If => Kind::If(Box::new(exactly(operands))),
            Operation::Equal => compare(Comparison::Equal, operands),
            Operation::Unequal => compare(Comparison::Unequal, operands),
            Operation::Below => compare(Comparison::Below, operands),
            Operation::AtMost => compare(Comparison::AtMost, operands),
            Operation::Not => Kind::Not(only(operands)),
            Operation::All => Kind::All(operands),
            Operation::Any => Kind::Any(operands),
        }))
    }
}

fn exactly<const N: usize>(operands: Vec<Term<'_>>) -> [Term<'_>; N] {
    (operands.try_into()).unwrap_or_else(|_| panic!("this operation takes {N} operands"))
}
