"""A result's table as HTML, for notebooks. The words and the rounding stay those of the text."""

import html
import itertools
import re

# Without the class, a notebook would read a name between dollar signs as mathematics.
_OPENING = '<div class="tex2jax_ignore mathjax_ignore" style="overflow-x: auto">'
_CELL = "text-align: left; white-space: nowrap; padding: 0.2em 0.7em"


def of_table(text: str) -> str:
    """In the text, lists are indented, two spaces part their cells, and the rest is prose."""
    parts = []
    for paragraph in text.split("\n\n"):
        for is_list, group in itertools.groupby(paragraph.splitlines(), _is_row):
            lines = [line.strip() for line in group]
            parts.append(_list(lines) if is_list else f"<p>{html.escape(' '.join(lines))}</p>")
    return f"{_OPENING}{''.join(parts)}</div>"


def _is_row(line: str) -> bool:
    return line.startswith("  ") and not line.startswith("  ... and ")


def _list(lines: list[str]) -> str:
    rows = [re.split(" {2,}", line) for line in lines]
    head = ""
    if len(rows) > 1 and rows[1][0] == "1":
        # The columns of numbers and of notes have no heading.
        names = rows.pop(0)
        head = f"<thead>{_row('th', [''] * (len(rows[0]) - len(names)) + names)}</thead>"
    return f"<table>{head}<tbody>{''.join(_row('td', row) for row in rows)}</tbody></table>"


def _row(tag: str, cells: list[str]) -> str:
    each = (f'<{tag} style="{_CELL}">{html.escape(cell)}</{tag}>' for cell in cells)
    return f"<tr>{''.join(each)}</tr>"
