//! The counts and generators of box classes, against brute force and Burnside's formula.

use csymc_runtime::classes::{ClassGen, Classes, code_validity};
use num_bigint::BigUint;
use std::collections::BTreeMap;

/// Every word that is the least of its rotations, with its period.
fn brute_force(length: usize) -> Vec<(u32, usize)> {
    let rotated = |word: u32, by: usize| (word << by | word >> (length - by)) & ((1 << length) - 1);
    let with_period = |word: u32| {
        let by = (1..=length).find(|&by| rotated(word, by) <= word)?;
        (rotated(word, by) == word).then_some((word, by))
    };
    (0..1 << length).filter_map(with_period).collect()
}

fn listed(classes: Classes) -> Vec<(u32, usize)> {
    let mut words = Vec::new();
    let mut representatives = classes.representatives();
    while let Some(representative) = representatives.advance() {
        let word = u32::from_str_radix(&representative.to_string(), 2).unwrap();
        words.push((word, representative.period()));
    }
    assert!(representatives.advance().is_none());
    words.sort_unstable();
    words
}

fn codes(length: usize, ones: usize) -> Vec<Vec<usize>> {
    let mut generator = ClassGen::new(length, ones);
    std::iter::from_fn(|| generator.advance().map(<[usize]>::to_vec)).collect()
}

#[test]
fn representatives_match_brute_force() {
    for length in 1..=16 {
        assert_eq!(listed(Classes::new(length)), brute_force(length));
    }
}

#[test]
fn filters_select_the_representatives_they_name() {
    for length in 1..=12 {
        let all = brute_force(length);
        for (ones, period) in (0..=length + 1).flat_map(|m| (0..=length + 1).map(move |p| (m, p))) {
            let mut expected = all.clone();
            expected.retain(|&(word, p)| (word.count_ones() as usize, p) == (ones, period));
            let classes = Classes::new(length).with_ones(ones).with_period(period);
            assert_eq!(listed(classes), expected, "{classes:?}");
        }
    }
}

#[test]
fn counts_match_brute_force() {
    for length in 1..=20 {
        let mut counts = BTreeMap::new();
        for (word, period) in brute_force(length) {
            let ones = Some(word.count_ones() as usize);
            let period = Some(period);
            for key in [(None, None), (ones, None), (None, period), (ones, period)] {
                *counts.entry(key).or_insert(0u32) += 1;
            }
        }
        let choices = || (0..=length + 1).map(Some).chain([None]);
        for (ones, period) in choices().flat_map(|m| choices().map(move |p| (m, p))) {
            let classes = Classes::new(length);
            let classes = ones.map_or(classes, |ones| classes.with_ones(ones));
            let classes = period.map_or(classes, |period| classes.with_period(period));
            let expected = counts.get(&(ones, period)).copied().unwrap_or(0);
            assert_eq!(classes.count(), expected.into(), "{classes:?}");
        }
    }
}

#[test]
fn counts_match_burnside() {
    fn gcd(a: usize, b: usize) -> usize {
        if b == 0 { a } else { gcd(b, a % b) }
    }
    for length in (1..=200).chain([5040]) {
        let fixed_words = (0..length).map(|by| BigUint::from(1u8) << gcd(length, by));
        let expected = fixed_words.sum::<BigUint>() / length;
        assert_eq!(Classes::new(length).count(), expected);
        if length <= 200 {
            let by_ones = (0..=length).map(|ones| Classes::new(length).with_ones(ones).count());
            assert_eq!(by_ones.sum::<BigUint>(), expected);
        }
    }
}

#[test]
fn the_papers_list_for_nine_bits_and_three_ones() {
    let expected = [600, 510, 501, 420, 411, 402, 330, 321, 312];
    assert_eq!(
        codes(9, 3),
        expected.map(|c| [c / 100, c / 10 % 10, c % 10])
    );
}

#[test]
fn the_cases_that_the_papers_formulas_get_wrong() {
    assert_eq!(Classes::new(5).with_ones(2).count(), 2u8.into());
    // 001001 has period 3, which does not divide its two ones.
    let repeated = Classes::new(6).with_ones(2).with_period(3);
    assert_eq!(repeated.count(), 1u8.into());
    assert_eq!(codes(5, 1), [[4]]);
    assert!(code_validity(&[4]));
}

#[test]
fn a_valid_code_exceeds_its_other_rotations() {
    for length in 1..=6 {
        for number in 0..4usize.pow(length) {
            let code: Vec<usize> = (0..length).map(|digit| number >> (2 * digit) & 3).collect();
            let greatest = (1..code.len()).all(|by| [&code[by..], &code[..by]].concat() < code);
            assert_eq!(code_validity(&code), greatest, "{code:?}");
        }
    }
    assert!(!code_validity(&[]));
}

#[test]
fn ifdp_matches_the_paper_and_tends_to_the_length() {
    assert_eq!(Classes::new(5).ifdp(), 4.0);
    assert_eq!(Classes::new(7).ifdp(), 6.4);
    assert!((Classes::new(3000).ifdp() - 3000.0).abs() < 1e-9);
}
