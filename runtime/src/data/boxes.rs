//! Lists of boxes.

use crate::Interval;

/// Boxes of one dimension, stored end to end.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BoxList {
    pub(crate) dimension: usize,
    pub(crate) sides: Vec<Interval>,
    /// For each box, its *period*: under CSym1, the number of rotations that it stands for, itself
    /// included. It is 1 in other modes.
    pub(crate) periods: Vec<u32>,
}

impl BoxList {
    pub(crate) fn new(dimension: usize) -> Self {
        Self {
            dimension,
            sides: Vec::new(),
            periods: Vec::new(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.periods.len()
    }

    pub(crate) fn push(&mut self, sides: &[Interval], period: u32) {
        self.sides.extend_from_slice(sides);
        self.periods.push(period);
    }

    pub(crate) fn get(&self, position: usize) -> &[Interval] {
        &self.sides[position * self.dimension..][..self.dimension]
    }

    /// Each box with its period.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&[Interval], u32)> {
        (0..self.len()).map(|position| (self.get(position), self.periods[position]))
    }

    pub(crate) fn append(&mut self, other: &mut Self) {
        self.sides.append(&mut other.sides);
        self.periods.append(&mut other.periods);
    }

    pub(crate) fn truncate(&mut self, count: usize) {
        self.sides.truncate(count * self.dimension);
        self.periods.truncate(count);
    }

    pub(crate) fn take_first(&mut self, count: usize) -> Self {
        Self {
            dimension: self.dimension,
            sides: self.sides.drain(..count * self.dimension).collect(),
            periods: self.periods.drain(..count).collect(),
        }
    }
}

/// A box that a search starts from, with its period and its share of the whole. It is the domain,
/// or under CSym1 one box of each class.
pub(crate) type Seed = (Vec<Interval>, u32, f64);
