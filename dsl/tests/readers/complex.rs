//! Complex expressions: their values, on the branch cuts too, and their domains.

use crate::common::{Random, show};
use crate::evaluate::{agree, model, sides};
use csymc_dsl::{Language, read};
use std::f64::consts::{FRAC_PI_2, LN_2, PI};

const NONE: [f64; 2] = [f64::NAN; 2];

fn value(expression: &str, z: [f64; 2]) -> [f64; 2] {
    let text = format!("complex z; let w = {expression}; re(w) = 0; im(w) = 0;");
    sides(&model(&text), &z).try_into().unwrap()
}

#[track_caller]
fn check(expression: &str, z: [f64; 2], wanted: [f64; 2]) {
    let found = value(expression, z);
    let is_close = (0..2).all(|part| agree(found[part], wanted[part], 1e-9));
    assert!(is_close, "{expression} at {z:?}: {found:?} for {wanted:?}");
}

#[test]
fn functions_obey_their_definitions() {
    let identities = [
        ("z^5", "z*(z*(z*(z*(z + 0.5 - 0.5))))"),
        ("z^-3 * z^4", "z"),
        ("(z + 2i)/(z - 1) * (z - 1)", "z + 2i"),
        ("z*conj(z)", "abs(z)^2"),
        (
            "prod(k in 1..3, z + k) - sum(k in 1..3, k*z)",
            "z^3 + 6*z^2 + 5*z + 6",
        ),
        ("det([[z, 1i, 0], [2, z, 1], [1, 0, z]])", "z^3 - 2i*z + 1i"),
        ("exp(z)", "1 + sum(k in 1..40, z^k / prod(j in 1..k, j))"),
        ("2^z", "exp(z*log(2))"),
        ("abs(z)*exp(i*arg(z))", "z"),
        ("log(z)", "log(abs(z)) + i*arg(z)"),
        ("sqrt(z)", "exp(log(z)/2)"),
        ("sin(z)", "(exp(i*z) - exp(-i*z))/2i"),
        ("cos(z)", "(exp(i*z) + exp(-i*z))/2"),
        ("tan(z)", "sin(z)/cos(z)"),
        ("cot(z) + sec(z) - csc(z)", "1/tan(z) + 1/cos(z) - 1/sin(z)"),
        ("10^log10(z)", "z"),
        ("sinh(z)", "(exp(z) - exp(-z))/2"),
        ("cosh(z)", "(exp(z) + exp(-z))/2"),
        ("tanh(z)", "sinh(z)/cosh(z)"),
        ("asin(z)", "-i*log(i*z + sqrt(1 - z^2))"),
        ("acos(z)", "-i*log(z + i*sqrt(1 - z^2))"),
        ("atan(z)", "i/2*(log(1 - i*z) - log(1 + i*z))"),
        ("asinh(z)", "log(z + sqrt(z^2 + 1))"),
        ("acosh(z)", "log(z + sqrt(z + 1)*sqrt(z - 1))"),
        ("tanh(atanh(z))", "z"),
        ("diff(z^3*sin(z), z)", "3*z^2*sin(z) + z^3*cos(z)"),
    ];
    let mut random = Random(4);
    for (left, right) in identities {
        for round in 0..24 {
            let mut z = [(); 2].map(|()| random.below(600) as f64 / 100.0 - 2.995);
            // The cuts lie on the axes.
            if let Some(part) = z.get_mut(round % 4) {
                *part = 0.0;
            }
            let wanted = value(right, z);
            assert!(!wanted[0].is_nan(), "{right} at {z:?}");
            check(left, z, wanted);
        }
    }
}

