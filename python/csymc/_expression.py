"""The symbols that a function is called with, and the graph that arithmetic on them records."""

from __future__ import annotations

import functools
import numbers
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NoReturn, TypeAlias

import numpy as np

from . import _numbers
from ._blueprint import spell
from ._calls import refusal
from ._native import ModelError

Method: TypeAlias = Callable[["Expression", Any], Any]

CONDITIONS = frozenset(["=", "!=", "<", "<=", "not", "and", "or"])
_ALWAYS_REAL = CONDITIONS | {"re", "im", "arg", "abs"}
_NEVER_NEGATIVE = frozenset(["number", "pi", "abs", "exp", "sqrt", "hypot"])
# Never negative, if no operand is.
_KEEPING_SIGN = frozenset(["+", "*", "/", "^", "ceil"])

# Each gives the constant of a library that is loaded only on demand, and None for any other value.
CONSTANT_READERS: list[Callable[[Any], Expression | None]] = []


def _operators(operation: Callable[..., Expression]) -> tuple[Method, Method]:
    """The method, and the one that has `self` on the right."""

    def method(self: Expression, other: Any, *, is_reflected: bool = False) -> Any:
        operand = other if type(other) is Expression else constant(other)
        if operand is None:
            if isinstance(other, list | tuple | range | numbers.Number):
                # Otherwise `==` would be plainly False.
                raise refusal(
                    f"`{self}` is a symbol, and meets a {type(other).__name__}. Make that an "
                    "np.array, a float or a Fraction"
                )
            return NotImplemented
        return operation(operand, self) if is_reflected else operation(self, operand)

    return method, lambda self, other: method(self, other, is_reflected=True)


def apply(operation: str, *operands: Any) -> Expression:
    """An operation on numbers, named as in python/src/blueprint.rs."""
    return Expression(operation, tuple(map(number, operands)))


def _unary(operation: str) -> Callable[[Expression], Expression]:
    return lambda operand: apply(operation, operand)


def are_truths(*operands: Expression) -> bool:
    return all(operand.operation in CONDITIONS for operand in operands)


def _refuse_truths(a: Expression, b: Expression) -> None:
    if a.operation in CONDITIONS and b.operation in CONDITIONS:
        raise refusal(
            "numpy takes a sum of two truths for `or`, and their difference for `!=`. Write "
            "`a | b` or `a != b`, or to count them `1*a + 1*b`"
        )


def add(a: Expression, b: Expression) -> Expression:
    _refuse_truths(a, b)
    # Sums of zeros are common, as in a product with a sparse matrix.
    return number(b) if a is ZERO else number(a) if b is ZERO else apply("+", a, b)


def subtract(a: Expression, b: Expression) -> Expression:
    _refuse_truths(a, b)
    return add(a, apply("neg", b))


def multiply(a: Expression, b: Expression) -> Expression:
    if a.operation in CONDITIONS and b.operation in CONDITIONS:
        return join("and", a, b)
    # Zero times anything more than a symbol must stay, as it may be undefined.
    if (a is ZERO and b.operation == "symbol") or (b is ZERO and a.operation == "symbol"):
        return ZERO
    return apply("*", a, b)


def power(base: Expression, exponent: Expression) -> Expression:
    if base is E:
        return apply("exp", exponent)
    if exponent is HALF:
        return apply("sqrt", base)
    plain = apply("^", base, exponent)
    plain.is_nonnegative |= exponent.operation == "number" and exponent.text == "2"
    if base.is_nonnegative or plain.is_complex or not exponent.has_symbol:
        return plain
    # Python has (-2)**n wherever n is an integer, and the language only for a constant n. The root
    # is 0 at the integers and undefined between them. A `floor` would cut every curve at each one.
    sign = apply("cos", PI * exponent) + apply("sqrt", -(apply("sin", PI * exponent) ** 2))
    return where(base < 0, sign * apply("exp", exponent * apply("log", -base)), plain)


def floor_divide(a: Expression, b: Expression) -> Expression:
    return apply("floor", apply("/", a, b))


def modulo(a: Expression, b: Expression) -> Expression:
    return subtract(a, multiply(b, floor_divide(a, b)))


def join(operation: str, *conditions: Any) -> Expression:
    """`and`, `or` or `not`. As in numpy, a number is true unless it is zero."""
    return Expression(operation, tuple(map(condition, conditions)))


