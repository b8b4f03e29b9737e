//! Solves one model for many values of an input, and prints the roots found and the seconds taken.
//! `python/benches/overhead.py` sets the same sweep in Python beside it.
//!
//! `cargo run --release --example sweep -- examples/mechanism.csp leg3 10 11 12`

use std::error::Error;
use std::time::Instant;

use csymc::Model;
use csymc::runtime::{Kind, Options};

fn main() -> Result<(), Box<dyn Error>> {
    let words: Vec<String> = std::env::args().collect();
    let [_, path, input, values @ ..] = &words[..] else {
        return Err("usage: sweep MODEL INPUT VALUE...".into());
    };
    let solver = Model::from_file(path, &[])?.solver();
    let (started, mut points) = (Instant::now(), Vec::new());
    for value in values {
        let solutions = solver.solve(&Options::new().input(input, value.parse()?))?;
        let roots = solutions.boxes().filter(|one| one.kind == Kind::Unique);
        points.extend(roots.map(|root| root.midpoint()));
    }
    println!("{} {}", points.len(), started.elapsed().as_secs_f64());
    Ok(())
}
