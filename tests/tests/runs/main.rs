//! Running a search: flags, results, stopping, checkpoints and shards.

mod advice;
mod checkpoints;
mod curves;
mod digits;
mod edits;
mod every_stop;
mod flags;
mod mirrors;
mod notes;
mod optimum;
mod outward;
mod results;
mod shards;
mod shortcut;
mod stopping;
mod unsearched;
mod verify;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use csymc_tests::{csymc, in_repository};
use serde_json::Value;
use tempfile::TempDir;

const MODES: [&str; 3] = ["none", "cycle", "group"];
const CIRCLE: &str = "var x, y in [-2, 2]; x^2 + y^2 = 1;";

/// A folder to run in, which holds `model.csp`.
struct Folder(TempDir);

struct Outcome {
    status: Option<i32>,
    out: String,
    errors: String,
}

impl Folder {
    fn with(model: &str) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        fs::write(folder.path("model.csp"), model).unwrap();
        folder
    }

    fn cyclic() -> Self {
        Self::with(&fs::read_to_string(in_repository("tests/cases/paper/cyclic.csp")).unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn command(&self, words: &str) -> Command {
        let mut command = csymc();
        command.current_dir(&self.0).args(words.split_whitespace());
        command
    }

    fn run(&self, words: &str) -> Outcome {
        Outcome::of(self.command(words).output().unwrap())
    }

    fn solve(&self, flags: &str) -> Outcome {
        self.run(&format!("solve model.csp {flags}"))
    }

    /// The result of a search that must end with `status`.
    fn json(&self, flags: &str, status: i32) -> Value {
        self.solve(&format!("{flags} --format json")).json(status)
    }
}

impl Outcome {
    fn of(output: std::process::Output) -> Self {
        Self {
            status: output.status.code(),
            out: String::from_utf8(output.stdout).unwrap(),
            errors: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    fn json(&self, status: i32) -> Value {
        assert_eq!(self.status, Some(status), "{}", self.errors);
        serde_json::from_str(&self.out).unwrap()
    }

    #[track_caller]
    fn fails(&self, status: i32, cause: &str) {
        assert!(
            self.errors.contains(cause),
            "no {cause:?} in {}",
            self.errors
        );
        assert_eq!(self.status, Some(status), "{}", self.errors);
    }

    /// The table, with its line breaks undone.
    #[track_caller]
    fn prose(&self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.errors);
        self.out.split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

type Bounds = Vec<(f64, f64)>;

/// The boxes of a kind, or of every kind for "".
fn boxes(result: &Value, kind: &str) -> Vec<Bounds> {
    let number = |v: &Value| {
        v.as_f64()
            .unwrap_or_else(|| v.as_str().unwrap().parse().unwrap())
    };
    let bounds = |entry: &Value| {
        let sides = entry["bounds"].as_array().unwrap().iter();
        sides.map(|s| (number(&s[0]), number(&s[1]))).collect()
    };
    let entries = result["boxes"].as_array().unwrap().iter();
    let chosen = entries.filter(|entry| kind.is_empty() || entry["kind"] == kind);
    chosen.map(bounds).collect()
}

fn meet(a: &Bounds, b: &Bounds) -> bool {
    a.iter().zip(b).all(|(a, b)| a.0 <= b.1 && b.0 <= a.1)
}

fn covers(boxes: &[Bounds], point: &[f64]) -> bool {
    let around = |x: &f64| (x - 1e-12 * x.abs(), x + 1e-12 * x.abs());
    let point = point.iter().map(around).collect();
    boxes.iter().any(|bounds| meet(bounds, &point))
}

/// Both results hold `count` roots, the same ones, and nothing else.
#[track_caller]
fn assert_same_roots(first: &Value, second: &Value, count: usize) {
    let (ours, theirs) = (boxes(first, "unique"), boxes(second, "unique"));
    let lengths = [&ours, &theirs, &boxes(first, ""), &boxes(second, "")].map(Vec::len);
    assert_eq!(lengths, [count; 4]);
    for root in &ours {
        assert_eq!(theirs.iter().filter(|other| meet(root, other)).count(), 1);
    }
}
