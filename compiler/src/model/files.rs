//! From a file to a model, by the reader of its language.

use std::io::Read;
use std::path::Path;

use csymc_dsl::{Language, MAX_FILE_BYTES};

use super::{Model, Stub, has_nl_extension};
use crate::{Error, streams};

impl Model {
    pub(crate) fn from_file_in(
        path: &Path,
        language: Option<Language>,
        defines: &[(&str, &str)],
    ) -> Result<Self, Error> {
        if language.is_none() && has_nl_extension(path) {
            return Stub::open(path)?.model(defines);
        }
        let file = streams::open(path)?;
        let language = language.or(Language::from_path(path)).ok_or_else(|| {
            Error::new(format!(
                "cannot tell the language of {}: name it .csp, .bch, .mbx, .rp or .nl, or give --language",
                path.display()
            ))
        })?;
        Self::from_reader(path, file, language, defines)
    }

    pub(crate) fn from_reader(
        path: &Path,
        reader: impl Read,
        language: Language,
        defines: &[(&str, &str)],
    ) -> Result<Self, Error> {
        let bytes = streams::read_limited(path, reader, MAX_FILE_BYTES)?;
        let name = path.to_string_lossy();
        let text = csymc_dsl::decode(&name, &bytes).map_err(Error::model)?;
        Self::from_text(&name, &text, language, defines)
    }
}
