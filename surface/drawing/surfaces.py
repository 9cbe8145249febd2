"""The picture of a surface, layer by layer."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np
import shapely

from surface.analysis.moats import moats, why_no_moats
from surface.analysis.prices import prices
from surface.analysis.proof import Proof
from surface.common.arrays import Edge, Floats, Ints, Triangle
from surface.common.words import number
from surface.drawing.land import add_land
from surface.drawing.marks import Drawing, Mark
from surface.drawing.moats import add_moats
from surface.drawing.relief import COVERED_LAYERS, add_relief
from surface.drawing.wishes import add_wishes, put_beneath
from surface.drawing.world import cut_long_legs
from surface.problem.complexes import Complex
from surface.problem.embedding import Projection, positions
from surface.problem.folding import Folding
from surface.problem.instance import Instance
from surface.problem.topology import Verdict, Violation, ordered, sides, tour_edges
from surface.problem.wishes import NO_WISHES, Wishes
from surface.solver.solution import Solution

LAYERS = {
    "candidates": "The edges of all triangles that the model may choose.",
    "surface": "The chosen triangles.",
    "tree": "The dual tree: a node in each chosen triangle, a link across each shared edge.",
    "incidence": "The paper's tree, with a node for each triangle and for each of its edges.",
    "tour": "The boundary of the surface: the edges with just one chosen triangle.",
    "labels": "Each city's name or number.",
    "land": "Coasts and borders from Natural Earth, and a scale bar. Only for places.",
    "prices": "What it costs to force each triangle to the other side, in place of the surface.",
    "moats": "Discs and bands that every tour crosses twice, and so a bound on all tours.",
}
DEFAULT_LAYERS = ("candidates", "surface", "tree", "tour", "land")


def layers_for(instance: Instance, layers: Iterable[str] = LAYERS) -> list[str]:
    """Those of the layers that can show anything of these cities."""
    possible = {"land": instance.geographic, "moats": not why_no_moats(instance)}
    return [layer for layer in layers if possible.get(layer, True)]


# Where on its edge a cost may stand, and how clear of other edges, as a share of the picture.
COST_SPOTS = np.array([0.5, 0.38, 0.62, 0.27, 0.73])
COST_CLEARANCE = 0.03
# A flap's soft shadow is several faint ones, which reach these shares of the picture.
SHADOWS = (0.02, 0.032, 0.044, 0.056, 0.068)
# The shadows of more flaps would be a smudge.
MAX_SHADOWED_CREASES = 12
# The triangles that stand for all triples, as shares of the largest one's area.
PICKED_OUT_AREAS = (0.35, 0.2, 0.12)
# A triangle whose area is a smaller share of its perimeter's square is hard to see.
SLIVER = 0.025


def tag(cities: Iterable[int]) -> str:
    """How a city, edge or triangle is named on screen: 3-7-12."""
    return "-".join(str(city + 1) for city in cities)


def untag(text: str) -> tuple[int, ...]:
    return tuple(int(part) - 1 for part in text.split("-"))


@dataclass
class Picture:
    """Adds an instance's layers to a drawing, with hover text if `hover`."""

    instance: Instance
    drawing: Drawing
    hover: bool = False

    @classmethod
    def of(
        cls, instance: Instance, places: Floats | None = None, *, hover: bool = False
    ) -> "Picture":
        return cls(instance, Drawing(positions(instance) if places is None else places), hover)

    def edges(self, role: str, edges: Sequence[Edge], state: str = "") -> None:
        texts = None
        if self.hover and state:
            measured = zip(edges, self.instance.lengths(edges).tolist(), strict=True)
            texts = [
                f"Edge {self._names(edge)}: {self.instance.length_text(length)}, {state}"
                for edge, length in measured
            ]
        self.drawing.add(role, self.drawing.at(edges), texts)

    def triangles(self, role: str, triangles: Sequence[Triangle], state: str = "") -> None:
        texts = None
        if self.hover and state:
            around = (
                self.instance.lengths([side for t in triangles for side in sides(t)])
                .reshape(-1, 3)
                .sum(axis=1)
            )
            texts = [
                f"Triangle {self._names(t)}: perimeter {self.instance.length_text(p)}, {state}"
                for t, p in zip(triangles, around.tolist(), strict=True)
            ]
        # Three times as quick as `tag`, which shows at thousands of cities.
        ids = [f"{a + 1}-{b + 1}-{c + 1}" for a, b, c in triangles]
        self.drawing.add(role, self.drawing.at(triangles), texts, ids=ids)

    def candidates(self, complex: Complex, verdict: Verdict | None) -> None:
        if not self.hover:
            self.drawing.add("candidate", self.drawing.at(complex.edges))
            return
        used = verdict.edges if verdict else {}
        if complex.is_planar:
            chosen = set(verdict.triangles if verdict else ())
            self.triangles(
                "candidate_face", [t for t in complex.numbers if t not in chosen], "not chosen"
            )
        self.edges(
            "candidate",
            [(a, b) for a, b in complex.edges.tolist() if (a, b) not in used],
            "not used",
        )

    def surface(self, verdict: Verdict, *, flat: bool = True) -> None:
        self.triangles("surface" if flat else "overlapping", verdict.triangles, "chosen")
        if self.hover:
            self.edges(
                "candidate",
                [edge for edge, at in verdict.edges.items() if len(at) > 1],
                "inside the surface",
            )

    def folds(self, verdict: Verdict) -> None:
        """Covers a disk that lies folded with its layers of paper, and marks the creases."""
        if verdict.tour is None or self.drawing.places.shape[1] != 2:
            return
        folding = Folding(self.drawing.places, verdict)
        if not folding.is_folded:
            return
        for layer, numbers in groupby(folding.bottom_up, folding.layers.__getitem__):
            faces = folding.faces[list(numbers)]
            if layer and len(folding.creases) <= MAX_SHADOWED_CREASES:
                beneath = folding.faces[folding.layers < layer]
                self.drawing.marks += _soft_shadow(folding.places, faces, beneath)
            self.drawing.add("back" if layer % 2 else "front", self.drawing.at(faces))
        self.edges("crease", folding.creases)

    def dual_tree(self, verdict: Verdict) -> None:
        self.drawing.add("tree", self.drawing.centres(verdict.dual))
        self.drawing.add("tree_node", self.drawing.centres(verdict.triangles))

    def incidences(self, role: str, triangles: Sequence[Triangle]) -> None:
        middles = self.drawing.centres([side for t in triangles for side in sides(t)])
        self.drawing.add(
            role, np.stack([self.drawing.centres(triangles).repeat(3, axis=0), middles], axis=1)
        )

    def incidence_nodes(self, verdict: Verdict) -> None:
        self.drawing.add("triangle_node", self.drawing.centres(verdict.triangles))
        self.drawing.add("edge_node", self.drawing.centres(list(verdict.edges)))

    def boundary(self, verdict: Verdict) -> None:
        if self.hover or not verdict.tour:
            self.edges("boundary", verdict.boundary, "on the boundary")
        if verdict.tour:
            self.drawing.add("tour", self.drawing.at([verdict.tour]), ids=[tag(verdict.tour)])

    def cities(self, verdict: Verdict | None = None, *, labels: bool = False) -> None:
        everyone = range(self.instance.size)
        names = list(map(self.instance.label, everyone)) if labels or self.hover else []
        texts = [f"City {name}" for name in names] if self.hover else None
        if texts and verdict:
            texts = [
                f"{text}: {len(f.triangles)} triangles, χ = {f.euler}"
                for text, f in zip(texts, verdict.fans, strict=True)
            ]
        ids = [tag([city]) for city in everyone]
        on_a_tour = any(mark.role == "tour" for mark in self.drawing.marks)
        scale = self.drawing.dot_scale if on_a_tour else 1
        self.drawing.add("city", self.drawing.places, texts, ids=ids, scale=scale)
        if labels:
            self.drawing.add("name", self.drawing.places, names)

    def violations(self, violations: Iterable[Violation]) -> None:
        for violation in violations:
            at = self.drawing.at(violation.cities)
            message = [violation.message]
            if violation.kind == "non_manifold_edge":
                self.drawing.add("bad_edge", [at], message)
            elif violation.rule == "euler":
                self.drawing.add("bowtie" if violation.kind == "bowtie" else "missed", at, message)
            else:
                self.drawing.add("bad_face", self.drawing.at(violation.triangles))

    def costs(self, edges: Sequence[Edge], role: str = "value") -> None:
        """Writes each edge's cost on it, away from crossings, where it could be misread."""
        ends = self.drawing.at(edges)
        spots = ends[:, :1] + COST_SPOTS[:, None] * np.diff(ends, axis=1)
        points = shapely.points(spots).ravel()
        clearance = COST_CLEARANCE * np.ptp(self.drawing.places, axis=0).max()
        near = shapely.STRtree(shapely.linestrings(ends)).query(points, "dwithin", clearance)[0]
        best = np.bincount(near, minlength=len(points)).reshape(len(edges), -1).argmin(axis=1)
        texts = list(map(number, self.instance.lengths(edges).tolist()))
        self.drawing.add(role, spots[np.arange(len(edges)), best], texts)

    def wishes(self, wishes: Wishes) -> None:
        """Adds the wishes. Pins and regions are left out if the cities are not on their map."""
        if not (wishes or self.instance.fixed_edges):
            return
        if wishes.need_inside and not np.array_equal(self.drawing.places, positions(self.instance)):
            wishes = replace(wishes, pins=(), regions=())
        add_wishes(self.drawing, self.instance, wishes)

    def land(self) -> None:
        """Adds the land, if the cities are places and stand on their map."""
        instance, drawing = self.instance, self.drawing
        on_map = instance.geographic and np.array_equal(drawing.places, positions(instance))
        if on_map and instance.size:
            add_land(drawing, Projection.fit(instance))

    def moats(self) -> None:
        """Adds the moats, if a ruler on the drawing measures the true distances."""
        instance = self.instance
        if not why_no_moats(instance) and np.array_equal(self.drawing.places, positions(instance)):
            add_moats(self.drawing, moats(instance))

    def layers(
        self,
        layers: Collection[str],
        complex: Complex | None,
        verdict: Verdict | None,
        *,
        dots: bool = True,
    ) -> Drawing:
        self.drawing.shows_land = "land" in layers
        if dots and "land" in layers:
            self.land()
        if dots and "moats" in layers:
            self.moats()
        if complex and "candidates" in layers:
            self.candidates(complex, verdict)
        if verdict:
            if "surface" in layers:
                self.surface(
                    verdict,
                    flat=not complex or (complex.is_planar and self.instance.matrix is None),
                )
                self.folds(verdict)
            if "tree" in layers and "incidence" not in layers:
                self.dual_tree(verdict)
            if "incidence" in layers:
                self.incidences("tree", verdict.triangles)
            if "tour" in layers:
                self.boundary(verdict)
            if "incidence" in layers:
                self.incidence_nodes(verdict)
            self.violations(verdict.violations)
        if dots or "labels" in layers:
            self.cities(verdict, labels="labels" in layers)
        return self.drawing

    def _names(self, cities: Iterable[int]) -> str:
        return " – ".join(map(self.instance.label, cities))


