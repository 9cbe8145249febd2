"""Why this complex: on Compare's Complexes, and in Explore's proof."""

import re

from playwright.sync_api import expect

import surface
from surface.formats import samples


def open_sample(user, name):
    user.upload(samples.find(name).name, samples.find(name).read_bytes())


def test_from_many_seeds_to_a_small_example_and_its_circle(user):
    user.go("Compare")
    user.switch("Complexes")
    user.sees("Neither misses here")
    user.press("See five cities on which both miss")
    user.sees("2.30% too long")
    headline = user.page.locator(".pane h3")
    before = headline.all_inner_texts()
    box = user.editor.first.bounding_box()
    user.page.mouse.move(*user.centre(".pane:first-child [data-city='1']"))
    user.page.mouse.down()
    user.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + 0.15 * box["height"], steps=8)
    user.counts("[data-role=missing] > *", 0)
    assert not set(before) & set(headline.all_inner_texts())
    user.page.mouse.up()
    user.sees("Neither misses here")

    user.switch("Try many")
    user.press("Stop")
    user.type("Seeds", "12")
    user.press("Run")
    user.sees("12 uniform instances of 20 cities")
    instances = [surface.generate("uniform", 20, seed=seed) for seed in range(12)]
    missed = [k for k, i in enumerate(instances) if surface.prove(surface.solve(i)).missing_edges]
    user.sees(f"misses {len(missed)} of 12")
    user.page.locator(f"[data-role=miss] [data-id='1-{missed[-1] + 1}']").click(force=True)
    user.sees(f"uniform20, seed {missed[-1]}")
    user.press("Shrink it")
    user.sees(re.compile(r"Shrunk from 20 cities to \d\. No one city can go"))
    slider = user.page.get_by_role("slider", name="Slide the circle")
    circle = user.page.locator("[data-role=circle] > *")
    for key in ("Home", "End"):
        drawn = circle.get_attribute("d")
        slider.press(key)
        expect(circle).not_to_have_attribute("d", drawn)
        user.sees("Inside: ")
    user.wait_until_idle()
    user.go("Explore")
    user.go("Compare")
    expect(slider).to_have_value("80")


def test_the_proof_is_asked_again_after_each_edit_until_it_is_switched_off(user):
    open_sample(user, "five_cities")
    user.sees("A shorter tour exists")
    assert (
        user.page.locator(
            ".st-key-side button:visible", has_text=re.compile("adaptive|tours")
        ).count()
        == 1
    )
    user.press("Find the shortest of all tours")
    user.sees("2.30% longer")
    user.drag(1, (0.5, 0.05))
    user.sees("Yes. A separate search")
    expect(user.page.locator(".surface-readout .claim")).to_have_text("Shortest of all tours.")
    user.press("Undo")
    user.sees("2.30% longer")
    user.switch("Prove it after each edit")
    user.counts("[data-role=missing] > *", 0)
    user.drag(1, (0.5, 0.05))
    user.sees("Is it the shortest of all tours?")
