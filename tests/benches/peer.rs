//! csymc beside Ibex's ibexsolve: whole processes on one thread, in one run.
//!
//! `cargo bench --bench peer -- --ibexsolve PATH [MODEL.bch]...`

mod timing;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use clap::Parser;
use csymc_tests::{build, build_release, csymc, in_repository, succeed};
use timing::{run, side_by_side};

/// Each model's file, parameter and further flags, and its twin's name for ibexsolve.
const SYMMETRIC: [(&str, &str, &[&str], &str); 10] = [
    (
        "paper/cyclic.csp",
        "n=6",
        &["--symmetry", "none"],
        "cyclic-6",
    ),
    (
        "paper/cyclic.csp",
        "n=6",
        &["--symmetry", "cycle"],
        "cyclic-6",
    ),
    (
        "paper/cycloheptane.csp",
        "degrees=115",
        &["--eps", "0.05"],
        "cycloheptane-centred",
    ),
    ("paper/cyclic.csp", "n=6", &[], "cyclic-6"),
    ("symmetric/henon.csp", "n=18", &[], "henon-18"),
    ("symmetric/noon.csp", "n=8", &[], "noon-8"),
    ("symmetric/phi4.csp", "n=3", &[], "phi4-3"),
    ("symmetric/pendulums.csp", "n=8", &[], "pendulums-8"),
    ("symmetric/brusselator.csp", "n=6", &[], "brusselator-6"),
    ("paper/cyclic.csp", "n=7", &[], "cyclic-7"),
];

#[derive(Parser)]
struct Arguments {
    /// The path of ibexsolve
    #[arg(long)]
    ibexsolve: PathBuf,
    /// Minibex files, by absolute path [default: the symmetric models in tests/cases]
    models: Vec<PathBuf>,
    /// Stop either solver after this many seconds; a ratio is then a lower bound
    #[arg(long, default_value_t = 3600.0)]
    limit: f64,
    /// Leave out the models whose names hold this
    #[arg(long)]
    skip: Vec<String>,
    /// Passed by cargo
    #[arg(long, hide = true)]
    bench: bool,
}

struct Case {
    name: String,
    /// The arguments that name the model to csymc.
    model: Vec<PathBuf>,
    flags: &'static [&'static str],
    twin: PathBuf,
}

fn cases(models: &[PathBuf]) -> Vec<Case> {
    let given = |path: &PathBuf| Case {
        name: path
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned(),
        model: vec![path.clone()],
        flags: &[],
        twin: path.clone(),
    };
    let symmetric =
        |(model, define, flags, twin): (&str, &str, &'static [&'static str], &str)| Case {
            name: [&[twin], flags].concat().join(" "),
            model: vec![
                in_repository("tests/cases").join(model),
                "-D".into(),
                define.into(),
            ],
            flags,
            twin: in_repository(&format!("tests/cases/symmetric/minibex/{twin}.bch")),
        };
    if models.is_empty() {
        SYMMETRIC.map(symmetric).into()
    } else {
        models.iter().map(given).collect()
    }
}

fn time_peer(arguments: &Arguments, case: &Case, scratch: &Path) -> f64 {
    // ibexsolve writes its result beside the model.
    let copy = scratch.join("model.bch");
    fs::write(&copy, fs::read(&case.twin).expect("the model can be read"))
        .expect("the copy can be written");
    let eps = if let ["--eps", eps] = case.flags {
        eps
    } else {
        "1e-6"
    };
    run(Command::new(&arguments.ibexsolve)
        .args(["-e", eps, "-t", &arguments.limit.to_string()])
        .arg(copy))
    .seconds
}

fn main() {
    let arguments = Arguments::parse();
    let scratch = tempfile::tempdir().expect("a scratch folder can be made");
    let compile = |case: &Case| {
        let folder = scratch.path().join("solver");
        succeed(csymc().args(&case.model).arg("-o").arg(&folder));
        let start = Instant::now();
        (
            build(&mut build_release(&folder)),
            start.elapsed().as_secs_f64(),
        )
    };
    let mut cases = cases(&arguments.models);
    cases.retain(|case| !arguments.skip.iter().any(|part| case.name.contains(part)));
    // The first build includes the dependencies, so it is of a model that is not measured.
    compile(&Case {
        name: String::new(),
        model: vec![in_repository("tests/cases/paper/example.csp")],
        flags: &[],
        twin: PathBuf::new(),
    });

    println!(
        "| model | ibexsolve s | generated ms | ratio | `csymc solve` ms | ratio | AVX2 ms | build s | MB |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    let mut logarithms: Vec<[f64; 4]> = Vec::new();
    let mut last: Option<(&Case, f64, (PathBuf, f64))> = None;
    for case in &cases {
        let (peer, (program, build_time)) = match last.take() {
            Some((earlier, peer, built)) if earlier.twin == case.twin => (peer, built),
            _ => (time_peer(&arguments, case, scratch.path()), compile(case)),
        };
        let limit = arguments.limit.to_string();
        let flags = [case.flags, &["--threads", "1", "--timeout", &limit]].concat();
        let mut commands = [Command::new(&program), Command::new(&program), csymc()];
        commands[1].args(["--backend", "avx2"]);
        commands[2].arg("solve").args(&case.model);
        commands
            .iter_mut()
            .for_each(|command| _ = command.args(&flags));
        let [generated, avx2, interpreted] = side_by_side(commands);
        let (avx2, interpreted) = (avx2.seconds, interpreted.seconds);
        let (seconds, bound) = (
            generated.seconds,
            if peer >= arguments.limit { ">" } else { "" },
        );
        println!(
            "| {} | {bound}{peer:.2} | {:.1} | {bound}{:.0} | {:.1} | {bound}{:.0} | {:.1} | {build_time:.1} | {:.0} |",
            case.name,
            1e3 * seconds,
            peer / seconds,
            1e3 * interpreted,
            peer / interpreted,
            1e3 * avx2,
            generated.megabytes,
        );
        if case.flags.is_empty() {
            logarithms.push(
                [
                    peer / seconds,
                    peer / interpreted,
                    interpreted / seconds,
                    avx2 / seconds,
                ]
                .map(f64::ln),
            );
        }
        last = Some((case, peer, (program, build_time)));
    }
    let mean = |at: usize| {
        (logarithms.iter().map(|row| row[at]).sum::<f64>() / logarithms.len() as f64).exp()
    };
    println!(
        "\nGeometric means over the {} runs with default flags:",
        logarithms.len()
    );
    for (at, ratio) in [
        "ibexsolve / generated",
        "ibexsolve / csymc solve",
        "csymc solve / generated",
        "AVX2 / default",
    ]
    .iter()
    .enumerate()
    {
        println!("- {ratio}: {:.2}", mean(at));
    }
}
