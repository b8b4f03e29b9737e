//! Curves of known shape get the right count or undecided boxes, and their charts hold what they say.

use std::f64::consts::TAU;

use csymc::runtime::{Interval, Kind, Options, SolutionBox, Solutions, SymmetryMode};
use csymc::{Language, Model};
use csymc_tests::{in_repository, solve};
use fastrand::Rng;

const EDGE: f64 = 4.0;

fn verified(text: &str, options: &Options) -> Solutions {
    let solver = Model::from_text("test.csp", text, Language::Csp, &[])
        .unwrap()
        .solver();
    let solutions = solver.solve(options).unwrap();
    assert_eq!(
        solver.verify(&solutions),
        Ok(solutions.count(Kind::Chart)),
        "{text}"
    );
    solutions
}

/// The closed curves and the others.
fn census(solutions: &Solutions) -> [usize; 2] {
    [true, false].map(|closed| {
        solutions
            .curves()
            .iter()
            .filter(|c| c.closed == closed)
            .count()
    })
}

fn holds(sides: &[Interval], point: &[f64], slack: f64) -> bool {
    (sides.iter().zip(point)).all(|(side, x)| side.low - slack <= *x && *x <= side.high + slack)
}

/// `q[0] x^2 + q[1] x y + q[2] y^2 + q[3] x + q[4] y + q[5]`.
#[derive(Clone, Copy)]
struct Conic([f64; 6]);

impl Conic {
    /// The other coordinate of each point at which the variable `given` has this value.
    fn points(self, given: usize, value: f64) -> Vec<f64> {
        let (q, other) = (self.0, 1 - given);
        let (a, b) = (q[2 * other], q[1] * value + q[3 + other]);
        let c = (q[2 * given] * value + q[3 + given]) * value + q[5];
        let roots = match a {
            0.0 => vec![-c / b],
            _ => [-1.0, 1.0]
                .map(|sign| (sign * (b * b - 4.0 * a * c).sqrt() - b) / (2.0 * a))
                .into(),
        };
        roots.into_iter().filter(|root| root.is_finite()).collect()
    }
}

/// Circles and parallel lines in coordinates (u, v), which are a linear map of (x, y).
struct Drawing {
    factors: Vec<String>,
    conics: Vec<Conic>,
    /// The circles and the lines, if no two meet.
    census: Option<[usize; 2]>,
    lone_circles: usize,
}

impl Drawing {
    fn random(random: &mut Rng) -> Self {
        let mut hundredths = |low: i32, high: i32| f64::from(random.i32(low..=high)) / 100.0;
        // The map is near enough to the identity that every circle lies in the domain.
        let [a, d] = [(); 2].map(|()| hundredths(100, 160));
        let [b, c] = [(); 2].map(|()| hundredths(-30, 30));
        let (u, v) = (format!("({a}*x + {b}*y)"), format!("({c}*x + {d}*y)"));
        let circle_count = (hundredths(1, 3) * 100.0).round() as usize;
        let line_count = (hundredths(0, 2) * 100.0).round() as usize;
        let circles = Vec::from_iter((0..circle_count).map(|_| {
            [
                hundredths(-150, 150),
                hundredths(-150, 150),
                hundredths(5, 100),
            ]
        }));
        let lines = Vec::from_iter((0..line_count).map(|at| hundredths(10, 250) * [1.0, -1.0][at]));

        let (mut factors, mut conics) = (Vec::new(), Vec::new());
        for &[p, q, r] in &circles {
            factors.push(format!("(({u} - {p})^2 + ({v} - {q})^2 - {r}^2)"));
            conics.push(Conic([
                a * a + c * c,
                2.0 * (a * b + c * d),
                b * b + d * d,
                -2.0 * (a * p + c * q),
                -2.0 * (b * p + d * q),
                p * p + q * q - r * r,
            ]));
        }
        for &p in &lines {
            factors.push(format!("({u} - {p})"));
            conics.push(Conic([0.0, 0.0, 0.0, a, b, -p]));
        }
        let is_lone = |&at: &usize| {
            let [p, q, r] = circles[at];
            let misses = |(other, &[s, t, w]): (usize, &[f64; 3])| {
                let distance = (p - s).hypot(q - t);
                other == at || distance > r + w + 1e-9 || distance < (r - w).abs() - 1e-9
            };
            circles.iter().enumerate().all(misses)
                && lines.iter().all(|line| (p - line).abs() > r + 1e-9)
        };
        let lone_circles = (0..circle_count).filter(is_lone).count();
        Self {
            factors,
            conics,
            census: (lone_circles == circle_count).then_some([circle_count, line_count]),
            lone_circles,
        }
    }

