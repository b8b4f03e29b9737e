//! A hash that is the same in every release and on every machine, since files store it.

/// FNV-1a, with each part's length mixed in after it.
#[derive(Clone, Copy)]
pub(crate) struct Hash(u64);

impl Hash {
    pub(crate) fn of(tag: &str) -> Self {
        Self(0xcbf2_9ce4_8422_2325).bytes(tag.as_bytes())
    }

    pub(crate) fn bytes(self, bytes: &[u8]) -> Self {
        let step = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x0100_0000_01b3);
        Self(
            bytes
                .iter()
                .chain(&(bytes.len() as u64).to_le_bytes())
                .fold(self.0, step),
        )
    }

    pub(crate) fn with(self, word: u64) -> Self {
        self.bytes(&word.to_le_bytes())
    }

    pub(crate) fn finish(self) -> u64 {
        self.0
    }
}
