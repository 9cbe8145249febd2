"""The view of Compare's two LPs. It shows the visitor's own cities, complex and encoding."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from surface.analysis.comparison import for_every_method, left_out
from surface.analysis.relaxation import Relaxation, one_complex, surface_relaxation
from surface.analysis.two_lps import EdgeLp, TwoLps, surface_claim
from surface.common import tolerances
from surface.common.arrays import Floats
from surface.common.errors import InputError
from surface.drawing.marks import Drawing, Panel, Plate, legend_of
from surface.drawing.style import LAND_MEANINGS, WISH_MEANINGS
from surface.drawing.surfaces import Picture
from surface.drawing.variables import LP_MEANINGS, WALK_MEANINGS, add_odd_walk, relaxation_picture
from surface.editor.answers import Finding
from surface.formats.scene import Scene
from surface.problem.embedding import positions
from surface.problem.instance import Instance
from surface.solver.settings import Settings
from surface.views.editing import EditorView

HEADINGS = ("Edges", "Surface")
MEANINGS = LP_MEANINGS | WALK_MEANINGS
MAX_CITIES = 1_000
SECONDS = 20.0
_LAYERS = ("candidates", "surface", "tour")


@dataclass(frozen=True)
class Findings:
    """The two pictures, the sentence that compares them, and whether their bounds agree."""

    pictures: tuple[Finding, Finding]
    sentence: str
    agree: bool


@dataclass(frozen=True)
class TwoLpsView(EditorView):
    KEY = "compare.lps"

    def plate(self, scene: Scene) -> Plate:
        instance = scene.instance
        if reason := obstacle(instance):
            raise InputError(reason)
        settings = lp_settings(instance, scene.settings)
        found = find_both(instance, settings, positions(instance))
        panels = []
        for heading, finding in zip(HEADINGS, found.pictures, strict=True):
            picture = Picture.of(instance)
            picture.land()
            picture.drawing.marks += finding.drawing.marks
            picture.wishes(settings.wishes)
            caption = f"{heading}: {finding.headline.lower()}. {finding.claim}"
            panels.append(Panel(picture.drawing, caption, self.window(instance)))
        drawings = [panel.drawing for panel in panels]
        legend = legend_of(drawings, MEANINGS | WISH_MEANINGS | LAND_MEANINGS)
        return Plate(panels, legend, sentence=f"{found.sentence} {remarks(scene)}".strip())


def obstacle(instance: Instance) -> str:
    """Why the two LPs cannot be shown for these cities, or nothing."""
    if 3 <= instance.size <= MAX_CITIES:
        return ""
    return f"The two LPs take 3 to {MAX_CITIES:,} cities, and you have {instance.size:,}."


def remarks(scene: Scene) -> str:
    """Which wishes the two LPs keep to, and where they depart from the scene's settings."""
    plain = for_every_method(scene.settings)
    changing = plain.complex_name(scene.instance) == "adaptive"
    swapped = "The adaptive complex has no one LP, so both use Delaunay's." if changing else ""
    narrowed = plain.wishes or scene.instance.fixed_edges
    kept = "Both take only tours that keep to the required and forbidden edges." if narrowed else ""
    return " ".join(filter(None, (kept, left_out(scene.settings), swapped)))


def lp_settings(instance: Instance, settings: Settings) -> Settings:
    """What both LPs can be asked: every rule, the wishes about edges, and a complex that stays."""
    plain = replace(for_every_method(settings), time_limit=min(settings.time_limit, SECONDS))
    changing = plain.complex_name(instance) == "adaptive"
    return replace(plain, complex="delaunay") if changing else plain


def find_both(instance: Instance, settings: Settings, places: ArrayLike) -> Findings:
    places = np.asarray(places, dtype=float)
    both = TwoLps.solve(instance, lp_settings(instance, settings))
    pictures = _edge_finding(both.edges, places), _surface_finding(both.surface, places)
    return Findings(pictures, both.sentence, agree=both.gain == 0)


def find_edge_lp(instance: Instance, settings: Settings, places: Floats) -> Finding:
    """The left picture, for one position of a drag."""
    return _edge_finding(EdgeLp.solve(instance, lp_settings(instance, settings)), places)


def find_surface_lp(instance: Instance, settings: Settings, places: Floats) -> Finding:
    """The right picture, for one position of a drag."""
    settings = lp_settings(instance, settings)
    lp = surface_relaxation(instance, one_complex(instance, settings), settings)
    return _surface_finding(lp, places)


def _edge_finding(edges: EdgeLp, places: Floats) -> Finding:
    drawing = relaxation_picture(edges.lp, _LAYERS, places)
    finding = _finding(edges.lp, drawing, edges.claim)
    if edges.walk is None:
        return finding
    add_odd_walk(drawing, edges.complex, edges.walk)
    return replace(finding, groups=[edges.complex.triangles.tolist(), edges.complex.edges.tolist()])


def _surface_finding(lp: Relaxation, places: Floats) -> Finding:
    return _finding(lp, relaxation_picture(lp, _LAYERS, places), surface_claim(lp))


def _finding(lp: Relaxation, drawing: Drawing, claim: str) -> Finding:
    if lp.bound is None:
        return Finding(drawing, "No bound", claim)
    used = zip(lp.edges.tolist(), lp.b.tolist(), strict=True)
    priced = [(a, b, value) for (a, b), value in used if value > tolerances.INTEGRAL]
    return Finding(drawing, f"Bound {lp.instance.length_text(lp.bound)}", claim, (), priced)
