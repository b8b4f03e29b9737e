"""`roots` on functions, texts and files."""

import json
import math
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import scipy.optimize

import csymc

EXAMPLES = Path(__file__).parents[2] / "examples"
SQUARE = [(-2, 2), (-2, 2)]


def wave(v):
    return [np.sin(3 * v[0]) - v[1], v[0] ** 2 + v[1] ** 2 - 1]


def the_root(value):
    """The number that csymc takes a value for, to 30 digits."""
    found = csymc.roots(lambda x: x[0] - value, [(-1000, 1000)], digits=30)
    return Decimal(found.digits[0][0])


def test_every_root_is_found_and_proved():
    found = csymc.roots(wave, SQUARE)
    assert found.proved and found.stopped is None
    assert found.points.shape == (6, 2) and found.bounds.shape == (6, 2, 2)
    assert list(found.kinds) == ["unique"] * 6
    assert found.variables == ("v[0]", "v[1]")
    assert np.abs(wave(found.points.T)).max() < 1e-12


def test_a_function_and_its_text_give_the_same_bits():
    text = csymc.roots("var x, y in [-2, 2]; sin(3*x) - y = 0; x^2 + y^2 - 1 = 0;")
    function = csymc.roots(wave, SQUARE)
    assert np.array_equal(text.bounds, function.bounds)
    assert text.stats["boxes_processed"] == function.stats["boxes_processed"]


def test_a_function_is_called_with_symbols_and_then_with_numbers():
    calls = []

    def f(x, shift):
        calls.append(x)
        return x - shift

    assert csymc.roots(f, SQUARE, args=(1,)).points.tolist() == [[1, 1]]
    assert [(x.dtype, x.shape) for x in calls] == [(object, (2,))] + [(float, (2,))] * 3


def test_symmetry_is_detected():
    found = csymc.roots(lambda x: 1 - 1.4 * x**2 + 0.3 * np.roll(x, 1) - np.roll(x, -1), SQUARE * 2)
    assert found.proved and len(found.points) == 8 and found.stats["symmetry"] == "group"
    assert sorted(found.orbits.orbit_sizes) == [1, 1, 2, 4]
    assert len(found.orbits.points) == 4


def test_images_past_any_memory_are_refused_and_their_orbit_is_listed():
    found = csymc.roots(lambda x: x**2 - 2, [(-2, 2)] * 26)
    with pytest.raises(MemoryError, match="orbits"):
        _ = found.points
    assert found.proved and found.orbits.orbit_sizes.tolist() == [2**26]


def test_no_root():
    found = csymc.roots(lambda x: x**2 + 1, SQUARE)
    assert found.proved
    assert (found.points.shape, found.bounds.shape, found.kinds.shape) == ((0, 2), (0, 2, 2), (0,))


def test_a_double_root_is_not_proved():
    found = csymc.roots(lambda x: (x * x - 2) ** 2 * (x - 1), (0, 2))
    assert not found.proved and np.allclose(found.points, [[1]])
    undecided = found.bounds[found.kinds == "undecided", 0]
    assert any(low <= math.sqrt(2) <= high for low, high in undecided)


@pytest.mark.parametrize("options", [{"max_boxes": 1}, {"timeout": 0}, {"shard": (1, 2)}])
def test_a_part_of_a_search_is_not_proved(options):
    assert not csymc.roots(lambda x: np.sin(50 * x), (0.1, 50), **options).proved


def test_inequalities():
    assert len(csymc.roots(lambda v: [*wave(v), v[0] > 0], SQUARE).points) == 3
    assert len(csymc.roots(wave, SQUARE, constraints=lambda v: np.all(v > 0.3)).points) == 2
    assert "inner" in csymc.roots(lambda v: v @ v <= 1, SQUARE, eps=0.2).kinds


def test_conditions():
    found = csymc.roots(lambda v: [(v[0] == 0) | (v[1] == 0), v[0] + v[1] == 1], SQUARE)
    assert found.proved and sorted(found.points.round(9).tolist()) == [[0, 1], [1, 0]]


def test_only_the_branch_that_is_taken_need_be_defined():
    found = csymc.roots(lambda x: np.where(x > 0, np.sqrt(x), x * x) - 1, (-2, 2))
    assert found.proved and np.allclose(sorted(found.points[:, 0]), [-1, 1])


def test_an_undefined_point_is_no_root():
    assert len(csymc.roots(lambda x: 0 * np.sqrt(x) + x + 1, (-2, 2)).bounds) == 0


def test_integers():
    found = csymc.roots(lambda v: v @ v - 25, [(-0.5, 9.5), (1, 9)], integrality=True)
    assert found.proved and sorted(found.points.tolist()) == [[0, 5], [3, 4], [4, 3]]


