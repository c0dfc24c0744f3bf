"""Every kind of graph gives the same answer, and bad input names its cause."""

from decimal import Decimal, localcontext
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import hybridgis as hg
from graphs import NAMED, draw, values


@pytest.mark.parametrize("seed", range(6))
def test_matrices_tables_and_arrays(seed):
    graph = draw(seed)
    nodes, best = list(graph), values(graph)[0]
    table = pd.DataFrame([graph.nodes[node] for node in nodes], index=nodes)
    edges = nx.to_pandas_edgelist(graph)
    ends = [(nodes.index(first), nodes.index(second)) for first, second in graph.edges]
    paid = [penalty for _, _, penalty in graph.edges(data="penalty", default=np.inf)]
    both = np.zeros((9, 9))
    both[tuple(zip(*ends, strict=True))] = paid
    conflicts, penalties = np.isinf(both), np.where(np.isinf(both), 0, both)
    weights = table["profit"].to_numpy()

    by_place = [
        hg.Model.from_arrays(weights, np.asfortranarray(ends, dtype=np.uint8), paid).solve(),
        hg.solve(conflicts, weight=weights, penalty=penalties + penalties.T),
        hg.solve(scipy.sparse.csr_array(conflicts), weight=list(weights), penalty=scipy.sparse.coo_matrix(penalties)),
        hg.solve(both, weight="profit", nodes={"profit": weights}, penalty=True),
    ]
    by_label = [
        hg.solve(edges, nodes=table, **NAMED),
        hg.solve(edges, weight=table["profit"].sort_index(), penalty="penalty"),
        hg.solve(pd.DataFrame(both, nodes, nodes), nodes=table[::-1], weight="profit", penalty=True),
        hg.solve(graph.to_directed(), **NAMED),
    ]
    for chosen in [[nodes[place] for place in result.nodes] for result in by_place] + [each.nodes for each in by_label]:
        assert hg.evaluate(graph, chosen, **NAMED).value == best
    assert {result.value for result in by_place + by_label} == {best}

    cheap = values(graph, lambda chosen: table.loc[list(chosen), "cost"].sum() <= 8)[0]
    assert hg.solve(edges, nodes=table, **NAMED, require="cost <= 8").value == cheap
    model = hg.Model.from_arrays(weights, ends, paid, fields={"cost": table["cost"].to_numpy()})
    assert model.solve(require="cost <= 8").value == cheap


def test_every_kind_of_number():
    weights = [Decimal("0.1"), Fraction(1, 5), np.float32(0.5), np.uint8(2), True]
    assert hg.solve(nx.empty_graph(5), weight=weights).value == 3.8


@pytest.mark.parametrize("dtype", ["float32", "Float32", "Sparse[float32]"])
def test_a_narrow_float_counts_as_it_prints(dtype):
    table = pd.DataFrame({"w": [0.1, 0.2, 0.9]}, dtype=dtype)
    edges = pd.DataFrame({"source": [0, 1], "target": [1, 2], "p": pd.Series([0.05, None], dtype=dtype)})
    result = hg.solve(edges, nodes=table, weight="w", penalty="p", require="w <= 0.3")
    assert (result.nodes, result.value) == ([0, 1], 0.25)

    graph = nx.Graph([(0, 1, {"p": np.float32(0.05)}), (1, 2, {})])
    assert hg.evaluate(graph, [0, 1], weight=np.float32([0.1, 0.2, 0.9]), penalty="p").value == 0.25


def test_the_users_decimal_precision_rounds_nothing():
    graph = nx.MultiGraph([(0, 1, {"w": 0.12345}), (0, 1, {"w": 0.5})])
    with localcontext() as context:
        context.prec = 2
        assert hg.max_cut(graph, weight="w")[0] == 0.62345
        assert hg.solve(graph, penalty="w").value == 1.37655


def test_a_tuple_may_name_an_attribute():
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, {0: 7, 1: 1}, (1, 2))
    assert hg.solve(graph, weight=(1, 2)).value == 7
    assert hg.solve(graph, weight=(1, 3)).value == 3
    assert hg.solve(graph, weight={"a": 1, "b": 4}.values()).value == 4


