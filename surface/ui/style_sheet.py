"""The app's style sheet, and the one list of what it assumes of Streamlit's page.

Our CSS reaches elements by the classes that keys give them, which Streamlit documents. Where no key
reaches, it writes `:--name` for a selector of this list. A browser test checks that each matches.
"""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from surface.editor import bundle

WEB = Path(__file__).parent / "web"
SHEETS = ("page", "sizes", "presenting", "heat_table", "welcome")


def _test_id(name: str) -> str:
    return f'[data-testid="st{name}"]'


SELECTORS = {
    "app": _test_id("App"),
    "header": _test_id("Header"),
    "main-menu": _test_id("MainMenu"),
    "pages-button": _test_id("ExpandSidebarButton"),
    "status": _test_id("StatusWidget"),
    "main": _test_id("Main"),
    "page": _test_id("MainBlockContainer"),
    "row": _test_id("HorizontalBlock"),
    "column": _test_id("Column"),
    "element": _test_id("ElementContainer"),
    "code": _test_id("Code"),
    "element-tools": _test_id("ElementToolbar"),
    "skeleton": _test_id("Skeleton"),
    "stale": '[data-stale="true"]',
    "fresh": '[data-stale="false"]',
    "markdown": _test_id("Markdown"),
    "caption": _test_id("CaptionContainer"),
    "heading": _test_id("Heading"),
    "text": _test_id("Text"),
    "alert": _test_id("AlertContainer"),
    "space": _test_id("Space"),
    "icon": _test_id("IconMaterial"),
    "menu-button": _test_id("PopoverButton"),
    "dropzone": _test_id("FileUploaderDropzone"),
    "dropzone-words": _test_id("FileUploaderDropzoneInstructions"),
    "table": _test_id("DataFrame"),
    "pill": 'button[data-variant="pills"]',
}


def resolved(css: str) -> str:
    return re.sub(r":--([a-z-]+)", lambda found: SELECTORS[found[1]], css)


@cache
def whole() -> str:
    sheets = [(WEB / f"{name}.css").read_text(encoding="utf-8") for name in SHEETS]
    return f"<style>{bundle.styles()}{resolved(''.join(sheets))}</style>"


def pill_marks(key: str, marks: Sequence[tuple[str, str]]) -> str:
    """Puts a sign, in a colour of the palette, before each pill of the control with that key."""
    rules = (
        f".st-key-{key} :--pill:nth-of-type({number}) p::before "
        f'{{ content: "{sign}" / ""; color: var(--surface-{colour}); }}'
        for number, (sign, colour) in enumerate(marks, 1)
    )
    return f"<style>{resolved(''.join(rules))}</style>"
