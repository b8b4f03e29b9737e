//! Mirrors about the middle of a domain never change an answer for the worse.

use csymc::runtime::{Interval, Kind, Options, SolutionBox, Solutions, SymmetryMode};
use csymc_tests::{solve, solve_and_verify};
use fastrand::Rng;
use num_rational::BigRational;

fn options() -> Options {
    Options::new().threads(1)
}

fn of_kind(solutions: &Solutions, kind: Kind) -> Vec<SolutionBox> {
    solutions.boxes().filter(|one| one.kind == kind).collect()
}

fn overlap(a: &SolutionBox, b: &SolutionBox) -> bool {
    std::iter::zip(&a.bounds, &b.bounds).all(|(a, b)| a.low <= b.high && b.low <= a.high)
}

fn largest_orbit(solutions: &Solutions) -> u64 {
    let sizes = solutions.orbits().map(|orbit| orbit.orbit_size);
    sizes.max().unwrap_or(0)
}

/// The result with symmetry, which has `count` roots and nothing else, as the one without has.
#[track_caller]
fn same_roots(text: &str, options: &Options, count: usize) -> Solutions {
    let expected = solve(text, &options.clone().symmetry(SymmetryMode::None));
    let solutions = solve(text, options);
    let found = of_kind(&solutions, Kind::Unique);
    let counts = [
        found.len(),
        solutions.boxes().count(),
        expected.boxes().count(),
    ];
    assert_eq!(counts, [count; 3], "{text}");
    for root in expected.boxes() {
        let matches = found.iter().filter(|other| overlap(&root, other));
        assert_eq!(matches.count(), 1, "{root:?}\n{text}");
    }
    solutions
}

/// The equations u^3 - u = 0 about random middles, weakly coupled by the orbits of random terms
/// under one signed permutation. Each of the 3^n roots moves a little, and stays on its mirrors.
fn random_model(random: &mut Rng, dimension: usize) -> String {
    let mut images = Vec::from_iter(0..dimension);
    random.shuffle(&mut images);
    let mut signs = Vec::from_iter((0..dimension).map(|_| [1, -1][random.usize(..2)]));
    signs[0] = -1;
    let middles = Vec::from_iter((0..dimension).map(|v| match v {
        0 => 1.5,
        _ => [1.5, 0.0, -0.25, 7.0][random.usize(..4)],
    }));
    let u = |v: usize| format!("(x{v} - ({}))", middles[v]);
    let mut sides = Vec::from_iter((0..dimension).map(|v| format!("{0}^3 - {0}", u(v))));
    for _ in 0..3 {
        let weight = format!("0.00{}", random.u8(1..10));
        // The first variable's equation gets the product of the others.
        let first = Vec::from_iter((0..random.usize(1..=3)).map(|_| random.usize(..dimension)));
        let (mut sign, mut term) = (1, first.clone());
        loop {
            let factors = String::from_iter(term[1..].iter().map(|&v| format!(" * {}", u(v))));
            sides[term[0]] += &format!(" + ({sign}) * {weight}{factors}");
            for v in &mut term {
                (sign, *v) = (sign * signs[*v], images[*v]);
            }
            if (sign, &term) == (1, &first) {
                break;
            }
        }
    }
    let radius = [1.5, 1.3][random.usize(..2)];
    let declare = |v: usize| {
        let middle = middles[v];
        format!("var x{v} in [{middle} - {radius}, {middle} + {radius}];\n")
    };
    let equations = sides.iter().map(|side| format!("{side} = 0;\n"));
    (0..dimension).map(declare).chain(equations).collect()
}

#[test]
fn random_mirrors_leave_the_roots_as_they_are() {
    let mut with_images = 0;
    for seed in 0..30 {
        let mut random = Rng::with_seed(seed);
        let dimension = random.usize(1..=3);
        let text = random_model(&mut random, dimension);
        let count = 3usize.pow(dimension as u32);
        let whole = same_roots(&text, &options(), count);
        with_images += usize::from(largest_orbit(&whole) > 1);
        if seed % 3 == 0 {
            let narrowed = options().domain("x0", Interval::new(1.0, 3.0));
            same_roots(&text, &narrowed, count / 3 * 2);
        }
    }
    assert!(with_images >= 20, "{with_images}");
}

