//! Between decimal text and `f64`, rounding outward both ways.

use std::cmp::Ordering;

use num_bigint::BigUint;
use num_rational::BigRational;

use crate::Interval;

/// The tightest interval around a decimal number, or an infinite point for `inf`.
pub(crate) fn enclose(text: &str) -> Option<Interval> {
    let text = text.trim().replace('\u{2212}', "-");
    let nearest = text.parse::<f64>().ok().filter(|value| !value.is_nan())?;
    if !text.contains(|c: char| c.is_ascii_digit()) {
        return Some(Interval::point(nearest));
    }
    let size = nearest.abs();
    let around = match compare(text.trim_start_matches(['+', '-']), size)? {
        Ordering::Less => Interval::new(size.next_down(), size),
        Ordering::Equal => Interval::point(size),
        Ordering::Greater => Interval::new(size, size.next_up()),
    };
    Some(if text.starts_with('-') {
        around.negated()
    } else {
        around
    })
}

/// The number that a decimal text spells, unless its exponent is far beyond the doubles.
pub(crate) fn exact(text: &str) -> Option<BigRational> {
    const LARGEST_EXPONENT: u32 = 5_000;
    let text = text.trim().replace('\u{2212}', "-");
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = BigRational::from_integer(format!("{whole}{fraction}").parse().ok()?);
    let tens = (exponent.parse::<i32>().ok()?).checked_sub(fraction.len().try_into().ok()?)?;
    (tens.unsigned_abs() <= LARGEST_EXPONENT)
        .then(|| digits * BigRational::from_integer(10.into()).pow(tens))
}

/// The shortest decimal in `side`, or else its bounds.
pub(crate) fn shortest(side: Interval) -> String {
    if side.high > side.low.next_up() {
        return format!("{}..{}", plain(side.low), plain(side.high));
    }
    let [low, high] = [side.low, side.high].map(plain);
    if low.len() <= high.len() { low } else { high }
}

/// The shortest decimal that reads back as `value`, with no `.0`.
pub(crate) fn plain(value: f64) -> String {
    let text = format!("{:?}", value + 0.0);
    text.strip_suffix(".0").unwrap_or(&text).to_owned()
}

