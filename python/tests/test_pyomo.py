"""Pyomo calls the `csymc` on the PATH as it calls any solver."""

import json
import math

import pyomo.environ as pyo
import pytest
from pyomo.common.errors import ApplicationError
from pyomo.mpec import Complementarity, complements
from pyomo.opt import TerminationCondition

OPTIMAL = TerminationCondition.optimal


def solve(model, **keywords):
    return pyo.SolverFactory("asl:csymc").solve(model, **keywords).solver


def circle_and_wave(x, y):
    model = pyo.ConcreteModel()
    model.x = pyo.Var(bounds=(-2, 2), initialize=x)
    model.y = pyo.Var(bounds=(-2, 2), initialize=y)
    model.wave = pyo.Constraint(expr=pyo.sin(3 * model.x) == model.y)
    model.circle = pyo.Constraint(expr=model.x**2 + model.y**2 == 1)
    return model


def test_the_solver_is_found():
    assert pyo.SolverFactory("asl:csymc").available()


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("has_constant_objective", [False, True])
def test_a_square_system_gives_the_root_nearest_the_guess(sign, has_constant_objective):
    model = circle_and_wave(sign, sign * 0.1)
    if has_constant_objective:
        model.nothing = pyo.Objective(expr=0)
    report = solve(model)
    assert (report.termination_condition, report.id) == (OPTIMAL, 0)
    assert "exactly 6 solutions" in report.message
    x, y = model.x.value, model.y.value
    assert sign * x > 0.9
    assert (y, x * x + y * y) == pytest.approx((math.sin(3 * x), 1), abs=1e-12)


def test_every_root_is_in_the_json_with_its_names(tmp_path):
    path = tmp_path / "all the roots.json"
    solve(circle_and_wave(0, 0), options={"json": str(path)}, symbolic_solver_labels=True)
    result = json.loads(path.read_text())
    assert result["variables"] == ["x", "y"]
    assert [box["kind"] for box in result["boxes"]] == ["unique"] * 6


def test_an_under_determined_system_gives_a_proved_point():
    model = circle_and_wave(1.2, 1.6)
    model.wave.deactivate()
    report = solve(model)
    assert (report.termination_condition, report.id) == (OPTIMAL, 1)
    assert model.x.value**2 + model.y.value**2 == pytest.approx(1, abs=1e-12)
    assert (model.x.value, model.y.value) == pytest.approx((0.6, 0.8), abs=1e-2)


def hock_schittkowski_71():
    model = pyo.ConcreteModel()
    x = model.x = pyo.Var(range(4), bounds=(1, 5))
    model.product = pyo.Constraint(expr=x[0] * x[1] * x[2] * x[3] >= 25)
    model.sphere = pyo.Constraint(expr=sum(x[i] ** 2 for i in x) == 40)
    model.cost = pyo.Objective(expr=x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2])
    return model


def test_a_constrained_minimum():
    model = hock_schittkowski_71()
    report = solve(model)
    assert (report.termination_condition, report.id) == (OPTIMAL, 0)
    assert model.cost() == pytest.approx(17.0140173, rel=2e-6)
    assert model.sphere() == pytest.approx(40, abs=1e-9)


def test_an_integer_maximum_with_every_group_of_variables():
    model = pyo.ConcreteModel()
    groups = ["both", "constraint", "objective", "linear"]
    n = model.n = pyo.Var(groups, domain=pyo.Integers, bounds=(0, 9))
    x = model.x = pyo.Var(groups, bounds=(0, 9))
    model.on = pyo.Var(domain=pyo.Binary)
    model.limits = pyo.ConstraintList()
    gain = model.on
    model.limits.add(2 * model.on <= 1.5)
    for v in (n, x):
        model.limits.add(v["both"] ** 2 <= 6.25)
        model.limits.add(v["constraint"] ** 2 <= 12.25)
        model.limits.add(2 * v["objective"] <= 9)
        model.limits.add(2 * v["linear"] <= 11)
        gain += v["both"] ** 3 + v["constraint"] + v["objective"] ** 2 + v["linear"]
    model.gain = pyo.Objective(expr=gain, sense=pyo.maximize)
    assert solve(model).termination_condition == OPTIMAL
    assert [n[group].value for group in groups] + [model.on.value] == [2, 3, 4, 5, 0]
    assert [x[group].value for group in groups] == pytest.approx([2.5, 3.5, 4.5, 5.5], abs=1e-3)


