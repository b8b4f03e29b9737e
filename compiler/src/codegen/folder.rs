//! Writing generated files without overwriting anyone's work.
//!
//! The folder keeps a list of what was written there, with a hash of each file. Only a file that
//! still has its listed hash is ever replaced or removed. A file that is listed and absent was
//! deleted by the user, and stays listed so that this is still known the next time.

use std::collections::BTreeSet;
use std::path::{Component, Path};
use std::time::{Duration, SystemTime};
use std::{fs, io};

use crate::Error;
use crate::hash::Hash;

const LIST: &str = ".csymc";
const LIST_HEADER: &str = "csymc generated files, format 1";
const FIXED_DATE: Duration = Duration::from_secs(1_600_000_000);

pub(crate) struct File {
    pub(super) path: String,
    pub(super) text: String,
    pub(super) has_fixed_date: bool,
    pub(super) freedom: Freedom,
}

/// What others may do to a generated file, and have it stay so when the folder is written again.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Freedom {
    /// The crate would be wrong without the new text: an edit is refused, and a deletion undone.
    None,
    Edit,
    EditOrDelete,
}

impl File {
    pub(crate) fn new(path: &str, text: impl Into<String>) -> Self {
        Self {
            path: path.to_owned(),
            text: text.into(),
            has_fixed_date: false,
            freedom: Freedom::None,
        }
    }

    pub(super) fn with_freedom(self, freedom: Freedom) -> Self {
        Self { freedom, ..self }
    }

    fn entry(&self) -> (String, u64) {
        (self.path.clone(), hash(self.text.as_bytes()))
    }
}

/// Paths with the hashes of their contents.
type List = BTreeSet<(String, u64)>;

fn hash(bytes: &[u8]) -> u64 {
    Hash::of("file").bytes(bytes).finish()
}

fn read_if_present(path: &Path) -> Result<Option<Vec<u8>>, Error> {
    match fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        read => read
            .map(Some)
            .map_err(|error| Error::io("read", path, &error)),
    }
}

pub(crate) fn write_folder(folder: &Path, files: &[File]) -> Result<(), Error> {
    fs::create_dir_all(folder).map_err(|error| Error::io("create the folder", folder, &error))?;
    let old = read_list(folder)?;
    let mut changed = Vec::new();
    for file in files {
        let path = folder.join(&file.path);
        let is_listed = || old.iter().any(|(name, _)| *name == file.path);
        match read_if_present(&path)? {
            Some(present) if present == file.text.as_bytes() => {}
            Some(present) if old.contains(&(file.path.clone(), hash(&present))) => {
                changed.push(file);
            }
            Some(_) if file.freedom == Freedom::None => {
                let path = path.display();
                return Err(Error::new(format!(
                    "{path} is not as csymc wrote it, and would be overwritten: move it away, or choose another folder"
                )));
            }
            Some(_) => {}
            None if file.freedom == Freedom::EditOrDelete && is_listed() => {}
            None => changed.push(file),
        }
    }
    // An interrupted run leaves each file old or new, and both are listed. A file that may be
    // deleted is listed only once it is written, or it would pass for deleted.
    let lasting = files
        .iter()
        .filter(|file| file.freedom != Freedom::EditOrDelete);
    write_list(folder, &(&old | &lasting.map(File::entry).collect()))?;
    changed
        .into_iter()
        .try_for_each(|file| write_file(folder, file))?;
    for (name, listed) in old
        .iter()
        .filter(|(name, _)| files.iter().all(|file| file.path != *name))
    {
        let path = folder.join(name);
        if read_if_present(&path)?.is_some_and(|present| hash(&present) == *listed) {
            fs::remove_file(&path).map_err(|error| Error::io("remove", &path, &error))?;
        }
    }
    write_list(folder, &files.iter().map(File::entry).collect())
}

fn read_list(folder: &Path) -> Result<List, Error> {
    let path = folder.join(LIST);
    let Some(bytes) = read_if_present(&path)? else {
        let mut entries =
            fs::read_dir(folder).map_err(|error| Error::io("read", folder, &error))?;
        return match entries.next() {
            None => Ok(List::new()),
            Some(_) => Err(Error::new(format!(
                "{} holds files that csymc did not write: choose a new or empty folder",
                folder.display()
            ))),
        };
    };
    let entry = |line: &str| {
        let (hash, name) = line.split_once(' ')?;
        let is_inside = Path::new(name)
            .components()
            .all(|part| matches!(part, Component::Normal(_)));
        is_inside.then_some((name.to_owned(), u64::from_str_radix(hash, 16).ok()?))
    };
    let text = String::from_utf8_lossy(&bytes);
    let mut lines = text.lines();
    let list = (lines.next() == Some(LIST_HEADER))
        .then(|| lines.map(entry).collect())
        .flatten();
    list.ok_or_else(|| {
        Error::new(format!(
            "{} is damaged or from a later csymc: choose another folder",
            path.display()
        ))
    })
}

fn write_list(folder: &Path, list: &List) -> Result<(), Error> {
    let lines: String = list
        .iter()
        .map(|(name, hash)| format!("{hash:016x} {name}\n"))
        .collect();
    write_file(folder, &File::new(LIST, format!("{LIST_HEADER}\n{lines}")))
}

fn write_file(folder: &Path, file: &File) -> Result<(), Error> {
    let path = folder.join(&file.path);
    let draft = folder.join(format!("{}.csymc-draft", file.path));
    let write = || {
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        fs::write(&draft, &file.text)?;
        if file.has_fixed_date {
            fs::File::options()
                .write(true)
                .open(&draft)?
                .set_modified(SystemTime::UNIX_EPOCH + FIXED_DATE)?;
        }
        #[cfg(unix)]
        if file.text.starts_with("#!/") {
            fs::set_permissions(&draft, std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
        }
        fs::rename(&draft, &path)
    };
    write().map_err(|error| {
        fs::remove_file(&draft).ok();
        Error::io("write", &path, &error)
    })
}
