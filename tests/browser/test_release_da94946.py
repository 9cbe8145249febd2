"""What people and their browsers kept from release da94946. Add to it; never change its asking."""

import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

FIXTURES = Path(__file__).parents[1] / "fixtures"
# Each address of the lesson, and words of which its subject cannot do without one.
SUBJECTS = {
    "problem": "salesman|round trip|shortest tour",
    "disk": "disk",
    "glue": "cancel",
    "grow": r"N\s*−\s*2",
    "incidence": "variable|incidence",
    "tree": "tree",
    "manifold": "two triangles|manifold",
    "euler": "Euler|χ",
    "bowtie": "bowtie",
    "counts": "count",
    "dual": "plane|planar",
    "flow": "flow",
    "mtz": "mtz|depth",
    "twin": "twin",
    "parents": "parent|arrow",
    "cuts": r"\bcuts?\b",
    "bound": r"\bLP\b|\bbound\b",
    "tighter": "twin|tighter",
    "edges": "Lifted-MTZ|edge model",
    "speed": "speed|faster|fastest|quick",
    "candidates": "complex",
    "unfold": "overlap|unfold",
    "constraint": "constraint",
    "model": "model",
}
KEEP_AS_THE_RELEASE_DID = """async ({ record, edit }) => {
  const opening = indexedDB.open("surface-tsp");
  opening.onupgradeneeded = () => opening.result.createObjectStore("tabs");
  await new Promise((opened) => opening.onsuccess = opened);
  const name = `${Date.now()} ${Math.random()}`;
  const writing = opening.result.transaction("tabs", "readwrite");
  writing.objectStore("tabs").put(record, name);
  await new Promise((written) => writing.oncomplete = written);
  opening.result.close();
  sessionStorage.setItem("surface-record", name);
  sessionStorage.setItem("surface-edit", edit);
  document.cookie = "surface_kept=1; path=/; SameSite=Strict";
}"""


@pytest.mark.slow
def test_each_address_of_the_lesson_leads_to_its_subject(visit, server):
    user = visit("/_stcore/health")
    titles = {}
    for name, words in SUBJECTS.items():
        user.page.goto(f"{server.url}/lesson?step={name}")
        title = user.page.get_by_role("heading").first
        expect(title, name).to_have_text(re.compile(r"\w"))
        user.sees(re.compile(words, re.IGNORECASE))
        titles[name] = title.inner_text()
    # An unknown address opens the first step.
    assert [name for name in titles if titles[name] == titles["problem"]] == ["problem"]


def test_a_stored_link_opens_on_shape_with_its_wishes(visit):
    user = visit(f"/shape?s={(FIXTURES / 'link_v2.txt').read_text().strip()}")
    user.has_solved(5)
    user.sees("envelope")
    user.sees("Area 36")
    user.sees("Length 32")
    user.sees("Pin 1 outside")


def test_the_copy_that_the_browser_kept_opens_with_its_last_edit(visit, server):
    user = visit("/_stcore/health")
    kept = json.loads((FIXTURES / "kept_da94946.json").read_text("utf-8"))
    user.page.evaluate(KEEP_AS_THE_RELEASE_DID, kept)
    user.page.goto(server.url)
    user.has_solved(6)
    user.sees("Length 33.30")
    user.sees("with 1 pin")
    user.sees("box (edited): 6 cities")
    user.switch("What the words mean")
    user.sees("Greedy")
    user.sees("Düne")
