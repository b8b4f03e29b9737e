"""From sympy's expressions and relations to ours."""

import functools
import operator
from collections.abc import Mapping
from typing import Any

import sympy
from sympy.core.assumptions import assumptions

from . import _numbers
from ._expression import (
    FALSE,
    HALF,
    IMAGINARY,
    ONE,
    TRUE,
    ZERO,
    Expression,
    apply,
    join,
    lift,
    where,
)
from ._functions import Function, log_gamma, same_names, step
from ._native import ModelError

# The assumptions that we can state, strongest first. sympy has already used them to simplify.
_SIGNS = {
    "zero": operator.eq,
    "positive": operator.gt,
    "negative": operator.lt,
    "nonnegative": operator.ge,
    "nonpositive": operator.le,
    "nonzero": operator.ne,
}


def _product(*factors: Expression) -> Expression:
    """sympy writes `a/b` as `a * b**-1`, which `_power` has made `a * (1/b)`."""
    above, below = [], []
    for factor in factors:
        if factor.operation == "/" and factor.operands[0] is ONE:
            below.append(factor.operands[1])
        else:
            above.append(factor)
    return (
        apply("/", apply("*", *above or [ONE]), apply("*", *below)) if below else apply("*", *above)
    )


def _piecewise(*pieces: Expression) -> Expression:
    """Its operands are values and conditions in turn. Where no piece applies it is undefined."""
    value = apply("sqrt", -1)
    for piece, test in reversed(list(zip(pieces[::2], pieces[1::2], strict=True))):
        value = where(test, piece, value)
    return value


def _lambertw(x: Expression, branch: Expression = ZERO) -> Expression:
    if branch is not ZERO:
        raise ModelError("csymc has only the principal branch of `LambertW`")
    return apply("lambertw", x)


_MEANINGS: dict[Any, Function] = {
    **{
        getattr(sympy, name): function
        for name, function in same_names(
            "sin cos tan cot sec csc asin acos atan atan2 sinh cosh tanh asinh acosh atanh exp log "
            "sign floor sinc erf erfc gamma polygamma besselj bessely besseli besselk re im arg"
        ).items()
    },
    sympy.Add: functools.partial(apply, "+"),
    sympy.Mul: _product,
    sympy.Pow: operator.pow,
    sympy.Abs: abs,
    sympy.Mod: operator.mod,
    sympy.Max: functools.partial(apply, "max"),
    sympy.Min: functools.partial(apply, "min"),
    sympy.ceiling: functools.partial(apply, "ceil"),
    sympy.conjugate: functools.partial(apply, "conj"),
    sympy.coth: lambda x: 1 / apply("tanh", x),
    sympy.sech: lambda x: 1 / apply("cosh", x),
    sympy.csch: lambda x: 1 / apply("sinh", x),
    sympy.LambertW: _lambertw,
    sympy.loggamma: log_gamma,
    sympy.factorial: lambda x: apply("gamma", x + 1),
    sympy.Heaviside: lambda x, at_zero=HALF: step(x, at_zero),
    sympy.UnevaluatedExpr: lambda x: x,
    sympy.Equality: operator.eq,
    sympy.Unequality: operator.ne,
    sympy.StrictLessThan: operator.lt,
    sympy.LessThan: operator.le,
    sympy.StrictGreaterThan: operator.gt,
    sympy.GreaterThan: operator.ge,
    sympy.And: functools.partial(join, "and"),
    sympy.Or: functools.partial(join, "or"),
    sympy.Not: functools.partial(join, "not"),
    sympy.Implies: lambda a, b: join("or", join("not", a), b),
    sympy.ITE: where,
}
_PARTLY_REAL = (
    sympy.Pow,
    sympy.log,
    sympy.asin,
    sympy.acos,
    sympy.acosh,
    sympy.atanh,
    sympy.LambertW,
)
_CONSTANTS = {type(sympy.I): IMAGINARY, type(sympy.true): TRUE, type(sympy.false): FALSE}


def is_symbol(value: Any) -> bool:
    """Whether it can name a variable or an input, as `x`, `a[0]` and `f(t)` can."""
    return bool(value.is_symbol) or isinstance(value, sympy.core.function.AppliedUndef)


def assumed(symbol: Any, ours: Expression) -> list[Expression]:
    """What a symbol's assumptions require, other than that it is an integer."""
    facts = frozenset(assumptions(symbol).items())
    sign, unstated = _sign_and_rest(facts, bool(symbol.is_integer))
    if unstated:
        raise ModelError(
            f"`{symbol}` is assumed to be {', '.join(unstated)}. Assume only a sign, or an integer"
        )
    return [] if sign is None else [_SIGNS[sign](ours, 0)]


