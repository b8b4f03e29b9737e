//! Reproduces the paper's experiments, into docs/figures and the tables of docs/paper.md.
//!
//! `cargo bench -p csymc --bench paper`, with `-- --cyclic-8` for Table 1's last column.

mod charts;
mod experiments;

use std::error::Error;
use std::path::Path;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let flags: Vec<String> = env::args().skip(1).collect();
    let has = |wanted: &str| flags.iter().any(|flag| flag == wanted);
    // `cargo test --all-targets` runs this too, unoptimised and without the flag.
    if !has("--bench") {
        return Ok(());
    }
    if let Some(flag) = flags
        .iter()
        .find(|&flag| flag != "--bench" && flag != "--cyclic-8")
    {
        return Err(format!("unknown argument {flag}; the only option is --cyclic-8").into());
    }

    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let models = root.join("tests/cases/paper");
    let figures = root.join("docs/figures");
    fs::create_dir_all(&figures)?;

    charts::draw_counts(&figures)?;
    let class_gen = charts::draw_generation(&figures)?;
    let largest = if has("--cyclic-8") { 8 } else { 7 };
    let cyclic = experiments::cyclic(&models, largest)?;
    let (cycloheptane, backend) = experiments::cycloheptane(&models, &figures)?;
    let machine = format!(
        "Measured on {}, with the `{backend}` back end.\n",
        processor()
    );

    let path = root.join("docs/paper.md");
    let mut page = fs::read_to_string(&path)?;
    for (name, text) in [
        ("machine", machine),
        ("cyclic", cyclic),
        ("cycloheptane", cycloheptane),
        ("class-gen", class_gen),
    ] {
        println!("{text}");
        replace_section(&mut page, name, &text)?;
    }
    Ok(fs::write(path, page)?)
}

/// Replaces what lies between `<!-- name -->` and the next `<!-- end -->`.
fn replace_section(page: &mut String, name: &str, text: &str) -> Result<()> {
    let opening = format!("<!-- {name} -->");
    let missing = || format!("docs/paper.md has no section from {opening} to <!-- end -->");
    let start = page.find(&opening).ok_or_else(missing)? + opening.len();
    let length = page[start..].find("<!-- end -->").ok_or_else(missing)?;
    page.replace_range(start..start + length, &format!("\n\n{text}\n"));
    Ok(())
}

fn processor() -> String {
    let info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let line = info.lines().find(|line| line.starts_with("model name"));
    let name = line.and_then(|line| line.split_once(':'));
    name.map_or(env::consts::ARCH, |(_, name)| name.trim())
        .into()
}
