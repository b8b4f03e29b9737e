//! Signals stop the search, and the program then saves and reports as usual.

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag::register;

use crate::Cancel;

/// One Ctrl-C can arrive twice, as from `timeout`, and the second must not cost the result.
const ECHO: Duration = Duration::from_millis(500);

pub(super) struct Signals {
    cancel: Cancel,
    ctrl_c: Arc<AtomicBool>,
}

impl Signals {
    pub(super) fn catch() -> Self {
        let (cancel, ctrl_c) = (Cancel::new(), Arc::default());
        // A signal that cannot be caught acts as it would have.
        let _ = register(SIGINT, Arc::clone(&cancel.0));
        let _ = register(SIGTERM, Arc::clone(&cancel.0));
        let _ = register(SIGINT, Arc::clone(&ctrl_c));
        // Caught, it makes a write past the limit on file size fail as on a full disk.
        #[cfg(unix)]
        let _ = register(signal_hook::consts::SIGXFSZ, Arc::default());
        Self { cancel, ctrl_c }
    }

    /// Makes a long write fail on a new Ctrl-C.
    pub(super) fn until_interrupted<'a>(&'a self, out: &'a mut dyn Write) -> impl Write + 'a {
        self.ctrl_c.store(false, Ordering::Relaxed);
        Interruptible {
            out,
            ctrl_c: &self.ctrl_c,
            echoes_until: Instant::now() + ECHO,
        }
    }
}

/// Makes a long write fail once it is cancelled.
pub(super) fn until_cancelled<'a>(out: &'a mut dyn Write, cancel: &'a Cancel) -> impl Write + 'a {
    Interruptible {
        out,
        ctrl_c: &cancel.0,
        echoes_until: Instant::now(),
    }
}

/// A switch that Ctrl-C and SIGTERM turn on, from now on.
pub fn cancel_on_signals() -> Cancel {
    Signals::catch().cancel
}

struct Interruptible<'a> {
    out: &'a mut dyn Write,
    ctrl_c: &'a AtomicBool,
    echoes_until: Instant,
}

impl Write for Interruptible<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.ctrl_c.load(Ordering::Relaxed) {
            if Instant::now() >= self.echoes_until {
                return Err(io::Error::other("interrupted by Ctrl-C"));
            }
            self.ctrl_c.store(false, Ordering::Relaxed);
        }
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
