import surface
from surface.formats.scene import Scene
from surface.jobs.wire import fingerprint
from surface.solver.settings import Settings


def test_scenes_of_other_cities_with_one_name_and_size_are_other_questions():
    first, second, again = (
        Scene(surface.generate("uniform", 9, seed=seed), Settings()) for seed in (1, 2, 1)
    )
    assert repr(first) == repr(second)
    assert fingerprint(first) == fingerprint(again) != fingerprint(second)
