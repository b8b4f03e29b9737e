//! `.nl` files: what they mean, that text and binary agree, and how bad ones are refused.
//!
//! Segments are written here on one line, with `;` between the file's lines.

use crate::common::{Random, show};
use crate::evaluate::{agree, model, sides};
use csymc_dsl::nl::{self, Aim, MAX_NL_BYTES, Names};
use csymc_dsl::{Model, Relation};

/// The lines of a header that a test may need to fill, by their numbers.
const SIZES: usize = 2;
const NONLINEAR: usize = 5;
const ARITHMETIC: usize = 6;
const DISCRETE: usize = 7;
const NONZEROS: usize = 8;
const DEFINED: usize = 10;

fn file(header: &[(usize, &str)], segments: &str) -> String {
    let mut lines = vec!["0 0 0 0 0"; 10];
    lines[0] = "g3 1 1 0";
    header
        .iter()
        .for_each(|&(number, line)| lines[number - 1] = line);
    lines.extend(segments.split(';').map(str::trim));
    lines.join("\n") + "\n"
}

/// `expression = 0`, in three free variables.
fn equation(expression: &str) -> String {
    file(
        &[(SIZES, "3 1 0")],
        &format!("C0; {expression}; r; 4 0; b; 3; 3; 3"),
    )
}

fn read_as(bytes: impl AsRef<[u8]>, names: &Names, aim: Aim) -> Result<Model, String> {
    let file = nl::read("test.nl", bytes.as_ref(), names, aim);
    file.map(|file| file.model)
        .map_err(|error| error.to_string())
}

fn read(bytes: impl AsRef<[u8]>) -> Model {
    read_as(bytes, &Names::default(), Aim::Only).unwrap_or_else(|error| panic!("{error}"))
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    read_as(bytes, &Names::default(), Aim::Only)
        .map(drop)
        .unwrap_err()
}

/// Every kind of segment. After its first letter, each line's numbers have a prefix that says how
/// the binary form stores them: `%` in a double, `~` in two bytes, `$` as a name, and else in four.
const MIXED: &str = "S0 1 $priority; 1 7; S4 1 $scale; 0 %0.5; V2 1 0; 1 %0.1; o41; v0; \
    C0; o54; 3; o2; v2; v2; s~-3; l100000; C1; n%0; L0; o20; o22; v0; n%1e-300; o29; v1; n%2.5; \
    O0 1; o16; v2; d1; 0 %1; x1; 1 %-4; r; 0 %-1 %1e22; 4 %0.30000000000000004; b; 2 %-0.7; 1 %9; \
    k1; 1; J1 2; 0 %2; 1 %-1.25; G0 1; 1 %12.5";

fn mixed_header(arithmetic: &str) -> [(usize, &str); 5] {
    [
        (SIZES, "2 2 1 1 1 1"),
        (ARITHMETIC, arithmetic),
        (DISCRETE, "0 1 0 0 0"),
        (NONZEROS, "2 1"),
        (DEFINED, "1 0 0 0 0"),
    ]
}

fn mixed_text() -> Vec<u8> {
    file(
        &mixed_header("0 0 0 1"),
        &MIXED.replace(['%', '~', '$'], ""),
    )
    .into_bytes()
}

fn mixed_binary(is_big_endian: bool) -> Vec<u8> {
    let header = file(
        &mixed_header(if is_big_endian { "0 0 2 1" } else { "0 0 1 1" }),
        "",
    );
    let mut bytes = format!("b{}\n", header[1..].trim_end()).into_bytes();
    let mut has_kinds = false;
    for line in MIXED.split(';').map(str::trim) {
        let has_letter = line.starts_with(char::is_alphabetic);
        has_kinds = matches!(line, "r" | "b") || (has_kinds && !has_letter);
        let (letter, rest) = line.split_at(usize::from(has_letter || has_kinds));
        bytes.extend(letter.bytes());
        for word in rest.split_whitespace() {
            let (mut number, name) = match word.split_at(1) {
                ("%", value) => (value.parse::<f64>().unwrap().to_le_bytes().to_vec(), ""),
                ("~", value) => (value.parse::<i16>().unwrap().to_le_bytes().to_vec(), ""),
                ("$", name) => ((name.len() as i32).to_le_bytes().to_vec(), name),
                _ => (word.parse::<i32>().unwrap().to_le_bytes().to_vec(), ""),
            };
            if is_big_endian {
                number.reverse();
            }
            bytes.extend(number.into_iter().chain(name.bytes()));
        }
    }
    bytes
}

