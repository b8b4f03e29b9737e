//! What the search finds, before symmetric images are added and repeats removed.

use crate::Interval;

/// Boxes of one dimension, stored end to end.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BoxList {
    pub(crate) dimension: usize,
    pub(crate) sides: Vec<Interval>,
    /// For each box, the period of the CSym1 representative it came from; 1 in other modes.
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

/// A proved solution. Neighbouring boxes may each prove the same one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Root {
    /// A tight box around the solution, inside `region`.
    pub(crate) enclosure: Vec<Interval>,
    /// A wider box in which the equations have no other root. It may reach outside the domain.
    pub(crate) region: Vec<Interval>,
}

/// Every solution in the boxes searched is one of the roots or lies in one of the boxes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Findings {
    pub(crate) roots: Vec<Root>,
    pub(crate) inner: BoxList,
    pub(crate) undecided: BoxList,
    pub(crate) boxes_processed: u64,
    /// The sum of the shares of the boxes that need no more search.
    pub(crate) settled: f64,
}

impl Findings {
    pub(crate) fn new(dimension: usize) -> Self {
        Self {
            roots: Vec::new(),
            inner: BoxList::new(dimension),
            undecided: BoxList::new(dimension),
            boxes_processed: 0,
            settled: 0.0,
        }
    }

    /// Moves everything out of `other`.
    pub(crate) fn append(&mut self, other: &mut Self) {
        self.roots.append(&mut other.roots);
        self.inner.append(&mut other.inner);
        self.undecided.append(&mut other.undecided);
        self.boxes_processed += std::mem::take(&mut other.boxes_processed);
        self.settled += std::mem::take(&mut other.settled);
    }
}
