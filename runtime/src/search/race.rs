//! A *race* finds out whether an optional contractor should get every box, by searching one
//! subtree both ways and comparing the work.

use super::Task;
use crate::contract::Name;
use crate::data::Findings;
use crate::tape::rough_log2;

/// Races start after this many divisions. Shorter searches end before one could tell anything.
const FIRST_GENERATION: f64 = 3.0;

/// The share of a task's work between divisions that the races for one contractor may take.
const BUDGET: f64 = 0.1;

/// A contractor with a higher price seldom wins, and races only once in this many generations.
const HIGH_PRICE: f64 = 25.0;
const OUTSIDERS_RACE_EVERY: f64 = 4.0;

/// The first subtree to race on starts this far above the mean depth.
const FIRST_HEIGHT: f64 = 8.0;

/// The loser runs on until it has taken this many times the winner's work.
const LOSER_LIMIT: u64 = 2;

/// A lone subtree fills lanes poorly, which flatters the contractors that take one box at a time.
const HANDICAP: f64 = 1.3;

/// Takes one step of a task, and returns false if the search has been paused.
type Step<'a> = dyn FnMut(&mut Task, &mut Findings) -> bool + 'a;

struct Runner {
    task: Task,
    found: Findings,
}

pub(super) fn is_due(task: &Task) -> bool {
    task.strategy.generation >= FIRST_GENERATION && task.strategy.raced < task.strategy.generation
}

/// Holds the races, and keeps what their winners found. A pause leaves everything as it was.
pub(super) fn hold(
    task: &mut Task,
    optional: &[Name],
    found: &mut Findings,
    step: &mut Step<'_>,
) -> Option<()> {
    let (mut after, mut won) = (task.clone(), Findings::new(task.boxes.dimension));
    for &name in optional {
        let is_outsider = after.strategy.price(name) > HIGH_PRICE;
        if is_outsider && task.strategy.generation % OUTSIDERS_RACE_EVERY != 0.0 {
            continue;
        }
        let mut budget = (BUDGET * task.work_between_divisions() as f64) as u64;
        let (mut depth, mut saving) = (task.strategy.mean_depth() - FIRST_HEIGHT, 0.0);
        let least = budget / 4;
        while budget > least && !after.is_done() {
            let distance = |at: &usize| (rough_log2(after.shares[*at]) + depth).abs();
            let position =
                (0..after.shares.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
            let mut runners = [false, true].map(|every_box| {
                let mut task = Task::with_strategy(
                    after.boxes.dimension,
                    after.strategy.with_every_box(name, every_box),
                );
                task.push(
                    after.boxes.get(position),
                    after.boxes.periods[position],
                    after.shares[position],
                );
                Runner {
                    found: Findings::new(after.boxes.dimension),
                    task,
                }
            });
            let winner = race(&mut runners, budget * 2 / 3, step)?;
            let [without, with] = [runners[0].task.work, runners[1].task.work];
            budget = budget.saturating_sub(without + with);
            let before = after.strategy.debts;
            for runner in &runners {
                (after.strategy.debts).add_change(before, runner.task.strategy.debts);
            }
            if let Some(winner) = winner {
                won.append(&mut runners[winner].found);
                after.remove(position);
                saving += without as f64 - HANDICAP * with as f64;
            }
            won.boxes_processed +=
                runners[0].found.boxes_processed + runners[1].found.boxes_processed;
            // Large subtrees tell most, so look for one that just fits the budget.
            depth += if winner.is_some() { -2.0 } else { 4.0 };
        }
        after.strategy.record_race(name, saving);
    }
    after.strategy.raced = after.strategy.generation;
    *task = after;
    found.append(&mut won);
    Some(())
}

/// Always advances whoever has done less work. Returns the winner, if either finished.
fn race(runners: &mut [Runner; 2], budget: u64, step: &mut Step<'_>) -> Option<Option<usize>> {
    let mut winner = None;
    loop {
        let works = [runners[0].task.work, runners[1].task.work];
        let next = winner.map_or(usize::from(works[1] < works[0]), |winner| 1 - winner);
        let is_over = winner.map_or(works[0] + works[1] > budget, |winner: usize| {
            works[next] > LOSER_LIMIT * works[winner]
        });
        let Runner { task, found } = &mut runners[next];
        if is_over || task.is_done() {
            return Some(winner);
        }
        step(task, found).then_some(())?;
        winner = winner.or(task.is_done().then_some(next));
    }
}
