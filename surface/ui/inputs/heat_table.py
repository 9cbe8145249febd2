"""The distances as a heat map whose cells can be edited."""

import math
from collections.abc import Sequence

import streamlit as st

from surface.common.errors import InputError, quoted
from surface.problem import editing
from surface.problem.instance import Instance
from surface.problem.topology import tour_edges
from surface.ui.embedded import components
from surface.ui.inputs import sources
from surface.ui.session.workspace import workspace

KEY = "heat_table"


def show(instance: Instance, tour: Sequence[int] | None) -> None:
    shown = [instance]

    def apply() -> None:
        state = st.session_state
        edits = [edit for edit in state[KEY]["edits"] or () if edit[0] > state.get("last_cell", 0)]
        if edits:
            state.last_cell = edits[-1][0]
            changes = [(row, column, _distance(text)) for _, row, column, text in edits]
            shown[0] = _replace(shown[0], editing.with_distances(shown[0], changes))

    distances = instance.all_distances().tolist()
    cities = range(instance.size)
    data = {
        "titles": [str(instance.number(city)) for city in cities],
        "names": list(map(instance.label, cities)),
        "distances": [[cell if cell < math.inf else None for cell in row] for row in distances],
        "tour": tour_edges(tour) if tour else [],
    }
    components.mount("mountHeatTable", KEY, data, edits=sources.reporting_errors(apply))


def _replace(before: Instance, changed: Instance) -> Instance:
    """Coordinates and an example give way to new cities, so the visitor's own stay on offer."""
    work = workspace()
    if before.matrix is not None and before.fingerprint == work.instance.fingerprint:
        work.revise(changed, work.settings.wishes)
    else:
        work.load(changed)
    sources.show_own_cities()
    return changed


def _distance(text: str) -> float:
    try:
        distance = float(text.replace("∞", "inf"))
    except ValueError:
        distance = math.nan
    if not distance >= 0:
        raise InputError(f"{quoted(text)} is no distance: type 0 or more, or inf for no edge.")
    return distance
