//! Which subexpressions keep their range from one projection to the next.
//!
//! Projecting `x*exp(y + z) = 1` bounds `y + z` far more tightly than it bounds `y` or `z`. A *cell*
//! keeps that range beside the box's sides, for as long as the box is in a wave. Other blocks that
//! hold the same subexpression then start from it, and the relaxation of `exp` need only hold on it.
//!
//! A cell holds its subexpression's value at every solution in the box, and not at every point. So
//! derivatives and proofs never read one.

use super::{Node, Tape};
use crate::arithmetic::Binary;

/// For each node that has a cell, its position among the sides, after the variables.
/// `groups` holds the nodes of each block.
pub(super) fn assign<'a>(
    tape: &Tape,
    constant: &[bool],
    groups: impl Iterator<Item = &'a [u32]>,
) -> Vec<Option<u32>> {
    let count = tape.nodes.len();
    // Branches are projected apart, each with ranges that hold only where it is taken.
    if (tape.nodes.iter()).any(|node| matches!(node, Node::Binary(Binary::Gate, ..))) {
        return vec![None; count];
    }
    let mut blocks = vec![0_usize; count];
    groups.flatten().for_each(|&id| blocks[id as usize] += 1);

    // With one variable that occurs once, that variable's side says as much.
    let mut occurrences = vec![0_u8; count];
    let mut is_wanted = vec![false; count];
    for (at, &node) in tape.nodes.iter().enumerate() {
        let below = node.operands().map(|id| occurrences[id as usize]);
        occurrences[at] = below.fold(
            u8::from(matches!(node, Node::Variable(_))),
            u8::saturating_add,
        );
        for operand in node
            .operands()
            .map(|id| id as usize)
            .filter(|_| blocks[at] > 0)
        {
            is_wanted[operand] |= node.is_nonlinear(constant) || blocks[operand] > blocks[at];
        }
    }
    let mut positions = tape.domains.len() as u32..;
    let cell = |at: usize| (is_wanted[at] && occurrences[at] > 1).then(|| positions.next())?;
    (0..count).map(cell).collect()
}
