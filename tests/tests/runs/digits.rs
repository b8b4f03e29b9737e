//! `--digits` in each format, and beside the other flags.

use crate::Folder;

const MODEL: &str = "var x in [-2, 2]; x^2 = 2;";
const ROOT: &str = "1.414213562373095048801689";

#[test]
fn digits_are_added_to_each_format() {
    let folder = Folder::with(MODEL);
    let (plain, mut refined) = (folder.json("", 0), folder.json("--digits 25", 0));
    for found in refined["boxes"].as_array_mut().unwrap() {
        let is_negative = found["bounds"][0][0].as_f64().unwrap() < 0.0;
        let digits = found.as_object_mut().unwrap().remove("digits").unwrap();
        assert_eq!(
            digits[0],
            format!("{}{ROOT}", if is_negative { "-" } else { "" })
        );
    }
    assert_eq!(plain["boxes"], refined["boxes"]);

    assert!(
        folder
            .solve("--digits 25")
            .prose()
            .contains(&format!("-{ROOT}"))
    );
    let csv = folder.solve("--digits 25 --format csv --orbits").out;
    assert!(
        csv.starts_with("kind,x_low,x_high,orbit,x_digits\n"),
        "{csv}"
    );
    assert!(csv.trim_end().ends_with(ROOT), "{csv}");
}

#[test]
fn a_finished_search_is_refined_from_its_checkpoint() {
    let folder = Folder::with(MODEL);
    folder.json("--checkpoint run.ckpt", 0);
    assert!(
        folder
            .solve("--resume run.ckpt --digits 25")
            .prose()
            .contains(ROOT)
    );

    let late = folder.json("--resume run.ckpt --digits 25 --timeout 0", 3);
    let digits = late["boxes"][0]["digits"][0].as_str().unwrap();
    assert!(
        digits.contains(&ROOT[..12]) && digits.len() < 20,
        "{digits}"
    );
    assert!(
        late["notes"][0]
            .as_str()
            .unwrap()
            .contains("stopped before")
    );
}

#[test]
fn digits_that_cannot_be_had_are_refused() {
    let folder = Folder::with(MODEL);
    folder.solve("--digits 0").fails(2, "from 1 to 1000");
    folder.solve("--digits 1001").fails(2, "from 1 to 1000");
    folder.solve("--digits 9 --shard 1/2").fails(2, "a shard");
    folder.json("--shard 1/2 --checkpoint part.ckpt", 0);
    folder
        .solve("--digits 9 --resume part.ckpt")
        .fails(2, "a shard");
}
