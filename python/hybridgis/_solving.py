"""Solving one graph, many graphs, or one graph at many limits."""

from __future__ import annotations

import math
import os
import threading
from collections.abc import Callable, Iterable
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any, Literal

from ._bridge import Message
from ._model import problem_of
from ._numbers import whole
from ._options import Options, Requirements, goals, limits, listing, requirements
from ._results import Found, Result, SweepPoint, result_of, solution_members

if TYPE_CHECKING:
    from typing_extensions import Unpack

# Ctrl-C reaches only the main thread, which passes it on to the solves of `solve_many` by this.
_stop: ContextVar[threading.Event | None] = ContextVar("stop", default=None)


def solve(
    G: Any,
    *,
    weight: Any = None,
    penalty: Any = None,
    nodes: Any = None,
    require: Requirements = (),
    include: Iterable[Any] = (),
    exclude: Iterable[Any] = (),
    start: Iterable[Any] | None = None,
    solutions: int | Literal["all"] = 1,
    within: float | str | None = None,
    target: float | None = None,
    cutoff: float | None = None,
    gap: float = 0,
    time_limit: float | None = 60,
    work_limit: int | None = None,
    threads: int | None = None,
    seed: int = 0,
    method: str = "auto",
    callback: Callable[[Found], object] | None = None,
) -> Result:
    """Choose nodes for the most weight, less the penalties between them, and never both ends of a permanent edge.

    Other threads run while it solves. Ctrl-C ends the search, and returns the best set so far.

    Parameters
    ----------
    G : NetworkX graph, square matrix, table of edges, path or Model
        A matrix is from SciPy, NumPy or pandas, and its entries other than 0 are the edges. A table is a DataFrame with
        the columns "source" and "target".
    weight : str, array, mapping or Series, optional
        The name of the nodes' attribute, or the weights themselves. Without it, every weight is 1.
    penalty : str, True or matrix, optional
        The name of the edges' attribute or column. An edge that lacks it is permanent, and without this option all are.
        For a matrix, it is a second matrix of penalties, or True if the entries themselves are penalties.
    nodes : DataFrame or mapping of columns, optional
        The attributes of the nodes of a matrix or a table. The index of a DataFrame gives the nodes.
    require : str or list of str
        Limits on sums of attributes, such as "cost <= 500", "count = 8" or "count <= 2 per district".
    include, exclude : collection of nodes
        Nodes that must be chosen, and nodes that must not.
    start : collection of nodes, optional
        A feasible set to begin from.
    solutions : int or "all"
        How many of the best sets to find. All but the first are the result's `alternatives`.
    within : float or str, optional
        With `solutions`: only sets at most so far below the best. A value, or a percentage such as "3%".
    target : float, optional
        Stop at a set that is worth this much.
    cutoff : float, optional
        Stop as soon as it is proved that no set is worth more than this.
    gap : float
        Stop when (bound - value) / abs(bound) is at most this.
    time_limit : float or None
        In seconds. None runs until the optimum is proved.
    work_limit : int, optional
        A limit in about microseconds that does not read the clock. With one thread, a run then repeats exactly.
    threads : int, optional
        The default is all cores.
    seed : int
    method : str
        "auto", "branch-and-bound", "semidefinite", "cp-sat", "scip", "heuristic" or "rls".
    callback : callable, optional
        Called on this thread with each new best set, as a `Found`. If it returns True, the search stops.

    Returns
    -------
    Result

    Raises
    ------
    ValueError
        If the graph or an option is bad. The message names the cause.

    Examples
    --------
    >>> import networkx as nx, hybridgis as hg
    >>> G = nx.Graph()
    >>> G.add_nodes_from([("north", {"profit": 5}), ("mill", {"profit": 3}), ("quay", {"profit": 2.5})])
    >>> G.add_edge("north", "mill")
    >>> G.add_edge("north", "quay", penalty=1)
    >>> hg.solve(G, weight="profit", penalty="penalty")
    Result(status='optimal', value=6.5, bound=6.5, nodes=['north', 'quay'])
    """
    if callback is not None and not callable(callback):
        raise ValueError(f"callback must be a function, not {callback!r}.")
    request = {"call": "solve", "require": requirements(require), "method": str(method), "sets": callback is not None}
    request |= limits(time_limit, work_limit, threads, seed) | goals(target, cutoff, gap) | listing(solutions, within)
    problem = problem_of(G, weight, penalty, nodes)
    given = {"include": include, "exclude": exclude, "start": start}
    sets = {name: problem.vertices(some, name) for name, some in given.items() if some is not None}

    def on_set(message: Message) -> bool:
        answer = callback and callback(Found(**solution_members(message, problem.nodes), seconds=message["seconds"]))
        # A callback that only logs may return anything, such as the length of what it wrote.
        return type(answer).__name__.startswith("bool") and bool(answer)

    return result_of(problem.ask(request, sets, on_set=on_set, stop=_stop.get()), problem.nodes)


