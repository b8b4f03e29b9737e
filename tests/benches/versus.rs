//! csymc beside ibexopt, or beside ibexsolve on curves: whole processes on one thread, in one run.
//!
//! `cargo bench --bench versus -- ibexopt PATH MODEL.bch...`

mod timing;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use clap::{Parser, ValueEnum};
use csymc_tests::{build, build_release, csymc, succeed};
use timing::{geometric_mean, side_by_side};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Other {
    /// On models with an objective, at csymc's default gap
    Ibexopt,
    /// On its defaults, beside `--curves`
    Ibexsolve,
}

#[derive(Parser)]
struct Arguments {
    other: Other,
    /// The other program
    program: PathBuf,
    /// Model files, by absolute path
    #[arg(required = true)]
    models: Vec<PathBuf>,
    /// Time each model's generated solver, in place of `csymc solve`
    #[arg(long)]
    generated: bool,
    /// Stop Ibex, and either search for an optimum, after this many seconds
    #[arg(long, default_value_t = 60.0)]
    limit: f64,
    /// Passed by cargo
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() {
    let arguments = Arguments::parse();
    let scratch = tempfile::tempdir().expect("a scratch folder can be made");
    let limit = arguments.limit.to_string();
    let flags = ["--threads", "1"];
    let (ours, theirs): (&[&str], &[&str]) = match arguments.other {
        Other::Ibexopt => (
            &["--timeout", &limit],
            &["-r", "1e-6", "-a", "1e-7", "-t", &limit],
        ),
        Other::Ibexsolve => (&["--curves"], &["-t", &limit]),
    };
    println!("| model | other ms | csymc ms | ratio |\n|---|--:|--:|--:|");
    let mut ratios = Vec::new();
    for model in &arguments.models {
        // Ibex writes its result beside the model.
        let copy = scratch
            .path()
            .join(model.file_name().expect("a model is a file"));
        fs::copy(model, &copy).expect("the model can be copied");
        let (mut other, mut own) = (Command::new(&arguments.program), csymc());
        other.args(theirs).arg(&copy);
        if arguments.generated {
            let folder = scratch.path().join("solver");
            succeed(own.arg(&copy).arg("-o").arg(&folder));
            own = Command::new(build(&mut build_release(&folder)));
        } else {
            own.arg("solve").arg(&copy);
        }
        own.args(flags).args(ours);
        let [other, own] = side_by_side([other, own]).map(|run| run.seconds);
        let stopped = |seconds: f64| if seconds >= arguments.limit { ">" } else { "" };
        println!(
            "| {} | {}{:.1} | {}{:.1} | {:.2} |",
            model.file_stem().unwrap_or_default().display(),
            stopped(other),
            1e3 * other,
            stopped(own),
            1e3 * own,
            other / own
        );
        ratios.push(other / own);
    }
    let mean = geometric_mean(&ratios);
    let least = ratios.iter().copied().fold(f64::INFINITY, f64::min);
    println!(
        "\nOver {} models the geometric mean is {mean:.2}, and the least {least:.2}.",
        ratios.len()
    );
}
