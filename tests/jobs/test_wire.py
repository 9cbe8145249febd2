from dataclasses import replace

import surface
from surface.editor.edits import Edit
from surface.formats.scene import Scene
from surface.jobs.wire import fingerprint
from surface.problem.wishes import NO_WISHES
from surface.solver.settings import Settings


def test_scenes_of_other_cities_with_one_name_and_size_are_other_questions():
    first, second, again = (
        Scene(surface.generate("uniform", 9, seed=seed), Settings()) for seed in (1, 2, 1)
    )
    assert repr(first) == repr(second)
    assert fingerprint(first) == fingerprint(again) != fingerprint(second)


def test_edits_differ_by_any_city_however_many_there_are():
    unchanged = Edit.unchanged(surface.generate("uniform", 600, seed=1), NO_WISHES)
    moved = replace(unchanged, cities=unchanged.cities.copy())
    assert fingerprint(moved) == fingerprint(unchanged)
    moved.cities[300, 1] += 1e-9
    assert fingerprint(moved) != fingerprint(unchanged)
