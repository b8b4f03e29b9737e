//! Conditions and integer variables, from text to boxes.

use csymc::runtime::{Kind, Options, SolutionBox, Solutions, Solver, SymmetryMode};
use csymc::{Language, Model};
use csymc_tests::random_logic::Puzzle;
use csymc_tests::random_model::Planted;
use csymc_tests::solve;
use fastrand::Rng;

/// `CSYMC_SOAK=20` runs twenty times as many.
fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("CSYMC_SOAK").map_or(1, |factor| factor.parse().unwrap())
}

fn options() -> Options {
    Options::new().threads(1).max_boxes(5000)
}

fn solver(text: &str, language: Language) -> Solver {
    let model = Model::from_text("test", text, language, &[]);
    model.unwrap_or_else(|error| panic!("{error}")).solver()
}

/// A double stands for a number that it is within rounding of.
fn holds(found: &SolutionBox, point: &[f64]) -> bool {
    std::iter::zip(&found.bounds, point).all(|(side, &x)| {
        let room = 1e-14 * x.abs();
        side.low <= x + room && x - room <= side.high
    })
}

/// Checks that no solution is lost and no proof is false. Returns whether all is proved.
fn judge(found: &Solutions, solutions: &[impl AsRef<[f64]>], text: &str) -> bool {
    let boxes: Vec<SolutionBox> = found.boxes().collect();
    for point in solutions.iter().map(AsRef::as_ref) {
        let around = || boxes.iter().filter(|found| holds(found, point));
        assert!(around().count() > 0, "lost {point:?} in\n{text}");
        let proofs = around().filter(|found| found.kind == Kind::Unique).count();
        assert!(proofs <= 1, "{point:?} is proved twice in\n{text}");
    }
    for found in boxes
        .iter()
        .filter(|found| matches!(found.kind, Kind::Unique | Kind::Inner))
    {
        let inside = solutions
            .iter()
            .filter(|point| holds(found, point.as_ref()));
        assert_eq!(inside.count(), 1, "{found:?} in\n{text}");
    }
    boxes.iter().all(|found| found.kind == Kind::Unique)
}

fn assert_proved(language: Language, cases: &[(&str, &[&[f64]])]) {
    let mut unproved = String::new();
    for &(text, solutions) in cases {
        let found = solver(text, language).solve(&options()).unwrap();
        if !judge(&found, solutions, text) {
            unproved += &format!("{text}\n{:?}\n", Vec::from_iter(found.boxes().take(3)));
        }
    }
    assert!(unproved.is_empty(), "{unproved}");
}

#[test]
#[rustfmt::skip]
fn special_functions_in_conditions() {
    assert_proved(Language::Csp, &[
        // A comparison is false at a pole or outside a domain, and the other alternative holds.
        ("var n in -2..4; gamma(n) > 1.5 or n = -1;", &[&[-1.0], &[3.0], &[4.0]]),
        ("var n in 0..9; gamma(n + 1) = 24;", &[&[4.0]]),
        ("var x in [1, 9]; gamma(x) = 24 or x = 1.5;", &[&[1.5], &[5.0]]),
        ("var x in [-1, 0]; 4*x^2 = 1; gamma(x) < 0 or x > 7;", &[&[-0.5]]),
        ("var x in [-3, 3]; log1p(x) = log(2) or x = -2;", &[&[-2.0], &[1.0]]),
        ("var x in [-3, 1]; bessely(0, x) = 0 or x = -2;", &[&[-2.0], &[0.8935769662791675]]),
        ("var x in [-3, 3]; (if x > 1 then besselk(0, x) else x + 2) = 0;", &[&[-2.0]]),
        ("var x in [-3, 3]; (if x > 1.5 then lgamma(x) else x + 1) = 0;", &[&[-1.0], &[2.0]]),
        // Rounding gives integers, and rounding an integer has no jump.
        ("var n in 0..9; floor(n/3) = 2;", &[&[6.0], &[7.0], &[8.0]]),
        ("var n in -9..9; ceil(n/3) = -1;", &[&[-5.0], &[-4.0], &[-3.0]]),
        ("var n in 0..9; var x; x = floor(n) + ceil(n/2); n = 4;", &[&[4.0, 6.0]]),
        ("var n in -9..9; var x; 4*x^2 = 25; n = floor(x);", &[&[-3.0, -2.5], &[2.0, 2.5]]),
        ("var x in [0, 9]; (if floor(x) = 2 then x else -1) = 2.5;", &[&[2.5]]),
    ]);
}