@pytest.mark.parametrize(
    "both",
    [lambda a, b: a * b, np.minimum, lambda a, b: ~np.maximum(~a, ~b)],
)
def test_what_numpy_makes_a_truth_is_a_condition(both):
    found = csymc.roots(lambda x: [np.sin(x), both(x > 1, x < 4)], (-7, 7))
    assert found.proved and np.allclose(found.points, [[np.pi]])


@pytest.mark.parametrize(("n", "roots"), [(2, [-2, 2]), (3, [-2]), (-1, [-2]), (2.5, [])])
def test_a_negative_base_has_the_integer_powers_of_an_input(n, roots):
    value = (-2) ** n if roots else -1
    found = csymc.roots(lambda x, n: x**n - value, (-3, 3), inputs={"n": n})
    assert found.proved and sorted(found.points[:, 0].round(9)) == roots


def test_a_negative_base_has_the_integer_powers_of_a_variable():
    found = csymc.roots(lambda v: [v[0] ** v[1] - 4, v[1] - 2], [(-3, 3)] * 2)
    assert sorted(found.bounds[:, 0].mean(axis=1).round(5)) == [-2, 2]


@pytest.mark.parametrize("base", [lambda x: x, lambda x: 3 - x])
def test_a_sweep_of_an_exponent_goes_through_the_integers(base):
    found = csymc.roots(
        lambda x, n: base(x) ** n - 2, (0.5, 2.5), inputs={"n": 2}, sweep={"n": (1.5, 2.5)}
    )
    assert found.proved and len(found.curves) == 1


@pytest.mark.parametrize(
    ("bounds", "count"),
    [
        (1, 2),
        ((0, 5), 1),
        ([None], 2),
        (([0, 5], [-5, 5]), 2),
        ([(None, 0)], 1),
        ([(-np.inf, np.inf)], 2),
        (np.array([[0.0, 5.0]]), 1),
        (scipy.optimize.Bounds(0, np.inf), 1),
        ({"width": (0, 5)}, 1),
    ],
)
def test_forms_of_bounds(bounds, count):
    found = csymc.roots(lambda x: x**2 - 2, bounds)
    assert found.proved and len(found.points) == count


PI = Decimal("3.14159265358979323846264338328")


@pytest.mark.parametrize(
    ("value", "meant"),
    [
        (0.1, Decimal("0.1")),
        (-1e-7, Decimal("-1e-7")),
        (1 / 3, Decimal("0.3333333333333333")),
        (np.float32(0.1), Decimal("0.1")),
        (np.int8(-3), -3),
        (Fraction(-1, 3), Decimal(-1) / 3),
        (Decimal("0.12345678901234567890123"), Decimal("0.12345678901234567890123")),
        (np.pi, PI),
        (-2 * np.pi, -2 * PI),
        (5 * np.pi / 6, 5 * PI / 6),
        (np.radians(33), 33 * PI / 180),
        (3.14159265358979, Decimal("3.14159265358979")),
        (math.nextafter(np.pi, 4), Decimal("3.1415926535897936")),
        (np.e, Decimal(1).exp()),
    ],
)
def test_what_a_number_means(value, meant):
    assert abs(the_root(value) - meant) < Decimal("1e-25")


def test_bounds_that_are_multiples_of_pi_keep_their_roots():
    found = csymc.roots(np.sin, [(0, 2 * np.pi)])
    assert any(
        low < 2 * np.pi < high or low == 2 * np.pi < high for low, high in found.bounds[:, 0]
    )


def test_shared_expressions_stay_shared():
    def doubled(x):
        y = x[0]
        for _ in range(100):
            y = (y + y) / 2
        return y - 1

    assert np.allclose(csymc.roots(doubled, (0, 2)).points, [[1]])


@pytest.mark.parametrize("grow", [lambda s, x: s + x, lambda s, x: x + s])
def test_a_long_sum_overflows_no_stack(grow):
    def f(v):
        total = x = v[0]
        for _ in range(99_999):
            total = grow(total, x)
        return total - 50_000

    assert csymc.Model(f, (0, 1)).variables == ("v[0]",)


def test_a_deep_nest_is_solved():
    def f(v):
        y = v[0]
        for _ in range(2_500):
            y = abs(y)
        return y - 1

    assert np.allclose(csymc.roots(f, (0, 2)).points, [[1]])