@pytest.mark.filterwarnings("error")
def test_a_built_in_field_that_hides_an_attribute_warns():
    graph = nx.empty_graph(2)
    for name in ("count", "profit"):
        nx.set_node_attributes(graph, 5, name)
        with pytest.warns(hg.SolverWarning, match=f"requirement's '{name}' is"):
            assert hg.solve(graph, require=f"{name} <= 2").value == 2
    assert hg.solve(graph, weight="profit", require="profit <= 7").value == 5


def test_fields_that_differ_in_case_stay_apart():
    model = hg.Model.from_arrays([1, 2, 4], [], fields={"c": [0, 0, 1], "C": [0, 1, 0]})
    assert model.solve(require=["c <= 0", "C <= 0"]).nodes == [0]


def test_parallel_edges_add_up():
    graph = nx.MultiGraph([("a", "b", {"p": 0.1}), ("b", "a", {"p": 0.2}), ("b", "c", {"p": 0}), ("b", "c", {})])
    assert hg.evaluate(graph, ["a", "b"], penalty="p").value == 1.7
    assert not hg.evaluate(graph, ["b", "c"], penalty="p").feasible


def test_a_file_has_its_own_labels_and_options(tmp_path):
    numbered, named = tmp_path / "path.clq", tmp_path / "roads.txt"
    numbered.write_text("p edge 3 2\ne 1 2\ne 2 3\n")
    named.write_text("a b 0.5\nb c 4\n")
    assert hg.solve(numbered).nodes == [1, 3]
    assert hg.read(str(numbered), complement=True).solve(include=[3]).nodes == [2, 3]
    with pytest.raises(ValueError, match=r'read\(\.\.\., edge_values="penalty"\)'):
        hg.solve(named)
    with pytest.raises(ValueError, match="^format must be"):
        hg.read(named, format="none")
    with pytest.raises(ValueError, match="path.clq"):
        hg.certify(numbered, numbered)

    model = hg.read(named, edge_values="penalty")
    named.unlink()
    model.set_weights({"a": 2, "b": 3.25, "c": 1})
    assert (model.solve().nodes, model.solve().value) == (["a", "b"], 4.75)
    with pytest.warns(hg.SolverWarning, match="rounded"):
        model.set_weights([1e-30] * 3)


def test_warnings_name_the_users_nodes():
    with pytest.warns(hg.SolverWarning, match=r"self-loop, starting at vertex '\(0, 1\)'"):
        hg.solve(nx.Graph([("a", "b"), ((0, 1), (0, 1))]))
    with pytest.warns(hg.SolverWarning, match="No edge has the attribute 'penality'"):
        hg.solve(nx.path_graph(2), penalty="penality")


PATH = nx.path_graph("abc")
EDGES = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"]})


