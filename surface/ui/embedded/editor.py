"""Streamlit as the editor's host, on the server's side. docs/protocol.md has the rules."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from surface.common.errors import InputError
from surface.editor.data import Shown as Shown
from surface.editor.data import editor_data, new_epoch
from surface.editor.edits import Edit, parse_edit
from surface.ui.embedded import components
from surface.ui.embedded.view_mirror import ViewMirror
from surface.ui.live import responder
from surface.ui.live.visitor import OpenEditor
from surface.ui.running import tasks
from surface.ui.session.workspace import Workspace, workspace
from surface.views.editing import EditorView

OWN = "cities"
LATE_REPORTS = "late_reports"
# Up to here a solve from nothing is quick, and gives every visitor the same answer.
MAX_COLD_CITIES = 400


@dataclass
class Mirror:
    """The server's record of one editor in the browser: its state, epoch and version."""

    work: Workspace
    # What the editor last reported, or was last told.
    edit: Edit | None = None
    epoch: str = ""
    version: int = 0
    # The epoch of a lost session, whose state this one restored.
    continues: str | None = None
    view: ViewMirror = field(default_factory=ViewMirror)

    def catch_up(self) -> None:
        """Begins a new epoch if the page or another editor has changed the cities or wishes."""
        if self.edit is not self.work.now.edit:
            self.edit = self.work.now.edit
            self.epoch = new_epoch()
            self.version = 0

    def apply(self, reported: dict[str, Any]) -> None:
        """Accepts a report, unless it is a repeat or from another epoch."""
        if reported["epoch"] != self.epoch or reported["version"] <= self.version:
            return
        try:
            self.work.edit(parse_edit(reported, self.work.bases), reported.get("tour") or ())
        except InputError as error:
            self.edit = None
            self.work.problem = str(error)
        else:
            self.edit = self.work.now.edit
            self.version = reported["version"]


def mirror(name: str = OWN, work: Workspace | None = None) -> Mirror:
    """The mirror of the named editor, on the visitor's workspace or on an example's `work`."""
    mirrors: dict[str, Mirror] = st.session_state.setdefault("editors", {})
    work = work or workspace()
    if name not in mirrors:
        mirrors[name] = Mirror(work)
    mirrors[name].catch_up()
    return mirrors[name]


def apply_browser_edits() -> None:
    """Accepts the editors' reports. It is no callback, which the next click could cut short."""
    late = st.session_state.get(LATE_REPORTS, {}).get("edits") or {}
    for name, known in st.session_state.get("editors", {}).items():
        reports = st.session_state.get(_key(name), {})
        for reported in filter(None, (late.get(name), reports.get("edit"))):
            mirror(name, known.work).apply(reported)
        if reported := reports.get("view"):
            known.view.apply(reported, known.work.now.edit)


def ask_for_late_reports(page: str) -> None:
    """Asks for the edits that were not accepted before their page was left. Call it on each page.

    A click on a page's link discards the last page's values, even those that no run has read.
    """
    mirrors: dict[str, Mirror] = st.session_state.get("editors", {})
    accepted = {name: {"epoch": m.epoch, "version": m.version} for name, m in mirrors.items()}
    data = {"page": page, "accepted": accepted}
    components.mount("mountLateReports", LATE_REPORTS, data, edits=lambda: None)


def why_report() -> dict[str, Any] | None:
    """The last WhyReport of the visitor's own editor, unless the cities have changed since."""
    report, known = st.session_state.get(_key(OWN), {}).get("why"), mirror()
    is_current = report and (report["epoch"], report["version"]) == (known.epoch, known.version)
    return report if is_current else None


def readout() -> None:
    """The place for the length and the claim of an editor whose one pane has no heading."""
    with st.container(key="result"):
        components.mount("mountReadout", "readout", {})


def show(
    panes: Sequence[Shown],
    *,
    name: str = OWN,
    work: Workspace | None = None,
    on_pick: Callable[[int], None] | None = None,
    shaping: dict[str, Any] | None = None,
    view: type[EditorView] | None = None,
    invites_drag: bool = False,
    why: dict[str, Any] | None = None,
) -> None:
    """Draws an editor. Those of one `name` share their undo, and must have equally many panes.

    With `on_pick`, a click on a city calls it with that city. `shaping` adds the wishes' tools.
    `view` stores the zoom and the tool. With `why`, pointing tells prices.
    """
    known = mirror(name, work)
    data = editor_data(
        known.work.now.edit,
        panes,
        with_solver=True,
        name=name,
        epoch=known.epoch,
        version=known.version,
        continues=known.continues,
        height="full",
        inPage=False,
        picksCities=on_pick is not None,
        shaping=shaping,
        invitesDrag=invites_drag,
        why=why,
        view=known.view.data(view, known.work.now.edit),
        kept=name == OWN,
        maxLiveCities=responder.MAX_CITIES,
        maxColdCities=MAX_COLD_CITIES,
    )
    tasks.visitor().editors[name] = OpenEditor([shown.pane for shown in panes], known.work.bases)

    def picked() -> None:
        if on_pick and (pick := st.session_state[_key(name)]["pick"]):
            on_pick(pick["city"])

    reports = dict.fromkeys(("edit", "view", "why"), lambda: None)
    components.mount("mountEditor", _key(name), data, **reports, pick=picked)


def _key(name: str) -> str:
    return f"editor_{name}"