def _bitwise(operation: str, *operands: Expression) -> Expression:
    if not are_truths(*operands):
        raise refusal(
            "`&`, `|` and `~` join comparisons, each in parentheses: write `(x > 0) & (y < 1)`"
        )
    return Expression(operation, operands)


def where(test: Any, first: Any, second: Any) -> Expression:
    """Only the branch that is taken need be defined."""
    test = condition(test)
    if test is TRUE or test is FALSE:
        return lift(first if test is TRUE else second)
    first, second = lift(first), lift(second)
    if are_truths(first, second):
        return join("or", join("and", test, first), join("and", join("not", test), second))
    if first.is_complex or second.is_complex:
        re, im = (where(test, apply(part, first), apply(part, second)) for part in ("re", "im"))
        return add(re, multiply(im, IMAGINARY))
    return Expression("if", (test, number(first), number(second)))


class Expression:
    """A number or a condition that depends on the variables. It has no value, only a form.

    `_array_functions` adds the methods through which numpy reaches it.
    """

    __slots__ = ("has_symbol", "is_complex", "is_nonnegative", "operands", "operation", "text")

    def __init__(
        self, operation: str, operands: tuple[Expression, ...] = (), text: str | None = None
    ) -> None:
        self.operation = operation
        self.operands = operands
        self.text = text
        self.has_symbol: bool = operation == "symbol"
        # Only sympy's expressions can be: see `complex_refusal`.
        self.is_complex: bool = operation == "i"
        # False if it is not plain to see. A square, or a variable's bound, may set it.
        self.is_nonnegative: bool = operation in _NEVER_NEGATIVE or operation in _KEEPING_SIGN
        for operand in operands:
            self.has_symbol |= operand.has_symbol
            if not operand.is_nonnegative and operation in _KEEPING_SIGN:
                self.is_nonnegative = False
            if operand.is_complex:
                self.is_complex = operation not in _ALWAYS_REAL

    __add__, __radd__ = _operators(add)
    __sub__, __rsub__ = _operators(subtract)
    __mul__, __rmul__ = _operators(multiply)
    __truediv__, __rtruediv__ = _operators(functools.partial(apply, "/"))
    __floordiv__, __rfloordiv__ = _operators(floor_divide)
    __mod__, __rmod__ = _operators(modulo)
    __pow__, __rpow__ = _operators(power)
    __lt__, __gt__ = _operators(functools.partial(apply, "<"))
    __le__, __ge__ = _operators(functools.partial(apply, "<="))
    __eq__ = _operators(functools.partial(apply, "="))[0]
    __ne__ = _operators(functools.partial(apply, "!="))[0]
    __and__ = __rand__ = _operators(functools.partial(_bitwise, "and"))[0]
    __or__ = __ror__ = _operators(functools.partial(_bitwise, "or"))[0]
    __neg__, __abs__ = _unary("neg"), _unary("abs")
    __floor__, __ceil__ = _unary("floor"), _unary("ceil")

    def __invert__(self) -> Expression:
        return _bitwise("not", self)

    def _itself(self, memo: object = None) -> Expression:
        return self

    __pos__ = __copy__ = __deepcopy__ = _itself
    real = property(_itself)

    @property
    def imag(self) -> Expression:
        return multiply(ZERO, self)

    def __bool__(self) -> NoReturn:
        raise refusal(
            f"Python cannot branch on `{self}`: the function is called with symbols, which "
            "stand for every point. Write np.where(test, a, b) for `if`, np.maximum and np.minimum "
            "for `max` and `min`, and `(a < x) & (x < b)` or `|` for a chain, `and` or `or`. Give "
            "numpy's functions an np.array, and not a list"
        )

    def __float__(self) -> NoReturn:
        raise refusal(
            f"`{self}` is a symbol, and cannot become a float. Write np.sin for math.sin, and so "
            "on; make an array to fill with np.zeros_like(x), or build a list; and leave out "
            "float() and dtype=float"
        )

    def __complex__(self) -> NoReturn:
        raise complex_refusal()

    def __index__(self) -> NoReturn:
        raise refusal(
            f"`{self}` is a symbol, and cannot be an integer, an index or a count. Write np.trunc "
            "for int() and dtype=int, and np.where to choose by its value"
        )

    def __round__(self, digits: int | None = None) -> NoReturn:
        raise refusal(f"`{self}` is a symbol, and cannot be rounded. Write np.floor(x + 0.5)")

    def __hash__(self) -> NoReturn:
        # Otherwise `x in {0, 1}` would be plainly False. sympy's cache looks for Python's own
        # first words, and then goes on to `_sympy_`.
        raise refusal(
            f"unhashable type: `{self}` is a symbol, and cannot be in a set, a dict or a cache. "
            "Write `(x == 0) | (x == 1)` for `in`, and np.where to choose by its value"
        )

    def __format__(self, specification: str) -> str:
        # A function may print its argument.
        return repr(self)

    def _sympy_(self) -> NoReturn:
        # With this error sympy's operators give way to ours.
        import sympy

        raise sympy.SympifyError(f"{self}: use numpy's functions on the argument, not sympy's")

    def __repr__(self) -> str:
        return spell(self)


