//! A search for an optimum with threads, checkpoints and shards, and its flags and formats.

use std::fs;
use std::process::Stdio;
use std::time::Duration;

use csymc_tests::in_repository;
use serde_json::Value;

use crate::shards::sharded;
use crate::{CIRCLE, Folder, boxes, covers};

/// The largest least squared distance of seven points in a square.
const SPREAD: f64 = 0.2871870788979635;
const WELLS: &str = "var x, y in [-2, 2]; minimize (x^2 - 1)^2 + (y - x)^2 + 0.5;";

fn spread() -> Folder {
    let text = fs::read_to_string(in_repository("tests/cases/optimum/spread.csp")).unwrap();
    Folder::with(&text.replace("n = 6", "n = 7"))
}

fn bounds(result: &Value) -> [f64; 2] {
    [0, 1].map(|end| match &result["optimum"]["bounds"][end] {
        Value::String(infinite) => infinite.parse().unwrap(),
        number => number.as_f64().unwrap(),
    })
}

#[track_caller]
fn assert_spread(result: &Value, is_closed: bool) {
    let [low, high] = bounds(result);
    assert!(
        low <= SPREAD + 1e-15 && SPREAD - 1e-15 <= high,
        "{low} {high}"
    );
    assert!(!is_closed || high - low <= 1e-6 * low, "{low} {high}");
}

#[test]
fn threads_and_pauses_change_nothing() {
    let folder = spread();
    let unbroken = folder.json("--threads 1", 0);
    assert_spread(&unbroken, true);
    let step = unbroken["stats"]["boxes_processed"].as_u64().unwrap() / 8;
    assert_spread(&folder.json("--checkpoint saved --max-boxes 1", 3), false);
    for threads in 1..=3 {
        let flags = format!("--resume saved --max-boxes {step} --threads {threads}");
        assert_spread(&folder.json(&flags, 3), false);
    }
    (folder.solve("--resume saved --gap 0.1")).fails(1, "it was saved with --gap 1e-6");
    for other in [
        folder.json("--resume saved", 0),
        folder.json("--threads 3", 0),
    ] {
        assert_eq!(other["optimum"], unbroken["optimum"]);
        assert_eq!(
            other["stats"]["boxes_processed"],
            unbroken["stats"]["boxes_processed"]
        );
    }
}

#[test]
fn a_search_killed_at_any_moment_closes_its_gap() {
    let (folder, mut random) = (spread(), fastrand::Rng::with_seed(3));
    assert_spread(&folder.json("--checkpoint saved --timeout 0", 3), false);
    for _ in 0..6 {
        let mut command = folder.command("solve model.csp --resume saved --checkpoint-every 0");
        let mut child = command.stdout(Stdio::null()).spawn().unwrap();
        std::thread::sleep(Duration::from_millis(random.u64(20..120)));
        child.kill().unwrap();
        child.wait().unwrap();
    }
    assert_spread(&folder.json("--resume saved", 0), true);
}

#[test]
fn merged_shards_close_the_same_gap() {
    let folder = spread();
    assert_spread(&sharded(&folder, "", 3).json(0), true);
    let part: Value = serde_json::from_slice(&folder.read("2of3.json")).unwrap();
    assert_eq!(part["optimum"]["outcome"], "part");
    assert_spread(&part, false);
    folder.solve("--shard 3/3 --gap 0.1 -o other.json");
    (folder.run("merge 1of3.json 2of3.json other.json"))
        .fails(1, "--gap, --abs-gap or --all differs");

    let wells = sharded(&Folder::with(WELLS), "--all", 4).json(0);
    let found = boxes(&wells, "");
    assert!(covers(&found, &[1.0, 1.0]) && covers(&found, &[-1.0, -1.0]));
    assert!(!covers(&found, &[0.0, 0.0]));
}

#[test]
fn each_format_gives_the_bounds_and_the_best_point() {
    let folder = Folder::with(WELLS);
    let result = folder.json("", 0);
    assert_eq!(result["variables"], serde_json::json!(["x", "y"]));
    assert_eq!(result["optimum"]["sense"], "minimize");
    assert_eq!(result["optimum"]["witness"].as_array().unwrap().len(), 2);
    assert_eq!(boxes(&result, "").len(), 0);
    let table = folder.solve("--all").prose();
    assert!(table.contains("The minimum lies in") && table.contains("about 2 symmetric images"));
    assert!(table.contains("2 optimisers, proved"), "{table}");
    let csv = folder.solve("--all --format csv").out;
    assert!(csv.starts_with("kind,x_low,x_high,y_low,y_high,minimum_low,minimum_high\nwitness,"));
    assert!(csv.lines().count() == 4 && csv.lines().all(|line| line.split(',').count() == 7));
}

#[test]
fn flags_for_the_other_kind_of_model_are_refused() {
    let (with, without) = (Folder::with(WELLS), Folder::with(CIRCLE));
    for flag in ["--gap 0.1", "--abs-gap 1", "--all"] {
        without.solve(flag).fails(2, "needs an objective");
    }
    for flag in ["--verify", "--digits 20", "--max-solutions 1"] {
        with.solve(flag).fails(2, "a model with no objective");
    }
    with.solve("--gap -1").fails(2, "a gap must be");
}

#[test]
fn a_stop_among_parts_keeps_their_bounds() {
    let folder = Folder::with(
        "var x[1..6], y[1..6] in [-2, 2];
         minimize sum(i in 1..6, j in 1..6, sin(i*x[i]*x[j] + j) + cos(y[i]*y[j]*j + i));",
    );
    let result = folder.json("--max-boxes 100", 3);
    assert!(bounds(&result).iter().all(|bound| bound.is_finite()));
    assert!(result["stats"]["boxes_processed"].as_u64().unwrap() < 2_000);
}
