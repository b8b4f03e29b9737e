//! `--curves` and `--sweep` with threads, stops, shards, pictures and flags that do not fit.

use serde_json::Value;

use super::{CIRCLE, Folder, MODES, boxes};

/// A loop and an S, in two variables that may be swapped.
const LOOPS: &str = "input r = 0; var x, y in [-3, 3]; x^2 + y^2 = 4 + x*y/4;
    ((x*y - 1)^2 + r^2 - 0.25)*(r - (x*y + 1)^3*4 + (x*y + 1)) = 0;";
const SWEEP: &str = "--sweep r=-1..1";

/// What must not depend on how the search was divided.
fn shape(result: &Value) -> (Vec<(bool, usize)>, Vec<u64>, usize) {
    let curve = |curve: &Value| {
        (
            curve["closed"] == true,
            curve["folds"].as_array().unwrap().len(),
        )
    };
    let mut curves = Vec::from_iter(result["curves"].as_array().unwrap().iter().map(curve));
    curves.sort_unstable();
    let stretches = result["sweep"]["stretches"].as_array().unwrap().iter();
    let counts = stretches.map(|stretch| stretch["solutions"].as_u64().unwrap());
    (curves, counts.collect(), boxes(result, "undecided").len())
}

#[test]
fn threads_stops_and_shards_give_the_same_curves() {
    for mode in MODES {
        let folder = Folder::with(LOOPS);
        let flags = format!("{SWEEP} --symmetry {mode}");
        let whole = folder.json(&format!("{flags} --threads 1"), 0);
        let curves = [[(false, 2); 4], [(true, 2); 4]].concat();
        assert_eq!(shape(&whole), (curves, vec![4, 12, 20, 12, 4], 0));
        let answer = |result: &Value| ["boxes", "curves", "sweep"].map(|key| result[key].clone());
        assert_eq!(
            answer(&folder.json(&format!("{flags} --threads 3"), 0)),
            answer(&whole)
        );

        let stopped = folder.json(&format!("{flags} --max-boxes 100 --checkpoint run.ckpt"), 3);
        assert!(!boxes(&stopped, "pending").is_empty());
        (folder.solve("--resume run.ckpt --sweep r=-1..2")).fails(1, "another --sweep");
        assert_eq!(
            answer(&folder.json("--resume run.ckpt --verify", 0)),
            answer(&whole)
        );

        for part in 1..=3 {
            let outcome = folder.solve(&format!("{flags} --shard {part}/3 -o {part}.json"));
            assert_eq!(outcome.status, Some(0), "{}", outcome.errors);
        }
        assert_eq!(
            shape(&folder.run("merge 1.json 2.json 3.json").json(0)),
            shape(&whole)
        );
    }
}

#[test]
fn a_part_or_a_stopped_search_claims_no_more_than_it_has() {
    let folder = Folder::with(LOOPS);
    let part = folder.solve(&format!("{SWEEP} --shard 1/2")).prose();
    assert!(
        !part.contains("nothing else") && !part.contains("number of solutions"),
        "{part}"
    );
    let stopped = folder.json(&format!("{SWEEP} --max-boxes 1"), 3);
    assert_eq!(shape(&stopped).1, [0; 0]);
}

#[test]
fn what_cannot_be_charted_is_refused() {
    let square = "input r = 1; input k[1..2] = [1, 1]; var x in [0, 2]; x^2 = r + k[1] - k[2];";
    for (model, flags, cause) in [
        (square, "--curves", "try --sweep r=LOW..HIGH"),
        (square, "--sweep s=0..1", "no input `s`"),
        (square, "--sweep k=0..1", "is an array"),
        (square, "--sweep r=1", "a finite range"),
        (square, "--sweep r=0..inf", "a finite range"),
        (square, "--sweep r=1..0", "holds no real number"),
        (square, "--sweep r=0..1 --set r=2", "is swept"),
        (
            square,
            "--sweep r=0..1 --digits 20",
            "--digits is for isolated",
        ),
        (
            "input r = 1; var x in [0, r]; x^2 = r;",
            "--sweep r=0..1",
            "cannot be swept",
        ),
        (
            "var x, y in [0, 1]; x <= y;",
            "--curves",
            "needs an equation",
        ),
        (
            "var x, y in [0, 1]; x = y; minimize x;",
            "--curves",
            "no objective",
        ),
        (
            "input r = 1; var x in [0, 1]; minimize r*x;",
            "--sweep r=0..1",
            "no objective",
        ),
    ] {
        Folder::with(model).solve(flags).fails(2, cause);
    }
    let folder = Folder::with(CIRCLE);
    folder.json("--eps 0.001 --max-boxes 10 --checkpoint run.ckpt", 3);
    (folder.solve("--resume run.ckpt --curves")).fails(1, "no --curves");
}

#[test]
fn a_plain_run_names_the_flag_only_where_there_are_charts() {
    assert!(Folder::with(CIRCLE).solve("").prose().contains("--curves"));
    let doubled = Folder::with("var x, y in [-2, 2]; (x^2 + y^2 - 1)^2 = 0;");
    assert!(!doubled.solve("").prose().contains("--curves"));
    assert!(doubled.solve("--curves").prose().contains("loses rank"));
    assert!(Folder::with(CIRCLE).json("", 0).get("curves").is_none());
}

#[test]
fn a_sweep_is_drawn_as_lines_with_its_folds() {
    let folder = Folder::with("input r = 0; var x in [-2, 2]; (x^2 + r^2 - 0.25)*(x - 1.5) = 0;");
    assert_eq!(
        folder.solve(&format!("{SWEEP} -o sweep.json")).status,
        Some(0)
    );
    assert_eq!(folder.run("plot sweep.json -o sweep.svg").status, Some(0));
    let picture = String::from_utf8(folder.read("sweep.svg")).unwrap();
    assert!(picture.contains("Solutions in r, x") && picture.contains("2 folds"));
    // The legend has one more ring.
    assert_eq!(
        ["<polyline", "<circle"].map(|tag| picture.matches(tag).count()),
        [2, 3]
    );

    let table = folder.solve(&format!("{SWEEP} --format csv")).out;
    assert!(table.starts_with("kind,x_low,x_high,r_low,r_high,free,curve\n"));
    assert!(table.ends_with(",r,2\n"), "{table}");
}
