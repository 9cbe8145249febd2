"""Editable tables: the cities' exact coordinates, or their distances."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from surface.common.errors import InputError
from surface.formats.tables import axis_titles
from surface.problem import editing
from surface.problem.instance import Instance
from surface.ui.inputs.sources import reporting_errors
from surface.ui.session.work import Work, new_name
from surface.ui.session.workspace import Workspace, workspace

MAX_MATRIX_CITIES = 200
HEIGHT = 520
# A hidden column: which city a row was, since rows can go.
ORIGIN = "origin"


@dataclass
class _OpenTable:
    """The grid keeps the rows that it was opened with, or each edit would reset its scrolling."""

    source: Work
    key: str
    # The key of the cities that its last edit led to. Any others call for a new grid.
    moment: tuple[str, str]
    has_unfinished_row: bool = False


def show(instance: Instance) -> None:
    if instance.matrix is None:
        _coordinates_table()
    else:
        _distances_table(instance)


def _distances_table(instance: Instance) -> None:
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
        work.revise(changed, work.settings.wishes)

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


def apply_coordinates(work: Workspace, table: pd.DataFrame, source: Work | None = None) -> None:
    """Applies the `coordinates` of the work, or of its earlier `source`, with rows edited."""
    source = source or work.now
    instance = source.instance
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
    work.revise(edited, source.settings.wishes.renumbered(editing.new_numbers(origins)))


def coordinates(instance: Instance) -> pd.DataFrame:
    cities = range(instance.size)
    table = pd.DataFrame(instance.points, columns=axis_titles(instance))
    table.insert(0, "name", pd.Series(map(instance.label, cities), dtype="string"))
    table[ORIGIN] = pd.Series(cities, dtype=float)
    return table


def _coordinates_table() -> None:
    work = workspace()
    opened: _OpenTable | None = st.session_state.get("city_table")
    if not opened or opened.moment != work.now.moment or opened.key not in st.session_state:
        opened = _OpenTable(work.now, f"cities_{new_name()}", work.now.moment)
        st.session_state.city_table = opened
    table = coordinates(opened.source.instance)
    axes = axis_titles(opened.source.instance)

    def apply() -> None:
        changes = st.session_state[opened.key]
        added = [row for row in changes["added_rows"] if all(row.get(a) is not None for a in axes)]
        opened.has_unfinished_row = len(added) < len(changes["added_rows"])
        apply_coordinates(work, _changed(table, changes | {"added_rows": added}), opened.source)
        opened.moment = work.now.moment

    number = st.column_config.NumberColumn(format="%.12g")
    st.data_editor(
        table,
        key=opened.key,
        on_change=reporting_errors(apply),
        num_rows="dynamic",
        hide_index=True,
        height=HEIGHT,
        column_config={ORIGIN: None, **dict.fromkeys(axes, number)},
    )
    if opened.has_unfinished_row:
        st.warning(f"A new row becomes a city once it has its {' and '.join(axes)}.")
    else:
        st.caption("Each change counts at once. Undo, under Edit, takes them back.")


def _changed(table: pd.DataFrame, changes: dict[str, Any]) -> pd.DataFrame:
    """The table after the `changes` that Streamlit's grid reports."""
    rows = table.to_dict("records")
    for number, cells in changes["edited_rows"].items():
        rows[int(number)] |= cells
    kept = [row for number, row in enumerate(rows) if number not in changes["deleted_rows"]]
    return pd.DataFrame([*kept, *changes["added_rows"]], columns=table.columns).astype(table.dtypes)
