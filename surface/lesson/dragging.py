"""The setups whose cities are dragged, and solved again by the browser."""

from surface.editor import in_browser
from surface.editor.answers import PaneSpec
from surface.editor.data import state_of
from surface.editor.edits import Edit
from surface.lesson import setups
from surface.lesson.step import Setup
from surface.problem.embedding import positions
from surface.problem.instance import Instance
from surface.solver.settings import Settings

# From here the city that the bowtie misses is still worth a visit.
LOWERED = 0.58


def draggable(instance: Instance, settings: Settings = setups.DELAUNAY) -> Setup:
    setups.require_map(instance)
    edit = Edit.unchanged(instance, settings.wishes)
    return setups.surface(setups.solved(instance, settings)) | {
        "places": edit.places.tolist(),
        "state": state_of(edit),
        "pane": in_browser.request(edit, PaneSpec(settings, layers=()), instance),
    }


def before_the_bowtie(instance: Instance) -> Setup:
    """Cities with no bowtie until one is dragged away, and the place to drag it to."""
    far = Instance.from_points(setups.scaled(positions(instance)))
    cheat = setups.solved(far, setups.NO_FILTER)
    city = cheat.verdict.euler.index(0)
    places = positions(far).copy()
    places[city, 1] *= LOWERED
    answer = {"city": city, "place": positions(far)[city].tolist(), "triangles": cheat.triangles}
    return draggable(Instance.from_points(places), setups.NO_FILTER) | {"answer": answer}