    fn points(&self, given: usize, value: f64) -> impl Iterator<Item = [f64; 2]> {
        let others = self
            .conics
            .iter()
            .flat_map(move |conic| conic.points(given, value));
        let inside = others.filter(|other| other.abs() <= EDGE);
        inside.map(move |other| {
            if given == 0 {
                [value, other]
            } else {
                [other, value]
            }
        })
    }

    fn check_boxes(&self, boxes: &[SolutionBox], random: &mut Rng, text: &str) {
        for chart in boxes.iter().filter(|one| one.kind == Kind::Chart) {
            let (free, side) = (chart.free[0], chart.bounds[chart.free[0]]);
            // The judge's own square roots are too rough for the smallest charts.
            for share in [0.0, random.f64(), 1.0]
                .into_iter()
                .filter(|_| side.width() > 1e-5)
            {
                let points = self.points(free, (side.low + share * side.width()).min(side.high));
                let held = points.filter(|point| holds(&chart.bounds, point, 1e-12));
                assert_eq!(held.count(), 1, "{chart:?} of {text}");
            }
        }
        for given in (0..100).map(|turn| turn % 2) {
            for point in self.points(given, EDGE * (2.0 * random.f64() - 1.0)) {
                assert!(
                    boxes.iter().any(|one| holds(&one.bounds, &point, 1e-9)),
                    "{point:?} of {text}"
                );
            }
        }
    }
}

#[test]
fn drawings_get_their_count_and_their_folds() {
    let soak = std::env::var("CSYMC_SOAK").map_or(1, |text| text.parse().unwrap());
    let (mut random, mut counted) = (Rng::with_seed(15), 0);
    for turn in 0..40 * soak {
        let drawing = Drawing::random(&mut random);
        let (sweeps, product) = (turn % 2 == 1, drawing.factors.join("*"));
        let (text, options) = match sweeps {
            true => (
                format!("input y = 0; var x in [-4, 4]; {product} = 0;"),
                Options::new().sweep("y", Interval::new(-EDGE, EDGE)),
            ),
            false => (
                format!("var x, y in [-4, 4]; {product} = 0;"),
                Options::new().curves(),
            ),
        };
        let solutions = if turn % 40 < 6 {
            verified(&text, &options)
        } else {
            solve(&text, &options)
        };
        let boxes = Vec::from_iter(solutions.boxes());
        drawing.check_boxes(&boxes, &mut random, &text);
        assert_eq!(census(&solutions)[0], drawing.lone_circles, "{text}");
        if solutions.count(Kind::Undecided) == 0 {
            assert_eq!(Some(census(&solutions)), drawing.census, "{text}");
            counted += 1;
        }
        for curve in solutions.curves() {
            let charts = &boxes[curve.boxes.clone()];
            for pair in charts.windows(2) {
                let mut sides = pair[0].bounds.iter().zip(&pair[1].bounds);
                assert!(
                    sides.all(|(a, b)| a.low <= b.high && b.low <= a.high),
                    "{text}"
                );
            }
            assert!(
                !(sweeps && curve.closed) || curve.folds.len() == 2,
                "{text}"
            );
        }
        assert_eq!(solutions.stretches().is_empty(), !sweeps);
        for stretch in solutions
            .stretches()
            .iter()
            .filter(|one| one.between.width() > 1e-5)
        {
            let points = drawing.points(1, stretch.between.midpoint());
            assert_eq!(points.count(), stretch.solutions, "{stretch:?} of {text}");
        }
    }
    assert!(counted >= 10 * soak, "{counted}");
}

