"""Results against exhaustive search and against NetworkX."""

import copy
import itertools
import pickle
import random

import networkx as nx
import numpy as np
import pytest

import hybridgis as hg
from graphs import LABELS, NAMED, draw, hard, value_of, values


@pytest.mark.parametrize("labels", LABELS)
def test_the_optimum_comes_back_in_the_graphs_own_nodes(labels):
    for seed in range(30):
        graph = draw(seed, label=LABELS[labels])
        result = hg.solve(graph, **NAMED)
        assert (result.status, result.gap) == ("optimal", 0)
        assert result.value == result.bound == value_of(graph, result.nodes) == values(graph)[0]
        assert all(any(node is own for own in graph) for node in result.nodes)


def test_without_names_every_weight_is_one_and_every_edge_permanent():
    graph = draw(1)
    assert hg.solve(graph).value == nx.max_weight_clique(nx.complement(graph), weight=None)[1]


def test_an_empty_graph_has_the_empty_set():
    assert repr(hg.solve(nx.Graph())) == "Result(status='optimal', value=0, bound=0, nodes=[])"


@pytest.mark.parametrize("method", ["cp-sat", "scip", "branch-and-bound", "semidefinite"])
def test_every_exact_method_is_there(method):
    graph = nx.gnp_random_graph(36, 0.3, seed=2)
    assert hg.solve(graph, method=method).value == nx.max_weight_clique(nx.complement(graph), weight=None)[1]


def test_requirements_read_their_attributes():
    for seed in range(25):
        graph = draw(seed, label=LABELS["tuples"])

        def allows(chosen, data=graph.nodes):
            zones = [data[node]["zone"] for node in chosen]
            return sum(data[node]["cost"] for node in chosen) <= 14 and zones.count("a") == zones.count("b") == 2

        result = hg.solve(graph, **NAMED, require=["cost <= 14", "count = 2 per zone"])
        best = values(graph, allows)[:1]
        assert (result.status, result.value) == (("optimal", best[0]) if best else ("infeasible", None))
        assert allows(result.nodes) and all(total.met for total in result.totals) if best else result.conflict


def test_forced_nodes_and_lists_of_sets():
    graph = draw(4, label=LABELS["mixed"])
    first, second = list(graph)[:2]
    forced = hg.solve(graph, **NAMED, include=[first], exclude={second})
    assert forced.value == values(graph, lambda chosen: first in chosen and second not in chosen)[0]

    five = hg.solve(graph, **NAMED, solutions=5)
    assert [five.value] + [other.value for other in five.alternatives] == values(graph)[:5]
    near = hg.solve(graph, **NAMED, solutions="all", within="20%")
    assert near.complete
    assert 1 + len(near.alternatives) == sum(value >= 0.8 * near.value - 1e-9 for value in values(graph))


def test_goals_end_the_search():
    graph = hard()
    assert hg.solve(graph, target=10).stop_reason == "target"
    assert hg.solve(graph, gap=0.99).stop_reason == "gap"
    assert hg.solve(graph, cutoff=700).stop_reason == "cutoff"
    start = hg.solve(graph, work_limit=20_000, threads=1)
    assert hg.solve(graph, start=start.nodes, time_limit=0).value >= start.value


def test_the_callback_and_the_trace_follow_the_run():
    graph, seen = hard(), []
    result = hg.solve(graph, work_limit=50_000, callback=seen.append)
    assert len(seen) > 1 and seen[-1].nodes == result.nodes
    assert all(earlier.value < later.value for earlier, later in itertools.pairwise(seen))
    assert all(hg.evaluate(graph, found.nodes).value == found.value for found in seen)
    assert result.trace[-1][1:] == (result.value, result.bound)


def test_a_callback_can_stop_the_run_or_fail():
    assert hg.solve(hard(), time_limit=None, callback=lambda found: True).stop_reason == "interrupted"
    with pytest.raises(ZeroDivisionError):
        hg.solve(hard(), time_limit=None, callback=lambda found: 1 / 0)
    assert hg.solve(nx.path_graph(3)).value == 2


