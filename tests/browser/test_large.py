import pytest
from playwright.sync_api import expect

from surface.formats.tables import instance_csv
from tests.truth import scattered


@pytest.mark.slow
def test_a_large_solve_states_its_gap_and_shares_and_advises_adaptive(visit):
    user = visit()
    user.has_solved(36)
    user.upload("many.csv", instance_csv(scattered(2_500, 1)))
    for text in ("is from the heuristic fast-tsp", "of the shortest in this complex", " windows"):
        expect(user.page.get_by_text(text).first).to_be_visible(timeout=40_000)
    user.press("Stop")
    expect(user.button("Use the adaptive complex")).to_be_visible()
