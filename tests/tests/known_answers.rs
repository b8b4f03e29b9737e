//! Models whose solutions are known: each folder's `cases.json` lists them.

use csymc::Model;
use csymc::runtime::{Backend, Interval, Kind, Options, SolutionBox, Solutions, SymmetryMode};
use csymc_tests::in_repository;
use serde_json::Value;

/// Too long for a quick test without their whole group.
const LARGE: [&str; 5] = [
    "cyclic-7",
    "cycloheptane",
    "noon-8",
    "pendulums-8",
    "henon-18",
];

/// No slack around a point.
const EXACTLY: [f64; 2] = [0.0; 2];

fn points(case: &Value, key: &str) -> Vec<Vec<f64>> {
    let number = |value: &Value| {
        value
            .as_f64()
            .unwrap_or_else(|| value.as_str().unwrap().parse().unwrap())
    };
    let list = case[key].as_array().into_iter().flatten();
    list.map(|point| point.as_array().unwrap().iter().map(number).collect())
        .collect()
}

fn holds(found: &SolutionBox, point: &[f64], [slack, floor]: [f64; 2]) -> bool {
    found.bounds.iter().zip(point).all(|(side, &x)| {
        let room = slack * (floor + x.abs());
        Interval::new(side.low - room, side.high + room).contains(x)
    })
}

fn check(folder: &str, wanted: impl Fn(&str) -> bool, options: &Options) {
    let folder = in_repository("tests/cases").join(folder);
    let cases: Vec<Value> =
        serde_json::from_slice(&std::fs::read(folder.join("cases.json")).unwrap()).unwrap();
    let cases: Vec<_> = cases
        .iter()
        .filter(|case| !case["eps"].is_null() && wanted(case["name"].as_str().unwrap()))
        .collect();
    assert!(!cases.is_empty());
    for case in cases {
        let defines: Vec<_> = case["define"]
            .as_object()
            .into_iter()
            .flatten()
            .map(|(name, value)| (name, value.to_string()))
            .collect();
        let defines: Vec<_> = defines
            .iter()
            .map(|(name, value)| (name.as_str(), value.as_str()))
            .collect();
        let model =
            Model::from_file(folder.join(case["model"].as_str().unwrap()), &defines).unwrap();
        let options = case["eps"]
            .as_f64()
            .map_or(options.clone(), |eps| options.clone().eps(eps));
        let options = with_flags(options, &case["flags"]);
        let solver = model.solver();
        let solutions = solver.solve(&options).unwrap();
        if let Some(known) = case["optimum"][0].as_f64() {
            let bounds = solutions.optimum().unwrap().bounds;
            let room = 1e-9 * (1.0 + known.abs());
            let holds = bounds.low - room <= known && known <= bounds.high + room;
            assert!(
                holds && bounds.width() <= 1e-6 * known.abs(),
                "{case}: {bounds:?}"
            );
        } else if case["eps"] == "default" && case["flags"].is_null() {
            let verified = solver.verify(&solutions);
            assert_eq!(
                verified,
                Ok(solutions.count(Kind::Unique)),
                "{}",
                case["name"]
            );
        }
        assert_eq!(solutions.stopped(), None);
        judge(case, &solutions.boxes().collect::<Vec<_>>());
        judge_curves(case, &solutions);
    }
}

fn with_flags(options: Options, flags: &Value) -> Options {
    match flags[0].as_str() {
        Some("--all") => options.all_optimisers(),
        Some("--curves") => options.curves(),
        Some("--sweep") => {
            let (name, range) = flags[1].as_str().unwrap().split_once('=').unwrap();
            let (low, high) = range.split_once("..").unwrap();
            options.sweep(
                name,
                Interval::new(low.parse().unwrap(), high.parse().unwrap()),
            )
        }
        _ => options,
    }
}

fn judge_curves(case: &Value, solutions: &Solutions) {
    let curves = solutions.curves();
    let closed = curves.iter().filter(|curve| curve.closed).count();
    let stretches = solutions.stretches().iter().map(|one| one.solutions);
    for (key, found) in [
        ("curves", vec![closed, curves.len() - closed]),
        ("stretches", stretches.collect()),
    ] {
        if !case[key].is_null() {
            assert_eq!(Value::from(found), case[key], "{}: {key}", case["name"]);
        }
    }
}

