//! The solver's flags.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::Countdown;
use super::output::OutputArgs;
use crate::data::decimal::{enclose, exact};
use crate::data::{InputValue, Shard};
use crate::run::Request;
use crate::{Backend, Cancel, Interval, SymmetryMode};

const SEARCH: &str = "Search";
const OPTIMUM: &str = "With `minimize` or `maximize`";
const CURVES: &str = "Curves";
const LIMITS: &str = "Stopping early (exit status 3)";
const LONG_RUNS: &str = "Long runs";

/// Every flag of a solver.
#[derive(Args, Debug)]
#[command(about = None, long_about = None)]
pub struct SolverArgs {
    /// Split undecided boxes down to this width [default: 1e-6, or coarser for a curve]
    #[arg(long, value_name = "E", allow_hyphen_values = true, help_heading = SEARCH)]
    eps: Option<f64>,
    /// Give an input a value, or a range as LOW..HIGH; 0.1 is exactly one tenth
    #[arg(long, value_name = "NAME=VALUE", value_parser = named_value, help_heading = SEARCH)]
    set: Vec<(String, InputValue)>,
    /// Search only this range of a variable, or of a whole array
    #[arg(long, value_name = "NAME=LOW..HIGH", value_parser = named_range, help_heading = SEARCH)]
    domain: Vec<(String, Interval)>,
    /// `cycle` is CSym1; `group` uses every symmetry found
    #[arg(long, value_name = "MODE", default_value = "auto", help_heading = SEARCH)]
    #[arg(value_parser = choice(&[
        ("auto", SymmetryMode::Auto),
        ("none", SymmetryMode::None),
        ("cycle", SymmetryMode::Cycle),
        ("group", SymmetryMode::Group),
    ]))]
    symmetry: SymmetryMode,
    /// Where CSym1 cuts the domain [default: where it divides the work]
    #[arg(long, value_name = "X", allow_hyphen_values = true, help_heading = SEARCH)]
    split: Option<f64>,
    /// The interval arithmetic
    #[arg(long, value_name = "NAME", default_value = "auto", help_heading = SEARCH)]
    #[arg(value_parser = choice(&[
        ("auto", Backend::Auto),
        ("avx512", Backend::Avx512),
        ("avx2", Backend::Avx2),
        ("portable", Backend::Portable),
        ("inari", Backend::Inari),
    ]))]
    backend: Backend,
    /// Workers; the answer does not depend on it [default: all cores]
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = SEARCH)]
    threads: Option<usize>,
    /// Refine each proved root to N significant digits, at most 1000
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = SEARCH)]
    digits: Option<usize>,
    /// Prove each unique box or chart again, from the model as read and in separate arithmetic
    #[arg(long, help_heading = SEARCH)]
    pub(super) verify: bool,

    /// Prove the curves or surfaces of a system with fewer equations than variables
    #[arg(long, help_heading = CURVES)]
    curves: bool,
    /// Prove every branch and fold as an input goes through a range; implies --curves
    #[arg(long, value_name = "NAME=LOW..HIGH", value_parser = named_range, help_heading = CURVES)]
    sweep: Option<(String, Interval)>,

    /// Stop when the bounds differ by G times the smaller magnitude [default: 1e-6]
    #[arg(long, value_name = "G", allow_hyphen_values = true, help_heading = OPTIMUM)]
    gap: Option<f64>,
    /// Or when they differ by G [default: 1e-7]
    #[arg(long, value_name = "G", allow_hyphen_values = true, help_heading = OPTIMUM)]
    abs_gap: Option<f64>,
    /// Also enclose every global optimiser
    #[arg(long, help_heading = OPTIMUM)]
    all: bool,

    #[command(flatten)]
    pub(super) output: OutputArgs,

    /// Stop this long after the start
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = LIMITS)]
    #[arg(allow_negative_numbers = true)]
    timeout: Option<Duration>,
    /// Stop after processing this many boxes
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = LIMITS)]
    max_boxes: Option<u64>,
    /// Stop once this many solutions are proved
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = LIMITS)]
    max_solutions: Option<u64>,
    /// Stop once the boxes found fill this much memory; a huge model may need more than the default
    #[arg(long, value_name = "MB", allow_negative_numbers = true, help_heading = LIMITS)]
    #[arg(default_value_t = Request::default().max_megabytes)]
    max_memory: u64,

    /// Save the search to a new file as it goes, and when stopped
    #[arg(long, value_name = "FILE", help_heading = LONG_RUNS)]
    checkpoint: Option<PathBuf>,
    /// The time between checkpoints [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = LONG_RUNS)]
    #[arg(allow_negative_numbers = true)]
    checkpoint_every: Option<Duration>,
    /// Go on from a checkpoint, with its settings, and keep saving to it
    #[arg(long, value_name = "FILE", help_heading = LONG_RUNS)]
    resume: Option<PathBuf>,
    /// Search only part I of N, from 1; `csymc merge` joins the parts' JSON
    #[arg(long, value_name = "I/N", value_parser = shard, help_heading = LONG_RUNS)]
    shard: Option<Shard>,
}