@pytest.mark.parametrize("has_objective", [False, True])
def test_an_infeasible_model_is_reported(has_objective):
    model = circle_and_wave(0.5, 0.5)
    model.far = pyo.Constraint(expr=model.x * model.y >= 0.6)
    if has_objective:
        model.cost = pyo.Objective(expr=model.x)
    assert solve(model).termination_condition == TerminationCondition.infeasible
    assert model.x.value == 0.5


def test_an_unbounded_model_is_reported():
    model = pyo.ConcreteModel()
    model.x = pyo.Var()
    model.cost = pyo.Objective(expr=model.x**3)
    assert solve(model).termination_condition == TerminationCondition.unbounded


def test_a_stopped_search_is_reported():
    report = solve(hock_schittkowski_71(), options={"max_boxes": 1, "gap": 0, "abs_gap": 0})
    assert report.termination_condition == TerminationCondition.maxIterations
    assert "box limit" in report.message


def test_named_expressions_and_conditions():
    model = pyo.ConcreteModel()
    model.x = pyo.Var(bounds=(-10, 10), initialize=-10)
    model.shifted = pyo.Expression(expr=model.x**3 + model.x - 1)
    size = pyo.Expr_if(model.shifted >= 0, pyo.sqrt(model.shifted), -model.shifted)
    model.reach = pyo.Constraint(expr=size == 3)
    assert "exactly 2 solutions" in solve(model).message
    assert model.x.value == pytest.approx(-1)


def test_complementarity():
    model = pyo.ConcreteModel()
    x = model.x = pyo.Var(range(2), bounds=(None, 10))
    model.first = Complementarity(expr=complements(x[0] >= 0, 2 * x[0] + x[1] - 3 >= 0))
    model.second = Complementarity(expr=complements(x[1] >= 0, x[0] + 2 * x[1] + 1 >= 0))
    assert "the only solution" in solve(model).message
    assert [x[0].value, x[1].value] == pytest.approx([1.5, 0])


def test_a_special_ordered_set_is_refused_by_name(caplog):
    model = hock_schittkowski_71()
    model.one = pyo.SOSConstraint(var=model.x, sos=1)
    with pytest.raises(ApplicationError):
        solve(model)
    assert "special ordered sets" in caplog.text


def one_integer(rule):
    model = pyo.ConcreteModel()
    model.n = pyo.Var(domain=pyo.Integers, bounds=(0, 50))
    model.rule = pyo.Constraint(expr=rule(model.n))
    return model


@pytest.mark.parametrize(
    ("rule", "value"), [(lambda n: n / 3 == 2, 6), (lambda n: (1 / 3 + 1 / 7) * n == 10, 21)]
)
def test_a_fraction_is_exact(rule, value):
    model = one_integer(rule)
    assert solve(model).termination_condition == OPTIMAL
    assert model.n.value == value


@pytest.mark.parametrize("has_objective", [False, True])
@pytest.mark.parametrize(
    ("rule", "value"),
    [
        (lambda n: 0.1 * 3 * n == 0.9, 3),
        (lambda n: math.sqrt(2) * n == math.sqrt(18), 3),
        (lambda n: pyo.cos(math.pi * (n + 1) / 51) <= -1, 50),
    ],
)
def test_a_miss_by_rounding_is_not_called_infeasible(rule, value, has_objective):
    model = one_integer(rule)
    if has_objective:
        model.cost = pyo.Objective(expr=model.n)
    report = solve(model)
    assert (report.id, model.n.value) == (491, value)
    assert "misses them by at most" in report.message


@pytest.mark.parametrize("sense", [pyo.minimize, pyo.maximize])
def test_the_bounds_come_as_suffixes(sense):
    model = hock_schittkowski_71()
    model.cost.set_value(sense * model.cost.expr)
    model.cost.sense = sense
    model.lower_bound = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    model.upper_bound = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    solve(model, symbolic_solver_labels=True)
    low, high = model.lower_bound[model.cost], model.upper_bound[model.cost]
    assert low < sense * 17.01401728 < high < low + 2e-5
