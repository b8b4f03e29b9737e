//! The `csymc` command line.

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use csymc_runtime::internal::{
    Countdown, MergeArgs, SolverArgs, cancel_on_signals, run_merge, run_solver,
};

use crate::model::Stub;
use crate::streams::print;
use crate::{Error, Language, Model, ampl, classes, plot};

const EXAMPLES: &str = "\
Examples:
  csymc solve model.csp               solve at once, with no build
  csymc check model.csp               show the model's symmetry
  csymc model.csp -D n=7 -o solver    write a faster solver; run it with `cargo run --release`
  echo 'var x; x^2 = 2;' | csymc solve -
  csymc STUB -AMPL timeout=60         answer Pyomo, JuMP or AMPL; `csymc -=` lists the options

Exit status: 0 finished, 1 bad model or file, 2 bad usage, 3 stopped early.";

/// Finds every real solution of nonlinear equations and inequalities in a box, with proof.
#[derive(Parser)]
#[command(name = "csymc", version, after_help = EXAMPLES)]
#[command(
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true,
    arg_required_else_help = true
)]
struct CommandLine {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    source: Source,
    /// Write a solver crate and its reports to this folder
    #[arg(short, long, value_name = "DIR", required = true)]
    output: Option<PathBuf>,
    /// Depend on the runtime at this path, relative to DIR, and make no copy of it
    #[arg(long, value_name = "PATH")]
    runtime: Option<String>,
}

#[derive(Subcommand)]
enum Command {
    /// Read a model and report its symmetry
    Check {
        #[command(flatten)]
        source: Source,
        /// The form of the report
        #[arg(long, value_enum, default_value = "text")]
        format: ReportFormat,
    },
    /// Solve a model at once, with no Rust toolchain
    Solve {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        solver: Box<SolverArgs>,
    },
    /// Count or list the classes of symmetric boxes of a bisected cube
    Classes(classes::Args),
    /// Draw a result as SVG
    Plot(plot::Args),
    /// Join the results of a sharded run
    Merge(MergeArgs),
    /// Print a script that completes csymc's arguments in a shell
    Completions {
        /// The shell that is to read it
        shell: clap_complete::Shell,
    },
}

#[derive(Args, Clone)]
struct Source {
    /// The model: a .csp, Minibex (.bch, .mbx), RealPaver (.rp) or AMPL (.nl) file, or - for standard input
    #[arg(required = true)]
    model: Option<PathBuf>,
    /// Override a param of the model
    #[arg(short = 'D', value_name = "NAME=VALUE", value_parser = parse_define)]
    defines: Vec<(String, String)>,
    /// The model's language [default: by its extension; csp on standard input]
    #[arg(long, value_enum)]
    language: Option<LanguageName>,
}

#[derive(Clone, Copy, ValueEnum)]
enum ReportFormat {
    Text,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
enum LanguageName {
    Csp,
    Minibex,
    Realpaver,
    Nl,
}

fn parse_define(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text
        .split_once('=')
        .ok_or("write it as NAME=VALUE, such as n=7")?;
    Ok((name.trim().to_owned(), value.to_owned()))
}

impl Source {
    fn read_within(self, countdown: &Countdown) -> Result<Model, Error> {
        let path = self.model.clone().filter(|path| path.as_os_str() != "-");
        let name = path.unwrap_or("stdin".into());
        let unread = || Ok(Model::unread(&name.to_string_lossy(), None));
        (countdown.wait_for(move || self.read())).unwrap_or_else(unread)
    }

    fn read(&self) -> Result<Model, Error> {
        let defines: Vec<_> = self
            .defines
            .iter()
            .map(|(name, value)| (name.as_str(), value.as_str()))
            .collect();
        let path = self.model.as_deref().filter(|path| path.as_os_str() != "-");
        let language = match self.language {
            None => None,
            Some(LanguageName::Csp) => Some(Language::Csp),
            Some(LanguageName::Minibex) => Some(Language::Minibex),
            Some(LanguageName::Realpaver) => Some(Language::RealPaver),
            Some(LanguageName::Nl) => {
                return path
                    .map_or_else(Stub::from_stdin, Stub::open)?
                    .model(&defines);
            }
        };
        match path {
            Some(path) => Model::from_file_in(path, language, &defines),
            None => Model::from_reader(
                Path::new("stdin"),
                io::stdin(),
                language.unwrap_or(Language::Csp),
                &defines,
            ),
        }
    }
}

/// A misspelt command reads as a model, so clap's own message for it would mislead.
fn parse(words: &[OsString]) -> CommandLine {
    CommandLine::try_parse_from(words).unwrap_or_else(|error| {
        let first = words.get(1).cloned().unwrap_or_default();
        let (mut command, first) = (CommandLine::command(), first.to_string_lossy());
        let lacks_command = matches!(error.kind(), ErrorKind::MissingRequiredArgument | ErrorKind::ArgumentConflict | ErrorKind::UnknownArgument);
        let is_compiling = words.iter().any(|word| word == "-o" || word == "--output");
        if !lacks_command || is_compiling || first.starts_with('-') || command.find_subcommand(&*first).is_some() {
            error.exit();
        }
        let message = format!("`{first}` is not a command. To solve a model: `csymc solve MODEL`. To compile one: `csymc MODEL -o DIR`.");
        command.error(ErrorKind::InvalidSubcommand, message).exit()
    })
}

/// Runs `csymc` with these words, of which the first names the program.
pub fn command_line(words: &[OsString]) -> ExitCode {
    let outcome = ampl::answer(words.get(1..).unwrap_or_default());
    outcome
        .unwrap_or_else(|| run(parse(words)))
        .unwrap_or_else(|error| {
            let colour = io::stderr().is_terminal()
                && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
            writeln!(io::stderr(), "{}", error.render(colour).trim_end()).ok();
            ExitCode::FAILURE
        })
}

fn run(line: CommandLine) -> Result<ExitCode, Error> {
    match line.command {
        None => compile(
            &line.source.read()?,
            &line.output.unwrap_or_default(),
            line.runtime.as_deref(),
        ),
        Some(Command::Check { source, format }) => {
            let model = source.read()?;
            let detection = model.detect();
            let report = model.report(&detection);
            print(&match format {
                ReportFormat::Text => report.text(),
                ReportFormat::Json => report.json(),
            })
        }
        Some(Command::Solve { source, solver }) => {
            let countdown = solver.countdown(cancel_on_signals());
            let interpreter =
                (source.read_within(&countdown)?).solver_within(solver.symmetry(), &countdown)?;
            Ok(run_solver(&interpreter, &solver, &countdown))
        }
        Some(Command::Classes(arguments)) => Ok(classes::run(&arguments)),
        Some(Command::Plot(arguments)) => Ok(plot::run(&arguments)),
        Some(Command::Merge(arguments)) => Ok(run_merge(&arguments)),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut CommandLine::command(), "csymc", &mut script);
            print(&String::from_utf8_lossy(&script))
        }
    }
}

fn compile(model: &Model, folder: &Path, runtime: Option<&str>) -> Result<ExitCode, Error> {
    let detection = model.detect();
    model.write_crate_with(&detection, folder, runtime)?;
    print(&format!(
        "{}\n\nWrote the solver and report.html to {}. To solve, go there and run `cargo run --release`.",
        model.report(&detection).text().trim_end(),
        folder.display()
    ))
}
