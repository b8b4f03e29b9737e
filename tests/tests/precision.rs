//! Models on which doubles fail, and roots to many digits.

use csymc::runtime::{Kind, Options, Solutions, SymmetryMode};
use csymc_tests::{solve, solve_and_verify};
use num_bigint::BigInt;
use num_rational::BigRational;

fn fraction(above: i64, below: i64) -> BigRational {
    BigRational::new(above.into(), below.into())
}

/// The product of `unknown - root`, multiplied out.
fn expanded(unknown: &str, roots: &[BigRational]) -> String {
    let mut coefficients = vec![fraction(1, 1)];
    for root in roots {
        coefficients.insert(0, fraction(0, 1));
        for power in 1..coefficients.len() {
            let term = root * &coefficients[power];
            coefficients[power - 1] -= term;
        }
    }
    let term = |(power, value)| format!("({value})*{unknown}^{power}");
    Vec::from_iter(coefficients.iter().enumerate().map(term)).join(" + ")
}

fn options() -> Options {
    Options::new().threads(1)
}

/// The answer is one unique box for each root, a few doubles wide if `is_tight`.
fn assert_roots(text: &str, roots: &[Vec<BigRational>], is_tight: bool) {
    let solutions = solve(text, &options());
    let boxes = Vec::from_iter(solutions.boxes());
    assert_eq!(
        solutions.count(Kind::Unique),
        roots.len() as u64,
        "{text}\n{solutions}"
    );
    assert_eq!(boxes.len(), roots.len(), "{text}\n{solutions}");
    let exact = |bound| BigRational::from_float(bound).unwrap();
    for root in roots {
        let holders = boxes.iter().filter(|found| {
            (found.bounds.iter().zip(root))
                .all(|(side, x)| exact(side.low) <= *x && *x <= exact(side.high))
        });
        assert_eq!(holders.count(), 1, "{text}\n{solutions}");
    }
    let part = if is_tight { 1e-15 } else { 1e-9 };
    for side in boxes.iter().flat_map(|found| &found.bounds) {
        assert!(
            side.width() <= part * side.high.abs().max(1.0),
            "{text}\n{solutions}"
        );
    }
}

fn singles(roots: &[BigRational]) -> Vec<Vec<BigRational>> {
    roots.iter().map(|root| vec![root.clone()]).collect()
}

fn wilkinson(degree: i64) -> Vec<BigRational> {
    (1..=degree).map(|root| fraction(root, 1)).collect()
}

#[test]
fn wilkinsons_roots_are_proved_with_and_without_bounds() {
    let roots = wilkinson(20);
    for domain in ["in [0, 25]", "in [1, 20]", ""] {
        let text = format!("var x {domain}; {} = 0;", expanded("x", &roots));
        assert_roots(&text, &singles(&roots), false);
    }
}

#[test]
fn the_second_proof_confirms_wilkinsons_roots() {
    let text = format!("var x in [0, 25]; {} = 0;", expanded("x", &wilkinson(20)));
    assert_eq!(solve_and_verify(&text, &options()).count(Kind::Unique), 20);
}

#[test]
fn planted_roots_of_expanded_polynomials_are_proved() {
    let mut random = fastrand::Rng::with_seed(4);
    for round in 0..12 {
        let offset = [0, 3, 1000][round % 3] * 97;
        let mut roots = Vec::from_iter(
            (0..random.usize(3..30)).map(|_| fraction(offset + random.i64(-200..200), 97)),
        );
        roots.push(&roots[0] + fraction(1, 10_i64.pow(random.u32(4..10))));
        roots.sort();
        roots.dedup();
        let text = format!("var x in [-5, 2000]; {} = 0;", expanded("x", &roots));
        assert_roots(&text, &singles(&roots), false);
    }
}

#[test]
fn systems_that_cancel_are_proved() {
    let roots = Vec::from_iter((1..=6).map(|step| fraction(700 + step, 7)));
    let [sum, difference] = ["(x + y)", "(x - 2*y)"].map(|form| expanded(form, &roots));
    let text = format!("var x in [0, 2000]; var y in [-1, 1]; {sum} = 0; {difference} = 0;");
    let point = |a: &BigRational, b: &BigRational| {
        let y = (a - b) / fraction(3, 1);
        vec![a - &y, y]
    };
    let points = roots.iter().flat_map(|a| roots.iter().map(|b| point(a, b)));
    assert_roots(&text, &Vec::from_iter(points), true);
}

#[test]
fn hilberts_system_is_solved() {
    let text = "var x[1..14]; for i in 1..14 { sum(j in 1..14, x[j]/(i + j - 1)) = sum(j in 1..14, 1/(3*(i + j - 1))); }";
    assert_roots(text, &[vec![fraction(1, 3); 14]], true);
}

#[test]
fn functions_that_cancel_are_proved() {
    let levels = Vec::from_iter((1..=24).map(|step| fraction(step, 25)));
    let in_cosines = format!("var t in [0, 3]; {} = 0;", expanded("cos(t)", &levels));
    let angles = Vec::from_iter((1..=24).rev().map(|step| (f64::from(step) / 25.0).acos()));
    let small = 2_f64.sqrt() * 1e-10;
    for (text, roots) in [
        (&in_cosines[..], &angles[..]),
        ("var x in [-1, 1]; 1 - cos(x) = 1e-20;", &[-small, small]),
        ("var x in [-1, 1]; x - sin(x) = 1e-24/6;", &[1e-8]),
    ] {
        let solutions = solve_and_verify(text, &options());
        let mut found = Vec::from_iter(solutions.boxes().map(|found| found.midpoint()[0]));
        found.sort_by(f64::total_cmp);
        assert_eq!(
            [solutions.count(Kind::Unique) as usize, found.len()],
            [roots.len(); 2],
            "{solutions}"
        );
        assert!(
            found
                .iter()
                .zip(roots)
                .all(|(x, root)| (x / root - 1.0).abs() < 1e-10),
            "{solutions}"
        );
    }
}

