//! Each model in pass/ and fail/ gives what the `.expected` file beside it holds. With
//! `CSYMC_UPDATE=1` those files are written instead.

use crate::common::{samples, show};
use csymc_dsl::{Language, read};
use std::path::Path;

fn check(path: &Path, actual: &str) {
    let expected = format!("{}.expected", path.display());
    if std::env::var_os("CSYMC_UPDATE").is_some() {
        std::fs::write(&expected, actual).unwrap();
    }
    let wanted = std::fs::read_to_string(&expected).unwrap();
    assert!(actual == wanted, "{expected} differs from:\n{actual}");
}

#[test]
fn good_models_mean_what_is_expected() {
    for (path, language, text) in samples("pass") {
        let model = read("model", &text, language, &[])
            .unwrap_or_else(|errors| panic!("{path:?}\n{errors}"));
        check(&path, &show(&model));
    }
}

#[test]
fn bad_models_get_the_expected_errors() {
    for (path, language, text) in samples("fail") {
        let name = path.file_name().unwrap().to_str().unwrap();
        check(
            &path,
            &format!("{}\n", read(name, &text, language, &[]).expect_err(name)),
        );
    }
}

#[test]
fn the_reference_holds_valid_models() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/language.md");
    let page = std::fs::read_to_string(path).unwrap();
    for (fence, language) in [
        ("```csp\n", Language::Csp),
        ("```minibex\n", Language::Minibex),
        ("```realpaver\n", Language::RealPaver),
    ] {
        assert!(page.contains(fence));
        for block in page.split(fence).skip(1) {
            let text = block.split("```").next().unwrap();
            let model = read(path, text, language, &[]).unwrap_or_else(|errors| panic!("{errors}"));
            assert!(!model.constraints.is_empty());
        }
    }
}
