//! What a run is asked to do. [`Options`](crate::Options) and the flags each fill one in.

use std::path::PathBuf;
use std::time::Duration;

use crate::data::{Charting, InputValue, Shard};
use crate::problem::DEFAULT_MEGABYTES;
use crate::{Backend, Cancel, Error, Interval, SymmetryMode};

const MOST_THREADS: usize = 2048;
const MOST_SHARDS: u32 = 1_000_000;
/// With many more, one call of a function would take seconds, and no time limit could end it.
const MOST_DIGITS: usize = 1_000;

#[derive(Clone, Debug)]
pub(crate) struct Request {
    pub(crate) eps: Option<f64>,
    pub(crate) symmetry: SymmetryMode,
    pub(crate) split: Option<f64>,
    pub(crate) backend: Backend,
    pub(crate) threads: Option<usize>,
    pub(crate) digits: Option<usize>,
    pub(crate) gap: Option<f64>,
    pub(crate) abs_gap: Option<f64>,
    pub(crate) all: bool,
    pub(crate) curves: bool,
    pub(crate) sweep: Option<(String, Interval)>,
    pub(crate) timeout: Option<Duration>,
    pub(crate) max_boxes: Option<u64>,
    pub(crate) max_solutions: Option<u64>,
    pub(crate) max_megabytes: u64,
    pub(crate) inputs: Vec<(String, InputValue)>,
    pub(crate) domains: Vec<(String, Interval)>,
    pub(crate) cancel: Cancel,
    /// How long a small result may take to put in order, once the run has been stopped.
    pub(crate) grace: Duration,
    pub(crate) checkpoint: Option<PathBuf>,
    pub(crate) checkpoint_interval: Duration,
    pub(crate) resume: Option<PathBuf>,
    pub(crate) shard: Option<Shard>,
}

impl Default for Request {
    fn default() -> Self {
        Self {
            eps: None,
            symmetry: SymmetryMode::Auto,
            split: None,
            backend: Backend::Auto,
            threads: None,
            digits: None,
            gap: None,
            abs_gap: None,
            all: false,
            curves: false,
            sweep: None,
            timeout: None,
            max_boxes: None,
            max_solutions: None,
            max_megabytes: DEFAULT_MEGABYTES,
            inputs: Vec::new(),
            domains: Vec::new(),
            cancel: Cancel::new(),
            grace: Duration::from_millis(600),
            checkpoint: None,
            checkpoint_interval: Duration::from_secs(60),
            resume: None,
            shard: None,
        }
    }
}

impl Request {
    pub(crate) fn charting(&self) -> Option<Charting> {
        let sweeps = self.sweep.is_some();
        (self.curves || sweeps).then_some(Charting { sweeps })
    }

    /// Refuses what would be wrong for any model.
    pub(crate) fn check(&self) -> Result<(), Error> {
        let refuse = |cause: String| Err(Error::Options(cause));
        if let Some(eps) = self.eps.filter(|eps| !(eps.is_finite() && *eps > 0.0)) {
            return refuse(format!("eps must be a finite number above 0, not {eps}"));
        }
        let mut gaps = self.gap.into_iter().chain(self.abs_gap);
        if let Some(gap) = gaps.find(|gap| !(gap.is_finite() && *gap >= 0.0)) {
            return refuse(format!(
                "a gap must be a finite number of at least 0, not {gap}"
            ));
        }
        if let Some(point) = self.split.filter(|point| !point.is_finite()) {
            return refuse(format!("the split point must be finite, not {point}"));
        }
        if let Some(count) = self.threads.filter(|n| !(1..=MOST_THREADS).contains(n)) {
            return refuse(format!(
                "the number of threads must be from 1 to {MOST_THREADS}, not {count}"
            ));
        }
        if let Some(count) = self.digits.filter(|n| !(1..=MOST_DIGITS).contains(n)) {
            return refuse(format!(
                "the number of digits must be from 1 to {MOST_DIGITS}, not {count}"
            ));
        }
        for (limit, what) in [
            (self.max_boxes, "boxes"),
            (self.max_solutions, "solutions"),
            (Some(self.max_megabytes), "memory"),
        ] {
            if limit == Some(0) {
                return refuse(format!("the limit on {what} must be at least 1"));
            }
        }
        if let Some(shard) = self.shard
            && !(shard.exists() && shard.count <= MOST_SHARDS)
        {
            return refuse(format!(
                "there is no shard {shard}: I/N needs 1 <= I <= N <= {MOST_SHARDS}"
            ));
        }
        let mut inputs = self.inputs.iter().map(|(name, value)| (name, value.range));
        let domains = (self.domains.iter().chain(&self.sweep)).map(|(name, range)| (name, *range));
        for (name, Interval { low, high }) in inputs.clone().chain(domains) {
            if !(low <= high && low < f64::INFINITY && high > f64::NEG_INFINITY) {
                return refuse(format!("`{name}`: [{low}, {high}] holds no real number"));
            }
        }
        match inputs.find(|(_, v)| !v.magnitude().is_finite()) {
            Some((name, _)) => refuse(format!("the input `{name}` must be finite")),
            None => Ok(()),
        }
    }
}
