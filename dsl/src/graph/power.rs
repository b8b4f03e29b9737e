//! What a power means. Only an exact integer exponent allows a negative base, so a power that
//! would lose such bases without the user expecting it is refused.

use super::{Graph, Real};
use crate::{Binary, limits};

/// Why a power is refused.
#[derive(Clone, Copy)]
pub(crate) enum BadPower {
    /// An integer exponent past [`limits::EXPONENT`].
    TooLarge,
    /// A constant exponent that may be an integer in disguise, such as `log(8)/log(2)`.
    InDoubt,
    /// An exponent that [is whole](Graph::is_whole), on a base that may be negative. Only the
    /// reader knows the domains, so it checks this one.
    NegativeBase,
}

impl BadPower {
    /// The message, and its help.
    pub fn words(self) -> (String, &'static str) {
        match self {
            Self::TooLarge => (
                format!("over the limit of {} in an exponent", limits::EXPONENT),
                "for a base above 0, write `exp(n*log(base))`",
            ),
            Self::InDoubt => (
                "cannot tell whether this exponent is an integer".into(),
                "only an integer allows a negative base; write the integer, or use `exp` and `log`",
            ),
            Self::NegativeBase => (
                "an exponent that varies over the integers needs a base that cannot be negative"
                    .into(),
                "for a base above 0, write `exp(n*log(base))`; for `(-1)^n`, `cos(pi*n)`",
            ),
        }
    }
}

impl Graph {
    /// The exponent, if it is an exact integer.
    pub fn integer_exponent(&self, exponent: Real) -> Result<Option<i32>, BadPower> {
        match exponent {
            Real::Integer(integer) if (-limits::EXPONENT..=limits::EXPONENT).contains(&integer) => {
                Ok(Some(integer as i32))
            }
            _ if self.exact(exponent).is_some_and(|value| value.is_integer()) => {
                Err(BadPower::TooLarge)
            }
            _ => Ok(None),
        }
    }

    /// `base^exponent`, for any exponent.
    pub fn real_power(&mut self, base: Real, exponent: Real) -> Result<Real, BadPower> {
        if let Some(integer) = self.integer_exponent(exponent)? {
            return Ok(self.power(base, integer));
        }
        if !self.is_exact(exponent)
            && self.traits(exponent).is_fixed()
            && self.may_be_integer(exponent)
            && !self.is_surely_above(base, Real::ZERO)
        {
            return Err(BadPower::InDoubt);
        }
        Ok(self.binary(Binary::Pow, base, exponent))
    }
}
