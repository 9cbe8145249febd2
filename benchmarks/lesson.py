"""The lesson as a folder on disk: its size, and how long a learner waits for a step."""

import tempfile
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from benchmarks.measure import Budget, header, row
from surface.lesson import STEPS, site
from tests.browser.chromium import launch

ROUNDS = 5
# From a click on Next to the end of the frame that shows the step.
NEXT = """() => new Promise((resolve) => {
  const began = performance.now();
  document.querySelector("[data-part=next]").click();
  requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - began)));
})"""


def lesson(_: Budget) -> None:
    """Times each press of Next. Each round reloads the page, so that no step is cached."""
    first, *others = STEPS
    waits: dict[str, list[float]] = {name: [] for name in others}
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        files = site.files()
        size = sum(Path(folder, name).write_bytes(text.encode()) for name, text in files.items())
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        for _round in range(ROUNDS):
            page.goto(f"{Path(folder, 'index.html').as_uri()}?step={first}")
            for name in others:
                waits[name].append(page.evaluate(NEXT))
    medians = {name: median(times) for name, times in waits.items()}
    slowest = max(medians, key=medians.__getitem__)
    header("Folder, MB", "Median step, ms", "Slowest step, ms", "Longest single wait, ms")
    row(
        f"{size / 1e6:.1f}",
        f"{median(medians.values()):.0f}",
        f"{medians[slowest]:.0f} (`{slowest}`)",
        f"{max(map(max, waits.values())):.0f}",
    )


SECTIONS = {"lesson": lesson}
SELF_CONTAINED = ("lesson",)