@functools.cache
def _sign_and_rest(
    facts: frozenset[tuple[str, bool]], is_integer: bool
) -> tuple[str | None, list[str]]:
    """The sign of a real number with these facts, and those that we would leave unstated."""
    try:
        real = sympy.Dummy(**{"real": True, **dict(facts)})
    except ValueError:
        real = None
    if real is None or not real.is_real:
        return None, ["no real number"]
    sign = next((name for name in _SIGNS if getattr(real, f"is_{name}")), None)
    stated = {"real": True, sign or "real": True, "integer": is_integer or None}
    implied = assumptions(sympy.Dummy(**stated))
    rest = sorted(facts - implied.items())
    return sign, [name for name, holds in rest if holds] or [f"not {name}" for name, _ in rest]


class Translator:
    """Translates what is shared only once, and without recursion."""

    def __init__(self, symbols: Mapping[Any, Expression]) -> None:
        self._symbols = symbols
        # By identity, as sympy's `==` recurses. Each entry keeps its key's object alive.
        self._known: dict[int, tuple[Any, Expression]] = {}

    def entries(self, value: Any) -> list[Expression]:
        """One for each entry of a matrix, or of an equation between matrices."""
        if isinstance(value, sympy.Equality) and value.lhs.is_Matrix:
            value = value.lhs - value.rhs
        if isinstance(value, sympy.MatrixExpr):
            value = value.as_explicit()
        is_list = isinstance(value, sympy.MatrixBase | sympy.Tuple)
        return [self.translate(entry) for entry in (value if is_list else [value])]

    def translate(self, root: Any) -> Expression:
        known = self._known
        waiting: list[tuple[Any, tuple[Function, list[Any]] | None]] = [(root, None)]
        while waiting:
            node, parts = waiting.pop()
            if parts is not None:
                meaning, operands = parts
                ours = meaning(*(known[id(one)][1] for one in operands))
                _refuse_hidden_complex(node, ours)
                known[id(node)] = node, ours
            elif id(node) not in known:
                parts = self._parts(node)
                waiting.append((node, parts))
                waiting.extend((operand, None) for operand in parts[1])
        return known[id(root)][1]

    def _parts(self, node: Any) -> tuple[Function, list[Any]]:
        """A function, and the nodes to apply it to."""
        if isinstance(node, sympy.Pow) and node.exp is sympy.S.NegativeOne:
            return functools.partial(apply, "/", ONE), [node.base]
        if isinstance(node, sympy.Piecewise):
            return _piecewise, [part for piece in node.args for part in piece.args]
        if isinstance(node, sympy.log) and len(node.args) == 2:
            return lambda x, base: apply("log", x) / apply("log", base), list(node.args)
        if type(node) in _MEANINGS:
            return _MEANINGS[type(node)], list(node.args)
        if isinstance(node, sympy.Basic) and is_symbol(node):
            if node not in self._symbols:
                raise ModelError(
                    f"the symbol `{node}` is neither a variable nor an input. Give it a range "
                    "in `bounds`, or a value in `inputs`, with the symbol itself as the key"
                )
            return lambda: self._symbols[node], []
        if type(node) in _CONSTANTS:
            return lambda: _CONSTANTS[type(node)], []
        if isinstance(node, sympy.Atom) and _numbers.exact(node):
            return lambda: lift(node), []
        return lambda same: same, [_worked_out(node)]


def _refuse_hidden_complex(node: Any, ours: Expression) -> None:
    """sympy makes `2*(-1)**(1/3)` of `cbrt(-8)`. With no `I` in it, we would find it undefined."""
    may_be = isinstance(node, _PARTLY_REAL) and not (ours.has_symbol or ours.is_complex)
    if may_be and node.evalf().has(sympy.I):
        raise ModelError(
            f"`{node}` is a complex number. Write it with sympy.I, as sympy.expand_complex does, "
            "or use sympy.real_root"
        )


def _worked_out(node: Any) -> Any:
    """A polynomial, a derivative, a sum or the like, as a plain expression."""
    if isinstance(node, sympy.Poly):
        return node.as_expr()
    if isinstance(node, sympy.Derivative | sympy.Sum | sympy.Product | sympy.Subs):
        done = node.doit()
        if not done.has(type(node)):
            return done
    raise ModelError(
        f"csymc has no `{type(node).__name__}`. Write it with arithmetic, Piecewise, and the "
        "elementary, error, gamma and Bessel functions"
    )
