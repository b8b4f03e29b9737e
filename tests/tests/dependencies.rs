//! Solvers are built with the versions of their dependencies that were tested.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use csymc::{Language, Model};
use csymc_tests::{cargo, in_repository, succeed};
use serde_json::Value;
use tempfile::{TempDir, tempdir};

/// A generated crate, and the lock file that csymc gave it.
fn generate(name: &str) -> (TempDir, String) {
    let folder = tempdir().unwrap();
    let model = Model::from_text(name, "var x; x = 1;", Language::Csp, &[]);
    model.unwrap().write_crate(&folder).unwrap();
    let lock = fs::read_to_string(folder.path().join("Cargo.lock")).unwrap();
    (folder, lock)
}

/// What cargo makes of the workspace's lock file in another crate: it drops what is not needed.
fn pruned_lock(folder: &Path) -> String {
    let path = folder.join("Cargo.lock");
    fs::copy(in_repository("Cargo.lock"), &path).unwrap();
    succeed(cargo(folder).args(["update", "--workspace", "--offline"]));
    fs::read_to_string(path).unwrap()
}

fn bless_lock() {
    const SEPARATOR: &str = "\n[[package]]\n";
    let (folder, _) = generate("model.csp");
    let lock = pruned_lock(folder.path());
    let entries = lock.split(SEPARATOR);
    let entries: Vec<_> = entries
        .filter(|entry| !entry.starts_with("name = \"model-solver\""))
        .collect();
    let lock = entries.join(SEPARATOR);
    // The version of the runtime's copy ends in a hash of its files.
    let runtime = lock.find("name = \"csymc-runtime\"").unwrap();
    let hash = runtime + lock[runtime..].find('+').unwrap();
    let end = hash + lock[hash..].find('"').unwrap();
    let path = in_repository("compiler/src/codegen/runtime.lock");
    fs::write(path, [&lock[..hash], &lock[end..]].concat()).unwrap();
}

#[test]
fn a_generated_crate_locks_what_the_workspace_does() {
    if std::env::var_os("CSYMC_BLESS").is_some() {
        return bless_lock();
    }
    // The crate's own entry comes first, last, and beside a name that starts as its does.
    for name in ["a.csp", "zz.csp", "serde.csp"] {
        let (folder, lock) = generate(name);
        assert!(
            lock == pruned_lock(folder.path()),
            "compiler/src/codegen/runtime.lock is stale: run this test with CSYMC_BLESS=1, and \
             then bless generated/"
        );
    }
}

/// Cargo ignores the lock file of a dependency, and of what it installs unless told otherwise.
#[test]
fn the_runtime_requires_exactly_the_locked_versions() {
    let (generated, _) = generate("model.csp");
    let runtime_in = |folder: &Path| {
        let flags = ["metadata", "--no-deps", "--format-version=1"];
        let metadata: Value = serde_json::from_str(&succeed(cargo(folder).args(flags))).unwrap();
        let mut packages = metadata["packages"].as_array().unwrap().iter();
        let runtime = packages.find(|package| package["name"] == "csymc-runtime");
        runtime.unwrap().clone()
    };
    let original = runtime_in(&in_repository("runtime"));
    let copy = runtime_in(&generated.path().join("runtime"));

    let mut tree = cargo(&in_repository(""));
    tree.args(["tree", "--locked", "--package=csymc-runtime"]);
    tree.args(["--edges=normal,no-proc-macro", "--prefix=none"]);
    for name in original["metadata"]["unpinned"].as_array().unwrap() {
        tree.args(["--prune", name.as_str().unwrap()]);
    }
    let tree = succeed(&mut tree);
    let locked: BTreeSet<_> = (tree.lines().skip(1))
        .map(|line| line.trim_end_matches(" (*)").split_once(" v").unwrap())
        .collect();
    assert!(locked.iter().any(|(name, _)| *name == "pxfm"));

    for runtime in [original, copy] {
        let required = runtime["dependencies"].as_array().unwrap();
        let is_pinned = |name: &str, version: &str| {
            (required.iter()).any(|dependency| {
                dependency["name"] == name
                    && dependency["req"] == format!("={version}")
                    && dependency["kind"].is_null()
            })
        };
        let loose: Vec<_> = (locked.iter())
            .filter(|(name, version)| !is_pinned(name, version))
            .map(|(name, version)| {
                format!("{name} = {{ version = \"={version}\", default-features = false }}")
            })
            .collect();
        assert!(
            loose.is_empty(),
            "runtime/Cargo.toml must pin these, or list them as `unpinned`:\n{}",
            loose.join("\n")
        );
    }
}
