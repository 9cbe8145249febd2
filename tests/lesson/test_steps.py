import json
import re
from pathlib import Path

import pytest

from surface import generate
from surface.cli import main
from surface.formats import samples
from surface.lesson import ADDRESSES, CHAPTERS, STEPS, data, relaxations, terms
from surface.lesson.chapters import beyond
from surface.problem.generators import random_matrix
from surface.problem.instance import Instance
from surface.problem.topology import check
from tests.truth import shortest

ODD_CITIES = {
    "three": Instance.from_points([(0, 0), (4, 0), (0, 3)]),
    "on a line": Instance.from_points([(k, 2 * k) for k in range(6)]),
    "a grid with a twin": Instance.from_points([(k % 3, k // 3) for k in (*range(9), 4)]),
    "a matrix": random_matrix(6, seed=2),
    "too many": generate("uniform", 201),
}


def setup(name):
    return STEPS[name].setup(STEPS[name].example())


def test_every_mark_names_a_term_and_every_symbol_has_a_meaning():
    assert set(re.findall(r'data-term="(\w+)"', str(data.lesson()))) == set(terms.TERMS)
    for step in data.lesson()["steps"]:
        parts = [step["ask"], step["explanation"], step["derivation"], *step["replies"].values()]
        text = "".join(parts)
        assert not set("[$") & set(text)
        for symbol in re.findall(r'symbol" data-term="(\w+)"', text):
            assert terms.TERMS[symbol].meaning


def test_links_lead_to_steps():
    assert {line[1] for line in beyond.MODEL} | set(beyond.QUESTIONS) <= set(STEPS)
    assert set(ADDRESSES.values()) == set(STEPS)
    assert [ADDRESSES[asked] for asked in ("1", "6", "13")] == ["glue", "counts", "unfold"]


def test_the_encodings_example_breaks_the_tree_rule_alone():
    found = setup("flow")
    verdict = check(len(found["places"]), found["subtours"])
    assert sorted(violation.kind for violation in verdict.violations) == ["disconnected", "hole"]


def test_the_island_breaks_the_tree_rule_alone_and_twin_refuses_it():
    land, instance = setup("island")["subtours"], STEPS["island"].example()
    verdict = check(instance.size, land)
    assert {violation.rule for violation in verdict.violations} == {"tree"}
    assert [len(loop) for loop in relaxations.loops(verdict)] == [5, 5, 5]
    assert not relaxations.allows(instance, "twin", [verdict.triangles], [1])
    assert relaxations.allows(instance, "twin", [setup("island")["triangles"]], [1])


def test_only_the_bridging_band_gives_one_loop_and_it_has_no_twist():
    found = []
    for surface in setup("handle")["surfaces"]:
        size = len(surface["places"])
        verdict = check(size, surface["ring"] + surface["band"])
        assert set(verdict.euler) == {1}
        assert {violation.rule for violation in verdict.violations} == {"tree", "cardinality"}
        assert not any("twist" in violation.message for violation in verdict.violations)
        assert 3 * len(verdict.triangles) == size + 2 * len(verdict.dual)
        found.append((len(relaxations.loops(verdict)), len(verdict.triangles) - size))
    assert found == [(2, 0), (3, 2), (1, 2)]


def test_every_part_of_the_blend_has_three_triangles_on_the_roots_side():
    disks, *others = [set(map(tuple, part["triangles"])) for part in setup("bound")["surfaces"]]
    west = {triangle for triangle in disks if max(triangle) < 5}
    assert len(west) == 3
    assert all(west <= part for part in others)
    assert [len(part - west) for part in (disks, *others)] == [4, 6, 8]


def test_the_race_shows_what_its_words_say():
    mtz, flow, cuts, twin = setup("speed")["scores"]
    assert 0 == twin["gap"] < flow["gap"] < mtz["gap"] < cuts["gap"]
    assert 1 == twin["lps"] < cuts["lps"] < flow["lps"] < mtz["lps"]
    assert all(score["finished"] and score["seconds"] > 0 for score in (mtz, flow, cuts, twin))


def test_the_bowtie_pays_only_once_its_city_is_pulled():
    found = setup("bowtie")
    size = len(found["places"])
    assert check(size, found["triangles"]).tour
    assert sorted(check(size, found["answer"]["triangles"]).euler)[:: size - 1] == [0, 2]


def test_the_tour_that_beats_delaunay_is_the_shortest_of_all():
    instance = STEPS["candidates"].example()
    tour = setup("candidates")["answer"]
    legs = list(zip(tour, [*tour[1:], tour[0]], strict=True))
    assert instance.lengths(legs).sum() == pytest.approx(shortest(instance))


@pytest.mark.slow
@pytest.mark.parametrize("name", ODD_CITIES)
def test_odd_cities_get_a_setup_or_a_reason(name):
    for step in [step for step in STEPS if STEPS[step].max_cities]:
        found = data.own_setup(step, ODD_CITIES[name])
        assert isinstance(found, dict) or found.endswith("so here is the example.")
        json.dumps(found, allow_nan=False)


def test_cities_whose_cuts_take_too_long_get_the_reason(monkeypatch):
    monkeypatch.setattr("surface.lesson.chapters.encodings.MAX_CUT_SECONDS", 0)
    found = data.own_setup("cuts", generate("clustered", 18, seed=1))
    assert found.startswith("Your cities need too many cuts")


def test_the_chapters_minutes_are_those_of_the_plan():
    plan = (Path(__file__).parents[2] / "docs/lesson-plan.md").read_text(encoding="utf-8")
    for chapter in CHAPTERS:
        assert f"| {chapter.title} | {chapter.minutes} |" in plan
        assert chapter.cover in chapter.steps


def test_cities_that_leave_no_triangle_out_keep_the_example_of_twin():
    found = data.own_setup("twin", ODD_CITIES["three"])
    assert found.startswith("Your cities leave no triangle out")


def test_the_apps_first_cities_suit_the_euler_filter():
    assert len(STEPS["euler"].setup(samples.load(samples.FIRST))["places"]) == 36


def test_the_command_leaves_another_page_alone(tmp_path, capsys):
    (tmp_path / "index.html").write_text("My course")
    assert main(["lesson", "-o", str(tmp_path)]) == 2
    assert main(["lesson", "-o", str(tmp_path / "index.html")]) == 2
    assert re.search("another page.*Cannot write", capsys.readouterr().err, re.DOTALL)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["My course"]
