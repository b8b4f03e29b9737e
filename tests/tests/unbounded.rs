//! Models without bounds: near roots come first, far ones are never lost, and tails close.

use csymc::runtime::{Kind, Options, Solutions, SymmetryMode};
use csymc_tests::solve;
use fastrand::Rng;

/// `CSYMC_SOAK=20` runs twenty times as many.
fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("CSYMC_SOAK").map_or(1, |factor| factor.parse().unwrap())
}

fn solved(text: &str) -> Solutions {
    solve(text, &Options::new().threads(1))
}

/// The kinds of the boxes that hold a point, which is given to the nearest double.
fn kinds_at(solutions: &Solutions, point: &[f64]) -> Vec<Kind> {
    let holders = solutions.boxes().filter(|found| {
        let mut sides = found.bounds.iter().zip(point);
        sides.all(|(side, x)| side.low <= x.next_up() && x.next_down() <= side.high)
    });
    holders.map(|found| found.kind).collect()
}

#[track_caller]
fn has_exactly(text: &str, roots: u64) {
    let solutions = solved(text);
    let counts = [
        solutions.count(Kind::Unique),
        solutions.boxes().count() as u64,
    ];
    assert_eq!(counts, [roots; 2], "{text}\n{solutions}");
}

fn prose(solutions: &Solutions) -> String {
    Vec::from_iter(solutions.to_string().split_whitespace()).join(" ")
}

const CYCLIC: &str = "var a, b, c, d, e; a + b + c + d + e = 0; a*b + b*c + c*d + d*e + e*a = 0;
    a*b*c + b*c*d + c*d*e + d*e*a + e*a*b = 0;
    a*b*c*d + b*c*d*e + c*d*e*a + d*e*a*b + e*a*b*c = 0; a*b*c*d*e = 1;";

#[test]
fn algebraic_tails_close_under_every_symmetry() {
    for mode in [SymmetryMode::None, SymmetryMode::Cycle, SymmetryMode::Group] {
        for options in [Options::new(), Options::new().eps(1e-8)] {
            let solutions = solve(CYCLIC, &options.symmetry(mode));
            assert_eq!(solutions.count(Kind::Unique), 10, "{mode}");
            assert_eq!(solutions.boxes().count(), 10, "{mode}");
        }
    }
}

#[test]
fn quotients_roots_and_inputs_are_eliminated() {
    // Parallel at infinity, so that only combining the equations bounds them.
    has_exactly("var x, y; x*y - x = 1; x*y - y = 2.5;", 2);
    has_exactly("input k = 0.1; var x, y; x*y - x = k; x*y - y = 2.5;", 2);
    has_exactly(
        "var x, y; var z in [0.1, 0.1]; x*y - x = z; x*y - y = 2.5;",
        2,
    );
    has_exactly("var x, y in [-1e20, 1e20]; x*y - x = 1; x*y - y = 2.5;", 2);
    has_exactly("var x, y; x*y - x = 1; x*y - x = 2;", 0);
    // Both divisors vanish at (-1, -2), and no undecided box stays there.
    has_exactly("var x, y; x/(1 + x) + y/(2 + y) = 1; x - y = 1;", 1);
    // Three receivers and the differences of their distances to (3000, 4000).
    has_exactly(
        "var x, y; sqrt(x^2 + y^2) - sqrt((x - 3000)^2 + y^2) = 1000;
         sqrt(x^2 + y^2) - sqrt(x^2 + (y - 4000)^2) = 2000;",
        1,
    );
}

#[test]
fn a_chart_closes_tails_that_are_not_algebraic() {
    has_exactly(
        "var x, y; x^2 - x*y + pi*y^2 = 1e6 + sin(x); x - y = cos(y)/9;",
        2,
    );
    has_exactly("var x; x^3 - 500*x^2 + atan(x) = 7;", 1);
}

#[test]
fn a_multiple_root_does_not_keep_the_tails_open() {
    let solutions = solved("var x, y; x^2 - x*y^2 = 0; y^2 - x*y^2 + x^2*y^2 - x^3 = 0;");
    assert_eq!(
        kinds_at(&solutions, &[0.0, 0.0]).first(),
        Some(&Kind::Undecided)
    );
    let mut sides = solutions.boxes().flat_map(|found| found.bounds);
    assert!(sides.all(|side| side.width() < 1.0), "{solutions}");
}

#[test]
fn open_tails_get_one_sentence_and_no_cloud() {
    let solutions = solved("var x; sin(x) = 0.5;");
    // Two roots in each turn, from -1020 to 1020.
    assert_eq!(solutions.count(Kind::Unique), 649);
    assert_eq!(solutions.count(Kind::Undecided), 2);
    let text = prose(&solutions);
    assert!(
        text.contains("The list is complete where |x| < 1000;"),
        "{text}"
    );
    assert!(!text.contains("cluster"), "{text}");
}

