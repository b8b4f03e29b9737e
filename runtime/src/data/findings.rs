//! What the search finds, before symmetric images are added and repeats removed.

use super::{BoxList, Chart, order};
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
    pub(crate) charts: Vec<Chart>,
    pub(crate) inner: BoxList,
    pub(crate) undecided: BoxList,
    pub(crate) boxes_processed: u64,
    /// The sum of the shares of the boxes that need no more search.
    pub(crate) settled: f64,
    /// With an objective: a box that holds the best solution yet. Its last side holds the value.
    pub(crate) witness: Option<Vec<Interval>>,
    /// With an objective: the least level that has been cut off as not good enough.
    pub(crate) floor: f64,
    /// With an objective: a lower bound on the optimum from solving its parts apart.
    pub(crate) bound: f64,
}

impl Findings {
    pub(crate) fn new(dimension: usize) -> Self {
        Self {
            roots: Vec::new(),
            charts: Vec::new(),
            inner: BoxList::new(dimension),
            undecided: BoxList::new(dimension),
            boxes_processed: 0,
            settled: 0.0,
            witness: None,
            floor: f64::INFINITY,
            bound: f64::NEG_INFINITY,
        }
    }

    /// The sides of all the boxes together.
    pub(crate) fn sides(&self) -> usize {
        (self.roots.len() + self.charts.len() + self.inner.len() + self.undecided.len())
            * self.inner.dimension
    }

    /// Moves everything out of `other`.
    pub(crate) fn append(&mut self, other: &mut Self) {
        self.roots.append(&mut other.roots);
        self.charts.append(&mut other.charts);
        self.inner.append(&mut other.inner);
        self.undecided.append(&mut other.undecided);
        self.boxes_processed += std::mem::take(&mut other.boxes_processed);
        self.settled += std::mem::take(&mut other.settled);
        self.floor = self.floor.min(other.floor);
        self.bound = self.bound.max(other.bound);
        if let Some(witness) = other.witness.take() {
            self.offer(witness);
        }
    }

    /// An upper bound on the optimum.
    pub(crate) fn best(&self) -> f64 {
        (self.witness.as_deref()).map_or(f64::INFINITY, |sides| level(sides).high)
    }

    /// Keeps the better witness. Which one that is does not depend on the order of the offers.
    pub(crate) fn offer(&mut self, witness: Vec<Interval>) {
        let beats = |held: &Vec<Interval>| {
            let by_value = level(&witness).high.total_cmp(&level(held).high);
            by_value
                .then_with(|| order::compare(&witness, held))
                .is_lt()
        };
        if self.witness.as_ref().is_none_or(beats) {
            self.witness = Some(witness);
        }
    }
}

/// With an objective, the *level* of a box: its last side, which holds the objective's values.
pub(crate) fn level(sides: &[Interval]) -> Interval {
    sides[sides.len() - 1]
}
