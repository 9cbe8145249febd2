"""Compare's Complexes: what each triangulation misses on the visitor's cities, and why."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from surface.analysis.missing_edges import edge_name
from surface.analysis.shrinking import run_shrink
from surface.analysis.side_by_side import TRIANGULATIONS, SideBySide, side_by_side
from surface.common.arrays import Edge
from surface.drawing import complexes
from surface.drawing.marks import legend_of_roles
from surface.editor.answers import PaneSpec
from surface.jobs import hosting
from surface.solver.settings import Settings
from surface.ui.embedded import circle_slider, editor
from surface.ui.embedded.components import WEB
from surface.ui.inputs import sources
from surface.ui.running import progress, tasks
from surface.ui.session import browser_copy, viewing
from surface.ui.session.workspace import workspace
from surface.ui.views import many_seeds
from surface.ui.widgets import legend, plain, stage_and_side, switch
from surface.views.compare_complexes import (
    SECONDS,
    ComplexesView,
    Explanation,
    Shrinking,
    find_during_drag,
    finding,
)

MODES = {"sides": "Side by side", "why": "Why", "many": "Try many"}
RULES = {
    "delaunay": "Delaunay has an edge only if some circle through its ends has no city inside.",
    "greedy": "Greedy lays edges shortest first, and skips one that crosses an edge or a city.",
}
SLOT = "side_by_side"
SHRINK_SLOT = "shrink"
SAMPLE = "five_cities"
DRAG_SECONDS = 1
# From here on a proof is seldom quick, so it leaves the quick workers to others.
LONG_FROM = 150
MAX_EDGE_BUTTONS = 2
MAX_LISTED_EDGES = 12


def show(bar: DeltaGenerator) -> None:
    st.html(WEB / "complexes.css")
    _open_shrunk_cities()
    with bar:
        switch(
            "Question", list(MODES), viewing.bind(ComplexesView, "mode"), names=MODES.__getitem__
        )
    view = viewing.current(ComplexesView)
    if view.mode == "many":
        many_seeds.show()
        return
    with bar:
        st.space("stretch")
        sources.chooser()
    seen = _compare()
    compared = seen.latest if seen else None
    why = view.explanation(compared) if compared and view.mode == "why" else None
    if seen and why:
        _why(why, seen)
    else:
        _sides(seen)


def _seconds() -> float:
    return min(SECONDS, hosting.max_seconds())


def _compare() -> progress.JobSnapshot[SideBySide] | None:
    instance = workspace().instance
    if instance.size < 3:
        return None
    long = instance.size > LONG_FROM
    return progress.wait(SLOT, side_by_side, instance, _seconds(), seconds=_seconds(), long=long)


def _sides(seen: progress.JobSnapshot[SideBySide] | None) -> None:
    compared = seen.latest if seen else None
    places = workspace().now.edit.places
    panes = []
    for name, heading in {**TRIANGULATIONS, "auto": complexes.ALL_TOURS}.items():
        pane = PaneSpec(
            Settings(name),
            heading=heading,
            held_seconds=DRAG_SECONDS,
            takes_wishes=False,
            find=find_during_drag,
        )
        found = finding(compared, name, places) if compared else None
        panes.append(editor.Shown(pane, found, final=not seen or seen.ended))
    with st.container(key="stage", gap="xsmall"), st.container(key="complex_panes", gap="xsmall"):
        editor.show(panes, name="complexes", view=ComplexesView)
        roles = {"candidate", "tour", "missing", "differing"}
        if compared:
            roles |= {mark.role for mark in complexes.of_all_tours(compared).marks} - {"land"}
        legend(legend_of_roles(roles, complexes.MEANINGS))
    with st.container(key="complex_offers", gap="xsmall"):
        offers, under_all = st.columns([2, 1], gap="xxsmall")
        with offers.container(gap="xsmall"):
            sources.problem()
            if seen:
                seen.show()
            _show_shrinking()
        if compared:
            with offers.container(key="of_last_solve"):
                _offers(compared)
        with under_all.container(gap=None):
            _about_the_cities()


def _offers(compared: SideBySide) -> None:
    if compared.is_settled and not any(map(compared.lacked, TRIANGULATIONS)):
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.markdown("Neither misses here. Drag a city until one does, or", width="content")
            st.button(
                "See five cities on which both miss", on_click=sources.open_sample, args=(SAMPLE,)
            )
        return
    for name, column in zip(TRIANGULATIONS, st.columns(2, gap="xsmall"), strict=True):
        with column.container(horizontal=True, gap="xsmall", key=f"offers_{name}"):
            for edge in compared.lacked(name)[:MAX_EDGE_BUTTONS]:
                label = f"Why no {plain(edge_name(compared.instance, edge))}?"
                st.button(label, key=f"why_{name}_{edge}", on_click=_explain, args=(name, edge))
            _shrink_button(compared, name)


def _about_the_cities() -> None:
    work = workspace()
    sources.describe(work.instance)
    if work.settings.wishes or work.instance.fixed_edges:
        st.caption("This page leaves out your wishes and fixed edges.")
    browser_copy.offer_last()


def _explain(complex: str, edge: Edge) -> None:
    viewing.update(ComplexesView, mode="why", complex=complex, edge=edge, circle=0)


def _why(why: Explanation, seen: progress.JobSnapshot[SideBySide]) -> None:
    view = viewing.current(ComplexesView)
    stage, side = stage_and_side()
    with stage.container(key="missing_edge", gap="xsmall"):
        circle_slider.show(why, view.circle, lambda at: viewing.update(ComplexesView, circle=at))
        legend(why.legend(view.circle))
    with side:
        with st.container(key="present_reason", gap="xsmall"):
            st.subheader(plain(why.title), anchor=False)
            st.markdown(plain(why.reason.text))
            shrunk = view.shrunk_text(workspace().instance, why.complex)
            st.markdown(f"{plain(why.cost)} {shrunk}")
        st.caption(RULES[why.complex])
        _edge_buttons(why)
        with st.container(gap="xsmall"):
            _shrink_button(why.compared, why.complex)
            _show_shrinking()
            seen.show()
            sources.problem()
            _about_the_cities()


def _edge_buttons(why: Explanation) -> None:
    instance = why.compared.instance
    for name, title in TRIANGULATIONS.items():
        lacked = why.compared.lacked(name)
        picked = why.edge if name == why.complex else None
        if not lacked:
            continue
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.caption(f"{title} lacks", width="content")
            for edge in lacked[:MAX_LISTED_EDGES]:
                st.button(
                    plain(edge_name(instance, edge)),
                    key=f"pick_{name}_{edge}",
                    type="primary" if edge == picked else "secondary",
                    on_click=_explain,
                    args=(name, edge),
                )
            if len(lacked) > MAX_LISTED_EDGES:
                st.caption(f"and {len(lacked) - MAX_LISTED_EDGES} more", width="content")


def _shrink_button(compared: SideBySide, name: str) -> None:
    view, instance = viewing.current(ComplexesView), workspace().instance
    done = view.shrinking and view.shrinking.minimal and view.shrunk_text(instance, name)
    if not compared.excess(name) or done:
        return

    def start() -> None:
        tasks.forget(SHRINK_SLOT)
        tasks.start(
            SHRINK_SLOT, run_shrink, compared.instance, name, _seconds(), seconds=_seconds()
        )

    st.button(
        "Shrink it",
        key=f"shrink_{name}",
        help="Removes cities for as long as this complex still misses the shortest tour.",
        on_click=start,
    )


def _show_shrinking() -> None:
    if job := tasks.slots().get(SHRINK_SLOT):
        if job.ended and job.latest:
            tasks.rerun()
        seen = progress.JobSnapshot(SHRINK_SLOT, job, job.ended, job.latest)
        if seen.latest:
            st.caption(f"Shrinking: {seen.latest.instance.size} cities are left.")
        seen.show()


def _open_shrunk_cities() -> None:
    """Once the shrinking has ended, or was stopped, its cities take the place of the visitor's."""
    job = tasks.slots().get(SHRINK_SLOT)
    if not (job and job.ended and (shrunk := job.latest)):
        return
    before, complex, _ = job.arguments
    small = shrunk.instance
    if small.size < before.size:
        many_seeds.open_example(small)
    opened = workspace().instance.fingerprint
    shrinking = Shrinking(opened, complex, before.size, shrunk.minimal)
    viewing.update(ComplexesView, mode="why", complex=complex, shrinking=shrinking)
    tasks.forget(SHRINK_SLOT)
