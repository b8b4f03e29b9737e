"""Tables, notebooks and plots."""

from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib import pyplot

import csymc

SQUARE = [(-2, 2), (-2, 2)]


def drawn(ax):
    """The points of each labelled line, after the whole figure has been rendered."""
    ax.figure.canvas.draw()
    lines = {line.get_label(): line.get_xydata() for line in ax.lines}
    pyplot.close(ax.figure)
    return lines


def test_a_result_prints_as_the_table():
    found = csymc.roots(lambda x: np.sin(x + 0.5), (0, 100))
    assert str(found).startswith("31 solutions, proved") and "\n  31  [" in str(found)
    assert "and 7 more: print() lists them all" in repr(found)


def test_advice_speaks_of_python():
    cover = " ".join(str(csymc.roots(lambda v: v @ v <= 1, SQUARE, eps=0.2)).split())
    assert "A smaller `eps`" in cover and "To draw it: `.plot()`" in cover
    assert "`.points`" in str(csymc.roots(lambda x: x**2 - 2, 5))


def test_a_notebook_gets_a_table_in_which_names_are_text():
    names = ["<script>alert(1)</script>", "a & b"]
    page = ElementTree.fromstring(
        csymc.roots(lambda v: v**2 - 1, dict.fromkeys(names))._repr_html_()
    )
    assert [cell.text for cell in page.iter("th")] == [None, *names]
    assert len(page.findall("table/tbody/tr")) == 4 and page.find(".//script") is None
    assert page.find("p").text.startswith("4 solutions, proved")


def test_roots_are_plotted_under_their_names():
    found = csymc.roots(lambda v: v**2 - [1, 2], {"$x^$": None, "y": None})
    ax = found.plot("y", 0)
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("y", "$x^$")
    assert np.array_equal(drawn(ax)["unique"], found.points[:, ::-1])
    with pytest.raises(ValueError, match="no variable `z`"):
        found.plot("z")


def test_a_sweep_has_its_input_across():
    found = csymc.roots(lambda x, r: x**2 - r, (-3, 3), inputs={"r": 0}, sweep={"r": (-1, 4)})
    lines = drawn(found.plot())
    r, x = lines["proved curve"].T
    assert np.allclose(x**2, r, atol=0.1) and np.allclose(lines["fold"], 0, atol=1e-6)


def test_regions_and_infinite_boxes_are_plotted():
    ax = csymc.roots(lambda v: v @ v <= 1, SQUARE, eps=0.2).plot()
    assert {region.get_label() for region in ax.collections} == {"inner", "undecided"}
    ax = csymc.roots(lambda x: x >= 1, 1).plot()
    drawn(ax)
    assert np.isfinite(ax.get_xlim()).all() and ax.get_xlim()[1] > 1


def test_an_optimum_is_plotted_in_three_dimensions():
    ax = csymc.minimize(lambda v: (v - 1) @ (v - 1), [(0, 2)] * 3).plot(0, 1, 2)
    assert "best point" in drawn(ax) and np.allclose(ax.lines[0].get_data_3d(), 1, atol=1e-3)
