//! Forms from other languages get their cause and our spelling.

use csymc_dsl::{Language, read};

/// A statement, and what its first error must say.
const HABITS: &[(&str, &str)] = &[
    ("x = if(y > 12, 1, 2);", "`if u > 12 then 12 else u`"),
    ("x = If[y > 12, 1, 2];", "`if u > 12 then 12 else u`"),
    ("x = 12 if y > 12 else y;", "`if u > 12 then 12 else u`"),
    ("x = y > 12 ? 12 : y;", "`if u > 12 then 12 else u`"),
    (
        "x = Piecewise((1, y > 0), (0, y <= 0));",
        "`if u > 12 then 12 else u`",
    ),
    ("x = np.where(y > 12, 1, 2);", "`if u > 12 then 12 else u`"),
    ("x = max(y > 1, 2);", "a comparison cannot stand inside"),
    ("x = log(y, base=2);", "a comparison cannot stand inside"),
    ("x = sin(y > 1;", "never closed"),
    ("np.sin(x) = 0;", "write `sin(...)`"),
    ("y = 2*numpy.arctan2(x, 1);", "write `atan2(...)`"),
    ("x = math.pi;", "write `pi`"),
    ("x = math.e;", "`exp(1)`"),
    ("x = scipy.special.jv(0, y);", "besselj(1, x)"),
    ("x = self.k;", "no prefix"),
    ("Sin[x] = 0;", "write `sin(...)`"),
    ("ArcTanh[x] = 0;", "write `atanh(...)`"),
    ("BesselJ[0, x] = 0;", "`besselj("),
    ("sin[x] = 0;", "in parentheses"),
    ("v[[1]] = 0;", "single brackets"),
    ("x = 1.5*^3;", "`1.5e-3`"),
    ("x = Pi;", "write `pi`"),
    ("x <= Infinity;", "write `inf`"),
    ("x = 1 (* one *);", "start a comment"),
    ("f[u_] := u^2;", "`fn f(x) = x^2;`"),
    ("s := x + y;", "`let s = a + b;`"),
    ("param w[1..2] = {1, 2};", "`[1, 2]`"),
    ("x.^2 = 1;", "write `^`"),
    ("(x + 1).*y = 1;", "write `*`"),
    ("v[1]./y = 1;", "write `/`"),
    ("x = 1 + ...\n y;", "several lines"),
    ("x ~= 1;", "write `!=`"),
    ("x <> 1;", "write `!=`"),
    ("for i in 1..2 where i ~= 1 { x = i; }", "write `!=`"),
    (
        "for i in 1..2 where i > 1 & i < 3 { x = i; }",
        "`and` and `or`",
    ),
    ("for i = 1:2 { x = i; }", "`for i in 1..n"),
    ("for i in range(2): x = i;", "`for i in 1..n"),
    ("x = sum(v[i] for i in range(2));", "`sum(i in 1..n, x[i])`"),
    ("syms a b;", "`var x, y"),
    ("import numpy as np\nx = 1;", "built in"),
    ("def f(u): return u;", "`fn f(x)"),
    ("let f = lambda u: u;", "`fn f(x)"),
    ("let f = @(u) u;", "`fn f(x)"),
    ("x = if y > 0 then 1;", "`else`"),
    ("if y > 0 then x = 1 else x = 2;", "between constraints"),
    ("(x > 0) & (y > 0);", "`and` and `or`"),
    ("|x| = 1;", "`abs(x)`"),
    ("x' = 1;", "`diff(x^2, x)`"),
    ("complex z; z = 1 + 2j;", "`2i`"),
    ("complex z; z.real = 1;", "`z.re`"),
    ("complex z; Conjugate[z] = 1;", "`conj("),
    ("x = 3!;", "factorial"),
    ("x^{2} = 1;", "group with"),
    ("x = \\frac{1}{2};", "TeX"),
    ("x = √2;", "`sqrt(x)`"),
    ("arctan(x) = 1;", "write `atan(...)`"),
    ("arsinh(x) = 1;", "write `asinh(...)`"),
    ("fabs(x) = 1;", "`abs(x)`"),
    ("jv(0, x) = 0;", "besselj(1, x)"),
    ("e^x = 2;", "`exp(x)`"),
    ("E**x = 2;", "`exp(x)`"),
    ("log(x, 2) = 1;", "`log(x)/log(b)`"),
    ("atan(y, x) = 1;", "`atan2(y, x)`"),
    ("param E = 1; x = e;", "did you mean `E`?"),
];

#[test]
fn each_habit_gets_its_help() {
    let mut unhelpful = String::new();
    for (statement, wanted) in HABITS {
        let text = format!("var x, y, v[1..2];\n{statement}");
        let errors = read("model", &text, Language::Csp, &[]).expect_err(statement);
        let errors = errors.to_string();
        if !errors.split("\n\n").next().unwrap().contains(wanted) {
            unhelpful += &format!("wanted {wanted} in\n{errors}\n");
        }
    }
    assert!(unhelpful.is_empty(), "{unhelpful}");
}

#[test]
fn their_words_are_still_names() {
    let text = "var if, e, E, Pi, lambda, end, import, np, Sin[1..1]; fn arctan(u) = u;
                if = e^E + Pi*lambda; end = arctan(import) + Sin[1] + 2.*np + 2.^np;";
    read("model", text, Language::Csp, &[]).unwrap();
}
