//! What `csymc MODEL -o DIR` writes: it builds anywhere, and answers as the interpreter does.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use csymc::{Language, Model};
use csymc_tests::random_logic::Puzzle;
use csymc_tests::random_model::Planted;
use csymc_tests::{build, build_release, cargo, csymc, in_repository, succeed};
use serde_json::Value;
use tempfile::tempdir;

/// The crates in `generated/`: the folder, the model and its parameter.
const CHECKED_IN: [(&str, &str, &[&str]); 3] = [
    ("example", "example.csp", &["-D", "r=3"]),
    ("cyclic-5", "cyclic.csp", &["-D", "n=5"]),
    ("cycloheptane", "cycloheptane.csp", &[]),
];

fn paper(model: &str) -> PathBuf {
    in_repository("tests/cases/paper").join(model)
}

fn files(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = PathBuf::from(entry.file_name());
        if entry.path().is_file() {
            files.insert(name, fs::read(entry.path()).unwrap());
        } else if entry.path().is_dir() && name != Path::new("target") {
            files.extend(
                self::files(&entry.path())
                    .into_iter()
                    .map(|(path, text)| (name.join(path), text)),
            );
        }
    }
    files
}

fn answer(json: &str) -> (Value, Value) {
    let result: Value = serde_json::from_str(json).unwrap();
    (
        result["boxes"].clone(),
        result["stats"]["boxes_processed"].clone(),
    )
}

/// Also asserts that cargo gave no warning.
fn build_quietly(folder: &Path) -> PathBuf {
    let program = build(&mut build_release(folder));
    let replayed = build_release(folder).output().unwrap().stderr;
    assert!(
        !String::from_utf8_lossy(&replayed).contains("warning"),
        "{}",
        String::from_utf8_lossy(&replayed)
    );
    program
}

#[test]
fn the_checked_in_crates_are_current() {
    for (name, model, defines) in CHECKED_IN {
        let (fresh, checked_in) = (tempdir().unwrap(), in_repository("generated").join(name));
        let generate = |folder: &Path| {
            succeed(
                csymc()
                    .arg(paper(model))
                    .args(defines)
                    .args(["--runtime", "../../runtime", "-o"])
                    .arg(folder),
            )
        };
        if std::env::var_os("CSYMC_BLESS").is_some() {
            // One that cargo has rewritten would be kept.
            fs::remove_file(checked_in.join("Cargo.lock")).ok();
            generate(&checked_in);
        }
        generate(fresh.path());
        assert!(
            files(fresh.path()) == files(&checked_in),
            "generated/{name} is stale: run this test with CSYMC_BLESS=1"
        );
    }
}

#[test]
fn a_crate_builds_on_its_own_and_agrees_with_the_interpreter() {
    let scratch = tempdir().unwrap();
    let folder = scratch.path().join("a folder with spaces");
    succeed(csymc().arg(paper("cyclic.csp")).arg("-o").arg(&folder));
    succeed(cargo(&folder).args(["fmt", "--check"]));
    let program = build_quietly(&folder);
    for flags in [
        ["--symmetry", "none"],
        ["--symmetry", "cycle"],
        ["--backend", "portable"],
        ["--threads", "1"],
    ] {
        let compiled = answer(&succeed(
            Command::new(&program)
                .args(flags)
                .args(["--format", "json"]),
        ));
        let interpreted = answer(&succeed(
            csymc()
                .arg("solve")
                .arg(paper("cyclic.csp"))
                .args(flags)
                .args(["--format", "json"]),
        ));
        assert_eq!(compiled.0.as_array().unwrap().len(), 10);
        assert_eq!(compiled, interpreted, "{flags:?}");
    }
}

#[test]
fn solvers_of_one_name_share_a_build_and_keep_their_own_programs() {
    let scratch = tempdir().unwrap();
    let folders = [2, 3].map(|root| {
        let (folder, text) = (
            scratch.path().join(root.to_string()),
            format!("var x; x = {root};"),
        );
        let model = Model::from_text("same.csp", &text, Language::Csp, &[]).unwrap();
        model.write_crate(&folder).unwrap();
        folder
    });
    let programs = folders
        .map(|folder| build(build_release(&folder).env("CARGO_TARGET_DIR", folder.join("target"))));
    for (program, root) in programs.iter().zip([2.0, 3.0]) {
        let (boxes, _) = answer(&succeed(Command::new(program).args(["--format", "json"])));
        assert_eq!(boxes[0]["bounds"][0][0], root);
    }
}