#[test]
fn every_form_of_a_file_gives_one_model() {
    let meaning = |bytes: &[u8]| {
        let model = read(bytes);
        format!("{}{:?}{:?}", show(&model), model.objective, model.exprs)
    };
    let text = String::from_utf8(mixed_text()).unwrap();
    let expected = meaning(text.as_bytes());
    for part in [
        "var v[0] in [-7/10, inf]",
        "Sin(v[0]) + (1/10 * v[1])",
        "+ 99997)",
        "Saw(v[1])",
        "is_maximised: true",
    ] {
        assert!(expected.contains(part), "{part} is not in {expected}");
    }
    let utf16 = "\u{feff}".encode_utf16().chain(text.encode_utf16());
    for form in [
        mixed_binary(false),
        mixed_binary(true),
        text.replace(" 0.1\n", " 1.0000000000000001E-01\n")
            .into_bytes(),
        text.replace('\n', "\t# a comment\r\n").into_bytes(),
        format!("\u{feff}{text}\n\n").into_bytes(),
        utf16.flat_map(u16::to_le_bytes).collect(),
    ] {
        assert_eq!(meaning(&form), expected);
    }
}

#[test]
fn a_file_that_is_cut_anywhere_is_refused() {
    for whole in [mixed_text(), mixed_binary(false)] {
        for length in 0..whole.len() {
            let error = refusal(&whole[..length]);
            assert!(error.contains("cut short"), "{length}: {error}");
        }
    }
}

#[test]
fn damage_never_panics() {
    let (mut random, mut refused) = (Random(17), 0);
    for whole in [mixed_text(), mixed_binary(false)] {
        for _ in 0..1500 {
            let mut bytes = whole.clone();
            for _ in 0..=random.below(3) {
                let (place, any) = (random.below(bytes.len()), random.below(256) as u8);
                bytes[place] =
                    [any, b'0' + any % 10, bytes[random.below(bytes.len())]][random.below(3)];
            }
            refused += usize::from(read_as(bytes, &Names::default(), Aim::First).is_err());
        }
    }
    assert!((1000..3000).contains(&refused), "{refused}");
}

/// Points with ties, zeros and both signs.
fn grid() -> impl Iterator<Item = [f64; 3]> {
    const VALUES: [f64; 7] = [-2.75, -1.0, -0.25, 0.0, 0.5, 1.0, 3.5];
    (0..343).map(|n| [n % 7, n / 7 % 7, n / 49].map(|digit| VALUES[digit]))
}

fn holds(model: &Model, point: &[f64]) -> bool {
    let conditions = model.constraints.iter().flat_map(|one| &one.conditions);
    (conditions.zip(sides(model, point))).all(|(condition, side)| match condition.relation {
        Relation::Equal => side == 0.0,
        Relation::AtMost | Relation::Implied => side <= 0.0,
        Relation::Below => side < 0.0,
        Relation::Defined => !side.is_nan(),
    })
}

