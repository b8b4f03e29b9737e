//! Why a model could not be read or a crate written.

use std::path::Path;
use std::{fmt, io};

use csymc_dsl::Diagnostics;

/// A fault in a model or a file. Its text names the place and the cause.
pub struct Error(Cause);

enum Cause {
    Model(Diagnostics),
    Other(String),
}

impl Error {
    pub(crate) fn new(message: String) -> Self {
        Self(Cause::Other(message))
    }

    pub(crate) fn io(action: &str, path: &Path, error: &io::Error) -> Self {
        Self::new(format!("cannot {action} {}: {error}", path.display()))
    }

    pub(crate) fn model(diagnostics: Diagnostics) -> Self {
        Self(Cause::Model(diagnostics))
    }

    pub(crate) fn runtime(error: csymc_runtime::Error) -> Self {
        Self::new(error.to_string())
    }

    pub(crate) fn render(&self, colour: bool) -> String {
        match &self.0 {
            Cause::Model(diagnostics) => diagnostics.render(colour),
            Cause::Other(message) => format!("error: {message}"),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.render(false))
    }
}

// `unwrap` and `main` print this form, and a build script's user needs the marked lines.
impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl std::error::Error for Error {}
