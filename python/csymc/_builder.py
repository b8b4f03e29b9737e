"""Builds a model from functions, sympy expressions and scipy's constraints."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from . import _guard, _native, _tracing
from ._arrays import symbols
from ._blueprint import Blueprint
from ._declarations import LONE_RANGE, Declarations
from ._expression import CONDITIONS, ZERO, Expression, apply
from ._native import ModelError
from ._numbers import is_infinite, is_sympy


def build(
    equations: Any,
    minimize: Any,
    maximize: Any,
    constraints: Any,
    bounds: Any,
    integrality: Any,
    args: Any,
    inputs: Mapping[Any, Any],
) -> _native.Model:
    objective = minimize if maximize is None else maximize
    main = equations if objective is None else objective
    blueprint = Blueprint()
    declared = Declarations(blueprint)
    declared.declare_inputs(inputs)
    declared.declare_variables(bounds, integrality, _tracing.first_parameter(main) or "x")

    reader = _Reader(declared)
    args = args if isinstance(args, tuple) else (args,)
    conditions = reader.conditions(equations, args) + reader.conditions(constraints, ())
    aim = None
    if objective is not None:
        aim = blueprint.position(reader.objective(objective, args)), maximize is not None
    elif not conditions:
        raise ModelError("there is nothing to solve: give an equation or an inequality")
    for key in inputs:
        if isinstance(key, str) and not any(key in trace.inputs for trace in reader.traces):
            raise ModelError(
                f"no function takes the input `{key}`. Add a parameter of that name, as in "
                f"`def f(x, {key})`, or for sympy give the symbol itself"
            )

    positions = [blueprint.position(one) for one in conditions + declared.assumptions]
    name = getattr(main, "__name__", None)
    name = name if isinstance(name, str) and name.isidentifier() else "model"
    model = _native.Model.from_blueprint(name, blueprint.nodes, blueprint.roles, positions, aim)
    # Last, since numbers may leave in a cache what symbols could not use.
    _guard.check(reader.traces, blueprint, declared)
    return model


class _Reader:
    """Turns each form that an objective or a constraint may have into expressions."""

    def __init__(self, declared: Declarations) -> None:
        self._declared = declared
        self.traces: list[_tracing.Trace] = []

    def objective(self, given: Any, args: tuple[Any, ...]) -> Expression:
        values = self._values(given, args)
        if len(values) != 1:
            raise ModelError(
                f"an objective is one number, not {len(values)}. For residuals, sum their squares"
            )
        if values[0].operation in CONDITIONS:
            raise ModelError(f"the objective `{values[0]}` is a condition: put it in `constraints`")
        return values[0]

    def conditions(self, given: Any, args: tuple[Any, ...]) -> list[Expression]:
        if given is None:
            return []
        if isinstance(given, Mapping):
            return self._of_dict(given)
        if hasattr(given, "lb") and hasattr(given, "ub"):
            return self._of_range(given)
        # A polynomial of numpy's is a function, though it also lists its coefficients.
        is_single = callable(given) or isinstance(given, str) or is_sympy(given)
        if isinstance(given, Iterable) and not is_single:
            entries = given.flat if isinstance(given, np.ndarray) else given
            return [one for entry in entries for one in self.conditions(entry, args)]
        return [
            value if value.operation in CONDITIONS else apply("=", value, ZERO)
            for value in self._values(given, args)
        ]

    def _values(self, given: Any, args: tuple[Any, ...]) -> list[Expression]:
        if is_sympy(given):
            return self._declared.translated(given)
        if isinstance(given, bool | np.bool_):
            raise ModelError(
                f"a constraint is just {given}. In sympy `a == b` compares forms: write Eq(a, b)"
            )
        if isinstance(given, str):
            raise TypeError("a model's text stands alone, and cannot be one equation of several")
        if not callable(given):
            # Among sympy's equations, one may have come to a plain zero.
            if isinstance(given, int) and given == 0:
                return [ZERO]
            raise TypeError(f"expected a function or a sympy expression, found {given!r}")
        try:
            trace = _tracing.trace(given, self._declared.variables, args, self._declared.inputs)
        except (IndexError, ValueError) as error:
            if self._declared.lone_range != "Bounds" or isinstance(error, ModelError):
                raise
            raise ModelError(
                f"the function failed on one variable: {error}. {LONE_RANGE}"
            ) from error
        self.traces.append(trace)
        return trace.values

    def _of_dict(self, given: Mapping[str, Any]) -> list[Expression]:
        """scipy's older form, in which "ineq" means at least zero."""
        kind = str(given.get("type")).lower()
        if kind not in ("eq", "ineq") or "fun" not in given:
            raise ModelError("a constraint as a dict has a 'fun', and a 'type' of 'eq' or 'ineq'")
        values = self._values(given["fun"], tuple(given.get("args", ())))
        return _within(values, 0, 0 if kind == "eq" else None)

    def _of_range(self, given: Any) -> list[Expression]:
        """scipy's `NonlinearConstraint`, `LinearConstraint` or `Bounds`."""
        values = self._declared.variables
        if hasattr(given, "fun"):
            values = self._values(given.fun, ())
        elif hasattr(given, "A"):
            matrix = given.A.toarray() if hasattr(given.A, "toarray") else np.asarray(given.A)
            values = list(np.atleast_2d(matrix) @ symbols(values))
        return _within(values, given.lb, given.ub)


def _within(values: list[Expression], lows: Any, highs: Any) -> list[Expression]:
    try:
        lows, highs = (np.broadcast_to(ends, len(values)) for ends in (lows, highs))
    except ValueError:
        raise ModelError(
            f"a constraint has {len(values)} values, and its `lb` or `ub` has another number"
        ) from None
    conditions = []
    for value, low, high in zip(values, lows, highs, strict=True):
        if value.operation in CONDITIONS:
            raise ModelError(f"scipy's form of a constraint takes numbers, and `{value}` is none")
        if low == high:
            conditions.append(apply("=", value, low))
            continue
        if not is_infinite(low, -1):
            conditions.append(apply("<=", low, value))
        if not is_infinite(high, 1):
            conditions.append(apply("<=", value, high))
    return conditions
