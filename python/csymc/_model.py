"""A model, compiled once and solved many times."""

from __future__ import annotations

import os
import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from . import _builder, _native, _options, _progress
from ._results import Optimum, Solutions
from ._wording import reworded

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Model:
    """Variables, the constraints on them, and perhaps an objective.

    Parameters
    ----------
    equations
        A function of the array of variables, or sympy expressions, or a list of these. The
        function is called with symbols, and then with numbers as a check. Each value equals zero,
        unless it is a relation such as ``x[0] <= 1``, which holds as written.
    bounds
        A ``(low, high)`` for each variable, with ``None`` for no bound. It may be a list, a
        ``scipy.optimize.Bounds``, or a dict by name or sympy symbol. If no variable has a bound,
        their number or the list of their sympy symbols will do.
    minimize, maximize
        The objective, as a function or a sympy expression.
    constraints
        More conditions: as `equations`, or in any form of ``scipy.optimize.minimize``.
    args
        Constants for `equations` and the objective, which are called as ``f(x, *args)``.
    inputs
        Values that `solve` can change without compiling again, each with its default. A function
        gets those that it has a parameter for: ``{"load": 2.5}`` suits ``f(x, load)``.
    integrality
        True for each variable that is an integer, or once for all.

    Raises
    ------
    ModelError
        If the model is not valid.
    TypeError
        If a function does something that needs a symbol's value, such as ``if`` or ``math.sin``.
    """

    __module__ = "csymc"

    def __init__(
        self,
        equations: Any = None,
        bounds: Any = None,
        *,
        minimize: Any = None,
        maximize: Any = None,
        constraints: Any = (),
        args: Any = (),
        inputs: Mapping[Any, Any] | None = None,
        integrality: Any = False,
    ) -> None:
        if isinstance(equations, str | os.PathLike):
            raise TypeError("read a model with Model.from_text or Model.from_file")
        if minimize is not None and maximize is not None:
            raise _native.ModelError("a model has at most one objective")
        inputs = {} if inputs is None else inputs
        native = _builder.build(
            equations, minimize, maximize, constraints, bounds, integrality, args, inputs
        )
        self._hold(native)

    @classmethod
    def from_file(cls, path: str | os.PathLike[str], /, **params: Any) -> Model:
        """Read a model, in the language that its extension names.

        Each keyword replaces a ``param`` or an input's default, as ``-D`` does. Its value is a
        number, a list, or a string in the model's language.
        """
        # This raises the usual FileNotFoundError.
        os.stat(os.fspath(path))
        return cls.__new__(cls)._hold(_native.Model.from_file(path, _options.defines(params)))

    @classmethod
    def from_text(cls, text: str, /, *, language: str = "csp", **params: Any) -> Model:
        """Read a model in ``"csp"``, ``"minibex"`` or ``"realpaver"``. See `from_file`."""
        native = _native.Model.from_text(text, language, _options.defines(params))
        return cls.__new__(cls)._hold(native)

    def _hold(self, native: _native.Model) -> Model:
        self._native = native
        self._inputs = tuple(native.inputs())
        return self

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, in the order of a result's columns."""
        return tuple(self._native.variables())

    @property
    def inputs(self) -> tuple[str, ...]:
        """The names that `set` and `sweep` take."""
        return self._inputs

    def solve(self, **options: Unpack[_options.Options]) -> Solutions | Optimum:
        """Search the whole domain. With an objective the result is an `Optimum`.

        The search releases the GIL, and Ctrl-C ends it. The options are the flags of
        ``csymc solve``, and ``None`` is the default of each.

        Parameters
        ----------
        set : dict
            The values of inputs, as in ``{"load": 3}``.
        domain : dict
            Narrower ranges of variables or whole arrays, as in ``{"x": (0, 1)}``.
        curves : bool
            Prove the curves of a system with fewer equations than variables.
        sweep : dict
            One input and its range. It becomes the last variable, and every branch is proved.
        eps : float
            The width down to which an undecided box is split.
        gap, abs_gap : float
            How near the bounds on an optimum must be: 1e-6 of its size, or 1e-7.
        all : bool
            Also enclose every global optimiser.
        digits : int
            Refine each root to this many significant digits.
        verify : bool
            Prove each unique box or chart a second time, or raise RuntimeError.
        orbits : bool
            List one box of each set of symmetric images.
        timeout, max_boxes, max_solutions, max_memory
            Stop after these seconds, boxes, solutions or megabytes. No solution is lost.
        checkpoint, checkpoint_every, resume, shard
            Save a long search, go on with one, or do only the part ``(i, n)`` of it.
        threads, symmetry, split, backend
            How to search. By default, on all cores and with all the symmetry found.
        progress : bool
            Report on standard error after a second. By default, on a terminal or in a notebook.
        """
        flags = _options.flags(options, self._inputs)
        inputs = _options.values(options.get("set"), self._inputs)
        domains = _options.ranges("domain", options.get("domain"))
        sweep = _options.sweep(options.get("sweep"))
        is_shown = options.get("progress")
        is_shown = _progress.is_watched() if is_shown is None else is_shown
        line = _progress.ProgressLine()
        try:
            found = self._native.solve(
                flags, inputs, domains, sweep, line.show if is_shown else None
            )
        except ValueError as error:
            raise ValueError(reworded(str(error))) from None
        finally:
            line.clear()
        if (cause := found.checkpoint_error()) is not None:
            warnings.warn(f"the checkpoint was not saved: {cause}", RuntimeWarning, stacklevel=2)
        result = Solutions if self._native.sense() is None else Optimum
        return result(found, by_orbit=bool(options.get("orbits")))

    def write_crate(self, folder: str | os.PathLike[str]) -> None:
        """Write a Rust solver of this model and its reports, as ``csymc MODEL -o DIR`` does."""
        self._native.write_crate(folder)

    def __repr__(self) -> str:
        def listed(names: tuple[str, ...]) -> str:
            return ", ".join(names if len(names) <= 6 else [*names[:3], "...", names[-1]])

        inputs = f"; inputs {listed(self.inputs)}" if self.inputs else ""
        return (
            f"<csymc.Model to {self._native.sense() or 'solve'}: {listed(self.variables)}{inputs}>"
        )
