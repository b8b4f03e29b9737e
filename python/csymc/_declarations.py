"""The variables and the inputs of a model, from `bounds`, `integrality` and `inputs`."""

import math
import numbers
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ._arrays import symbols
from ._blueprint import Blueprint
from ._expression import CONSTANT_READERS, Expression, apply, complex_refusal, number
from ._native import ModelError
from ._numbers import is_infinite, is_sympy

# The language's own limits.
LONGEST_NAME = 128
MOST_VARIABLES = 100_000

LONE_RANGE = (
    "`bounds` is one range, which may be for one variable or for each of several. Write "
    "[(low, high)] for one, or [(low, high)] * n"
)
_SEQUENCES = (list, tuple, np.ndarray)


class Declarations:
    """Puts the symbols in a blueprint, and keeps them for the functions and for sympy."""

    def __init__(self, blueprint: Blueprint) -> None:
        self._blueprint = blueprint
        self._names: set[str] = set()
        self._by_sympy: dict[Any, Expression] = {}
        self._translator: Any = None
        self.variables: list[Expression] = []
        self.inputs: dict[str, Any] = {}
        # "Bounds" or "tuple", if the bounds are one range that scipy would give to every variable.
        self.lone_range: str | None = None
        # What sympy assumes of the symbols.
        self.assumptions: list[Expression] = []

    def translated(self, value: Any) -> list[Expression]:
        if self._translator is None:
            from ._sympy import Translator

            self._translator = Translator(self._by_sympy)
        entries: list[Expression] = self._translator.entries(value)
        return entries

    def declare_inputs(self, inputs: Mapping[Any, Any]) -> None:
        if not isinstance(inputs, Mapping):
            raise TypeError("`inputs` gives each name its default, as in {'load': 2.5}")
        for key, default in inputs.items():
            if isinstance(key, str) and isinstance(default, _SEQUENCES):
                defaults = symbols(default)
                entries = [
                    self._input(f"{key}[{','.join(map(str, index))}]" if index else key, value)
                    for index, value in np.ndenumerate(defaults)
                ]
                self.inputs[key] = symbols(entries).reshape(defaults.shape)
            else:
                self.inputs[str(key)] = self._input(key, default)

    def _input(self, key: Any, default: Any) -> Expression:
        symbol = self._symbol(key)
        self._blueprint.input(symbol, self._constant(default, f"the input `{key}`"))
        if is_sympy(key) and key.is_integer:
            self.assumptions.append(apply("floor", symbol) >= symbol)
        return symbol

    def declare_variables(self, bounds: Any, integrality: Any, array_name: str) -> None:
        ranges = _named_ranges(bounds, array_name)
        if not ranges:
            raise ModelError("`bounds` is empty: give one (low, high) for each variable")
        if len(ranges) == 1 and (hasattr(bounds, "lb") or _is_one_range(bounds)):
            self.lone_range = "tuple" if isinstance(bounds, tuple) else "Bounds"
        truths = np.asarray(integrality)
        if truths.shape not in [(), (len(ranges),)] or not {*truths.flat} <= {0, 1}:
            raise ModelError(
                f"`integrality` is True or False, once or for each of the {len(ranges)} variables"
            )
        each = truths.tolist() if truths.ndim else [integrality] * len(ranges)
        for (key, pair), is_integer in zip(ranges, each, strict=True):
            self._variable(key, pair, bool(is_integer or (is_sympy(key) and key.is_integer)))

    def _variable(self, key: Any, pair: Any, is_integer: bool) -> None:
        ends: list[Expression | None] = []
        for bound, sign, inward in zip(_pair(key, pair), (-1, 1), ("ceil", "floor"), strict=True):
            end = None if is_infinite(bound, sign) else self._constant(bound, f"a bound of `{key}`")
            ends.append(apply(inward, end) if is_integer and end is not None else end)
        symbol = self._symbol(key)
        symbol.is_nonnegative = ends[0] is not None and ends[0].is_nonnegative
        self._blueprint.variable(symbol, ends[0], ends[1], is_integer)
        self.variables.append(symbol)

    def _constant(self, value: Any, place: str) -> Expression:
        try:
            return number(self.translated(value)[0] if is_sympy(value) else value)
        except (ModelError, TypeError) as error:
            raise type(error)(f"in {place}: {error}") from None

    def _symbol(self, key: Any) -> Expression:
        symbol = Expression("symbol", text=(name := str(key)))
        if is_sympy(key):
            from . import _sympy

            if not _sympy.is_symbol(key):
                raise ModelError(f"`{key}` is no symbol, so it cannot be a variable or an input")
            self._by_sympy[key] = symbol
            self.assumptions += _sympy.assumed(key, symbol)
        elif not isinstance(key, str):
            raise TypeError(f"a name is a string or a sympy symbol, not {key!r}")
        if not (name.strip() and name.isprintable() and len(name) <= LONGEST_NAME):
            raise ModelError(
                f"{name[:LONGEST_NAME]!r} is no name: use 1 to {LONGEST_NAME} printable characters"
            )
        if name in self._names:
            raise ModelError(f"two variables or inputs are named `{name}`")
        self._names.add(name)
        return symbol


