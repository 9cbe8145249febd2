import numpy as np
import pytest

import surface
from surface import Instance
from surface.formats import samples
from surface.problem import editing, embedding
from surface.problem.generators import GENERATORS, random_matrix
from surface.problem.triples import broken_triples
from tests.truth import assert_tour, scattered

DEGENERATE = {
    "zeros": np.zeros((5, 5)),
    "all equal": np.ones((5, 5)),
    "three": [[0, 1, 9], [1, 0, 1], [9, 1, 0]],
    "one far pair": [[0, 0, 0, 1e12], [0, 0, 0, 0], [0, 0, 0, 0], [1e12, 0, 0, 0]],
    "noise": random_matrix(12).matrix,
}


@pytest.mark.parametrize("method", embedding.METHODS)
@pytest.mark.parametrize("dimensions", [2, 3])
@pytest.mark.parametrize("name", DEGENERATE)
def test_pictures_are_finite_and_repeatable(name, dimensions, method):
    instance = Instance.from_matrix(DEGENERATE[name])
    places = embedding.embed(instance, method, dimensions)
    assert np.isfinite([*places.ravel(), *embedding.stretches(instance, places)[1]]).all()
    assert (places == embedding.embed(instance, method, dimensions)).all()


@pytest.mark.parametrize("method", ["classical", "smacof"])
def test_a_true_map_is_not_stretched(method):
    instance = Instance.from_matrix(scattered(12, 0).all_distances())
    assert embedding.stretches(instance, embedding.embed(instance, method))[1] == pytest.approx(
        1, 1e-2
    )


def test_disorder_breaks_the_triangle_inequality():
    assert not len(broken_triples(random_matrix(15, disorder=0)))
    assert len(broken_triples(random_matrix(15, disorder=1)))
    assert broken_triples(Instance.from_matrix(DEGENERATE["three"])).tolist() == [[0, 1, 2]]


def test_the_projection_holds_across_the_date_line():
    islands = Instance.from_points([(0, 179), (1, -179), (-1, -178), (2, 178)], rule="GREAT_CIRCLE")
    places = embedding.positions(islands)
    assert np.ptp(places[:, 0]) == pytest.approx(4, rel=1e-3)
    assert embedding.Projection.fit(islands).from_plane(places) == pytest.approx(islands.points)


def test_an_edit_leaves_the_other_cities_exactly_as_they_were():
    towns = samples.load("latitude_longitude")
    rows = editing.rows(towns)
    assert editing.from_rows(towns, rows) is towns
    edited = editing.from_rows(towns, [*rows[1:], [-1, *rows[0][1:]]])
    assert (edited.points[:-1] == towns.points[1:]).all()
    assert edited.points[-1] == pytest.approx(towns.points[0])
    assert edited.labels == (*towns.labels[1:], "")
    assert edited.rule == "GREAT_CIRCLE"


@pytest.mark.parametrize("kind", GENERATORS)
def test_generators_are_seeded_and_solvable(kind):
    instance = surface.generate(kind, seed=3)
    assert instance.size == GENERATORS[kind].size
    assert instance.fingerprint == surface.generate(kind, seed=3).fingerprint
    assert_tour(surface.solve(instance))


def test_samples_teach_what_they_say():
    assert samples.load("non_metric").size == 10
    assert surface.prove(surface.solve(samples.load("delaunay_misses"))).missing_edges
    assert "bowtie" in {
        v.kind for v in surface.solve(samples.load("bowtie"), drop="euler").violations
    }
    files = {path.name for path in samples.shipped("sample_instances").iterdir()}
    assert files - {sample.path.name for sample in samples.samples().values()} == {
        "lessons.json",
        "talks",
    }


def test_a_folder_of_instances_offers_nothing_outside_it(tmp_path, monkeypatch):
    (tmp_path / "secret.csv").write_text("0,0\n1,0\n0,1")
    (folder := tmp_path / "own").mkdir()
    (folder / "mine.csv").write_text("0,0\n1,0\n0,1")
    (folder / "link.csv").symlink_to(tmp_path / "secret.csv")
    before = set(samples.samples())
    monkeypatch.setenv(samples.FOLDER_VARIABLE, str(folder))
    assert set(samples.samples()) - before == {"mine.csv"}


@pytest.mark.parametrize("method", embedding.METHODS)
def test_missing_edges_are_placed_and_count_for_no_distortion(method):
    ring = np.full((8, 8), np.inf)
    np.fill_diagonal(ring, 0)
    for city in range(8):
        ring[city, city - 1] = ring[city - 1, city] = 1
    apart = ring.copy()
    apart[[0, 7, 3, 4], [7, 0, 4, 3]] = np.inf
    for matrix in (apart, ring):
        instance = Instance.from_matrix(matrix)
        places = embedding.embed(instance, method)
        assert np.isfinite(places).all()
        assert np.isfinite(embedding.stretches(instance, places)[1]).all()
        assert not len(broken_triples(instance))
    _, drawn = embedding.stretches(instance, places)
    assert drawn == pytest.approx([drawn[0]] * 8, rel=0.05)
