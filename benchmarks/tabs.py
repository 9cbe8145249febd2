"""The server's memory while tabs come, upload a large matrix, and go."""

import time

from playwright.sync_api import FilePayload, sync_playwright

import surface
from benchmarks.measure import Budget, header, row
from surface.formats.tables import instance_csv
from tests.browser.chromium import launch
from tests.browser.server import serving
from tests.browser.visitor import Visitor

CITIES = 1_500
TABS = 10
REST_SECONDS = 8


def closed_tabs(_: Budget) -> None:
    header("Tabs closed", "Server's MB")
    with serving("--workers", "1") as server, sync_playwright() as playwright:
        browser = launch(playwright)
        for tab in range(1, TABS + 1):
            distances = surface.generate("uniform", CITIES, seed=tab).all_distances().round()
            user = Visitor(browser, server.url)
            user.page.set_default_timeout(180_000)
            user.has_solved(36)
            text = instance_csv(surface.Instance.from_matrix(distances))
            file: FilePayload = {"name": "large.csv", "mimeType": "text/csv", "buffer": text}
            user.page.locator("input[type=file]").set_input_files(file)
            user.page.get_by_text(f"large: {CITIES} cities").wait_for()
            user.page.close()
            user.context.close()
            time.sleep(REST_SECONDS)
            row(str(tab), f"{server.process.memory_info().rss / 1e6:.0f}")


SECTIONS = {"tabs": closed_tabs}
SELF_CONTAINED = {"tabs"}