def test_a_model_is_right_after_every_change():
    graph, rng = draw(7), random.Random(7)
    model = hg.Model(graph, **NAMED)
    for turn in range(60):
        for node in rng.sample(list(graph), rng.choice([0, 1, 9])):
            graph.nodes[node]["profit"] = rng.choice([rng.randint(-5, 30), rng.randint(1, 999) / 100])
        weights = dict(graph.nodes(data="profit"))
        model.set_weights(weights if turn % 2 else np.array([weights[node] for node in model.nodes]))
        most, barred = rng.choice([1, 2, 9]), rng.sample(list(graph), turn % 3 // 2)
        result = model.solve(require=[f"count <= {most}"] if most < 9 else [], exclude=barred)
        best = values(graph, lambda chosen, most=most, barred=barred: len(chosen) <= most and not {*barred} & {*chosen})
        assert (result.status, result.value) == ("optimal", best[0])


def test_a_failed_call_leaves_a_model_with_its_last_weights():
    model = hg.Model(nx.path_graph(3))
    model.set_weights([1, 9, 1])
    with pytest.raises(ValueError, match="method"):
        model.solve(method="none")
    assert model.solve().value == 9
    model.set_weights([1e30, 1, 1])
    with pytest.raises(ValueError, match="too large"):
        model.solve()
    model.set_weights([4, 1, 4])
    assert model.solve().value == 8


def test_a_copy_of_a_model_is_its_own():
    model = hg.Model(nx.path_graph(3))
    for other in (copy.deepcopy(model), pickle.loads(pickle.dumps(model))):
        other.set_weights([1, 5, 1])
        assert (other.solve().value, model.solve().value) == (5, 2)


def test_many_graphs_come_back_in_order():
    graphs = [draw(seed, size=6 + seed % 3) for seed in range(24)]
    assert [result.value for result in hg.solve_many(iter(graphs), **NAMED)] == [values(graph)[0] for graph in graphs]
    with pytest.raises(ValueError, match="Graph 1: Node 0 has no attribute 'profit'"):
        hg.solve_many([graphs[0], nx.path_graph(2)], **NAMED)


def test_a_sweep_is_right_at_every_limit():
    graph = draw(3)
    for point in hg.sweep(graph, "cost <= 0..20", steps=5, **NAMED):
        best = values(
            graph, lambda chosen, limit=point.limit: sum(graph.nodes[node]["cost"] for node in chosen) <= limit
        )
        assert (point.status, point.value) == ("optimal", best[0])


def test_a_set_is_evaluated():
    graph = draw(5, size=6, label=LABELS["tuples"])
    for chosen in itertools.combinations(graph, 3):
        judged = hg.evaluate(graph, chosen, **NAMED)
        assert judged.value == value_of(graph, chosen)
        assert judged.feasible == (not judged.violations)
    assert not hg.evaluate(graph, [], require="count >= 1").feasible


@pytest.mark.parametrize("name", ["proof.hgcert", "proof.vipr.gz"])
def test_a_certificate_is_of_its_own_graph_and_requirements(tmp_path, name):
    graph, path = draw(2), tmp_path / name
    made = hg.certify(graph, path, **NAMED, require="count <= 2")
    assert (made.status, made.size) == ("optimal", path.stat().st_size)
    assert (
        hg.check(graph, path, **NAMED, require="count <= 2").bound == values(graph, lambda chosen: len(chosen) <= 2)[0]
    )
    assert not hg.check(graph, path, **NAMED)
    assert not hg.check(draw(3), path, **NAMED, require="count <= 2")


def test_the_special_cases_agree_with_networkx():
    for seed in range(15):
        rng = random.Random(seed)
        graph = nx.relabel_nodes(nx.gnp_random_graph(9, 0.5, seed=seed), LABELS["mixed"])
        nx.set_node_attributes(graph, {node: rng.randint(1, 9) for node in graph}, "weight")
        nx.set_edge_attributes(graph, {edge: rng.randint(-9, 30) / 10 for edge in graph.edges}, "weight")

        clique, weight = hg.max_weight_clique(graph)
        assert weight == nx.max_weight_clique(graph)[1] == sum(graph.nodes[node]["weight"] for node in clique)
        assert all(graph.has_edge(*pair) for pair in itertools.combinations(clique, 2))
        assert (
            hg.max_weight_independent_set(graph, weight=None)[1] == nx.max_weight_clique(nx.complement(graph), None)[1]
        )

        cut, (side, other) = hg.max_cut(graph, weight="weight")
        sides = (some for size in range(5) for some in itertools.combinations(graph, size))
        assert cut == pytest.approx(max(nx.cut_size(graph, some, weight="weight") for some in sides))
        assert cut == pytest.approx(nx.cut_size(graph, side, other, weight="weight"))
        assert side | other == set(graph)


def test_a_special_case_that_is_not_proved_is_an_error():
    with pytest.raises(hg.NotProvedError, match="not proved") as raised:
        hg.max_weight_independent_set(hard(), weight=None, work_limit=1000)
    assert pickle.loads(pickle.dumps(raised.value)).result.status == "feasible"
