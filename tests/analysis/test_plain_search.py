import pytest

from surface import generate
from surface.analysis.plain_search import search_cost, search_costs
from surface.problem import complexes
from surface.ui.lesson import STEPS
from surface.ui.lesson.bounds import RACED
from tests.truth import shortest


@pytest.mark.parametrize("seed", range(4))
def test_the_plain_search_finds_the_shortest_tour_with_each_encoding(seed):
    instance = generate("clustered", 8, seed=seed)
    length = shortest(instance, complexes.build("delaunay", instance).edges)
    for spent in search_costs(instance, RACED, 60).values():
        assert spent.length == pytest.approx(length)
        assert spent.bound <= length + 1e-6


def test_a_search_with_no_time_names_no_length():
    assert search_cost(generate("clustered", 8), "flow", 0).length is None


@pytest.mark.slow
def test_the_lessons_race_shows_what_its_words_say():
    twin, cuts, flow, mtz = search_costs(STEPS["speed"].example(), RACED, 60).values()
    assert twin.bound > flow.bound > mtz.bound > cuts.bound
    assert twin.lps < cuts.lps < flow.lps < mtz.lps
    assert twin.splits == cuts.splits == 0 < cuts.cuts
    assert flow.lps == 1 + 2 * flow.splits
