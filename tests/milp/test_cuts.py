from itertools import combinations, count

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from surface import generate, solve
from surface.milp.cuts.subtours import loose_sets
from surface.milp.engines.branch_and_cut import BranchAndCut, SearchOptions
from surface.milp.engines.highs_mip import HighsMip
from surface.milp.highs import Highs
from surface.problem.complexes import build
from surface.solver.baselines.edge_model import all_edges
from surface.solver.formulate import formulate
from surface.solver.settings import Settings


@given(st.integers(0, 10**6))
def test_a_subtour_is_found_just_when_there_is_one(seed):
    random, size = np.random.default_rng(seed), 8
    weights = np.zeros((size, size))
    for share in random.dirichlet(np.ones(3)):
        for loop in np.split(np.arange(size), [4] if random.random() < 0.6 else []):
            loop = random.permutation(loop)
            weights[loop, np.roll(loop, 1)] += share
    weights += weights.T

    def leaving(inside):
        return weights[inside][:, ~inside].sum()

    subsets = (
        np.isin(range(size), s) for k in range(1, size) for s in combinations(range(size), k)
    )
    found = loose_sets(size, all_edges(size), weights[np.triu_indices(size, 1)])
    assert bool(found) == (min(map(leaving, subsets)) < 2 - 1e-4)
    assert all(leaving(inside) < 2 for inside in found)


def test_blossoms_cut_the_lp_point_and_spare_the_optimum():
    found = 0
    for seed in range(8):
        instance = generate("uniform", 200, seed=seed)
        program = formulate(instance, build("delaunay", instance), Settings()).model.program
        relaxed = Highs(program).relax()
        (blossoms,) = program.tightening
        if cuts := blossoms(relaxed.values):
            found += len(cuts)
            search = BranchAndCut(Highs(program), options=SearchOptions(tighten=False)).run()
            assert cuts.expression.at(relaxed.values).min() > 0.01
            assert cuts.expression.at(search.best.values).max() < 1e-6
    assert found


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 1])
def test_our_branching_agrees_with_that_of_highs(seed):
    instance = next(
        i for k in count(100 * seed) if solve(i := generate("clustered", 70, seed=k)).nodes > 1
    )
    formulation = formulate(instance, build("delaunay", instance), Settings())
    plain = HighsMip(Highs(formulation.model.program)).run()
    assert solve(instance).length == pytest.approx(plain.best.objective)
