"""An exact sampler for dimod's binary quadratic models. This module needs the package dimod."""

from __future__ import annotations

from decimal import Decimal
from typing import Any

import dimod
import numpy as np

from ._inputs import graph_of_arrays
from ._model import Model
from ._numbers import exact, exact_sums, whole
from ._problem import Problem

__all__ = ["Sampler"]

_OPTIONS = ("time_limit", "work_limit", "threads", "seed", "method")


class Sampler(dimod.Sampler):  # type: ignore[misc, unused-ignore]
    """Finds the lowest states of a model in spins or in binaries, and says whether they are proved.

    `sample_ising` and `sample_qubo` take the same options as `sample`.

    Examples
    --------
    >>> from hybridgis.dimod import Sampler
    >>> lowest = Sampler().sample_ising({"a": 1, "b": 0}, {("a", "b"): 2}, num_reads=2)
    >>> lowest.record.energy.tolist(), lowest.record.proved.tolist(), lowest.info["lower_bound"]
    ([-3.0, -1.0], [True, True], -3.0)
    """

    @property
    def parameters(self) -> dict[str, list[str]]:
        return {name: [] for name in ("num_reads", *_OPTIONS)}

    @property
    def properties(self) -> dict[str, Any]:
        return {}

    def sample(self, bqm: Any, num_reads: int = 1, **parameters: Any) -> Any:  # type: ignore[override, unused-ignore]
        """Find the lowest states, lowest first.

        Parameters
        ----------
        bqm : dimod.BinaryQuadraticModel
        num_reads : int
            How many different states, up to 1,000. A small model may have fewer.
        time_limit, work_limit, threads, seed, method
            As for `hybridgis.solve`.

        Returns
        -------
        dimod.SampleSet
            The energies are the model's own. The vector `proved` says for each state that none outside the list is
            lower. No state is below `info["lower_bound"]`.
        """
        options = self.remove_unknown_kwargs(**parameters)
        variables = list(bqm.variables)
        model, constant = _as_graph(bqm, variables)
        count = min(whole(num_reads, "num_reads", 1, 1000), 2 ** len(variables))
        result = model.solve(solutions=count, **options)
        found = [result, *result.alternatives]

        states = np.full((len(found), len(variables)), -1 if bqm.vartype is dimod.SPIN else 0, np.int8)
        for state, solution in zip(states, found, strict=True):
            state[solution.nodes or []] = 1
        proved = [solution.status == "optimal" for solution in found]
        samples = dimod.SampleSet.from_samples_bqm((states, variables), bqm, proved=proved)

        # The model sums its energies in floating point, so the last digits may differ from the solver's.
        lowest = float(samples.record.energy.min())
        with exact_sums():
            bound = lowest if proved[0] else min(lowest, float(constant - exact(result.bound, "The bound")))
        samples.info.update(lower_bound=bound, stop_reason=result.stop_reason, runtime=result.runtime)
        return samples


@exact_sums()
def _as_graph(bqm: Any, variables: list[Any]) -> tuple[Model, int | Decimal]:
    """Give a model and a constant. A state's energy is the constant, less the value of its variables that are 1."""
    index = {variable: place for place, variable in enumerate(variables)}
    # The energies of a float32 model come from all the digits of its biases, not from those that it prints.
    bqm = bqm if bqm.dtype != np.float32 else dimod.BinaryQuadraticModel(bqm, dtype=np.float64)
    linear = [exact(bqm.get_linear(variable), f"The bias of {variable!r}") for variable in variables]
    pairs = {(index[u], index[v]): exact(bias, f"The bias of {(u, v)!r}") for u, v, bias in bqm.iter_quadratic()}
    constant = exact(bqm.offset, "The offset")

    # A spin is 2 x - 1. The sums are made in decimals, since floats would blur ties that a proof relies on.
    if bqm.vartype is dimod.SPIN:
        constant += sum(pairs.values()) - sum(linear)
        linear = [2 * bias for bias in linear]
        for pair, bias in pairs.items():
            for end in pair:
                linear[end] -= 2 * bias
        pairs = {pair: 4 * bias for pair, bias in pairs.items()}
    graph = graph_of_arrays([-bias for bias in linear], list(pairs), list(pairs.values()), None)
    return Model._of(Problem(graph, is_kept=False)), constant
