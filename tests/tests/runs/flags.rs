//! Flags that change the search, and those that must be refused.

use crate::{CIRCLE, Folder, MODES, boxes, covers};

#[test]
fn senseless_flags_are_refused_by_cause() {
    let folder = Folder::with(CIRCLE);
    for (flags, cause) in [
        ("--eps 0", "eps must be"),
        ("--eps -1e-3", "eps must be"),
        ("--eps nan", "eps must be"),
        ("--eps inf", "eps must be"),
        ("--threads 0", "threads must be"),
        ("--threads 99999999", "threads must be"),
        ("--timeout -1", "not negative"),
        ("--max-boxes 0", "at least 1"),
        ("--shard 0/4", "no shard 0/4"),
        ("--shard 5/4", "no shard 5/4"),
        ("--shard 3", "I/N"),
        ("--shard 1/2", "give --eps"),
        ("--set load=1", "no input `load`"),
        ("--domain z=0..1", "it has x, y"),
        ("--domain x=1..0", "holds no real number"),
    ] {
        folder.solve(flags).fails(2, cause);
    }
}

#[test]
fn the_boxes_do_not_depend_on_threads() {
    let folder = Folder::cyclic();
    let searches = MODES.map(|mode| format!("--symmetry {mode}"));
    for flags in searches.iter().map(String::as_str).chain(["-D n=4"]) {
        let [one, many] = [1, 5].map(|n| folder.json(&format!("{flags} --threads {n}"), 0));
        assert!(one["boxes"] == many["boxes"], "{flags}");
        for key in ["boxes_processed", "eps"] {
            assert_eq!(one["stats"][key], many["stats"][key], "{flags}");
        }
    }
}

#[test]
fn an_input_is_exactly_the_decimal_given() {
    let folder = Folder::with("input a = 5; var x in [-9, 9]; x = a;");
    let found = boxes(&folder.json("--set a=0.1", 0), "unique");
    let (low, high) = found[0][0];
    // The double nearest to one tenth is above it.
    assert!(low < 0.1 && 0.1 <= high && high - low < 1e-9);
}

#[test]
fn a_narrower_domain_keeps_only_its_roots() {
    let folder = Folder::with("var x[1..2] in [-2, 2]; x[1]^2 = 1; x[2]^2 = 1;");
    for (flags, count) in [
        ("--domain x[1]=0..inf", 2),
        ("--domain x=0..2", 1),
        ("--domain x[2]=5..6", 0),
    ] {
        let result = folder.json(flags, 0);
        assert_eq!(boxes(&result, "").len(), count, "{flags}");
        assert_eq!(covers(&boxes(&result, "unique"), &[1.0, 1.0]), count > 0);
    }
}

#[test]
fn with_no_eps_curves_and_regions_get_a_moderate_cover() {
    let on_circle = [0.6, -0.8];
    for (model, point) in [
        (CIRCLE, on_circle),
        ("var x, y in [-2, 2]; x^2 + y^2 <= 1;", on_circle),
        ("var x, y in [-2, 2]; x*y = 1; x^2*y = x;", [0.8, 1.25]),
        ("var x, y; y = 3*x + 1;", [1e200, 3e200]),
        ("var x, y; y >= x^3 + x;", [-1e9, 5.0]),
    ] {
        let result = Folder::with(model).json("", 0);
        let all = boxes(&result, "");
        assert!(
            (200..200_000).contains(&all.len()),
            "{model}: {}",
            all.len()
        );
        assert!(covers(&all, &point), "{model}");
        let eps = result["stats"]["eps"].as_f64().unwrap();
        assert!((1e-5..=1.0).contains(&eps), "{model}: {eps}");
    }
    let isolated = Folder::with("var x in [-2, 3]; (x - 1)^2 * x = 0;").json("", 0);
    assert_eq!(isolated["stats"]["eps"], 1e-6);
}
