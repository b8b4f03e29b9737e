"""The boxes and curves of a result, as arrays."""

import sys
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]


def middles(bounds: Floats) -> Floats:
    """A finite point of each side, even of one that is infinite."""
    ends = np.minimum(np.maximum(bounds, -sys.float_info.max), sys.float_info.max)
    low, high = ends[..., 0], ends[..., 1]
    middle: Floats = np.minimum(np.maximum(low / 2 + high / 2, low), high)
    return middle


@dataclass(frozen=True, eq=False)
class Curve:
    """A proved arc of solutions."""

    __module__ = "csymc"

    closed: bool
    """Whether it is a loop. If not, it ends at the edge of the domain or at undecided boxes."""
    boxes: range
    """The positions of its charts among the result's boxes, in order along it."""
    path: Floats
    """Points near it, for drawing: (points, variables). They prove nothing."""
    folds: Floats
    """In a sweep, a tight box where it turns back in the input: (folds, variables, 2)."""
    possible_folds: Floats
    """The only other boxes in which it may turn back."""

    def __repr__(self) -> str:
        shape = "closed" if self.closed else "open"
        return f"<csymc.Curve: {shape}, {len(self.boxes)} charts, {len(self.folds)} folds>"
