"""The addresses that people kept from release 963e4d9. Add to it; never change what it asks."""

import os
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.server import serving

LINK = (Path(__file__).parents[1] / "fixtures" / "link_v1.txt").read_text().strip()
ROUTES = ("lesson", "anomalies", "build", "non_metric", "compare", "figures")
# A link may name a step, or give its number in this list.
STEPS = (
    *("glue", "grow", "incidence", "dual", "tree", "counts", "manifold", "euler"),
    *("flow", "mtz", "twin", "candidates", "unfold"),
)


def test_routes(visit, server):
    user = visit()
    for route in ROUTES:
        link = user.page.locator(f"a[href$='/{route}']").first
        expect(link).to_be_attached()


def test_lesson_steps(visit, server):
    user = visit("/lesson")
    for number, name in enumerate(STEPS, 1):
        # By number, the address is rewritten to the step's name, which shows that both are known.
        user.page.goto(f"{server.url}/lesson?step={number}")
        user.page.wait_for_url(f"**/lesson?step={name}", timeout=60_000)


def test_a_stored_link_on_a_server_set_up_by_variables(visit, tmp_path):
    (tmp_path / "mine.csv").write_text("0,0\n4,0\n4,3")
    variables = {
        "SURFACE_TSP_INSTANCES": str(tmp_path),
        "SURFACE_TSP_MAX_SECONDS": "30",
        "SURFACE_TSP_WORKERS": "1",
    }
    with serving(env=os.environ | variables) as server:
        user = visit(f"{server.url}/?s={LINK}")
        user.has_solved(5)
        user.sees("Length 24")
        user.menu("Samples")
        user.sees("mine.csv")
