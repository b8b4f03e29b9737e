"""Calls a user's function with symbols."""

import inspect
from collections.abc import Callable, Iterator, Mapping
from types import FunctionType
from typing import Any

import numpy as np

from ._expression import Expression, lift
from ._numbers import is_sympy
from ._reach import Reach
from ._stand_ins import standing_in

_FOREIGN_ARRAY = (
    "It was given symbols in an array that numpy made without asking csymc. Apply it to each "
    "entry, or fill an array from np.zeros_like(x). Make a sparse matrix dense with .toarray()"
)
# numpy's own complaints about symbols, by words that they hold, and what to write instead.
_ADVICE = {
    "arrays used as indices must be of integer": "Write np.where(test, a, b) for a mask",
    "not supported for the input types": _FOREIGN_ARRAY,
    "no supported conversion for types": _FOREIGN_ARRAY,
    "loop of ufunc does not support": _FOREIGN_ARRAY,
    "dtype('O')": "Its code needs numbers. Write it with arithmetic and numpy's functions",
    "object arrays are not supported": "Its code needs numbers. Write it with numpy's functions",
}


def first_parameter(function: Any) -> str | None:
    if type(function) is not FunctionType or function.__code__.co_argcount == 0:
        return None
    return function.__code__.co_varnames[0]


def inputs_taken(function: Any, inputs: Mapping[str, Any]) -> dict[str, Any]:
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


def trace(function: Callable[..., Any], *args: Any, **keywords: Any) -> list[Expression]:
    """What the function returns, flattened."""
    try:
        with standing_in(Reach(function, args)):
            return list(_entries(function(*args, **keywords)))
    except (TypeError, ValueError, IndexError) as error:
        # Where an array is filled, numpy may put an error of its own around ours.
        if isinstance(error.__cause__, TypeError) and "is a symbol" in str(error.__cause__):
            raise error.__cause__.with_traceback(error.__traceback__) from None
        for words, advice in _ADVICE.items():
            if words in str(error):
                raise TypeError(f"an operation failed on symbols: {error}. {advice}") from error
        raise


def _entries(value: Any) -> Iterator[Expression]:
    if isinstance(value, np.ndarray):
        value = value.flat
    if isinstance(value, list | tuple | Iterator):
        for entry in value:
            yield from _entries(entry)
    elif is_sympy(value) and value.is_Matrix:
        yield from map(lift, value)
    else:
        yield lift(value)