def _soft_shadow(places: Floats, flaps: Ints, beneath: Ints) -> list[Mark]:
    shadows = Drawing(places)
    for share in SHADOWS:
        shadows.add_paths("shadow", _shadows(places, flaps, beneath, share))
    return [replace(m, weights=np.full(len(m.shapes), 1 / len(SHADOWS))) for m in shadows.marks]


def _shadows(places: Floats, flaps: Ints, beneath: Ints, share: float) -> list[Floats]:
    """The outlines of the shadows that flaps, a little lifted, cast on the triangles beneath."""
    corners = places[flaps]
    outwards = corners - corners.mean(axis=1, keepdims=True)
    lengths = np.linalg.norm(outwards, axis=2, keepdims=True)
    reach = np.minimum(share * np.ptp(places, axis=0).max(), lengths)
    lifted = ~np.isin(flaps, beneath)[..., None]
    tips = corners + lifted * reach * outwards / np.where(lengths, lengths, 1)
    cast, ground = (
        shapely.union_all(shapely.convex_hull(shapely.multipoints(points)))
        for points in (np.hstack([corners, tips]), places[beneath])
    )
    parts = shapely.get_parts(cast & ground)
    return [
        shapely.get_coordinates(part.exterior)
        for part in parts
        if part.geom_type == "Polygon" and part.area
    ]


