//! Models at a limit are read, and those past it are refused, whatever the caller's stack.

use csymc_dsl::Language::{self, Csp, Minibex, RealPaver};
use csymc_dsl::{Diagnostics, MAX_FILE_BYTES, Model, decode, read};

fn on_small_stack(text: String, language: Language) -> Result<Model, Diagnostics> {
    let thread = std::thread::Builder::new().stack_size(128 << 10);
    thread
        .spawn(move || read("model", &text, language, &[]))
        .unwrap()
        .join()
        .unwrap()
}

#[track_caller]
fn refused(text: impl Into<String>, language: Language, limit: &str) {
    let message = on_small_stack(text.into(), language)
        .map(drop)
        .unwrap_err()
        .to_string();
    assert!(
        message.contains(&format!("over the limit of {limit}")),
        "{message}"
    );
    assert!(message.len() < 1000, "{message}");
}

fn nested(language: Language, [open, close]: [&str; 2], depth: usize) -> String {
    let term = format!("{}x{}", open.repeat(depth), close.repeat(depth));
    match language {
        Csp => format!("var x; {term} = 0;"),
        Minibex => format!("Variables x; Constraints {term} = 0; end"),
        RealPaver => format!("Variables x in [0, 1]; Constraints {term} == 0;"),
    }
}

#[test]
fn nesting() {
    let brackets = [
        (Csp, ["(1 - x*-", ")^2"]),
        (Csp, ["sum(i in 1..1, ", ")"]),
        (Minibex, ["sin(", ")'"]),
        (Minibex, ["<", ", 0>"]),
        (RealPaver, ["(", ")"]),
        (RealPaver, ["|", "|"]),
    ];
    for (language, pair) in brackets {
        if pair[0] != "<" {
            on_small_stack(nested(language, pair, 256), language).unwrap();
        }
        refused(nested(language, pair, 257), language, "256 levels");
        refused(nested(language, pair, 100_000), language, "256 levels");
        // This would never end if the grammar backtracked at each level.
        assert!(on_small_stack(nested(language, [pair[0], ""], 200), language).is_err());
    }
    let bracketed = format!("{}x = 0{}", "(".repeat(255), ")".repeat(255));
    on_small_stack(
        format!("Variables x; Constraints {bracketed}; end"),
        Minibex,
    )
    .unwrap();
    let loops = |depth| {
        format!(
            "var x; {} x = 0; {}",
            "for i in 1..1 {".repeat(depth),
            "}".repeat(depth)
        )
    };
    on_small_stack(loops(256), Csp).unwrap();
    refused(loops(257), Csp, "256 levels");
}

#[test]
fn long_chains() {
    for link in ["-", "x + ", "x * ", "x / "] {
        on_small_stack(nested(Csp, [link, ""], 20_000), Csp).unwrap();
    }
    refused(nested(Csp, ["x^", ""], 1000), Csp, "32 powers");
    refused(nested(Minibex, ["x^", ""], 1000), Minibex, "32 powers");
    refused(nested(Minibex, ["", "'"], 1000), Minibex, "32 indices");
    refused(
        nested(Csp, [&format!("{}(", "-x^".repeat(32)), ")"], 256),
        Csp,
        "2000 levels",
    );
    let calls: String = (1..3000)
        .map(|n| format!("fn f{n}(u) = f{}(u);", n - 1))
        .collect();
    refused(
        format!("var x; fn f0(u) = u; {calls} f2999(x) = 0;"),
        Csp,
        "2000 levels",
    );
}

#[test]
fn sizes() {
    let huge = vec![b' '; MAX_FILE_BYTES + 1];
    assert!(
        decode("model", &huge)
            .unwrap_err()
            .to_string()
            .contains("limit of 4 MiB")
    );

    refused(format!("var {};", "x".repeat(129)), Csp, "128 characters");
    refused("var x[1..100001];", Csp, "100000 variables");
    refused("var x[1..4e9, 1..4e9, 1..4e9];", Csp, "100000 variables");
    refused("Variables x[1000][1000];", Minibex, "100000 variables");
    refused("Constants c[1e6][1e6] = 0;", Minibex, "20000000 steps");
    refused("var x; for i in 1..1e12 { x = i; }", Csp, "20000000 steps");
    refused(
        "var x; sum(i in -9e18..9e18, x) = 0;",
        Csp,
        "20000000 steps",
    );
    refused("var p[1..17, 1..17]; det(p) = 0;", Csp, "16 rows");
}

#[test]
fn numbers() {
    refused(
        "var x; x = 1e999999999999999999999;",
        Csp,
        "2000 in a number's exponent",
    );
    refused(
        format!("var x; x = {};", "7".repeat(2001)),
        Csp,
        "2000 digits",
    );
    refused("var x; x^1000001 = 1;", Csp, "1000000 in an exponent");
    refused("var x; x = 9^9^9^9;", Csp, "1000000 in an exponent");
    refused(
        "var x; for i in 1..9999 { x = 7^5000; }",
        Csp,
        "20000000 steps",
    );
}
