//! Which contractors to spend on.

/// What a task has learnt about the contractors.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Strategy {}

impl Strategy {
    /// The state, for a checkpoint.
    pub(crate) fn to_words(&self) -> Vec<u64> {
        Vec::new()
    }

    /// Any words are safe: a strategy changes the speed of a search, never its guarantee.
    pub(crate) fn from_words(_words: &[u64]) -> Self {
        Self {}
    }
}
