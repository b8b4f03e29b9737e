//! Which real number a double of the file stands for.
//!
//! Text and binary must agree, so only the double counts, and not how it is spelt. It is a short
//! decimal or a simple fraction if one rounds to it. Any other is *rounded*: its writer computed it,
//! as from `0.1*3` or `sqrt(2)`, and the number that was meant is lost.

use crate::graph::{Graph, Real};
use crate::unroll::decimal;
use crate::{Expr, Uncertain};
use hashbrown::HashMap;
use num_rational::BigRational;

/// A decimal with more digits than this was hardly typed.
const SHORT_DIGITS: usize = 10;
/// The most that a simple fraction's numerator times its denominator can be. About one double in a
/// million is the rounding of such a fraction by chance, and none is that of two.
const SIMPLE: u128 = 10_000_000_000;
/// How far a rounded number may be from what was meant, in units of its lowest bit that is set.
/// A difference keeps the last place of its operands, so that bit also shows what has cancelled.
const LOST_BITS: f64 = 64.0;
/// The bit may be high by chance, so the distance is at most this, or this share of a larger number.
const MOST_LOST: f64 = 1e-9;

/// How to take the numbers that are no short decimals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Reading {
    /// What the file means: a simple fraction, or else the shortest decimal.
    #[default]
    Exact,
    /// Always the shortest decimal. Some checkpoints are of this model.
    Decimal,
    /// A rounded number is an interval constant, and the objective need only be defined. If this
    /// model has no solution, then rounding is not why the exact one has none.
    Widened,
}

#[derive(Default)]
pub(super) struct Numbers {
    pub reading: Reading,
    /// Whether some number so far is a fraction that differs from its shortest decimal.
    has_fractions: bool,
    has_rounded: bool,
    pub uncertain: Vec<Uncertain>,
    /// The interval constant of each size, by its bits.
    widened: HashMap<u64, Real>,
}

impl Numbers {
    pub fn new(reading: Reading) -> Self {
        Self {
            reading,
            ..Self::default()
        }
    }

    /// Those in which the numbers so far may give another model.
    pub fn other_readings(&self) -> Vec<Reading> {
        match (self.has_fractions, self.has_rounded) {
            (true, _) => vec![Reading::Widened, Reading::Decimal],
            (_, true) => vec![Reading::Widened],
            _ => Vec::new(),
        }
    }

    /// A finite double, in this reading.
    pub fn constant(&mut self, graph: &mut Graph, value: f64) -> Real {
        let (size, margin) = (value.abs(), self.margin(value));
        if margin == 0.0 {
            return self.exact(graph, value);
        }
        let constant = *self.widened.entry(size.to_bits()).or_insert_with(|| {
            let [low, high] = [size - margin, size + margin].map(|bound| {
                let bound = graph.number(BigRational::from_float(bound)?);
                Some(graph.id(bound))
            });
            let name = format!("{size:?}");
            self.uncertain.push(Uncertain { name, low, high });
            graph.node(Expr::Uncertain(self.uncertain.len() - 1))
        });
        match value < 0.0 {
            true => graph.neg(constant),
            false => constant,
        }
    }

    /// The size of the integer that a widened number may be, if there is one.
    pub fn integer_within(&mut self, graph: &mut Graph, number: Real) -> Option<f64> {
        // In another reading, the graph must get no node that the file lacks.
        (self.reading == Reading::Widened).then_some(())?;
        let either = [number, graph.neg(number)];
        let (&bits, _) = (self.widened.iter()).find(|(_, constant)| either.contains(constant))?;
        let size = f64::from_bits(bits);
        ((size - size.round()).abs() <= self.margin(size)).then_some(size.round())
    }

    /// A rational that rounds to a finite double, so that two compare as their doubles do.
    pub fn exact(&mut self, graph: &mut Graph, value: f64) -> Real {
        if value == f64::from(value as i32) {
            return Real::Integer(value as i64);
        }
        let nowhere = crate::source::Span::new(0, 0);
        let mut size = decimal(&format!("{:e}", value.abs()), nowhere)
            .expect("a double is within the limits on digits");
        if self.reading != Reading::Decimal
            && is_long(value)
            && let Some(fraction) = simple_fraction(value.abs())
        {
            self.has_fractions |= fraction != size;
            size = fraction;
        }
        graph.steps += ((size.numer().bits() + size.denom().bits()) / 16) as usize;
        graph.number(if value < 0.0 { -size } else { size })
    }

    /// How far this reading lets a number move each way.
    pub fn margin(&mut self, value: f64) -> f64 {
        let size = value.abs();
        let is_rounded = is_long(size) && simple_fraction(size).is_none();
        self.has_rounded |= is_rounded;
        if !is_rounded || self.reading != Reading::Widened {
            return 0.0;
        }
        let zeros = size.to_bits().trailing_zeros().min(52);
        let lowest_bit = (size - size.next_down()) * (1_u64 << zeros) as f64;
        (LOST_BITS * lowest_bit).min(MOST_LOST * size.max(1.0))
    }
}

/// Whether it is neither a short decimal, nor an integer so small that doubles hold them all.
fn is_long(value: f64) -> bool {
    if value.is_infinite() || (value.fract() == 0.0 && value.abs() < (1_u64 << 53) as f64) {
        return false;
    }
    let text = format!("{value:e}");
    let mantissa = text.bytes().take_while(|&byte| byte != b'e');
    mantissa.filter(u8::is_ascii_digit).count() > SHORT_DIGITS
}

/// The simple fraction that rounds to a positive double. By Legendre's theorem, one so near is a
/// convergent of the double's continued fraction.
fn simple_fraction(size: f64) -> Option<BigRational> {
    // Every double of this range is a whole number of these parts, and fewer than 2^124.
    const PARTS: u128 = 1 << 90;
    if !(1.0 / SIMPLE as f64..=SIMPLE as f64).contains(&size) {
        return None;
    }
    let (mut above, mut below) = ((size * PARTS as f64) as u128, PARTS);
    let (mut before, mut last) = ([0, 1], [1, 0]);
    loop {
        let term = above.checked_div(below)?.min(SIMPLE + 1);
        let [p, q] = [0, 1].map(|part| term * last[part] + before[part]);
        if p.saturating_mul(q) > SIMPLE {
            return None;
        }
        // Both are doubles exactly, and a division rounds correctly.
        if p as f64 / q as f64 == size {
            return Some(BigRational::new_raw(p.into(), q.into()));
        }
        (above, below, before, last) = (below, above % below, last, [p, q]);
    }
}
