"""A live figure: one HTML file in which HiGHS, in the reader's browser, follows the mouse."""

import json
import re
from dataclasses import replace
from html import escape
from pathlib import Path
from string import Template
from typing import Any

from surface.analysis.wish_words import FreeOptimum
from surface.common.errors import InputError
from surface.common.look import Look
from surface.common.words import file_stem
from surface.drawing.style import PALETTE, palette
from surface.drawing.surfaces import DEFAULT_LAYERS, LAYERS, layers_for
from surface.editor import answers, bundle, in_browser, legend
from surface.editor.data import Shown, editor_data, shaping_of, why_no_inside
from surface.editor.edits import Edit
from surface.figures.options import FigureOptions
from surface.formats import scene
from surface.problem.instance import Instance
from surface.problem.wishes import NO_WISHES
from surface.solver.settings import RULES, Settings
from surface.solver.solution import Solution
from surface.solver.strategy import solve_with_settings

WEB = Path(__file__).with_name("web")
# Each layer's name in the legend, and the role whose sign it has.
LEGEND = {
    "land": ("Land", "land"),
    "candidates": ("Candidates", "candidate"),
    "surface": ("Surface", "surface"),
    "tree": ("Dual tree", "tree"),
    "incidence": ("Incidences", "edge_node"),
    "tour": ("Tour", "tour"),
    "labels": ("Names", "name"),
}
# These have a switch only if the author shows them.
RARE_LAYERS = ("land", "incidence", "prices", "moats")
RULE_NAMES = {"tree": "Tree", "euler": "Euler filter"}
VIOLATIONS = {"bowtie": "Bowtie", "missed": "Missed city", "bad_face": "Loose piece or ring"}
# The usual theme is the reader's own.
SCHEMES = {"light": "light dark", "dark": "dark", "transparent": "light"}
FREE_SECONDS = 5
POLICY = (
    "script-src 'unsafe-inline' 'wasm-unsafe-eval'; style-src 'unsafe-inline'; worker-src blob:"
)


def require_possible(instance: Instance, settings: Settings) -> None:
    if reason := in_browser.why_not(instance, settings):
        raise InputError(f"This figure cannot be live. {reason}")


def page(solution: Solution, options: FigureOptions, still: str) -> bytes:
    """The HTML file. `still` is the picture as SVG, for a browser that cannot run the page."""
    settings, look, offer = solution.settings, options.look, options.offer
    if len(options.captions or ()) > 1:
        raise InputError("A live figure has one panel: give at most one caption.")
    asked = DEFAULT_LAYERS if options.layers is None else options.layers
    layers = tuple(layers_for(solution.instance, asked))
    if offer is None:
        offer = ("wishes",) * bool(settings.wishes) + ("rules",) * bool(settings.drop)
    saved = scene.Scene(solution.instance, settings, solution, look=look)
    figure = {
        "editor": _editor(solution, layers, "wishes" in offer),
        "scene": scene.migrated(scene.to_json(saved)),
        "filename": f"{file_stem(solution.instance.name)}.scene.json",
    }
    switched = [name for name in LAYERS if name in layers or name not in RARE_LAYERS]
    rules = [
        _switch("rule", rule, name, rule not in settings.drop, RULES[rule])
        for rule, name in RULE_NAMES.items()
        if "rules" in offer
    ]
    return (
        Template(_read("live.html"))
        .substitute(
            title=escape(solution.instance.name),
            scheme=SCHEMES[look.theme],
            styles=bundle.styles() + _read("live.css"),
            body_style=_look_css(look),
            headline=escape(answers.headline(solution)),
            claim=escape(f"{solution.claim}."),
            still=_inline(still),
            caption=escape("".join(options.captions or ())),
            layers="".join(_layer_switch(name, name in layers) for name in switched),
            rules="".join(rules) + legend.entries(VIOLATIONS),
            rules_hidden="" if rules or settings.drop else "hidden",
            violations=escape(next((v.message for v in solution.violations), "")),
            licences=escape(in_browser.licences()),
            figure=bundle.inline_json(figure),
            assets=bundle.inline_json(in_browser.assets()),
            policy=POLICY,
            browser_support=bundle.script(bundle.BROWSER_SUPPORT),
            script=bundle.script(WEB / "live.js"),
        )
        .encode()
    )


def _editor(solution: Solution, layers: tuple[str, ...], with_wishes: bool) -> dict[str, Any]:
    instance, settings = solution.instance, solution.settings
    edit = Edit.unchanged(instance, settings.wishes)
    free = _free_optimum(solution) if with_wishes else None
    pane = answers.PaneSpec(settings, layers, explain=with_wishes, free=free)
    has_inside = why_no_inside(instance, settings, solution) is None
    return editor_data(
        edit,
        [Shown(pane, solution)],
        with_solver=True,
        maxCities=in_browser.MAX_CITIES,
        shaping=shaping_of(instance, has_inside=has_inside) if with_wishes else None,
    )


def _inline(svg: str) -> str:
    """Matplotlib's SVG as an element of the page, with no styles, which a strict policy blocks."""

    def shortened(outline: re.Match[str]) -> str:
        """The path to a hundredth of a point, which keeps the file small."""
        return " ".join(re.sub(r"(\.\d\d)\d+", r"\1", outline[0]).split())

    def as_attributes(tag: re.Match[str]) -> str:
        declarations = (part.partition(":") for part in tag[2].split(";") if part.strip())
        return tag[1] + "".join(f' {n.strip()}="{value.strip()}"' for n, _, value in declarations)

    svg = re.sub(r"<style.*?</style>", "", svg[svg.index("<svg") :], flags=re.DOTALL)
    root = ' width="100%" stroke-linejoin="round"'
    svg = re.sub(r' width="[^"]*" height="[^"]*"', root, svg, count=1)
    svg = re.sub(r'(<[^<>]*?) style="([^"]*)"', as_attributes, svg)
    return re.sub(r'<path d="[^"]*"', shortened, svg)


def _look_css(look: Look) -> str:
    own, usual = palette(look), palette(Look(theme=look.theme))
    colours = [f"--surface-{name}: {own[name]};" for name in PALETTE if own[name] != usual[name]]
    font = f"font-family: {look.font};" if look.font else ""
    return "".join(colours) + font + ("background: none;" if look.theme == "transparent" else "")


def _free_optimum(solution: Solution) -> FreeOptimum | None:
    if solution.settings.wishes:
        unwished = replace(solution.settings, wishes=NO_WISHES, time_limit=FREE_SECONDS)
        solution = solve_with_settings(solution.instance, unwished)
    return FreeOptimum.of(solution)


def _layer_switch(layer: str, on: bool) -> str:
    name, role = LEGEND[layer]
    return _switch("layer", layer, f"{legend.sign(role)} {name}", on, LAYERS[layer])


def _switch(kind: str, name: str, label: str, on: bool, meaning: str) -> str:
    state = f'aria-pressed="{json.dumps(on)}" title="{escape(meaning)}"'
    return f'<button data-{kind}="{name}" {state}>{label}</button>'


def _read(name: str) -> str:
    return (WEB / name).read_text(encoding="utf-8")
