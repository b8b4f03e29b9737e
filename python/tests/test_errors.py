"""Each mistake gets an error that says what to write instead."""

import math

import numpy as np
import pytest
import scipy.linalg
import scipy.optimize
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
        (lambda x: scipy.special.lambertw(x), TypeError, r"csymc\.lambertw"),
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
        (lambda x: np.diff(x > 0), TypeError, "truths"),
        (lambda x: (x > 0) @ (x > 1), TypeError, "truths"),
        (lambda x: x[0] == [0, 1], TypeError, "meets a list"),
        (lambda x: x[0] in {0, 1}, TypeError, "a set"),
        (lambda x: x - {0: 1}.get(x[0], 2), TypeError, "a dict"),
        (lambda x: np.nan_to_num(np.sqrt(x)), TypeError, r"np\.where"),
        (lambda x: np.sum(x, dtype=int), TypeError, r"np\.trunc"),
        (lambda x: np.sum(x, dtype=bool), TypeError, "dtype=bool"),
        (lambda x: np.cumsum(x, dtype=int), TypeError, r"np\.trunc"),
        (lambda x: np.full(2, x[0], dtype=int), TypeError, r"np\.trunc"),
        (lambda x: np.full_like(np.arange(2), x[0]), TypeError, r"np\.trunc"),
        (lambda x: x * np.ma.array([1, 2], mask=[0, 1]), TypeError, "MaskedArray"),
        (lambda x: x * scipy.sparse.eye(2).todense(), TypeError, "a `matrix`"),
        (lambda x: x if isinstance(x[0], float) else [0, 1], ModelError, "constant `1`"),
        (doubles_a_condition, ModelError, "over the limit"),
    ],
)
def test_functions(f, kind, words):
    with pytest.raises(kind, match=words):
        csymc.roots(f, SQUARE)


@pytest.mark.parametrize(
    ("f", "kind", "words"),
    [
        (lambda x: math.log(x[0]), TypeError, r"caught an error.*np\.sin for math\.sin"),
        (lambda x: x[0] in {0, 1}, TypeError, "caught an error.*a set"),
        (lambda x: max(x), TypeError, r"caught an error.*np\.maximum"),
        (lambda x: scipy.special.zeta(x), TypeError, "caught an error.*zeta"),
        (lambda x: np.minimum(x, np.inf), TypeError, "caught an error.*infinite"),
        (lambda x: np.linalg.eigvals(np.diag(x)), TypeError, "caught an error"),
        (lambda x: scipy.sparse.eye(2) @ x, ModelError, "catch an exception"),
    ],
)
def test_a_penalty_for_an_error_does_not_become_the_model(f, kind, words):
    def guarded(x):
        try:
            return f(x)
        except Exception:
            return 1e10

    with pytest.raises(kind, match=words):
        csymc.minimize(guarded, SQUARE)


def fills_complex(x):
    out = np.zeros(2, dtype=complex)
    out[0] = x[0]


@pytest.mark.parametrize(
    "f",
    [
        lambda x, numpy: numpy.array([x[0] + 1j * x[1]]).imag,
        lambda x, numpy: (numpy.asarray(x) * 1j).real,
        lambda x, numpy: numpy.linalg.norm(numpy.array([x[0], 1j])),
        lambda x, numpy: numpy.dot(numpy.array([1j, 1]), x),
        lambda x, numpy: numpy.array([sympy.I * x[0]]).imag,
        lambda x, numpy: np.sqrt(x.astype(complex)),
        lambda x, numpy: np.sqrt(np.asarray(x, dtype=complex)),
        lambda x, numpy: fills_complex(x),
    ],
)
def test_a_function_makes_no_complex_symbol(f):
    # An argument gets no stand-in, so it is as numpy is after an `import` in the function.
    with pytest.raises(TypeError, match=r"complex numbers.*sympy\.I"):
        csymc.roots(f, SQUARE, args=(np,))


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
        ({"bounds": ([0, 0], [1, 1])}, ModelError, "the lows and the highs"),
        ({"bounds": ((0, 0), (1, 1))}, ModelError, "the lows and the highs"),
        ({"bounds": [[0, 0], [None, None]]}, ModelError, "the lows and the highs"),
        ({"bounds": np.array([[-1, -1], [1, 2]])}, ModelError, "the lows and the highs"),
        ({"bounds": [np.array([0, 1]), np.array([2, 3])]}, ModelError, "the lows and the highs"),
        ({"bounds": scipy.optimize.LinearConstraint([1, 1], 0, 1)}, TypeError, "`constraints`"),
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


@pytest.mark.parametrize(
    ("f", "bounds"),
    [
        (lambda x: sum((x - [1, 2, 3]) ** 2), scipy.optimize.Bounds(0, 9)),
        (lambda x: sum((x - [1, 2, 3]) ** 2), (0, 9)),
        (lambda x: sum((x - [1, 2]) ** 2), (0, 9)),
        (lambda x: np.sum((x - 1) ** 2 + 1), scipy.optimize.Bounds(0, 9)),
        (np.min, scipy.optimize.Bounds(0, 9)),
        (lambda x: x[0] + x[1], scipy.optimize.Bounds(0, 9)),
        (lambda x: x @ [1, 2], scipy.optimize.Bounds(0, 9)),
    ],
)
def test_one_range_is_not_taken_for_one_variable_of_several(f, bounds):
    with pytest.raises(ModelError, match=r"one range.*\* n"):
        csymc.minimize(f, bounds)


def test_an_array_of_inputs_keeps_its_shape():
    model = csymc.Model(lambda x, p: x - p[0, 1], 1, inputs={"p": np.zeros((2, 3))})
    values = np.arange(6).reshape(2, 3)
    for same in (values, values.ravel(), values.tolist()):
        assert model.solve(set={"p": same}).points.tolist() == [[1]]
    with pytest.raises(ValueError, match=r"\(2, 3\), not \(3, 2\)"):
        model.solve(set={"p": values.T})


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
