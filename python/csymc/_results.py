"""What a search found."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _html, _native
from ._shapes import Curve, Floats, middles
from ._wording import reworded

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# As in a file that `csymc solve` writes.
_TABLE_WIDTH = 100
_ENTRIES_IN_A_REPR = 24


class Stretch(NamedTuple):
    """Each value of a swept input strictly between `low` and `high` has this many solutions."""

    low: float
    high: float
    solutions: int


class _Result:
    def __init__(self, found: _native.Solutions, *, by_orbit: bool) -> None:
        self._found, self._by_orbit = found, by_orbit

    @cached_property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, in the order of the columns. A swept input is the last."""
        return tuple(self._found.variables())

    @property
    def stopped(self) -> str | None:
        """Why the search ended early, such as ``"time limit"``, or None if it is complete."""
        return self._found.stopped()

    @property
    def notes(self) -> list[str]:
        """Sentences on what you might not expect."""
        return [reworded(note) for note in self._found.notes()]

    @property
    def stats(self) -> dict[str, Any]:
        """How the search went: ``boxes_processed``, ``seconds``, ``eps``, ``symmetry`` and more."""
        return self._found.stats()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the result as ``csymc solve -o`` does: ``.json``, ``.csv``, or else the table."""
        self._found.save(self._by_orbit, path)

    def plot(self, *variables: Any, ax: Axes | None = None) -> Axes:
        """Draw the result with matplotlib, and return the axes.

        Give one, two or three variables, by name or position. The default is the first two, or in
        a sweep the input and the first.
        """
        try:
            from . import _plot
        except ModuleNotFoundError as error:
            raise ModuleNotFoundError("plots need matplotlib: pip install matplotlib") from error
        is_sweep = "sweep" in self._found.scope()
        chosen: Sequence[Any] = variables or ([-1, 0] if is_sweep else self.variables[:2])
        boxes = Solutions(self._found, by_orbit=self._by_orbit)
        best = self.point if isinstance(self, Optimum) else None
        picture = _plot.Picture(self.variables, chosen, ax)
        return picture.draw(boxes.bounds, boxes.kinds, boxes.curves, best)

    def _table(self, width: int, entries: int) -> str:
        return reworded(self._found.table(self._by_orbit, width, entries).rstrip())

    def __str__(self) -> str:
        return self._table(_TABLE_WIDTH, sys.maxsize)

    def __repr__(self) -> str:
        return self._table(_TABLE_WIDTH, _ENTRIES_IN_A_REPR)

    def _repr_html_(self) -> str:
        return _html.of_table(self._table(sys.maxsize, _ENTRIES_IN_A_REPR))


class Solutions(_Result):
    """Boxes that together hold every solution, even if the search was stopped."""

    __module__ = "csymc"

    @cached_property
    def _boxes(self) -> _native._Boxes:
        return self._found.boxes(self._by_orbit)

    @property
    def proved(self) -> bool:
        """Whether the search is complete and every box is unique, so that these are all the roots.

        With `curves` or `sweep`, whether it is complete and every box is a chart. In `orbits`, the
        roots are those listed and their images.
        """
        is_whole = self.stopped is None and "shard" not in self._found.scope()
        return is_whole and all(kind in ("unique", "chart") for kind, _ in self._found.counts())

    @cached_property
    def points(self) -> Floats:
        """The middle of each unique box: (roots, variables)."""
        # Unique boxes come first, as a search has either those or charts.
        return middles(self.bounds[: dict(self._boxes["kinds"]).get("unique", 0)])

    @cached_property
    def bounds(self) -> Floats:
        """Every box: (boxes, variables, 2), with the low bound first."""
        count = sum(count for _, count in self._boxes["kinds"])
        return np.frombuffer(self._boxes["bounds"]).reshape(count, len(self.variables), 2)

    @cached_property
    def kinds(self) -> NDArray[np.str_]:
        """What each box promises.

        A ``"unique"`` box holds exactly one solution, and a ``"chart"`` one for each value of its
        free variables. Every point of an ``"inner"`` box is a solution. An ``"undecided"`` box may
        hold some, and a ``"pending"`` one was not searched.
        """
        runs = self._boxes["kinds"]
        return np.array([kind for kind, _ in runs], dtype=str).repeat([count for _, count in runs])

    @cached_property
    def orbits(self) -> Solutions:
        """The same result, with one box for each set of symmetric images."""
        return Solutions(self._found, by_orbit=True)

    @cached_property
    def orbit_sizes(self) -> NDArray[np.uint64]:
        """How many symmetric images each box has, itself included, up to ``2**64 - 1``."""
        return np.frombuffer(self._boxes["orbit_sizes"], dtype=np.uint64)

    @property
    def digits(self) -> list[list[str]]:
        """With the option `digits`, the coordinates of each of `points` as decimals."""
        return self._boxes["digits"]

    @property
    def free(self) -> list[list[int]]:
        """For each chart, the positions of its free variables. Charts are the first boxes."""
        return self._boxes["free"]

    @cached_property
    def curves(self) -> list[Curve]:
        """With `curves` or `sweep`, the arcs that the charts form."""
        shape = (-1, len(self.variables), 2)
        return [
            Curve(
                closed=curve["closed"],
                boxes=range(*curve["boxes"]),
                path=np.array(curve["path"], dtype=float).reshape(shape[:2]),
                folds=np.array(curve["folds"], dtype=float).reshape(shape),
                possible_folds=np.array(curve["possible_folds"], dtype=float).reshape(shape),
            )
            for curve in self._found.curves()
        ]

    @property
    def stretches(self) -> list[Stretch]:
        """With `sweep`, the ranges of the input in which the number of solutions is proved."""
        return [Stretch(*stretch) for stretch in self._found.stretches()]


class Optimum(_Result):
    """What is proved of the best value of an objective."""

    __module__ = "csymc"

    @cached_property
    def _optimum(self) -> _native._Optimum:
        optimum = self._found.optimum()
        assert optimum is not None
        return optimum

    @cached_property
    def bounds(self) -> Floats:
        """``[low, high]``, which holds the optimum whatever the outcome."""
        return np.array(self._optimum["bounds"])

    @cached_property
    def witness(self) -> Floats | None:
        """A box proved to hold a solution whose objective is within `bounds`: (variables, 2)."""
        sides = self._optimum["witness"]
        return None if sides is None else np.array(sides)

    @cached_property
    def point(self) -> Floats | None:
        """The middle of the witness, if there is one. It may miss an equation by rounding."""
        return None if self.witness is None else middles(self.witness)

    @property
    def outcome(self) -> str:
        """How it ended: "optimal", "infeasible", "unbounded", "open", "stopped" or "part"."""
        return self._optimum["outcome"]

    @property
    def proved(self) -> bool:
        """Whether the outcome is ``"optimal"``: the bounds are as near as was asked."""
        return self.outcome == "optimal"

    @cached_property
    def optimisers(self) -> Solutions | None:
        """With the option `all`, boxes that hold every global optimiser."""
        has_all = "all" in self._found.scope()
        return Solutions(self._found, by_orbit=self._by_orbit) if has_all else None
