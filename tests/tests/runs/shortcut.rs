//! Elimination cuts a costly search short, and the answer is the same however it is run.

use crate::{Folder, boxes, covers};

/// A quadrature rule of three nodes with the moments of 1, 2 and 3 at -1, 0.5 and 2. Large terms
/// cancel all over the domain, which the search alone would take hours to cover.
const MOMENTS: &str = "var w[1..3], x[1..3] in [-1000, 1000];
    for k in 0..5 { w[1]*x[1]^k + w[2]*x[2]^k + w[3]*x[3]^k = (-1)^k + 2*0.5^k + 3*2^k; }";

#[test]
fn threads_pieces_and_symmetry_agree() {
    let folder = Folder::with(MOMENTS);
    let whole = folder.json("--threads 1 --max-boxes 300000", 0);
    let roots = boxes(&whole, "unique");
    assert_eq!((roots.len(), boxes(&whole, "").len()), (6, 6));
    assert!(covers(&roots, &[3.0, 1.0, 2.0, 2.0, -1.0, 0.5]));
    assert!(folder.json("--threads 3", 0)["boxes"] == whole["boxes"]);
    assert_eq!(boxes(&folder.json("--symmetry none", 0), "").len(), 6);

    folder.json("--checkpoint saved --max-boxes 100", 3);
    folder.json("--resume saved --max-boxes 500 --threads 2", 3);
    assert!(folder.json("--resume saved", 0)["boxes"] == whole["boxes"]);
}

#[test]
fn inequalities_and_the_domain_still_hold() {
    let folder = Folder::with(&format!("{MOMENTS} w[1] >= w[2] + 0.5;"));
    let result = folder.json("--domain x[3]=-900..1 --max-boxes 300000", 0);
    let roots = boxes(&result, "unique");
    assert_eq!((roots.len(), boxes(&result, "").len()), (2, 2));
    assert!(covers(&roots, &[3.0, 1.0, 2.0, 2.0, -1.0, 0.5]));
    assert!(covers(&roots, &[3.0, 2.0, 1.0, 2.0, 0.5, -1.0]));
}

/// The second and third equations nearly vanish on the whole sphere, so doubles prove no root.
#[test]
fn ill_conditioned_roots_are_proved_after_it() {
    let folder = Folder::with(
        "var x, y, z in [-2, 2]; x^2 + y^2 + z^2 = 1;
        x^3 + x*y^2 + x*z^2 - x + 1e-7*(x*y - 0.2) = 0;
        y*x^2 + y^3 + y*z^2 - y + 1e-7*(z - 0.3*x) = 0;",
    );
    let result = folder.json("--max-boxes 1000000", 0);
    assert_eq!(
        (boxes(&result, "unique").len(), boxes(&result, "").len()),
        (4, 4)
    );
}
