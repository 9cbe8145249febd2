"""Films a drag in the real app, as the README's animation. `make picture` runs it."""

import io
import math
import sys

from PIL import Image
from playwright.sync_api import sync_playwright

import surface
from surface.formats.link import pack
from surface.solver.settings import Settings
from tests.browser.chromium import launch
from tests.browser.server import serving
from tests.browser.visitor import Visitor

FRAMES = 48
FRAME_MS = 110
COLOURS = 48
WIDTH = 960
# A screenshot has no pointer, so a ring stands in for it.
SHOW_POINTER = """() => {
  const ring = document.body.appendChild(document.createElement("div"));
  ring.style.cssText = `position: fixed; width: 30px; height: 30px; margin: -15px; z-index: 9;
    border: 3px solid #0067b0; border-radius: 50%; pointer-events: none`;
  addEventListener("pointermove", ({ clientX, clientY }) => {
    Object.assign(ring.style, { left: `${clientX}px`, top: `${clientY}px` });
  }, true);
}"""


def film(user: Visitor) -> list[Image.Image]:
    user.has_solved(100)
    user.wait_until_idle()
    user.page.evaluate(SHOW_POINTER)
    user.page.mouse.move(*user.centre("[data-city='1']"))
    user.page.mouse.down()
    frames = []
    for step in range(FRAMES):
        turn = 2 * math.pi * step / FRAMES
        user.page.mouse.move(*user.spot(0.5 + 0.27 * math.cos(turn), 0.5 + 0.25 * math.sin(turn)))
        user.has_solved(100)
        user.page.wait_for_timeout(250)
        shot = Image.open(io.BytesIO(user.page.screenshot())).convert("RGB")
        size = (WIDTH, round(WIDTH * shot.height / shot.width))
        frames.append(shot.resize(size, Image.Resampling.LANCZOS))
    return frames


def main(path: str) -> None:
    with serving() as server, sync_playwright() as playwright:
        address = f"{server.url}/?s={pack(surface.generate('uniform', 100, seed=2), Settings())}"
        frames = film(Visitor(launch(playwright), address))
    # One palette for all, so that a frame stores only what changed.
    palette = frames[0].quantize(COLOURS, Image.Quantize.MAXCOVERAGE, kmeans=3)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(path, save_all=True, append_images=rest, duration=FRAME_MS, loop=0, optimize=True)


if __name__ == "__main__":
    main(sys.argv[1])
