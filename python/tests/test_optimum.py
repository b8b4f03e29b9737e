"""`minimize` and `maximize`."""

import numpy as np
import pytest
import sympy
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint

import csymc

SQUARE = [(-2, 2), (-2, 2)]


def camel(v):
    x, y = v
    return (4 - 2.1 * x**2 + x**4 / 3) * x**2 + x * y + (4 * y**2 - 4) * y**2


def test_the_global_minimum_is_enclosed():
    best = csymc.minimize(camel, SQUARE)
    low, high = best.bounds
    assert best.proved and low <= -1.0316284534898774 <= high < low + 2e-6
    assert low <= camel(best.point) <= high + 1e-12 and best.witness.shape == (2, 2)
    assert best.optimisers is None


def test_every_optimiser():
    optimisers = csymc.minimize(camel, SQUARE, all=True).optimisers
    assert optimisers.proved and np.allclose(abs(optimisers.points), [0.089842, 0.712656])


@pytest.mark.parametrize(
    "constraints",
    [
        lambda v: v[0] + v[1] - 1,
        lambda v: [v.sum() >= 1, v[0] <= 1],
        [lambda v: v.sum() >= 1, lambda v: v[0] <= 1],
        {"type": "eq", "fun": lambda v: v.sum() - 1},
        [{"type": "ineq", "fun": lambda v, least: v.sum() - least, "args": (1,), "jac": None}],
        NonlinearConstraint(np.sum, 1, np.inf),
        NonlinearConstraint(lambda v: [v.sum(), v[0]], [1, -np.inf], [1, 1]),
        LinearConstraint([[-1, -1]], ub=-1),
        Bounds(0.5, 1),
    ],
)
def test_forms_of_constraints(constraints):
    best = csymc.minimize(lambda v: v @ v, SQUARE, constraints=constraints)
    assert best.proved and best.bounds[0] <= 0.5 <= best.bounds[1]
    assert np.allclose(best.point, 0.5, atol=1e-3)


@pytest.mark.parametrize(
    ("f", "bounds", "least"),
    [
        (lambda x: sum((x - [1, 2, 3]) ** 2), Bounds([0] * 3, 9), 0),
        (lambda x: sum((x - [1, 2, 3]) ** 2), [(0, 9)], 2),
        (lambda x: sum((x[0] - np.array([1, 2, 3])) ** 2), Bounds(0, 9), 2),
        (np.sum, ((0, 1), (2, 3)), 2),
        (np.sum, [(0, 0), (1, 1)], 1),
    ],
)
def test_bounds_that_have_one_meaning(f, bounds, least):
    low, high = csymc.minimize(f, bounds).bounds
    assert low <= least <= high < low + 1e-5


def test_a_maximum_in_integers():
    best = csymc.maximize(
        lambda v, price: price @ v,
        [(0, None)] * 2,
        args=(np.array([5, 4]),),
        constraints=LinearConstraint([[6, 4], [1, 2]], ub=[24, 6]),
        integrality=[1, 1],
    )
    assert best.point.tolist() == [4, 0] and best.bounds[0] <= 20 <= best.bounds[1]


def test_an_infeasible_model():
    best = csymc.minimize(np.sum, SQUARE, constraints=lambda v: v @ v >= 9)
    assert (best.outcome, best.proved, best.point) == ("infeasible", False, None)
    assert best.bounds.tolist() == [np.inf, np.inf]


def test_sympy_and_text():
    x = sympy.Symbol("x")
    assert np.allclose(csymc.minimize(x**2, {x: (-2, 2)}, constraints=x >= 1).bounds, 1)
    assert np.allclose(csymc.maximize("var x in [0, 3]; maximize x*(2 - x);").bounds, 1)


def test_an_input_reaches_only_the_functions_that_take_it():
    model = csymc.Model(
        bounds=(0, 9), minimize=np.sum, constraints=lambda x, low: x >= low, inputs={"low": 1}
    )
    assert np.allclose(model.solve(set={"low": 4}, gap=1e-9).bounds, 4)