#[test]
fn arithmetic_means_what_it_does_in_the_language() {
    let functions = "13 floor 14 ceil 15 abs 37 tanh 38 tan 39 sqrt 40 sinh 41 sin 42 log10 43 log \
        44 exp 45 cosh 46 cos 47 atanh 49 atan 50 asinh 51 asin 52 acosh 53 acos 77 sqr";
    let words = Vec::from_iter(functions.split_whitespace());
    let calls =
        (words.chunks(2)).map(|pair| (format!("o{}; v0", pair[0]), format!("{}(x)", pair[1])));
    let others = [
        (
            "o1; o0; v0; o0; v1; n2; o2; o2; v0; v1; o16; v2",
            "x + y + 2 + x*y*z",
        ),
        ("o3; v0; v1", "x/y"),
        ("o5; v0; n-3", "x^-3"),
        ("o76; v0; n1.5", "x^1.5"),
        ("o78; n2; v0", "2^x"),
        ("o5; v0; v1", "x^y"),
        ("o6; v0; v1", "max(x - y, 0)"),
        ("o11; 3; v0; v1; v2", "min(x, y, z)"),
        ("o12; 3; v0; v1; v2", "max(x, y, z)"),
        ("o48; v0; v1", "atan2(x, y)"),
        ("o55; v0; v1", "sign(x/y)*floor(abs(x/y))"),
        ("o4; v0; v1", "x - y*sign(x/y)*floor(abs(x/y))"),
        ("o79; v0", "exp(x)/(1 + exp(x))"),
        (
            "o35; o29; v0; n0; o43; v0; v1",
            "if x > 0 then log(x) else y",
        ),
        ("o35; v0; v1; v2", "if x != 0 then y else z"),
        (
            "o59; 2; o22; v0; v1; o24; v1; v2",
            "(if x < y then 1 else 0) + (if y = z then 1 else 0)",
        ),
        (
            "o60; 3; v0; v1; v2",
            "(if x = y then 1 else 0) + (if x = z then 1 else 0)",
        ),
        (
            "o64; 3; n2; n-1; n5; n1; n-3; v0",
            "if x < -1 then 2*x - 3 else if x < 1 then 5*x else 8 - 3*x",
        ),
    ];
    for (prefix, infix) in calls.chain(others.map(|(a, b)| (a.to_owned(), b.to_owned()))) {
        let (ours, twin) = (
            read(equation(&prefix)),
            model(&format!("var x, y, z; ({infix}) = 0;")),
        );
        // An equation between integers becomes two inequalities, of which the last is half below.
        let value = |model: &Model, point: &[f64]| match sides(model, point)[..] {
            [_, below] => below + 0.5,
            ref sides => sides[0],
        };
        for point in grid() {
            assert!(
                agree(value(&ours, &point), value(&twin, &point), 1e-12),
                "{infix} at {point:?}"
            );
        }
    }
}

