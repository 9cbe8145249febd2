"""Compare's part "What triangles buy": the two LPs side by side, in the editor."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from surface.editor.answers import PaneSpec
from surface.formats import samples
from surface.ui.embedded import editor
from surface.ui.inputs import choices, sources
from surface.ui.running import progress
from surface.ui.session.workspace import workspace
from surface.ui.widgets import legend, plain
from surface.views import compare_lps
from surface.views.compare_lps import HEADINGS, MEANINGS, find_both, find_edge_lp, find_surface_lp


def show(bar: DeltaGenerator) -> None:
    work = workspace()
    with bar, st.popover("Complex and encoding").container(width=380):
        choices.complex_and_encoding(None)
    stage = st.container(key="stage", gap="xsmall")
    with stage:
        sources.problem()
    words = stage.container(key="present_lps")
    if work.instance.size > compare_lps.MAX_CITIES:
        words.info(compare_lps.obstacle(work.instance))
        _offer_example(bar)
        return

    found, ended = None, True
    if work.instance.size >= 3:
        arguments = (work.instance, work.settings, work.now.edit.places.tolist())
        seen = progress.wait("two_lps", find_both, *arguments, seconds=2 * compare_lps.SECONDS)
        found, ended = seen.latest, seen.ended
        with words:
            seen.show(quiet=True)
    if found:
        sentence = f"{found.sentence} {compare_lps.remarks(work.now)}"
        words.container(key="of_last_solve").markdown(plain(sentence))
    if found and found.agree:
        _offer_example(bar)

    panes = [
        editor.Shown(PaneSpec(work.settings, heading=heading, find=find), finding, ended)
        for heading, find, finding in zip(
            HEADINGS,
            (find_edge_lp, find_surface_lp),
            found.pictures if found else (None, None),
            strict=True,
        )
    ]
    with stage.container(key="two_lps", gap="xsmall"):
        editor.show(panes, name="two_lps", view=compare_lps.TwoLpsView)
        legend(MEANINGS)


def _offer_example(bar: DeltaGenerator) -> None:
    def load() -> None:
        sources.open_sample(samples.FIRST)
        workspace().choose(complex="auto", encoding="auto")

    hint = "It loads the sample first_tour. Undo brings your cities back."
    bar.button(
        "Show cities on which they differ", on_click=sources.reporting_errors(load), help=hint
    )
