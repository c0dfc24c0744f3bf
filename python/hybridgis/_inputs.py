"""Graphs from NetworkX, SciPy, NumPy and pandas, as arrays.

None of those packages is imported: an object of theirs is known by what it has.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence, Sized
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._numbers import Numbers, cells, exact, exact_sums, is_masked, is_missing, numbers
from ._warning import warn

Ends = NDArray[np.int32]

# The solver's limit on the sum of all sizes.
_LARGEST_SUM = 2**53


@dataclass
class Graph:
    """Edges are rows of two indices into the nodes."""

    nodes: Sequence[Any]
    weights: Numbers
    permanent: Ends
    removable: Ends
    penalties: Numbers
    # Where a requirement finds its fields: a NetworkX graph, a table, or columns by name.
    attributes: Any = None


def graph_of(source: Any, weight: Any, penalty: Any, nodes: Any) -> Graph:
    """Convert any graph but a file."""
    if hasattr(source, "is_multigraph"):
        if nodes is not None:
            raise ValueError("A NetworkX graph has its own nodes. Leave out nodes=.")
        return _of_networkx(source, weight, penalty)
    if not (nodes is None or hasattr(nodes, "columns") or isinstance(nodes, Mapping)):
        raise ValueError("nodes must be a DataFrame, such as pd.DataFrame(index=labels), or a mapping of columns.")
    if hasattr(source, "columns") and not (len(source.columns) and source.columns.equals(source.index)):
        return _of_table(source, weight, penalty, nodes)
    if hasattr(source, "shape"):
        return _of_matrix(source, weight, penalty, nodes)
    raise ValueError(
        f"A {type(source).__name__} is no graph. "
        "Give a NetworkX graph, a square matrix, a table of edges or a path, or use Model.from_arrays."
    )


def graph_of_arrays(weights: Any, edges: Any, penalties: Any, fields: Any) -> Graph:
    if np.ndim(weights) != 1:
        raise ValueError("weights must be a list of numbers, one for each node.")
    nodes = range(len(weights))
    if is_masked(edges):
        raise ValueError("edges has masked entries.")
    try:
        ends = np.asarray(edges)
    except ValueError:
        raise ValueError("Each of the edges must be a pair of nodes.") from None
    if ends.size == 0:
        ends = np.empty((0, 2), np.int32)
    if ends.ndim != 2 or ends.shape[1] != 2 or ends.dtype.kind not in "iu":
        raise ValueError(f"edges must be whole numbers in the shape (m, 2), not {ends.dtype} in {ends.shape}.")
    if ends.size and not (ends.min() >= 0 and ends.max() < len(nodes)):
        place = int(((ends < 0) | (ends >= len(nodes))).any(axis=1).argmax())
        raise ValueError(f"edges[{place}] is {ends[place].tolist()}, but the nodes are 0 to {len(nodes) - 1}.")
    if penalties is not None and np.shape(penalties) != (len(ends),):
        raise ValueError(f"There are {len(ends)} edges, but penalties has the shape {np.shape(penalties)}.")
    return _graph(nodes, weights, ends, penalties, fields)


def weights_of(values: Any, nodes: Sequence[Any]) -> Numbers:
    """Read a weight for each node, from a list in their order or from a mapping or a Series by node."""
    return numbers(_by_node(values, nodes, "weight"), lambda place: f"The weight of node {nodes[place]!r}")


def column(attributes: Any, nodes: Sequence[Any], name: Hashable) -> Any:
    """Read one attribute of every node."""
    if not hasattr(attributes, "is_multigraph"):
        if attributes is None or name not in attributes:
            raise ValueError(f"The nodes have no attribute {name!r}. Give their columns with nodes= or fields=.")
        return _by_node(attributes[name], nodes, repr(name))
    data = attributes.nodes
    try:
        return [data[node][name] for node in nodes]
    except KeyError:
        lacking = next(node for node in nodes if node not in data or name not in data[node])
        raise ValueError(f"Node {lacking!r} has no attribute {name!r}.") from None


def _by_node(values: Any, nodes: Sequence[Any], what: str) -> Any:
    if hasattr(values, "columns") or isinstance(values, set | frozenset):
        raise ValueError(f"The {what} must be a list, a mapping or a Series, not a {type(values).__name__}.")
    if hasattr(values, "items"):
        by_node = dict(zip(values.index, cells(values), strict=True) if hasattr(values, "iloc") else values.items())
        if len(by_node) != len(values):
            raise ValueError(f"A node has more than one {what}.")
        try:
            return [by_node[node] for node in nodes]
        except KeyError as error:
            raise ValueError(f"Node {error.args[0]!r} has no {what}.") from None
    if isinstance(values, str) or not hasattr(values, "__len__") or len(values) != len(nodes):
        raise ValueError(f"The {what} must be given for each of the {len(nodes)} nodes.")
    if is_masked(values):
        raise ValueError(f"The {what} of node {nodes[int(values.mask.argmax())]!r} is masked.")
    return values


def _is_name(weight: Any, attributes: Any) -> bool:
    """Tell the name of an attribute from the weights themselves. A tuple may be either."""
    if not (isinstance(weight, tuple) and all(isinstance(part, Hashable) for part in weight)):
        return isinstance(weight, str | bytes) or not isinstance(weight, Sized)
    if hasattr(attributes, "is_multigraph"):
        return any(weight in data for data in attributes.nodes.values())
    return attributes is not None and weight in list(attributes)


def _graph(nodes: Sequence[Any], weight: Any, ends: Any, penalties: Any, attributes: Any) -> Graph:
    """Take a penalty of infinity for a permanent edge."""
    if weight is None:
        weight = np.ones(len(nodes), np.int64)
    elif _is_name(weight, attributes):
        weight = column(attributes, nodes, weight)
    weights = weights_of(weight, nodes)
    ends = np.array(ends, np.int32, order="C").reshape(-1, 2)
    if penalties is None:
        return Graph(nodes, weights, ends, ends[:0], np.empty(0, np.int64), attributes)

    def describe(place: int) -> str:
        return f"The penalty of the edge {tuple(nodes[end] for end in ends[place])!r}"

    paid = numbers(penalties, describe, may_be_infinite=True)
    is_permanent = paid == math.inf
    if (is_huge := (paid > _LARGEST_SUM) & ~is_permanent).any():
        raise ValueError(f"{describe(int(is_huge.argmax()))} is too large. For a permanent edge, give infinity.")
    if not is_permanent.any():
        return Graph(nodes, weights, ends[:0], ends, paid, attributes)
    permanent, removable = ends.compress(is_permanent, axis=0), ends.compress(~is_permanent, axis=0)
    return Graph(nodes, weights, permanent, removable, paid[~is_permanent], attributes)


def _penalties(given: Iterable[Any], name: Hashable) -> list[Any]:
    """Take an edge without a penalty for a permanent one."""
    penalties = [cell if type(cell) is int or not is_missing(cell) else math.inf for cell in given]
    if penalties and all(penalty is math.inf for penalty in penalties):
        warn(f"No edge has the attribute {name!r}, so all are permanent.")
    # Beside the infinities, NumPy would add false digits to a float32.
    return [float(str(penalty)) if type(penalty) is np.float32 else penalty for penalty in penalties]


def _of_networkx(source: Any, weight: Any, penalty: Any) -> Graph:
    nodes = list(source)
    index = {node: place for place, node in enumerate(nodes)}
    if penalty is None:
        return _graph(nodes, weight, [index[end] for edge in source.edges() for end in edge], None, source)
    if isinstance(penalty, bool) or not isinstance(penalty, Hashable):
        raise ValueError("For a NetworkX graph, penalty must be the name of the edges' attribute.")
    edges = list(source.edges(data=penalty))
    ends = [(index[first], index[second]) for first, second, _ in edges]
    penalties = _penalties((cell for _, _, cell in edges), penalty)
    if source.is_multigraph():
        sums: dict[tuple[int, int], int | Decimal] = defaultdict(int)
        with exact_sums():
            for pair, edge, paid in zip(ends, edges, penalties, strict=True):
                what = f"The penalty of the edge {edge[:2]!r}"
                sums[pair] += Decimal("inf") if paid == math.inf else exact(paid, what)
        ends, penalties = list(sums), list(sums.values())
    return _graph(nodes, weight, ends, penalties, source)


def _of_table(edges: Any, weight: Any, penalty: Any, table: Any) -> Graph:
    for name in ("source", "target") if penalty is None else ("source", "target", penalty):
        if not isinstance(name, Hashable) or name not in edges.columns:
            hint = " The columns of a matrix must equal its index." if edges.shape[0] == edges.shape[1] else ""
            raise ValueError(f"The table of edges has no column {name!r}. It has {list(edges.columns)}.{hint}")
    listed = [end for pair in zip(edges["source"].tolist(), edges["target"].tolist(), strict=True) for end in pair]
    if any(map(is_missing, listed)):
        raise ValueError("An edge in the table lacks its source or its target.")

    # Only a list of the nodes can name those that have no edge.
    if hasattr(table, "columns"):
        nodes = table.index.tolist()
    elif table is not None or not (weight is None or hasattr(weight, "items") or _is_name(weight, None)):
        raise ValueError("A table of edges gives its nodes no order. Give weight by node, or nodes as a DataFrame.")
    else:
        nodes = list(dict.fromkeys([*(weight.keys() if hasattr(weight, "items") else ()), *listed]))
    index = _index(nodes)
    try:
        ends = [index[end] for end in listed]
    except KeyError as error:
        raise ValueError(f"An edge has the end {error.args[0]!r}, which is not in the index of nodes.") from None
    return _graph(nodes, weight, ends, None if penalty is None else _penalties(cells(edges[penalty]), penalty), table)


def _of_matrix(matrix: Any, weight: Any, penalty: Any, table: Any) -> Graph:
    ends, entries = _entries(matrix, "The matrix")
    nodes = matrix.index.tolist() if hasattr(matrix, "columns") else range(matrix.shape[0])
    if hasattr(table, "columns") and not hasattr(matrix, "columns"):
        if len(table) != len(nodes):
            raise ValueError(f"The matrix has {len(nodes)} rows, and nodes has {len(table)}.")
        nodes = table.index.tolist()
    if not isinstance(nodes, range):
        _index(nodes)
    if penalty is None or penalty is False:
        return _graph(nodes, weight, ends, None, table)
    if penalty is not True:
        is_alike = getattr(penalty, "shape", None) == matrix.shape
        if not is_alike or (hasattr(penalty, "columns") and not list(penalty.index) == list(penalty) == list(nodes)):
            raise ValueError("For a matrix, penalty must be True, or a matrix of penalties on the same nodes.")
        removable, penalties = _entries(penalty, "The matrix of penalties")
        entries = np.concatenate([np.full(len(ends), math.inf), penalties])
        ends = np.concatenate([ends, removable])
    if np.isfinite(entries[ends[:, 0] == ends[:, 1]]).any():
        raise ValueError("A matrix of penalties must have a diagonal of 0. Give what a node is worth as its weight.")
    return _graph(nodes, weight, ends, entries, table)


def _entries(matrix: Any, what: str) -> tuple[NDArray[Any], Numbers]:
    """List the places and the values that are not 0."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"{what} has the shape {matrix.shape}, and is not square. For edges, use Model.from_arrays.")
    if is_masked(matrix) or (hasattr(matrix, "columns") and matrix.isna().any(axis=None)):
        raise ValueError(f"{what} has masked or missing entries. Fill them with 0 where there is no edge.")
    if hasattr(matrix, "tocoo"):
        sparse = matrix.tocoo(copy=True)
        sparse.sum_duplicates()
        sparse.eliminate_zeros()
        rows, columns, values = sparse.row, sparse.col, sparse.data
    else:
        dense = np.asarray(matrix)
        rows, columns = np.nonzero(dense != 0)
        values = dense[rows, columns]
    entries = numbers(values, lambda place: f"{what} at ({rows[place]}, {columns[place]})", may_be_infinite=True)
    return np.column_stack([rows, columns]), entries


def _index(nodes: Sequence[Any]) -> Mapping[Any, int]:
    index = {node: place for place, node in enumerate(nodes)}
    if len(index) != len(nodes):
        repeated = next(node for place, node in enumerate(nodes) if index[node] != place)
        raise ValueError(f"Node {repeated!r} is listed twice.")
    return index
