"""Arrays of symbols, and ufuncs on them.

numpy's own arrays of objects make each comparison a `bool` at once, and scipy's ufuncs refuse
them. `Symbols` is such an array that sends every ufunc to its meaning in `_functions`.
"""

from __future__ import annotations

import functools
from typing import Any

import numpy as np

from . import _functions
from ._calls import is_in_call, note_floats, refusal
from ._expression import Expression, are_truths, complex_refusal, condition, lift, number, where

_IDENTITIES = {"add": 0, "multiply": 1, "logical_and": True, "logical_or": False}
# They say how to store numbers, which means nothing for symbols.
_STORAGE_OPTIONS = ("casting", "subok", "order")
# What a reduction makes of each entry, even of a lone one. So a sum of truths is a count.
_REDUCED_AS: dict[str, _functions.Function] = {
    "add": number,
    "multiply": number,
    "hypot": abs,
    "logical_and": condition,
    "logical_or": condition,
}


class Symbols(np.ndarray[Any, np.dtype[np.object_]]):
    """An array whose entries are expressions or numbers. `_array_functions` ties it to numpy."""

    def __bool__(self) -> bool:
        return bool(self._for_conversion())

    def __float__(self) -> float:
        return float(self._for_conversion())

    def _for_conversion(self) -> Any:
        """A symbol's own error says more than the array's would."""
        return next((entry for entry in self.flat if isinstance(entry, Expression)), plain(self))

    # Every symbol is real. numpy 2.5 would ask a private ufunc for these.

    @property  # type: ignore[misc]
    def real(self) -> Any:
        return self

    @property  # type: ignore[misc]
    def imag(self) -> Any:
        return 0 * self

    def astype(self, dtype: Any, *args: Any, **options: Any) -> Any:
        is_same = np.dtype(dtype) == float and options.get("copy") is False and is_in_call()
        if is_same or holds_symbols(self):
            return stored_as(super().astype(object, *args, **options), dtype)
        return plain(self).astype(dtype, *args, **options)

    def clip(self, min: Any = None, max: Any = None, out: Any = None, **options: Any) -> Any:
        raised = self if min is None else np.maximum(self, min)
        return np.positive(raised, out=out) if max is None else np.minimum(raised, max, out=out)


def symbols(value: Any) -> Symbols:
    """The value as an array that can hold symbols. An array of objects is not copied."""
    return np.asarray(plain(value), dtype=object).view(Symbols)


def plain(value: Any) -> Any:
    """The value in a form that numpy treats by itself."""
    if isinstance(value, Symbols):
        return value.view(np.ndarray)
    if isinstance(value, Expression):
        return np.array(value, dtype=object)
    if isinstance(value, np.ndarray) and type(value) not in (np.ndarray, np.memmap):
        # The `*` of a matrix, the mask of a masked array or the unit of a quantity would be lost.
        raise refusal(
            f"symbols cannot follow the rules of a `{type(value).__name__}`. Make it a plain array "
            "with np.asarray, and write `@` for a product of matrices"
        )
    if isinstance(value, np.ndarray | np.generic) and value.dtype in (np.float16, np.float32):
        note_floats(value.dtype)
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
    return result.view(Symbols) if type(result) is np.ndarray and holds_symbols(result) else result


def stored_as(array: Any, dtype: Any) -> Any:
    """What `dtype` would do to the values of our array. If nothing, it is the same array."""
    kind = "O" if dtype is None else np.dtype(dtype).kind
    if kind == "O":
        return array
    if kind == "b":
        return entrywise(condition, array)
    truths = [isinstance(entry, Expression) and are_truths(entry) for entry in array.flat]
    if kind == "f":
        note_floats(dtype)
        return entrywise(number, array) if any(truths) else array
    if kind in "iu" and all(truths):
        return entrywise(number, array)
    if kind == "c":
        raise complex_refusal()
    raise refusal(f"symbols cannot be stored as {np.dtype(dtype)}. Write np.trunc for dtype=int")


def numeric(value: Any) -> Any:
    """An array of ours that holds no symbol yet, as the floats that its maker asked for."""
    return plain(value).astype(float) if isinstance(value, Symbols) else value


def fillable(result: Any) -> Any:
    """An array of floats as one that can also take symbols, while there may be any."""
    is_of_floats = type(result) is np.ndarray and result.dtype.kind == "f"
    return symbols(result) if is_of_floats and is_in_call() else result


def entrywise(function: _functions.Function, *arrays: Any) -> Any:
    each = np.frompyfunc(lambda *entries: function(*map(lift, entries)), len(arrays), 1)
    return adopted(each(*map(plain, arrays)))


def choose(test: Any, first: Any, second: Any) -> Any:
    """`np.where`. A branch that is surely not taken may hold anything."""
    return adopted(np.frompyfunc(where, 3, 1)(plain(test), plain(first), plain(second)))


@functools.cache
def _on_objects(ufunc: np.ufunc) -> Any:
    """A ufunc of the same meaning that takes arrays of expressions."""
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


def call_ufunc(_: Any, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
    """numpy's `__array_ufunc__`. Where no symbol takes part, numpy computes in floats."""
    (out, *others) = options.pop("out", (None,))
    if others:
        raise refusal(f"csymc has no function `{ufunc.__name__}`")
    mask = options.pop("where", True)
    if mask is not True and method == "reduce":
        unseen = _IDENTITIES.get(ufunc.__name__, options.get("initial"))
        inputs, mask = (choose(mask, inputs[0], unseen),), True
    if method == "at" or holds_symbols(inputs):
        result = _call_on_symbols(ufunc, method, list(inputs), options)
    else:
        result = fillable(getattr(ufunc, method)(*map(numeric, inputs), **options))
    if mask is not True:
        result = choose(mask, result, out)
    if out is None:
        return result
    out[...] = result
    return out


def _call_on_symbols(ufunc: np.ufunc, method: str, inputs: Any, options: dict[str, Any]) -> Any:
    name = ufunc.__name__
    for option in _STORAGE_OPTIONS:
        options.pop(option, None)
    if (dtype := options.pop("dtype", None)) is not None:
        if np.dtype(dtype) == bool and not name.startswith("logical"):
            raise refusal(f"`{name}` of symbols takes no dtype=bool")
        inputs = [stored_as(symbols(one), dtype) if holds_symbols(one) else one for one in inputs]
    if method in ("reduce", "reduceat", "accumulate") and name in _REDUCED_AS:
        inputs[0] = entrywise(_REDUCED_AS[name], inputs[0])
    return adopted(getattr(_on_objects(ufunc), method)(*map(plain, inputs), **options))
