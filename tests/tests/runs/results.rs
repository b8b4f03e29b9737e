//! The forms of a result, and the files that it goes to.

use std::fs;
use std::process::Stdio;

use crate::{CIRCLE, Folder, Outcome, boxes};

#[test]
fn csv_and_json_hold_the_same_bounds() {
    let folder = Folder::with("var p[1..1, 1..2] in [-2, 2]; p[1,1]^2 = 2; 3*p[1,2] = 1;");
    let csv = folder.solve("--format csv").out;
    let (header, rows) = csv.split_once('\n').unwrap();
    assert_eq!(
        header,
        r#"kind,"p[1,1]_low","p[1,1]_high","p[1,2]_low","p[1,2]_high""#
    );
    let bounds = |row: &str| {
        let numbers: Vec<f64> = row.split(',').skip(1).map(|n| n.parse().unwrap()).collect();
        numbers.chunks(2).map(|n| (n[0], n[1])).collect::<Vec<_>>()
    };
    let rows: Vec<_> = rows.lines().map(bounds).collect();
    assert_eq!(rows.len(), 2);
    assert_eq!(rows, boxes(&folder.json("", 0), "unique"));
    let table = folder.solve("").prose();
    assert!(table.contains("[1.414213562, 1.414213563] [0.3333333333, 0.3333333334]"));
}

#[test]
fn images_point_to_their_searched_box_and_orbits_count_them() {
    let folder = Folder::cyclic();
    let all = folder.json("", 0)["boxes"].clone();
    assert!(all[0].get("image_of").is_none());
    assert!((1..10).all(|position| all[position]["image_of"] == 0));
    let orbits = folder.json("--orbits", 0)["boxes"].clone();
    let size = |entry: &serde_json::Value| entry["orbit"].as_str().unwrap().parse::<u32>();
    let sizes = orbits.as_array().unwrap().iter().map(size);
    assert_eq!(sizes.collect::<Result<Vec<_>, _>>(), Ok(vec![10]));
}

#[test]
fn the_table_joins_the_parts_of_a_complex_number() {
    let folder = Folder::with("complex z; var x; z = 2 - 3i; x = 1;");
    let table = folder.solve("").prose();
    assert!(table.contains("z x 1 2 - 3i 1"), "{table}");
    assert_eq!(folder.json("", 0)["variables"][1], "z.im");
}

#[test]
fn the_table_joins_touching_boxes() {
    let circles = "var x, y in [-9, 9]; (x^2 + y^2 - 1) * ((x - 5)^2 + y^2 - 1) = 0;";
    let table = Folder::with(circles).solve("--eps 0.05").prose();
    assert!(
        table.contains("in 2 clusters") && table.contains("--eps"),
        "{table}"
    );
}

#[test]
fn a_huge_expansion_is_refused_and_its_orbits_are_kept() {
    let folder = Folder::with("var x[1..40] in [-2, 2]; for i in 1..40 { x[i]^2 = 1; }");
    let outcome = folder.solve("--format json");
    outcome.fails(1, "--orbits");
    assert_eq!(
        outcome.json(1)["boxes"][0]["orbit"],
        (1_u64 << 40).to_string()
    );
    let table = folder.solve("").prose();
    assert!(
        table.starts_with("1,099,511,627,776 solutions, proved, in 1 orbit"),
        "{table}"
    );
}

#[test]
fn a_bad_output_path_is_refused_before_the_search() {
    let folder = Folder::with(CIRCLE);
    for (output, cause) in [
        ("nowhere/result.json", "folder is missing"),
        (".", "is a folder"),
        ("./model.csp", "name of a model"),
        ("saved", "the checkpoint"),
    ] {
        (folder.solve(&format!("--checkpoint saved -o {output}"))).fails(1, cause);
        assert!(!folder.path("saved").exists(), "the search began");
    }
    assert_eq!(folder.read("model.csp"), CIRCLE.as_bytes());
}

#[test]
fn a_closed_pipe_is_an_error() {
    let folder = Folder::with(CIRCLE);
    let mut command = folder.command("solve model.csp --eps 1e-4 --format csv");
    let mut child = (command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn())
    .unwrap();
    drop(child.stdout.take());
    Outcome::of(child.wait_with_output().unwrap()).fails(1, "standard output: cannot be written");
}

#[cfg(unix)]
#[test]
fn earlier_files_survive_a_full_disk() {
    let folder = Folder::with(CIRCLE);
    let with_little_room = |flags: &str| {
        let mut shell = std::process::Command::new("sh");
        shell
            .current_dir(&folder.0)
            .args(["-c", "ulimit -f 16; exec \"$@\"", "sh"]);
        shell
            .arg(csymc_tests::csymc().get_program())
            .args(["solve", "model.csp"]);
        Outcome::of(shell.args(flags.split(' ')).output().unwrap())
    };
    fs::write(folder.path("result.json"), "earlier").unwrap();
    with_little_room("--eps 1e-4 -o result.json").fails(1, "result.json: cannot be written");
    assert_eq!(folder.read("result.json"), b"earlier");

    let outcome = with_little_room("--eps 1e-4 --checkpoint saved --format json");
    outcome.fails(1, "saved: cannot be written");
    assert!(outcome.json(1)["boxes"] == folder.json("--resume saved", 0)["boxes"]);
    assert_eq!(
        fs::read_dir(&folder.0).unwrap().count(),
        3,
        "a draft is left"
    );
}
