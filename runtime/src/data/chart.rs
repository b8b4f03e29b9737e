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
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Chart {
    /// Holds exactly one solution for each value of the free variables. That solution moves
    /// continuously with them, and the equations have no other root near it.
    pub(crate) sides: Vec<Interval>,
    /// In order.
    pub(crate) free: Vec<usize>,
    /// Of a curve, the point and the tangent where the free variable is least, and then where it is
    /// greatest. A surface has none. They share one list, as a result may hold millions.
    pub(crate) ends: Vec<Interval>,
    /// In a sweep, boxes around the parts outside which the input is strictly monotone, in the
    /// order of the free variable.
    pub(crate) flats: Vec<Vec<Interval>>,
}

#[derive(Clone, Copy)]
pub(crate) struct End<'a> {
    /// A tight box around the solution there.
    pub(crate) point: &'a [Interval],
    /// Holds the slope of each variable along the free one, near that solution.
    pub(crate) tangent: &'a [Interval],
}

impl Chart {
    /// On a curve, the end at which the free variable is greatest, or else least.
    pub(crate) fn end(&self, is_upper: bool) -> End<'_> {
        let dimension = self.sides.len();
        let both = &self.ends[2 * dimension * usize::from(is_upper)..][..2 * dimension];
        let (point, tangent) = both.split_at(dimension);
        End { point, tangent }
    }

    /// The boxes that it stores.
    pub(crate) fn boxes(&self) -> usize {
        1 + self.ends.len() / self.sides.len() + self.flats.len()
    }

    /// The image whose variable `i` is the literal `origins[i]` of this chart. It rounds nothing.
    pub(crate) fn image(&self, origins: &[Literal]) -> Self {
        let extend = |list: &mut Vec<Interval>, sides: &[Interval], flips: bool| {
            list.extend(
                origins
                    .iter()
                    .map(|origin| match origin.is_negated() != flips {
                        true => sides[origin.variable()].negated(),
                        false => sides[origin.variable()],
                    }),
            );
        };
        let signed = |sides: &Vec<Interval>| {
            let mut image = Vec::with_capacity(sides.len());
            extend(&mut image, sides, false);
            image
        };
        let is_free = |&at: &usize| self.free.contains(&origins[at].variable());
        let free = Vec::from_iter((0..origins.len()).filter(is_free));
        let is_reversed = origins[free[0]].is_negated();
        let mut ends = Vec::with_capacity(self.ends.len());
        for is_upper in [false, true].into_iter().filter(|_| !self.ends.is_empty()) {
            let end = self.end(is_upper != is_reversed);
            extend(&mut ends, end.point, false);
            extend(&mut ends, end.tangent, is_reversed);
        }
        let mut flats = Vec::from_iter(self.flats.iter().map(signed));
        if is_reversed {
            flats.reverse();
        }
        Self {
            sides: signed(&self.sides),
            free,
            ends,
            flats,
        }
    }
}