#[test]
fn a_double_root_is_kept_and_not_proved() {
    let mut roots = wilkinson(16);
    roots.push(fraction(9, 1));
    let solutions = solve(
        &format!("var x in [0, 25]; {} = 0;", expanded("x", &roots)),
        &options(),
    );
    assert_eq!(solutions.count(Kind::Unique), 15, "{solutions}");
    let undecided = Vec::from_iter(
        solutions
            .boxes()
            .filter(|found| found.kind == Kind::Undecided),
    );
    assert!(undecided.iter().any(|found| found.bounds[0].contains(9.0)));
    assert!(
        undecided
            .iter()
            .all(|found| (found.midpoint()[0] - 9.0).abs() < 1e-4)
    );
}

#[test]
fn inequalities_that_cancel_are_decided() {
    let halves = Vec::from_iter((1..=24).map(|step| fraction(2 * step + 1, 2)));
    let (equation, sign) = (expanded("x", &wilkinson(24)), expanded("x", &halves));
    let odd = Vec::from_iter(wilkinson(24).into_iter().step_by(2));
    assert_roots(
        &format!("var x in [0, 25]; {equation} = 0; {sign} > 0;"),
        &singles(&odd),
        false,
    );

    let region = solve(
        &format!("var x in [0, 25]; {equation} <= 0;"),
        &options().eps(1e-3),
    );
    let inner = Vec::from_iter(region.boxes().filter(|found| found.kind == Kind::Inner));
    for side in inner.iter().map(|found| found.bounds[0]) {
        assert!(side.low.floor() % 2.0 == 1.0 && side.high <= side.low.floor() + 1.0);
    }
    assert!(
        inner
            .iter()
            .map(|found| found.bounds[0].width())
            .sum::<f64>()
            > 11.9
    );
}

fn digits(solutions: &Solutions) -> Vec<Vec<String>> {
    let mut digits = Vec::from_iter(solutions.boxes().map(|found| found.digits));
    digits.sort();
    digits
}

/// The values come from mpmath.
#[test]
fn roots_are_refined_to_the_digits_asked_for() {
    for (text, expected) in [
        (
            "var x; cos(x) = x;",
            &["0.7390851332151606416553120876738734040134"][..],
        ),
        (
            "var x in [0, 9]; x*exp(x) = 1;",
            &["0.5671432904097838729999686622103555497538"],
        ),
        (
            "var x in [3, 4]; x = pi;",
            &["3.141592653589793238462643383279502884197"],
        ),
        (
            "input a = 0.1; var x; x = a;",
            &["0.1000000000000000000000000000000000000000"],
        ),
        (
            "var x in [-1, 1]; var y in [1, 2]; sin(x)*y = x/9; y^2 + x = 2;",
            &["0", "1.414213562373095048801688724209698078570"],
        ),
        (
            "var x in [0, 1]; var y in [0, 2]; x = 0.1*0.1; y^2 = 1 + 1e-30;",
            &[
                "0.01000000000000000000000000000000000000000",
                "1.000000000000000000000000000000500000000",
            ],
        ),
    ] {
        assert_eq!(
            digits(&solve(text, &options().digits(40))),
            [expected],
            "{text}"
        );
    }
}

#[test]
fn a_thousand_digits_are_right() {
    let root = &digits(&solve("var x in [0, 2]; x^2 = 2;", &options().digits(1000)))[0][0];
    let whole: BigInt = root.replace('.', "").parse().unwrap();
    let twice = BigInt::from(10).pow(2 * 999) * 2;
    let square = |step: i32| (&whole + step).pow(2);
    assert!(square(-1) < twice && twice < square(1));
}

/// Here x and y are the same double, and only the permutation tells their digits apart.
#[test]
fn images_get_their_own_digits() {
    for text in [
        "var x, y, z in [-3, 3]; x^2 = 2 + 1e-25; y^2 = 2 + 2e-25; z^2 = 5;",
        "var x, y, z in [-3, 3]; x^2 + y = 2; y^2 + z = 2; z^2 + x = 2;",
    ] {
        let [plain, symmetric] = [SymmetryMode::None, SymmetryMode::Auto]
            .map(|mode| solve(text, &options().digits(30).symmetry(mode)));
        assert!(symmetric.orbits().count() < plain.orbits().count());
        assert_eq!(digits(&plain), digits(&symmetric));
        for found in symmetric.boxes() {
            for (side, text) in found.bounds.iter().zip(&found.digits) {
                assert!(side.contains(text.parse().unwrap()), "{symmetric}");
            }
        }
    }
}

#[test]
fn fewer_digits_come_with_their_reason() {
    let range = csymc::runtime::Interval::new(2.0, 2.0001);
    let options = options().digits(30).input_within("a", range);
    let solutions = solve("input a = 2; var x in [1, 2]; x^2 = a;", &options);
    assert_eq!(digits(&solutions), [["1.4142"]]);
    assert!(solutions.notes()[0].contains("lie in a range"));
}

#[test]
fn a_root_that_a_loose_constant_blurs_is_proved_at_once() {
    for text in [
        "var y; y = besselj(0, 2.404825557695773);",
        "var y in [-10, 10]; y = 1 + 1e16*besselj(0, 2.404825557695773);",
    ] {
        let solutions = solve(text, &options().max_boxes(100));
        assert_eq!(
            (solutions.stopped(), solutions.count(Kind::Unique)),
            (None, 1)
        );
    }
}
