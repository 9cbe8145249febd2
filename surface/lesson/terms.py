"""The lesson's symbols: each has a colour, a meaning, and a part of the picture that it lights.

In a step's text, `[x_t]` is the symbol x with the subscript t, and `[x|some words]` are words
that stand for the same thing. A formula between dollars is kept on one line.
"""

import re
from dataclasses import dataclass

MARK = re.compile(r"\[([^\W_]+)(?:_(\w+))?(?:\|([^\]]+))?\]")
FORMULA = re.compile(r"\$([^$]+)\$")
SURFACE = ("surface", "overlapping", "shaded", "triangle_node", "share")
BOUNDARY = ("tour", "boundary")


@dataclass(frozen=True)
class Term:
    """A coloured symbol or word. Pointing at it lights the marks that have its `roles`."""

    colour: str
    roles: tuple[str, ...]
    meaning: str = ""


TERMS = {
    "N": Term("ink", ("city",), "number of cities"),
    "L": Term("ink", ("value", "cost", "profit", *BOUNDARY), "an edge’s length"),
    "Z": Term("red", BOUNDARY, "the boundary’s length"),
    "x": Term("amber", SURFACE, "triangle chosen"),
    "P": Term("amber", ("surface", "value"), "a triangle’s perimeter"),
    "y": Term("blue", ("edge_node", "cost"), "edge in use"),
    "z": Term("green", ("tree", "profit"), "incidence"),
    "w": Term("green", ("tree", "arrow"), "edge glued"),
    "χ": Term("violet", ("note", "selected", "bowtie", "missed"), "open fans at a city"),
    "T": Term("amber", ("surface", "triangle_node"), "triangles at a city"),
    "E": Term("blue", ("edge_node",), "edges at a city"),
    "I": Term("green", ("tree",), "incidences at a city"),
    "r": Term("green", ("root",), "1 at the root"),
    "a": Term("green", ("arrow",), "arrow"),
    "f": Term("green", ("arrow", "amount"), "flow"),
    "K": Term("amber", SURFACE, "the large number, N − 2"),
    "d": Term("ink", ("value",), "depth"),
    "o": Term("blue", ("outer_arrow",), "arrow from water or the sea"),
    "u": Term("blue", ("outer_arrow", "cost"), "both triangles left out"),
    "b": Term("red", BOUNDARY, "edge on the boundary"),
    "S": Term("blue", ("selected", "crossing"), "a set of cities"),
    "tour": Term("red", BOUNDARY),
    "tree": Term("green", ("tree", "tree_node")),
    "complex": Term("grey", ("candidate",)),
    "marked": Term("blue", ("missing", "selected", "pin_inside", "link", "hint")),
    "fault": Term("violet", ("bad_fill", "bad_edge", "bad_face", "shortcut")),
    "bowtie": Term("violet", ("bowtie",)),
    "missed": Term("violet", ("missed",)),
}
# Under each picture, for the marks that it has.
LEGEND = {
    "candidate": "candidates",
    "surface": "chosen",
    "overlapping": "chosen",
    "shaded": "chosen",
    "boundary": "boundary",
    "glued": "inner edge",
    "tree": "glued to",
    "arrow": "arrow",
    "root": "root",
    "bowtie": "bowtie",
    "missed": "missed",
    "bad_face": "at fault",
    "bad_fill": "at fault",
    "bad_edge": "at fault",
}


def total(index: str) -> str:
    """The HTML of a Σ with its index."""
    return f"Σ<sub><i>{index}</i></sub>"


def row(*formulas: str) -> str:
    """The HTML of formulas on a line of their own, which a narrow screen breaks between them."""
    return f'<span class="row">{"".join(f"<span>{part}</span>" for part in formulas)}</span>'


def to_html(text: str) -> str:
    return MARK.sub(_span, FORMULA.sub(r'<span class="unbroken">\1</span>', text))


def _span(mark: re.Match[str]) -> str:
    name, subscript, words = mark.groups()
    shown = words or f"<i>{name}</i>"
    if subscript:
        shown += f"<sub><i>{subscript}</i></sub>"
    kind = "term" if words else "term symbol"
    colour = f"color: var(--surface-{TERMS[name].colour})"
    return f'<span class="{kind}" data-term="{name}" style="{colour}">{shown}</span>'
