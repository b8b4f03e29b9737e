//! Reading a sum as a list of terms: `3*(a - b) + c` is 3 a, -3 b and 1 c.

use super::draft::Original;
use super::value_of;
use crate::Interval;
use crate::tape::Node;

/// A constant factor, and the node that it multiplies.
pub(super) type Term = (Interval, u32);

impl Original<'_> {
    /// Opens the sums, signs and constant factors under `root`, down to nodes that `stay_whole`.
    pub(super) fn terms(self, root: u32, mut stay_whole: impl FnMut(u32) -> bool) -> Vec<Term> {
        let (mut terms, mut open) = (Vec::new(), vec![(Interval::ONE, root)]);
        while let Some((factor, node)) = open.pop() {
            let times = |by: u32| factor * self.values[by as usize].range;
            match self.tape.nodes[node as usize] {
                _ if stay_whole(node) => terms.push((factor, node)),
                Node::Add(a, b) => open.extend([(factor, b), (factor, a)]),
                Node::Sub(a, b) => open.extend([(factor.negated(), b), (factor, a)]),
                Node::Neg(a) => open.push((factor.negated(), a)),
                Node::Mul(a, b) if self.constant[a as usize] => open.push((times(a), b)),
                Node::Mul(a, b) if self.constant[b as usize] => open.push((times(b), a)),
                _ => terms.push((factor, node)),
            }
        }
        terms
    }

    /// A shared sum is opened only once, lest the terms multiply. A product is opened only if its
    /// constant comes first.
    pub(super) fn objective_terms(self) -> Vec<Term> {
        let Self { tape, constant, .. } = self;
        let mut is_met = vec![false; tape.nodes.len()];
        self.terms(value_of(tape), |node| {
            let at = node as usize;
            constant[at]
                || std::mem::replace(&mut is_met[at], true)
                || matches!(tape.nodes[at], Node::Mul(a, _) if !constant[a as usize])
        })
    }
}
