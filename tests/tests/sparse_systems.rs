//! Sparse systems are searched and proved by their structure.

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

/// The first two equations fix `x[1] - x[2]` and `y[1]`, and so on along the chain. No side of the
/// box shows that, so without the range of each difference the search takes millions of boxes.
#[test]
fn a_chain_in_differences_takes_few_boxes() {
    let text = "param n = 5; var x[0..n], y[1..n] in [-200, 200];
        fn d(i) = x[i] - x[i-1];
        x[0] = 1;
        for i in 1..n { d(i)^3 + y[i] + sin(d(i)*y[i]) = 9 + sin(2); d(i)*exp(y[i]) = 2*exp(1); y[i] <= 2; }";
    let found = solve_and_verify(text, &Options::new().max_boxes(2_000));
    let holds = |root: SolutionBox| root.bounds[5].contains(11.0) && root.bounds[10].contains(1.0);
    assert!(found.stopped().is_none() && found.boxes().any(holds));
}

/// `v` is in every equation, which would make the relaxation's normal matrix dense.
#[test]
fn a_variable_in_every_equation_loses_no_root() {
    let text = |sum: &str, v: &str| {
        format!(
            "param n = 14; var x[1..n] in [-10, 10]; {sum}
            for i in 1..n {{ 2.5*x[i]^3 - 10.5*x[i]^2 + 11.8*x[i] - i + {v} = 0; }}"
        )
    };
    let total = Vec::from_iter((1..=14).map(|i| format!("x[{i}]"))).join(" + ");
    let apart = proved_roots(&text(&format!("var v in [-200, 200]; v = {total};"), "v"));
    let together = proved_roots(&text("", &format!("({total})")));
    assert!(apart.len() > 1 && apart.len() == together.len());
}
