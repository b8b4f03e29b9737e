//! Equations in the special functions, from text to proofs that are verified.

use std::f64::consts::{E, PI};

use csymc::runtime::{Kind, Options, SolutionBox};
use csymc::{Language, Model};

fn boxes(domain: &str, equation: &str) -> Vec<SolutionBox> {
    let text = format!("var x in [{domain}]; {equation};");
    let model = Model::from_text("test.csp", &text, Language::Csp, &[]).unwrap();
    let solver = model.solver();
    let solutions = solver.solve(&Options::new().threads(1)).unwrap();
    assert_eq!(solutions.stopped(), None, "{text}");
    if let Err(error) = solver.verify(&solutions) {
        panic!("{text}: {error}");
    }
    solutions.boxes().collect()
}

/// The roots must be the unique boxes. Returns the other boxes.
#[track_caller]
fn proves(domain: &str, equation: &str, roots: &[f64]) -> Vec<SolutionBox> {
    let (unique, others): (Vec<_>, Vec<_>) =
        (boxes(domain, equation).into_iter()).partition(|found| found.kind == Kind::Unique);
    assert_eq!(unique.len(), roots.len(), "{equation}: {unique:?}");
    for root in roots {
        let is_it = |found: &SolutionBox| (found.midpoint()[0] - root).abs() <= 1e-11 * root.abs();
        assert!(unique.iter().any(is_it), "{equation}: {root}, {unique:?}");
    }
    others
}

#[test]
fn known_roots_are_proved() {
    #[rustfmt::skip]
    let cases: &[(&str, &str, &[f64])] = &[
        ("0, 9", "besselj(0, x) = 0", &[2.404825557695773, 5.520078110286311, 8.653727912911013]),
        ("1, 10", "besselj(-5, x) = 0", &[8.771483815959954]),
        ("50, 110", "besselj(100, x) = 0", &[108.83616589840977]),
        ("-3, 5", "bessely(0, x) = 0", &[0.8935769662791675, 3.957678419314858]),
        ("0, 4", "diff(besselj(1, x), x) = 0", &[1.8411837813406593]),
        ("-inf, inf", "besseli(2, x) = besseli(2, 1.5)", &[-1.5, 1.5]),
        ("-inf, inf", "besselk(3, x) = besselk(3, 200.1)", &[200.1]),
        ("-inf, inf", "erf(x) = 0.5", &[0.4769362762044699]),
        ("-inf, inf", "erf(x) + x = 0", &[0.0]),
        ("-inf, inf", "erfc(x) = 1e-100", &[15.065574702592645]),
        ("0.1, inf", "gamma(x) = 24", &[5.0]),
        ("1, 4", "gamma(x) = 1", &[1.0, 2.0]),
        ("-0.9, -0.1", "diff(gamma(x), x) = 0", &[-0.5040830082644554]),
        ("0, inf", "digamma(x) = 0", &[1.4616321449683623]),
        ("0, inf", "polygamma(1, x) = pi^2/2", &[0.5]),
        ("-3, 9", "lgamma(x) = 0", &[-2.7476826467274127, -2.4570247382208006, 1.0, 2.0]),
        ("-inf, inf", "sinc(x) = 2/pi", &[-0.5 * PI, 0.5 * PI]),
        ("-1, 5", "diff(sinc(x), x) = 0", &[0.0, 4.493409457909064]),
        ("-inf, inf", "cbrt(x) = -1.5", &[-3.375]),
        ("-inf, inf", "expm1(x) = 1e-30", &[1e-30]),
        ("-inf, inf", "log1p(x) = -log(2)", &[-0.5]),
        ("-9, 9", "x*floor(x) = 7", &[-7.0 / 3.0]),
        ("-9, 9", "x + ceil(x) = 5.5", &[2.5]),
    ];
    for (domain, equation, roots) in cases {
        let others = proves(domain, equation, roots);
        assert!(others.is_empty(), "{equation}: {others:?}");
    }
}

#[test]
fn a_jump_or_a_pole_is_no_root() {
    // Each left side changes sign there, or tends to zero from one side.
    for equation in ["x + floor(x) = 5.5", "x + floor(x) = 5", "x + ceil(x) = 7"] {
        proves("2.1, 3.9", equation, &[]);
    }
    proves("-1.5, 0.5", "gamma(x) = 0", &[]);
    proves("-1.5, 0.5", "1/gamma(x) = 0", &[]);
    assert!(boxes("-9, 9", "floor(x) = 2.5").is_empty());
}

#[test]
fn a_root_at_a_jump_is_kept() {
    for (equation, root) in [("x + floor(x) = 6", 3.0), ("x + ceil(x) = 8", 4.0)] {
        let holds_root = |found: &SolutionBox| found.bounds[0].contains(root);
        assert!(boxes("0, 9", equation).iter().any(holds_root), "{equation}");
    }
}

#[test]
fn a_root_at_a_cusp_is_proved_exactly() {
    assert!(proves("0, 9", "cbrt(x - 1) = 0", &[1.0]).is_empty());
    assert!(proves("0, 9", "cbrt(x - 1) + x = 1", &[1.0]).is_empty());
}

