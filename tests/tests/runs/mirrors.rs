//! Checkpoints and parts carry the mirrors that their search relies on.

use crate::shards::sharded;
use crate::{Folder, assert_same_roots, boxes};

const MIRRORED: &str = "var x, y in [0, 1]; var z in [2, 3];
sin(9*(x - 0.5)) = (y - 0.5)/3;
sin(9*(y - 0.5)) = (z - 2.5)/3;
sin(9*(z - 2.5)) = (x - 0.5)/3;";

#[test]
fn a_mirrored_search_resumes() {
    let folder = Folder::with(MIRRORED);
    let unbroken = folder.json("", 0);
    assert_eq!(unbroken["stats"]["symmetry"], "group");
    assert_same_roots(&unbroken, &folder.json("--symmetry none", 0), 27);
    let stopped = folder.json("--checkpoint saved --max-boxes 1", 3);
    assert!(!boxes(&stopped, "pending").is_empty());
    assert_eq!(folder.json("--resume saved", 0)["boxes"], unbroken["boxes"]);
}

#[test]
fn mirrored_shards_merge() {
    let folder = Folder::with(MIRRORED);
    let merged = sharded(&folder, "", 3).json(0);
    assert_eq!(merged["stats"]["symmetry"], "group");
    assert_same_roots(&merged, &folder.json("--symmetry none", 0), 27);
}

#[test]
fn a_search_that_began_again_without_mirrors_is_saved_so() {
    let folder = Folder::with("var w, x in [0, 1]; x*(1 - x) = 1e-20; 2*w + x = 1.5;");
    let first = folder.json("--checkpoint saved", 0);
    assert_eq!(first["stats"]["symmetry"], "none");
    assert_eq!(folder.json("--resume saved", 0)["boxes"], first["boxes"]);
}
