"""What a live figure takes and refuses. tests/browser/test_live_figure.py moves one."""

import io

import numpy as np
import pytest

import surface
from surface.editor.in_browser import MAX_CITIES

CITIES = surface.generate("uniform", 9, seed=2)
MATRIX = surface.Instance.from_matrix(1 - np.eye(5))


def written(solution, format="html", **options):
    buffer = io.BytesIO()
    surface.figure(solution, buffer, format=format, **{"live": True} | options)
    return buffer.getvalue()


@pytest.mark.parametrize("rule", ["EUC_2D", "GREAT_CIRCLE"])
def test_the_largest_is_under_two_and_a_half_megabytes_with_its_licences(rule):
    points = np.random.default_rng(0).uniform((36, -9), (60, 30), (MAX_CITIES, 2))
    instance = surface.Instance.from_points(points * (50 if rule == "EUC_2D" else 1), rule=rule)
    page = written(surface.solve(instance, time_limit=10), offer=["wishes", "rules"])
    assert len(page) < 2_500_000
    assert b"HiGHS, compiled to WebAssembly" in page


@pytest.mark.parametrize(
    ("instance", "solving", "cause"),
    [
        (MATRIX, {}, "give coordinates"),
        (CITIES, {"complex": "greedy"}, "choose delaunay"),
        (CITIES, {"drop": ["cardinality"]}, "cardinality"),
        (CITIES, {"constraints": lambda m: m.x[0] <= 1}, "constraints of your own"),
        (surface.generate("uniform", MAX_CITIES + 1), {"time_limit": 1}, "up to 300 cities"),
    ],
)
def test_what_the_browser_cannot_solve_is_refused_with_a_way_out(instance, solving, cause):
    with pytest.raises(surface.InputError, match=f"cannot be live.*{cause}"):
        written(surface.solve(instance, **solving))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"format": "pdf"}, r"\.html"),
        ({"offer": ["pins"]}, "wishes"),
        ({"offer": ["rules"], "live": False}, "Only a live figure"),
        ({"greyscale": True}, "in colour"),
    ],
)
def test_bad_options_are_named(options, cause):
    with pytest.raises(surface.InputError, match=cause):
        written(surface.solve(CITIES), **options)
