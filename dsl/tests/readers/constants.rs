//! What is decided about constants: exponents, bounds, and the intervals of Ibex and RealPaver.

use crate::common::show;
use csymc_dsl::Language::{self, Csp, Minibex, RealPaver};
use csymc_dsl::{enclose_number, read};
use num_rational::BigRational;

/// Checks that the model as read, or its error, holds `wanted`.
#[track_caller]
fn gives(language: Language, text: &str, wanted: &str) {
    let found = read("model", text, language, &[])
        .map_or_else(|errors| errors.to_string(), |model| show(&model));
    assert!(found.contains(wanted), "{text}\n{found}");
}

#[test]
fn an_exponent_that_may_be_an_integer_is_refused() {
    for exponent in [
        "2 + sin(100000*pi)",
        "2^20000 / 2^19999",
        "2 + 1e20*(sqrt(2)^2 - 2)",
        "(1e30 + pi) - 1e30 - pi",
        "2 + sqrt(-sin(pi))",
        "0.1^20000 * 10^20000",
    ] {
        let text = format!("var x; x^({exponent}) = 4;");
        gives(Csp, &text, "cannot tell whether this exponent");
    }
}

#[test]
fn a_real_power_is_read_where_it_loses_nothing() {
    gives(Csp, "var x; x^(2 + 1e-13*pi) = 4;", "Pow(x, ");
    gives(Csp, "var x; pi^(log(8)/log(2)) = x;", "Pow(pi, ");
    gives(Csp, "var x; x^(2 + log(-1)) = 4;", "Pow(x, ");
}

#[test]
fn an_exponent_is_folded_as_the_manual_says() {
    for (exponent, wanted) in [
        ("2 + 0*y", "(x^2)"),
        ("1 + y^0", "(x^2)"),
        ("2 + y - y", "Pow(x, "),
        ("2 + 0*sqrt(y)", "Pow(x, "),
    ] {
        gives(Csp, &format!("var x, y; x^({exponent}) = 4;"), wanted);
    }
}

#[test]
fn a_bound_is_refused_only_on_proof() {
    // Doubles take these for a division by zero, and for infinity less infinity.
    gives(Csp, "var x in [0, 1/(1 + 1e-9*pi - 1)];", "var x in [0, ");
    gives(Csp, "var x in [0, 1/exp(-1000)];", "var x in [0, ");
    gives(Csp, "input a = atan(2^20000 / 2^19999); var x;", "input a");
    gives(Csp, "var x in [0, sqrt(3 - pi)];", "is undefined");
    gives(Csp, "var x in [0, log(-1)^0];", "is undefined");
    gives(Csp, "var x in [0, (-pi)^sqrt(2)];", "is undefined");
    gives(Csp, "param k in [pi, 3]; var x; x = k;", "is empty");
}

#[test]
fn numbers_lie_within_their_enclosures() {
    let [two, three] = [2, 3].map(|n| BigRational::from_integer(n.into()));
    for power in (-1100..-1000).chain(-70..70).chain(1000..1100) {
        for scale in [-&three, three.recip(), two.clone(), three.pow(40)] {
            let value = two.pow(power) * scale;
            let range = enclose_number(&value);
            let [low, high] = [range.low, range.high].map(BigRational::from_float);
            assert!(low.map_or(range.low < 0.0, |low| low <= value));
            assert!(high.map_or(range.high > 0.0, |high| value <= high));
        }
    }
}

#[test]
fn each_constant_has_its_own_interval() {
    gives(
        Minibex,
        "Constants I = [1,2]; a in I; b in I; Variables x; Constraints x = a - b; end",
        "?0 is a in [1, 2]\n?1 is b in [1, 2]\n",
    );
    gives(
        Minibex,
        "Constants v[2] in 2*[1,2]; Variables x; Constraints x = v(1) - v(2); end",
        "?0 is v[1] in [2, 4]\n?1 is v[2] in [2, 4]\n",
    );
    // In csymc's own language a name stands for its expression.
    gives(
        Csp,
        "param t in [1, 2]; param a = t; var x; x = a - t;",
        "(?0 + (-?0))",
    );
}

#[test]
fn a_constant_is_worked_out_in_interval_arithmetic() {
    for (value, wanted) in [
        ("1 + t", "[9/10, 6/5]"),
        ("t - t", "[-3/10, 3/10]"),
        ("t * t", "[-1/50, 1/25]"),
        ("-3 * t", "[-3/5, 3/10]"),
        ("1 / (t - 1)", "[-5/4, -10/11]"),
        ("1 / t", "[-inf, inf]"),
        ("1 - [0, +inf]", "[-inf, 1]"),
        ("2 * [1, +inf]", "[2, inf]"),
        ("sqr([-1, 2])", "[0, 4]"),
        ("sqrt([-1, 4])", "[0, 2]"),
        ("sqrt(t - 1)", "is undefined"),
    ] {
        let text = format!(
            "Constants t = [-0.1, 0.2], a = {value}; Variables x in [0, 1]; Constraints x == a;"
        );
        gives(RealPaver, &text, wanted);
    }
}

#[test]
fn a_bound_that_is_an_interval_counts_at_its_outer_end() {
    for (domain, wanted) in [
        ("[-k, k]", "[-2, 2]"),
        ("[k, k]", "[1, 2]"),
        ("[k, 1.5]", "[1, 3/2]"),
        ("3*k + 1", "[4, 7]"),
        ("<k, k>", "[-1, 4]"),
        ("[0, [1, oo]]", "[0, inf]"),
        ("[k, 0]", "is empty"),
    ] {
        let text = format!("Constants k in [1, 2]; Variables x in {domain}; Constraints end");
        gives(Minibex, &text, wanted);
    }
    gives(
        RealPaver,
        "Constants k = [1, 2]; Variables x in [-k, k]; Constraints x in [0, k];",
        "var x in [-2, 2]\nline 1: (-x) <= 0 and (x + -2) <= 0",
    );
}
