//! The exact value of a literal.

use super::Unroller;
use crate::error::{Result, error, over_limit};
use crate::graph::Real;
use crate::limits;
use crate::source::Span;
use num_bigint::BigInt;
use num_rational::BigRational;

impl<'a> Unroller<'a> {
    pub(super) fn literal(&mut self, text: &'a str, span: Span) -> Result<Real> {
        self.graph.steps += text.len() / 64;
        if let Some(&known) = self.literals.get(text) {
            return Ok(known);
        }
        let value = match text.strip_prefix('#') {
            Some(bits) => hexadecimal(bits, span)?,
            None => decimal(text, span)?,
        };
        self.spend(
            8 + (value.numer().bits() + value.denom().bits()) as usize / 8,
            span,
        )?;
        let real = self.graph.number(value);
        self.literals.insert(text, real);
        Ok(real)
    }
}

pub(crate) fn decimal(text: &str, span: Span) -> Result<BigRational> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if whole.len() + fraction.len() > limits::DIGITS {
        return Err(over_limit(span, limits::DIGITS, "digits in a number"));
    }
    let magnitude = exponent.trim_start_matches(|c: char| !c.is_ascii_digit());
    let negative = magnitude.len() < exponent.len() && !exponent.starts_with('+');
    let magnitude = magnitude.parse().ok().filter(|&m| m <= limits::DIGITS);
    let magnitude =
        magnitude.ok_or_else(|| over_limit(span, limits::DIGITS, "in a number's exponent"))?;
    let (up, down) = if negative {
        (0, magnitude + fraction.len())
    } else {
        (magnitude, fraction.len())
    };
    let (up, down) = (
        up.saturating_sub(down) as u32,
        down.saturating_sub(up) as u32,
    );

    let digits: BigInt = [whole, fraction]
        .concat()
        .parse()
        .expect("the grammar allows only digits");
    Ok(lowest_terms(digits * BigInt::from(10).pow(up), down))
}

/// `numerator / 10^places`. Only twos and fives can cancel, which is much quicker than a gcd.
fn lowest_terms(mut numerator: BigInt, places: u32) -> BigRational {
    if numerator == BigInt::ZERO {
        return BigRational::from_integer(numerator);
    }
    let twos = numerator
        .trailing_zeros()
        .map_or(0, |zeros| places.min(zeros as u32));
    numerator >>= twos;
    let mut fives = places;
    for (count, divisor) in [(13, 5_u32.pow(13)), (1, 5)] {
        while fives >= count && &numerator % divisor == BigInt::ZERO {
            numerator /= divisor;
            fives -= count;
        }
    }
    BigRational::new_raw(numerator, BigInt::from(5).pow(fives) << (places - twos))
}

/// Minibex's way of giving the bits of a double.
fn hexadecimal(digits: &str, span: Span) -> Result<BigRational> {
    let bits = u64::from_str_radix(digits, 16).ok();
    let value = bits.and_then(|bits| BigRational::from_float(f64::from_bits(bits)));
    value.ok_or_else(|| error(span, "these are not the bits of a finite number"))
}
