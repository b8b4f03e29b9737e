"""Draws a result with matplotlib."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import pyplot
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from ._shapes import Curve, Floats, middles

_PROVED, _SPECIAL = "#1f6fb5", "#c8372d"
_REGIONS = {"pending": "#b9b9b9", "inner": "#7cbf8a", "chart": "#9cc3e6", "undecided": "#e8902a"}
# A box below this share of the picture gets a marker, so that it can be seen.
_SMALLEST_SHARE = 0.005
# More markers than this are a cover, and hide each other unless they are dots.
_MOST_LARGE_MARKERS = 200


def _column(names: tuple[str, ...], wanted: Any) -> int:
    if isinstance(wanted, int | np.integer) and -len(names) <= wanted < len(names):
        return int(wanted)
    if str(wanted) not in names:
        raise ValueError(f"there is no variable `{wanted}`; there are {', '.join(names[:12])}")
    return names.index(str(wanted))


class Picture:
    def __init__(self, variables: tuple[str, ...], chosen: Sequence[Any], ax: Axes | None) -> None:
        columns = [_column(variables, one) for one in chosen]
        if len(columns) > 3:
            raise ValueError(f"a plot shows one, two or three variables, not {len(columns)}")
        if ax is None:
            size = (6.4, 1.6) if len(columns) == 1 else None
            figure = pyplot.figure(layout="constrained", figsize=size)
            ax = figure.add_subplot(projection="3d" if len(columns) == 3 else None)
        elif (ax.name == "3d") != (len(columns) == 3):
            raise ValueError(
                "three variables need axes with projection='3d', and fewer need plain ones"
            )
        for axis, column in zip("xyz", columns, strict=False):
            # A name is text, even with dollar signs in it.
            getattr(ax, f"set_{axis}label")(variables[column], parse_math=False)
        self._ax, self._columns = ax, columns

    def draw(self, bounds: Floats, kinds: Any, curves: list[Curve], best: Floats | None) -> Axes:
        sides = bounds[:, self._columns]
        frame = _frame(sides)
        for kind, colour in _REGIONS.items():
            # An arc stands for its charts. Those of a surface are not joined.
            if kind != "chart" or not curves:
                self._region(sides[kinds == kind], frame, kind, colour)
        for number, curve in enumerate(curves):
            path = np.vstack([curve.path, curve.path[: int(curve.closed)]])
            self._points(path, color=_PROVED, label=None if number else "proved curve")
        if curves:
            folds = middles(np.concatenate([curve.folds for curve in curves]))
            self._points(folds, "D", color=_SPECIAL, markersize=5, label="fold")
        roots = middles(bounds[kinds == "unique"])
        self._points(roots, "o", color=_PROVED, markersize=5, label="unique")
        if best is not None:
            self._points(best[None], "*", color=_SPECIAL, markersize=12, label="best point")
        if len(self._columns) == 1:
            self._ax.set(ylim=(-1, 1), yticks=[])
        if self._ax.get_legend_handles_labels()[0]:
            self._ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=4, frameon=False)
        return self._ax

    def _points(self, points: Floats, *style: str, **options: Any) -> None:
        self._shown(points[:, self._columns], *style, **options)

    def _shown(self, points: Floats, *style: str, **options: Any) -> None:
        if len(points):
            heights = [np.zeros(len(points))] if len(self._columns) == 1 else []
            self._ax.plot(*points.T, *heights, *style, **options)

    def _region(self, sides: Floats, frame: Floats, kind: str, colour: str) -> None:
        sides = np.clip(sides, frame[:, :1], frame[:, 1:])
        widths, whole = (np.diff(ends / 2)[..., 0] for ends in (sides, frame))
        is_marked = (widths <= _SMALLEST_SHARE * whole).all(axis=1) | (len(self._columns) == 3)
        marked, drawn = sides[is_marked], sides[~is_marked]
        is_alone = len(sides) <= _MOST_LARGE_MARKERS or np.ptp(marked / 2, axis=0).max() == 0
        size, label = 6 if is_alone else 1.5, None if len(drawn) else kind
        self._shown(middles(marked), "s", color=colour, markersize=size, label=label)
        if len(drawn):
            x = drawn[:, 0]
            y = drawn[:, 1] if len(self._columns) == 2 else np.tile([-0.2, 0.2], (len(x), 1))
            corners = np.stack([x[:, [0, 1, 1, 0]], y[:, [0, 0, 1, 1]]], axis=2)
            self._ax.add_collection(
                PolyCollection(list(corners), color=colour, linewidths=0.5, label=kind)
            )
            self._ax.autoscale_view()


def _frame(sides: Floats) -> Floats:
    """The range to show of each variable. An infinite side is cut a little past all that is not."""
    frame = []
    for ends in sides.transpose(1, 0, 2):
        finite = ends[np.abs(ends) < 1e300]
        low, high = (finite.min(), finite.max()) if finite.size else (0.0, 0.0)
        margin = (high - low) / 10 or max(abs(low), 1.0)
        frame.append((low - margin, high + margin))
    return np.array(frame)
