//! A node as text for people. Nothing reads it back.

use super::{Node, Operation};

/// About the most bytes in a text. With the depth, it bounds the time that a shared node can take.
const LONGEST: usize = 200;
const DEEPEST: usize = 16;

/// How tightly a form binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    If,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Power,
    Atom,
}

/// The node at `position` in the syntax of the language, with `...` for what does not fit.
pub fn spell(nodes: &[Node], position: usize) -> String {
    let mut speller = Speller {
        nodes,
        text: String::new(),
        depth: 0,
    };
    speller.node(position, Level::If);
    speller.text
}

struct Speller<'a> {
    nodes: &'a [Node],
    text: String,
    depth: usize,
}

impl Speller<'_> {
    fn is_full(&self) -> bool {
        self.text.len() > LONGEST
    }

    /// In parentheses, if it binds more loosely than `least`.
    fn node(&mut self, position: usize, least: Level) {
        use Operation::*;
        if self.is_full() || self.depth == DEEPEST {
            if !self.text.ends_with("...") {
                self.text.push_str("...");
            }
            return;
        }
        let Node {
            operation,
            operands,
        } = &self.nodes[position];
        // The form's own level, what opens it, what joins its operands, and the level of those.
        let (level, opening, joint, inner) = match operation {
            Number(text) | Symbol(text) => (Level::Atom, text.as_str(), "", Level::If),
            Pi => (Level::Atom, "pi", "", Level::If),
            Imaginary => (Level::Atom, "1i", "", Level::If),
            Call(name) => (Level::Atom, name.as_str(), ", ", Level::If),
            Determinant => (Level::Atom, "det", ", ", Level::If),
            Neg => (Level::Product, "-", "", Level::Product),
            Sum => (Level::Sum, "", " + ", Level::Sum),
            Product => (Level::Product, "", "*", Level::Product),
            Quotient => (Level::Product, "", "/", Level::Power),
            Power => (Level::Power, "", "^", Level::Atom),
            If => (Level::If, "if ", " then ", Level::Or),
            Equal => (Level::Comparison, "", " = ", Level::Sum),
            Unequal => (Level::Comparison, "", " != ", Level::Sum),
            Below => (Level::Comparison, "", " < ", Level::Sum),
            AtMost => (Level::Comparison, "", " <= ", Level::Sum),
            Not => (Level::And, "not ", "", Level::Comparison),
            All => (Level::And, "", " and ", Level::And),
            Any => (Level::Or, "", " or ", Level::Or),
        };
        let is_call = matches!(operation, Call(_) | Determinant);
        let [before, after, closing] = match (level < least, is_call) {
            (true, _) => ["(", "", ")"],
            (_, true) => ["", "(", ")"],
            _ => [""; 3],
        };
        self.text.extend([before, opening, after]);
        self.depth += 1;
        for (index, &operand) in operands.iter().enumerate() {
            let next = &self.nodes[operand];
            let (joint, operand, inner) = match (operation, &next.operation, index) {
                (_, _, 0) => ("", operand, inner),
                _ if self.is_full() => ("", operand, inner),
                (Sum, Neg, _) => (" - ", next.operands[0], Level::Product),
                (If, _, 2) => (" else ", operand, Level::If),
                _ => (joint, operand, inner),
            };
            self.text.push_str(joint);
            self.node(operand, inner);
        }
        self.depth -= 1;
        self.text.push_str(closing);
    }
}
