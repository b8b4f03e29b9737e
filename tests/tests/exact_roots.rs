//! Roots that only exact reasoning decides: on an edge, or with more equations than variables.

use csymc::runtime::{Kind, Options, Solutions};
use csymc_tests::solve_and_verify;

fn solved(text: &str) -> Solutions {
    solve_and_verify(text, &Options::new().threads(1).max_boxes(200_000))
}

/// The model has just these roots, each proved. Each coordinate is given to about ten digits.
fn assert_roots(text: &str, roots: &[&[f64]]) {
    let boxes: Vec<_> = solved(text).boxes().collect();
    let are_proved = boxes.iter().all(|found| found.kind == Kind::Unique);
    assert!(
        are_proved && boxes.len() == roots.len(),
        "{text}\n{boxes:?}"
    );
    for root in roots {
        let is_near = |(found, wanted): (f64, &f64)| (found - wanted).abs() <= 1e-9 * wanted.abs();
        let is_found =
            (boxes.iter()).any(|found| found.midpoint().into_iter().zip(*root).all(is_near));
        assert!(is_found, "{root:?} of {text}\n{boxes:?}");
    }
}

const ROOT_2: f64 = std::f64::consts::SQRT_2;
const PI: f64 = std::f64::consts::PI;
/// The root of `cos(x) = x`.
const DOTTIE: f64 = 0.739_085_133_215;

#[test]
fn roots_on_the_edge_of_the_domain_are_proved() {
    assert_roots(
        "var x in [0.1, 0.3]; (10*x - 1)*(10*x - 3) = 0;",
        &[&[0.1], &[0.3]],
    );
    assert_roots("var x in [1, 3]; sin(pi*x) = 0;", &[&[1.0], &[2.0], &[3.0]]);
    assert_roots(
        "var t in [0, 2*pi]; sin(t) = 0;",
        &[&[0.0], &[PI], &[2.0 * PI]],
    );
    assert_roots("var t in [0, pi/4]; sin(t) = cos(t);", &[&[PI / 4.0]]);
    assert_roots("var x in [0, sqrt(2)]; x^2 = 2;", &[&[ROOT_2]]);
    assert_roots("var x in [0, log(3)]; exp(x) = 3;", &[&[3f64.ln()]]);
    assert_roots("input a = 0.1; var x in [a, 1]; x^2 = a*x;", &[&[0.1]]);
    assert_roots(
        "var x in [0, 1]; var y in [0, 1]; x*(y + 1) = 0; cos(y) = y + x;",
        &[&[0.0, DOTTIE]],
    );
    assert_roots(
        "var c in [0.1, 0.1]; var x in [0, 1]; x*(x + c) = 0;",
        &[&[0.1, 0.0]],
    );
}

#[test]
fn steady_states_with_an_absent_species_are_proved() {
    assert_roots(
        "var S, X in [0, 20]; let growth = 0.8*S/(1.5 + S);
         0.3*(10.1 - S) - growth*X/0.45 = 0; growth*X - 0.3*X = 0;",
        &[&[10.1, 0.0], &[0.9, 4.14]],
    );
    assert_roots(
        "var S, I, R in [0, 1]; 0.02 - 0.5*S*I - 0.02*S = 0; 0.5*S*I - 0.12*I = 0;
         0.1*I - 0.02*R = 0; S + I + R = 1;",
        &[&[1.0, 0.0, 0.0], &[0.24, 0.76 / 6.0, 3.8 / 6.0]],
    );
}

#[test]
fn functions_are_proved_at_their_edges_and_kinks() {
    assert_roots("var x; sqrt(x - 0.1)*(x - 3) = 0;", &[&[0.1], &[3.0]]);
    assert_roots("var k in [0, 9]; 0.2*k^0.5 = 0.1*k;", &[&[0.0], &[4.0]]);
    assert_roots("var x in [0, 2]; sqrt(x^2 - 2) = 0;", &[&[ROOT_2]]);
    assert_roots("var x in [0, 2]; abs(cos(x) - x) = 0;", &[&[DOTTIE]]);
    assert_roots("var x in [-1, 1]; acos(x) = 1 - x;", &[&[1.0]]);
    assert_roots(
        "var g, h in [0, 5]; 0.3*sqrt(g - h) = 0; 0.3*sqrt(g - h) - 0.2*sqrt(h) = 0;",
        &[&[0.0, 0.0]],
    );
    assert_roots(
        "var a, b in [0, 9]; b - 2*sqrt(a) = 0; sqrt(a) - b + a = 0;",
        &[&[0.0, 0.0], &[1.0, 2.0]],
    );
}

