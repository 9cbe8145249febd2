"""Puts the browser's modules on a page."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from surface.editor import bundle

WEB = Path(__file__).parents[1] / "web"


def load_modules() -> None:
    """Loads the modules. Call it on each page: Streamlit sends an unchanged element only once."""
    check, modules = map(bundle.script, (bundle.BROWSER_SUPPORT, WEB / "streamlit.js"))
    _component("loader")(key="modules", data=f"({check}.announceIfTooOld(), {modules})")


def mount(function: str, key: str, data: dict[str, Any], **callbacks: Callable[[], None]) -> None:
    """Calls `function` of web/streamlit.js with `data`. A callback runs when its value changes."""
    listeners = {f"on_{name}_change": callback for name, callback in callbacks.items()}
    _component("mount")(key=key, data={"mount": function} | data, **listeners)


@cache
def icon() -> str:
    return (WEB / "icon.svg").read_text(encoding="utf-8")


@cache
def _component(script: str) -> Any:
    source = (WEB / f"{script}.js").read_text(encoding="utf-8")
    return st.components.v2.component(f"surface_{script}", js=source, isolate_styles=False)
