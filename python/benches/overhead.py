"""Times a small call, and a sweep of 1,000 inputs beside the same sweep in the Rust library.

Install the package with `pip install .` first, and run this from anywhere in a clone.
"""

import argparse
import statistics
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import csymc

ROOT = Path(__file__).resolve().parents[2]
MECHANISM = ROOT / "examples/mechanism.csp"
LEGS = np.linspace(10, 15, 1000).tolist()


def wave(v: Any) -> list[Any]:
    return [np.sin(3 * v[0]) - v[1], v[0] ** 2 + v[1] ** 2 - 1]


def median_milliseconds(call: Callable[[], object]) -> float:
    times = []
    for _ in range(300):
        started = time.perf_counter()
        call()
        times.append(time.perf_counter() - started)
    return 1000 * statistics.median(times)


def python_sweep() -> tuple[int, float]:
    model: Any = csymc.Model.from_file(MECHANISM)
    started = time.perf_counter()
    count = sum(len(model.solve(set={"leg3": leg}).points) for leg in LEGS)
    return count, time.perf_counter() - started


def rust_sweep(profile: str) -> tuple[int, float]:
    words = ["cargo", "run", "-q", f"--profile={profile}", "--package=csymc", "--example=sweep"]
    words += ["--", str(MECHANISM), "leg3", *map(str, LEGS)]
    count, seconds = subprocess.check_output(words, cwd=ROOT, text=True).split()
    return int(count), float(seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--profile", default="release", help="as the package was built")
    parser.add_argument("--rounds", type=int, default=3, help="the quickest sweep counts")
    arguments = parser.parse_args()

    square = [(-2, 2), (-2, 2)]
    model: Any = csymc.Model(wave, square)
    calls = {
        "roots() on 2 equations": lambda: csymc.roots(wave, square).points,
        "  tracing and reading alone": lambda: csymc.Model(wave, square),
        "  solve() alone": lambda: model.solve().points,
    }
    for name, call in calls.items():
        print(f"{name:32}{median_milliseconds(call):8.3f} ms")

    rounds = [(rust_sweep(arguments.profile), python_sweep()) for _ in range(arguments.rounds)]
    rust, python = (min(sweeps) for sweeps in zip(*rounds, strict=True))
    for name, (count, seconds) in {"Rust": rust, "Python": python}.items():
        print(f"{'1,000 inputs from ' + name:32}{seconds:8.3f} s, {count} roots")
    print(f"{'  ratio':32}{python[1] / rust[1]:8.2f}")


if __name__ == "__main__":
    main()
