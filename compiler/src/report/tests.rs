use csymc_dsl::Language;
use serde_json::{Value, json};

use super::Report;
use crate::symmetry::{Detection, detect};

const EXAMPLE: &str = "var x1, x2, x3 in [-1, 1];
x1^2 + x2^2 + x3^2 in [5, 5];
2*x1 - x2 >= 0;
2*x2 - x3 >= 0;
2*x3 - x1 >= 0;
";

fn write<T>(name: &str, source: &str, format: impl Fn(&Report) -> T) -> T {
    let model = csymc_dsl::read(name, source, Language::Csp, &[]).unwrap();
    format(&Report::new(name, source, &model, &detect(&model)))
}

fn parsed(source: &str) -> Value {
    serde_json::from_str(&write("test.csp", source, |report| report.json())).unwrap()
}

#[test]
fn the_papers_example_as_text() {
    let expected = "\
example.csp: 3 variables, 4 constraints
Cycle   length 3: x1 -> x2 -> x3
        sigma: 1 3 4 2
        4 classes of boxes, IFDP 2.00
Group   order 3, C3 (cyclic), from 1 generator:
        (x1 x2 x3)
Cuts    CUTS
Saving  --symmetry group searches 1/3 of the domain
        --symmetry cycle searches 1/2.00 of the domain
";
    let (text, cuts) = write("example.csp", EXAMPLE, |report| {
        (
            report.text(),
            [0, 1].map(|cut| report.cut(report.cuts[cut])),
        )
    });
    assert_eq!(text, expected.replace("CUTS", &cuts.join(", ")));
}

#[test]
fn the_papers_example_as_json() {
    let report = parsed(EXAMPLE);
    let periods = json!([{"period": 1, "classes": "2"}, {"period": 3, "classes": "2"}]);
    assert_eq!(report["format"], 1);
    assert_eq!(
        report["cycle"],
        json!({"variables": ["x1", "x2", "x3"], "sigma": [1, 3, 4, 2], "classes": "4", "ifdp": 2.0, "periods": periods})
    );
    assert_eq!(report["group"]["order"], "3");
    assert_eq!(
        report["group"]["generators"],
        json!([{"images": ["x2", "x3", "x1"], "sigma": [1, 3, 4, 2]}])
    );
    assert_eq!(report["gave_up"], false);
}

#[test]
fn signs_are_written_out() {
    let source = "var x, y in [-2, 2]; x^3 = y; y^3 = -x;";
    assert_eq!(
        parsed(source)["group"]["generators"][0]["images"],
        json!(["y", "-x"])
    );
    assert!(write("test.csp", source, |report| report.text()).contains("(x y -x -y)"));
}

#[test]
fn common_groups_are_named() {
    let ring = |domain: &str, body: &str| {
        format!("var x[1..6] in {domain} wrap; for i in 1..6 {{ {body}; }}")
    };
    for (source, name) in [
        (ring("[0, 1]", "x[i]^2 = x[i+1]"), json!("C6")),
        (ring("[0, 1]", "x[i]^2 = x[i+1] + x[i-1]"), json!("D6")),
        (
            ring(
                "[-1, 1]",
                "x[i]^3 = x[i+1] + x[i-1] + x[i+2] / 2 + x[i-2] / 2",
            ),
            json!("D6 × C2"),
        ),
        (ring("[0, 1]", "x[i]^2 = 1"), json!("S6")),
        (ring("[-1, 1]", "x[i]^2 = 1"), json!("B6")),
        (
            ring("[-1, 1]", "x[i]^3 = sum(j in 1..6, x[j])"),
            json!("S6 × C2"),
        ),
        (ring("[-1, 1]", "x[i]^2 = 1/i"), json!("C2^6")),
        (ring("[0, 1]", "x[i]^2 = (i mod 2) / 2"), json!("S3^2")),
        (ring("[0, 1]", "x[i]^2 = x[i+2]"), Value::Null),
        (ring("[0, 1]", "x[i] = 1/i"), Value::Null),
        (
            "var x[1..4] in [0, 1]; prod(i in 1..4, prod(j in i+1..4, x[j] - x[i])) >= 0;"
                .to_owned(),
            json!("A4"),
        ),
    ] {
        assert_eq!(parsed(&source)["group"]["name"], name, "{source}");
    }
}

