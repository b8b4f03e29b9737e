//! Which contractors to spend on, decided from counts so that answers are reproducible.
//!
//! An expensive contractor pays on a box whose subtree would cost more than the contractor, over
//! the share of that subtree it is expected to remove. A box's subtree is guessed from how much
//! shallower it is than the boxes searched lately. That cannot see gains that compound from level
//! to level, so long searches also hold races, and a contractor that wins them gets every box.

mod stored;

use super::optimum::Primal;
use crate::contract::{HULL, Name};
use crate::meter::Debts;
use crate::tape::rough_log2;

/// Tallies follow about this many of the latest boxes, and the depth and refutations this many.
const TALLY_MEMORY: f64 = 300.0;
const LONG_MEMORY: f64 = 2000.0;

/// Before anything is known, the tree is taken to be about this deep.
const FIRST_DEPTH: f64 = 8.0;

/// Depth is a rough guide, so what it allows an optional contractor is limited by *credit*. That
/// grows by this share of the work of the stages that every box gets.
const CREDIT: f64 = 0.1;
/// The hull seldom pays past the first boxes, and where it does, it wins its races.
const CREDIT_OF_THE_HULL: f64 = 0.02;
/// The first wave earns this many times its work instead.
const FIRST_CREDIT: f64 = 100.0;

/// Even a contractor that has gained nothing is tried again on large enough subtrees.
const LEAST_GAIN: f64 = 0.01;

/// A contractor other than the hull gets every box if `(1 + levels saved)^2` exceeds this times
/// `1 + its relative work`. Fitted to chains and dense polynomial systems among Ibex's benchmarks.
const COMPOUNDING: f64 = 0.3;
/// That is judged only after this many boxes: the first, near the root, flatter any contractor.
const FEWEST_TO_JUDGE: f64 = 50.0;

/// What a contractor did to the boxes it was given.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Tally {
    pub(super) boxes: f64,
    pub(super) refuted: f64,
    /// The bits of volume removed from the others.
    pub(super) bits: f64,
    pub(super) work: f64,
}

impl Tally {
    fn fields(&mut self) -> [&mut f64; 4] {
        [
            &mut self.boxes,
            &mut self.refuted,
            &mut self.bits,
            &mut self.work,
        ]
    }

    fn add(&mut self, mut latest: Self) {
        let kept = TALLY_MEMORY / (TALLY_MEMORY + latest.boxes);
        self.fields()
            .into_iter()
            .zip(latest.fields())
            .for_each(|(sum, latest)| *sum = kept * *sum + *latest);
    }

    fn work_each(self) -> f64 {
        self.work / self.boxes.max(1.0)
    }
}

/// What is known of one optional contractor.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Account {
    name: Name,
    tally: Tally,
    /// The work that giving it every box has saved in the latest races.
    saving: f64,
    /// The work that it may spend without having won a race.
    credit: f64,
}

/// What a task has learnt about the model.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Strategy {
    /// The stages that every box gets, taken together.
    basic: Tally,
    accounts: Vec<Account>,
    /// The mean depth of the latest boxes, less `FIRST_DEPTH`.
    depth: f64,
    /// Second looks that failed, less twice those that succeeded.
    vain_looks: f64,
    pub(super) debts: Debts,
    /// The task's *generation*: the number of divisions that led to it.
    pub(crate) generation: f64,
    /// The last generation in which races were held.
    pub(super) raced: f64,
    /// How many boxes each block has refuted lately.
    refutations: Vec<f64>,
    pub(crate) primal: Primal,
}

impl Strategy {
    pub(super) fn mean_depth(&self) -> f64 {
        self.depth + FIRST_DEPTH
    }

    /// Keeps an account for each of these contractors, and for no other.
    pub(super) fn open_accounts(&mut self, names: impl Iterator<Item = Name> + Clone) {
        if !names
            .clone()
            .eq(self.accounts.iter().map(|account| account.name))
        {
            self.accounts = names.map(|name| *self.account(name)).collect();
        }
    }

    fn account(&mut self, name: Name) -> &mut Account {
        let known = self
            .accounts
            .iter()
            .position(|account| account.name == name);
        let position = known.unwrap_or_else(|| {
            self.accounts.push(Account {
                name,
                ..Account::default()
            });
            self.accounts.len() - 1
        });
        &mut self.accounts[position]
    }

    /// The greatest depth at which an optional contractor pays, and the most boxes it may have now.
    pub(super) fn allowance(&mut self, name: Name) -> (f64, usize) {
        let Account {
            tally,
            saving,
            credit,
            ..
        } = *self.account(name);
        if saving > 0.0 || name != HULL && self.compounds(tally) {
            return (f64::INFINITY, usize::MAX);
        } else if tally.boxes == 0.0 {
            return (f64::INFINITY, 1);
        }
        let affordable = (credit / tally.work_each()).ceil();
        (
            self.mean_depth() - rough_log2(self.price(name)),
            affordable as usize,
        )
    }