#[test]
fn roots_in_lambertw_are_proved() {
    #[rustfmt::skip]
    let cases: &[(&str, &str, &[f64])] = &[
        ("-inf, inf", "lambertw(x) = 1", &[E]),
        ("-inf, inf", "lambertw(x) = -2", &[]),
        ("-inf, inf", "lambertw(x) + x = 0", &[0.0]),
        ("-inf, inf", "lambertw(x) = 1e-30", &[1e-30]),
        ("-inf, inf", "lambertw(x) = 100", &[2.6881171418161356e45]),
        ("-9, 9", "x = lambertw(1)", &[0.5671432904097838]),
        ("-9, 9", "lambertw(x) = -0.999", &[-0.999 * (-0.999_f64).exp()]),
        ("-9, 9", "x^2 + 0*lambertw(x) = 1", &[1.0]),
        ("-9, 9", "sqrt(x) + lambertw(x) = 0", &[0.0]),
        ("-0.3, 9", "diff(lambertw(x), x) = exp(-1)/2", &[E]),
        ("-9, 9", "lambertw(x) = 1 or x = -2", &[-2.0, E]),
        ("0, 9", "param lambertw = 3; x = lambertw", &[3.0]),
        ("0, 9", "fn lambertw(t) = t + 1; lambertw(x) = 3", &[2.0]),
    ];
    for (domain, equation, roots) in cases {
        let others = proves(domain, equation, roots);
        assert!(others.is_empty(), "{equation}: {others:?}");
    }
}

#[test]
fn a_root_at_the_edge_of_lambertw_is_kept() {
    // -1/e lies between these two doubles.
    let edge = [-0.36787944117144233, -0.3678794411714423];
    for (equation, ends) in [
        ("lambertw(x) = -1", edge),
        ("lambertw(x - exp(-1)) + x = -1", [0.0; 2]),
    ] {
        let holds_root =
            |found: &SolutionBox| ends.iter().all(|&end| found.bounds[0].contains(end));
        assert!(
            boxes("-9, 9", equation).iter().any(holds_root),
            "{equation}"
        );
    }
}

#[test]
fn an_objective_may_hold_special_functions() {
    for (domain, objective, least) in [
        ("0, 9", "x/(2*exp(1)) - lambertw(x)", -0.5),
        ("-9, 9", "lambertw(x)^2 + x^2", 0.0),
        (
            "0, 3",
            "2*x/(exp(1)*sqrt(pi)) - erf(x)",
            -0.4275932955291202,
        ),
        ("0.1, 4", "gamma(x)", 0.8856031944108887),
        ("0, 6", "besselj(0, x)", -0.402759395702553),
    ] {
        let text = format!("var x in [{domain}]; minimize {objective};");
        let model = Model::from_text("test.csp", &text, Language::Csp, &[]).unwrap();
        let solutions = model.solver().solve(&Options::new().threads(1)).unwrap();
        let bounds = solutions.optimum().unwrap().bounds;
        let holds = bounds.low - 1e-15 <= least && least <= bounds.high + 1e-15;
        assert!(holds && bounds.width() < 1e-5, "{text}: {bounds:?}");
    }
}

#[test]
fn a_declared_name_keeps_its_meaning() {
    let declarations = "param gamma = 3; let erf = 2; fn sinc(t) = t + 1; param besselj = 1";
    let equation = format!("{declarations}; sinc(x) = gamma*erf + besselj");
    assert!(proves("0, 9", &equation, &[6.0]).is_empty());
}

#[test]
fn minibex_has_floor_ceil_and_sinc() {
    let text = "Variables x in [0.1, 4]; Constraints sinc(x)*floor(x)*ceil(x) = 4/pi; end";
    let model = Model::from_text("test.bch", text, Language::Minibex, &[]).unwrap();
    let solutions = model.solver().solve(&Options::new().threads(1)).unwrap();
    let is_root = |found: SolutionBox| {
        found.kind == Kind::Unique && (found.midpoint()[0] - 0.5 * PI).abs() < 1e-12
    };
    assert!(solutions.boxes().any(is_root));
}

#[test]
fn a_power_that_would_lose_negative_bases_is_refused() {
    let text = "var x; (-1)^floor(x) = x;";
    let error = Model::from_text("test.csp", text, Language::Csp, &[]).err();
    let message = error.expect("it is refused").to_string();
    assert!(message.contains("cannot be negative"), "{message}");
}

#[test]
fn constants_are_folded_where_that_is_certain() {
    let count = "floor(sqrt(10)) + ceil(-pi) + gamma(5) + cbrt(-27) + besselj(0, 0)";
    proves("0, 99", &format!("x = sum(i in 1..{count}, 1)"), &[22.0]);
}

#[test]
fn an_order_is_a_small_constant_integer() {
    for (call, cause) in [
        ("besselj(101, x)", "limit of 100 in the order"),
        ("besselk(-1e18, x)", "limit of 100 in the order"),
        ("bessely(0.5, x)", "expected a constant integer"),
        ("besseli(x, 1)", "depends on a variable"),
        ("polygamma(-1, x)", "this order is negative"),
        ("besselj(x)", "takes 2 arguments"),
    ] {
        let text = format!("var x; {call} = 0;");
        let error = Model::from_text("test.csp", &text, Language::Csp, &[]).err();
        let message = error.expect("it is refused").to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_floor_without_variables_is_refused_where_it_would_mislead() {
    let read = |text| Model::from_text("test.csp", text, Language::Csp, &[]);
    let error = read("input a = 2.5; var x in [-3, 3]; x^floor(a) = 4;").unwrap_err();
    assert!(error.to_string().contains("a base that cannot be negative"));
    let solver = read("input a = 0.3; var x in [0, 10]; x = floor(10*a);")
        .unwrap()
        .solver();
    let error = solver.solve(&Options::new()).unwrap_err();
    assert!(error.to_string().contains("rounding cannot tell apart"));
}
