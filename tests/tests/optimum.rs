//! Objectives: planted optima, and the models on which a local view goes wrong.

use csymc::runtime::{Interval, Kind, Optimum, Options, Outcome, Solutions, SymmetryMode};
use csymc::{Language, Model};
use csymc_tests::random_model::Planted;
use csymc_tests::{in_repository, solve};

/// `CSYMC_SOAK=20` runs twenty times as many.
fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("CSYMC_SOAK").map_or(1, |factor| factor.parse().unwrap())
}

fn optimum(text: &str, options: &Options) -> Optimum {
    solve(text, options).optimum().unwrap().clone()
}

fn holds(bounds: Interval, value: f64) -> bool {
    let room = 1e-11 * (1.0 + value.abs());
    Interval::new(bounds.low - room, bounds.high + room).contains(value)
}

#[track_caller]
fn assert_optimal(text: &str, value: f64) -> Solutions {
    let solutions = solve(text, &Options::new().max_boxes(100_000));
    let found = solutions.optimum().unwrap();
    assert!(
        found.outcome == Outcome::Optimal && holds(found.bounds, value),
        "{text}\n{solutions}"
    );
    solutions
}

fn covers(solutions: &Solutions, point: &[f64]) -> bool {
    (solutions.boxes()).any(|found| {
        found
            .bounds
            .iter()
            .zip(point)
            .all(|(side, &x)| side.contains(x))
    })
}

/// The objective is never below `a`, which a constraint keeps at or above its value at the point.
#[test]
fn a_planted_optimum_lies_in_the_bounds() {
    let mut closed = 0;
    for seed in seeds(120) {
        let mut planted = Planted::new(seed);
        let mut text = planted.declarations();
        let [a, b, c, d] = [2, 2, 1, 2].map(|depth| planted.expression(depth));
        let relation = ["=", "<=", ">="][seed as usize % 3];
        text += &format!(
            "{} >= {}; {} + x {relation} {} + ({}); minimize {} + ({} - {})^2 + abs({} - {});",
            a.text,
            a.at_point,
            d.text,
            d.at_point,
            planted.point[0],
            a.text,
            b.text,
            b.at_point,
            c.text,
            c.at_point
        );
        let options = Options::new().threads(1).max_boxes(1_000);
        let found = optimum(&text, &options);
        assert!(holds(found.bounds, a.value), "{text}\n{found:?}");
        closed += u64::from(found.outcome == Outcome::Optimal);
        if seed % 4 == 0 {
            assert!(
                covers(&solve(&text, &options.all_optimisers()), &planted.point),
                "{text}"
            );
        }
    }
    assert!(closed > seeds(70).end, "{closed}");
}

/// A sum over the rotations of the variables: the bounds with and without symmetry must meet.
#[test]
fn symmetry_changes_no_optimum() {
    let mut symmetric = 0;
    for seed in seeds(40) {
        let term = Planted::new(seed).expression(2).text;
        let has_derivative = term.contains("diff");
        let rotated = match has_derivative {
            true => "x*y*y + y*z*z + z*x*x".to_owned(),
            false => "f(x, y, z) + f(y, z, x) + f(z, x, y)".to_owned(),
        };
        let function = if has_derivative {
            String::new()
        } else {
            format!("fn f(x, y, z) = {term};")
        };
        let text =
            format!("{function} var x, y, z in [0.25, 2]; x + y + z <= 4; minimize {rotated};");
        let found = [SymmetryMode::None, SymmetryMode::Cycle, SymmetryMode::Group].map(|mode| {
            let solutions = solve(
                &text,
                &Options::new().symmetry(mode).threads(1).max_boxes(1_000),
            );
            symmetric += u64::from(solutions.stats().symmetry == SymmetryMode::Group);
            solutions.optimum().unwrap().bounds
        });
        assert!(
            found.iter().all(|a| found.iter().all(|b| a.low <= b.high)),
            "{text}\n{found:?}"
        );
    }
    assert!(symmetric > seeds(30).end);
}

