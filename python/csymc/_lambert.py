"""Lambert's W for symbols and for numbers. numpy has none, and scipy's is complex."""

from functools import partial
from typing import Any

import numpy as np

from ._arrays import entrywise, fillable, holds_symbols, numeric
from ._expression import apply


def lambertw(x: Any) -> Any:
    """The w >= -1 at which `w*exp(w)` is x, entry by entry. It is undefined below -1/e.

    Of numbers it gives floats, and NaN where it is undefined.
    """
    if holds_symbols(x):
        return entrywise(partial(apply, "lambertw"), x)
    t = np.asarray(numeric(x)).astype(float, casting="same_kind")
    with np.errstate(all="ignore"):
        p = np.sqrt(2 * (np.e * t + 1))
        # The series at the edge. Right next to it, Newton's steps would only add rounding.
        w = start = np.where(t < -0.25, p - p**2 / 3 + 11 * p**3 / 72 - 1, np.log1p(t))
        for _ in range(6):
            w = w * (1 + np.log(t / w)) / (1 + w)
    return fillable(np.where((p < 1e-4) | (t == 0) | (t == np.inf), start, w)[()])
