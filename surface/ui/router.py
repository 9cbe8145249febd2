"""Runs on every request: the navigation, and what all pages share."""

from contextlib import suppress

import streamlit as st

from surface.formats.samples import shipped
from surface.ui import address, editor, progress, tasks
from surface.ui.canvas import WEB

PAGES = {
    "explore": "Explore",
    "lesson": "Lesson",
    "anomalies": "Anomalies",
    "build": "Build",
    "non_metric": "Non-metric",
    "compare": "Compare",
    "figures": "Figures",
}

st.set_page_config("Surface TSP", (WEB / "icon.svg").read_text(), layout="wide")
st.html(WEB / "page.css")
pages = [st.Page(shipped("pages") / f"{name}.py", title=title) for name, title in PAGES.items()]
page = st.navigation(pages, position="top")
editor.apply_browser_edit()  # the next click may have cut its callback short
address.follow()
tasks.enter_page(page.title)
with suppress(progress.PageEnds):
    page.run()
