//! Shards, merged, give the solutions of one run.

use std::fs;

use crate::{CIRCLE, Folder, MODES, Outcome, assert_same_roots, boxes, covers};

pub(crate) fn sharded(folder: &Folder, flags: &str, count: u32) -> Outcome {
    let mut merge = String::from("merge");
    for index in 1..=count {
        let part = format!("{index}of{count}.json");
        // Machines of one cluster need not have the same CPU.
        let backend = if index % 2 == 0 { "portable" } else { "auto" };
        let shard = format!("--shard {index}/{count} --backend {backend}");
        folder
            .solve(&format!("{flags} {shard} -o {part}"))
            .fails(0, "");
        merge += &format!(" {part}");
    }
    folder.run(&merge)
}

#[test]
fn merged_shards_hold_each_root_once() {
    let folder = Folder::cyclic();
    let whole = folder.json("", 0);
    for mode in MODES {
        for count in [1, 7] {
            let merged = sharded(&folder, &format!("--symmetry {mode}"), count);
            assert_same_roots(&merged.json(0), &whole, 10);
        }
    }
}

#[test]
fn merged_shards_cover_a_curve() {
    let cover = boxes(&sharded(&Folder::with(CIRCLE), "--eps 1e-3", 5).json(0), "");
    for angle in (0..630).map(|step| f64::from(step) / 100.0) {
        assert!(covers(&cover, &[angle.cos(), angle.sin()]), "{angle}");
    }
}

#[test]
fn wrong_parts_are_refused_by_name() {
    let folder = Folder::cyclic();
    sharded(&folder, "--symmetry none", 3).json(0);
    let third = "--symmetry none --shard 3/3";
    folder.solve(&format!("{third} --max-boxes 1 -o stopped.json"));
    folder.solve(&format!("{third} -D r=9 -o model.json"));
    folder.solve(&format!("{third} --eps 1e-7 -o eps.json"));
    folder.solve("--shard 3/3 -o group.json");
    folder.solve("--symmetry none --shard 3/4 -o four.json");
    folder.solve("-o whole.json");
    fs::write(folder.path("cut.json"), &folder.read("3of3.json")[..200]).unwrap();
    for (last, cause) in [
        ("", "part 3/3 of its search is missing"),
        ("3of3.json 2of3.json", "2of3.json: part 2/3 is repeated"),
        ("stopped.json", "stopped.json: part 3/3 is unfinished"),
        (
            "model.json",
            "model.json: it belongs to another search: its model",
        ),
        ("eps.json", "its eps differs"),
        ("group.json", "its use of symmetry differs"),
        ("four.json", "its number of shards differs"),
        (
            "whole.json",
            "whole.json: it is the result of a whole search",
        ),
        ("cut.json", "cut.json: the file is truncated"),
        ("absent.json", "absent.json: cannot be read"),
        ("3of3.json -o 3of3.json", "one of the parts"),
    ] {
        (folder.run(&format!("merge 1of3.json 2of3.json {last}"))).fails(1, cause);
    }
}
