"""The example notebook, in JupyterLab."""

import json
import shutil
from pathlib import Path

import numpy as np
from playwright.sync_api import expect

import surface
from surface.common.words import number
from tests.browser.jupyter import command, in_kernel, lab, run_all
from tests.waiting import until

EXAMPLE = Path(__file__).parents[2] / "docs" / "example.ipynb"


def take(user, widget):
    user.editor = widget.get_by_label("City editor")
    user.editor.scroll_into_view_if_needed()
    expect(user.editor).to_have_attribute("aria-busy", "false")


def middle(element):
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def western_triangles(widget, points):
    names = widget.locator("[data-triangle]").evaluate_all(
        "all => all.map(t => t.dataset.triangle)"
    )
    triangles = np.array([name.split("-") for name in names], dtype=int) - 1
    return (np.array(points)[triangles, 0].mean(axis=1) < 500).sum()


def test_from_points_to_a_constraint_to_a_figure_and_back_with_no_kernel(visit, tmp_path):
    shutil.copy(EXAMPLE, tmp_path)
    with lab(tmp_path) as address:
        user = visit(address(EXAMPLE.name), viewport={"width": 1366, "height": 900})
        run_all(user)
        assert (tmp_path / "thin_in_the_west.pdf").read_bytes().startswith(b"%PDF")
        user.counts(".surface-widget [data-triangle]", 2 * 38)
        user.counts("img[class^=surface-still]:visible", 0)
        free, thin = user.page.locator(".surface-widget").all()
        untouched = free.inner_text()

        take(user, thin)
        user.hold(1, (0.3, 0.5))
        expect(thin).to_contain_text("Shortest in this complex, with")
        held = thin.locator("h3").inner_text()
        user.page.mouse.up()
        until(lambda: "edited" in in_kernel(user, "thin.instance.name"))
        points = in_kernel(user, "thin.instance.points.tolist()")
        length = in_kernel(user, "thin.wait().length")
        assert held == f"Length {number(length)}"
        assert western_triangles(thin, points) <= 14
        assert length > surface.solve(surface.Instance.from_points(points)).length
        assert free.inner_text() == untouched

        take(user, free)
        user.page.mouse.click(*user.spot(0.02, 0.5))
        expect(free.locator("[data-triangle]")).to_have_count(39)
        in_kernel(user, "setattr(w, 'instance', surface.generate('uniform', 12))")
        expect(free.locator("[data-triangle]")).to_have_count(10)
        in_kernel(user, "setattr(w, 'height', 400)")
        expect(free).to_have_css("height", "400px")

        def saved_with_the_last_answer():
            command(user, "docmanager:save")
            outputs = json.loads((tmp_path / EXAMPLE.name).read_text())["cells"][1]["outputs"]
            return surface.generate("uniform", 12).name in str(outputs[-1]["data"]["text/plain"])

        until(saved_with_the_last_answer)
        shutil.copy(tmp_path / EXAMPLE.name, tmp_path / "copy.ipynb")

        # Where the kernel's thread may send nothing, as in Colab, the page's polls fetch it all.
        in_kernel(user, "setattr(w._outbox, '_holds', True) or setattr(w, 'poll_ms', 40)")
        user.page.mouse.move(*middle(free.locator("[data-city='1']")))
        user.page.mouse.down()
        user.page.mouse.move(*user.spot(0.45, 0.5), steps=3)
        expect(user.editor).to_have_attribute("aria-busy", "false")
        expect(free).to_contain_text("Shortest in this complex")
        user.page.mouse.up()
        in_kernel(user, "setattr(w, 'instance', surface.generate('uniform', 15))")
        expect(free.locator("[data-triangle]")).to_have_count(13)

        user.page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
        user.page.mouse.click(*user.spot(0.02, 0.5))
        expect(free.get_by_role("alert")).to_contain_text("Run the cell again")
        user.page.close()
        reader = visit(address("copy.ipynb"))
        reader.counts("img[class^=surface-still]:visible", 2)
        reader.counts(".surface-widget", 0)
        reader.page.close()
