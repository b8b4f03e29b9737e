//! A change of units changes no answer.

use csymc::runtime::{Kind, Options, SolutionBox};
use csymc_tests::random_model::Planted;
use csymc_tests::solve;
use fastrand::Rng;

/// Each variable's domain, and the equations, in the variables `X`, `Y` and `Z`.
struct System {
    domains: Vec<(f64, f64)>,
    equations: Vec<String>,
}

const NAMES: [&str; 3] = ["X", "Y", "Z"];

impl System {
    fn new(domains: &[(f64, f64)], equations: &[&str]) -> Self {
        Self {
            domains: domains.to_vec(),
            equations: equations.iter().map(|text| text.to_string()).collect(),
        }
    }

    /// The model in variables that are ten to the `powers` times the system's own.
    fn text(&self, powers: &[i32], mut equation_power: impl FnMut() -> i32) -> String {
        let mut text = String::new();
        for ((name, (low, high)), power) in NAMES.iter().zip(&self.domains).zip(powers) {
            let bound = |bound: &f64| match bound.is_finite() {
                true => format!("{bound}e{power}"),
                false => bound.to_string(),
            };
            text += &format!("var new_{name} in [{}, {}];\n", bound(low), bound(high));
            text += &format!("let {name} = new_{name} / 1e{power};\n");
        }
        for equation in &self.equations {
            let ((left, right), power) = (equation.split_once('=').unwrap(), equation_power());
            text += &format!("1e{power} * ({left}) = 1e{power} * ({right});\n");
        }
        text
    }
}

/// The roots, if all are proved.
fn roots(text: &str) -> Option<Vec<SolutionBox>> {
    let solutions = solve(text, &Options::new().threads(1).max_boxes(200_000));
    let boxes: Vec<_> = solutions.boxes().collect();
    boxes
        .iter()
        .all(|found| found.kind == Kind::Unique)
        .then_some(boxes)
}

/// Returns whether the system is solved in its own units.
fn check(system: &System, random: &mut Rng, rounds: usize) -> bool {
    let Some(expected) = roots(&system.text(&[0; 3], || 0)) else {
        return false;
    };
    for _ in 0..rounds {
        let powers = [(); 3].map(|()| random.i32(-20..=20));
        let text = system.text(&powers, || random.i32(-20..=20));
        let found = roots(&text).unwrap_or_else(|| panic!("not all proved:\n{text}"));
        assert_eq!(found.len(), expected.len(), "{text}");
        for root in &expected {
            let is_same = |other: &&SolutionBox| {
                let pairs = root
                    .midpoint()
                    .into_iter()
                    .zip(other.midpoint())
                    .zip(powers);
                pairs.into_iter().all(|((own, scaled), power)| {
                    (scaled / 10f64.powi(power) - own).abs() <= 1e-9 * own.abs() + 1e-13
                })
            };
            assert_eq!(
                found.iter().filter(is_same).count(),
                1,
                "{root:?} in\n{text}"
            );
        }
    }
    true
}

#[test]
fn solved_models_stay_solved_in_any_units() {
    let (wide, line) = ((-10.0, 10.0), (f64::NEG_INFINITY, f64::INFINITY));
    let mut random = Rng::with_seed(1);
    for system in [
        System::new(&[wide], &["sin(X) = X/4"]),
        System::new(&[line], &["X^3 - 2*X = 0.5"]),
        System::new(&[line, line], &["X^2 + Y^2 = 1", "X*Y = 0.3"]),
        System::new(&[wide, wide], &["sin(3*X) = Y", "X^2 + Y^2 = 1"]),
        System::new(&[wide, wide], &["X*(1 - Y) = 0.2*Y", "Y*(X - 3) = X^3/9"]),
        System::new(
            &[(0.0, 5.0), (0.0, 1.0)],
            &["Y = 1e-12*(exp(X/0.026) - 1)", "X + 1000*Y = 5"],
        ),
        System::new(
            &[wide; 3],
            &["X^2 + Y + Z = 1", "X + Y^2 + Z = 2", "X + Y + Z^2 = 3"],
        ),
        System::new(
            &[(0.0, 1.0); 3],
            &["X*Y = 1e-14", "X*Z = 1.8e-5*(0.1 - Z)", "X = Y + Z"],
        ),
    ] {
        assert!(check(&system, &mut random, 12), "{:?}", system.equations);
    }
}

#[test]
fn random_models_stay_solved_in_any_units() {
    let mut solved = 0;
    for seed in 0..80 {
        let mut planted = Planted::new(seed);
        let domains = planted.point.map(|at| (at - 0.125, at + 0.0625));
        let text = planted.system();
        // A derivative is by a variable, and here the names stand for expressions.
        if text.contains("diff(") {
            continue;
        }
        let equations = text.lines().filter(|line| !line.starts_with("var "));
        let rename = |word: &str| match word.split_at(word.len() - 1) {
            (name @ ("x" | "y" | "z"), rest) => name.to_uppercase() + rest,
            _ => word.to_owned(),
        };
        let renamed = |line: &str| {
            line.split_inclusive(|c: char| !c.is_alphanumeric())
                .map(rename)
                .collect::<String>()
                .replace(';', "")
        };
        let system = System {
            domains: domains.to_vec(),
            equations: equations.map(renamed).collect(),
        };
        solved += usize::from(check(&system, &mut Rng::with_seed(seed), 2));
    }
    assert!(solved > 25, "{solved}");
}

/// The product of such a side's ends leaves the doubles.
#[test]
fn a_side_of_many_magnitudes_is_split_at_any_scale() {
    for (low, high, rate) in [("1e-200", "1e-197", "1e198"), ("1e200", "1e203", "1e-202")] {
        let text = format!("var x in [{low}, {high}]; sin(x*{rate}) = 0.5;");
        let solutions = csymc_tests::solve(&text, &Options::new().max_boxes(1000));
        assert_eq!(
            (solutions.stopped(), solutions.count(Kind::Unique)),
            (None, 4)
        );
    }
}
