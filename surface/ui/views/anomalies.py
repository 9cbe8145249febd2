"""The Anomalies page's choices: whose cities, which complex, which rules, which example."""

import streamlit as st

from surface.analysis.witnesses import Witness, find_witness, witness
from surface.problem.complexes import RECIPES
from surface.solver.cheats.weakened import MAX_PAGED_CITIES
from surface.solver.settings import RULES, Settings
from surface.ui.inputs.examples import EXAMPLE, OWN
from surface.ui.running import progress
from surface.ui.session.workspace import Workspace, workspace
from surface.ui.widgets import RULE_NAMES, switch

MAX_CITIES = MAX_PAGED_CITIES
SEARCH_SECONDS = 15
SEARCH = "witness_search"
FAN = "fan"
state = st.session_state


def begin() -> None:
    """Before any widget, since an example sets them all."""
    if "anomaly_example" not in state:
        first = witness("euler")
        state.anomaly_example = Workspace(first.instance)
        load(first)
    if state.wanted_witness and (found := _searching().latest):
        load(found)


def _searching() -> progress.Glimpse[Witness | None]:
    arguments = (*state.wanted_witness, SEARCH_SECONDS)
    return progress.wait(SEARCH, find_witness, *arguments, seconds=SEARCH_SECONDS + 2)


def load(found: Witness) -> None:
    state.anomaly_example.load(found.instance)
    state.update({f"rule_{rule}": rule not in found.settings.drop for rule in RULES})
    state.update({FAN: None, "wanted_witness": None})
    state.update(anomaly_complex=found.settings.complex, anomalies_source=EXAMPLE)


def cities() -> Workspace:
    """The example, or the visitor's own cities, which come first whenever they have changed."""
    own = workspace()
    size = own.instance.size
    if state.get("anomalies_saw") != own.instance.fingerprint:
        state.anomalies_saw = own.instance.fingerprint
        if own.touched and 3 <= size <= MAX_CITIES:
            state.anomalies_source = OWN
    example: Workspace = state.anomaly_example
    if switch("Cities", (EXAMPLE, OWN), "anomalies_source") == EXAMPLE:
        return example
    if size > MAX_CITIES:
        st.caption(f"This takes {MAX_CITIES} cities and you have {size:,}: here is the example.")
        return example
    return own


def complex_choice() -> str:
    name = switch("Complex", list(RECIPES), "anomaly_complex")
    meanings = "\n".join(f"- **{name}**: {recipe.summary}" for name, recipe in RECIPES.items())
    st.caption("the complex", help=f"The triangles to choose from.\n{meanings}", width="content")
    return name


def offer_every_triangle() -> None:
    st.button("Offer every triangle", on_click=state.update, kwargs={"anomaly_complex": "complete"})


def dropped_rules() -> tuple[str, ...]:
    kept = {
        rule: st.toggle(f"**{name}.** {RULES[rule]}", key=f"rule_{rule}", persist_state="session")
        for rule, name in RULE_NAMES.items()
    }
    return tuple(rule for rule in RULES if not kept[rule])


def examples() -> None:
    st.caption("Or load a small example that needs the rule:")
    with st.container(horizontal=True, gap="xsmall"):
        for rule, name in RULE_NAMES.items():
            st.button(name, key=f"example_{rule}", on_click=load, args=(witness(rule),))


def another_example(settings: Settings) -> None:
    """A button that looks for other cities on which these rules matter, and how that stands."""
    seen = _searching() if state.wanted_witness else None
    if seen and seen.latest:
        st.rerun()
    if seen and not seen.ended:
        seen.show()
        return
    st.button("Find me another", on_click=_search, args=(settings,))
    if seen:
        state.wanted_witness = None
        st.info(seen.job.error or "No random cities cheated in the time. Try again.")


def _search(settings: Settings) -> None:
    state.searches = state.get("searches", 0) + 1
    state.wanted_witness = (settings, state.searches)
