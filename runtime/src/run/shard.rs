//! Dividing a search among processes that never talk to each other.
//!
//! All the shards split the same boxes for a while, and deal the pieces into two piles, one for
//! each half of the shards. Each half does the same with its pile, and so on. A shard thus
//! repeats the work on log N piles, where dealing once would take N.

use std::cmp::Reverse;

use super::Context;
use super::outward::{self, Division};
use crate::data::shard::Team;
use crate::data::{Findings, Shard, Sort, scramble};
use crate::search::Task;
use crate::storage::State;
use crate::{Backend, Interval};

/// The boxes processed before each deal. More even out the shards, and repeat more work.
const BOXES_PER_DEAL: u64 = 136;
/// Each round splits the heaviest quarter of the pile, which holds nearly all the work.
const HEAVY_PART: usize = 4;
const FEWEST_HEAVY: usize = 4;
/// More seeds than this are dealt as they stream by.
const MOST_SEEDS_HELD: usize = 1 << 16;

/// Gives a fresh state its shard's boxes, or leaves it as it was if the run is paused.
pub(super) fn take_part(context: &Context<'_>, shard: Shard, state: &mut State) -> Option<()> {
    if shard.count == 1 {
        return outward::begin(context, state);
    }
    let dimension = state.dimension();
    let mut pile = Task::new(dimension);
    for (sides, period, share) in context.plan.seeds().take(MOST_SEEDS_HELD + 1) {
        pile.push(&sides, period, share);
    }
    if pile.boxes.len() > MOST_SEEDS_HELD {
        return Some(());
    }
    // Of an unbounded domain only the near region is dealt. The first shard goes on to the tails.
    let division = Division::new(context, state.eps, Backend::Portable);
    (!context.is_paused()).then_some(())?;
    if let Some(division) = &division {
        pile = division.near.clone();
    }
    // Only this back end gives the same bits on every machine.
    let search = context.search(state.eps, Backend::Portable);
    let mut worker = search.worker();
    let mut found = Findings::new(dimension);
    let mut deals = Vec::new();
    for team in shard.teams() {
        let mut common = Findings::new(dimension);
        pile = heaviest_first(&pile, state.eps, &context.instance.scales);
        while common.boxes_processed < BOXES_PER_DEAL && !pile.is_done() {
            let room = (BOXES_PER_DEAL - common.boxes_processed) as usize;
            let count = pile.boxes.len().div_ceil(HEAVY_PART).max(FEWEST_HEAVY);
            let count = count.min(room).min(pile.boxes.len());
            let mut heavy = Task::with_strategy(dimension, pile.strategy.clone());
            heavy.boxes = pile.boxes.take_first(count);
            heavy.shares = pile.shares.drain(..count).collect();
            worker.deepen(&mut heavy, &mut common, context.pause);
            pile.strategy.primal = heavy.strategy.primal;
            pile.boxes.append(&mut heavy.boxes);
            pile.shares.append(&mut heavy.shares);
            pile = heaviest_first(&pile, state.eps, &context.instance.scales);
            (!context.is_paused()).then_some(())?;
        }
        // The whole team found these. One member reports them, and each counts its work.
        match shard.index == team.first {
            true => found.append(&mut common),
            false => {
                found.boxes_processed += common.boxes_processed;
                found.floor = found.floor.min(common.floor);
                common
                    .witness
                    .into_iter()
                    .for_each(|sides| found.offer(sides));
            }
        }
        deals.push(checksum(&pile));
        pile = deal(&pile, team, shard.is_in_first_half(team));
    }
    let share = 1.0 / pile.shares.len() as f64;
    pile.shares.fill(share);
    found.settled = 0.0;
    state.found.append(&mut found);
    state.tasks.extend((!pile.is_done()).then_some(pile));
    state.seeds_taken = None;
    state.deals = deals;
    if let Some(division) = division.filter(|_| shard.index == 1) {
        division.keep_tails(state);
    }
    Some(())
}

/// Sorts the boxes by a guess at their work: the product of their sides' relative widths, since
/// interval arithmetic decides little until signs and leading digits are known.
fn heaviest_first(pile: &Task, eps: f64, scales: &[f64]) -> Task {
    // The bits of a positive double are close to its logarithm, and the same on every machine.
    let logarithm = |(side, scale): (&Interval, &f64)| {
        let relative = (side.width() + eps * scale) / (side.magnitude() + eps * scale);
        u128::from(relative.min(2.0).to_bits())
    };
    let weight = |at: usize| {
        pile.boxes
            .get(at)
            .iter()
            .zip(scales)
            .map(logarithm)
            .sum::<u128>()
    };
    let mut order = Vec::from_iter(0..pile.boxes.len());
    order.order_by_key(|&at| Reverse(weight(at)));
    let mut sorted = Task::with_strategy(pile.boxes.dimension, pile.strategy.clone());
    for at in order {
        sorted.push(pile.boxes.get(at), pile.boxes.periods[at], pile.shares[at]);
    }
    sorted
}

/// The boxes for one half of a team. Neighbours hold similar work, so they go to different
/// halves; a coin decides which, lest one half always get the heavier.
fn deal(pile: &Task, team: Team, to_first_half: bool) -> Task {
    let mut dealt = Task::with_strategy(pile.boxes.dimension, pile.strategy.clone());
    let (first_half, count) = (u64::from(team.count / 2), u64::from(team.count));
    for (position, (sides, period)) in pile.boxes.iter().enumerate() {
        let coin = scramble((position as u64 / 2) << 32 | u64::from(team.first)) & 1;
        let turn = position as u64 ^ coin;
        // This holds for `first_half` turns in every `count`, evenly spread.
        if (turn * first_half % count < first_half) == to_first_half {
            dealt.push(sides, period, pile.shares[position]);
        }
    }
    dealt
}

/// Lets `merge` see that the members of a team dealt the same boxes.
fn checksum(pile: &Task) -> u32 {
    let mut hasher = crc32fast::Hasher::new();
    for (sides, period) in pile.boxes.iter() {
        hasher.update(&period.to_le_bytes());
        for bound in sides.iter().flat_map(|side| [side.low, side.high]) {
            // Adding zero turns -0 into 0: `min` and `max` may return either.
            hasher.update(&(bound + 0.0).to_le_bytes());
        }
    }
    hasher.finalize()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::Seed;
    use crate::data::shard::own_seeds;

    const BOXES: u32 = 6_400;

    fn seeds() -> impl Iterator<Item = Seed> + Send {
        (0..BOXES).map(|name| (vec![Interval::point(0.0)], name, 0.0))
    }

    fn assert_even_partition(count: u32, boxes_of: impl Fn(Shard) -> Vec<u32>) {
        let mut all = Vec::new();
        for index in 1..=count {
            let own = boxes_of(Shard { index, count });
            assert!(own.len().abs_diff((BOXES / count) as usize) <= 3);
            all.extend(own);
        }
        all.sort_unstable();
        assert_eq!(all, Vec::from_iter(0..BOXES));
    }

    #[test]
    fn each_box_goes_to_one_shard() {
        for count in [1, 2, 3, 7, 64, 100] {
            assert_even_partition(count, |shard| {
                own_seeds(seeds(), shard).map(|seed| seed.1).collect()
            });
            assert_even_partition(count, |shard| {
                let mut pile = Task::new(1);
                seeds().for_each(|(sides, name, share)| pile.push(&sides, name, share));
                for team in shard.teams() {
                    pile = deal(&pile, team, shard.is_in_first_half(team));
                }
                pile.boxes.periods
            });
        }
    }
}
