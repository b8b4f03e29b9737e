//! The passes, from a file to a solver.

mod files;
mod hosted;
mod outline;
mod stub;

pub(crate) use stub::{Stub, has_nl_extension};

use std::path::Path;
use std::sync::Arc;

use csymc_dsl::Language;
use csymc_dsl::nl::Reading;
use csymc_runtime::internal::{self, CompiledShapes, Countdown, Problem, Symmetry, Tape};
use csymc_runtime::{Solver, SymmetryMode};

use crate::codegen::{self, File, Program};
use crate::report::Report;
use crate::symmetry::{self, Detection};
use crate::{Error, as_read, guard, lower, objective, partial_bounds, point_domains};
use stub::Readings;

/// The passes from a model as read to the tape that the search runs.
fn tape(model: &csymc_dsl::Model) -> Result<Tape, Error> {
    let model = &*objective::as_condition(model);
    let (mut tape, derivations) = lower::lower(model);
    guard::check(model, &tape, &derivations)?;
    partial_bounds::restore(model, &mut tape);
    point_domains::fix_point_variables(&mut tape);
    if model.objective.is_some() {
        objective::add_level(&mut tape, guard::unchanged_last(&derivations)?);
    }
    Ok(tape)
}

/// A model that has been read and checked.
#[derive(Clone, Debug)]
pub struct Model {
    /// Without its folder, so that what is generated does not depend on where the file was.
    name: String,
    text: Arc<str>,
    unrolled: Arc<csymc_dsl::Model>,
    /// The other ways to read the numbers of an `.nl` file, if some are not short decimals.
    readings: Option<Readings>,
}

impl Model {
    /// Reads a `.csp`, `.bch`, `.mbx`, `.rp` or `.nl` file. Each of `defines` is a name and a value, as
    /// `-D` takes them.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, has another extension, or is not a valid model.
    pub fn from_file(path: impl AsRef<Path>, defines: &[(&str, &str)]) -> Result<Self, Error> {
        Self::from_file_in(path.as_ref(), None, defines)
    }

    /// Reads a model's text, which messages and reports call `name`.
    ///
    /// # Errors
    ///
    /// If it is not a valid model.
    pub fn from_text(
        name: &str,
        text: &str,
        language: Language,
        defines: &[(&str, &str)],
    ) -> Result<Self, Error> {
        let defines: Vec<_> = defines
            .iter()
            .map(|&(name, value)| (name.to_owned(), value.to_owned()))
            .collect();
        let unrolled = csymc_dsl::read(name, text, language, &defines).map_err(Error::model)?;
        Ok(Self::new(name, text, unrolled))
    }

    /// A solver that interprets the model. It gives the same answers as a generated one.
    ///
    /// # Panics
    ///
    /// If csymc finds that it has compiled the model wrongly, which is a bug in csymc.
    pub fn solver(&self) -> Solver {
        self.solver_with(self.detect().symmetry())
            .unwrap_or_else(|error| panic!("{error}"))
    }

    /// Writes a solver crate and the reports, as `csymc MODEL -o DIR` does.
    ///
    /// # Errors
    ///
    /// If the folder cannot be written, or holds files that csymc did not write, or if csymc finds
    /// that it has compiled the model wrongly.
    pub fn write_crate(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        self.write_crate_with(&self.detect(), folder.as_ref(), None)
    }

    /// The solver as Rust items, for a build script to write and a program to `include!`.
    ///
    /// They define `solver()`, `VARIABLES` and `INPUTS`, and need `csymc-runtime` as a dependency,
    /// in the same version as this crate.
    ///
    /// # Panics
    ///
    /// If csymc finds that it has compiled the model wrongly, which is a bug in csymc.
    pub fn to_rust(&self) -> String {
        self.program_to_print(self.detect().symmetry())
            .unwrap_or_else(|error| panic!("{error}"))
            .module()
    }

    pub(crate) fn new(name: &str, text: &str, unrolled: csymc_dsl::Model) -> Self {
        let name = Path::new(name)
            .file_name()
            .map_or(name.into(), |name| name.to_string_lossy());
        Self {
            name: name.into_owned(),
            text: text.into(),
            unrolled: Arc::new(unrolled),
            readings: None,
        }
    }

    pub(crate) fn detect(&self) -> Detection {
        symmetry::detect(&self.unrolled)
    }

    /// Symmetry can take long to find, so this looks only for what `mode` uses.
    pub(crate) fn solver_for(&self, mode: SymmetryMode) -> Result<Solver, Error> {
        if self.unrolled.variables.is_empty() {
            return self.outline_solver();
        }
        self.solver_with(match mode {
            SymmetryMode::None => Symmetry::default(),
            SymmetryMode::Cycle => self.detect().symmetry(),
            SymmetryMode::Auto | SymmetryMode::Group => symmetry::detect_group(&self.unrolled),
        })
    }

    /// As [`Self::solver_for`], or the outline's solver if a stop comes first.
    pub(crate) fn solver_within(
        &self,
        mode: SymmetryMode,
        countdown: &Countdown,
    ) -> Result<Solver, Error> {
        let model = self.clone();
        (countdown.wait_for(move || model.solver_for(mode)))
            .unwrap_or_else(|| self.outline_solver())
    }

    pub(crate) fn report<'a>(&'a self, detection: &'a Detection) -> Report<'a> {
        Report::new(&self.name, &self.text, &self.unrolled, detection)
    }

    pub(crate) fn solver_with(&self, symmetry: Symmetry) -> Result<Solver, Error> {
        let mut problem = interpreted(self.program(symmetry)?);
        if let Some(readings) = &self.readings {
            let later = |reading| {
                let readings = readings.clone();
                move || reread(&readings, reading).map(interpreted)
            };
            problem = problem.with_readings(later(Reading::Widened), later(Reading::Decimal));
        }
        Ok(internal::solver(problem))
    }

    pub(crate) fn write_crate_with(
        &self,
        detection: &Detection,
        folder: &Path,
        runtime: Option<&str>,
    ) -> Result<(), Error> {
        let report = self.report(detection);
        let mut files = codegen::package(&self.program_to_print(detection.symmetry())?, runtime);
        files.extend([
            File::new("report.json", report.json()),
            File::new("report.html", report.html()),
        ]);
        codegen::write_folder(folder, &files)
    }

    fn program(&self, symmetry: Symmetry) -> Result<Program, Error> {
        Ok(Program {
            names: lower::names(&self.name, &self.unrolled),
            tape: tape(&self.unrolled)?,
            as_read: as_read::on_demand(&self.unrolled),
            symmetry,
            readings: None,
        })
    }

    /// A generated solver has no file to read again, so it carries the other readings.
    fn program_to_print(&self, symmetry: Symmetry) -> Result<Program, Error> {
        let both = |readings| [Reading::Widened, Reading::Decimal].map(|one| reread(readings, one));
        Ok(Program {
            readings: self.readings.as_ref().map(both).map(Box::new),
            ..self.program(symmetry)?
        })
    }
}

fn reread(readings: &Readings, reading: Reading) -> Option<Program> {
    let model = readings.model(reading)?;
    model.program(symmetry::detect_group(&model.unrolled)).ok()
}

fn interpreted(program: Program) -> Problem {
    let Program {
        names,
        tape,
        as_read,
        symmetry,
        ..
    } = program;
    Problem::new(names, tape, as_read, symmetry, CompiledShapes::default())
}