#[test]
fn active_inequalities_admit_a_root_and_strict_ones_refute_it() {
    for (weak, strict, root) in [
        (
            "var x, y in [0, 1]; cos(x) = y; cos(y) = x; x <= y;",
            "x < y;",
            [DOTTIE; 2],
        ),
        (
            "var x, y in [0, 3]; x^2 = 2; y = x^3; y^2 <= 8;",
            "y^2 < 8;",
            [ROOT_2, 2.0 * ROOT_2],
        ),
        (
            "var x, y; 3*x = 1; 3*y = 2; x + y >= 1;",
            "x + y > 1;",
            [1.0 / 3.0, 2.0 / 3.0],
        ),
        (
            "var x, y in [1, 4]; sin(x) = 0; y = x; x <= pi;",
            "y < pi;",
            [PI; 2],
        ),
    ] {
        assert_roots(weak, &[&root]);
        assert_roots(&format!("{weak} {strict}"), &[]);
    }
}

#[test]
fn complementarity_is_proved_where_both_sides_are_zero() {
    let slacks = "var x, y in [0, 9]; let F = 3*x + y^2 - 2; let G = y^2 - 2 + x;";
    let root: &[&[f64]] = &[&[0.0, ROOT_2]];
    assert_roots(
        &format!("{slacks} F >= 0; G >= 0; x*F = 0; y*G = 0; x <= 1;"),
        root,
    );
    assert_roots(
        &format!("{slacks} min(x, F) = 0; min(y, G) = 0; x <= 1;"),
        root,
    );
}

#[test]
fn consistent_equations_beyond_the_variables_are_proved() {
    assert_roots("var x in [0, 2]; x^2 = 2; x^4 = 4;", &[&[ROOT_2]]);
    assert_roots(
        "var x in [0, 2]; x^3 - x^2 - 2*x + 2 = 0; x^3 + 3*x^2 - 2*x = 6;",
        &[&[ROOT_2]],
    );
    assert_roots("var x in [0, 1]; cos(x) = x; x*cos(x) = x^2;", &[&[DOTTIE]]);
    assert_roots(
        "var t in [0, 6]; sin(t) = 0.6; cos(t) = 0.8;",
        &[&[0.6f64.asin()]],
    );
    assert_roots(
        "var x, y in [-9, 9]; sqrt(x^2 + y^2) = 0.5; sqrt((x - 0.6)^2 + y^2) = 0.5;
         sqrt((x - 0.3)^2 + (y - 2)^2) = 1.6;",
        &[&[0.3, 0.4]],
    );
    assert_roots(
        "var x, y in [-9, 9]; x^2 + y^2 = 3; (x - 2)^2 + y^2 = 3; x*y^2 = 2;",
        &[&[1.0, ROOT_2], &[1.0, -ROOT_2]],
    );
    assert_roots(
        "input V = 2.5; var a, b in [0, 3]; let rate = a^2 - b; -rate/V = 0; rate/pi = 0; a^2 + b = 4;",
        &[&[ROOT_2, 2.0]],
    );
}

#[test]
fn a_dropped_equation_must_still_be_defined() {
    assert_roots("var x; x^2 = 2; x^2 + log(x) = 2 + log(x);", &[&[ROOT_2]]);
    assert_roots("var x; x = 0.1; x + 0/(x - 0.1) = 0.1;", &[]);
}

#[test]
fn a_miss_far_below_rounding_is_no_root() {
    assert_roots("var x in [0, 0.1]; x = 0.1 + 1e-40;", &[]);
    assert_roots("var x in [0, 0.1]; x = 0.1 - 1e-40;", &[&[0.1]]);
    assert_roots("var x in [0, 2]; x^2 = 2; x^4 = 4 + 1e-40;", &[]);
    assert_roots("var x, y in [0, 1]; x + y^2 = 0.5; y^2 = 0.5 + 1e-40;", &[]);
    assert_roots(
        "var x in [0, 1]; cos(x) = x; x*cos(x) = x^2 + 1e-40*x;",
        &[],
    );
    assert_roots("var x in [0, 2]; x^2 = 2; x^2 + 1e-40*sin(x) <= 2;", &[]);
    for text in [
        "var x in [0, 1]; exp(x) = 2; exp(2*x) = 4 + 1e-40*x;",
        "var x, y in [0, 1]; cos(x) = y; cos(y) + 1e-40 = x; x = y;",
    ] {
        assert_eq!(solved(text).count(Kind::Unique), 0, "{text}");
    }
}

