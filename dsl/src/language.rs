//! The languages that people write.
//!
//! Programs match on [`Language`] in full, so it can get no new variant. An `.nl` file, which need
//! not be text, is read by [`crate::nl`].

use std::path::Path;

/// A modelling language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// csymc's own: `.csp`.
    Csp,
    /// Ibex's: `.bch` or `.mbx`.
    Minibex,
    /// RealPaver's: `.rp`.
    RealPaver,
}

impl Language {
    /// The language that the extension names, in either case.
    pub fn from_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "csp" => Some(Self::Csp),
            "bch" | "mbx" => Some(Self::Minibex),
            "rp" => Some(Self::RealPaver),
            _ => None,
        }
    }
}
