//! How signed permutations act on vectors.

use super::label::Labelled;
use crate::data::{Literal, SignedPermutation};

impl Literal {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    pub(super) fn value<T: Signed>(self, vector: &[T]) -> T {
        vector[self.variable()].negated_if(self.is_negated())
    }
}

impl SignedPermutation {
    pub(super) fn from_images(images: &[Literal]) -> Self {
        let moves = images.iter().copied().enumerate();
        let moves = moves.filter(|&(variable, image)| image != Literal::new(variable, false));
        Self {
            moves: moves.collect(),
        }
    }

    /// Writes the image of `vector` over `image`.
    pub(super) fn apply<T: Signed>(&self, vector: &[T], image: &mut [T]) {
        image.copy_from_slice(vector);
        for &(variable, literal) in &self.moves {
            image[variable] = literal.value(vector);
        }
    }

    pub(super) fn applied<T: Signed>(&self, vector: &[T]) -> Vec<T> {
        let mut image = vector.to_vec();
        self.apply(vector, &mut image);
        image
    }

    /// Costs only as much as the variables moved.
    pub(super) fn apply_in_place<T: Signed>(&self, vector: &mut [T]) {
        let values: Vec<T> = self.moves.iter().map(|m| m.1.value(vector)).collect();
        for (&(variable, _), value) in self.moves.iter().zip(values) {
            vector[variable] = value;
        }
    }

    pub(super) fn fixes<T: Labelled>(&self, vector: &[T]) -> bool {
        let mut moves = self.moves.iter();
        moves.all(|&(variable, literal)| vector[variable].label() == literal.value(vector).label())
    }
}

/// A coordinate that a signed permutation can act on.
pub(super) trait Signed: Copy {
    fn opposite(self) -> Self;

    fn negated_if(self, negate: bool) -> Self {
        if negate { self.opposite() } else { self }
    }
}

impl Signed for Literal {
    fn opposite(self) -> Self {
        self.negated()
    }
}
