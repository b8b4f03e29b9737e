//! Models with known symmetries.

mod mirrors;
mod random;

use csymc_dsl::{Language, Model};

use super::{Cause, Detection, detect, detect_group};

fn read(text: &str) -> Model {
    csymc_dsl::read("test.csp", text, Language::Csp, &[])
        .unwrap_or_else(|error| panic!("{text}\n{error}"))
}

#[track_caller]
fn check(text: &str, cycle: usize, order: impl ToString) -> Detection {
    let model = read(text);
    let detection = detect(&model);
    assert_eq!(
        (detection.cycle.len(), detection.group.order().to_string()),
        (cycle, order.to_string()),
        "{text}"
    );
    assert!(!detection.cycle_is_partial, "{text}");
    assert_eq!(detect_group(&model).generators, detection.group.generators);
    detection
}

fn factorial(n: usize) -> num_bigint::BigUint {
    (1..=n).product()
}

#[test]
fn known_models() {
    for (name, cycle, order) in [
        ("paper/example", 3, "3"),
        ("paper/cyclic", 5, "10"),
        ("paper/cycloheptane", 7, "14"),
        ("symmetric/brusselator", 0, "10"),
        ("symmetric/henon", 12, "12"),
        ("symmetric/noon", 5, "120"),
        ("symmetric/pendulums", 6, "12"),
        ("symmetric/phi4", 0, "144"),
        ("symmetry/even-permutations", 3, "12"),
        (
            "symmetry/every-permutation",
            30,
            "265252859812191058636308480000000",
        ),
        ("symmetry/factored-and-expanded", 3, "3"),
        ("symmetry/inequalities", 3, "3"),
        ("symmetry/near-miss", 0, "1"),
        ("symmetry/pairs", 0, "3"),
        ("symmetry/part-of-the-variables", 4, "24"),
        ("symmetry/scrambled", 5, "10"),
        ("symmetry/signs", 2, "8"),
        ("symmetry/transcendental", 4, "4"),
        ("symmetry/two-rings", 4, "12"),
        ("symmetry/undefined-is-not-zero", 0, "1"),
        ("symmetry/unequal-domains", 0, "1"),
    ] {
        let path = format!("{}/../tests/cases/{name}.csp", env!("CARGO_MANIFEST_DIR"));
        check(&std::fs::read_to_string(path).unwrap(), cycle, order);
    }
}

/// Whether swapping x and y is a symmetry of two constraints.
#[track_caller]
fn swaps(constraints: &str) -> bool {
    let declarations =
        "input k = 2; input j = 2; param u in [1, 2]; param v in [1, 2]; var x, y in [-1, 2];";
    detect(&read(&format!("{declarations} {constraints};")))
        .cycle
        .len()
        == 2
}

#[test]
fn sees_through_rewriting() {
    for constraints in [
        "x^2 = y; -0.5*x + y*y/2 = 0",
        "x <= 1; -3*y >= -3",
        "x^2 in [0, y]; x >= y^2 >= 0",
        "x^2 = y; y^2 = x; 2*x^2 = 2*y",
        "(x + 1)^3 = y; y^3 + 3*y*(y + 1) + 1 = x",
        "sin((x + 1)^2) = 0.5; sin(y^2 + 2*y + 1) = 0.5",
        "sin(x - y) = x; -sin(x - y) = y",
        "cos(x - y) + abs(2*x - 2*y) = x; cos(x - y) + 2*abs(x - y) = y",
        "min(x, min(1, y^2)) = 0; min(min(x^2, y), 1) = 0",
        "max(x, 2*y) = 1; 2*min(-y/2, -x) = -1",
        "x/(2*y) = 1; y*x^-1 = 2",
        "1/(x^2 - 1) = y; 2/((2*y - 2)*(y + 1)) = x",
        "1/(x + 2)^2 = y; 1/(y^2 + 4*y + 4) = x",
        "(1/x + 1)/(x + 2) = y; 1/(y^2 + 2*y) + 1/(y + 2) = x",
        "sqrt(x) = y; y^0.5 = x",
        "k*x + u*pi = y; x - pi*u = y*k",
        "x + y + exp(x) - exp(x) = 1",
        "x + y + 0*log(x) + log(y) - log(y) = 1",
    ] {
        assert!(swaps(constraints), "{constraints}");
    }
}

