"""Lets a function make arrays of floats and put symbols in them.

`out = np.zeros(n); out[0] = x[0]` and `np.asarray(x, dtype=float)` give numpy no way to ask us.
So while a function is called, the names of numpy and scipy in its modules lead to stand-ins.
Those act only on the calling thread, and the libraries themselves are never changed.
"""

import contextlib
import functools
import sys
import threading
from collections.abc import Callable, Iterator
from types import ModuleType
from typing import Any

import numpy as np

from ._array_functions import MAKERS_OF_LIKE, ON_SYMBOLS, made
from ._arrays import adopted, entrywise, holds_symbols, symbols
from ._expression import apply
from ._reach import Reach

_MODULES = frozenset(["numpy", "numpy.linalg", "scipy", "scipy.special"])

# Two threads in one module would undo each other's stand-ins.
_lock = threading.RLock()
_this_thread = threading.local()


def _make(maker: Any, *args: Any, **options: Any) -> Any:
    if holds_symbols(args[1:]):
        options["dtype"] = object
    return adopted(made(maker, maker(*args, **options)))


def _convert(converter: Any, value: Any, *args: Any, **options: Any) -> Any:
    if not holds_symbols(value):
        return converter(value, *args, **options)
    array = adopted(converter(value, **{**options, "dtype": object}))
    dtype = np.dtype(args[0] if args else options.get("dtype"))
    return array if dtype.kind in "fcO" else array.astype(dtype)


def _on_lists(function: Any, *args: Any, **options: Any) -> Any:
    """numpy asks an argument what to do, but not the entries of a list."""
    arrays = (symbols(a) if isinstance(a, list | tuple) and holds_symbols(a) else a for a in args)
    return function(*arrays, **options)


def _polygamma(function: Any, n: Any, x: Any) -> Any:
    is_symbolic = holds_symbols(x)
    return entrywise(functools.partial(apply, "polygamma"), n, x) if is_symbolic else function(n, x)


def _adopt(function: Any, *args: Any, **options: Any) -> Any:
    result = function(*args, **options)
    return adopted(result) if isinstance(result, np.ndarray) else result


@functools.cache
def _treatments(special: ModuleType | None) -> dict[int, Callable[..., Any]]:
    """By the identity of each function."""
    listed = [np.max, np.amax, np.min, np.amin, np.all, np.any, *ON_SYMBOLS.keys() - {np.select}]
    groups: list[tuple[Any, Callable[..., Any]]] = [
        ([np.zeros, np.ones, np.empty, np.full, *MAKERS_OF_LIKE], _make),
        ([np.array, np.asarray, np.asanyarray, np.ascontiguousarray], _convert),
        (listed, _on_lists),
        ([special.polygamma] if special else [], _polygamma),
    ]
    return {id(function): treatment for functions, treatment in groups for function in functions}


def _is_active() -> bool:
    return getattr(_this_thread, "is_active", False)


class _Function:
    def __init__(self, function: Any, treatment: Callable[..., Any]) -> None:
        self.__wrapped__, self._treatment = function, treatment

    def __call__(self, *args: Any, **options: Any) -> Any:
        if _is_active() and args:
            return self._treatment(self.__wrapped__, *args, **options)
        return self.__wrapped__(*args, **options)

    def __getitem__(self, key: Any) -> Any:
        """For `np.r_` and `np.c_`."""
        return adopted(self.__wrapped__[key])

    def __getattr__(self, name: str) -> Any:
        return getattr(self.__wrapped__, name)


class _Module:
    def __init__(self, module: ModuleType) -> None:
        self.__wrapped__ = module

    def __getattr__(self, name: str) -> Any:
        value = getattr(self.__wrapped__, name)
        if not _is_active():
            return value
        if isinstance(value, ModuleType):
            return _Module(value) if value.__name__ in _MODULES else value
        if isinstance(value, np.ufunc):
            return _Function(value, _on_lists)
        if isinstance(value, type) or not (callable(value) or name in ("r_", "c_")):
            return value
        treatments = _treatments(sys.modules.get("scipy.special"))
        return _Function(value, treatments.get(id(value), _adopt))


def _stand_in(value: Any, treatments: dict[int, Callable[..., Any]]) -> _Module | _Function | None:
    if id(value) in treatments:
        return _Function(value, treatments[id(value)])
    is_ours = type(value) is ModuleType and vars(value).get("__name__") in _MODULES
    return _Module(value) if is_ours else None


@contextlib.contextmanager
def standing_in(reach: Reach) -> Iterator[None]:
    """Puts stand-ins among these globals and in these cells."""
    with _lock, contextlib.ExitStack() as undo:
        undo.callback(setattr, _this_thread, "is_active", _is_active())
        _this_thread.is_active = True
        treatments = _treatments(sys.modules.get("scipy.special"))
        for names in reach.namespaces.values():
            for name, value in list(names.items()):
                if stand_in := _stand_in(value, treatments):
                    undo.callback(names.__setitem__, name, value)
                    names[name] = stand_in
        for cell in reach.cells:
            if stand_in := _stand_in(cell.cell_contents, treatments):
                undo.callback(setattr, cell, "cell_contents", cell.cell_contents)
                cell.cell_contents = stand_in
        yield
