//! CLASSGEN beside a filter over all 2^30 words: `cargo bench -p csymc-runtime --bench classes`.

use csymc_runtime::classes::Classes;
use std::hint::black_box;
use std::time::Instant;

const LENGTH: u32 = 30;

fn generate() -> u64 {
    let mut count = 0;
    let mut representatives = Classes::new(black_box(LENGTH as usize)).representatives();
    while let Some(representative) = representatives.advance() {
        black_box(representative.code());
        count += 1;
    }
    count
}

/// Keeps the words that no rotation makes smaller, and gives up on a word at the first that does.
fn filter() -> u64 {
    let length = black_box(LENGTH);
    let mask = (1u32 << length) - 1;
    let is_least =
        |&word: &u32| (1..length).all(|by| (word << by | word >> (length - by)) & mask >= word);
    (0..=mask).filter(is_least).map(black_box).count() as u64
}

/// The best of three runs, in seconds.
fn measure(name: &str, method: fn() -> u64) -> f64 {
    let expected = Classes::new(LENGTH as usize).count();
    let run = |_| {
        let start = Instant::now();
        assert_eq!(expected, method().into());
        start.elapsed().as_secs_f64()
    };
    let seconds = (0..3).map(run).fold(f64::INFINITY, f64::min);
    println!("{name:8} {expected} representatives in {seconds:.3} s");
    seconds
}

fn main() {
    // `cargo test --all-targets` runs this too, unoptimised and without the flag.
    if !std::env::args().any(|argument| argument == "--bench") {
        return;
    }
    let generated = measure("CLASSGEN", generate);
    let filtered = measure("filter", filter);
    println!("ratio    {:.1}", filtered / generated);
}
