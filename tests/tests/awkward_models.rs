//! Small models that once went wrong, or easily could.

use csymc::runtime::{Kind, Options};
use csymc_tests::solve;

/// The model must give a unique box at each value of its first variable, and nothing else.
#[track_caller]
fn proves(text: &str, roots: &[f64]) {
    let boxes: Vec<_> = solve(text, &Options::new()).boxes().collect();
    assert_eq!(boxes.len(), roots.len(), "{boxes:?}");
    for &root in roots {
        let is_it = |found: &csymc::runtime::SolutionBox| {
            found.kind == Kind::Unique && (found.midpoint()[0] - root).abs() <= 1e-9 * root.abs()
        };
        assert!(boxes.iter().any(is_it), "{root} is not proved in {boxes:?}");
    }
}

/// The model must end, with few boxes and no proof.
#[track_caller]
fn leaves_a_few_undecided(text: &str) {
    let solutions = solve(text, &Options::new().eps(1e-6).max_boxes(1_000_000));
    assert_eq!(solutions.stopped(), None);
    assert!(solutions.boxes().all(|found| found.kind == Kind::Undecided));
    assert!(
        (1..500).contains(&solutions.count(Kind::Undecided)),
        "{}",
        solutions.count(Kind::Undecided)
    );
}

#[test]
fn a_product_of_negative_constants_keeps_its_sign() {
    proves("let b = 3*(1 - cos(pi)); var x; x = b*(2*b - 1);", &[66.0]);
}

#[test]
fn constants_with_equal_bounds_are_not_the_same_number() {
    proves(
        "var x in [1, 1]; sin(1.00000000000000000002*x) > sin(1.00000000000000000001*x);",
        &[1.0],
    );
}

#[test]
fn a_cancelled_term_must_still_be_defined() {
    proves("var x in [-3, 3]; x^2 + 0*log(x) = 4;", &[2.0]);
    proves("var x in [-3, 3]; x^2 + sqrt(-x)^0 = 5;", &[-2.0]);
    proves(
        "var x in [-3, 3]; x + sqrt(cos(2)) - sqrt(cos(2)) = 1;",
        &[],
    );
}

#[test]
fn an_exact_root_on_an_edge_is_decided() {
    proves("var x in [0, 1]; 3.7*x*(1 - x) = x;", &[0.0, 27.0 / 37.0]);
    proves("var x in [-3, 3]; x^2 = 4; x < 2;", &[-2.0]);
    proves("var x in [-3, 3]; x^2 = 4; x <= 2;", &[-2.0, 2.0]);
}

#[test]
fn a_repeated_equation_leaves_the_system_square() {
    proves(
        "var x in [0, 3]; x^2 = 2; 2 = x^2; 3*x^2 = 6; x - x = 0;",
        &[2f64.sqrt()],
    );
}

#[test]
fn roots_closer_than_the_resolution_are_told_apart() {
    proves(
        "var x in [0, 2]; (x - 1)*(x - 1.0000001) = 0;",
        &[1.0, 1.000_000_1],
    );
}

#[test]
fn roots_of_any_size_are_proved() {
    proves("var x; x^3 = 1e-201;", &[1e-67]);
    proves("var x; log(x) = -400;", &[(-400f64).exp()]);
    proves("var x; x^2 = 1e80;", &[-1e40, 1e40]);
}

#[test]
fn overflow_and_endless_tails_end() {
    leaves_a_few_undecided("var x in [1, 1e8]; exp(2*x) - exp(x + sin(x)/2) = 0;");
    leaves_a_few_undecided("var x in [1, inf]; exp(-x) - exp(-2*x) = 0;");
}

#[test]
fn an_uncertain_constant_gives_one_wide_box_for_each_root() {
    let boxes: Vec<_> = solve(
        "param k in [3.9, 4.1]; var x in [0, 9]; x^2 = k;",
        &Options::new(),
    )
    .boxes()
    .collect();
    assert_eq!(boxes.len(), 1);
    assert_eq!(boxes[0].kind, Kind::Unique);
    assert!(
        [3.9f64, 4.1]
            .iter()
            .all(|k| boxes[0].bounds[0].contains(k.sqrt()))
    );
}

