//! Timing whole processes.
// Each benchmark uses only a part of this.
#![allow(dead_code)]

use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

#[derive(Clone, Copy)]
pub struct Run {
    pub seconds: f64,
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

/// Runs the commands in turn, so that a slow spell of the machine falls on all alike. Each gets the
/// median of nine runs, or of fewer once they have taken two seconds.
pub fn side_by_side<const COUNT: usize>(mut commands: [Command; COUNT]) -> [Run; COUNT] {
    let mut runs = [(); COUNT].map(|()| Vec::<Run>::new());
    for _ in 0..9 {
        for (command, runs) in commands.iter_mut().zip(&mut runs) {
            if runs.iter().map(|run| run.seconds).sum::<f64>() < 2.0 {
                runs.push(run(command));
            }
        }
    }
    runs.map(|mut runs| {
        runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        runs[runs.len() / 2]
    })
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
