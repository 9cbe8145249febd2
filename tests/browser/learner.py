"""A person at the lesson, who works its picture by mouse, touch or keyboard."""

import atexit
import shutil
import tempfile
from functools import cache
from pathlib import Path

from playwright.sync_api import expect

from surface.cli import main

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
PROJECTOR = {"viewport": {"width": 1024, "height": 768}}
KEY_MOVES = 20


@cache
def lesson_folder():
    """The address of the lesson on disk. It takes seconds to write, so all tests share it."""
    folder = Path(tempfile.mkdtemp(), "a class’s site")
    atexit.register(shutil.rmtree, folder.parent)
    assert main(["lesson", "-o", str(folder)]) == 0
    assert sum(file.stat().st_size for file in folder.iterdir()) < 6e6
    return (folder / "index.html").as_uri()


class Learner:
    def __init__(self, visitor, hand="mouse"):
        self.visitor, self.page, self.hand = visitor, visitor.page, hand
        self.picture = self.page.locator(".lesson [data-part=stage] svg")
        self.reply = self.page.locator("[data-part=reply]")

    def part(self, name):
        return self.page.locator(f"[data-part={name}]")

    def open(self, step):
        self.page.get_by_label("Step", exact=True).select_option(step)

    def is_at(self, state):
        expect(self.page.locator("[data-task]")).to_have_attribute("data-task", state)

    def do(self, moves):
        """Each of the moves, between commas, names a target or a button, or slides or drags."""
        for move in moves.split(", "):
            verb, _, rest = move.partition(" ")
            if verb == "slide":
                self.slide(int(rest))
            elif verb in ("raise", "nudge"):
                self.drag_up(rest, 1 if verb == "raise" else 0.1)
            elif " = " in move or move[0].isupper():
                self.press(move)
            else:
                self.click(move)

    def press(self, name):
        button = self.visitor.button(name)
        {"mouse": button.click, "touch": button.tap, "keys": lambda: button.press("Enter")}[
            self.hand
        ]()

    def place_of(self, target):
        self.picture.scroll_into_view_if_needed()
        return self.visitor.centre(f".targets [aria-label='{target}']")

    def click(self, target):
        if self.hand == "mouse":
            self.page.mouse.click(*self.place_of(target))
        elif self.hand == "touch":
            self.page.touchscreen.tap(*self.place_of(target))
        else:
            self.picture.focus()
            for _ in range(self.page.locator(".targets path").count()):
                self.page.keyboard.press("ArrowRight")
                if self.page.locator(f".pointed[aria-label='{target}']").count():
                    break
            self.page.keyboard.press("Enter")

    def slide(self, stop):
        slider = self.page.get_by_role("slider")
        if self.hand == "keys":
            if stop == int(slider.get_attribute("max")):
                slider.press("End")
            for _ in range(abs(way := stop - int(slider.input_value()))):
                slider.press("ArrowRight" if way > 0 else "ArrowLeft")
            return
        # The thumb's middle stops short of each end.
        box, share = slider.bounding_box(), stop / int(slider.get_attribute("max"))
        spot = {"x": 8 + share * (box["width"] - 16), "y": box["height"] / 2}
        (slider.tap if self.hand == "touch" else slider.click)(position=spot)

    def drag_up(self, target, share):
        """By a share of the way to the picture's top."""
        x, y = self.place_of(target)
        top = y + share * (self.picture.bounding_box()["y"] + 10 - y) - 4
        if self.hand == "touch":
            self.visitor.touch([(x, y)], [(x, (y + top) / 2)], [(x, top)])
        elif self.hand == "mouse":
            self.page.mouse.move(x, y)
            self.page.mouse.down()
            self.page.mouse.move(x, top, steps=4)
            self.page.mouse.up()
        else:
            self.click(target)
            for key in ["ArrowUp"] * round(share * KEY_MOVES) + ["Enter"]:
                self.page.keyboard.press(key)
