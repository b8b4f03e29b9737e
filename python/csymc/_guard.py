"""Calls each function with numbers at a few points, and refuses a model that clearly differs.

Symbols can take another way through a function than numbers do: a library may skip what is no
float, or the function may catch an error or test a type. None of that can be seen while tracing.
"""

import functools
import math
import random
from typing import Any

import numpy as np

from ._arrays import plain
from ._blueprint import Blueprint
from ._calls import within
from ._declarations import LONE_RANGE, Declarations
from ._estimates import Estimate, estimates
from ._native import ModelError
from ._tracing import Trace, entries

_POINTS, _MOST_TRIES = 3, 9
# A difference is clear at this many times the error that rounding may cause.
_MARGIN = 4
# Each variable is drawn from this far below and above the value nearest to zero that it can have.
# Small positive values suit most functions, and large ones would hide a small difference.
_WINDOWS = [(0, 1), (3, 3), (math.inf, math.inf)]


def check(traces: list[Trace], blueprint: Blueprint, declared: Declarations) -> None:
    waiting = [(trace, list(map(blueprint.position, trace.values)), 0) for trace in traces]
    floats: Any = min((trace.floats for trace in traces), default=float)
    precision = np.finfo(floats)
    chance, variables = random.Random(0), np.fromiter(declared.variables, object)
    with within(None), np.errstate(all="ignore"):
        for window in _WINDOWS * (_MOST_TRIES // len(_WINDOWS)):
            if not waiting:
                break
            known = estimates(blueprint, functools.partial(_draw, chance, *window), precision)
            at = functools.partial(_at, blueprint, known)
            x, tried, waiting = at(variables), waiting, []
            for trace, positions, compared in tried:
                inputs = {name: at(value) for name, value in trace.inputs.items()}
                if _compare(trace, x, inputs, [known[position] for position in positions]):
                    compared += 1
                    if compared == 1 and declared.lone_range:
                        _refuse_more_variables(trace, x, inputs, declared.lone_range)
                if compared < _POINTS:
                    waiting.append((trace, positions, compared))


def _draw(chance: random.Random, below: float, above: float, low: float, high: float) -> float:
    nearest = min(max(0.0, low), high)
    far = 100 * (1 + abs(nearest))
    low, high = max(low, nearest - below), min(high, nearest + above)
    return chance.uniform(
        nearest - far if math.isinf(low) else low, nearest + far if math.isinf(high) else high
    )


def _at(blueprint: Blueprint, known: list[Estimate], symbols: Any) -> Any:
    """The numbers for a symbol, or for an array of them."""
    symbols = plain(symbols)
    numbers = [known[blueprint.position(symbol)][0] for symbol in symbols.flat]
    return np.array(numbers).reshape(symbols.shape)[()]


def _computed(trace: Trace, x: Any, inputs: dict[str, Any]) -> list[float]:
    # The function may overwrite its arrays.
    copies = {name: value.copy() for name, value in inputs.items()}
    returned = map(complex, entries(trace.function(x.copy(), *trace.args, **copies)))
    return [math.nan if value.imag else value.real for value in returned]


def _compare(trace: Trace, x: Any, inputs: dict[str, Any], recorded: list[Estimate]) -> bool:
    """Whether the point could tell a difference."""
    is_known = [not math.isnan(value) for value, _ in recorded]
    if recorded and not any(is_known):
        return False
    try:
        computed = _computed(trace, x, inputs)
    except Exception:
        # It takes no numbers, or not these.
        return False
    is_finite = list(map(math.isfinite, computed))
    if len(computed) != len(recorded):
        if not all(is_known):
            return False
        raise _differs(trace, x, inputs, f"{len(computed)} values", str(len(recorded)))
    # A number in place of an undefined value may be a penalty, and then so may the others.
    if any(finite and not known for finite, known in zip(is_finite, is_known, strict=True)):
        return False
    for place, (theirs, (ours, error)) in enumerate(zip(computed, recorded, strict=True)):
        if is_finite[place] and abs(theirs - ours) > _MARGIN * error:
            entry = f" as its entry {place}" if len(computed) > 1 else ""
            raise _differs(trace, x, inputs, f"{theirs:.12g}{entry}", f"{ours:.12g}")
    return any(is_finite)


def _differs(trace: Trace, x: Any, inputs: dict[str, Any], theirs: str, ours: str) -> ModelError:
    name = getattr(trace.function, "__name__", type(trace.function).__name__)
    point = [np.array2string(x, threshold=8), *(f"{key}={value}" for key, value in inputs.items())]
    return ModelError(
        f"the function does not compute with symbols what it does with numbers: "
        f"`{name}({', '.join(point)})` returns {theirs}, and the model has {ours}. Does it catch "
        "an exception, test a type, change from call to call, or use a library that skips what is "
        "no float? Prepare data outside the function, or pass such a library .astype(float)"
    )


def _refuse_more_variables(trace: Trace, x: Any, inputs: dict[str, Any], given: str) -> None:
    """In scipy one range may be for every variable, and only the starting point counts them."""
    step = (1 + abs(x[0])) / 64
    for others in ([x[0] + step], [x[0] + step, x[0] - step]):
        try:
            alone, longer = (_computed(trace, one, inputs) for one in (x, np.append(x, others)))
        except Exception as error:
            # It pairs the variables with data of another length, over which one was stretched.
            is_ambiguous = "could not be broadcast together" in str(error)
        else:
            # A function that ignores the others, or treats each apart, keeps its values.
            is_ambiguous = given == "Bounds" and not _are_among(alone, longer)
        if is_ambiguous:
            raise ModelError(LONE_RANGE)


def _are_among(values: list[float], others: list[float]) -> bool:
    """But for rounding, which differs with an array's length."""
    finite, ordered = [one for one in values if math.isfinite(one)], np.sort(others)
    slack = 1e-9 * np.abs(finite)
    first, last = (
        ordered.searchsorted(finite - slack),
        ordered.searchsorted(finite + slack, "right"),
    )
    return bool((first < last).all())