def _sympy_constant(value: Any) -> Expression | None:
    if not is_sympy(value):
        return None
    from ._sympy import Translator

    if (translated := Translator({}).translate(value)).is_complex:
        raise complex_refusal()
    return translated


CONSTANT_READERS.append(_sympy_constant)


def _named_ranges(bounds: Any, array_name: str) -> list[tuple[Any, Any]]:
    if isinstance(bounds, Mapping):
        return list(bounds.items())
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        if hasattr(bounds, "fun") or hasattr(bounds, "A"):
            raise TypeError(f"a {type(bounds).__name__} goes in `constraints`, not in `bounds`")
        bounds = zip(*np.broadcast_arrays(*np.atleast_1d(bounds.lb, bounds.ub)), strict=True)
    elif isinstance(bounds, numbers.Integral) and not isinstance(bounds, bool):
        if not 0 < int(bounds) <= MOST_VARIABLES:
            raise ModelError(f"the number of variables is from 1 to {MOST_VARIABLES}, not {bounds}")
        bounds = [None] * int(bounds)
    elif _is_symbol(bounds) or _is_one_range(bounds):
        bounds = [bounds]
    elif _may_be_lows_and_highs(bounds):
        raise ModelError(
            f"the bounds {bounds} may be a range for each variable, or the lows and the highs. "
            "Write a list of tuples (low, high), or scipy's Bounds(lows, highs)"
        )
    if isinstance(bounds, str | set | frozenset) or not isinstance(bounds, Iterable):
        raise TypeError(
            "`bounds` lists a (low, high) for each variable, or is a dict from names or sympy "
            "symbols to those, or is the number of variables if none has a bound"
        )
    return [
        (entry, None) if _is_symbol(entry) else (f"{array_name}[{position}]", entry)
        for position, entry in enumerate(bounds)
    ]


def _is_symbol(value: Any) -> bool:
    return is_sympy(value) and bool(getattr(value, "free_symbols", None)) and not value.is_Matrix


def _is_one_range(value: Any) -> bool:
    """A list of two numbers is not: it may be a starting point, meant for another solver."""
    if not (isinstance(value, tuple) and len(value) == 2):
        return False
    return not any(isinstance(end, Iterable) or _is_symbol(end) for end in value)


def _may_be_lows_and_highs(value: Any) -> bool:
    """`least_squares` takes `([0, 0], [1, 1])` for the unit square. As ranges, it is one point."""
    rows = list(value) if isinstance(value, _SEQUENCES) and np.iterable(value) else []
    if len(rows) != 2 or not all(isinstance(row, _SEQUENCES) and len(row) == 2 for row in rows):
        return False
    if not all(end is None or isinstance(end, numbers.Real) for row in rows for end in row):
        return False
    are_tuples = all(isinstance(row, tuple) for row in rows)
    if isinstance(value, list) and are_tuples:
        return False
    a, b = (-math.inf if end is None else end for end in rows[0])
    c, d = (math.inf if end is None else end for end in rows[1])
    has_point = any(low == high is not None for low, high in rows)
    # Other forms, such as a tuple of tuples, are usual for ranges, unless one is a single point.
    is_usual_for_lows = not are_tuples and (
        isinstance(value, tuple) or (isinstance(value, list) and isinstance(rows[0], np.ndarray))
    )
    return bool(a < c and b < d and b != c and (is_usual_for_lows or has_point))


def _pair(key: Any, pair: Any) -> tuple[Any, Any]:
    try:
        low, high = (None, None) if pair is None else pair
    except (TypeError, ValueError):
        raise ModelError(
            f"the bounds of `{key}` are a pair (low, high), not {pair!r}. The whole range is "
            "searched, so there is no starting point"
        ) from None
    return low, high
