//! What the caller can choose about a search.

use std::path::PathBuf;
use std::time::Duration;

use crate::data::{InputValue, Shard};
use crate::run::Request;
use crate::{Backend, Cancel, Interval, SymmetryMode};

/// The settings of a search. [`Solver::solve`](crate::Solver::solve) checks them.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options(pub(crate) Request);

/// For tests: stops a run when it has asked this many times whether to stop. If it `is_late`, it then
/// has no time to put its result in order.
pub fn stop_after(mut options: Options, readings: u64, is_late: bool) -> (Options, Cancel) {
    let cancel = Cancel::after(readings);
    options.0.grace = Duration::from_secs(if is_late { 0 } else { 1_000 });
    (options.cancel(&cancel), cancel)
}

impl Options {
    /// The whole search, on all cores, with the symmetry that saves most.
    pub fn new() -> Self {
        Self::default()
    }

    /// Splits a box that is neither proved nor refuted until no side is wider than `eps`.
    /// The default is 1e-6 for isolated solutions, and coarser for a curve or a region.
    pub fn eps(mut self, eps: f64) -> Self {
        self.0.eps = Some(eps);
        self
    }

    /// How to use the model's symmetry.
    pub fn symmetry(mut self, mode: SymmetryMode) -> Self {
        self.0.symmetry = mode;
        self
    }

    /// Where CSym1 cuts the domain of the cycle's variables.
    pub fn split(mut self, point: f64) -> Self {
        self.0.split = Some(point);
        self
    }

    /// The interval arithmetic of the search.
    pub fn backend(mut self, backend: Backend) -> Self {
        self.0.backend = backend;
        self
    }

    /// The number of workers. A complete answer does not depend on it.
    pub fn threads(mut self, count: usize) -> Self {
        self.0.threads = Some(count);
        self
    }

    /// Refines each proved root to `count` significant digits, from 1 to 1,000: see
    /// [`SolutionBox::digits`](crate::SolutionBox::digits). A shard cannot have them.
    pub fn digits(mut self, count: usize) -> Self {
        self.0.digits = Some(count);
        self
    }

    /// With an objective, stops when the bounds differ by `gap` times the smaller magnitude. The
    /// default is 1e-6.
    pub fn gap(mut self, gap: f64) -> Self {
        self.0.gap = Some(gap);
        self
    }

    /// With an objective, also stops when the bounds differ by `gap`. The default is 1e-7.
    pub fn abs_gap(mut self, gap: f64) -> Self {
        self.0.abs_gap = Some(gap);
        self
    }

    /// With an objective, also encloses every global optimiser, in the result's boxes.
    pub fn all_optimisers(mut self) -> Self {
        self.0.all = true;
        self
    }

    /// Proves the shape of the solutions of a system with fewer equations than variables: see
    /// [`Solutions::curves`](crate::Solutions::curves).
    pub fn curves(mut self) -> Self {
        self.0.curves = true;
        self
    }

    /// Makes the input `name` the last variable, in `range`, and implies [`Options::curves`]: see
    /// [`Solutions::stretches`](crate::Solutions::stretches).
    pub fn sweep(mut self, name: &str, range: Interval) -> Self {
        self.0.sweep = Some((name.to_owned(), range));
        self
    }

    /// Stops after this long.
    pub fn timeout(mut self, time: Duration) -> Self {
        self.0.timeout = Some(time);
        self
    }

    /// Stops once at least `count` boxes have been processed by this call.
    pub fn max_boxes(mut self, count: u64) -> Self {
        self.0.max_boxes = Some(count);
        self
    }

    /// Stops once there are at least `count` unique or inner boxes.
    pub fn max_solutions(mut self, count: u64) -> Self {
        self.0.max_solutions = Some(count);
        self
    }

    /// Stops once the boxes found fill this many megabytes. The default is 2048.
    pub fn max_memory(mut self, megabytes: u64) -> Self {
        self.0.max_megabytes = megabytes;
        self
    }

    /// Gives an `input` of the model exactly this value. The `f64` written `0.1` is not one
    /// tenth: for that, use [`Options::input_within`].
    pub fn input(self, name: &str, value: f64) -> Self {
        self.input_within(name, Interval::point(value))
    }

    /// Gives an `input` a value that is only known to lie in `range`.
    pub fn input_within(mut self, name: &str, range: Interval) -> Self {
        self.0
            .inputs
            .push((name.to_owned(), InputValue::within(range)));
        self
    }

    /// Searches only where the variable `name` lies in `range`. The name of an array stands for
    /// all its elements. Symmetry is used as far as the narrower domain still has it.
    pub fn domain(mut self, name: &str, range: Interval) -> Self {
        self.0.domains.push((name.to_owned(), range));
        self
    }

    /// Stops when `cancel` is switched on.
    pub fn cancel(mut self, cancel: &Cancel) -> Self {
        self.0.cancel = cancel.clone();
        self
    }

    /// Saves the search to a new file as it goes, and when it stops or ends.
    pub fn checkpoint(mut self, path: impl Into<PathBuf>) -> Self {
        self.0.checkpoint = Some(path.into());
        self
    }

    /// The time between checkpoints. The default is a minute.
    pub fn checkpoint_interval(mut self, time: Duration) -> Self {
        self.0.checkpoint_interval = time;
        self
    }

    /// Goes on from a checkpoint, with its settings, and keeps saving to it unless
    /// [`Options::checkpoint`] names another file.
    pub fn resume(mut self, path: impl Into<PathBuf>) -> Self {
        self.0.resume = Some(path.into());
        self
    }

    /// Searches only part `index`, from 1, of `count`. `csymc merge` joins the parts' JSON.
    pub fn shard(mut self, index: u32, count: u32) -> Self {
        self.0.shard = Some(Shard { index, count });
        self
    }
}