#[test]
fn two_roots_within_rounding_are_not_taken_for_one() {
    for text in [
        "var x in [0, 1]; (x - 0.1)*(x - 0.1 - 1e-40) = 0;",
        "var x in [0, 1]; sqrt(x - 0.1)*(x - 0.1 - 1e-40) = 0;",
        "var x in [0, 1]; abs(x - 0.1) = 1e-40;",
    ] {
        let solutions = solved(text);
        assert!(solutions.count(Kind::Undecided) > 0, "{text}");
    }
}

/// A random system with a regular root at which `x` and `y` are irrational, and `z` is a decimal.
struct Planted {
    random: fastrand::Rng,
    root: [f64; 3],
    /// Three expressions that are zero there.
    zeros: [String; 3],
    edge: String,
}

impl Planted {
    fn new(seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let (square, tenths) = (*random.choice(&[2, 3, 5, 7]).unwrap(), random.i32(0..9));
        let (x, edge) = (f64::from(square).sqrt(), format!("0.{tenths}"));
        let (y, second) = match random.bool() {
            true => (x.sin(), "(y - sin(x))"),
            false => (1.0 / (1.0 + x), "(y*(1 + x) - 1)"),
        };
        Self {
            random,
            root: [x, y, f64::from(tenths) / 10.0],
            zeros: [
                format!("(x^2 - {square})"),
                second.into(),
                format!("(z - {edge})"),
            ],
            edge,
        }
    }

    /// A combination of the zeros in which one outweighs the others, so that three are regular.
    fn combination(&mut self, main: usize) -> String {
        let terms = self.zeros.iter().enumerate().map(|(at, zero)| {
            let weight = self
                .random
                .choice(["0", "0.01", "0.01*y", "0.003*x*z", "0.01*cos(y)"]);
            match at == main {
                true => format!("(1.3 + {})*{zero}", weight.unwrap()),
                false => format!("{}*{zero}", weight.unwrap()),
            }
        });
        terms.collect::<Vec<_>>().join(" + ")
    }

    /// The kinds of the boxes near the root, for the square system and one more constraint.
    fn kinds(&mut self, least_z: &str, more: &str) -> (Vec<Kind>, String) {
        let [f, g, h] = [0, 1, 2].map(|main| self.combination(main));
        let text = format!(
            "var x in [1, 3]; var y in [0, 1]; var z in [{least_z}, 1]; {f} = 0; {g} = 0; {h} = 0; {more}"
        );
        let is_near = |point: Vec<f64>| {
            point
                .iter()
                .zip(self.root)
                .all(|(a, b)| (a - b).abs() < 1e-9)
        };
        let solutions = solved(&text);
        let near = solutions.boxes().filter(|found| is_near(found.midpoint()));
        (near.map(|found| found.kind).collect(), text)
    }
}

#[test]
fn planted_roots_are_proved_and_their_near_misses_never_are() {
    let soak: u64 = std::env::var("CSYMC_SOAK").map_or(1, |factor| factor.parse().unwrap());
    let (mut tried, mut proved) = (0, 0);
    for seed in 0..12 * soak {
        let mut planted = Planted::new(seed);
        let (edge, extra) = (planted.edge.clone(), planted.combination(seed as usize % 3));
        for (least_z, more) in [
            (&edge[..], String::new()),
            ("-1", format!("{extra} = 0;")),
            (&edge[..], format!("{extra} >= 0;")),
        ] {
            let (kinds, text) = planted.kinds(least_z, &more);
            assert!(
                kinds == [Kind::Unique] || kinds.contains(&Kind::Undecided),
                "lost in {text}"
            );
            tried += 1;
            proved += u64::from(kinds == [Kind::Unique]);
        }
        for (least_z, more) in [
            (&format!("{edge} + 1e-40")[..], String::new()),
            ("-1", format!("{extra} = 1e-40;")),
            (&edge[..], format!("{extra} > 0;")),
        ] {
            let (kinds, text) = planted.kinds(least_z, &more);
            assert!(!kinds.contains(&Kind::Unique), "invented in {text}");
        }
    }
    assert!(
        10 * proved >= 9 * tried,
        "only {proved} of {tried} were proved"
    );
}

fn advice(text: &str) -> String {
    let mut json = Vec::new();
    solved(text).write_json(&mut json).unwrap();
    serde_json::from_slice::<serde_json::Value>(&json).unwrap()["advice"].to_string()
}

