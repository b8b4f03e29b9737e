//! Gives each variable whose domain is one point an equation, if that makes the system square.
//!
//! Only a square system's roots can be proved, and the proof needs a box with room around the
//! root, which one point lacks. The domain stays and implies the equation, so no solution changes.

use csymc_runtime::internal::{Node, Relation, Tape};

pub(crate) fn fix_point_variables(tape: &mut Tape) {
    let value = |&(low, high): &(Option<u32>, Option<u32>)| low.filter(|_| low == high);
    let equations = (tape.conditions.iter()).filter(|one| one.1 == Relation::Equal);
    if equations.count() + tape.domains.iter().filter_map(value).count() != tape.domains.len() {
        return;
    }
    let mut node_of = vec![None; tape.domains.len()];
    for (at, node) in (0..).zip(&tape.nodes) {
        if let Node::Variable(variable) = *node {
            node_of[variable as usize] = Some(at);
        }
    }
    let mut push = |node| {
        tape.nodes.push(node);
        tape.nodes.len() as u32 - 1
    };
    for (variable, domain) in tape.domains.iter().enumerate() {
        if let Some(value) = value(domain) {
            let own = node_of[variable].unwrap_or_else(|| push(Node::Variable(variable as u32)));
            (tape.conditions).push((push(Node::Sub(own, value)), Relation::Equal));
        }
    }
}
