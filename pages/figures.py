"""Figures for a paper or a slide."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from surface import views
from surface.common.words import file_stem
from surface.drawing.surfaces import layers_for
from surface.editor import in_browser
from surface.figures import preset_plate, render
from surface.figures.command import commands
from surface.figures.options import FigureOptions
from surface.figures.presets import PRESETS, rival_settings
from surface.figures.stills import render_plate
from surface.formats.scene import dumps
from surface.solver.solution import Solution
from surface.ui.inputs import examples, figure_options, look_options, sources
from surface.ui.running import progress, solving
from surface.ui.session import viewing
from surface.ui.session.workspace import workspace
from surface.ui.views import delayed_download, downloads, figure_preview, saving
from surface.ui.views.figure_preview import DOWNLOAD
from surface.ui.widgets import plain, stage_and_side
from surface.views.figures import LIVE, FiguresView

work = workspace()
view = viewing.current(FiguresView)
own = not view.shows_example(work.now)
wait = partial(progress.wait, seconds=saving.RENDER_SECONDS)


def own_solution() -> Solution:
    solution, final = solving.current()
    if not (solution and final):
        raise progress.PageEnds
    viewing.on_screen(solution)
    return solution


def solve_for_the_paper() -> list[Solution]:
    if not own:
        return [
            solving.solve(f"preset_{k}", instance, solving.briefly(settings)).result()
            for k, (instance, settings) in enumerate(PRESETS[view.figure].questions())
        ]
    sources.describe(work.instance)
    first = own_solution()
    if view.figure != "2":
        return [first]
    settings = solving.capped(rival_settings(first, figure_options.second_complex(view, first)))
    return [first, solving.solve("versus", work.instance, settings).result()]


stem = file_stem(work.instance.name) if own else f"figure_{view.figure}"
if view.borrowed_page:
    stem = saving.stem(views.seen_from(view.borrowed_page, work.now))
filename = f"{stem}.{view.suffix}"

stage, side = stage_and_side(0.31)
with stage:
    bar = st.container(horizontal=True, vertical_alignment="center")
    picture = st.container(key="preview")
    below = st.container()
with bar:
    label = f"Download {filename}".replace("_", r"\_")
    delayed_download.button(label, DOWNLOAD, key="download_figure", type="primary")
if look_options.has_problem():
    delayed_download.drop(DOWNLOAD)
meanwhile = partial(figure_preview.last_one_meanwhile, picture, work.instance)

with side, meanwhile():
    sources.problem()
    figure_options.figure(view)
    if view.takes_cities:
        examples.cities_switch(FiguresView)
    solves = st.container(gap="xsmall")
    figure_options.format_and_look(view)
    if view.borrowed_page:
        with solves:
            if view.borrowed_page in saving.PAGES_THAT_SOLVE:
                own_solution()
            whole = saving.picture("whole", views.seen_from(view.borrowed_page, viewing.scene()))
        painting: tuple[Any, ...] = render_plate, whole
    else:
        with solves:
            solutions = solve_for_the_paper()
        first = solutions[0]
        if view.shown_format == LIVE:
            if reason := in_browser.why_not(first.instance, first.settings):
                st.warning(f"This figure cannot be live, so it is a still. {reason}")
                view = replace(view, format="html")
            else:
                figure_options.offers(first.settings)
        figure_options.layers(view, first.instance)
        whole = wait("whole", preset_plate, solutions, FigureOptions("svg", view.figure)).result()
        painting = render, solutions
    figure_options.panels(view, whole)
    if view.suffix != "gif":
        figure_options.captions(view, whole)
    options = view.options(whole, work.now.look)
    if options.layers:
        options = replace(options, layers=tuple(layers_for(first.instance, options.layers)))

with bar, meanwhile():
    rendered = wait("figure", *painting, options).result()
    delayed_download.give(DOWNLOAD, filename, rendered.data)
    # A page cannot show PDF or TikZ itself, but SVG is painted from the same layout.
    stand_in = options.suffix in ("pdf", "tex")
    shown = rendered
    if stand_in:
        shown = wait("preview", *painting, replace(options, suffix="svg")).result()
scene_file = f"{stem}.scene.json" if own else None
with bar:
    if scene_file:
        downloads.download("Scene for the command", partial(dumps, viewing.scene()), scene_file)
    st.caption(
        " ".join(map(plain, rendered.warnings))
        or ("Previewed as SVG, from the same layout." if stand_in else "")
    )
figure_preview.show(shown.data, "svg" if stand_in else options.suffix, picture)
with below:
    versus = view.second_complex(first) if own and view.figure == "2" else None
    by_shell = commands(options, filename, scene_file, versus, of_view=bool(view.borrowed_page))
    places = st.tabs(list(by_shell)) if len(by_shell) > 1 else [st.container()]
    for place, line in zip(places, by_shell.values(), strict=True):
        place.code(line, language="bash", wrap_lines=True)
