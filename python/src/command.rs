//! The `csymc` command, for the script that pip installs.

use std::ffi::OsString;
use std::io::{self, Write};
use std::panic::catch_unwind;
use std::process::ExitCode;

use pyo3::prelude::*;

/// What a Rust program returns after a panic.
const PANICKED: u8 = 101;

/// Runs the command and returns its exit status. After bad usage or `--help`, it ends the process.
#[pyfunction]
pub(crate) fn command_line(py: Python<'_>, words: Vec<OsString>) -> u8 {
    let status = py.detach(|| catch_unwind(|| csymc::command_line(&words)).ok());
    // A program's own `main` would do this as it returns.
    let _ = io::stdout().flush();
    let number = (0..=u8::MAX).find(|&number| status == Some(ExitCode::from(number)));
    number.unwrap_or(PANICKED)
}
