import pytest
from playwright.sync_api import expect

from surface.ui.lesson import STEPS, terms

pytestmark = pytest.mark.slow
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


def test_a_link_works_as_the_first_request_and_the_counts_grow(visit):
    user = visit("/lesson?step=grow")
    user.sees("Triangle 1 of 10")
    user.page.get_by_role("slider", name="Step").press("End")
    user.sees("Triangle 10 of 10 · 12 cities · 21 edges · boundary 2899")


def test_a_term_lights_its_part_and_a_city_shows_its_count(visit):
    user = visit("/lesson?step=euler")
    user.sees("City 1: T + E − I = 2 + 4 − 4 = 2")
    user.page.locator("[data-term=T]").first.hover()
    expect(user.page.locator("[data-role=edge_node]").last).to_have_css("opacity", "0.13")
    expect(user.page.locator("[data-role=triangle_node]").last).to_have_css("opacity", "1")
    user.page.mouse.click(*user.centre("[data-city='8']"))
    user.sees("City 8: T + E − I = 0 + 0 − 0 = 0")


def test_a_click_on_a_subtour_adds_its_cut(visit):
    user = visit("/lesson?step=cuts")
    user.sees("No cut yet. 3 loops")
    user.page.mouse.click(*user.centre("[data-role=boundary] [data-id]"))
    user.sees("Cut 1: no boundary edge left")
    user.page.get_by_role("button", name="Cut the loop").first.click()
    user.sees("Cut 2: no boundary edge left")
    user.press("Start again")
    user.sees("No cut yet")


def test_the_constraint_step_leads_to_shape(visit):
    user = visit("/lesson?step=constraint")
    user.page.get_by_role("link", name="Try it on Shape").click()
    user.page.wait_for_url("**/shape*")


def test_on_a_phone_each_step_fits_and_each_term_has_something_to_light(visit):
    user = visit("/lesson", **PHONE)
    for name, step in STEPS.items():
        heading = user.page.get_by_role("heading", name=step.title)
        expect(heading).to_be_in_viewport()
        user.wait_until_idle()
        user.counts(".lesson-readout", 1)
        for text in step.rows + step.words:
            for term, _, words in terms.MARK.findall(text):
                if words:
                    roles = ",".join(f"[data-role={role}]" for role in terms.TERMS[term].roles)
                    expect(user.page.locator(roles).first, f"{name}: {term}").to_be_attached()
        assert user.page.get_by_test_id("stMain").evaluate("e => e.scrollWidth <= e.clientWidth")
        user.page.keyboard.press("PageDown")
    user.page.locator("[data-term=z]").first.tap()
    expect(user.page.locator(".surface-canvas svg")).to_be_in_viewport(ratio=1)
    user.press("Euler")
    user.sees("Rule 3: the Euler filter")