def draw(
    solution: Solution,
    layers: Collection[str] = DEFAULT_LAYERS,
    places: Floats | None = None,
    *,
    hover: bool = False,
    bare: bool = False,
) -> Drawing:
    """A solution's picture. A `bare` one has no dots, wishes or land: the editor draws those."""
    picture = Picture.of(solution.instance, places, hover=hover)
    verdict = solution.verdict if solution.triangles else None
    priced = "prices" in layers and not bare
    if priced:
        layers = {"tour", *layers} - set(COVERED_LAYERS)
    picture.layers(layers, solution.complex, verdict, dots=not bare)
    if priced:
        shaded = solution.complex.numbers if solution.complex.is_disk else None
        found = prices(solution, time_limit=solution.settings.time_limit, only=shaded)
        add_relief(picture.drawing, found)
    if solution.instance.geographic and places is None and not bare:
        cut_long_legs(picture.drawing, Projection.fit(solution.instance))
    picture.wishes(NO_WISHES if bare else solution.settings.wishes)
    return picture.drawing


def candidates_picture(solution: Solution, layers: Collection[str], hover: bool) -> Drawing:
    """The triangles from which the solution was chosen. Of all triples, a few are picked out."""
    picture = Picture.of(solution.instance, hover=hover)
    complex = solution.complex
    if not hover and complex.is_planar:
        picture.triangles("candidate_face", list(complex.numbers))
    picture.layers({"candidates"} | ({"labels", "land"} & set(layers)), complex, None)
    if complex.name == "complete":
        examples = Picture.of(solution.instance)
        examples.triangles("sample", _varied_triangles(picture.drawing.places, complex.triangles))
        put_beneath(picture.drawing, ["city"], examples.drawing)
    picture.wishes(solution.settings.wishes)
    return picture.drawing


