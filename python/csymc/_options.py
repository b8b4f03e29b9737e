"""The keywords of a search. Most are passed on as the flags of the same names."""

import difflib
import os
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal, TypeAlias, TypedDict

import numpy as np

from . import _numbers
from ._native import ModelError

NamedRange: TypeAlias = tuple[str, str | None, str | None]


class Options(TypedDict, total=False):
    """`Model.solve` describes them."""

    set: Mapping[Any, Any] | None
    domain: Mapping[Any, Any] | None
    sweep: Mapping[Any, Any] | None
    curves: bool
    eps: float | None
    symmetry: Literal["auto", "none", "cycle", "group"]
    split: float | None
    backend: Literal["auto", "avx512", "avx2", "portable", "inari"]
    threads: int | None
    digits: int | None
    verify: bool
    orbits: bool
    gap: float | None
    abs_gap: float | None
    all: bool
    timeout: float | None
    max_boxes: int | None
    max_solutions: int | None
    max_memory: int | None
    checkpoint: str | os.PathLike[str] | None
    checkpoint_every: float | None
    resume: str | os.PathLike[str] | None
    shard: tuple[int, int] | str | None
    progress: bool | None


KEYWORDS = Options.__optional_keys__
_NO_FLAGS = {"set", "domain", "sweep", "orbits", "progress"}
_SWITCHES = {"curves", "verify", "all"}
_COUNTS = {"threads", "digits", "max_boxes", "max_solutions", "max_memory"}


def flags(options: Mapping[str, Any], inputs: Sequence[str]) -> list[str]:
    words = []
    for keyword, value in options.items():
        if keyword not in KEYWORDS:
            raise TypeError(f"there is no option `{keyword}`{_hint(keyword, inputs)}")
        if keyword in _NO_FLAGS or value is None:
            continue
        flag = "--" + keyword.replace("_", "-")
        if keyword not in _SWITCHES:
            words.append(f"{flag}={_word(keyword, value)}")
        elif value:
            words.append(flag)
    return words


def _word(keyword: str, value: Any) -> str:
    if keyword in ("checkpoint", "resume"):
        return os.fsdecode(value)
    if keyword == "shard" and isinstance(value, tuple | list):
        return "/".join(map(str, value))
    if keyword in _COUNTS and isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value)


def _hint(keyword: str, inputs: Sequence[str]) -> str:
    if keyword == "inputs" or keyword in (name.partition("[")[0] for name in inputs):
        name = "name" if keyword == "inputs" else keyword
        return f"; to give an input a value, write set={{'{name}': value}}"
    closest = difflib.get_close_matches(keyword, KEYWORDS, n=1)
    return f"; did you mean `{closest[0]}`?" if closest else "; help(csymc.Model.solve) lists them"


def values(given: Mapping[Any, Any] | None, inputs: Sequence[str]) -> list[NamedRange]:
    """For `set`: a number, a (low, high) that holds it, or a number for each entry of an array."""
    ranges = []
    for name, value in _items("set", given):
        if not isinstance(value, list | tuple | np.ndarray) or np.ndim(value) == 0:
            ranges.append(_point(name, value))
        elif name not in inputs and (entries := [n for n in inputs if n.startswith(f"{name}[")]):
            flat = list(np.ravel(value) if isinstance(value, np.ndarray) else _flattened(value))
            if len(flat) != len(entries):
                raise ValueError(f"the input `{name}` has {len(entries)} entries, not {len(flat)}")
            axes = zip(*(entry[len(name) + 1 : -1].split(",") for entry in entries), strict=False)
            shape = tuple(size for axis in axes if (size := len(set(axis))) > 1)
            if len(shape) > 1 and np.squeeze(value).shape not in (shape, (len(flat),)):
                raise ValueError(f"the input `{name}` has the shape {shape}, not {np.shape(value)}")
            ranges += [_point(entry, one) for entry, one in zip(entries, flat, strict=True)]
        elif isinstance(value, tuple) and len(value) == 2:
            ranges.append(_range(name, *value))
        else:
            raise ValueError(
                f"`{name}` is no array of inputs. Give one number, or a tuple (low, high) that "
                "holds it; for many values, call `solve` for each, or use `sweep`"
            )
    return ranges


def ranges(keyword: str, given: Mapping[Any, Any] | None) -> list[NamedRange]:
    """For `domain` and `sweep`."""
    found = []
    for name, pair in _items(keyword, given):
        if np.shape(pair) != (2,):
            raise ValueError(f"in `{keyword}`, the range of `{name}` is a pair (low, high)")
        found.append(_range(name, *pair))
    return found


def sweep(given: Mapping[Any, Any] | None) -> NamedRange | None:
    swept = ranges("sweep", given)
    if len(swept) > 1:
        raise ValueError("`sweep` takes one input; give the others values with `set`")
    return swept[0] if swept else None


def defines(params: Mapping[str, Any]) -> list[tuple[str, str]]:
    """For `-D`. A string is an expression of the language."""

    def text(name: str, value: Any) -> str:
        if isinstance(value, str):
            return value
        if isinstance(value, list | tuple | np.ndarray) and np.ndim(value) > 0:
            return f"[{', '.join(text(name, entry) for entry in value)}]"
        if isinstance(value, complex):
            return f"{text(name, value.real)} + ({text(name, value.imag)})*1i"
        return _exact(name, value).text()

    return [(name, text(name, value)) for name, value in params.items()]


def _items(keyword: str, given: Mapping[Any, Any] | None) -> list[tuple[str, Any]]:
    if given is None:
        return []
    if not isinstance(given, Mapping):
        example = "2.5" if keyword == "set" else "(0, 1)"
        raise TypeError(f"`{keyword}` is a dict, as in {keyword}={{'name': {example}}}")
    return [(str(key), value) for key, value in given.items()]


def _flattened(value: Any) -> Iterator[Any]:
    for entry in value:
        yield from _flattened(entry) if np.ndim(entry) else [entry]


def _point(name: str, value: Any) -> NamedRange:
    """The ends differ only for a multiple of pi or e, which no fraction is."""
    low, high = _exact(name, value).enclosure()
    return name, str(low), str(high)


def _range(name: str, low: Any, high: Any) -> NamedRange:
    return (
        name,
        None if _numbers.is_infinite(low, -1) else str(_exact(name, low).enclosure()[0]),
        None if _numbers.is_infinite(high, 1) else str(_exact(name, high).enclosure()[1]),
    )


def _exact(name: str, value: Any) -> _numbers.Exact:
    try:
        exact = _numbers.exact(value)
    except ModelError:
        raise ValueError(f"`{name}` needs a finite number, not {value}") from None
    if exact is None:
        raise TypeError(f"`{name}` needs a float, an integer or a fraction, not {value!r}")
    return exact
