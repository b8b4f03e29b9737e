//! However a search is stopped, its boxes cover every solution.

use std::thread;

use csymc::runtime::{Cancel, Kind, Options, SolutionBox, Stop};
use csymc_tests::solve;

use crate::{CIRCLE, Folder, MODES, boxes, meet};

/// No machine finishes this at a fine resolution.
const SPHERE: &str = "var x[1..6] in [-2, 3]; sum(i in 1..6, i * x[i]^2) = 1;";

#[test]
fn pending_boxes_cover_the_roots_not_yet_found() {
    let folder = Folder::cyclic();
    let roots = boxes(&folder.json("-D n=6", 0), "unique");
    assert_eq!(roots.len(), 24);
    for mode in MODES {
        // Under symmetry, the first root may be proved only in the last step.
        let last = if mode == "none" {
            "--max-solutions 1"
        } else {
            "--max-boxes 100"
        };
        for limit in ["--timeout 0", "--max-boxes 1", "--max-boxes 300", last] {
            let result = folder.json(&format!("-D n=6 --symmetry {mode} {limit} --threads 1"), 3);
            assert_eq!(result["status"], "stopped");
            let all = boxes(&result, "");
            let is_covered = |root| all.iter().any(|bounds| meet(bounds, root));
            assert!(roots.iter().all(is_covered), "{mode} {limit}");
            assert!(!boxes(&result, "pending").is_empty());
            assert!(!limit.contains("solutions") || !boxes(&result, "unique").is_empty());
        }
    }
}

#[test]
fn the_domain_stands_for_more_pending_boxes_than_can_be_written() {
    let ring = "var x[1..28] in [-2, 3] wrap; for i in 1..28 { x[i]^2 + x[i+1] / 9 = 1; }";
    let result = Folder::with(ring).json("--symmetry cycle --split 0 --max-boxes 1", 3);
    assert_eq!(boxes(&result, "pending"), [vec![(-2.0, 3.0); 28]]);
}

#[test]
fn the_memory_limit_stops_a_search() {
    let result = Folder::with(CIRCLE).json("--eps 1e-12 --max-memory 1 --orbits", 3);
    assert_eq!(result["reason"], "memory limit");
}

#[test]
fn a_search_stopped_by_the_memory_limit_goes_on_with_more() {
    let (folder, flags) = (Folder::with(CIRCLE), "--eps 1e-4 --symmetry none");
    let stopped = folder.solve(&format!("{flags} --max-memory 1 --checkpoint saved"));
    stopped.fails(3, "--resume saved, given a larger --max-memory");
    let resumed = folder.json("--resume saved --max-memory 100", 0);
    assert!(resumed["boxes"] == folder.json(flags, 0)["boxes"]);
}

#[test]
fn another_thread_can_cancel() {
    let cancel = Cancel::new();
    let options = Options::new().eps(1e-9).cancel(&cancel);
    let search = thread::spawn(move || solve(SPHERE, &options));
    cancel.cancel();
    let solutions = search.join().unwrap();
    assert_eq!(solutions.stopped(), Some(Stop::Cancelled));
    assert!(solutions.count(Kind::Pending) > 0);
}

#[cfg(unix)]
#[test]
fn signals_stop_the_search_with_a_result_and_a_checkpoint() {
    for signal in ["INT", "TERM"] {
        let folder = Folder::with(SPHERE);
        let flags = "solve model.csp --eps 1e-9 --orbits --checkpoint saved -o result.json";
        let mut child = folder.command(flags).spawn().unwrap();
        while !folder.path("saved").exists() {
            assert!(child.try_wait().unwrap().is_none());
            thread::sleep(std::time::Duration::from_millis(1));
        }
        let kill = format!("kill -{signal} {}", child.id());
        csymc_tests::succeed(std::process::Command::new("sh").args(["-c", &kill]));
        assert_eq!(child.wait().unwrap().code(), Some(3));
        let result = serde_json::from_slice(&folder.read("result.json")).unwrap();
        assert!(!boxes(&result, "pending").is_empty());
        folder.json("--resume saved --max-boxes 1 --orbits", 3);
    }
}

/// Each box's orbit takes long to find, so the result must do without most of them.
#[test]
fn a_stop_does_not_wait_for_the_orbits_of_a_huge_group() {
    let model = "var x[1..200] in [0, 1]; var a, b in [0, 1];
        for i in 1..200 { x[i] = 0; }  a = b^2;";
    let options = Options::new()
        .eps(1e-9)
        .timeout(std::time::Duration::from_millis(300));
    let solutions = solve(model, &options);
    assert_eq!(solutions.stopped(), Some(Stop::Timeout));
    for b in [0.1, 0.5, 0.9] {
        let holds = |found: &SolutionBox| {
            found.bounds[201].contains(b) && found.bounds[200].contains(b * b)
        };
        assert!(solutions.orbits().any(|found| holds(&found)), "{b}");
    }
}
