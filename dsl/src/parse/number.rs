//! The exact value of a literal.

use crate::ast::Kind;
use crate::diagnostics::{Result, error, over_limit};
use crate::limits;
use crate::source::Span;
use num_bigint::BigInt;
use num_rational::BigRational;

pub(super) fn decimal<'a>(text: &str, span: Span) -> Result<Kind<'a>> {
    if let Ok(integer) = text.parse() {
        return Ok(Kind::Integer(integer));
    }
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
    let value = lowest_terms(digits * BigInt::from(10).pow(up), down);
    Ok(Kind::Number(Box::new(value)))
}

/// `numerator / 10^places`. Only twos and fives can cancel, which is much quicker than a gcd.
fn lowest_terms(mut numerator: BigInt, places: u32) -> BigRational {
    let twos = numerator
        .trailing_zeros()
        .map_or(places, |zeros| places.min(zeros as u32));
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

/// An integer such as `⁻¹²`.
pub(super) fn superscript<'a>(text: &str, span: Span) -> Result<Kind<'a>> {
    let mut digits = text
        .chars()
        .filter_map(|c| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c));
    let value = digits.try_fold(0_i64, |value, digit| {
        value.checked_mul(10)?.checked_add(digit as i64)
    });
    let value = value.ok_or_else(|| over_limit(span, limits::EXPONENT, "in an exponent"))?;
    Ok(Kind::Integer(if text.starts_with('⁻') {
        -value
    } else {
        value
    }))
}

/// Minibex's `#` and the bits of a double.
pub(super) fn hexadecimal<'a>(text: &str, span: Span) -> Result<Kind<'a>> {
    let bits = u64::from_str_radix(&text[1..], 16).ok();
    let value = bits.and_then(|bits| BigRational::from_float(f64::from_bits(bits)));
    let value = value.ok_or_else(|| error(span, "these are not the bits of a finite number"))?;
    Ok(Kind::Number(Box::new(value)))
}