def solve_many(
    graphs: Iterable[Any], *, weight: Any = None, penalty: Any = None, **options: Unpack[Options]
) -> list[Result]:
    """Solve several graphs at once, on all cores, and return their results in order.

    The options are those of `solve`, and the limits hold for each graph. `threads` counts all the solves together.
    After Ctrl-C, a graph that was not begun has the status "unknown" and no set.

    Examples
    --------
    >>> import networkx as nx, hybridgis as hg
    >>> [result.value for result in hg.solve_many(nx.cycle_graph(n) for n in (4, 5, 6))]
    [2, 2, 3]
    """
    from concurrent.futures import ThreadPoolExecutor, wait

    if not isinstance(graphs, Iterable) or isinstance(graphs, str) or hasattr(graphs, "is_multigraph"):
        raise ValueError("graphs must be a collection of graphs.")
    listed = list(graphs)
    cores = _cores() if options.get("threads") is None else whole(options["threads"], "threads", 1)
    at_once = max(1, min(cores, len(listed)))
    options["threads"] = cores // at_once
    # A generator would serve only the first graph.
    options["require"] = requirements(options.get("require"))
    for name in ("include", "exclude", "start"):
        if hasattr(some := options.get(name), "__next__"):
            options[name] = list(some)  # type: ignore[call-overload]
    stop = threading.Event()

    def solve_one(place: int) -> Result:
        if stop.is_set():
            return Result("unknown", None, None, math.inf, None, stop_reason="interrupted")
        _stop.set(stop)
        try:
            return solve(listed[place], weight=weight, penalty=penalty, **options)
        except BaseException as error:
            stop.set()
            if type(error) is ValueError:
                raise ValueError(f"Graph {place}: {error}") from error
            raise

    with ThreadPoolExecutor(at_once) as executor:
        try:
            futures = [executor.submit(solve_one, place) for place in range(len(listed))]
            try:
                # Not every system lets Ctrl-C end a wait.
                while wait(futures, timeout=0.2).not_done:
                    pass
            except KeyboardInterrupt:
                stop.set()
            return [future.result() for future in futures]
        finally:
            stop.set()


def sweep(
    G: Any,
    vary: str,
    *,
    steps: int = 11,
    weight: Any = None,
    penalty: Any = None,
    nodes: Any = None,
    require: Requirements = (),
    time_limit: float | None = 60,
    work_limit: int | None = None,
    threads: int | None = None,
    seed: int = 0,
) -> list[SweepPoint]:
    """Find the best set at each of several limits of one requirement, with a bound at each.

    Parameters
    ----------
    vary : str
        The requirement with its first and last limit, such as "cost <= 250..900".
    steps : int
        How many limits, evenly apart.
    G, weight, penalty, nodes, require, time_limit, work_limit, threads, seed
        As for `solve`. The time is for all limits together.

    Examples
    --------
    >>> import networkx as nx, hybridgis as hg
    >>> [(point.limit, point.value) for point in hg.sweep(nx.path_graph(4), "count <= 1..3", steps=3)]
    [(1, 1), (2, 2), (3, 2)]
    """
    request = {"call": "sweep", "vary": requirements([vary])[0], "steps": whole(steps, "steps", 1)}
    request |= {"require": requirements(require), **limits(time_limit, work_limit, threads, seed)}
    problem = problem_of(G, weight, penalty, nodes)
    points = problem.ask(request)["points"]
    return [SweepPoint(**solution_members(point, problem.nodes), limit=point["limit"]) for point in points]


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