#[test]
fn conditions_hold_where_they_should() {
    type Truth = fn(f64, f64, f64) -> bool;
    fn positives(values: [f64; 3]) -> usize {
        values.iter().filter(|&&value| value > 0.0).count()
    }
    let cases: [(&str, Truth); 21] = [
        ("o22; v0; v1", |x, y, _| x < y),
        ("o23; v0; v1", |x, y, _| x <= y),
        ("o24; v0; v1", |x, y, _| x == y),
        ("o28; v0; v1", |x, y, _| x >= y),
        ("o29; v0; v1", |x, y, _| x > y),
        ("o30; v0; v1", |x, y, _| x != y),
        ("o20; X; o21; Y; o34; Z", |x, y, z| {
            x > 0.0 || (y > 0.0 && z <= 0.0)
        }),
        ("o70; 3; X; Y; Z", |x, y, z| positives([x, y, z]) == 3),
        ("o71; 3; X; Y; Z", |x, y, z| positives([x, y, z]) > 0),
        (
            "o72; X; Y; Z",
            |x, y, z| if x > 0.0 { y > 0.0 } else { z > 0.0 },
        ),
        ("o72; X; Y; n1", |x, y, _| x <= 0.0 || y > 0.0),
        ("o73; X; Y", |x, y, _| (x > 0.0) == (y > 0.0)),
        ("o74; 3; v0; v1; v2", |x, y, z| x != y && y != z && x != z),
        ("o75; 3; v0; v1; v2", |x, y, z| x == y || y == z || x == z),
        ("o62; n2; o59; 3; X; Y; Z", |x, y, z| {
            positives([x, y, z]) >= 2
        }),
        ("o63; n2; o59; 3; X; Y; Z", |x, y, z| {
            positives([x, y, z]) <= 2
        }),
        ("o66; n2; o59; 3; X; Y; Z", |x, y, z| {
            positives([x, y, z]) == 2
        }),
        ("o67; n2; o59; 3; X; Y; Z", |x, y, z| {
            positives([x, y, z]) < 2
        }),
        ("o68; n2; o59; 3; X; Y; Z", |x, y, z| {
            positives([x, y, z]) > 2
        }),
        ("o69; n2; o59; 3; X; Y; Z", |x, y, z| {
            positives([x, y, z]) != 2
        }),
        ("n0", |_, _, _| false),
    ];
    for (prefix, truth) in cases {
        let prefix = prefix
            .replace('X', "o29; v0; n0")
            .replace('Y', "o29; v1; n0")
            .replace('Z', "o29; v2; n0");
        let model = read(file(
            &[(SIZES, "3 0 0 0 0 1")],
            &format!("L0; {prefix}; b; 3; 3; 3"),
        ));
        for [x, y, z] in grid() {
            assert_eq!(
                holds(&model, &[x, y, z]),
                truth(x, y, z),
                "{prefix} at {x}, {y}, {z}"
            );
        }
    }
    // The body is y, and the first variable lies in [-1, 1].
    let cases: [(&str, Truth); 10] = [
        ("0 -1 0.5", |_, y, _| (-1.0..=0.5).contains(&y)),
        ("0 1 -1", |_, _, _| false),
        ("0 -Infinity inf", |_, _, _| true),
        ("1 0.5", |_, y, _| y <= 0.5),
        ("2 0.5", |_, y, _| y >= 0.5),
        ("3", |_, _, _| true),
        ("4 0.5", |_, y, _| y == 0.5),
        ("5 1 1", |x, y, _| y == 0.0 || (x == -1.0 && y > 0.0)),
        ("5 2 1", |x, y, _| y == 0.0 || (x == 1.0 && y < 0.0)),
        ("5 3 1", |x, y, _| y == 0.0 || x == -y.signum()),
    ];
    for (demand, truth) in cases {
        let model = read(file(
            &[(SIZES, "3 1 0")],
            &format!("C0; v1; r; {demand}; b; 0 -1 1; 3; 3"),
        ));
        for [x, y, z] in grid() {
            assert_eq!(
                holds(&model, &[x, y, z]),
                truth(x, y, z),
                "{demand} at {x}, {y}"
            );
        }
    }
}

#[test]
fn each_group_of_variables_ends_with_its_integers() {
    for (nonlinear, discrete, expected) in [
        ("4 6 2", "1 1 1 1 1", "-i-i-i-bi"),
        ("5 2 2", "0 2 0 2 0", "---ii--ii"),
        ("0 3 0", "2 0 0 0 1", "--i----bb"),
    ] {
        let header = [
            (SIZES, "9 0 0"),
            (NONLINEAR, nonlinear),
            (DISCRETE, discrete),
        ];
        let shown = show(&read(file(
            &header,
            &format!("b{}", "; 0 -2.5 2.5".repeat(9)),
        )));
        for (index, kind) in expected.chars().enumerate() {
            let domain = match kind {
                'i' => "[-2, 2]",
                'b' => "[0, 1]",
                _ => "[-5/2, 5/2]",
            };
            assert!(
                shown.contains(&format!("v[{index}] in {domain}")),
                "{shown}"
            );
            assert_eq!(
                shown.contains(&format!("Saw(v[{index}])")),
                kind != '-',
                "{shown}"
            );
        }
    }
}

#[test]
fn defined_variables_are_shared_and_depth_needs_no_stack() {
    // Written out, it would have 2^200 leaves.
    let definitions: String = (1..=200)
        .map(|n| format!("V{n} 0 0; o0; o41; v{0}; o46; v{0};", n - 1))
        .collect();
    let header = [(SIZES, "1 1 0"), (DEFINED, "0 200 0 0 0")];
    assert_eq!(
        read(file(&header, &(definitions + "C0; v200; r; 4 0; b; 3")))
            .exprs
            .len(),
        601
    );
    assert_eq!(
        read(equation(&("o41;".repeat(100_000) + "v0"))).exprs.len(),
        100_001
    );
    assert_eq!(
        read(equation(&("o0; v1;".repeat(100_000) + "v0")))
            .exprs
            .len(),
        3
    );
}