#[test]
fn known_shapes_are_whole_under_each_symmetry() {
    for (equations, expected) in [
        (
            "((x - 1)^2 + y^2)*((x + 1)^2 + y^2) = 0.9999; z = 0;",
            [2, 0],
        ),
        (
            "((x - 1)^2 + y^2)*((x + 1)^2 + y^2) = 1.0001; z = 0;",
            [1, 0],
        ),
        ("x*y = 1; z = 0;", [0, 2]),
        ("abs(x) + abs(y) = 1; z^2 = 1;", [2, 0]),
        ("x^2 + y^2 + z^2 = 2; x + y + z = 0;", [1, 0]),
        ("x^2 + y^2 + z^2 = 2; x*y*z = 0.3;", [4, 0]),
        ("x^2 + y^2 + z^2 = 2; x = y;", [1, 0]),
        ("x^2 + y^2 + z^2 = -1; x = y;", [0, 0]),
    ] {
        for mode in [SymmetryMode::None, SymmetryMode::Cycle, SymmetryMode::Group] {
            let text = format!("var x, y, z in [-2, 2]; {equations}");
            let solutions = verified(&text, &Options::new().curves().symmetry(mode));
            assert_eq!(census(&solutions), expected, "{text} {mode}");
            assert_eq!(solutions.count(Kind::Undecided), 0, "{text} {mode}");
        }
    }
}

#[test]
fn a_mirror_about_the_middle_of_the_domain_is_left_unused() {
    let text = "var x, y in [0, 1]; (x - 0.5)^2 + (y - 0.5)^2 = 0.1;";
    let solutions = verified(text, &Options::new().curves());
    assert_eq!(
        (census(&solutions), solutions.count(Kind::Undecided)),
        ([1, 0], 0)
    );
}

#[test]
fn circles_a_thousandth_apart_are_two() {
    let text = "var x, y in [-2, 2]; (x^2 + y^2 - 0.01)*(x^2 + y^2 - 0.0102) = 0;";
    let table = solve(text, &Options::new().curves()).to_string();
    assert!(
        table.contains("2 closed curves, and nothing else"),
        "{table}"
    );
}

#[test]
fn arcs_end_at_small_clusters() {
    for (equation, arcs) in [
        ("(x^2 + y^2)^2 = x^2 - y^2;", 2),
        ("y^2 = x^3;", 2),
        ("x*(y - x^2) = 0;", 4),
        ("y = x^2; x >= 0;", 1),
    ] {
        let solutions = verified(
            &format!("var x, y in [-2, 2]; {equation}"),
            &Options::new().curves(),
        );
        assert_eq!(census(&solutions), [0, arcs], "{equation}");
        assert!(!solutions.to_string().contains("nothing else"));
        let undecided = Vec::from_iter(solutions.boxes().filter(|one| one.kind == Kind::Undecided));
        assert!(
            undecided
                .iter()
                .any(|one| holds(&one.bounds, &[0.0, 0.0], 0.0))
        );
        let mut bounds = undecided.iter().flat_map(|one| &one.bounds);
        assert!(
            bounds.all(|side| side.low > -1e-4 && side.high < 1e-4),
            "{solutions}"
        );
    }
}

#[test]
fn a_surface_is_covered_by_charts() {
    let solutions = verified(
        "var x, y, z in [-2, 2]; x^2 + y^2 + z^2 = 1;",
        &Options::new().curves(),
    );
    let (boxes, mut random) = (Vec::from_iter(solutions.boxes()), Rng::with_seed(1));
    assert!(
        boxes
            .iter()
            .all(|one| one.kind == Kind::Chart && one.free.len() == 2)
    );
    for _ in 0..1000 {
        let (z, angle) = (2.0 * random.f64() - 1.0, TAU * random.f64());
        let radius = (1.0 - z * z).sqrt();
        let point = [radius * angle.cos(), radius * angle.sin(), z];
        assert!(boxes.iter().any(|one| holds(&one.bounds, &point, 0.0)));
    }
}

