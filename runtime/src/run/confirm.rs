//! Puts the unique boxes or the charts of a result through the independent check.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use super::charting::saved_sweep;
use super::flags::check_verifiable;
use super::resume::{reading, saved_instance};
use super::setup::fingerprint;
use crate::curves::swept;
use crate::problem::Problem;
use crate::verify::Verifier;
use crate::{Error, Kind, SolutionBox, Solutions};

const MOST_IMAGES: u64 = 1_000_000;
/// The boxes are handed over in batches of about this many sides.
const SIDES_IN_A_BATCH: usize = 4096;
const TICK: Duration = Duration::from_millis(20);
const STACK_BYTES: usize = 16 << 20;

pub(crate) struct Confirmed {
    pub(crate) boxes: u64,
    pub(crate) is_cut_short: bool,
}

#[derive(Default)]
struct Progress {
    proved: AtomicU64,
    is_abandoned: AtomicBool,
}

/// Proves the boxes again, until the end or until `must_stop`.
///
/// One box can take minutes, and one call of a big-float function seconds. So the proofs run on a
/// thread that a stop does not wait for. It owns all that it reads, and ends after its present box.
pub(crate) fn confirm(
    problem: &Problem,
    solutions: &Solutions,
    must_stop: &dyn Fn() -> bool,
) -> Result<Confirmed, Error> {
    check_verifiable(problem)?;
    let settings = &solutions.settings;
    let problem = reading(problem, settings);
    if settings.fingerprint != fingerprint(problem) {
        return Err(Error::Options("these solutions are another model's".into()));
    }
    let sweep = saved_sweep(problem, settings).map(|(input, range)| swept(problem, input, range));
    let swept = sweep.transpose().map_err(Error::Options)?;
    let problem = swept.as_ref().unwrap_or(problem);
    let instance = saved_instance(problem, settings).map_err(Error::Options)?;
    let (count, orbits) = (
        solutions.count(solutions.proved_kind()),
        solutions.root_orbits(),
    );
    let lists_all = count <= MOST_IMAGES || settings.charting.is_some();
    let mut boxes: Box<dyn Iterator<Item = _>> = match lists_all {
        true => Box::new(solutions.boxes().take(count as usize)),
        false => Box::new(solutions.orbits().take(orbits)),
    };
    if count == 0 || must_stop() {
        return Ok(Confirmed {
            boxes: 0,
            is_cut_short: count > 0,
        });
    }
    let progress = Arc::new(Progress::default());
    let ((batches, inbox), (outbox, outcomes)) = (mpsc::channel(), mpsc::channel());
    let (as_read, shared) = (problem.as_read().clone(), Arc::clone(&progress));
    let prover = thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || prove(Verifier::new(as_read, &instance), &inbox, &outbox, &shared))
        .map_err(|cause| {
            Error::Unconfirmed(format!("the second proof could not start: {cause}"))
        })?;

    let batch_size = SIDES_IN_A_BATCH.div_ceil(problem.variables.len().max(1));
    let mut is_idle = true;
    let is_cut_short = loop {
        if is_idle {
            let batch: Vec<_> = boxes.by_ref().take(batch_size).collect();
            if batch.is_empty() {
                break false;
            }
            // If the prover is gone, the wait below finds that out.
            let _ = batches.send(batch);
        }
        if must_stop() {
            break true;
        }
        is_idle = match outcomes.recv_timeout(TICK) {
            Ok(outcome) => outcome.map(|()| true)?,
            Err(RecvTimeoutError::Timeout) => false,
            Err(RecvTimeoutError::Disconnected) => {
                std::panic::resume_unwind(prover.join().expect_err("only a panic ends it early"))
            }
        };
    };
    progress.is_abandoned.store(true, Ordering::Relaxed);
    Ok(Confirmed {
        boxes: progress.proved.load(Ordering::Relaxed),
        is_cut_short,
    })
}

/// Answers each batch with its outcome.
fn prove(
    mut verifier: Verifier,
    batches: &Receiver<Vec<SolutionBox>>,
    outcomes: &Sender<Result<(), Error>>,
    progress: &Progress,
) {
    for batch in batches {
        let mut wanted =
            (batch.iter()).take_while(|_| !progress.is_abandoned.load(Ordering::Relaxed));
        let _ = outcomes.send(wanted.try_for_each(|proved| {
            let outcome = match proved.kind {
                Kind::Chart => verifier.prove_chart(&proved.bounds, &proved.free),
                _ => verifier.prove_unique(&proved.bounds),
            };
            outcome.map_err(|cause| refusal(proved, cause))?;
            progress.proved.fetch_add(1, Ordering::Relaxed);
            Ok(())
        }));
    }
}

fn refusal(proved: &SolutionBox, cause: &str) -> Error {
    const MOST_SHOWN: usize = 20;
    let point = proved.midpoint();
    let place = match point.len() > MOST_SHOWN {
        true => format!("that begins {:?}", &point[..MOST_SHOWN]),
        false => format!("at {point:?}"),
    };
    Error::Unconfirmed(format!(
        "the second proof did not confirm the box {place}: {cause}"
    ))
}
