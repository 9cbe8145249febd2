"""`surface.trace`, from outside: against brute force, and LPs that SciPy solves afresh."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy.optimize import Bounds, LinearConstraint, milp

import surface
from surface import InputError, Instance
from surface.analysis.trace_story import Story
from surface.problem.generators import random_matrix
from surface.solver.formulate import candidates, formulate
from surface.solver.settings import Settings
from tests.truth import scattered, shortest

METHODS = ("flow", "mtz", "cuts", "twin", "edges")
EXAMPLE = surface.generate("clustered", 16, seed=1)
# On each of these the search must branch.
BRANCHING = [
    ("flow", "clustered", 16, 1),
    ("mtz", "clustered", 16, 1),
    ("cuts", "uniform", 50, 11),
    ("twin", "uniform", 100, 35),
    ("edges", "uniform", 50, 7),
]


@cache
def traced(encoding, kind, size, seed):
    return surface.trace(surface.generate(kind, size, seed=seed), encoding=encoding)


def independent_bound(trace, index):
    """The model's rows as written, every cut so far, and what the step fixes."""
    cities, edges = trace.solution.instance, trace.edges
    if trace.encoding == "edges":
        cost, upper, b = cities.lengths(edges), np.ones(len(edges)), np.eye(len(edges))
        at_city = [(edges == city).any(axis=1) for city in range(cities.size)]
        rows, columns = [LinearConstraint(np.array(at_city, float), 2, 2)], {"b": range(len(edges))}
    else:
        settings = Settings("delaunay", trace.encoding)
        model = formulate(cities, candidates(cities, settings), settings).model
        program = model.program
        cost, upper, b = program.cost, program.upper, model.boundary.matrix(program.width).toarray()
        columns = {name: family.columns for name, family in program.families.items()}
        rows = [
            LinearConstraint(
                row.expression.matrix(program.width),
                row.lower - row.expression.constant,
                row.upper - row.expression.constant,
            )
            for row in program.constraints.values()
        ]
    for cut in (cut for step in trace.steps[:index] for cut in step.cuts):
        rows.append(LinearConstraint(b[np.isin(edges, cut).sum(axis=1) == 1].sum(axis=0), 2))
    lower = np.zeros(len(cost))
    for (family, k), value in trace.steps[index].fixed.items():
        lower[columns[family][k]] = upper[columns[family][k]] = value
    return milp(cost, constraints=rows, bounds=Bounds(lower, upper)).fun


def require_sound_tree(trace):
    steps = trace.steps
    assert (steps[0].parent, steps[0].fixed) == (None, {})
    for index, step in enumerate(steps):
        children = [child for child in steps if child.parent == index]
        assert all(c.bound is None or c.bound >= step.bound - 1e-6 for c in children)
        assert bool(step.cuts) == (step.outcome == "cut")
        assert (step.bound is None) == (step.b is None) == (step.outcome == "infeasible")
        if step.outcome == "branched":
            [variable] = children[0].fixed.keys() - step.fixed.keys()
            assert [c.fixed for c in children] == [step.fixed | {variable: v} for v in (0, 1)]
        elif step.outcome == "cut":
            assert [child.fixed for child in children] == [step.fixed]
        else:
            assert not children
        if step.outcome == "pruned":
            assert step.bound >= trace.solution.objective - 1e-6


@pytest.mark.parametrize("case", BRANCHING)
def test_the_tree_is_sound_and_each_bound_is_that_of_an_independent_lp(case):
    trace = traced(*case)
    cities = trace.solution.instance
    require_sound_tree(trace)
    assert trace.finished and {"branched", "tour"} <= {step.outcome for step in trace.steps}
    assert trace.solution.length == pytest.approx(surface.solve(cities).length)
    for index, step in enumerate(trace.steps[:40]):
        assert step.bound == pytest.approx(independent_bound(trace, index))
        if step.bound is not None:
            assert cities.lengths(trace.edges) @ step.b == pytest.approx(step.bound)
            assert (step.x is None) == (trace.encoding == "edges")


@pytest.mark.parametrize("encoding", METHODS)
def test_it_ends_on_the_optimum_that_brute_force_finds(encoding):
    for seed in range(6):
        cities = scattered(8, seed)
        trace = surface.trace(cities, encoding=encoding, start=3)
        require_sound_tree(trace)
        assert trace.solution.length == pytest.approx(shortest(cities, trace.edges))
        assert (trace.solution.claim, trace.solution.tour[0]) == ("Shortest in this complex", 3)


@pytest.mark.parametrize("encoding", ["flow", "cuts", "edges"])
def test_a_matrix_with_a_missing_edge_is_searched_in_the_complete_complex(encoding):
    matrix = random_matrix(6).all_distances().astype(float)
    matrix[0, 1] = matrix[1, 0] = np.inf
    cities = Instance.from_matrix(matrix)
    trace = surface.trace(cities, encoding=encoding)
    assert (trace.solution.length, trace.solution.exact) == (shortest(cities), True)


