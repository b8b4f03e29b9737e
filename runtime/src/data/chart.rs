//! A proved piece of a curve or a surface.

use serde::{Deserialize, Serialize};

use super::Literal;
use crate::Interval;

/// What a search for charts is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Charting {
    /// Whether the last variable is a swept input.
    pub(crate) sweeps: bool,
}

/// It holds all that is needed to join it to others, since `merge` has no model.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Chart {
    /// Holds exactly one solution for each value of the free variables. That solution moves
    /// continuously with them, and the equations have no other root near it.
    pub(crate) sides: Vec<Interval>,
    /// In order.
    pub(crate) free: Vec<usize>,
    /// Of a curve, the ends at which the free variable is least and greatest. A surface has none.
    pub(crate) ends: Vec<End>,
    /// In a sweep, boxes around the parts outside which the input is strictly monotone, in the
    /// order of the free variable.
    pub(crate) flats: Vec<Vec<Interval>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct End {
    /// A tight box around the solution there.
    pub(crate) point: Vec<Interval>,
    /// Holds the slope of each variable along the free one, near that solution.
    pub(crate) tangent: Vec<Interval>,
}

impl Chart {
    /// The boxes that it stores.
    pub(crate) fn boxes(&self) -> usize {
        1 + 2 * self.ends.len() + self.flats.len()
    }

    /// The image whose variable `i` is the literal `origins[i]` of this chart. It rounds nothing.
    pub(crate) fn image(&self, origins: &[Literal]) -> Self {
        let signed = |sides: &[Interval], flips: bool| {
            let side = |origin: &Literal| match origin.is_negated() != flips {
                true => sides[origin.variable()].negated(),
                false => sides[origin.variable()],
            };
            Vec::from_iter(origins.iter().map(side))
        };
        let is_free = |&at: &usize| self.free.contains(&origins[at].variable());
        let free = Vec::from_iter((0..origins.len()).filter(is_free));
        let is_reversed = origins[free[0]].is_negated();
        let end = |end: &End| End {
            point: signed(&end.point, false),
            tangent: signed(&end.tangent, is_reversed),
        };
        let mut image = Self {
            sides: signed(&self.sides, false),
            free,
            ends: self.ends.iter().map(end).collect(),
            flats: self.flats.iter().map(|flat| signed(flat, false)).collect(),
        };
        if is_reversed {
            image.ends.reverse();
            image.flats.reverse();
        }
        image
    }
}
