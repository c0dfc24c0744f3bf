"""A graph or a file, and the requests about it."""

from __future__ import annotations

import itertools
import os
import re
import threading
import weakref
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._bridge import Arrays, Message, Worker, pool
from ._inputs import Graph, column
from ._numbers import Numbers, is_missing, numbers
from ._warning import warn

# The solver knows these fields itself.
_BUILT_IN = {"count": "the number of chosen nodes", "profit": "the weight of the chosen nodes"}
_NAMES_VERTEX = re.compile(r"\b(vertex|vertices|between) \d")
_ERROR_NAMES_VERTEX = re.compile(r"\b([Vv]ertex|[Vv]ertices|between) '?\d|^profits\[")
# The solver keeps 28 decimals, which leaves fewer than six digits of a smaller number.
_TINY = 1e-23
_keys = itertools.count()


@dataclass(frozen=True)
class File:
    """An instance that the solver reads itself, with the flags for that."""

    path: str
    flags: tuple[str, ...]
    stamp: tuple[int, int] | None

    @staticmethod
    def at(path: str | os.PathLike[str], flags: Iterable[str] = ()) -> File:
        whole = os.path.abspath(path)
        return File(whole, tuple(flags), _stamp(whole))


class Problem:
    """What a worker must be told before it can answer. A worker that holds it already is told only of new weights."""

    def __init__(self, source: Graph | File, *, is_kept: bool) -> None:
        self.source = source
        self.key: int | None = None
        # The weights, unless they are a file's own, and their version.
        self._weights: tuple[Numbers | None, int] = (source.weights if isinstance(source, Graph) else None, 0)
        self._warned = -1
        self.nodes: Sequence[Any] = source.nodes if isinstance(source, Graph) else ()
        if is_kept or isinstance(source, File):
            self._keep()
            # A file's warnings wait for the first question, whose requirements may use a column that is else ignored.
            reply = self.ask({"call": "build"}, warns=isinstance(source, Graph))
            if isinstance(source, File):
                self.nodes = reply.get("labels", range(1, reply["count"] + 1))

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Give a copy a key of its own, and a version that this process will not give out again."""
        self.__dict__.update(state)
        self._weights, self._warned = (self._weights[0], 0), -1
        self._keep()

    def set_weights(self, weights: Numbers) -> None:
        # For a graph, the solver says so itself.
        if isinstance(self.source, File) and 0 < np.abs(weights).max(initial=0) < _TINY:
            warn("The weights are rounded to 28 decimals, which leaves few digits or none. Use a smaller unit.")
        self._weights = (weights, next(_keys) + 1)

    def vertices(self, nodes: Iterable[Any], what: str) -> NDArray[np.int32]:
        if isinstance(nodes, str | bytes) or not isinstance(nodes, Iterable):
            raise ValueError(f"{what} must be a collection of nodes, such as [{nodes!r}].")
        listed = list(nodes)
        if self._is_mask(listed) or (isinstance(nodes, Mapping) and any(isinstance(v, Real) for v in nodes.values())):
            raise ValueError(f"{what} must list the nodes themselves, not a 0 or a 1 for each node.")
        vertices = []
        for node in listed:
            try:
                vertices.append(self._index[node])
            except (KeyError, TypeError):
                raise ValueError(f"{what} has {node!r}, which is no node of the graph.") from None
        return np.array(vertices, np.int32)

    def ask(
        self,
        request: Message,
        arrays: Arrays | None = None,
        *,
        on_set: Callable[[Message], object] | None = None,
        stop: threading.Event | None = None,
        warns: bool = True,
    ) -> Message:
        """Put a question to a worker, and pass on its warnings."""
        weights, version = self._weights
        request = {**request, "fields": self._fields(request), "warn": warns and self._warned != version}
        try:
            with pool.worker(self.key) as worker:
                reply = self._ask(worker, request, arrays or {}, weights, version, on_set, stop)
        except ValueError as error:
            if _ERROR_NAMES_VERTEX.search(str(error)):
                self._ask_by_name(request, arrays or {}, weights)
            raise
        messages = reply["warnings"]
        if any(map(_NAMES_VERTEX.search, messages)) and (named := self._ask_by_name(None, {}, weights)):
            messages = [*named["warnings"], *itertools.filterfalse(_NAMES_VERTEX.search, messages)]
        if request["warn"]:
            self._warned = version
        for message in dict.fromkeys(messages):
            warn(message)
        return reply

    @cached_property
    def _index(self) -> dict[Any, int]:
        return {node: place for place, node in enumerate(self.nodes)}

    def _is_mask(self, listed: list[Any]) -> bool:
        """Tell a mark for each node, which would pass for the nodes 0 and 1."""
        if len(listed) != len(self.nodes) or not all(isinstance(mark, Real | np.bool_) for mark in listed):
            return False
        return len(listed) > len(set(listed)) and set(listed) <= {0, 1}

    def _keep(self) -> None:
        self.key = next(_keys)
        weakref.finalize(self, pool.forget, self.key)

    def _ask(
        self,
        worker: Worker,
        request: Message,
        arrays: Arrays,
        weights: Numbers | None,
        version: int,
        on_set: Callable[[Message], object] | None,
        stop: threading.Event | None,
    ) -> Message:
        held = None if self.key is None else worker.models.get(self.key)
        statement, sent = self._statement() if held is None else ({}, {})
        if weights is not None and held != version:
            sent["weights"] = weights
        forgotten = [worker.forgotten.pop() for _ in range(len(worker.forgotten))]
        try:
            reply = worker.ask(
                {**request, **statement, "model": self.key, "forget": forgotten}, {**arrays, **sent}, on_set, stop
            )
        except BaseException:
            # It may hold other weights now. A graph that it did not hold is sent anew.
            if self.key is not None and held is None:
                worker.forgotten.append(self.key)
            elif self.key is not None and held != version:
                worker.models[self.key] = -1
            raise
        if self.key is not None:
            worker.models[self.key] = version
        return reply

    def _statement(self) -> tuple[Message, dict[str, NDArray[Any]]]:
        source = self.source
        if isinstance(source, Graph):
            return {}, {"permanent": source.permanent, "removable": source.removable, "penalties": source.penalties}
        if _stamp(source.path) != source.stamp:
            raise ValueError(f"{source.path} has changed since it was read, and is needed again. Read it anew.")
        return {"path": source.path, "reading": source.flags}, {}

    def _ask_by_name(self, request: Message | None, arrays: Arrays, weights: Numbers | None) -> Message | None:
        """Ask again with the nodes' names, so that a message shows those. Sending them is too slow for every call."""
        if not isinstance(self.source, Graph) or weights is None:
            return None
        names = [str(node) for node in self.nodes]
        if len(set(names)) < len(names) or not all(name.strip() for name in names):
            names = [f"{node!r} (at {place})" for place, node in enumerate(self.nodes)]
        asked = {"call": "build", "warn": True} if request is None else {**request, "time_limit": 0, "sets": False}
        try:
            with pool.worker() as worker:
                return worker.ask({**asked, "names": names}, {**arrays, **self._statement()[1], "weights": weights})
        except ValueError as error:
            raise error from None

    def _fields(self, request: Message) -> dict[str, list[str]] | None:
        """Read the attributes that the requirements name, as text. A file has its own."""
        if not isinstance(self.source, Graph) or not (request.get("require") or request.get("vary")):
            return None
        names = _field_names(tuple(request.get("require", ())), request.get("vary"))
        fields = {}
        for name in names:
            if name.lower() in _BUILT_IN:
                self._warn_if_hidden(self.source.attributes, name)
            else:
                fields[name] = [_cell(value) for value in column(self.source.attributes, self.nodes, name)]
        return fields

    def _warn_if_hidden(self, attributes: Any, name: str) -> None:
        """Warn if a field of the solver's own hides an attribute with other values."""
        meant = 1 if name.lower() == "count" else self._weights[0]
        with suppress(ValueError):
            if (numbers(column(attributes, self.nodes, name), str) != meant).any():
                warn(f"A requirement's {name!r} is {_BUILT_IN[name.lower()]}. To limit the attribute, rename it.")


@lru_cache(maxsize=256)
def _field_names(requirements: tuple[str, ...], vary: str | None) -> list[str]:
    with pool.worker() as worker:
        names: list[str] = worker.ask({"call": "fields", "require": requirements, "vary": vary}, {})["fields"]
    return names


def _cell(value: object) -> str:
    if isinstance(value, bool | np.bool_):
        return str(int(value))
    return "" if is_missing(value) else str(value)


def _stamp(path: str) -> tuple[int, int] | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_size, status.st_mtime_ns
