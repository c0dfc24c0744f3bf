"""What the calls return."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

Status = Literal["optimal", "feasible", "infeasible", "unknown"]

_MOST_SHOWN = 10


class NotProvedError(RuntimeError):
    """A call that promises the optimum reached its limit first.

    Attributes
    ----------
    result : Result
        The best set so far, with its bound.
    """

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        return f"The optimum was not proved: it lies from {self.result.value} to {self.result.bound}. Raise time_limit."


class Standing(NamedTuple):
    """The value and the bound at one moment of a run."""

    seconds: float
    value: float
    bound: float


class Total(NamedTuple):
    """How a set stands to a requirement, or to one group of it.

    `price` estimates what one more unit of the limit would add, if the limit binds and the search found a price.
    """

    requirement: str
    total: float
    met: bool
    binds: bool
    price: float | None


@dataclass(frozen=True, repr=False)
class Solution:
    """A set of nodes, with a bound on how good any set can be.

    Attributes
    ----------
    status : str
        "optimal" if the bound equals the value, and otherwise "feasible". Under requirements there may be no set.
        It is then "infeasible" if that is proved, and otherwise "unknown".
    nodes : list or None
        The graph's own node objects, in its order. None without a set.
    value : int, float or None
        Their weights, less the penalties between them.
    bound : int, float or None
        No set is worth more. None if the status is "infeasible".
    gap : float or None
        (bound - value) / abs(bound).
    """

    status: Status
    nodes: list[Any] | None
    value: float | None
    bound: float | None
    gap: float | None

    def __repr__(self) -> str:
        nodes = repr(self.nodes)
        if self.nodes is not None and len(self.nodes) > _MOST_SHOWN:
            nodes = f"{repr(self.nodes[:_MOST_SHOWN])[:-1]}, ... {len(self.nodes)} in all]"
        limit = f"limit={self.limit}, " if isinstance(self, SweepPoint) else ""
        figures = f"{limit}status={self.status!r}, value={self.value}, bound={self.bound}"
        return f"{type(self).__name__}({figures}, nodes={nodes})"


@dataclass(frozen=True, repr=False)
class Found(Solution):
    """A new best set, as a callback sees it: a `Solution`, and the `seconds` since the solve began."""

    seconds: float


@dataclass(frozen=True, repr=False)
class Result(Solution):
    """The answer of a solve: a `Solution`, and how the run went.

    Attributes
    ----------
    stop_reason : str
        Such as "proved", "time_limit" or "interrupted".
    runtime : float
        The solver's seconds.
    trace : list of Standing
        The seconds, the value and the bound at each improvement.
    alternatives : list of Solution
        The next best sets, if `solutions` asked for any.
    complete : bool
        Whether it is proved that no set is missing from those that were asked for.
    totals : list of Total
        One for each requirement and group.
    conflict : list of str
        If the status is "infeasible", requirements that cannot hold together.
    """

    stop_reason: str
    runtime: float = 0.0
    trace: list[Standing] = field(default_factory=list)
    alternatives: list[Solution] = field(default_factory=list)
    complete: bool = False
    totals: list[Total] = field(default_factory=list)
    conflict: list[str] = field(default_factory=list)


@dataclass(frozen=True, repr=False)
class SweepPoint(Solution):
    """The `Solution` at one `limit` of a sweep."""

    limit: float


@dataclass(frozen=True, repr=False)
class Certificate(Solution):
    """What a written certificate proves: a `Solution`, with the file's `path` and its `size` in bytes."""

    path: str
    size: int


@dataclass(frozen=True)
class Evaluation:
    """The judgement of a set.

    Attributes
    ----------
    feasible : bool
        Whether it holds no permanent edge, and meets every requirement.
    value : int, float or None
        None unless it is feasible.
    violations : list of tuple
        The permanent edges inside it.
    totals : list of Total
        One for each requirement and group.
    """

    feasible: bool
    value: float | None
    violations: list[tuple[Any, Any]]
    totals: list[Total]


@dataclass(frozen=True)
class Check:
    """The verdict on a certificate. It is true as a condition only if the certificate is valid.

    Attributes
    ----------
    valid : bool
        Whether it is right, and is about this graph and these requirements.
    value, bound : int, float or None
        What it proves. The optimum is certified if they are equal.
    infeasible : bool
        Whether it proves that no set meets the requirements.
    fault : str or None
        The first thing that is wrong with it.
    """

    valid: bool
    value: float | None
    bound: float | None
    infeasible: bool
    fault: str | None

    def __bool__(self) -> bool:
        return self.valid


def solution_members(reply: dict[str, Any], nodes: Sequence[Any]) -> dict[str, Any]:
    """Give the members of a `Solution` from the solver's reply."""
    chosen = [nodes[vertex] for vertex in reply["vertices"]] if "vertices" in reply else None
    gap = float(reply["gap"]) if "gap" in reply else None
    return {"status": reply["status"], "nodes": chosen, "value": reply["value"], "bound": reply["bound"], "gap": gap}


def result_of(reply: dict[str, Any], nodes: Sequence[Any]) -> Result:
    return Result(
        **solution_members(reply, nodes),
        stop_reason=reply["stop_reason"],
        runtime=reply["seconds"],
        trace=[Standing(*standing) for standing in reply["trace"]],
        alternatives=[Solution(**solution_members(other, nodes)) for other in reply["alternatives"]],
        complete=reply["complete"],
        totals=[Total(**total) for total in reply["totals"]],
        conflict=reply["conflict"],
    )
