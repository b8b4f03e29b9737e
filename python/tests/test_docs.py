"""The Python in the README, the docs and the docstrings works as written."""

import doctest
import re
import subprocess
from pathlib import Path

import pytest

import csymc
from csymc import _options, _solve

ROOT = Path(__file__).parents[2]
PAGES = [
    page
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
    if "```python" in page.read_text()
]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_runs(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    blocks = re.findall(r"```(\w+)\n(.*?)```", page.read_text(), re.DOTALL)
    for _, text in blocks:
        # A model that starts with a file's name is that file.
        if named := re.match(r"# (\S+\.csp)\n", text):
            (tmp_path / named[1]).write_text(text)
    if 'open("ring.json")' in page.read_text():
        csymc.roots(lambda v: v @ v - 1, [(-2, 2)] * 2, eps=0.5).save("ring.json")
    names = {}
    for language, text in blocks:
        if language == "python":
            # A comment that starts with a shape or a truth gives the value of its line.
            claim = r"(?m)^(\S+) +# (True|False|\(\d[\d, ]*\))(?=:|$).*"
            exec(
                re.sub(claim, r"assert _value(\1) == \2", text), names := {**names, "_value": value}
            )
    assert len(names) > 2


def value(result):
    return getattr(result, "shape", result)


@pytest.mark.parametrize("module", [csymc, _solve])
def test_docstrings_run(module):
    failed, tried = doctest.testmod(module)
    assert tried > 0 and failed == 0


def test_each_flag_is_a_keyword_and_is_described():
    usage = subprocess.run(["csymc", "solve", "-h"], capture_output=True, text=True, check=True)
    flags = set(re.findall(r"(?m)^ +(?:-\w, )?--([a-z-]+)", usage.stdout))
    keywords = {flag.replace("-", "_") for flag in flags - {"help", "language", "format", "output"}}
    assert keywords == _options.Options.__optional_keys__ - {"progress"}
    assert keywords <= set(re.findall(r"\w+", csymc.Model.solve.__doc__))
