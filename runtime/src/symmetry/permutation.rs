//! Permutations of the variables that may also flip signs.

use super::label::Labelled;

/// A variable or its negation: twice the variable's position, plus one if negated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal(pub u32);

impl Literal {
    /// The variable at `position`, negated or not.
    pub fn new(position: usize, negated: bool) -> Self {
        Self(2 * position as u32 + u32::from(negated))
    }

    /// The position of the variable.
    pub fn variable(self) -> usize {
        (self.0 / 2) as usize
    }

    /// Whether this is minus the variable.
    pub fn is_negated(self) -> bool {
        self.0 % 2 == 1
    }

    /// The same variable with the other sign.
    pub fn negated(self) -> Self {
        Self(self.0 ^ 1)
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    pub(super) fn value<T: Signed>(self, vector: &[T]) -> T {
        vector[self.variable()].negated_if(self.is_negated())
    }
}

/// A substitution of a literal for each variable.
///
/// It takes the point `x` to the point whose coordinate `i` is the value at `x` of `i`'s image.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct SignedPermutation {
    /// Each variable that is not its own image, in increasing order, with its image.
    pub moves: Vec<(usize, Literal)>,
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
