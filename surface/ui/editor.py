"""The city editor's server side.

The browser owns the cities and sends them whole, with a revision number. It takes ours only
when the workspace's epoch moves on, and shows a drawing only for the revision that it came from.
"""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import streamlit as st
from cachetools import LRUCache

from surface.common import limits
from surface.common.arrays import Floats
from surface.common.errors import InputError
from surface.drawing.marks import Drawing
from surface.drawing.style import STYLES
from surface.problem import editing
from surface.problem.instance import Instance
from surface.ui import canvas
from surface.ui.workspace import workspace

KEY = "editor"
# How many loads back the browser's undo can still restore names and distance rules.
REMEMBERED_LOADS = 12


@dataclass
class _Mirror:
    """What the browser last told us, or was last told."""

    visitor: str = field(default_factory=lambda: uuid.uuid4().hex)
    epoch: int = -1
    revision: int = 0
    base: str = ""
    cities: Sequence[editing.Row] = ()
    bases: LRUCache[str, Instance] = field(default_factory=lambda: LRUCache(REMEMBERED_LOADS))


def _mirror() -> _Mirror:
    mirror: _Mirror = st.session_state.setdefault("editor_mirror", _Mirror())
    work = workspace()
    if mirror.epoch != work.epoch:
        mirror.epoch, mirror.revision = work.epoch, 0
        mirror.base, mirror.cities = work.instance.fingerprint, editing.rows(work.instance)
        mirror.bases[mirror.base] = work.instance
    return mirror


def places() -> Floats:
    """The cities in the editor's own plane: a map's projection must not shift under a drag."""
    return np.array(_mirror().cities, dtype=float).reshape(-1, 3)[:, 1:]


def show(drawing: Drawing) -> None:
    mirror = _mirror()
    drawing.marks = [mark for mark in drawing.marks if mark.role != "city"]
    data = {
        "editor": mirror.visitor,
        "epoch": mirror.epoch,
        "revision": mirror.revision,
        "state": {
            "base": mirror.base,
            "cities": mirror.cities,
            "fixed": workspace().instance.matrix is not None,
        },
        "most": limits.CITIES,
        "cityStyle": canvas.encode_style(STYLES["city"]),
        "drawing": canvas.encode(drawing),
        "label": "City editor",
        "height": "full",
    }
    canvas.component()(key=KEY, data=data, on_edit_change=apply_browser_edit)


def apply_browser_edit() -> None:
    """Takes up the browser's last edit, if that is not yet done."""
    if not (edit := st.session_state.get(KEY, {}).get("edit")):
        return
    mirror, work = _mirror(), workspace()
    if edit["epoch"] != mirror.epoch or edit["revision"] <= mirror.revision:
        return
    try:
        work.edit(editing.from_rows(mirror.bases.get(edit["base"], editing.BLANK), edit["cities"]))
        mirror.revision, mirror.base, mirror.cities = edit["revision"], edit["base"], edit["cities"]
    except InputError as error:
        work.load(work.instance)
        work.problem = str(error)
