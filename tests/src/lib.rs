//! What the end-to-end tests and the benchmarks share.

pub mod random_logic;
pub mod random_model;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::OnceLock;

use csymc::runtime::{Backend, Kind, Options, Solutions};
use csymc::{Language, Model};

/// A path from the root of the repository.
pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// The cargo that is running us, in a folder.
pub fn cargo(folder: &Path) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command.current_dir(folder);
    command
}

/// Runs a `cargo build` command, and returns the last program that it built.
pub fn build(command: &mut Command) -> PathBuf {
    let output = succeed(command.arg("--message-format=json-render-diagnostics"));
    let program = |line: &str| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        message["executable"].as_str().map(PathBuf::from)
    };
    output
        .lines()
        .rev()
        .find_map(program)
        .expect("cargo built a program")
}

/// The `csymc` command: optimised in a benchmark, and as the tests are built otherwise.
pub fn csymc() -> Command {
    static PROGRAM: OnceLock<PathBuf> = OnceLock::new();
    // Cargo tells a package only where its own programs are.
    Command::new(PROGRAM.get_or_init(|| {
        let profile = if cfg!(debug_assertions) {
            "dev"
        } else {
            "release"
        };
        build(cargo(&in_repository("")).args(["build", "--bin", "csymc", "--profile", profile]))
    }))
}

/// Runs a command that must succeed, and returns what it printed.
pub fn succeed(command: &mut Command) -> String {
    let Output {
        status,
        stdout,
        stderr,
    } = command.output().expect("the program starts");
    assert!(
        status.success(),
        "{command:?}: {status}\n{}",
        String::from_utf8_lossy(&stderr)
    );
    String::from_utf8(stdout).expect("the output is UTF-8")
}

/// Solves a `.csp` text with the interpreter.
pub fn solve(text: &str, options: &Options) -> Solutions {
    let model = Model::from_text("test.csp", text, Language::Csp, &[]);
    let solutions = model
        .unwrap_or_else(|error| panic!("{error}"))
        .solver()
        .solve(options);
    solutions.unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// Options for a back end that keeps exact results exact, whatever the CPU. AVX2 steps outward from
/// them, and so may leave a box undecided at a kink or a branch cut.
pub fn rounding_exactly() -> Options {
    Options::new().backend(Backend::Inari)
}

/// As [`solve`], and the second proof must confirm every unique box.
pub fn solve_and_verify(text: &str, options: &Options) -> Solutions {
    let model = Model::from_text("test.csp", text, Language::Csp, &[]);
    let solver = model.unwrap_or_else(|error| panic!("{error}")).solver();
    let solutions = solver.solve(options);
    let solutions = solutions.unwrap_or_else(|error| panic!("{error}\n{text}"));
    let unique = solutions.count(Kind::Unique);
    assert_eq!(solver.verify(&solutions), Ok(unique), "{text}");
    solutions
}

/// `cargo build --release` in a generated crate, or one that embeds it. All such builds share a
/// target folder, so that the runtime and its dependencies are built once.
pub fn build_release(folder: &Path) -> Command {
    let mut command = cargo(folder);
    command
        .args(["build", "--release"])
        .envs(generated_builds());
    command
}

/// The environment of every build of a generated crate. Optimising the runtime takes minutes, so
/// only benchmarks do.
pub fn generated_builds() -> [(&'static str, PathBuf); 3] {
    let (folder, level) = match cfg!(debug_assertions) {
        true => ("target/generated-unoptimised", "0"),
        false => ("target/generated", "2"),
    };
    [
        ("CARGO_TARGET_DIR", in_repository(folder)),
        ("CARGO_BUILD_BUILD_DIR", in_repository(folder)),
        ("CARGO_PROFILE_RELEASE_OPT_LEVEL", level.into()),
    ]
}
