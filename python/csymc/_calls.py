"""Whether this thread is within the call of a user's function, and what was refused in it.

A function written for scipy often catches every exception and returns a penalty. Were it to catch
a refusal, the penalty would become the model. So a refusal is remembered, and raised again.
"""

import contextlib
import threading
from collections.abc import Iterator
from typing import TypeVar

_Error = TypeVar("_Error", bound=Exception)


class _ThisThread(threading.local):
    # None outside a call.
    refusals: list[Exception] | None = None


_this_thread = _ThisThread()


def is_in_call() -> bool:
    return _this_thread.refusals is not None


def remembered(error: _Error) -> _Error:
    """For an error that symbols cause, and that numbers would not."""
    if _this_thread.refusals is not None:
        _this_thread.refusals.append(error)
    return error


def is_remembered(error: BaseException) -> bool:
    return error in (_this_thread.refusals or ())


def refusal(message: str) -> TypeError:
    return remembered(TypeError(message))


@contextlib.contextmanager
def calling() -> Iterator[None]:
    refusals: list[Exception] = []
    outer, _this_thread.refusals = _this_thread.refusals, refusals
    try:
        yield
    finally:
        _this_thread.refusals = outer
    if refusals:
        raise TypeError(
            f"the function caught an error that numbers would not have caused: {refusals[0]}"
        ) from refusals[0]
