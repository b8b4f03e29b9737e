//! Limits, checkpoint times and progress. Workers ask between slices of work, a few
//! milliseconds apart.

use std::cell::OnceCell;
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use super::{Request, roots};
use crate::data::Chart;
use crate::results::saturated;
use crate::storage::{Phase, State, checkpoint};
use crate::symmetry::Plan;
use crate::{Cancel, Error, Interval, Stop};

/// A result with this many sides gets twice the grace of a small one.
const SIDES_TO_DOUBLE_THE_GRACE: f64 = 6e6;
const ALARM_TICK: Duration = Duration::from_millis(50);
const BETWEEN_REPORTS: Duration = Duration::from_millis(200);
/// Counting solutions takes at most this part of one thread's time.
const TIME_FOR_COUNTING: u32 = 10;
const MOST_RECOUNTED: usize = 5_000;

/// Why the workers should put their tasks down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Halt {
    Stop(Stop),
    Checkpoint,
    OverBudget,
}

pub(crate) struct Progress {
    /// From 0 to 1.
    pub(crate) settled: f64,
    pub(crate) solutions: u64,
    pub(crate) undecided: usize,
    pub(crate) boxes_per_second: f64,
    /// The resolution, while it is being chosen.
    pub(crate) trying: Option<f64>,
    /// The bounds on the optimum, if there is an objective.
    pub(crate) bounds: Option<Interval>,
}

pub(crate) type Observer<'a> = &'a (dyn Fn(&Progress) + Sync);

/// Calls `run` with a flag that is set on a cancel or at the time limit. One slice of a huge
/// model can take seconds, and only this flag reaches a worker in the middle of one.
pub(super) fn with_alarm<T>(
    request: &Request,
    started: Instant,
    run: impl FnOnce(&Cancel) -> T,
) -> T {
    let Some(timeout) = request.timeout else {
        return run(&request.cancel);
    };
    let pause = &Cancel::new();
    if interruption(request, started).is_some() {
        pause.cancel();
    }
    thread::scope(|scope| {
        // Dropping the sender wakes the alarm at once, so the end of a run waits for no tick.
        let (_running, ended) = mpsc::channel::<()>();
        let alarm = thread::Builder::new().spawn_scoped(scope, move || {
            while ended.recv_timeout(ALARM_TICK) == Err(RecvTimeoutError::Timeout) {
                if request.cancel.is_cancelled() || started.elapsed() >= timeout {
                    pause.cancel();
                }
            }
        });
        run(if alarm.is_ok() {
            pause
        } else {
            &request.cancel
        })
    })
}

pub(super) fn interruption(request: &Request, started: Instant) -> Option<Stop> {
    if request.cancel.is_cancelled() {
        return Some(Stop::Cancelled);
    }
    (started.elapsed() >= request.timeout?).then_some(Stop::Timeout)
}

/// When the work that follows a search must be cut short: a little after an interruption.
pub(super) struct Deadline<'a> {
    request: &'a Request,
    started: Instant,
    grace: Duration,
    noticed: OnceCell<Instant>,
}

impl<'a> Deadline<'a> {
    /// A result with more `sides` gets longer, as it would take longer to write.
    pub(super) fn new(request: &'a Request, started: Instant, sides: usize) -> Self {
        Self {
            request,
            started,
            grace: (request.grace).mul_f64(1.0 + sides as f64 / SIDES_TO_DOUBLE_THE_GRACE),
            noticed: OnceCell::new(),
        }
    }

    pub(super) fn passed(&self) -> Option<Stop> {
        let stop = interruption(self.request, self.started)?;
        (self.noticed.get_or_init(Instant::now).elapsed() >= self.grace).then_some(stop)
    }
}

pub(super) struct Watch<'a> {
    request: &'a Request,
    plan: &'a Plan,
    observer: Option<Observer<'a>>,
    started: Instant,
    earlier_boxes: u64,
    /// Where checkpoints go, and the time that earlier runs of this search took.
    destination: Option<&'a Path>,
    earlier_seconds: f64,
    last_saved: Instant,
    last_report: Instant,
    /// The distinct roots, images included, when there were this many proofs.
    roots_counted: (u64, usize),
    next_count: Instant,
}

impl<'a> Watch<'a> {
    pub(super) fn new(
        request: &'a Request,
        plan: &'a Plan,
        state: &State,
        started: Instant,
        destination: Option<&'a Path>,
        observer: Option<Observer<'a>>,
    ) -> Self {
        Self {
            request,
            plan,
            observer,
            started,
            earlier_boxes: state.found.boxes_processed,
            destination,
            earlier_seconds: state.seconds,
            last_saved: started,
            last_report: started,
            roots_counted: (0, 0),
            next_count: started,
        }
    }

    /// A reason to stop that does not depend on what has been found.
    pub(super) fn interruption(&self) -> Option<Stop> {
        interruption(self.request, self.started)
    }