#[test]
fn the_stated_radius_holds_for_symmetric_images() {
    for mode in [SymmetryMode::None, SymmetryMode::Cycle, SymmetryMode::Group] {
        let solutions = solve(
            "var x, y; sin(x) = cos(y)/2; sin(y) = cos(x)/2;",
            &Options::new().symmetry(mode),
        );
        let mut json = Vec::new();
        solutions.write_json(&mut json).unwrap();
        let result: serde_json::Value = serde_json::from_slice(&json).unwrap();
        let within = &result["complete_within"];
        let [x, y] = ["x", "y"].map(|name| within[name].as_f64().unwrap());
        let radius = x.min(y);
        assert!(
            radius >= 10.0 && solutions.count(Kind::Undecided) <= 4,
            "{solutions}"
        );
        for open in solutions.boxes().filter(|found| found.kind != Kind::Unique) {
            assert!(
                open.bounds
                    .iter()
                    .any(|side| side.low.max(-side.high) >= radius)
            );
        }
    }
}

/// A random system with a root whose coordinates are up to 1e30. Each equation is a sum of terms,
/// less the same sum at the root.
fn planted(rng: &mut Rng, factors: &[&str]) -> (String, Vec<f64>) {
    let names = &["x", "y", "z"][..rng.usize(1..=3)];
    let far = rng.usize(..names.len());
    let coordinate = |at: usize| {
        let exponent = if at == far || rng.bool() {
            rng.i32(3..=30)
        } else {
            rng.i32(-3..=1)
        };
        format!(
            "{}e{exponent}",
            rng.i32(1..10) * if rng.bool() { 1 } else { -1 }
        )
    };
    let root = Vec::from_iter((0..names.len()).map(coordinate));
    let mut text = String::new();
    for (name, value) in names.iter().zip(&root) {
        let half = if value.starts_with('-') {
            " in [-inf, 2]"
        } else {
            " in [0, inf]"
        };
        text += &format!("var {name}{}; ", if rng.u8(..3) == 0 { half } else { "" });
    }
    for own in 0..names.len() {
        let mut sides = [names[own].to_owned(), root[own].clone()];
        for _ in 0..rng.usize(1..=3) {
            let coefficient = rng.i32(-9..10);
            sides
                .iter_mut()
                .for_each(|side| *side += &format!(" + ({coefficient})"));
            for _ in 0..rng.usize(1..=2) {
                let (factor, at) = (rng.choice(factors).unwrap(), rng.usize(..names.len()));
                sides[0] += &format!("*{}", factor.replace('#', names[at]));
                sides[1] += &format!("*{}", factor.replace('#', &format!("({})", root[at])));
            }
        }
        text += &format!("{} = {}; ", sides[0], sides[1]);
    }
    (
        text,
        root.iter().map(|value| value.parse().unwrap()).collect(),
    )
}

/// Returns how many of the models have no tail left.
fn closed_with_the_root_kept(count: u64, factors: &[&str]) -> u64 {
    let is_closed = |&seed: &u64| {
        let (text, root) = planted(&mut Rng::with_seed(seed), factors);
        let solutions = solve(&text, &Options::new().threads(1).max_boxes(20_000));
        assert!(
            !kinds_at(&solutions, &root).is_empty(),
            "lost {root:?} in\n{text}"
        );
        let mut sides = solutions.boxes().flat_map(|found| found.bounds);
        sides.all(|side| side.width().is_finite())
    };
    seeds(count).filter(is_closed).count() as u64
}

#[test]
fn a_far_root_of_an_algebraic_system_is_never_lost() {
    let factors = [
        "#",
        "#",
        "#",
        "#",
        "#",
        "#^2",
        "1/#",
        "abs(#)",
        "sqrt(#^2 + 1)",
    ];
    let closed = closed_with_the_root_kept(40, &factors);
    assert!(closed >= seeds(24).end, "only {closed} closed");
}

#[test]
fn a_far_root_of_any_system_is_never_lost() {
    let factors = [
        "#",
        "#",
        "pi*#",
        "#^2",
        "atan(#)",
        "1/#",
        "sqrt(abs(#))",
        "max(#, 1)",
        "log(#^2)",
    ];
    let closed = closed_with_the_root_kept(30, &factors);
    assert!(closed >= seeds(8).end, "only {closed} closed");
}

#[test]
fn completeness_is_claimed_in_each_unit_and_only_for_a_whole_search() {
    let says = |text: &str, options: Options| {
        let table = solve(text, &options).to_string();
        table.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    let stopped = says(
        "var x, y, z; x^2 + y^2 = z^2 + 1;",
        Options::new().max_boxes(300),
    );
    assert!(
        stopped.contains("Stopped") && !stopped.contains("is complete"),
        "{stopped}"
    );
    let rows = "var x, y; sin(3*x) = 0.5; sin(3*y + x) = 0.3;";
    let part = says(rows, Options::new().shard(1, 2));
    assert!(!part.contains("The list is complete"), "{part}");
    let mixed = says("var x, y; sin(x*1e9) = 0.5; sin(y) = 0.5;", Options::new());
    assert!(
        mixed.contains("e-8 and |y| < ") || mixed.contains("e-9 and |y| < "),
        "{mixed}"
    );
}
