//! Lists this crate's own files, which the compiler copies into each generated crate.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn files_in(folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            files_in(&path, files)?;
        } else {
            files.push(path);
        }
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=src");
    let mut files = Vec::new();
    files_in(Path::new("src"), &mut files)?;
    files.sort();
    // `cargo package` rewrites the manifest and keeps ours beside it.
    let manifest = Path::new("Cargo.toml.orig");
    let manifest = if manifest.exists() {
        manifest
    } else {
        Path::new("Cargo.toml")
    };
    let named = files
        .iter()
        .map(|file| (file.to_string_lossy().replace('\\', "/"), file.as_path()));
    let mut list = String::from("&[\n");
    for (name, file) in named.chain([("Cargo.toml".to_owned(), manifest)]) {
        let file = format!("/{}", file.display());
        writeln!(
            list,
            "({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {file:?}))),"
        )?;
    }
    fs::write(
        Path::new(&env::var("OUT_DIR")?).join("sources.rs"),
        list + "]",
    )?;
    Ok(())
}
