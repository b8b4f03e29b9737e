//! Why a search could not be run or saved.

use std::fmt;
use std::path::{Path, PathBuf};

/// Why a search could not be run or saved. Stopping early is no error: see
/// [`Solutions::stopped`](crate::Solutions::stopped).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// An option makes no sense, or none for this model or this machine.
    Options(String),
    /// A file could not be read or written, or holds the wrong thing.
    File {
        /// The file at fault.
        path: PathBuf,
        /// What is wrong with it.
        cause: String,
    },
    /// The independent check did not confirm a proof.
    Unconfirmed(String),
    /// The model needs more memory than it is allowed.
    TooLarge(String),
}

impl Error {
    pub(crate) fn file(path: &Path, cause: impl fmt::Display) -> Self {
        Self::File {
            path: path.to_owned(),
            cause: cause.to_string(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Options(cause) | Self::Unconfirmed(cause) | Self::TooLarge(cause) => {
                formatter.write_str(cause)
            }
            Self::File { path, cause } => write!(formatter, "{}: {cause}", path.display()),
        }
    }
}

impl std::error::Error for Error {}
