//! What a user might not expect is said beside the answer.

use crate::{Folder, boxes, covers};

#[test]
fn a_clipped_range_is_said_beside_the_answer() {
    let folder = Folder::with("var x in [0.1, 1]; x^2 = 4;");
    let said = "--domain reaches past what the model declares: x in [0.1, 1].";
    let prose = folder.solve("--domain x=0..3").prose();
    assert!(
        prose.contains("no solution") && prose.contains(said),
        "{prose}"
    );
    let outcome = folder.solve("--domain x=2..3 --format json");
    outcome.fails(0, said);
    assert!(outcome.json(0)["notes"][0].as_str().unwrap().contains(said));
    assert!(folder.json("--domain x=0.1..0.5", 0)["notes"].is_null());

    let fixed = Folder::with("var x in [1, 1]; var y in [0, 9]; y = 2*x;");
    assert!(
        fixed
            .solve("--domain x=2..3")
            .prose()
            .contains("x in [1, 1]")
    );
}

#[test]
fn a_variable_in_no_constraint_is_left_whole() {
    let folder = Folder::with("var x, spare[1..60] in [-100, 100]; var free; x^2 = 2;");
    for flags in ["", "--eps 1e-3", "--symmetry none", "--symmetry cycle"] {
        let outcome = folder.solve(&format!("{flags} --format json"));
        outcome.fails(
            0,
            "spare[1], spare[2], spare[3] and 58 more are in no constraint",
        );
        let found = boxes(&outcome.json(0), "undecided");
        assert_eq!(found.len(), 2, "{flags}");
        assert!(
            found
                .iter()
                .all(|sides| sides[1..61] == [(-100.0, 100.0); 60])
        );
        assert!(covers(&found, &[-(2f64.sqrt())]) && covers(&found, &[2f64.sqrt()]));
    }
    let report = folder.run("check model.csp --format json").json(0);
    assert_eq!(report["group"]["order"], "2");
    assert!(
        folder
            .run("check model.csp")
            .prose()
            .contains("spare[1] and 60 more are in no constraint")
    );

    let circle =
        |spare: &str| Folder::with(&format!("var x, y in [-2, 2]; {spare} x^2 + y^2 = 1;"));
    let count = |spare| boxes(&circle(spare).json("", 0), "").len();
    assert_eq!(count("var z;"), count(""));
}

#[test]
fn an_interval_constant_that_an_input_reverses_is_refused() {
    let folder = Folder::with("input a = 1; param k in [a, 1.5]; var x in [-2, 4]; x = k;");
    folder
        .solve("--set a=3")
        .fails(2, "its bounds are 3 and 1.5");
}
