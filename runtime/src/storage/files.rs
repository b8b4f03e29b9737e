//! Writing a file so that it is either whole or as it was.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use crate::Error;

pub(crate) const BUFFER_BYTES: usize = 1 << 16;

/// Fills a file beside `path`, and moves it there once it is safely on disk.
pub fn write_whole(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let write_to = |file: &File| {
        let mut buffered = BufWriter::with_capacity(BUFFER_BYTES, file);
        fill(&mut buffered)?;
        buffered.flush()
    };
    let attempt = || {
        if is_stream(path) {
            return write_to(&OpenOptions::new().append(true).open(path)?);
        }
        let target = resolved(path);
        let (draft, file) = Draft::beside(&target)?;
        if let Ok(earlier) = fs::metadata(&target) {
            // Some file systems have no permissions, which is no reason to lose a result.
            let _ = file.set_permissions(earlier.permissions());
        }
        write_to(&file)?;
        file.sync_all()?;
        fs::rename(&draft.0, &target)
    };
    attempt().map_err(|error| unwritable(path, &error))
}

/// Finds out now whether [`write_whole`] could start, and changes nothing.
pub fn check_writable(path: &Path) -> Result<(), Error> {
    if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(Error::file(path, "this is a folder; name a file in it"));
    }
    if is_stream(path) {
        return Ok(());
    }
    let attempt = || {
        match OpenOptions::new().append(true).open(path) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            _ => {}
        }
        Draft::beside(&resolved(path)).map(drop)
    };
    attempt().map_err(|error| unwritable(path, &error))
}

/// Whether two paths lead to one file, which need not exist yet.
pub(crate) fn is_same(first: &Path, second: &Path) -> bool {
    resolved(first) == resolved(second)
}

/// The path without links, so that replacing the file leaves a link to it in place.
pub(crate) fn resolved(path: &Path) -> PathBuf {
    let in_folder = || {
        let absolute = std::path::absolute(path).ok()?;
        let folder = absolute.parent()?.canonicalize().ok()?;
        Some(folder.join(path.file_name()?))
    };
    let found = path.canonicalize().ok().or_else(in_folder);
    found.unwrap_or_else(|| path.to_owned())
}

/// A device, a pipe or an open descriptor, which must be written to and never replaced.
fn is_stream(path: &Path) -> bool {
    let descriptors = ["/dev/stdout", "/dev/stderr", "/dev/fd"];
    descriptors.iter().any(|name| path.starts_with(name))
        || fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
}

fn unwritable(path: &Path, error: &io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::NotFound => Error::file(path, "cannot be written: its folder is missing"),
        _ => Error::file(path, format!("cannot be written: {error}")),
    }
}

/// A file that is removed unless it has been moved into place.
struct Draft(PathBuf);

impl Draft {
    fn beside(target: &Path) -> io::Result<(Self, File)> {
        static MADE: AtomicU64 = AtomicU64::new(0);
        if target.file_name().is_none() {
            return Err(io::Error::other("it has no file name"));
        }
        loop {
            // Processes on two machines can share a folder and an id.
            let (process, number) = (std::process::id(), MADE.fetch_add(1, Ordering::Relaxed));
            let path = target.with_file_name(format!(".csymc-{process}-{number}.tmp"));
            match File::create_new(&path) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                created => return created.map(|file| (Self(path), file)),
            }
        }
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0);
    }
}
