//! Branch and prune.

mod findings;
mod strategy;
mod task;

pub(crate) use findings::{BoxList, Findings, Root};
pub(crate) use strategy::Strategy;
pub(crate) use task::Task;
