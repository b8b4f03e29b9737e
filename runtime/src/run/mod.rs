//! One run of the search, from options to solutions: threads, limits, checkpoints and shards.
//!
//! `setup` or `resume` makes a state, and the driver of its goal, `roots` or `optimum`, takes it to its
//! end or to a stop. The state then becomes a result, to which `diagnose` or `gap_advice` adds advice.

mod charting;
mod confirm;
mod countdown;
mod diagnose;
mod digits;
mod flags;
mod gap_advice;
mod notes;
mod optimisers;
mod optimum;
mod outward;
mod parts;
#[cfg(test)]
mod planted;
mod probe;
mod request;
mod resolution;
mod resume;
mod roots;
mod rounding;
mod rounds;
mod scheduler;
mod setup;
mod shard;
mod shortcut;
mod surplus;
mod unmirrored;
mod unsearched;
mod watch;

use crate::{Backend, Cancel, Error, Solutions, Stop};
use std::path::Path;
use std::time::Instant;

pub(crate) use confirm::confirm;
pub use countdown::Countdown;
pub(crate) use flags::check_verifiable;
pub(crate) use request::Request;
pub use setup::positions;
pub(crate) use watch::{Observer, Progress};

use crate::data::{Charting, Cut, level, order};
use crate::objective::Objective;
use crate::problem::{Instance, Problem};
use crate::search::{Goal, Search};
use crate::storage::{State, checkpoint};
use crate::symmetry::Plan;
use scheduler::Threads;
use watch::{Deadline, Watch};

/// What stays the same throughout a search.
struct Context<'a> {
    problem: &'a Problem,
    instance: &'a Instance,
    objective: Option<&'a Objective>,
    charting: Option<Charting>,
    plan: &'a Plan,
    cuts: &'a [Cut],
    request: &'a Request,
    backend: Backend,
    /// Set once the run is cancelled or out of time.
    pause: &'a Cancel,
}

impl<'a> Context<'a> {
    fn is_paused(&self) -> bool {
        self.pause.is_cancelled()
    }

    fn search(&self, eps: f64, backend: Backend) -> Search<'a> {
        let without_objective = self.charting.map_or(Goal::Roots, Goal::Charts);
        Search::new(
            self.problem,
            self.instance,
            self.objective.map_or(without_objective, Goal::Optimum),
            eps,
            backend,
            self.cuts,
        )
    }
}

pub(crate) fn solve(
    problem: &Problem,
    request: &Request,
    observer: Option<Observer<'_>>,
) -> Result<Solutions, Error> {
    let started = Instant::now();
    request.check()?;
    if problem.is_outline {
        return unsearched::solutions(problem, request);
    }
    let backend = request.backend.resolve().map_err(Error::Options)?;
    let destination =
        checkpoint::destination(request.checkpoint.as_deref(), request.resume.as_deref())?;
    let saved = request
        .resume
        .as_deref()
        .map(checkpoint::load)
        .transpose()?;
    let settings = saved.as_ref().map(|state| &state.settings);
    flags::check(problem, request, settings)?;
    let (given, searched) = (
        problem,
        settings.map_or(problem, |saved| resume::reading(problem, saved)),
    );
    let swept = charting::swept_problem(searched, request, settings)?;
    let problem = swept.as_ref().unwrap_or(searched);
    let most_threads = problem
        .threads_within(request.max_megabytes)
        .map_err(|needed| {
            Error::TooLarge(format!(
                "the model is over the limit on memory: to search it, give --max-memory {needed}"
            ))
        })?;
    let start = match request.resume.as_deref().zip(saved) {
        Some((path, saved)) => resume::resume(problem, request, path, saved)?,
        None => setup::begin(problem, request)?,
    };
    let run = Run {
        problem,
        request,
        observer,
        started,
        backend,
        most_threads,
        destination,
    };
    let mut solutions = solve_from(run, start)?;
    rounding::review(given, searched, request, started, &mut solutions);
    Ok(solutions)
}

/// What a run keeps if it starts again without mirrors.
#[derive(Clone, Copy)]
struct Run<'a> {
    problem: &'a Problem,
    request: &'a Request,
    observer: Option<Observer<'a>>,
    started: Instant,
    backend: Backend,
    most_threads: usize,
    /// Where checkpoints go.
    destination: Option<&'a Path>,
}

fn solve_from(
    run: Run<'_>,
    (mut instance, plan, mut state): (Instance, Plan, State),
) -> Result<Solutions, Error> {
    let Run {
        problem,
        request,
        observer,
        started,
        backend,
        most_threads,
        destination,
    } = run;
    instance.grids = plan.grids();
    let earlier_seconds = state.seconds;
    let cuts = state.settings.symmetry.cuts();
    let threads = Threads::new(request.threads, most_threads);
    let mut watch = Watch::new(request, &plan, &state, started, destination, observer);
    // A path that cannot be written shows now, and not after an hour.
    watch.save(&mut state)?;
    let outcome = watch::with_alarm(request, started, |pause| {
        let objective =
            (state.settings.target).map(|target| Objective::new(problem, &instance, target, pause));
        let context = Context {
            problem,
            instance: &instance,
            objective: objective.as_ref(),
            charting: state.settings.charting,
            plan: &plan,
            cuts: &cuts,
            request,
            backend,
            pause,
        };
        match state.settings.target {
            Some(target) => optimum::drive(&context, &threads, &mut watch, &mut state, target),
            None => roots::drive(&context, &threads, &mut watch, &mut state),
        }
    });
    state.backend = backend;
    state.threads = threads.count();
    let (stop, unsaved) = match outcome {
        Ok(stop) => (stop, watch.save(&mut state).err()),
        Err(error) => (Some(Stop::CheckpointFailed), Some(error)),
    };
    let sides = state.found.sides();
    let deadline = Deadline::new(request, started, sides);
    let undecided = state.found.undecided.iter().map(|(sides, _)| sides);
    let lowest = undecided
        .filter(|_| problem.sense.is_some())
        .min_by(|a, b| (level(a).low.total_cmp(&level(b).low)).then_with(|| order::compare(a, b)));
    let lowest = lowest.map(<[_]>::to_vec);
    let mirrored = (plan.has_mirrors()).then(|| (state.settings.clone(), plan.order().clone()));
    let mut solutions = state.into_solutions(plan, stop, unsaved, &|| deadline.passed());
    if let Some((settings, order)) = mirrored
        && let Some((plan, mut state)) = unmirrored::restart(problem, &solutions, settings, &order)
    {
        state.seconds = earlier_seconds;
        return solve_from(run, (instance, plan, state));
    }
    if problem.sense.is_some() {
        solutions.advice = gap_advice::advice(problem, &instance, &solutions, lowest.as_deref());
    } else if solutions.stopped().is_none() {
        solutions.advice = watch::with_alarm(request, started, |pause| {
            diagnose::advice(problem, &instance, &solutions, pause)
        });
    }
    if let Some(count) = request.digits {
        let digits = watch::with_alarm(request, started, |pause| {
            digits::refine(problem, &instance, &solutions, count, pause)
        });
        solutions.set_digits(digits);
    }
    Ok(solutions)
}
