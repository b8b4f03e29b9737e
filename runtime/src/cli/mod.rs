//! The solver as a program: a generated binary, `csymc solve` and `csymc merge`.

mod args;
pub mod hosted;
mod output;
mod progress;
mod signals;
mod slurm;

use std::fmt::Display;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::{Args, Command, FromArgMatches};

pub use crate::run::Countdown;
pub use args::SolverArgs;
pub use signals::cancel_on_signals;
pub use slurm::slurm_script;

use crate::results::{counted, grouped};
use crate::run::{self, Observer};
use crate::{Cancel, Error, Kind, Solutions, Solver, storage};
use output::{Format, OutputArgs};
use progress::Bar;
use signals::Signals;

const FAILED: u8 = 1;
const BAD_USAGE: u8 = 2;
const STOPPED: u8 = 3;

/// How long `--verify` may go on past the time limit, so that a stopped search has its few roots checked.
const TIME_TO_VERIFY: Duration = Duration::from_millis(500);

const EXAMPLES: &str = "\
Examples:
  PROGRAM                              every solution, as a table
  PROGRAM --eps 0.01 -o result.json    a curve, for `csymc plot`
  PROGRAM --sweep load=0..5            every branch and fold, as an input moves
  PROGRAM --set load=3 --domain x=0..1
  PROGRAM --checkpoint run.ckpt        Ctrl-C loses nothing...
  PROGRAM --resume run.ckpt            ...and this goes on

Exit status: 0 finished, 1 bad file, 2 bad usage, 3 stopped early.";

/// The whole `main` of a generated binary.
pub fn main(solver: &Solver) -> ExitCode {
    let model = &solver.problem.name;
    let inputs = match solver.inputs() {
        [] => String::new(),
        names => format!("\nIts inputs, for --set: {}.", names.join(", ")),
    };
    let sought = (solver.problem.sense).map_or("every real solution", |_| "the global optimum");
    let command = SolverArgs::augment_args(Command::new("csymc solver"))
        .about(format!("Finds {sought} of {model}, with proof.{inputs}"))
        .version(env!("CARGO_PKG_VERSION"))
        .after_help(EXAMPLES.replace("PROGRAM", "cargo run --release --"));
    match SolverArgs::from_arg_matches(&command.get_matches()) {
        Ok(args) => run_solver(solver, &args, &args.countdown(cancel_on_signals())),
        Err(error) => error.exit(),
    }
}

/// Solves, writes the result and says what went wrong, as the flags ask.
pub fn run_solver(solver: &Solver, args: &SolverArgs, countdown: &Countdown) -> ExitCode {
    solve(solver, args, countdown).unwrap_or_else(|error| fail(&error))
}

fn solve(solver: &Solver, args: &SolverArgs, countdown: &Countdown) -> Result<ExitCode, Error> {
    let (signals, started) = (Signals::catch(), Instant::now());
    let mut request = args.request(&countdown.cancel);
    request.timeout = countdown.time_left();
    request.check()?;
    let verifies = args.verify && !solver.problem.is_outline;
    if verifies {
        run::check_verifiable(&solver.problem)?;
    }
    let checkpoint = request.checkpoint.as_ref().or(request.resume.as_ref());
    let in_use = request.checkpoint.iter().chain(&request.resume);
    args.output.check(in_use, "the checkpoint")?;

    let bar = Bar::on_terminal();
    let show = bar.as_ref().map(|bar| |progress: &_| bar.show(progress));
    let observer = show.as_ref().map(|show| show as Observer<'_>);
    let solutions = run::solve(&solver.problem, &request, observer);
    drop(bar);
    let solutions = solutions?;

    let written = args.output.write(&solutions, Format::Text, &signals);
    if let Some(stop) = solutions.stopped() {
        let next = match checkpoint {
            _ if solver.problem.is_outline => "the search had not begun".to_owned(),
            Some(path) => format!("go on with --resume {}", path.display()),
            None => "a search run with --checkpoint FILE can be resumed".to_owned(),
        };
        let more = match stop {
            crate::Stop::MemoryLimit => ", given a larger --max-memory",
            _ => "",
        };
        say(format_args!("stopped early ({stop}); {next}{more}"));
    }
    let is_late = || {
        (request.timeout)
            .is_some_and(|limit| started.elapsed().saturating_sub(limit) > TIME_TO_VERIFY)
    };
    let verified = verifies.then(|| verify(solver, &solutions, &countdown.cancel, &is_late));
    let unconfirmed = verified.clone().and_then(Result::err);
    let is_cut_short = solutions.stopped().is_some()
        || solutions.digits_are_cut_short()
        || verified == Some(Ok(false));
    let faults = [
        written.err(),
        unconfirmed,
        solutions.checkpoint_error().cloned(),
    ];
    let mut status = ExitCode::from(if is_cut_short { STOPPED } else { 0 });
    for fault in faults.iter().flatten() {
        status = fail(fault);
    }
    // The process ends here, and freeing a large result box by box takes long.
    std::mem::forget(solutions);
    Ok(status)
}

/// Says what was checked, and returns whether the check ran to its end.
fn verify(
    solver: &Solver,
    solutions: &Solutions,
    cancel: &Cancel,
    is_late: &dyn Fn() -> bool,
) -> Result<bool, Error> {
    let must_stop = || cancel.is_cancelled() || is_late();
    let confirmed = run::confirm(&solver.problem, solutions, &must_stop)?;
    let (proved, count) = (confirmed.boxes, solutions.count(solutions.proved_kind()));
    let (boxes, each) = match solutions.proved_kind() {
        Kind::Chart => (
            counted(count, "chart", "charts"),
            " for each value of its free variables",
        ),
        _ => (counted(count, "unique box", "unique boxes"), ""),
    };
    let which = match confirmed.is_cut_short {
        true if cancel.is_cancelled() => " before the interruption",
        true => " before the time limit",
        false if proved < count => ", one in each orbit",
        false => "",
    };
    say(format_args!(
        "verified: {} of {boxes}{which}. Each holds exactly one solution of the model as read{each}. \
         That no solution is missing was not checked again.",
        grouped(proved),
    ));
    Ok(!confirmed.is_cut_short)
}

/// The flags of `csymc merge`.
#[derive(Args, Debug)]
pub struct MergeArgs {
    /// The JSON result of each shard; the whole is JSON too, unless --format says otherwise
    #[arg(value_name = "PART.json", required = true)]
    parts: Vec<PathBuf>,
    #[command(flatten)]
    output: OutputArgs,
}

/// Joins the parts of a sharded search and writes the whole.
pub fn run_merge(args: &MergeArgs) -> ExitCode {
    let merge = || {
        args.output.check(&args.parts, "one of the parts")?;
        let solutions = storage::merge(&args.parts)?;
        (args.output).write(&solutions, Format::Json, &Signals::catch())
    };
    merge().map_or_else(|error| fail(&error), |()| ExitCode::SUCCESS)
}

fn fail(error: &Error) -> ExitCode {
    say(format_args!("error: {error}"));
    ExitCode::from(match error {
        Error::Options(_) => BAD_USAGE,
        _ => FAILED,
    })
}

/// Unlike `eprintln!`, it does not panic when standard error is closed.
fn say(message: impl Display) {
    let _ = writeln!(std::io::stderr(), "{message}");
}