#[test]
fn both_engines_agree_on_random_models() {
    let scratch = tempdir().unwrap();
    let mut texts: Vec<String> = (0..10).map(|seed| Planted::new(seed).system()).collect();
    texts.push("input k = 2; var x, y in [0, 4]; x/x + min(y, y) = k*x; x*y = k + 1; cos(1) < k; x - y <= 9;".into());
    texts.push(
        "var x in [0.1, 0.9]; var y in [-3, -2]; x*(1 - x) = 0.2; y + 2.5 = (x - 0.5)^3;".into(),
    );
    texts.push(
        "input k = 2; var x, y in [0, 3]; x*y >= k; maximize sin(x*y) - (x - y)^2 - x;".into(),
    );
    texts.extend((0..4).map(|seed| Puzzle::new(seed).text));
    let read = |text: &String| Model::from_text("random.csp", text, Language::Csp, &[]).unwrap();
    read(&texts[0]).write_crate(scratch.path()).unwrap();
    let mut main = String::from(
        "fn main() {\nlet options = csymc_runtime::Options::new().threads(1).max_boxes(1000);\n",
    );
    let (mut expected, options) = (
        Vec::new(),
        csymc::runtime::Options::new().threads(1).max_boxes(1000),
    );
    for (position, model) in texts.iter().map(read).enumerate() {
        fs::write(
            scratch.path().join(format!("src/m{position}.rs")),
            model.to_rust(),
        )
        .unwrap();
        main += &format!(
            "mod m{position} {{ include!(\"m{position}.rs\"); }}\n\
             let solutions = m{position}::solver().solve(&options).unwrap();\n\
             println!(\"{{:?}}\", (solutions.boxes().collect::<Vec<_>>(), solutions.optimum(), solutions.stats().boxes_processed));\n"
        );
        let solutions = model.solver().solve(&options).unwrap();
        expected.push(format!(
            "{:?}",
            (
                solutions.boxes().collect::<Vec<_>>(),
                solutions.optimum(),
                solutions.stats().boxes_processed
            )
        ));
    }
    fs::write(scratch.path().join("src/main.rs"), main + "}\n").unwrap();
    let printed = succeed(&mut Command::new(build_quietly(scratch.path())));
    assert_eq!(printed.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn compiling_again_replaces_only_what_csymc_wrote() {
    let scratch = tempdir().unwrap();
    let compile = |n: &str| {
        csymc()
            .arg(paper("cyclic.csp"))
            .args(["-D", n, "-o"])
            .arg(scratch.path())
            .output()
            .unwrap()
    };
    let refuses = |cause: &str| {
        let (before, output) = (files(scratch.path()), compile("n=6"));
        assert_eq!(output.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause));
        assert!(files(scratch.path()) == before);
    };
    let notes = scratch.path().join("notes.txt");
    fs::write(&notes, "mine").unwrap();
    refuses("holds files that csymc did not write");

    fs::remove_file(&notes).unwrap();
    assert!(compile("n=4").status.success());
    fs::write(&notes, "mine").unwrap();
    assert!(compile("n=5").status.success());
    assert_eq!(fs::read_to_string(&notes).unwrap(), "mine");
    assert!(
        fs::read_to_string(scratch.path().join("src/model.rs"))
            .unwrap()
            .contains("x[5]")
    );

    fs::write(scratch.path().join("src/main.rs"), "// edited").unwrap();
    refuses("main.rs is not as csymc wrote it");
}

fn write_crate_of(equation: &str, folder: &Path) {
    let text = format!("var x; {equation};");
    let model = Model::from_text("model.csp", &text, Language::Csp, &[]);
    model.unwrap().write_crate(folder).unwrap();
}

#[test]
fn the_cargo_configuration_stays_edited_or_deleted() {
    let scratch = tempdir().unwrap();
    let config = scratch.path().join(".cargo/config.toml");
    write_crate_of("x = 1", scratch.path());
    assert!(config.exists());
    fs::write(&config, "# mine").unwrap();
    write_crate_of("x = 2", scratch.path());
    assert_eq!(fs::read_to_string(&config).unwrap(), "# mine");

    fs::remove_dir_all(scratch.path().join(".cargo")).unwrap();
    fs::remove_file(scratch.path().join("src/main.rs")).unwrap();
    for equation in ["x = 2", "x = 3", "x = 3"] {
        write_crate_of(equation, scratch.path());
        assert!(!scratch.path().join(".cargo").exists());
        assert!(scratch.path().join("src/main.rs").exists());
    }
}

#[test]
fn an_interrupted_compile_is_not_taken_for_a_deletion() {
    let scratch = tempdir().unwrap();
    let obstacle = scratch.path().join("Cargo.toml.csymc-draft");
    fs::write(
        scratch.path().join(".csymc"),
        "csymc generated files, format 1\n",
    )
    .unwrap();
    fs::create_dir(&obstacle).unwrap();
    let model = Model::from_text("model.csp", "var x; x = 1;", Language::Csp, &[]);
    model.unwrap().write_crate(scratch.path()).unwrap_err();
    fs::remove_dir(&obstacle).unwrap();
    write_crate_of("x = 1", scratch.path());
    assert!(scratch.path().join(".cargo/config.toml").exists());
}

/// Such a folder has no lock file but cargo's, which its list does not name.
#[test]
fn a_folder_of_the_first_release_is_compiled_into_again() {
    let scratch = tempdir().unwrap();
    let (lock, ignore) = (
        scratch.path().join("Cargo.lock"),
        scratch.path().join(".gitignore"),
    );
    let list = "csymc generated files, format 1\n\
        77f3da9c2f219d22 .cargo/config.toml\n400a473d9c794059 .gitignore\n";
    fs::write(scratch.path().join(".csymc"), list).unwrap();
    fs::write(ignore, "/target\n").unwrap();
    fs::write(&lock, "# cargo's").unwrap();
    write_crate_of("x = 1", scratch.path());
    assert!(!scratch.path().join(".cargo").exists());
    assert_eq!(fs::read_to_string(&lock).unwrap(), "# cargo's");

    fs::remove_file(&lock).unwrap();
    write_crate_of("x = 1", scratch.path());
    assert!(fs::read_to_string(&lock).unwrap().contains("pxfm"));
}