impl SolverArgs {
    /// The symmetry that the compiler must look for.
    pub fn symmetry(&self) -> SymmetryMode {
        self.symmetry
    }

    /// Starts the time limit.
    pub fn countdown(&self, cancel: Cancel) -> Countdown {
        Countdown::start(self.timeout, cancel)
    }

    pub(super) fn request(&self, cancel: &Cancel) -> Request {
        let defaults = Request::default();
        Request {
            eps: self.eps,
            symmetry: self.symmetry,
            split: self.split,
            backend: self.backend,
            threads: self.threads,
            digits: self.digits,
            gap: self.gap,
            abs_gap: self.abs_gap,
            all: self.all,
            curves: self.curves,
            sweep: self.sweep.clone(),
            timeout: self.timeout,
            max_boxes: self.max_boxes,
            max_solutions: self.max_solutions,
            max_megabytes: self.max_memory,
            inputs: self.set.clone(),
            domains: self.domain.clone(),
            checkpoint: self.checkpoint.clone(),
            checkpoint_interval: (self.checkpoint_every).unwrap_or(defaults.checkpoint_interval),
            resume: self.resume.clone(),
            shard: self.shard,
            cancel: cancel.clone(),
            grace: defaults.grace,
        }
    }
}

/// Keeps clap's traits off the library's public enums.
fn choice<T: Copy + Send + Sync>(named: &'static [(&str, T)]) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(named.iter().map(|(name, _)| *name)).try_map(|chosen| {
        let found = named.iter().find(|(name, _)| *name == chosen);
        found.map(|(_, value)| *value).ok_or("no such choice")
    })
}

/// `NAME=VALUE`, `NAME=LOW..HIGH` or `NAME=[LOW, HIGH]`, enclosed.
fn named_range(text: &str) -> Result<(String, Interval), String> {
    // A name may hold `=` in its index, and a number cannot.
    let (name, range) = (text.rsplit_once('='))
        .filter(|(name, _)| !name.trim().is_empty())
        .ok_or("write NAME=VALUE or NAME=LOW..HIGH")?;
    let range = range.trim();
    let bracketed = || range.strip_prefix('[')?.strip_suffix(']')?.split_once(',');
    if range.contains("...") {
        return Err("write a range with two dots, as in 0..0.5".into());
    }
    let (low, high) = bracketed()
        .or(range.split_once(".."))
        .unwrap_or((range, range));
    let number = |text: &str| {
        enclose(text).ok_or_else(|| format!("`{text}` is no decimal number, such as 2.5 or 1e-3"))
    };
    let range = Interval::new(number(low)?.low, number(high)?.high);
    Ok((name.trim().to_owned(), range))
}

/// As [`named_range`], but a single number is also kept exactly.
fn named_value(text: &str) -> Result<(String, InputValue), String> {
    let (name, range) = named_range(text)?;
    let mut value = InputValue::within(range);
    value.exact = (value.exact).or_else(|| exact(text.rsplit_once('=')?.1));
    Ok((name, value))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds: &f64| *seconds >= 0.0);
    let seconds = seconds.ok_or("write a number of seconds that is not negative")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    let numbers = |(index, count): (&str, &str)| {
        Some(Shard {
            index: index.trim().parse().ok()?,
            count: count.trim().parse().ok()?,
        })
    };
    (text.split_once('/').and_then(numbers)).ok_or("write I/N, as in 3/8")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_and_ranges_are_enclosed() {
        let tenth = Interval::new(0.1_f64.next_down(), 0.1);
        for (text, name, range) in [
            ("load=0.1", "load", tenth),
            ("p[1,2] = -1..2.5", "p[1,2]", Interval::new(-1.0, 2.5)),
            ("x['a=b, c']=0.1", "x['a=b, c']", tenth),
            ("x=[0.1, inf]", "x", Interval::new(tenth.low, f64::INFINITY)),
        ] {
            assert_eq!(named_range(text), Ok((name.to_owned(), range)));
        }
        for text in ["x", "=1", "x=", "x=1,5", "x=nan", "x=0...5", "x=1.."] {
            assert!(named_range(text).is_err(), "{text}");
        }
    }
}
