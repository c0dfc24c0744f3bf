"""Judging a set, and writing and checking a proof."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import Any

from ._bridge import Message
from ._model import problem_of
from ._numbers import whole
from ._options import Requirements, limits, requirements
from ._results import Certificate, Check, Evaluation, Total, solution_members


def evaluate(
    G: Any,
    chosen: Iterable[Any],
    *,
    weight: Any = None,
    penalty: Any = None,
    nodes: Any = None,
    require: Requirements = (),
) -> Evaluation:
    """Say whether a set from any source is feasible, and what it is worth.

    To learn how far it is from the optimum, pass it to `solve` as `start`.

    Parameters
    ----------
    chosen : collection of nodes
    G, weight, penalty, nodes, require
        As for `solve`.

    Examples
    --------
    >>> import networkx as nx, hybridgis as hg
    >>> hg.evaluate(nx.path_graph(4), [0, 2]).value
    2
    >>> hg.evaluate(nx.path_graph(4), [0, 1]).violations
    [(0, 1)]
    """
    problem = problem_of(G, weight, penalty, nodes)
    reply = problem.ask(
        {"call": "evaluate", "require": requirements(require)}, {"set": problem.vertices(chosen, "chosen")}
    )
    ends = [problem.nodes[vertex] for vertex in reply["violations"]]
    violations = list(zip(ends[::2], ends[1::2], strict=True))
    return Evaluation(
        reply["value"] is not None, reply["value"], violations, [Total(**each) for each in reply["totals"]]
    )


def certify(
    G: Any,
    path: str | os.PathLike[str],
    *,
    weight: Any = None,
    penalty: Any = None,
    nodes: Any = None,
    require: Requirements = (),
    start: Iterable[Any] | None = None,
    size_limit: int = 10**9,
    time_limit: float | None = 60,
    work_limit: int | None = None,
    threads: int | None = None,
    seed: int = 0,
) -> Certificate:
    """Solve a graph, and write a proof that others can check without trusting the solver.

    At a limit, or after Ctrl-C, the certificate proves the lowest bound so far, and its status is "feasible".

    Parameters
    ----------
    path : path
        A name that ends in ".hgcert" gives our own format, and any other gives VIPR. A further ".gz" compresses it.
    size_limit : int
        The most bytes that it may have before compression.
    G, weight, penalty, nodes, require, start, time_limit, work_limit, threads, seed
        As for `solve`.

    Examples
    --------
    >>> import os, tempfile, networkx as nx, hybridgis as hg
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     proof = os.path.join(folder, "petersen.hgcert")
    ...     hg.certify(nx.petersen_graph(), proof).status, hg.check(nx.petersen_graph(), proof).bound
    ('optimal', 4)
    """
    request: Message = {"call": "certify", "certificate": os.path.abspath(path), "require": requirements(require)}
    request |= {
        "size_limit": whole(size_limit, "size_limit", 1, 2**62),
        **limits(time_limit, work_limit, threads, seed),
    }
    problem = problem_of(G, weight, penalty, nodes)
    reply = problem.ask(request, {} if start is None else {"start": problem.vertices(start, "start")})
    return Certificate(**solution_members(reply, problem.nodes), path=os.fspath(path), size=reply["size"])


def check(
    G: Any,
    path: str | os.PathLike[str],
    *,
    weight: Any = None,
    penalty: Any = None,
    nodes: Any = None,
    require: Requirements = (),
) -> Check:
    """Check that a certificate is right, and that it is about this graph and these requirements.

    The nodes must be in the order that they had for `certify`, which has an example.

    Parameters
    ----------
    path : path
        The certificate, in either format.
    G, weight, penalty, nodes, require
        As for `solve`.
    """
    request = {"call": "check", "certificate": os.path.abspath(path), "require": requirements(require)}
    reply = problem_of(G, weight, penalty, nodes).ask(request)
    return Check(reply["valid"], reply["value"], reply["bound"], reply["infeasible"], reply["fault"])
