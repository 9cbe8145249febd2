"""One palette and one set of styles, which mean the same in every picture."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from surface.common.look import Look

Theme = Literal["light", "dark"]
# By their names in the palette. None and a clear "background" have the colour "none".
Colours = dict[str | None, str]
Kind = Literal["polygon", "line", "point", "label"]

# Light, dark, greyscale. Width, dash and shape repeat what the hues say, for colour-blind eyes.
PALETTE = {
    "ink": ("#1b1f27", "#f2f4f8", "#000000"),
    "paper": ("#ffffff", "#171716", "#ffffff"),
    "faint": ("#aab0ba", "#737c8b", "#b0b0b0"),
    "grey": ("#626a78", "#a3abb8", "#707070"),
    "orange": ("#f0a020", "#ffb435", "#969696"),
    "amber": ("#b87400", "#d9962b", "#787878"),
    "green": ("#007a5c", "#3ddbab", "#3c3c3c"),
    "red": ("#c8102e", "#ff5566", "#000000"),
    "violet": ("#6a2fd0", "#c2a0ff", "#000000"),
    "lilac": ("#c3acec", "#5b4e71", "#808080"),
    "blue": ("#0067b0", "#62b8f5", "#505050"),
    # A sheet of paper's two sides. The front is the surface's orange, made opaque.
    "front": ("#f8d49b", "#7f5e24", "#d0d0d0"),
    "back": ("#7fabd8", "#2b5b8c", "#858585"),
    "shade": ("#1b1f27", "#000000", "#000000"),
    "glow": ("#00a9c7", "#1cb4cc", "#282828"),
    "sand": ("#ebece5", "#282a27", "#f0f0f0"),
    "shore": ("#adb3aa", "#585d57", "#bbbbbb"),
}
# The colours that a `Look` may replace.
MAIN_COLOURS = {"candidates": "faint", "surface": "orange", "tree": "green", "tour": "red"}


@dataclass(frozen=True)
class Style:
    """Widths and sizes are in screen pixels; print scales them."""

    kind: Kind
    stroke: str | None = None
    fill: str | None = None
    width: float = 1
    opacity: float = 1
    dashed: bool = False
    arrow: bool = False
    marker: Literal["circle", "square", "diamond", "cross"] = "circle"
    size: float = 0
    # A label stands beside its point; otherwise on it.
    beside: bool = False


STYLES = {
    "land": Style("polygon", "shore", "sand", width=0.8),
    "lake": Style("polygon", "shore", "paper", width=0.8),
    "border": Style("line", "shore", width=0.6),
    "map_edge": Style("polygon", "shore", width=0.8),
    "scale_bar": Style("line", "ink", width=1.2),
    "scale": Style("label", fill="ink", size=13),
    "disc": Style("polygon", "blue", "blue", width=0.8, opacity=0.16),
    "moat": Style("polygon", fill="blue", opacity=0.45),
    "moat_rim": Style("line", "blue", width=0.8),
    "candidate": Style("line", "faint", width=0.8),
    "candidate_face": Style("polygon", fill="faint", opacity=0.1),
    "surface": Style("polygon", "amber", "orange", width=0.8, opacity=0.45),
    "overlapping": Style("polygon", "amber", "orange", width=1, opacity=0.45),
    "sheet": Style("polygon", fill="orange", opacity=0.45),
    # A folded sheet, which is opaque, as paper is.
    "front": Style("polygon", "amber", "front", width=0.8),
    "back": Style("polygon", "blue", "back", width=0.8),
    "crease": Style("line", "ink", width=2.2, dashed=True),
    "shadow": Style("polygon", fill="shade", opacity=0.35),
    # Beneath a tour's edge that the tour beside it lacks.
    "differing": Style("line", "glow", width=10),
    "sample": Style("polygon", "grey", "faint", width=1.2, opacity=0.6),
    "shaded": Style("polygon", fill="orange", opacity=0.8),
    # Beneath a highlight, whose blue would turn grey on the orange.
    "blank": Style("polygon", fill="paper", opacity=0.85),
    "highlight": Style("polygon", "blue", "blue", width=2, opacity=0.3),
    "newest": Style("polygon", fill="orange", opacity=0.7),
    "hint": Style("polygon", "blue", "blue", width=3, opacity=0.2, dashed=True),
    "tour": Style("polygon", "red", width=3.4),
    "boundary": Style("line", "red", width=3.4),
    "diagonal": Style("line", "amber", width=2),
    "glued": Style("line", "ink", width=2, dashed=True),
    "link": Style("line", "blue", width=6),
    "crossing": Style("line", "blue", width=10),
    "missing": Style("line", "blue", width=4, dashed=True),
    "fractional": Style("line", "blue", width=3.4, dashed=True),
    "better": Style("line", "blue", width=2.6),
    # Why a complex lacks an edge, and how often it misses.
    "circle": Style("polygon", "violet", "violet", width=2.2, opacity=0.07),
    "blocking_city": Style("point", "violet", width=3.5, size=24),
    "blocking_edge": Style("line", "violet", width=6),
    "miss": Style("point", "paper", "blue", width=1, size=11),
    "hit": Style("point", fill="faint", size=7),
    "unproven": Style("point", "violet", width=2.4, marker="cross", size=10),
    "miss_rate": Style("polygon", fill="blue", opacity=0.45),
    "interval": Style("line", "ink", width=2),
    # An LP's solution, and what a search does with it.
    "whole_edge": Style("line", "red", width=2.8),
    "odd_walk": Style("line", "green", width=2.6),
    "walk_crossing": Style("point", "green", "paper", width=2.6, size=11),
    "rim_path": Style("line", "ink", width=2, dashed=True),
    "cut_set": Style("polygon", "violet", "violet", width=2.4, opacity=0.08),
    "fixed_one": Style("point", "paper", "ink", width=1.2, marker="square", size=12),
    "fixed_zero": Style("point", "ink", width=2.8, marker="cross", size=11),
    "branch_variable": Style("point", "violet", width=3, size=20),
    # Prices, from cheap to dear: of triangles inside the tour and outside it, and of other edges.
    **{
        f"price_{side}_{step}": Style("polygon", "paper", fill, width=0.8, opacity=opacity)
        for side, fill, opacities in (
            ("in", "orange", (0.16, 0.38, 0.64, 0.92)),
            ("out", "blue", (0.1, 0.24, 0.42, 0.62)),
        )
        for step, opacity in enumerate(opacities)
    },
    **{f"price_edge_{k}": Style("line", "blue", width=w) for k, w in enumerate((6, 3.4, 1.4))},
    "price_edge_3": Style("line", "faint", width=0.4),
    "price_infinite": Style("polygon", "paper", "faint", width=0.8, opacity=0.45),
    "cannot_flip": Style("point", "ink", width=1.6, marker="cross", size=8),
    "tour_casing": Style("line", "paper", width=6),
    # A rival tour, and the triangle or the edge whose price it sets.
    "rival_region": Style("polygon", fill="violet", opacity=0.5),
    "rival_ghost": Style("line", "lilac", width=10),
    "rival_edge": Style("line", "violet", width=4, dashed=True),
    "priced_triangle": Style("polygon", "ink", width=2.4),
    "priced_edge": Style("line", "glow", width=15),
    # A search tree. A node's shape tells its outcome.
    "node_link": Style("line", "faint", width=0.9),
    "node_path": Style("line", "blue", width=3),
    "node_open": Style("point", "grey", "paper", width=1.6, size=10),
    "node_branched": Style("point", fill="grey", size=10),
    "node_cut": Style("point", fill="violet", marker="diamond", size=14),
    "node_tour": Style("point", fill="red", marker="square", size=13),
    "node_pruned": Style("point", "ink", width=2, marker="cross", size=9),
    "node_infeasible": Style("point", "ink", "paper", width=1.6, marker="square", size=9),
    # The charts of a race and of a search.
    "surface_bar": Style("line", "orange", width=9),
    "edge_bar": Style("line", "blue", width=9),
    "heuristic_bar": Style("line", "faint", width=9),
    "lp_bound": Style("point", "ink", "paper", width=2, marker="diamond", size=15),
    "last_bound": Style("point", fill="ink", marker="square", size=8),
    "found_tour": Style("point", "paper", "red", width=1, size=11),
    "bound_line": Style("line", "blue", width=2.6),
    "best_line": Style("line", "red", width=2.6),
    "tree": Style("line", "green", width=1.7),
    "adjacency": Style("line", "faint", width=1.2, dashed=True),
    "arrow": Style("line", "green", width=2.2, arrow=True),
    "outer_arrow": Style("line", "blue", width=2.2, arrow=True, dashed=True),
    "way": Style("line", "ink", width=1.6, arrow=True),
    "tree_node": Style("point", fill="green", size=5),
    "triangle_node": Style("point", "ink", "amber", size=13),
    "edge_node": Style("point", "blue", "paper", width=2.2, marker="square", size=10),
    "idle_node": Style("point", "faint", "paper", width=1.4, size=13),
    "idle_edge_node": Style("point", "faint", "paper", width=1.4, marker="square", size=10),
    "root": Style("point", "green", "paper", width=3, marker="diamond", size=17),
    "city": Style("point", fill="ink", size=8),
    "small_city": Style("point", fill="ink", size=4.5),
    "selected": Style("point", "blue", width=3, size=24),
    "bowtie": Style("point", "violet", width=3, marker="diamond", size=26),
    "missed": Style("point", "violet", width=3.5, marker="cross", size=20),
    "bad_edge": Style("line", "violet", width=6.5),
    "bad_face": Style("polygon", "violet", "violet", width=1.6, opacity=0.16, dashed=True),
    # Opaque, so that it is the same on the surface as in a legend.
    "bad_fill": Style("polygon", "violet", "lilac", width=0.8),
    "shortcut": Style("line", "violet", width=2.2, dashed=True),
    "detour": Style("line", "violet", width=1.4),
    # A triangle whose long side is longer than the other two together, with the rest dimmed.
    "long_side": Style("line", "violet", width=7),
    "short_side": Style("line", "blue", width=4.5),
    "long_cost": Style("label", fill="violet", size=19),
    "short_cost": Style("label", fill="blue", size=19),
    "inequality": Style("label", fill="ink", size=26),
    "reach": Style("line", "grey", width=1.4, dashed=True),
    "dim_face": Style("polygon", fill="orange", opacity=0.07),
    "dim_tour": Style("polygon", "faint", width=1.8),
    "dim_name": Style("label", fill="grey", size=13, beside=True),
    "uncuttable": Style("point", "paper", "violet", width=1.5, marker="square", size=13),
    "stretched": Style("line", "blue", width=3.4),
    "squeezed": Style("line", "amber", width=3.4, dashed=True),
    "heat": Style("polygon", fill="blue", opacity=0.55),
    "tour_cell": Style("polygon", "red", width=2.6),
    "pin_inside": Style("point", "paper", "blue", width=1.5, marker="square", size=14),
    "pin_outside": Style("point", "ink", "paper", width=2.6, marker="diamond", size=16),
    "region_inside": Style("polygon", "blue", "blue", width=1.4, opacity=0.45),
    "region_outside": Style("polygon", "ink", "faint", width=1.4, opacity=0.45, dashed=True),
    "required_edge": Style("line", "blue", width=7),
    "forbidden_edge": Style("line", "ink", width=2, dashed=True),
    "forbidden_mark": Style("point", "ink", width=2.6, marker="cross", size=13),
    "conflict": Style("point", "violet", width=3.5, size=30),
    "leader": Style("line", "ink", width=0.9),
    "name": Style("label", fill="ink", size=13, beside=True),
    "note": Style("label", fill="violet", size=15, beside=True),
    "value": Style("label", fill="ink", size=15),
    "cost": Style("label", fill="blue", size=15, beside=True),
    "amount": Style("label", fill="green", size=15, beside=True),
    "share": Style("label", fill="ink", size=13),
    "crossed": Style("label", fill="red", size=15),
    "profit": Style("label", fill="green", size=14),
    "caption": Style("label", fill="ink", size=15),
}
LAND_MEANINGS = {"land": "Land (Natural Earth)"}
FOLD_MEANINGS = {"back": "Its back, folded over", "crease": "Crease"}
WISH_MEANINGS = {
    "pin_inside": "Must be inside",
    "pin_outside": "Must be outside",
    "region_inside": "Region inside",
    "region_outside": "Region outside",
    "required_edge": "Required edge",
    "forbidden_mark": "Forbidden edge",
}
MEANINGS = {
    "candidate": "Candidates",
    "surface": "Surface",
    "overlapping": "Surface",
    "sheet": "Surface",
    "front": "Surface",
    **FOLD_MEANINGS,
    "differing": "Only in this tour",
    "shaded": "Triangle, as strong as its x",
    "fractional": "Fractional edge",
    "newest": "Newest triangle",
    "tree": "Dual tree",
    "boundary": "Boundary",
    "tour": "Tour",
    "better": "Shorter tour",
    "missing": "Its edges that the complex lacks",
    **WISH_MEANINGS,
    **LAND_MEANINGS,
}


def colour(name: str, theme: Theme) -> str:
    return PALETTE[name][theme == "dark"]


def palette(look: Look, greyscale: bool = False) -> Colours:
    dark = look.theme == "dark"
    colours: Colours = {name: shades[2 if greyscale else dark] for name, shades in PALETTE.items()}
    if greyscale and dark:
        colours = {name: _hex(255 - part for part in _rgb(grey)) for name, grey in colours.items()}
    for part, name in MAIN_COLOURS.items():
        if own := getattr(look, part):
            red, green, blue = _rgb(own)
            colours[name] = _hex([0.3 * red + 0.59 * green + 0.11 * blue] * 3) if greyscale else own
    if look.surface:
        colours["amber"] = _hex(0.75 * part for part in _rgb(colours["orange"]))
        share = STYLES["surface"].opacity
        parts = zip(_rgb(colours["orange"]), _rgb(colours["paper"]), strict=True)
        colours["front"] = _hex(share * own + (1 - share) * paper for own, paper in parts)
    background = "none" if look.theme == "transparent" else colours["paper"]
    return colours | {"background": background, None: "none"}


def _rgb(code: str) -> bytes:
    return bytes.fromhex(code[1:])


def _hex(parts: Iterable[float]) -> str:
    return "#" + bytes(map(round, parts)).hex()
