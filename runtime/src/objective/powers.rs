//! A sum of powers of one variable, at zero and at infinity.
//!
//! There intervals take `s^-6 - s^-3` for infinity less infinity. With its leading power drawn out,
//! as `s^-6 * (1 - s^3)`, the same function has a sign and a bound.

use std::collections::BTreeMap;

use crate::Interval;
use crate::arithmetic::{Binary, Unary};
use crate::tape::{Node, Tape, enclose};

/// Exponents are whole multiples of `1/UNIT`. Soundness needs a power of two, which makes their
/// arithmetic exact.
pub(super) const UNIT: i32 = 64;
/// Soundness needs a limit, so that sums of exponents cannot overflow.
const LARGEST_EXPONENT: i32 = 1_000 * UNIT;
/// A longer sum is given up. Tuned.
const MOST_TERMS: usize = 32;

/// The coefficient of each power of a positive number.
type Powers = BTreeMap<i32, Interval>;

/// Encloses the node `root` of a tape with one variable, where that lies in a side of one sign.
pub(super) fn range(tape: &Tape, root: u32, side: Interval) -> Option<Interval> {
    let (sign, size) = match side {
        _ if side.low >= 0.0 => (Interval::ONE, side),
        _ if side.high <= 0.0 => (Interval::ONE.negated(), side.negated()),
        _ => return None,
    };
    let powers = expand(tape, sign).swap_remove(root as usize)?;
    // At zero itself, a function with a negative power is undefined, and the others are unchanged.
    let leading = match size.low > 0.0 && size.high > 1.0 {
        true => *powers.keys().next_back()?,
        false => *powers.keys().next()?,
    };
    let power = |exponent: i32| match exponent {
        0 => Interval::ONE,
        _ => real_power(size, f64::from(exponent) / f64::from(UNIT)).0,
    };
    let terms = powers
        .iter()
        .map(|(&own, &factor)| factor * power(own - leading));
    let (rest, leading) = (terms.fold(Interval::ZERO, |a, b| a + b), power(leading));
    (!leading.is_empty()).then(|| leading * rest)
}

fn real_power(base: Interval, exponent: f64) -> (Interval, bool) {
    let operands = [base, Interval::point(exponent)];
    enclose(Node::Binary(Binary::Pow, 0, 1), |at| operands[at as usize])
}

/// Each node that is a sum of powers of `w`, when the variable is `sign * w`.
fn expand(tape: &Tape, sign: Interval) -> Vec<Option<Powers>> {
    let mut nodes: Vec<Option<Powers>> = Vec::with_capacity(tape.nodes.len());
    let minus_one = Powers::from([(0, Interval::ONE.negated())]);
    for &node in &tape.nodes {
        let of = |operand: u32| nodes[operand as usize].as_ref();
        let powers = || match node {
            Node::Variable(_) => Some(Powers::from([(UNIT, sign)])),
            Node::Literal(low, high) => Some(Powers::from([(0, Interval::new(low, high))])),
            Node::Neg(a) => product(of(a)?, &minus_one),
            Node::Add(a, b) => sum(of(a)?.iter().chain(of(b)?).map(|(&k, &c)| (k, c))),
            Node::Sub(a, b) => sum(of(a)?
                .clone()
                .into_iter()
                .chain(product(of(b)?, &minus_one)?)),
            Node::Mul(a, b) => product(of(a)?, of(b)?),
            Node::Square(a) => product(of(a)?, of(a)?),
            Node::Unary(Unary::Power(power), a) => raised(of(a)?, power.into()),
            Node::Unary(Unary::Abs, a) => raised(&raised(of(a)?, 2.0)?, 0.5),
            Node::Unary(Unary::Sqrt, a) => raised(of(a)?, 0.5),
            Node::Binary(Binary::Div, a, b) => product(of(a)?, &raised(of(b)?, -1.0)?),
            Node::Binary(Binary::Pow, a, b) => match tape.nodes[b as usize] {
                Node::Literal(low, high) if low == high => raised(of(a)?, low),
                _ => None,
            },
            _ => None,
        };
        nodes.push(powers());
    }
    nodes
}

fn sum(terms: impl Iterator<Item = (i32, Interval)>) -> Option<Powers> {
    let mut powers = Powers::new();
    for (exponent, factor) in terms {
        let held = powers.entry(exponent).or_insert(Interval::ZERO);
        *held = *held + factor;
    }
    let is_small = powers
        .keys()
        .all(|exponent| exponent.abs() <= LARGEST_EXPONENT);
    (is_small && powers.len() <= MOST_TERMS).then_some(powers)
}

fn product(a: &Powers, b: &Powers) -> Option<Powers> {
    sum(a
        .iter()
        .flat_map(|(i, &c)| b.iter().map(move |(j, &d)| (i + j, c * d))))
}

/// A power of a single term.
fn raised(base: &Powers, power: f64) -> Option<Powers> {
    let (&exponent, &factor) = base.first_key_value().filter(|_| base.len() == 1)?;
    let is_exact = (power * f64::from(UNIT)).fract() == 0.0 && power.abs() <= 1e3 && power != 0.0;
    let exponent =
        Some(f64::from(exponent) * power).filter(|new| is_exact && new.fract() == 0.0)?;
    let (factor, is_defined) = match power.fract() == 0.0 && factor.high < 0.0 {
        true => {
            let (size, is_defined) = real_power(factor.negated(), power);
            (
                if power % 2.0 == 0.0 {
                    size
                } else {
                    size.negated()
                },
                is_defined,
            )
        }
        false => real_power(factor, power),
    };
    sum([(exponent as i32, factor)].into_iter()).filter(|_| is_defined)
}
