//! The permutation of the constraints that goes with a symmetry, which reports call sigma.

use csymc_runtime::internal::SignedPermutation;
use rustc_hash::FxHashMap;

use crate::normal::{Form, NodeId, Substitution};

/// Which constraint each constraint turns into, counting from 0.
///
/// Copies of a constraint go to the copies of its image in order. If the image has fewer, its last
/// one is used again, and only then is this no permutation.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sigma {
    /// The constraints that do not turn into themselves, in increasing order, with their images.
    moves: Vec<(usize, usize)>,
}

impl Sigma {
    pub fn image(&self, constraint: usize) -> usize {
        let found = self
            .moves
            .binary_search_by_key(&constraint, |&(source, _)| source);
        found.map_or(constraint, |position| self.moves[position].1)
    }
}

/// The numbers of the constraints that have each normal form.
pub(super) struct Copies(FxHashMap<NodeId, Vec<usize>>);

impl Copies {
    pub fn new(form: &Form) -> Self {
        let mut copies = FxHashMap::<_, Vec<_>>::default();
        for (number, &node) in form.constraints.iter().enumerate() {
            copies.entry(node).or_default().push(number);
        }
        Self(copies)
    }

    pub fn of(&self, node: NodeId) -> &[usize] {
        self.0.get(&node).map_or(&[], Vec::as_slice)
    }

    pub fn sigma(&self, symmetry: &SignedPermutation, exact: &mut Substitution) -> Sigma {
        exact.apply(symmetry);
        let mut moves = Vec::new();
        for &node in exact.changed() {
            let images = exact.image(node).map_or(&[][..], |image| self.of(image));
            let images = images.iter().chain(images.last().into_iter().cycle());
            moves.extend(self.of(node).iter().copied().zip(images.copied()));
        }
        moves.sort_unstable();
        Sigma { moves }
    }
}
