//! What the search finds, before symmetric images are added and repeats removed.

use super::BoxList;
use crate::Interval;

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

    /// The sides of all the boxes together.
    pub(crate) fn sides(&self) -> usize {
        (self.roots.len() + self.inner.len() + self.undecided.len()) * self.inner.dimension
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
