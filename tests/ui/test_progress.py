"""Which new reports of a running job redraw its page."""

from dataclasses import replace

import numpy as np

import surface
from surface.common.progress import progress_of
from surface.formats import samples


def redraws(shown, newer):
    return progress_of(shown).picture != progress_of(newer).picture


def test_a_new_kind_of_result_is_redrawn_at_each_report():
    first, second = np.zeros(3), np.ones(3)
    assert redraws(None, first)
    assert redraws(first, second)
    assert not redraws(first, first)
    assert not redraws(None, None)


def test_a_better_tour_redraws_and_a_better_bound_only_changes_the_figures():
    best = surface.solve(samples.load("italy"))
    worse = surface.solve(best.instance, forbid_edges=[best.tour[:2]])
    assert redraws(worse, best)
    proof = surface.prove(best)
    for result in (best, proof):
        earlier = replace(result, bound=4000.0)
        assert not redraws(earlier, result)
        assert progress_of(earlier).figures["bound"] == "4000 km"
    assert redraws(replace(proof, tour=worse.tour), proof)
