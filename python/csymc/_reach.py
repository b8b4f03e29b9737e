"""Finds the user's code that a call may run through, from the names that it mentions.

It says where `_stand_ins` are put. It may miss some code, such as a function in a dict. That
code has the real numpy, which raises an error where it would have needed a stand-in. It never
enters an installed library, which may take an array of objects for one of no numbers.
"""

import functools
import glob
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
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
            if _is_own(vars(value)):
                self._holders.append(value)
        elif _is_own_class(kind := value if isinstance(value, type) else type(value)):
            self._holders += [value, *filter(_is_own_class, kind.__mro__)]
        return []

    def _visit_function(self, function: FunctionType) -> list[Any]:
        """A library's function matters only as a decorator around the user's."""
        cells = function.__closure__ or ()
        reached = list(map(contents, cells))
        if _is_own(function.__globals__):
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


def _is_own_class(kind: type) -> bool:
    module = sys.modules.get(name := str(kind.__module__))
    return _is_own(getattr(module, "__dict__", {"__name__": name}))


def _is_own(names: dict[str, Any]) -> bool:
    """Whether the module that has these globals is the user's."""
    package, file = str(names.get("__name__")).partition(".")[0], names.get("__file__")
    if package in _LIBRARIES:
        return False
    if file is None:
        # A compiled module, or a folder with no `__init__.py`, is where its package is.
        file = next(iter(getattr(sys.modules.get(package), "__path__", ())), None)
    return package == "__main__" or file is None or not _is_installed(package, str(file))


@functools.cache
def _is_installed(package: str, file: str) -> bool:
    """In the usual folders, or beside the record that `pip install --target` leaves."""
    path = Path(file)
    homes = [part.parent for part in (path, *path.parents) if part.stem == package]
    return not {"site-packages", "dist-packages"}.isdisjoint(path.parts) or any(
        any(home.glob(f"{glob.escape(package)}-*.dist-info")) for home in homes
    )


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)
