"""The solver's messages speak of the command line. This rewords them for Python."""

import re

from ._options import KEYWORDS

_PHRASES = {
    "-o FILE lists them all": "print() lists them all",
    "-o result.json, then `csymc plot`": "`.plot()`",
    "--format csv and --format json list": "`.points` and `.bounds` list",
}


def reworded(message: str) -> str:
    for phrase, ours in _PHRASES.items():
        # A line may break between any two words.
        message = re.sub(r"\s+".join(map(re.escape, phrase.split())), ours, message)
    return re.sub(r"(?<![\w`-])'?--([a-z-]+)(?: <[A-Z/]+>')?", _keyword, message)


def _keyword(flag: re.Match[str]) -> str:
    name = flag[1].replace("-", "_")
    return f"`{name}`" if name in KEYWORDS else flag[0]
