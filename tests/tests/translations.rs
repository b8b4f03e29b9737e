//! Derivatives and complex numbers, which the reader translates, from text to boxes.

use csymc::runtime::{Kind, Options, SymmetryMode};
use csymc::{Language, Model};
use csymc_tests::solve;

/// Solves with a second proof, and gives the middle of each unique box and the count of the others.
fn roots_with(text: &str, options: Options) -> (Vec<Vec<f64>>, usize) {
    let solver = Model::from_text("test.csp", text, Language::Csp, &[])
        .unwrap()
        .solver();
    let solutions = solver.solve(&options.threads(1)).unwrap();
    solver.verify(&solutions).unwrap();
    let (unique, others): (Vec<_>, Vec<_>) = solutions
        .boxes()
        .partition(|found| found.kind == Kind::Unique);
    (
        unique.iter().map(|found| found.midpoint()).collect(),
        others.len(),
    )
}

fn roots(text: &str) -> (Vec<Vec<f64>>, usize) {
    roots_with(text, Options::new())
}

/// No back end proves a root, and one that rounds exactly leaves no box.
#[track_caller]
fn check_none_at_the_break(text: &str) {
    assert!(roots(text).0.is_empty(), "{text}");
    assert_eq!(
        roots_with(text, csymc_tests::rounding_exactly()),
        (Vec::new(), 0)
    );
}

fn in_z(constraint: &str) -> String {
    format!("complex z in [-5, 5]; {constraint};")
}

#[track_caller]
fn check(text: &str, wanted: &[&[f64]]) {
    let (found, others) = roots(text);
    assert_eq!(
        (found.len(), others),
        (wanted.len(), 0),
        "{text}: {found:?}"
    );
    for root in wanted {
        let is_it = |found: &Vec<f64>| found.iter().zip(*root).all(|(a, b)| (a - b).abs() < 1e-9);
        assert!(found.iter().any(is_it), "{text}: {found:?}");
    }
}

#[test]
fn a_kink_or_a_hole_is_no_critical_point() {
    let in_x = |constraint| format!("var x in [-4, 4]; {constraint};");
    check(&in_x("diff(abs(x) - x^2, x) = 0"), &[&[-0.5], &[0.5]]);
    check_none_at_the_break(&in_x("diff(max(x^2, 2 - x), x) = 0"));
    check(&in_x("diff(log(x) - x^2/2, x) = 0"), &[&[1.0]]);
    check(
        &in_x("diff(diff(x^4 - 6*x^2, x), x) = 0"),
        &[&[-1.0], &[1.0]],
    );
}

#[test]
fn complex_roots_off_the_cuts_are_proved() {
    check(&in_z("sqrt(z) = z - 2"), &[&[4.0, 0.0]]);
    check(&in_z("sqrt(z) = 1 + 1i"), &[&[0.0, 2.0]]);
    check(&in_z("sqrt(z) = 1e-7 + 1i"), &[&[-1.0, 2e-7]]);
    check(&in_z("sqrt(z) + sqrt(z + 1) = 1 + 3i"), &[&[-2.52, 1.485]]);
    check_none_at_the_break(&in_z("sqrt(z) = -2i"));
    check(&in_z("log(z) = 1"), &[&[1f64.exp(), 0.0]]);
    check(&in_z("asin(z) = 0.5"), &[&[0.5f64.sin(), 0.0]]);
    check(&in_z("z + abs(z)^2 = 0"), &[&[0.0, 0.0], &[-1.0, 0.0]]);
}

#[test]
fn poles_leave_no_boxes() {
    let root = 5f64.sqrt();
    let roots: [&[f64]; 2] = [&[(3.0 - root) / 2.0, 0.0], &[(3.0 + root) / 2.0, 0.0]];
    check(&in_z("1/z + 1/(z - 1) = 1"), &roots);
    check(&in_z("1/(2*z) - 1/z^2 = 0"), &[&[2.0, 0.0]]);
    check(&in_z("1/(1 + 1/z) = 2i"), &[&[-0.8, 0.4]]);
    check(&in_z("z^-2 = 0"), &[]);
    let [re, im] = [3f64.ln() / 2.0, std::f64::consts::FRAC_PI_2];
    let roots = [-3.0, -1.0, 1.0, 3.0].map(|odd| [re, odd * im]);
    check(
        &in_z("tanh(z) = 2"),
        &roots.each_ref().map(|root| &root[..]),
    );
}

#[test]
fn complex_roots_on_the_cuts_are_kept() {
    for (constraint, root) in [
        ("sqrt(z) = 2i", -4.0),
        ("sqrt(z) = 0", 0.0),
        ("log(z) = pi*i", -1.0),
    ] {
        let solutions = solve(&in_z(constraint), &Options::new().threads(1));
        let mut boxes = solutions.boxes();
        let is_kept =
            boxes.any(|found| found.bounds[0].contains(root) && found.bounds[1].contains(0.0));
        assert!(is_kept, "{constraint}");
    }
}

#[test]
fn conjugation_is_a_symmetry_where_it_holds() {
    for (constraint, symmetry) in [
        ("z^5 - z = 1", SymmetryMode::Group),
        ("exp(z) = z", SymmetryMode::Group),
        ("tan(z) = z + 1", SymmetryMode::Group),
        ("re(log(z)) = 1 = re(sqrt(z))", SymmetryMode::Group),
        ("z^5 - z = 1 + 2i", SymmetryMode::None),
        (
            "complex w in [-5, 5]; z = -1; w = log(z)",
            SymmetryMode::None,
        ),
    ] {
        let solutions = solve(&in_z(constraint), &Options::new().threads(1));
        assert_eq!(solutions.stats().symmetry, symmetry, "{constraint}");
    }
}