@pytest.mark.parametrize(
    ("cause", "graph", "options"),
    [
        ("list is no graph", [(0, 1)], {}),
        ("missing.txt", "missing.txt", {}),
        ("has its own weights", "missing.txt", {"weight": "w"}),
        ("Node 'a' has no attribute 'w'", PATH, {"weight": "w"}),
        ("Node 'a' has no attribute 'cost'", PATH, {"require": "cost <= 1"}),
        ("weight of node 'b' is nan", PATH, {"weight": [1, np.nan, 1]}),
        ("weight of node 'b' is '2', which is not a number", PATH, {"weight": [1, "2", 1]}),
        ("weight of node 'c' is None", PATH, {"weight": [1, 2, None]}),
        ("each of the 3 nodes", PATH, {"weight": [1, 2]}),
        ("Node 'c' has no weight", PATH, {"weight": {"a": 1, "b": 1}}),
        ("too large", PATH, {"weight": [10**30, 1, 1]}),
        ("'b' is too large", PATH, {"weight": [1, 1e20, 1]}),
        (r"edge \(0, 1\) is too large", nx.Graph([(0, 1, {"p": 1e30})]), {"penalty": "p"}),
        ("node 'b' is masked", PATH, {"weight": np.ma.array([1, 5, 1], mask=[0, 1, 0])}),
        ("masked", np.ma.masked_equal([[0, 1], [1, 0]], 1), {}),
        ("missing entries", pd.DataFrame([[0, None], [1, 0]], dtype="Int64"), {}),
        ("not a set", PATH, {"weight": {1, 5, 7}}),
        ("not a DataFrame", PATH, {"weight": EDGES}),
        ("no order", EDGES, {"weight": [1, 5, 1]}),
        ("no order", EDGES, {"weight": "w", "nodes": {"w": [1, 5, 1]}}),
        ("nodes must be a DataFrame", EDGES, {"nodes": ["a", "b", "c", "d"]}),
        ("must equal its index", pd.DataFrame(0, ["a", "b"], ["b", "a"]), {}),
        ("nodes themselves", nx.empty_graph(3), {"include": np.array([False, False, True])}),
        ("nodes themselves", nx.empty_graph(3), {"exclude": [0, 0, 1]}),
        ("nodes themselves", nx.empty_graph(3), {"start": {0: 0, 1: 0, 2: 1}}),
        ("Vertex '?c'? is both", PATH, {"include": ["c"], "exclude": ["c"]}),
        ("vertex 'b' is empty", EDGES, {"nodes": pd.DataFrame({"c": [1, None, 1]}, list("abc")), "require": "c <= 1"}),
        (r"edge \(0, 1\) is 'x'", nx.Graph([(0, 1, {"p": "x"})]), {"penalty": "p"}),
        (r"edge \(0, 1\) is -inf", nx.Graph([(0, 1, {"p": -np.inf})]), {"penalty": "p"}),
        ("between 'x' and 'y' has two", nx.DiGraph([("x", "y", {"p": 1}), ("y", "x", {"p": 2})]), {"penalty": "p"}),
        (r"use include=\['b'\]", PATH, {"weight": [1, 2**53, 1]}),
        ("include has 'z'", PATH, {"include": ["z"]}),
        ("start must be a collection", PATH, {"start": "ac"}),
        (r"\ba\b.*\bb\b", PATH, {"start": ["a", "b"]}),
        ("count", PATH, {"require": "count 3"}),
        ("must be a text", PATH, {"require": [3]}),
        ("time_limit must be 0 or more", PATH, {"time_limit": -1}),
        ("threads must be a whole number", PATH, {"threads": 1.5}),
        ("solutions must be", PATH, {"solutions": 5000}),
        ("needs solutions", PATH, {"within": 1}),
        ("percentage", PATH, {"solutions": 2, "within": "3"}),
        ("method must be one of auto", PATH, {"method": "fast"}),
        ("not square", np.zeros((3, 2)), {}),
        ("diagonal", np.eye(2), {"penalty": True}),
        ("two different penalties", np.array([[0, 1], [2, 0]]), {"penalty": True}),
        (r"at \(0, 1\) is nan", np.array([[0, np.nan], [0, 0]]), {}),
        ("no column 'p'", EDGES, {"penalty": "p"}),
        ("end 'c'", EDGES, {"nodes": pd.DataFrame(index=["a", "b"])}),
        ("'a' is listed twice", EDGES, {"nodes": pd.DataFrame(index=["a", "b", "c", "a"])}),
    ],
)
def test_bad_input_names_its_cause(cause, graph, options):
    with pytest.raises(ValueError, match=cause):
        hg.solve(graph, **options)


@pytest.mark.parametrize(
    ("cause", "edges", "penalties"),
    [
        (r"edges\[1\] is \[1, 4294967296\]", [[0, 1], [1, 2**32]], None),
        (r"edges\[0\] is \[-1, 0\]", [[-1, 0]], None),
        ("whole numbers", [[0.5, 1]], None),
        ("shape", [[0, 1]], [1, 2]),
        ("pair of nodes", [[0, 1], [1]], None),
        ("masked", np.ma.masked_equal([[0, 1]], 1), None),
        ("is masked", [[0, 1]], np.ma.array([0], mask=[1])),
        ("is nan", [[0, 1]], [np.nan]),
        ("between '0' and '1'", [[0, 1], [1, 0]], [1, 2]),
    ],
)
def test_bad_arrays_name_their_cause(cause, edges, penalties):
    with pytest.raises(ValueError, match=cause):
        hg.Model.from_arrays([1, 1], edges, penalties)