    /// Whether a contractor saves so many levels on each box that, over a whole tree, it should pay
    /// on all of them. Races are too short to show that.
    fn compounds(&self, tally: Tally) -> bool {
        let (levels, cost) = (
            1.0 + self.gain(tally),
            1.0 + tally.work_each() / self.basic.work_each(),
        );
        tally.boxes > FEWEST_TO_JUDGE && levels * levels > COMPOUNDING * cost
    }

    /// The levels of the tree that a contractor saves on each box.
    fn gain(&self, tally: Tally) -> f64 {
        let bits_per_level =
            1.0 + self.basic.bits / (self.basic.boxes - self.basic.refuted).max(1.0);
        ((tally.bits / bits_per_level + tally.refuted) / tally.boxes).max(LEAST_GAIN)
    }

    /// A contractor's *price*: its work for each level of the tree that it saves, as a multiple of
    /// the work that every box gets.
    pub(super) fn price(&mut self, name: Name) -> f64 {
        let tally = self.account(name).tally;
        tally.work_each() / (self.basic.work_each() * self.gain(tally))
    }

    /// What a box is expected to cost.
    pub(super) fn work_per_box(&self) -> u64 {
        let every_box = self.accounts.iter().filter(|account| account.saving > 0.0);
        let optional: f64 = every_box.map(|account| account.tally.work_each()).sum();
        u64::from((self.basic.work_each() + optional) as u32)
    }

    /// The same, but for whether a contractor gets every box.
    pub(super) fn with_every_box(&self, name: Name, every_box: bool) -> Self {
        let mut strategy = self.clone();
        strategy.account(name).saving = f64::from(every_box);
        strategy.credits().for_each(|credit| *credit = 0.0);
        // A local solve would count against whichever side it fell to.
        strategy.primal.credit = f64::NEG_INFINITY;
        strategy
    }

    fn credits(&mut self) -> impl Iterator<Item = &mut f64> {
        self.accounts.iter_mut().map(|account| &mut account.credit)
    }

    pub(super) fn record_race(&mut self, name: Name, saving: f64) {
        let account = self.account(name);
        account.saving = 0.5 * account.saving + saving;
    }

    pub(super) fn record_basic(&mut self, tally: Tally) {
        for account in &mut self.accounts {
            let earned = match account.name {
                _ if self.basic.boxes == 0.0 => FIRST_CREDIT,
                HULL => CREDIT_OF_THE_HULL,
                _ => CREDIT,
            };
            account.credit += earned * tally.work;
        }
        self.basic.add(tally);
    }

    /// Work that saved several levels is charged at a discount.
    pub(super) fn record(&mut self, name: Name, tally: Tally) {
        let levels = self.gain(tally).max(1.0);
        let account = self.account(name);
        if account.saving <= 0.0 {
            account.credit -= tally.work / (levels * levels);
        }
        account.tally.add(tally);
    }

    /// Gives half of the credit to a copy, and starts a generation in both.
    pub(crate) fn divide(&mut self) -> Self {
        self.generation += 1.0;
        self.debts.halve_savings();
        self.credits().for_each(|credit| *credit *= 0.5);
        self.clone()
    }

    /// Takes in the mean depth of a wave, by the work that it took.
    pub(super) fn record_depth(&mut self, depth: f64, work: f64) {
        let memory = LONG_MEMORY * self.basic.work_each();
        self.depth += (depth - self.mean_depth()) * work / (work + memory + 1.0);
    }

    /// Takes in, and clears, the boxes that each block has just refuted.
    pub(super) fn record_refutations(&mut self, latest: &mut [u32]) {
        let kept = LONG_MEMORY / (LONG_MEMORY + 2.0 * f64::from(latest.iter().sum::<u32>()));
        self.refutations.resize(latest.len(), 0.0);
        for (count, latest) in self.refutations.iter_mut().zip(latest) {
            *count = kept * *count + f64::from(std::mem::take(latest));
        }
    }

    /// How much each block counts in choosing a split. Favouring those that refute keeps the
    /// search from repeating one hard part of a model for every piece of an unrelated part.
    pub(super) fn weights(&self) -> impl Iterator<Item = f64> {
        let mean = (self.refutations.iter().sum::<f64>() + 20.0) / self.refutations.len() as f64;
        self.refutations.iter().map(move |count| 1.0 + count / mean)
    }

    /// Whether to search an undecided box again, more finely. On a curve that never helps.
    pub(super) fn looks_again(&self) -> bool {
        self.vain_looks < 3.0
    }

    pub(super) fn record_look(&mut self, succeeded: bool) {
        self.vain_looks += if succeeded { -2.0 } else { 1.0 };
    }
}
