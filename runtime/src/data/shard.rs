//! Which part of a divided search a process has.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Seed, scramble};

/// Part `index`, from 1, of `count`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Shard {
    pub(crate) index: u32,
    pub(crate) count: u32,
}

/// The `count` shards from `first` on, which share one pile of boxes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Team {
    pub(crate) first: u32,
    pub(crate) count: u32,
}

impl Shard {
    pub(crate) fn exists(self) -> bool {
        (1..=self.count).contains(&self.index)
    }

    /// The teams of two or more that this shard is in, from the largest down.
    pub(crate) fn teams(self) -> impl Iterator<Item = Team> {
        let everyone = Team {
            first: 1,
            count: self.count,
        };
        let own_half = move |team: &Team| {
            let (first, count) = match self.is_in_first_half(*team) {
                true => (team.first, team.count / 2),
                false => (team.first + team.count / 2, team.count.div_ceil(2)),
            };
            Some(Team { first, count })
        };
        std::iter::successors(Some(everyone), own_half).take_while(|team| team.count > 1)
    }

    pub(crate) fn is_in_first_half(self, team: Team) -> bool {
        self.index < team.first + team.count / 2
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.index, self.count)
    }
}

/// One of every N seeds in a row. Checkpoints count these, so the choice must never change.
pub(crate) fn own_seeds(
    seeds: impl Iterator<Item = Seed> + Send,
    shard: Shard,
) -> impl Iterator<Item = Seed> + Send {
    let count = u64::from(shard.count);
    let owner = move |at: u64| (at + scramble(at / count) % count) % count + 1;
    (0..)
        .zip(seeds)
        .filter(move |(at, _)| owner(*at) == u64::from(shard.index))
        .map(move |(_, (sides, period, share))| (sides, period, share * count as f64))
}
