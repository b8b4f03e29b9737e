//! Grouping conditions into blocks, the units that the search evaluates.
//!
//! A block computes all its own subexpressions. Small blocks let a change spread quickly and touch
//! little; conditions go together only where that saves much repeated work.

use std::ops::Range;

use super::{Node, Tape};

/// A block grows to this many variables, or to twice those of its first condition.
const FEW_VARIABLES: usize = 12;

/// Some consecutive conditions, as one use of a shape.
#[derive(Clone, Debug)]
pub struct Block {
    /// A position in the layout's shapes.
    pub shape: usize,
    /// The model's variable for each of the shape's.
    pub(crate) variables: Vec<u32>,
    /// The position among the sides of each of the shape's cells.
    pub(crate) cells: Vec<u32>,
    /// Its variables, and those of its cells that other blocks have too.
    pub(crate) links: Vec<u32>,
    /// Positions in the tape's conditions.
    pub(crate) conditions: Range<usize>,
    /// This block's part of the layout's constants.
    pub(crate) constants: Range<usize>,
}

fn cost(node: Node) -> usize {
    match node {
        Node::Mul(..) | Node::Square(_) => 3,
        Node::Unary(..) | Node::Binary(..) => 12,
        Node::Add(..) | Node::Sub(..) => 1,
        _ => 0,
    }
}

/// What one more condition would add to a block.
#[derive(Default)]
struct Addition {
    /// Operands before the nodes that use them.
    nodes: Vec<u32>,
    variables: usize,
    cost: usize,
    /// Roughly, the cost of what it takes from the block.
    saved: usize,
}

struct Walker<'a> {
    tape: &'a Tape,
    constant: &'a [bool],
    /// The cost of each node as a tree.
    tree_cost: Vec<usize>,
    /// The last block that holds each node.
    block_of: Vec<usize>,
    /// The last walk that met each node.
    met_in: Vec<usize>,
    walks: usize,
}

impl Walker<'_> {
    /// The order follows the expression alone, so that alike conditions get one shape.
    fn walk(&mut self, root: u32, block: usize) -> Addition {
        self.walks += 1;
        let mut addition = Addition::default();
        let mut stack = vec![(root, false)];
        while let Some((id, operands_done)) = stack.pop() {
            let (at, node) = (id as usize, self.tape.nodes[id as usize]);
            if operands_done {
                addition.nodes.push(id);
                addition.cost += cost(node);
                addition.variables += usize::from(matches!(node, Node::Variable(_)));
            } else if !self.constant[at] && self.met_in[at] != self.walks {
                self.met_in[at] = self.walks;
                if self.block_of[at] == block {
                    addition.saved = addition.saved.saturating_add(self.tree_cost[at]);
                } else {
                    stack.push((id, true));
                    let first = stack.len();
                    stack.extend(node.operands().map(|operand| (operand, false)));
                    stack[first..].reverse();
                }
            }
        }
        addition
    }
}

/// The conditions of each block, with the nodes in them that depend on a variable.
///
/// Blocks that each repeat a long sum would take quadratic memory. So once they have `most_steps`
/// in all, the last takes every condition that is left.
pub(super) fn group(
    tape: &Tape,
    constant: &[bool],
    most_steps: usize,
) -> Vec<(Range<usize>, Vec<u32>)> {
    let mut tree_cost: Vec<usize> = Vec::with_capacity(tape.nodes.len());
    for (&node, &constant) in tape.nodes.iter().zip(constant) {
        let below = node.operands().map(|operand| tree_cost[operand as usize]);
        tree_cost.push(if constant {
            0
        } else {
            below.fold(cost(node), usize::saturating_add)
        });
    }
    let unmet = vec![usize::MAX; tape.nodes.len()];
    let mut walker = Walker {
        tape,
        constant,
        tree_cost,
        block_of: unmet.clone(),
        met_in: unmet,
        walks: 0,
    };
    let mut groups: Vec<(Range<usize>, Vec<u32>)> = Vec::new();
    let (mut variables, mut most_variables, mut steps) = (0, 0, 0);
    for (position, &(root, _)) in tape.conditions.iter().enumerate() {
        let mut addition = walker.walk(root, groups.len());
        let shares_much = addition.saved > addition.cost / 3;
        if (!shares_much || variables + addition.variables > most_variables) && steps <= most_steps
        {
            groups.push((position..position, Vec::new()));
            addition = walker.walk(root, groups.len());
            (variables, most_variables) = (0, FEW_VARIABLES.max(2 * addition.variables));
        }
        variables += addition.variables;
        steps += addition.nodes.len();
        let block = groups.len();
        for &id in &addition.nodes {
            walker.block_of[id as usize] = block;
        }
        let (conditions, nodes) = &mut groups[block - 1];
        conditions.end = position + 1;
        nodes.append(&mut addition.nodes);
    }
    groups
}
