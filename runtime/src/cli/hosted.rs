//! The solver inside another language's process. It takes the same flags and gives the same
//! tables, but prints nothing and catches no signals.

use std::path::Path;
use std::sync::{LazyLock, Mutex, PoisonError};

use clap::{Args, Command, FromArgMatches};
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::output::OutputArgs;
use super::progress::message;
use super::{Countdown, SolverArgs};
use crate::data::InputValue;
use crate::results::{Page, View};
use crate::run::{self, Observer, Request};
use crate::{Cancel, Error, Interval, Solutions, Solver};

/// The ends of a range, exactly. `None` is infinite.
pub type Ends = [Option<BigRational>; 2];

/// One run of a solver.
pub struct Run {
    args: SolverArgs,
    request: Request,
}

impl Run {
    /// Reads flags such as `--eps=0.1`.
    pub fn new(flags: &[String]) -> Result<Self, Error> {
        // Building the parser takes as long as a small search.
        static PARSER: LazyLock<Mutex<Command>> = LazyLock::new(|| {
            Mutex::new(SolverArgs::augment_args(Command::new("csymc")).no_binary_name(true))
        });
        let mut parser = PARSER.lock().unwrap_or_else(PoisonError::into_inner);
        let args = (parser.try_get_matches_from_mut(flags))
            .and_then(|matches| SolverArgs::from_arg_matches(&matches))
            .map_err(|error| {
                let text = error.to_string();
                let cause = text.split("\n\n").next().unwrap_or_default();
                Error::Options(cause.trim_start_matches("error: ").to_owned())
            })?;
        let request = args.request(&Cancel::new());
        Ok(Self { args, request })
    }

    /// As `--set`, for any name and any rational number.
    pub fn set(&mut self, name: String, ends: Ends) {
        let range = enclose(&ends);
        let [low, high] = ends;
        let exact = low.filter(|low| Some(low) == high.as_ref());
        (self.request.inputs).push((name, InputValue { range, exact }));
    }

    /// As `--domain`.
    pub fn narrow(&mut self, name: String, ends: Ends) {
        self.request.domains.push((name, enclose(&ends)));
    }

    /// As `--sweep`.
    pub fn sweep(&mut self, name: String, ends: Ends) {
        self.request.sweep = Some((name, enclose(&ends)));
    }

    /// The flags, as read.
    pub fn args(&self) -> &SolverArgs {
        &self.args
    }

    /// Whether it reads or writes a checkpoint, and so must not be run twice.
    pub fn uses_files(&self) -> bool {
        self.request.checkpoint.is_some() || self.request.resume.is_some()
    }

    /// Solves, and verifies if that was asked. Now and then, `report` gets a line on the progress.
    pub fn solve(
        &self,
        solver: &Solver,
        countdown: &Countdown,
        report: Option<&(dyn Fn(String) + Sync)>,
    ) -> Result<Solutions, Error> {
        let verifies = self.args.verify && !solver.problem.is_outline;
        if verifies {
            run::check_verifiable(&solver.problem)?;
        }
        let show = report.map(|report| |progress: &_| report(message(progress)));
        let observer = show.as_ref().map(|show| show as Observer<'_>);
        let request = Request {
            cancel: countdown.cancel.clone(),
            timeout: countdown.time_left(),
            ..self.request.clone()
        };
        let solutions = run::solve(&solver.problem, &request, observer)?;
        if verifies {
            let must_stop = || countdown.cancel.is_cancelled();
            run::confirm(&solver.problem, &solutions, &must_stop)?;
        }
        Ok(solutions)
    }
}

/// The tightest interval around a range.
fn enclose([low, high]: &Ends) -> Interval {
    let below = |number: &BigRational| {
        let nearest = number.to_f64()?.min(f64::MAX);
        let is_above = BigRational::from_float(nearest)? > *number;
        Some(if is_above {
            nearest.next_down()
        } else {
            nearest
        })
    };
    let low = low.as_ref().and_then(below);
    let high = high.as_ref().and_then(|high| below(&-high));
    Interval::new(
        low.unwrap_or(f64::NEG_INFINITY),
        high.map_or(f64::INFINITY, |negated| 0.0 - negated),
    )
}

/// The table, with lists of at most this width and this many entries.
pub fn table(solutions: &Solutions, by_orbit: bool, width: usize, entries: usize) -> String {
    let view = if by_orbit { View::Orbits } else { View::Images };
    let page = Page { width, entries };
    let mut text = Vec::new();
    (solutions.table(view, page, &mut text)).expect("memory takes every write");
    String::from_utf8_lossy(&text).into_owned()
}

/// Writes a result as `-o` does, unless it is cancelled.
pub fn save(
    solutions: &Solutions,
    by_orbit: bool,
    path: &Path,
    cancel: &Cancel,
) -> Result<(), Error> {
    OutputArgs::to_file(path, by_orbit).save(solutions, cancel)
}

/// Which of `all`, `shard` and `sweep` the search had, as flags or from its checkpoint.
pub fn scope(solutions: &Solutions) -> Vec<&'static str> {
    let settings = &solutions.settings;
    let flags = [
        ("all", settings.target.is_some_and(|target| target.all)),
        ("shard", settings.shard.is_some()),
        ("sweep", settings.charting.is_some_and(|asked| asked.sweeps)),
    ];
    (flags.into_iter())
        .filter_map(|(flag, is_on)| is_on.then_some(flag))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::decimal;

    #[test]
    fn a_number_is_enclosed_as_a_flag_encloses_it() {
        for text in [
            "0", "0.1", "-0.1", "2.5", "1e400", "-1e400", "1e-400", "3e-320",
        ] {
            let number = decimal::exact(text);
            let ends = [number.clone(), number];
            assert_eq!(Some(enclose(&ends)), decimal::enclose(text), "{text}");
        }
        assert_eq!(enclose(&[None, None]), Interval::ENTIRE);
    }
}
