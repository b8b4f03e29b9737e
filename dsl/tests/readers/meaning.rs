//! Precedence, folding, determinants and `-D`.

use crate::common::{Random, expr, show};
use csymc_dsl::{Expr, Language, Model, read};
use num_rational::BigRational;

fn model(text: &str) -> Model {
    read("model", text, Language::Csp, &[]).unwrap_or_else(|errors| panic!("{errors}"))
}

#[track_caller]
fn check(written: &str, expected: &str) {
    let model = model(&format!("var x, y; {written} = 0;"));
    assert_eq!(
        expr(&model, model.constraints[0].conditions[0].expr),
        expected,
        "{written}"
    );
}

#[test]
fn precedence() {
    check("-x^2", "(-(x^2))");
    check("3^-1*6", "2");
    check("2^3^2", "512");
    check("2**-1**2", "1/2");
    check("-2²", "-4");
    check("x⁻¹²", "(x^-12)");
    check("12/2/3", "2");
    check("12/-2*3", "-18");
    check("1 - 2 - 3", "-4");
    check("x/y*2", "(Div(x, y) * 2)");
    check("1 + 7 mod 4 * 2", "7");
    check("-1 mod 4", "3");
    check("x - -y", "(x + y)");
}

#[test]
fn literals_are_exact() {
    check("0.1 + 0.2 - 0.3", "0");
    check("0.1^400 * 1e400", "1");
    check("1.250E+1", "25/2");
    check(".5 + 5. + 0.00e-3", "11/2");
    check("1.220703125e-4", "1/8192");
    check("9223372036854775807 + 1", "9223372036854775808");
    check("-9223372036854775808 / -1", "9223372036854775808");
}

/// Short and long fractions fold by different routes.
#[test]
fn folding_agrees_with_big_rationals() {
    let mut random = Random(2);
    let parts = [
        1,
        -1,
        6,
        -35,
        1 << 31,
        i64::MAX,
        i64::MIN,
        i64::MIN + 1,
        3_i64.pow(39),
    ];
    let mut fraction = || {
        let [p, q, r] =
            [(); 3].map(|()| BigRational::from_integer(parts[random.below(parts.len())].into()));
        if random.below(4) == 0 {
            p / q * r
        } else {
            p / q
        }
    };
    for _ in 0..300 {
        let (a, b) = (fraction(), fraction());
        for (operator, result) in [
            ('+', &a + &b),
            ('-', &a - &b),
            ('*', &a * &b),
            ('/', &a / &b),
        ] {
            check(&format!("({a}) {operator} ({b})"), &result.to_string());
        }
    }
}

#[test]
fn only_an_exact_integer_exponent_allows_any_base() {
    check("x^(6/2)", "(x^3)");
    check("x^2.0", "(x^2)");
    check("x^sqrt(4)", "(x^2)");
    check("x^(8^(2/3))", "(x^4)");
    check("x^0.5", "Pow(x, 1/2)");
    check("x^pi", "Pow(x, pi)");
    check("(-8)^(1/3)", "Pow(-8, 1/3)");
    check("x^0 + 0^0", "2");
}

#[test]
fn folding_keeps_what_may_be_undefined() {
    check("0 * sin(x)", "0");
    check("0 * sqrt(x)", "(0 * Sqrt(x))");
    check("0 * (1 + 1/x)", "(0 * (1 + Div(1, x)))");
    check("log(x)^0", "(Log(x)^0)");
    check("x/x", "Div(x, x)");
    check("0/x", "Div(0, x)");
    check("sqrt(x) - sqrt(x)", "(Sqrt(x) + (-Sqrt(x)))");
    check("0 * (1/0)", "(0 * Div(1, 0))");
    check("0^-1", "(0^-1)");
    check("0^-0.5", "(0^-1)");
    check("sqrt(-4)", "Sqrt(-4)");
    check("cos(pi/3)", "Cos(Div(pi, 3))");
    check("det([[1, sqrt(x)], [0, y]])", "(y + (-(Sqrt(x) * 0)))");
    check("det([[1, 0], [log(x), y]])", "(y + (-(0 * Log(x))))");
    check("det([[1, 0], [x, y]])", "y");
}

#[test]
fn composed_functions() {
    check("log10(x)", "Div(Log(x), Log(10))");
    check("x^log10(1000) + log2(1/8) + log10(1)", "((x^3) + -3)");
    check("log10(8)", "Div(Log(8), Log(10))");
    check("log2(-2)", "Div(Log(-2), Log(2))");
    check("log2(0)", "Div(Log(0), Log(2))");
    check("log2(3/8)", "Div(Log(3/8), Log(2))");
    check("cot(x)", "Div(Cos(x), Sin(x))");
    check("sec(x) * csc(0)", "(Div(1, Cos(x)) * Div(1, 0))");
    check("hypot(x, y)", "Sqrt(((x^2) + (y^2)))");
    check("hypot(x, y)^2", "((x^2) + (y^2))");
    check("hypot(3, -4) + hypot(0, 0)", "5");
}

