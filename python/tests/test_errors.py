"""Each mistake gets an error that says what to write instead."""

import math

import numpy as np
import pytest
import scipy.linalg
import scipy.sparse
import scipy.special
import sympy

import csymc
from csymc import ModelError, _native

SQUARE = [(-2, 2), (-2, 2)]
FLOATS = np.zeros(2)


def fills_floats(x):
    FLOATS[0] = x[0]


def adds_to_floats(x):
    out = FLOATS.copy()
    out += x


def leaves_an_entry(x):
    out = np.empty(2)
    out[0] = x[0]
    return out


def doubles_a_condition(x):
    test = x[0] > 0
    for _ in range(100):
        test = ~(test & test)
    return test


@pytest.mark.parametrize(
    ("f", "kind", "words"),
    [
        (lambda x: x[0] if x[0] > 0 else x[1], TypeError, r"`0 < x\[0\]`.*np\.where"),
        (lambda x: max(x[0], 0), TypeError, r"np\.maximum"),
        (lambda x: 0 < x[0] < 1, TypeError, "chain"),
        (lambda x: x[0] > 0 & x[1], TypeError, "parentheses"),
        (lambda x: (x > 0) + (x > 1), TypeError, "truths"),
        (lambda x: math.sin(x[0]), TypeError, r"np\.sin for math\.sin"),
        (lambda x: math.sin(x), TypeError, r"np\.sin for math\.sin"),
        (lambda x: x if x > 0 else -x, TypeError, r"np\.where"),
        ([1.0, 0.0, -2.0], TypeError, "expected a function"),
        (lambda x: sympy.sin(x[0]), ValueError, "numpy's functions"),
        (lambda x: [1, 2][int(x[0])], TypeError, "index"),
        (lambda x: x[x > 0], TypeError, r"np\.where"),
        (lambda x: scipy.special.zeta(x), TypeError, "no function `_?[a-z_]*zeta`"),
        (lambda x: scipy.special.jv(0.5, x), ModelError, r"besselj\(0.5, x\[0\]\).*integer"),
        (lambda x: scipy.sparse.eye(2) @ x, TypeError, "toarray"),
        (lambda x: scipy.linalg.solve(np.eye(2), x), TypeError, "numpy's functions"),
        (lambda x: np.linalg.eigvals(np.diag(x)), TypeError, "symbols"),
        (lambda x: np.interp(x, [0, 1], [0, 1]), TypeError, "symbols"),
        (fills_floats, TypeError, r"np\.zeros_like"),
        (adds_to_floats, TypeError, r"np\.zeros_like"),
        (leaves_an_entry, ModelError, "never set"),
        (lambda x: x - np.nan, ModelError, "NaN"),
        (lambda x: [x[0], float("nan")], ModelError, "NaN"),
        (lambda x: x[0] * np.inf, ModelError, "infinite"),
        (lambda x: None, ModelError, "`return`"),
        (lambda x: "x = 1", TypeError, "found a str"),
        (lambda x: [], ModelError, "nothing to solve"),
        (lambda x: x[0] ** 10**7, ModelError, r"in `x\[0\]\^10000000`: over the limit"),
        (lambda x: x[0] + 1j < 0, ModelError, "complex"),
        (doubles_a_condition, ModelError, "over the limit"),
    ],
)
def test_functions(f, kind, words):
    with pytest.raises(kind, match=words):
        csymc.roots(f, SQUARE)


@pytest.mark.parametrize(
    ("arguments", "kind", "words"),
    [
        ({"bounds": None}, TypeError, r"\(low, high\)"),
        ({"bounds": []}, ModelError, "empty"),
        ({"bounds": [1.0, 2.0]}, ModelError, "no starting point"),
        ({"bounds": [(1, 0)]}, ModelError, r"`x\[0\]`: this interval is empty"),
        ({"bounds": [(0, np.nan)]}, ModelError, r"a bound of `x\[0\]`.*NaN"),
        ({"bounds": [(np.inf, None)]}, ModelError, "infinite"),
        ({"bounds": [("0", 1)]}, TypeError, "found a str"),
        ({"bounds": 10**9}, ModelError, "100000"),
        ({"bounds": {"a\nb": (0, 1)}}, ModelError, "printable"),
        ({"integrality": [1, 0, 1]}, ModelError, "each of the 2"),
        ({"inputs": {"load": 1}}, ModelError, "no function takes the input `load`"),
        ({"constraints": {"type": "le", "fun": abs}}, ModelError, "'ineq'"),
        ({"timout": 1}, TypeError, "did you mean `timeout`"),
        ({"eps": -1}, ValueError, "eps must be"),
        ({"threads": -1}, ValueError, "'-1' for `threads`"),
        ({"timeout": np.nan}, ValueError, "seconds"),
        ({"symmetry": "all"}, ValueError, "cycle, group"),
        ({"abs_gap": 1}, ValueError, "^`abs_gap` needs an objective"),
        ({"set": {"load": 1}}, ValueError, "no input `load`"),
        ({"set": {"load": np.nan}}, ValueError, "`load` needs a finite number"),
        ({"domain": {"x": 1}}, ValueError, "a pair"),
        ({"domain": {"x": (1, 0)}}, ValueError, "holds no real number"),
        ({"sweep": ("a", 0, 1)}, TypeError, "is a dict"),
        ({"resume": "no such file"}, OSError, "no such file"),
    ],
)
def test_arguments(arguments, kind, words):
    with pytest.raises(kind, match=words):
        csymc.roots(lambda x: x, **{"bounds": SQUARE, **arguments})


def test_objectives():
    with pytest.raises(ModelError, match="one number, not 2"):
        csymc.minimize(lambda x: x, SQUARE)
    with pytest.raises(ModelError, match=r"csymc\.minimize"):
        csymc.roots("var x in [0, 1]; minimize x;")
    with pytest.raises(ModelError, match=r"csymc\.roots"):
        csymc.minimize("var x; x = 1;")


def test_texts_and_files(tmp_path):
    with pytest.raises(ModelError, match=r"(?s)unknown name `y`.*1:12"):
        csymc.roots("var x; x = y;")
    with pytest.raises(FileNotFoundError):
        csymc.roots("missing.csp")
    with pytest.raises(TypeError, match="`domain`"):
        csymc.roots("var x; x = 1;", SQUARE)
    (tmp_path / "mine").touch()
    with pytest.raises(OSError, match="csymc"):
        csymc.Model(lambda x: x, 1).write_crate(tmp_path)


def test_a_symbol_of_another_model():
    kept = []
    csymc.Model(lambda x: kept.append(x[0]) or x, 1)
    with pytest.raises(ModelError, match="another model"):
        csymc.Model(lambda x: x - kept[0], 1)


@pytest.mark.parametrize("padding", [0, 1000])
def test_a_panic_is_an_ordinary_exception(padding):
    broken = [("neg", None, [])] + [("pi", None, [])] * padding
    with pytest.raises(RuntimeError, match="a bug in csymc"):
        _native.Model.from_blueprint("model", broken, [], [], None)
