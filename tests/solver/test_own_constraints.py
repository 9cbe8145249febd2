from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from surface import InputError, Instance, check, generate, solve
from surface.milp.exact_rows import ExactRows
from surface.problem.complexes import build
from surface.problem.topology import tour_edges
from surface.solver.result import boundary_cost
from tests.truth import scattered
from tests.wish_truth import ENVELOPE

TWELVE = generate("uniform", 12, seed=1)
SEVEN = scattered(7, 3)


def test_the_claim_counts_them():
    solution = solve(ENVELOPE, constraints=lambda model: model.b[model.edges[:, 0] == 0][:1] >= 1)
    assert (0, 1) in tour_edges(solution.tour)
    assert solution.claim == "Shortest in this complex, with 1 added constraint"
    assert not solve(ENVELOPE, complex="complete", constraints=lambda m: m.x[0] == 1).exact


@pytest.mark.parametrize(
    "constraints",
    [
        lambda m: m.x[[0, 1]] <= m.x[3],
        lambda m: m.x[3] >= m.x[[0, 1]],
        lambda m: [m.x[0] <= m.x[3], m.x[1] <= m.x[3]],
        lambda m: (m.x[k] <= m.x[3] for k in (0, 1)),
        [lambda m: m.x[0] <= m.x[3], lambda m: m.x[1] <= m.x[3], lambda m: []],
    ],
)
def test_two_rows_however_they_are_written(constraints):
    assert round(solve(TWELVE, constraints=constraints).length, 2) == 2413.14


@pytest.mark.parametrize("factor", [1e-300, 1e-12, 1e15, 1e300])
def test_a_row_holds_at_any_scale(factor):
    def thin_in_the_west(factor):
        def row(model):
            west = model.points[model.triangles].mean(axis=1)[:, 0] < 500
            return factor * model.x[west].sum() <= factor * 20

        return solve(generate("uniform", 60, seed=1), constraints=row)

    assert thin_in_the_west(factor).length == thin_in_the_west(1).length
    assert thin_in_the_west(1).length > thin_in_the_west(0).length


@pytest.mark.parametrize("big", [10, 1e6, 1e9, 1e14])
def test_a_huge_weight_hides_no_small_one(big):
    def switched_on(model):
        return [model.x[[0, 3]].sum() <= 1 + big * (1 - model.x[1]), model.x[1] == 1]

    written_out = solve(TWELVE, constraints=lambda m: [m.x[[0, 3]].sum() <= 1, m.x[1] == 1])
    assert written_out.length > solve(TWELVE, constraints=lambda m: m.x[1] == 1).length
    assert solve(TWELVE, constraints=switched_on).length == written_out.length


def test_lengths_and_areas():
    free = solve(TWELVE)
    assert solve(TWELVE, constraints=lambda m: m.lengths @ m.b <= free.length).tour == free.tour
    barely = solve(TWELVE, constraints=lambda m: m.lengths @ m.b <= free.length - 1e-7)
    assert (barely.status, barely.triangles) == ("infeasible", ())
    fatter = solve(TWELVE, constraints=lambda m: m.areas @ m.x >= free.area + 1)
    assert fatter.length == solve(TWELVE, min_area=free.area + 1).length > free.length


def test_a_row_with_no_variables_or_a_far_limit():
    for limit, status in ((1e200, "optimal"), (0, "optimal"), (-1e-9, "infeasible")):
        assert solve(ENVELOPE, constraints=lambda m, k=limit: m.x[[]].sum() <= k).status == status
    assert solve(ENVELOPE, constraints=lambda m: m.x.sum() >= 1e200).status == "infeasible"


@given(
    st.integers(0, 999),
    st.sampled_from([0, 3, 7]),
    st.sampled_from(["twin", "cuts", "flow", "manifold"]),
)
def test_random_rows_against_brute_force(seed, spread, way):
    instance = scattered(5, 1) if way == "manifold" else SEVEN
    options = {"complex": "complete", "drop": way} if way == "manifold" else {"encoding": way}
    complex = build(options.get("complex", "delaunay"), instance)
    random = np.random.default_rng(seed)
    of_x, of_b = (
        random.normal(size=(2, count)) * 10 ** random.uniform(-spread, spread, (2, count))
        for count in (len(complex), len(complex.edges))
    )
    costs = []
    for triangles in combinations(complex.numbers, instance.size - 2):
        verdict = check(instance.size, triangles)
        x = [triangle in triangles for triangle in complex.numbers]
        b = [2 - len(verdict.edges.get((i, j), "..")) for i, j in complex.edges.tolist()]
        if all(v.rule == way for v in verdict.violations) and (of_x @ x + of_b @ b <= 0).all():
            costs.append(boundary_cost(instance, verdict))
    solution = solve(instance, constraints=lambda m: of_x @ m.x + of_b @ m.b <= 0, **options)
    assert solution.status == ("optimal" if costs else "infeasible")
    assert solution.objective == pytest.approx(min(costs, default=None))


def test_an_answer_that_breaks_a_row_is_never_given(monkeypatch):
    monkeypatch.setattr(ExactRows, "no_good_cut", lambda *_: None)
    with pytest.raises(RuntimeError, match="own_1"):
        solve(ENVELOPE, constraints=lambda m: m.x.sum() <= 3 - 1e-9)


@pytest.mark.parametrize(
    ("constraints", "cause"),
    [
        ([3], "not a function"),
        (lambda m: True, "return a comparison"),
        (lambda m: [m.x[0] <= 1, m.x[1]], "return a comparison"),
        (lambda m: 1 <= m.x.sum() <= 2, "one comparison"),
        (lambda m: m.x[0] < 1, "<=, >= or =="),
        (lambda m: m.x[0] != 1, "<=, >= or =="),
        (lambda m: m.x[0] <= (1 if m.x[1] else 0), "no values yet"),
        (lambda m: np.dot(m.areas, m.x) <= 1, "@"),
        (lambda m: m.x[0] * m.x[1] <= 0, "not linear"),
        (lambda m: m.x <= m.b, "4 expressions cannot be paired with 8"),
        (lambda m: m.lengths @ m.x <= 1, "needs 4 weights"),
        (lambda m: m.x[[[0, 1], [2, 3]]] <= 1, "flat list"),
        (lambda m: m.x <= np.ones((4, 1)), "shape"),
        (lambda m: m.x <= "many", "not a number"),
        (lambda m: m.x <= np.nan, "not finite"),
        (lambda m: m.x[0] <= 1e20 * (1 - m.x[1]), "rounding would swallow"),
    ],
)
def test_what_is_no_linear_row_is_refused(constraints, cause):
    with pytest.raises(InputError, match=cause):
        solve(ENVELOPE, constraints=constraints)


def test_a_matrix_has_lengths_but_no_areas():
    roads = Instance.from_matrix([3, np.inf, 6, 4, 9, 5])
    assert solve(roads, constraints=lambda m: m.lengths @ m.b <= 18).length == 18
    with pytest.raises(InputError, match="no areas"):
        solve(roads, constraints=lambda m: m.areas @ m.x <= 1)