def test_files_and_params(tmp_path):
    assert len(csymc.roots(EXAMPLES / "mechanism.csp").points) == 6
    path = tmp_path / "line.csp"
    path.write_text("param w[1..2] = [0, 0]; param r = 0; var x; x = r + w[1] - w[2];")
    assert csymc.roots(str(path)).points.tolist() == [[0]]
    model = csymc.Model.from_file(path, r=-np.pi, w=np.array([0.5, -2]))
    assert np.allclose(model.solve(timeout=60).points, [[2.5 - np.pi]])
    minibex = csymc.Model.from_text("Variables x; Constraints x = 3; end", language="minibex")
    assert minibex.solve().points.tolist() == [[3]]


def test_inputs_change_without_a_new_model():
    model = csymc.Model(lambda x, a, p: x - a * p, SQUARE, inputs={"a": 1, "p": [0.5, 1]})
    assert model.inputs == ("a", "p[0]", "p[1]")
    assert np.allclose(model.solve().points, [[0.5, 1]])
    assert np.allclose(model.solve(set={"a": 2, "p": np.array([-1 / 4, 0])}).points, [[-0.5, 0]])
    third = model.solve(set={"a": Fraction(1, 3)}, digits=20).digits[0][1]
    assert third.startswith("0.3333333333333333333")
    tenth = model.solve(set={"a": 0.1}, digits=20).digits[0][1]
    assert abs(Decimal(tenth) - Decimal("0.1")) < Decimal("1e-19")
    low, high = model.solve(set={"a": (1, 1.001)}).bounds[0, 1]
    assert low <= 1 and 1.001 <= high < 1.01


def test_domain_and_verify():
    found = csymc.roots(wave, SQUARE, domain={"v": (0, None)}, verify=True, threads=1)
    assert found.proved and len(found.points) == 3 and found.stats["threads"] == 1


def test_curves():
    found = csymc.roots(lambda v: v @ v - 1, SQUARE, curves=True)
    (circle,) = found.curves
    assert found.proved and circle.closed and set(found.kinds[circle.boxes]) == {"chart"}
    assert len(found.free) == len(circle.boxes) and len(found.points) == 0
    assert np.allclose(np.linalg.norm(circle.path, axis=1), 1, atol=0.05)


def test_a_sweep_has_folds_and_stretches():
    found = csymc.roots(
        lambda x, r: x**3 - 3 * x - r, (-3, 3), inputs={"r": 0}, sweep={"r": (-4, 4)}
    )
    assert found.variables == ("x[0]", "r")
    assert np.allclose(sorted(found.curves[0].folds.mean(axis=2).tolist()), [[-1, 2], [1, -2]])
    assert [stretch.solutions for stretch in found.stretches] == [1, 3, 1]


def test_a_checkpoint_is_resumed(tmp_path):
    model = csymc.Model(lambda x: np.sin(50 * x), (0.1, 5))
    assert model.solve(max_boxes=1, checkpoint=tmp_path / "run.ckpt").stopped == "box limit"
    assert np.array_equal(model.solve(resume=tmp_path / "run.ckpt").bounds, model.solve().bounds)


def test_results_are_saved(tmp_path):
    found = csymc.roots(wave, SQUARE)
    found.save(tmp_path / "found.json")
    boxes = json.loads((tmp_path / "found.json").read_text())["boxes"]
    assert [box["bounds"] for box in boxes] == found.bounds.tolist()
    found.orbits.save(tmp_path / "orbits.csv")
    assert len((tmp_path / "orbits.csv").read_text().splitlines()) == 4


def test_names_are_never_read_as_a_model(tmp_path):
    names = ['x"; y = 0; #', "sin"]
    model = csymc.Model(lambda v, **p: v - p["a b"], dict.fromkeys(names), inputs={"a b": 0})
    assert model.variables == tuple(names)
    assert model.solve(set={"a b": 2}).points.tolist() == [[2, 2]]
    model.write_crate(tmp_path / "solver")
    assert json.dumps(names[0]) in (tmp_path / "solver/src/model.rs").read_text()


def test_a_crate_holds_the_model_that_its_text_gives(tmp_path):
    csymc.Model(wave, {"x": (-2, 2), "y": (-2, 2)}).write_crate(tmp_path / "a")
    text = "var x, y in [-2, 2]; sin(3*x) - y = 0; x^2 + y^2 - 1 = 0;"
    csymc.Model.from_text(text).write_crate(tmp_path / "b")
    kernels = [(tmp_path / folder / "src/kernels.rs").read_text() for folder in "ab"]
    assert kernels[0] == kernels[1]
    assert 'name = "wave-solver"' in (tmp_path / "a/Cargo.toml").read_text()
    assert "sin(3*x) - y = 0" in (tmp_path / "a/report.html").read_text()