#[test]
fn a_solution_at_a_pole_of_another_alternative_is_kept() {
    for function in ["gamma", "lgamma", "digamma"] {
        let text = format!("var x in [-2.5, -1.5]; {function}(x) = -1000 or x = -2;");
        let found = solver(&text, Language::Csp).solve(&options()).unwrap();
        assert!(found.boxes().any(|found| holds(&found, &[-2.0])), "{text}");
    }
}

#[test]
#[rustfmt::skip]
fn conditionals() {
    assert_proved(Language::Csp, &[
        // Jumps are no roots, and strictness decides the switch itself.
        ("var x; (if x > 0.1 then 1 else -1) = 0;", &[]),
        ("var x; x = if x > 0 then -1 else 1;", &[]),
        ("var x; (if x >= 0.1 then x - 0.1 else -1) = 0;", &[&[0.1]]),
        ("var x; (if x > 0.1 then x - 0.1 else -1) = 0;", &[]),
        ("var x; (if x = 1/3 then 0 else x - 5) = 0;", &[&[1.0 / 3.0], &[5.0]]),
        ("var x, y in [-2, 2]; let s = if x + y > 0.3 then 1 else -1; x = -s; y = -s;", &[]),
        // Roots at a continuous switch.
        ("var x; (if x > 0.1 then 3*x - 0.3 else x - 0.1) = 0;", &[&[0.1]]),
        ("var x in [0, 2]; (if x^2 > 2 then x^2 - 2 else 3*(x^2 - 2)) = 0;", &[&[std::f64::consts::SQRT_2]]),
        // Only the branch that is taken need be defined.
        ("var x; (if x > 0 then sqrt(x) else sqrt(-x)) = 2;", &[&[4.0], &[-4.0]]),
        ("var x; let r = 1/x; (if x != 0 then r else 2) = 2;", &[&[0.0], &[0.5]]),
        ("var x; x = if log(x) > 0 then 2 else -1;", &[&[2.0]]),
        ("var x; x = if x > 0 and log(x) > 0 then 2 else -1;", &[&[2.0], &[-1.0]]),
        ("var x[1..2]; for i in 1..2 { x[i] = if i = 1 then 3 else 2*x[i-1]; }", &[&[3.0, 6.0]]),
        ("var x in [-5, 5]; diff(if x > 0 and x < 3 then sqrt(x) - x else (x + 1)^2, x) = 0;", &[&[0.25], &[-1.0]]),
        ("input a = 0.5; var x; x = if a > 0.5 then 1 else 2;", &[&[2.0]]),
    ]);
}

