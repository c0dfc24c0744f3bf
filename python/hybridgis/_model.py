"""A graph that is kept for solving again."""

from __future__ import annotations

import copy
import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from ._inputs import graph_of, graph_of_arrays, weights_of
from ._options import Options
from ._problem import File, Problem
from ._results import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Model:
    """A graph that the solver keeps, for solving again and again.

    Each solve begins from the last one's set, and keeps what is still proved. Every call that takes a graph takes a
    model too. Later changes to the graph's nodes, edges, weights and penalties do not reach it.

    Parameters
    ----------
    G, weight, penalty, nodes
        As for `solve`.

    Examples
    --------
    >>> import networkx as nx, hybridgis as hg
    >>> model = hg.Model(nx.path_graph(3))
    >>> model.solve().nodes
    [0, 2]
    >>> model.set_weights([1, 5, 1])
    >>> model.solve().nodes
    [1]
    """

    def __init__(self, G: Any, *, weight: Any = None, penalty: Any = None, nodes: Any = None) -> None:
        if isinstance(G, Model):
            raise ValueError("G is a Model already. Use copy.copy for a second one.")
        self._problem = problem_of(G, weight, penalty, nodes, is_kept=True)

    @classmethod
    def from_arrays(
        cls,
        weights: ArrayLike,
        edges: ArrayLike,
        penalties: ArrayLike | None = None,
        *,
        fields: Mapping[str, ArrayLike] | None = None,
    ) -> Model:
        """Make a model whose nodes are 0 to n - 1. This is the quickest way in for a large graph.

        Parameters
        ----------
        weights : array of shape (n,)
        edges : array of whole numbers, of shape (m, 2)
        penalties : array of shape (m,), optional
            `numpy.inf` makes an edge permanent. Without penalties, every edge is.
        fields : mapping of arrays of shape (n,), optional
            What requirements can name.

        Examples
        --------
        >>> import numpy as np, hybridgis as hg
        >>> hg.Model.from_arrays([5, 4, 3], [[0, 1], [0, 2]], [np.inf, 0.5]).solve()
        Result(status='optimal', value=7.5, bound=7.5, nodes=[0, 2])
        """
        return cls._of(Problem(graph_of_arrays(weights, edges, penalties, fields), is_kept=True))

    @property
    def nodes(self) -> Sequence[Any]:
        """The nodes, in the order that `set_weights` takes."""
        nodes = self._problem.nodes
        return nodes if isinstance(nodes, range) else tuple(nodes)

    def set_weights(self, weights: ArrayLike | Mapping[Any, float]) -> None:
        """Give every node a new weight: as an array in the order of `nodes`, or by node as a mapping or a Series."""
        self._problem.set_weights(weights_of(weights, self._problem.nodes))

    def solve(self, **options: Unpack[Options]) -> Result:
        """Solve it, with the options of `hybridgis.solve`."""
        from ._solving import solve

        return solve(self, **options)

    def __copy__(self) -> Model:
        """Give a model whose weights change apart from this one's."""
        return self._of(copy.copy(self._problem))

    def __repr__(self) -> str:
        return f"<Model of {len(self._problem.nodes)} nodes>"

    @classmethod
    def _of(cls, problem: Problem) -> Model:
        model = cls.__new__(cls)
        model._problem = problem
        return model


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    edges: str | os.PathLike[str] | None = None,
    complement: bool = False,
    edge_values: str | None = None,
    profit: str | None = None,
    sense: str | None = None,
    problem: int | None = None,
    boundary_modifier: float | None = None,
) -> Model:
    """Read an instance from a file, in any format that the command `hgis` reads.

    The options are the command's flags of the same names. The nodes are the file's names, or its numbers from 1.
    A minimum, as of a QUBO, is negated.

    Examples
    --------
    >>> import pathlib, tempfile, hybridgis as hg
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "path.clq")
    ...     _ = path.write_text("p edge 3 2\\ne 1 2\\ne 2 3\\n")
    ...     hg.read(path).solve().nodes
    [1, 3]
    """
    given = {
        "--format": format,
        "--edges": None if edges is None else os.path.abspath(edges),
        "--edge-values": edge_values,
        "--profit": profit,
        "--sense": sense,
        "--problem": problem,
        "--boundary-modifier": boundary_modifier,
    }
    flags = [word for flag, value in given.items() if value is not None for word in (flag, str(value))]
    return Model._of(Problem(File.at(path, [*flags, "--complement"] if complement else flags), is_kept=True))


def problem_of(G: Any, weight: Any, penalty: Any, nodes: Any, *, is_kept: bool = False) -> Problem:
    """Take any graph that a call accepts."""
    if not isinstance(G, Model | str | os.PathLike):
        return Problem(graph_of(G, weight, penalty, nodes), is_kept=is_kept)
    if not (weight is None and penalty is None and nodes is None):
        raise ValueError("A file or a Model has its own weights, penalties and nodes. Leave those options out.")
    return G._problem if isinstance(G, Model) else Problem(File.at(G), is_kept=True)
