//! A stop that comes while the model is read or compiled.

use std::process::Stdio;

use csymc::runtime::{
    Cancel, Error, Interval, Options, Outcome as Verdict, Solutions, Stop, SymmetryMode,
};
use csymc::{Language, Model};
use serde_json::{Value, json};

use crate::{Folder, Outcome, boxes};

const ROOTS: &str = "input a = 2; var x, y in [-a, 3]; x^2 = a; y^2 = a;";

fn model(text: &str) -> Model {
    Model::from_text("model.csp", text, Language::Csp, &[]).unwrap()
}

fn uncompiled(text: &str, options: &Options) -> Result<Solutions, Error> {
    model(text).outline_solver().unwrap().solve(options)
}

fn as_json(solutions: &Solutions) -> Value {
    let mut text = Vec::new();
    solutions.write_json(&mut text).unwrap();
    serde_json::from_slice(&text).unwrap()
}

#[test]
fn the_domain_that_the_flags_give_is_pending() {
    let options = Options::new()
        .input("a", 5.0)
        .domain("y", Interval::new(0.0, 1.0));
    let options = options.symmetry(SymmetryMode::Cycle).split(0.5).digits(30);
    let result = as_json(&uncompiled(ROOTS, &options).unwrap());
    assert_eq!(result["reason"], "time limit");
    let whole = [[(-5.0, 3.0), (0.0, 1.0)]];
    assert!(boxes(&result, "pending") == whole && boxes(&result, "") == whole);

    let cancel = Cancel::new();
    cancel.cancel();
    let sweep = Options::new()
        .sweep("a", Interval::new(0.0, 4.0))
        .cancel(&cancel);
    let swept = uncompiled("input a = 1; var x in [0, 1]; x^2 = a;", &sweep).unwrap();
    assert_eq!(swept.stopped(), Some(Stop::Cancelled));
    assert_eq!(boxes(&as_json(&swept), ""), [[(0.0, 1.0), (0.0, 4.0)]]);
    assert!(swept.stretches().is_empty());
}

#[test]
fn nothing_is_claimed_of_an_optimum() {
    let stopped = uncompiled("var x in [1, 2]; maximize x^2;", &Options::new()).unwrap();
    let optimum = stopped.optimum().unwrap();
    assert_eq!(optimum.outcome, Verdict::Stopped);
    assert_eq!(optimum.bounds.low, f64::NEG_INFINITY);
    assert_eq!(optimum.bounds.high, f64::INFINITY);
}

#[test]
fn checkpoints_are_left_alone_and_a_part_is_refused() {
    let folder = Folder::with(ROOTS);
    folder.json("--domain x=0..2 --timeout 0 --checkpoint saved", 3);
    let (saved, fresh) = (folder.read("saved"), folder.path("fresh"));
    let resumed = uncompiled(ROOTS, &Options::new().resume(folder.path("saved"))).unwrap();
    assert_eq!(boxes(&as_json(&resumed), ""), [[(0.0, 2.0), (-2.0, 3.0)]]);
    assert!(folder.read("saved") == saved);
    uncompiled(ROOTS, &Options::new().checkpoint(&fresh)).unwrap();
    assert!(!fresh.exists());

    let part = as_json(&uncompiled(ROOTS, &Options::new().shard(1, 1)).unwrap());
    std::fs::write(folder.path("part.json"), part.to_string()).unwrap();
    folder.run("merge part.json").fails(1, "is unfinished");
}

#[test]
fn the_time_limit_holds_while_the_model_never_comes() {
    let folder = Folder::with("");
    let stop = |flags: &str| {
        let mut command = folder.command(&format!("solve - --timeout 0 --set a=1 {flags}"));
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
        let _open = child.stdin.take();
        Outcome::of(child.wait_with_output().unwrap())
    };
    let result = stop("--format json --verify --shard 1/1").json(3);
    assert_eq!(result["status"], "stopped");
    assert_eq!(result["boxes"], json!([{"kind": "pending", "bounds": []}]));
    std::fs::write(folder.path("part.json"), result.to_string()).unwrap();
    assert_eq!(folder.run("merge part.json").status, Some(1));
    for flags in ["", "--format csv", "--gap 0.1", "--sweep b=0..1"] {
        stop(flags).fails(3, "the search had not begun");
    }
}
