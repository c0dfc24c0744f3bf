"""Seeded graphs, and their optima by a search that shares no code with the solver."""

import itertools
import random
from fractions import Fraction

import networkx as nx
import numpy as np

LABELS = {
    "ints": lambda place: 3 * place - 4,
    "tuples": lambda place: (place // 3, place % 3),
    "mixed": lambda place: [place, str(place - 1), (place,), frozenset([place]), place + 0.5, b"x" * place][place % 6],
    "numpy": np.int64,
}
NAMED = {"weight": "profit", "penalty": "penalty"}


def draw(seed, size=9, label=LABELS["ints"]):
    """Whole or fractional weights of either sign, and an attribute that must not be read."""
    rng = random.Random(seed)
    unit = rng.choice([1, 1, 10])

    def amount(least, most):
        whole = rng.randint(least, most)
        return whole if unit == 1 else whole / unit

    graph = nx.Graph()
    for place in rng.sample(range(size), size):
        graph.add_node(
            label(place), profit=amount(-3, 20), cost=rng.randint(1, 9), zone="ab"[place % 2], weight=object()
        )
    for pair in itertools.combinations(list(graph), 2):
        if rng.random() < 0.2:
            graph.add_edge(*pair, weight=object())
        elif rng.random() < 0.4:
            graph.add_edge(*pair, penalty=amount(-5, 15))
    return graph


def value_of(graph, chosen):
    """None if the set holds a permanent edge."""
    edges = [graph.edges[pair] for pair in itertools.combinations(chosen, 2) if graph.has_edge(*pair)]
    if any("penalty" not in edge for edge in edges):
        return None
    profit = sum(Fraction(str(graph.nodes[node]["profit"])) for node in chosen)
    return float(profit - sum(Fraction(str(edge["penalty"])) for edge in edges))


def values(graph, allows=lambda chosen: True):
    """The values of all feasible sets, best first."""
    sets = (chosen for size in range(len(graph) + 1) for chosen in itertools.combinations(graph, size))
    found = (value_of(graph, chosen) for chosen in sets if allows(chosen))
    return sorted((value for value in found if value is not None), reverse=True)


def hard():
    """No solver proves this one in minutes."""
    return nx.gnp_random_graph(700, 0.05, seed=1)
