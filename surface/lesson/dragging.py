"""The boards whose cities are dragged, and solved again by the browser."""

from surface.editor import in_browser
from surface.editor.answers import PaneSpec
from surface.editor.data import state_of
from surface.editor.edits import Edit
from surface.lesson import boards
from surface.lesson.step import Board
from surface.problem.embedding import positions
from surface.problem.instance import Instance
from surface.solver.settings import Settings

# From here the city that the bowtie misses is still worth a visit.
LOWERED = 0.58


def draggable(instance: Instance, settings: Settings = boards.DELAUNAY) -> Board:
    boards.require_map(instance)
    edit = Edit.unchanged(instance, settings.wishes)
    return boards.surface(boards.solved(instance, settings)) | {
        "places": edit.places.tolist(),
        "state": state_of(edit),
        "pane": in_browser.request(edit, PaneSpec(settings, layers=()), instance),
    }


def before_the_bowtie(instance: Instance) -> Board:
    """The cities of a bowtie, with the one that it misses brought near. The answer puts it back."""
    far = Instance.from_points(boards.scaled(positions(instance)))
    cheat = boards.solved(far, boards.NO_FILTER)
    city = cheat.verdict.euler.index(0)
    places = positions(far).copy()
    places[city, 1] *= LOWERED
    answer = {"city": city, "place": positions(far)[city].tolist(), "triangles": cheat.triangles}
    return draggable(Instance.from_points(places), boards.NO_FILTER) | {"answer": answer}
