//! A search that works outward gives the same answer however it is run.

use crate::{Folder, boxes, shards::sharded};

/// Its roots go on for ever, so shells are searched and the last is undone.
const ENDLESS: &str = "var x, y; sin(x) = y/3; y = cos(x/7);";
/// Elimination finds its roots, of which some lie beyond the near region.
const ALGEBRAIC: &str = "var x, y, z; x*y*z - x*y + 3*z = 1; x*y*z - 2*y*z + x = 400;
    x*y*z - 3*x*z + 2*y = 5;";

#[test]
fn pieces_threads_and_shards_agree() {
    for (model, is_open) in [(ENDLESS, true), (ALGEBRAIC, false)] {
        let folder = Folder::with(model);
        let whole = folder.json("--threads 1", 0);
        assert_eq!(whole["complete_within"].is_object(), is_open);
        assert_eq!(boxes(&whole, "undecided").is_empty(), !is_open);

        let step = whole["stats"]["boxes_processed"].as_u64().unwrap() / 5 + 1;
        let stopped = folder.json("--checkpoint saved --max-boxes 1", 3);
        let pending = boxes(&stopped, "pending");
        assert!(pending.iter().flatten().any(|side| side.1 == f64::INFINITY));
        for threads in (1..=3).cycle().take(7) {
            folder.solve(&format!(
                "--resume saved --max-boxes {step} --threads {threads}"
            ));
        }
        let resumed = folder.json("--resume saved", 0);
        assert!(resumed["boxes"] == whole["boxes"], "{model}");
        assert_eq!(resumed["complete_within"], whole["complete_within"]);

        let merged = sharded(&folder, "", 3).json(0);
        for kind in ["unique", "undecided"] {
            assert_eq!(boxes(&merged, kind).len(), boxes(&whole, kind).len());
        }
        assert_eq!(merged["complete_within"], whole["complete_within"]);
    }
}