    pub(super) fn time_left(&self) -> Option<Duration> {
        Some(self.request.timeout?.saturating_sub(self.started.elapsed()))
    }

    /// Brings the state's time up to date, and writes a checkpoint if those are wanted.
    pub(super) fn save(&mut self, state: &mut State) -> Result<(), Error> {
        state.seconds = self.earlier_seconds + self.started.elapsed().as_secs_f64();
        (self.destination).map_or(Ok(()), |path| checkpoint::save(state, path))?;
        self.last_saved = Instant::now();
        Ok(())
    }

    /// Acts on a halt that has left work to do.
    pub(super) fn stop_or_save(
        &mut self,
        halt: Option<Halt>,
        state: &mut State,
    ) -> Result<Option<Stop>, Error> {
        match halt {
            Some(Halt::Stop(stop)) => Ok(Some(stop)),
            Some(Halt::Checkpoint | Halt::OverBudget) => self.save(state).map(|()| None),
            None => Ok(None),
        }
    }

    pub(super) fn check(&mut self, state: &State) -> Option<Halt> {
        // The count starts again when elimination has located the solutions.
        if state.found.boxes_processed < self.earlier_boxes {
            self.earlier_boxes = 0;
        }
        self.report(state);
        if roots::is_over_budget(state) {
            return Some(Halt::OverBudget);
        }
        if let Some(stop) = self.interruption().or_else(|| self.limit(state)) {
            return Some(Halt::Stop(stop));
        }
        let is_due = self.last_saved.elapsed() >= self.request.checkpoint_interval;
        (is_due && self.destination.is_some()).then_some(Halt::Checkpoint)
    }

    fn limit(&mut self, state: &State) -> Option<Stop> {
        let (request, found) = (self.request, &state.found);
        let kept = 2 * found.roots.len() + found.inner.len() + found.undecided.len();
        let kept = kept
            + state
                .resting
                .iter()
                .map(|task| task.boxes.len())
                .sum::<usize>();
        // The result holds every image of a chart.
        let charted = found.charts.len() * found.charts.first().map_or(0, Chart::boxes);
        let kept = kept + charted.saturating_mul(saturated(self.plan.order()) as usize);
        // Beside its sides, a box has a period and a place in the sorted order.
        let bytes = kept as u64 * (state.dimension() * size_of::<Interval>() + 20) as u64;
        if request.max_boxes.is_some_and(|n| self.boxes(state) >= n) {
            Some(Stop::BoxLimit)
        } else if (request.max_solutions).is_some_and(|n| self.solutions(state) >= n) {
            Some(Stop::SolutionLimit)
        } else {
            (bytes >> 20 >= request.max_megabytes).then_some(Stop::MemoryLimit)
        }
    }

    fn boxes(&self, state: &State) -> u64 {
        (state.found.boxes_processed).saturating_sub(self.earlier_boxes)
    }

    /// With a limit on solutions, at most the unique and inner boxes that a stop would report.
    fn solutions(&mut self, state: &State) -> u64 {
        let (roots, now) = (&state.found.roots, Instant::now());
        let counted = self.roots_counted.1;
        if roots.len() < counted || (roots.len() > counted && now >= self.next_count) {
            // For the progress bar only the new roots are counted, though some may be repeats. A
            // full count would hold up the workers and a stop.
            let is_rough = self.request.max_solutions.is_none()
                && (MOST_RECOUNTED..roots.len()).contains(&counted);
            let (earlier, from) = if is_rough { self.roots_counted } else { (0, 0) };
            let is_interrupted = || self.interruption().is_some();
            let found = self.plan.root_orbits_until(&roots[from..], &is_interrupted);
            let orbits = found.map_or(Vec::new(), |(orbits, _)| orbits);
            let count = saturated(&orbits.iter().map(|orbit| &orbit.size).sum());
            self.roots_counted = (count.saturating_add(earlier), roots.len());
            self.next_count = now + now.elapsed() * TIME_FOR_COUNTING;
        }
        (self.roots_counted.0).saturating_add(state.found.inner.len() as u64)
    }

    fn report(&mut self, state: &State) {
        let Some(observer) = self.observer else {
            return;
        };
        if self.last_report.elapsed() >= BETWEEN_REPORTS {
            observer(&Progress {
                settled: state.found.settled.clamp(0.0, 1.0),
                solutions: self.solutions(state),
                undecided: state.found.undecided.len(),
                boxes_per_second: self.boxes(state) as f64 / self.started.elapsed().as_secs_f64(),
                trying: matches!(state.phase, Phase::Refining { .. }).then_some(state.eps),
                bounds: state.settings.target.map(|target| {
                    let best = state.found.best();
                    target.as_written(Interval::new(state.lowest.min(best), best))
                }),
            });
            self.last_report = Instant::now();
        }
    }
}