fn judge(case: &Value, boxes: &[SolutionBox]) {
    let name = &case["name"];
    let of_kind = |kind| boxes.iter().filter(move |found| found.kind == kind);
    let roots = points(case, "roots");
    let slack =
        [("slack", 0.0), ("floor", 1.0)].map(|(key, usual)| case[key].as_f64().unwrap_or(usual));
    for point in roots.iter().chain(&points(case, "points")) {
        assert!(
            boxes.iter().any(|found| holds(found, point, slack)),
            "{name} lost {point:?}"
        );
    }
    for found in of_kind(Kind::Unique).filter(|_| case["roots"].is_array()) {
        assert_eq!(
            roots
                .iter()
                .filter(|root| holds(found, root, EXACTLY))
                .count(),
            1,
            "{name}: false proof of {found:?}"
        );
    }
    for position in case["regular"].as_array().into_iter().flatten() {
        let root = &roots[position.as_u64().unwrap() as usize];
        assert!(
            of_kind(Kind::Unique).any(|found| holds(found, root, EXACTLY)),
            "{name}: no proof of {root:?}"
        );
    }
    for point in points(case, "not_inner") {
        assert!(
            !of_kind(Kind::Inner).any(|found| holds(found, &point, EXACTLY)),
            "{name}: {point:?} is not inner"
        );
    }
    for point in points(case, "outside") {
        assert!(
            !boxes.iter().any(|found| holds(found, &point, EXACTLY)),
            "{name}: a box holds {point:?}"
        );
    }
    if let Some(count) = case["unique"].as_u64() {
        assert_eq!(
            [of_kind(Kind::Unique).count(), boxes.len()],
            [count as usize; 2],
            "{name}"
        );
    }
    assert!(
        boxes.len() as u64 <= case["max_boxes"].as_u64().unwrap_or(u64::MAX),
        "{name}: {} boxes",
        boxes.len()
    );
    assert!(
        of_kind(Kind::Unique).count() as u64 >= case["proved"].as_u64().unwrap_or(0),
        "{name}"
    );
    if let Some(radius) = case["decided_within"].as_f64() {
        let is_near = |found: &SolutionBox| {
            found
                .bounds
                .iter()
                .all(|side| side.low.max(-side.high) <= radius)
        };
        assert!(
            !of_kind(Kind::Undecided).any(is_near),
            "{name}: undecided within {radius}"
        );
    }
    if case["narrow"] == true {
        let widest = of_kind(Kind::Undecided)
            .flat_map(|found| &found.bounds)
            .map(|side| side.width())
            .fold(0.0, f64::max);
        assert!(
            widest <= case["eps"].as_f64().unwrap(),
            "{name}: a side is {widest} wide"
        );
    }
}

fn backends() -> impl Iterator<Item = Options> {
    let all = [
        Backend::Avx512,
        Backend::Avx2,
        Backend::Portable,
        Backend::Inari,
    ];
    let solver = Model::from_text("probe.csp", "var x; x = 1;", csymc::Language::Csp, &[])
        .unwrap()
        .solver();
    all.map(|backend| Options::new().backend(backend))
        .into_iter()
        .filter(move |options| solver.solve(options).is_ok())
}

#[test]
fn pitfalls_on_every_back_end() {
    backends().for_each(|options| check("pitfalls", |_| true, &options));
}

#[test]
fn cyclic_5_on_every_back_end() {
    backends().for_each(|options| check("paper", |name| name == "cyclic-5", &options));
}

#[test]
fn every_case_with_its_group() {
    for folder in ["paper", "symmetry", "symmetric"] {
        check(folder, |_| true, &Options::new());
    }
}

#[test]
fn small_cases_in_the_other_modes() {
    for mode in [SymmetryMode::None, SymmetryMode::Cycle] {
        for folder in ["paper", "symmetry", "pitfalls"] {
            check(
                folder,
                |name| !LARGE.contains(&name),
                &Options::new().symmetry(mode),
            );
        }
    }
}

#[test]
fn interval_constants_vary_apart() {
    check("meaning", |_| true, &Options::new());
}

#[test]
fn everyday_models_with_default_flags() {
    check("everyday", |_| true, &Options::new());
}

#[test]
fn cliffs_on_every_back_end() {
    let is_short = |name: &str| name != "long-wave";
    backends().for_each(|options| check("cliffs", is_short, &options.max_boxes(10_000)));
}

#[test]
fn a_curve_costs_its_length() {
    let options = Options::new().max_boxes(80_000);
    check("cliffs", |name| name == "long-wave", &options);
}

#[test]
fn symmetric_optima() {
    let long = ["spread-9", "spread-10", "heilbronn-6"];
    check("optimum", |name| !long.contains(&name), &Options::new());
    let short = ["camel", "shubert-3", "spread-5"];
    backends().for_each(|options| check("optimum", |name| short.contains(&name), &options));
    let cycle = Options::new().symmetry(SymmetryMode::Cycle);
    check("optimum", |name| name == "frustrated-ring-11", &cycle);
}