/// Each well is a sum of squares that is zero at one rotation of the point.
#[test]
fn every_image_of_a_planted_optimiser_is_enclosed() {
    for seed in seeds(12) {
        let [a, b, c] = Planted::new(seed).point;
        let text = format!(
            "fn well(u, v, w) = (u - {a})^2 + (u*v - {a}*{b})^2 + (sin(w) + 2*w - sin({c}) - 2*{c})^2;
             var x, y, z in [-3, 3];
             maximize 1.5 - well(x, y, z)*well(y, z, x)*well(z, x, y);"
        );
        for mode in [SymmetryMode::None, SymmetryMode::Group] {
            let options = Options::new()
                .symmetry(mode)
                .all_optimisers()
                .max_boxes(3_000);
            let solutions = solve(&text, &options);
            assert!(holds(solutions.optimum().unwrap().bounds, 1.5), "{text}");
            let images = [[a, b, c], [b, c, a], [c, a, b]];
            assert!(
                images.iter().all(|image| covers(&solutions, image)),
                "{text}"
            );
        }
    }
}

#[test]
fn edges_kinks_and_degenerate_constraints() {
    for (text, value) in [
        ("var x in [0.1, 0.7]; minimize x^2;", 0.01),
        (
            "var x, y in [-3, 3]; minimize abs(x - 0.3) + abs(x + y) + x/2;",
            0.15,
        ),
        ("var x in [0, 4]; minimize sqrt(x) - x/3;", 0.0),
        // No multipliers exist at this cusp.
        (
            "var x, y in [-2, 2]; y >= 0; y <= (1 - x)^3; minimize (x - 2)^2 + y^2;",
            1.0,
        ),
        (
            "var x, y in [0, 9]; x*y = 0; x + y >= 1; minimize (x - 1)^2 + (y - 2)^2;",
            1.0,
        ),
        (
            "var x, y in [0, 1]; x + y = 1; x*(x + y) = x; minimize x^2 + 2*y^2;",
            2.0 / 3.0,
        ),
        (
            "var x, y in [0, 1]; 3*x + 3*y >= 1; x + y <= 1/3; maximize x*y;",
            1.0 / 36.0,
        ),
        (
            "var x in [0.1, 0.1]; var y in [0, 1]; minimize x + y^2;",
            0.1,
        ),
        (
            "var p, q in [0, 1]; p + q = 1; minimize p*log(p) + q*log(q);",
            -(2f64.ln()),
        ),
        (
            "var m, n in 1..60; var x in [0, 9]; x^2 = m; m*n >= 37; minimize x + n;",
            19f64.sqrt() + 2.0,
        ),
        ("var n in 0..9; n != 3; minimize (n - 3.1)^2;", 0.81),
        (
            "var x, y in [-3, 3]; x = 0 or y = 0; minimize (x - 1)^2 + (y - 2)^2;",
            1.0,
        ),
        ("var s in [0, 9]; minimize 4*(s^-6 - s^-3);", -1.0),
        ("var x, y; minimize x^4 + y^4 - 4*x*y;", -2.0),
        (
            "var x, y; maximize -(4 - 2.1*x^2 + x^4/3)*x^2 - x*y - (4*y^2 - 4)*y^2;",
            1.0316284534898774,
        ),
        ("var x in [0, 1]; minimize 3;", 3.0),
    ] {
        assert_optimal(text, value);
    }
}

#[test]
fn an_optimum_that_is_not_reached_is_bounded_and_told() {
    for (text, value) in [
        ("var x in [0, inf]; minimize exp(-x);", 0.0),
        ("var x in [-1, 1]; x > 0.5; minimize x^2;", 0.25),
        (
            "var x in [-3, 3]; minimize if x > 1 then x else 5 - x;",
            1.0,
        ),
    ] {
        let table = assert_optimal(text, value).to_string().replace('\n', " ");
        assert!(table.contains("never reached"), "{table}");
    }
}

