"""Three special cases, with the arguments and the results that NetworkX has for them."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace
from decimal import Decimal
from typing import TYPE_CHECKING, Any

import numpy as np

from ._inputs import Graph, graph_of, graph_of_arrays
from ._model import Model
from ._numbers import exact, exact_sums
from ._options import Options
from ._problem import Problem
from ._results import NotProvedError

if TYPE_CHECKING:
    from typing_extensions import Unpack


def max_weight_independent_set(
    G: Any, weight: Hashable | None = "weight", **options: Unpack[Options]
) -> tuple[list[Any], float]:
    """Find the heaviest set of nodes of which no two are neighbours, and return it with its weight.

    With `weight=None`, every node weighs 1. The options are those of `solve`.

    Raises
    ------
    NotProvedError
        If a limit ends the search before the proof.

    Examples
    --------
    >>> import networkx as nx, hybridgis as hg
    >>> hg.max_weight_independent_set(nx.path_graph(3), weight=None)
    ([0, 2], 2)
    """
    return _optimum(graph_of(G, weight, None, None), options)


def max_weight_clique(
    G: Any, weight: Hashable | None = "weight", **options: Unpack[Options]
) -> tuple[list[Any], float]:
    """Find the heaviest set of nodes of which every two are neighbours, and return it with its weight.

    It is `networkx.max_weight_clique`, but weights may be fractional. It works on the complement of the graph, so its
    memory grows with the square of the nodes. The options are those of `solve`.

    Raises
    ------
    NotProvedError
        If a limit ends the search before the proof.

    Examples
    --------
    >>> import networkx as nx, hybridgis as hg
    >>> hg.max_weight_clique(nx.lollipop_graph(3, 2), weight=None)
    ([0, 1, 2], 3)
    """
    _refuse_directed(G)
    graph = graph_of(G, weight, None, None)
    is_apart = ~np.tri(len(graph.nodes), dtype=bool)
    is_apart[graph.permanent.min(axis=1), graph.permanent.max(axis=1)] = False
    return _optimum(replace(graph, permanent=np.argwhere(is_apart).astype(np.int32, order="C")), options)


def max_cut(
    G: Any, weight: Hashable | None = None, **options: Unpack[Options]
) -> tuple[float, tuple[set[Any], set[Any]]]:
    """Split the nodes of a NetworkX graph in two, such that the edges between the sides weigh the most.

    It returns that weight and the two sides, as `networkx.approximation.one_exchange` does. `weight` names the edges'
    attribute. Without it, or on an edge that lacks it, the weight is 1. The options are those of `solve`, and refer to
    the first side.

    Raises
    ------
    NotProvedError
        If a limit ends the search before the proof.

    Examples
    --------
    >>> import networkx as nx, hybridgis as hg
    >>> hg.max_cut(nx.petersen_graph())[0]
    12
    """
    if not hasattr(G, "is_multigraph"):
        raise ValueError(f"max_cut takes a NetworkX graph, not a {type(G).__name__}.")
    _refuse_directed(G)
    index = {node: place for place, node in enumerate(G)}

    # An edge is cut if just one end is chosen: it adds to both ends, and costs double if both are chosen.
    profits: list[int | Decimal] = [0] * len(index)
    penalties: dict[tuple[int, int], int | Decimal] = {}
    with exact_sums():
        for first, second, data in G.edges(data=True):
            pair = (index[first], index[second])
            amount = 1 if weight is None else exact(data.get(weight, 1), f"The weight of the edge {(first, second)!r}")
            if pair[0] != pair[1]:
                profits[pair[0]] += amount
                profits[pair[1]] += amount
                penalties[pair] = penalties.get(pair, 0) + 2 * amount
    graph = graph_of_arrays(profits, list(penalties), list(penalties.values()), None)
    side, value = _optimum(replace(graph, nodes=list(index), attributes=G), options)
    return value, (set(side), index.keys() - set(side))


def _optimum(graph: Graph, options: Options) -> tuple[list[Any], float]:
    result = Model._of(Problem(graph, is_kept=False)).solve(**options)
    if result.status == "infeasible":
        raise ValueError(f"No set meets the requirements: {'; '.join(result.conflict)}")
    if result.status == "optimal" and result.nodes is not None and result.value is not None:
        return result.nodes, result.value
    if result.stop_reason == "interrupted" and options.get("callback") is None:
        raise KeyboardInterrupt from NotProvedError(result)
    raise NotProvedError(result)


def _refuse_directed(G: Any) -> None:
    if hasattr(G, "is_directed") and G.is_directed():
        raise ValueError("The graph is directed. Use G.to_undirected().")