#[test]
fn tells_apart_what_differs() {
    for constraints in [
        "x <= 1; -y <= -1",
        "x <= 1; y < 1",
        "x <= 1; y = 1",
        "k*x = 1; j*y = 1",
        "k*x = 1; 2*y = 1",
        "u*x = 1; v*y = 1",
        "sin(2*x) = 1; 2*sin(y) = 1",
        "sin(x - y) = 0.5",
        "exp(x - y) = 2",
        "sign(-2*x) = 1; sign(y) = 1",
        "min(x, 1) = 0; max(y, 1) = 0",
        "min(x, -min(y, 1)) = 0; min(y, -x, -1) = 0",
        "atan2(x - y, -1)^2 = 1; atan2(x, y) = 1",
        "atan2(x - y, -1) + x = 1; y - atan2(x - y, -1) = 1",
        "x^y = 2",
        "x + y + x/x = 2",
        "x + y + 1/(x^2 - 1) - 1/(x - 1)/(x + 1) = 2",
        "1/(x*(1 + 1/x)) = y; 1/(y + 1) = x",
        "x*y*(1/x)^0 = 1",
        "x + y + 0*tan(x) = 1",
        "x + y + x^1.5 - x^1.5 = 1",
        "x + y = 1; log(x) in [-inf, inf]",
        "sqrt(x)^2 + y = 1",
    ] {
        assert!(!swaps(constraints), "{constraints}");
    }
}

#[test]
fn signs_follow_parity_and_domains() {
    check("var x in [-pi, pi]; sin(x)*x + cos(x) = 1;", 0, 2);
    check("var x in [-pi, 3.141592653589793]; cos(x) = 0.5;", 0, 1);
    check("var x in [0, inf]; var y in [-inf, 0]; x - y = 1;", 0, 2);
    check(
        "input r = 1; var x in [-r, r]; var y in [-1, 1]; x^2 + y^2 = 1;",
        0,
        4,
    );
    check("var x, y in [-1, 1]; max(x, y) - min(x, y) = 1;", 2, 4);
    check("var x in [-1, 1]; acos(x) = 1;", 0, 1);
    check("var x in [-1, 1]; x^3 <= 0;", 0, 1);
    check(
        "var x[1..12] in [-2, 2]; prod(i in 1..12, x[i]) = 1;",
        12,
        factorial(12) << 11,
    );
    check(
        "var x[1..20] in [0, 1]; sum(i in 1..10, x[i] - x[i+10]) = 1;",
        10,
        factorial(10).pow(2),
    );
}

#[test]
fn sigma_is_that_of_the_paper() {
    let found = check(
        "var a, b, c in [-1, 1]; a^2 + b^2 + c^2 = 5; 2*a >= b; 2*b >= c; 2*c >= a;",
        3,
        3,
    );
    assert_eq!(found.cycle, [0, 1, 2]);
    assert_eq!(
        [0, 1, 2, 3].map(|number| found.cycle_sigma.image(number)),
        [0, 2, 3, 1]
    );
    let found = check(
        "var x, y in [0, 1]; x <= 0.5; 2*x <= 1; y <= 0.5; y <= 0.5;",
        2,
        2,
    );
    assert_eq!(
        [0, 1, 2, 3].map(|number| found.cycle_sigma.image(number)),
        [2, 3, 0, 1]
    );
}