#[test]
fn roots_on_edges_and_mirrors_are_listed_once_and_verified() {
    for (text, count, orbit) in [
        ("var x in [0, 1]; x*(1 - x) = 1e-20;", 2, 2),
        ("var x in [-1, 0]; x*(1 + x) = -1e-20;", 2, 2),
        ("var x in [0, 1]; x*(1 - x)*(2*x - 1) = 0;", 3, 2),
        ("var x in [0.1, 0.9]; (x - 0.1)*(x - 0.9) = 0;", 2, 2),
        ("var x in [0, 1]; sqrt(x) + sqrt(1 - x) = 1.2;", 2, 2),
        (
            "var x, y in [0, 1]; x*(1 - x) = 0.1; y*(1 - y) = 0.1;",
            4,
            4,
        ),
        (
            "var x in [0, 1]; var n in 1..5; x*(1 - x) = 0.1; (n - 3)^2 = 1;",
            4,
            2,
        ),
    ] {
        assert_eq!(
            largest_orbit(&same_roots(text, &options(), count)),
            orbit,
            "{text}"
        );
        solve_and_verify(text, &options());
    }
}

#[test]
fn a_root_near_zero_keeps_its_accuracy() {
    for text in [
        "var x in [0, 1]; x*(1 - x) = 1e-20;",
        // The cut on w leaves x near 1.
        "var w, x in [0, 1]; x*(1 - x) = 1e-20; 2*w + x = 1.5;",
    ] {
        let roots = of_kind(&same_roots(text, &options(), 2), Kind::Unique);
        let tight = Interval::new(0.9999e-20, 1.0001e-20);
        let sides = roots.iter().flat_map(|root| &root.bounds);
        let near = sides.filter(|side| tight.contains(side.low) && tight.contains(side.high));
        assert_eq!(near.count(), 1, "{text}");
    }
}

#[test]
fn roots_with_one_double_as_their_image_are_not_called_unique_there() {
    let text = "var x in [0, 1]; (x*(1 - x) - 1e-20)*(x*(1 - x) - 2e-20) = 0;";
    let expected = solve(text, &options().symmetry(SymmetryMode::None));
    let found = solve(text, &options());
    assert_eq!(found.count(Kind::Unique), expected.count(Kind::Unique));
    // A shard cannot search again without its mirrors.
    for found in [found, solve(text, &options().shard(1, 1))] {
        let kinds = (found.boxes().filter(|one| one.bounds[0].contains(1.0))).map(|one| one.kind);
        let kinds = Vec::from_iter(kinds);
        assert!(
            !kinds.is_empty() && !kinds.contains(&Kind::Unique),
            "{found}"
        );
        assert!(found.boxes().any(|one| one.bounds[0].contains(1e-20)));
    }
}

#[test]
fn roots_at_the_limit_of_doubles_are_proved_as_often_as_without_mirrors() {
    for text in [
        "var x in [-1, 0]; (x + 0.5)^2 - 0.5^2 + 1e-19 = 0;",
        "var x in [0.1, 0.9]; (x - 0.5)^2 = 1e-30;",
    ] {
        let unique = |mode| solve(text, &options().symmetry(mode)).count(Kind::Unique);
        let without = unique(SymmetryMode::None);
        assert!(
            without > 0 && unique(SymmetryMode::Group) >= without,
            "{text}"
        );
    }
}

#[test]
fn images_have_all_their_digits() {
    for text in [
        "var x in [0, 1]; x*(1 - x) = 1e-20;",
        "var w, x in [0, 1]; x*(1 - x) = 1e-8; 2*w + x = 1.5;",
        "var x in [0, 1]; var y in [2, 3]; x*(1 - x) = 0.2; (y - 2)*(3 - y) = 0.2;",
        "var x in [0, 1]; x*(1 - x) = 0;",
    ] {
        let digits = |mode| {
            let solutions = solve(text, &options().digits(30).symmetry(mode));
            assert_eq!(solutions.notes(), [""; 0], "{text}");
            assert_eq!(largest_orbit(&solutions) > 1, mode == SymmetryMode::Group);
            let mut digits = Vec::from_iter(solutions.boxes().map(|root| root.digits));
            digits.sort();
            digits
        };
        assert_eq!(digits(SymmetryMode::Group), digits(SymmetryMode::None));
    }
}

#[test]
fn a_narrowed_domain_keeps_only_its_own_mirrors() {
    let text = "var x, y in [0, 1]; x*(1 - x) = 0.2; y*(1 - y) = 0.2;";
    for (low, high, count, orbit) in [
        (0.0, 0.6, 2, 2),
        (0.25, 0.75, 4, 4),
        (0.25, 0.8, 4, 2),
        (1e-30, 1.0, 4, 2),
        (-5.0, 5.0, 4, 4),
    ] {
        let options = options().domain("x", Interval::new(low, high));
        assert_eq!(largest_orbit(&same_roots(text, &options, count)), orbit);
    }
}