#[test]
#[rustfmt::skip]
fn alternatives() {
    assert_proved(Language::Csp, &[
        ("var x; sqrt(x) = 2 or x = -1;", &[&[4.0], &[-1.0]]),
        ("var x; x = 0 or 1/x = 4;", &[&[0.0], &[0.25]]),
        ("complex z in [-3, 3]; z^2 = -4 or z = 1; z != 2i;", &[&[0.0, -2.0], &[1.0, 0.0]]),
        ("complex z in [-3, 3]; z^2 = z; 1/z != 2i;", &[&[1.0, 0.0]]),
        ("var x; x^2 = 1; x != 1;", &[&[-1.0]]),
        ("var x; x^2 = 4; not (x + 1) > 0;", &[&[-2.0]]),
        ("var x; x^2 = 4; not sqrt(x) > 5;", &[&[2.0]]),
        ("var x; x^3 = x; x in [-2, -0.5] or x > 0;", &[&[-1.0], &[1.0]]),
        ("var x, y; (x = 1 and y = 2) or (x = 1 and y^2 = 9);", &[&[1.0, 2.0], &[1.0, 3.0], &[1.0, -3.0]]),
        ("var x, y; (x = 0.1 and y = 2) or (x + y = 2.1 and y = 2);", &[&[0.1, 2.0]]),
        ("var x, y in [-5, 5]; x^2 = 4; x < 0 or y = 1; x > 0 or y = 3;", &[&[2.0, 1.0], &[-2.0, 3.0]]),
        ("var if, not, and, or; if = 1; not - 1 = if; and = not; or = 1 or or = and;", &[&[1.0, 2.0, 2.0, 1.0], &[1.0, 2.0, 2.0, 2.0]]),
    ]);
}

#[test]
#[rustfmt::skip]
fn integers() {
    assert_proved(Language::Csp, &[
        ("var m, n in 0..1000000000; m*n = 15; m < n;", &[&[1.0, 15.0], &[3.0, 5.0]]),
        ("var n in -inf..inf; 3*n = 7;", &[]),
        ("var n in 0..inf; n^2 = 1e20;", &[&[1e10]]),
        ("var n in 0..9; n/10 = 0.3;", &[&[3.0]]),
        ("var n in 0..9; n/10 > 0.6; n/10 <= 0.8;", &[&[7.0], &[8.0]]),
        ("var n in 1..3; var x; x*n = 1e9;", &[&[1.0, 1e9], &[2.0, 5e8], &[3.0, 1e9 / 3.0]]),
        ("var n in 1..2; var x in [0, 9]; x^2 = if n = 1 then 4 else 9;", &[&[1.0, 2.0], &[2.0, 3.0]]),
        ("var n in 3..3; var x; x = n;", &[&[3.0, 3.0]]),
    ]);
}

#[test]
#[rustfmt::skip]
fn what_the_other_languages_have() {
    assert_proved(Language::Minibex, &[
        ("Variables x in [0, 2]; Constraints integer(2*x - 0.5); x <= 1; end", &[&[0.25], &[0.75]]),
        ("Variables x; Constraints chi(x, x, -1) = 0; end", &[&[0.0]]),
        ("Variables x; Constraints chi(x, 1, x) = 0; end", &[]),
    ]);
    assert_proved(Language::RealPaver, &[
        ("Variables b binary, n integer in [0.5, 2.5]; Constraints n > b + 0.5;", &[&[0.0, 1.0], &[0.0, 2.0], &[1.0, 2.0]]),
        ("Variables n integer in {-3, [1.5, 3], 0.5};", &[&[-3.0], &[2.0], &[3.0]]),
        ("Variables x in {0.1, 2, 3, 7, -4}; Constraints x <= 2.5;", &[&[0.1], &[2.0], &[-4.0]]),
        ("Variables x in [0, 9] tol 1e-2A, y in [0, 9]; Constraints table({x, y}, {1, 1, 1, 0.4, 2.1, 10, 3, 1});", &[&[1.0, 1.0], &[1.0, 0.4], &[3.0, 1.0]]),
        ("Variables x in [-9, 9]; Constraints x^2 == 4, x >= 0 -> x >= 3;", &[&[-2.0]]),
        ("Variables x in [-9, 9]; Constraints piecewise(x, {[-3, 0]: x^2 == 4, [0, 1]: x == 5, [1, 4]: 2*x == 7});", &[&[-2.0], &[3.5]]),
    ]);
}

