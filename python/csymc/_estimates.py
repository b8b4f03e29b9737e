"""The value of each node of a blueprint in floats, and how far rounding may have moved it.

Only the guard reads these, to refuse a model. They prove nothing. NaN stands for a value that is
undefined, or that rounding could decide, as at a tie or a pole.
"""

import importlib
import math
import operator
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np

from ._blueprint import Blueprint

# A value and its error.
Estimate: TypeAlias = tuple[float, float]
# A value for a variable, from its bounds.
Draw: TypeAlias = Callable[[float, float], float]

_UNKNOWN = (math.nan, math.nan)
# The error of one operation, relative to its result. It is far more than a double's, as a library
# may take another route to the same value.
_LEAST_ROUNDOFF = 2.0**-36
# A library may give zero for less than this.
_UNDERFLOW = 1e-290
# An input is taken this far off its default, which could hide a term by being zero.
_INPUT_SHIFT = 0.0625


def _special(name: str) -> Callable[..., float]:
    return lambda *operands: getattr(importlib.import_module("scipy.special"), name)(*operands)


_COMPARISONS = {"=": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le}
_EXACT_ON_INTEGERS = {"+", "*", "neg", *_COMPARISONS}
# The others are in `math`.
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "pi": lambda: math.pi,
    "/": operator.truediv,
    "^": math.pow,
    "abs": abs,
    "max": max,
    "min": min,
    "or": lambda *truths: max(truths),
    "and": lambda *truths: min(truths),
    "not": lambda truth: 1 - truth,
    "sign": np.sign,
    "cbrt": np.cbrt,
    # Floats have a zero of each sign.
    "atan2": lambda y, x: math.atan2(y, x) if y else math.nan,
    "sinc": lambda x: math.sin(x) / x if x else 1,
    **{name: _special(name) for name in ["digamma", "polygamma"]},
    **{f"bessel{letter}": _special(f"{letter}v") for letter in "jyik"},
}
_WAVES = {"sin", "cos", "tan", "sinc", "besselj", "bessely"}


def estimates(blueprint: Blueprint, draw: Draw, precision: "np.finfo[Any]") -> list[Estimate]:
    """At one point. `precision` is that of the shortest floats that the functions use."""
    roundoff = max(_LEAST_ROUNDOFF, 4 * float(precision.eps))
    tiny = max(_UNDERFLOW, float(precision.tiny))
    # Past this, a library may overflow on its way to the value.
    huge, largest_exact = math.sqrt(precision.max), 2.0**precision.nmant
    known: list[Estimate] = []
    roles = iter(blueprint.roles)
    for operation, text, positions in blueprint.nodes:
        operands = [known[position] for position in positions]
        if operation == "number":
            value, error = float(str(text)), 0.0
        elif operation == "symbol":
            value, error = _symbol(next(roles), known, draw), 0.0
        else:
            value, error = _operation(operation, operands, roundoff)
            if operation not in _EXACT_ON_INTEGERS:
                error += tiny
        # Small integers stay exact, so that they can be exponents and be compared.
        if error or not value.is_integer() or abs(value) > largest_exact:
            error += roundoff * abs(value) + tiny
        known.append((value, error) if abs(value) + error < huge else _UNKNOWN)
    return known


def _symbol(role: Any, known: list[Estimate], draw: Draw) -> float:
    if isinstance(role, int):
        return known[role][0] + _INPUT_SHIFT * (abs(known[role][0]) or 1)
    low, high, is_integer = role
    value = draw(
        -math.inf if low is None else known[low][0], math.inf if high is None else known[high][0]
    )
    return (value + 0.5) // 1 if is_integer else value


def _operation(operation: str, operands: list[Estimate], roundoff: float) -> Estimate:
    """With the error that its operands cause."""
    if operation == "+":
        value = error = 0.0
        for term, off in operands:
            value, error = value + term, error + off
        return value, error
    if operation == "*":
        value, error = 1.0, 0.0
        for factor, off in operands:
            value, error = value * factor, error * (abs(factor) + off) + abs(value) * off
        return value, error
    if operation == "neg":
        return -operands[0][0], operands[0][1]
    if operation == "if":
        test = operands[0][0]
        return _UNKNOWN if math.isnan(test) else operands[1 if test else 2]
    if math.isnan(sum(map(sum, operands))):
        return _UNKNOWN
    if operation in _COMPARISONS:
        (a, a_off), (b, b_off) = operands
        is_tie = abs(a - b) < a_off + b_off
        return _UNKNOWN if is_tie else (float(_COMPARISONS[operation](a, b)), 0.0)
    if operation == "det":
        return _determinant(operands)
    function = _FUNCTIONS.get(operation) or getattr(math, operation, None)
    if function is None:
        return _UNKNOWN
    if operation in _WAVES:
        # A library may round even an exact phase. The ends of a long range say nothing of a wave.
        phase, off = operands[-1]
        operands[-1] = phase, (off := off + roundoff * abs(phase))
        if off > 0.1:
            return _UNKNOWN
    try:
        return _by_ends(function, operands, roundoff)
    except (ArithmeticError, ValueError, ImportError):
        return _UNKNOWN


def _by_ends(function: Callable[..., float], operands: list[Estimate], slack: float) -> Estimate:
    """Moves each operand to both ends of its range."""
    at = [value for value, _ in operands]
    value, error = float(function(*at)), 0.0
    for place, (middle, off) in enumerate(operands):
        if off:
            before, after = at[:place], at[place + 1 :]
            below = float(function(*before, middle - off, *after))
            above = float(function(*before, middle + off, *after))
            step = max(abs(value - below), abs(value - above))
            # Unless the value lies between those at the ends, there may be a pole.
            if not step <= abs(above - below) + slack * abs(value):
                return _UNKNOWN
            error += step
    return value, error


def _determinant(entries: Sequence[Estimate]) -> Estimate:
    """The error is from Hadamard's bound, so it also covers pivoting that fills a zero."""
    size = math.isqrt(len(entries))
    values, errors = np.array(entries).T.reshape(2, size, size)
    lengths = np.linalg.norm(values, axis=1)
    moved = lengths * (1 + _LEAST_ROUNDOFF) + np.linalg.norm(errors, axis=1)
    return float(np.linalg.det(values)), float(moved.prod() - lengths.prod())