/// Compares an unsigned decimal with a value that is not negative, exactly.
fn compare(decimal: &str, value: f64) -> Option<Ordering> {
    let nearest: f64 = decimal.parse().ok()?;
    if nearest != value {
        // Rounding is monotonic and keeps `value` where it is.
        return nearest.partial_cmp(&value);
    }
    if value.is_infinite() {
        return Some(Ordering::Less);
    }
    let (mantissa, exponent) = decimal.split_once(['e', 'E']).unwrap_or((decimal, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let mut left: BigUint = format!("{whole}{fraction}").parse().ok()?;
    if value == 0.0 {
        return Some(left.cmp(&BigUint::ZERO));
    }
    let tens = exponent.parse::<i32>().ok()? - i32::try_from(fraction.len()).ok()?;
    let (biased, stored) = ((value.to_bits() >> 52) as i32, value.to_bits() % (1 << 52));
    let mut right = BigUint::from(stored + (u64::from(biased > 0) << 52));
    let twos = biased.max(1) - 1075;
    // The decimal is left * 10^tens, and the value is right * 2^twos.
    *(if tens > 0 { &mut left } else { &mut right }) *=
        BigUint::from(10_u8).pow(tens.unsigned_abs());
    *(if twos > 0 { &mut right } else { &mut left }) <<= twos.unsigned_abs();
    Some(left.cmp(&right))
}

/// An interval that encloses `side`, with at most `digits` significant digits, from 1 to 17.
pub fn outward(side: Interval, digits: usize) -> String {
    let low = rounded(side.low, digits, side.low < 0.0);
    let high = rounded(side.high, digits, side.high > 0.0);
    format!("[{low}, {high}]")
}

/// A decimal of at most `digits` significant digits, on the given side of `value`.
pub(crate) fn rounded(value: f64, digits: usize, away_from_zero: bool) -> String {
    if value == 0.0 || !value.is_finite() {
        return (value + 0.0).to_string();
    }
    let nearest = format!("{:.*e}", digits - 1, value.abs());
    let (mantissa, exponent) = nearest.split_once('e').expect("`e` prints an exponent");
    let mut integer: u64 = mantissa
        .replace('.', "")
        .parse()
        .expect("at most 17 digits");
    let mut tens = exponent.parse::<i32>().expect("an exponent") + 1 - digits as i32;
    // The nearest decimal is within half a step, so one step is enough to pass the value.
    match compare(&nearest, value.abs()).expect("a decimal") {
        Ordering::Less if away_from_zero => integer += 1,
        Ordering::Greater if !away_from_zero && integer == 10_u64.pow(digits as u32 - 1) => {
            (integer, tens) = (10 * integer - 1, tens - 1);
        }
        Ordering::Greater if !away_from_zero => integer -= 1,
        _ => {}
    }
    let sign = if value < 0.0 { "-" } else { "" };
    format!("{sign}{}", spelled(integer, tens))
}

/// `integer` times ten to the `tens`, without an exponent where that is short.
fn spelled(integer: u64, tens: i32) -> String {
    let all = integer.to_string();
    let digits = all.trim_end_matches('0');
    let before_point = all.len() as i32 + tens;
    let (first, rest) = digits.split_at(1);
    match before_point {
        -3..=0 => format!("0.{}{digits}", "0".repeat(-before_point as usize)),
        1..=10 => match digits.split_at_checked(before_point as usize) {
            Some((whole, fraction)) if !fraction.is_empty() => format!("{whole}.{fraction}"),
            _ => format!("{digits:0<width$}", width = before_point as usize),
        },
        _ if rest.is_empty() => format!("{first}e{}", before_point - 1),
        _ => format!("{first}.{rest}e{}", before_point - 1),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_enclosed_tightly() {
        let tiny = f64::from_bits(1);
        for (text, low, high) in [
            ("0.1", 0.1_f64.next_down(), 0.1),
            ("-0.1", -0.1, (-0.1_f64).next_up()),
            ("0.3", 0.3, 0.3_f64.next_up()),
            ("2.50", 2.5, 2.5),
            ("+.5e1", 5.0, 5.0),
            ("0e99999999999", 0.0, 0.0),
            ("1.00000000000000000000001", 1.0, 1.0_f64.next_up()),
            ("1e-99999999999", 0.0, tiny),
            ("1e999", f64::MAX, f64::INFINITY),
            ("-inf", f64::NEG_INFINITY, f64::NEG_INFINITY),
        ] {
            assert_eq!(enclose(text), Some(Interval::new(low, high)), "{text}");
        }
        assert_eq!(["", "nan", "1,5", "x"].map(enclose), [None; 4]);
    }

    #[test]
    fn text_rounds_outward() {
        for (low, high, digits, text) in [
            (0.1, 0.1, 4, "[0.1, 0.1001]"),
            (-0.3, -0.3, 4, "[-0.3, -0.2999]"),
            (0.99999, 9.9999, 3, "[0.999, 10]"),
            (-0.0, 1200.0, 4, "[0, 1200]"),
            (-1.5e-7, f64::MAX, 2, "[-1.5e-7, 1.8e308]"),
            (f64::NEG_INFINITY, 0.00125, 2, "[-inf, 0.0013]"),
        ] {
            assert_eq!(outward(Interval::new(low, high), digits), text);
        }
    }

    #[test]
    fn printed_bounds_enclose_any_number() {
        let mut bits = 1_u64;
        for round in 0..5_000 {
            bits = bits.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            let value = f64::from_bits(bits);
            if value.is_finite() {
                let text = outward(Interval::point(value), 1 + round % 17);
                let (low, high) = text.trim_matches(['[', ']']).split_once(',').unwrap();
                let (low, high) = (enclose(low).unwrap(), enclose(high).unwrap());
                assert!(low.high <= value && value <= high.low, "{value:e}: {text}");
            }
        }
    }
}
