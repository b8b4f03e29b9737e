//! Writes the inputs that are known exactly into the model, so that 0.1 is one tenth and no range.

use crate::problem::ExactInput;
use crate::tape::{ExactTape, Node, Number};

pub(super) fn substitute(as_read: &ExactTape, inputs: &[ExactInput]) -> ExactTape {
    let (tape, mut exact) = (&as_read.tape, ExactTape::default());
    let mut moved: Vec<u32> = Vec::with_capacity(tape.nodes.len());
    for (position, &node) in (0..).zip(&tape.nodes) {
        let known = match node {
            Node::Input(input) => match &inputs[input as usize] {
                ExactInput::Number(value) => {
                    Some(exact.push_number(Number::Rational(value.clone())))
                }
                ExactInput::Default => moved.get(tape.defaults[input as usize] as usize).copied(),
                ExactInput::Unknown => None,
            },
            _ => (as_read.number(position)).map(|number| exact.push_number(number.clone())),
        };
        moved
            .push(known.unwrap_or_else(|| exact.push(node.with_operands(|at| moved[at as usize]))));
    }
    let new = |at: u32| moved[at as usize];
    exact.tape.conditions = (tape.conditions.iter())
        .map(|&(node, relation)| (new(node), relation))
        .collect();
    exact.tape.domains = (tape.domains.iter())
        .map(|&(low, high)| (low.map(new), high.map(new)))
        .collect();
    exact
}
