//! The time limit and Ctrl-C before the search, while a model is read and compiled.
//!
//! Those passes never ask whether to stop. They run on a thread that a stop does not wait for,
//! which is safe because they write no file.

use std::panic::resume_unwind;
use std::sync::OnceLock;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use crate::Cancel;

const TICK: Duration = Duration::from_millis(20);
/// How long a stop still waits. A small model then reaches the search, which saves a checkpoint.
const GRACE: Duration = Duration::from_millis(500);
/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;

/// What stops one call of the solver, from its very start.
pub struct Countdown {
    pub cancel: Cancel,
    timeout: Option<Duration>,
    started: Instant,
    stop_noticed: OnceLock<Instant>,
}

impl Countdown {
    pub fn start(timeout: Option<Duration>, cancel: Cancel) -> Self {
        Self {
            cancel,
            timeout,
            started: Instant::now(),
            stop_noticed: OnceLock::new(),
        }
    }

    pub fn time_left(&self) -> Option<Duration> {
        Some(self.timeout?.saturating_sub(self.started.elapsed()))
    }

    /// The job's result, or `None` if a stop comes first. The job then runs on unwatched.
    pub fn wait_for<T: Send + 'static>(
        &self,
        job: impl FnOnce() -> T + Clone + Send + 'static,
    ) -> Option<T> {
        if self.has_run_out() {
            return None;
        }
        let ((running, ended), copy) = (mpsc::channel::<()>(), job.clone());
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(|| {
            let _running = running;
            copy()
        });
        // Where the system refuses a thread, the stop has to wait.
        let Ok(worker) = worker else {
            return Some(job());
        };
        while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            if self.has_run_out() {
                return None;
            }
        }
        Some(worker.join().unwrap_or_else(|panic| resume_unwind(panic)))
    }

    fn has_run_out(&self) -> bool {
        let is_stopped = self.cancel.is_cancelled() || self.time_left() == Some(Duration::ZERO);
        is_stopped && self.stop_noticed.get_or_init(Instant::now).elapsed() >= GRACE
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_stop_gives_up_on_a_job() {
        let endless = || loop {
            thread::park();
        };
        let countdown = Countdown::start(None, Cancel::new());
        assert_eq!(countdown.wait_for(|| 7), Some(7));
        countdown.cancel.cancel();
        assert_eq!(countdown.wait_for(endless), None::<()>);
        let countdown = Countdown::start(Some(Duration::ZERO), Cancel::new());
        assert_eq!(countdown.wait_for(endless), None);
    }
}
