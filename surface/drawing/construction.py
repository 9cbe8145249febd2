"""A surface that someone is building by hand."""

from surface.common.arrays import Triangle
from surface.drawing.marks import Drawing
from surface.drawing.surfaces import DEFAULT_LAYERS, Picture
from surface.problem.complexes import Complex
from surface.problem.instance import Instance
from surface.problem.topology import Verdict

MAX_NAMED = 40
LEGEND = {"surface": "Chosen", "boundary": "Boundary", "tree": "Glued", "missed": "Missed city"}
# Named only while they show.
FAULTS = {"bowtie": "Bowtie", "bad_face": "Apart, or in a ring", "hint": "Hint"}


def under_construction(
    instance: Instance, complex: Complex, built: Verdict, hinted: Triangle | None
) -> Drawing:
    """Cities that nothing touches yet, and pieces still to be joined, are marked like any fault."""
    picture = Picture.of(instance)
    picture.triangles("candidate_face", [t for t in complex.numbers if t not in built.triangles])
    layers = (*DEFAULT_LAYERS, "labels") if instance.size <= MAX_NAMED else DEFAULT_LAYERS
    # The grey triangles on offer would be lost on the land.
    picture.layers(set(layers) - {"land"}, complex, built if built.triangles else None)
    picture.triangles("hint", [hinted] if hinted else [])
    return picture.drawing