#[test]
fn an_objective_is_chosen_by_number_and_a_constant_is_none() {
    let text = file(
        &[(SIZES, "1 0 3")],
        "O0 0; v0; O1 1; v0; O2 0; o2; n0; v0; b; 3",
    );
    let sense = |aim| {
        read_as(&text, &Names::default(), aim)
            .map(|model| model.objective.map(|one| one.is_maximised))
    };
    assert_eq!(sense(Aim::First), Ok(Some(false)));
    assert_eq!(
        [0, 2, 3].map(|n| sense(Aim::Numbered(n))),
        [Ok(None), Ok(Some(true)), Ok(None)]
    );
    assert!(sense(Aim::Only).unwrap_err().contains("has 3 objectives"));
    assert!(
        sense(Aim::Numbered(4))
            .unwrap_err()
            .contains("no objective 4")
    );
}

#[test]
fn names_are_used_and_stale_ones_refused() {
    let named = |columns: &str| {
        let names = Names {
            columns: Some(("test.col".into(), columns.into())),
            rows: Some(("test.row".into(), "balance\n".into())),
        };
        read_as(equation("v0"), &names, Aim::Only)
    };
    let model = named("\u{feff}flow['a b']\r\ny\u{1b}\r\nz\r\n\r\n").unwrap();
    assert!(
        model
            .variables
            .iter()
            .map(|one| &one.name)
            .eq(["flow['a b']", "y\u{fffd}", "z"])
    );
    assert_eq!(model.constraints[0].label.as_deref(), Some("balance"));
    assert!(
        named("x\ny\n")
            .unwrap_err()
            .contains("only 2 of the 3 variables")
    );
    assert!(
        named("x\ny\nx\n")
            .unwrap_err()
            .contains("two variables are named `x`")
    );
}