#[test]
fn queens_are_counted_with_their_symmetry() {
    let text = "var q[1..6] in 1..6;
        for i in 1..6, j in i+1..6 { q[i] != q[j]; abs(q[i] - q[j]) != j - i; }";
    let solver = solver(text, Language::Csp);
    let found = solver.solve(&options()).unwrap();
    assert_eq!(solver.verify(&found).unwrap(), 4);
    let is_whole = |found: &SolutionBox| found.bounds.iter().all(|side| side.width() == 0.0);
    assert!((found.boxes()).all(|found| found.kind == Kind::Unique && is_whole(&found)));
    assert_eq!(found.boxes().count(), 4);
}

#[test]
fn the_order_of_alternatives_hides_no_symmetry() {
    let text = "var x, y in [-9, 9]; var m, n in 0..2;
        (x = 1 and y = m) or (y = 1 and x = n); m + n = 2; m != n;";
    let boxes = |mode| solve(text, &options().symmetry(mode));
    let solutions = [
        [1., 0., 0., 2.],
        [2., 1., 0., 2.],
        [1., 2., 2., 0.],
        [0., 1., 2., 0.],
    ];
    let [with, without] = [SymmetryMode::Group, SymmetryMode::None].map(boxes);
    assert!(judge(&with, &solutions, text) && judge(&without, &solutions, text));
    assert!(with.stats().boxes_processed < without.stats().boxes_processed);
}

#[test]
fn a_region_is_filled_at_each_integer_and_in_each_alternative() {
    let text = "var n in 0..1; var x in [0, 9]; x < n + 1 or sqrt(x - 5) >= 1;";
    let found = solve(text, &options().eps(1e-3));
    let mut length = 0.0;
    for inner in found.boxes().filter(|found| found.kind == Kind::Inner) {
        let (n, x) = (inner.bounds[0], inner.bounds[1]);
        assert!(n.width() == 0.0 && (x.high < n.low + 1.0 || x.low >= 6.0));
        length += x.width();
    }
    assert!((length - 9.0_f64).abs() < 0.02, "{length}");
}

#[test]
fn random_conditions_agree_with_trying_every_point() {
    let (mut proved, mut confirmed, mut solutions) = (0, 0, 0);
    for seed in seeds(120) {
        let puzzle = Puzzle::new(seed);
        let solver = solver(&puzzle.text, Language::Csp);
        let found = solver.solve(&options()).unwrap();
        confirmed += u64::from(solver.verify(&found).is_ok());
        let is_proved = judge(&found, &puzzle.solutions, &puzzle.text);
        proved += u64::from(is_proved);
        solutions += puzzle.solutions.len() as u64;
    }
    assert!(proved >= seeds(118).end, "only {proved} were proved");
    assert!(
        confirmed >= seeds(114).end,
        "only {confirmed} were confirmed"
    );
    assert!(solutions > seeds(1000).end);
}

fn determinant(m: [[i32; 3]; 3]) -> i32 {
    let minor = |j: usize, k: usize| m[1][j] * m[2][k] - m[1][k] * m[2][j];
    m[0][0] * minor(1, 2) - m[0][1] * minor(0, 2) + m[0][2] * minor(0, 1)
}

/// The solutions of `x >= 0, F = M x + q >= 0, x F = 0`, by Cramer's rule on each choice of zeros.
/// `None` if some choice is singular.
fn complementary(m: [[i32; 3]; 3], q: [i32; 3]) -> Option<Vec<[f64; 3]>> {
    let mut solutions = Vec::new();
    for choice in 0..8 {
        let row = |i: usize| match choice >> i & 1 {
            1 => (m[i], -q[i]),
            _ => ([0, 1, 2].map(|j| i32::from(i == j)), 0),
        };
        let with_column = |column: usize| {
            let entry = |i, j| if j == column { row(i).1 } else { row(i).0[j] };
            determinant([0, 1, 2].map(|i| [0, 1, 2].map(|j| entry(i, j))))
        };
        let below = Some(with_column(3)).filter(|&below| below != 0)?;
        let (x, below) = (
            [0, 1, 2].map(|j| with_column(j) * below.signum()),
            below.abs(),
        );
        let slack = |i: usize| (0..3).map(|j| m[i][j] * x[j]).sum::<i32>() + q[i] * below;
        let point = x.map(|above| f64::from(above) / f64::from(below));
        if (0..3).all(|i| x[i] >= 0 && slack(i) >= 0) && !solutions.contains(&point) {
            solutions.push(point);
        }
    }
    Some(solutions)
}

