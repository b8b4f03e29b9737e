//! Keeps a domain's bound, or an input's default, undefined where it is as written.
//!
//! Lowering makes 0 of `0*sqrt(a)`. In a constraint, the lost root comes back as a condition. In a
//! bound it must be an error, which the solver raises once it has the inputs and finds the bound's
//! node undefined. So a bound `b` that has lost such an operation becomes `max(b, min(b, w))`, where
//! `w` is the bound as written. That is `b` to the last bit, and undefined where `w` is.

use std::collections::{BTreeSet, HashMap};

use csymc_dsl::{Expr, Model};
use csymc_runtime::Interval;
use csymc_runtime::internal::{Binary, Node, Tape, enclose};

use crate::as_read;

pub(crate) fn restore(model: &Model, tape: &mut Tape) {
    let mut constants = model.bounds().chain(model.defaults());
    if constants.all(|id| matches!(model[id], Expr::Number(_))) {
        return;
    }
    let written = as_read::translate(model).tape;
    let mut nodes = std::mem::take(&mut tape.nodes);
    let mut restored = HashMap::new();
    let mut restore = |lowered: u32, roots: [u32; 2]| {
        *restored.entry((lowered, roots)).or_insert_with(|| {
            // Lowering adds no operation that may be undefined, so a lower count means it lost one.
            let kept = doubts(&nodes, lowered);
            let lost = BTreeSet::from(roots).into_iter();
            let lost = lost.filter(|&root| doubts(&written.nodes, root) > kept);
            lost.fold(lowered, |bound, root| {
                let copy = append(&mut nodes, &written.nodes, root);
                nodes.push(Node::Binary(Binary::Min, bound, copy));
                nodes.push(Node::Binary(Binary::Max, bound, copy + 1));
                copy + 2
            })
        })
    };
    for ((low, high), &(first, second)) in tape.domains.iter_mut().zip(&written.domains) {
        // A domain of one point stays one node, which is undefined where either bound is.
        let both = first.zip(second).filter(|_| low == high);
        for (bound, root) in [(low, first), (high, second)] {
            if let (Some(bound), Some(root)) = (bound, root) {
                *bound = restore(*bound, both.map_or([root; 2], Into::into));
            }
        }
    }
    for (default, &root) in tape.defaults.iter_mut().zip(&written.defaults) {
        *default = restore(*default, [root; 2]);
    }
    tape.nodes = nodes;
}

/// `root` and all that is under it, operands first.
fn parts(nodes: &[Node], root: u32) -> BTreeSet<u32> {
    let (mut open, mut parts) = (vec![root], BTreeSet::new());
    while let Some(part) = open.pop() {
        if parts.insert(part) {
            open.extend(nodes[part as usize].operands());
        }
    }
    parts
}

/// How many of a constant's operations may be undefined, for some values of the inputs.
fn doubts(nodes: &[Node], root: u32) -> usize {
    let mut ranges = HashMap::new();
    let is_in_doubt = |&part: &u32| {
        let (range, is_defined) = match nodes[part as usize] {
            Node::Input(_) => (Interval::new(f64::NEG_INFINITY, f64::INFINITY), true),
            node => enclose(node, |operand| ranges[&operand]),
        };
        ranges.insert(part, range);
        !is_defined
    };
    parts(nodes, root).into_iter().filter(is_in_doubt).count()
}

/// Copies a constant to the end of `nodes`, and returns its position.
fn append(nodes: &mut Vec<Node>, source: &[Node], root: u32) -> u32 {
    let mut moved = HashMap::new();
    for part in parts(source, root) {
        nodes.push(source[part as usize].with_operands(|operand| moved[&operand]));
        moved.insert(part, nodes.len() as u32 - 1);
    }
    moved[&root]
}
