"""One line on standard error that says how a long search is going."""

import shutil
import sys
import time

SECONDS_OF_SILENCE = 1.0


def is_watched() -> bool:
    """Whether a person can see standard error: it is a terminal, or a notebook's cell."""
    stream = sys.stderr
    is_open = stream is not None and not getattr(stream, "closed", False)
    return is_open and (type(stream).__module__.startswith("ipykernel") or stream.isatty())


class ProgressLine:
    def __init__(self) -> None:
        self._started = time.monotonic()
        self._report = "working"
        self._shown = ""

    def show(self, report: str | None) -> None:
        self._report = report or self._report
        seconds = time.monotonic() - self._started
        if seconds >= SECONDS_OF_SILENCE:
            line = f"csymc: {seconds:.0f} s, {self._report}"
            self._draw(line[: shutil.get_terminal_size().columns - 1])

    def clear(self) -> None:
        self._draw("", end="\r")

    def _draw(self, line: str, end: str = "") -> None:
        if line != self._shown and sys.stderr is not None:
            # Noted first, so that it is cleared even if Ctrl-C comes while it is printed.
            width, self._shown = len(self._shown), line
            print("\r" + line.ljust(width), end=end, file=sys.stderr, flush=True)