#[test]
fn a_near_miss_is_measured_and_its_tolerance_gives_a_root() {
    let ranges = "var x, y in [-50, 50];\n x^2 + y^2 = 25;\n (x - 10)^2 + y^2 = 65;\n";
    let third = "x^2 + (y - 10)^2";
    let said = advice(&format!("{ranges} {third} = 45.01;"));
    assert!(
        said.contains("nearly agree") && said.contains("misses by at most"),
        "{said}"
    );
    let between = |start: &str| said.split(start).nth(1).unwrap().split(' ').next().unwrap();
    let (line, tolerance) = (
        between("on line ").parse::<usize>().unwrap(),
        between("<= "),
    );
    assert!(
        (0.005..0.1).contains(&tolerance.parse::<f64>().unwrap()),
        "{said}"
    );
    let mut lines: Vec<String> = format!("{ranges} {third} = 45.01;")
        .lines()
        .map(String::from)
        .collect();
    let (left, right) = lines[line - 1]
        .trim_end_matches(';')
        .split_once('=')
        .unwrap();
    lines[line - 1] = format!("abs({left} - {right}) <= {tolerance};");
    assert_eq!(solved(&lines.concat()).count(Kind::Unique), 1);

    assert_eq!(advice(&format!("{ranges} {third} = 100;")), "null");
}

#[test]
fn an_only_candidate_comes_with_what_it_misses_by() {
    let said = advice("var x in [0, 1];\nfor n in 1..2 { exp(n*x) = 2^n + (n - 1)*1e-30*x; }");
    assert!(
        said.contains("only candidate") && said.contains(" on line 2 misses by at most"),
        "{said}"
    );
}

/// No long float holds this number, and it lies strictly between two doubles.
const JUST_ABOVE_1: &str = "1 + exp(-1e7)";

fn with_flags(text: &str, flags: &str) -> std::process::Output {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("model.csp"), text).unwrap();
    let mut command = csymc_tests::csymc();
    command
        .args(["solve", "model.csp", "--format", "json"])
        .args(flags.split(' '));
    command.current_dir(&folder).output().unwrap()
}

#[test]
fn a_domain_of_one_point_holds_that_point() {
    let at = |point: &str, rest: &str| format!("var x in [{point}, {point}]; {rest};");
    assert_roots(
        &at("0.1", "var y in [0, 1]; y^2 = 10*x - 0.75"),
        &[&[0.1, 0.5]],
    );
    assert_roots(
        "var x in [pi/2, 0.5*pi]; x = pi/2 or x > 5;",
        &[&[PI / 2.0]],
    );
    let one = |text: &str| csymc_tests::solve(text, &Options::new());
    let above = Vec::from_iter(one(&at(JUST_ABOVE_1, "x > 1")).boxes());
    assert!(above[0].bounds[0].high > 1.0, "{above:?}");
    assert_eq!(one(&at(JUST_ABOVE_1, "x <= 1")).count(Kind::Unique), 0);
}

#[test]
fn a_domain_of_one_point_holds_no_other() {
    assert_roots("var x in [pi/2, 0.5*pi]; x = pi/2 + 1e-30 or x > 5;", &[]);
    for (text, flags) in [
        (
            "var x in [2*a, a + a]; x = 2 or x > 7;",
            "--set a=1.0000000000000000001",
        ),
        (
            "var n in a..a; var y in [0, 3]; y = 1 or y > 7;",
            "--set a=3.0000000000000000001",
        ),
        (
            "var n in a..a; var x, y in [0, 2]; x^2 = (if x > 1 then 2*n*y else 5);",
            "--set a=1..2 --domain n=1..1 --domain y=1..1",
        ),
    ] {
        let output = with_flags(&format!("input a = 1; {text}"), flags);
        let result = String::from_utf8(output.stdout).unwrap();
        assert!(
            result.contains("complete") && !result.contains("unique"),
            "{result}"
        );
    }
}

#[test]
fn a_domain_of_one_point_is_undefined_where_either_bound_is() {
    for domain in ["[1 + 0*sqrt(a), 1]", "[1, 1 + 0*log(a)]"] {
        let text = format!("input a = 1; var x in {domain};");
        assert_roots(&text, &[&[1.0]]);
        let errors = String::from_utf8(with_flags(&text, "--set a=-1").stderr).unwrap();
        assert!(
            errors.contains("domain of `x` may be undefined"),
            "{errors}"
        );
    }
}

#[test]
fn a_domain_of_one_point_does_not_end_the_refinement_of_a_cover() {
    let text = "var x, y in [0, 1]; var c in [0.1, 0.1];
        sin(9*x*y)*x - x*sin(9*x*y - c/100) + exp(x*y) - exp(x)^y > c/50;";
    assert_roots(text, &[]);
}
