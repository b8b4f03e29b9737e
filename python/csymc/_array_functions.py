"""The functions of numpy that would not work on symbols by themselves, or would be wrong.

Its last lines give symbols and their arrays the methods that numpy calls.
"""

import functools
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from . import _arrays
from ._arrays import adopted, choose, entrywise, fillable, holds_symbols, numeric, plain, symbols
from ._calls import refusal, remembered
from ._expression import PI, Expression, apply, lift, number
from ._functions import NUMPY, Function


def _select(condlist: Any, choicelist: Any, default: Any = 0) -> Any:
    for test, choice in reversed(list(zip(condlist, choicelist, strict=True))):
        default = choose(test, choice, default)
    return default


def _clip(a: Any, a_min: Any = None, a_max: Any = None, out: Any = None, **ends: Any) -> Any:
    return symbols(a).clip(ends.get("min", a_min), ends.get("max", a_max), out)


def _nan_to_num(*args: Any, **options: Any) -> Any:
    raise refusal(
        "a symbol is never NaN: a point where it is undefined is no solution. For np.nan_to_num, "
        "say where it is defined, as in np.where(x >= 0, np.sqrt(x), 0)"
    )


def _length(entries: Any) -> Expression:
    """`hypot` knows its own square, so that `norm(x)**2` has no kink at zero."""
    return functools.reduce(functools.partial(apply, "hypot"), entries, apply("abs", 0))


def _norm(x: Any, ord: Any = None, axis: Any = None, keepdims: bool = False) -> Any:
    x = symbols(entrywise(number, x))
    axes = tuple(range(x.ndim)) if axis is None else tuple(np.atleast_1d(axis))
    over: dict[str, Any] = {"axis": axes, "keepdims": keepdims}
    if ord is None or ord == ("fro" if len(axes) == 2 else 2):
        if len(axes) < x.ndim or keepdims:
            return np.sqrt(np.sum(x**2, **over))
        return _length(x.flat)
    if len(axes) != 1 or ord == 0:
        raise refusal(f"csymc has no norm of order {ord!r} for this array: write it as a sum")
    if math.isinf(ord):
        return (np.max if ord > 0 else np.min)(abs(x), **over)
    return np.sum(abs(x) ** ord, **over) ** apply("/", 1, ord)


def _determinant(a: Any) -> Expression:
    a = plain(symbols(a))
    if a.ndim != 2 or a.shape[0] != a.shape[1]:
        raise np.linalg.LinAlgError(f"expected one square matrix, found the shape {a.shape}")
    return apply("det", *a.flat)


def _solve(a: Any, b: Any) -> Any:
    """Cramer's rule. It is undefined where the matrix is singular."""
    a, b, whole = symbols(a), symbols(b), _determinant(a)
    if b.ndim == 2:
        return np.stack([_solve(a, column) for column in b.T], axis=1)

    def unknown(position: int) -> Any:
        replaced = a.copy()
        replaced[:, position] = b
        return _determinant(replaced) / whole

    return symbols([unknown(position) for position in range(len(a))])


# Each is used if its arguments hold symbols.
ON_SYMBOLS: dict[Any, Callable[..., Any]] = {
    np.where: choose,
    np.select: _select,
    np.clip: _clip,
    np.nan_to_num: _nan_to_num,
    np.sinc: lambda x: entrywise(lambda entry: apply("sinc", PI * entry), x),
    np.linalg.norm: _norm,
    np.linalg.det: _determinant,
    np.linalg.solve: _solve,
    np.linalg.inv: lambda a: _solve(a, np.eye(len(a))),
}
MAKERS_OF_LIKE: tuple[Any, ...] = (np.zeros_like, np.ones_like, np.empty_like, np.full_like)


def made(maker: Any, result: Any) -> Any:
    """A new array, ready to be filled with symbols."""
    result = adopted(result)
    if maker in (np.empty, np.empty_like) and result.dtype.kind == "f":
        # So that an entry that is never set is an error, and no chance number.
        result.fill(np.nan)
    return fillable(result)


def _call_function(_: Any, function: Any, types: Any, args: Any, options: dict[str, Any]) -> Any:
    """numpy's `__array_function__`. Most functions only move entries about, or call ufuncs."""
    if function in ON_SYMBOLS and holds_symbols([args, list(options.values())]):
        return ON_SYMBOLS[function](*args, **options)
    if function in ON_SYMBOLS or function.__module__.startswith(("numpy.linalg", "numpy.fft")):
        # These would refuse even an array of ours that holds only numbers.
        args = [arg if holds_symbols(arg) else numeric(arg) for arg in args]
    try:
        # numpy's own code for the function, which does not come back here.
        result = np.ndarray.__array_function__(np.empty(0), function, (), tuple(args), options)
    except TypeError as error:
        remembered(error)
        raise
    return made(function, result) if function in MAKERS_OF_LIKE else adopted(result)


def _as_method(function: Function) -> Function:
    """Only a plain function is bound to its instance; a `partial` or a builtin is not."""
    return lambda *operands: function(*map(lift, operands))


_PROTOCOLS = {"__array_ufunc__": _arrays.call_ufunc, "__array_function__": _call_function}
for _name, _method in _PROTOCOLS.items():
    setattr(Expression, _name, _method)
    setattr(_arrays.Symbols, _name, _method)
# On an array of objects that is not ours, `np.sin` calls each entry's method `sin`.
for _name, _function in NUMPY.items():
    setattr(Expression, _name, _as_method(_function))