#[test]
fn near_misses_name_their_cause() {
    let source = "var x, y in [-3, 3];\nvar z in [0, 3];\nx^2 + y = 2;\ny^2 + z = 2;\nz^2 + x = 2;";
    assert_eq!(
        parsed(source)["near_misses"][0]["message"],
        "x, y and z would rotate, but z has another domain"
    );
    let source = source
        .replace("[0, 3]", "[-3, 3]")
        .replace("+ x", "+ 1.1*x");
    let message = "x, y and z would rotate, but constraint 3 (line 5) has other coefficients";
    assert_eq!(parsed(&source)["near_misses"][0]["message"], message);
    assert!(write("test.csp", &source, |report| report.html()).contains(message));
}

#[test]
fn the_summary_fits_one_screen() {
    let long = "a".repeat(120);
    let source = format!(
        "var {long}[1..200] in [-1, 2]; var {long}b in [0, 1]; var {long}c in [-1, 2];
         for i in 1..200 {{ {long}[i]^2 = 1; }} {long}b^2 = 1; {long}c^2 = 1;"
    );
    let model = csymc_dsl::read("test.csp", &source, Language::Csp, &[]).unwrap();
    let mut detection = Detection {
        cycle_is_partial: true,
        is_unexpanded: true,
        ..detect(&model)
    };
    detection.near_misses = vec![detection.near_misses[0].clone(); 2];
    let text = Report::new(&format!("\n{long}"), &source, &model, &detection).text();
    assert!(
        text.contains("gave up") && text.lines().count() <= 24,
        "{text}"
    );
    assert!(
        text.lines().all(|line| line.chars().count() <= 80),
        "{text}"
    );
}

#[test]
fn markup_in_a_model_stays_text() {
    let source = "# <script>alert(1)</script>\nvar x, y in [0, 1];\nx + # <script>\n y <= 1;";
    let mut model = csymc_dsl::read("test.csp", source, Language::Csp, &[]).unwrap();
    model.variables[0].name = "<script>".to_owned();
    model.constraints[0].label = Some("<script>".to_owned());
    let page = Report::new("</title><script>", source, &model, &detect(&model)).html();
    assert!(!page.contains("<script") && page.contains("# &lt;script&gt;alert(1)&lt;/script&gt;"));
}

const MIRRORED: &str = "var x, y in [0, 1];\nx*(1 - x) = 0.1;\ny*(1 - y) = 0.1;";

#[test]
fn mirrors_have_fields_of_their_own() {
    let report = parsed(MIRRORED);
    assert_eq!(report["group"]["order"], "2");
    assert_eq!(report["group"]["cuts"], json!([["y", "x"]]));
    let larger = &report["with_mirrors"];
    assert_eq!(larger["order"], "8");
    assert_eq!(
        larger["cuts"],
        json!([["x", "0.5"], ["x", "y"], ["y", "0.5"]])
    );
    let flip = json!({"images": ["x", "1 - y"], "sigma": [1, 2]});
    assert!(larger["generators"].as_array().unwrap().contains(&flip));
    assert_eq!(parsed(EXAMPLE)["with_mirrors"], Value::Null);
}

#[test]
fn mirrors_are_worded_as_maps() {
    let (text, page) = write("square.csp", MIRRORED, |one| (one.text(), one.html()));
    assert!(text.contains("y -> 1 - y") && text.contains("group searches 1/8 "));
    assert!(page.contains("y -&gt; 1 - y") && page.contains("1/8 of the domain"));
    let shifted = "var x in [0, 1]; var y in [2, 3]; exp(x) + exp(y - 2) = 3;";
    let text = write("shifted.csp", shifted, |one| one.text());
    assert!(text.contains("x -> y - 2, y -> x + 2") && text.contains("x <= y - 2"));
}
