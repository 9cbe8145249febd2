"""What a person at the page waits for."""

import time
from contextlib import suppress
from statistics import median

from playwright.sync_api import sync_playwright

import surface
from benchmarks.measure import Budget, header, row
from surface.formats.link import pack
from surface.formats.reader import read_bytes
from surface.formats.tables import instance_csv
from surface.solver.settings import Settings
from tests.browser.chromium import launch
from tests.browser.server import serving
from tests.browser.visitor import SPOTS, Visitor
from tests.formats.test_tables import TOO_LARGE

# Timed inside the page: from the button's release to the frame after the awaited shapes.
STOPWATCH = """([selector, count]) => {
  window.waited = new Promise((resolve) => addEventListener("pointerup", () => {
    const began = performance.now();
    new MutationObserver((_, observer) => {
      if (document.querySelectorAll(selector).length !== count) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - began)));
    }).observe(document.body, { childList: true, subtree: true });
  }, { once: true, capture: true }));
}"""


def editing(_: Budget) -> None:
    header("From", "To", "Median, ms", "Slowest, ms")
    with serving() as server, sync_playwright() as playwright:
        browser = launch(playwright)
        user = Visitor(
            browser, f"{server.url}/?s={pack(surface.generate('uniform', 100), Settings())}"
        )
        user.has_solved(100)
        _report(
            "a click, 100 cities",
            "the optimal surface",
            [_edit(user, 100, spot, "[data-triangle]", -1) for spot in SPOTS],
        )
        user.upload("many.csv", instance_csv(surface.generate("uniform", 2000)))
        user.has_solved(2000)
        margin = [(0.015, 0.1 * k) for k in range(1, 6)]
        _report(
            "a click, 2,000 cities",
            "the city",
            [_edit(user, 2000, spot, "[data-city]", 1) for spot in margin],
        )
        _report(
            "a click, 2,000 cities",
            "a first surface",
            [_edit(user, 2000, spot, "[data-triangle]", -1) for spot in margin],
        )
        user.page.evaluate(STOPWATCH, [".st-key-again_main", 1])
        user.button("Stop").click()
        _report("Stop, 2,000 cities", "the stopped page", [user.page.evaluate("window.waited")])


def _edit(
    user: Visitor, size: int, spot: tuple[float, float], selector: str, more: int
) -> float | None:
    user.page.evaluate(STOPWATCH, [selector, size + more])
    user.page.mouse.click(*user.spot(*spot))
    if user.page.locator("[data-city]").count() == size:
        return None  # the click fell on a city
    waited: float = user.page.evaluate("window.waited")
    user.press("Undo")
    user.has_solved(size)
    return waited


def _report(start: str, end: str, waits: list[float | None]) -> None:
    times = [wait for wait in waits if wait is not None]
    row(start, end, f"{median(times):.0f}", f"{max(times):.0f}")


def refusals(_: Budget) -> None:
    header("Past a limit", "Refused in, s")
    for name, (make, _limit) in TOO_LARGE.items():
        data = make()
        data, started = data.encode() if isinstance(data, str) else data, time.perf_counter()
        with suppress(surface.InputError):
            read_bytes(data)
        row(name, f"{time.perf_counter() - started:.2f}")
