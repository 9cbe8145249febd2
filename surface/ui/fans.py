"""A city's fan, chosen by a click, and the count that the Euler filter makes of it."""

import streamlit as st

from surface.drawing.anomalies import marked
from surface.problem.instance import Instance
from surface.solver.solution import Solution
from surface.ui import canvas
from surface.ui.widgets import plain


def chosen_city(key: str, instance: Instance) -> int | None:
    """The city last chosen under `key`, unless it has gone since."""
    city: int | None = st.session_state.get(key)
    if city is not None and city >= instance.size:
        st.session_state[key] = None
        return None
    return city


def picture(key: str, solution: Solution, label: str, height: str = "half") -> None:
    """The surface, over the count at a clicked city. Pictures with one `key` share that city."""
    city = chosen_city(key, solution.instance)
    canvas.show(
        f"{key}_{label}",
        marked(solution, city),
        label,
        height=height,
        pickable=["city"],
        on_pick=lambda _, cities: st.session_state.update({key: cities[0]}),
    )
    if city is not None and solution.triangles:
        st.markdown(plain(count(solution, city)))


def count(solution: Solution, city: int) -> str:
    fan = solution.verdict.fans[city]
    terms = f"{len(fan.triangles)} + {fan.edges} − {fan.incidences}"
    return f"City {solution.instance.label(city)}: T + E − I = {terms} = {fan.euler}"


def menu(key: str, instance: Instance) -> None:
    """The same choice for a keyboard."""
    chosen_city(key, instance)
    st.selectbox(
        "A city's fan and link (blue)",
        range(instance.size),
        index=None,
        key=key,
        persist_state="session",
        format_func=instance.label,
        placeholder="Click a city, or choose one",
        help="The fan is the city's T triangles, with their E edges at the city and I "
        "incidences between the two. The link is their far sides: one path, in a disk.",
    )
