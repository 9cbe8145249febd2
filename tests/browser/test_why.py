"""Why, on Explore and in the notebook's widget."""

import numpy as np
import pytest
from playwright.sync_api import expect

import surface
from surface.analysis.why import MAX_PRICED_CITIES
from surface.common.words import number
from surface.drawing.surfaces import tag, untag
from surface.formats.tables import instance_csv
from tests.browser.jupyter import in_kernel, lab, notebook_of, run_all
from tests.truth import scattered

CITIES = scattered(30, 4)
NOTEBOOK = """import surface
def thin(model):
    return model.x[model.points[model.triangles].mean(axis=1)[:, 0] < 500].sum() <= 8
w = surface.widget(surface.generate("uniform", 25), constraints=thin)
w"""


def says(user, text):
    expect(user.page.locator(".surface-why .words")).to_contain_text(text)


def prices_on_screen(user):
    pairs = user.page.locator("[data-price]").evaluate_all(
        "all => all.map(({dataset}) => [dataset.id, dataset.price])"
    )
    return {untag(name): float(price) for name, price in pairs}


def middle_of(user, cities):
    return np.mean([user.centre(f"[data-city='{city + 1}']") for city in cities], axis=0).tolist()


def open_why(user, instance):
    user.upload("own.csv", instance_csv(instance))
    user.has_solved(instance.size)
    user.switch("Why")


def test_a_student_finds_the_least_certain_edge_the_runner_up_and_an_edges_cost(user):
    best, second = surface.next_best(surface.solve(CITIES), 2)
    truth = surface.prices(best)
    gap = f"costs {number(second.length - best.length)} more"
    open_why(user, CITIES)
    says(user, "least certain edges")
    says(user, gap)
    expected = dict(zip(best.complex.numbers, truth.triangle_prices, strict=True))
    assert prices_on_screen(user) == pytest.approx(expected)

    user.press("Next-best tour")
    says(user, f"2nd shortest in this complex: it {gap}")
    moved = len(set(best.triangles) ^ set(second.triangles))
    user.counts("[data-role=rival_region] path", moved)

    edge = max(best.verdict.boundary, key=lambda edge: CITIES.lengths([edge])[0])
    without = surface.solve(CITIES, forbid_edges=[edge])
    cost = f"Forbidding this edge costs {number(without.length - best.length)} more"
    user.page.mouse.move(*middle_of(user, edge))
    says(user, cost)
    assert not user.awaited, "pointing ran the page again"
    user.page.mouse.move(0, 0)
    says(user, "2nd shortest")
    user.type("Cities of an edge or a triangle", f"{edge[1] + 1} {edge[0] + 1}")
    says(user, cost)

    user.press("Forbid it")
    user.sees(f"Length {number(without.length)}")
    user.sees("within this complex, with 1 forbidden edge")
    user.press("Undo")
    user.sees(f"Length {number(best.length)}")

    says(user, "least certain edges")
    user.editor.press("ArrowDown")
    says(user, gap)
    user.editor.press("Enter")
    user.sees(f"Length {number(second.length)}")
    user.counts("[data-role^=pin_] [data-id]", 1)


def test_prices_leave_with_a_drag_and_the_choice_outlasts_a_reload(user):
    user.switch("Why")
    says(user, "least certain edges")
    before = prices_on_screen(user)
    user.hold(36, (0.6, 0.5))
    user.counts("[data-price]", 0)
    expect(user.page.locator(".surface-why .words")).not_to_contain_text("costs")
    user.page.mouse.up()
    says(user, "least certain edges")
    assert prices_on_screen(user) != before

    for _ in range(2):
        user.press("Next-best tour")
    says(user, "in place of")
    third = user.page.locator(".surface-why .fact").inner_text()
    user.page.reload()
    says(user, third)
    user.sees("4th best tour")
    user.page.keyboard.press("p")
    for part in (".sentence", ".shades"):
        expect(user.page.locator(f"[class*=st-key-present] {part}")).to_be_in_viewport(ratio=1)


def test_a_large_instance_prices_what_is_pointed_at(user):
    cities = scattered(MAX_PRICED_CITIES + 1, 1)
    best = surface.solve(cities)
    open_why(user, cities)
    says(user, "only what you point at")
    user.counts("[data-price]", 0)
    corners = cities.points[list(best.triangles)]
    triangle = best.triangles[np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1])).argmax()]
    user.page.mouse.move(*middle_of(user, triangle))
    price = surface.prices(best, only=[triangle]).price(triangle)
    says(user, f"Leaving this triangle out costs {number(price)} more")
    user.counts(f"[data-price][data-id='{tag(triangle)}']", 1)


def test_the_widget_prices_under_a_constraint(visit, tmp_path):
    (tmp_path / "why.ipynb").write_text(notebook_of(NOTEBOOK), encoding="utf-8")
    with lab(tmp_path) as address:
        user = visit(address("why.ipynb"), viewport={"width": 1366, "height": 900})
        run_all(user)
        user.has_solved(25)
        user.button("Why").click()
        says(user, "least certain edges")
        user.button("Next-best tour").click()
        second = in_kernel(user, "surface.next_best(w.wait(), 2)[1].length")
        says(user, f"Length {number(second)}")
        says(user, "1 added constraint")
        user.button("Least certain edge").click()
        user.button("Forbid it").click()
        expect(user.page.locator(".surface-widget h3")).to_have_text(f"Length {number(second)}")
        says(user, "least certain edges")
        user.button("City").click()
        user.counts("[data-price]", 0)
