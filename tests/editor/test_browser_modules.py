"""What the browser works out for itself, run in Deno and held to the Python that it mirrors."""

import numpy as np
import pytest

import surface
from surface.common.words import number
from surface.drawing.surfaces import DEFAULT_LAYERS, draw
from surface.editor.answers import PaneSpec, answer
from surface.editor.edits import measure_of
from surface.problem import editing
from surface.problem.distances import RULES
from surface.problem.topology import tour_edges
from tests.editor.in_deno import run
from tests.truth import scattered


def test_a_provisional_length_is_true_under_every_rule():
    random = np.random.default_rng(0)
    cases, expected = [], []
    for name, rule in RULES.items():
        for dimensions in rule.dimensions:
            points = random.uniform(-50, 50, (12, dimensions)).round(2)
            if rule.geographic:
                points[:, 1] = (points[:, 1] + 360) % 360 - 180  # across the 180th meridian
            base = surface.Instance.from_points(points, rule=name)
            cities = editing.rows(base)
            cities[3][1:] = [cities[3][1] + 4.25, cities[3][2] - 7.5]
            cities[5] = [-1, cities[6][1] + 1.5, cities[6][2] + 2]
            edges = [[*edge, 1] for edge in tour_edges(range(12))]
            cases.append([measure_of(base), cities, edges])
            expected.append(editing.from_rows(base, cities).tour_length(range(12)))
    lengths = run("editing/distances.js", "return given.map((c) => web.totalLength(...c))", cases)
    assert lengths == pytest.approx(expected, rel=1e-12)


def test_lengths_are_written_alike():
    values = [0, 4, 0.012345678, 3.14159265, 12.3456, 99.999, 100.04, 783.04, 7542, 1e12 + 0.4]
    assert run("editing/distances.js", "return given.map(web.lengthText)", values) == list(
        map(number, values)
    )


@pytest.mark.parametrize("layers", [DEFAULT_LAYERS, ("surface", "incidence", "tour", "labels")])
def test_a_bent_surface_stays_a_disk_and_its_picture_follows(layers):
    solution = surface.solve(scattered(25, 1))
    random = np.random.default_rng(2)
    # A point is added; a share picks the city to delete. The run of deletions ends at one triangle.
    edits = [random.uniform(-20, 120, 2).tolist() if k % 2 else random.random() for k in range(60)]
    edits += random.random(22).tolist()
    body = """
        let { answer, places } = given;
        return given.edits.map((edit) => {
            const city = Math.floor(edit * places.length);
            const before = places;
            places = edit.length ? [...places, edit] : places.toSpliced(city, 1);
            answer = edit.length
                ? web.withCityAdded(answer, places)
                : web.withCityDeleted(answer, before, city);
            return [places.length, answer];
        });
    """
    first = answer(solution, PaneSpec(solution.settings), draw(solution, layers), awaited=False)
    given = {"answer": first, "places": solution.instance.points.tolist(), "edits": edits}
    for size, bent in run("editing/bend.js", body, given):
        verdict = surface.check(size, bent["triangles"])
        assert set(verdict.boundary) == set(tour_edges(bent["tour"]))
        assert verdict.tour
        shapes = {mark["role"]: mark["shapes"] for mark in bent["drawing"]["marks"]}
        assert (shapes["surface"], shapes["tour"]) == (bent["triangles"], [bent["tour"]])
        links = size - 3 if "tree" in layers else 3 * (size - 2)
        assert len(shapes.get("tree", ())) == links
        corners = [corner for marks in shapes.values() for shape in marks for corner in shape]
        assert np.hstack(corners).max() < size
    assert size == 3
