//! `.nl` files in every command, and calls with `-AMPL`.
//!
//! Segments are written here on one line, with `;` between the file's lines.

use std::fs;
use std::path::{Path, PathBuf};

use csymc::runtime::{Kind, Options};
use csymc::{Language, Model};
use csymc_tests::{csymc, in_repository, succeed};
use tempfile::TempDir;

const CIRCLE: &str = "C0; o0; o5; v0; n2; o5; v1; n2";

/// `sizes` counts the variables, constraints and objectives. The last `integers` are integers.
fn nl(sizes: &str, integers: usize, segments: &str) -> String {
    let header =
        format!("g3 0 1 0; {sizes}; 0 0; 0 0; 0 0 0; 0 0; 0 {integers} 0 0 0; 0 0; 0 0; 0 0 0 0 0");
    format!("{header}; {segments}\n").replace("; ", "\n")
}

/// `x^2 + y^2 = 25` and `x*y = 12`, whose roots are (3, 4) and its three images.
fn four_roots(more: &str) -> String {
    nl(
        "2 2 0",
        0,
        &format!("{CIRCLE}; C1; o2; v0; v1; r; 4 25; 4 12; b; 3; 3{more}"),
    )
}

fn saved(text: &str) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("at.1.nl");
    fs::write(&path, text).unwrap();
    (folder, path)
}

/// Calls as AMPL does, and returns the exit status and all that was printed.
fn call(path: &Path, inherited: &str, options: &[&str]) -> (Option<i32>, String) {
    let mut command = csymc();
    command
        .arg(path.with_extension(""))
        .arg("-AMPL")
        .args(options);
    let output = command.env("csymc_options", inherited).output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat());
    (output.status.code(), printed.unwrap())
}

fn sol(text: &str, inherited: &str, options: &[&str]) -> String {
    let (_folder, path) = saved(text);
    let (status, printed) = call(&path, inherited, options);
    assert_eq!(status, Some(0), "{printed}");
    fs::read_to_string(path.with_extension("sol")).unwrap()
}

#[test]
fn an_nl_file_is_a_model_like_any_other() {
    let (folder, path) = saved(&four_roots(""));
    let names = ["a\"]; panic!(); //", "<script>"];
    fs::write(path.with_extension("col"), names.join("\n")).unwrap();
    fs::write(path.with_extension("row"), "<script>\nproduct\n").unwrap();

    let solver = Model::from_file(&path, &[]).unwrap().solver();
    let solutions = solver.solve(&Options::new()).unwrap();
    assert_eq!(solver.variables(), names);
    assert_eq!(
        (solutions.count(Kind::Unique), solutions.orbits().count()),
        (4, 1)
    );
    assert!(succeed(csymc().arg("check").arg(&path)).contains("order 4"));
    let (status, table) = crate::run(&["solve", "-", "--language", "nl"], &four_roots(""));
    assert!(
        status == Some(0) && table.contains("4 solutions") && table.contains("v[1]"),
        "{table}"
    );

    let written = folder.path().join("solver");
    succeed(csymc().arg(&path).arg("-o").arg(&written));
    let read = |name| fs::read_to_string(written.join(name)).unwrap();
    assert!(read("src/model.rs").contains(&format!("{:?}", names[0])));
    assert!(
        read("report.html").contains("&lt;script&gt;") && !read("report.html").contains("<script>")
    );

    let error = Model::from_file(&path, &[("n", "3")]).unwrap_err();
    assert!(error.to_string().contains("only `objno`"));
}

/// A new variant would stop this from compiling, as it would a user's program.
#[test]
fn the_released_languages_are_still_all_that_a_match_needs() {
    let extension = |language| match language {
        Language::Csp => "csp",
        Language::Minibex => "bch",
        Language::RealPaver => "rp",
    };
    let found = ["a.rp", "a.nl"].map(|name| Language::from_path(Path::new(name)).map(extension));
    assert_eq!(found, [Some("rp"), None]);
}

