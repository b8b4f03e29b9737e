//! Timing whole processes.

use std::iter;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

#[derive(Clone, Copy)]
pub struct Run {
    pub seconds: f64,
    #[allow(dead_code)]
    pub megabytes: f64,
}

pub fn run(command: &mut Command) -> Run {
    let start = Instant::now();
    let usage = command
        .stdout(Stdio::null())
        .spawn()
        .and_then(|mut child| child.wait4());
    let (seconds, usage) = (
        start.elapsed().as_secs_f64(),
        usage.expect("the solver runs"),
    );
    if !usage.status.success() {
        eprintln!("{command:?}: {}", usage.status);
    }
    Run {
        seconds,
        megabytes: usage.rusage.maxrss as f64 / 1e6,
    }
}

/// The median of five runs, or one run if that takes a second.
pub fn median(command: &mut Command) -> Run {
    let mut runs = vec![run(command)];
    if runs[0].seconds < 1.0 {
        runs.extend(iter::repeat_with(|| run(command)).take(4));
    }
    runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    runs[runs.len() / 2]
}