#[test]
fn complementarity_is_proved_however_it_is_written() {
    for seed in seeds(40) {
        let mut rng = Rng::with_seed(seed);
        let m = [(); 3].map(|()| [(); 3].map(|()| rng.i32(-3..=4)));
        let q = [(); 3].map(|()| rng.i32(-2..=1));
        let Some(solutions) = complementary(m, q) else {
            continue;
        };
        for form in [
            "x[i] >= 0; F >= 0; x[i] = 0 or F = 0;",
            "(x[i] = 0 and F >= 0) or (F = 0 and x[i] > 0);",
            "0 = if x[i] < F then x[i] else F;",
        ] {
            let text = format!(
                "param M[1..3, 1..3] = {m:?}, q[1..3] = {q:?}; var x[1..3] in [-99, 99];
                 for i in 1..3 {{ let F = sum(j in 1..3, M[i,j]*x[j]) + q[i]; {form} }}"
            );
            assert!(
                judge(&solve(&text, &options()), &solutions, &text),
                "{text}"
            );
        }
    }
}

#[test]
fn a_root_planted_in_a_branch_is_never_lost_and_mostly_proved() {
    let mut proved = 0;
    for seed in seeds(60) {
        let mut planted = Planted::new(seed);
        let mut text = planted.declarations();
        for (name, value) in ["x", "y", "z"].into_iter().zip(planted.point) {
            let [a, b, test] = [2, 2, 1].map(|depth| planted.expression(depth));
            let (right, b) = (format!("{} + ({value})", a.at_point), b.text);
            let taken = if test.value > 0.0 { ">" } else { "<=" };
            let (a, test) = (a.text, test.text);
            text += &match seed % 2 {
                0 => {
                    format!("(if {test} {taken} 0 then {a} else log(-{b}^2)) + {name} = {right};\n")
                }
                _ => {
                    format!("sqrt(-{b}^2) = 1 or ({test} {taken} 0 and {a} + {name} = {right});\n")
                }
            };
        }
        let solver = solver(&text, Language::Csp);
        let found = solver.solve(&options().eps(1e-6)).unwrap();
        solver
            .verify(&found)
            .unwrap_or_else(|error| panic!("{error} in\n{text}"));
        let around = Vec::from_iter(found.boxes().filter(|found| holds(found, &planted.point)));
        assert!(!around.is_empty(), "lost {:?} in\n{text}", planted.point);
        proved += u64::from(around.iter().any(|found| found.kind == Kind::Unique));
    }
    assert!(proved > seeds(45).end, "only {proved} were proved");
}

#[test]
fn too_many_alternatives_or_levels_are_refused() {
    let read = |text: String| Model::from_text("test", &text, Language::Csp, &[]).map(drop);
    let ors = |count| read(format!("var x; x = 0{};", " or x = 1".repeat(count)));
    assert!(ors(1000).is_ok());
    assert!(ors(1001).unwrap_err().to_string().contains("1000 `or`s"));
    for level in ["if ", "if x > 0 then 1 else "] {
        let error = read(format!("var x; x = {} then;", level.repeat(100_000))).unwrap_err();
        assert!(error.to_string().contains("nesting"));
    }
}

#[test]
fn a_condition_on_constants_that_rounding_ties_is_refused() {
    let text = "input a = 0.1; var x; x = if a > 0.1 then 1 else 2;";
    let solver = solver(text, Language::Csp);
    let error = solver.solve(&options()).unwrap_err();
    assert!(error.to_string().contains("cannot tell apart"));
    let found = solver.solve(&options().input("a", 0.25)).unwrap();
    assert!(judge(&found, &[[1.0]], text));
}