#[test]
fn a_name_of_the_model_hides_a_function() {
    let own = model("var x; fn cot(u) = 2*u; cot(x) = 0;");
    assert_eq!(show(&own), show(&model("var x; 2*x = 0;")));
    let hidden = defined("param sec = 60; var x; sec(x + 1) = 0;", Language::Csp, &[]);
    assert!(hidden.contains("hides the function"), "{hidden}");
}

#[test]
fn numbers_too_long_to_fold_stay_expressions() {
    check("0.1^100000", "(1/10^100000)");
}

#[test]
fn shared_values_are_stored_once() {
    let doublings: String = (1..=100)
        .map(|n| format!("let a{n} = a{0} * a{0};", n - 1))
        .collect();
    let model = model(&format!("var a0; {doublings} a100 = 0; a99 * a99 = 0;"));
    assert_eq!(model.exprs.len(), 101);
    assert_eq!(
        model.constraints[0].conditions,
        model.constraints[1].conditions
    );
}

#[test]
fn constraints_remember_how_they_were_written() {
    let model =
        model("var x;\nfor i in 1..2, j in i..2 {\n  low: x  # why\n    >= i*j;\n}\nx = 1;");
    let second = &model.constraints[1];
    assert_eq!((second.label.as_deref(), second.line), (Some("low"), 3));
    assert_eq!(
        (&*second.text, &*second.indices),
        ("x >= i*j", "i = 1, j = 2")
    );
    assert_eq!(model.constraints[3].indices, "");
}

/// A product of triangular matrices has the product of their diagonals as its determinant.
#[test]
fn determinants_of_random_matrices() {
    let mut random = Random(1);
    for size in (1..=7).cycle().take(42) {
        let mut entry = |_| {
            (0..size)
                .map(|_| random.below(7) as i64 - 3)
                .collect::<Vec<_>>()
        };
        let factors: Vec<_> = (0..size).map(&mut entry).collect();
        let lower = |i: usize, k: usize| {
            if k < i {
                factors[i][k]
            } else {
                i64::from(k == i)
            }
        };
        let product = |i, j: usize| (0..=j).map(|k| lower(i, k) * factors[k][j]).sum::<i64>();
        let rows: Vec<Vec<_>> = (0..size)
            .map(|i| (0..size).map(|j| product(i, j)).collect())
            .collect();
        let expected: i64 = (0..size).map(|k| factors[k][k]).product();
        let model = model(&format!("var x; det({rows:?}) = 0;"));
        assert_eq!(
            model.exprs,
            [Expr::Number(BigRational::from_integer(expected.into()))]
        );
    }
}

fn defined(text: &str, language: Language, defines: &[(&str, &str)]) -> String {
    let defines: Vec<_> = defines
        .iter()
        .map(|&(name, value)| (name.to_owned(), value.to_owned()))
        .collect();
    read("model", text, language, &defines)
        .map_or_else(|errors| errors.to_string(), |model| show(&model))
}

#[test]
fn defines_replace_constants_and_defaults() {
    let text = "param n = 1; param k in [1, 2]; param w[1..2] = [1, 2]; input load = 1; var x; x = n*k*w[2];";
    let set = |defines| defined(text, Language::Csp, defines);
    assert!(set(&[("n", "5"), ("n", "3"), ("k", "0.5"), ("w", "[0, 4]")]).contains("(x + -6) = 0"));
    assert!(set(&[("k", "[3, 4]")]).contains("k in [3, 4]"));
    assert!(set(&[("load", "2*pi*n")]).contains("input load = (2 * pi)"));
    assert!(set(&[("lod", "2")]).contains("did you mean `load`?"));
    assert!(set(&[("x", "2")]).contains("no constant or input `x`"));
    assert!(set(&[("n", "1,5")]).contains("cannot hold a comma"));
    assert!(set(&[("n", "")]).contains("expected an expression"));
    assert!(set(&[("n", "m")]).contains("command line:1:6"));

    let minibex = "Constants n = 1; Variables x[n]; Constraints x = 0; end";
    assert!(defined(minibex, Language::Minibex, &[("n", "2")]).contains("x[2] = 0"));
    let realpaver = "Constants r = 1; Variables x in [-r, r];";
    assert_eq!(
        defined(realpaver, Language::RealPaver, &[("r", "3")]),
        "var x in [-3, 3]\n"
    );
}
