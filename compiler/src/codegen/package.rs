//! The files of a generated crate.

use std::path::Path;

use csymc_runtime::internal::{SOURCES, slurm_script};
use quote::{format_ident, quote};

use super::folder::{File, Freedom};
use super::{Program, print};
use crate::hash::Hash;

const CARGO_CONFIG: &str = r#"# inari, the reference back end, compiles on x86-64 only with AVX2 and FMA.
# Delete this file to build for an older CPU.
[target.'cfg(target_arch = "x86_64")']
rustflags = ["-Ctarget-cpu=x86-64-v3"]
"#;

const SHARED_BUILD: &str = r#"
# From Rust 1.91, all solvers build in one place, so only the first compiles the runtime.
# The program still lands in target/. Delete this before you edit anything in runtime/.
[build]
build-dir = "{cargo-cache-home}/csymc"

[env]
CSYMC_SOLVER_FOLDER = { value = ".", relative = true, force = true }
"#;

/// The part of the workspace's `Cargo.lock` that the runtime needs. It is a file of this crate
/// because a packaged or vendored crate has no workspace. A test fails when it is stale.
const RUNTIME_LOCK: &str = include_str!("runtime.lock");
const VERSION: &str = env!("CARGO_PKG_VERSION");

/// A name that cargo accepts and that no dependency has.
fn package_name(model: &str) -> String {
    let stem = Path::new(model)
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .to_ascii_lowercase();
    let mut words: Vec<&str> = stem
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    words.truncate(6);
    words
        .iter_mut()
        .for_each(|word| *word = &word[..word.len().min(30)]);
    if !words
        .first()
        .is_some_and(|word| word.starts_with(|c: char| c.is_ascii_alphabetic()))
    {
        words.insert(0, "model");
    }
    words.join("-") + "-solver"
}

/// With MSVC, cargo leaves the hash out of a program's name in the build folder. Two solvers of one
/// name would share that file, each would stay fresh, and both would run the model built last.
/// Cargo cannot choose the folder by platform, so on Windows each solver builds in its own.
fn cargo_config(is_windows: bool) -> String {
    [CARGO_CONFIG, if is_windows { "" } else { SHARED_BUILD }].concat()
}

/// The crate, with its own copy of the runtime unless it is to use the one at `runtime`.
pub(crate) fn package(program: &Program, runtime: Option<&str>) -> Vec<File> {
    let name = package_name(&program.names.model);
    let library = format_ident!("{}", name.replace('-', "_"));
    let interface = program.interface();
    let lib = print(quote! {
        #![doc = include_str!("../README.md")]
        #[rustfmt::skip]
        mod kernels;
        #[rustfmt::skip]
        mod model;
        pub use csymc_runtime::*;
        /// Keeps cargo from taking the build of an edited copy of this folder for this one's.
        const _: Option<&str> = option_env!("CSYMC_SOLVER_FOLDER");
        #interface
    });
    let main = print(quote! {
        //! Solves the model from the command line.
        fn main() -> std::process::ExitCode {
            let solver = #library::solver();
            csymc_runtime::internal::main(&solver)
        }
    });
    let readme = include_str!("crate_readme.md")
        .replace("PACKAGE", &name)
        .replace("LIBRARY", &library.to_string());
    let runtime_version = runtime.map_or_else(version_of_copy, |_| VERSION.to_owned());
    let (model, kernels) = (print(program.model()), print(program.kernels()));
    // Cargo goes by dates, and would take the build of an earlier model in this place for this one's.
    let version = stamped("0.1.0", [&lib, &model, &kernels].map(String::as_str));
    let mut files = vec![
        File::new(
            "Cargo.toml",
            manifest(&name, &version, runtime.unwrap_or("runtime")),
        ),
        File::new("Cargo.lock", lock_file(&name, &version, &runtime_version))
            .with_freedom(Freedom::Edit),
        File::new(".cargo/config.toml", cargo_config(cfg!(windows)))
            .with_freedom(Freedom::EditOrDelete),
        File::new(".gitignore", "/target\n"),
        File::new("README.md", readme),
        File::new("src/lib.rs", lib),
        File::new("src/main.rs", main),
        File::new("src/model.rs", model),
        File::new("src/kernels.rs", kernels),
        File::new("slurm.sh", slurm_script(&name)),
    ];
    if runtime.is_none() {
        files.extend(runtime_copy(&runtime_version));
    }
    files
}

