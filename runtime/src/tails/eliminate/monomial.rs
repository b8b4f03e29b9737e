//! Products of powers of a few unknowns, packed so that a word handles eight at once.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::{Div, Mul};

const WORDS: usize = 3;
pub(super) const MOST_UNKNOWNS: usize = 8 * WORDS;
/// An exponent has a byte, and soundness needs its top bit to stay free. Callers check degrees
/// against this before they multiply.
pub(super) const HIGHEST_DEGREE: u32 = 126;
const TOP_BITS: u64 = 0x8080_8080_8080_8080;

/// Ordered by degree, and then the one with less of the last unknown is the greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Monomial {
    degree: u32,
    /// The last unknown has the highest byte of the first word.
    words: [u64; WORDS],
}

impl Monomial {
    pub(super) fn unknown(unknown: usize) -> Self {
        let mut words = [0; WORDS];
        words[WORDS - 1 - unknown / 8] = 1 << (8 * (unknown % 8));
        Self { degree: 1, words }
    }

    pub(super) fn degree(self) -> u32 {
        self.degree
    }

    pub(super) fn exponent(self, unknown: usize) -> u8 {
        self.words[WORDS - 1 - unknown / 8].to_le_bytes()[unknown % 8]
    }

    pub(super) fn divides(self, other: Self) -> bool {
        // A byte keeps its top bit unless the subtraction borrows it.
        let fits = |(own, other): (u64, u64)| ((other | TOP_BITS) - own) & TOP_BITS == TOP_BITS;
        self.words.into_iter().zip(other.words).all(fits)
    }

    pub(super) fn lcm(self, other: Self) -> Self {
        let mut degree = 0;
        let words = std::array::from_fn(|word| {
            let [own, other] = [self, other].map(|monomial| monomial.words[word].to_le_bytes());
            let bytes: [u8; 8] = std::array::from_fn(|at| own[at].max(other[at]));
            degree += bytes.into_iter().map(u32::from).sum::<u32>();
            u64::from_le_bytes(bytes)
        });
        Self { degree, words }
    }
}

impl Mul for Monomial {
    type Output = Self;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "exponents add")]
    fn mul(self, other: Self) -> Self {
        Self {
            degree: self.degree + other.degree,
            words: std::array::from_fn(|word| self.words[word] + other.words[word]),
        }
    }
}

impl Div for Monomial {
    type Output = Self;

    /// `other` must divide `self`.
    #[expect(clippy::suspicious_arithmetic_impl, reason = "exponents subtract")]
    fn div(self, other: Self) -> Self {
        Self {
            degree: self.degree - other.degree,
            words: std::array::from_fn(|word| self.words[word] - other.words[word]),
        }
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.degree.cmp(&other.degree)).then_with(|| other.words.cmp(&self.words))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Monomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.words.iter().for_each(|&word| state.write_u64(word));
    }
}

/// A quick hash for monomials. The standard one would take longer than the arithmetic.
#[derive(Default)]
pub(super) struct Mixer(u64);

impl Hasher for Mixer {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, word: u64) {
        let product = u128::from(self.0 ^ word) * 0x9e37_79b9_7f4a_7c15;
        self.0 = (product >> 64) as u64 ^ product as u64;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
