//! What a search needs in memory before it has found anything. It is reckoned beforehand, since a
//! failed allocation would end the process with no message.

use super::Problem;

/// The default limit. A smaller one is meant only for the boxes found.
pub(crate) const DEFAULT_MEGABYTES: u64 = 2048;
/// The rest of each megabyte of the limit is left for the program, its stacks and slack.
const PLANNED_PER_MEGABYTE: u64 = 800_000;

/// For the model as read, its tapes and its layout.
const BYTES_PER_NODE: usize = 250;
const BYTES_PER_CONDITION: usize = 650;
/// A thread holds each number for eight boxes.
const BYTES_PER_NUMBER: usize = 8 * size_of::<f64>();

/// The most that is done with a problem's blocks.
#[derive(Clone, Copy)]
pub(crate) enum Use {
    Projecting,
    /// And differentiating.
    Relaxing,
}

impl Problem {
    /// How many threads fit in a limit. If none does, the error is the limit that one needs.
    pub(crate) fn threads_within(&self, megabytes: u64) -> Result<usize, u64> {
        let room = (megabytes.max(DEFAULT_MEGABYTES)).saturating_mul(PLANNED_PER_MEGABYTE);
        let (shared, own) = (self.shared_bytes(), self.thread_bytes(Use::Relaxing));
        // An objective's aids are a few times its size.
        let aids = (self.sense).map_or(0, |_| self.room_for_aids().min(3 * own));
        match room.saturating_sub(shared) / (own + aids).max(1) {
            0 => Err((shared + own).div_ceil(PLANNED_PER_MEGABYTE)),
            count => Ok(count.try_into().unwrap_or(usize::MAX)),
        }
    }

    /// What a thread can spare for problems that are derived from this one. It is half of what the
    /// default limit leaves, so that no flag changes how a search goes.
    pub(crate) fn room_for_aids(&self) -> u64 {
        let needed = self.shared_bytes() + self.thread_bytes(Use::Relaxing);
        (DEFAULT_MEGABYTES * PLANNED_PER_MEGABYTE).saturating_sub(needed) / 2
    }

    /// Roughly, the scratch memory of the engine, the batches and the contractors.
    pub(crate) fn thread_bytes(&self, used: Use) -> u64 {
        let Self { layout, tape, .. } = self;
        let longest = layout.shapes.iter().map(|shape| shape.steps.len()).max();
        let per_step = match used {
            Use::Projecting => 4,
            Use::Relaxing => 16,
        };
        let numbers = per_step * longest.unwrap_or(0)
            + 2 * layout.jacobian.columns.len()
            + 2 * layout.relaxation.columns.len()
            + 24 * tape.conditions.len()
            + 6 * layout.sides()
            + 18 * layout.variables;
        (numbers * BYTES_PER_NUMBER) as u64
    }

    fn shared_bytes(&self) -> u64 {
        let sweeps = self.layout.shapes.iter().flat_map(|shape| &shape.sweeps);
        let edges: usize = sweeps.map(|sweep| size_of_val(&sweep.edges[..])).sum();
        let (nodes, conditions) = (self.tape.nodes.len(), self.tape.conditions.len());
        (edges + BYTES_PER_NODE * nodes + BYTES_PER_CONDITION * conditions) as u64
    }
}