#[test]
fn hopeless_models_end_with_valid_bounds() {
    let infinity = f64::INFINITY;
    for (text, outcome, value) in [
        (
            "var x, y; x^2 + y^2 = -1; minimize x;",
            Outcome::Infeasible,
            infinity,
        ),
        (
            "var x, y; x^2 + y^2 = -1; maximize x;",
            Outcome::Infeasible,
            -infinity,
        ),
        (
            "var x, y; x + y = 1; minimize x;",
            Outcome::Unbounded,
            -infinity,
        ),
        (
            "var x in [0, 1]; maximize -log(x);",
            Outcome::Open,
            infinity,
        ),
        (
            "var x in [0, 2]; (x^2 - 2)^2 <= 0; minimize x;",
            Outcome::Open,
            2f64.sqrt(),
        ),
        (
            "param a in [1, 2]; var x, y in [-3, 3]; minimize (x - y)^2 + a;",
            Outcome::Open,
            1.5,
        ),
    ] {
        let found = optimum(text, &Options::new().max_boxes(500_000));
        assert!(
            found.outcome == outcome && found.bounds.contains(value),
            "{text}\n{found:?}"
        );
    }
}

#[test]
fn parts_that_share_no_variable_are_solved_apart() {
    let text = "var x[1..8], y[1..8] in [-2, 2];
        for i in 1..8 { x[i]^2 + y[i]^2 = 1; }
        minimize sum(i in 1..8, i*x[i]*y[i]) + 18;";
    assert!(assert_optimal(text, 0.0).stats().boxes_processed < 5_000);
}

#[test]
fn optimisers_are_unique_only_where_they_tie_exactly() {
    for (text, unique, undecided) in [
        (
            "var x, y in [-2, 2]; x^2 + y^2 <= 1; maximize x + 2*y;",
            1,
            0,
        ),
        ("var x in [-2, 2]; minimize (x^2 - 2)^2 + 1;", 2, 0),
        ("var x in [0, 20]; minimize sin(x) + cos(2*x)/3;", 3, 0),
        (
            "var x, y in [-5, 5]; minimize (x^2 + y - 11)^2 + (x + y^2 - 7)^2;",
            4,
            0,
        ),
        ("var m, n in 0..5; minimize (m + 2*n - 4)^2;", 3, 0),
        // One is lower, by less than doubles can tell.
        (
            "var x in [-2, 2]; minimize (x^2 - 2)^2 + 1 + 1e-30*x;",
            0,
            2,
        ),
        ("var x in [0, 12]; minimize sin(x) + 1e-30*x;", 0, 2),
    ] {
        let solutions = solve(text, &Options::new().all_optimisers());
        let found = (
            solutions.count(Kind::Unique),
            solutions.count(Kind::Undecided).min(undecided.max(1)),
        );
        assert_eq!(found, (unique, undecided), "{text}\n{solutions}");
    }
    let ring = "var x, y in [-2, 2]; minimize (x^2 + y^2 - 1)^2;";
    let ring = solve(ring, &Options::new().all_optimisers());
    assert!(covers(&ring, &[0.6, -0.8]) && !covers(&ring, &[0.6, 0.6]));
    assert_eq!(ring.count(Kind::Unique), 0);
}

#[test]
fn a_symmetry_of_the_constraints_alone_is_not_used() {
    let solutions = assert_optimal("var x, y in [-1, 1]; x^2 + y^2 = 1; minimize x;", -1.0);
    assert_eq!(
        solutions.optimum().unwrap().witness.as_ref().unwrap().len(),
        2
    );
    assert_optimal(
        "var x, y in [-1, 1]; x^2 + y^2 = 1; minimize x - y;",
        -(2f64.sqrt()),
    );
    assert_optimal("var x in [-1, 1]; minimize x^3;", -1.0);
}

