//! Counting work, limiting it, and stopping it.
//!
//! *Work* is roughly the cycles that something takes, counted alike on every machine. It stands in
//! for the clock, so that no decision depends on the machine or on its load.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

/// Stops a search from another thread. Clones share one switch, which stays on.
#[derive(Clone, Debug, Default)]
pub struct Cancel(pub(crate) Arc<AtomicBool>, Option<Arc<AtomicU64>>);

impl Cancel {
    /// A switch that is off.
    pub fn new() -> Self {
        Self::default()
    }

    /// A switch that is off when it is read this many times, and on from then.
    pub(crate) fn after(readings: u64) -> Self {
        Self(Arc::default(), Some(Arc::new(readings.into())))
    }

    /// Makes each search that was given this switch return what it has found so far.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`Cancel::cancel`] has been called.
    pub fn is_cancelled(&self) -> bool {
        if (self.1.as_ref()).is_some_and(|left| left.fetch_sub(1, Ordering::Relaxed) == 0) {
            self.cancel();
        }
        self.0.load(Ordering::Relaxed)
    }
}

/// Counts the work of one job, and ends it at a limit or a pause.
#[derive(Clone, Debug)]
pub(crate) struct Meter {
    work: u64,
    limit: u64,
    /// The work of one of the job's own steps.
    price: u64,
    pub(crate) pause: Cancel,
}

impl Meter {
    /// For at most `steps` steps, each of `price` work.
    pub(crate) fn new(steps: u64, price: u64, pause: &Cancel) -> Self {
        Self {
            work: 0,
            limit: steps.saturating_mul(price),
            price,
            pause: pause.clone(),
        }
    }

    pub(crate) fn work(&self) -> u64 {
        self.work
    }

    pub(crate) fn charge(&mut self, steps: u64) {
        self.work = self.work.saturating_add(steps.saturating_mul(self.price));
    }

    /// Adds the work of a job within this one.
    pub(crate) fn include(&mut self, inner: &Self) {
        self.work = self.work.saturating_add(inner.work);
    }

    /// Runs a part of the job, which may take only this many of its steps.
    pub(crate) fn within<T>(&mut self, steps: u64, part: impl FnOnce(&mut Self) -> T) -> T {
        let own = self.work.saturating_add(steps.saturating_mul(self.price));
        let whole = self.limit;
        self.limit = own.min(whole);
        let outcome = part(self);
        self.limit = whole;
        outcome
    }

    /// None once it is time to give up.
    pub(crate) fn spend(&mut self, steps: u64) -> Option<()> {
        self.charge(steps);
        (!self.is_spent()).then_some(())
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.work >= self.limit || self.pause.is_cancelled()
    }

    pub(crate) fn is_half_spent(&self) -> bool {
        self.work >= self.limit / 2 || self.pause.is_cancelled()
    }
}

/// Each fallback may waste this share of all the work. Tuned on inequalities and multiple roots.
const SHARE: f64 = 0.05;
/// A try that pays makes up for at most this many like it that do not.
const FAILURES_PER_SUCCESS: f64 = 4.0;

/// The work that one *fallback* has wasted, less its share. A fallback is a method that takes a
/// thousand times as long as doubles, for boxes on which they fail.
///
/// Its tries go on while the debt is within a fixed allowance, so in a long search it wastes only
/// its share, and it gets more for as long as it pays. A task carries its own debts, so that answers
/// do not depend on threads.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Debt(pub(crate) f64);

impl Debt {
    pub(crate) fn is_within(self, allowance: f64) -> bool {
        self.0 <= allowance
    }

    /// A try that took `work` and has saved the search `saved`, which is infinite if nothing else
    /// would have decided the box.
    pub(crate) fn record(&mut self, work: u64, saved: f64) {
        let work = work as f64;
        self.0 += work - saved.min((1.0 + FAILURES_PER_SUCCESS) * work);
    }
}

/// The debt of each fallback. They are apart so that one that fails does not starve the others.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Debts {
    /// Long floats that narrow a box.
    pub(crate) narrowing: Debt,
    /// Long floats that show a box to be inner.
    pub(crate) interior: Debt,
    /// Long floats that prove a root.
    pub(crate) isolation: Debt,
    /// The exact proof.
    pub(crate) algebra: Debt,
}

impl Debts {
    pub(crate) fn each(&mut self) -> [&mut f64; 4] {
        [
            &mut self.narrowing.0,
            &mut self.interior.0,
            &mut self.isolation.0,
            &mut self.algebra.0,
        ]
    }

    /// Gives each its share of this work.
    pub(crate) fn earn(&mut self, work: u64) {
        (self.each().into_iter()).for_each(|debt| *debt -= SHARE * work as f64);
    }

    /// Adds what a copy has run up since it was `before`.
    pub(crate) fn add_change(&mut self, mut before: Self, mut after: Self) {
        let changes = after.each().into_iter().zip(before.each());
        for (debt, (after, before)) in self.each().into_iter().zip(changes) {
            *debt += *after - *before;
        }
    }

    /// For each of two copies. Both keep a debt whole, and they share what has been saved up.
    pub(crate) fn halve_savings(&mut self) {
        (self.each().into_iter()).for_each(|debt| *debt = debt.max(0.5 * *debt));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_meter_ends_at_its_limit_or_at_a_pause() {
        let pause = Cancel::new();
        let mut meter = Meter::new(10, 3, &pause);
        assert_eq!((meter.spend(9), meter.work()), (Some(()), 27));
        assert_eq!(meter.clone().spend(1), None);
        pause.cancel();
        assert_eq!(meter.spend(0), None);
    }

    /// The work of the tries that a million boxes get, each of which takes 1 and a try 1,000.
    fn spent_on_tries(saved: f64) -> f64 {
        let (mut debts, mut spent) = (Debts::default(), 0.0);
        for _ in 0..1_000_000 {
            if debts.algebra.is_within(5_000.0) {
                debts.algebra.record(1_000, saved);
                spent += 1_000.0;
            }
            debts.earn(1);
        }
        spent
    }

    #[test]
    fn a_fallback_gets_more_than_its_share_only_while_it_pays() {
        assert!((50_000.0..=56_000.0).contains(&spent_on_tries(0.0)));
        assert!(spent_on_tries(500.0) <= 112_000.0);
        assert_eq!(spent_on_tries(1_000.0), 1e9);
    }
}
