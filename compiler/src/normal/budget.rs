//! Limits on work. They count steps, not seconds, so every machine finds the same symmetries.

/// The steps that may still be taken.
#[derive(Clone, Debug)]
pub(crate) struct Budget(pub u64);

/// A [`Budget`] ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Exhausted;

impl Budget {
    /// Takes `steps`, or all that is left.
    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        let left = self.0.checked_sub(steps as u64);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or(Exhausted)
    }
}
