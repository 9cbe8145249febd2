"""The launcher for `streamlit run app.py`."""

import streamlit as st

from surface.ui.server import ROUTER, ROUTES

# Not a plain script: beside `pages/`, a first request to /lesson would skip it.
app = st.App(ROUTER, routes=ROUTES)