#[test]
fn an_inner_box_stays_inside_a_domain_that_is_not_a_double() {
    let solutions = solve("var x in [0.1, 1]; x^2 <= 4;", &Options::new());
    // The double 0.1 is just above a tenth.
    assert!(
        solutions
            .boxes()
            .any(|found| found.kind == Kind::Inner && found.bounds[0].low == 0.1)
    );
    assert!(
        solutions
            .boxes()
            .any(|found| found.kind == Kind::Undecided && found.bounds[0].low < 0.1)
    );
}

#[test]
fn an_input_given_as_a_range_is_an_uncertain_constant() {
    let options = Options::new().input_within("a", csymc::runtime::Interval::new(1.9, 2.1));
    let solutions = solve("input a = 1; var x in [-9, 9]; x^2 = a;", &options);
    assert_eq!(
        [Kind::Unique, Kind::Undecided].map(|kind| solutions.count(kind)),
        [2, 0]
    );
}

#[test]
fn eliminating_a_common_sum_keeps_the_roots() {
    let model = "var x[1..9] in [0, 9]; for i in 1..9 { x[i]^3 + 0.1*i*sum(j in 1..9, x[j]) = i^3/8 + 2.25*i; }";
    proves(model, &[0.5]);
}

#[test]
fn a_huge_power_does_not_wrap_round_when_expanded() {
    let power = "let z = (x + 1)^2 - x^2 - 2*x - 1; let p = ((x^1024 + z)^2048 + z)^2048;";
    proves(
        &format!("var x in [-0.01, 0.01]; {power} p*x + z = 0.005;"),
        &[],
    );
}

#[test]
fn a_domain_beyond_the_doubles_has_no_inner_box() {
    leaves_a_few_undecided("var x in [1e400, inf]; x >= 0;");
}

#[test]
fn a_strict_inequality_refutes_its_boundary() {
    proves("var x; x < x;", &[]);
    proves("var x in [0, 1]; x < 0;", &[]);
}

#[test]
fn a_variable_fixed_by_its_domain_counts_as_an_equation() {
    proves("var y; var x in [0.1, 0.1]; x*y^3 = 2;", &[20f64.cbrt()]);
}

#[test]
fn the_bound_of_a_power_of_an_interval_is_exact() {
    let text =
        "Constants k=[0.1,0.3]; a=sup(k^2); Variables x in [-5,5]; Constraints x^(a*200/9)=4; end";
    let model = csymc::Model::from_text("test.mbx", text, csymc::Language::Minibex, &[]).unwrap();
    let solutions = model.solver().solve(&Options::new()).unwrap();
    assert_eq!(solutions.count(Kind::Unique), 2);
}

#[test]
fn a_bound_that_cancels_is_still_undefined() {
    let solve = |text: &str, a: f64| {
        let text = format!("input a = 1; {text}");
        let model = csymc::Model::from_text("test.csp", &text, csymc::Language::Csp, &[]).unwrap();
        let found = model.solver().solve(&Options::new().input("a", a));
        found.map_err(|error| error.to_string())
    };
    for zero in [
        "0*sqrt(a)",
        "sqrt(a) - sqrt(a)",
        "log(a)^0 - 1",
        "1/a - 1/4 + 0*log(a)",
    ] {
        for text in [
            format!("var x in [{zero}, 1]; x^2 = x;"),
            format!("var x in [-1, {zero}]; x^2 = -x;"),
            format!("var x in [{zero}, 1]; minimize x;"),
        ] {
            assert!(
                solve(&text, -1.0).unwrap_err().contains("may be undefined"),
                "{text}"
            );
            let found = solve(&text, 4.0).unwrap();
            match found.optimum() {
                Some(optimum) => assert!(optimum.bounds.contains(0.0) && optimum.witness.is_some()),
                None => assert_eq!(found.count(Kind::Unique), 2, "{text}"),
            }
        }
    }
    for text in [
        "var x in [0/sin(pi), 1]; x = a;",
        "input b = 0/sin(pi); var x; x = a + b;",
    ] {
        assert!(
            solve(text, 1.0).unwrap_err().contains("may be undefined"),
            "{text}"
        );
    }
}