#[test]
fn each_language_has_objectives_and_keeps_the_words_free() {
    for (text, language, value) in [
        (
            "Variables x in [0, 3]; Minimize (x - 1)^2 + 2 Constraints x >= 2; end",
            Language::Minibex,
            3.0,
        ),
        (
            "Variables x in [0, 3]; Objectives MAX 2*x; Constraints x <= 2;",
            Language::RealPaver,
            4.0,
        ),
        (
            "var minimize in [0, 3]; minimize - 1 >= 0; minimize minimize;",
            Language::Csp,
            1.0,
        ),
    ] {
        let solver = Model::from_text("test", text, language, &[])
            .unwrap()
            .solver();
        assert_eq!(solver.variables().len(), 1);
        let solutions = solver.solve(&Options::new()).unwrap();
        assert!(holds(solutions.optimum().unwrap().bounds, value), "{text}");
    }
}

#[test]
fn the_variables_of_a_cut_are_not_split_ahead_of_all_others() {
    let text = std::fs::read_to_string(in_repository("tests/cases/optimum/lennard-jones.csp"));
    let options = Options::new().all_optimisers().threads(1).max_boxes(8_000);
    let solutions = solve(&text.unwrap(), &options);
    assert!(solutions.count(Kind::Pending) > 100);
    for found in solutions.orbits() {
        let widest = found
            .bounds
            .iter()
            .map(|side| side.width())
            .fold(0.0, f64::max);
        assert!(found.bounds[3].width() > 1e-6 * widest, "{found:?}");
    }
}

#[test]
fn optima_of_every_magnitude_are_closed() {
    let models = [
        ("var x in [E, 10*E]; maximize x/E;", 10.0),
        ("var x in [E, inf]; minimize x/E;", 1.0),
        ("var x; minimize (x/E - 3)^2 + 1;", 1.0),
        (
            "var x, y in [0, 10*E]; x + y >= 3*E; minimize (x + 2*y)/E;",
            3.0,
        ),
    ];
    for (text, value) in models {
        for size in ["1e-300", "1e-160", "1e160", "1e300"] {
            assert_optimal(&text.replace('E', size), value);
        }
    }
    assert_optimal("var x in [1e308, 1.7e308]; minimize x;", 1e308);
}

#[test]
fn a_period_bounds_a_variable_and_loses_no_optimiser() {
    use std::f64::consts::{FRAC_PI_2, TAU};
    let text = "var x, y; minimize sin(x) + cos(2*x) + sin(y) + cos(2*y);";
    assert_optimal(text, -4.0);
    let solutions = solve(text, &Options::new().all_optimisers().max_boxes(100_000));
    let found = solutions.optimum().unwrap();
    assert!(found.outcome == Outcome::Optimal && holds(found.bounds, -4.0));
    assert!(solutions.boxes().count() < 100);
    let optimisers = [-1e6, -2.0, -1.0, 0.0, 1.0, 2.0, 1e3].map(|turns| turns * TAU - FRAC_PI_2);
    for point in optimisers.iter().flat_map(|&x| optimisers.map(|y| [x, y])) {
        let is_near = |sides: &[Interval]| (0..2).all(|at| holds(sides[at], point[at]));
        assert!(
            solutions.boxes().any(|one| is_near(&one.bounds)),
            "{point:?}"
        );
    }
    assert!(!covers(&solutions, &[0.0, 0.0]));
    // A variable that is in more than angles has no period.
    assert_optimal("var x; x >= 1000; minimize sin(x);", -1.0);
}

#[test]
fn a_periodic_model_with_no_solution_lists_no_optimisers() {
    let text = "var x; minimize cos(x); sin(x) + cos(x) = 1.5;";
    let solutions = csymc_tests::solve(text, &Options::new().all_optimisers());
    assert_eq!(solutions.optimum().unwrap().outcome, Outcome::Infeasible);
    assert_eq!(solutions.boxes().count(), 0);
}
