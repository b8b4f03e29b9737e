"""A function means on symbols what it computes on numbers."""

import copy
import functools
import pickle
import sys
import threading
import types
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import scipy.special
from numpy import zeros
from scipy import special
from scipy.special import polygamma

import csymc
from csymc import _functions

POINT = np.array([0.3, -0.7, 1.9])
MATRIX = np.array([[2.0, 0, 1], [0.5, 3, 0], [0, -1, 4]])


def assert_same_on_symbols(f):
    expected = np.ravel(f(POINT.copy())).astype(float)

    def system(w):
        return w[3:] - np.ravel(f(w[:3].copy()))

    found = csymc.roots(system, [(x, x) for x in POINT] + [(-1e6, 1e6)] * len(expected))
    assert len(found.bounds) > 0
    assert np.allclose(found.bounds[:, 3:], expected[:, None], rtol=1e-9, atol=1e-9)


def filled(make):
    def f(x):
        out = make(x)
        out[0] = x[0] * x[1]
        out[1:] = np.sin(x[1:])
        out[2] += 1
        out *= 2
        return out

    return f


def accumulated(x):
    force, stiffness = np.zeros(3), np.zeros((3, 3))
    np.fill_diagonal(stiffness, 2)
    stiffness[0, 1] = 1
    force += np.linalg.inv(stiffness * 2) @ x
    force[np.diag(stiffness) > 1] -= x
    np.add.at(force, [0, 0], x[1:])
    return force


def overwritten(x):
    x[0] = 5
    x /= 2
    return np.divide(1, x, out=np.zeros_like(x), where=x > 0)


def aliased(x):
    out = np.zeros(3)
    np.asarray(out, dtype=float)[0] = 2
    out.astype(float, copy=False)[1] = 3
    np.asarray(x, dtype=float)[2] = 4
    np.array(x, dtype=float)[1] = 5
    x[1:] += x[:-1]
    return out + x


