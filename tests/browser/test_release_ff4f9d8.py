"""What people and their browsers kept from release ff4f9d8. Add to it; never change its asking."""

import json
from pathlib import Path

FIXTURES = Path(__file__).parents[1] / "fixtures"
KEEP_AS_THE_RELEASE_DID = """async ({ record }) => {
  const opening = indexedDB.open("surface-tsp");
  opening.onupgradeneeded = () => opening.result.createObjectStore("tabs");
  await new Promise((opened) => opening.onsuccess = opened);
  const key = `${Date.now()} ${Math.random()} ${record.summary.name}`;
  const writing = opening.result.transaction("tabs", "readwrite");
  writing.objectStore("tabs").put({ ...record, saved: Date.now() }, key);
  await new Promise((written) => writing.oncomplete = written);
  opening.result.close();
  sessionStorage.setItem("surface-record", key);
  document.cookie = "surface_kept=1; path=/; SameSite=Strict";
}"""


def shows_the_greedy_board(user):
    user.counts("[data-city]", 5)
    user.counts("[data-triangle]", 2)
    user.sees("Lays edges shortest first")
    user.sees("Düne")
    user.go("Figures")
    user.sees("--size slide")


def test_a_stored_link_opens_on_build_with_its_board_and_its_look(visit):
    shows_the_greedy_board(visit(f"/build?s={(FIXTURES / 'link_v3.txt').read_text().strip()}"))


def test_the_copy_that_the_browser_kept_opens_whole(visit, server):
    user = visit("/_stcore/health")
    kept = json.loads((FIXTURES / "kept_ff4f9d8.json").read_text("utf-8"))
    user.page.evaluate(KEEP_AS_THE_RELEASE_DID, kept)
    user.page.goto(server.url)
    user.has_solved(5)
    user.sees("box: 5 cities")
    user.sees("Length 30")
    user.go("Build")
    shows_the_greedy_board(user)
