"""Paints a page as TikZ that a person can edit: named colours, styles and city coordinates."""

from dataclasses import replace
from string import ascii_lowercase

from surface.common.arrays import Floats
from surface.drawing.marks import Drawing, Mark
from surface.drawing.painters.page import Page
from surface.drawing.painters.paper import Paper
from surface.drawing.painters.tex_fonts import TexFonts, typeset
from surface.drawing.style import PALETTE, STYLES, Colours

SHAPES = {"circle": "circle", "square": "rectangle", "diamond": "diamond", "cross": "cross out"}
# The document's font may be wider than the one that the page was laid out for.
FIT_TO_ROOM = r"""  % Text shrinks if it is wider than its room, in points.
  tsp room/.style={execute at begin node={\setbox2\hbox\bgroup},
    execute at end node={\egroup\ifdim\wd2>#1bp\resizebox{#1bp}{!}{\box2}\else\box2\fi}},"""
ROOM_TO_SPARE = 1.02


def paint(page: Page, colours: Colours) -> bytes:
    marks = {m.role: replace(m, scale=1) for drawing in page.drawings for m in drawing.marks}
    fonts = TexFonts.of(page.text, page.paper.font)
    # On white paper, a light figure needs no ground of its own.
    ground = "" if colours["background"] in ("none", "#ffffff") else ", fill=tsppaper"
    lines = [
        "% Compiles alone. In a paper: \\usepackage{standalone}, the packages below, and \\input "
        "this file.",
        r"\documentclass[tikz]{standalone}",
        *fonts.preamble,
        r"\usetikzlibrary{arrows.meta,shapes.geometric,shapes.misc}",
        r"\begin{document}",
        *(rf"\definecolor{{tsp{name}}}{{HTML}}{{{colours[name][1:].upper()}}}" for name in PALETTE),
        r"\begin{tikzpicture}[x=1bp, y=1bp, line join=round,",
        *(
            f"  {_name(role)}/.style={{{_options(mark, page.paper, fonts.family)}}},"
            for role, mark in marks.items()
        ),
        FIT_TO_ROOM,
        "]",
        rf"\path[use as bounding box{ground}] (0,0) rectangle {_spot((page.width, page.height))};",
    ]
    for k, drawing in enumerate(page.drawings):
        lines += _panel(ascii_lowercase[k], drawing, page.paper, page.clips.get(k))
    return "\n".join([*lines, r"\end{tikzpicture}", r"\end{document}", ""]).encode()


def _name(role: str) -> str:
    return "tsp " + role.replace("_", " ")


def _options(mark: Mark, paper: Paper, family: str) -> str:
    style = mark.style
    if style.kind == "label":
        size = style.size * paper.type_scale
        backing = ", fill=tsppaper, fill opacity=0.9, text opacity=1" if paper.backs(mark) else ""
        font = rf"{family}\fontsize{{{size:.1f}}}{{{size * 1.2:.1f}}}\selectfont"
        return f"text=tsp{style.fill}, anchor=mid, inner sep=0.8pt, font={font}{backing}"
    options = [
        style.stroke and rf"draw=tsp{style.stroke}, line width={style.width:g}*\tsppen pt",
        style.fill and f"fill=tsp{style.fill}",
        style.opacity < 1 and f"fill opacity={style.opacity:g}",
        "dashed" if style.dashed else style.kind == "line" and "line cap=round",
        style.arrow and "-Latex",
        style.kind == "point"
        and rf"{SHAPES[style.marker]}, inner sep=0pt, minimum size={style.size:g}*\tsppen pt",
    ]
    return ", ".join(option for option in options if isinstance(option, str))


def _panel(letter: str, drawing: Drawing, paper: Paper, clip: Floats | None) -> list[str]:
    names = {_spot(place): f"({letter}{city})" for city, place in enumerate(drawing.places, 1)}
    lines = [
        "",
        f"% Panel ({letter})" if names or clip is not None else "% Captions and legend",
        r"\begin{scope}",
        rf"\def\tsppen{{{paper.pen_for(drawing):.3f}}}% scales every stroke and marker",
    ]
    if clip is not None:
        lines.append(rf"\clip {_spot(clip[0])} rectangle {_spot(clip[1])};")
    lines += [
        rf"\coordinate ({letter}{city}) at {_spot(place)};"
        for city, place in enumerate(drawing.places, 1)
    ]
    for mark in drawing.marks:
        lines += _commands(mark, names, paper)
    return [*lines, r"\end{scope}"]


def _commands(mark: Mark, names: dict[str, str], paper: Paper) -> list[str]:
    commands = []
    kind = mark.style.kind
    name = _name(mark.role)
    if mark.scale != 1 and kind in ("point", "label"):
        name += f", scale={mark.scale:g}"
    for k, shape in enumerate(mark.shapes):
        options = name + _own_options(mark, k, paper)
        spots = [_spot(corner) for corner in shape]
        # A padded shape repeats its last corner.
        while len(spots) > 3 and spots[-1] == spots[-2]:
            spots.pop()
        path = " -- ".join(names.get(spot, spot) for spot in spots)
        if kind in ("point", "label"):
            text = typeset(mark.texts[k]) if kind == "label" and mark.texts else ""
            commands.append(rf"\node[{options}] at {path} {{{text}}};")
        else:
            commands.append(rf"\path[{options}] {path}{' -- cycle' if kind == 'polygon' else ''};")
    return commands


def _own_options(mark: Mark, k: int, paper: Paper) -> str:
    """What sets shape `k` apart from the others of its style."""
    style = mark.style
    if style.kind == "label" and mark.texts:
        room = paper.text_width(mark.texts[k], STYLES[mark.role].size * paper.type_scale)
        return f", tsp room={ROOM_TO_SPARE * room:.1f}"
    if mark.weights is None or style.kind == "point":
        return ""
    if style.kind == "polygon":
        return f", fill opacity={style.opacity * min(max(mark.weights[k], 0), 1):.3f}"
    return rf", line width={style.width * mark.weights[k]:.2f}*\tsppen pt"


def _spot(point: Floats | tuple[float, float]) -> str:
    return f"({point[0]:.2f},{point[1]:.2f})"
