//! The models and commands in the README, the docs and `examples/` work as written.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use csymc::runtime::{Kind, Options, Outcome};
use csymc::{Language, Model};
use csymc_tests::{csymc, generated_builds, in_repository};

/// Commands that run the tests, benchmarks or installation themselves.
const RUN_ELSEWHERE: [&str; 6] = [
    "cargo test",
    "cargo bench",
    "cargo install",
    "pip install",
    "pip wheel",
    "tests/install.sh",
];

fn files_in(folder: &str, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(in_repository(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths
        .filter(|path| path.extension().is_some_and(|own| own == extension))
        .collect()
}

/// Each page's fenced blocks, as their language and text.
fn pages() -> impl Iterator<Item = Vec<(String, String)>> {
    files_in("docs", "md")
        .into_iter()
        .chain([in_repository("README.md")])
        .map(|path| {
            let text = fs::read_to_string(path).unwrap();
            let blocks = text
                .split("```")
                .skip(1)
                .step_by(2)
                .map(|block| block.split_once('\n').unwrap());
            blocks
                .map(|(language, text)| (language.to_owned(), text.to_owned()))
                .collect()
        })
}

#[test]
fn every_model_in_the_docs_runs() {
    let mut count = 0;
    for (language, text) in pages().flatten() {
        let language = match language.as_str() {
            "csp" => Language::Csp,
            "minibex" => Language::Minibex,
            "realpaver" => Language::RealPaver,
            _ => continue,
        };
        let solver = Model::from_text("docs", &text, language, &[])
            .unwrap()
            .solver();
        solver
            .solve(&Options::new().eps(0.1).max_boxes(1000))
            .unwrap();
        count += 1;
    }
    assert!(count >= 5);
}

#[cfg(unix)]
#[test]
fn every_command_in_the_docs_runs() {
    let programs = PathBuf::from(csymc().get_program()).with_file_name("");
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let mut count = 0;
    for page in pages() {
        let scratch = tempfile::tempdir().unwrap();
        for folder in ["examples", "tests", ".cargo"] {
            std::os::unix::fs::symlink(in_repository(folder), scratch.path().join(folder)).unwrap();
        }
        for (language, text) in page {
            // A model that starts with a file's name is that file.
            if let Some(name) = text
                .lines()
                .next()
                .and_then(|line| line.strip_prefix("# "))
                .filter(|name| name.ends_with(".csp"))
            {
                fs::write(scratch.path().join(name), &text).unwrap();
            }
            let is_run = |line: &&str| {
                language == "sh" && !RUN_ELSEWHERE.iter().any(|part| line.contains(part))
            };
            for line in text.lines().filter(is_run) {
                let folder = if line.contains("generated/") {
                    in_repository("")
                } else {
                    scratch.path().into()
                };
                let mut shell = Command::new("sh");
                shell
                    .args(["-c", line])
                    .current_dir(folder)
                    .env("PATH", &path);
                let output = shell.envs(generated_builds()).output().unwrap();
                let expected = if line.contains("--max-boxes") { 3 } else { 0 };
                assert_eq!(
                    output.status.code(),
                    Some(expected),
                    "{line}\n{}",
                    String::from_utf8_lossy(&output.stderr)
                );
                count += 1;
            }
        }
    }
    assert!(count >= 10);
}

#[test]
fn every_example_is_solved() {
    let examples = files_in("examples", "csp");
    assert!(examples.len() >= 5);
    for path in examples {
        let options = match fs::read_to_string(&path).unwrap().contains("--curves") {
            true => Options::new().curves(),
            false => Options::new(),
        };
        let solutions = Model::from_file(&path, &[])
            .unwrap()
            .solver()
            .solve(&options)
            .unwrap();
        let is_region = solutions.count(Kind::Inner) > 0;
        let proved = solutions.count(Kind::Unique) + solutions.count(Kind::Chart);
        let is_proved = proved > 0 && solutions.count(Kind::Undecided) == 0;
        let is_optimal = (solutions.optimum()).is_some_and(|one| one.outcome == Outcome::Optimal);
        assert!(
            solutions.stopped().is_none() && (is_region || is_proved || is_optimal),
            "{path:?}: {solutions}"
        );
    }
}
