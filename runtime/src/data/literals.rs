//! Symmetries as data: permutations of the variables that may also flip signs.

use std::ops::Range;

use crate::Interval;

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

    /// -1 if this is minus the variable, and otherwise 1.
    pub fn sign(self) -> f64 {
        if self.is_negated() { -1.0 } else { 1.0 }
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
    /// A larger group, if the model has mirrors such as `1 - x`.
    pub mirrored: Option<Mirrored>,
}

/// The symmetries of a model once some variables are measured from the middles of their domains.
#[derive(Clone, Debug, PartialEq)]
pub struct Mirrored {
    /// In the order of the variables. If a symmetry moves one of them to another, both are here.
    pub middles: Vec<Middle>,
    /// As in [`Symmetry`].
    pub base: Vec<usize>,
    /// As in [`Symmetry`], but a literal is plus or minus a variable less its middle.
    pub generators: Vec<SignedPermutation>,
}

/// The point from which a variable is measured.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Middle {
    /// The position of the variable.
    pub variable: usize,
    /// Exactly the middle of its declared domain.
    pub at: f64,
    /// The tightest interval around that domain.
    pub domain: Interval,
}

impl Middle {
    /// The magnitudes that such a domain may have. A vast one is searched from zero outward, and
    /// what that says of its tails would not survive a mirror.
    pub const SIZES: Range<f64> = 1e-100..1e12;

    /// The middle of a variable, or zero if it is not among these, which are in order.
    pub fn of(middles: &[Self], variable: usize) -> f64 {
        let found = middles.binary_search_by_key(&variable, |middle| middle.variable);
        found.map_or(0.0, |position| middles[position].at)
    }
}

/// Keeps only the points where `low <= high + offset`. Only a mirror gives an offset.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cut {
    pub(crate) low: Literal,
    pub(crate) high: Literal,
    pub(crate) offset: f64,
}
