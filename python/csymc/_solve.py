"""A model and its search, in one call."""

from __future__ import annotations

import numbers
import os
import re
import time
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, cast

from . import _native
from ._model import Model
from ._native import ModelError
from ._results import Optimum, Solutions

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._options import Options

# One line that ends in an extension. A model's text ends in a semicolon or a comment.
_FILE_NAME = re.compile(r"[^\n;]*\.[A-Za-z]+")


def roots(
    fun: Any,
    bounds: Any = None,
    args: Any = (),
    *,
    constraints: Any = (),
    inputs: Mapping[Any, Any] | None = None,
    integrality: Any = False,
    **options: Unpack[Options],
) -> Solutions:
    """Find every real solution within the bounds, with proof.

    `fun` is a function as for ``scipy.optimize.fsolve``, or sympy expressions and relations, or
    the text or the path of a model. `Model` describes the other arguments, and `Model.solve` the
    options.

    >>> roots(lambda x: x**2 - 2, [(0, 5)]).points.round(6).tolist()
    [[1.414214]]
    """
    found = _solved(None, options, fun, bounds, args, constraints, inputs, integrality)
    return cast(Solutions, found)


def minimize(
    fun: Any,
    bounds: Any = None,
    args: Any = (),
    *,
    constraints: Any = (),
    inputs: Mapping[Any, Any] | None = None,
    integrality: Any = False,
    **options: Unpack[Options],
) -> Optimum:
    """Prove bounds on the global minimum, and find a point that reaches them.

    `fun` is a function as for ``scipy.optimize.minimize``, or a sympy expression, or the text or
    the path of a model. `Model` describes the other arguments, and `Model.solve` the options.

    >>> best = minimize(lambda x: x @ x, 2, constraints=lambda x: x[0] + x[1] >= 1)
    >>> best.point.round(3).tolist()
    [0.5, 0.5]
    """
    found = _solved("minimize", options, fun, bounds, args, constraints, inputs, integrality)
    return cast(Optimum, found)


def maximize(
    fun: Any,
    bounds: Any = None,
    args: Any = (),
    *,
    constraints: Any = (),
    inputs: Mapping[Any, Any] | None = None,
    integrality: Any = False,
    **options: Unpack[Options],
) -> Optimum:
    """As `minimize`, for the global maximum."""
    found = _solved("maximize", options, fun, bounds, args, constraints, inputs, integrality)
    return cast(Optimum, found)


def _solved(sense: str | None, options: Options, *description: Any) -> Solutions | Optimum:
    """Build the model and solve it, within one time limit."""
    started, timeout = time.monotonic(), options.get("timeout")
    # `solve` says what is wrong with any other.
    seconds = float(timeout) if isinstance(timeout, numbers.Real) and not timeout < 0 else None
    model = _model(sense, seconds, *description)
    if seconds:
        options = {**options, "timeout": max(seconds - (time.monotonic() - started), 0.0)}
    return model.solve(**options)


def _model(
    sense: str | None,
    seconds: float | None,
    fun: Any,
    bounds: Any,
    args: Any,
    constraints: Any,
    inputs: Mapping[Any, Any] | None,
    integrality: Any,
) -> Model:
    if fun is None:
        raise TypeError("`fun` is None: give a function, sympy expressions, or a model")
    if isinstance(fun, Model):
        raise TypeError("a Model is solved with its method `solve`")
    if not isinstance(fun, str | os.PathLike):
        return Model(
            bounds=bounds,
            args=args,
            constraints=constraints,
            inputs=inputs,
            integrality=integrality,
            **{sense or "equations": fun},
        )
    are_left_out = [bounds is None, integrality is False, not inputs, not constraints]
    if not (all(are_left_out) and isinstance(args, tuple) and not args):
        raise TypeError(
            "a text or a file is the whole model. Use `domain` to narrow its bounds, `set` for its "
            "inputs, and the keywords of Model.from_file for its params"
        )
    is_text = isinstance(fun, str) and not _FILE_NAME.fullmatch(fun)
    if seconds is not None and (is_text or os.path.exists(fun)):
        path, text = (None, str(fun)) if is_text else (fun, "")
        is_maximised = None if sense is None else sense == "maximize"
        model = Model.__new__(Model)._hold(
            _native.Model.read_within(path, text, seconds, is_maximised)
        )
    else:
        model = Model.from_text(str(fun)) if is_text else Model.from_file(fun)
    if (own := model._native.sense()) != sense:
        has = f"says `{own}`" if own else "has no objective"
        raise ModelError(f"this model {has}: solve it with csymc.{own or 'roots'}")
    return model