#[test]
fn cuts_and_branch_points_have_their_principal_values() {
    let far = (2.0 + 3f64.sqrt()).ln();
    for (expression, z, wanted) in [
        ("sqrt(z)", [-4.0, 0.0], [0.0, 2.0]),
        ("sqrt(conj(z))", [-4.0, 0.0], [0.0, 2.0]),
        ("sqrt(z)", [-4.0, -1e-30], [0.0, -2.0]),
        ("sqrt(z)", [0.0, 0.0], [0.0, 0.0]),
        ("sqrt(z.re + 0i)", [-4.0, 1.0], [0.0, 2.0]),
        ("log(z)", [-2.0, 0.0], [LN_2, PI]),
        ("asin(z)", [2.0, 0.0], [FRAC_PI_2, -far]),
        ("asin(z)", [-1.0, 0.0], [-FRAC_PI_2, 0.0]),
        ("acos(z)", [-2.0, 0.0], [PI, -far]),
        ("acosh(z)", [-2.0, 0.0], [far, PI]),
        ("acosh(z)", [1.0, 0.0], [0.0, 0.0]),
        ("asinh(z)", [0.0, -2.0], [-far, -FRAC_PI_2]),
        ("atanh(z)", [3.0, 0.0], [LN_2 / 2.0, -FRAC_PI_2]),
        ("atan(z)", [0.0, 3.0], [FRAC_PI_2, LN_2 / 2.0]),
        ("tan(z)", [1.0, 600.0], [0.0, 1.0]),
        ("diff(sqrt(z), z)", [4.0, 0.0], [0.25, 0.0]),
        ("diff(sqrt(z), z)", [0.0, 2.0], [0.25, -0.25]),
        ("z^0", [0.0, 0.0], [1.0, 0.0]),
    ] {
        check(expression, z, wanted);
    }
}

#[test]
fn no_part_forgets_where_the_whole_is_undefined() {
    for (expression, z) in [
        ("log(z)", [0.0, 0.0]),
        ("0*log(z)", [0.0, 0.0]),
        ("0i/z", [0.0, 0.0]),
        ("z/0i", [1.0, 1.0]),
        ("z^-2", [0.0, 0.0]),
        ("(1/z)^0", [0.0, 0.0]),
        ("atanh(z)", [1.0, 0.0]),
        ("atan(z)", [0.0, -1.0]),
        ("z + sqrt(z.re)", [-1.0, 0.0]),
        ("z + i*sqrt(z.re)", [-1.0, 0.0]),
        ("diff(log(z), z)", [-1.0, 0.0]),
        ("diff(sqrt(z), z)", [0.0, 0.0]),
    ] {
        check(expression, z, NONE);
    }
}

#[test]
fn clearing_divisors_keeps_the_solutions_and_the_domain() {
    const PATTERNS: [&str; 9] = [
        "A + B",
        "A - B",
        "A*B",
        "A/B",
        "2/A - B/3i",
        "A^-2",
        "-A^3",
        "tan(A)",
        "tanh(A)",
    ];
    fn expression(random: &mut Random, depth: usize) -> String {
        if depth == 0 {
            return ["z", "z", "(z - 1)", "conj(z)", "z.re", "2i", "0.3"][random.below(7)]
                .to_owned();
        }
        let lesser = random.below(depth);
        let [a, b] = [depth - 1, lesser].map(|depth| expression(random, depth));
        format!(
            "({})",
            PATTERNS[random.below(PATTERNS.len())]
                .replace('A', &a)
                .replace('B', &b)
        )
    }
    let (mut random, mut compared) = (Random(5), 0);
    for round in 0..400 {
        let f = expression(&mut random, 1 + round % 3);
        let equation = model(&format!("complex z, w; {f} = w;"));
        for z in [[0.7, -0.4], [0.0, 0.0], [1.0, 0.0]] {
            let w = value(&f, z);
            let miss = |w: [f64; 2]| {
                let parts = sides(&equation, &[z, w].concat());
                parts.iter().map(|part| part.abs()).sum::<f64>()
            };
            if w[0].is_nan() {
                assert!(miss([0.0; 2]).is_nan(), "{f} at {z:?}");
            } else if w[0].hypot(w[1]) < 1e4 {
                assert!(miss(w) < 1e-7 * miss([w[0] + 1.0, w[1]]), "{f} at {z:?}");
                compared += 1;
            }
        }
    }
    assert!(compared > 800, "{compared}");
}

#[test]
fn the_new_words_are_still_names() {
    let text = "var complex, re, im, diff; param i = 2; fn conj(u) = u + 1;
                complex in [0, 1]; complex = conj(re)*i; for k in 1..i { im = diff; }";
    let plain = text.replace("complex", "c").replace("conj", "f");
    assert_eq!(
        show(&model(text)).replace("complex", "c"),
        show(&model(&plain))
    );
    assert_eq!(
        sides(&model("param i = 2; complex z; z = 3i*i;"), &[0.0; 2]),
        [0.0, -6.0]
    );

    let forgotten = read(
        "model",
        "var x; for i in 1..2 { x = 2i; }",
        Language::Csp,
        &[],
    );
    assert!(forgotten.unwrap_err().to_string().contains("write `2*i`"));
}
