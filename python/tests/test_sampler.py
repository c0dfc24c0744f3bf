"""The sampler, by dimod's own checks and against its exhaustive solver."""

import random
import unittest

import dimod
import dimod.testing
import numpy as np
import pytest

from hybridgis.dimod import Sampler


@dimod.testing.load_sampler_bqm_tests(Sampler)
class TestByDimod(unittest.TestCase):
    def test_the_interface(self):
        dimod.testing.assert_sampler_api(Sampler())


@pytest.mark.parametrize("vartype", ["SPIN", "BINARY"])
def test_the_lowest_states_are_those_of_exhaustive_search(vartype):
    for seed in range(20):
        rng = random.Random(seed)
        bias = [
            lambda n, rng=rng: [rng.gauss(0, 1) for _ in range(n)],
            lambda n, rng=rng: rng.choices([-0.1, 0.2], k=n),
        ]
        bqm = dimod.generators.gnp_random_bqm(
            1 + seed % 9, 0.7, vartype, random_state=seed, bias_generator=bias[seed % 2]
        )
        bqm.relabel_variables({0: ("first",)})

        lowest = Sampler().sample(bqm, num_reads=6)

        dimod.testing.assert_sampleset_energies(lowest, bqm)
        expected = np.sort(dimod.ExactSolver().sample(bqm).record.energy)[:6]
        assert lowest.record.energy == pytest.approx(expected)
        assert lowest.record.proved.all() and len(lowest.aggregate()) == len(expected)
        assert lowest.info["lower_bound"] == pytest.approx(expected[0])


def test_a_qubo_and_an_ising_model():
    assert Sampler().sample_qubo({("a", "a"): -1, ("b", "b"): -2, ("a", "b"): 4}).first.sample == {"a": 0, "b": 1}
    assert Sampler().sample_ising({"a": 1}, {("a", "b"): -1}).first.sample == {"a": -1, "b": -1}


def test_an_unproved_state_has_a_true_bound():
    bqm = dimod.generators.ran_r(1, 22, seed=1)
    bqm = sum((bqm.relabel_variables({v: (copy, v) for v in range(22)}, inplace=False) for copy in range(2)), 5)
    proved = Sampler().sample(bqm).first.energy

    hurried = Sampler().sample(bqm, time_limit=0)

    assert not hurried.first.proved
    assert hurried.info["lower_bound"] <= proved <= hurried.first.energy


def test_an_unknown_option_is_a_warning():
    with pytest.warns(dimod.exceptions.SamplerUnknownArgWarning):
        Sampler().sample_qubo({(0, 0): 1}, num_sweeps=10)
