"""The package's modules form no circle, even through imports in functions or for types."""

import ast
import graphlib
from pathlib import Path

import csymc

MODULES = {path.stem: path for path in Path(csymc.__file__).parent.glob("*.py*") if path.is_file()}


def imported(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            home = ".".join(filter(None, ["csymc" if node.level else None, node.module]))
            names = [f"{home}.{alias.name}" for alias in node.names]
        else:
            continue
        for package, module, *_ in (f"{name}.".split(".") for name in names):
            if package == "csymc":
                yield module if module in MODULES else "__init__"


def test_no_circle_of_imports():
    graph = {name: set(imported(path)) for name, path in MODULES.items()}
    assert {"_plot", "_native"} <= graph["_results"]
    # It raises a CycleError that names the circle.
    graphlib.TopologicalSorter(graph).prepare()