IDIOMS = [
    lambda x: [MATRIX @ x, x @ MATRIX, np.dot(MATRIX, x), MATRIX.dot(x), x.dot(MATRIX)],
    lambda x: [np.roll(x, 1), x[::-1], np.cumsum(x), np.cumprod(x), x[[2, 0, 0]]],
    lambda x: [x.sum(), np.prod(x), sum(x), np.mean(x), np.var(x), x.std(), np.trace(np.diag(x))],
    lambda x: [np.max(x), x.min(), np.max([x[0], 0, x[1]]), np.ptp(x), np.sum(x > 0)],
    lambda x: [np.outer(x, x).sum(axis=0), np.cross(x, MATRIX[0]), np.outer(x, x).max(axis=1)],
    lambda x: [*np.diff(x), *np.concatenate(([0], x)), *np.append(x, 1), *np.pad(x, 1)],
    lambda x: [*np.hstack([x[0], 1, x[1:]]), *np.stack([x[0], x[1]]), *np.r_[x, 2]],
    lambda x: [np.polyval([1, 2.5, 3], x), np.polynomial.Polynomial([1, 2, 3])(x)],
    lambda x: [np.einsum("ij,j->i", MATRIX, x), np.tensordot(MATRIX, x, 1)],
    lambda x: [np.linalg.norm(x, order) for order in (None, 1, 2, 3, np.inf, -np.inf)],
    lambda x: [*np.linalg.norm(np.outer(x, x), axis=0), np.linalg.norm([x[0], 1])],
    lambda x: [np.linalg.det(MATRIX + np.diag(x)), *np.linalg.solve(MATRIX * x, x + 1)],
    lambda x: np.linalg.inv(np.array([[x[0], 1], [2, x[1]]])),
    lambda x: [np.where(x > 0, x, -2 * x), np.where([True, False, True], x, 0), np.clip(x, 0, 1)],
    lambda x: [np.select([x < 0, x < 1], [x, 2 * x], 7), x.clip(max=0), (x > 0) * x],
    lambda x: np.where((x > 0) & ~(x > 1) | (x < -5), 1, 2),
    lambda x: [np.where(np.all(x > 0), 1, 2), np.where(np.any(x > 0), 1, 2), np.clip(x[2], 0, 1)],
    lambda x: [x % 0.4, x // 0.4, 2**x, np.e**x, abs(x) ** 0.5, abs(x) ** 1.5, x**-2, np.sinc(x)],
    lambda x: [np.float64(0.1) * x[0], np.int64(2) ** x[1], np.array(3.0) / x[2]],
    lambda x: [x.real, x.imag, x.conj(), np.real(x), np.imag(x), x * np.array([1 + 2j]).imag],
    lambda x: [x[0].real, x[0].imag, x[0].conjugate(), 1 * np.isscalar(x[0])],
    lambda x: [(x > 0).astype(int), np.asarray(x > 0, dtype=float), np.cumprod(x > 0)],
    lambda x: [1 * np.any(x[:1]), np.hypot.reduce(x[1:2]), np.sum(x > 0, dtype=int)],
    lambda x: [np.sum(x, where=x > 0), np.max(x, where=x < 0, initial=-5)],
    lambda x: [x[1] ** (10 * x[0]), x[1] ** np.sign(x[0]), x[0] ** x[1]],
    lambda x: [np.sin(np.array([x[0], 1.0, 2])), np.asarray(x, dtype=float), x.astype(float)],
    lambda x: [np.array(x, float) > 0, np.sin([x[0], x[1], x[2]]), copy.deepcopy(x)],
    lambda x: special.erf(np.array([x[0], x[1]])),
    lambda x: [polygamma(1, x), special.polygamma(2, x), scipy.special.polygamma(0, x)],
    lambda x: np.full(2, x[0]) + np.full_like(x[:2], 3) + np.ones(2),
    lambda x: np.full(2, fill_value=x[0]) + np.sin(np.stack([x[0], 1.0])),
    np.vectorize(lambda entry: entry**2),
    filled(lambda x: np.zeros(3)),
    filled(lambda x: np.empty(len(x), dtype=float)),
    filled(lambda x: zeros(x.shape)),
    filled(lambda x: 2 * np.ones(3)),
    filled(np.zeros_like),
    filled(lambda x: np.empty_like(x, dtype=np.float64)),
    filled(lambda x: np.zeros_like(POINT)),
    accumulated,
    overwritten,
    aliased,
]


@pytest.mark.parametrize("f", IDIOMS)
def test_idioms(f):
    assert_same_on_symbols(f)


UFUNCS = [getattr(np, name) for name in _functions.NUMPY] + [
    getattr(special, name) for name in _functions.SCIPY
]


@pytest.mark.filterwarnings("ignore:invalid value")
@pytest.mark.parametrize("ufunc", UFUNCS, ids=lambda ufunc: ufunc.__name__)
def test_ufuncs(ufunc):
    name = ufunc.__name__

    def arguments(x):
        if name.startswith(("logical", "bitwise", "invert")):
            return [x > 0, x < 1][: ufunc.nin]
        if name in ("jv", "yv", "yn", "iv", "kv", "kn"):
            return [2, x]
        return [x, x[::-1]][: ufunc.nin]

    with np.errstate(all="ignore"):
        is_defined = np.isfinite(ufunc(*arguments(POINT)))
    is_defined &= name not in ("floor_divide", "remainder", "equal", "not_equal") or POINT > 0
    assert is_defined.any()
    assert_same_on_symbols(lambda x: 1 * ufunc(*arguments(x))[is_defined])


class System:
    def residuals(self, x, shift=1):
        out = np.zeros(1)
        out[0] = x[0] - shift
        return out

    __call__ = residuals


@pytest.mark.parametrize("f", [System(), System().residuals, functools.partial(System(), shift=1)])
def test_any_callable_may_fill_an_array(f):
    assert csymc.roots(f, 1).points.tolist() == [[1]]


HELPERS = """
import numpy

def filled(x):
    out = numpy.zeros(1)
    out[0] = x[0] - 1
    return out

class Filler:
    def fill(self, x):
        return filled(x)
"""


def test_helpers_in_another_module_may_fill_arrays():
    module = types.ModuleType("helpers")
    exec(HELPERS, vars(module))
    helper, filler = module.filled, module.Filler()
    for f in [lambda x: helper(x), lambda x: module.filled(x), lambda x: filler.fill(x)]:
        assert csymc.roots(f, 1).points.tolist() == [[1]]
    assert csymc.roots(lambda x, given: given.fill(x), 1, args=filler).points.tolist() == [[1]]
    assert module.numpy is np


def test_numpy_may_be_a_variable_of_a_closure():
    import numpy as enclosed

    def f(x):
        return enclosed.asarray(x, dtype=float) - 1

    assert csymc.roots(f, 1).points.tolist() == [[1]] and enclosed is np


@pytest.mark.parametrize("f", [np.poly1d([2, 0, -1]), np.polynomial.Chebyshev([0, 0, 1])])
def test_a_polynomial_is_a_function_and_no_list(f):
    assert np.allclose(csymc.roots(f, (0, 1)).points, [[0.5**0.5]])


def test_numpy_is_itself_on_other_threads_and_afterwards():
    made = []

    def f(x):
        other = threading.Thread(target=lambda: made.extend([np.zeros(1), zeros(1)]))
        other.start()
        other.join()
        made.append(sys.modules["numpy"].zeros(1))
        raise KeyError

    with pytest.raises(KeyError):
        csymc.roots(f, 1)
    assert [array.dtype for array in made] == [float] * 3
    assert np is sys.modules["numpy"] and zeros is np.zeros


def test_a_function_may_solve_another_model_on_any_thread():
    def inner():
        return csymc.roots(System(), 1).points.item()

    def f(x):
        pool = ThreadPoolExecutor(1)
        # The limit only keeps a deadlock from hanging.
        shift = inner() + pool.submit(inner).result(timeout=120)
        return System()(x, shift)

    assert csymc.roots(f, 1).points.tolist() == [[2]]
    assert np is sys.modules["numpy"]


def test_a_call_keeps_its_stand_ins_when_an_earlier_one_ends():
    has_begun, may_go_on = threading.Event(), threading.Event()

    def later(x):
        has_begun.set()
        may_go_on.wait(120)
        return System()(x)

    with ThreadPoolExecutor(1) as pool:
        futures = []

        def earlier(x):
            futures.append(pool.submit(csymc.roots, later, 1))
            assert has_begun.wait(120)
            return x

        csymc.Model(earlier, 1)
        may_go_on.set()
        assert futures[0].result().points.tolist() == [[1]]
    assert np is sys.modules["numpy"]


def test_a_name_that_the_function_sets_keeps_its_new_value():
    names = {"make": np.zeros}
    exec("def f(x):\n global make\n make = 'mine'\n return x", names)
    csymc.Model(names["f"], 1)
    assert names["make"] == "mine"


def test_what_a_function_keeps_works_on_numbers_afterwards():
    kept = []
    csymc.Model(lambda x: kept.extend([np, np.zeros, np.ones(2)]) or x, 1)
    module, maker, array = kept[:3]
    assert isinstance(module, types.ModuleType) and module.zeros is np.zeros
    assert maker(1).dtype == (2 * array).dtype == float
    assert pickle.loads(pickle.dumps(maker)) is copy.deepcopy(maker) is np.zeros


def test_a_function_may_ask_which_function_it_was_given():
    def f(x, curve, total):
        return x - [curve is np.tanh, total == np.max, {np.max: 1}.get(total, 0)]

    assert csymc.roots(f, 3, args=(np.tanh, np.max)).points.tolist() == [[1, 1, 1]]


def test_a_symbol_prints_as_what_it_stands_for():
    shown = []

    def f(v):
        shown.append(f"{(v[0] - 0.5) * -(np.sin(v[1]) ** 2) / (2 * np.pi) <= 1:.3f}")
        return v

    csymc.Model(f, 2)
    assert shown[0] == "((v[0] - 0.5)*-sin(v[1])^2)/(2*pi) <= 1"