# For `np.isscalar`.
numbers.Number.register(Expression)


def complex_refusal() -> TypeError:
    """numpy takes each entry of an array of objects for a real number, and does not ask it.

    So `.imag` of complex symbols could be zero, with no error. A function can make such an array
    in ways that we cannot see, as in `1j * np.asarray(x)`.
    """
    return refusal(
        "a function cannot mix its symbols with complex numbers, as numpy would take them for real "
        "ones. Write the real and imaginary parts apart, or give sympy expressions such as "
        "`(a + sympy.I*b)**3 - 1`, or a text such as 'complex z in [-2, 2]; z^3 = 1;'"
    )


def constant(value: Any) -> Expression | None:
    """None if the value is no number."""
    if isinstance(value, bool | np.bool_):
        return TRUE if value else FALSE
    if isinstance(value, int | float):
        return _of_int_or_float(value)
    if isinstance(value, complex | np.complexfloating):
        raise complex_refusal()
    if isinstance(value, np.ndarray):
        return lift(value[()]) if value.ndim == 0 else None
    if exact := _numbers.exact(value):
        return _of_exact(exact)
    return next((one for read in CONSTANT_READERS if (one := read(value)) is not None), None)


def lift(value: Any) -> Expression:
    if type(value) is Expression:
        return value
    if (lifted := constant(value)) is not None:
        return lifted
    if value is None:
        raise ModelError(
            "a value is None. Is a `return` missing, or is an entry of an array never set?"
        )
    raise refusal(f"expected a number, found a {type(value).__name__}")


def number(value: Any) -> Expression:
    """A truth counts as 1 or 0."""
    if type(value) is not Expression:
        value = lift(value)
    lifted: Expression = value
    return where(lifted, ONE, ZERO) if lifted.operation in CONDITIONS else lifted


def condition(value: Any) -> Expression:
    lifted = lift(value)
    return lifted if lifted.operation in CONDITIONS else apply("!=", lifted, ZERO)


@functools.lru_cache(maxsize=4096, typed=True)
def _of_int_or_float(value: float) -> Expression:
    exact = _numbers.exact(value)
    assert exact is not None
    if isinstance(value, float) and exact.unit == "1" and exact not in _SPECIAL:
        # As a decimal, it reads better in messages.
        size = Expression("number", text=repr(abs(float(value))).removesuffix(".0"))
        return -size if value < 0 else size
    return _of_exact(exact)


def _of_exact(exact: _numbers.Exact) -> Expression:
    if (special := _SPECIAL.get(exact)) is not None:
        return special
    factor, unit = exact
    if factor < 0:
        return -_of_exact(_numbers.Exact(-factor, unit))
    if unit != "1":
        return multiply(_of_exact(_numbers.Exact(factor)), PI if unit == "pi" else E)
    above, below = (Expression("number", text=str(part)) for part in factor.as_integer_ratio())
    return above if factor.denominator == 1 else apply("/", above, below)


ZERO, HALF, ONE = (Expression("number", text=text) for text in ("0", "0.5", "1"))
PI, IMAGINARY, E = Expression("pi"), Expression("i"), Expression("exp", (ONE,))
TRUE, FALSE = Expression("<=", (ZERO, ONE)), Expression("<=", (ONE, ZERO))
_SPECIAL = {
    _numbers.Exact(Fraction(0)): ZERO,
    _numbers.Exact(Fraction(1, 2)): HALF,
    _numbers.Exact(Fraction(1)): ONE,
    _numbers.Exact(Fraction(1), "pi"): PI,
    _numbers.Exact(Fraction(1), "e"): E,
}
