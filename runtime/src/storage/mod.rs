//! A search on disk: its state, the checkpoint format, parts, and safe writes.

mod bounds;
pub(crate) mod checkpoint;
pub(crate) mod files;
mod merge;
mod outward;
mod state;

pub(crate) use merge::merge;
pub(crate) use outward::{Outward, Stage, Tally};
pub(crate) use state::{BOXES_PER_TASK, FINEST, Phase, State};
