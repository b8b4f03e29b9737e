//! However a model is saved or pasted, it means the same.

use crate::common::{samples, show};
use csymc_dsl::{Diagnostics, Language, decode, read};
use std::path::Path;

fn meaning(bytes: &[u8], language: Language) -> Result<String, Diagnostics> {
    Ok(show(&read(
        "model",
        &decode("model", bytes)?,
        language,
        &[],
    )?))
}

fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let utf32 = |bytes: fn(u32) -> [u8; 4]| marked.chars().map(u32::from).flat_map(bytes).collect();
    vec![
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE with no mark", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE with no mark", utf16(text, u16::to_be_bytes)),
        ("UTF-32LE", utf32(u32::to_le_bytes)),
        ("UTF-32BE", utf32(u32::to_be_bytes)),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("tabs", text.replace(' ', "\t").into()),
        ("no-break spaces", text.replace(' ', "\u{a0}").into()),
        ("no last newline", text.trim_end().into()),
        ("DOS's end of file", format!("{text}\u{1a}").into()),
        ("minus signs", text.replace('-', "−").into()),
        (
            "relations",
            text.replace("<=", "≤").replace(">=", "≥").into(),
        ),
        (
            "times and squares",
            text.replace(" * ", " × ").replace("x^2", "x²").into(),
        ),
    ]
}

#[test]
fn every_saved_form_means_the_same() {
    for (path, language, text) in samples("pass") {
        let plain = meaning(text.as_bytes(), language).unwrap();
        for (form, bytes) in saved_forms(&text) {
            let saved = meaning(&bytes, language)
                .unwrap_or_else(|errors| panic!("{path:?}, {form}\n{errors}"));
            assert_eq!(saved, plain, "{path:?}, {form}");
        }
    }
}

#[test]
fn windows_1252_is_read_in_comments_and_code() {
    let saved = b"# Poincar\xe9\x85 x = 0;\nvar x;\n2\xd7x\xb2\xa0= \x961;";
    let plain = b"\nvar x;\n2*x^2 = -1;";
    assert_eq!(
        meaning(saved, Language::Csp).unwrap(),
        meaning(plain, Language::Csp).unwrap()
    );
}

#[test]
fn a_name_in_an_unknown_code_page_is_not_guessed() {
    let saved = b"# caf\xe9 cr\xe8me\nvar \xe1;";
    assert!(decode("model", saved).unwrap().starts_with("# café crème"));
    let message = meaning(saved, Language::Csp).unwrap_err().to_string();
    assert!(
        message.contains("unknown encoding") && message.contains("model:2:5"),
        "{message}"
    );
}

#[test]
fn what_is_not_text_is_refused() {
    for bytes in [
        &b"PK\x03\x04\x14\0\0\0 zipped"[..],
        b"\xff\xfev\0a",
        b"\xff\xfe\x00\xd8a\0",
    ] {
        assert!(
            decode("model", bytes)
                .unwrap_err()
                .to_string()
                .contains("not text")
        );
    }
}

#[test]
fn an_error_in_a_long_line_keeps_its_column() {
    let text = format!(
        "var α;\n{}β = {}0;",
        "α + ".repeat(1000),
        "α + ".repeat(1000)
    );
    let message = read("model", &text, Language::Csp, &[])
        .unwrap_err()
        .to_string();
    assert!(
        message.contains("model:2:4001\n") && message.len() < 600,
        "{message}"
    );
}

#[test]
fn the_extension_picks_the_language() {
    let language = |path| Language::from_path(Path::new(path));
    assert_eq!(language("My Models/ring.v2.CSP"), Some(Language::Csp));
    assert_eq!(language("a.Bch"), Some(Language::Minibex));
    assert_eq!(language("a.mbx"), Some(Language::Minibex));
    assert_eq!(language("a.RP"), Some(Language::RealPaver));
    assert_eq!(language("a.csp.txt"), None);
}

#[test]
fn colour_is_optional_and_a_file_cannot_inject_it() {
    let errors = read("model", "var x;\nx = \u{1b}[31m;", Language::Csp, &[]).unwrap_err();
    assert!(errors.render(true).contains('\u{1b}'));
    assert!(!errors.render(false).contains('\u{1b}'));
}
