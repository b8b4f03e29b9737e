//! The sides of a box as values that can be ordered and hashed.

use super::Literal;
use super::permutation::Signed;
use crate::Interval;

/// An interval, exactly. Each bound is an integer that is ordered and negated as the bound is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Label {
    low: i64,
    high: i64,
}

impl From<Interval> for Label {
    fn from(side: Interval) -> Self {
        let rank = |bound: f64| (bound.abs().to_bits() as i64) * if bound < 0.0 { -1 } else { 1 };
        Self {
            low: rank(side.low),
            high: rank(side.high),
        }
    }
}

impl From<Label> for Interval {
    fn from(label: Label) -> Self {
        let bound = |rank: i64| f64::from_bits(rank.unsigned_abs()).copysign(rank as f64);
        Self::new(bound(label.low), bound(label.high))
    }
}

pub(super) fn labels(sides: &[impl Labelled]) -> Vec<Label> {
    sides.iter().map(|side| side.label()).collect()
}

/// A coordinate that is compared by its label alone.
pub(super) trait Labelled: Signed {
    fn label(self) -> Label;
}

impl Signed for Label {
    fn opposite(self) -> Self {
        Self {
            low: -self.high,
            high: -self.low,
        }
    }
}

impl Labelled for Label {
    fn label(self) -> Label {
        self
    }
}

impl Signed for Interval {
    /// Exact. Subtracting from zero never gives a negative zero.
    fn opposite(self) -> Self {
        Self::new(0.0 - self.high, 0.0 - self.low)
    }
}

impl Labelled for Interval {
    fn label(self) -> Label {
        self.into()
    }
}

/// A label that remembers where it came from, so that a vector of them shows what moved it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Traced {
    pub(super) label: Label,
    pub(super) origin: Literal,
}

impl Signed for Traced {
    fn opposite(self) -> Self {
        Self {
            label: self.label.opposite(),
            origin: self.origin.negated(),
        }
    }
}

impl Labelled for Traced {
    fn label(self) -> Label {
        self.label
    }
}