#[test]
fn sweeps_count_solutions_between_folds() {
    let fold = 2.0 / 27_f64.sqrt();
    for (equation, folds, counts) in [
        (
            "var x in [-2, 2]; r = x^3 - x;",
            &[-fold, fold][..],
            &[1, 3, 1][..],
        ),
        // An isolated loop, which no continuation from the line would find.
        (
            "var x in [-2, 2]; (x^2 + r^2 - 0.25)*(x - 1.5) = 0;",
            &[-0.5, 0.5],
            &[1, 3, 1],
        ),
        // The slope is zero, and the arc does not turn.
        ("var x in [-2, 2]; r = x^3;", &[], &[1, 1]),
        // A branch along the edge of the domain.
        ("var x in [0, 2]; x*(r - x) = 0;", &[], &[1, 2]),
        (
            "var s, i in [0, 1]; 0.1*(1 - s) = r*s*i; r*s*i = 0.3*i;",
            &[],
            &[1, 2],
        ),
        ("var x in [-2, 2]; x^2 = 2;", &[], &[2]),
        (
            "var x in 1..3; var y in [-5, 5]; y^2 = r + x/2 - 0.75;",
            &[-0.75, -0.25, 0.25],
            &[0, 2, 4, 6],
        ),
    ] {
        let options = Options::new().sweep("r", Interval::new(-1.0, 1.0));
        let solutions = verified(&format!("input r = 0; {equation}"), &options);
        let boxes = solutions.curves().iter().flat_map(|curve| &curve.folds);
        let mut found = Vec::from_iter(boxes.map(|sides| sides[sides.len() - 1]));
        found.sort_by(|a, b| a.low.total_cmp(&b.low));
        assert!(
            found.len() == folds.len() && holds(&found, folds, 1e-15),
            "{solutions}"
        );
        assert!(found.iter().all(|side| side.width() < 1e-12));
        let wide = solutions
            .stretches()
            .iter()
            .filter(|one| one.between.width() > 1e-5);
        assert_eq!(
            Vec::from_iter(wide.map(|one| one.solutions)),
            counts,
            "{solutions}"
        );
    }
}

#[test]
fn cycloheptane_has_two_closed_curves_within_the_papers_cover() {
    let solver = |path| Model::from_file(in_repository(path), &[]).unwrap().solver();
    let ring = solver("examples/cycloheptane.csp")
        .solve(&Options::new().curves())
        .unwrap();
    assert_eq!((census(&ring), ring.count(Kind::Undecided)), ([2, 0], 0));

    let cover = solver("tests/cases/paper/cycloheptane.csp").solve(&Options::new().eps(0.1));
    let cover = Vec::from_iter(cover.unwrap().boxes());
    let (across, along) = 57.5_f64.to_radians().sin_cos();
    let (across, along) = (1.526 * across, 1.526 * along);
    for point in ring.curves().iter().flat_map(|curve| &curve.path) {
        let mut atoms = vec![[-across, along, 0.0], [0.0; 3], [across, along, 0.0]];
        atoms.extend((0..4).map(|at| [point[at], point[4 + at], point[8 + at]]));
        let squared = |at: usize| {
            (0..3)
                .map(|k| (atoms[at][k] - atoms[(at + 3) % 7][k]).powi(2))
                .sum()
        };
        let distances: [f64; 7] = std::array::from_fn(squared);
        assert!(
            cover.iter().any(|one| holds(&one.bounds, &distances, 1e-6)),
            "{distances:?}"
        );
    }
}

#[test]
fn no_undecided_box_is_repeated_under_symmetry() {
    let text = "var y, z in [-2, 2]; (y^2 + z^2 - 1)*(y^2*z^2 - 0.1) = 0;";
    let solutions = solve(text, &Options::new().curves());
    let undecided = solutions.boxes().filter(|one| one.kind == Kind::Undecided);
    let boxes = Vec::from_iter(undecided.map(|one| one.bounds));
    assert!(!boxes.is_empty());
    assert!((0..boxes.len()).all(|at| !boxes[..at].contains(&boxes[at])));
}

/// All along the middle line, the first two alternatives are equally far from holding.
#[test]
fn idle_alternatives_may_tie_along_a_curve() {
    let text = "input a = 0; var x in [-1, 10];
        x = a + 2 or x = a + 6 or x = a + 4 or x = a or x = a + 8;";
    let options = Options::new().sweep("a", Interval::new(0.0, 1.0));
    let solutions = verified(text, &options.max_boxes(10_000));
    assert_eq!(census(&solutions), [0, 5]);
    assert_eq!(solutions.count(Kind::Undecided), 0);
}

#[test]
fn a_wave_costs_the_same_far_from_zero() {
    let boxes = |start: f64| {
        let text = format!("var x in [{start}, {start} + 50]; var y in [-3, 3]; y = sin(3*x);");
        let solutions = verified(&text, &Options::new().curves().max_boxes(100_000));
        assert_eq!(census(&solutions), [0, 1], "{text}");
        solutions.stats().boxes_processed
    };
    assert!(boxes(1e6) < 2 * boxes(0.0));
}
