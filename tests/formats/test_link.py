"""A link is what its sender saw, and its claim travels with the surface that it is about."""

import base64
import json
import zlib
from dataclasses import replace
from pathlib import Path

import pytest

import surface
from surface import views
from surface.common import limits
from surface.formats import link, samples, scene
from surface.formats.scene import Built, Scene
from surface.milp.status import Status
from surface.solver.settings import Settings
from surface.ui.session.work import Work
from surface.views.build import SAMPLE, BuildView
from surface.views.explore import ExploreView

GRID = surface.generate("grid", 36)
MATRIX = samples.load("non_metric")


def scene_of(solution):
    return Scene(solution.instance, solution.settings, solution)


def text_of(token):
    return zlib.decompress(base64.urlsafe_b64decode(token + "==="))


def token_of(data):
    return base64.urlsafe_b64encode(zlib.compress(json.dumps(data).encode())).decode()


def repaired():
    return surface.prove(surface.solve(samples.load("delaunay_misses"))).repaired()


@pytest.mark.parametrize(
    "solve",
    [
        lambda: surface.solve(GRID),
        lambda: surface.solve(GRID, complex="greedy", minimise="area"),
        lambda: surface.solve(surface.generate("uniform", 20), require_edges=[(0, 1)]),
        lambda: surface.solve(MATRIX),
        lambda: surface.solve(samples.load("italy")),
        lambda: surface.solve(samples.load("bowtie"), drop="euler"),
        lambda: replace(surface.solve(GRID), status=Status.FEASIBLE),
        repaired,
    ],
)
def test_a_link_holds_the_surface_its_candidates_and_its_claim(solve):
    sent = solve()
    received = link.unpack(link.pack_scene(scene_of(sent))).solution
    assert received.triangles == sent.triangles
    assert received.complex.triangles.tolist() == sent.complex.triangles.tolist()
    assert (received.stated, received.objective) == (sent.stated, sent.objective)
    assert received.status == Status.FEASIBLE


def test_a_surface_takes_about_a_bit_a_candidate():
    sent = surface.solve(surface.generate("uniform", 200))
    packed = json.loads(text_of(link.pack_scene(scene_of(sent))))["surface"]
    assert len(base64.b64decode(packed["chosen"])) == -(-len(sent.complex) // 8)
    assert not [value for value in packed.values() if isinstance(value, list)]


def test_past_the_limit_the_surface_goes_first_and_the_cities_still_fit(monkeypatch):
    sent = replace(scene_of(repaired()), page="build", views={"build": {"complex": "greedy"}})
    with_view = len(link.pack_scene(replace(sent, solution=None)))
    bare = len(link.pack(sent.instance, sent.settings))
    for limit, left_out, page in (
        (limits.LINK_CHARACTERS, "", "build"),
        (with_view, "the surface and its claim", "build"),
        (bare, "the surface and its claim, and what is set on this page", ""),
    ):
        monkeypatch.setattr(limits, "LINK_CHARACTERS", limit)
        token, said = link.pack_what_fits(sent)
        received = link.unpack(token)
        assert (said, received.page, bool(received.solution)) == (left_out, page, not left_out)
        assert received.instance.fingerprint == sent.instance.fingerprint


def test_a_surface_is_dropped_with_a_word_where_the_candidates_come_out_otherwise():
    data = json.loads(text_of(link.pack_scene(scene_of(surface.solve(GRID)))))
    data["surface"]["candidates"] += 1
    received = link.unpack(token_of(data))
    assert received.solution is None
    assert received.instance.warnings == (link.OTHER_CANDIDATES,)


@pytest.mark.parametrize("chosen", ["", "AAAA", "////////////", 7, None, "*"])
def test_damaged_bits_give_an_error_or_no_surface(chosen):
    data = json.loads(text_of(link.pack_scene(scene_of(surface.solve(GRID)))))
    data["surface"]["chosen"] = chosen
    try:
        assert link.unpack(token_of(data)).solution is None
    except surface.InputError as error:
        assert "damaged" in str(error) or "fails the check" in str(error)


def test_only_an_optimum_that_a_solve_gives_again_is_solved_again():
    plain = surface.solve(GRID)
    opened = Work.live(link.unpack(link.pack_scene(scene_of(plain))))
    assert (opened.solution, opened.best_tour) == (None, plain.tour)
    for kept in (repaired(), replace(plain, status=Status.FEASIBLE)):
        assert Work.live(link.unpack(link.pack_scene(scene_of(kept)))).solution.tour == kept.tour


def test_build_shares_the_open_board_and_no_answer():
    cities = samples.load("bowtie")
    best = surface.solve(cities)
    boards = (
        Built("delaunay", surface.solve(samples.load(SAMPLE)).triangles, SAMPLE),
        Built("delaunay", best.triangles),
        Built("greedy", best.triangles[:1]),
    )
    work = Scene(cities, Settings(best.triangles), best, boards)
    for view, size, built in (
        (BuildView(example=False, complex="greedy"), 7, boards[2:]),
        (BuildView(complex="greedy"), 12, ()),
        (BuildView(), 12, boards[:1]),
    ):
        shared = views.seen_from("build", replace(work, views=view.stored_in(work)))
        received = Work.live(link.unpack(link.pack_scene(shared)))
        assert (received.instance.size, received.built) == (size, built)
        assert (received.solution, received.settings) == (None, Settings())
        assert BuildView.of(received) == replace(view, task=received.instance.fingerprint)
    assert views.seen_from("explore", work).built == ()


@pytest.mark.parametrize(
    ("stored", "cause"),
    [
        ({"page": "attic"}, "Unknown page 'attic'"),
        ({"views": {"attic": {}}}, "Unknown view 'attic'"),
        ({"views": {"build": {"colour": 1}}}, "Unknown setting of build 'colour'"),
        ({"views": {"build": {"complex": "complete"}}}, "complex"),
        ({"views": {"build": 3}}, "wrong type"),
    ],
)
def test_a_view_that_no_page_could_show_is_refused_with_its_cause(stored, cause):
    data = scene.migrated(scene.to_json(Scene(GRID, Settings()))) | stored
    with pytest.raises(surface.InputError, match=cause):
        Work.of(scene.from_json(data))


def test_no_tour_travels_with_the_candidates_that_it_is_about():
    square = surface.Instance.from_points([(0, 0), (1, 0), (1, 1), (0, 1)])
    data = scene.to_json(scene_of(surface.solve(square, forbid_edges=[(0, 1)])))
    assert scene.from_json(data).solution is None
    diagonals = [[1, 2, 3], [1, 3, 4]], [[1, 2, 4], [2, 3, 4]]
    (other,) = (pair for pair in diagonals if pair != data["surface"]["candidates"])
    data["surface"]["candidates"] = other
    received = link.unpack(link.pack_scene(scene.from_json(data))).solution
    assert (received.complex.triangles + 1).tolist() == other
    assert received.claim.startswith("Saved as: no tour in this complex")


@pytest.mark.parametrize("name", ["scene_v4.json", "link_v4.txt"])
def test_what_version_4_stored_opens_with_its_view_and_its_claim(name):
    text = (Path(__file__).parents[1] / "fixtures" / name).read_text("utf-8").strip()
    opened = scene.from_json(json.loads(text)) if name.endswith("json") else link.unpack(text)
    view = ExploreView.of(Work.of(opened))
    assert (opened.page, view.mode, view.layers) == ("explore", "Why", ("tour", "labels"))
    assert (opened.solution.length, opened.solution.stated) == (2899, ("optimal", True))
