"""Editable tables: the cities' exact coordinates, or their distances."""

import numpy as np
import pandas as pd
import streamlit as st

from surface.common.errors import InputError
from surface.formats.tables import axis_titles
from surface.problem import editing
from surface.problem.instance import Instance
from surface.ui.inputs.sources import reporting_errors
from surface.ui.session.workspace import Workspace, workspace

MAX_MATRIX_CITIES = 200
HEIGHT = 520
# A hidden column: which city a row was, since rows can go.
ORIGIN = "origin"


def show(instance: Instance) -> None:
    if instance.matrix is None:
        _coordinates_form(instance)
    else:
        distances(instance)


def distances(instance: Instance) -> None:
    if instance.size > MAX_MATRIX_CITIES:
        st.info(
            f"The table shows up to {MAX_MATRIX_CITIES} cities. Edit a larger matrix in its file."
        )
        return
    work = workspace()
    key = f"matrix_{work.now.edit.base_key}_{instance.fingerprint}_{bool(work.problem)}"
    titles = [str(city + 1) for city in range(instance.size)]

    def apply() -> None:
        cells = st.session_state[key]["edited_rows"]
        changes = [
            (int(a), int(b) - 1, np.nan if v is None else v)
            for a, row in cells.items()
            for b, v in row.items()
        ]
        if any(a == b for a, b, _ in changes):
            raise InputError(
                "A city's distance to itself is always 0: change a cell off the diagonal."
            )
        changed = editing.with_distances(instance, changes)
        if instance.fingerprint == work.instance.fingerprint:
            work.revise(changed, work.settings.wishes)
        else:
            work.load(changed)

    table = pd.DataFrame(instance.all_distances(), titles, titles)
    columns = {title: st.column_config.NumberColumn(min_value=0, width=56) for title in titles}
    st.data_editor(
        table,
        key=key,
        on_change=reporting_errors(apply),
        column_config={"_index": st.column_config.Column(disabled=True), **columns},
        height=min(HEIGHT, 35 * instance.size + 38),
    )
    st.caption("Change a cell and its mirror follows.")


def apply_coordinates(work: Workspace, table: pd.DataFrame) -> None:
    """Takes up the `coordinates` of the visitor's cities, with rows changed, added or deleted."""
    instance = work.instance
    axes = axis_titles(instance)
    table = table.dropna(how="all", subset=["name", *axes])
    origins = table[ORIGIN].fillna(-1).astype(int).tolist()
    # A number that stood in for a name does not become one.
    unnamed = {
        (city, instance.label(city))
        for city in range(instance.size)
        if not (instance.labels and instance.labels[city])
    }
    rows = zip(origins, table["name"].fillna(""), strict=True)
    names = ["" if (city, name) in unnamed else name for city, name in rows]
    edited = editing.from_table(instance, origins, table[axes].to_numpy(float), names)
    work.revise(edited, work.settings.wishes.renumbered(editing.new_numbers(origins)))


def coordinates(instance: Instance) -> pd.DataFrame:
    cities = range(instance.size)
    table = pd.DataFrame(instance.points, columns=axis_titles(instance))
    table.insert(0, "name", pd.Series(map(instance.label, cities), dtype="string"))
    table[ORIGIN] = pd.Series(cities, dtype=float)
    return table


def _coordinates_form(instance: Instance) -> None:
    number = st.column_config.NumberColumn(format="%.12g")
    with st.form(f"cities_{instance.fingerprint}", border=False):
        edited = st.data_editor(
            coordinates(instance),
            num_rows="dynamic",
            hide_index=True,
            height=HEIGHT,
            column_config={ORIGIN: None, **dict.fromkeys(axis_titles(instance), number)},
        )
        submitted = st.form_submit_button("Apply", type="primary")
    if submitted:
        reporting_errors(lambda: apply_coordinates(workspace(), edited))()
        st.rerun()
