//! Where a result goes, and in what form.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::say;
use super::signals::{Signals, until_cancelled};
use crate::results::{Page, View, grouped};
use crate::storage::{checkpoint, files};
use crate::{Cancel, Error, Solutions};

const HEADING: &str = "Result";
const MODEL_EXTENSIONS: [&str; 5] = ["csp", "bch", "mbx", "rp", "nl"];
/// A list on a terminal is cut short after about this many sides.
const SIDES_ON_A_TERMINAL: usize = 160;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(super) enum Format {
    Text,
    Json,
    Csv,
}

#[derive(Args, Debug)]
#[command(about = None, long_about = None)]
pub(super) struct OutputArgs {
    /// The form of the result; a FILE that ends in .json or .csv implies it
    #[arg(long, help_heading = HEADING)]
    format: Option<Format>,
    /// Write the result to this file, and not to standard output
    #[arg(short, long, value_name = "FILE", help_heading = HEADING)]
    output: Option<PathBuf>,
    /// List one box of each set of symmetric images, with the size of the set
    #[arg(long, help_heading = HEADING)]
    orbits: bool,
}

impl OutputArgs {
    pub(super) fn to_file(path: &Path, orbits: bool) -> Self {
        Self {
            format: None,
            output: Some(path.to_owned()),
            orbits,
        }
    }

    fn path(&self) -> Option<&Path> {
        (self.output.as_deref()).filter(|path| *path != Path::new("-"))
    }

    /// Refuses, before any work is done, a file that cannot or must not be written.
    pub(super) fn check<'a>(
        &self,
        in_use: impl IntoIterator<Item = &'a PathBuf>,
        their_name: &str,
    ) -> Result<(), Error> {
        let Some(path) = self.path() else {
            return Ok(());
        };
        let is_model = |path: &Path| MODEL_EXTENSIONS.iter().any(|e| has_extension(path, e));
        let taken_by = if is_model(path) || is_model(&files::resolved(path)) {
            "the name of a model"
        } else if in_use.into_iter().any(|used| files::is_same(used, path)) {
            their_name
        } else if checkpoint::is_checkpoint(path) {
            "a checkpoint"
        } else {
            return files::check_writable(path);
        };
        let cause = format!("this is {taken_by}: write the result to another file");
        Err(Error::file(path, cause))
    }

    fn format(&self) -> Option<Format> {
        let implied = [("json", Format::Json), ("csv", Format::Csv)]
            .into_iter()
            .find(|(extension, _)| self.path().is_some_and(|p| has_extension(p, extension)));
        self.format.or(implied.map(|(_, format)| format))
    }

    pub(super) fn write(
        &self,
        solutions: &Solutions,
        usual: Format,
        signals: &Signals,
    ) -> Result<(), Error> {
        let format = self.format().unwrap_or(usual);
        let is_refused = format != Format::Text && !self.orbits && solutions.has_too_many_images();
        let fill = |out: &mut dyn Write| {
            let out = &mut signals.until_interrupted(out);
            self.fill(solutions, format, self.orbits || is_refused, out)
        };
        let place = self.path().unwrap_or(Path::new("standard output"));
        if self.path().is_some() {
            files::write_whole(place, fill)?;
        } else {
            let mut out = BufWriter::with_capacity(files::BUFFER_BYTES, io::stdout().lock());
            (fill(&mut out).and_then(|()| out.flush()))
                .map_err(|error| Error::file(place, format!("cannot be written: {error}")))?;
        }
        // A table on the screen has said them already.
        if format != Format::Text || self.path().is_some() {
            (solutions.notes().iter()).for_each(|note| say(format_args!("note: {note}")));
        }
        match is_refused {
            true => Err(Error::file(place, refusal(solutions))),
            false => Ok(()),
        }
    }

    /// As [`Self::write`], but only to a file, and in silence.
    pub(super) fn save(&self, solutions: &Solutions, cancel: &Cancel) -> Result<(), Error> {
        let path = (self.path()).ok_or_else(|| Error::Options("name a file to write".into()))?;
        self.check([], "")?;
        let format = self.format().unwrap_or(Format::Text);
        if format != Format::Text && !self.orbits && solutions.has_too_many_images() {
            let cause = "there are too many boxes to write: save the orbits";
            return Err(Error::file(path, cause));
        }
        files::write_whole(path, |out| {
            let out = &mut until_cancelled(out, cancel);
            self.fill(solutions, format, self.orbits, out)
        })
    }

    fn fill(
        &self,
        solutions: &Solutions,
        format: Format,
        by_orbit: bool,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let view = if by_orbit { View::Orbits } else { View::Images };
        match format {
            Format::Text => solutions.table(view, self.page(solutions), out),
            Format::Json => solutions.json(view, out),
            Format::Csv => solutions.csv(view, out),
        }
    }

    fn page(&self, solutions: &Solutions) -> Page {
        if self.path().is_some() || !io::stdout().is_terminal() {
            return Page::FILE;
        }
        Page {
            width: console::Term::stdout().size().1.into(),
            entries: (SIDES_ON_A_TERMINAL / solutions.variables().len().max(1)).clamp(4, 40),
        }
    }
}

fn refusal(solutions: &Solutions) -> String {
    format!(
        "{} boxes are too many to write. It has one box of each orbit instead, with the \
         orbit's size: ask for that with --orbits",
        grouped(solutions.total())
    )
}

fn has_extension(path: &Path, extension: &str) -> bool {
    (path.extension()).is_some_and(|own| own.eq_ignore_ascii_case(extension))
}
