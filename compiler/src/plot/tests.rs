use super::layer::{Kind, Layer};
use super::{SolverResult, choose_axes, svg};
use serde_json::{Value, json};

fn read(result: Value) -> Result<SolverResult, String> {
    SolverResult::read(result.to_string().as_bytes())
}

fn picture(variables: &[&str], boxes: Value) -> String {
    let result = read(json!({"format": 1, "variables": variables, "boxes": boxes})).unwrap();
    svg::draw(&result, &Vec::from_iter(0..variables.len()))
}

fn is_painted(picture: &str, kind: Kind, searched: bool) -> bool {
    picture.contains(&format!(
        r#"stroke="{}""#,
        Layer { kind, searched }.colour(100)
    ))
}

#[test]
fn searched_boxes_and_images_are_painted_apart_in_every_dimension() {
    for dimension in 1..=3 {
        let cube = |low: f64, high: f64| vec![[low, high]; dimension];
        let boxes = json!([
            {"kind": "undecided", "bounds": cube(0.0, 1e-9)},
            {"kind": "undecided", "bounds": cube(2.0, 3.0), "image_of": 0},
            {"kind": "unique", "bounds": cube(1.0, 1.0)},
        ]);
        let picture = picture(&["x", "y", "z"][..dimension], boxes);
        assert!(is_painted(&picture, Kind::Undecided, true));
        assert!(is_painted(&picture, Kind::Undecided, false));
        assert!(is_painted(&picture, Kind::Unique, true));
        assert!(!is_painted(&picture, Kind::Unique, false));
        assert!(picture.contains(">1 undecided, by symmetry<"));
    }
}

#[test]
fn a_thin_inner_box_does_not_hide_its_undecided_neighbour() {
    let boxes = json!([
        {"kind": "inner", "bounds": [[0, 0.5]]},
        {"kind": "inner", "bounds": [[1, 1.000001]]},
        {"kind": "undecided", "bounds": [[1.000001, 1.000002]]},
    ]);
    assert!(is_painted(&picture(&["x"], boxes), Kind::Undecided, true));
}

#[test]
fn names_stay_text() {
    let picture = picture(&["<script>&\u{1}", "y"], json!([]));
    assert!(picture.contains("&lt;script&gt;&amp;\u{fffd}") && !picture.contains("<script"));
}

#[test]
fn extreme_bounds_leave_a_finite_picture() {
    let sides = [
        json!(["-inf", "inf"]),
        json!([f64::MAX, "inf"]),
        json!([f64::MIN, f64::MAX]),
        json!([0, 0]),
        json!([0, 5e-324]),
        json!([1.0, 1f64.next_up()]),
        json!([-1e99, 1e99]),
    ];
    for side in sides {
        let picture = picture(
            &["x", "y"],
            json!([{"kind": "inner", "bounds": [side, [0, 1]]}]),
        );
        assert!(is_painted(&picture, Kind::Inner, true), "{side}");
        assert!(
            !picture.contains("NaN") && !picture.contains("inf"),
            "{side}"
        );
        assert!(picture.matches("<text").count() < 24, "{side}");
    }
}

#[test]
fn the_size_does_not_follow_the_number_of_boxes() {
    let size = |count: u32| {
        let on_helix = |step: u32| {
            let t = f64::from(step) / f64::from(count) * 12.0;
            let bounds = [t.cos(), t.sin(), t].map(|x| [x, x + 1e-3]);
            json!({"kind": "undecided", "bounds": bounds})
        };
        picture(&["x", "y", "z"], (0..count).map(on_helix).collect()).len()
    };
    assert!(size(10_000) < 2 * size(1_000));
}

#[test]
fn axes_are_chosen_by_name() {
    let variables = ["a", "p[1,2]", "p[2,1]", "b"].map(String::from);
    let error = |list| choose_axes(list, &variables).unwrap_err();
    assert_eq!(
        choose_axes("p[2, 1], a,p[1,2]", &variables),
        Ok(vec![2, 0, 1])
    );
    assert!(error("a,c").contains("no variable `c`; it has a, p[1,2]"));
    assert!(error("a,a").contains("twice"));
    assert!(error("a,b,p[1,2],p[2,1]").contains("at most three"));
}

#[test]
fn an_index_may_hold_any_text() {
    let variables = [
        "x[New York]",
        "x[NewYork]",
        "x['a],b']",
        "x[k=1]",
        "y[\"it's\"]",
        "x[a]",
    ]
    .map(String::from);
    let axes = |list| choose_axes(list, &variables);
    assert_eq!(axes("x[NewYork], x[New York]"), Ok(vec![1, 0]));
    assert_eq!(axes("x['a],b'],x[k = 1],y[it's]"), Ok(vec![2, 3, 4]));
    assert_eq!(axes("x['a'],y"), Ok(vec![5, 4]));
    assert!(
        axes("x['New York']")
            .unwrap_err()
            .contains("may be `x[New York]` or `x[NewYork]`")
    );
    assert!(
        axes("x[b,c],y")
            .unwrap_err()
            .contains("no variable `x[b,c]`")
    );
}

#[test]
fn a_damaged_result_is_refused_by_cause() {
    let error = |format: u32, bounds: Value| {
        let boxes = json!([{"kind": "inner", "bounds": bounds}]);
        read(json!({"format": format, "variables": ["x"], "boxes": boxes})).unwrap_err()
    };
    assert!(error(2, json!([[0, 1]])).contains("not format 2"));
    assert!(error(1, json!([])).contains("boxes[0] has 0 sides"));
    assert!(error(1, json!([[1, 0]])).contains("lower bound above"));
    assert!(error(1, json!([[0, "nan"]])).contains("expected a number"));
}
