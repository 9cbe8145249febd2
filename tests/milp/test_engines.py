import math
import pickle
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import linprog

from surface import Instance, generate, solve
from surface.milp.cuts.subtours import crossing
from surface.milp.engines.branch_and_cut import FAST, TEXTBOOK, BranchAndCut
from surface.milp.engines.highs_mip import HighsMip
from surface.milp.engines.steps import StepLog
from surface.milp.highs import Highs, Outcome, SearchStopped
from surface.milp.linear import stacked
from surface.milp.program import Program
from surface.problem.complexes import build, masks
from surface.problem.topology import check, tour_edges
from surface.solver.baselines.edge_model import all_edges, edge_model
from surface.solver.baselines.lifted_mtz import lifted_mtz
from surface.solver.formulate import formulate
from surface.solver.kept_model import KeptModel
from surface.solver.settings import Settings
from tests.truth import scattered, shortest
from tests.wish_truth import tours_within

ENGINES = {
    "highs": HighsMip,
    "fast": BranchAndCut,
    "no cut rounds": lambda highs: BranchAndCut(
        highs, options=replace(FAST, root_cut_rounds=0, node_cut_rounds=0)
    ),
    "textbook": lambda highs: BranchAndCut(highs, options=TEXTBOOK),
}
ENCODINGS = ["twin", "cuts", "flow", "mtz"]
BRANCHING = generate("clustered", 16, seed=1)


def delaunay_model(instance, encoding, model="planar"):
    return formulate(instance, build("delaunay", instance), Settings("auto", encoding, model)).model


def random_costs(size, seed):
    """Costs that have nothing to do with the places, so that the LPs are fractional."""
    costs = np.triu(np.random.default_rng(seed).integers(1, 100, (size, size)), 1)
    return Instance.from_matrix(costs + costs.T, points=scattered(size, seed).points)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("encoding", "kind"), [*((name, "planar") for name in ENCODINGS), ("cuts", "general")]
)
def test_each_engine_finds_the_shortest_tour_of_each_encoding(engine, encoding, kind):
    for instance in (generate("clustered", 9, seed=0), generate("clustered", 9, seed=3)):
        model = delaunay_model(instance, encoding, kind)
        result = ENGINES[engine](Highs(model.program)).run()
        chosen = model.complex.triangles[model.x.at(result.best.values) > 0.5]
        tour = check(instance.size, chosen.tolist()).tour
        assert result.status == "optimal"
        assert result.best.objective == result.bound == pytest.approx(instance.tour_length(tour))
        assert result.bound == pytest.approx(shortest(instance, model.complex.edges))


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("build_model", [edge_model, lifted_mtz])
def test_each_engine_solves_the_edge_models(engine, build_model):
    for seed in range(3):
        instance = generate("clustered", 7, seed=seed)
        model = build_model(instance, all_edges(7))
        result = ENGINES[engine](Highs(model.program)).run()
        assert instance.tour_length(model.tour(result.best)) == pytest.approx(shortest(instance))


@pytest.mark.parametrize(
    ("engine", "encoding"),
    [("fast", name) for name in ENCODINGS] + [("highs", "cuts"), ("textbook", "twin")],
)
def test_asked_again_it_agrees_with_every_tour_listed(engine, encoding):
    instance = random_costs(10, 1)
    model = delaunay_model(instance, encoding)
    disk = model.complex
    tours = tours_within(10, disk.edges)
    on_tour = np.array([masks.among(disk, np.array(tour_edges(tour))) for tour in tours])
    values = {"b": on_tour, "x": np.array([masks.enclosed_by(disk, row) for row in on_tour])}
    lengths = np.array([instance.tour_length(tour) for tour in tours])
    kept = ENGINES[engine](Highs(model.program))
    random = np.random.default_rng(0)
    statuses = set()
    for count in [0, *random.integers(1, 6, 30), 0]:
        forced = {
            (name, int(random.integers(values[name].shape[1]))): int(random.integers(2))
            for name in random.choice(["x", "b"], count).tolist()
        }
        allowed = np.ones(len(tours), dtype=bool)
        for (name, index), value in forced.items():
            allowed &= values[name][:, index] == value
        result = kept.run(forced=forced)
        statuses.add(result.status)
        assert result.bound == (lengths[allowed].min() if allowed.any() else None)
        assert (result.best and result.best.objective) == result.bound
    assert statuses == {"optimal", "infeasible"}


def test_asked_again_it_agrees_with_cold_solves_in_far_fewer_pivots():
    instance = random_costs(40, 0)
    program = delaunay_model(instance, "twin").program
    kept = BranchAndCut(Highs(program))
    best = program.by_name(kept.run().best.values)
    warm, cold = [], []
    for name, index in [(name, index) for name in "xb" for index in range(0, 60, 4)]:
        forced = {(name, index): 1 - round(best[name][index])}
        warm.append(kept.run(forced=forced))
        cold.append(BranchAndCut(Highs(program)).run(forced=forced))
    assert [result.bound for result in warm] == [result.bound for result in cold]
    assert any(result.nodes > 1 for result in warm), "a node must have the chance to undo it"
    assert 0 < 3 * sum(result.pivots for result in warm) < sum(result.pivots for result in cold)


