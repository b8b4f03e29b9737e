//! Reading and printing, with errors that name the file.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::ExitCode;

use crate::Error;

pub(crate) fn open(path: &Path) -> Result<File, Error> {
    File::open(path).map_err(|error| Error::io("read", path, &error))
}

/// Stops one byte past `limit`, which is enough to refuse a file, however long or endless.
pub(crate) fn read_limited(path: &Path, reader: impl Read, limit: usize) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let read = reader.take(limit as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|error| Error::io("read", path, &error))?;
    Ok(bytes)
}

/// Prints to standard output. A pipe that closes early, as to `head`, is no error.
pub(crate) fn print(text: &str) -> Result<ExitCode, Error> {
    match writeln!(io::stdout(), "{}", text.trim_end()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::io("write to", Path::new("standard output"), &error))
        }
        _ => Ok(ExitCode::SUCCESS),
    }
}
