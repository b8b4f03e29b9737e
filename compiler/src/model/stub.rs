//! An `.nl` file, with the `.col` and `.row` files beside it: what AMPL calls a *stub*.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use csymc_dsl::nl::{self, Aim, MAX_NL_BYTES, Names, Reading};
use csymc_runtime::internal::Countdown;

use super::Model;
use crate::Error;
use crate::streams::{self, read_limited};

#[derive(Clone, Debug)]
pub(crate) struct Stub {
    path: PathBuf,
    bytes: Arc<Vec<u8>>,
    names: Arc<Names>,
}

/// What it takes to read a file again, in the other readings of its numbers.
#[derive(Clone, Debug)]
pub(super) struct Readings {
    stub: Stub,
    aim: Aim,
    others: Vec<Reading>,
}

impl Readings {
    /// `None` if it is the same model, or passes a limit.
    pub(super) fn model(&self, reading: Reading) -> Option<Model> {
        self.others.contains(&reading).then_some(())?;
        let Stub { path, bytes, names } = &self.stub;
        let name = path.to_string_lossy();
        let file = nl::read_in(reading, &name, bytes, names, self.aim).ok()?;
        Some(Model::new(&name, "", file.model))
    }
}

pub(crate) fn has_nl_extension(path: &Path) -> bool {
    path.extension()
        .is_some_and(|own| own.eq_ignore_ascii_case("nl"))
}

impl Stub {
    pub(crate) fn open(path: &Path) -> Result<Self, Error> {
        let read = |path: &Path| read_limited(path, streams::open(path)?, MAX_NL_BYTES);
        let beside = |extension| {
            let path = path.with_extension(extension);
            let named = |bytes| (path.to_string_lossy().into_owned(), bytes);
            path.is_file().then(|| read(&path).map(named)).transpose()
        };
        Ok(Self {
            path: path.to_owned(),
            bytes: read(path)?.into(),
            names: Arc::new(Names {
                columns: beside("col")?,
                rows: beside("row")?,
            }),
        })
    }

    pub(crate) fn from_stdin() -> Result<Self, Error> {
        let path = PathBuf::from("stdin");
        Ok(Self {
            bytes: read_limited(&path, io::stdin(), MAX_NL_BYTES)?.into(),
            path,
            names: Arc::default(),
        })
    }

    /// The model that `csymc solve` and the like take. The file has no constant left to define.
    pub(crate) fn model(&self, defines: &[(&str, &str)]) -> Result<Model, Error> {
        let mut aim = Aim::Only;
        for &(name, value) in defines {
            let number = value.trim().parse().ok().filter(|_| name == "objno");
            aim = Aim::Numbered(number.ok_or_else(|| {
                Error::new(format!(
                    "cannot set {name}={value}: an .nl file takes only `objno`, the number of an objective"
                ))
            })?);
        }
        Ok(self.model_of(&self.read(aim)?, aim))
    }

    pub(crate) fn read(&self, aim: Aim) -> Result<nl::File, Error> {
        nl::read(&self.path.to_string_lossy(), &self.bytes, &self.names, aim).map_err(Error::model)
    }

    pub(crate) fn read_within(&self, aim: Aim, countdown: &Countdown) -> Result<nl::File, Error> {
        let stub = self.clone();
        let unread =
            || nl::unread(&self.path.to_string_lossy(), &self.bytes, aim).map_err(Error::model);
        (countdown.wait_for(move || stub.read(aim))).unwrap_or_else(unread)
    }

    pub(crate) fn model_of(&self, file: &nl::File, aim: Aim) -> Model {
        let mut model = Model::new(&self.path.to_string_lossy(), &file.text, file.model.clone());
        model.readings = (!file.other_readings.is_empty()).then(|| Readings {
            stub: self.clone(),
            aim,
            others: file.other_readings.clone(),
        });
        model
    }

    pub(crate) fn is_read_from(&self, path: &Path) -> bool {
        let Ok(path) = path.canonicalize() else {
            return false;
        };
        let lists = ["col", "row"].map(|extension| self.path.with_extension(extension));
        let mut own = lists.iter().chain([&self.path]);
        own.any(|own| own.canonicalize().is_ok_and(|own| own == path))
    }
}
