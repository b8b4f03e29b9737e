//! Long work, done without the GIL and open to Ctrl-C.
//!
//! Python runs a signal's handler only on the main thread, and only when asked. So the work gets a
//! thread of its own, and the caller sleeps until it ends, waking at each tick to ask. No thread
//! outlives its call, which keeps `fork` safe, unless a stop came while a model was read or compiled.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use csymc::runtime::Cancel;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::errors::without_panic;

const TICK: Duration = Duration::from_millis(50);
/// How long a cancelled job has to save its checkpoint. After that it is left to end unwatched.
const TIME_TO_END: Duration = Duration::from_millis(500);
/// How long a job may keep the caller's own thread.
const BRIEF: Duration = Duration::from_millis(20);
/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;

/// Runs `job`, and `at_tick` while it lasts. An exception from that, or from a signal's handler,
/// switches `cancel` on and is passed on.
pub(crate) fn watched<T: Send + 'static>(
    py: Python<'_>,
    cancel: &Cancel,
    mut at_tick: impl FnMut() -> PyResult<()>,
    job: impl FnOnce() -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let (sender, mut receiver) = mpsc::sync_channel(1);
    let builder = thread::Builder::new().stack_size(STACK_BYTES);
    builder.spawn(move || drop(sender.send(without_panic(job))))?;
    let mut wait = |time| {
        let receiver = &mut receiver;
        py.detach(move || receiver.recv_timeout(time))
    };
    loop {
        match wait(TICK) {
            Ok(outcome) => return outcome,
            Err(RecvTimeoutError::Timeout) => {}
            Err(error) => return Err(PyRuntimeError::new_err(error.to_string())),
        }
        if let Err(error) = py.check_signals().and_then(|()| at_tick()) {
            cancel.cancel();
            drop(wait(TIME_TO_END));
            return Err(error);
        }
    }
}

/// Runs a job on the caller's thread, which spares it two waits for another to wake. None if it
/// had to be cancelled, since it was not brief.
pub(crate) fn briefly<T: Send>(
    py: Python<'_>,
    job: impl FnOnce(&Cancel) -> PyResult<T> + Send,
) -> Option<PyResult<T>> {
    let (cancel, (running, ended)) = (Cancel::new(), mpsc::channel::<()>());
    let switch = cancel.clone();
    let alarm = thread::Builder::new().spawn(move || {
        if ended.recv_timeout(BRIEF) == Err(RecvTimeoutError::Timeout) {
            switch.cancel();
        }
    });
    alarm.ok()?;
    let outcome = py.detach(|| without_panic(|| job(&cancel)));
    drop(running);
    match cancel.is_cancelled() {
        true => py.check_signals().err().map(Err),
        false => Some(outcome),
    }
}

/// Runs a job that has no progress to show. If it is sure to be quick, it is spared the thread.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    is_quick: bool,
    job: impl FnOnce(&Cancel) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let cancel = Cancel::new();
    match is_quick {
        true => without_panic(|| job(&cancel)),
        false => watched(py, &cancel.clone(), || Ok(()), move || job(&cancel)),
    }
}
