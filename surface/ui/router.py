"""Runs on every request: the navigation, and what all pages share."""

from contextlib import suppress

import streamlit as st

from surface.formats.samples import shipped
from surface.ui import style_sheet
from surface.ui.embedded import components, editor
from surface.ui.running import progress, solving, tasks
from surface.ui.session import address, browser_copy, presenting, viewing
from surface.ui.session.workspace import workspace
from surface.ui.views import delayed_download, saving, talk_menu

PAGES = {
    "explore": "Explore",
    "lesson": "Lesson",
    "shape": "Shape",
    "anomalies": "Anomalies",
    "build": "Build",
    "non_metric": "Non-metric",
    "compare": "Compare",
    "figures": "Figures",
}

address.note_link()
st.set_page_config("Surface TSP", components.icon(), layout="wide")
st.html(style_sheet.whole())
st.session_state.pages = {
    name: st.Page(shipped("pages") / f"{name}.py", title=title) for name, title in PAGES.items()
}
page = st.navigation(list(st.session_state.pages.values()), position="top")

if ready := browser_copy.restore():
    editor.apply_browser_edits()
    viewing.begin_run(page.url_path or "explore")
    address.open_link()
    presenting.take_requests()
    if (wanted := st.session_state.pop("page_to_open", "")) not in ("", viewing.page()):
        st.switch_page(st.session_state.pages[wanted])
    if tasks.enter_page(page.title):
        workspace().problem = ""
    solving.note_best_tour()
unseen = st.container(key="unseen")
with unseen:
    components.load_modules()
    browser_copy.store()
    editor.ask_for_late_reports(page.title)
header = st.container(horizontal=True, gap=None, key="header_tools")
if ready:
    complete = False
    with suppress(progress.PageEnds):
        page.run()
        complete = True
    with header:
        saving.menu()
        talk_menu.menu()
    with unseen:
        presenting.mount(page_is_complete=complete)
        delayed_download.send()
        browser_copy.store_later_changes()
    if browser_copy.browser_stores_nothing():
        address.write(workspace().now)
    # The address of Build is a task, so it names its board even before anything has changed.
    elif workspace().changed or viewing.page() == "build":
        address.write(viewing.scene())