fn manifest(name: &str, version: &str, runtime: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' | '\0'..='\x1f' | '\x7f' => format!("\\u{:04x}", u32::from(c)),
        _ => c.to_string(),
    };
    let runtime: String = runtime.chars().map(escape).collect();
    let rust = env!("CARGO_PKG_RUST_VERSION");
    format!(
        r#"[package]
name = "{name}"
version = "{version}"
edition = "2024"
rust-version = "{rust}"
publish = false

[[bin]]
name = "{name}"
path = "src/main.rs"
doc = false

[dependencies]
csymc-runtime = {{ path = "{runtime}" }}

# Vector intrinsics are function calls until they are inlined.
[profile.dev]
opt-level = 1

# These shorten the first build, and cost a run next to nothing.
[profile.release]
opt-level = 2
panic = "abort"

[profile.release.package]
clap_builder.opt-level = 1
indicatif.opt-level = 1
dashu-int.codegen-units = 1
num-bigint.codegen-units = 1
pxfm.codegen-units = 1

# Its own workspace, so that it builds inside any folder.
[workspace]
exclude = ["runtime"]
"#
    )
}

/// The lock file to the byte as cargo would write it, so that a build leaves it ours to replace.
fn lock_file(name: &str, version: &str, runtime_version: &str) -> String {
    const SEPARATOR: &str = "\n[[package]]\n";
    let entry = |name: &str, version: &str| format!("name = \"{name}\"\nversion = \"{version}\"\n");
    let text = RUNTIME_LOCK.replace("\r\n", "\n").replace(
        &entry("csymc-runtime", VERSION),
        &entry("csymc-runtime", runtime_version),
    );
    let own = entry(name, version) + "dependencies = [\n \"csymc-runtime\",\n]\n";
    let mut entries: Vec<&str> = text.split(SEPARATOR).collect();
    // After the header, the entries are sorted by name.
    let position = 1 + entries[1..].partition_point(|other| *other < own.as_str());
    entries.insert(position, &own);
    entries.join(SEPARATOR)
}

/// The copy's version names its contents and its files have a fixed date, so crates that share a
/// target folder build it once.
fn version_of_copy() -> String {
    stamped(VERSION, SOURCES.iter().map(|&(_, text)| text))
}

/// A version with a hash of some texts, which cargo ignores in resolving but not in caching.
fn stamped<'a>(version: &str, texts: impl IntoIterator<Item = &'a str>) -> String {
    let hash = (texts.into_iter()).fold(Hash::of("runtime"), |hash, text| {
        hash.bytes(text.as_bytes())
    });
    format!("{version}+{:016x}", hash.finish())
}

fn runtime_copy(version: &str) -> impl Iterator<Item = File> {
    SOURCES.iter().map(move |&(path, text)| {
        let text = if path == "Cargo.toml" {
            runtime_manifest(text, version)
        } else {
            text.to_owned()
        };
        File {
            has_fixed_date: true,
            ..File::new(&format!("runtime/{path}"), text)
        }
    })
}

/// A manifest that stands alone, with the original's dependencies and features.
fn runtime_manifest(original: &str, version: &str) -> String {
    let licence = env!("CARGO_PKG_LICENSE");
    let mut manifest = format!(
        "[package]\nname = \"csymc-runtime\"\nversion = \"{version}\"\n\
         edition = \"2024\"\nlicense = \"{licence}\"\npublish = false\n\n"
    );
    let mut kept = false;
    for line in original.lines().filter(|line| !line.starts_with('#')) {
        if line.starts_with('[') {
            kept = ["[dependencies]", "[features]"].contains(&line)
                || line.ends_with(".dependencies]");
        }
        if kept {
            manifest.extend([line, "\n"]);
        }
    }
    manifest
}

#[cfg(test)]
mod tests {
    use super::{cargo_config, package_name};

    #[test]
    fn solvers_share_no_build_folder_on_windows() {
        assert!(cargo_config(false).contains("build-dir"));
        let config = cargo_config(true);
        assert!(config.contains("target-cpu") && !config.contains("build-dir"));
    }

    #[test]
    fn any_file_name_gives_a_valid_package_name() {
        assert_eq!(package_name("models/My Ring (v2).CSP"), "my-ring-v2-solver");
        assert_eq!(package_name("3\"; fn.csp"), "model-3-fn-solver");
        assert_eq!(package_name("αβ.csp"), "model-solver");
    }
}
