"""The description of a picture."""

import hashlib
import pickle
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial import KDTree

from surface.common.arrays import Floats
from surface.drawing.style import STYLES, Style

# Up to this many cities, every mark has its full size.
ROOMY_CITIES = 60
SPACING_SAMPLE = 500
# A dot covers at most this share of the way to its neighbour, in a panel of this width.
DOT_SHARE = 0.28
PANEL_PIXELS = 420
# At this scale a dot still stands out from the tour's stroke.
SMALLEST_DOT = 0.6


@dataclass(frozen=True)
class Mark:
    """Shapes of one style, as an array of shape × corner × axis.

    `texts` are what labels say, or what other shapes say on hover. `ids` name shapes for
    clicks. `weights` scale a polygon's opacity or a line's width. `scale` shrinks markers.
    A label with an `offset` is never moved or left out: it stands so far right and up from its
    point, in heights of its type. To one side, it is its near end that stands there.
    """

    role: str
    shapes: Floats
    texts: list[str] | None = None
    ids: list[str] | None = None
    weights: Floats | None = None
    scale: float = 1
    offset: tuple[float, float] | None = None
    # Its words in a legend, if they are not the same in every picture.
    meaning: str = ""

    @property
    def style(self) -> Style:
        style = STYLES[self.role]
        return style if self.scale == 1 else replace(style, size=style.size * self.scale)

    @property
    def backed(self) -> bool:
        """Whether this is text over a line or a face, which needs a background to be read."""
        return not (self.style.beside or self.offset or self.role in ("caption", "scale"))

    def only(self, kept: ArrayLike) -> "Mark":
        """The shapes for which `kept` is true."""
        numbers = np.flatnonzero(kept)
        return replace(
            self,
            shapes=self.shapes[numbers],
            texts=self.texts and [self.texts[k] for k in numbers],
            ids=self.ids and [self.ids[k] for k in numbers],
            weights=None if self.weights is None else self.weights[numbers],
        )


@dataclass
class Drawing:
    """Marks from bottom to top. `places` are the cities, which also set the frame."""

    places: Floats
    marks: list[Mark] = field(default_factory=list)
    # For the editor, which keeps the land apart from each answer's marks.
    shows_land: bool = True
    # A chart's two axes may be scaled apart, to fill its panel.
    stretches: bool = False

    def add(
        self,
        role: str,
        shapes: ArrayLike,
        texts: list[str] | None = None,
        *,
        ids: list[str] | None = None,
        weights: Floats | None = None,
        scale: float = 1,
        offset: tuple[float, float] | None = None,
        meaning: str = "",
    ) -> None:
        array = np.asarray(shapes, dtype=float)
        if array.size:
            array = array[:, None] if array.ndim == 2 else array
            self.marks.append(Mark(role, array, texts, ids, weights, scale, offset, meaning))

    def add_paths(self, role: str, paths: Iterable[Floats], meaning: str = "") -> None:
        """A mark's shapes have equally many corners, so paths of like length share one, padded."""
        alike = defaultdict(list)
        for path in paths:
            alike[len(path).bit_length()].append(path)
        for group in alike.values():
            corners = max(map(len, group))
            padded = [np.pad(path, ((0, corners - len(path)), (0, 0)), "edge") for path in group]
            self.add(role, padded, meaning=meaning)

    def at(self, cities: ArrayLike) -> Floats:
        """The places of cities, in the shape in which they are given."""
        return self.places[np.asarray(cities, dtype=int)]

    def centres(self, groups: ArrayLike) -> Floats:
        corners = self.at(groups)
        return corners.mean(axis=-2) if corners.size else np.empty((0, self.places.shape[1]))

    @property
    def frame(self) -> tuple[Floats, Floats]:
        """The lowest and highest corner of all that is drawn."""
        corners = np.vstack(
            [self.places, *(m.shapes.reshape(-1, self.places.shape[1]) for m in self.marks)]
        )
        return corners.min(axis=0), corners.max(axis=0)

    @property
    def fineness(self) -> float:
        """The factor by which strokes and markers shrink among many cities."""
        return float(np.clip((ROOMY_CITIES / max(len(self.places), 1)) ** 0.4, 0.35, 1))

    @property
    def dot_scale(self) -> float:
        """A further factor for the dots of close neighbours, so that the tour shows between."""
        if len(self.places) <= ROOMY_CITIES:
            return 1
        sample = self.places[:: -(-len(self.places) // SPACING_SAMPLE)]
        tree = KDTree(self.places, balanced_tree=False)
        spacing = np.median(tree.query(sample, 2)[0][:, 1])
        span = np.ptp(self.places, axis=0).max() or 1
        room = DOT_SHARE * PANEL_PIXELS * spacing / span
        scale = np.clip(room / (STYLES["city"].size * self.fineness), SMALLEST_DOT, 1)
        # In a few sizes only, so that a small move of a city changes no other dot.
        return round(float(scale), 1)

    def mapped(self, move: Callable[[Floats], Floats]) -> "Drawing":
        """The drawing transformed by `move`, which takes and returns an array of points."""
        places = move(self.places)
        rows = (move(mark.shapes.reshape(-1, self.places.shape[1])) for mark in self.marks)
        marks = [
            replace(mark, shapes=points.reshape(*mark.shapes.shape[:2], places.shape[1]))
            for mark, points in zip(self.marks, rows, strict=True)
        ]
        return replace(self, places=places, marks=marks)


def legend_of(drawings: Iterable[Drawing], meanings: Mapping[str, str]) -> dict[str, str]:
    """The legend of the drawings: the words for each role that they show, and marks' own."""
    marks = [mark for drawing in drawings for mark in drawing.marks]
    own = {mark.role: mark.meaning for mark in marks if mark.meaning}
    return legend_of_roles({mark.role for mark in marks}, {**meanings, **own})


def legend_of_roles(roles: set[str], meanings: Mapping[str, str]) -> dict[str, str]:
    role_by_meaning = {meaning: role for role, meaning in meanings.items() if role in roles}
    return {role: meaning for meaning, role in role_by_meaning.items()}


@dataclass(frozen=True)
class Panel:
    """One picture. A `window`, its lowest and highest corner, zooms: the rest is cut off."""

    drawing: Drawing
    caption: str = ""
    window: Floats | None = None


@dataclass(frozen=True)
class Plate:
    """A whole figure. The legend pairs a role with its meaning.

    The title and the sentence stand above the panels. These stand in so many `columns`, or else
    in the grid that makes them largest. Captions get their letters, such as "(a)", as a figure
    is made of the plate, unless it `is_lettered` already.
    """

    panels: list[Panel]
    legend: dict[str, str] = field(default_factory=dict)
    title: str = ""
    sentence: str = ""
    columns: int | None = None
    is_lettered: bool = False

    def __repr__(self) -> str:
        """Text that differs between any two pictures, as a job's cache key is made from it."""
        digest = hashlib.sha256(pickle.dumps(self)).hexdigest()
        return f"<Plate of {len(self.panels)} panels: {digest}>"
