"""The exact real number that a Python number stands for.

A float is the shortest decimal that prints it, unless it is `np.e` or a simple multiple of `np.pi`.
"""

import math
import numbers
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, NamedTuple

import numpy as np

from ._calls import note_floats, remembered
from ._native import ModelError

# `k*np.pi/n` is recognised up to these, which covers whole degrees.
LARGEST_NUMERATOR = 1000
LARGEST_DENOMINATOR = 360
# A decimal shorter than this was typed, so it is never taken for a multiple of pi.
FEWEST_DIGITS = 14

_NAN = (
    "a value is NaN, which is no real number. Write a finite number instead: look for missing "
    "data, a constant such as np.sqrt(-1), or an entry of np.empty that is never set. To rule "
    "points out, return an inequality such as `x[0] > 0`"
)
_INFINITE = (
    "a value is infinite, which only a lower bound of -inf or an upper bound of inf can be. "
    "To rule points out, give a constraint such as `x[0] > 0` instead"
)


class Exact(NamedTuple):
    """`factor` times `unit`."""

    factor: Fraction
    unit: Literal["1", "pi", "e"] = "1"

    def enclosure(self) -> tuple[Fraction, Fraction]:
        if self.unit == "1":
            return self.factor, self.factor
        # Both doubles are below the numbers that they stand for.
        below = math.pi if self.unit == "pi" else math.e
        low, high = sorted(self.factor * Fraction(end) for end in (below, math.nextafter(below, 4)))
        return low, high

    def text(self) -> str:
        """In the syntax of the language."""
        return str(self.factor) + {"1": "", "pi": "*pi", "e": "*exp(1)"}[self.unit]


def is_sympy(value: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic | sympy.MatrixBase)


def is_infinite(value: Any, sign: int) -> bool:
    """Whether a bound on the side of `sign` is no bound."""
    if value is None:
        return True
    is_number = isinstance(value, float | np.floating | Decimal) or is_sympy(value)
    return is_number and bool(value == sign * math.inf)


def exact(value: Any) -> Exact | None:
    """None for anything but a rational number, a float, or sympy's `E` or a multiple of `pi`."""
    if isinstance(value, float):
        return _of_float(float(value))
    if isinstance(value, numbers.Rational):
        return Exact(Fraction(int(value.numerator), int(value.denominator)))
    if isinstance(value, np.floating | Decimal):
        # Each prints in its own precision.
        if not (value.is_finite() if isinstance(value, Decimal) else np.isfinite(value)):
            raise _not_finite(float(value))
        if isinstance(value, np.floating):
            note_floats(value.dtype)
        return Exact(Fraction(str(value)))
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return exact(value[()])
    return _of_sympy(value) if is_sympy(value) else None


def _of_float(value: float) -> Exact:
    if not math.isfinite(value):
        raise _not_finite(value)
    if abs(value) == math.e:
        return Exact(Fraction(1 if value > 0 else -1), "e")
    decimal = Decimal(repr(value))
    is_long = len(decimal.as_tuple().digits) >= FEWEST_DIGITS
    if is_long and (multiple := _multiple_of_pi(value)):
        return Exact(multiple, "pi")
    return Exact(Fraction(decimal))


def _multiple_of_pi(value: float) -> Fraction | None:
    nearest = Fraction(value / math.pi).limit_denominator(LARGEST_DENOMINATOR)
    k, n = nearest.as_integer_ratio()
    if abs(k) > LARGEST_NUMERATOR:
        return None
    # Each way to write it rounds in its own way.
    ways = [k * math.pi / n, k / n * math.pi, k * (math.pi / n)]
    if 180 % n == 0:
        degrees = k * 180 // n
        ways += [degrees * math.pi / 180, math.radians(degrees)]
    return nearest if value in ways else None


def _of_sympy(value: Any) -> Exact | None:
    sympy = sys.modules["sympy"]
    if isinstance(value, sympy.Float):
        is_double = value._prec <= sys.float_info.mant_dig and sympy.Float(float(value)) == value
        return _of_float(float(value)) if is_double else Exact(Fraction(str(value)))
    if value is sympy.nan or value is sympy.oo or value is sympy.S.NegativeInfinity:
        raise _not_finite(float(value))
    if value is sympy.E:
        return Exact(Fraction(1), "e")
    if isinstance(value, sympy.Expr):
        factor, rest = value.as_coeff_Mul(rational=True)
        if rest is sympy.pi:
            return Exact(Fraction(factor.p, factor.q), "pi")
    return None


def _not_finite(value: float) -> ModelError:
    return remembered(ModelError(_NAN if math.isnan(value) else _INFINITE))