#[test]
fn finds_cycles_that_are_no_generators() {
    let pairs =
        "var x[1..80] in [0, 3]; for i in 1..40 { x[2*i-1] + x[2*i] = 3; x[2*i-1] * x[2*i] = 2; }";
    check(pairs, 80, factorial(40) << 40);
    let ordered_pairs = "var x[1..40], y[1..40] in [0, 3]; for i in 1..40 { x[i]^2 = y[i]; }";
    check(ordered_pairs, 0, factorial(40));
    let scrambled = "var x[0..100] in [0, 3] wrap; for i in 0..100 { x[(i^3) mod 101]^2 = x[((i+1)^3) mod 101]; }";
    check(scrambled, 101, 101);
    // Refinement cannot tell a ring of six from two of three.
    let rings = "var a[1..3], b[1..6], c[1..3] in [0, 3] wrap;
        for i in 1..3 { a[i]^2 = a[i+1]; c[i]^2 = c[i+1]; } for i in 1..6 { b[i]^2 = b[i+1]; }";
    check(rings, 6, 108);
}

#[test]
fn large_models_stay_within_the_budgets() {
    check(
        "var x[1..1000] in [-2, 2] wrap; for i in 1..1000 { x[i]^3 = x[i-1] + x[i+1]; }",
        1000,
        4000,
    );
    check(
        "var x[1..300] in [0, 2]; for i in 1..300 { x[i]^2 = 1; }",
        300,
        factorial(300),
    );
}

#[test]
fn unrelated_variables_do_not_slow_a_dead_end() {
    let determinant =
        "var a[1..4], b[1..4], c[1..4], d[1..4] in [-1, 1]; var other[1..40] in [0, 1];
        sum(i in 1..40, other[i]) = 1;
        det([[a[1], a[2], a[3], a[4]], [b[1], b[2], b[3], b[4]],
             [c[1], c[2], c[3], c[4]], [d[1], d[2], d[3], d[4]]]) = 0.5;";
    // Permutations and signs of rows and of columns, and transposition; half keep the sign.
    check(determinant, 40, factorial(40) * (24u32 * 24 * 128 * 2 / 2));
}

#[test]
fn huge_products_are_compared_as_written() {
    let ring = "var x[1..5] in [0, 1] wrap; for i in 1..5 { (x[i]/2 + 3*x[i+1] + 1)^9000 = (x[i] + 1)^2; }";
    assert!(check(ring, 5, 5).is_unexpanded);
    let vandermonde =
        "var x[1..8] in [0, 1]; prod(i in 1..8, prod(j in i+1..8, x[j] - x[i])) >= 0.001;";
    assert!(check(vandermonde, 7, 20160).is_unexpanded);
}

#[test]
fn explains_near_misses() {
    let causes = |text: &str| {
        detect(&read(text))
            .near_misses
            .into_iter()
            .map(|miss| miss.cause)
            .collect::<Vec<_>>()
    };
    let ring = |last: &str| {
        causes(&format!(
            "var x, y, z in [-3, 3]; x^2 + y = 2; y^2 + z = 2; {last};"
        ))
    };
    assert_eq!(ring("z^2 + x = 2"), []);
    assert_eq!(ring("z^2 + 1.001*x = 2"), [Cause::Coefficients(vec![2])]);
    assert_eq!(ring("z^3 + x = 2"), [Cause::Constraints(vec![2])]);
    assert_eq!(ring("z^2 + x = 2; x <= y"), [Cause::Constraints(vec![3])]);
    assert_eq!(
        ring("z^2 + x + 0*sqrt(y) = 2"),
        [Cause::Definedness(vec![1])]
    );
    let scrambled = "var a, c, b in [-3, 3]; var d in [0, 3]; a^2 = b; b^2 = c; c^2 = d; d^2 = a;";
    assert_eq!(causes(scrambled), [Cause::Domains(vec![3])]);
    assert_eq!(
        causes("var x, y, z in [0, 1]; x^2 = y; sin(y) = z; x*y*z^3 = 0.1;"),
        []
    );
}
