//! The progress bar.

use std::io::{self, IsTerminal};
use std::sync::OnceLock;

use indicatif::{ProgressBar, ProgressStyle};

use crate::data::decimal::outward;
use crate::results::{counted, grouped};
use crate::run::Progress;

const STEPS: u64 = 1_000;
const TEMPLATE: &str = "{elapsed_precise} [{bar:16}] {wide_msg}";

/// It appears at the first report, so a quick search never draws it, and goes when dropped.
pub(super) struct Bar(OnceLock<ProgressBar>);

impl Bar {
    pub(super) fn on_terminal() -> Option<Self> {
        io::stderr().is_terminal().then(|| Self(OnceLock::new()))
    }

    pub(super) fn show(&self, progress: &Progress) {
        let bar = self.0.get_or_init(|| {
            let style = ProgressStyle::with_template(TEMPLATE).expect("the template is valid");
            ProgressBar::new(STEPS).with_style(style.progress_chars("=> "))
        });
        bar.set_position(steps(progress));
        bar.set_message(message(progress));
    }
}

fn steps(progress: &Progress) -> u64 {
    (progress.settled * STEPS as f64) as u64
}

pub(super) fn message(progress: &Progress) -> String {
    let percent = steps(progress) as f64 * 100.0 / STEPS as f64;
    let share = match progress.trying {
        Some(eps) => format!("{percent:.0}% of eps {eps:?}"),
        None => format!("{percent:.1}% settled"),
    };
    let found = match (progress.bounds, progress.solutions, progress.undecided) {
        (Some(bounds), ..) => format!("gap {:.1e} in {}", bounds.width(), outward(bounds, 7)),
        (_, 0, undecided @ 1..) => format!("{} undecided", grouped(undecided)),
        (_, solutions, _) => counted(solutions, "solution", "solutions"),
    };
    let rate = grouped(progress.boxes_per_second as u64);
    format!("{share}, {found}, {rate} boxes/s")
}

impl Drop for Bar {
    fn drop(&mut self) {
        if let Some(bar) = self.0.get() {
            bar.finish_and_clear();
        }
    }
}
