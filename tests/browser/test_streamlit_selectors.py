"""What the style sheet assumes of Streamlit's page still holds, and stands in one place."""

import re
from pathlib import Path

import surface
from surface.ui.style_sheet import SELECTORS

# Some elements are there only for a moment, so each is noted as it comes.
NOTE_MATCHES = """(selectors) => {
  globalThis.matched = new Set();
  new MutationObserver(() => {
    for (const [name, selector] of Object.entries(selectors)) {
      if (!matched.has(name) && document.querySelector(selector)) matched.add(name);
    }
  }).observe(document, { subtree: true, childList: true, attributes: true });
}"""


def test_each_selector_matches_something(visit):
    user = visit(prepare=lambda page: page.add_init_script(f"({NOTE_MATCHES})({SELECTORS})"))
    user.has_solved(36)
    user.switch("Table")
    user.upload("empty.csv", b"x,y")
    user.sample("long_solve")
    user.sees("Stop")
    user.sample("bowtie")
    user.go("Build")
    user.go("Figures")
    user.counts(".st-key-preview img", 1)
    user.sees("surface-tsp figure")  # the command is drawn after the preview
    user.page.set_viewport_size({"width": 390, "height": 720})
    user.counts(SELECTORS["pages-button"], 1)
    # The status shows only in a slow run, which test_loading.py holds open.
    assert set(SELECTORS) - set(user.page.evaluate("[...matched]")) <= {"status"}


def test_no_other_file_names_an_element_of_streamlit():
    package = Path(surface.__file__).parent
    files = [f for kind in ("css", "js", "py") for f in (package / "ui").rglob(f"*.{kind}")]
    texts = {file.name: file.read_text("utf-8") for file in files}
    naming = re.compile(r"data-testid|data-stale|data-variant|nth-of-type|\.st[A-Z]")
    assert [name for name, text in texts.items() if naming.search(text)] == ["style_sheet.py"]
    used = " ".join(texts.values())
    assert [n for n in SELECTORS if f":--{n}" not in used and used.count(f'"{n}"') < 2] == []
