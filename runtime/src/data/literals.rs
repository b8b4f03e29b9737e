//! Symmetries as data: permutations of the variables that may also flip signs.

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
}

/// A substitution of a literal for each variable.
///
/// It takes the point `x` to the point whose coordinate `i` is the value at `x` of `i`'s image.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct SignedPermutation {
    /// Each variable that is not its own image, in increasing order, with its image.
    pub moves: Vec<(usize, Literal)>,
}

/// The verified symmetries of a model. The default is no symmetry.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Symmetry {
    /// The variables of the longest single cycle, each followed by its successor; or none.
    pub cycle: Vec<usize>,
    /// Variables such that only the identity fixes them all, signs included.
    pub base: Vec<usize>,
    /// A strong generating set: those that fix the first k variables of the base generate
    /// the whole subgroup that does.
    pub generators: Vec<SignedPermutation>,
}
