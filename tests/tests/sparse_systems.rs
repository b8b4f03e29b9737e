//! Large sparse systems are proved without a dense inverse.

use csymc::runtime::{Kind, Options, SolutionBox};
use csymc_tests::solve_and_verify;

fn proved_roots(text: &str) -> Vec<SolutionBox> {
    let boxes: Vec<_> = solve_and_verify(text, &Options::new()).boxes().collect();
    assert!(
        boxes.iter().all(|found| found.kind == Kind::Unique),
        "{text}"
    );
    boxes
}

#[test]
fn broyden_has_two_roots_past_the_size_of_a_dense_proof() {
    let roots = proved_roots(
        "param n = 9000; var x[1..n] in [-100, 100];
        (3 - 2*x[1])*x[1] - 2*x[2] + 1 = 0;
        for i in 2..n-1 { (3 - 2*x[i])*x[i] - x[i-1] - 2*x[i+1] + 1 = 0; }
        (3 - 2*x[n])*x[n] - x[n-1] + 1 = 0;",
    );
    assert_eq!(roots.len(), 2);
    // Far from its ends, the chain settles where 2x^2 = 1.
    assert!(
        roots
            .iter()
            .all(|root| (root.midpoint()[4500] + 0.5f64.sqrt()).abs() < 1e-14)
    );
}

/// Each equation is a stencil on `x[i] - p(i)`, so that p is the root.
#[test]
fn planted_roots_are_proved_in_chains_rings_and_grids() {
    for stencil in [
        "4*d(i) - d(i-1) - 2*d(i+1)",
        "5*d(i) - d(i-1) - d(i+1) - d(i-17) - d(i+17)",
        // The inverses of these oscillate, so the bound from the factors is too loose.
        "1.3*d(i) - d(i-1) - d(i+1)",
        "0.7*d(i) + d(i-2) - 2*d(i-1) + 1.1*d(i+1) - d(i+2)",
    ] {
        let roots = proved_roots(&format!(
            "param n = 300; var x[1..n] in [0.99999, 1.00001] wrap;
            fn d(i) = x[i] - 1 - (i mod n)/2^26;
            for i in 1..n {{ {stencil} + d(i)^2 = 0; }}"
        ));
        assert_eq!(roots.len(), 1, "{stencil}");
        for (i, side) in (1..).zip(&roots[0].bounds) {
            assert!(
                side.contains(1.0 + f64::from(i % 300) / 2f64.powi(26)) && side.width() < 1e-10
            );
        }
    }
}
