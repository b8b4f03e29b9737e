"""What the ufuncs of numpy and scipy.special mean, on one entry of an array."""

import operator
import sys
from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from ._calls import refusal
from ._expression import HALF, PI, ZERO, Expression, apply, are_truths, join, number, where

Function: TypeAlias = Callable[..., Expression]


def same_names(names: str) -> dict[str, Function]:
    return {name: partial(apply, name) for name in names.split()}


def step(x: Expression, at_zero: Any) -> Expression:
    return where(x < 0, 0, where(x > 0, 1, at_zero))


def log_gamma(x: Expression) -> Expression:
    """Unlike the language's `lgamma`, it is not real below zero."""
    return apply("+", apply("lgamma", x), ZERO * apply("log", x))


NUMPY: dict[str, Function] = {
    **same_names("sin cos tan sinh cosh tanh exp expm1 log log2 log10 log1p sqrt cbrt"),
    **same_names("sign floor ceil hypot"),
    **{
        f"arc{name}": partial(apply, f"a{name}")
        for name in ["sin", "cos", "tan", "sinh", "cosh", "tanh", "tan2"]
    },
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": operator.truediv,
    "floor_divide": operator.floordiv,
    "remainder": operator.mod,
    "power": operator.pow,
    "float_power": operator.pow,
    "negative": operator.neg,
    "positive": operator.pos,
    "absolute": abs,
    "fabs": abs,
    "conjugate": lambda x: x,
    "square": lambda x: x**2,
    "reciprocal": lambda x: 1 / x,
    "exp2": lambda x: 2**x,
    "logaddexp": lambda a, b: apply("log", apply("exp", a) + apply("exp", b)),
    "trunc": lambda x: apply("sign", x) * apply("floor", abs(x)),
    "heaviside": step,
    "maximum": lambda a, b: a | b if are_truths(a, b) else apply("max", a, b),
    "minimum": lambda a, b: a & b if are_truths(a, b) else apply("min", a, b),
    **dict.fromkeys(["deg2rad", "radians"], lambda x: x * PI / 180),
    **dict.fromkeys(["rad2deg", "degrees"], lambda x: x * 180 / PI),
    "less": operator.lt,
    "less_equal": operator.le,
    "greater": operator.gt,
    "greater_equal": operator.ge,
    "equal": operator.eq,
    "not_equal": operator.ne,
    "logical_and": partial(join, "and"),
    "logical_or": partial(join, "or"),
    "logical_not": partial(join, "not"),
    "bitwise_and": operator.and_,
    "bitwise_or": operator.or_,
    "invert": operator.invert,
}

SCIPY: dict[str, Function] = {
    **same_names("erf erfc gamma cbrt expm1 log1p"),
    **{
        f"{letter}{order}": partial(apply, f"bessel{letter}", order)
        for letter in "jyik"
        for order in (0, 1)
    },
    **{name: partial(apply, f"bessel{name[0]}") for name in ["jv", "yv", "yn", "iv", "kv", "kn"]},
    "gammaln": partial(apply, "lgamma"),
    "loggamma": log_gamma,
    "psi": partial(apply, "digamma"),
    "exp2": lambda x: 2**x,
    "exp10": lambda x: 10**x,
    "expit": lambda x: 1 / (1 + apply("exp", -number(x))),
    "logit": lambda x: apply("log", x / (1 - x)),
    "ndtr": lambda x: HALF * apply("erfc", -number(x) / apply("sqrt", 2)),
    "xlogy": lambda x, y: where(x == 0, 0, x * apply("log", y)),
}


def meaning(ufunc: np.ufunc) -> Function:
    """It takes expressions, and no plain numbers."""
    name = ufunc.__name__
    for module, table in [(np, NUMPY), (sys.modules.get("scipy.special"), SCIPY)]:
        # Another library's ufunc may have the same name.
        if name in table and getattr(module, name, None) is ufunc:
            return table[name]
    if name == "_lambertw":
        raise refusal("scipy.special.lambertw has complex values. Write csymc.lambertw")
    raise refusal(
        f"csymc has no function `{name}`. Write it with arithmetic, np.where, and the elementary, "
        "error, gamma and Bessel functions of numpy and scipy.special"
    )
