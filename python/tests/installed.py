"""Uses an installed csymc in each of its main ways. install.sh runs this in an empty folder."""

import platform
import subprocess
from pathlib import Path

import numpy as np
import pyomo.environ as pyomo
import sympy

import csymc

found = csymc.roots(
    lambda v: [np.sin(3 * v[0]) - v[1], v[0] ** 2 + v[1] ** 2 - 1], [(-2, 2), (-2, 2)]
)
assert found.proved and found.points.shape == (6, 2) and found.bounds.shape == (6, 2, 2)
assert list(found.kinds) == ["unique"] * 6

a, b = sympy.symbols("a b")
assert len(csymc.roots([a**2 + b**2 - 1, sympy.Eq(b, a)], {a: (-2, 2), b: (-2, 2)}).points) == 2

best = csymc.minimize(lambda v: v @ v, [(-2, 2)] * 2, constraints=lambda v: v.sum() - 1)
assert best.bounds[0] <= 0.5 <= best.bounds[1] and np.allclose(best.point, 0.5, atol=1e-3)

Path("ring.csp").write_text(
    "param n = 5; var x[1..n] in [-2, 2] wrap;"
    "for i in 1..n { x[i+1] = 1 - 1.4*x[i]^2 + 0.3*x[i-1]; }"
)
assert len(csymc.Model.from_file("ring.csp", n=7).solve(timeout=600).points) == 30
assert "30 solutions" in subprocess.check_output(["csymc", "solve", "ring.csp", "-Dn=7"], text=True)

# This back end is compiled in exactly when the build needs AVX2, which a wheel must not.
if platform.machine() == "x86_64":
    words = ["csymc", "solve", "ring.csp", "--backend=inari"]
    assert subprocess.run(words, capture_output=True, check=False).returncode == 2

model = pyomo.ConcreteModel()
model.x = pyomo.Var(bounds=(0, 2))
model.square = pyomo.Constraint(expr=model.x**2 == 2)
pyomo.SolverFactory("asl:csymc").solve(model)
assert np.isclose(model.x.value, np.sqrt(2))
