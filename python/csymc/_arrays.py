"""Arrays of symbols, and ufuncs on them.

numpy's own arrays of objects make each comparison a `bool` at once, and scipy's ufuncs refuse
them. `Symbols` is such an array that sends every ufunc to its meaning in `_functions`.
"""

from __future__ import annotations

import functools
from typing import Any

import numpy as np

from . import _functions
from ._expression import Expression, lift, number, where

_IDENTITIES = {"add": 0, "multiply": 1, "logical_and": True, "logical_or": False}
# They say how to store numbers, which means nothing for symbols.
_STORAGE_OPTIONS = ("dtype", "casting", "subok", "order", "signature")


class Symbols(np.ndarray[Any, np.dtype[np.object_]]):
    """An array whose entries are expressions or numbers."""

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        return call_ufunc(ufunc, method, inputs, options)

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        from ._array_functions import call_function

        return call_function(function, args, options)

    def __bool__(self) -> bool:
        self._refuse(bool)
        return bool(plain(self))

    def __float__(self) -> float:
        self._refuse(float)
        return float(plain(self))

    def _refuse(self, conversion: type[bool | float]) -> None:
        """A symbol's own error says more than the array's would."""
        for entry in self.flat:
            if isinstance(entry, Expression):
                conversion(entry)

    # numpy takes every object for a real number.

    @property  # type: ignore[misc]
    def real(self) -> Any:
        is_complex = any(lift(entry).is_complex for entry in self.flat)
        return entrywise(lambda entry: entry.real, self) if is_complex else self

    @property  # type: ignore[misc]
    def imag(self) -> Any:
        return entrywise(lambda entry: entry.imag, self)

    def astype(self, dtype: Any, *args: Any, **options: Any) -> Any:
        if np.dtype(dtype).kind in "fc" and holds_symbols(self):
            return entrywise(number, self)
        return adopted(plain(self).astype(dtype, *args, **options))

    def clip(self, min: Any = None, max: Any = None, out: Any = None, **options: Any) -> Any:
        raised = self if min is None else np.maximum(self, min)
        return np.positive(raised, out=out) if max is None else np.minimum(raised, max, out=out)

    def conj(self) -> Any:
        return np.conjugate(self)

    conjugate = conj


def symbols(value: Any) -> Symbols:
    """The value as an array that can hold symbols. An array of objects is not copied."""
    return np.asarray(plain(value), dtype=object).view(Symbols)


def plain(value: Any) -> Any:
    """The value in a form that numpy treats by itself."""
    if isinstance(value, Symbols):
        return value.view(np.ndarray)
    if isinstance(value, Expression):
        return np.array(value, dtype=object)
    if isinstance(value, np.ndarray | np.generic) and value.dtype in (np.float16, np.float32):
        # Widened in binary, 0.1 would gain digits.
        return np.asarray(value).astype(str).astype(float)
    return value


def holds_symbols(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return value.dtype == object and any(map(holds_symbols, value.flat))
    if isinstance(value, list | tuple):
        return any(map(holds_symbols, value))
    return isinstance(value, Expression)


def adopted(result: Any) -> Any:
    """What numpy returned, with each array of symbols made ours and no other."""
    if type(result) in (list, tuple):
        return type(result)(map(adopted, result))
    if isinstance(result, Symbols):
        return result if result.dtype == object else plain(result)
    is_array = isinstance(result, np.ndarray)
    return result.view(Symbols) if is_array and holds_symbols(result) else result


def numeric(value: Any) -> Any:
    """An array of ours that holds no symbol yet, as the floats that its maker asked for."""
    if not isinstance(value, Symbols):
        return value
    entries = np.array(value.tolist()).reshape(value.shape)
    return entries if entries.dtype.kind == "c" else entries.astype(float)


def fillable(result: Any) -> Any:
    """An array of floats as one that can also take symbols."""
    return (
        symbols(result) if isinstance(result, np.ndarray) and result.dtype.kind in "fc" else result
    )


def entrywise(function: _functions.Function, *arrays: Any) -> Any:
    each = np.frompyfunc(lambda *entries: function(*map(lift, entries)), len(arrays), 1)
    return adopted(each(*map(plain, arrays)))


def choose(test: Any, first: Any, second: Any) -> Any:
    """`np.where`. A branch that is surely not taken may hold anything."""
    return adopted(np.frompyfunc(where, 3, 1)(plain(test), plain(first), plain(second)))


@functools.cache
def _on_objects(ufunc: np.ufunc) -> Any:
    # These two call Python on each entry already: `@`, and what `np.vectorize` makes.
    if ufunc is np.matmul or ufunc.types == ["O" * ufunc.nin + "->O"]:
        return ufunc
    function = _functions.meaning(ufunc)
    return np.frompyfunc(
        lambda *entries: function(*map(lift, entries)),
        ufunc.nin,
        1,
        identity=_IDENTITIES.get(ufunc.__name__),
    )


def call_ufunc(ufunc: np.ufunc, method: str, inputs: Any, options: dict[str, Any]) -> Any:
    (out,) = options.pop("out", (None,))
    mask = options.pop("where", True) if method == "__call__" else True
    if method != "at" and not holds_symbols(inputs):
        result = fillable(getattr(ufunc, method)(*map(numeric, inputs), **options))
    else:
        for name in _STORAGE_OPTIONS:
            options.pop(name, None)
        if ufunc is np.add and method in ("reduce", "accumulate"):
            # A sum of truths is a count.
            inputs = [entrywise(number, inputs[0])]
        result = adopted(getattr(_on_objects(ufunc), method)(*map(plain, inputs), **options))
    if mask is not True:
        result = choose(mask, result, out)
    if out is None:
        return result
    out[...] = result
    return out
