"""Whether this thread is within the call of a user's function, and what was refused in it.

A function written for scipy often catches every exception and returns a penalty. Were it to catch
a refusal, the penalty would become the model. So a refusal is remembered, and raised again.
"""

import contextlib
import threading
from collections.abc import Iterator
from typing import Any, TypeVar

import numpy as np

_Error = TypeVar("_Error", bound=Exception)


class Call:
    def __init__(self) -> None:
        self.refusals: list[Exception] = []
        # The shortest floats that it has used. With numbers it would round to these.
        self.floats: np.dtype[Any] = np.dtype(float)


class _ThisThread(threading.local):
    call: Call | None = None


_this_thread = _ThisThread()


def is_in_call() -> bool:
    return _this_thread.call is not None


def note_floats(dtype: Any) -> None:
    if call := _this_thread.call:
        call.floats = min(call.floats, np.dtype(dtype))


def remembered(error: _Error) -> _Error:
    """For an error that symbols cause, and that numbers would not."""
    if call := _this_thread.call:
        call.refusals.append(error)
    return error


def refusal(message: str) -> TypeError:
    return remembered(TypeError(message))


@contextlib.contextmanager
def within(call: Call | None) -> Iterator[None]:
    """None is for a call with numbers, which may itself be within one with symbols."""
    outer, _this_thread.call = _this_thread.call, call
    try:
        yield
    finally:
        _this_thread.call = outer
    if call and call.refusals:
        raise TypeError(
            f"the function caught an error that numbers would not have caused: {call.refusals[0]}"
        ) from call.refusals[0]
