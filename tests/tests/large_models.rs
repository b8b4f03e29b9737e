//! Models with thousands of rows of data, and models that approach the limit on memory.

use csymc::runtime::{Error, Kind, Options, SymmetryMode};
use csymc::{Language, Model};
use csymc_tests::solve;

#[track_caller]
fn has_one_root(text: &str, root: f64) {
    let boxes: Vec<_> = solve(text, &Options::new()).boxes().collect();
    assert!(boxes.len() == 1 && boxes[0].kind == Kind::Unique);
    assert!((boxes[0].midpoint()[0] - root).abs() < 1e-13, "{boxes:?}");
}

#[test]
fn a_long_sum_of_quotients_has_its_root() {
    let root = 0.102_170_029_761_858_46;
    has_one_root("var x in [0, 1]; sum(i in 1..10000, x/i) = 1;", root);
    has_one_root("var x in [0, 1]; x*sum(i in 1..10000, 1/i) = 1;", root);
    has_one_root("var x in [-1, 0]; sum(i in 1..10000, -x/i) = 1;", -root);
}

#[test]
fn a_weighted_line_goes_through_its_points() {
    // Each pair of points lies 1 above and 1 below the line 2t + 1, with one weight.
    let text = "var a, b in [-10, 10]; fn s(i) = 1 + i^2/1000003;
        minimize sum(i in 1..250, ((a*i/99 + b - 2*i/99)/s(i))^2 + ((a*i/99 + b - 2*i/99 - 2)/s(i))^2);";
    let least: f64 = (1..=250)
        .map(|i| 2.0 / (1.0 + f64::from(i * i) / 1_000_003.0).powi(2))
        .sum();
    let solutions = solve(text, &Options::new());
    let bounds = solutions.optimum().unwrap().bounds;
    assert!(bounds.low < least + 1e-9 && least - 1e-9 < bounds.high);
    assert!(bounds.width() < 1e-3);
}

#[test]
fn a_model_too_large_to_search_is_refused_by_name() {
    // Every condition holds every variable, so there are eight million derivatives.
    let text = "var x[1..5000] in [0, 9999]; let s = sum(j in 1..5000, x[j]);
        for i in 1..1600 { s <= i; }";
    let model = Model::from_text("wide.csp", text, Language::Csp, &[]).unwrap();
    let solver = model.checked_solver(SymmetryMode::None).unwrap();
    let Err(Error::TooLarge(cause)) = solver.solve(&Options::new().max_boxes(1)) else {
        panic!("it was searched");
    };
    assert!(cause.contains("--max-memory"), "{cause}");
}
