//! The sizes of cyclic-7's shards, in boxes processed, and the speed-up that they allow.
//!
//!     cargo bench -p csymc-tests --bench shards [-- SHARDS...]

use csymc_tests::{csymc, in_repository, succeed};
use serde_json::Value;

const USUAL_COUNTS: [u64; 3] = [64, 100, 1000];

fn boxes_processed(symmetry: &str, index: u64, count: u64) -> f64 {
    let output = succeed(
        csymc()
            .arg("solve")
            .arg(in_repository("tests/cases/paper/cyclic.csp"))
            .args(["-D", "n=7", "--format", "json", "--symmetry", symmetry])
            .args(["--shard", &format!("{index}/{count}")]),
    );
    let result: Value = serde_json::from_str(&output).expect("the result is JSON");
    (result["stats"]["boxes_processed"].as_f64()).expect("the result has a count")
}

fn main() {
    let mut counts: Vec<u64> = std::env::args().filter_map(|w| w.parse().ok()).collect();
    if counts.is_empty() {
        counts = USUAL_COUNTS.to_vec();
    }
    println!(
        "| symmetry | boxes, one run | shards | total / one run | largest / mean | speed-up |"
    );
    println!("|---|---|---|---|---|---|");
    for symmetry in ["none", "cycle", "group"] {
        let whole = boxes_processed(symmetry, 1, 1);
        for &count in &counts {
            let sizes = (1..=count).map(|index| boxes_processed(symmetry, index, count));
            let (total, largest) = sizes.fold((0.0, 0.0), |(t, l), s| (t + s, s.max(l)));
            println!(
                "| {symmetry} | {whole} | {count} | {:.2} | {:.2} | {:.0} |",
                total / whole,
                largest * count as f64 / total,
                whole / largest
            );
        }
    }
}
