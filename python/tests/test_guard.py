"""A model is the one that its function computes, or it is refused."""

import importlib
import itertools
import sys

import numpy as np
import pandas as pd
import pytest
import scipy.linalg
import scipy.special

import csymc
from csymc import ModelError, _reach

COSTS = pd.DataFrame({"name": ["a", "b"], "cost": [1.0, 2.0]})
SQUARE = [(-2, 2), (-2, 2)]


def with_fee(x):
    return x[0] - COSTS.assign(fee=10.0).sum(numeric_only=True).sum()


def test_pandas_keeps_the_real_numpy():
    assert csymc.roots(with_fee, [(0, 100)]).points.tolist() == [[23]]
    assert list(_reach.Reach(with_fee, [COSTS]).namespaces.values()) == [globals()]


def test_a_class_of_the_user_does_not_lead_into_its_library():
    class Costs(pd.DataFrame):
        def total(self):
            return self.assign(fee=10.0).sum(numeric_only=True).sum()

    costs = Costs(COSTS)
    assert csymc.roots(lambda x: x - costs.total(), 1).points.tolist() == [[23]]


@pytest.mark.parametrize(
    ("folder", "record"), [("site-packages", "other"), ("vendor", "floats-1.0.dist-info")]
)
def test_an_installed_library_keeps_the_real_numpy(folder, record, tmp_path, monkeypatch):
    (tmp_path / folder / record).mkdir(parents=True)
    (tmp_path / folder / "floats.py").write_text(
        "import numpy as np\ndef size(): return 1 if np.zeros(1).dtype == float else 2"
    )
    monkeypatch.syspath_prepend(tmp_path / folder)
    library = importlib.import_module("floats")
    del sys.modules["floats"]
    assert csymc.roots(lambda x: x - library.size(), 1).points.tolist() == [[1]]


def falls_back(x):
    try:
        return scipy.linalg.solve(2 * np.eye(2), x) - 1
    except Exception:
        return x - 1


def truncates(x):
    flags = np.zeros_like(x > 0)
    flags[0] = 3
    return x - flags


TICKS = itertools.count()


@pytest.mark.parametrize("bounds", [SQUARE, 2, [(-1e12, 1e12)] * 2, [(500, 900)] * 2])
@pytest.mark.parametrize(
    "f",
    [
        lambda x: x - COSTS.assign(fee=np.full(2, 10.0)).sum(numeric_only=True).sum(),
        lambda x: x - (1 if isinstance(x[0], float) else 2),
        lambda x: x - 1 + 1e-5 * (x.dtype == float),
        lambda x: 1e-30 * (x - (x.dtype == float)),
        lambda x: [v - 1 for v in x if isinstance(v, float)] + [x[0]],
        lambda x: [np.sqrt(-1 - x[0] ** 2), x[1] - (x.dtype == float)],
        lambda x: x[0] > (1e3 if x.dtype == float else -1e3),
        lambda x: scipy.special.jv(1 + (x.dtype == float), x),
        lambda x: np.linalg.solve(np.diag(x) + 1, [1, x.dtype == float]),
        lambda x: x - next(TICKS),
        falls_back,
        truncates,
    ],
)
def test_a_model_that_differs_is_refused(f, bounds):
    with pytest.raises(ModelError, match="with symbols what it does with numbers"):
        csymc.Model(f, bounds)


@pytest.mark.parametrize(
    "arguments",
    [
        {"minimize": lambda x: sum(falls_back(x))},
        {"equations": np.sum, "constraints": {"type": "ineq", "fun": falls_back}},
        {"equations": falls_back, "integrality": True},
        {"equations": lambda x, a: x + a * falls_back(x), "inputs": {"a": 0}},
        {"equations": lambda x, a: x + a * falls_back(x), "inputs": {"a": [1, 2]}},
    ],
)
def test_every_function_is_checked(arguments):
    with pytest.raises(ModelError, match=r"returns .* and the model has"):
        csymc.Model(bounds=SQUARE, **arguments)


def chaos(x):
    for _ in range(200):
        x = np.sin(x / 10 * 37 + 0.3)
    return x


def penalised(x):
    try:
        with np.errstate(all="raise"):
            return [np.log(x[0] - 1), x[1]]
    except FloatingPointError:
        return [1e10, 1e10]


def in_short_floats(x):
    out = np.zeros(2, dtype=np.float32)
    out[:] = x / 3
    return out - x / 3


@pytest.mark.parametrize("integrality", [False, True])
@pytest.mark.parametrize(
    "bounds", [SQUARE, 2, [(3, 3)] * 2, [(-1e300, 1e300)] * 2, [(1e9, 2e9)] * 2, [(0, 1e-200)] * 2]
)
@pytest.mark.parametrize(
    "f",
    [
        lambda x: (x + 1e17) - 1e17,
        lambda x: 1 / (np.sum([1e16, x[0], -1e16, 0.5])),
        lambda x: np.polyval(np.poly(np.arange(1.0, 21)), x),
        lambda x: x * np.float32(0.1) - x / 10,
        lambda x: x * np.array([0.1, 0.3], dtype=np.float16),
        lambda x: x.astype(np.float32) ** 2 - x**2,
        lambda x: [x // 0.1, x % 0.1, np.floor(x * 0.1 * 10), np.sign(np.sin(np.pi * x))],
        lambda x: [x * 0.1 == x / 10, x * 0.1 <= x / 10, np.where(x * 0.1 > 0.3, 1, 2)],
        lambda x: [np.tan(np.pi * x / 2), 1 / np.sin(np.pi * x), np.arctan2(np.sin(np.pi * x), -1)],
        lambda x: [np.sqrt(x), np.log(x), x**1.5, np.where(np.sqrt(x) > 1, 1, 2)],
        lambda x: [scipy.special.expit(1e3 * x), np.logaddexp(-1e3 * x, -800), np.exp(-1 / x**2)],
        lambda x: [scipy.special.gamma(x), scipy.special.ndtr(9 * x) - 1, np.sinc(x)],
        lambda x: [1 / np.linalg.norm(x), np.linalg.det(np.outer(x, x))],
        lambda x: np.linalg.inv(np.array([[0.1, 0], [x[0], 3]])),
        lambda x: np.linalg.solve(scipy.linalg.hilbert(2) * 1e-9 + 1, x),
        lambda x: [entry.sin() for entry in x],
        lambda x: (print(x), x)[1],
        lambda x: [scipy.special.j0(1e10 * x), scipy.special.k0(x + 700)],
        lambda x: np.arctan2(0 * x, -1),
        chaos,
        penalised,
        in_short_floats,
    ],
)
def test_a_right_model_is_not_refused(f, bounds, integrality):
    assert len(csymc.Model(f, bounds, integrality=integrality).variables) == 2
