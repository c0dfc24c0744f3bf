"""Exact answers to the Generalized Independent Set problem, and to its special cases.

Choose nodes for the most weight, never both ends of a permanent edge, and pay a penalty for each removable edge inside
the choice. Every answer comes with a bound, and is called optimal only when the two are equal.

>>> import networkx as nx, hybridgis as hg
>>> result = hg.solve(nx.petersen_graph())
>>> result.status, result.value
('optimal', 4)
"""

from ._classics import max_cut, max_weight_clique, max_weight_independent_set
from ._judging import certify, check, evaluate
from ._model import Model, read
from ._results import (
    Certificate,
    Check,
    Evaluation,
    Found,
    NotProvedError,
    Result,
    Solution,
    Standing,
    SweepPoint,
    Total,
)
from ._solving import solve, solve_many, sweep
from ._warning import SolverWarning

__all__ = [
    "Certificate",
    "Check",
    "Evaluation",
    "Found",
    "Model",
    "NotProvedError",
    "Result",
    "Solution",
    "SolverWarning",
    "Standing",
    "SweepPoint",
    "Total",
    "certify",
    "check",
    "evaluate",
    "max_cut",
    "max_weight_clique",
    "max_weight_independent_set",
    "read",
    "solve",
    "solve_many",
    "sweep",
]
