//! A strategy in a checkpoint.
//!
//! It is a list of sections, each a name, a count and that many numbers. A section that is missing
//! or short leaves its numbers as they start, and an unknown contractor's is dropped, so contractors can
//! come and go between releases. Any words are safe: a strategy changes the speed of a search,
//! never its guarantee.

use super::{Account, Strategy};
use crate::contract::{HULL, Name, SHAVING};

const GENERAL: Name = *b"general ";
const REFUTATIONS: Name = *b"refuted ";

impl Account {
    fn fields(&mut self) -> impl Iterator<Item = &mut f64> {
        (self.tally.fields().into_iter()).chain([&mut self.saving, &mut self.credit])
    }
}

fn fill<'a>(fields: impl IntoIterator<Item = &'a mut f64>, words: &[u64]) {
    for (field, &word) in fields.into_iter().zip(words) {
        *field = f64::from_bits(word);
    }
}

fn write_section<'a>(name: Name, fields: impl Iterator<Item = &'a mut f64>, words: &mut Vec<u64>) {
    let numbers: Vec<u64> = fields.map(|field| field.to_bits()).collect();
    words.extend([u64::from_le_bytes(name), numbers.len() as u64]);
    words.extend(numbers);
}

impl Strategy {
    fn general_fields(&mut self) -> impl Iterator<Item = &mut f64> {
        let [narrowing, interior, isolation, algebra] = self.debts.each();
        let others = [
            &mut self.depth,
            &mut self.vain_looks,
            &mut self.generation,
            &mut self.raced,
            narrowing,
            &mut self.primal.best,
            &mut self.primal.dives,
            &mut self.primal.credit,
            &mut self.primal.turns,
            &mut self.primal.failures,
            isolation,
            algebra,
            interior,
        ];
        self.basic.fields().into_iter().chain(others)
    }

    pub(crate) fn to_words(&self) -> Vec<u64> {
        let (mut copy, mut words) = (self.clone(), Vec::new());
        write_section(GENERAL, copy.general_fields(), &mut words);
        write_section(REFUTATIONS, copy.refutations.iter_mut(), &mut words);
        for account in &mut copy.accounts {
            write_section(account.name, account.fields(), &mut words);
        }
        words
    }

    pub(crate) fn from_words(mut words: &[u64]) -> Self {
        let mut strategy = Self::default();
        while let [name, count, rest @ ..] = words
            && let Some((numbers, rest)) = rest.split_at_checked(*count as usize)
        {
            match name.to_le_bytes() {
                GENERAL => fill(strategy.general_fields(), numbers),
                REFUTATIONS => strategy.set_refutations(numbers),
                name => fill(strategy.account(name).fields(), numbers),
            }
            words = rest;
        }
        strategy
    }

    /// Format 1 has no names: three tallies, two savings, two credits, four more numbers, and
    /// then the refutations.
    pub(crate) fn from_words_of_format_1(words: &[u64]) -> Self {
        let mut strategy = Self::default();
        if let Some((fixed, refutations)) = words.split_first_chunk::<20>() {
            fill(
                strategy.general_fields(),
                &[&fixed[..4], &fixed[16..]].concat(),
            );
            for (at, name) in [SHAVING, HULL].into_iter().enumerate() {
                let numbers = [&fixed[4 + 4 * at..][..4], &[fixed[12 + at], fixed[14 + at]]];
                fill(strategy.account(name).fields(), &numbers.concat());
            }
            strategy.set_refutations(refutations);
        }
        strategy
    }

    fn set_refutations(&mut self, words: &[u64]) {
        self.refutations = words.iter().copied().map(f64::from_bits).collect();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_was_learnt_survives_a_change_of_contractors() {
        let words: Vec<u64> = (1..=23).map(|n| f64::from(n).to_bits()).collect();
        let stored = Strategy::from_words_of_format_1(&words);
        let mut read = Strategy::from_words(&stored.to_words());
        assert_eq!(read, stored);

        read.open_accounts([*b"newcomer", HULL].into_iter());
        let numbers = |account: &mut Account| account.fields().map(|field| *field).collect();
        let accounts: Vec<Vec<f64>> = read.accounts.iter_mut().map(numbers).collect();
        assert_eq!(accounts, [[0.0; 6], [9.0, 10.0, 11.0, 12.0, 14.0, 16.0]]);
        assert_eq!((read.depth, read.raced), (17.0, 20.0));
        assert_eq!(read.refutations, [21.0, 22.0, 23.0]);
    }
}