#[test]
fn inner_images_hold_only_solutions_and_leave_no_gap() {
    let text = "var x, y in [0, 1]; x*(1 - x) + y*(1 - y) >= 0.2;";
    let solutions = solve(text, &options().eps(0.05));
    assert_eq!(largest_orbit(&solutions), 8);
    let exact = |bound: f64| BigRational::from_float(bound).unwrap();
    let hump = |x: f64| exact(x) * (exact(1.0) - exact(x));
    let least = BigRational::new(1.into(), 5.into());
    let inner = of_kind(&solutions, Kind::Inner);
    for one in &inner {
        let lowest = |side: &Interval| hump(side.low).min(hump(side.high));
        assert!(one.bounds.iter().map(lowest).sum::<BigRational>() >= least);
        let image = |side: Interval| [side.high, side.low].map(|bound| exact(1.0) - exact(bound));
        let (x, y) = (image(one.bounds[0]), one.bounds[1]);
        let is_image = |other: &SolutionBox| {
            other.bounds[1] == y && [other.bounds[0].low, other.bounds[0].high].map(exact) == x
        };
        assert!(inner.iter().any(is_image), "{one:?}");
    }
    let undecided = of_kind(&solutions, Kind::Undecided);
    let is_sliver = |one: &SolutionBox| one.bounds.iter().any(|side| side.width() < 1e-12);
    assert!(!inner.is_empty() && !undecided.iter().any(is_sliver));
    let mut random = Rng::with_seed(1);
    for point in (0..500).map(|_| [random.f64(), random.f64()]) {
        let holds = |one: &SolutionBox| (one.bounds.iter().zip(point)).all(|(a, x)| a.contains(x));
        let is_solution = hump(point[0]) + hump(point[1]) >= least;
        assert!(!is_solution || inner.iter().chain(&undecided).any(holds));
    }
}

#[test]
fn the_tails_of_other_variables_are_as_without_mirrors() {
    let text = "var x in [0.1, 0.9]; var t in [1, inf]; x*(1 - x) = 0.2; t^2 = 2 + x*(1 - x);";
    assert_eq!(largest_orbit(&same_roots(text, &options(), 2)), 2);
}

#[test]
fn csym1_uses_no_mirror() {
    let text = "var x, y in [0, 1]; x*(1 - x) = 0.2; y*(1 - y) = 0.2;";
    let solutions = same_roots(text, &options().symmetry(SymmetryMode::Cycle), 4);
    assert_eq!(largest_orbit(&solutions), 2);
}

#[test]
fn every_mirror_image_of_an_optimiser_is_listed() {
    let text = "var x, y in [0, 1]; minimize (x*(1 - x) - 0.2)^2 + (y*(1 - y) - 0.2)^2;";
    let solutions = solve(text, &options().all_optimisers());
    let unique = of_kind(&solutions, Kind::Unique);
    assert_eq!((unique.len(), largest_orbit(&solutions)), (4, 4));
    let roots = solve(
        "var x, y in [0, 1]; x*(1 - x) = 0.2; y*(1 - y) = 0.2;",
        &options(),
    );
    assert!((roots.boxes()).all(|root| unique.iter().any(|one| overlap(&root, one))));
}

#[test]
fn a_double_root_does_not_undo_a_large_saving() {
    let text = "var x[1..22] in [0, 1]; var z in [0, 3]; (z - 1)^2*exp(z) = 0;
        for i in 1..22 { x[i]*(1 - x[i]) = 0.01*i; }";
    assert_eq!(
        solve(text, &Options::new().max_boxes(100_000)).stopped(),
        None
    );
}

#[test]
fn optimisers_on_edges_and_mirrors_stay_unique() {
    for text in [
        "var x in [0.6, 1.4]; var y in [0.1, 0.9];
         maximize (x - 1)*((x - 1)^2 - 0.1) + (y - 0.5)*((y - 0.5)^2 - 0.1);",
        "var x, y in [0, 1]; minimize max(abs(x - 0.5), abs(y - 0.5));",
    ] {
        let solutions = solve(text, &csymc_tests::rounding_exactly().all_optimisers());
        let counts = [Kind::Unique, Kind::Undecided].map(|kind| solutions.count(kind));
        assert_eq!(counts, [1, 0], "{solutions}");
    }
}
