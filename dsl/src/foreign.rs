//! The names of Python, MATLAB and Mathematica, and what to write for them here.
//!
//! These only word the help for a name that is unknown, so none of them is reserved.

use crate::builtin::builtins;

/// Functions, in lower case, and our spelling. A test reads every spelling.
const FUNCTIONS: &[(&str, &str)] = &[
    ("fabs absolute", "abs(x)"),
    ("signum", "sign(x)"),
    ("ceiling", "ceil(x)"),
    ("minimum fmin", "min(x, y)"),
    ("maximum fmax", "max(x, y)"),
    ("clip clamp", "min(max(x, low), high)"),
    ("ramp relu", "max(x, 0)"),
    ("heaviside", "(1 + sign(x))/2"),
    ("power float_power", "x^y"),
    ("square", "x^2"),
    ("exp2 pow2", "2^x"),
    ("cuberoot", "cbrt(x)"),
    ("nthroot surd root", "x^(1/n)"),
    ("rational divide", "x/y"),
    ("jv jn j0 j1", "besselj(1, x)"),
    ("yv yn y0 y1", "bessely(1, x)"),
    ("iv i0 i1", "besseli(1, x)"),
    ("kv kn k0 k1", "besselk(1, x)"),
    ("gammaln loggamma", "lgamma(x)"),
    ("productlog lambert_w", "lambertw(x)"),
    ("tgamma", "gamma(x)"),
    ("psi", "digamma(x)"),
    ("ndtr normcdf", "erfc(-x/sqrt(2))/2"),
    ("lg", "log10(x)"),
    ("cotan ctg", "cot(x)"),
    ("cosec", "csc(x)"),
    ("tg", "tan(x)"),
    ("coth", "1/tanh(x)"),
    ("sech", "1/cosh(x)"),
    ("csch", "1/sinh(x)"),
    ("expit sigmoid logisticsigmoid", "1/(1 + exp(-x))"),
    ("radians deg2rad", "x*pi/180"),
    ("degrees rad2deg", "x*180/pi"),
    ("sind", "sin(x*pi/180)"),
    ("cosd", "cos(x*pi/180)"),
    ("tand", "tan(x*pi/180)"),
    ("sum total fsum", "sum(i in 1..n, v[i])"),
    ("prod product", "prod(i in 1..n, v[i])"),
    ("dot", "sum(i in 1..n, v[i]*w[i])"),
    ("norm", "sqrt(sum(i in 1..n, v[i]^2))"),
    ("d derivative grad gradient", "diff(x^2, x)"),
    ("real", "re(x + 2i)"),
    ("imag", "im(x + 2i)"),
    ("conjugate", "conj(x + 2i)"),
    ("angle phase", "arg(x + 2i)"),
    ("complex", "x + y*1i"),
    ("factorial", "gamma(n + 1)"),
];

/// Constants, as written, and our spelling.
const CONSTANTS: &[(&str, &str)] = &[
    ("pi Pi PI M_PI", "pi"),
    ("e E", "exp(1)"),
    ("inf Inf Infinity infinity oo", "inf"),
    ("I", "1i"),
    ("Degree", "pi/180"),
];

/// Functions that have no spelling here, in lower case, and what they are.
const MISSING: &[(&str, &str)] = &[("erfinv", "inverse error function; solve `erf(w) = x`")];

const CONDITIONALS: &str = "if ifelse iff where which piecewise";

pub(crate) const INSTEAD_OF_CONDITIONAL: &str = "write it as in `if u > 12 then 12 else u`";

fn look_up(table: &[(&str, &'static str)], name: &str) -> Option<&'static str> {
    let entry = table.iter().find(|(names, _)| is_among(names, name));
    entry.map(|&(_, meaning)| meaning)
}

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|one| one == name)
}

pub(crate) fn is_conditional(name: &str) -> bool {
    is_among(CONDITIONALS, &name.to_lowercase())
}

/// The help for a call of `name`, if that is a function elsewhere.
pub(crate) fn function_help(name: &str) -> Option<String> {
    let name = name.to_lowercase();
    let inverse = (name.strip_prefix("arc").or(name.strip_prefix("ar"))).map(|of| format!("a{of}"));
    let ours = builtins().find(|&ours| ours == name || Some(ours) == inverse.as_deref());
    if let Some(ours) = ours {
        Some(format!("write `{ours}(...)`"))
    } else if let Some(spelling) = look_up(FUNCTIONS, &name) {
        Some(format!("write it as in `{spelling}`"))
    } else if is_conditional(&name) {
        Some(INSTEAD_OF_CONDITIONAL.to_owned())
    } else if name == "eq" {
        Some("write an equation as `a = b;`".to_owned())
    } else {
        look_up(MISSING, &name).map(|what| format!("csymc has no {what}"))
    }
}

/// The help for `name`, if that is a constant elsewhere.
pub(crate) fn constant_help(name: &str) -> Option<String> {
    look_up(CONSTANTS, name).map(|spelling| match spelling {
        "exp(1)" => "Euler's number is `exp(1)`, and its powers are `exp(x)`".to_owned(),
        _ => format!("write `{spelling}`"),
    })
}

/// The help for one of our functions that takes this many arguments elsewhere.
pub(crate) fn arity_help(name: &str, arguments: usize) -> Option<&'static str> {
    Some(match (name, arguments) {
        ("log" | "ln", 2) => "for the base `b`, write `log(x)/log(b)`",
        ("atan", 2) => "the angle of the point (x, y) is `atan2(y, x)`",
        ("min" | "max", 1) => "list the values, as in `min(a, b, c)`",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Language, read};

    #[test]
    fn every_spelling_is_read() {
        for (_, spelling) in FUNCTIONS.iter().chain(CONSTANTS) {
            let relation = if *spelling == "inf" { "<=" } else { "=" };
            let text = format!(
                "param n = 3; var x, y, low, high, v[1..n], w[1..n]; x {relation} {spelling};"
            );
            read("model", &text, Language::Csp, &[]).unwrap_or_else(|errors| panic!("{errors}"));
        }
    }

    #[test]
    fn none_of_our_functions_is_called_foreign() {
        for ours in builtins() {
            assert_eq!(look_up(FUNCTIONS, ours).or(look_up(MISSING, ours)), None);
        }
    }
}
