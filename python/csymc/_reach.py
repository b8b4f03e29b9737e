"""Finds the user's code that a call may run through, from the names that it mentions.

It says where `_stand_ins` are put. It may miss some code, such as a function in a dict. That
code has the real numpy, which raises an error where it would have needed a stand-in.
"""

import functools
import sys
from collections.abc import Iterable, Iterator
from types import CellType, CodeType, FunctionType, MethodType, ModuleType
from typing import Any

_LIBRARIES = sys.stdlib_module_names | {"csymc", "matplotlib", "numpy", "scipy", "sympy"}


class Reach:
    """Where a function, and those that it or its arguments lead to, look their names up."""

    def __init__(self, function: Any, args: Iterable[Any]) -> None:
        # The globals of each module, by their identity, and the variables of closures.
        self.namespaces: dict[int, dict[str, Any]] = {}
        self.cells: list[CellType] = []
        # Modules, classes and objects. Each is searched for every name that any function mentions.
        self._holders: list[Any] = []
        self._mentioned = {"__call__", "__init__"}
        seen: dict[int, Any] = {}
        waiting = [function, *args]
        while waiting:
            value = waiting.pop()
            if id(value) not in seen:
                seen[id(value)] = value
                waiting += self._visit(value)
            waiting = waiting or [member for member in self._members() if id(member) not in seen]

    def _visit(self, value: Any) -> list[Any]:
        if isinstance(value, functools.partial):
            return [value.func, *value.args, *value.keywords.values()]
        if isinstance(value, MethodType | staticmethod | classmethod):
            return [value.__func__, getattr(value, "__self__", None)]
        if isinstance(value, FunctionType):
            return self._visit_function(value)
        if isinstance(value, ModuleType):
            if _is_own(vars(value).get("__name__")):
                self._holders.append(value)
        elif _is_own((kind := value if isinstance(value, type) else type(value)).__module__):
            self._holders += [value, *kind.__mro__]
        return []

    def _visit_function(self, function: FunctionType) -> list[Any]:
        """A library's function matters only as a decorator around the user's."""
        cells = function.__closure__ or ()
        reached = list(map(contents, cells))
        if _is_own(function.__globals__.get("__name__")):
            self.cells += cells
            self.namespaces[id(function.__globals__)] = function.__globals__
            names = set(_names(function.__code__))
            self._mentioned |= names
            reached += map(function.__globals__.get, names)
        return reached

    def _members(self) -> Iterator[Any]:
        for holder in self._holders:
            members = getattr(holder, "__dict__", {})
            yield from (members[name] for name in self._mentioned if name in members)


def contents(cell: CellType) -> Any:
    """None until its variable is set."""
    try:
        return cell.cell_contents
    except ValueError:
        return None


def _is_own(module: object) -> bool:
    return str(module).partition(".")[0] not in _LIBRARIES


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)
