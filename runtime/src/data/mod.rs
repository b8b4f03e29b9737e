//! Plain data that the modules above pass to each other.

mod boxes;
mod chart;
pub(crate) mod decimal;
mod digits;
mod findings;
mod input;
mod literals;
mod numbers;
pub(crate) mod order;
mod partition;
pub(crate) mod shard;
mod sort;
pub(crate) mod target;

pub(crate) use boxes::{BoxList, Seed};
pub(crate) use chart::{Chart, Charting, End};
pub(crate) use digits::Decimal;
pub(crate) use findings::{Findings, Root, level};
pub(crate) use input::InputValue;
pub(crate) use literals::Cut;
pub use literals::{Literal, Middle, Mirrored, SignedPermutation, Symmetry};
pub(crate) use numbers::{convergents, scramble};
pub(crate) use partition::Partition;
pub(crate) use shard::Shard;
pub(crate) use sort::Sort;
pub use target::Sense;
pub(crate) use target::Target;
