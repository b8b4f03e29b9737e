//! This tree beside an earlier commit, generated and interpreted: whole processes on one thread.
//!
//! `cargo bench --bench earlier -- COMMIT ["MODEL -D NAME=VALUE FLAG..."]...`

mod timing;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use clap::Parser;
use csymc_tests::{build, build_release, cargo, csymc, in_repository, succeed};
use timing::{geometric_mean, side_by_side};

const OWN_CASES: [&str; 5] = [
    "paper/cyclic.csp -D n=7",
    "paper/cyclic.csp -D n=8 -D r=5 --eps 0.05",
    "symmetric/henon.csp -D n=24",
    "symmetric/pendulums.csp -D n=8",
    "symmetric/phi4.csp -D n=3",
];

#[derive(Parser)]
struct Arguments {
    /// Any name that git has for the earlier commit
    commit: String,
    /// Each a model's absolute path and its flags, in one word [default: some in tests/cases]
    cases: Vec<String>,
    /// Stop a solver after this many seconds; a ratio is then a bound
    #[arg(long, default_value_t = 60.0)]
    limit: f64,
    /// Passed by cargo
    #[arg(long, hide = true)]
    bench: bool,
}

/// The earlier commit's csymc, and the folder that keeps its builds from run to run.
fn build_earlier(commit: &str) -> (PathBuf, PathBuf) {
    let git = || {
        let mut git = Command::new("git");
        git.current_dir(in_repository(""));
        git
    };
    let hash = succeed(git().args(["rev-parse", "--verify", &format!("{commit}^{{commit}}")]));
    let folder = in_repository("target/earlier").join(hash.trim());
    if !folder.join("Cargo.toml").exists() {
        fs::create_dir_all(&folder).expect("the folder can be made");
        let archive = folder.join("tree.tar");
        succeed(git().args(["archive", hash.trim(), "-o"]).arg(&archive));
        succeed(
            Command::new("tar")
                .arg("xf")
                .arg(archive)
                .current_dir(&folder),
        );
    }
    let mut command = cargo(&folder);
    command.args([
        "build",
        "--release",
        "--bin",
        "csymc",
        "--target-dir",
        "target",
    ]);
    (build(&mut command), folder.join("target/generated"))
}

/// The words that name the model, and the solver's flags.
fn split(case: &str) -> (Vec<PathBuf>, Vec<&str>) {
    let mut words = case.split_whitespace();
    let file = in_repository("tests/cases").join(words.next().expect("a case names a model"));
    let (mut model, mut flags) = (vec![file], Vec::new());
    while let Some(word) = words.next() {
        match word {
            "-D" => model.extend([word].into_iter().chain(words.next()).map(PathBuf::from)),
            _ => flags.push(word),
        }
    }
    (model, flags)
}

fn main() {
    let arguments = Arguments::parse();
    let (earlier, builds) = build_earlier(&arguments.commit);
    let scratch = tempfile::tempdir().expect("a scratch folder can be made");
    let (old, new) = (scratch.path().join("old"), scratch.path().join("new"));
    let limit = arguments.limit.to_string();
    let cases = match arguments.cases.is_empty() {
        true => OWN_CASES.map(String::from).into(),
        false => arguments.cases,
    };
    println!(
        "| model | generated: earlier ms | now ms | ratio | `csymc solve`: earlier ms | now ms | ratio |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    let mut ratios = [Vec::new(), Vec::new()];
    for case in &cases {
        let (model, mut flags) = split(case);
        flags.extend(["--threads", "1", "--timeout", &limit]);
        succeed(Command::new(&earlier).args(&model).arg("-o").arg(&old));
        succeed(csymc().args(&model).arg("-o").arg(&new));
        let mut build_old = cargo(&old);
        build_old
            .args(["build", "--release"])
            .env("CARGO_TARGET_DIR", &builds);
        let generated = [build(&mut build_old), build(&mut build_release(&new))].map(Command::new);
        let interpreted = [Command::new(&earlier), csymc()].map(|mut command| {
            command.arg("solve").args(&model);
            command
        });
        let name = Path::new(case).file_name().unwrap_or_default();
        print!("| {} |", name.display());
        for (mut pair, ratios) in [generated, interpreted].into_iter().zip(&mut ratios) {
            pair.iter_mut().for_each(|command| _ = command.args(&flags));
            let [before, now] = side_by_side(pair).map(|run| run.seconds);
            let stopped = |seconds: f64| if seconds >= arguments.limit { ">" } else { "" };
            let (bound, ratio) = (stopped(before), before / now);
            print!(
                " {bound}{:.0} | {}{:.1} | {bound}{ratio:.2} |",
                1e3 * before,
                stopped(now),
                1e3 * now
            );
            ratios.push(ratio);
        }
        println!();
    }
    println!("\nOver {} models:", cases.len());
    for (engine, ratios) in ["generated", "`csymc solve`"].into_iter().zip(&mut ratios) {
        ratios.sort_by(f64::total_cmp);
        let (mean, median) = (geometric_mean(ratios), ratios[ratios.len() / 2]);
        println!(
            "- {engine}: geometric mean {mean:.2}, median {median:.2}, least {:.2}",
            ratios[0]
        );
    }
}
