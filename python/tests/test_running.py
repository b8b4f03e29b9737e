"""Threads, signals, progress and the command."""

import os
import shutil
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

import csymc
from csymc import _progress

# Each root is easy, and there are too many to find.
ENDLESS = "var x, y, z in [1, 9999]; sin(x*y) = 0.1; cos(y*z) = 0.2; sin(z*x + y) = 0.3;"
# Long enough for any machine: it only keeps a failure from hanging.
PATIENCE = 120


def command(*words, **options):
    return subprocess.run(["csymc", *words], capture_output=True, text=True, check=False, **options)


class Screen:
    """Standard error, which calls `then` at the first report."""

    def __init__(self, then):
        self.text, self._then = "", then

    def write(self, text):
        is_first = "boxes/s" in text and "boxes/s" not in self.text
        self.text += text
        if is_first:
            self._then()

    def flush(self):
        pass

    def isatty(self):
        return True


def test_a_long_search_shows_progress_and_ctrl_c_ends_it(monkeypatch):
    screen = Screen(lambda: signal.raise_signal(signal.SIGINT))
    monkeypatch.setattr(sys, "stderr", screen)
    with pytest.raises(KeyboardInterrupt):
        csymc.roots(ENDLESS, timeout=PATIENCE, eps=1e-6, threads=1)
    assert screen.text.startswith("\rcsymc: ") and screen.text.endswith(" \r")


def test_other_threads_run_during_a_search_and_can_interrupt_it():
    model = csymc.Model.from_text(ENDLESS)
    timer = threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT])
    finished = []
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        finished.append(model.solve(timeout=PATIENCE, threads=1))
    assert not finished
    assert model.solve(max_boxes=1).stopped == "box limit"


def test_a_long_search_after_a_quick_one_is_whole_and_can_be_interrupted():
    model = csymc.Model.from_text(ENDLESS)
    for _ in range(3):
        assert model.solve(max_boxes=1).stopped == "box limit"
    assert model.solve(timeout=0.3, threads=1).stopped == "time limit"
    model.solve(max_boxes=1)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.005, os.kill, [os.getpid(), signal.SIGINT]).start()
        model.solve(timeout=PATIENCE, threads=1)


def test_progress_is_shown_off_a_terminal_only_if_asked(monkeypatch, capsys):
    monkeypatch.setattr(_progress, "SECONDS_OF_SILENCE", 0)
    csymc.roots(ENDLESS, timeout=0.2, threads=1)
    assert capsys.readouterr().err == ""
    screen = Screen(lambda: signal.raise_signal(signal.SIGINT))
    screen.isatty = lambda: False
    monkeypatch.setattr(sys, "stderr", screen)
    with pytest.raises(KeyboardInterrupt):
        csymc.roots(ENDLESS, timeout=PATIENCE, eps=1e-6, threads=1, progress=True)


def test_one_model_serves_many_threads():
    model, found = csymc.Model(lambda x, a: x - a, 1, inputs={"a": 0}), {}

    def solve(a):
        found[a] = model.solve(set={"a": a}).points.item()

    threads = [threading.Thread(target=solve, args=[a]) for a in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert np.allclose([found[a] for a in range(4)], range(4))


def test_the_command_has_the_exit_statuses_of_the_program():
    solved = command("solve", "-", input="var x; x^2 = 2;")
    assert solved.returncode == 0 and "2 solutions" in solved.stdout
    assert command("solve", "-", input="var x; x^2 = y;").returncode == 1
    assert command("solve", "-", "--max-boxes", "1", input=ENDLESS).returncode == 3
    misspelt = command("slove", "model.csp")
    assert misspelt.returncode == 2 and "`slove` is not a command" in misspelt.stderr
    assert command("--version").stdout == f"csymc {csymc.__version__}\n"


def test_ctrl_c_stops_the_command_with_its_result(tmp_path):
    (tmp_path / "model.csp").write_text(ENDLESS)
    words = ["csymc", "solve", "model.csp", "--checkpoint=run.ckpt", f"--timeout={PATIENCE}"]
    with subprocess.Popen(words, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as running:
        # It writes the checkpoint once it is ready for signals.
        while not (tmp_path / "run.ckpt").exists() and running.poll() is None:
            threading.Event().wait(0.01)
        running.send_signal(signal.SIGINT)
        table, _ = running.communicate()
    assert running.returncode == 3 and "interrupted" in table


def test_the_command_does_not_load_numpy():
    words = [sys.executable, "-X", "importtime", shutil.which("csymc"), "--version"]
    imported = subprocess.run(words, capture_output=True, text=True, check=True).stderr
    assert "csymc._native" in imported and "numpy" not in imported


def test_only_numpy_is_needed():
    script = """
import sys
sys.modules.update(scipy=None, sympy=None, matplotlib=None, typing_extensions=None)
import csymc
found = csymc.roots(lambda x: x - 1, 1)
print(found.points)
found.plot()
"""
    ran = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=False
    )
    assert ran.stdout == "[[1.]]\n" and "pip install matplotlib" in ran.stderr


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="it needs a named pipe")
@pytest.mark.parametrize("solve", [csymc.roots, csymc.maximize])
def test_the_time_limit_holds_while_the_model_never_comes(solve, tmp_path):
    path = tmp_path / "model.csp"
    os.mkfifo(path)
    found = solve(path, timeout=0)
    path.write_text("")
    assert (found.stopped, found.variables) == ("time limit", ())
    assert "while the model was read" in found.notes[0] and "stopped" in repr(found).lower()
    if solve is csymc.roots:
        assert found.kinds.tolist() == ["pending"] and len(found.points) == 0