def test_the_example_tells_the_encodings_apart_and_gives_the_same_trace_again():
    def steps(encoding):
        trace = surface.trace(EXAMPLE, encoding=encoding)
        return [(step.parent, step.fixed, step.bound, step.outcome) for step in trace.steps]

    flow, mtz, cuts, twin = map(steps, METHODS[:4])
    assert len(flow) > len(mtz) > len(cuts) > len(twin) == 1
    assert steps("flow") == flow


def test_arcs_are_branched_on_only_where_whole_triangles_are_no_tour():
    on_arcs = 0
    for seed in range(6):
        trace = traced("mtz", "clustered", 14, seed)
        for index, step in enumerate(trace.steps):
            if step.outcome not in ("branched", "tour"):
                continue
            whole = np.abs(step.x - step.x.round()).max() <= 1e-6
            is_tour = whole and surface.check(14, trace.triangles[step.x > 0.5]).tour is not None
            assert is_tour == (step.outcome == "tour")
            if not is_tour:
                assert (Story(trace).branch_variable(index)[0] != "x") == whole
                on_arcs += whole
    assert on_arcs


@pytest.mark.parametrize("encoding", ["flow", "cuts", "edges"])
@pytest.mark.parametrize("most", [1, 2])
def test_it_stops_at_max_steps_and_claims_no_proof(encoding, most):
    trace = surface.trace(surface.generate("clustered", 40), encoding=encoding, max_steps=most)
    require_sound_tree(trace)
    assert 1 <= len(trace.steps) <= most and trace.steps[-1].outcome == "open"
    assert (trace.finished, trace.solution.stop) == (False, "interrupted")
    assert trace.solution.status == "unknown" and "stopped unfinished" in repr(trace)


def test_it_honours_wishes_and_the_edge_model_refuses_those_about_the_inside():
    free = surface.solve(EXAMPLE)
    pin = tuple(EXAMPLE.points[list(free.triangles[3])].mean(axis=0))
    forbidden = [free.tour[:2]]
    for encoding, wish in (("flow", {"outside": [pin]}), ("edges", {"forbid_edges": forbidden})):
        length = surface.trace(EXAMPLE, encoding=encoding, **wish).solution.length
        assert free.length < length == pytest.approx(surface.solve(EXAMPLE, **wish).length)
    with pytest.raises(InputError, match="no inside"):
        surface.trace(EXAMPLE, encoding="edges", outside=[pin])


@pytest.mark.parametrize("encoding", ["twin", "edges"])
def test_no_tour_is_a_result_that_can_be_drawn(encoding):
    cities = replace(scattered(6, 0), name="six")
    cut_off = [(0, other) for other in range(2, 6)]
    trace = surface.trace(cities, encoding=encoding, forbid_edges=cut_off)
    [step] = trace.steps
    assert (step.outcome, step.bound, step.x, step.b) == ("infeasible", None, None, None)
    assert trace.finished and trace.solution.status == "infeasible"
    assert "No tour in this complex" in trace._repr_svg_()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"encoding": "arcs"}, "edges"),
        ({"max_steps": 0}, "above 0"),
        ({"max_steps": 2.5}, "whole number"),
        ({"complex": "adaptive"}, "no one LP"),
        ({"steps": 3}, "option"),
    ],
)
def test_bad_options_are_refused(options, words):
    with pytest.raises(InputError, match=words):
        surface.trace(EXAMPLE, **options)


def test_a_step_is_plotted_with_what_it_fixes():
    trace = traced(*BRANCHING[0])
    axes = trace.plot(Figure().add_subplot(), step=5)
    marked = [line for line in axes.lines if line.get_label().startswith("Fixed")]
    fixed = [trace.triangles[index] for _, index in trace.steps[5].fixed]
    drawn = np.vstack([line.get_xydata() for line in marked])
    assert np.allclose(np.sort(drawn, axis=0), np.sort(EXAMPLE.points[fixed].mean(axis=1), axis=0))
    with pytest.raises(InputError, match="from 0"):
        trace.plot(step=len(trace.steps))


@pytest.mark.parametrize("case", BRANCHING)
def test_the_story_has_bounds_that_rise_to_the_tour_and_names_the_tour_that_prunes(case):
    story = Story(traced(*case))
    steps = story.trace.steps
    assert (np.diff(story.lower_bounds) > -1e-6).all()
    assert story.lower_bounds[0] == steps[0].bound
    assert story.lower_bounds[-1] == pytest.approx(story.trace.solution.length)
    for index, step in enumerate(steps):
        if step.outcome == "pruned":
            tour = steps[story.pruning_tour(index)]
            assert tour.outcome == "tour" and tour.bound <= step.bound + 1e-6
            assert f"tour of {story.text(tour.bound)}" in story.sentence(index)
