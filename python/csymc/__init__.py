"""Every real solution of a nonlinear system, or its global optimum, with proof.

>>> import csymc
>>> found = csymc.roots(lambda v: [v[0]**2 + v[1]**2 - 1, v[0] - v[1]], [(-2, 2), (-2, 2)])
>>> found.proved, len(found.points)
(True, 2)

`roots`, `minimize` and `maximize` solve at once. A `Model` is compiled once and solved many times.
"""

from typing import TYPE_CHECKING

from ._native import VERSION as __version__
from ._native import ModelError

__all__ = [
    "Curve",
    "Model",
    "ModelError",
    "Optimum",
    "Solutions",
    "Stretch",
    "__version__",
    "lambertw",
    "maximize",
    "minimize",
    "roots",
]

if TYPE_CHECKING:
    from ._lambert import lambertw
    from ._model import Model
    from ._results import Optimum, Solutions, Stretch
    from ._shapes import Curve
    from ._solve import maximize, minimize, roots
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'csymc' has no attribute {name!r}")
        # These load numpy, which would make the `csymc` command slow to start.
        from . import _lambert, _results, _solve

        home = next(module for module in (_solve, _results, _lambert) if hasattr(module, name))
        value = globals()[name] = getattr(home, name)
        return value

    def __dir__() -> list[str]:
        return __all__