#[test]
fn names_come_in_any_encoding_and_not_too_many() {
    let text = file(
        &[(SIZES, "1 1 1"), (DEFINED, "1 0 0 0 0")],
        "V1 0 0; v0; C0; v1; O0 0; v0; r; 4 0; b; 3",
    );
    let named = |columns: &[u8], rows: &[u8]| {
        let names = Names {
            columns: Some(("test.col".into(), columns.into())),
            rows: Some(("test.row".into(), rows.into())),
        };
        read_as(&text, &names, Aim::Only)
    };
    let units = || "\u{feff}x[Zürich €]\r\n".encode_utf16();
    for list in [
        b"x[Z\xfcrich \x80]\r\n".to_vec(),
        "x[Zürich €]\rdefined\r".into(),
        units().flat_map(u16::to_le_bytes).collect(),
        units().flat_map(u16::to_be_bytes).collect(),
        units().skip(1).flat_map(u16::to_le_bytes).collect(),
    ] {
        let model = named(&list, &list).unwrap();
        assert_eq!(model.variables[0].name, "x[Zürich €]");
        assert_eq!(model.constraints[0].label.as_deref(), Some("x[Zürich €]"));
    }
    for (columns, rows, cause) in [
        (
            "a\nb\n\nc\n",
            "a\n",
            "3 names, too many for the 1 variables",
        ),
        (
            "a\n",
            "a\nb\nc\n",
            "3 names, too many for the 1 constraints",
        ),
        ("\0\0\0\0\0", "a\n", "not text"),
    ] {
        let error = named(columns.as_bytes(), rows.as_bytes()).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn the_rounding_of_a_simple_fraction_means_that_fraction() {
    let meaning = |value: f64| {
        let model = read(file(&[(SIZES, "1 0 0")], &format!("b; 2 {value:e}")));
        match &model[model.variables[0].low.unwrap()] {
            csymc_dsl::Expr::Number(number) => number.clone(),
            other => panic!("{other:?}"),
        }
    };
    let mut random = Random(3);
    for (most_above, most_below) in [(20, 20), (99_999, 99_999), (999_999_999, 9), (9, 99_999)] {
        for _ in 0..200 {
            let [p, q] = [most_above, most_below].map(|most| 1 + random.below(most) as i32);
            let fraction = format!("-{p}/{q}").parse().unwrap();
            assert_eq!(meaning(-f64::from(p) / f64::from(q)), fraction);
        }
    }
    for (value, decimal) in [
        (0.1 * 3.0, "30000000000000004/100000000000000000"),
        (0.333333, "333333/1000000"),
        (0.333333333333333, "333333333333333/1000000000000000"),
        (std::f64::consts::PI, "3141592653589793/1000000000000000"),
    ] {
        assert_eq!(meaning(value), decimal.parse().unwrap());
    }
}

#[test]
fn what_is_refused_is_named_with_its_place() {
    let sized = |sizes, segments| file(&[(SIZES, sizes)], segments);
    let integer_power = [(SIZES, "2 1 0"), (DISCRETE, "0 1 0 0 0")];
    let integer_power = |base| {
        file(
            &integer_power,
            &format!("C0; o5; v0; v1; r; 4 8; b; {base}; 3"),
        )
    };
    read(integer_power("2 0"));
    for (text, line, message) in [
        ("var x; x = 1;".to_owned(), 1, "no .nl file"),
        (equation("v0").replacen('g', "z", 1), 1, "binary form `z`"),
        (sized("2000000000 1 0", ""), 2, "limit of 100000 variables"),
        (sized("1 99999999999 0", ""), 2, "an integer below 2^31"),
        (
            sized("1 999999 0", "b; 3"),
            11,
            "too small for what its header counts",
        ),
        (sized("0 0 0", "b"), 2, "no variables"),
        (
            file(&[(SIZES, "1 0 0"), (DISCRETE, "0 0 1 0 0")], "b; 3"),
            7,
            "do not fit",
        ),
        (
            sized("1 0 0", "F0 1 -1 gsl_sf_zeta; b; 3"),
            11,
            "function `gsl_sf_zeta`",
        ),
        (
            sized("1 0 0", "S0 1 sosno; 0 1; b; 3"),
            11,
            "special ordered sets",
        ),
        (sized("2 0 0", "b; 3; k1; 0"), 13, "the bounds of `v1`"),
        (sized("1 0 0", "b; 2 inf"), 12, "no real number"),
        (
            sized("1 1 0", "C0; v0; r; 5 1 1; b; 3"),
            14,
            "a bound that `v0` lacks",
        ),
        (equation("v0; C0; v1"), 13, "comes twice"),
        (equation("o57; v0; n2"), 12, "`round` (operator `o57`)"),
        (equation("o99; v0"), 12, "unknown operator `o99`"),
        (
            equation("o54; 2000000000; v0"),
            15,
            "expected an expression",
        ),
        (equation("o54; 0"), 13, "no operands"),
        (equation("v3"), 12, "no variable 3"),
        (equation("n1,5"), 12, "found `1,5`"),
        (equation("nNaN"), 12, "NaN"),
        (equation("n1e999"), 12, "only a bound can be infinite"),
        (equation("h3:abc"), 12, "strings"),
        (equation("o5; v0; n1e300"), 12, "in an exponent"),
        (
            equation("o5; v0; o3; o43; n8; o43; n2"),
            12,
            "whether this exponent is an integer",
        ),
        (integer_power("2 -1"), 12, "cannot be negative"),
        (equation(&("o73; v1;".repeat(60) + "v0")), 112, "1000 `or`s"),
        (
            equation(&format!("o74; 9000{}", "; v0".repeat(9000))),
            12,
            "steps",
        ),
        (
            file(
                &[(SIZES, "1 0 0"), (DEFINED, "1 0 0 0 0")],
                "V1 0 0; v1; b; 3",
            ),
            12,
            "before it is defined",
        ),
    ] {
        let error = refusal(&text);
        assert!(
            error.contains(message) && error.contains(&format!("test.nl:{line}\n")),
            "{message}: {error}"
        );
    }
    assert!(refusal(vec![b'g'; MAX_NL_BYTES + 1]).contains("64 MiB"));
    let mut binary = mixed_binary(false);
    binary.push(b'?');
    assert!(refusal(&binary).contains(&format!("test.nl, byte {}", binary.len() - 1)));
}
