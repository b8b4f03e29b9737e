//! A search that is saved and resumed gives the boxes of an unbroken one.

use std::fs;
use std::path::Path;
use std::process::Stdio;
use std::time::Duration;

use csymc_tests::in_repository;

use crate::{CIRCLE, Folder, MODES, assert_same_roots, boxes};

#[test]
fn a_search_in_many_pieces_gives_the_same_boxes() {
    let searches = MODES.map(|mode| (Folder::cyclic(), format!("--symmetry {mode}")));
    for (folder, flags) in searches
        .into_iter()
        .chain([(Folder::with(CIRCLE), String::new())])
    {
        let unbroken = folder.json(&flags, 0);
        let step = unbroken["stats"]["boxes_processed"].as_u64().unwrap() / 6;
        folder.json(&format!("{flags} --checkpoint saved --max-boxes 1"), 3);
        for threads in (1..=3).cycle().take(4) {
            folder.solve(&format!(
                "--resume saved --max-boxes {step} --threads {threads}"
            ));
        }
        let resumed = folder.json("--resume saved", 0);
        assert!(resumed["boxes"] == unbroken["boxes"], "{flags}");
        assert_eq!(
            resumed["stats"]["boxes_processed"],
            unbroken["stats"]["boxes_processed"]
        );
    }
}

#[test]
fn a_search_killed_at_any_moment_resumes() {
    let folder = Folder::cyclic();
    let mut random = fastrand::Rng::with_seed(7);
    folder.json("-D n=6 --checkpoint saved --timeout 0", 3);
    for _ in 0..10 {
        let mut command = folder.command("solve model.csp -D n=6 --resume saved");
        command
            .args(["--checkpoint-every", "0"])
            .stdout(Stdio::null());
        let mut child = command.spawn().unwrap();
        std::thread::sleep(Duration::from_millis(random.u64(5..100)));
        child.kill().unwrap();
        child.wait().unwrap();
    }
    let resumed = folder.json("-D n=6 --resume saved", 0);
    assert_eq!(boxes(&resumed, "unique").len(), 24);
    assert_eq!(resumed["boxes"], folder.json("-D n=6", 0)["boxes"]);
}

#[test]
fn a_wrong_checkpoint_is_refused_by_cause_and_left_as_it_is() {
    let folder = Folder::cyclic();
    folder.json("--eps 1e-5 --checkpoint saved --max-boxes 20", 3);
    let good = folder.read("saved");
    let changed = |position: usize, byte: u8| {
        let mut bytes = good.clone();
        bytes[position] = byte;
        bytes
    };
    let late = good.len() - 40;
    for (bytes, flags, cause) in [
        (Vec::new(), "", "truncated"),
        (good[..60].to_vec(), "", "truncated"),
        (good[..good.len() - 1].to_vec(), "", "truncated"),
        (changed(late, good[late] ^ 1), "", "corrupt"),
        (changed(19, b'?'), "", "corrupt"),
        (changed(17, b'9'), "", "format 9"),
        (b"{\"format\": 1}".to_vec(), "", "no csymc checkpoint"),
        (good.clone(), "-D r=9", "another model"),
        (good.clone(), "--eps 0.1", "--eps 0.00001"),
        (good.clone(), "--symmetry none", "--symmetry group"),
        (good.clone(), "--domain x[1]=0..1", "another --domain"),
        (good.clone(), "--shard 1/2", "no --shard"),
    ] {
        fs::write(folder.path("saved"), &bytes).unwrap();
        folder
            .solve(&format!("--resume saved {flags}"))
            .fails(1, cause);
        assert_eq!(folder.read("saved"), bytes);
    }
    folder
        .solve("--checkpoint saved")
        .fails(1, "go on with --resume");
    folder
        .solve("--checkpoint model.csp")
        .fails(1, "no checkpoint");
    folder.solve("-o saved").fails(1, "a checkpoint");
    assert_eq!(folder.read("saved"), good);
}

/// The files in `tests/fixtures` are as earlier releases wrote them. Never write them anew.
#[test]
fn files_of_format_1_still_open() {
    let folder = stored("format-1");
    let result = serde_json::from_slice(&folder.read("result.json")).unwrap();
    for mode in MODES {
        assert_same_roots(
            &folder.json(&format!("--resume {mode}.ckpt"), 0),
            &result,
            10,
        );
    }
    // This one was saved before all its representatives had been generated.
    let ring = folder
        .run("solve ring.csp --resume ring.ckpt --format json")
        .json(0);
    assert_eq!(boxes(&ring, "unique").len(), 1 << 12);
    assert_same_roots(
        &folder.run("merge part-1.json part-2.json").json(0),
        &result,
        10,
    );
    assert_eq!(folder.run("plot result.json -o result.svg").status, Some(0));
}

/// It was saved when the bound on the `or`'s excess was an inequality like any other.
#[test]
fn a_checkpoint_of_a_long_or_still_opens() {
    let folder = Folder::with("");
    for name in ["model.csp", "stopped.ckpt"] {
        let stored = in_repository("tests/fixtures/long-or").join(name);
        fs::copy(stored, folder.path(name)).unwrap();
    }
    let resumed = folder.json("--resume stopped.ckpt", 0);
    assert_eq!(boxes(&resumed, "unique").len(), 5);
}

fn copy(from: &Path, to: &Path) {
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let to = to.join(entry.file_name());
        if entry.path().is_dir() {
            fs::create_dir(&to).unwrap();
            copy(&entry.path(), &to);
        } else {
            fs::copy(entry.path(), to).unwrap();
        }
    }
}

/// A folder with the files of one of `tests/fixtures`.
fn stored(name: &str) -> Folder {
    let folder = Folder::with("");
    copy(&in_repository("tests/fixtures").join(name), folder.0.path());
    folder
}

#[test]
fn searches_of_format_2_still_open() {
    let folder = stored("format-2");
    let json = |words: &str| folder.run(&format!("{words} --format json")).json(0);
    let resumed = |name: &str| json(&format!("solve {name}.csp --resume {name}.ckpt"));
    let merged = |name: &str| json(&format!("merge {name}-1.json {name}-2.json"));
    for (name, count) in [("point", 20), ("unbounded", 3)] {
        assert_same_roots(&resumed(name), &json(&format!("solve {name}.csp")), count);
    }
    json("solve point.csp --resume point.ckpt --domain c=0..5");
    for result in [resumed("optimum"), merged("optimum")] {
        let [low, high] = [0, 1].map(|at| result["optimum"]["bounds"][at].as_f64().unwrap());
        assert!(
            -1.870_400 < low && low <= high && high < -1.870_395,
            "{result}"
        );
    }
    for result in [resumed("sweep"), merged("sweep")] {
        let stretches = result["sweep"]["stretches"].as_array().unwrap();
        let counts = Vec::from_iter(stretches.iter().map(|one| &one["solutions"]));
        assert_eq!(counts, [3, 5, 3]);
        assert_eq!(boxes(&result, "chart"), boxes(&result, ""));
    }
}

#[test]
fn a_stored_solver_is_written_anew_but_for_what_was_edited() {
    let folder = stored("format-2");
    let earlier = folder.read("solver/src/model.rs");
    let again = "sweep.csp -o solver --runtime ../runtime";
    fs::write(folder.path("solver/src/model.rs"), "edited").unwrap();
    folder
        .run(again)
        .fails(1, "model.rs is not as csymc wrote it");
    fs::write(folder.path("solver/src/model.rs"), &earlier).unwrap();
    folder.run(again).fails(0, "");
    assert_ne!(folder.read("solver/src/model.rs"), earlier);
}
