"""Keeps an editor's zoom and tool in the page's view. editing/view_sync.js is the other side."""

import secrets
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from surface.editor.edits import MALFORMED, Edit
from surface.ui.session import viewing
from surface.ui.session.workspace import workspace
from surface.views.editing import EditorView, Zoom


@dataclass
class ViewMirror:
    """The server's record of the zoom and the tool that one editor in the browser has."""

    view: type[EditorView] | None = None
    # The key of the cities' plane, the zoom and the tool.
    in_browser: tuple[object, ...] = ()
    # The HostView of web/types.js. A report does not change it, so the editor is sent nothing new.
    last_set: dict[str, Any] | None = None
    last_report: dict[str, Any] | None = None

    def data(self, view: type[EditorView] | None, edit: Edit) -> dict[str, Any] | None:
        """The HostView: a new one if the page, or anything but this editor, changed the view."""
        if view is None:
            self.view = self.last_set = None
            return None
        stored = viewing.current(view)
        wanted = edit.base_key, stored.zoom, stored.tool
        if view is not self.view or wanted != self.in_browser:
            self.view, self.in_browser = view, wanted
            frame = stored.zoom.corners(edit.base).ravel().tolist() if stored.zoom else None
            self.last_set = {"key": secrets.token_hex(4), "frame": frame, "tool": stored.tool}
        return self.last_set

    def apply(self, report: dict[str, Any], edit: Edit) -> None:
        """Stores a ViewReport, unless it is a repeat, or of a view or a plane that has gone."""
        if not (self.view and self.last_set) or report == self.last_report:
            return
        # A zoom beyond what a view can hold stays in the browser.
        with suppress(*MALFORMED):
            if (report["key"], report["base"]) != (self.last_set["key"], edit.base_key):
                return
            zoom = Zoom.of_frame(report["frame"], edit.base) if report["frame"] else None
            stored = replace(viewing.current(self.view), zoom=zoom, tool=report["tool"])
            workspace().set_view(stored)
            self.in_browser = edit.base_key, stored.zoom, stored.tool
            self.last_report = report
