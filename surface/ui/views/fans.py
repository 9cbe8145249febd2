"""A city's fan, chosen by a click, and the count that the Euler filter makes of it."""

import streamlit as st

from surface.problem.instance import Instance
from surface.solver.solution import Solution
from surface.ui.session import viewing
from surface.views.anomalies import AnomaliesView


def count(solution: Solution, city: int) -> str:
    fan = solution.verdict.fans[city]
    terms = f"{len(fan.triangles)} + {fan.edges} − {fan.incidences}"
    return f"City {solution.instance.label(city)}: T + E − I = {terms} = {fan.euler}"


def choose(city: int) -> None:
    viewing.update(AnomaliesView, fan=city)


def menu(instance: Instance) -> None:
    """Chooses the city from a list, for those who use a keyboard."""
    city = viewing.current(AnomaliesView).fan_city(instance)
    st.selectbox(
        "A city's fan: the triangles at it (blue)",
        range(instance.size),
        index=None,
        key=viewing.bind(AnomaliesView, "fan", show=lambda _: city),
        format_func=instance.label,
        placeholder="Click a city, or choose one",
        help="The fan is the city's T triangles, with their E edges at the city and I "
        "incidences between the two. In a disk, their far sides form one path.",
    )
