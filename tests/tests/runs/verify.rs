//! `--verify` on models that the compiler rewrites before the search sees them.

use super::Folder;

#[test]
fn verify_says_what_it_checked() {
    let outcome = Folder::cyclic().solve("--verify");
    outcome.fails(0, "verified: 10 of 10 unique boxes");
}

/// Each model in `x` and `y` has one solution, which the search proves.
fn assert_confirmed(models: &[&str]) {
    for model in models {
        let outcome = Folder::with(&format!("var x, y in [0, 3]; {model}")).solve("--verify");
        assert!(
            outcome.errors.contains("verified: 1 of 1 unique box"),
            "{model}: {}",
            outcome.errors
        );
    }
}

#[test]
fn conditions_that_lowering_drops_or_adds_are_confirmed() {
    assert_confirmed(&[
        "x^2 + y = 3; x = y; 0.3*y = 0.3*x;",
        "x^2 + y = 3; sin(x - y) = 0; sin(y - x) = 0;",
        "x^2 + y = 3; x = y; 0 = 0; exp(x) = exp(x); y/3 + 2*y/3 <= y;",
        "var z in [0.1, 0.1]; x^2 + y = 3 + z; x = y;",
        "input a = 0.7; var z in [2*a, a + a]; x^2 + y = 3 + z; x = y;",
    ]);
}

#[test]
fn terms_that_cancel_are_confirmed() {
    assert_confirmed(&[
        "x^2 + 1e300*y - 1e300*y = 2; y^2 = 3;",
        "x^2 + sign(y - x) + sign(x - y) = 2; y^2 = 2;",
        "x^2 + sqrt(x - x) + log(y)^0 = 3; y^2 = 3;",
        "var z in [-1, 1]; x^2 = 2; y^2 = 3; z + sin(x)/3 + 2*sin(x)/3 = sin(x);",
    ]);
}

#[test]
fn exact_points_on_an_edge_are_confirmed() {
    assert_confirmed(&[
        "0.1*x + 0.9*x = 3; y = 0;",
        "x + sin(y) = sin(y); y = 1;",
        "x/3 + 2*x/3 = cos(y); y = 0; x/7 + 6*x/7 <= 1;",
    ]);
}

#[test]
fn a_wide_input_is_confirmed_for_each_of_its_values() {
    let folder = Folder::with("input a = 0; var x in [-2, 2]; x = a*(1 - a) + 0.01*sin(x);");
    let outcome = folder.solve("--verify --set a=0..1");
    outcome.fails(0, "verified: 1 of 1 unique box");
}

#[test]
fn an_expanded_polynomial_is_confirmed_where_its_terms_nearly_cancel() {
    // Legendre's, of degree 30. Horner's rule proves this root, and the slopes as read are too wide.
    let model = "var x in [-1, 1];
        7391536347803839*x^30 - 54496920530418135*x^28 + 180700315442965395*x^26
        - 355924863751295475*x^24 + 463373879223384675*x^22 - 419762220002360235*x^20
        + 271274904083157975*x^18 - 126155198555389575*x^16 + 42051732851796525*x^14
        - 9888133564634325*x^12 + 1591748329916745*x^10 - 166966608033225*x^8
        + 10529425731825*x^6 - 347123925225*x^4 + 4508102925*x^2 - 9694845 = 0;";
    let outcome = Folder::with(model).solve("--verify --domain x=0.69..0.7");
    outcome.fails(0, "verified: 1 of 1 unique box");
}

#[test]
fn inputs_that_are_written_twice_are_confirmed() {
    assert_confirmed(&[
        "input a = 0.1; x + 1e10*a = 1e10*a + y; y^2 = 2;",
        "input a = 1.1; x = a*a - 2*a + 1; y^2 = 2;",
    ]);
}

#[test]
fn the_time_limit_ends_the_check() {
    // The second proof needs far more than its half second for these 6,000 roots.
    let folder = Folder::with("var x in [0, 2e4]; sin(x) + sin(1.1*x)/9 + sin(1.3*x)/9 = 0.3;");
    folder.json("--checkpoint saved", 0);
    let outcome = folder.solve("--resume saved --verify --timeout 0");
    outcome.fails(3, "unique boxes before the time limit");
}
