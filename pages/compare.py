"""Formulations and complexes side by side."""

import streamlit as st

from surface.ui import style_sheet
from surface.ui.session import viewing
from surface.ui.views import comparison_view, complexes_view, searching, two_lps
from surface.ui.widgets import switch
from surface.views.compare import CompareView

# Each part's title, and the function that shows it. That may add controls to the bar.
PARTS = {
    "race": ("Race", comparison_view.show),
    "lps": ("What triangles buy", two_lps.show),
    "search": ("Search", searching.show),
    "complexes": ("Complexes", complexes_view.show),
}

css = (style_sheet.WEB / "comparison.css").read_text(encoding="utf-8")
st.html(f"<style>{style_sheet.resolved(css)}</style>")
bar = st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="compare_bar")
with bar:
    key = viewing.bind(CompareView, "part")
    switch("Part", list(PARTS), key, names=lambda part: PARTS[part][0])
_, show = PARTS[viewing.current(CompareView).part]
show(bar)