@pytest.mark.parametrize("engine", ENGINES)
def test_nothing_below_a_cutoff_is_not_infeasible(engine):
    kept = ENGINES[engine](Highs(delaunay_model(BRANCHING, "cuts").program))
    length = solve(BRANCHING).length
    result = kept.run(cutoff=length - 0.5)
    assert (result.status, result.best, result.finished) == ("unknown", None, True)
    assert result.bound == pytest.approx(length - 0.5)
    assert kept.run(cutoff=length + 0.5).best.objective == pytest.approx(length)


def test_an_lp_says_whether_it_was_cut_off_or_is_infeasible():
    highs = Highs(delaunay_model(BRANCHING, "twin").program)
    highs.skip_presolve()
    assert highs.relax_below(1) == Outcome.CUT_OFF
    highs.fix({("b", edge): 0 for edge in range(20)})
    assert highs.relax_below(math.inf) == Outcome.INFEASIBLE


@pytest.mark.parametrize("engine", ["highs", "fast"])
def test_forced_values_hold_in_the_search_on_narrower_costs(engine):
    program = Program()
    x = program.binary("x", np.arange(4))
    program.require("one", x.sum() == 1)
    program.minimise(np.array([1.1, 2.2, 3.3, 1e14]), x)
    result = ENGINES[engine](Highs(program)).run(forced={("x", 0): 0})
    assert (result.status, result.best.objective, result.nodes) == ("optimal", 2.2, 2)


def test_a_listener_can_stop_a_search():
    def stop(result):
        if result.best:
            raise SearchStopped

    result = BranchAndCut(Highs(delaunay_model(BRANCHING, "flow").program)).run(on_progress=stop)
    assert (result.status, result.finished) == ("feasible", False)


def textbook_run(encoding, instance=BRANCHING, **changes):
    log = StepLog()
    kept = KeptModel(
        instance,
        build("delaunay", instance),
        Settings("delaunay", encoding),
        options=replace(TEXTBOOK, **changes),
        on_step=log,
    )
    return kept.model, kept.engine.run(), log.steps


def independent_bound(model, fixed, sets):
    program = model.program
    rows = list(program.constraints.values())
    if sets:
        inside = [np.isin(np.arange(model.complex.size), cities) for cities in sets]
        rows.append(crossing(inside, model.complex.edges, model.boundary) >= 2)
    excess = stacked(
        [row.expression - row.upper for row in rows if row.upper < math.inf]
        + [row.lower - row.expression for row in rows if row.lower > -math.inf]
    )
    bounds = np.column_stack([np.zeros(program.width), program.upper])
    for (name, index), value in fixed.items():
        bounds[program.families[name].columns[index]] = value
    return linprog(program.cost, excess.matrix(program.width), -excess.constant, bounds=bounds).fun


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_the_steps_are_a_whole_search_tree(encoding):
    model, result, steps = textbook_run(encoding)
    length = result.best.objective
    assert length == pytest.approx(solve(BRANCHING).length)
    sets = []
    for number, step in enumerate(pickle.loads(pickle.dumps(steps))):
        assert step.number == number
        assert step.bound == pytest.approx(independent_bound(model, step.fixed, sets))
        sets += step.cuts
        children = [child for child in steps if child.parent == number]
        added = [child.fixed.items() - step.fixed.items() for child in children]
        if step.outcome == "branched":
            ((variable, _),) = added[0]
            assert added == [{(variable, 0)}, {(variable, 1)}]
            x = step.values["x"]
            assert (variable[0] == "x") == (np.abs(x - x.round()).max() > 1e-6)
        elif step.outcome == "cut":
            assert added == [set()]
        else:
            assert not children
            assert step.outcome in ("tour", "pruned", "infeasible")
            assert (step.bound is None) == (step.outcome == "infeasible")
            assert step.bound is None or step.bound >= length - 1e-6
    assert bool(sets) == (encoding == "cuts")


def test_whole_triangles_that_pass_the_checker_are_a_tour_whatever_their_arcs():
    tours = [step for step in textbook_run("mtz")[2] if step.outcome == "tour"]
    assert any(np.abs(s.values["arc"] - s.values["arc"].round()).max() > 0.01 for s in tours)


@pytest.mark.parametrize("encoding", ["flow", "cuts"])
def test_a_limit_on_lps_leaves_no_branch_with_one_side(encoding):
    instance = BRANCHING if encoding == "flow" else random_costs(30, 8)
    _, whole, all_steps = textbook_run(encoding, instance)
    assert any(step.outcome == "branched" for step in all_steps)
    for limit in range(1, min(len(all_steps), 12)):
        _, result, steps = textbook_run(encoding, instance, max_lps=limit)
        assert len(steps) <= limit
        assert not result.finished
        assert result.bound <= whole.bound
        assert any(step.outcome == "open" for step in steps)
        for step in steps:
            children = sum(other.parent == step.number for other in steps)
            assert children == {"branched": 2, "cut": 1}.get(step.outcome, 0)
    assert textbook_run(encoding, instance, max_lps=len(all_steps))[1].finished
