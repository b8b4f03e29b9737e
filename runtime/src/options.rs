//! What the caller can choose about a search.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crate::run::Shard;
use crate::{Backend, Error, Interval, SymmetryMode};

const MOST_THREADS: usize = 2048;
const MOST_SHARDS: u32 = 1_000_000;
const DEFAULT_MEGABYTES: u64 = 2048;

/// Stops a search from another thread. Clones share one switch, which stays on.
#[derive(Clone, Debug, Default)]
pub struct Cancel(pub(crate) Arc<AtomicBool>);

impl Cancel {
    /// A switch that is off.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes each search that was given this switch return what it has found so far.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`Cancel::cancel`] has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The settings of a search. [`Solver::solve`](crate::Solver::solve) checks them.
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(crate) eps: Option<f64>,
    pub(crate) symmetry: SymmetryMode,
    pub(crate) split: Option<f64>,
    pub(crate) backend: Backend,
    pub(crate) threads: Option<usize>,
    pub(crate) timeout: Option<Duration>,
    pub(crate) max_boxes: Option<u64>,
    pub(crate) max_solutions: Option<u64>,
    pub(crate) max_megabytes: u64,
    pub(crate) inputs: Vec<(String, Interval)>,
    pub(crate) domains: Vec<(String, Interval)>,
    pub(crate) cancel: Cancel,
    pub(crate) checkpoint: Option<PathBuf>,
    pub(crate) checkpoint_interval: Duration,
    pub(crate) resume: Option<PathBuf>,
    pub(crate) shard: Option<Shard>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            eps: None,
            symmetry: SymmetryMode::Auto,
            split: None,
            backend: Backend::Auto,
            threads: None,
            timeout: None,
            max_boxes: None,
            max_solutions: None,
            max_megabytes: DEFAULT_MEGABYTES,
            inputs: Vec::new(),
            domains: Vec::new(),
            cancel: Cancel::new(),
            checkpoint: None,
            checkpoint_interval: Duration::from_secs(60),
            resume: None,
            shard: None,
        }
    }
}

impl Options {
    /// The whole search, on all cores, with the symmetry that saves most.
    pub fn new() -> Self {
        Self::default()
    }

    /// Splits a box that is neither proved nor refuted until no side is wider than `eps`.
    /// The default is 1e-6 for isolated solutions, and coarser for a curve or a region.
    pub fn eps(mut self, eps: f64) -> Self {
        self.eps = Some(eps);
        self
    }

    /// How to use the model's symmetry.
    pub fn symmetry(mut self, mode: SymmetryMode) -> Self {
        self.symmetry = mode;
        self
    }

    /// Where CSym1 cuts the domain of the cycle's variables.
    pub fn split(mut self, point: f64) -> Self {
        self.split = Some(point);
        self
    }

    /// The interval arithmetic of the search.
    pub fn backend(mut self, backend: Backend) -> Self {
        self.backend = backend;
        self
    }

    /// The number of workers. A complete answer does not depend on it.
    pub fn threads(mut self, count: usize) -> Self {
        self.threads = Some(count);
        self
    }

    /// Stops after this long.
    pub fn timeout(mut self, time: Duration) -> Self {
        self.timeout = Some(time);
        self
    }

    /// Stops once at least `count` boxes have been processed by this call.
    pub fn max_boxes(mut self, count: u64) -> Self {
        self.max_boxes = Some(count);
        self
    }

    /// Stops once there are at least `count` unique or inner boxes.
    pub fn max_solutions(mut self, count: u64) -> Self {
        self.max_solutions = Some(count);
        self
    }

    /// Stops once the boxes found fill this many megabytes. The default is 2048.
    pub fn max_memory(mut self, megabytes: u64) -> Self {
        self.max_megabytes = megabytes;
        self
    }

    /// Gives an `input` of the model exactly this value. The `f64` written `0.1` is not one
    /// tenth: for that, use [`Options::input_within`].
    pub fn input(self, name: &str, value: f64) -> Self {
        self.input_within(name, Interval::point(value))
    }

    /// Gives an `input` a value that is only known to lie in `range`.
    pub fn input_within(mut self, name: &str, range: Interval) -> Self {
        self.inputs.push((name.to_owned(), range));
        self
    }

    /// Searches only where the variable `name` lies in `range`. The name of an array stands for
    /// all its elements. Symmetry is used as far as the narrower domain still has it.
    pub fn domain(mut self, name: &str, range: Interval) -> Self {
        self.domains.push((name.to_owned(), range));
        self
    }

    /// Stops when `cancel` is switched on.
    pub fn cancel(mut self, cancel: &Cancel) -> Self {
        self.cancel = cancel.clone();
        self
    }

    /// Saves the search to a new file as it goes, and when it stops or ends.
    pub fn checkpoint(mut self, path: impl Into<PathBuf>) -> Self {
        self.checkpoint = Some(path.into());
        self
    }

    /// The time between checkpoints. The default is a minute.
    pub fn checkpoint_interval(mut self, time: Duration) -> Self {
        self.checkpoint_interval = time;
        self
    }

    /// Goes on from a checkpoint, with its settings, and keeps saving to it unless
    /// [`Options::checkpoint`] names another file.
    pub fn resume(mut self, path: impl Into<PathBuf>) -> Self {
        self.resume = Some(path.into());
        self
    }

    /// Searches only part `index`, from 1, of `count`. `csymc merge` joins the parts' JSON.
    pub fn shard(mut self, index: u32, count: u32) -> Self {
        self.shard = Some(Shard { index, count });
        self
    }

    /// Refuses what would be wrong for any model.
    pub(crate) fn check(&self) -> Result<(), Error> {
        let refuse = |cause: String| Err(Error::Options(cause));
        if let Some(eps) = self.eps.filter(|eps| !(eps.is_finite() && *eps > 0.0)) {
            return refuse(format!("eps must be a finite number above 0, not {eps}"));
        }
        if let Some(point) = self.split.filter(|point| !point.is_finite()) {
            return refuse(format!("the split point must be finite, not {point}"));
        }
        if let Some(count) = self.threads.filter(|n| !(1..=MOST_THREADS).contains(n)) {
            return refuse(format!(
                "the number of threads must be from 1 to {MOST_THREADS}, not {count}"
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
        for (name, range) in self.inputs.iter().chain(&self.domains) {
            let Interval { low, high } = *range;
            if !(low <= high && low < f64::INFINITY && high > f64::NEG_INFINITY) {
                return refuse(format!("`{name}`: [{low}, {high}] holds no real number"));
            }
        }
        match self.inputs.iter().find(|(_, v)| !v.magnitude().is_finite()) {
            Some((name, _)) => refuse(format!("the input `{name}` must be finite")),
            None => Ok(()),
        }
    }
}
