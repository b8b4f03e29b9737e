//! SelectBisectionPoint. CSym1 gains its IFDP only if the point divides the solver's work, and
//! the work is often far from the middle of the domain: all of cycloheptane's is in one half.

use crate::problem::{Instance, Problem};
use crate::search::{Findings, Search, Task};
use crate::{Backend, Interval};
use std::sync::atomic::AtomicBool;

/// The probe stops once it has processed this many boxes.
const PROBE_BOXES: u64 = 64;

pub(super) struct Probe {
    /// None if no box survived.
    pub(super) split: Option<f64>,
    pub(super) boxes_processed: u64,
}

/// Searches breadth first for a moment, and takes the median of the cycle's coordinates over the
/// boxes that survive. The portable back end gives the same point on every machine.
pub(super) fn probe(problem: &Problem, instance: &Instance, cycle: &[usize]) -> Probe {
    let dimension = instance.domain.len();
    let search = Search::new(problem, instance, 1e-6, Backend::Portable, &[]);
    let mut worker = search.worker();
    let mut task = Task::new(dimension);
    task.push(&instance.domain, 1, 1.0);
    let mut found = Findings::new(dimension);
    while !task.is_done() && found.boxes_processed < PROBE_BOXES {
        worker.deepen(&mut task, &mut found, &AtomicBool::new(false));
    }

    let mut middles: Vec<f64> = (task.boxes.iter())
        .flat_map(|(sides, _)| cycle.iter().map(|&variable| middle(sides[variable])))
        .collect();
    middles.sort_unstable_by(f64::total_cmp);
    Probe {
        split: middles.get(middles.len() / 2).copied(),
        boxes_processed: found.boxes_processed,
    }
}

/// The middle of a bounded side. For a half-line, a point of moderate size inside it.
pub(super) fn middle(side: Interval) -> f64 {
    match (side.low.is_finite(), side.high.is_finite()) {
        (true, false) => side.low + side.low.abs().max(1.0),
        (false, true) => side.high - side.high.abs().max(1.0),
        _ => side.midpoint(),
    }
}