#[test]
fn a_sol_file_has_the_layout_that_callers_read() {
    let text = nl(
        "2 1 1",
        1,
        "C0; o0; v0; v1; O0 1; v1; r; 1 3.5; b; 4 0.1; 0 0 9",
    );
    for (first_line, options, tolerance) in [
        ("g3 0 1 0", "3 0 1 0", ""),
        ("g", "3 1 1 0", ""),
        ("g4 0 3 0 7 1e-8", "6 0 3 0 7", "1e-8 "),
    ] {
        let sol = sol(&text.replace("g3 0 1 0", first_line), "", &[]);
        let (message, rest) = sol.split_once("\n\nOptions\n").unwrap();
        assert!(
            message.starts_with("csymc ") && message.contains("optimal. The maximum"),
            "{message}"
        );
        let numbers = format!("{options} 1 0 2 2 {tolerance}0.1 3.0 ").replace(' ', "\n");
        assert_eq!(rest, numbers + "objno 0 0\n");
    }
}

#[test]
fn each_outcome_has_its_code_and_point() {
    let guess = |x: f64, y: f64| format!("; x2; 0 {x}; 1 {y}");
    let circle = |demand: &str| {
        nl(
            "2 1 0",
            0,
            &format!("{CIRCLE}; r; {demand}; b; 3; 3{}", guess(6.0, 8.0)),
        )
    };
    let doubled = format!(
        "{CIRCLE}; {}; r; 4 25; 4 25; b; 3; 3{}",
        CIRCLE.replace("C0", "C1"),
        guess(6.0, 8.0)
    );
    let least =
        |objective: &str, bounds: &str| nl("1 0 1", 0, &format!("O0 0; {objective}; b; {bounds}"));
    let double_root = nl("1 1 0", 0, "C0; o5; o1; o44; v0; n2; n2; r; 4 0; b; 0 0 1");
    let many = nl("2 1 0", 2, "C0; o0; v0; v1; r; 4 7; b; 3; 3");
    let two_objectives = nl("1 0 2", 0, "O0 0; v0; O1 1; v0; b; 0 1 2");
    /// A file, the options, the objective's index and the code, and the point unless any will do.
    type Case<'a> = (String, &'a [&'a str], &'a str, Option<&'a [f64]>);
    let cases: [Case; 18] = [
        (
            four_roots(&guess(-5.0, -1.0)),
            &[],
            "0 0",
            Some(&[-4.0, -3.0]),
        ),
        (
            four_roots(&guess(1.0, 5.0)),
            &["gap=1"],
            "0 0",
            Some(&[3.0, 4.0]),
        ),
        (
            four_roots(&guess(1.0, 5.0)),
            &["symmetry=cycle"],
            "0 0",
            Some(&[3.0, 4.0]),
        ),
        (circle("4 25"), &[], "0 1", Some(&[3.0, 4.0])),
        (circle("1 400"), &[], "0 1", Some(&[6.0, 8.0])),
        (nl("2 2 0", 0, &doubled), &[], "0 1", Some(&[3.0, 4.0])),
        (many, &["max_solutions=5"], "0 1", None),
        (
            least("o5; o1; v0; n3; n2", "3"),
            &["max_solutions=1"],
            "0 0",
            Some(&[3.0]),
        ),
        (two_objectives.clone(), &[], "0 0", Some(&[1.0])),
        (two_objectives, &["objno=2"], "1 0", Some(&[2.0])),
        (
            four_roots("").replace("4 12", "4 13"),
            &[],
            "0 200",
            Some(&[]),
        ),
        (circle("1 -1"), &[], "0 200", Some(&[])),
        (least("v0", "0 2 1"), &[], "0 200", Some(&[])),
        (least("v0", "3"), &[], "0 300", None),
        (least("o43; v0", "0 0 1"), &[], "0 420", None),
        (least("v0", "0 1 2"), &["timeout=0"], "0 472", Some(&[])),
        (four_roots(""), &["timeout=0"], "0 472", Some(&[])),
        (double_root, &[], "0 490", Some(&[std::f64::consts::LN_2])),
    ];
    for (text, options, ending, expected) in cases {
        let sol = sol(&text, "", options);
        let lines = Vec::from_iter(sol.lines());
        assert_eq!(
            lines[lines.len() - 1],
            format!("objno {ending}"),
            "{text}{sol}"
        );
        let point = Vec::from_iter(
            lines[11..lines.len() - 1]
                .iter()
                .map(|line| line.parse::<f64>().unwrap()),
        );
        assert_eq!(lines[10], point.len().to_string());
        let is_near = |expected: &[f64]| {
            point.len() == expected.len()
                && point
                    .iter()
                    .zip(expected)
                    .all(|(a, b)| (a - b).abs() < 1e-2)
        };
        assert!(expected.map_or(!point.is_empty(), is_near), "{text}{sol}");
    }
}

#[test]
fn arguments_override_the_environment() {
    let text = four_roots("");
    assert!(sol(&text, "threads 1 timeout = 0", &[]).contains("time limit"));
    assert!(sol(&text, "timeout=0", &["timeout=1000"]).contains("exactly 4 solutions"));
    let version = succeed(csymc().arg("-v"));
    assert_eq!(version, succeed(csymc().arg("--version")));
    assert!(succeed(csymc().arg("-=")).contains("max_solutions"));
}

#[test]
fn a_failed_call_says_why_and_changes_no_file() {
    let whole = four_roots("");
    for (text, option, expected, cause) in [
        (&whole[..], "tol=1", 2, "unknown option \"tol\""),
        (&whole, "timeout=soon", 2, "`timeout` takes a number"),
        (&whole, "threads=0", 1, "number of threads"),
        (&whole, "json=PATH", 1, "would overwrite"),
        (&whole[..whole.len() - 2], "threads=1", 1, "cut short"),
    ] {
        let (folder, path) = saved(text);
        let (status, printed) = call(
            &path,
            "",
            &[&option.replace("PATH", path.to_str().unwrap())],
        );
        assert!(
            status == Some(expected) && printed.contains(cause),
            "{option}: {printed}"
        );
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        assert_eq!(fs::read_to_string(path).unwrap(), text);
    }
}

#[test]
fn jump_gets_its_quotes_taken_off_and_its_words_at_a_time_limit() {
    let options = ["symmetry=\"none\"", "timeout=\"1000\""];
    assert!(sol(&four_roots(""), "", &options).contains("exactly 4 solutions"));
    // Every integer is a solution, so no machine ends this search.
    let endless = nl("1 0 0", 1, "b; 0 0 1e15");
    let stopped = sol(&endless, "max_solutions=1000000000000", &["timeout=1"]);
    assert_eq!(
        stopped.contains("time limit, feasible solution"),
        stopped.ends_with(" 402\n")
    );
    assert!(
        sol(&endless, "", &["max_boxes=5000", "max_solutions=1000000"])
            .contains("(box limit, feasible solution)")
    );
    assert!(!sol(&endless, "", &["timeout=0"]).contains("feasible"));
}

#[test]
fn a_flag_takes_any_name_of_a_list() {
    let (_folder, path) = saved(&four_roots(""));
    fs::write(path.with_extension("col"), "x[New York]\nx['a=b, c']\n").unwrap();
    let domains = [
        "--domain",
        "x['New York']=0..9",
        "--domain",
        "x['a=b, c']=[3.5, 9]",
    ];
    assert!(succeed(csymc().arg("solve").arg(&path).args(domains)).contains("boxes: 1 unique"));
}

#[test]
fn a_third_is_a_third() {
    let text = nl(
        "1 1 0",
        1,
        "C0; o2; n0.3333333333333333; v0; r; 4 2; b; 0 0 9",
    );
    assert!(sol(&text, "", &[]).ends_with("\n6.0\nobjno 0 0\n"));
}

#[test]
fn rounding_never_decides_that_there_is_no_solution() {
    // How many integers there are, two constraints and the bounds, and the first variable's value.
    // With the second number in place of `#`, each misses by far more than rounding.
    let cases = [
        (
            1,
            "o2; n0.30000000000000004; v0; C1; v0; r; 4 #; 3; b; 0 0 9",
            ["0.9", "0.9000001"],
            3.0,
        ),
        (
            0,
            "o5; v0; n2; C1; v0; r; 4 2; 4 #; b; 3",
            ["1.4142135623730951", "1.4142135633730951"],
            2_f64.sqrt(),
        ),
        (
            0,
            "o41; v0; C1; v0; r; 1 0; 2 3; b; 1 #",
            ["3.141592653589793", "3.141592643589793"],
            std::f64::consts::PI,
        ),
        (
            0,
            "v0; C1; v0; r; 2 0.30000000000000004; 1 #; b; 3",
            ["0.3", "0.2999999"],
            0.3,
        ),
        (
            0,
            "v0; C1; v0; r; 3; 3; b; 0 0.30000000000000004 #",
            ["0.3", "0.2999999"],
            0.3,
        ),
        (
            1,
            "v0; C1; v0; r; 3; 3; b; 0 # 3.5",
            ["3.0000000000000004", "3.0000000100000004"],
            3.0,
        ),
        // What is left of 0.3 - 0.1*3, and of 1000.3 - 1000.1.
        (
            0,
            "v0; C1; v0; r; 4 -5.551115123125783e-17; 3; b; 2 #",
            ["0", "1e-9"],
            0.0,
        ),
        (
            0,
            "v0; C1; v0; r; 4 0.1999999999999318; 3; b; 2 #",
            ["0.2", "0.2000001"],
            0.2,
        ),
    ];
    for (integers, segments, [near, far], value) in cases {
        for (sizes, objective) in [("1 2 0", ""), ("1 2 1", "O0 0; v0; ")] {
            let text = |number| {
                nl(
                    sizes,
                    integers,
                    &format!("{objective}C0; {}", segments.replace('#', number)),
                )
            };
            let answer = sol(&text(near), "", &[]);
            assert!(
                answer.ends_with(" 491\n") && !answer.contains("infeasible"),
                "{segments}: {answer}"
            );
            let number =
                |text: Option<&str>| text.unwrap().trim_end_matches('.').parse::<f64>().unwrap();
            let miss = number(answer.lines().next().unwrap().rsplit(' ').next());
            assert!(0.0 < miss && miss < 1e-10, "{answer}");
            assert!(
                (number(answer.lines().nth_back(1)) - value).abs() < 1e-10,
                "{answer}"
            );
            assert!(sol(&text(far), "", &[]).ends_with(" 200\n"), "{segments}");

            let (_, json) = crate::run(
                &["solve", "-", "--language", "nl", "--format", "json"],
                &text(near),
            );
            assert!(
                json.contains("\"undecided\"")
                    && json.contains("by at most")
                    && !json.contains("infeasible"),
                "{json}"
            );
        }
    }
}

/// The stored searches took `0.3333333333333333` for that decimal. Never write them anew.
#[test]
fn a_search_that_was_stored_in_decimals_goes_on_in_decimals() {
    let (stored, folder) = (
        in_repository("tests/fixtures/nl-decimals"),
        tempfile::tempdir().unwrap(),
    );
    let resumed = |name: &str, flags: &[&str]| {
        let (model, copy) = (
            stored.join(name).with_extension("nl"),
            folder.path().join(name),
        );
        fs::copy(model.with_extension("ckpt"), &copy).unwrap();
        let table = succeed(
            csymc()
                .arg("solve")
                .arg(model)
                .arg("--resume")
                .arg(copy)
                .args(flags),
        );
        table.replace('\n', " ")
    };
    let waves = resumed("waves", &["--verify"]);
    assert!(
        waves.contains("boxes: 64 unique.") && waves.contains("for that decimal"),
        "{waves}"
    );
    let third = resumed("third", &[]);
    assert!(
        third.contains("boxes: 1 undecided.") && third.contains("by at most"),
        "{third}"
    );

    let merged = |name: &str| {
        let parts = [1, 2].map(|part| stored.join(format!("{name}-{part}.json")));
        succeed(csymc().args(["merge", "--format", "text"]).args(parts))
    };
    assert!(merged("waves").contains("boxes: 64 unique."));
    assert!(merged("third").contains("rounded numbers"));
}

#[test]
fn a_rounded_exponent_does_not_decide_that_there_is_no_solution() {
    for (exponent, value, code) in [
        ("2.0000000000000004", 4, " 491\n"),
        ("3.0000000000000004", -8, " 491\n"),
        ("3.0000000000000004", 8, " 200\n"),
        ("2.0000000123456789", 4, " 200\n"),
    ] {
        let segments = format!("C0; o5; v0; n{exponent}; r; 4 {value}; b; 0 -5 -1");
        let answer = sol(&nl("1 1 0", 0, &segments), "", &[]);
        assert!(answer.ends_with(code), "{exponent}: {answer}");
    }
}
