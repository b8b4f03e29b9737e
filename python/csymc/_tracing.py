"""Calls a user's function with symbols."""

import contextlib
import inspect
from collections.abc import Callable, Iterator, Mapping
from types import FunctionType
from typing import Any, NamedTuple

import numpy as np

from ._arrays import symbols
from ._calls import Call, within
from ._expression import TRUE, ZERO, Expression, lift
from ._native import ModelError
from ._numbers import is_sympy
from ._reach import Reach
from ._stand_ins import standing_in

_FOREIGN_ARRAY = (
    "It was given symbols in a list, or in an array that numpy made without asking csymc. Apply it "
    "to each entry, or to np.stack of them. Make a sparse matrix dense with .toarray()"
)
_NEEDS_NUMBERS = (
    "Its code needs numbers. Write it with arithmetic and numpy's functions, or if the array "
    "holds no symbol, pass its .astype(float)"
)
# numpy's own complaints about symbols, by words that they hold, and what to write instead.
_ADVICE = {
    "arrays used as indices must be of integer": "Write np.where(test, a, b) for a mask",
    "not supported for the input types": _FOREIGN_ARRAY,
    "no supported conversion for types": _FOREIGN_ARRAY,
    "loop of ufunc does not support": _FOREIGN_ARRAY,
    "dtype('O')": _NEEDS_NUMBERS,
    "dtype object": _NEEDS_NUMBERS,
    "object arrays are not supported": _NEEDS_NUMBERS,
}


class Trace(NamedTuple):
    """A call with symbols. `values` is what it returned, flattened."""

    function: Callable[..., Any]
    args: tuple[Any, ...]
    inputs: dict[str, Any]
    values: list[Expression]
    floats: np.dtype[Any]


def first_parameter(function: Any) -> str | None:
    if type(function) is not FunctionType or function.__code__.co_argcount == 0:
        return None
    return function.__code__.co_varnames[0]


def _inputs_taken(function: Any, inputs: Mapping[str, Any]) -> dict[str, Any]:
    """The inputs that the function has a parameter for, after its first."""
    if not inputs:
        return {}
    try:
        parameters = list(inspect.signature(function).parameters.values())[1:]
    except ValueError:
        return {}
    if any(parameter.kind is parameter.VAR_KEYWORD for parameter in parameters):
        return dict(inputs)
    return {one.name: inputs[one.name] for one in parameters if one.name in inputs}


def trace(
    function: Callable[..., Any],
    variables: list[Expression],
    args: tuple[Any, ...],
    inputs: Mapping[str, Any],
) -> Trace:
    call, taken = Call(), _inputs_taken(function, inputs)
    # Each function gets arrays of its own, which it may overwrite.
    copies = {name: np.copy(x, subok=True) if np.ndim(x) else x for name, x in taken.items()}
    with standing_in(Reach(function, args)), within(call), _advising(call):
        returned = list(entries(function(symbols(variables), *args, **copies)))
    values = list(map(lift, returned))
    # Other libraries refuse symbols too, and the function may have caught their error unseen.
    constants = [value for value in values if value is not ZERO and value is not TRUE]
    if constants and not any(isinstance(entry, Expression) for entry in returned):
        raise ModelError(
            f"the function returned the constant `{constants[0]}`, whatever its variables. Does it "
            "catch an exception, or test the type of its argument? For no objective, return 0"
        )
    return Trace(function, args, taken, values, call.floats)


@contextlib.contextmanager
def _advising(call: Call) -> Iterator[None]:
    try:
        yield
    except (TypeError, ValueError, IndexError) as error:
        # Where an array is filled, numpy may put an error of its own around ours.
        if (cause := error.__cause__) and cause in call.refusals:
            raise cause.with_traceback(error.__traceback__) from None
        for words, advice in _ADVICE.items():
            if words in str(error):
                raise TypeError(f"an operation failed on symbols: {error}. {advice}") from error
        raise


def entries(value: Any) -> Iterator[Any]:
    if isinstance(value, np.ndarray):
        value = value.flat
    if isinstance(value, list | tuple | Iterator) or (is_sympy(value) and value.is_Matrix):
        for entry in value:
            yield from entries(entry)
    else:
        yield value
