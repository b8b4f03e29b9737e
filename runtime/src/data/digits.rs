//! Coordinates with more digits than a double has.

use std::fmt;

/// A coordinate of a root.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Decimal {
    /// It is exactly zero.
    Zero,
    /// It is less than `10^tens` away from the whole number `digits` times that.
    Near {
        is_negative: bool,
        digits: String,
        tens: isize,
    },
}

impl Decimal {
    pub(crate) fn negated_if(mut self, negate: bool) -> Self {
        if let Self::Near {
            is_negative,
            digits,
            ..
        } = &mut self
        {
            *is_negative ^= negate && digits != "0";
        }
        self
    }

    /// Whether it is neither proved zero nor told from zero.
    pub(crate) fn may_be_zero(&self) -> bool {
        matches!(self, Self::Near { digits, .. } if digits == "0")
    }

    /// Whether it is told from zero, but with fewer significant digits than `count`.
    pub(crate) fn is_short_of(&self, count: usize) -> bool {
        matches!(self, Self::Near { digits, .. } if digits != "0" && digits.len() < count)
    }
}

/// The last digit shown is always the last one known, so trailing zeros count.
impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::Near {
            is_negative,
            digits,
            tens,
        } = self
        else {
            return formatter.write_str("0");
        };
        let sign = if *is_negative { "-" } else { "" };
        let before_point = digits.len() as isize + tens;
        let pointed = |whole: usize| match digits.split_at(whole) {
            (whole, "") => whole.to_owned(),
            (whole, fraction) => format!("{whole}.{fraction}"),
        };
        if digits == "0" || *tens > 0 || before_point < -3 {
            write!(formatter, "{sign}{}e{}", pointed(1), before_point - 1)
        } else if before_point > 0 {
            write!(formatter, "{sign}{}", pointed(before_point as usize))
        } else {
            let zeros = "0".repeat(before_point.unsigned_abs());
            write!(formatter, "{sign}0.{zeros}{digits}")
        }
    }
}
