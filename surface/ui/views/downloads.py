"""Downloads and the share link."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from surface.common import limits
from surface.common.errors import InputError
from surface.common.words import file_stem
from surface.editor import in_browser
from surface.figures import render
from surface.figures.options import FigureOptions
from surface.formats import model_file, routes, scene, tables, tsplib_writer
from surface.problem.distances import RULES
from surface.problem.instance import Instance
from surface.solver.solution import Solution
from surface.ui.session import address, viewing
from surface.ui.session.workspace import workspace
from surface.ui.views import delayed_download
from surface.ui.widgets import plain
from surface.views.listing import ListingView

LISTED_STOPS = 5


def download(
    label: str,
    make: Callable[[], bytes | str],
    filename: str,
    *,
    why_not: str | None = None,
    **appearance: Any,
) -> None:
    """The file is only made when it is asked for."""
    if why_not:
        appearance |= {"disabled": True, "help": plain(why_not)}
    delayed_download.button(label, label, **appearance)
    if why_not:
        delayed_download.drop(label)
    elif delayed_download.wanted(label):
        try:
            data = make()
        except InputError as error:
            delayed_download.drop(label)
            st.error(plain(str(error)))
        else:
            delayed_download.give(label, filename, data.encode() if isinstance(data, str) else data)


def scene_download(solution: Solution | None, label: str = "Scene") -> str:
    viewing.on_screen(solution)
    seen = viewing.scene()
    filename = f"{file_stem(seen.instance.name)}.scene.json"
    download(label, partial(scene.dumps, seen), filename)
    return filename


def show(solution: Solution | None) -> None:
    menu = st.popover("Save and share", key="save_menu", on_change="rerun")
    if not menu.open:
        return
    instance = viewing.scene().instance
    with menu, st.container(width=440, gap="xsmall"):
        _link_and_scene(solution, "what you see")
        if instance.size >= 3:
            _instance_files(instance)
        if solution and solution.tour:
            _tour_files(solution)
        if solution:
            _surface_files(solution)


def hand_in() -> None:
    menu = st.popover("Save and share", key="hand_in_menu", on_change="rerun")
    if menu.open:
        with menu, st.container(width=440, gap="xsmall"):
            _link_and_scene(None, "this board and no other, for a teacher or a class")


def _link_and_scene(solution: Solution | None, contents: str) -> None:
    viewing.on_screen(solution)
    try:
        link, left_out = address.share_link(viewing.scene())
        st.code(link, language=None)
        if left_out:
            st.warning(f"To fit, this link leaves out {left_out}. The scene holds everything.")
            contents = "the cities and settings"
        st.caption(f"Copy this link: it holds {contents}, and nothing is stored on the server.")
        if address.is_local():
            st.caption(
                "It names this computer only. For a class, start with `--host 0.0.0.0` and "
                "open the app by its network address."
            )
    except InputError as error:
        st.warning(plain(str(error)))
    with _row("Everything"):
        scene_download(solution)
        if solution:
            _live_figure(solution)


def _live_figure(solution: Solution) -> None:
    options = FigureOptions("html", look=workspace().now.look, live=True)
    download(
        "Live figure",
        lambda: render([solution], options).data,
        f"{file_stem(solution.instance.name)}.html",
        why_not=in_browser.why_not(solution.instance, solution.settings),
    )


def _row(title: str) -> DeltaGenerator:
    row = st.container(horizontal=True, vertical_alignment="center")
    row.markdown(title, width=90)
    return row


def _instance_files(instance: Instance) -> None:
    stem = file_stem(instance.name)
    too_large = instance.size > limits.MATRIX_CITIES and not RULES[instance.rule].tsplib
    with _row("Cities"):
        download(
            "Cities .tsp",
            partial(tsplib_writer.write_instance, instance),
            f"{stem}.tsp",
            why_not="TSPLIB would need too large a matrix for these distances."
            if too_large
            else None,
        )
        download("Cities .csv", partial(tables.instance_csv, instance), f"{stem}.csv")


def _tour_files(solution: Solution) -> None:
    instance = solution.instance
    stem = file_stem(instance.name)
    with _row("Start at"):
        start = viewing.current(ListingView).first_city(instance)
        st.selectbox(
            "Start the listing at",
            range(instance.size),
            format_func=lambda city: _listed_name(instance, city),
            key=viewing.bind(ListingView, "start", show=lambda _: start),
            label_visibility="collapsed",
        )
    turned = solution.starting_at(start)
    tour = turned.tour or ()
    stops = [plain(instance.label(city)) for city in tour[:LISTED_STOPS]]
    st.caption(" → ".join([*stops, "…"] if len(tour) > LISTED_STOPS else stops))
    with _row("Tour"):
        download("Tour .tour", partial(tsplib_writer.write_tour, instance, tour), f"{stem}.tour")
        download("Tour .csv", partial(tables.tour_csv, instance, tour), f"{stem}.tour.csv")
    with _row("Route"):
        for suffix, title in routes.FORMATS.items():
            write = partial(routes.write, turned, suffix)
            download(title, write, f"{stem}.{suffix}", why_not=routes.why_not(instance, suffix))


def _listed_name(instance: Instance, city: int) -> str:
    """A city's name with its number, since two cities may share a name."""
    number, name = str(instance.number(city)), instance.label(city)
    return name if name == number else f"{name} ({number})"


def _surface_files(solution: Solution) -> None:
    stem = file_stem(solution.instance.name)
    with _row("Triangles"):
        download(
            "Chosen .csv",
            partial(tables.triangles_csv, solution.triangles),
            f"{stem}.surface.csv",
            why_not=None if solution.triangles else "No triangles are chosen.",
        )
        download(
            "Candidates .csv",
            lambda: tables.triangles_csv(solution.complex.numbers),
            f"{stem}.candidates.csv",
        )
    objection = model_file.objection(solution)
    with _row("Model"):
        for suffix in ("lp", "mps"):
            download(
                f"Model .{suffix}",
                partial(model_file.model_file, solution, suffix),
                f"{stem}.{suffix}",
                why_not=objection,
            )
    if objection:
        st.caption(objection)
