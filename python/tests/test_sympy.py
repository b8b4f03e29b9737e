"""Models from sympy."""

import numpy as np
import pytest
import sympy
from sympy.abc import a, b, p

import csymc

SQUARE = {a: (-2, 2), b: (-2, 2)}


@pytest.mark.parametrize(
    "system",
    [
        [a**2 + b**2 - 1, sympy.Eq(b, a)],
        sympy.Matrix([a**2 + b**2 - 1, b - a]),
        sympy.Eq(sympy.Matrix([a**2 + b**2, b]), sympy.Matrix([1, a])),
        sympy.Eq(a**2 + b**2, 1) & sympy.Eq(a, b),
        [sympy.Poly(a**2 + b**2 - 1), sympy.Derivative((a - b) ** 2, a)],
        lambda v: sympy.lambdify([a, b], sympy.Matrix([a**2 + b**2 - 1, b - a]))(*v),
    ],
)
def test_forms_of_a_system(system):
    found = csymc.roots(system, SQUARE)
    assert found.proved and found.variables == ("a", "b")
    assert np.allclose(sorted(found.points.tolist()), [[-(0.5**0.5)] * 2, [0.5**0.5] * 2])


NAMES = """sin cos tan cot sec csc asin acos atan sinh cosh tanh coth sech csch asinh atanh exp log
    sqrt cbrt sign floor ceiling Abs sinc erf erfc gamma loggamma digamma factorial Heaviside
    LambertW"""
EXPRESSIONS = [
    *(getattr(sympy, name)(a) for name in NAMES.split()),
    *(f(2, a) for f in (sympy.besselj, sympy.bessely, sympy.besseli, sympy.besselk)),
    sympy.acosh(1 / a) + sympy.atan2(a, -2) + sympy.log(a, 3, evaluate=False),
    sympy.Max(a, 1 - a, 0) - sympy.Min(a, a**2) + sympy.Mod(7 * a, 2),
    sympy.E * sympy.pi * a / (a + 1) / (a + 2) + sympy.sqrt(2) * a**-2 + 0.25 * 2**a,
    sympy.Piecewise((1, a < 0), (a, (a >= 0.2) & sympy.Ne(a, 1)), (3, True)),
    sympy.re(sympy.exp(sympy.I * a), evaluate=False) + sympy.arg(a + sympy.I, evaluate=False),
    sympy.Sum(a**p, (p, 0, 3)),
]


@pytest.mark.parametrize("expression", EXPRESSIONS, ids=str)
def test_an_expression_has_the_value_that_sympy_gives(expression):
    point = sympy.Rational(3, 10)
    found = csymc.roots(b - expression, {a: (point, point), b: (-100, 100)})
    assert len(found.bounds) > 0
    assert np.allclose(found.bounds[:, 1], float(expression.subs(a, point).doit()))


def test_a_piecewise_is_undefined_where_no_piece_applies():
    found = csymc.roots(sympy.Piecewise((a**2 - 1, a > 0)), {a: (-2, 2)})
    assert found.proved and np.allclose(found.points, [[1]])


def test_numbers_are_exact():
    found = csymc.roots(0.1 * a - sympy.Rational(1, 3) - sympy.sqrt(2), [a], digits=25)
    exact = sympy.Rational(10, 3) + 10 * sympy.sqrt(2)
    assert abs((sympy.Rational(found.digits[0][0]) - exact).n(40)) < 1e-22


def test_a_function_may_use_constants_from_sympy():
    found = csymc.roots(lambda x: sympy.sqrt(2) * x[0] - sympy.Integer(2), 1, digits=25)
    assert abs(sympy.Rational(found.digits[0][0]) ** 2 - 2) < sympy.Rational(1, 10**23)


def test_assumptions_hold():
    x, n = sympy.Symbol("x", positive=True), sympy.Symbol("n", integer=True)
    found = csymc.roots([x**3 - x, n**2 < 3 * x], {x: (-5, 5), n: (-sympy.pi, sympy.oo)})
    assert np.allclose(sorted(found.points.tolist()), [[1, -1], [1, 0], [1, 1]])


@pytest.mark.parametrize(
    ("assumed", "roots"),
    [
        ({"complex": True}, [-1, 0, 1]),
        ({"zero": False}, [-1, 1]),
        ({"positive": False}, [-1, 0]),
        ({"extended_positive": True}, [1]),
        ({"integer": True, "nonnegative": True}, [0, 1]),
    ],
)
def test_what_an_assumption_says_of_a_real_number_holds(assumed, roots):
    x = sympy.Symbol("x", **assumed)
    assert sorted(csymc.roots(x**3 - x, {x: (-2, 2)}).points[:, 0].round(9)) == roots


def test_a_complex_equation_is_two():
    found = csymc.roots((a + sympy.I * b) ** 3 - 1, SQUARE)
    assert found.proved and np.allclose((found.points @ [1, 1j]) ** 3, [1, 1, 1])
    found = csymc.roots(sympy.Piecewise((a + sympy.I * b, a > 0), (sympy.I, True)) - 1, SQUARE)
    assert found.proved and np.allclose(found.points, [[1, 0]])


def test_inputs_and_indexed_variables():
    x = sympy.IndexedBase("x")
    model = csymc.Model([x[0] - p, x[1] ** 2 - p], {x[0]: None, x[1]: (0, p)}, inputs={p: 1})
    assert np.allclose(model.solve(set={p: sympy.Integer(4)}).points, [[4, 2]])


def test_shared_expressions_stay_shared():
    nest = a
    for _ in range(60):
        nest = sympy.Add(nest, sympy.sin(nest, evaluate=False), evaluate=False)
    assert csymc.Model(nest, {a: (1, 2)}).variables == ("a",)


@pytest.mark.parametrize(
    ("system", "bounds", "words"),
    [
        (a + p, {a: (0, 1)}, "`p` is neither a variable nor an input"),
        (sympy.erfinv(a), [a], "no `erfinv`"),
        (sympy.LambertW(a, -1), [a], "only the principal branch"),
        (a - sympy.LambertW(-1), [a], "is a complex number"),
        (sympy.Function("f")(a), [a], r"`f\(a\)` is neither"),
        ([a == 1], [a], r"Eq\(a, b\)"),
        (a + sympy.nan, [a], "NaN"),
        (a, {a + 1: (0, 1)}, "is no symbol"),
        (a, {a: (0, b), b: (0, 1)}, "a bound of `a`"),
        (a, [a, sympy.Symbol("a", real=True)], "two variables or inputs are named `a`"),
        (a, [a, sympy.Symbol("n", even=True)], "`n` is assumed to be even"),
        (a, [a, sympy.Symbol("n", integer=False)], "`n` is assumed to be .*not integer"),
        (a, [a, sympy.Symbol("n", commutative=False)], "no real number"),
        (a + sympy.I * b - sympy.cbrt(-8), [a, b], "is a complex number"),
        (a - sympy.sqrt(1 - sympy.sqrt(2)), [a], "is a complex number"),
        (a - sympy.asin(2), [a], "complex"),
    ],
)
def test_errors(system, bounds, words):
    with pytest.raises(csymc.ModelError, match=words):
        csymc.roots(system, bounds)