def _varied_triangles(places: Floats, triangles: Ints) -> list[Triangle]:
    """A large, a middling and a small triangle, each well shaped, and apart if they can be."""
    outlines = shapely.polygons(places[triangles])
    areas = shapely.area(outlines)
    plumpness = areas / np.maximum(shapely.length(outlines), np.finfo(float).tiny ** 0.5) ** 2
    picked: list[Triangle] = []
    taken = shapely.Polygon()
    for share in PICKED_OUT_AREAS:
        free = np.flatnonzero(~np.isin(triangles, picked).any(axis=1) & (plumpness > SLIVER))
        if len(free):
            overlaps = shapely.intersects(outlines[free], taken)
            nearest = (np.abs(areas[free] / areas.max() - share) + overlaps).round(9).argmin()
            picked.append(ordered(triangles[free[nearest]]))
            taken |= outlines[free[nearest]]
    return picked


def mark_window(drawing: Drawing, cities: Sequence[int]) -> None:
    """Outlines the part of a large surface that is being solved."""
    outline = shapely.multipoints(drawing.at(cities)).convex_hull if len(cities) else None
    if isinstance(outline, shapely.Polygon):
        drawing.add("hint", [shapely.get_coordinates(outline)[:-1]])


def mark_shorter_tour(drawing: Drawing, proof: Proof | None) -> None:
    if proof and proof.beaten:
        picture = Picture(proof.solution.instance, drawing)
        settled = {*proof.solution.verdict.boundary, *proof.missing_edges}
        picture.edges("better", [edge for edge in tour_edges(proof.tour) if edge not in settled])
        picture.edges("missing", proof.missing_edges)
