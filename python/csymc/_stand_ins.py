"""Lets a function make arrays of floats and put symbols in them.

`out = np.zeros(n); out[0] = x[0]` and `np.asarray(x, dtype=float)` give numpy no way to ask us.
So while a function is called, the names in its modules that lead to numpy or scipy are bound to
stand-ins. The libraries themselves are never changed.

Any thread can see a stand-in, and anything can keep one. So a stand-in differs from its original
only in a few functions, and only on a thread that is within a call.
"""

import contextlib
import functools
import operator
import sys
import threading
from collections.abc import Callable, Iterator
from types import CellType, ModuleType
from typing import Any

import numpy as np

from ._array_functions import MAKERS_OF_LIKE, ON_SYMBOLS, made
from ._arrays import Symbols, entrywise, holds_symbols, stored_as, symbols
from ._calls import is_in_call
from ._expression import apply
from ._reach import Reach, contents

_MODULES = ("numpy", "numpy.linalg", "scipy", "scipy.special")


def _make(maker: Any, *args: Any, **options: Any) -> Any:
    return made(maker, maker(*args, **options))


def _fill(
    maker: Any, like: Any, fill_value: Any, dtype: Any = None, *args: Any, **rest: Any
) -> Any:
    if not holds_symbols(fill_value):
        return _make(maker, like, fill_value, dtype, *args, **rest)
    if dtype is None and maker is np.full_like:
        dtype = np.asarray(like).dtype
    return stored_as(symbols(maker(like, fill_value, object, *args, **rest)), dtype)


def _convert(converter: Any, value: Any, dtype: Any = None, *args: Any, **options: Any) -> Any:
    # An array that was made for floats stays the same array, even before it holds a symbol.
    is_for_floats = isinstance(value, Symbols) and np.dtype(dtype) == float
    if not (is_for_floats or holds_symbols(value)):
        return converter(value, dtype, *args, **options)
    array = converter(value, object, *args, **options)
    return stored_as(array if isinstance(array, Symbols) else symbols(array), dtype)


def _on_lists(function: Any, *args: Any, **options: Any) -> Any:
    """numpy asks an argument what to do, but not the entries of a list."""
    arrays = (symbols(a) if isinstance(a, list | tuple) and holds_symbols(a) else a for a in args)
    return function(*arrays, **options)


def _polygamma(function: Any, n: Any, x: Any) -> Any:
    is_symbolic = holds_symbols(x)
    return entrywise(functools.partial(apply, "polygamma"), n, x) if is_symbolic else function(n, x)


class _StandIn:
    """Passes all that is done with it on to the original. Only `is` and `type` tell them apart."""

    __slots__ = ("_original", "_treatment")

    def __init__(self, original: Any, treatment: Callable[..., Any] | None = None) -> None:
        object.__setattr__(self, "_original", original)
        object.__setattr__(self, "_treatment", treatment)

    def __call__(self, *args: Any, **options: Any) -> Any:
        if self._treatment and args and is_in_call():
            return self._treatment(self._original, *args, **options)
        return self._original(*args, **options)

    def __getattr__(self, name: str) -> Any:
        value = getattr(self._original, name)
        return _stand_ins().get(id(value), value) if is_in_call() else value

    def __setattr__(self, name: str, value: Any) -> None:
        setattr(self._original, name, value)

    def __delattr__(self, name: str) -> None:
        delattr(self._original, name)

    def __eq__(self, other: object) -> bool:
        return other is self or other is self._original

    def __hash__(self) -> int:
        return hash(self._original)

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy or a pickle is of the original."""
        return operator.getitem, ([self._original], 0)

    def __repr__(self) -> str:
        return repr(self._original)

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        return type(self._original)


def _stand_ins() -> dict[int, _StandIn]:
    """By the identity of each original. scipy has them once it is imported."""
    polygamma = getattr(sys.modules.get("scipy.special"), "polygamma", None)
    return _stand_ins_for(polygamma, *map(sys.modules.get, _MODULES))


@functools.cache
def _stand_ins_for(polygamma: Any, *modules: ModuleType | None) -> dict[int, _StandIn]:
    of_lists = [np.max, np.amax, np.min, np.amin, np.all, np.any, *ON_SYMBOLS.keys() - {np.select}]
    treatments: dict[Any, Callable[..., Any] | None] = {
        **dict.fromkeys(modules),
        **dict.fromkeys([np.zeros, np.ones, np.empty, *MAKERS_OF_LIKE], _make),
        **dict.fromkeys([np.full, np.full_like], _fill),
        **dict.fromkeys([np.array, np.asarray, np.asanyarray, np.ascontiguousarray], _convert),
        **dict.fromkeys(of_lists, _on_lists),
        polygamma: _polygamma,
    }
    return {id(one): _StandIn(one, how) for one, how in treatments.items() if one is not None}


class _Swaps:
    """The names that are bound to stand-ins.

    Calls on several threads may share a module, so all the names are put back as the last call
    ends. The lock is not held during a call, which may wait for another thread's.
    """

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._calls = 0
        self._names: list[tuple[dict[str, Any], str]] = []
        self._cells: list[CellType] = []

    @contextlib.contextmanager
    def within(self, reach: Reach) -> Iterator[None]:
        with self._lock:
            self._calls += 1
        try:
            with self._lock:
                self._swap(reach)
            yield
        finally:
            with self._lock:
                self._calls -= 1
                if self._calls == 0:
                    self._put_back()

    def _swap(self, reach: Reach) -> None:
        stand_ins = _stand_ins()
        for names in reach.namespaces.values():
            for name, value in names.copy().items():
                if id(value) in stand_ins:
                    self._names.append((names, name))
                    names[name] = stand_ins[id(value)]
        for cell in reach.cells:
            if id(value := contents(cell)) in stand_ins:
                self._cells.append(cell)
                cell.cell_contents = stand_ins[id(value)]

    def _put_back(self) -> None:
        """A name that was given another value meanwhile keeps that."""
        while self._names:
            names, name = self._names.pop()
            if type(value := names.get(name)) is _StandIn:
                names[name] = value._original
        while self._cells:
            cell = self._cells.pop()
            if type(value := contents(cell)) is _StandIn:
                cell.cell_contents = value._original


standing_in = _Swaps().within
