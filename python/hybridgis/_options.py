"""The keyword arguments of a search, as the members of a request."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from typing import Any, Literal, TypedDict

from ._bridge import Message
from ._numbers import number, whole
from ._results import Found

Requirements = str | Iterable[str]

_LARGEST = 2**63 - 1


class Options(TypedDict, total=False):
    """The options of `solve` that do not say how to read the graph."""

    require: Requirements
    include: Iterable[Any]
    exclude: Iterable[Any]
    start: Iterable[Any] | None
    solutions: int | Literal["all"]
    within: float | str | None
    target: float | None
    cutoff: float | None
    gap: float
    time_limit: float | None
    work_limit: int | None
    threads: int | None
    seed: int
    method: str
    callback: Callable[[Found], object] | None


def requirements(require: Requirements | None) -> list[str]:
    texts = [require] if not isinstance(require, Iterable | None) or isinstance(require, str) else list(require or ())
    for text in texts:
        if not isinstance(text, str):
            raise ValueError(f"A requirement must be a text such as 'cost <= 500', not {text!r}.")
    return texts


def limits(time_limit: float | None, work_limit: int | None, threads: int | None, seed: int | None) -> Message:
    return {
        "time_limit": None if time_limit is None or time_limit == math.inf else _size(time_limit, "time_limit"),
        "work_limit": None if work_limit is None else whole(work_limit, "work_limit", 0, _LARGEST),
        "threads": None if threads is None else whole(threads, "threads", 1),
        "seed": None if seed is None else whole(seed, "seed", -_LARGEST, _LARGEST),
    }


def goals(target: float | None, cutoff: float | None, gap: float) -> Message:
    return {
        "target": None if target is None else number(target, "target"),
        "cutoff": None if cutoff is None else number(cutoff, "cutoff"),
        "gap": _size(gap, "gap"),
    }


def listing(solutions: int | str, within: float | str | None) -> Message:
    wanted: Message = {"all_solutions": True} if solutions == "all" else {"solutions": whole(solutions, "solutions", 1)}
    if within is None:
        return wanted
    if solutions == 1:
        raise ValueError("within limits a list of sets, so it needs solutions, such as solutions='all'.")
    if not isinstance(within, str):
        return {**wanted, "within": _size(within, "within")}
    try:
        percent = float(within.strip().removesuffix("%")) if within.strip().endswith("%") else math.nan
    except ValueError:
        percent = math.nan
    if not math.isfinite(percent):
        raise ValueError(f"within must be a number, or a percentage such as '3%', not {within!r}.")
    return {**wanted, "within_percent": percent}


def _size(value: object, what: str) -> float:
    size = number(value, what)
    if size < 0:
        raise ValueError(f"{what} must be 0 or more, not {value!r}.")
    return size
